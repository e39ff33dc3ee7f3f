//! The two sides of one word, as nodes and arcs.
//!
//! The states of the compiled disjuncts serve as nodes, so no disjunct is ever listed. They spell
//! a side's connectors farthest first, which is the order in which a word opens its links. It
//! closes its nearest link first, so the arcs of its left side are turned round.

use super::graph::{Arc, Lexicon, NodeId, Symbol};
use linkbridge_core::cost::Cost;
use linkbridge_core::dictionary::connector::Direction;
use linkbridge_core::dictionary::disjuncts::{Side, State, StateId};
use std::ops::Range;

/// The states of one side of a word.
pub(super) struct WordSide<'a> {
    pub(super) table: &'a Side,
    /// The word's own states in the table. The first is its end state: the empty list.
    pub(super) states: Range<StateId>,
    /// For each state of the table, whether it is a step that some linkage takes, if that is known.
    pub(super) useful_steps: Option<&'a [bool]>,
}

impl WordSide<'_> {
    fn state_count(&self) -> usize {
        self.states.end.index() - self.states.start.index()
    }

    fn is_pruned(&self, state: StateId) -> bool {
        let is_step = matches!(self.table.states[state], State::Step { .. });
        is_step && self.useful_steps.is_some_and(|useful| !useful[state])
    }
}

/// Where the states of one word stand among the nodes.
///
/// A state refers only to states before it. So that all arcs lead onward, the left states come in
/// order, and then the right states in reverse.
pub(super) struct WordNodes {
    /// The node of the left end state, where the word has been read but no bracket yet.
    pub(super) entrance: NodeId,
    /// The node of the right end state, where all its brackets have been read.
    pub(super) exit: NodeId,
    left_end: StateId,
    right_end: StateId,
}

impl WordNodes {
    /// Adds the nodes of a word and the arcs within each side. No arc joins the sides yet.
    pub(super) fn add(lexicon: &mut Lexicon, left: &WordSide, right: &WordSide, slot: u16) -> Self {
        let count = left.state_count() + right.state_count();
        let entrance = lexicon.add_nodes(count, slot);
        let nodes = Self {
            entrance,
            exit: NodeId::new(entrance.index() + count - 1),
            left_end: left.states.start,
            right_end: right.states.start,
        };
        nodes.add_side(lexicon, left, Direction::Left);
        nodes.add_side(lexicon, right, Direction::Right);
        nodes
    }

    /// Lets any list of the state `left` be followed by any list of the state `right`.
    pub(super) fn join_sides(
        &self,
        lexicon: &mut Lexicon,
        left: StateId,
        right: StateId,
        symbol: Symbol,
        cost: Cost,
    ) {
        let to = self.right_node(right);
        lexicon.add_arc(self.left_node(left), Arc { symbol, cost, to });
    }

    fn left_node(&self, state: StateId) -> NodeId {
        let offset = state.index() - self.left_end.index();
        NodeId::new(self.entrance.index() + offset)
    }

    fn right_node(&self, state: StateId) -> NodeId {
        let offset = state.index() - self.right_end.index();
        NodeId::new(self.exit.index() - offset)
    }

    fn add_side(&self, lexicon: &mut Lexicon, side: &WordSide, direction: Direction) {
        for Transition {
            outer,
            inner,
            symbol,
            cost,
        } in transitions(side, direction)
        {
            let (from, to) = match direction {
                Direction::Left => (self.left_node(inner), self.left_node(outer)),
                Direction::Right => (self.right_node(outer), self.right_node(inner)),
            };
            lexicon.add_arc(from, Arc { symbol, cost, to });
        }
    }
}

/// A move from a state to the state of the connectors nearer to the word.
struct Transition {
    outer: StateId,
    inner: StateId,
    symbol: Symbol,
    cost: Cost,
}

fn transitions(side: &WordSide, direction: Direction) -> Vec<Transition> {
    let mut transitions = Vec::new();
    for outer in StateId::range(side.states.clone()) {
        if side.is_pruned(outer) {
            continue;
        }
        let state = side.table.states[outer];
        if let State::Step {
            connector,
            multi,
            rest,
            ..
        } = state
        {
            let symbol = match direction {
                Direction::Left => Symbol::Close(connector),
                Direction::Right => Symbol::Open(connector),
            };
            let step = Transition {
                outer,
                inner: rest,
                symbol,
                cost: 0,
            };
            let repetition = Transition {
                inner: outer,
                ..step
            };
            transitions.push(step);
            if multi {
                transitions.push(repetition);
            }
        }
        // Only a choice has members.
        for member in side.table.members(state) {
            if !side.is_pruned(member.state) {
                transitions.push(Transition {
                    outer,
                    inner: member.state,
                    symbol: Symbol::Epsilon,
                    cost: member.cost,
                });
            }
        }
    }
    transitions
}
