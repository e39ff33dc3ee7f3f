//! The one error type, and how it points into a file.

mod quote;
mod spelling;

pub use spelling::suggest;

use crate::text::printable;
use quote::Quote;
use std::cmp::Ordering;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::{fmt, io, mem};

/// A result whose error is an [`Error`], unless another is named.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// A file that cannot be read or understood, or a setting that cannot be used.
///
/// A sentence that does not parse is no error: its analysis has a status.
#[derive(Clone)]
pub struct Error(Box<Details>);

/// What an [`Error`] is about, for a program that treats some errors differently.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A file or folder cannot be read or written.
    Io,
    /// A dictionary is missing or malformed.
    Dictionary,
    /// A rule file or a tiny dictionary has a mistake.
    Rules,
    /// A corpus or another data file is malformed.
    Input,
    /// An option cannot be used.
    Setting,
    /// A dictionary cannot be downloaded or installed.
    Install,
    /// None of the above. A later release may give such an error a kind of its own.
    Other,
}

/// Kept in a box, so that a `Result` stays small.
#[derive(Clone)]
struct Details {
    kind: ErrorKind,
    cause: String,
    hint: Option<String>,
    file: Option<PathBuf>,
    line: Option<usize>,
    quote: Option<Quote>,
    /// In bytes of the file.
    span: Option<Range<usize>>,
    /// Further mistakes found in the same run.
    others: Vec<Error>,
}

impl Error {
    /// An error of the kind `Other`.
    #[doc(hidden)]
    pub fn new(cause: impl Into<String>) -> Self {
        Self(Box::new(Details {
            kind: ErrorKind::Other,
            cause: cause.into(),
            hint: None,
            file: None,
            line: None,
            quote: None,
            span: None,
            others: Vec::new(),
        }))
    }

    /// An error of the kind `Dictionary`.
    #[doc(hidden)]
    pub fn dictionary(cause: impl Into<String>) -> Self {
        Self::new(cause).with_kind(ErrorKind::Dictionary)
    }

    /// An error of the kind `Rules`.
    #[doc(hidden)]
    pub fn rules(cause: impl Into<String>) -> Self {
        Self::new(cause).with_kind(ErrorKind::Rules)
    }

    /// An error of the kind `Input`.
    #[doc(hidden)]
    pub fn input(cause: impl Into<String>) -> Self {
        Self::new(cause).with_kind(ErrorKind::Input)
    }

    /// An error of the kind `Setting`.
    #[doc(hidden)]
    pub fn setting(cause: impl Into<String>) -> Self {
        Self::new(cause).with_kind(ErrorKind::Setting)
    }

    /// An error of the kind `Install`.
    #[doc(hidden)]
    pub fn install(cause: impl Into<String>) -> Self {
        Self::new(cause).with_kind(ErrorKind::Install)
    }

    /// Sets the kind.
    #[doc(hidden)]
    pub fn with_kind(mut self, kind: ErrorKind) -> Self {
        self.0.kind = kind;
        self
    }

    /// Gives `kind` to this error and to those gathered with it, unless they have a kind already.
    #[doc(hidden)]
    pub fn or_kind(mut self, kind: ErrorKind) -> Self {
        if self.0.kind == ErrorKind::Other {
            self.0.kind = kind;
        }
        let others = mem::take(&mut self.0.others);
        for other in others {
            self.0.others.push(other.or_kind(kind));
        }
        self
    }

    /// One error that reports them all, each once and in the order of their places.
    #[doc(hidden)]
    pub fn gathered(mut errors: Vec<Self>) -> Option<Self> {
        if errors.is_empty() {
            return None;
        }
        errors.sort_by(Self::compare_places);
        errors.dedup_by(|later, earlier| later.repeats(earlier));
        let mut first = errors.remove(0);
        first.0.others = errors;
        Some(first)
    }

    fn compare_places(&self, other: &Self) -> Ordering {
        self.file()
            .cmp(&other.file())
            .then(self.line().cmp(&other.line()))
            .then(self.cause().cmp(other.cause()))
    }

