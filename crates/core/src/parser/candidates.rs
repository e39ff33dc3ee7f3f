//! For the chart: the left steps of a sentence that each right step might link to.

use super::groups::Groups;
use super::sentence::Sentence;
use super::states::Step;
use crate::dictionary::connector::ConnectorId;
use crate::dictionary::disjuncts::StateId;
use crate::tokenizer::TokenId;
use std::ops::Range;

/// A left step, with all that the chart's inner loop needs to know of it.
#[derive(Clone, Copy, Default)]
pub(super) struct Candidate {
    pub state: StateId,
    pub rest: StateId,
    slot: u16,
    /// The first slot that its connector reaches.
    pub earliest_slot: u16,
    pub multi: bool,
}

pub(super) struct Candidates {
    /// By the [`key`] of a right step. Each list is in order of state, and so of token and of slot.
    lists: Groups<Candidate>,
}

/// Right steps with the same key have the same candidates, but for their reach.
#[inline]
fn key(connector: ConnectorId, outermost: bool) -> usize {
    connector.index() * 2 + usize::from(outermost)
}

impl Candidates {
    pub(super) fn new(sentence: &Sentence) -> Self {
        let wanted = keys_in_use(sentence);
        let mut keyed = Vec::new();
        for state in StateId::below(sentence.left.len()) {
            let Some(step) = sentence.left.step(state) else {
                continue;
            };
            let slot = sentence.slot(sentence.left.owner(state));
            let candidate = Candidate {
                state,
                rest: step.rest,
                slot,
                earliest_slot: slot.saturating_sub(sentence.grammar.limit(step.connector)),
                multi: step.multi,
            };
            for &partner in sentence.grammar.partners(&step.connector) {
                for partner_is_outermost in [true, false] {
                    // If both words had a farther connector that faces the other, those two links would cross.
                    let can_link = step.outermost || partner_is_outermost;
                    let key = key(partner, partner_is_outermost);
                    if can_link && wanted.get(key) == Some(&true) {
                        keyed.push((key, candidate));
                    }
                }
            }
        }
        Self {
            lists: Groups::new(wanted.len(), &keyed),
        }
    }

    /// The left steps, anywhere in the sentence, whose connectors can link to that of a right step.
    #[inline]
    pub(super) fn of(&self, step: Step) -> &[Candidate] {
        self.lists.get(key(step.connector, step.outermost))
    }

    /// Which of those are after `token`, the step's own, and near enough for its connector.
    #[inline]
    pub(super) fn in_reach(&self, sentence: &Sentence, token: TokenId, step: Step) -> Range<usize> {
        let first_state = sentence.left.end(token.next());
        let limit = sentence.grammar.limit(step.connector);
        let last_slot = sentence.slot(token).saturating_add(limit);
        let all = self.of(step);
        let start = all.partition_point(|candidate| candidate.state < first_state);
        let end = all.partition_point(|candidate| candidate.slot <= last_slot);
        start..end
    }
}

/// For each key, whether some right step has it.
fn keys_in_use(sentence: &Sentence) -> Vec<bool> {
    let mut in_use = Vec::new();
    for state in StateId::below(sentence.right.len()) {
        if let Some(step) = sentence.right.step(state) {
            let key = key(step.connector, step.outermost);
            if key >= in_use.len() {
                in_use.resize(key + 1, false);
            }
            in_use[key] = true;
        }
    }
    in_use
}
