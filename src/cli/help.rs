//! `linkbridge completions` and `linkbridge man`.

use super::command::Arguments;
use super::finish::Finish;
use super::output::Output;
use clap::{Command, CommandFactory};
use clap_complete::{Shell, generate};
use clap_mangen::Man;
use linkbridge_core::error::Error;
use std::io;

const PROGRAM: &str = "linkbridge";

pub(super) fn completions(shell: Shell, out: &mut Output) -> Finish {
    let mut script = Vec::new();
    generate(shell, &mut Arguments::command(), PROGRAM, &mut script);
    out.write(&String::from_utf8_lossy(&script));
    Ok(())
}

pub(super) fn manual(out: &mut Output) -> Finish {
    let page = manual_page().map_err(|cause| Error::new(cause.to_string()))?;
    out.write(&page);
    Ok(())
}

/// One page, with a section for each command.
fn manual_page() -> io::Result<String> {
    let program = Arguments::command();
    let mut opening = Vec::new();
    Man::new(program.clone()).render(&mut opening)?;
    let mut page = String::from_utf8_lossy(&opening).into_owned();
    add_subcommands(&program, PROGRAM, &mut page)?;
    Ok(page)
}

fn add_subcommands(parent: &Command, parent_name: &str, page: &mut String) -> io::Result<()> {
    for command in parent.get_subcommands() {
        let name = format!("{parent_name} {}", command.get_name());
        *page += &section(command, &name)?;
        add_subcommands(command, &name, page)?;
    }
    Ok(())
}

fn section(command: &Command, name: &str) -> io::Result<String> {
    let heading = name.to_uppercase();
    let about = command
        .get_about()
        .map(ToString::to_string)
        .unwrap_or_default();
    let mut options = Vec::new();
    Man::new(command.clone()).render_options_section(&mut options)?;
    // The options stand under the command's own heading.
    let options = String::from_utf8_lossy(&options).replace(".SH OPTIONS\n", "");
    Ok(format!(".SH \"{heading}\"\n{about}\n{options}"))
}
