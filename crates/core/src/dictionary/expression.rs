//! Dictionary expressions, stored as one graph in which equal parts are shared.

use super::connector::{Connector, ConnectorId, Direction, MAX_CONNECTORS};
use crate::cost::{self, Cost};
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

/// How deep an expression may nest once its macros are unfolded.
pub const MAX_DEPTH: u16 = 400;
/// How many connectors one disjunct may have.
const MAX_DISJUNCT_LENGTH: u16 = 400;

/// An index into [`Expressions`]. Operands always have smaller ids than their expression.
pub type ExpressionId = u32;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Operator {
    And,
    Or,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Node {
    Connector {
        id: ConnectorId,
        direction: Direction,
        multi: bool,
    },
    /// `()` is the "and" of nothing.
    Operation {
        operator: Operator,
        first: u32,
        count: u32,
    },
    Costly {
        cost: Cost,
        inner: ExpressionId,
    },
    /// Costs what the dialect says of `Expressions::tags[tag]`.
    Tagged {
        tag: u32,
        inner: ExpressionId,
    },
}

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Expressions {
    nodes: Vec<Node>,
    operands: Vec<ExpressionId>,
    pub connectors: Vec<Connector>,
    pub tags: Vec<String>,
}

impl Expressions {
    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn node(&self, id: ExpressionId) -> Node {
        self.nodes[id as usize]
    }

    /// The expressions directly inside `id`.
    pub fn parts(&self, id: ExpressionId) -> &[ExpressionId] {
        match &self.nodes[id as usize] {
            Node::Connector { .. } => &[],
            &Node::Operation { first, count, .. } => {
                &self.operands[first as usize..][..count as usize]
            }
            Node::Costly { inner, .. } | Node::Tagged { inner, .. } => std::slice::from_ref(inner),
        }
    }

    /// For every expression, whether it is or holds one that passes `test`.
    pub fn holding(&self, test: impl Fn(ExpressionId) -> bool) -> Vec<bool> {
        let mut holds: Vec<bool> = Vec::with_capacity(self.len());
        for id in 0..self.len() as ExpressionId {
            holds.push(test(id) || self.parts(id).iter().any(|&part| holds[part as usize]));
        }
        holds
    }

    /// The connectors written anywhere in `id`, in no particular order.
    pub fn connectors_in(&self, id: ExpressionId) -> Vec<(ConnectorId, Direction)> {
        let (mut seen, mut pending, mut found) =
            (rustc_hash::FxHashSet::default(), vec![id], Vec::new());
        while let Some(id) = pending.pop() {
            if let Node::Connector { id, direction, .. } = self.node(id) {
                found.push((id, direction));
            }
            pending.extend(self.parts(id).iter().filter(|&&part| seen.insert(part)));
        }
        found
    }

    pub fn connectors_used(&self) -> std::collections::BTreeSet<(ConnectorId, Direction)> {
        let used = |node: &Node| {
            if let Node::Connector { id, direction, .. } = *node {
                Some((id, direction))
            } else {
                None
            }
        };
        self.nodes.iter().filter_map(used).collect()
    }

    /// Makes optional the connectors of which `is_kept` says true, and deletes those of which it says false.
    ///
    /// Ids stay valid, but no longer come in order, so the result is only for compiling.
    pub fn loosen(&mut self, is_kept: impl Fn((ConnectorId, Direction)) -> Option<bool>) {
        let nothing = Node::Operation {
            operator: Operator::And,
            first: 0,
            count: 0,
        };
        for at in 0..self.nodes.len() {
            let node @ Node::Connector { id, direction, .. } = self.nodes[at] else {
                continue;
            };
            self.nodes[at] = match is_kept((id, direction)) {
                None => node,
                Some(false) => nothing,
                Some(true) => {
                    let (first, added) =
                        (self.operands.len() as u32, self.nodes.len() as ExpressionId);
                    self.nodes.extend([nothing, node]);
                    self.operands.extend([added, added + 1]);
                    Node::Operation {
                        operator: Operator::Or,
                        first,
                        count: 2,
                    }
                }
            };
        }
    }

    /// Appends `id` in dictionary syntax, giving up with `…` once `out` has `limit` bytes.
    pub fn write(&self, id: ExpressionId, nested: bool, limit: usize, out: &mut String) {
        match self.node(id) {
            _ if out.len() >= limit => out.push('…'),
            Node::Connector {
                id,
                direction,
                multi,
            } => {
                let at = if multi { "@" } else { "" };
                out.push_str(&format!("{at}{}{}", self.connectors[id], direction.sign()));
            }
            Node::Operation { operator, .. } => {
                let (brackets, parts) = match self.parts(id) {
                    [first, rest @ ..] if operator == Operator::Or && self.is_empty(*first) => {
                        (["{", "}"], rest)
                    }
                    parts => (
                        if nested || parts.is_empty() {
                            ["(", ")"]
                        } else {
                            ["", ""]
                        },
                        parts,
                    ),
                };
                out.push_str(brackets[0]);
                for (index, &part) in parts.iter().enumerate() {
                    if index > 0 {
                        out.push_str(if operator == Operator::And {
                            " & "
                        } else {
                            " or "
                        });
                    }
                    let exhausted = out.len() >= limit;
                    self.write(part, parts.len() > 1, limit, out);
                    if exhausted {
                        break;
                    }
                }
                out.push_str(brackets[1]);
            }
            node @ (Node::Costly { inner, .. } | Node::Tagged { inner, .. }) => {
                out.push('[');
                self.write(inner, false, limit, out);
                out.push(']');
                match node {
                    Node::Costly { cost, .. } if cost != cost::UNIT => {
                        out.push_str(&cost::to_f64(cost).to_string())
                    }
                    Node::Tagged { tag, .. } => out.push_str(&self.tags[tag as usize]),
                    _ => {}
                }
            }
        }
    }

    fn is_empty(&self, id: ExpressionId) -> bool {
        matches!(
            self.node(id),
            Node::Operation {
                operator: Operator::And,
                count: 0,
                ..
            }
        )
    }
}

#[derive(Clone, Copy, Default)]
struct Size {
    depth: u16,
    longest_disjunct: u16,
}

/// Adds expressions to a graph. Errors are causes, which the reader gives a place.
#[derive(Default)]
pub struct ExpressionBuilder {
    expressions: Expressions,
    sizes: Vec<Size>,
    leaves: FxHashMap<Node, ExpressionId>,
    operations: FxHashMap<(Operator, Vec<ExpressionId>), ExpressionId>,
    connectors: FxHashMap<Connector, ConnectorId>,
}

impl ExpressionBuilder {
    /// Continues a finished graph, whose ids stay valid.
    pub fn extending(expressions: Expressions) -> Self {
        let connectors = expressions
            .connectors
            .iter()
            .cloned()
            .zip(ConnectorId::all())
            .collect();
        let mut builder = Self {
            expressions,
            connectors,
            ..Self::default()
        };
        for id in 0..builder.expressions.len() as ExpressionId {
            builder.sizes.push(builder.measure(id));
        }
        builder
    }

    pub fn expressions(&self) -> &Expressions {
        &self.expressions
    }

    pub fn finish(self) -> Expressions {
        self.expressions
    }

    pub fn connector_id(&mut self, connector: Connector) -> Result<ConnectorId, String> {
        if let Some(&id) = self.connectors.get(&connector) {
            return Ok(id);
        }
        let table = &mut self.expressions.connectors;
        if table.len() >= MAX_CONNECTORS {
            return Err(format!(
                "more than the limit of {MAX_CONNECTORS} different connectors"
            ));
        }
        table.push(connector.clone());
        Ok(*self
            .connectors
            .entry(connector)
            .or_insert(ConnectorId::new(table.len() - 1)))
    }

    pub fn tag(&mut self, name: &str) -> u32 {
        let tags = &mut self.expressions.tags;
        tags.iter().position(|tag| tag == name).unwrap_or_else(|| {
            tags.push(name.into());
            tags.len() - 1
        }) as u32
    }

    /// Adds any node but an operation.
    pub fn add(&mut self, node: Node) -> Result<ExpressionId, String> {
        if let Some(&id) = self.leaves.get(&node) {
            return Ok(id);
        }
        let id = self.push(node)?;
        self.leaves.insert(node, id);
        Ok(id)
    }

    pub fn combine(
        &mut self,
        operator: Operator,
        parts: Vec<ExpressionId>,
    ) -> Result<ExpressionId, String> {
        if let [only] = parts[..] {
            return Ok(only);
        }
        let key = (operator, parts);
        if let Some(&id) = self.operations.get(&key) {
            return Ok(id);
        }
        let first = self.expressions.operands.len() as u32;
        self.expressions.operands.extend(&key.1);
        let id = self.push(Node::Operation {
            operator,
            first,
            count: key.1.len() as u32,
        })?;
        self.operations.insert(key, id);
        Ok(id)
    }

    fn push(&mut self, node: Node) -> Result<ExpressionId, String> {
        let id = self.expressions.len() as ExpressionId;
        self.expressions.nodes.push(node);
        let size = self.measure(id);
        self.sizes.push(size);
        if size.depth > MAX_DEPTH {
            return Err(format!(
                "with its macros, this expression nests deeper than the limit of {MAX_DEPTH}"
            ));
        }
        if size.longest_disjunct > MAX_DISJUNCT_LENGTH {
            return Err(format!(
                "this expression joins more than the limit of {MAX_DISJUNCT_LENGTH} connectors"
            ));
        }
        Ok(id)
    }

    fn measure(&self, id: ExpressionId) -> Size {
        let parts = self
            .expressions
            .parts(id)
            .iter()
            .map(|&part| self.sizes[part as usize]);
        let lengths = parts.clone().map(|size| size.longest_disjunct);
        let longest_disjunct = match self.expressions.node(id) {
            Node::Connector { .. } => 1,
            Node::Operation {
                operator: Operator::And,
                ..
            } => lengths.fold(0, u16::saturating_add),
            _ => lengths.max().unwrap_or(0),
        };
        Size {
            depth: parts
                .map(|size| size.depth)
                .max()
                .unwrap_or(0)
                .saturating_add(1),
            longest_disjunct,
        }
    }
}
