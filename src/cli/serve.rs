//! `linkbridge serve`.

use super::arguments::{Serve, Setup};
use super::finish::Finish;
use super::output::{Output, notify};
use crate::workbench::{self, Bench};
use linkbridge_core::error::Result;
use std::net::TcpListener;
use std::path::PathBuf;

const USUAL_PORT: u16 = 7878;
const ANY_FREE_PORT: u16 = 0;

pub(super) fn run(arguments: Serve, mut setup: Setup, out: &mut Output) -> Finish {
    let listener = listen(arguments.port)?;
    let file = take_file_to_edit(&mut setup.rules);
    let mut corpus = Vec::new();
    setup.process(
        arguments.reading.sentences(&arguments.corpora)?,
        |sentence, _| sentence,
        |finished| {
            if let Some(sentence) = finished
                && sentence.defect.is_none()
                && !sentence.starred
            {
                corpus.push(sentence.text);
            }
        },
    )?;

    let other_rules = setup.rule_set()?;
    let dictionary = setup.dictionary()?;
    let jobs = setup.jobs();
    let builder_with =
        Box::new(move |rules| Ok(setup.builder(&dictionary, rules)?.guided_without_rules()));
    let bench = Bench::new(file, other_rules, builder_with, corpus, jobs)?;
    workbench::serve(listener, bench, |address| {
        out.write(&format!("{address}\n"));
        out.flush();
        notify("Open that address in a browser. Ctrl-C stops the workbench.");
    })?;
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
