//! Turns the matches of `split`, `move` and `cut` into plans, and a plan into the fragments that must be parsed.

use super::forced::{ForcedAction, Problem};
use super::matches::RuleMatch;
use super::spelling::seams;
use crate::lattice::{Fragment, Piece, Place};
use crate::link_constraints::LinkConstraints;
use crate::rules::bound::{Action, BoundRules, Outward, Rule, RuleId, Split};
use crate::rules::matcher::Match;
use linkbridge_core::dictionary::expression::ExpressionId;
use linkbridge_core::engine::Engine;
use linkbridge_core::text::ByteSpan;
use std::cmp::Reverse;
use std::ops::Range;
use std::sync::Arc;

/// One way to use a rule on a fragment.
#[derive(Clone)]
pub(crate) struct Plan<'g> {
    pub id: RuleId,
    pub rule: &'g Rule,
    pub action: &'g Action,
    /// Which of the rule's actions it does, if it is forced. The plan that forced it has then paid for it.
    pub sub_action: Option<usize>,
    /// In order. There are several only where a `split` takes out spans that need no parsing, all at once.
    pub matches: Vec<Match>,
    /// For a `cut`, the bytes at which it breaks the word.
    cuts: Vec<usize>,
}

/// What a plan makes of a fragment.
pub(crate) struct Parts<'g> {
    /// What is left, or the whole fragment rearranged.
    pub rest: Problem<'g>,
    /// If a `split` parses part of its span: that part as a phrase, and as a sentence, as far as the rule allows.
    pub inners: Vec<Problem<'g>>,
}

/// The plans for these matches, unless the problem has a forced one. Their order decides ties between solutions.
pub(crate) fn plans<'g>(
    problem: &Problem,
    matches: &[RuleMatch],
    engine: &Engine,
    rules: &'g BoundRules,
) -> Vec<Plan<'g>> {
    let fragment = &problem.fragment;
    if let Some(forced) = problem.forced_plan(rules) {
        let model = Plan::model(forced.rule, Some(forced.sub_action), rules);
        let found = Vec::from_iter(forced.match_in(fragment));
        return model.at_each(found, fragment, engine);
    }
    let mut plans = Vec::new();
    for of_rule in matches.chunk_by(|first, second| first.rule == second.rule) {
        let found = of_rule.iter().map(|own| own.found.clone()).collect();
        plans.extend(Plan::model(of_rule[0].rule, None, rules).at_each(found, fragment, engine));
    }
    plans
}

impl<'g> Plan<'g> {
    /// One that has no match yet.
    fn model(id: RuleId, sub_action: Option<usize>, rules: &'g BoundRules) -> Self {
        let rule = &rules.rules[id];
        Self {
            id,
            rule,
            action: sub_action.map_or(&rule.action, |sub_action| {
                &rule.sub_actions()[sub_action].action
            }),
            sub_action,
            matches: Vec::new(),
            cuts: Vec::new(),
        }
    }

    fn at_each(&self, mut matches: Vec<Match>, fragment: &Fragment, engine: &Engine) -> Vec<Self> {
        let with = |matches: Vec<Match>, cuts: Vec<usize>| Self {
            matches,
            cuts,
            ..self.clone()
        };
        matches.retain(|found| self.has_effect_at(found));
        let mut plans = Vec::new();
        for found in &matches {
            if let Action::Cut(_) = self.action {
                for cuts in self.ways_to_cut(found, fragment, engine) {
                    plans.push(with(vec![found.clone()], cuts));
                }
            } else {
                plans.push(with(vec![found.clone()], Vec::new()));
            }
        }

        // Spans that need no parsing may also go all at once, so that one use of a rule takes out every filler.
        if let Action::Split(split) = self.action
            && split.kinds.is_empty()
            && matches!(split.outward, Outward::Links(_))
        {
            matches
                .sort_by_key(|found| (self.span_of(found).start, Reverse(self.span_of(found).end)));
            matches
                .dedup_by(|later, earlier| self.span_of(later).start < self.span_of(earlier).end);
            if matches.len() > 1 {
                plans.push(with(matches, Vec::new()));
            }
        }
        plans
    }

