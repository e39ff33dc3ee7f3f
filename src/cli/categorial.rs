//! `linkbridge categorial`: parsing with converted grammars, and exporting them.

use super::arguments::{Inputs, Setup};
use super::finish::Finish;
use super::output::Output;
use crate::corpus::Sentence;
use crate::pipeline::Parser;
use crate::render::json_line;
use crate::rules::RuleSet;
use clap::{Args, Subcommand, ValueEnum};
use linkbridge_categorial::Calculus;
use linkbridge_categorial::category::Categories;
use linkbridge_categorial::chart::derive;
use linkbridge_categorial::convert::{self, Converter};
use linkbridge_categorial::derivation::Derivation;
use linkbridge_categorial::lexicon::{Lexicon, export::Selection};
use linkbridge_core::engine::CORE_WORK;
use linkbridge_core::error::{Error, Result};
use linkbridge_core::failure::Failure;
use linkbridge_core::parser::Budget;
use linkbridge_core::text::printable;
use serde_json::json;
use std::collections::BTreeSet;
use std::path::PathBuf;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum System {
    /// Categorial link grammar: disjuncts as types
    Clg,
    /// Classical categorial grammar
    Ab,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Cycles {
    /// Add the four cycle rules
    Rules,
    /// Take the cycle links out of the grammar
    Drop,
}

#[derive(Args)]
pub(super) struct Conversion {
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

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(super) enum Format {
    Tree,
    Jsonl,
}

#[derive(Subcommand)]
pub(super) enum Command {
    /// Parse by the reduction rules, and print derivations
    Parse {
        #[command(flatten)]
        inputs: Inputs,
        #[command(flatten)]
        conversion: Conversion,
        /// Parse with an exported or translated lexicon, and no dictionary
        #[arg(long, value_name = "FILE")]
        lexicon: Option<PathBuf>,
        #[arg(long, short, default_value = "tree")]
        format: Format,
    },
    /// Print the converted lexicon
    Export {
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
    },
    /// Translate Penn-style trees into categorial derivations and a lexicon
    Translate(super::translate::Translate),
}

impl Conversion {
    fn calculus(&self, default: Calculus) -> Result<Calculus> {
        let is_ab = self
            .calculus
            .map_or(default == Calculus::Ab, |system| system == System::Ab);
        match (is_ab, self.cycles) {
            (true, Some(Cycles::Rules)) => {
                Err(Error::new("AB grammars have no cycle rules").with_hint("use --cycles drop"))
            }
            (true, _) => Ok(Calculus::Ab),
            (_, Some(Cycles::Rules)) => Ok(Calculus::ClgWithCycles),
            (_, None) if default != Calculus::Ab => Ok(default),
            _ => Ok(Calculus::Clg),
        }
    }

    fn parser(&self, setup: &Setup) -> Result<(Parser, Calculus)> {
        let (calculus, dictionary) = (
            self.calculus(Calculus::ClgWithCycles)?,
            setup.standard_dictionary()?,
        );
        let parser = setup
            .builder(&dictionary, RuleSet::empty())
            .build_with(|expressions| {
                if calculus != Calculus::ClgWithCycles {
                    convert::drop_cycle_links(
                        expressions,
                        dictionary.compiled(),
                        &self.cycle_links,
                    );
                }
            });
        Ok((parser?, calculus))
    }
}

pub(super) fn run(command: Command, setup: &Setup, out: &mut Output) -> Finish {
    match command {
        Command::Parse {
            inputs,
            conversion,
            lexicon: Some(path),
            format,
        } => {
            let lexicon = Lexicon::read(&path)?;
            let calculus = conversion.calculus(lexicon.calculus)?;
            if lexicon.calculus == Calculus::Ab && calculus != Calculus::Ab {
                return Err(Error::new("an AB lexicon cannot be parsed as clg")
                    .in_file(path)
                    .into());
            }
            print_all(&inputs, format, setup, out, |text, categories| {
                let (tokens, goal) = (
                    lexicon.tokens(text, calculus, categories)?,
                    calculus.goal(categories),
                );
                derive(
                    &tokens,
                    goal,
                    calculus,
                    categories,
                    &mut Budget::new((CORE_WORK * setup.budget) as u64),
                )
            })
        }
        Command::Parse {
            inputs,
            conversion,
            lexicon: None,
            format,
        } => {
            let (parser, calculus) = conversion.parser(setup)?;
            let converter = Converter::new(&parser.engine.grammar, calculus);
            print_all(&inputs, format, setup, out, |text, categories| {
                parser.engine.on_graph(text, |_, graph, budget| {
                    let (tokens, goal) = (
                        converter.tokens(graph, categories, budget)?,
                        calculus.goal(categories),
                    );
                    derive(&tokens, goal, calculus, categories, budget)
                })
            })
        }
        Command::Export {
            chosen,
            words,
            count,
            conversion,
        } => {
            let listed = words
                .as_ref()
                .map(|path| linkbridge_core::files::read_to_string(path, None))
                .transpose()?;
            let is_whole = listed.is_none() && chosen.is_empty();
            let chosen: BTreeSet<String> = chosen
                .iter()
                .chain(&listed)
                .flat_map(|words| words.split_whitespace())
                .map(|word| linkbridge_core::text::composed(word).into())
                .collect();
            let (parser, calculus) = conversion.parser(setup)?;
            let converter = Converter::new(&parser.engine.grammar, calculus);
            let selection = Selection::new(&converter, Some(&chosen).filter(|_| !is_whole));
            if !count {
                return Ok(selection.write(&converter, |text| out.write(text))?);
            }
            let sizes = selection.sizes(&converter);
            let total = sizes.iter().copied().fold(0, u64::saturating_add);
            out.write(&json_line(
                &json!({ "entries": sizes.len(), "disjuncts": total, "largest": sizes.iter().max() }),
            ));
            Ok(())
        }
        Command::Translate(arguments) => super::translate::run(&arguments, setup, out),
    }
}

fn print_all(
    inputs: &Inputs,
    format: Format,
    setup: &Setup,
    out: &mut Output,
    derive: impl Fn(&str, &mut Categories) -> Result<Option<Derivation>, Failure> + Sync,
) -> Finish {
    let work = |sentence: Sentence, _| {
        let categories = &mut Categories::new();
        let found = sentence
            .refusal()
            .map_or_else(|| derive(&sentence.text, categories), Err)
            .map_err(|failure| failure.reason);
        let found = found.and_then(|found| {
            found.ok_or_else(|| "no derivation: the types do not reduce to a sentence".into())
        });
        let mut record = match (format, found) {
            (Format::Tree, Ok(found)) => {
                return format!(
                    "{}\n{}\n",
                    printable(&sentence.text),
                    found.outline(0, categories)
                );
            }
            (Format::Tree, Err(reason)) => {
                return format!(
                    "{}\nfailed: {}\n\n",
                    printable(&sentence.text),
                    printable(&reason)
                );
            }
            (_, Ok(found)) => {
                json!({ "text": sentence.text, "status": "complete", "derivation": found.json(categories) })
            }
            (_, Err(reason)) => {
                json!({ "text": sentence.text, "status": "failed", "reason": reason })
            }
        };
        sentence
            .id
            .into_iter()
            .for_each(|id| record["id"] = json!(id));
        if sentence.starred {
            record["starred"] = json!(true);
        }
        json_line(&record)
    };
    setup.process(inputs.sentences()?, work, |text| out.pass(text))
}
