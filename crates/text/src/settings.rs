//! What a reader was told, which each stage of reading consults.

use super::format::Format;
use encoding_rs::Encoding;
use linkbridge_core::error::{Error, Result};
use linkbridge_core::files::encoding_named;
use std::sync::Arc;

type Listener = Arc<dyn Fn(&str) + Send + Sync>;

/// The methods of [`Reader`](crate::Reader) set these fields, and describe them.
#[derive(Clone, Default)]
pub(super) struct Settings {
    pub format: Option<Format>,
    pub encoding: Option<String>,
    pub column: Option<String>,
    pub splits_sentences: bool,
    pub keeps_blank_lines: bool,
    pub listener: Option<Listener>,
}

impl Settings {
    pub(super) fn check(&self) -> Result<()> {
        self.named_encoding()?;
        let has_a_record_a_line = matches!(self.format, None | Some(Format::Lines | Format::Jsonl));
        if self.keeps_blank_lines && (self.splits_sentences || !has_a_record_a_line) {
            let cause = "one record for each line can be had only of the formats lines and jsonl, with no splitting";
            return Err(Error::setting(cause));
        }
        Ok(())
    }

    pub(super) fn named_encoding(&self) -> Result<Option<&'static Encoding>> {
        match &self.encoding {
            Some(label) => Ok(Some(encoding_named(label)?)),
            None => Ok(None),
        }
    }

    pub(super) fn column_name(&self) -> Option<&str> {
        self.column.as_deref()
    }

    /// `place` is a file, perhaps with a line.
    pub(super) fn notify(&self, place: &str, notice: &str) {
        if let Some(listener) = &self.listener {
            listener(&format!("{place}: {notice}"));
        }
    }
}
