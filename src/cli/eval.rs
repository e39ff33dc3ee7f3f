//! `linkbridge eval` and `linkbridge mine`.

use super::arguments::{Eval, Mine, Report, Setup};
use super::output::{Output, notify, progress};
use super::{Finish, Stop};
use crate::corpus::Sentence;
use crate::coverage::mine::Miner;
use crate::coverage::{Coverage, Outcome, print};
use crate::error::Error;
use crate::render::{json_line, table::aligned};
use crate::text::printable;

pub(super) fn evaluate(arguments: Eval, setup: &Setup, out: &mut Output) -> Finish {
    let negative =
        arguments.reading.sentences(&arguments.negative)?.map(|sentence| Ok(Sentence { starred: true, ..sentence? }));
    let sentences = Box::new(arguments.reading.sentences(&arguments.corpora)?.chain(negative));
    let parser = setup.parser()?;
    let (mut coverage, progress) = (Coverage::new(&parser), progress());
    let finish = setup.process(
        sentences,
        |sentence, _| Outcome::of(sentence, &parser),
        |outcome| {
            if let Some(outcome) = outcome {
                coverage.add(&outcome);
                progress.inc(1);
            }
        },
    );
    drop(progress);
    if coverage.core.sentences + coverage.starred.sentences == 0 {
        return finish.and(Err(Error::new("there is no sentence in it").in_file(&arguments.corpora[0]).into()));
    }
    out.write(&match arguments.format {
        Report::Table => print::tables(&coverage),
        Report::Json => json_line(&coverage),
    });
    finish?;
    if let Some(least) = arguments.fail_under.filter(|&least| coverage.rules.coverage < least) {
        notify(&format!("coverage is {:.2}%, under the {least}% asked for", coverage.rules.coverage));
        return Err(Stop::CheckFailed);
    }
    Ok(())
}

pub(super) fn mine(arguments: Mine, setup: &Setup, out: &mut Output) -> Finish {
    let sentences = arguments
        .reading
        .sentences(&arguments.corpora)?
        .filter(|sentence| !sentence.as_ref().is_ok_and(|sentence| sentence.starred));
    let parser = setup.parser()?;
    let (mut miner, progress) = (Miner::default(), progress());
    let finish = setup.process(
        Box::new(sentences),
        |sentence, _| sentence.fault.is_none().then(|| parser.parse(&sentence.text)),
        |analysis| {
            if let Some(analysis) = analysis.flatten() {
                miner.add(&analysis, parser.dictionary());
                progress.inc(1);
            }
        },
    );
    drop(progress);
    let (dictionary, suspects) =
        (parser.dictionary().to_string(), miner.suspects(arguments.min_failures, arguments.top));
    if arguments.format == Report::Json {
        out.write(&json_line(&serde_json::json!({ "dictionary": dictionary, "sentences": miner.sentences, "failures": miner.failed(), "suspects": suspects })));
        return finish;
    }
    out.write(&format!(
        "Dictionary: {}\n{} of {} sentences have no complete linkage.\n\n",
        printable(&dictionary),
        miner.failed(),
        miner.sentences
    ));
    let rows = suspects.iter().map(|suspect| {
        let figures = [
            format!("{:.1}", suspect.blame),
            format!("{:.2}", suspect.suspicion),
            suspect.failures.to_string(),
            suspect.occurrences.to_string(),
        ];
        [&figures[..], &[format!("{:?}", suspect.kind).to_lowercase(), suspect.form.clone()]].concat()
    });
    let heading = print::strings(&["Blame", "Suspicion", "Failures", "Seen", "Kind", "Form"]);
    let table = aligned(&[heading].into_iter().chain(rows).collect::<Vec<_>>(), "rrrrll");
    for (line, examples) in
        table.lines().zip([&Vec::new()].into_iter().chain(suspects.iter().map(|suspect| &suspect.examples)))
    {
        out.write(&format!("{line}\n"));
        examples.iter().for_each(|example| out.write(&format!("{:8}> {}\n", "", printable(example))));
    }
    finish
}
