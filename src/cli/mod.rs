//! The command line: a thin front end.

mod arguments;
mod automaton;
mod categorial;
mod command;
mod destination;
mod dict;
mod eval;
mod find;
mod findings;
mod finish;
mod formats;
mod good_sentences;
mod help;
mod inputs;
mod language;
mod learn;
mod link_parser;
mod lookup;
mod mine;
mod misparsed;
mod output;
mod parse;
mod prompt;
mod rules;
mod serve;
mod setup;
mod train;
mod translate;
mod why;

use arguments::Setup;
use clap::Parser;
use command::{Arguments, Command};
use finish::{CHECK_FAILED_STATUS, ERROR_STATUS, Finish, Stop};
use output::{Output, complain};
use std::process::ExitCode;

/// Runs the program on the process's arguments.
pub fn run() -> ExitCode {
    run_with(std::env::args_os().collect())
}

/// Runs the program on these arguments, of which the first is its name.
pub fn run_with(arguments: Vec<std::ffi::OsString>) -> ExitCode {
    let arguments = link_parser::with_own_arguments_hidden(arguments);
    let Arguments { command, setup } = Arguments::parse_from(arguments);
    let mut out = Output::new(command.has_more_to_do_than_print());
    let finish = dispatch(command, setup, &mut out);
    out.flush();
    match finish {
        Ok(()) => ExitCode::SUCCESS,
        Err(Stop::CheckFailed) => ExitCode::from(CHECK_FAILED_STATUS),
        Err(Stop::Error(error)) => {
            complain(&error);
            ExitCode::from(ERROR_STATUS)
        }
    }
}

fn dispatch(command: Command, setup: Setup, out: &mut Output) -> Finish {
    match command {
        Command::Parse(arguments) => parse::run(arguments, &setup, out),
        Command::Eval(arguments) => eval::run(arguments, &setup, out),
        Command::Why(arguments) => why::run(arguments, &setup, out),
        Command::Find(arguments) => find::run(arguments, &setup, out),
        Command::Mine(arguments) => mine::mine(arguments, &setup, out),
        Command::Suggest(arguments) => mine::suggest(arguments, &setup, out),
        Command::Serve(arguments) => serve::run(arguments, setup, out),
        Command::Categorial(command) => categorial::run(command, &setup, out),
        Command::Automaton(command) => automaton::run(command, &setup, out),
        Command::Learn(arguments) => learn::run(arguments, &setup, out),
        Command::Train(arguments) => train::run(arguments, &setup, out),
        Command::Rules(command) => rules::run(command, setup, out),
        Command::Dict(command) => dict::run(command, &setup, out),
        Command::LinkParser(arguments) => link_parser::run(arguments, &setup, out),
        Command::Completions { shell } => help::completions(shell, out),
        Command::Man => help::manual(out),
    }
}
