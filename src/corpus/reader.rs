//! From files, folders and streams to sentences.

use super::files::{CorpusFile, files_at, is_standard_input};
use super::format::Format;
use super::open::unreadable;
use super::sentence::Sentences;
use super::unpacking::Origin;
use encoding_rs::Encoding;
use linkbridge_core::error::{Error, Result};
use linkbridge_core::files::encoding_named;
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

type Listener = Arc<dyn Fn(&str) + Send + Sync>;

/// Reads corpora. Whatever is not set is guessed, and any of them may be compressed, or in an archive.
#[derive(Clone, Default)]
#[must_use]
pub struct Reader {
    pub(super) format: Option<Format>,
    encoding: Option<String>,
    column: Option<String>,
    splits_sentences: bool,
    pub(super) keeps_blank_lines: bool,
    listener: Option<Listener>,
}

impl Reader {
    /// A reader that guesses everything.
    pub fn new() -> Self {
        Self::default()
    }

    /// The format of every file. By default each is guessed from its name and its first lines.
    pub fn format(mut self, format: Format) -> Self {
        self.format = Some(format);
        self
    }

    /// An encoding's label, such as `windows-1251`. By default UTF-8, UTF-16 and Windows-1252 are recognised.
    pub fn encoding(mut self, label: impl Into<String>) -> Self {
        self.encoding = Some(label.into());
        self
    }

    /// The JSON field, or the table's column by name or by number from 1, that holds the sentences.
    pub fn column(mut self, column: impl Into<String>) -> Self {
        self.column = Some(column.into());
        self
    }

    /// Whether a cell, a JSON field or a line is split into its sentences, each with the id of the whole. Off by default.
    pub fn split_sentences(mut self, splits: bool) -> Self {
        self.splits_sentences = splits;
        self
    }

    /// Whether a blank line is a sentence too, so that each line gives one. No format is then guessed: it is
    /// [`Format::Lines`], unless it is set to [`Format::Jsonl`]. Off by default.
    pub fn each_line(mut self, keeps_blank_lines: bool) -> Self {
        self.keeps_blank_lines = keeps_blank_lines;
        self
    }

    /// Tells `listener` of guesses worth knowing, such as a file that was skipped because it is not text.
    pub fn on_notice(mut self, listener: impl Fn(&str) + Send + Sync + 'static) -> Self {
        self.listener = Some(Arc::new(listener));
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
        self.check_settings()?;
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
        self.check_settings()?;
        self.unpack(&Origin::new(name, true), Box::new(source), None)
    }

    fn check_settings(&self) -> Result<()> {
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

    pub(super) fn splits_sentences(&self) -> bool {
        self.splits_sentences
    }

    /// `place` is a file, perhaps with a line.
    pub(super) fn notify(&self, place: &str, notice: &str) {
        if let Some(listener) = &self.listener {
            listener(&format!("{place}: {notice}"));
        }
    }

    /// A file that cannot be opened gives its error as its only item, so that the other files are still read.
    fn sentences_or_error(&self, file: &CorpusFile) -> Sentences {
        let sentences = self.file(&file.path);
        if file.in_folder {
            return self.among_others(&file.path.display().to_string(), sentences);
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
        self.unpack(&Origin::new(&name, !is_on_disk), Box::new(file), again)
    }
}

impl fmt::Debug for Reader {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Reader")
            .field("format", &self.format)
            .field("encoding", &self.encoding)
            .field("column", &self.column)
            .field("splits_sentences", &self.splits_sentences)
            .finish_non_exhaustive()
    }
}
