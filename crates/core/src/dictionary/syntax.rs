//! The syntax of `4.0.dict`, `4.0.affix` and tiny dictionaries: tokens, statements and expressions.

use super::connector::{Connector, Direction};
use super::expression::{ExpressionBuilder, ExpressionId, MAX_DEPTH, Node, Operator};
use crate::cost;
use crate::error::{Error, Result};
use std::ops::Range;

const MARKS: &[char] = &['(', ')', '{', '}', '[', ']', ';', ':', '&', '|', '^'];

#[derive(Clone, Debug)]
pub struct Token<'a> {
    /// Empty, and unquoted, at the end of the file.
    pub text: &'a str,
    pub quoted: bool,
    /// In bytes.
    pub span: Range<usize>,
}

impl Token<'_> {
    fn is(&self, mark: &str) -> bool {
        !self.quoted && self.text == mark
    }

    fn is_word(&self) -> bool {
        self.quoted || !(self.text.is_empty() || self.text.starts_with(MARKS))
    }

    fn describe(&self) -> String {
        if self.is("") {
            "the end".into()
        } else {
            format!("`{}`", self.text)
        }
    }
}

pub enum Statement<'a> {
    Define {
        key: &'a str,
        value: Token<'a>,
    },
    Include(Token<'a>),
    Entry {
        words: Vec<Token<'a>>,
        expression: ExpressionId,
    },
}

/// Finds the expression of an earlier entry by its exact spelling.
pub type Macros<'m> = &'m dyn Fn(&str) -> Option<ExpressionId>;

/// Reads statements from a text. Errors have a line, and the caller adds the file.
pub struct Syntax<'a> {
    text: &'a str,
    next: Token<'a>,
}

impl<'a> Syntax<'a> {
    pub fn new(text: &'a str) -> Result<Self> {
        let mut syntax = Self {
            text,
            next: Token {
                text: "",
                quoted: false,
                span: 0..0,
            },
        };
        syntax.advance()?;
        Ok(syntax)
    }

