//! Puts the solutions of a plan's parts together, and charges for the plan.

use super::anchors::Joint;
use super::order::restore_order;
use super::phrase::{MARKER_LABEL, Phrase};
use crate::guidance::{link_bias, rule_bias};
use crate::lattice::{Fragment, Place};
use crate::link_constraints::LinkConstraints;
use crate::preprocess::{Plan, sighting};
use crate::rules::bound::{Action, BoundRules, Outward, Split};
use crate::rules::matcher::Match;
use crate::solution::{Solution, SolvedWord, WordKind};
use linkbridge_core::cost::Cost;
use linkbridge_core::dictionary::grammar::Grammar;
use linkbridge_core::text::ByteSpan;
use std::cmp::Ordering;

/// One plan on one fragment.
pub(crate) struct Joiner<'a> {
    fragment: &'a Fragment<'a>,
    plan: &'a Plan<'a>,
    /// Those that the bridges must heed.
    constraints: &'a LinkConstraints,
    rules: &'a BoundRules,
    grammar: &'a Grammar,
}

impl<'a> Joiner<'a> {
    pub fn new(
        fragment: &'a Fragment<'a>,
        plan: &'a Plan<'a>,
        constraints: &'a LinkConstraints,
        rules: &'a BoundRules,
        grammar: &'a Grammar,
    ) -> Self {
        Self {
            fragment,
            plan,
            constraints,
            rules,
            grammar,
        }
    }

    /// The fragment's solution. `None` if a bridge finds no place, or a link is forbidden.
    pub fn join(&self, inner: Option<&Solution>, rest: &Solution) -> Option<Solution> {
        let plan = self.plan;
        let mut solution = rest.clone();
        match plan.action {
            Action::Split(split) => {
                for found in &plan.matches {
                    self.put_back(&mut solution, split, found, inner)?;
                }
            }
            Action::Together(_) => self.credit_constraints(&mut solution),
            _ => {
                let bytes = plan.spans(self.fragment).next()?;
                restore_order(&mut solution, bytes, plan.rule.name(), self.fragment);
            }
        }
        if self.constraints.bans_any(&solution.words, &solution.links) {
            return None;
        }
        self.charge(&mut solution);
        Some(solution)
    }

    /// Puts a span back among the words of the rest, and links it to them.
    fn put_back(
        &self,
        rest: &mut Solution,
        split: &Split,
        found: &Match,
        inner: Option<&Solution>,
    ) -> Option<()> {
        let span = self.plan.span_of(found);
        let phrase = self.phrase(found, inner)?;
        let start = self.count_words_before(&rest.words, span.start);
        let inside = start..start + phrase.solution.words.len();
        let head = start + phrase.head;
        rest.splice(start, phrase.solution);

        let Outward::Links(entry) = split.outward else {
            return self.take_over(rest, inside.end, head, self.fragment.bytes(span));
        };
        let mut joint = Joint {
            solution: rest,
            inside,
            head,
            rule: self.plan.rule.name(),
            anchors: &split.anchors,
            rules: self.rules,
            grammar: self.grammar,
            fragment: self.fragment,
            constraints: self.constraints,
        };
        joint.link(entry).then_some(())
    }

    /// A span as one phrase, with the guide's view of the words that it takes without parsing them.
    fn phrase(&self, found: &Match, inner: Option<&Solution>) -> Option<Phrase> {
        let fragment = self.fragment;
        let text = fragment.source();
        let rule = self.plan.rule.name();
        let span = self.plan.span_of(found);
        let (Some(parsed), Some(inner)) = (self.plan.parsed(), inner) else {
            let words = fragment.words(span.clone(), &found.places);
            let mut phrase = Phrase::unparsed(text, &words, rule)?;
            if let Some(prediction) = fragment.prediction() {
                phrase.solution.bias += prediction.phrase_cost(fragment.bytes(span));
            }
            return Some(phrase);
        };

        let before = fragment.words(span.start..parsed.start, &found.places);
        let after = fragment.words(parsed.end..span.end, &found.places);
        let mut phrase =
            Phrase::around_parsed(inner.clone(), text, [&before, &after], rule, self.rules)?;
        let Solution {
            words, links, bias, ..
        } = &mut phrase.solution;
        let parsed_words = before.len()..words.len() - after.len();
        for link in links.iter().filter(|link| link.label == MARKER_LABEL) {
            if !parsed_words.contains(&link.left) || !parsed_words.contains(&link.right) {
                *bias += link_bias(words, link, fragment);
            }
        }
        Some(phrase)
    }

    /// How many words stand before a span that starts at `place`. A phantom at that very place is one of them.
    fn count_words_before(&self, words: &[SolvedWord], place: Place) -> usize {
        let is_before = |word: &&SolvedWord| {
            let own = self.fragment.place_at(word.bytes.start);
            match word.kind {
                WordKind::LeftWall => true,
                WordKind::RightWall => false,
                WordKind::Phantom => own.is_some_and(|own| own <= place),
                WordKind::Written => own.is_some_and(|own| own < place),
            }
        };
        words.iter().take_while(is_before).count()
    }

    /// Gives the links of the stand-in word, which follows the span, to the span's head, and drops that word.
    fn take_over(
        &self,
        solution: &mut Solution,
        stand_in: usize,
        head: usize,
        span: ByteSpan,
    ) -> Option<()> {
        // Another rule may have put something between the two.
        if solution.words.get(stand_in)?.bytes != span {
            return None;
        }
        solution.credit_links(stand_in, self.plan.rule.name());
        solution.renumber(|word| match word.cmp(&stand_in) {
            Ordering::Less => word,
            Ordering::Equal => head,
            Ordering::Greater => word - 1,
        });
        let dropped = solution.words.remove(stand_in);
        let heir = &solution.words[head];
        let line = format!("join: {} takes the links of {}", heir.entry, dropped.entry);
        solution.trace.push(line);
        Some(())
    }

    /// No larger fragment knows of the plan's own constraints, so what they add to the rank is settled here.
    fn credit_constraints(&self, solution: &mut Solution) {
        let own = self.plan.constraints(self.fragment);
        solution.bias = solution.bias.saturating_add(own.bias_of(solution));
        for constraint in own.iter().filter(|own| own.force.is_favourable()) {
            for link in &mut solution.links {
                if constraint.fits_link(&solution.words, link) {
                    link.rule = Some(self.plan.rule.name().into());
                }
            }
        }
    }

    /// Names the plan's rule in its solution, and charges for it: the cost for each span, but the edit count only once.
    fn charge(&self, solution: &mut Solution) {
        let plan = self.plan;
        let line = format!("match {}", plan.described(self.fragment));
        solution.trace.insert(0, line);
        if plan.sub_action.is_some() {
            return;
        }
        for found in &plan.matches {
            if let Some(mut sighting) = sighting(plan.id, plan.rule, found, self.fragment) {
                sighting.spelling = plan.with_spaces(sighting.bytes, self.fragment.source());
                solution.sightings.push(sighting);
            }
        }
        let spans = plan.matches.len();
        let cost = plan.rule.cost.saturating_mul(spans as Cost);
        let bias = rule_bias(plan.rule, spans, self.fragment);
        solution.rules.insert(0, plan.id);
        solution.cost = solution.cost.saturating_add(cost);
        solution.bias = solution.bias.saturating_add(bias);
        solution.edits += plan.edit_count();
    }
}
