//! Sets of strings with costs, as acyclic automata that all share one store of nodes.
//!
//! A node stands for the strings along the paths from it to the one node with no edges. Every node is
//! made by [`Automata::finish_node`], and they all keep to three rules:
//!
//! 1. **Deterministic.** A node's edges are sorted by symbol, and no two have the same. So a string
//!    has one path, and one cost.
//! 2. **Costs come early.** A node's cheapest edge is free, and so is its cheapest string. What was
//!    taken off stands on the edge that leads to it. So sets that differ only by a constant cost, as
//!    `A+` and `[A+]` do, have one node.
//! 3. **No two nodes have equal edges.** With the other two rules, this makes the automata minimal:
//!    two sets are equal exactly when their nodes and their costs are.
//!
//! Nodes never change, so the result of an operation on them can be remembered for good. A set is
//! never empty: where there may be no string at all, the type is `Option<Set>`.

use super::symbol::Symbol;
use crate::cost::Cost;
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::hash::BuildHasher;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct NodeId(u32);

/// The strings of a node, whose cheapest is free, each made dearer by `cost`.
///
/// So `cost` is the cost of the set's cheapest string.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Set {
    pub node: NodeId,
    pub cost: Cost,
}

impl Set {
    /// The strings of a node, with nothing added.
    pub(super) fn of(node: NodeId) -> Self {
        Self { node, cost: 0 }
    }

    pub(super) fn dearer(self, cost: Cost) -> Self {
        Self {
            node: self.node,
            cost: self.cost.saturating_add(cost),
        }
    }
}

/// The strings that start with `symbol`, and go on with one of `to`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Edge {
    pub symbol: Symbol,
    pub to: Set,
}

impl Edge {
    pub(super) fn dearer(self, cost: Cost) -> Self {
        Self {
            symbol: self.symbol,
            to: self.to.dearer(cost),
        }
    }
}

/// The work allowed for one expression has run out.
#[derive(Clone, Copy, Debug)]
pub struct TooComplex;

pub(super) type Outcome<T> = Result<T, TooComplex>;

/// A call whose result is remembered. The costs of its sets are left out wherever they can be added
/// to the result afterwards, so that more calls are the same.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Call {
    Union {
        cheaper: NodeId,
        dearer: NodeId,
        difference: Cost,
    },
    Product {
        near: NodeId,
        far: NodeId,
    },
    InsertRight {
        into: NodeId,
        farther: NodeId,
    },
    Concatenation {
        first: NodeId,
        second: NodeId,
    },
    Within {
        node: NodeId,
        limit: Cost,
    },
}

#[derive(Clone, Copy)]
struct Node {
    /// Where its edges start in `Automata::edges`.
    first: u32,
    count: u32,
    /// The cost of its dearest string, which tells at once whether a cut-off touches it.
    dearest: Cost,
}

/// A node under construction.
#[must_use]
pub(super) struct Draft {
    /// Where its edges start in `Automata::drafted`.
    first: usize,
}

#[derive(Default)]
pub(super) struct Automata {
    nodes: Vec<Node>,
    /// The edges of all the nodes, end to end.
    edges: Vec<Edge>,
    /// The edges of the drafts, innermost last. Making one edge's target starts and finishes other
    /// drafts, so one stack serves them all, and no node needs a `Vec` of its own.
    drafted: Vec<Edge>,
    /// Each node by the hash of its edges, or if that was taken, by the next number that was free.
    by_hash: FxHashMap<u64, NodeId>,
    results: FxHashMap<Call, Set>,
    work_left: usize,
}

impl Automata {
    pub(super) fn edges(&self, node: NodeId) -> &[Edge] {
        let Node { first, count, .. } = self.nodes[node.0 as usize];
        &self.edges[first as usize..][..count as usize]
    }

    /// A copy of one edge. A loop that makes nodes cannot borrow the edges, so it counts through them.
    pub(super) fn edge(&self, node: NodeId, index: usize) -> Edge {
        self.edges(node)[index]
    }

