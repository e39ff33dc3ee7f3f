//! From files, folders and streams to sentences.

use super::conllu::Blocks;
use super::files::{CorpusFile, files_at, is_standard_input};
use super::format::Format;
use super::lines::{Line, Lines};
use super::open::{Opened, Text, decode, unreadable};
use super::prose::Prose;
use super::sentence::{Sentence, Sentences};
use super::table::Table;
use super::trees::Trees;
use super::{guess, json};
use encoding_rs::Encoding;
use linkbridge_core::error::Result;
use linkbridge_core::files::{BINARY_FILE, encoding_named};
use linkbridge_core::text::is_space;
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

/// Reads corpora. Whatever is not set is guessed, and any of them may be gzipped.
#[derive(Clone, Default)]
#[must_use]
pub struct Reader {
    format: Option<Format>,
    encoding: Option<String>,
    column: Option<String>,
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
        self.named_encoding()?;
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
        let opened = self.decoded(name, source)?;
        let format = match self.format {
            Some(format) => format,
            None => guess::of_stream(name, &opened.sample, self.column.is_some()),
        };
        self.sentences(name, opened, format)
    }

    fn named_encoding(&self) -> Result<Option<&'static Encoding>> {
        match &self.encoding {
            Some(label) => Ok(Some(encoding_named(label)?)),
            None => Ok(None),
        }
    }

    fn notify(&self, notice: &str) {
        if let Some(listener) = &self.listener {
            listener(notice);
        }
    }

    /// A file that cannot be opened gives its error as its only item, so that the other files are still read.
    fn sentences_or_error(&self, file: &CorpusFile) -> Sentences {
        let error = match self.file(&file.path) {
            Ok(sentences) => return sentences,
            Err(error) => error,
        };
        if file.in_folder && error.cause().contains(BINARY_FILE) {
            let name = file.path.display();
            self.notify(&format!("{name}: skipped, since it is not text"));
            return Sentences::new(iter::empty());
        }
        Sentences::new(iter::once(Err(error)))
    }

    fn file(&self, path: &Path) -> Result<Sentences> {
        if is_standard_input(path) {
            return self.stream("standard input", io::stdin());
        }
        let name = path.display().to_string();
        let file = File::open(path).map_err(|cause| unreadable(&cause).in_file(&name))?;
        let opened = self.decoded(&name, file)?;
        if let Some(format) = self.format {
            return self.sentences(&name, opened, format);
        }
        let format = guess::of_file(&name, &opened.sample, self.column.is_some());
        if format == Format::Prose {
            self.notify(&format!(
                "{name}: read as running prose; for one sentence a line, pass --input-format lines"
            ));
        }
        self.sentences(&name, opened, format)
    }

    fn decoded(&self, name: &str, source: impl Read + Send + 'static) -> Result<Opened> {
        let encoding = self.named_encoding()?;
        decode(source, encoding).map_err(|error| error.in_file(name))
    }

    fn sentences(&self, name: &str, opened: Opened, format: Format) -> Result<Sentences> {
        let Opened { sample, text } = opened;
        let column = self.column.clone();
        let sentences = match format {
            Format::Lines => by_line(text, |line| {
                Some(Sentence::on_line(&line.text, line.number))
            }),
            Format::Batch => by_line(text, batch_sentence),
            Format::Jsonl => by_line(text, move |line| {
                Some(json::sentence(line, column.as_deref()))
            }),
            Format::Prose => Sentences::new(Prose::new(Lines::new(text))),
            Format::Conllu => Sentences::new(Blocks::new(Lines::new(text))),
            Format::Penn => Sentences::new(Trees::new(Lines::new(text))),
            Format::Csv | Format::Tsv => {
                let table = Table::new(text, &sample, format, column.as_deref());
                Sentences::new(table.map_err(|error| error.in_file(name))?)
            }
        };
        Ok(with_file_name(sentences, name.into()))
    }
}

impl fmt::Debug for Reader {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Reader")
            .field("format", &self.format)
            .field("encoding", &self.encoding)
            .field("column", &self.column)
            .finish_non_exhaustive()
    }
}

fn with_file_name(sentences: Sentences, name: Arc<str>) -> Sentences {
    Sentences::new(sentences.map(move |sentence| {
        let mut sentence = sentence.map_err(|error| error.in_file(&*name))?;
        sentence.file = Arc::clone(&name);
        Ok(sentence)
    }))
}

/// For the formats with at most one sentence on a line. `read` sees no blank line and no overlong one.
fn by_line(text: Text, read: impl Fn(&Line) -> Option<Sentence> + Send + 'static) -> Sentences {
    Sentences::new(Lines::new(text).filter_map(move |line| {
        let line = match line {
            Ok(line) => line,
            Err(error) => return Some(Err(error)),
        };
        if let Some(refusal) = line.refusal() {
            return Some(Ok(refusal));
        }
        if line.is_blank() {
            return None;
        }
        read(&line).map(Ok)
    }))
}

/// Link Grammar's batch files have comments, commands, and a mark before some sentences.
fn batch_sentence(line: &Line) -> Option<Sentence> {
    let text = line.text.trim_start_matches(is_space);
    if text.starts_with(['%', '!']) {
        return None;
    }
    let unmarked = text.strip_prefix(['*', ':']).unwrap_or(text);
    let mut sentence = Sentence::on_line(unmarked, line.number);
    sentence.starred = text.starts_with('*');
    Some(sentence)
}
