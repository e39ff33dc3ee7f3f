//! What expressions do to sets of disjuncts: "or", "and" and the cut-off.
//!
//! Each operation is a pair of methods. The first takes the costs off its sets, asks for the
//! remembered result on their nodes, and puts the costs back. The second works that result out, by
//! calling the first on the targets of the nodes' edges.

use super::automaton::{Automata, Call, Edge, NodeId, Outcome, Set};
use super::symbol::Symbol;
use crate::cost::Cost;
use std::cmp::Ordering;
use std::mem;

impl Automata {
    /// `a or b`. A string that is in both keeps its lower cost.
    pub(super) fn union(&mut self, a: Set, b: Set) -> Outcome<Set> {
        // With the two in a fixed order, `a or b` and `b or a` are one call.
        let mut cheaper = a;
        let mut dearer = b;
        if (dearer.cost, dearer.node) < (cheaper.cost, cheaper.node) {
            mem::swap(&mut cheaper, &mut dearer);
        }
        if cheaper.node == dearer.node {
            return Ok(cheaper);
        }
        // Which copy of a string wins depends on the difference, so that cannot be left out.
        let difference = dearer.cost.saturating_sub(cheaper.cost);
        let call = Call::Union {
            cheaper: cheaper.node,
            dearer: dearer.node,
            difference,
        };
        let merged = self.remembered(call, |this| {
            this.merge_edges(cheaper.node, dearer.node, difference)
        })?;
        Ok(merged.dearer(cheaper.cost))
    }

    /// Merges two sorted lists of edges, with `extra` added to those of `b`.
    fn merge_edges(&mut self, a: NodeId, b: NodeId, extra: Cost) -> Outcome<Set> {
        let draft = self.start_node();
        let a_count = self.edge_count(a);
        let b_count = self.edge_count(b);
        let mut a_index = 0;
        let mut b_index = 0;
        while a_index < a_count && b_index < b_count {
            let from_a = self.edge(a, a_index);
            let from_b = self.edge(b, b_index).dearer(extra);
            match from_a.symbol.cmp(&from_b.symbol) {
                Ordering::Less => {
                    self.add_edge(from_a);
                    a_index += 1;
                }
                Ordering::Greater => {
                    self.add_edge(from_b);
                    b_index += 1;
                }
                Ordering::Equal => {
                    let to = self.union(from_a.to, from_b.to)?;
                    self.add_edge(Edge { to, ..from_a });
                    a_index += 1;
                    b_index += 1;
                }
            }
        }
        for index in a_index..a_count {
            self.add_edge(self.edge(a, index));
        }
        for index in b_index..b_count {
            self.add_edge(self.edge(b, index).dearer(extra));
        }
        self.finish_node(draft)
    }

    /// `near & far`. Each string of `near` is woven into each of `far`:
    ///
    /// ```text
    /// far's left, near's left, TURN, far's right, near's right, STOP
    /// ```
    pub(super) fn product(&mut self, near: Set, far: Set) -> Outcome<Set> {
        let call = Call::Product {
            near: near.node,
            far: far.node,
        };
        let product = self.remembered(call, |this| this.weave(Set::of(near.node), far.node))?;
        Ok(product.dearer(near.cost).dearer(far.cost))
    }

    /// Copies the left connectors of `far`. Where they end, it goes on with `near`, into which it
    /// puts the right connectors that `far` has after that turn.
    fn weave(&mut self, near: Set, far: NodeId) -> Outcome<Set> {
        self.replace_mark(
            far,
            Symbol::TURN,
            |this, rest_of_far| this.product(near, rest_of_far),
            |this, far_right| this.insert_right(near, far_right),
        )
    }

    /// Puts the right lists `farther` between the turn and the right connectors of every string of
    /// `set`.
    fn insert_right(&mut self, set: Set, farther: Set) -> Outcome<Set> {
        let call = Call::InsertRight {
            into: set.node,
            farther: farther.node,
        };
        let inserted = self.remembered(call, |this| {
            this.insert_after_turn(set.node, Set::of(farther.node))
        })?;
        Ok(inserted.dearer(set.cost).dearer(farther.cost))
    }

