//! `linkbridge automaton`.

use super::arguments::{Inputs, Printing, Report, Setup};
use super::finish::Finish;
use super::output::{Output, notify};
use super::parse;
use crate::analysis::Analysis;
use crate::corpus::Sentence;
use crate::pipeline::Parser;
use crate::render::json_line;
use crate::rules::RuleSet;
use clap::{Args, Subcommand, ValueEnum, value_parser};
use linkbridge_automaton::{self as automaton, Approximation, MAX_DEPTH};
use linkbridge_core::error::Result;
use linkbridge_core::text::printable;
use std::path::PathBuf;

#[derive(Args)]
struct Bounds {
    /// The most links that may pass over one place
    #[arg(long, value_name = "T", default_value_t = 8, value_parser = value_parser!(u16).range(1..=i64::from(MAX_DEPTH)))]
    depth: u16,
    /// Refuse to write out a larger automaton
    #[arg(long, value_name = "N", default_value_t = 2_000_000)]
    max_states: usize,
}

#[derive(Clone, Copy, ValueEnum)]
enum Axiom {
    Planarity,
    Exclusion,
    Connectivity,
}

#[derive(Clone, Copy, ValueEnum)]
enum Notation {
    /// OpenFst's text
    #[value(alias = "fst", alias = "text")]
    Openfst,
    /// Graphviz
    #[value(alias = "graphviz")]
    Dot,
}

#[derive(Args)]
#[group(required = true, multiple = false)]
struct Subject {
    /// The automaton of this sentence's linkages
    sentence: Option<String>,
    /// One axiom
    #[arg(long)]
    axiom: Option<Axiom>,
    /// The monolithic transducer
    #[arg(long)]
    transducer: bool,
    /// The lexicon language
    #[arg(long)]
    lexicon: bool,
}

#[derive(Subcommand)]
pub(super) enum Command {
    /// Parse by intersecting each sentence with the axioms
    Parse(Parse),
    /// Print each sentence's best linkage as a string of words and brackets
    Encode(Encode),
    /// Read such strings back into linkages
    Decode(Decode),
    /// Write an automaton for OpenFst or Graphviz
    Export(Export),
    /// Print the sizes of the lexicon and the axioms, or of one sentence's automata
    Stats(Stats),
}

#[derive(Args)]
pub(super) struct Parse {
    #[command(flatten)]
    inputs: Inputs,
    #[command(flatten)]
    printing: Printing,
    #[command(flatten)]
    bounds: Bounds,
    /// Build one transducer for the whole dictionary, which must be small
    #[arg(long)]
    monolithic: bool,
}

#[derive(Args)]
pub(super) struct Encode {
    #[command(flatten)]
    inputs: Inputs,
    #[command(flatten)]
    bounds: Bounds,
}

#[derive(Args)]
pub(super) struct Decode {
    #[command(flatten)]
    inputs: Inputs,
    #[command(flatten)]
    printing: Printing,
}

#[derive(Args)]
pub(super) struct Export {
    #[command(flatten)]
    subject: Subject,
    #[command(flatten)]
    bounds: Bounds,
    /// The one depth that the planarity axiom checks
    #[arg(long, value_name = "D", default_value_t = 1)]
    level: usize,
    #[arg(long, short, default_value = "openfst")]
    format: Notation,
    /// Write PREFIX.txt, PREFIX.isyms and PREFIX.osyms, or PREFIX.dot [default: standard output, labels as numbers]
    #[arg(long, short, value_name = "PREFIX")]
    output: Option<PathBuf>,
}

#[derive(Args)]
pub(super) struct Stats {
    sentence: Option<String>,
    #[command(flatten)]
    bounds: Bounds,
    /// Also build the monolithic transducer
    #[arg(long)]
    transducer: bool,
    #[arg(long, short, default_value = "table")]
    format: Report,
}

pub(super) fn run(command: Command, setup: &Setup, out: &mut Output) -> Finish {
    match command {
        Command::Parse(arguments) => arguments.run(setup, out),
        Command::Encode(arguments) => arguments.run(setup, out),
        Command::Decode(arguments) => arguments.run(setup, out),
        Command::Export(arguments) => arguments.run(setup, out),
        Command::Stats(arguments) => arguments.run(setup, out),
    }
}

