//! `linkbridge categorial`: parsing with converted grammars, and exporting them.

use super::arguments::{Inputs, Setup};
use super::finish::Finish;
use super::output::Output;
use super::translate::Translate;
use crate::corpus::Sentence;
use crate::pipeline::Parser;
use crate::render::json_line;
use crate::rules::RuleSet;
use clap::{Args, Subcommand, ValueEnum};
use linkbridge_categorial::{
    self as categorial, Calculus, CalculusChoice, Converter, LexiconParser, Outcome, Selection,
    Words, adapt_expressions,
};
use linkbridge_core::error::Result;
use serde_json::json;
use std::path::PathBuf;

#[derive(Clone, Copy, ValueEnum)]
enum System {
    /// Categorial link grammar: disjuncts as types
    Clg,
    /// Classical categorial grammar
    Ab,
}

#[derive(Clone, Copy, ValueEnum)]
enum Cycles {
    /// Add the four cycle rules
    Rules,
    /// Take the cycle links out of the grammar
    Drop,
}

#[derive(Args)]
struct Conversion {
    /// [default: clg, or the lexicon's]
    #[arg(long)]
    calculus: Option<System>,
    /// [default: rules for clg and drop for ab, or the lexicon's]
    #[arg(long)]
    cycles: Option<Cycles>,
    /// With --cycles drop, link types to drop beside those that 4.0.knowledge puts on cycles
    #[arg(long, value_name = "TYPES", value_delimiter = ',')]
    cycle_links: Vec<String>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Tree,
    Jsonl,
}

#[derive(Subcommand)]
pub(super) enum Command {
    /// Parse by the reduction rules, and print derivations
    Parse(Parse),
    /// Print the converted lexicon
    Export(Export),
    /// Translate Penn-style trees into categorial derivations and a lexicon
    Translate(Translate),
}

#[derive(Args)]
pub(super) struct Parse {
    #[command(flatten)]
    inputs: Inputs,
    #[command(flatten)]
    conversion: Conversion,
    /// Parse with an exported or translated lexicon, and no dictionary
    #[arg(long, value_name = "FILE")]
    lexicon: Option<PathBuf>,
    #[arg(long, short, default_value = "tree")]
    format: Format,
}

#[derive(Args)]
pub(super) struct Export {
    /// Only these words
    #[arg(value_name = "WORD")]
    chosen: Vec<String>,
    /// Only the words in this file
    #[arg(long, value_name = "FILE")]
    words: Option<PathBuf>,
    /// Print only how large it is, as JSON
    #[arg(long)]
    count: bool,
    #[command(flatten)]
    conversion: Conversion,
}

pub(super) fn run(command: Command, setup: &Setup, out: &mut Output) -> Finish {
    match command {
        Command::Parse(arguments) => arguments.run(setup, out),
        Command::Export(arguments) => arguments.run(setup, out),
        Command::Translate(arguments) => arguments.run(setup, out),
    }
}

impl Parse {
    fn run(&self, setup: &Setup, out: &mut Output) -> Finish {
        let choice = self.conversion.choice();
        if let Some(path) = &self.lexicon {
            let parser = LexiconParser::open(path, choice, setup.budget)?;
            return self.print_all(setup, out, |text| parser.parse(text));
        }
        let calculus = choice.for_dictionary()?;
        let parser = self.conversion.core_parser(calculus, setup)?;
        let converter = Converter::new(&parser.engine, calculus);
        self.print_all(setup, out, |text| converter.parse(text))
    }

    fn print_all(
        &self,
        setup: &Setup,
        out: &mut Output,
        parse: impl Fn(&str) -> Outcome + Sync,
    ) -> Finish {
        setup.process(
            self.inputs.sentences()?,
            |sentence, _| {
                let outcome = match sentence.refusal() {
                    Some(refusal) => Outcome::failed(sentence.text(), refusal),
                    None => parse(sentence.text()),
                };
                match self.format {
                    Format::Tree => outcome.outline(),
                    Format::Jsonl => json_record(&sentence, &outcome),
                }
            },
            |text| out.pass(text),
        )
    }
}

/// The outcome, with what the corpus says of the sentence.
fn json_record(sentence: &Sentence, outcome: &Outcome) -> String {
    let mut record = outcome.json();
    if let Some(id) = sentence.id() {
        record["id"] = json!(id);
    }
    if sentence.is_starred() {
        record["starred"] = json!(true);
    }
    json_line(&record)
}

impl Export {
    fn run(&self, setup: &Setup, out: &mut Output) -> Finish {
        let words = Words::gather(&self.chosen, self.words.as_deref())?;
        let calculus = self.conversion.choice().for_dictionary()?;
        let parser = self.conversion.core_parser(calculus, setup)?;
        let converter = Converter::new(&parser.engine, calculus);
        let selection = Selection::new(&converter, &words);
        if self.count {
            out.write(&json_line(&selection.size_json()));
        } else {
            selection.write(|text| out.write(text))?;
        }
        Ok(())
    }
}

impl Conversion {
    fn choice(&self) -> CalculusChoice {
        let system = self.calculus.map(|system| match system {
            System::Clg => categorial::System::Clg,
            System::Ab => categorial::System::Ab,
        });
        let cycles = self.cycles.map(|cycles| match cycles {
            Cycles::Rules => categorial::Cycles::Rules,
            Cycles::Drop => categorial::Cycles::Drop,
        });
        CalculusChoice { system, cycles }
    }

    /// A parser without rules, whose grammar suits the calculus.
    fn core_parser(&self, calculus: Calculus, setup: &Setup) -> Result<Parser> {
        let dictionary = setup.standard_dictionary()?;
        let builder = setup.builder(&dictionary, RuleSet::empty())?;
        builder.build_with(|expressions| {
            adapt_expressions(
                expressions,
                dictionary.compiled(),
                calculus,
                &self.cycle_links,
            );
        })
    }
}
