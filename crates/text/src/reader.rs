//! From files, folders and streams to sentences.

use super::files::{CorpusFile, files_at, is_standard_input};
use super::format::Format;
use super::open::unreadable;
use super::sentence::Sentences;
use super::settings::Settings;
use super::unpacking::Origin;
use linkbridge_core::error::Result;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::Arc;
use std::{fmt, iter};

/// The sentences of a file, or of every file under a folder, with formats and encodings guessed.
///
/// [`Reader`] has the options.
pub fn read(path: impl AsRef<Path>) -> Result<Sentences> {
    Reader::new().open(path)
}

/// Reads corpora. Whatever is not set is guessed, and any of them may be compressed, or in an archive.
#[derive(Clone, Default)]
#[must_use]
pub struct Reader {
    settings: Settings,
}

impl Reader {
    /// A reader that guesses everything.
    pub fn new() -> Self {
        Self::default()
    }

    /// The format of every file. By default each is guessed from its name and its first lines.
    pub fn format(mut self, format: Format) -> Self {
        self.settings.format = Some(format);
        self
    }

    /// An encoding's label, such as `windows-1251`. By default UTF-8, UTF-16 and Windows-1252 are recognised.
    pub fn encoding(mut self, label: impl Into<String>) -> Self {
        self.settings.encoding = Some(label.into());
        self
    }

    /// The JSON field, or the table's column by name or by number from 1, that holds the sentences.
    pub fn column(mut self, column: impl Into<String>) -> Self {
        self.settings.column = Some(column.into());
        self
    }

    /// Whether a cell, a JSON field or a line is split into its sentences, each with the id of the whole. Off by default.
    pub fn split_sentences(mut self, splits: bool) -> Self {
        self.settings.splits_sentences = splits;
        self
    }

    /// Whether a blank line is a sentence too, so that each line gives one. No format is then guessed: it is
    /// [`Format::Lines`], unless it is set to [`Format::Jsonl`]. Off by default.
    pub fn each_line(mut self, keeps_blank_lines: bool) -> Self {
        self.settings.keeps_blank_lines = keeps_blank_lines;
        self
    }

    /// Tells `listener` of guesses worth knowing, such as a file that was skipped because it is not text.
    pub fn on_notice(mut self, listener: impl Fn(&str) + Send + Sync + 'static) -> Self {
        self.settings.listener = Some(Arc::new(listener));
        self
    }

    /// The sentences of a file, or of every file under a folder in order of name. `-` is standard input.
    ///
    /// It fails at once if the path does not exist. Errors within a file come in place of a sentence.
    pub fn open(&self, path: impl AsRef<Path>) -> Result<Sentences> {
        self.open_all([path])
    }

    /// Like [`open`](Self::open), for several paths one after another.
    pub fn open_all(&self, paths: impl IntoIterator<Item = impl AsRef<Path>>) -> Result<Sentences> {
        // An unknown encoding is one error now, rather than one for each file.
        self.settings.check()?;
        let mut files = Vec::new();
        for path in paths {
            files.extend(files_at(path.as_ref())?);
        }
        let reader = self.clone();
        let sentences = files
            .into_iter()
            .flat_map(move |file| reader.sentences_or_error(&file));
        Ok(Sentences::new(sentences))
    }

    /// The sentences of any source of bytes. `name` stands in errors, and its ending helps to guess the format.
    ///
    /// A stream is read as running prose only if [`format`](Self::format) says so.
    pub fn stream(&self, name: &str, source: impl Read + Send + 'static) -> Result<Sentences> {
        self.settings.check()?;
        self.settings
            .unpack(&Origin::new(name, true), Box::new(source), None)
    }

    /// A file that cannot be opened gives its error as its only item, so that the other files are still read.
    fn sentences_or_error(&self, file: &CorpusFile) -> Sentences {
        let sentences = self.file(&file.path);
        if file.in_folder {
            return self
                .settings
                .among_others(&file.path.display().to_string(), sentences);
        }
        sentences.unwrap_or_else(|error| Sentences::new(iter::once(Err(error))))
    }

    fn file(&self, path: &Path) -> Result<Sentences> {
        if is_standard_input(path) {
            return self.stream("standard input", io::stdin());
        }
        let name = path.display().to_string();
        let file = File::open(path).map_err(|cause| unreadable(&cause).in_file(&name))?;
        // A named pipe is a stream like any other.
        let is_on_disk = file.metadata().is_ok_and(|metadata| metadata.is_file());
        let again = file.try_clone().ok().filter(|_| is_on_disk);
        self.settings
            .unpack(&Origin::new(&name, !is_on_disk), Box::new(file), again)
    }
}

impl fmt::Debug for Reader {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Reader")
            .field("format", &self.settings.format)
            .field("encoding", &self.settings.encoding)
            .field("column", &self.settings.column)
            .field("splits_sentences", &self.settings.splits_sentences)
            .finish_non_exhaustive()
    }
}
