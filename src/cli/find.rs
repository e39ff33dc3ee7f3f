//! `linkbridge find`.

use super::arguments::{Reading, Setup};
use super::finish::Finish;
use super::inputs::may_be_several_files;
use super::output::{Output, notify};
use super::parse::wants_colour;
use crate::analysis::Status;
use crate::corpus::Sentence;
use crate::find::{Finder, Query, concordance};
use crate::render::{Format, Renderer};
use clap::{Args, ColorChoice, ValueEnum};
use linkbridge_core::error::Error;
use linkbridge_core::text::printable;
use std::path::{Path, PathBuf};

#[derive(Args)]
pub(super) struct Find {
    /// As in a rule's `match`. With --link or --status it may be _, or be left out
    pattern: String,
    /// Files or folders, or - for standard input
    #[arg(value_name = "CORPUS")]
    corpora: Vec<PathBuf>,
    /// A link that the best linkage must have, such as "chased object _"
    #[arg(long, value_name = "WORD ROLE WORD", allow_hyphen_values = true)]
    link: Vec<String>,
    /// How far the sentence must parse
    #[arg(long)]
    status: Option<Reach>,
    /// What to print
    #[arg(long, short, default_value = "text")]
    format: Listing,
    /// Colour the matches [default: on a terminal, unless NO_COLOR is set]
    #[arg(
        long,
        value_name = "WHEN",
        default_value = "auto",
        hide_default_value = true
    )]
    color: ColorChoice,
    #[command(flatten)]
    reading: Reading,
}

#[derive(Clone, Copy, ValueEnum)]
enum Reach {
    Complete,
    Incomplete,
    Failed,
}

#[derive(Clone, Copy, ValueEnum)]
enum Listing {
    Text,
    Jsonl,
}

pub(super) fn run(mut arguments: Find, setup: &Setup, out: &mut Output) -> Finish {
    let query = arguments.query()?;
    let rules = setup.rule_set()?;
    let dictionary = setup.dictionary()?;
    let finder = query.finder(setup.builder(&dictionary, rules)?.guided_without_rules())?;
    let corpora = &arguments.corpora;
    let has_several_files = may_be_several_files(corpora);
    let renderer = Renderer::new(Format::Jsonl, &dictionary).file_names(has_several_files);
    let is_coloured = wants_colour(arguments.color);

    let mut searched = 0;
    let mut found = 0;
    let finish = setup.process(
        arguments.reading.sentences(corpora)?,
        |sentence, number| match arguments.format {
            Listing::Text => lines(&finder, &sentence, number, has_several_files, is_coloured),
            Listing::Jsonl => match finder.find(sentence) {
                Some((parsed, matches)) => renderer.record_with_matches(&parsed, &matches),
                None => String::new(),
            },
        },
        |printed| {
            if let Some(text) = &printed {
                searched += 1;
                found += usize::from(!text.is_empty());
            }
            out.pass(printed);
        },
    );
    if let Listing::Text = arguments.format {
        out.flush();
        notify(&format!("Found in {found} of {searched} sentences."));
    }
    finish
}

impl Find {
    /// If the pattern was left out, the first corpus stands in its place, and is moved to the others.
    fn query(&mut self) -> Result<Query, Error> {
        let mut query = Query::new();
        for link in &self.link {
            query = query.link(link);
        }
        if let Some(reach) = self.status {
            query = query.status(match reach {
                Reach::Complete => Status::Complete,
                Reach::Incomplete => Status::Incomplete,
                Reach::Failed => Status::Failed,
            });
        }
        let needs_no_pattern = !self.link.is_empty() || self.status.is_some();
        // A word may be the name of a file too, but seldom of one with an extension.
        let first = Path::new(&self.pattern);
        let names_file = first.is_file() && first.extension().is_some();
        if needs_no_pattern && (self.corpora.is_empty() || names_file) {
            self.corpora.insert(0, first.into());
            return Ok(query);
        }
        if self.corpora.is_empty() {
            let error = Error::setting("there is no corpus to search");
            return Err(error
                .with_hint("name a file or a folder after the pattern, or - for standard input"));
        }
        Ok(query.pattern(&self.pattern))
    }
}

/// A line of the concordance for each match in a sentence.
fn lines(
    finder: &Finder,
    sentence: &Sentence,
    number: usize,
    shows_file: bool,
    is_coloured: bool,
) -> String {
    let mut place = format!("{:<6}", sentence.line().unwrap_or(number));
    if shows_file {
        place = format!("{}:{place}", printable(sentence.file().unwrap_or("")));
    }
    let mark = |matched: &str| {
        if is_coloured {
            format!("\x1b[1;31m{matched}\x1b[0m")
        } else {
            format!("[{matched}]")
        }
    };
    let mut lines = String::new();
    for found in finder.matches(sentence) {
        lines += &format!(
            "{place} {}\n",
            concordance::line(sentence.text(), &found, mark)
        );
    }
    lines
}
