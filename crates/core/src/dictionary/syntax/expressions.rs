//! Reads an expression, by recursive descent.

use super::scanner::{Scanner, Token};
use crate::cost;
use crate::dictionary::connector::{Connector, Direction};
use crate::dictionary::expression::{ExpressionBuilder, ExpressionId, MAX_DEPTH, Node, Operator};
use crate::error::Result;

/// One pair of brackets may add two levels to an expression: its own, and an operator inside it.
const MAX_BRACKET_DEPTH: u16 = MAX_DEPTH / 2;

/// Finds the expression of an earlier entry by its exact spelling.
pub type Macros<'m> = &'m dyn Fn(&str) -> Option<ExpressionId>;

/// Reads as much as makes one expression, and adds it to `builder`.
pub(super) fn read_expression(
    scanner: &mut Scanner,
    builder: &mut ExpressionBuilder,
    macros: Macros,
) -> Result<ExpressionId> {
    let mut reader = Reader {
        scanner,
        builder,
        macros,
    };
    reader.expression(0)
}

/// What stands between two operands.
#[derive(Clone, Copy, PartialEq)]
enum Joint {
    And,
    /// An "and" whose operands may come in either order.
    Symmetric,
    Or,
}

impl Joint {
    fn spelt(text: &str) -> Option<Self> {
        match text {
            "&" | "and" => Some(Self::And),
            "^" | "sym" => Some(Self::Symmetric),
            "|" | "or" => Some(Self::Or),
            _ => None,
        }
    }

    fn operator(self) -> Operator {
        match self {
            Self::And | Self::Symmetric => Operator::And,
            Self::Or => Operator::Or,
        }
    }
}

#[derive(Clone, Copy)]
enum Bracket {
    /// Only groups.
    Round,
    /// Makes optional.
    Curly,
    /// Adds a cost.
    Square,
}

impl Bracket {
    fn opened_by(token: &Token) -> Option<Self> {
        if token.quoted {
            return None;
        }
        match token.text {
            "(" => Some(Self::Round),
            "{" => Some(Self::Curly),
            "[" => Some(Self::Square),
            _ => None,
        }
    }

    fn closing(self) -> &'static str {
        match self {
            Self::Round => ")",
            Self::Curly => "}",
            Self::Square => "]",
        }
    }
}

/// In its methods, `depth` is the number of brackets that are open.
struct Reader<'r, 'a> {
    scanner: &'r mut Scanner<'a>,
    builder: &'r mut ExpressionBuilder,
    macros: Macros<'r>,
}

