//! The states of a whole sentence, and the blocks that pair them.

use crate::cost::Cost;
use crate::dictionary::connector::ConnectorId;
use crate::dictionary::disjuncts::{Member, Side, State, StateId};
use crate::tokenizer::TokenId;
use std::ops::Range;

/// The index of the left side of a word, in any array with an entry for each side.
pub(super) const LEFT: usize = 0;
pub(super) const RIGHT: usize = 1;

pub(super) fn opposite(side: usize) -> usize {
    if side == LEFT { RIGHT } else { LEFT }
}

/// Disjuncts of one reading: any list of its left state with any list of its right state.
#[derive(Clone, Copy, Debug)]
pub struct WordBlock {
    /// The token that has the reading.
    pub token: TokenId,
    /// The reading's penalty.
    pub penalty: u8,
    /// An index into the token's readings.
    pub reading: u32,
    /// The left state, then the right one.
    pub states: [StateId; 2],
    /// What all these disjuncts cost, with the reading's cost. The choices within the states add theirs.
    pub cost: Cost,
}

/// The fields of a [`State::Step`].
#[derive(Clone, Copy)]
pub(super) struct ConnectorStep {
    pub connector: ConnectorId,
    pub multi: bool,
    pub outermost: bool,
    pub rest: StateId,
}

/// The states on one side of every token, token after token. So the order of states is also that of tokens.
pub struct States {
    /// The table that holds them.
    pub side: Side,
    /// Where each token's states start, and one entry more. A token's first state is its end state.
    starts: Vec<StateId>,
    /// The token of each state.
    owners: Vec<TokenId>,
}

impl States {
    pub(super) fn new(side: Side, mut starts: Vec<StateId>) -> Self {
        starts.push(StateId::new(side.states.len()));
        let mut owners = Vec::with_capacity(side.states.len());
        for (end, token) in starts[1..].iter().zip(TokenId::all()) {
            owners.resize(end.index(), token);
        }
        Self {
            side,
            starts,
            owners,
        }
    }

    pub(super) fn len(&self) -> usize {
        self.side.states.len()
    }

    #[inline]
    pub(super) fn get(&self, state: StateId) -> State {
        self.side.states[state]
    }

    /// The state's fields, if it is a step.
    #[inline]
    pub(super) fn step(&self, state: StateId) -> Option<ConnectorStep> {
        match self.get(state) {
            State::Step {
                connector,
                multi,
                outermost,
                rest,
            } => Some(ConnectorStep {
                connector,
                multi,
                outermost,
                rest,
            }),
            _ => None,
        }
    }

    /// The steps, or the end, that `state` may begin with.
    #[inline]
    pub(super) fn beginnings(&self, state: StateId) -> impl Iterator<Item = Member> {
        self.side.beginnings(state)
    }

    /// What it costs `state` to link nothing more, if it may.
    #[inline]
    pub(super) fn cost_of_ending(&self, state: StateId) -> Option<Cost> {
        let mut beginnings = self.beginnings(state);
        let end = beginnings.find(|member| self.get(member.state) == State::End)?;
        Some(end.cost)
    }

    #[inline]
    pub(super) fn owner(&self, state: StateId) -> TokenId {
        self.owners[state]
    }

    /// The end state of a token, which is also its first.
    #[inline]
    pub(super) fn end(&self, token: TokenId) -> StateId {
        self.starts[token]
    }

    /// The states of one token.
    pub fn of(&self, token: TokenId) -> Range<StateId> {
        self.starts[token]..self.starts[token.next()]
    }
}
