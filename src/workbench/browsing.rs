//! The JSON routes that go through the whole corpus.

use super::actions::{Answer, Request};
use super::state::Workbench;
use crate::analysis::Status;
use crate::corpus::Sentence;
use crate::coverage::suggest::Settings;
use crate::find::Query;
use crate::render::{Difference, svg};
use serde_json::{Value, json};

const SUSPECTS: usize = 60;
/// A corpus that is browsed by hand is small, so two sentences are enough for a suspect and for a suggestion.
const LEAST_FAILURES: usize = 2;
const LEAST_RESCUES: usize = 2;
const LEAST_CONFIDENT: usize = 2000;
/// Of each kind of change, no more are drawn. The page draws any other when it is opened.
const MOST_DRAWN: usize = 100;
const MOST_FOUND: usize = 500;

pub(super) fn corpus(workbench: &Workbench, _: Request) -> Answer {
    let baseline = workbench.baseline()?;
    let mut failures = Vec::new();
    let mut rescued = Vec::new();
    let mut rated = Vec::new();
    for (record, standing) in baseline.records.iter().zip(&baseline.standings) {
        if record.status != Status::Complete {
            failures.push(&record.text);
            continue;
        }
        if standing.is_rescued {
            rescued.push(json!({ "text": record.text, "rules": record.rules }));
        }
        rated.extend(
            standing
                .confidence
                .map(|confidence| (confidence, &record.text)),
        );
    }
    rated.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut least_confident = Vec::new();
    for (confidence, text) in rated.into_iter().take(LEAST_CONFIDENT) {
        least_confident.push(json!({ "text": text, "confidence": confidence }));
    }
    Ok(json!({
        "sentences": baseline.records.len(),
        "failures": failures,
        "rescued": rescued,
        "least_confident": least_confident,
        "suspects": baseline.survey.miner.suspects(LEAST_FAILURES, SUSPECTS),
    }))
}

/// The sentences in which the request's pattern matches, each with its first match.
pub(super) fn find(workbench: &Workbench, request: Request) -> Answer {
    let builder = (workbench.builder_with)(workbench.rules_with(request.draft())?)?;
    let finder = Query::new().pattern(&request.pattern).finder(builder)?;
    let mut found = Vec::new();
    let mut count = 0;
    for text in &workbench.corpus {
        if let Some(first) = finder.matches(&Sentence::new(text)).first() {
            count += 1;
            if found.len() < MOST_FOUND {
                found.push(json!({ "text": text, "match": first }));
            }
        }
    }
    Ok(json!({ "count": count, "sentences": found }))
}

pub(super) fn compare(workbench: &Workbench, request: Request) -> Answer {
    let draft = workbench.parser(request.draft())?;
    let baseline = workbench.baseline()?;
    let comparison = baseline.compare(&draft, workbench.jobs)?;
    let mut answer = json!(comparison);
    let kinds = [
        ("gained", comparison.gained()),
        ("lost", comparison.lost()),
        ("changed", comparison.changed()),
    ];
    for (kind, differences) in kinds {
        for (index, difference) in differences.iter().take(MOST_DRAWN).enumerate() {
            let before = baseline.parser.parse(difference.text());
            let after = draft.parse(difference.text());
            let arcs = Difference::between(before.linkage(), after.linkage()).in_brief();
            answer[kind][index]["svg"] = svg::difference(&arcs).into();
        }
    }
    Ok(answer)
}

pub(super) fn suggest(workbench: &Workbench, _: Request) -> Answer {
    let settings = Settings {
        dictionary: workbench.without_draft.dictionary(),
        least_rescues: LEAST_RESCUES,
        only_readings: false,
        jobs: workbench.jobs,
        parser_with: &|rules| (workbench.builder_with)(rules)?.build(),
        tick: &|| (),
    };
    let mut shown = Vec::new();
    for suggestion in workbench.baseline()?.survey.suggestions(&settings)? {
        shown.push(json!({
            "about": suggestion.about(),
            "rescues": suggestion.rescues.len(),
            "examples": suggestion.examples(),
            "toml": suggestion.toml(),
        }));
    }
    Ok(Value::Array(shown))
}
