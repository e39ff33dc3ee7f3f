//! The graph of expressions, and the questions that can be asked of it.

use crate::cost::Cost;
use crate::dictionary::connector::{Connector, ConnectorId, Direction};
use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;
use std::ops::Range;
use std::slice;

/// An index into [`Expressions`]. Operands always have smaller ids than their expression.
pub type ExpressionId = u32;

/// How an operation joins its operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Operator {
    /// All of them. On each side, the connectors of earlier ones link to nearer words.
    And,
    /// Any one of them.
    Or,
}

/// The top of an expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Node {
    /// A connector, such as `@A-`.
    Connector {
        /// Its place in [`Expressions::connectors`].
        id: ConnectorId,
        /// The side on which it links.
        direction: Direction,
        /// Whether it has `@`, and so makes one link or more.
        multi: bool,
    },
    /// An "and" or an "or". `()` is the "and" of nothing, and `{A+}` is `() or A+`.
    Operation {
        /// Which of the two.
        operator: Operator,
        /// Where its operands start in the graph's list of them.
        first: u32,
        /// How many it has.
        count: u32,
    },
    /// Square brackets, with a number or without.
    Costly {
        /// What the brackets add.
        cost: Cost,
        /// What they hold.
        inner: ExpressionId,
    },
    /// Square brackets with a name, which cost what the dialect says.
    Tagged {
        /// The name's place in the graph's list of tags.
        tag: u32,
        /// What the brackets hold.
        inner: ExpressionId,
    },
}

impl Node {
    /// `()`.
    const NOTHING: Self = Self::Operation {
        operator: Operator::And,
        first: 0,
        count: 0,
    };
}

/// All the expressions of a dictionary. A macro is stored once, however many entries use it.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Expressions {
    nodes: Vec<Node>,
    /// The operands of all operations, end to end.
    operands: Vec<ExpressionId>,
    /// Each connector once, whatever its direction.
    pub connectors: Vec<Connector>,
    /// The names of the dialect components that are used.
    pub(in crate::dictionary) tags: Vec<String>,
}

impl Expressions {
    /// How many expressions there are, counting every part.
    pub fn count(&self) -> usize {
        self.nodes.len()
    }

    /// Every id, so parts before the expressions that hold them.
    pub(crate) fn ids(&self) -> Range<ExpressionId> {
        0..self.nodes.len() as ExpressionId
    }

    /// The top of the expression.
    #[inline]
    pub fn node(&self, id: ExpressionId) -> Node {
        self.nodes[id as usize]
    }

    /// The expressions directly inside `id`.
    #[inline]
    pub fn parts(&self, id: ExpressionId) -> &[ExpressionId] {
        match &self.nodes[id as usize] {
            Node::Connector { .. } => &[],
            &Node::Operation { first, count, .. } => {
                &self.operands[first as usize..][..count as usize]
            }
            Node::Costly { inner, .. } | Node::Tagged { inner, .. } => slice::from_ref(inner),
        }
    }

    pub(super) fn push(&mut self, node: Node) -> ExpressionId {
        let id = self.nodes.len() as ExpressionId;
        self.nodes.push(node);
        id
    }

    /// Stores the operands, and returns a node that joins them.
    pub(super) fn operation(&mut self, operator: Operator, operands: &[ExpressionId]) -> Node {
        let first = self.operands.len() as u32;
        self.operands.extend_from_slice(operands);
        Node::Operation {
            operator,
            first,
            count: operands.len() as u32,
        }
    }

    /// For every expression, whether it is or holds one that passes `test`.
    pub(crate) fn holding(&self, test: impl Fn(ExpressionId) -> bool) -> Vec<bool> {
        let mut holds: Vec<bool> = Vec::with_capacity(self.count());
        for id in self.ids() {
            let passes = test(id) || self.parts(id).iter().any(|&part| holds[part as usize]);
            holds.push(passes);
        }
        holds
    }

    /// The connectors written anywhere in `id`, in no particular order.
    pub fn connectors_in(&self, id: ExpressionId) -> Vec<(ConnectorId, Direction)> {
        let mut found = Vec::new();
        let mut seen = FxHashSet::default();
        let mut pending = vec![id];
        while let Some(expression) = pending.pop() {
            if let Node::Connector { id, direction, .. } = self.node(expression) {
                found.push((id, direction));
            }
            for &part in self.parts(expression) {
                let is_new = seen.insert(part);
                if is_new {
                    pending.push(part);
                }
            }
        }
        found
    }

    /// The connectors written in any expression, with the directions that they are written in.
    pub fn connectors_used(&self) -> BTreeSet<(ConnectorId, Direction)> {
        let mut used = BTreeSet::new();
        for &node in &self.nodes {
            if let Node::Connector { id, direction, .. } = node {
                used.insert((id, direction));
            }
        }
        used
    }

    /// Makes optional the connectors of which `is_kept` says true, and deletes those of which it says
    /// false.
    ///
    /// Ids stay valid, but no longer come in order, so the result is only for compiling.
    pub fn loosen(&mut self, is_kept: impl Fn((ConnectorId, Direction)) -> Option<bool>) {
        for expression in self.ids() {
            let node = self.node(expression);
            let Node::Connector { id, direction, .. } = node else {
                continue;
            };
            let Some(is_kept) = is_kept((id, direction)) else {
                continue;
            };
            let loosened = if is_kept {
                self.optional(node)
            } else {
                Node::NOTHING
            };
            self.nodes[expression as usize] = loosened;
        }
    }

    /// A node for `{node}`.
    fn optional(&mut self, node: Node) -> Node {
        let without = self.push(Node::NOTHING);
        let with = self.push(node);
        self.operation(Operator::Or, &[without, with])
    }
}
