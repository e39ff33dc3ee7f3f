//! The one error type, and how it points into a file.

use annotate_snippets::{Level, Renderer, Snippet};
use std::fmt;
use std::ops::Range;
use std::path::{Path, PathBuf};

/// Longer lines are cut around the error before they are quoted.
const QUOTED_BYTES: usize = 160;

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

#[derive(Clone)]
struct Details {
    kind: ErrorKind,
    cause: String,
    hint: Option<String>,
    file: Option<PathBuf>,
    line: Option<usize>,
    /// The line in error, and the bytes of it to underline.
    quote: Option<(String, Range<usize>)>,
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

    #[doc(hidden)]
    pub fn dictionary(cause: impl Into<String>) -> Self {
        Self::new(cause).with_kind(ErrorKind::Dictionary)
    }

    #[doc(hidden)]
    pub fn rules(cause: impl Into<String>) -> Self {
        Self::new(cause).with_kind(ErrorKind::Rules)
    }

    #[doc(hidden)]
    pub fn input(cause: impl Into<String>) -> Self {
        Self::new(cause).with_kind(ErrorKind::Input)
    }

    #[doc(hidden)]
    pub fn setting(cause: impl Into<String>) -> Self {
        Self::new(cause).with_kind(ErrorKind::Setting)
    }

    #[doc(hidden)]
    pub fn install(cause: impl Into<String>) -> Self {
        Self::new(cause).with_kind(ErrorKind::Install)
    }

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
        let others = std::mem::take(&mut self.0.others);
        for other in others {
            self.0.others.push(other.or_kind(kind));
        }
        self
    }

    /// One error that reports them all.
    #[doc(hidden)]
    pub fn gathered(mut errors: Vec<Self>) -> Option<Self> {
        errors
            .sort_by(|a, b| (a.file(), a.line(), a.cause()).cmp(&(b.file(), b.line(), b.cause())));
        errors.dedup_by(|a, b| (a.file(), a.span(), a.cause()) == (b.file(), b.span(), b.cause()));
        let mut first = (!errors.is_empty()).then(|| errors.remove(0))?;
        first.0.others = errors;
        Some(first)
    }

    /// The mistakes that were gathered, one by one.
    #[doc(hidden)]
    pub fn each(mut self) -> Vec<Self> {
        let others = std::mem::take(&mut self.0.others);
        [self].into_iter().chain(others).collect()
    }

    /// The bytes of the file that the error points at.
    #[doc(hidden)]
    pub fn span(&self) -> Option<Range<usize>> {
        self.0.span.clone()
    }

    #[doc(hidden)]
    pub fn io(action: &str, path: &Path, cause: &std::io::Error) -> Self {
        Self::new(format!("cannot {action}: {cause}"))
            .with_kind(ErrorKind::Io)
            .in_file(path)
    }

    #[doc(hidden)]
    pub fn with_hint(mut self, hint: impl Into<String>) -> Self {
        self.0.hint = Some(hint.into());
        self
    }

    #[doc(hidden)]
    pub fn in_file(mut self, file: impl AsRef<Path>) -> Self {
        self.0.file = Some(file.as_ref().to_owned());
        self
    }

    #[doc(hidden)]
    pub fn on_line(mut self, line: usize) -> Self {
        self.0.line = Some(line);
        self
    }

    /// Points at the bytes `span` of a file's whole `text`.
    #[doc(hidden)]
    pub fn at(mut self, text: &str, span: Range<usize>) -> Self {
        let start = floor_boundary(text, span.start);
        let line_start = text[..start].rfind('\n').map_or(0, |at| at + 1);
        let line_end = text[start..].find('\n').map_or(text.len(), |at| start + at);
        let from = floor_boundary(text, line_start.max(start.saturating_sub(QUOTED_BYTES / 2)));
        let to = floor_boundary(text, line_end.min(from + QUOTED_BYTES));
        let least = start + text[start..to].chars().next().map_or(0, char::len_utf8);
        let end = floor_boundary(text, span.end.clamp(least, to));
        let shown = |part: &str| crate::text::printable(part).into_owned();
        let (before, marked) = (shown(&text[from..start]), shown(&text[start..end]));
        let underlined = before.len()..before.len() + marked.len().max(1);
        self.0.quote = Some((
            format!("{before}{marked}{} ", shown(&text[end..to])),
            underlined,
        ));
        self.0.span = Some(span);
        self.on_line(text[..start].matches('\n').count() + 1)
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

fn floor_boundary(text: &str, at: usize) -> usize {
    (0..=at.min(text.len()))
        .rev()
        .find(|&at| text.is_char_boundary(at))
        .unwrap_or(0)
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details {
            cause,
            hint,
            file,
            line,
            quote,
            others,
            ..
        } = &*self.0;
        let cause = crate::text::printable(cause);
        let file = file.as_ref().map(|file| file.display().to_string());
        match (&file, line) {
            (Some(file), Some(line)) => write!(out, "{file}:{line}: {cause}")?,
            (Some(file), None) => write!(out, "{file}: {cause}")?,
            (None, _) => write!(out, "{cause}")?,
        }
        if let (Some((quoted, underlined)), Some(line)) = (quote, line) {
            let caret = Level::Error.span(underlined.clone());
            let snippet = Snippet::source(quoted).line_start(*line).annotation(caret);
            let drawn = Renderer::plain()
                .term_width(QUOTED_BYTES * 8)
                .render(Level::Error.title("").snippet(snippet))
                .to_string();
            for row in drawn.lines().skip(1) {
                write!(out, "\n{}", row.trim_end())?;
            }
        }
        if let Some(hint) = hint {
            write!(out, "\n  hint: {}", crate::text::printable(hint))?;
        }
        others
            .iter()
            .try_for_each(|other| write!(out, "\n\n{other}"))
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

impl std::error::Error for Error {}

/// "did you mean" for a misspelt name, or else the names there are.
pub fn suggest<'a>(wrong: &str, names: impl IntoIterator<Item = &'a str>) -> String {
    let mut names: Vec<&str> = names.into_iter().collect();
    names.sort_unstable();
    let distance = |name: &&str| strsim::damerau_levenshtein(wrong, name);
    match names.iter().copied().min_by_key(distance) {
        Some(name) if distance(&name) <= 1.max(wrong.len().div_ceil(3)) => {
            format!("did you mean `{name}`?")
        }
        Some(_) if names.len() <= 24 => format!("choose from: {}", names.join(", ")),
        Some(_) => "check the spelling".into(),
        None => "none is defined".into(),
    }
}
