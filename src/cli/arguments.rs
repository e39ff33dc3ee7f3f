//! The options that commands share, and those of the main commands.

use super::formats::{input_formats, output_formats};
use crate::{corpus, render};
use clap::{Args, ColorChoice, Subcommand, ValueEnum, value_parser};
use std::ffi::OsString;
use std::path::PathBuf;

#[derive(Args, Clone)]
#[command(next_help_heading = "Dictionary, rules and parser")]
pub(super) struct Setup {
    /// A language, such as de, or a dictionary's folder [default: en]
    #[arg(
        long,
        global = true,
        env = "LINKBRIDGE_DICT",
        value_name = "LANGUAGE|FOLDER"
    )]
    pub dict: Option<OsString>,
    /// Never download a dictionary
    #[arg(long, global = true)]
    pub offline: bool,
    /// Use the core parser alone
    #[arg(long, global = true)]
    pub no_rules: bool,
    /// Add a rule file, or a folder of them
    #[arg(long, global = true, value_name = "FILE|FOLDER")]
    pub rules: Vec<PathBuf>,
    /// Leave out the bundled rules
    #[arg(long, global = true)]
    pub no_default_rules: bool,
    /// Leave out the rules with this tag, such as repair
    #[arg(long, global = true, value_name = "TAG")]
    pub skip_tag: Vec<String>,
    /// Cap the cost of a sentence's rules [default: 2 to 5, by its length]
    #[arg(long, global = true, value_name = "COST")]
    pub max_rule_cost: Option<u8>,
    /// How linkages are ranked [default: guide, if there is one for the language and --no-rules is not given]
    #[arg(long, global = true, value_name = "guide|cost")]
    pub rank: Option<Rank>,
    /// Use this guide, from `linkbridge train`, in place of the bundled one
    #[arg(long, global = true, value_name = "FILE")]
    pub model: Option<PathBuf>,
    /// Have the guide only rank, and keep no reading, link or rule out of the search
    #[arg(long, global = true)]
    pub no_pruning: bool,
    /// Fail the sentences whose confidence is lower
    #[arg(long, global = true, value_name = "CHANCE")]
    pub min_confidence: Option<f64>,
    /// Count only a grammatical sentence as complete: one with no guess and no error
    #[arg(long, global = true)]
    pub strict: bool,
    /// Threads to use [default: all cores]
    #[arg(long, short, global = true, value_name = "N", value_parser = value_parser!(u16).range(1..=1024))]
    pub jobs: Option<u16>,
    /// Fail a sentence rather than leave words unlinked
    #[arg(long, global = true, alias = "no-null-links")]
    pub no_nulls: bool,
    /// Count a detached group of words as one null link
    #[arg(long, global = true)]
    pub islands: bool,
    /// Skip the checks of 4.0.knowledge
    #[arg(long, global = true)]
    pub no_constraints: bool,
    /// The longest link for connectors with no limit of their own
    #[arg(
        long,
        global = true,
        value_name = "WORDS",
        default_value_t = 16,
        alias = "short"
    )]
    pub short_length: u16,
    /// Drop costlier disjuncts [default: the dictionary's]
    #[arg(
        long,
        global = true,
        value_name = "COST",
        allow_negative_numbers = true,
        alias = "cost-cut-off"
    )]
    pub cost_max: Option<f64>,
    /// Sections of 4.0.dialect, such as headline
    #[arg(long, global = true, value_name = "NAMES")]
    pub dialect: Option<String>,
    /// Multiply the work allowed for one sentence
    #[arg(long, global = true, value_name = "FACTOR", default_value_t = 1.0)]
    pub budget: f64,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(super) enum Rank {
    Guide,
    Cost,
}

#[derive(Args, Default)]
pub(super) struct Reading {
    /// The corpus's format [default: guessed from its name and content]
    #[arg(long, value_name = "FORMAT", value_parser = input_formats())]
    pub input_format: Option<corpus::Format>,
    /// The corpus's encoding [default: UTF-8, UTF-16 or Windows-1252, by its content]
    #[arg(long, value_name = "NAME")]
    pub encoding: Option<String>,
    /// The table's column, by name or number, or the JSON field, that holds the sentences
    #[arg(long, value_name = "NAME")]
    pub column: Option<String>,
    /// Split each cell, JSON field or line into its sentences, which keep the id of the whole
    #[arg(long)]
    pub split_sentences: bool,
    /// Give one record for each line, even a blank one, and guess no format. For a program that writes and waits
    #[arg(long, conflicts_with = "split_sentences")]
    pub each_line: bool,
}

#[derive(Args)]
pub(super) struct Inputs {
    /// Sentences, each in quotes. With none and no file, standard input is read
    #[arg(value_name = "SENTENCE")]
    pub sentences: Vec<String>,
    /// A file or folder to parse, or - for standard input
    #[arg(long, short, value_name = "FILE")]
    pub input: Vec<PathBuf>,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
pub(super) struct Printing {
    /// What to print
    #[arg(long, short, default_value = "diagram", value_parser = output_formats())]
    pub format: render::Format,
    /// What diagrams, lists of links and pictures show
    #[arg(long, default_value = "links")]
    pub view: Shown,
    /// Wrap diagrams at this column [default: the terminal's width, or COLUMNS]
    #[arg(long, value_name = "COLUMNS")]
    pub width: Option<usize>,
    /// Colour the output [default: on a terminal, unless NO_COLOR is set]
    #[arg(
        long,
        value_name = "WHEN",
        default_value = "auto",
        hide_default_value = true
    )]
    pub color: ColorChoice,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(super) enum Shown {
    Links,
    Dependencies,
}

