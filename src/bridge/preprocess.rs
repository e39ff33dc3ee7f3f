//! Turns the matches of `split`, `move` and `cut` into plans: the fragments that must be parsed.

use super::excerpt::Excerpt;
use super::pledges::Pledges;
use super::spelling::seams;
use super::toll::toll;
use super::wishes::Wishes;
use crate::rules::bound::{Action, Outward, Rule, RuleId, Split};
use crate::rules::lattice::{Lattice, Place};
use crate::rules::matcher::Match;
use linkbridge_core::dictionary::compiled::Compiled;
use linkbridge_core::dictionary::pattern::LazyRegex;
use linkbridge_core::text::{decapitalised, is_space, range_in};
use std::cmp::Reverse;
use std::iter;
use std::ops::Range;

/// One way to use a rule on a fragment.
pub(super) struct Plan {
    pub rule: RuleId,
    /// What is left to parse, or the whole fragment rearranged.
    pub rest: Excerpt,
    /// The spans that were split off, in order; or the one that was moved or cut. There is at least one.
    pub spans: Vec<Span>,
    /// Which of the rule's steps it does, if it keeps a pledge. The plan that made the pledge has then paid for it.
    pub step: Option<usize>,
    /// Those that it brings with it, from a rule with several actions.
    pub wishes: Wishes,
    pub pledges_of_rest: Pledges,
    pub pledges_of_inner: Pledges,
}

impl Plan {
    fn new(rule: RuleId, rest: Excerpt, spans: Vec<Span>) -> Self {
        Self {
            rule,
            rest,
            spans,
            step: None,
            wishes: Wishes::default(),
            pledges_of_rest: Pledges::default(),
            pledges_of_inner: Pledges::default(),
        }
    }

    /// `rule` must be its own, here and below.
    pub(super) fn action<'r>(&self, rule: &'r Rule) -> &'r Action {
        match self.step {
            Some(step) => &rule.steps()[step].action,
            None => &rule.action,
        }
    }

    pub(super) fn toll(&self, rule: &Rule) -> usize {
        if self.step.is_some() { 0 } else { toll(rule) }
    }

    /// The part that is parsed as a fragment of its own. A plan that has one has only one span.
    pub(super) fn parsed(&self) -> Option<&Excerpt> {
        self.spans[0].parsed.as_ref()
    }

    /// The spans as a trace or a setback shows them.
    pub(super) fn quoted_spans(&self, text: &str) -> String {
        let mut quoted = Vec::new();
        for span in &self.spans {
            quoted.push(format!("\"{}\"", &text[span.bytes.clone()]));
        }
        quoted.join(", ")
    }
}

/// A part of a fragment that a rule acts on. Only `split` needs more than its bytes.
#[derive(Clone, Default)]
pub(super) struct Span {
    pub bytes: Range<usize>,
    /// The part that is parsed as a fragment of its own, if there is one.
    pub parsed: Option<Excerpt>,
    /// The bytes of each word before the parsed part, or of every word if there is none.
    pub words_before: Vec<Range<usize>>,
    /// The bytes of each word after the parsed part.
    pub words_after: Vec<Range<usize>>,
}

/// Collects the plans for one fragment. Their order decides ties between solutions.
pub(super) struct Planner<'a> {
    text: &'a str,
    lattice: &'a Lattice,
    dictionary: &'a Compiled,
    /// The fragment's.
    pledges: &'a Pledges,
    plans: Vec<Plan>,
}

impl<'a> Planner<'a> {
    pub(super) fn new(
        text: &'a str,
        lattice: &'a Lattice,
        dictionary: &'a Compiled,
        pledges: &'a Pledges,
    ) -> Self {
        Self {
            pledges,
            text,
            lattice,
            dictionary,
            plans: Vec::new(),
        }
    }

    /// Adds the plans of one rule.
    pub(super) fn add(&mut self, id: RuleId, rule: &Rule, matches: &[Match]) {
        if let Action::Together(_) = rule.action {
            for found in matches {
                self.add_pledge(id, rule, found);
            }
            return;
        }
        let first = self.plans.len();
        self.add_action(id, &rule.action, matches);
        self.hand_down(first, self.pledges);
    }

    /// Adds the plans that do the first of the fragment's deeds, which is one of `rule`'s.
    pub(super) fn add_first_deed(&mut self, rule: &Rule) {
        let mut others = self.pledges.clone();
        let deed = others.deeds.remove(0);
        let first = self.plans.len();
        self.add_action(
            deed.rule,
            &rule.steps()[deed.step].action,
            &[deed.as_match(self.lattice)],
        );
        for plan in &mut self.plans[first..] {
            plan.step = Some(deed.step);
        }
        self.hand_down(first, &others);
    }