    fn insert_after_turn(&mut self, node: NodeId, farther: Set) -> Outcome<Set> {
        let draft = self.start_node();
        for index in 0..self.edge_count(node) {
            let Edge { symbol, to } = self.edge(node, index);
            let to = if symbol == Symbol::TURN {
                self.concatenation(farther, to)?
            } else {
                self.insert_right(to, farther)?
            };
            self.add_edge(Edge { symbol, to });
        }
        self.finish_node(draft)
    }

    /// Each list of `first` followed by each of `second`. Both are sets of right lists, which end in
    /// `STOP` and have no turn.
    fn concatenation(&mut self, first: Set, second: Set) -> Outcome<Set> {
        // Very often `second` is only the empty list, and there is nothing to copy.
        if let [only] = self.edges(second.node)
            && only.symbol == Symbol::STOP
        {
            return Ok(first.dearer(second.cost));
        }
        let call = Call::Concatenation {
            first: first.node,
            second: second.node,
        };
        let joined = self.remembered(call, |this| this.append(first.node, Set::of(second.node)))?;
        Ok(joined.dearer(first.cost).dearer(second.cost))
    }

    /// Copies the lists of `first`, and where one would stop, goes on with `second`.
    fn append(&mut self, first: NodeId, second: Set) -> Outcome<Set> {
        self.replace_mark(
            first,
            Symbol::STOP,
            |this, rest_of_first| this.concatenation(rest_of_first, second),
            |_, end| Ok(second.dearer(end.cost)),
        )
    }

    /// Rebuilds `node`. An edge with a connector stays, and leads to `follow` of its target. The edge
    /// with `mark` goes, and the strings of `splice` of its target start from the node itself.
    fn replace_mark(
        &mut self,
        node: NodeId,
        mark: Symbol,
        follow: impl Fn(&mut Self, Set) -> Outcome<Set>,
        splice: impl Fn(&mut Self, Set) -> Outcome<Set>,
    ) -> Outcome<Set> {
        let draft = self.start_node();
        let mut spliced = None;
        for index in 0..self.edge_count(node) {
            let Edge { symbol, to } = self.edge(node, index);
            if symbol == mark {
                spliced = Some(splice(self, to)?);
            } else {
                let to = follow(self, to)?;
                self.add_edge(Edge { symbol, to });
            }
        }

        let Some(spliced) = spliced else {
            return self.finish_node(draft);
        };
        if !self.has_edges(&draft) {
            return Ok(spliced);
        }
        // The spliced strings may start with the same connectors as the others, as in `{A-} & {A-}`,
        // so it takes a union to keep the node deterministic.
        let followed = self.finish_node(draft)?;
        self.union(followed, spliced)
    }

    /// The strings of `set` that cost at most `limit`.
    pub(super) fn within(&mut self, set: Set, limit: Cost) -> Outcome<Option<Set>> {
        let room = limit.saturating_sub(set.cost);
        if room < 0 {
            return Ok(None);
        }
        if self.dearest(set.node) <= room {
            return Ok(Some(set));
        }
        let call = Call::Within {
            node: set.node,
            limit: room,
        };
        let kept = self.remembered(call, |this| this.edges_within(set.node, room))?;
        Ok(Some(kept.dearer(set.cost)))
    }

    /// `limit` is not negative, so the node's free string is kept and the result is never empty.
    fn edges_within(&mut self, node: NodeId, limit: Cost) -> Outcome<Set> {
        let draft = self.start_node();
        for index in 0..self.edge_count(node) {
            let Edge { symbol, to } = self.edge(node, index);
            if let Some(to) = self.within(to, limit)? {
                self.add_edge(Edge { symbol, to });
            }
        }
        self.finish_node(draft)
    }
}
