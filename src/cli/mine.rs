//! `linkbridge mine` and `linkbridge suggest`.

use super::arguments::{Mine, Reading, Report, Setup, Suggest};
use super::finish::Finish;
use super::output::{Output, notify, progress};
use crate::coverage::suggest::{Settings, Survey};
use crate::pipeline::Parser;
use crate::render::json_line;
use linkbridge_core::text::printable;
use linkbridge_core::text::table::aligned;
use std::path::PathBuf;

/// Parses a corpus, without its sentences to reject. Unreadable places fail the command only at its end.
pub(super) fn survey(
    corpora: &[PathBuf],
    reading: &Reading,
    setup: &Setup,
    parser: &Parser,
) -> (Survey, Finish) {
    let (mut survey, progress) = (Survey::default(), progress("sentences"));
    let finish = reading
        .sentences(corpora)
        .map_err(Into::into)
        .and_then(|sentences| {
            setup.process(
                sentences,
                |sentence, _| {
                    (sentence.defect.is_none() && !sentence.starred)
                        .then(|| parser.parse(&sentence.text))
                },
                |analysis| {
                    if let Some(analysis) = analysis.flatten() {
                        survey.add(&analysis, parser);
                        progress.inc(1);
                    }
                },
            )
        });
    (survey, finish)
}

pub(super) fn suggest(arguments: Suggest, setup: &Setup, out: &mut Output) -> Finish {
    let parser = setup.parser()?;
    let (survey, finish) = survey(&arguments.corpora, &arguments.reading, setup, &parser);
    finish?;
    let progress = progress("forms");
    let suggestions = survey.suggestions(&Settings {
        dictionary: parser.dictionary(),
        only_readings: false,
        least_rescues: arguments.min_rescues.into(),
        jobs: setup.jobs(),
        parser_with: &|rules| setup.parser_with(parser.dictionary(), rules),
        tick: &|| progress.inc(1),
    })?;
    drop(progress);
    let summary = format!(
        "{} rules suggested for the {} failures among {} sentences.",
        suggestions.len(),
        survey.miner.failed(),
        survey.miner.sentences
    );
    notify(&summary);
    out.write(&format!(
        "# {summary} Read them before you keep them.\nformat = {}\n",
        crate::rules::file::FORMAT
    ));
    suggestions
        .iter()
        .for_each(|suggestion| out.write(&format!("\n{}", suggestion.toml())));
    Ok(())
}

pub(super) fn mine(arguments: Mine, setup: &Setup, out: &mut Output) -> Finish {
    let parser = setup.parser()?;
    let (Survey { miner, .. }, finish) =
        survey(&arguments.corpora, &arguments.reading, setup, &parser);
    if miner.sentences == 0 && finish.is_err() {
        return finish;
    }
    let (dictionary, suspects) = (
        parser.dictionary().to_string(),
        miner.suspects(arguments.min_failures, arguments.top),
    );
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
        [
            &figures[..],
            &[
                format!("{:?}", suspect.kind).to_lowercase(),
                suspect.form.clone(),
            ],
        ]
        .concat()
    });
    let heading = linkbridge_core::text::table::strings(&[
        "Blame",
        "Suspicion",
        "Failures",
        "Seen",
        "Kind",
        "Form",
    ]);
    let table = aligned(
        &[heading].into_iter().chain(rows).collect::<Vec<_>>(),
        "rrrrll",
    );
    for (line, examples) in table.lines().zip(
        [&Vec::new()]
            .into_iter()
            .chain(suspects.iter().map(|suspect| &suspect.examples)),
    ) {
        out.write(&format!("{line}\n"));
        examples
            .iter()
            .for_each(|example| out.write(&format!("{:8}> {}\n", "", printable(example))));
    }
    finish
}