    pub(super) fn edge_count(&self, node: NodeId) -> usize {
        self.edges(node).len()
    }

    /// The cost of the node's dearest string.
    pub(super) fn dearest(&self, node: NodeId) -> Cost {
        self.nodes[node.0 as usize].dearest
    }

    /// A measure of the memory in use.
    pub(super) fn size(&self) -> usize {
        self.edges.len() + self.results.len()
    }

    /// Sets how much work may be done from now on.
    pub(super) fn allow(&mut self, work: usize) {
        self.work_left = work;
    }

    pub(super) fn spend(&mut self, work: usize) -> Outcome<()> {
        self.work_left = self.work_left.checked_sub(work).ok_or(TooComplex)?;
        Ok(())
    }

    /// The result of `call`, which `compute` works out only the first time. Many paths lead to one
    /// node, so without this an operation would take time for each string, not for each node.
    pub(super) fn remembered(
        &mut self,
        call: Call,
        compute: impl FnOnce(&mut Self) -> Outcome<Set>,
    ) -> Outcome<Set> {
        if let Some(&known) = self.results.get(&call) {
            return Ok(known);
        }
        let result = compute(self)?;
        self.results.insert(call, result);
        Ok(result)
    }

    /// The set that holds one string.
    pub(super) fn string(&mut self, symbols: &[Symbol]) -> Outcome<Set> {
        let mut rest = self.node(&[])?;
        for &symbol in symbols.iter().rev() {
            rest = self.node(&[Edge { symbol, to: rest }])?;
        }
        Ok(rest)
    }

    /// The set with these edges, which are sorted by symbol.
    pub(super) fn node(&mut self, edges: &[Edge]) -> Outcome<Set> {
        let draft = self.start_node();
        self.drafted.extend_from_slice(edges);
        self.finish_node(draft)
    }

    pub(super) fn start_node(&self) -> Draft {
        Draft {
            first: self.drafted.len(),
        }
    }

    /// Adds to the innermost draft. Edges must come in the order of their symbols.
    pub(super) fn add_edge(&mut self, edge: Edge) {
        self.drafted.push(edge);
    }

    pub(super) fn has_edges(&self, draft: &Draft) -> bool {
        self.drafted.len() > draft.first
    }

    /// The set with the edges of the innermost draft.
    pub(super) fn finish_node(&mut self, draft: Draft) -> Outcome<Set> {
        let edge_count = self.drafted.len() - draft.first;
        self.spend(1 + edge_count)?;
        let cost = take_out_least_cost(&mut self.drafted[draft.first..]);
        let node = self.find_or_store(&draft);
        self.drafted.truncate(draft.first);
        Ok(Set { node, cost })
    }

    fn find_or_store(&mut self, draft: &Draft) -> NodeId {
        let edges = &self.drafted[draft.first..];
        let mut key = FxBuildHasher.hash_one(edges);
        while let Some(&known) = self.by_hash.get(&key) {
            if self.edges(known) == edges {
                return known;
            }
            key = key.wrapping_add(1);
        }

        // One edge is free, so no node's dearest string costs less than nothing.
        let mut dearest = 0;
        for edge in edges {
            let through_edge = edge.to.cost.saturating_add(self.dearest(edge.to.node));
            dearest = dearest.max(through_edge);
        }
        let id = NodeId(self.nodes.len() as u32);
        self.nodes.push(Node {
            first: self.edges.len() as u32,
            count: edges.len() as u32,
            dearest,
        });
        self.edges.extend_from_slice(edges);
        self.by_hash.insert(key, id);
        id
    }
}

/// Makes the cheapest edge free, and returns what it took off them all.
fn take_out_least_cost(edges: &mut [Edge]) -> Cost {
    let least = edges.iter().map(|edge| edge.to.cost).min().unwrap_or(0);
    for edge in edges {
        edge.to.cost = edge.to.cost.saturating_sub(least);
    }
    least
}