    pub fn statement(
        &mut self,
        into: &mut ExpressionBuilder,
        macros: Macros,
    ) -> Result<Option<Statement<'a>>> {
        if self.next.is("") {
            return Ok(None);
        }
        if self.accept("#include")? {
            let file = self.word("a file name")?;
            self.accept(";")?;
            return Ok(Some(Statement::Include(file)));
        }
        if self.accept("#define")? {
            let (key, value) = (self.word("a name")?.text, self.word("a value")?);
            self.expect(";")?;
            return Ok(Some(Statement::Define { key, value }));
        }
        let mut words = vec![self.word("a word")?];
        while !self.accept(":")? {
            words.push(self.word("another word or `:`")?);
        }
        let expression = self.expression(into, macros, 0)?;
        self.expect(";")?;
        Ok(Some(Statement::Entry { words, expression }))
    }

    /// Reads a text that is one expression and nothing else.
    pub fn lone_expression(
        mut self,
        into: &mut ExpressionBuilder,
        macros: Macros,
    ) -> Result<ExpressionId> {
        let expression = self.expression(into, macros, 0)?;
        self.accept(";")?;
        if self.next.is("") {
            Ok(expression)
        } else {
            Err(self.unexpected("`&` or `or`"))
        }
    }

    fn expression(
        &mut self,
        into: &mut ExpressionBuilder,
        macros: Macros,
        depth: u16,
    ) -> Result<ExpressionId> {
        let start = self.next.span.clone();
        if depth > MAX_DEPTH / 2 {
            return Err(self.error(
                format!("brackets nest deeper than the limit of {}", MAX_DEPTH / 2),
                start,
            ));
        }
        let (mut parts, mut operator) = (vec![self.operand(into, macros, depth)?], None);
        loop {
            let found = match self.next.text {
                _ if self.next.quoted => break,
                "&" | "and" | "^" | "sym" => Operator::And,
                "or" | "|" => Operator::Or,
                _ => break,
            };
            let sign = self.advance()?;
            if *operator.get_or_insert(found) != found {
                return Err(self
                    .error("`&` and `or` are mixed at one level".into(), sign.span)
                    .with_hint("add parentheses, as in `(A+ & B+) or C+`"));
            }
            let mut part = self.operand(into, macros, depth)?;
            if matches!(sign.text, "^" | "sym") {
                let earlier = std::mem::take(&mut parts);
                part = either_order(into, earlier, part)
                    .map_err(|cause| self.error(cause, sign.span))?;
            }
            parts.push(part);
        }
        into.combine(operator.unwrap_or(Operator::And), parts)
            .map_err(|cause| self.error(cause, start))
    }

    fn operand(
        &mut self,
        into: &mut ExpressionBuilder,
        macros: Macros,
        depth: u16,
    ) -> Result<ExpressionId> {
        let span = self.next.span.clone();
        let Some((open, close)) = [("(", ")"), ("{", "}"), ("[", "]")]
            .into_iter()
            .find(|(open, _)| self.next.is(open))
        else {
            let word = self.word("a connector, a macro or an opening bracket")?;
            return self.connector_or_macro(&word, into, macros);
        };
        self.advance()?;
        let empty = into
            .combine(Operator::And, Vec::new())
            .map_err(|cause| self.error(cause, span.clone()))?;
        let inner = if self.next.is(close) {
            empty
        } else {
            self.expression(into, macros, depth + 1)?
        };
        self.expect(close)?;
        let built = match open {
            "(" => Ok(inner),
            "{" => into.combine(Operator::Or, vec![empty, inner]),
            _ if !self.next.is_word() || matches!(self.next.text, "or" | "and" | "sym") => into
                .add(Node::Costly {
                    cost: cost::UNIT,
                    inner,
                }),
            _ => match self.advance()?.text {
                tag if tag.starts_with(char::is_alphabetic) => {
                    let tag = into.tag(tag);
                    into.add(Node::Tagged { tag, inner })
                }
                amount => cost::parse(amount)
                    .ok_or_else(|| format!("`{amount}` is not a cost between -99.9999 and 99.9999"))
                    .and_then(|cost| into.add(Node::Costly { cost, inner })),
            },
        };
        built.map_err(|cause| self.error(cause, span))
    }

    fn connector_or_macro(
        &self,
        word: &Token,
        into: &mut ExpressionBuilder,
        macros: Macros,
    ) -> Result<ExpressionId> {
        let error = |cause: String| self.error(cause, word.span.clone());
        let directions: &[Direction] = match word.text.chars().next_back() {
            Some('+') => &[Direction::Right],
            Some('-') => &[Direction::Left],
            Some('$') => &[Direction::Right, Direction::Left],
            _ => {
                return macros(word.text).ok_or_else(|| {
                    error(format!("`{}` is neither a connector nor an earlier entry", word.text))
                        .with_hint("a connector ends in + (links to the right) or - (links to the left), as in `CO+`")
                });
            }
        };
        let (multi, spelling) = (
            word.text.starts_with('@'),
            &word.text[..word.text.len() - 1],
        );
        let connector = Connector::parse(spelling.strip_prefix('@').unwrap_or(spelling))
            .ok_or_else(|| {
                error(format!("`{}` is not a well-formed connector", word.text)).with_hint(
                    "write capitals, then at most nine small letters, digits or *, then + or -",
                )
            })?;
        let id = into.connector_id(connector).map_err(error)?;
        let nodes = directions.iter().map(|&direction| {
            into.add(Node::Connector {
                id,
                direction,
                multi,
            })
        });
        let nodes = nodes.collect::<Result<_, _>>().map_err(error)?;
        into.combine(Operator::Or, nodes).map_err(error)
    }

    fn word(&mut self, wanted: &str) -> Result<Token<'a>> {
        if self.next.is_word() {
            self.advance()
        } else {
            Err(self.unexpected(wanted))
        }
    }

    fn accept(&mut self, mark: &str) -> Result<bool> {
        if self.next.is(mark) {
            self.advance().map(|_| true)
        } else {
            Ok(false)
        }
    }

    fn expect(&mut self, mark: &str) -> Result<()> {
        if self.accept(mark)? {
            Ok(())
        } else {
            Err(self.unexpected(&format!("`{mark}`")))
        }
    }

    fn unexpected(&self, wanted: &str) -> Error {
        self.error(
            format!("expected {wanted}, found {}", self.next.describe()),
            self.next.span.clone(),
        )
        .with_hint("an entry reads `word word: A+ & (B- or C-);`")
    }

    pub fn error(&self, cause: String, span: Range<usize>) -> Error {
        Error::new(cause).at(self.text, span)
    }

    /// Returns the next token, and scans the one after it.
    fn advance(&mut self) -> Result<Token<'a>> {
        let is_gap = |c: char| c.is_whitespace() || matches!(c, '\u{200B}' | '\u{FEFF}');
        let mut rest = self.text[self.next.span.end..].trim_start_matches(is_gap);
        while rest.starts_with('%') {
            rest = rest
                .split_once('\n')
                .map_or("", |(_, after)| after)
                .trim_start_matches(is_gap);
        }
        let start = self.text.len() - rest.len();
        let scanned = if let Some(inside) = rest.strip_prefix('"') {
            let closes = |&(at, _): &(usize, &str)| {
                inside[at + 1..]
                    .chars()
                    .next()
                    .is_none_or(|c| is_gap(c) || c == ':' || c == ';')
            };
            let Some((length, _)) = inside.match_indices('"').find(closes) else {
                return Err(self.error(
                    "this quotation mark is never closed".into(),
                    start..start + 1,
                ));
            };
            Token {
                text: &inside[..length],
                quoted: true,
                span: start..start + length + 2,
            }
        } else {
            let ends_word = |c: char| is_gap(c) || c == '%' || MARKS.contains(&c);
            let length = if rest.starts_with(MARKS) {
                1
            } else {
                rest.find(ends_word).unwrap_or(rest.len())
            };
            Token {
                text: &rest[..length],
                quoted: false,
                span: start..start + length,
            }
        };
        Ok(std::mem::replace(&mut self.next, scanned))
    }
}

fn either_order(
    into: &mut ExpressionBuilder,
    earlier: Vec<ExpressionId>,
    b: ExpressionId,
) -> Result<ExpressionId, String> {
    let a = into.combine(Operator::And, earlier)?;
    let orders = vec![
        into.combine(Operator::And, vec![a, b])?,
        into.combine(Operator::And, vec![b, a])?,
    ];
    into.combine(Operator::Or, orders)
}
