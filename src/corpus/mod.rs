//! Reads sentences, as a stream, from the files that people have.

mod conllu;
mod guess;
mod lines;
mod open;
mod prose;
mod records;
mod trees;

pub(crate) use guess::Format;
pub(crate) use linkbridge_core::treebank::{GoldWord, Tree};

use encoding_rs::Encoding;
use lines::{Line, Lines};
use linkbridge_core::error::{Error, Result};
use std::path::{Path, PathBuf};
use std::sync::Arc;

const MAX_FOLDER_DEPTH: usize = 32;

#[derive(Clone, Default)]
pub(crate) struct Sentence {
    pub text: String,
    pub id: Option<String>,
    /// As the user named it. Empty for a sentence on the command line.
    pub file: Arc<str>,
    pub line: usize,
    /// For running prose: where it stands in the file, in characters.
    pub offsets: Option<std::ops::Range<usize>>,
    /// Marked as one that must not parse.
    pub starred: bool,
    /// The words of a CoNLL-U sentence, and whether they have heads.
    pub tagged: Vec<GoldWord>,
    pub has_heads: bool,
    pub tree: Option<Tree>,
    pub fault: Option<Fault>,
}

/// Why what stands for a sentence in a file cannot be parsed. It still gets its record.
#[derive(Clone)]
pub(crate) enum Fault {
    LongLine(usize),
    Malformed(String),
}

impl Sentence {
    pub(crate) fn new(text: &str, line: usize) -> Self {
        Self {
            text: text.trim_matches(linkbridge_core::text::is_space).into(),
            line,
            ..Self::default()
        }
    }

    fn faulty(text: &str, line: usize, fault: Fault) -> Self {
        Self {
            fault: Some(fault),
            ..Self::new(&text.chars().take(200).collect::<String>(), line)
        }
    }

    pub(crate) fn gold(&self) -> Option<&[GoldWord]> {
        self.has_heads.then_some(&self.tagged)
    }

    pub(crate) fn malformation(&self) -> Option<Error> {
        let Some(Fault::Malformed(cause)) = &self.fault else {
            return None;
        };
        Some(Error::new(cause).in_file(&*self.file).on_line(self.line))
    }

    pub(crate) fn well_formed(self) -> Result<Self> {
        self.malformation().map_or(Ok(self), Err)
    }

    pub(crate) fn refusal(&self) -> Option<linkbridge_core::failure::Failure> {
        use linkbridge_core::failure::Failure;
        self.fault.as_ref().map(|fault| match fault {
            Fault::LongLine(bytes) => {
                Failure::too_long(*bytes, lines::MAX_LINE_BYTES, "bytes on one line")
            }
            Fault::Malformed(cause) => Failure::refused(format!(
                "malformed input: {}:{}: {cause}",
                self.file, self.line
            )),
        })
    }
}

#[derive(Clone, Default)]
pub(crate) struct ReadOptions {
    pub format: Option<Format>,
    pub encoding: Option<&'static Encoding>,
    pub column: Option<String>,
}

pub(crate) type Sentences = Box<dyn Iterator<Item = Result<Sentence>> + Send>;

/// The sentences of files and folders, where `-` is standard input. `notify` hears of guesses worth knowing.
pub(crate) fn read(
    paths: &[PathBuf],
    options: &ReadOptions,
    notify: fn(&str),
) -> Result<Sentences> {
    let (mut files, options) = (Vec::new(), options.clone());
    for path in paths {
        let before = files.len();
        collect_files(path, 0, &mut files)?;
        if files.len() == before {
            return Err(Error::new("there is no file in this folder").in_file(path));
        }
    }
    let of_file = move |(path, in_folder): (PathBuf, bool)| match read_file(&path, &options, notify)
    {
        Err(error) if in_folder && error.cause().contains(linkbridge_core::files::BINARY_FILE) => {
            notify(&format!(
                "{}: skipped, since it is not text",
                path.display()
            ));
            Box::new(std::iter::empty()) as Sentences
        }
        outcome => outcome.unwrap_or_else(|error| Box::new(std::iter::once(Err(error)))),
    };
    Ok(Box::new(files.into_iter().flat_map(of_file)))
}

