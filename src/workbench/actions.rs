//! The JSON routes that open, parse and save. Here and in the files beside it, each function is named after its path.

use super::refusal::Refusal;
use super::rule_file::{NO_VERSION, RuleFile, Saving};
use super::state::Workbench;
use crate::analysis::Analysis;
use crate::render::{Difference, View, summary, svg};
use axum::http::StatusCode;
use linkbridge_core::error::Error;
use serde::Deserialize;
use serde_json::{Value, json};

#[derive(Deserialize)]
pub(super) struct Request {
    #[serde(default)]
    pub sentence: String,
    /// The draft.
    rules: Option<String>,
    /// What `open` or the last `save` said of the file on disk.
    version: Option<String>,
    /// Links for `why`.
    #[serde(default)]
    pub want: Vec<String>,
    /// Of the linkage to prefer, from 1.
    #[serde(default)]
    pub rank: usize,
    /// The name of the rule to explain.
    #[serde(default)]
    pub rule: String,
    /// What to find.
    #[serde(default)]
    pub pattern: String,
}

impl Request {
    pub(super) fn draft(&self) -> &str {
        self.rules.as_deref().unwrap_or("")
    }
}

pub(super) type Answer = Result<Value, Refusal>;

pub(super) fn open(workbench: &Workbench, _: Request) -> Answer {
    workbench.forget_draft();
    let file = workbench.file.as_ref();
    // The version is read first. If the file changes in between, the next save is refused and nothing is lost.
    let version = file.map_or(NO_VERSION.into(), RuleFile::version);
    let text = workbench.saved_text()?;
    Ok(json!({
        "version": version,
        "rules": text,
        "file": file.map(|file| file.path().display().to_string()),
        "dictionary": workbench.without_draft.dictionary().to_string(),
        "sentences": workbench.corpus.len(),
    }))
}

/// A draft with mistakes is left out, so that the page always has a parse to show.
pub(super) fn parse(workbench: &Workbench, request: Request) -> Answer {
    let draft = request.draft();
    let mut errors = Vec::new();
    let parser = match workbench.parser(draft) {
        Ok(parser) => parser,
        Err(gathered) => {
            errors = gathered.each();
            workbench.without_draft.clone()
        }
    };
    let warnings = match workbench.rules_with(draft) {
        Ok(rules) => rules.warnings(&parser.engine.grammar),
        Err(_) => Vec::new(),
    };
    let (core, ruled) = parser.compare(request.sentence.trim());
    let bridged = ruled.as_ref().unwrap_or(&core);
    let saved = workbench.saved_parser()?.parse(request.sentence.trim());
    Ok(json!({
        "core": drawn(&core),
        "bridged": drawn(bridged),
        "changes_svg": svg::difference(&Difference::between(saved.linkage(), bridged.linkage())),
        "errors": notes(&errors, workbench),
        "warnings": notes(&warnings, workbench),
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

fn notes(errors: &[Error], workbench: &Workbench) -> Vec<Value> {
    let mut notes = Vec::new();
    for error in errors {
        // The page marks the line in its editor, which would be wrong for a line of another file.
        let is_in_draft = error.file() == Some(workbench.draft_path());
        let line = if is_in_draft { error.line() } else { None };
        notes.push(json!({
            "line": line,
            "cause": error.cause(),
            "message": error.to_string(),
        }));
    }
    notes
}

pub(super) fn save(workbench: &Workbench, request: Request) -> Answer {
    let Some(file) = &workbench.file else {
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
