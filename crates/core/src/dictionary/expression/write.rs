//! Writes an expression back in the syntax of a dictionary.

use super::graph::{ExpressionId, Expressions, Node, Operator};
use crate::cost;

impl Expressions {
    /// Appends `id` in dictionary syntax, giving up with `…` once `out` has `limit` bytes.
    ///
    /// If it is `nested` among other operands, an operation gets parentheses.
    pub fn write(&self, id: ExpressionId, nested: bool, limit: usize, out: &mut String) {
        let mut writer = Writer {
            expressions: self,
            limit,
            out,
        };
        writer.expression(id, nested);
    }
}

struct Writer<'a> {
    expressions: &'a Expressions,
    /// With its macros unfolded, a verb's expression would fill many screens.
    limit: usize,
    out: &'a mut String,
}

impl Writer<'_> {
    fn is_full(&self) -> bool {
        self.out.len() >= self.limit
    }

    fn expression(&mut self, id: ExpressionId, nested: bool) {
        if self.is_full() {
            self.out.push('…');
            return;
        }
        let expressions = self.expressions;
        match expressions.node(id) {
            Node::Connector {
                id,
                direction,
                multi,
            } => {
                if multi {
                    self.out.push('@');
                }
                self.out.push_str(&expressions.connectors[id].to_string());
                self.out.push(direction.sign());
            }
            Node::Operation { operator, .. } => {
                self.operation(operator, expressions.parts(id), nested)
            }
            Node::Costly { cost, inner } => {
                self.in_square_brackets(inner);
                if cost != cost::UNIT {
                    self.out.push_str(&cost::to_f64(cost).to_string());
                }
            }
            Node::Tagged { tag, inner } => {
                self.in_square_brackets(inner);
                self.out.push_str(&expressions.tags[tag as usize]);
            }
        }
    }

    fn in_square_brackets(&mut self, inner: ExpressionId) {
        self.out.push('[');
        self.expression(inner, false);
        self.out.push(']');
    }

    fn operation(&mut self, operator: Operator, parts: &[ExpressionId], nested: bool) {
        if operator == Operator::Or
            && let [first, rest @ ..] = parts
            && self.is_nothing(*first)
        {
            self.out.push('{');
            self.operands(operator, rest);
            self.out.push('}');
        } else if nested || parts.is_empty() {
            self.out.push('(');
            self.operands(operator, parts);
            self.out.push(')');
        } else {
            self.operands(operator, parts);
        }
    }

    fn operands(&mut self, operator: Operator, parts: &[ExpressionId]) {
        let separator = match operator {
            Operator::And => " & ",
            Operator::Or => " or ",
        };
        for (index, &part) in parts.iter().enumerate() {
            if index > 0 {
                self.out.push_str(separator);
            }
            // One `…` stands for all the operands that are left.
            if self.is_full() {
                self.out.push('…');
                return;
            }
            self.expression(part, parts.len() > 1);
        }
    }

    /// Whether the expression is `()`.
    fn is_nothing(&self, id: ExpressionId) -> bool {
        matches!(
            self.expressions.node(id),
            Node::Operation {
                operator: Operator::And,
                count: 0,
                ..
            }
        )
    }
}
