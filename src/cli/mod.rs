//! The command line: a thin front end.

mod arguments;
mod automaton;
mod categorial;
mod dict;
mod eval;
mod learn;
mod mine;
mod output;
mod parse;
mod prompt;
mod rules;
mod serve;
mod setup;
mod translate;

use arguments::{Arguments, Command};
use clap::{CommandFactory, Parser};
use linkbridge_core::error::Error;
use output::{Output, notify};
use std::process::ExitCode;

/// Why a command ends without success.
enum Stop {
    /// A check that was asked for failed, and has been reported.
    CheckFailed,
    Error(Error),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

type Finish = Result<(), Stop>;

/// Runs the program on the process's arguments.
pub fn run() -> ExitCode {
    let Arguments { command, setup } = Arguments::parse();
    let mut out = Output::new();
    let finish = match command {
        Command::Parse(arguments) => parse::run(arguments, &setup, &mut out),
        Command::Eval(arguments) => eval::run(arguments, &setup, &mut out),
        Command::Mine(arguments) => mine::mine(arguments, &setup, &mut out),
        Command::Suggest(arguments) => mine::suggest(arguments, &setup, &mut out),
        Command::Serve(arguments) => serve::run(arguments, setup, &mut out),
        Command::Categorial(command) => categorial::run(command, &setup, &mut out),
        Command::Automaton(command) => automaton::run(command, &setup, &mut out),
        Command::Learn(arguments) => learn::run(arguments, &setup, &mut out),
        Command::Rules(command) => rules::run(command, setup, &mut out),
        Command::Dict(command) => dict::run(command, &setup, &mut out),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "linkbridge", &mut script);
            out.write(&String::from_utf8_lossy(&script));
            Ok(())
        }
        Command::Man => manual_page()
            .map(|page| out.write(&page))
            .map_err(|cause| Error::new(cause.to_string()).into()),
    };
    out.flush();
    match finish {
        Ok(()) => ExitCode::SUCCESS,
        Err(Stop::CheckFailed) => ExitCode::from(1),
        Err(Stop::Error(error)) => {
            output::complain(&error);
            ExitCode::from(2)
        }
    }
}

/// One page, with a section for each command.
fn manual_page() -> std::io::Result<String> {
    let (program, mut page) = (Arguments::command(), Vec::new());
    clap_mangen::Man::new(program.clone()).render(&mut page)?;
    let named = |parent: &str, command: &clap::Command| {
        (format!("{parent} {}", command.get_name()), command.clone())
    };
    let mut pending: Vec<_> = program
        .get_subcommands()
        .map(|command| named("linkbridge", command))
        .collect();
    while !pending.is_empty() {
        let (name, command) = pending.remove(0);
        pending.splice(
            0..0,
            command.get_subcommands().map(|inner| named(&name, inner)),
        );
        let mut options = Vec::new();
        let about = command
            .get_about()
            .map(ToString::to_string)
            .unwrap_or_default();
        clap_mangen::Man::new(command).render_options_section(&mut options)?;
        let options = String::from_utf8_lossy(&options).replace(".SH OPTIONS\n", "");
        page.extend(format!(".SH \"{}\"\n{about}\n{options}", name.to_uppercase()).bytes());
    }
    Ok(String::from_utf8_lossy(&page).into_owned())
}
