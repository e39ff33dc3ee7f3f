//! Cuts an automaton of disjuncts at its turns, into blocks.
//!
//! After a left list and its turn, the automaton is at one node, which spells all the right lists that
//! go with that left list. The left lists that arrive at the same node make a block with it. The
//! automaton is deterministic, so no left list is in two blocks; and it is minimal, so no two blocks
//! have the same right lists.

use super::automaton::{Automata, Edge, NodeId, Outcome, Set};
use super::side::{END, Member, SideBuilder, StateId};
use super::symbol::{NO_CONNECTORS, Symbol};
use super::table::{Block, Disjuncts};
use crate::cost::Cost;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// Nodes are numbered in the order in which they were made, which depends on what was compiled before. If `steady`,
/// the order of the blocks does not.
pub(super) fn split_into_blocks(
    automata: &mut Automata,
    set: Set,
    steady: bool,
) -> Outcome<Disjuncts> {
    // A word must link to something, so the choice with no connectors is kept apart.
    let Removal { rest, removed_cost } = remove_last_string(automata, set, &NO_CONNECTORS)?;

    let mut left = SideWriter::new();
    let mut right = SideWriter::new();
    let mut blocks = Vec::new();
    if let Some(set) = rest {
        let mut grouper = Grouper {
            automata,
            steady,
            known: FxHashMap::default(),
        };
        let groups = grouper.groups(set.node)?;
        for group in groups.iter() {
            blocks.push(Block {
                left: left.whole_lists(automata, group.lefts.node),
                right: right.whole_lists(automata, group.rights),
                cost: set.cost.saturating_add(group.lefts.cost),
            });
        }
    }
    Ok(Disjuncts {
        left: left.builder.finish(),
        right: right.builder.finish(),
        blocks,
        empty: removed_cost,
    })
}

struct Removal {
    /// The other strings, if there are any.
    rest: Option<Set>,
    /// Absent if the set did not hold the string.
    removed_cost: Option<Cost>,
}

/// Takes `string` out of `set`. It must be made of marks, since it looks only at the last edge of each
/// node, which is where a mark sorts.
fn remove_last_string(automata: &mut Automata, set: Set, string: &[Symbol]) -> Outcome<Removal> {
    let Some((&symbol, tail)) = string.split_first() else {
        return Ok(Removal {
            rest: None,
            removed_cost: Some(set.cost),
        });
    };
    let mut edges = automata.edges(set.node).to_vec();
    let Some(edge) = edges.pop_if(|last| last.symbol == symbol) else {
        return Ok(Removal {
            rest: Some(set),
            removed_cost: None,
        });
    };

    let below = remove_last_string(automata, edge.to, tail)?;
    if let Some(to) = below.rest {
        edges.push(Edge { symbol, to });
    }
    let rest = if edges.is_empty() {
        None
    } else {
        Some(automata.node(&edges)?.dearer(set.cost))
    };
    Ok(Removal {
        rest,
        removed_cost: below.removed_cost.map(|cost| cost.saturating_add(set.cost)),
    })
}

/// A block, while its two sides are still automata. The lists of both end in `STOP`.
#[derive(Clone, Copy)]
struct Group {
    /// The node after the turn.
    rights: NodeId,
    /// The left lists that lead to it. They carry all the cost up to that node.
    lefts: Set,
}

/// A first edge of the left lists that lead to `rights`.
struct LeftEdge {
    rights: NodeId,
    edge: Edge,
}

struct Grouper<'a> {
    automata: &'a mut Automata,
    steady: bool,
    known: FxHashMap<NodeId, Rc<[Group]>>,
}

