//! Cuts a dictionary's text into words and marks.

use crate::error::{Error, Result};
use std::mem;
use std::ops::Range;

/// Each is a token by itself.
const MARKS: &[char] = &['(', ')', '{', '}', '[', ']', ';', ':', '&', '|', '^'];
const COMMENT_SIGN: char = '%';
const ZERO_WIDTH_SPACE: char = '\u{200B}';
const BYTE_ORDER_MARK: char = '\u{FEFF}';

/// A word or a mark of a dictionary's text.
#[derive(Clone, Debug, Default)]
pub struct Token<'a> {
    /// Without its quotes. Empty, and unquoted, at the end of the file.
    pub text: &'a str,
    /// Whether it stood in quotes, which make a word of anything.
    pub quoted: bool,
    /// In bytes of the file, with its quotes.
    pub span: Range<usize>,
}

impl Token<'_> {
    /// Whether this is the given mark or keyword.
    pub(super) fn is(&self, mark: &str) -> bool {
        !self.quoted && self.text == mark
    }

    pub(super) fn is_end(&self) -> bool {
        self.is("")
    }

    pub(super) fn is_word(&self) -> bool {
        self.quoted || (!self.text.is_empty() && !self.text.starts_with(MARKS))
    }

    fn describe(&self) -> String {
        if self.is_end() {
            "the end".into()
        } else {
            format!("`{}`", self.text)
        }
    }
}

/// Reads a text with one token of lookahead. Errors have a line, and the caller adds the file.
pub(super) struct Scanner<'a> {
    text: &'a str,
    next: Token<'a>,
}

impl<'a> Scanner<'a> {
    pub(super) fn new(text: &'a str) -> Result<Self> {
        let mut scanner = Self {
            text,
            next: Token::default(),
        };
        scanner.advance()?;
        Ok(scanner)
    }

    pub(super) fn peek(&self) -> &Token<'a> {
        &self.next
    }

    /// Takes the next token, which must be a word. `wanted` describes it for the error.
    pub(super) fn word(&mut self, wanted: &str) -> Result<Token<'a>> {
        if !self.next.is_word() {
            return Err(self.unexpected(wanted));
        }
        self.advance()
    }

    /// Takes the next token if it is `mark`, and says whether it was.
    pub(super) fn accept(&mut self, mark: &str) -> Result<bool> {
        if !self.next.is(mark) {
            return Ok(false);
        }
        self.advance()?;
        Ok(true)
    }

    pub(super) fn expect(&mut self, mark: &str) -> Result<()> {
        if !self.accept(mark)? {
            return Err(self.unexpected(&format!("`{mark}`")));
        }
        Ok(())
    }

    pub(super) fn unexpected(&self, wanted: &str) -> Error {
        let cause = format!("expected {wanted}, found {}", self.next.describe());
        self.error(cause, &self.next.span)
            .with_hint("an entry reads `word word: A+ & (B- or C-);`")
    }

    pub(super) fn error(&self, cause: impl Into<String>, span: &Range<usize>) -> Error {
        Error::new(cause).at(self.text, span.clone())
    }

    /// Returns the next token, and scans the one after it.
    pub(super) fn advance(&mut self) -> Result<Token<'a>> {
        let rest = skip_gaps_and_comments(&self.text[self.next.span.end..]);
        let start = self.text.len() - rest.len();
        let scanned = if rest.starts_with('"') {
            self.quoted_token(start)?
        } else {
            self.bare_token(start)
        };
        Ok(mem::replace(&mut self.next, scanned))
    }

    /// There are no escapes. A quotation mark closes the token only if a gap, `:` or `;` follows it,
    /// so `"""` is the mark itself.
    fn quoted_token(&self, opening: usize) -> Result<Token<'a>> {
        let inside = &self.text[opening + 1..];
        for (length, _) in inside.match_indices('"') {
            let following = inside[length + 1..].chars().next();
            if following.is_none_or(|c| is_gap(c) || c == ':' || c == ';') {
                let closing = opening + 1 + length;
                return Ok(Token {
                    text: &inside[..length],
                    quoted: true,
                    span: opening..closing + 1,
                });
            }
        }
        Err(self.error(
            "this quotation mark is never closed",
            &(opening..opening + 1),
        ))
    }

    fn bare_token(&self, start: usize) -> Token<'a> {
        let rest = &self.text[start..];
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
    }
}

fn is_gap(c: char) -> bool {
    c.is_whitespace() || c == ZERO_WIDTH_SPACE || c == BYTE_ORDER_MARK
}

fn ends_word(c: char) -> bool {
    is_gap(c) || c == COMMENT_SIGN || MARKS.contains(&c)
}

fn skip_gaps_and_comments(text: &str) -> &str {
    let mut rest = text.trim_start_matches(is_gap);
    while rest.starts_with(COMMENT_SIGN) {
        let (_comment, after) = rest.split_once('\n').unwrap_or((rest, ""));
        rest = after.trim_start_matches(is_gap);
    }
    rest
}
