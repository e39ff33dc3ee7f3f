//! `linkbridge mine` and `linkbridge suggest`.

use super::arguments::{Mine, Reading, Report, Setup, Suggest};
use super::finish::Finish;
use super::output::{Output, notify, progress};
use crate::coverage::mine::{FormKind, Miner, Suspect};
use crate::coverage::suggest::{Settings, Survey};
use crate::pipeline::Parser;
use crate::render::json_line;
use crate::rules::file::FORMAT;
use linkbridge_core::text::printable;
use linkbridge_core::text::table::{aligned, strings};
use serde_json::json;
use std::path::PathBuf;

/// Parses a corpus into `survey`, without its sentences to reject. After an error, it holds what could be read.
pub(super) fn fill_survey(
    survey: &mut Survey,
    corpora: &[PathBuf],
    reading: &Reading,
    setup: &Setup,
    parser: &Parser,
) -> Finish {
    let progress = progress("sentences");
    setup.process(
        reading.sentences(corpora)?,
        |sentence, _| {
            if sentence.defect.is_some() || sentence.starred {
                return None;
            }
            Some(parser.parse(&sentence.text))
        },
        |finished| {
            if let Some(analysis) = finished.flatten() {
                survey.add(&analysis, parser);
                progress.inc(1);
            }
        },
    )
}

pub(super) fn suggest(arguments: Suggest, setup: &Setup, out: &mut Output) -> Finish {
    let parser = setup.parser()?;
    let mut survey = Survey::default();
    fill_survey(
        &mut survey,
        &arguments.corpora,
        &arguments.reading,
        setup,
        &parser,
    )?;

    let progress = progress("forms");
    let suggestions = survey.suggestions(&Settings {
        dictionary: parser.dictionary(),
        least_rescues: arguments.min_rescues.into(),
        only_readings: false,
        jobs: setup.jobs(),
        parser_with: &|rules| setup.parser_with(parser.dictionary(), rules),
        tick: &|| progress.inc(1),
    })?;
    drop(progress);

    let summary = format!(
        "{} rules suggested for the {} failures among {} sentences.",
        suggestions.len(),
        survey.miner.failed(),
        survey.miner.sentences()
    );
    notify(&summary);
    out.write(&format!("# {summary} Read them before you keep them.\n"));
    out.write(&format!("format = {FORMAT}\n"));
    for suggestion in &suggestions {
        out.write(&format!("\n{}", suggestion.toml()));
    }
    Ok(())
}

pub(super) fn mine(arguments: Mine, setup: &Setup, out: &mut Output) -> Finish {
    let parser = setup.parser()?;
    let mut survey = Survey::default();
    // What could be read is still reported. Unreadable places fail the command only at its end.
    let finish = fill_survey(
        &mut survey,
        &arguments.corpora,
        &arguments.reading,
        setup,
        &parser,
    );
    let miner = survey.miner;
    if miner.sentences() == 0 && finish.is_err() {
        return finish;
    }
    let dictionary = parser.dictionary().to_string();
    let suspects = miner.suspects(arguments.min_failures, arguments.top);
    if arguments.format == Report::Json {
        out.write(&json_line(&json!({
            "dictionary": dictionary,
            "sentences": miner.sentences(),
            "failures": miner.failed(),
            "suspects": suspects,
        })));
    } else {
        write_totals(&dictionary, &miner, out);
        write_suspects(&suspects, out);
    }
    finish
}

fn write_totals(dictionary: &str, miner: &Miner, out: &mut Output) {
    out.write(&format!("Dictionary: {}\n", printable(dictionary)));
    out.write(&format!(
        "{} of {} sentences have no complete linkage.\n\n",
        miner.failed(),
        miner.sentences()
    ));
}

/// A table, with each suspect's examples under its row.
fn write_suspects(suspects: &[Suspect], out: &mut Output) {
    let mut rows = vec![strings(&[
        "Blame",
        "Suspicion",
        "Failures",
        "Seen",
        "Kind",
        "Form",
    ])];
    for suspect in suspects {
        rows.push(suspect_row(suspect));
    }
    let table = aligned(&rows, "rrrrll");
    let mut lines = table.lines();
    if let Some(heading) = lines.next() {
        out.write(&format!("{heading}\n"));
    }
    for (line, suspect) in lines.zip(suspects) {
        out.write(&format!("{line}\n"));
        for example in &suspect.examples {
            out.write(&format!("        > {}\n", printable(example)));
        }
    }
}

fn suspect_row(suspect: &Suspect) -> Vec<String> {
    let kind = match suspect.kind {
        FormKind::Word => "word",
        FormKind::Class => "class",
        FormKind::Ngram => "ngram",
    };
    vec![
        format!("{:.1}", suspect.blame),
        format!("{:.2}", suspect.suspicion),
        suspect.failures.to_string(),
        suspect.occurrences.to_string(),
        kind.into(),
        suspect.form.clone(),
    ]
}
