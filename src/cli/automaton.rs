//! `linkbridge automaton`.

use super::arguments::{Inputs, Printing, Report, Setup};
use super::finish::Finish;
use super::output::{Output, notify};
use super::parse;
use crate::analysis::Analysis;
use crate::pipeline::Parser;
use crate::render::json_line;
use crate::rules::RuleSet;
use clap::{Args, Subcommand, ValueEnum};
use linkbridge_automaton::axioms::Axioms;
use linkbridge_automaton::export::Export;
use linkbridge_automaton::lexicon::Lexicon;
use linkbridge_automaton::machine::Machine;
use linkbridge_automaton::monolith::Monolith;
use linkbridge_automaton::{self as automaton, MAX_DEPTH, encoding};
use linkbridge_core::error::{Error, Result};
use linkbridge_core::failure::Failure;
use linkbridge_core::text::table::aligned;
use linkbridge_core::text::table::strings;
use std::path::PathBuf;

#[derive(Args)]
pub(super) struct Bounds {
    /// The most links that may pass over one place
    #[arg(long, value_name = "T", default_value_t = 8, value_parser = clap::value_parser!(u16).range(1..=i64::from(MAX_DEPTH)))]
    depth: u16,
    /// Refuse to write out a larger automaton
    #[arg(long, value_name = "N", default_value_t = 2_000_000)]
    max_states: usize,
}

