//! `linkbridge categorial translate`.

use super::arguments::{Reading, Setup};
use super::finish::Finish;
use super::output::{Output, notify};
use crate::corpus::{self, Sentence};
use crate::render::json_line;
use clap::{Args, ValueEnum};
use linkbridge_categorial::{
    self as categorial, Preparation, Progress, Record, Rules, Translation, Translator, Treebanks,
    summary,
};
use linkbridge_core::error::Result;
use std::path::{Path, PathBuf};

#[derive(Clone, Copy, ValueEnum)]
enum Method {
    TopDown,
    BottomUp,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    /// The paper's tables, and the first clashes
    Table,
    /// The same figures, and every clash
    Json,
    /// Each tree's derivation
    Tree,
    /// Each tree's derivation as a JSON record
    Jsonl,
}

#[derive(Args)]
pub(super) struct Translate {
    /// A file or folder of trees, or - for standard input
    #[arg(required_unless_present = "print_rules")]
    file: Option<PathBuf>,
    #[arg(long, default_value = "bottom-up")]
    method: Method,
    /// Print the tables of both methods side by side
    #[arg(long, conflicts_with_all = ["method", "format", "save_lexicon"])]
    both: bool,
    #[arg(long, short, default_value = "table")]
    format: Format,
    /// More trees, to see how much of their lexicon the first file's covers
    #[arg(long, value_name = "FILE")]
    test: Option<PathBuf>,
    /// Write the lexicon, with counts
    #[arg(long, value_name = "FILE")]
    save_lexicon: Option<PathBuf>,
    /// Use these rules in place of the bundled ones
    #[arg(long, value_name = "FILE")]
    translation_rules: Option<PathBuf>,
    /// Print the bundled rules, to start your own from
    #[arg(long)]
    print_rules: bool,
    /// Prepare as the paper does: the next four options, and 15 words at most
    #[arg(long)]
    paper: bool,
    /// Leave out trees with null elements, rather than cutting those out
    #[arg(long)]
    no_null_elements: bool,
    /// Leave out all but declarative sentences without fragments
    #[arg(long)]
    no_fragments: bool,
    /// Remove punctuation
    #[arg(long)]
    no_punctuation: bool,
    /// Join adjacent nouns of one phrase into one word
    #[arg(long)]
    merge_nominals: bool,
    /// Leave out trees that have more words once they are prepared
    #[arg(long, value_name = "N")]
    max_words: Option<usize>,
    /// The files' encoding [default: UTF-8, UTF-16 or Windows-1252, by their content]
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
}

impl Translate {
    pub(super) fn run(&self, setup: &Setup, out: &mut Output) -> Finish {
        match &self.file {
            Some(file) if !self.print_rules => self.translate(file, setup, out)?,
            // The argument parser lets the file be left out only with --print-rules.
            _ => out.write(Rules::BUNDLED),
        }
        Ok(())
    }

    fn translate(&self, file: &Path, setup: &Setup, out: &mut Output) -> Result<()> {
        if let Some(path) = &self.save_lexicon {
            setup.check_not_an_input(
                path,
                self.file
                    .iter()
                    .chain(&self.test)
                    .chain(&self.translation_rules),
            )?;
            Treebanks::LEXICON_FILE.check_writable(path)?;
        }
        let translator = Translator {
            rules: Rules::read(self.translation_rules.as_deref())?,
            preparation: self.preparation(),
            methods: self.methods(),
            jobs: setup.jobs(),
        };
        let treebanks =
            self.translate_file(file, &translator, |translation| match self.format {
                Format::Tree => out.write(&translation.outcome.outline()),
                Format::Jsonl => out.write(&json_line(&translation.json())),
                Format::Table | Format::Json => {}
            })?;
        let test = match &self.test {
            Some(test) => Some(self.translate_file(test, &translator, |_| {})?),
            None => None,
        };
        if let Some(path) = &self.save_lexicon {
            treebanks.save_lexicon(path)?;
        }
        let reports = treebanks.reports(test.as_ref());
        match self.format {
            Format::Table => out.write(&summary(&reports)),
            // There is one report, since --both conflicts with --format.
            Format::Json => out.write(&json_line(&reports[0])),
            Format::Tree | Format::Jsonl => {}
        }
        Ok(())
    }

    fn translate_file(
        &self,
        file: &Path,
        translator: &Translator,
        mut show: impl FnMut(&Translation),
    ) -> Result<Treebanks> {
        let reading = Reading {
            input_format: Some(corpus::Format::Penn),
            encoding: self.encoding.clone(),
            ..Reading::default()
        };
        let sentences = reading.sentences(&[file.into()])?;
        let records = sentences.map(|sentence| sentence.map(record_of));
        translator.translate_all(file, records, |progress| match progress {
            Progress::Translated(translation) => show(translation),
            Progress::Skipped(reason) => notify(&format!("skipped: {reason}")),
        })
    }

    fn methods(&self) -> Vec<categorial::Method> {
        if self.both {
            return vec![categorial::Method::TopDown, categorial::Method::BottomUp];
        }
        match self.method {
            Method::TopDown => vec![categorial::Method::TopDown],
            Method::BottomUp => vec![categorial::Method::BottomUp],
        }
    }

    fn preparation(&self) -> Preparation {
        let base = if self.paper {
            Preparation::PAPER
        } else {
            Preparation::default()
        };
        Preparation {
            skip_null_elements: self.no_null_elements || base.skip_null_elements,
            declaratives_only: self.no_fragments || base.declaratives_only,
            drop_punctuation: self.no_punctuation || base.drop_punctuation,
            merge_nominals: self.merge_nominals || base.merge_nominals,
            max_words: self.max_words.or(base.max_words),
        }
    }
}

fn record_of(sentence: Sentence) -> Record {
    let line = sentence.line().unwrap_or_default();
    match sentence.tree {
        Some(tree) => Record::Tree { tree, line },
        None => Record::Malformed {
            reason: sentence.refusal().map(|refusal| refusal.reason),
        },
    }
}
