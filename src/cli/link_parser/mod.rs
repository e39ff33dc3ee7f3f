//! `linkbridge link-parser`, which stands in for that program in scripts.

mod conversation;
mod variables;

use super::arguments::Setup;
use super::finish::Finish;
use super::output::{Output, complain, notify};
use crate::corpus::Reader;
use crate::dictionary::Dictionary;
use clap::Args;
use conversation::{Conversation, Next, assign, help};
use std::ffi::OsString;
use std::io::{self, IsTerminal};
use std::path::Path;
use variables::Variables;

const NAME: &str = "link-parser";

#[derive(Args)]
pub(super) struct LinkParser {
    /// A language or a dictionary's folder, and then link-parser's variables, as in -links=1
    #[arg(value_name = "LANGUAGE|FOLDER|-NAME=VALUE", allow_hyphen_values = true)]
    words: Vec<OsString>,
}

/// The arguments for clap. link-parser's own are hidden from it behind `--`, and the program may be called by that name.
pub(super) fn with_own_arguments_hidden(mut arguments: Vec<OsString>) -> Vec<OsString> {
    let program = arguments
        .first()
        .and_then(|program| Path::new(program).file_stem());
    if program.is_some_and(|program| program == NAME) {
        arguments.insert(1, NAME.into());
    }
    if arguments.get(1).is_some_and(|command| command == NAME) {
        arguments.insert(2, "--".into());
    }
    arguments
}

pub(super) fn run(arguments: LinkParser, setup: &Setup, out: &mut Output) -> Finish {
    let mut variables = Variables::default();
    let mut name = setup.dict.clone().filter(|name| !name.is_empty());
    let mut words = arguments.words;
    // link-parser confirms this one first, wherever it stands.
    words.sort_by_key(|word| !word.to_string_lossy().starts_with("-verbosity"));
    for word in words {
        let written = word.to_string_lossy();
        if !written.starts_with('-') {
            name = Some(word);
            continue;
        }
        match written.trim_start_matches(['-', '!']) {
            "help" | "h" => {
                out.write(&help(&variables));
                return Ok(());
            }
            "version" => {
                out.write(&format!(
                    "Version: linkbridge-{}\n",
                    env!("CARGO_PKG_VERSION")
                ));
                return Ok(());
            }
            // It has no greeting to leave out.
            "quiet" | "silent" => {}
            assignment => out.write(&assign(&mut variables, assignment)?),
        }
    }
    let name = name.unwrap_or("en".into());
    // Unlike the other commands, this never falls back on the starter grammar, whose answers would mislead a script.
    let dictionary = if setup.offline {
        Dictionary::named(name)?
    } else {
        Dictionary::named_or_install(name, notify)?
    };
    converse(
        Conversation::new(dictionary, setup.rule_set()?, variables)?,
        out,
    )
}

fn converse(mut conversation: Conversation, out: &mut Output) -> Finish {
    prompt(out);
    for line in Reader::new()
        .each_line(true)
        .stream("standard input", io::stdin())?
    {
        let line = line?;
        if let Some(error) = line.malformation() {
            complain(&error);
        } else {
            match conversation.answer(line.text(), out) {
                Ok(Next::Read) => {}
                Ok(Next::Stop) => break,
                Err(error) => complain(&error),
            }
        }
        prompt(out);
    }
    conversation.end(out);
    Ok(())
}

/// Whoever writes the next line may be waiting for what has been said so far.
fn prompt(out: &mut Output) {
    if io::stdin().is_terminal() {
        out.write("linkparser> ");
    }
    out.flush();
}
