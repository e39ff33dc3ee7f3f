//! From the options that name sentences and files to a stream of sentences.

use super::arguments::{Inputs, Reading};
use super::output::notify;
use crate::corpus::{Reader, Sentence, Sentences};
use linkbridge_core::error::Result;
use std::path::{Path, PathBuf};

impl Reading {
    pub(super) fn sentences(&self, paths: &[PathBuf]) -> Result<Sentences> {
        let mut reader = Reader::new()
            .on_notice(notify)
            .split_sentences(self.split_sentences)
            .each_line(self.each_line);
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
        may_be_several_files(&self.input)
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
            if self.reading.split_sentences {
                given.extend(Sentence::new(text).split().into_iter().map(Ok));
            } else {
                given.push(Ok(Sentence::new(text)));
            }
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

/// Whether the paths are several, or a folder, or an archive by its name.
pub(super) fn may_be_several_files(paths: &[PathBuf]) -> bool {
    let is_archive = |path: &PathBuf| {
        let name = path
            .file_name()
            .unwrap_or_default()
            .to_string_lossy()
            .to_lowercase();
        name.split('.')
            .skip(1)
            .any(|ending| ["zip", "tar", "tgz", "tbz2", "txz"].contains(&ending))
    };
    paths.len() > 1 || paths.iter().any(|path| path.is_dir() || is_archive(path))
}