#[derive(Args)]
pub(super) struct Parse {
    #[command(flatten)]
    pub inputs: Inputs,
    #[command(flatten)]
    pub printing: Printing,
    /// Show the best K linkages
    #[arg(long, short = 'n', value_name = "K", default_value_t = 1, value_parser = value_parser!(u32).range(1..=100_000))]
    pub linkages: u32,
    /// Show each rule's match, the fragments and the join
    #[arg(long)]
    pub trace: bool,
    /// For CoNLL-U input: make the tree over its own tokens, and keep its ids and comments
    #[arg(long)]
    pub keep_tokens: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(super) enum Report {
    Table,
    Json,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(super) enum EvalReport {
    Table,
    Json,
    Html,
}

#[derive(Args)]
pub(super) struct Eval {
    /// Files or folders, or - for standard input
    #[arg(value_name = "CORPUS", required = true)]
    pub corpora: Vec<PathBuf>,
    /// What to print
    #[arg(long, short, default_value = "table")]
    pub format: EvalReport,
    /// Add the tables by length, file and rule, and every difference from a saved run
    #[arg(long)]
    pub details: bool,
    /// Keep each sentence's result in this file
    #[arg(long, value_name = "RUN")]
    pub save: Option<PathBuf>,
    /// Show what was gained, lost and changed since a saved run, and exit with 1 if anything was lost
    #[arg(long, value_name = "RUN")]
    pub against: Option<PathBuf>,
    /// Exit with 1 if coverage with rules is below this
    #[arg(long, value_name = "PERCENT", value_parser = percentage)]
    pub fail_under: Option<f64>,
    /// Sentences that must not parse, to count each rule's false accepts
    #[arg(long, value_name = "CORPUS")]
    pub negative: Vec<PathBuf>,
    #[command(flatten)]
    pub reading: Reading,
}

fn percentage(text: &str) -> Result<f64, &'static str> {
    match text.trim_end_matches('%').parse() {
        Ok(percent) if (0.0..=100.0).contains(&percent) => Ok(percent),
        _ => Err("expected a number from 0 to 100"),
    }
}

#[derive(Args)]
pub(super) struct Mine {
    /// Files or folders, or - for standard input
    #[arg(value_name = "CORPUS", required = true)]
    pub corpora: Vec<PathBuf>,
    /// What to print
    #[arg(long, short, default_value = "table")]
    pub format: Report,
    /// Rank the constructions that parse completely but probably wrongly, by the guide's disagreement
    #[arg(long)]
    pub misparsed: bool,
    /// How many suspects to show
    #[arg(long, value_name = "N", default_value_t = 30)]
    pub top: usize,
    /// Blame only forms that are in this many failed, or misparsed, sentences
    #[arg(long, value_name = "N", default_value_t = 2)]
    pub min_failures: usize,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
pub(super) struct Suggest {
    /// Files or folders, or - for standard input
    #[arg(value_name = "CORPUS", required = true)]
    pub corpora: Vec<PathBuf>,
    /// Keep only rules that rescue this many sentences
    #[arg(long, value_name = "N", default_value_t = 3, value_parser = value_parser!(u16).range(1..))]
    pub min_rescues: u16,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
pub(super) struct Serve {
    /// Files or folders whose failures to browse
    #[arg(value_name = "CORPUS")]
    pub corpora: Vec<PathBuf>,
    /// The port on 127.0.0.1, or 0 for any [default: 7878, or any if that is taken]
    #[arg(long, value_name = "N")]
    pub port: Option<u16>,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
pub(super) struct RuleFiles {
    /// Rule files or folders, as with --rules
    #[arg(value_name = "FILE|FOLDER")]
    pub files: Vec<PathBuf>,
}

#[derive(Subcommand)]
pub(super) enum Rules {
    /// Show the rules that are loaded, and where they come from
    List(RuleFiles),
    /// Report every mistake in the rule files, and warn of what looks wrong
    Check(RuleFiles),
    /// Run the examples of your rules, or of the bundled ones if you name none
    Test(RuleFiles),
    /// Say why a rule did or did not apply to a sentence
    Explain { name: String, sentence: String },
    /// Write a commented, working rule file
    New {
        /// It must not exist yet [default: standard output]
        file: Option<PathBuf>,
    },
    /// Print the JSON Schema of rule files, for editors
    Schema,
}

#[derive(Subcommand)]
pub(super) enum Dict {
    /// Put a dictionary into your data folder
    Install {
        /// Such as de or ru [default: en]
        language: Option<String>,
        /// Take it from a source archive, a Debian package or a folder
        #[arg(long, value_name = "ARCHIVE|FOLDER")]
        from: Option<PathBuf>,
    },
    /// Show the dictionaries that can be found
    List,
    /// Show a word's classes and frames, words that behave like it, and the rules that touch it
    Lookup {
        #[arg(value_name = "WORD", required = true)]
        words: Vec<String>,
        /// Print each entry's formula too
        #[arg(long, alias = "formulas")]
        formulae: bool,
        /// Print whole formulae, up to a megabyte each
        #[arg(long)]
        full: bool,
    },
}
