//! Asks the guide how likely a rule is to be needed where it matches, and gathers what it learns that from.

use super::contest::Entry;
use super::fragment::{Fragment, Solved, Way};
use super::preprocess::Plan;
use crate::rules::bound::{Rule, RuleId};
use linkbridge_guide::Occasion;
use std::ops::Range;

/// A rule on some bytes of the sentence.
#[derive(PartialEq)]
pub(super) struct Use {
    rule: RuleId,
    bytes: Range<usize>,
}

impl Fragment<'_> {
    /// The chance that the best solution follows this plan, if the guide has an opinion.
    ///
    /// `studied` is the fragment's own parse.
    pub(super) fn odds_of_plan(
        &self,
        plan: &Plan,
        rule: &Rule,
        studied: Option<&Entry>,
    ) -> Option<f32> {
        let lens = self.lens.as_ref()?;
        let first = lens.in_sentence(&plan.spans[0].bytes);
        let state = match studied.filter(|entry| entry.is_complete()) {
            Some(entry) => [
                1 + u64::from(entry.has_skeleton()),
                entry.mendable(rule, &first).min(3) as u64,
            ],
            None => [0, 0],
        };
        let mut occasion = lens.advice().occasion(rule.name(), &first);
        occasion.add(&state);
        occasion.add(&[plan.spans.len().min(3) as u64, state[0]]);
        occasion.add(&[
            self.kinds.len().min(1) as u64,
            u64::from(self.text == lens.advice().text()),
        ]);
        let share_taken = 4 * first.len() / self.text.len().max(1);
        occasion.add(&[
            share_taken as u64,
            u64::from(self.text.len().max(1).ilog2()),
        ]);
        let advice = lens.advice();
        let odds = advice.odds(&occasion);
        if !advice.has_odds() {
            self.occasions
                .borrow_mut()
                .push((self.use_of(plan), occasion));
        }
        odds
    }

    fn use_of(&self, plan: &Plan) -> Use {
        let start = plan.spans[0].bytes.start;
        let end = plan.spans[plan.spans.len() - 1].bytes.end;
        Use {
            rule: plan.rule,
            bytes: self.in_sentence(&(start..end)),
        }
    }
}

impl Solved<'_> {
    /// The matches that were weighed on the way to this solution, each with whether it is used. They are kept only
    /// while the guide has no odds.
    pub(crate) fn occasions(&self) -> Vec<(Occasion, bool)> {
        let mut weighed = Vec::new();
        let mut uses = Vec::new();
        let mut pending = vec![self];
        while let Some(solved) = pending.pop() {
            let fragment = &solved.fragment;
            weighed.extend(fragment.occasions.take());
            if let Way::Joined { plan, inner, rest } = &solved.way {
                uses.push(fragment.use_of(plan));
                pending.push(rest);
                pending.extend(inner.as_deref());
            }
        }
        let mut occasions = Vec::new();
        for (used, occasion) in weighed {
            occasions.push((occasion, uses.contains(&used)));
        }
        occasions.sort_unstable();
        occasions.dedup();
        occasions
    }
}
