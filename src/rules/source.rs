//! The text of a rule file or tiny dictionary, and places in it.

use linkbridge_core::error::Error;
use serde::{Deserialize, Serialize};
use std::ops::Range;
use std::path::PathBuf;
use std::sync::Arc;

pub(crate) struct SourceFile {
    pub path: PathBuf,
    pub text: String,
    pub bundled: bool,
}

/// A string from a rule file, which knows where it stands.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Placed {
    pub value: String,
    /// Only those of bundled files are ever serialised, for the cache.
    #[serde(with = "super::bundled::by_number")]
    pub file: Arc<SourceFile>,
    /// In bytes, with the quotes.
    pub span: Range<usize>,
}

impl SourceFile {
    pub(crate) fn error(&self, cause: impl Into<String>, span: Range<usize>) -> Error {
        Error::rules(cause).at(&self.text, span).in_file(&self.path)
    }

    /// Any other file is a rule file.
    pub(super) fn is_tiny_dictionary(&self) -> bool {
        self.path.extension() == Some("dict".as_ref())
    }
}

impl Placed {
    pub(crate) fn new(
        value: impl Into<String>,
        file: &Arc<SourceFile>,
        span: Range<usize>,
    ) -> Self {
        Self {
            value: value.into(),
            file: Arc::clone(file),
            span,
        }
    }

    pub(crate) fn error(&self, cause: impl Into<String>) -> Error {
        self.file.error(cause, self.span.clone())
    }

    /// An error that has no place yet, as one of this value's.
    pub(crate) fn blamed_for(&self, error: &Error) -> Error {
        let placed = self.error(error.cause());
        match error.hint() {
            Some(hint) => placed.with_hint(hint),
            None => placed,
        }
    }

    /// Points at some bytes of the value, unless escapes make the file spell it otherwise.
    pub(crate) fn error_at(&self, cause: impl Into<String>, inside: Range<usize>) -> Error {
        let written = self.file.text.get(self.span.clone()).unwrap_or("");
        let Some(after_quotes) = written.find(&self.value) else {
            return self.error(cause);
        };
        let start = self.span.start + after_quotes;
        self.file
            .error(cause, start + inside.start..start + inside.end)
    }

    /// Counted from 1.
    #[cfg(feature = "cli")]
    pub(crate) fn line(&self) -> usize {
        let before = self.file.text.bytes().take(self.span.start);
        before.filter(|&byte| byte == b'\n').count() + 1
    }
}
