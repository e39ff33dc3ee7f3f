//! `linkbridge serve`.

use super::arguments::{Serve, Setup};
use super::finish::Finish;
use super::output::{Output, notify};
use crate::workbench::{self, Bench};

const USUAL_PORT: u16 = 7878;

pub(super) fn run(arguments: Serve, mut setup: Setup, out: &mut Output) -> Finish {
    let listener = match arguments.port {
        Some(port) => workbench::listen(port)?,
        None => workbench::listen(USUAL_PORT).or_else(|_| workbench::listen(0))?,
    };
    let file = setup
        .rules
        .iter()
        .rposition(|path| !path.is_dir())
        .map(|index| setup.rules.remove(index));
    let mut corpus = Vec::new();
    setup.process(
        arguments.reading.sentences(&arguments.corpora)?,
        |sentence, _| (sentence.defect.is_none() && !sentence.starred).then_some(sentence.text),
        |text| corpus.extend(text.flatten()),
    )?;
    let (others, dictionary, jobs) = (setup.rule_set()?, setup.dictionary()?, setup.jobs());
    let bench = Bench::new(
        file,
        others,
        Box::new(move |rules| setup.parser_with(&dictionary, rules)),
        corpus,
        jobs,
    )?;
    Ok(workbench::serve(listener, bench, |address| {
        out.write(&format!("{address}\n"));
        out.flush();
        notify("Open that address in a browser. Ctrl-C stops the workbench.");
    })?)
}