    fn has_effect_at(&self, found: &Match) -> bool {
        let span = self.span_of(found);
        let second = found.spans[1].as_ref();
        match self.action {
            Action::Together(_) => true,
            _ if span.is_empty() => false,
            Action::Move => {
                second.is_some_and(|gap| gap.start < span.start || gap.start > span.end)
            }
            Action::Split(split) if !split.kinds.is_empty() => {
                second.is_some_and(|parsed| !parsed.is_empty())
            }
            _ => true,
        }
    }

    /// Each way is a list of bytes: around all that the rule's regex finds, or else between two listed words.
    fn ways_to_cut(&self, found: &Match, fragment: &Fragment, engine: &Engine) -> Vec<Vec<usize>> {
        let places = self.span_of(found);
        if !fragment.is_unbroken(places.clone()) {
            return Vec::new();
        }
        let bytes = fragment.bytes(places);
        let word = bytes.of(fragment.source());
        let Action::Cut(Some(marks)) = self.action else {
            let seams = seams(word, &engine.grammar.dictionary.compiled().lexicon);
            return seams.iter().map(|seam| vec![bytes.start + seam]).collect();
        };
        let mut cuts = Vec::new();
        for mark in marks.all(word) {
            cuts.extend([bytes.start + mark.start, bytes.start + mark.end]);
        }
        cuts.retain(|&cut| fragment.lattice.is_inside_word(cut));
        if cuts.is_empty() {
            return Vec::new();
        }
        vec![cuts]
    }

    /// The places that it acts on, at one of its matches.
    pub fn span_of(&self, found: &Match) -> Range<Place> {
        match self.action {
            Action::Together(_) => found.places[0]..found.end(),
            _ => found.spans[0].clone().unwrap_or(0..0),
        }
    }

    /// The bytes that it acts on, at each match.
    pub fn spans(&self, fragment: &Fragment) -> impl Iterator<Item = ByteSpan> {
        let matches = self.matches.iter();
        matches.map(|found| fragment.bytes(self.span_of(found)))
    }

    /// The places that are parsed as a fragment of their own.
    pub fn parsed(&self) -> Option<Range<Place>> {
        match self.action {
            Action::Split(split) if !split.kinds.is_empty() => self.matches[0].spans[1].clone(),
            _ => None,
        }
    }

    pub fn edit_count(&self) -> usize {
        if self.sub_action.is_some() {
            return 0;
        }
        self.rule.edit_count()
    }

    /// The constraints that it brings with it, from a rule with several actions.
    pub fn constraints(&self, fragment: &Fragment) -> LinkConstraints {
        let mut constraints = LinkConstraints::default();
        if let Action::Together(_) = self.action {
            constraints.add_match(self.id, self.rule, &self.matches[0], fragment);
        }
        constraints
    }

    /// For a `cut`, these bytes of the sentence with a space at each break that lies before a letter or a digit.
    pub fn with_spaces(&self, bytes: ByteSpan, text: &str) -> Option<String> {
        let mut spaced = String::new();
        for (at, character) in bytes.of(text).char_indices() {
            if at > 0 && self.cuts.contains(&(bytes.start + at)) && character.is_alphanumeric() {
                spaced.push(' ');
            }
            spaced.push(character);
        }
        (spaced.len() > bytes.len()).then_some(spaced)
    }

    /// The spans as a trace shows them.
    pub fn quoted_spans(&self, fragment: &Fragment) -> String {
        let mut quoted = Vec::new();
        for found in &self.matches {
            quoted.push(format!("\"{}\"", fragment.text(self.span_of(found))));
        }
        quoted.join(", ")
    }