#[derive(Clone, Copy, ValueEnum)]
pub(super) enum Axiom {
    Planarity,
    Exclusion,
    Connectivity,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(super) enum Notation {
    /// OpenFst's text
    #[value(alias = "fst", alias = "text")]
    Openfst,
    /// Graphviz
    #[value(alias = "graphviz")]
    Dot,
}

#[derive(Args)]
#[group(required = true, multiple = false)]
pub(super) struct Subject {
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
    Parse {
        #[command(flatten)]
        inputs: Inputs,
        #[command(flatten)]
        printing: Printing,
        #[command(flatten)]
        bounds: Bounds,
        /// Build one transducer for the whole dictionary, which must be small
        #[arg(long)]
        monolithic: bool,
    },
    /// Print each sentence's best linkage as a string of words and brackets
    Encode {
        #[command(flatten)]
        inputs: Inputs,
        #[command(flatten)]
        bounds: Bounds,
    },
    /// Read such strings back into linkages
    Decode {
        #[command(flatten)]
        inputs: Inputs,
        #[command(flatten)]
        printing: Printing,
    },
    /// Write an automaton for OpenFst or Graphviz
    Export {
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
    },
    /// Print the sizes of the lexicon and the axioms, or of one sentence's automata
    Stats {
        sentence: Option<String>,
        #[command(flatten)]
        bounds: Bounds,
        /// Also build the monolithic transducer
        #[arg(long)]
        transducer: bool,
        #[arg(long, short, default_value = "table")]
        format: Report,
    },
}

pub(super) fn run(command: Command, setup: &Setup, out: &mut Output) -> Finish {
    let parser = || setup.parser_with(&setup.standard_dictionary()?, RuleSet::empty());
    match command {
        Command::Parse {
            inputs,
            printing,
            bounds,
            monolithic,
        } => {
            let (parser, depth) = (parser()?, usize::from(bounds.depth));
            let monolith = monolithic
                .then(|| Monolith::build(&parser.engine.grammar, depth, bounds.max_states))
                .transpose()?;
            let analyse = |text: &str| match &monolith {
                Some(monolith) => Analysis::of(text, monolith.parse(&parser.engine, text)),
                None => Analysis::of(text, automaton::parse(&parser.engine, text, depth)),
            };
            parse::print_all(
                &inputs,
                &printing.renderer(&inputs, parser.dictionary()),
                setup,
                out,
                analyse,
            )
        }
        Command::Encode { inputs, bounds } => {
            let parser = parser()?;
            let encode = |sentence: crate::corpus::Sentence, _| {
                let analysis = sentence.refusal().is_none().then(|| {
                    Analysis::of(
                        &sentence.text,
                        automaton::parse(&parser.engine, &sentence.text, bounds.depth.into()),
                    )
                });
                let string = analysis
                    .as_ref()
                    .and_then(Analysis::linkage)
                    .map(encoding::encode);
                linkbridge_core::text::printable(&string.unwrap_or_default()).into_owned() + "\n"
            };
            setup.process(inputs.sentences()?, encode, |line| out.pass(line))
        }
        Command::Decode { inputs, printing } => {
            let decode = |string: &str| match encoding::decode(string) {
                Ok((text, linkage)) => Analysis::found(&text, linkage, 1),
                Err(cause) => {
                    Analysis::failed(string, Failure::refused(format!("no linkage: {cause}")))
                }
            };
            parse::print_all(
                &inputs,
                &printing.renderer(&inputs, &setup.dictionary()?),
                setup,
                out,
                decode,
            )
        }
        Command::Export {
            subject,
            bounds,
            level,
            format,
            output,
        } => {
            let parser = parser()?;
            let machine = subject.machine(&parser, &bounds, level)?;
            Ok(export(
                &Export {
                    machine: &machine,
                    grammar: &parser.engine.grammar,
                },
                format,
                output,
                out,
            )?)
        }
        Command::Stats {
            sentence,
            bounds,
            transducer,
            format,
        } => {
            let parser = parser()?;
            out.write(&sizes(
                &machines(&parser, sentence, &bounds, transducer),
                &parser,
                format,
            ));
            Ok(())
        }
    }
}

fn language_of(sentence: &str, parser: &Parser) -> Result<Lexicon> {
    let language = parser.engine.on_graph(sentence, |_, graph, budget| {
        automaton::sentence_language(graph, &parser.engine.grammar, budget)
    });
    language.map_err(|failure| Error::new(failure.reason))
}

impl Subject {
    fn machine(&self, parser: &Parser, bounds: &Bounds, level: usize) -> Result<Machine> {
        let (grammar, depth, limit) = (
            &parser.engine.grammar,
            usize::from(bounds.depth),
            bounds.max_states,
        );
        if !(1..=depth).contains(&level) {
            return Err(Error::new(format!(
                "--level must be from 1 to the depth, {depth}"
            )));
        }
        let axiom = |axioms| Machine::of_axioms(&axioms, grammar, limit)?.minimised();
        match (&self.sentence, self.axiom) {
            (Some(sentence), _) => Machine::intersection(
                &language_of(sentence, parser)?,
                Some(&Axioms::all(depth)),
                grammar,
                limit,
            ),
            (_, Some(Axiom::Planarity)) => axiom(Axioms {
                planarity: Some(level..=level),
                ..Axioms::none(depth)
            }),
            (_, Some(Axiom::Exclusion)) => axiom(Axioms {
                exclusion: true,
                ..Axioms::none(depth)
            }),
            (_, Some(Axiom::Connectivity)) => axiom(Axioms {
                connectivity: true,
                ..Axioms::none(depth)
            }),
            _ if self.transducer => Ok(Monolith::build(grammar, depth, limit)?.machine),
            _ => Machine::intersection(
                &Lexicon::of_dictionary(grammar, limit)?,
                None,
                grammar,
                limit,
            ),
        }
    }
}

fn export(
    export: &Export,
    notation: Notation,
    prefix: Option<PathBuf>,
    out: &mut Output,
) -> Result<()> {
    if export.machine.size()[0] == 0 {
        notify("warning: the automaton is empty: nothing has a linkage within that depth");
    }
    let Some(prefix) = prefix else {
        out.write(&if notation == Notation::Dot {
            export.graphviz()
        } else {
            export.text(false)
        });
        return Ok(());
    };
    let files = match (notation, export.symbol_tables()) {
        (Notation::Dot, _) => vec![(".dot", export.graphviz())],
        (_, [inputs, outputs]) => vec![
            (".isyms", inputs),
            (".osyms", outputs),
            (".txt", export.text(true)),
        ],
    };
    files.into_iter().try_for_each(|(ending, text)| {
        let mut path = prefix.clone().into_os_string();
        path.push(ending);
        linkbridge_core::files::write_atomically(path.as_ref(), text.as_bytes())
    })
}

/// Each with its states and arcs, or why it was not built.
fn machines(
    parser: &Parser,
    sentence: Option<String>,
    bounds: &Bounds,
    transducer: bool,
) -> Vec<(&'static str, Result<[usize; 2]>)> {
    let (grammar, depth, limit) = (
        &parser.engine.grammar,
        usize::from(bounds.depth),
        bounds.max_states,
    );
    let size = |machine: Result<Machine>| machine.map(|machine| machine.size());
    let axiom =
        |axioms| size(Machine::of_axioms(&axioms, grammar, limit).and_then(Machine::minimised));
    let cut = |lexicon: Result<Lexicon>, axioms| {
        size(lexicon.and_then(|lexicon| Machine::intersection(&lexicon, axioms, grammar, limit)))
    };
    let (all, none) = (Axioms::all(depth), Axioms::none(depth));
    let mut sizes = match sentence {
        Some(text) => vec![
            ("sentence", cut(language_of(&text, parser), None)),
            (
                "sentence and axioms",
                cut(language_of(&text, parser), Some(&all)),
            ),
        ],
        None => vec![
            ("lexicon", cut(Lexicon::of_dictionary(grammar, limit), None)),
            (
                "planarity at depth 1",
                axiom(Axioms {
                    planarity: Some(1..=1),
                    ..none.clone()
                }),
            ),
            (
                "exclusion",
                axiom(Axioms {
                    exclusion: true,
                    ..none.clone()
                }),
            ),
            (
                "connectivity",
                axiom(Axioms {
                    connectivity: true,
                    ..none
                }),
            ),
            (
                "exclusion and connectivity",
                axiom(Axioms {
                    planarity: None,
                    ..all
                }),
            ),
        ],
    };
    sizes.extend(transducer.then(|| {
        (
            "transducer",
            size(Monolith::build(grammar, depth, limit).map(|whole| whole.machine)),
        )
    }));
    sizes
}

fn sizes(machines: &[(&str, Result<[usize; 2]>)], parser: &Parser, format: Report) -> String {
    if format == Report::Json {
        let automata = machines.iter().map(|(name, size)| match size {
            Ok([states, arcs]) => {
                serde_json::json!({ "name": name, "states": states, "arcs": arcs })
            }
            Err(error) => serde_json::json!({ "name": name, "reason": error.cause() }),
        });
        let automata: Vec<_> = automata.collect();
        return json_line(
            &serde_json::json!({ "dictionary": parser.dictionary().to_string(), "automata": automata }),
        );
    }
    let rows = machines.iter().map(|(name, size)| match size {
        Ok([states, arcs]) => strings(&[name, &states.to_string(), &arcs.to_string()]),
        Err(error) => strings(&[name, "", "", error.cause()]),
    });
    let rows: Vec<_> = [strings(&["Automaton", "States", "Arcs"])]
        .into_iter()
        .chain(rows)
        .collect();
    format!(
        "Dictionary: {}\n\n{}",
        parser.dictionary(),
        aligned(&rows, "lrrl")
    )
}
