//! The JSON routes: one function for each, named after its path.

use super::bench::Bench;
use super::refusal::Refusal;
use super::rule_file::{NO_VERSION, RuleFile, Saving};
use crate::analysis::{Analysis, Status};
use crate::coverage::suggest::Settings;
use crate::render::{View, summary, svg};
use axum::http::StatusCode;
use linkbridge_core::error::Error;
use serde::Deserialize;
use serde_json::{Value, json};

const SUSPECTS: usize = 60;
/// A corpus that is browsed by hand is small, so two sentences are enough for a suspect and for a suggestion.
const LEAST_FAILURES: usize = 2;
const LEAST_RESCUES: usize = 2;

#[derive(Deserialize)]
pub(super) struct Request {
    #[serde(default)]
    sentence: String,
    /// The draft.
    rules: Option<String>,
    /// What `open` or the last `save` said of the file on disk.
    version: Option<String>,
}

pub(super) type Answer = Result<Value, Refusal>;

pub(super) fn open(bench: &Bench, _: Request) -> Answer {
    bench.forget_draft();
    let file = bench.file.as_ref();
    // The version is read first. If the file changes in between, the next save is refused and nothing is lost.
    let version = file.map_or(NO_VERSION.into(), RuleFile::version);
    let text = bench.saved_text()?;
    Ok(json!({
        "version": version,
        "rules": text,
        "file": file.map(|file| file.path().display().to_string()),
        "dictionary": bench.without_draft.dictionary().to_string(),
        "sentences": bench.corpus.len(),
    }))
}

/// A draft with mistakes is left out, so that the page always has a parse to show.
pub(super) fn parse(bench: &Bench, request: Request) -> Answer {
    let draft = request.rules.unwrap_or_default();
    let mut errors = Vec::new();
    let parser = match bench.parser(&draft) {
        Ok(parser) => parser,
        Err(gathered) => {
            errors = gathered.each();
            bench.without_draft.clone()
        }
    };
    let warnings = match bench.rules_with(&draft) {
        Ok(rules) => rules.warnings(&parser.engine.grammar),
        Err(_) => Vec::new(),
    };
    let (core, ruled) = parser.compare(request.sentence.trim());
    Ok(json!({
        "core": drawn(&core),
        "bridged": drawn(ruled.as_ref().unwrap_or(&core)),
        "errors": notes(&errors, bench),
        "warnings": notes(&warnings, bench),
    }))
}

fn drawn(analysis: &Analysis) -> Value {
    let tree = View::Dependencies.of(analysis.linkage(), analysis.tree());
    json!({
        "status": analysis.status(),
        "summary": summary(analysis),
        "svg": svg::panel("", analysis.linkage(), ""),
        "tree_svg": svg::panel("", tree.as_deref(), ""),
        "trace": analysis.trace,
    })
}

fn notes(errors: &[Error], bench: &Bench) -> Vec<Value> {
    let mut notes = Vec::new();
    for error in errors {
        // The page marks the line in its editor, which would be wrong for a line of another file.
        let is_in_draft = error.file() == Some(bench.draft_path());
        let line = if is_in_draft { error.line() } else { None };
        notes.push(json!({
            "line": line,
            "cause": error.cause(),
            "message": error.to_string(),
        }));
    }
    notes
}

pub(super) fn save(bench: &Bench, request: Request) -> Answer {
    let Some(file) = &bench.file else {
        return Err(Error::setting("start the workbench with --rules FILE to save").into());
    };
    let Some(draft) = request.rules else {
        return Err(Error::input("the request holds no rules").into());
    };
    match file.save(&draft, request.version.as_deref())? {
        Saving::Done { version } => Ok(json!({ "version": version })),
        Saving::Conflict => {
            let path = file.path().display();
            let cause = format!("{path} has changed on disk, so it was not overwritten");
            Err(Refusal::new(StatusCode::CONFLICT, cause))
        }
    }
}

pub(super) fn corpus(bench: &Bench, _: Request) -> Answer {
    let baseline = bench.baseline()?;
    let mut failures = Vec::new();
    for record in &baseline.records {
        if record.status != Status::Complete {
            failures.push(&record.text);
        }
    }
    Ok(json!({
        "sentences": baseline.records.len(),
        "failures": failures,
        "suspects": baseline.survey.miner.suspects(LEAST_FAILURES, SUSPECTS),
    }))
}

pub(super) fn compare(bench: &Bench, request: Request) -> Answer {
    let draft = bench.parser(&request.rules.unwrap_or_default())?;
    let comparison = bench.baseline()?.compare(&draft, bench.jobs)?;
    Ok(json!(comparison))
}

pub(super) fn suggest(bench: &Bench, _: Request) -> Answer {
    let settings = Settings {
        dictionary: bench.without_draft.dictionary(),
        least_rescues: LEAST_RESCUES,
        only_readings: false,
        jobs: bench.jobs,
        parser_with: &bench.parser_with,
        tick: &|| (),
    };
    let mut shown = Vec::new();
    for suggestion in bench.baseline()?.survey.suggestions(&settings)? {
        shown.push(json!({
            "about": suggestion.about(),
            "rescues": suggestion.rescues.len(),
            "examples": suggestion.examples(),
            "toml": suggestion.toml(),
        }));
    }
    Ok(Value::Array(shown))
}