    /// What it does, as a trace tells of it.
    pub fn described(&self, fragment: &Fragment) -> String {
        let verb = match self.action {
            Action::Split(_) => "split",
            Action::Move => "move",
            Action::Together(_) => "all its actions on",
            _ => "cut",
        };
        format!(
            "{}: {verb} {}",
            self.rule.name(),
            self.quoted_spans(fragment)
        )
    }

    /// `None` if it would get nowhere, or would lose one of the problem's forced actions.
    pub fn parts(&self, problem: &Problem<'g>, engine: &Engine) -> Option<Parts<'g>> {
        let fragment = &problem.fragment;
        let mut constraints = self.constraints(fragment);
        constraints.add_all(&problem.constraints);
        let mut rest = Problem::new(self.rest(fragment, engine)?, &constraints);
        let mut inners = Vec::new();
        if let (Action::Split(split), Some(parsed)) = (self.action, self.parsed()) {
            for inner in inner_fragments(fragment, parsed, split) {
                inners.push(Problem::new(inner, &constraints));
            }
            if inners.is_empty() {
                return None;
            }
        }

        if let Action::Together(_) = self.action {
            rest.forced = ForcedAction::all_of(self.id, self.rule, &self.matches[0], fragment);
            // If one of them is forced already, the rule matches only its own work.
            if rest.forced.is_empty() || rest.forced.iter().any(|new| problem.forced.contains(new))
            {
                return None;
            }
        }
        let already_done = usize::from(self.sub_action.is_some());
        for action in &problem.forced[already_done..] {
            let mut is_inside = false;
            for inner in &mut inners {
                is_inside |= inner.adopt(action);
            }
            if !is_inside && !rest.adopt(action) {
                return None;
            }
        }
        Some(Parts { rest, inners })
    }

    fn rest(&self, fragment: &Fragment<'g>, engine: &Engine) -> Option<Fragment<'g>> {
        let mut pieces = fragment.pieces.clone();
        match self.action {
            Action::Split(split) => {
                for found in self.matches.iter().rev() {
                    let span = self.span_of(found);
                    let stand_in = match &split.outward {
                        Outward::StandIn(word) => {
                            Some(Piece::StandIn(word, fragment.bytes(span.clone())))
                        }
                        Outward::Links(_) => None,
                    };
                    pieces.splice(span, stand_in);
                }
            }
            Action::Move => {
                let span = self.span_of(&self.matches[0]);
                let gap = self.matches[0].spans[1].as_ref()?.start;
                if gap < span.start {
                    pieces[gap..span.end].rotate_right(span.len());
                } else {
                    pieces[span.start..gap].rotate_left(span.len());
                }
            }
            Action::Cut(_) => {
                let lattice = fragment.lattice.cut(&self.cuts, engine).ok()?;
                return Some(fragment.on_lattice(Arc::new(lattice)));
            }
            Action::Read(..) | Action::Insert(_) | Action::Together(_) => {}
        }
        Some(fragment.with_pieces(pieces))
    }
}

/// The parsed part of a span in as few fragments as can be: one as all the split's kinds of phrase, and one as a
/// sentence.
fn inner_fragments<'g>(
    fragment: &Fragment<'g>,
    parsed: Range<Place>,
    split: &Split,
) -> Vec<Fragment<'g>> {
    let phrases: Vec<ExpressionId> = split.kinds.iter().flatten().copied().collect();
    let mut groups = Vec::new();
    if !phrases.is_empty() {
        groups.push(phrases);
    }
    if split.kinds.contains(&None) {
        groups.push(Vec::new());
    }

    let mut inners = Vec::new();
    for kinds in groups {
        // The whole fragment as the same kind again would get nowhere.
        if kinds != fragment.kinds || parsed.len() < fragment.last() {
            inners.push(Fragment {
                kinds,
                has_true_wall: false,
                ..fragment.with_pieces(fragment.pieces[parsed.clone()].to_vec())
            });
        }
    }
    inners
}