    /// Gives the pledges to the parts of each plan from `first` on, and drops the plans that would break them.
    fn hand_down(&mut self, first: usize, pledges: &Pledges) {
        if pledges.is_empty() {
            return;
        }
        for mut plan in self.plans.split_off(first) {
            if let Some([of_rest, of_inner]) = pledges.shared_out(&plan.rest, plan.parsed()) {
                plan.pledges_of_rest = of_rest;
                plan.pledges_of_inner = of_inner;
                self.plans.push(plan);
            }
        }
    }

    /// Adds the plan to parse the same text, with all the actions of one match pledged.
    fn add_pledge(&mut self, id: RuleId, rule: &Rule, found: &Match) {
        let mut new = Pledges::of_match(id, rule, found, self.lattice);
        let bytes = self.lattice.bytes(found.places[0]..found.end());
        for wishes in new.wishes.word_by_word() {
            new.wishes = wishes;
            let Some(all) = self.pledges.with(&new) else {
                return;
            };
            let same = Excerpt::new(self.text, iter::once(0..self.text.len()));
            let mut plan = rearrangement(id, same, bytes.clone());
            plan.wishes = new.wishes.clone();
            let first = self.plans.len();
            self.plans.push(plan);
            self.hand_down(first, &all);
        }
    }

    fn add_action(&mut self, id: RuleId, action: &Action, matches: &[Match]) {
        match action {
            Action::Split(split) => self.add_splits(id, split, matches),
            Action::Move => {
                for found in matches {
                    self.plans.extend(self.move_plan(id, found));
                }
            }
            Action::Cut(Some(marks)) => {
                for found in matches {
                    self.plans.extend(self.cut_plan(id, marks, found));
                }
            }
            Action::Cut(None) => {
                for found in matches {
                    self.add_cuts_into_words(id, found);
                }
            }
            Action::Read(..) | Action::Insert(_) | Action::Together(_) => {}
        }
    }

    pub(super) fn finish(self) -> Vec<Plan> {
        self.plans
    }

    fn add_splits(&mut self, rule: RuleId, split: &Split, matches: &[Match]) {
        let is_parsed = !split.kinds.is_empty();
        let mut spans = Vec::new();
        for found in matches {
            spans.extend(self.split_span(found, is_parsed));
        }

        if let Outward::StandIn(word) = &split.outward {
            for span in spans {
                let rest = Excerpt::standing_in(self.text, span.bytes.clone(), word);
                self.plans.push(Plan::new(rule, rest, vec![span]));
            }
            return;
        }

        // Spans that need no parsing may also go all at once, so that one use of a rule takes out every filler.
        let together = if is_parsed {
            None
        } else {
            side_by_side(&spans)
        };
        for span in spans {
            self.add_removal(rule, vec![span]);
        }
        if let Some(spans) = together {
            self.add_removal(rule, spans);
        }
    }

    /// Adds the plan to parse the fragment without these spans, which are in order.
    fn add_removal(&mut self, rule: RuleId, spans: Vec<Span>) {
        let mut kept = Vec::with_capacity(spans.len() + 1);
        let mut start = 0;
        for span in &spans {
            kept.push(start..span.bytes.start);
            start = span.bytes.end;
        }
        kept.push(start..self.text.len());
        let rest = Excerpt::new(self.text, kept);
        self.plans.push(Plan::new(rule, rest, spans));
    }

    fn split_span(&self, found: &Match, is_parsed: bool) -> Option<Span> {
        let places = action_span(found)?;
        let mut span = Span {
            bytes: self.lattice.bytes(places.clone()),
            ..Span::default()
        };
        if !is_parsed {
            span.words_before = words_in(self.text, self.lattice, found, places);
            return Some(span);
        }
        let inner = found.spans[1].clone().filter(|inner| !inner.is_empty())?;
        span.words_before = words_in(self.text, self.lattice, found, places.start..inner.start);
        span.words_after = words_in(self.text, self.lattice, found, inner.end..places.end);
        span.parsed = Some(Excerpt::new(self.text, [self.lattice.bytes(inner)]));
        Some(span)
    }

    /// There is no plan if the span would stay where it is.
    fn move_plan(&self, rule: RuleId, found: &Match) -> Option<Plan> {
        let places = action_span(found)?;
        let destination = found.spans[1].as_ref()?.start;
        let moved = self.lattice.bytes(places.clone());
        let gap = self.lattice.bytes(destination..destination).start;
        let end = self.text.len();
        let stretches = if destination < places.start {
            [0..gap, moved.clone(), gap..moved.start, moved.end..end]
        } else if destination > places.end {
            [0..moved.start, moved.end..gap, moved.clone(), gap..end]
        } else {
            return None;
        };

        let mut rest = Excerpt::new(self.text, stretches);
        let displaces_first_word = places.start == 0 || destination == 0;
        if displaces_first_word && let Some(lowered) = self.lowered_first_word() {
            rest.respell_start(&lowered);
        }
        Some(rearrangement(rule, rest, moved))
    }

