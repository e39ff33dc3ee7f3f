//! One side of a word: sets of connector lists, as a graph of shared states.

use crate::cost::Cost;
use crate::dictionary::connector::ConnectorId;
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::hash::BuildHasher;

crate::define_id! {
    /// An index into a [`Side`]. A state refers only to states before it.
    pub struct StateId(u32);
}

/// The empty list, in a side that holds one word.
pub const END: StateId = StateId::FIRST;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum State {
    End,
    /// A connector, then the nearer ones. It is `outermost` if the word has none farther on this side.
    Step {
        connector: ConnectorId,
        multi: bool,
        outermost: bool,
        rest: StateId,
    },
    /// Any one of some steps, or the end.
    Choice {
        first: u32,
        count: u32,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Member {
    pub state: StateId,
    pub cost: Cost,
}

#[derive(Default)]
pub struct Side {
    pub states: Vec<State>,
    members: Vec<Member>,
}

impl Side {
    /// What a choice chooses from; nothing for other states.
    #[inline]
    pub fn members(&self, state: State) -> &[Member] {
        match state {
            State::Choice { first, count } => &self.members[first as usize..][..count as usize],
            _ => &[],
        }
    }

    /// At most `limit` of the lists that `state` spells, each nearest connector first, with their costs.
    pub fn lists(&self, state: StateId, limit: usize) -> Vec<(Cost, Vec<ConnectorId>)> {
        let mut lists = Vec::new();
        for Member { state, cost } in self.beginnings(state) {
            match self.states[state] {
                _ if lists.len() >= limit => break,
                State::Step {
                    connector, rest, ..
                } => {
                    let longer = |(more, nearer): (Cost, Vec<_>)| {
                        (
                            cost.saturating_add(more),
                            [nearer, vec![connector]].concat(),
                        )
                    };
                    lists.extend(
                        self.lists(rest, limit - lists.len())
                            .into_iter()
                            .map(longer),
                    );
                }
                _ => lists.push((cost, Vec::new())),
            }
        }
        lists
    }

    /// The steps, or the end, that `state` may begin with.
    #[inline]
    pub fn beginnings(&self, state: StateId) -> impl Iterator<Item = Member> {
        let members = self.members(self.states[state]);
        members
            .iter()
            .copied()
            .chain(members.is_empty().then_some(Member { state, cost: 0 }))
    }
}

/// Adds states to a side so that equal ones are one.
#[derive(Default)]
pub struct SideBuilder {
    side: Side,
    steps: FxHashMap<State, StateId>,
    /// By the hash of their members. A collision only costs a duplicate.
    choices: FxHashMap<u64, StateId>,
}

impl SideBuilder {
    /// Begins a word, which shares no state with earlier ones, and returns its end state.
    pub fn start_word(&mut self) -> StateId {
        self.steps.clear();
        self.choices.clear();
        self.side.states.push(State::End);
        StateId::new(self.side.states.len() - 1)
    }

    pub fn side(&self) -> &Side {
        &self.side
    }

    pub fn finish(mut self) -> Side {
        self.side.states.shrink_to_fit();
        self.side.members.shrink_to_fit();
        self.side
    }

    pub fn step(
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
        let state = *self.steps.entry(step).or_insert_with(|| {
            self.side.states.push(step);
            StateId::new(self.side.states.len() - 1)
        });
        Member {
            state,
            cost: rest.cost,
        }
    }

    /// The choice among `members`, none of them a choice, with their least cost taken out.
    pub fn choice(&mut self, members: &mut [Member]) -> Option<Member> {
        if let [only] = members {
            return Some(*only);
        }
        let cost = members.iter().map(|member| member.cost).min()?;
        members.iter_mut().for_each(|member| member.cost -= cost);
        members.sort_unstable();
        let hash = FxBuildHasher.hash_one(&*members);
        let known = self.choices.get(&hash).copied();
        let state = known
            .filter(|&known| self.side.members(self.side.states[known]) == members)
            .unwrap_or_else(|| {
                let state = StateId::new(self.side.states.len());
                self.side.states.push(State::Choice {
                    first: self.side.members.len() as u32,
                    count: members.len() as u32,
                });
                self.side.members.extend_from_slice(members);
                self.choices.insert(hash, state);
                state
            });
        Some(Member { state, cost })
    }
}
