//! A fragment, with what its solution is bound to: constraints on its links, and actions that it must take.
//!
//! The several actions of a rule apply together or not at all. So its match is one plan, which leaves the same words
//! with all of them forced. A forced `split`, `move` or `cut` is then the fragment's only plan, and a forced `read` or
//! `insert` its only way through those words.

use crate::lattice::{Fragment, Location};
use crate::link_constraints::LinkConstraints;
use crate::rules::bound::{Action, BoundRules, Rule, RuleId};
use crate::rules::matcher::Match;
use std::cmp::Reverse;

/// One of a rule's several actions, at one match.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct ForcedAction {
    pub rule: RuleId,
    /// An index into the rule's actions.
    pub sub_action: usize,
    span: Location,
    second_span: Option<Location>,
    /// The place before each token of the span.
    token_starts: Vec<Location>,
}

impl ForcedAction {
    /// The actions of one match. One whose span took no part in it is left out.
    pub(super) fn all_of(id: RuleId, rule: &Rule, found: &Match, fragment: &Fragment) -> Vec<Self> {
        let mut actions = Vec::new();
        for (index, sub_action) in rule.sub_actions().iter().enumerate() {
            let Some(mut span) = found.spans[sub_action.span].clone() else {
                continue;
            };
            if matches!(sub_action.action, Action::Insert(_)) {
                span.end = span.start;
            } else if span.is_empty() {
                continue;
            }
            let starts = found.places.iter().filter(|place| span.contains(place));
            let second = sub_action
                .second_span
                .and_then(|at| found.spans[at].clone());
            let action = Self {
                rule: id,
                sub_action: index,
                span: fragment.locate(span.clone()),
                second_span: second.map(|places| fragment.locate(places)),
                token_starts: starts.map(|&at| fragment.locate(at..at)).collect(),
            };
            actions.push((sub_action.action.is_edit(), Reverse(span.len()), action));
        }
        // The longest goes first, so that whatever lies inside it is still whole when its own turn comes.
        actions.sort_by_key(|&(is_reading, length, _)| (is_reading, length));
        actions.into_iter().map(|(_, _, action)| action).collect()
    }

    pub(super) fn action<'r>(&self, rules: &'r BoundRules) -> &'r Action {
        &rules.rules[self.rule].sub_actions()[self.sub_action].action
    }

    /// The match that a rule with just this action would have, if the fragment has its spans.
    pub(super) fn match_in(&self, fragment: &Fragment) -> Option<Match> {
        let span = fragment.find(self.span)?;
        let second = match self.second_span {
            Some(location) => Some(fragment.find(location)?),
            None => None,
        };
        let mut places = Vec::new();
        for &start in &self.token_starts {
            places.push(fragment.find(start)?.start);
        }
        places.push(span.end);
        Some(Match {
            spans: [Some(span), second].into(),
            places: places.into(),
        })
    }
}

/// What the search solves, and the key of its memo.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Problem<'g> {
    pub fragment: Fragment<'g>,
    pub constraints: LinkConstraints,
    /// Those that make plans come first, in the order in which they are done.
    pub forced: Vec<ForcedAction>,
}

impl<'g> Problem<'g> {
    /// It has no forced action yet, and those of the constraints that bear on it.
    pub fn new(fragment: Fragment<'g>, constraints: &LinkConstraints) -> Self {
        Self {
            constraints: constraints.within(&fragment),
            fragment,
            forced: Vec::new(),
        }
    }

    /// The `split`, `move` or `cut` that must be done before anything else, if there is one.
    pub fn forced_plan(&self, rules: &BoundRules) -> Option<&ForcedAction> {
        let first = self.forced.first()?;
        (!first.action(rules).is_edit()).then_some(first)
    }

    /// Takes an action on, if it has the action's spans. Returns whether it has.
    pub(super) fn adopt(&mut self, action: &ForcedAction) -> bool {
        let has_spans = action.match_in(&self.fragment).is_some();
        if has_spans {
            self.forced.push(action.clone());
        }
        has_spans
    }
}
