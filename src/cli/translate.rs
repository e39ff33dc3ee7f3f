//! `linkbridge categorial translate`.

use super::arguments::{Reading, Setup};
use super::finish::Finish;
use super::output::{Output, notify};
use crate::corpus::{self, Sentence};
use crate::render::json_line;
use clap::{Args, ValueEnum};
use linkbridge_categorial::translate::report::{Report, Treebank, tables};
use linkbridge_categorial::translate::rules::{BUNDLED, Rules};
use linkbridge_categorial::translate::{Method, Preparation, Translation, translate};
use linkbridge_core::error::{Error, Result};
use linkbridge_core::text::printable;
use std::path::{Path, PathBuf};

const PAPER_MAX_WORDS: usize = 15;
const SHOWN_FINDINGS: usize = 20;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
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

pub(super) fn run(arguments: &Translate, setup: &Setup, out: &mut Output) -> Finish {
    let Some(file) = arguments.file.as_ref().filter(|_| !arguments.print_rules) else {
        out.write(BUNDLED);
        return Ok(());
    };
    let rules = Rules::read(arguments.translation_rules.as_deref())?;
    let methods = if arguments.both {
        vec![Method::TopDown, Method::BottomUp]
    } else {
        vec![arguments.method]
    };
    let treebanks = arguments.treebanks(file, &methods, &rules, setup, |translation| {
        out.write(&shown(translation, arguments.format))
    })?;
    let tests = arguments
        .test
        .as_ref()
        .map(|test| arguments.treebanks(test, &methods, &rules, setup, |_| ()))
        .transpose()?;
    if let Some(path) = &arguments.save_lexicon {
        linkbridge_core::files::write_atomically(path, treebanks[0].lexicon_file().as_bytes())?;
    }
    let reports = treebanks.into_iter().enumerate().map(|(index, treebank)| {
        treebank.report(methods[index], tests.as_ref().map(|tests| &tests[index]))
    });
    let reports: Vec<Report> = reports.collect();
    match arguments.format {
        Format::Table => out.write(&(tables(&reports) + &findings(&reports[reports.len() - 1]))),
        Format::Json => out.write(&json_line(&reports[0])),
        Format::Tree | Format::Jsonl => {}
    }
    Ok(())
}

impl Translate {
    /// One for each method.
    fn treebanks(
        &self,
        file: &Path,
        methods: &[Method],
        rules: &Rules,
        setup: &Setup,
        mut show: impl FnMut(&Translation),
    ) -> Result<Vec<Treebank>> {
        let preparation = Preparation {
            skip_null_elements: self.paper || self.no_null_elements,
            declaratives_only: self.paper || self.no_fragments,
            drop_punctuation: self.paper || self.no_punctuation,
            merge_nominals: self.paper || self.merge_nominals,
            max_words: self.max_words.or(self.paper.then_some(PAPER_MAX_WORDS)),
        };
        let reading = Reading {
            input_format: Some(corpus::Format::Penn),
            encoding: self.encoding.clone(),
            column: None,
        };
        let work = |sentence: Result<Sentence>| {
            let mut sentence = sentence?;
            let each = |tree| {
                methods
                    .iter()
                    .map(|&method| translate(&tree, &preparation, method, rules))
                    .collect::<Vec<_>>()
            };
            let translations = sentence.tree.take().map(each);
            Ok((sentence, translations))
        };
        let (mut treebanks, mut trees, mut fault) = (
            methods
                .iter()
                .map(|_| Treebank::default())
                .collect::<Vec<_>>(),
            0,
            None::<Error>,
        );
        linkbridge_core::workers::in_order(
            setup.jobs(),
            reading.sentences(&[file.into()])?,
            work,
            |outcome| match outcome {
                Some(Ok((sentence, Some(translations)))) => {
                    trees += 1;
                    translations.iter().flatten().take(1).for_each(&mut show);
                    for (treebank, translation) in treebanks.iter_mut().zip(translations) {
                        treebank.left_out += usize::from(translation.is_none());
                        translation
                            .into_iter()
                            .for_each(|translation| treebank.add(&translation, sentence.line));
                    }
                }
                Some(Ok((sentence, None))) => {
                    sentence
                        .refusal()
                        .into_iter()
                        .for_each(|refusal| notify(&format!("skipped: {}", refusal.reason)));
                    treebanks
                        .iter_mut()
                        .for_each(|treebank| treebank.malformed += 1);
                }
                Some(Err(error)) => fault = Some(error),
                None => {}
            },
        )?;
        fault
            .or((trees == 0).then(|| Error::new("there is no tree in it").in_file(file)))
            .map_or(Ok(treebanks), Err)
    }
}

fn shown(
    Translation {
        text,
        derivation,
        categories,
        clashes,
    }: &Translation,
    format: Format,
) -> String {
    match (format, derivation) {
        (Format::Tree, Ok(derivation)) => format!(
            "{}\n{}\n",
            printable(text),
            derivation.outline(0, categories)
        ),
        (Format::Tree, Err(reason)) => {
            format!("{}\nfailed: {}\n\n", printable(text), printable(reason))
        }
        (Format::Jsonl, Ok(derivation)) => json_line(
            &serde_json::json!({ "text": text, "status": "complete", "derivation": derivation.json(categories), "clashes": clashes }),
        ),
        (Format::Jsonl, Err(reason)) => {
            json_line(&serde_json::json!({ "text": text, "status": "failed", "reason": reason }))
        }
        _ => String::new(),
    }
}

fn findings(report: &Report) -> String {
    let lists = [
        ("Untranslated", &report.untranslated),
        ("Clashes", &report.clashes),
    ];
    let sections = lists
        .into_iter()
        .filter(|(_, list)| !list.is_empty())
        .map(|(heading, list)| {
            let lines = list
                .iter()
                .take(SHOWN_FINDINGS)
                .map(|finding| format!("  line {}: {}\n", finding.line, printable(&finding.cause)));
            let more = if list.len() > SHOWN_FINDINGS {
                " (--format json lists all)"
            } else {
                ""
            };
            format!("\n{heading}{more}\n{}", lines.collect::<String>())
        });
    sections.collect()
}
