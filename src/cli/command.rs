//! The root of the command line's grammar: its commands.

use super::arguments::{Dict, Eval, Mine, Parse, Rules, Serve, Setup, Suggest};
use super::{automaton, categorial, find, learn, link_parser, train, why};
use clap::{Parser, Subcommand};
use clap_complete::Shell;

/// Parses real text with Link Grammar, bridging the gaps in the grammar with rules written in TOML.
#[derive(Parser)]
#[command(name = "linkbridge", version, max_term_width = 110)]
#[command(
    after_help = "Exit status: 0 when the job ran, 1 when a check that was asked for fails, 2 for bad usage or unreadable input."
)]
pub(super) struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub setup: Setup,
}

#[derive(Subcommand)]
pub(super) enum Command {
    /// Parse sentences, files, or standard input
    Parse(Parse),
    /// Report a corpus's coverage, without rules and with them
    Eval(Eval),
    /// Say why a sentence fails or lacks a link, and write the rules that would mend it
    Why(why::Why),
    /// Search a corpus by a rule's pattern, a link or a status
    Find(find::Find),
    /// Rank the words and phrases most to blame for a corpus's failures, or the constructions that it misparses
    Mine(Mine),
    /// Print a rule file for a corpus's failures, with only the rules that prove themselves
    Suggest(Suggest),
    /// Open a workbench in the browser, to edit the file given with --rules
    Serve(Serve),
    /// Make a guide, the model that ranks linkages, from treebanks
    Train(train::Train),
    /// Write, list, check, test and explain rules
    #[command(subcommand)]
    Rules(Rules),
    /// Install, list and look into dictionaries
    #[command(subcommand)]
    Dict(Dict),
    /// Convert link grammars to categorial ones, parse with those, and translate treebanks
    #[command(subcommand)]
    Categorial(categorial::Command),
    /// Parse with a finite-state approximation, and export its automata
    #[command(subcommand)]
    Automaton(automaton::Command),
    /// Learn a grammar from a few annotated sentences and raw text, or new usages for a dictionary
    Learn(learn::Learn),
    /// Stand in for link-parser, with its variables and its layouts
    LinkParser(link_parser::LinkParser),
    /// Print a shell's completion script
    Completions { shell: Shell },
    /// Print the manual page
    Man,
}

impl Command {
    /// Whether it may write a file or make a check, which must still happen if nobody reads what it prints.
    pub(super) fn has_more_to_do_than_print(&self) -> bool {
        matches!(
            self,
            Self::Eval(_)
                | Self::Rules(_)
                | Self::Learn(_)
                | Self::Train(_)
                | Self::Dict(_)
                | Self::Categorial(categorial::Command::Translate(_))
        )
    }
}
