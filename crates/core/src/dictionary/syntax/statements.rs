//! Reads entries, `#define` and `#include`.

use super::expressions::{Macros, read_expression};
use super::scanner::{Scanner, Token};
use crate::dictionary::expression::{ExpressionBuilder, ExpressionId};
use crate::error::Result;

/// What a dictionary is made of.
pub enum Statement<'a> {
    /// `#define key value;`
    Define {
        /// The setting's name.
        key: &'a str,
        /// What it is set to.
        value: Token<'a>,
    },
    /// `#include "file";`
    Include(Token<'a>),
    /// `word word: expression;`
    Entry {
        /// The words, and the names of word lists.
        words: Vec<Token<'a>>,
        /// What they all stand for.
        expression: ExpressionId,
    },
}

/// Reads statements from a text. Errors have a line, and the caller adds the file.
pub struct Syntax<'a> {
    scanner: Scanner<'a>,
}

impl<'a> Syntax<'a> {
    /// Starts at the beginning of `text`.
    pub fn new(text: &'a str) -> Result<Self> {
        let scanner = Scanner::new(text)?;
        Ok(Self { scanner })
    }

    /// The next statement, or nothing at the end. An entry's expression is added to `into`.
    pub fn statement(
        &mut self,
        into: &mut ExpressionBuilder,
        macros: Macros,
    ) -> Result<Option<Statement<'a>>> {
        if self.scanner.peek().is_end() {
            return Ok(None);
        }
        let statement = if self.scanner.accept("#include")? {
            self.include()?
        } else if self.scanner.accept("#define")? {
            self.define()?
        } else {
            self.entry(into, macros)?
        };
        Ok(Some(statement))
    }

    /// Reads a text that is one expression and nothing else.
    pub fn lone_expression(
        mut self,
        into: &mut ExpressionBuilder,
        macros: Macros,
    ) -> Result<ExpressionId> {
        let expression = read_expression(&mut self.scanner, into, macros)?;
        self.scanner.accept(";")?;
        if !self.scanner.peek().is_end() {
            return Err(self.scanner.unexpected("`&` or `or`"));
        }
        Ok(expression)
    }

    fn include(&mut self) -> Result<Statement<'a>> {
        let file = self.scanner.word("a file name")?;
        // Here alone the semicolon is optional.
        self.scanner.accept(";")?;
        Ok(Statement::Include(file))
    }

    fn define(&mut self) -> Result<Statement<'a>> {
        let key = self.scanner.word("a name")?.text;
        let value = self.scanner.word("a value")?;
        self.scanner.expect(";")?;
        Ok(Statement::Define { key, value })
    }

    fn entry(&mut self, into: &mut ExpressionBuilder, macros: Macros) -> Result<Statement<'a>> {
        let mut words = vec![self.scanner.word("a word")?];
        while !self.scanner.accept(":")? {
            words.push(self.scanner.word("another word or `:`")?);
        }
        let expression = read_expression(&mut self.scanner, into, macros)?;
        self.scanner.expect(";")?;
        Ok(Statement::Entry { words, expression })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn rewritten(text: &str, limit: usize) -> Result<String> {
        let mut builder = ExpressionBuilder::default();
        let id = Syntax::new(text)?.lone_expression(&mut builder, &|_| None)?;
        let mut out = String::new();
        builder.expressions().write(id, false, limit, &mut out);
        Ok(out)
    }

    #[test]
    fn an_expression_is_written_back_in_one_spelling() {
        let cases = [
            ("@hA- and {B+ | C+}", "@hA- & {B+ or C+}"),
            (
                "[A+] or [B+]-0.5 or [()]news",
                "[A+] or [B+]-0.5 or [()]news",
            ),
            ("A$ % either way", "A+ or A-"),
            ("A+ ^ B+", "(A+ & B+) or (B+ & A+)"),
            ("((A+));", "A+"),
        ];
        for (text, expected) in cases {
            assert_eq!(rewritten(text, 100).unwrap(), expected);
        }
        assert_eq!(
            rewritten("A+ & (B+ or C+ or D+)", 9).unwrap(),
            "A+ & (B+ or …)"
        );
    }

    #[test]
    fn a_mistake_is_named_and_pointed_at() {
        let cases = [
            ("A+ & B+ or C+", "are mixed at one level", "or"),
            ("A+ & <noun>", "nor an earlier entry", "<noun>"),
            ("a+", "not a well-formed connector", "a+"),
            ("[A+]100", "is not a cost", "["),
            ("(A+}", "expected `)`", "}"),
            ("\"A+", "never closed", "\""),
        ];
        for (text, cause, place) in cases {
            let error = rewritten(text, 100).unwrap_err();
            assert!(error.cause().contains(cause), "{error}");
            assert_eq!(&text[error.span().unwrap()], place);
        }
    }
}