    fn repeats(&self, other: &Self) -> bool {
        self.file() == other.file() && self.span() == other.span() && self.cause() == other.cause()
    }

    /// The mistakes that were gathered, one by one.
    #[doc(hidden)]
    pub fn each(mut self) -> Vec<Self> {
        let mut all = mem::take(&mut self.0.others);
        all.insert(0, self);
        all
    }

    /// The bytes of the file that the error points at.
    #[doc(hidden)]
    pub fn span(&self) -> Option<Range<usize>> {
        self.0.span.clone()
    }

    /// The system refused an `action` on `path`, such as "read".
    #[doc(hidden)]
    pub fn io(action: &str, path: &Path, cause: &io::Error) -> Self {
        Self::new(format!("cannot {action}: {cause}"))
            .with_kind(ErrorKind::Io)
            .in_file(path)
    }

    /// Says how to put it right.
    #[doc(hidden)]
    pub fn with_hint(mut self, hint: impl Into<String>) -> Self {
        self.0.hint = Some(hint.into());
        self
    }

    /// Names the file.
    #[doc(hidden)]
    pub fn in_file(mut self, file: impl AsRef<Path>) -> Self {
        self.0.file = Some(file.as_ref().to_owned());
        self
    }

    /// Names the line, counted from 1.
    #[doc(hidden)]
    pub fn on_line(mut self, line: usize) -> Self {
        self.0.line = Some(line);
        if let Some(quote) = &mut self.0.quote {
            quote.line = line;
        }
        self
    }

    /// Points at the bytes `span` of a file's whole `text`.
    #[doc(hidden)]
    pub fn at(mut self, text: &str, span: Range<usize>) -> Self {
        let quote = Quote::of(text, span.clone());
        self.0.line = Some(quote.line);
        self.0.quote = Some(quote);
        self.0.span = Some(span);
        self
    }

    /// What the error is about. Where it reports several mistakes, this is the kind of the first.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// What went wrong, in one line, without the place.
    pub fn cause(&self) -> &str {
        &self.0.cause
    }

    /// How to put it right, where that is known.
    pub fn hint(&self) -> Option<&str> {
        self.0.hint.as_deref()
    }

    /// The file that the error is in.
    pub fn file(&self) -> Option<&Path> {
        self.0.file.as_deref()
    }

    /// The line that the error is on, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.0.line
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(file) = self.file() {
            write!(out, "{}:", file.display())?;
            if let Some(line) = self.line() {
                write!(out, "{line}:")?;
            }
            write!(out, " ")?;
        }
        write!(out, "{}", printable(self.cause()))?;
        if let Some(quote) = &self.0.quote {
            write!(out, "{quote}")?;
        }
        if let Some(hint) = self.hint() {
            write!(out, "\n  hint: {}", printable(hint))?;
        }
        for other in &self.0.others {
            write!(out, "\n\n{other}")?;
        }
        Ok(())
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

impl std::error::Error for Error {}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_error_names_its_place_and_underlines_it() {
        let error = Error::new("bad")
            .at("one\ntwo três\n", 8..13)
            .in_file("f.txt")
            .with_hint("mend it");
        let expected = "f.txt:2: bad\n  |\n2 | two três\n  |     ^^^^\n  |\n  hint: mend it";
        assert_eq!(error.to_string(), expected);
    }

    #[test]
    fn a_span_may_cut_a_character_or_pass_the_end() {
        let text = "é\né";
        for start in 0..8 {
            for end in 0..8 {
                let error = Error::new("bad").at(text, start..end);
                assert_eq!(error.line(), Some(if start < 3 { 1 } else { 2 }));
                assert!(error.to_string().contains('^'));
            }
        }
    }

    #[test]
    fn gathered_errors_are_sorted_and_told_once() {
        let late = Error::new("late").on_line(9);
        let early = Error::new("early").on_line(2);
        let all = Error::gathered(vec![late.clone(), early, late]).unwrap();
        assert_eq!(all.to_string(), "early\n\nlate");
        assert_eq!(all.each().len(), 2);
        assert!(Error::gathered(Vec::new()).is_none());
    }
}
