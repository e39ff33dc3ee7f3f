//! Weighted sets of disjuncts as minimal acyclic automata, with the operations that expressions need.
//!
//! A disjunct is the string `left connectors, TURN, right connectors, STOP`, each side farthest first.
//! Automata are deterministic, so a union merges duplicates and keeps the cheaper.

use crate::cost::Cost;
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::hash::BuildHasher;

/// A connector's id, doubled, plus one if it has `@`; or one of the two marks.
pub(super) type Symbol = u32;
pub(super) const TURN: Symbol = u32::MAX - 1;
pub(super) const STOP: Symbol = u32::MAX;

pub(super) type NodeId = u32;

/// The strings of a node, whose cheapest is free, each made dearer by `cost`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Set {
    pub node: NodeId,
    pub cost: Cost,
}

impl Set {
    pub(super) fn dearer(self, cost: Cost) -> Self {
        Self {
            cost: self.cost.saturating_add(cost),
            ..self
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Edge {
    pub symbol: Symbol,
    pub to: Set,
}

/// The work allowed for one expression has run out.
#[derive(Clone, Copy, Debug)]
pub struct TooComplex;

pub(super) type Outcome<T> = Result<T, TooComplex>;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Operation {
    Union(NodeId, NodeId, Cost),
    /// What follows the mark of the first node's strings is wrapped around the second node.
    Product(NodeId, NodeId),
    InsertRight(NodeId, NodeId),
    Concatenation(NodeId, NodeId),
    Within(NodeId, Cost),
}

#[derive(Clone, Copy)]
struct Node {
    first: u32,
    count: u32,
    dearest: Cost,
}

#[derive(Default)]
pub(super) struct Automata {
    nodes: Vec<Node>,
    edges: Vec<Edge>,
    /// Edges of the nodes under construction, innermost last.
    stack: Vec<Edge>,
    by_hash: FxHashMap<u64, NodeId>,
    results: FxHashMap<Operation, Set>,
    pub work_left: usize,
}

impl Automata {
    pub(super) fn edges(&self, node: NodeId) -> &[Edge] {
        let Node { first, count, .. } = self.nodes[node as usize];
        &self.edges[first as usize..][..count as usize]
    }

    pub(super) fn size(&self) -> usize {
        self.edges.len() + self.results.len()
    }

    pub(super) fn spend(&mut self, work: usize) -> Outcome<()> {
        self.work_left = self.work_left.checked_sub(work).ok_or(TooComplex)?;
        Ok(())
    }

    /// The set that holds one string.
    pub(super) fn string(&mut self, symbols: &[Symbol]) -> Outcome<Set> {
        symbols
            .iter()
            .rev()
            .try_fold(self.node(&[])?, |to, &symbol| {
                self.node(&[Edge { symbol, to }])
            })
    }

    /// The node with these edges, which are sorted by symbol.
    pub(super) fn node(&mut self, edges: &[Edge]) -> Outcome<Set> {
        let base = self.stack.len();
        self.stack.extend_from_slice(edges);
        self.pop_node(base)
    }

    fn pop_node(&mut self, base: usize) -> Outcome<Set> {
        self.spend(1 + self.stack.len() - base)?;
        let edges = &mut self.stack[base..];
        let cost = edges.iter().map(|edge| edge.to.cost).min().unwrap_or(0);
        edges
            .iter_mut()
            .for_each(|edge| edge.to.cost = edge.to.cost.saturating_sub(cost));
        let edges = &self.stack[base..];
        let mut hash = FxBuildHasher.hash_one(edges);
        let node = loop {
            match self.by_hash.get(&hash) {
                Some(&known) if self.edges(known) == edges => break known,
                Some(_) => hash = hash.wrapping_add(1),
                None => {
                    let dearest = edges.iter().map(|edge| {
                        edge.to
                            .cost
                            .saturating_add(self.nodes[edge.to.node as usize].dearest)
                    });
                    let dearest = dearest.max().unwrap_or(0);
                    self.nodes.push(Node {
                        first: self.edges.len() as u32,
                        count: edges.len() as u32,
                        dearest,
                    });
                    self.edges.extend_from_slice(edges);
                    self.by_hash.insert(hash, self.nodes.len() as NodeId - 1);
                    break self.nodes.len() as NodeId - 1;
                }
            }
        };
        self.stack.truncate(base);
        Ok(Set { node, cost })
    }

    fn remembered(
        &mut self,
        operation: Operation,
        work: impl FnOnce(&mut Self) -> Outcome<Set>,
    ) -> Outcome<Set> {
        if let Some(&known) = self.results.get(&operation) {
            return Ok(known);
        }
        let result = work(self)?;
        self.results.insert(operation, result);
        Ok(result)
    }

    pub(super) fn union(&mut self, a: Set, b: Set) -> Outcome<Set> {
        let (a, b) = if (a.cost, a.node) <= (b.cost, b.node) {
            (a, b)
        } else {
            (b, a)
        };
        if a.node == b.node {
            return Ok(a);
        }
        let extra = b.cost.saturating_sub(a.cost);
        let merged = self.remembered(Operation::Union(a.node, b.node, extra), |this| {
            let (base, mut at_a, mut at_b) = (this.stack.len(), 0, 0);
            loop {
                let from_a = this.edges(a.node).get(at_a).copied();
                let from_b = this.edges(b.node).get(at_b).map(|edge| Edge {
                    to: edge.to.dearer(extra),
                    ..*edge
                });
                let edge = match (from_a, from_b) {
                    (Some(x), Some(y)) if x.symbol == y.symbol => Edge {
                        to: this.union(x.to, y.to)?,
                        ..x
                    },
                    (Some(x), Some(y)) => {
                        if x.symbol < y.symbol {
                            x
                        } else {
                            y
                        }
                    }
                    (Some(only), None) | (None, Some(only)) => only,
                    (None, None) => return this.pop_node(base),
                };
                at_a += usize::from(from_a.is_some_and(|x| x.symbol == edge.symbol));
                at_b += usize::from(from_b.is_some_and(|y| y.symbol == edge.symbol));
                this.stack.push(edge);
            }
        })?;
        Ok(merged.dearer(a.cost))
    }

    /// `near & far`: on each side, the connectors of `far` and then those of `near`.
    pub(super) fn product(&mut self, near: Set, far: Set) -> Outcome<Set> {
        let product = self.remembered(Operation::Product(far.node, near.node), |this| {
            this.replace_mark(
                far.node,
                TURN,
                |this, rest| this.product(Set { cost: 0, ..near }, rest),
                |this, far_right| this.insert_right(Set { cost: 0, ..near }, far_right),
            )
        })?;
        Ok(product.dearer(near.cost).dearer(far.cost))
    }

    /// Puts `farther` between the turn and the right connectors of every string of `set`.
    fn insert_right(&mut self, set: Set, farther: Set) -> Outcome<Set> {
        let free = Set { cost: 0, ..farther };
        let inserted = self.remembered(Operation::InsertRight(set.node, farther.node), |this| {
            let base = this.stack.len();
            for at in 0..this.edges(set.node).len() {
                let Edge { symbol, to } = this.edges(set.node)[at];
                let to = if symbol == TURN {
                    this.concatenation(free, to)?
                } else {
                    this.insert_right(to, free)?
                };
                this.stack.push(Edge { symbol, to });
            }
            this.pop_node(base)
        })?;
        Ok(inserted.dearer(set.cost).dearer(farther.cost))
    }

    fn concatenation(&mut self, first: Set, second: Set) -> Outcome<Set> {
        let free = Set { cost: 0, ..second };
        if let [Edge { symbol: STOP, .. }] = self.edges(second.node) {
            return Ok(first.dearer(second.cost));
        }
        let joined =
            self.remembered(Operation::Concatenation(first.node, second.node), |this| {
                this.replace_mark(
                    first.node,
                    STOP,
                    |this, rest| this.concatenation(rest, free),
                    |_, end| Ok(free.dearer(end.cost)),
                )
            })?;
        Ok(joined.dearer(first.cost).dearer(second.cost))
    }

    /// Rebuilds `node` with `follow` applied under each connector, and `splice` standing for the edge of `mark`.
    fn replace_mark(
        &mut self,
        node: NodeId,
        mark: Symbol,
        follow: impl Fn(&mut Self, Set) -> Outcome<Set>,
        splice: impl Fn(&mut Self, Set) -> Outcome<Set>,
    ) -> Outcome<Set> {
        let (base, mut spliced) = (self.stack.len(), None);
        for at in 0..self.edges(node).len() {
            let Edge { symbol, to } = self.edges(node)[at];
            if symbol == mark {
                spliced = Some(splice(self, to)?);
            } else {
                let to = follow(self, to)?;
                self.stack.push(Edge { symbol, to });
            }
        }
        match spliced {
            Some(spliced) if self.stack.len() == base => Ok(spliced),
            Some(spliced) => self
                .pop_node(base)
                .and_then(|followed| self.union(followed, spliced)),
            None => self.pop_node(base),
        }
    }

    /// The strings of `set` that cost at most `limit`.
    pub(super) fn within(&mut self, set: Set, limit: Cost) -> Outcome<Option<Set>> {
        let room = limit.saturating_sub(set.cost);
        if room < 0 || self.nodes[set.node as usize].dearest <= room {
            return Ok((room >= 0).then_some(set));
        }
        let kept = self.remembered(Operation::Within(set.node, room), |this| {
            let base = this.stack.len();
            for at in 0..this.edges(set.node).len() {
                let Edge { symbol, to } = this.edges(set.node)[at];
                if let Some(to) = this.within(to, room)? {
                    this.stack.push(Edge { symbol, to });
                }
            }
            this.pop_node(base)
        })?;
        Ok(Some(kept.dearer(set.cost)))
    }
}
