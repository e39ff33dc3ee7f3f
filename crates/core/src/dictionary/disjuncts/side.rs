//! One side of a word: sets of connector lists, as a graph of shared states.
//!
//! Lists that end alike share their states, so the parser works out once what those ends can link to.

use crate::cost::Cost;
use crate::define_id;
use crate::dictionary::connector::ConnectorId;
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::hash::BuildHasher;

define_id! {
    /// An index into a [`Side`]. A state refers only to states before it.
    pub struct StateId(u32);
}

/// The empty list, in a side that holds one word.
pub const END: StateId = StateId::FIRST;

/// A set of connector lists, each with a cost. The cheapest is always free.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum State {
    /// The empty list.
    End,
    /// A connector, then the nearer ones.
    Step {
        /// The farthest connector of these lists.
        connector: ConnectorId,
        /// Whether it has `@`, and so makes one link or more.
        multi: bool,
        /// Whether the word has no connector farther than this on this side.
        outermost: bool,
        /// The nearer connectors.
        rest: StateId,
    },
    /// Any one of two or more [members](Side::members), each a step or the end and never a choice.
    Choice {
        /// Where they start in the side's list of members.
        first: u32,
        /// How many there are.
        count: u32,
    },
}

/// The lists of a state, each made dearer by `cost`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Member {
    /// The lists.
    pub state: StateId,
    /// What is added to each.
    pub cost: Cost,
}

/// One connector list, spelt out.
pub(super) struct List {
    pub cost: Cost,
    /// Nearest first.
    pub connectors: Vec<ConnectorId>,
}

/// The states of one side of an expression, or of every word of a sentence.
#[derive(Default)]
pub struct Side {
    /// Each comes after those that it refers to, so one pass in order can work upward from the ends.
    pub states: Vec<State>,
    /// The members of all the choices, end to end.
    members: Vec<Member>,
}

impl Side {
    /// A side with no state but [`END`].
    pub(super) fn of_empty_list() -> Self {
        Self {
            states: vec![State::End],
            members: Vec::new(),
        }
    }

    /// What a choice chooses from; nothing for other states.
    #[inline]
    pub fn members(&self, state: State) -> &[Member] {
        match state {
            State::Choice { first, count } => &self.members[first as usize..][..count as usize],
            State::End | State::Step { .. } => &[],
        }
    }

    /// The steps, or the end, that `state` may begin with: a choice's members, or else itself.
    #[inline]
    pub fn beginnings(&self, state: StateId) -> impl Iterator<Item = Member> {
        let members = self.members(self.states[state]);
        let itself = if members.is_empty() {
            Some(Member { state, cost: 0 })
        } else {
            None
        };
        members.iter().copied().chain(itself)
    }

    /// At most `limit` of the lists that `state` spells.
    pub(super) fn lists(&self, state: StateId, limit: usize) -> Vec<List> {
        let mut lists = Vec::new();
        for Member { state, cost } in self.beginnings(state) {
            if lists.len() >= limit {
                break;
            }
            if let State::Step {
                connector, rest, ..
            } = self.states[state]
            {
                for mut list in self.lists(rest, limit - lists.len()) {
                    list.cost = cost.saturating_add(list.cost);
                    list.connectors.push(connector);
                    lists.push(list);
                }
            } else {
                let connectors = Vec::new();
                lists.push(List { cost, connectors });
            }
        }
        lists
    }
}

/// Adds states to a side so that equal ones are one.
///
/// Its methods return a [`Member`], because they hand the cost of the cheapest list up to the caller.
/// That is what makes sets that differ only by a constant cost one state.
#[derive(Default)]
pub(crate) struct SideBuilder {
    side: Side,
    /// By their fields, packed into two numbers that hash quickly.
    steps: FxHashMap<(u32, u64), StateId>,
    /// By the hash of their members. A collision only costs a duplicate.
    choices: FxHashMap<u64, StateId>,
}

impl SideBuilder {
    /// Begins a word, which shares no state with earlier ones, and returns its end state.
    pub(crate) fn start_word(&mut self) -> StateId {
        self.steps.clear();
        self.choices.clear();
        push_state(&mut self.side, State::End)
    }

    /// The side so far.
    pub(crate) fn side(&self) -> &Side {
        &self.side
    }

    /// Room for about this many states.
    pub(crate) fn reserve(&mut self, states: usize) {
        self.side.states.reserve(states);
        self.side.members.reserve(states);
        self.steps.reserve(48);
        self.choices.reserve(24);
    }

    pub(crate) fn finish(self) -> Side {
        self.side
    }

    /// The lists of `rest`, each with one more connector at its far end.
    pub(crate) fn step(
        &mut self,
        connector: ConnectorId,
        multi: bool,
        outermost: bool,
        rest: Member,
    ) -> Member {
        let step = State::Step {
            connector,
            multi,
            outermost,
            rest: rest.state,
        };
        let kind = (connector.index() as u64) << 2 | u64::from(multi) << 1 | u64::from(outermost);
        let state = *self
            .steps
            .entry((rest.state.index() as u32, kind))
            .or_insert_with(|| push_state(&mut self.side, step));
        Member {
            state,
            cost: rest.cost,
        }
    }

    /// The choice among `members`, none of them a choice; nothing if there are none. It uses the
    /// slice as room to work in.
    pub(crate) fn choice(&mut self, members: &mut [Member]) -> Option<Member> {
        if let [only] = members {
            return Some(*only);
        }
        // With the least cost taken out and the members sorted, equal choices look equal.
        let cost = members.iter().map(|member| member.cost).min()?;
        for member in members.iter_mut() {
            member.cost -= cost;
        }
        members.sort_unstable();
        let state = self.find_or_add_choice(members);
        Some(Member { state, cost })
    }

    fn find_or_add_choice(&mut self, members: &[Member]) -> StateId {
        let hash = FxBuildHasher.hash_one(members);
        if let Some(&known) = self.choices.get(&hash)
            && self.side.members(self.side.states[known]) == members
        {
            return known;
        }
        let choice = State::Choice {
            first: self.side.members.len() as u32,
            count: members.len() as u32,
        };
        self.side.members.extend_from_slice(members);
        let state = push_state(&mut self.side, choice);
        self.choices.insert(hash, state);
        state
    }
}

fn push_state(side: &mut Side, state: State) -> StateId {
    let id = StateId::new(side.states.len());
    side.states.push(state);
    id
}
