//! `linkbridge serve`.

use super::arguments::{Serve, Setup};
use super::finish::Finish;
use super::output::{Output, notify};
use crate::workbench::{self, Workbench};
use linkbridge_core::error::Result;
use linkbridge_core::files::FileKind;
use std::net::TcpListener;
use std::path::{Path, PathBuf};

const USUAL_PORT: u16 = 7878;
const ANY_FREE_PORT: u16 = 0;

pub(super) fn run(arguments: Serve, mut setup: Setup, out: &mut Output) -> Finish {
    let listener = listen(arguments.port)?;
    let file = take_file_to_edit(&mut setup.rules);
    if let Some(file) = &file {
        check_editable(file, &arguments.corpora, &setup)?;
    }
    let mut corpus = Vec::new();
    setup.process(
        arguments.reading.sentences(&arguments.corpora)?,
        |sentence, _| sentence,
        |finished| {
            if let Some(sentence) = finished
                && sentence.refusal().is_none()
                && !sentence.is_starred()
            {
                corpus.push(sentence.text().to_owned());
            }
        },
    )?;

    let other_rules = setup.rule_set()?;
    let dictionary = setup.dictionary()?;
    let jobs = setup.jobs();
    let builder_with =
        Box::new(move |rules| Ok(setup.builder(&dictionary, rules)?.guided_without_rules()));
    let workbench = Workbench::new(file, other_rules, builder_with, corpus, jobs)?;
    workbench::serve(listener, workbench, |address| {
        out.write(&format!("{address}\n"));
        out.flush();
        notify("Open that address in a browser. Ctrl-C stops the workbench.");
    })?;
    Ok(())
}

/// A rule file may have any mistake in it, so it is known by its ending, or else by a line that only such a file has.
const RULE_FILE: FileKind = FileKind {
    name: "a rule file",
    starts_so: |text| {
        text.lines()
            .any(|line| line.starts_with("[[rule]]") || line.starts_with("format ="))
    },
};

fn check_editable(file: &Path, corpora: &[PathBuf], setup: &Setup) -> Result<()> {
    if file.extension() != Some("toml".as_ref()) {
        setup.check_not_an_input(file, corpora)?;
        return RULE_FILE.check_writable(file);
    }
    if !file.exists() {
        return RULE_FILE.check_writable(file);
    }
    Ok(())
}

fn listen(port: Option<u16>) -> Result<TcpListener> {
    match port {
        Some(port) => workbench::listen(port),
        None => workbench::listen(USUAL_PORT).or_else(|_| workbench::listen(ANY_FREE_PORT)),
    }
}

/// The last --rules that is no folder. It leaves the list, since the draft takes its place.
fn take_file_to_edit(rules: &mut Vec<PathBuf>) -> Option<PathBuf> {
    let index = rules.iter().rposition(|path| !path.is_dir())?;
    Some(rules.remove(index))
}
