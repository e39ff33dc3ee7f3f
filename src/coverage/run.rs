//! Saved runs.
//!
//! A run is JSON Lines: a heading with the format's version and the number of records, then a record a sentence.

use super::comparison::Comparison;
use super::outcome::{Outcome, outcomes};
use super::record::Record;
use crate::corpus::{Pool, Sentence};
use crate::pipeline::Parser;
use crate::render::json_line;
use linkbridge_core::error::{Error, Result};
use linkbridge_core::files::{FileKind, read_to_string};
use serde::{Deserialize, Serialize};
use std::path::Path;

const FORMAT: u32 = 1;

#[derive(Serialize, Deserialize)]
struct Heading {
    format: u32,
    // These have defaults so that the heading of any later format can be read as far as its version.
    #[serde(default)]
    dictionary: String,
    #[serde(default)]
    sentences: usize,
}

/// Each sentence's status, rules and links, to compare with another run.
///
/// Its file is that of `linkbridge eval --save`, and every later release will open it.
#[derive(Clone, Debug)]
pub struct Run {
    dictionary: String,
    records: Vec<Record>,
}

impl Run {
    pub(crate) const FILE: FileKind = FileKind {
        name: "a saved run",
        starts_so: |text| {
            serde_json::from_str::<Heading>(text.trim_start().lines().next().unwrap_or("")).is_ok()
        },
    };

    /// A run of no sentences yet, with this parser's dictionary.
    pub fn new(parser: &Parser) -> Self {
        Self {
            dictionary: parser.dictionary().to_string(),
            records: Vec::new(),
        }
    }

    /// Parses a whole corpus on the pool's threads. It stops at the first error or malformed record.
    pub fn record<S>(pool: &Pool, sentences: S) -> Result<Self>
    where
        S: IntoIterator<Item = Result<Sentence>>,
        S::IntoIter: Send + 'static,
    {
        let well_formed = sentences
            .into_iter()
            .map(|sentence| sentence?.well_formed());
        let mut run = Self::new(pool.parser());
        for outcome in outcomes(pool, well_formed) {
            run.add(&outcome?);
        }
        Ok(run)
    }

    /// Keeps one more sentence's result with rules.
    pub fn add(&mut self, outcome: &Outcome) {
        let mut record = Record::from(outcome.with_rules());
        record.starred = outcome.sentence().is_starred();
        self.records.push(record);
    }

    /// The language, version and folder of the dictionary that it was made with.
    pub fn dictionary(&self) -> &str {
        &self.dictionary
    }

    /// How many sentences it holds.
    pub fn sentences(&self) -> usize {
        self.records.len()
    }

    /// What was gained, lost and changed since an earlier run.
    pub fn against(&self, earlier: &Run) -> Comparison {
        Comparison::new(&earlier.records, &self.records)
    }

    /// Writes it to a file. An interruption leaves the old file whole. It replaces no file but another run.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        let mut text = json_line(&Heading {
            format: FORMAT,
            dictionary: self.dictionary.clone(),
            sentences: self.records.len(),
        });
        for record in &self.records {
            text += &json_line(record);
        }
        Self::FILE.write(path.as_ref(), text.as_bytes())
    }

    /// Reads a saved run. It fails if the file was cut short, or is of a later format.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let text = read_to_string(path, None)?;
        Self::parse(&text).map_err(|error| error.in_file(path))
    }

    fn parse(text: &str) -> Result<Self> {
        let mut lines = text
            .lines()
            .enumerate()
            .filter(|(_, line)| !line.trim().is_empty());
        let first_line = lines.next().map_or("", |(_, line)| line);
        let heading = parse_heading(first_line)?;
        let mut records = Vec::new();
        for (index, line) in lines {
            match serde_json::from_str(line) {
                Ok(record) => records.push(record),
                Err(cause) => return Err(error_on_line(index + 1, format!("bad record: {cause}"))),
            }
        }
        if records.len() != heading.sentences {
            let cause = format!(
                "the run should hold {} sentences, but has {}",
                heading.sentences,
                records.len()
            );
            let hint = "the file was cut short or edited; save it again";
            return Err(error_on_line(1, cause).with_hint(hint));
        }
        Ok(Self {
            dictionary: heading.dictionary,
            records,
        })
    }
}

fn parse_heading(line: &str) -> Result<Heading> {
    let Ok(heading) = serde_json::from_str::<Heading>(line) else {
        let hint = "make one with `linkbridge eval CORPUS --save RUN`";
        return Err(error_on_line(1, "this is not a saved run").with_hint(hint));
    };
    if heading.format != FORMAT {
        let cause = format!(
            "this release reads format {FORMAT} of saved runs, not {}",
            heading.format
        );
        return Err(error_on_line(1, cause).with_hint("upgrade linkbridge"));
    }
    Ok(heading)
}

fn error_on_line(line: usize, cause: impl Into<String>) -> Error {
    Error::input(cause).on_line(line)
}