impl<'a> Reader<'_, 'a> {
    /// Operands with one operator between them all. There is no precedence.
    fn expression(&mut self, depth: u16) -> Result<ExpressionId> {
        let start = self.scanner.peek().span.clone();
        if depth > MAX_BRACKET_DEPTH {
            let cause = format!("brackets nest deeper than the limit of {MAX_BRACKET_DEPTH}");
            return Err(self.scanner.error(cause, &start));
        }

        let mut operands = vec![self.operand(depth)?];
        let mut operator = None;
        while let Some(joint) = self.next_joint() {
            let sign = self.scanner.advance()?;
            if operator.is_some_and(|earlier| earlier != joint.operator()) {
                let error = self
                    .scanner
                    .error("`&` and `or` are mixed at one level", &sign.span);
                return Err(error.with_hint("add parentheses, as in `(A+ & B+) or C+`"));
            }
            operator = Some(joint.operator());

            let operand = self.operand(depth)?;
            if joint == Joint::Symmetric {
                let both_orders = self
                    .either_order(operands, operand)
                    .map_err(|cause| self.scanner.error(cause, &sign.span))?;
                operands = vec![both_orders];
            } else {
                operands.push(operand);
            }
        }
        self.builder
            .combine(operator.unwrap_or(Operator::And), operands)
            .map_err(|cause| self.scanner.error(cause, &start))
    }

    fn next_joint(&self) -> Option<Joint> {
        let token = self.scanner.peek();
        if token.quoted {
            return None;
        }
        Joint::spelt(token.text)
    }

    /// `(a & b) or (b & a)`, where `a` is the "and" of all the `earlier` operands.
    fn either_order(
        &mut self,
        earlier: Vec<ExpressionId>,
        b: ExpressionId,
    ) -> Result<ExpressionId, String> {
        let a = self.builder.combine(Operator::And, earlier)?;
        let a_first = self.builder.combine(Operator::And, vec![a, b])?;
        let b_first = self.builder.combine(Operator::And, vec![b, a])?;
        self.builder.combine(Operator::Or, vec![a_first, b_first])
    }

    fn operand(&mut self, depth: u16) -> Result<ExpressionId> {
        if let Some(bracket) = Bracket::opened_by(self.scanner.peek()) {
            return self.bracketed(bracket, depth);
        }
        let word = self
            .scanner
            .word("a connector, a macro or an opening bracket")?;
        match word.text.chars().next_back() {
            Some('+') => self.connector(&word, &[Direction::Right]),
            Some('-') => self.connector(&word, &[Direction::Left]),
            Some('$') => self.connector(&word, &[Direction::Right, Direction::Left]),
            _ => self.earlier_entry(&word),
        }
    }

    fn bracketed(&mut self, bracket: Bracket, depth: u16) -> Result<ExpressionId> {
        let opening = self.scanner.advance()?;
        let nothing = self
            .builder
            .combine(Operator::And, Vec::new())
            .map_err(|cause| self.scanner.error(cause, &opening.span))?;
        let inner = if self.scanner.peek().is(bracket.closing()) {
            nothing
        } else {
            self.expression(depth + 1)?
        };
        self.scanner.expect(bracket.closing())?;

        let built = match bracket {
            Bracket::Round => Ok(inner),
            Bracket::Curly => self.builder.combine(Operator::Or, vec![nothing, inner]),
            Bracket::Square => {
                let price = self.price()?;
                self.priced(inner, price)
            }
        };
        built.map_err(|cause| self.scanner.error(cause, &opening.span))
    }

    /// Takes the number or the tag after `]`, if there is one.
    fn price(&mut self) -> Result<Option<&'a str>> {
        let next = self.scanner.peek();
        if !next.is_word() || matches!(next.text, "or" | "and" | "sym") {
            return Ok(None);
        }
        Ok(Some(self.scanner.advance()?.text))
    }

    /// `[inner]price`.
    fn priced(&mut self, inner: ExpressionId, price: Option<&str>) -> Result<ExpressionId, String> {
        let Some(price) = price else {
            let cost = cost::UNIT;
            return self.builder.add(Node::Costly { cost, inner });
        };
        if price.starts_with(char::is_alphabetic) {
            let tag = self.builder.tag(price);
            return self.builder.add(Node::Tagged { tag, inner });
        }
        let Some(cost) = cost::parse(price) else {
            return Err(format!(
                "`{price}` is not a cost between -99.9999 and 99.9999"
            ));
        };
        self.builder.add(Node::Costly { cost, inner })
    }

    fn earlier_entry(&self, word: &Token) -> Result<ExpressionId> {
        if let Some(expression) = (self.macros)(word.text) {
            return Ok(expression);
        }
        let cause = format!(
            "`{}` is neither a connector nor an earlier entry",
            word.text
        );
        let hint =
            "a connector ends in + (links to the right) or - (links to the left), as in `CO+`";
        Err(self.scanner.error(cause, &word.span).with_hint(hint))
    }

    /// `word` ends in the sign that allows these `directions`.
    fn connector(&mut self, word: &Token, directions: &[Direction]) -> Result<ExpressionId> {
        let unsigned = &word.text[..word.text.len() - 1];
        let multi = unsigned.starts_with('@');
        let spelling = unsigned.strip_prefix('@').unwrap_or(unsigned);
        let Some(connector) = Connector::parse(spelling) else {
            let cause = format!("`{}` is not a well-formed connector", word.text);
            let hint = "write capitals, then at most nine small letters, digits or *, then + or -";
            return Err(self.scanner.error(cause, &word.span).with_hint(hint));
        };
        self.in_any_direction(connector, multi, directions)
            .map_err(|cause| self.scanner.error(cause, &word.span))
    }

    fn in_any_direction(
        &mut self,
        connector: Connector,
        multi: bool,
        directions: &[Direction],
    ) -> Result<ExpressionId, String> {
        let id = self.builder.connector_id(connector)?;
        let mut choices = Vec::with_capacity(directions.len());
        for &direction in directions {
            choices.push(self.builder.add(Node::Connector {
                id,
                direction,
                multi,
            })?);
        }
        self.builder.combine(Operator::Or, choices)
    }
}
