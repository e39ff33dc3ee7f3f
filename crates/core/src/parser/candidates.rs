//! For the chart: the left steps of a sentence that each right step might link to.

use super::groups::Groups;
use super::sentence::Sentence;
use super::states::ConnectorStep;
use crate::bits::{self, WORD_BITS};
use crate::dictionary::connector::ConnectorId;
use crate::dictionary::disjuncts::StateId;
use crate::dictionary::grammar::{Grammar, Need};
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

/// Right steps with the same key have the same candidates, but for their reach. It is the step's need, and the
/// connectors that idioms made up are numbered after those.
#[inline]
fn key(grammar: &Grammar, connector: ConnectorId, outermost: bool) -> usize {
    match grammar.needs.of(connector, outermost) {
        Need::NONE => 2 * (connector.index() + 1) + usize::from(outermost),
        need => need.index(),
    }
}

impl Candidates {
    pub(super) fn new(sentence: &Sentence) -> Self {
        let grammar = sentence.grammar;
        let wanted = keys_in_use(sentence);
        let mut keyed = Vec::with_capacity(2 * sentence.left.len());
        for state in StateId::below(sentence.left.len()) {
            let Some(step) = sentence.left.step(state) else {
                continue;
            };
            let slot = sentence.slot(sentence.left.owner(state));
            let candidate = Candidate {
                state,
                rest: step.rest,
                slot,
                earliest_slot: slot.saturating_sub(grammar.limit(step.connector)),
                multi: step.multi,
            };
            let suitable = Need::suitable_for(step.outermost);
            let mut add_to_lists = |index: usize, partners: u64| {
                let keys = wanted.get(index).unwrap_or(&0) & partners & suitable;
                keyed.extend(
                    bits::members_of_word(keys).map(|bit| (index * WORD_BITS + bit, candidate)),
                );
            };
            if grammar.connector(step.connector).is_some() {
                for word in &grammar.partner_needs(step.connector).words {
                    add_to_lists(word.index, word.needs);
                }
            } else {
                // An idiom's connector matches only itself, whether that is outermost or not.
                let inner = key(grammar, step.connector, false);
                add_to_lists(inner / WORD_BITS, 0b11 << (inner % WORD_BITS));
            }
        }
        Self {
            lists: Groups::new(wanted.len() * WORD_BITS, &keyed),
        }
    }

    /// The left steps whose connectors can link to that of a right step of `token`, and which it reaches.
    #[inline]
    pub(super) fn in_reach(
        &self,
        sentence: &Sentence,
        token: TokenId,
        step: ConnectorStep,
    ) -> Range<usize> {
        let first_state = sentence.left.end(token.next());
        let limit = sentence.grammar.limit(step.connector);
        let last_slot = sentence.slot(token).saturating_add(limit);
        let key = key(sentence.grammar, step.connector, step.outermost);
        let all = self.lists.get(key);
        let start = all.partition_point(|candidate| candidate.state < first_state);
        let end = all.partition_point(|candidate| candidate.slot <= last_slot);
        let offset = self.lists.start_of(key);
        offset + start..offset + end
    }

    /// For an index from [`in_reach`](Self::in_reach).
    #[inline]
    pub(super) fn get(&self, index: usize) -> Candidate {
        self.lists.item(index)
    }
}

/// The set of the keys of the right steps.
fn keys_in_use(sentence: &Sentence) -> Vec<u64> {
    let mut in_use = vec![0; sentence.grammar.needs.width];
    for state in StateId::below(sentence.right.len()) {
        if let Some(step) = sentence.right.step(state) {
            let key = key(sentence.grammar, step.connector, step.outermost);
            in_use.resize(in_use.len().max(key / WORD_BITS + 1), 0);
            bits::insert(&mut in_use, key);
        }
    }
    in_use
}