/// Each file, with whether it was found in a folder.
fn collect_files(path: &Path, depth: usize, files: &mut Vec<(PathBuf, bool)>) -> Result<()> {
    if path != Path::new("-")
        && path
            .metadata()
            .map_err(|cause| Error::io("read", path, &cause))?
            .is_dir()
    {
        if depth > MAX_FOLDER_DEPTH {
            return Err(Error::new(format!(
                "folders nest deeper than the limit of {MAX_FOLDER_DEPTH}"
            ))
            .in_file(path));
        }
        // A link to a folder may lead back here.
        let entries = linkbridge_core::files::visible_entries(path)?
            .into_iter()
            .filter(|entry| entry.is_file() || (entry.is_dir() && !entry.is_symlink()));
        return entries
            .into_iter()
            .try_for_each(|entry| collect_files(&entry, depth + 1, files));
    }
    files.push((path.to_owned(), depth > 0));
    Ok(())
}

fn read_file(path: &Path, options: &ReadOptions, notify: fn(&str)) -> Result<Sentences> {
    let is_stream = path == Path::new("-");
    let name: Arc<str> = if is_stream {
        "standard input".into()
    } else {
        path.display().to_string().into()
    };
    let (sample, text) =
        open::open(path, options.encoding).map_err(|error| error.in_file(&*name))?;
    let format = options
        .format
        .unwrap_or_else(|| guess::format(path, &sample, options.column.is_some(), is_stream));
    if format == Format::Prose && options.format.is_none() {
        notify(&format!(
            "{name}: read as running prose; for one sentence a line, pass --input-format lines"
        ));
    }
    let (lines, column) = (Lines::new(text), options.column.clone());
    let sentences: Sentences = match format {
        Format::Lines => by_line(lines, |line| Some(Sentence::new(&line.text, line.number))),
        Format::Batch => by_line(lines, batch_sentence),
        Format::Jsonl => by_line(lines, move |line| {
            Some(records::from_json(line, column.as_deref()))
        }),
        Format::Prose => Box::new(prose::Prose::new(lines)),
        Format::Conllu => conllu::sentences(lines),
        Format::Penn => trees::sentences(lines),
        Format::Csv | Format::Tsv => {
            records::from_table(lines.into_inner(), &sample, format, column.as_deref())
                .map_err(|error| error.in_file(&*name))?
        }
    };
    Ok(Box::new(sentences.map(move |sentence| match sentence {
        Ok(sentence) => Ok(Sentence {
            file: name.clone(),
            ..sentence
        }),
        Err(error) => Err(error.in_file(&*name)),
    })))
}

#[cfg(fuzzing)]
pub(crate) fn trees_in(bytes: Vec<u8>) -> Sentences {
    trees::sentences(Lines::new(Box::new(linkbridge_core::files::Decoded::new(
        std::io::Cursor::new(bytes),
        None,
    ))))
}

fn by_line(lines: Lines, read: impl Fn(&Line) -> Option<Sentence> + Send + 'static) -> Sentences {
    Box::new(lines.filter_map(move |line| {
        line.map(|line| {
            line.refusal()
                .or_else(|| (!line.is_blank()).then(|| read(&line))?)
        })
        .transpose()
    }))
}

/// Link Grammar's batch files have comments, commands, and a mark before some sentences.
fn batch_sentence(line: &Line) -> Option<Sentence> {
    let text = line
        .text
        .trim_start_matches(linkbridge_core::text::is_space);
    let sentence = Sentence {
        starred: text.starts_with('*'),
        ..Sentence::new(text.strip_prefix(['*', ':']).unwrap_or(text), line.number)
    };
    (!text.starts_with(['%', '!'])).then_some(sentence)
}