impl Grouper<'_> {
    /// The groups of the strings of `node`, which lies before the turn. They are in the order of their
    /// `rights`, or if that must be steady, in the order in which the left lists first lead to them.
    fn groups(&mut self, node: NodeId) -> Outcome<Rc<[Group]>> {
        if let Some(known) = self.known.get(&node) {
            return Ok(Rc::clone(known));
        }
        let mut left_edges = self.left_edges(node)?;
        let mut met: Vec<NodeId> = Vec::new();
        if self.steady {
            for left in &left_edges {
                if !met.contains(&left.rights) {
                    met.push(left.rights);
                }
            }
        }
        // The sort is stable, so the edges of each group stay in the order of their symbols.
        left_edges.sort_by_key(|left| left.rights);

        let mut groups = Vec::new();
        for run in left_edges.chunk_by(|a, b| a.rights == b.rights) {
            let draft = self.automata.start_node();
            for left in run {
                self.automata.add_edge(left.edge);
            }
            groups.push(Group {
                rights: run[0].rights,
                lefts: self.automata.finish_node(draft)?,
            });
        }
        if self.steady {
            groups.sort_by_cached_key(|group| met.iter().position(|&node| node == group.rights));
        }
        let groups: Rc<[Group]> = groups.into();
        self.known.insert(node, Rc::clone(&groups));
        Ok(groups)
    }

    /// Each edge of `node`, once for every group that can be reached through it.
    fn left_edges(&mut self, node: NodeId) -> Outcome<Vec<LeftEdge>> {
        let mut left_edges = Vec::new();
        for index in 0..self.automata.edge_count(node) {
            let Edge { symbol, to } = self.automata.edge(node, index);
            if symbol == Symbol::TURN {
                // The left list ends here. With `STOP` for its turn, it is spelt like a right list.
                let end = self.automata.node(&[])?;
                let edge = Edge {
                    symbol: Symbol::STOP,
                    to: end.dearer(to.cost),
                };
                left_edges.push(LeftEdge {
                    rights: to.node,
                    edge,
                });
                continue;
            }
            let below = self.groups(to.node)?;
            self.automata.spend(below.len())?;
            left_edges.reserve(below.len());
            for &Group { rights, lefts } in below.iter() {
                let edge = Edge {
                    symbol,
                    to: lefts.dearer(to.cost),
                };
                left_edges.push(LeftEdge { rights, edge });
            }
        }
        Ok(left_edges)
    }
}

/// A node may spell both whole lists and the ends of longer ones. It then becomes two states, since a
/// step records whether it is the outermost.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Lists {
    node: NodeId,
    outermost: bool,
}

/// Copies automata of connector lists into a side.
struct SideWriter {
    builder: SideBuilder,
    written: FxHashMap<Lists, StateId>,
}

impl SideWriter {
    fn new() -> Self {
        let mut builder = SideBuilder::default();
        builder.start_word();
        Self {
            builder,
            written: FxHashMap::default(),
        }
    }

    fn whole_lists(&mut self, automata: &Automata, node: NodeId) -> StateId {
        self.state(
            automata,
            Lists {
                node,
                outermost: true,
            },
        )
    }

    fn state(&mut self, automata: &Automata, lists: Lists) -> StateId {
        if let Some(&known) = self.written.get(&lists) {
            return known;
        }
        let edges = automata.edges(lists.node);
        let mut members = Vec::with_capacity(edges.len());
        for &edge in edges {
            members.push(self.member(automata, edge, lists.outermost));
        }
        // A node's cheapest edge is free, so the choice has no cost of its own to lose.
        let choice = self.builder.choice(&mut members);
        let state = choice.map_or(END, |choice| choice.state);
        self.written.insert(lists, state);
        state
    }

    fn member(
        &mut self,
        automata: &Automata,
        Edge { symbol, to }: Edge,
        outermost: bool,
    ) -> Member {
        if symbol == Symbol::STOP {
            return Member {
                state: END,
                cost: to.cost,
            };
        }
        let nearer = Lists {
            node: to.node,
            outermost: false,
        };
        let rest = Member {
            state: self.state(automata, nearer),
            cost: to.cost,
        };
        self.builder
            .step(symbol.connector(), symbol.is_multi(), outermost, rest)
    }
}