    /// The first word in lower case, if it has a capital only for coming first.
    fn lowered_first_word(&self) -> Option<String> {
        let first = self.text.split(|c: char| !c.is_alphabetic()).next()?;
        let lowered = decapitalised(first);
        // Offsets into the text must stay true.
        if lowered.len() != first.len() {
            return None;
        }
        let lexicon = &self.dictionary.lexicon;
        if lexicon.is_listed(&lowered) && !lexicon.is_listed(first) {
            Some(lowered)
        } else {
            None
        }
    }

    fn add_cuts_into_words(&mut self, rule: RuleId, found: &Match) {
        let Some(places) = action_span(found) else {
            return;
        };
        let bytes = self.lattice.bytes(places);
        for seam in seams(&self.text[bytes.clone()], &self.dictionary.lexicon) {
            let cut = bytes.start + seam;
            let rest = Excerpt::new(self.text, [0..cut, cut..self.text.len()]);
            self.plans.push(rearrangement(rule, rest, bytes.clone()));
        }
    }

    /// Puts spaces around whatever `marks` finds in the span. There is no plan if that changes nothing.
    fn cut_plan(&self, rule: RuleId, marks: &LazyRegex, found: &Match) -> Option<Plan> {
        let bytes = self.lattice.bytes(action_span(found)?);
        let mut cuts = vec![0];
        for mark in marks.all(&self.text[bytes.clone()]) {
            cuts.push(bytes.start + mark.start);
            cuts.push(bytes.start + mark.end);
        }
        cuts.push(self.text.len());
        if !cuts.iter().all(|&cut| self.text.is_char_boundary(cut)) {
            return None;
        }

        let rest = Excerpt::new(self.text, cuts.windows(2).map(|pair| pair[0]..pair[1]));
        if rest.text == self.text {
            return None;
        }
        Some(rearrangement(rule, rest, bytes))
    }
}

/// The places of the span that the rule acts on, if it took any token.
fn action_span(found: &Match) -> Option<Range<Place>> {
    found.spans[0].clone().filter(|span| !span.is_empty())
}

/// A plan that takes nothing out, and acts on the span at `bytes`.
fn rearrangement(rule: RuleId, rest: Excerpt, bytes: Range<usize>) -> Plan {
    let span = Span {
        bytes,
        ..Span::default()
    };
    Plan::new(rule, rest, vec![span])
}

/// Spans that do not overlap, the earliest and then the longest first, if there are several.
fn side_by_side(spans: &[Span]) -> Option<Vec<Span>> {
    let mut chosen: Vec<&Span> = spans.iter().collect();
    chosen.sort_by_key(|span| (span.bytes.start, Reverse(span.bytes.end)));
    chosen.dedup_by(|later, earlier| later.bytes.start < earlier.bytes.end);
    if chosen.len() < 2 {
        return None;
    }
    Some(chosen.into_iter().cloned().collect())
}

/// The bytes of each word that a match took between two places.
pub(super) fn words_in(
    text: &str,
    lattice: &Lattice,
    found: &Match,
    span: Range<Place>,
) -> Vec<Range<usize>> {
    let mut words = Vec::new();
    for pair in found.places.windows(2) {
        let token = pair[0]..pair[1];
        if token.start < span.start || token.end > span.end {
            continue;
        }
        for word in text[lattice.bytes(token)].split(is_space) {
            if !word.is_empty() {
                words.push(range_in(text, word));
            }
        }
    }
    words
}

#[cfg(test)]
mod tests {
    use super::*;

    fn chosen_from(all: &[Range<usize>]) -> Option<Vec<Range<usize>>> {
        let mut spans = Vec::new();
        for bytes in all {
            spans.push(Span {
                bytes: bytes.clone(),
                ..Span::default()
            });
        }
        let chosen = side_by_side(&spans)?;
        Some(chosen.into_iter().map(|span| span.bytes).collect())
    }

    #[test]
    fn spans_go_together_if_two_do_not_overlap() {
        assert_eq!(
            chosen_from(&[5..8, 0..2, 0..5, 4..9]),
            Some(vec![0..5, 5..8])
        );
        assert_eq!(chosen_from(&[0..5, 4..9]), None);
    }
}