impl Parse {
    fn run(&self, setup: &Setup, out: &mut Output) -> Finish {
        let parser = core_parser(setup)?;
        let approximation = self.bounds.approximation(&parser);
        let monolith = if self.monolithic {
            Some(approximation.monolith()?)
        } else {
            None
        };
        let renderer = self.printing.renderer(&self.inputs, parser.dictionary());
        parse::print_all(&self.inputs, &renderer, setup, out, |text| {
            let found = match &monolith {
                Some(monolith) => monolith.parse(text),
                None => approximation.parse(text),
            };
            Analysis::of(text, found)
        })
    }
}

impl Encode {
    fn run(&self, setup: &Setup, out: &mut Output) -> Finish {
        let parser = core_parser(setup)?;
        let approximation = self.bounds.approximation(&parser);
        setup.process(
            self.inputs.sentences()?,
            |sentence, _| encoded_line(&sentence, &approximation),
            |line| out.pass(line),
        )
    }
}

/// A sentence without a linkage gets an empty line, so that the lines stay in step with the input.
fn encoded_line(sentence: &Sentence, approximation: &Approximation) -> String {
    if sentence.refusal().is_none()
        && let Ok(found) = approximation.parse(sentence.text())
    {
        return format!("{}\n", printable(&automaton::encode(&found.linkage)));
    }
    "\n".into()
}

impl Decode {
    fn run(&self, setup: &Setup, out: &mut Output) -> Finish {
        let renderer = self.printing.renderer(&self.inputs, &setup.dictionary()?);
        parse::print_all(
            &self.inputs,
            &renderer,
            setup,
            out,
            |string| match automaton::decode(string) {
                Ok(decoded) => Analysis::found(&decoded.text, decoded.linkage, 1),
                Err(failure) => Analysis::failed(string, failure),
            },
        )
    }
}

impl Export {
    fn run(&self, setup: &Setup, out: &mut Output) -> Finish {
        let notation = match self.format {
            Notation::Openfst => automaton::Notation::OpenFst,
            Notation::Dot => automaton::Notation::Graphviz,
        };
        if let Some(prefix) = &self.output {
            notation.check_writable(prefix)?;
        }
        let parser = core_parser(setup)?;
        let approximation = self.bounds.approximation(&parser);
        let export = approximation.export(self.subject.chosen(), self.level)?;
        if export.is_empty() {
            notify("warning: the automaton is empty: nothing has a linkage within that depth");
        }
        match &self.output {
            Some(prefix) => export.save(notation, prefix)?,
            None => out.write(&export.text(notation)),
        }
        Ok(())
    }
}

impl Stats {
    fn run(&self, setup: &Setup, out: &mut Output) -> Finish {
        let parser = core_parser(setup)?;
        let approximation = self.bounds.approximation(&parser);
        let sizes = approximation.sizes(self.sentence.as_deref(), self.transducer);
        let dictionary = parser.dictionary().to_string();
        if self.format == Report::Json {
            out.write(&json_line(&sizes.json(&dictionary)));
        } else {
            out.write(&sizes.table(&dictionary));
        }
        Ok(())
    }
}

/// The approximation is of the dictionary alone, so no rules are loaded.
fn core_parser(setup: &Setup) -> Result<Parser> {
    setup.parser_with(&setup.standard_dictionary()?, RuleSet::empty())
}

impl Bounds {
    fn approximation<'p>(&self, parser: &'p Parser) -> Approximation<'p> {
        Approximation {
            engine: &parser.engine,
            depth: self.depth.into(),
            max_states: self.max_states,
        }
    }
}

impl Subject {
    /// The argument parser lets exactly one through.
    fn chosen(&self) -> automaton::Subject<'_> {
        if let Some(sentence) = &self.sentence {
            return automaton::Subject::Sentence(sentence);
        }
        if self.transducer {
            return automaton::Subject::Transducer;
        }
        match self.axiom {
            Some(Axiom::Planarity) => automaton::Subject::Planarity,
            Some(Axiom::Exclusion) => automaton::Subject::Exclusion,
            Some(Axiom::Connectivity) => automaton::Subject::Connectivity,
            None => automaton::Subject::Lexicon,
        }
    }
}
