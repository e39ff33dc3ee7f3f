//! Adds expressions to a graph, so that equal ones are one and none is too large.

use super::graph::{ExpressionId, Expressions, Node, Operator};
use crate::dictionary::connector::{Connector, ConnectorId, MAX_CONNECTORS};
use rustc_hash::FxHashMap;

/// How deep an expression may nest once its macros are unfolded. Compiling it recurses that deep.
pub(in crate::dictionary) const MAX_DEPTH: u16 = 400;
/// How many connectors one disjunct may have. The operations on automata recurse that deep.
const MAX_DISJUNCT_LENGTH: u16 = 400;

#[derive(Clone, Copy)]
struct Size {
    /// How many operators and costs lie one inside another. A lone connector has none.
    depth: u16,
    /// In connectors.
    longest_disjunct: u16,
}

#[derive(PartialEq, Eq, Hash)]
struct OperationKey {
    operator: Operator,
    operands: Vec<ExpressionId>,
}

/// Adds expressions to a graph. Errors are causes, which the reader gives a place.
#[derive(Default)]
pub struct ExpressionBuilder {
    expressions: Expressions,
    /// For each expression.
    sizes: Vec<Size>,
    /// An operation's node only points at its operands, so it needs a key of its own.
    operations: FxHashMap<OperationKey, ExpressionId>,
    other_nodes: FxHashMap<Node, ExpressionId>,
    connectors: FxHashMap<Connector, ConnectorId>,
}

impl ExpressionBuilder {
    /// Continues a finished graph, whose ids stay valid. New expressions share its connectors, but
    /// are not compared with its nodes.
    pub fn extending(expressions: Expressions) -> Self {
        let connectors = expressions.connectors.iter().cloned();
        let mut builder = Self {
            connectors: connectors.zip(ConnectorId::all()).collect(),
            expressions,
            ..Self::default()
        };
        for id in builder.expressions.ids() {
            let size = builder.measure(id);
            builder.sizes.push(size);
        }
        builder
    }

    /// The graph so far.
    pub fn expressions(&self) -> &Expressions {
        &self.expressions
    }

    /// The graph, once nothing more is to be added.
    pub fn finish(self) -> Expressions {
        self.expressions
    }

    pub(crate) fn connector_id(&mut self, connector: Connector) -> Result<ConnectorId, String> {
        if let Some(&id) = self.connectors.get(&connector) {
            return Ok(id);
        }
        let table = &mut self.expressions.connectors;
        if table.len() >= MAX_CONNECTORS {
            return Err(format!(
                "more than the limit of {MAX_CONNECTORS} different connectors"
            ));
        }
        let id = ConnectorId::new(table.len());
        table.push(connector.clone());
        self.connectors.insert(connector, id);
        Ok(id)
    }

    /// The number of a dialect component.
    pub(crate) fn tag(&mut self, name: &str) -> u32 {
        let tags = &mut self.expressions.tags;
        if let Some(known) = tags.iter().position(|tag| tag == name) {
            return known as u32;
        }
        tags.push(name.into());
        tags.len() as u32 - 1
    }

    /// Adds any node but an operation.
    pub(crate) fn add(&mut self, node: Node) -> Result<ExpressionId, String> {
        if let Some(&id) = self.other_nodes.get(&node) {
            return Ok(id);
        }
        let id = self.push(node)?;
        self.other_nodes.insert(node, id);
        Ok(id)
    }

    /// Adds the "and" or the "or" of `operands`. The "or" of nothing has no disjunct at all.
    pub fn combine(
        &mut self,
        operator: Operator,
        operands: Vec<ExpressionId>,
    ) -> Result<ExpressionId, String> {
        if let [only] = operands[..] {
            return Ok(only);
        }
        let key = OperationKey { operator, operands };
        if let Some(&id) = self.operations.get(&key) {
            return Ok(id);
        }
        let node = self.expressions.operation(operator, &key.operands);
        let id = self.push(node)?;
        self.operations.insert(key, id);
        Ok(id)
    }

    fn push(&mut self, node: Node) -> Result<ExpressionId, String> {
        let id = self.expressions.push(node);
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

    /// The parts of `id` must have been measured.
    fn measure(&self, id: ExpressionId) -> Size {
        let mut depth: u16 = 0;
        let mut longest: u16 = 0;
        let mut total_length: u16 = 0;
        for &part in self.expressions.parts(id) {
            let size = self.sizes[part as usize];
            depth = depth.max(size.depth.saturating_add(1));
            longest = longest.max(size.longest_disjunct);
            total_length = total_length.saturating_add(size.longest_disjunct);
        }
        let longest_disjunct = match self.expressions.node(id) {
            Node::Connector { .. } => 1,
            Node::Operation {
                operator: Operator::And,
                ..
            } => total_length,
            _ => longest,
        };
        Size {
            depth,
            longest_disjunct,
        }
    }
}
