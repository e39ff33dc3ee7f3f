//! From the options that name sentences and files to a stream of sentences.

use super::arguments::{Inputs, Reading};
use super::output::notify;
use crate::corpus::{Reader, Sentence, Sentences};
use linkbridge_core::error::Result;
use std::path::{Path, PathBuf};

impl Reading {
    pub(super) fn sentences(&self, paths: &[PathBuf]) -> Result<Sentences> {
        let mut reader = Reader::new().on_notice(notify);
        if let Some(format) = self.input_format {
            reader = reader.format(format);
        }
        if let Some(encoding) = &self.encoding {
            reader = reader.encoding(encoding);
        }
        if let Some(column) = &self.column {
            reader = reader.column(column);
        }
        reader.open_all(paths)
    }
}

impl Inputs {
    pub(super) fn is_empty(&self) -> bool {
        self.sentences.is_empty() && self.input.is_empty()
    }

    pub(super) fn may_be_several_files(&self) -> bool {
        self.input.len() > 1 || self.input.iter().any(|path| path.is_dir())
    }

    /// The sentences that were given as arguments, and then those of the files.
    pub(super) fn sentences(
        &self,
    ) -> Result<impl Iterator<Item = Result<Sentence>> + Send + use<>> {
        let mut given = Vec::new();
        for text in &self.sentences {
            if names_a_file(text) {
                notify(&format!(
                    "warning: `{text}` is taken as a sentence; to read the file, pass -i {text}"
                ));
            }
            given.push(Ok(Sentence::new(text)));
        }
        let from_files = if self.is_empty() {
            self.reading.sentences(&["-".into()])?
        } else {
            self.reading.sentences(&self.input)?
        };
        Ok(given.into_iter().chain(from_files))
    }
}

fn names_a_file(text: &str) -> bool {
    text.contains('.') && !text.contains(' ') && Path::new(text).is_file()
}
