//! The JSON routes that lead from one sentence to a rule, and say how that rule fares.

use super::actions::{Answer, Request};
use super::state::Workbench;
use crate::coverage::examples::{check_accepts, check_positive, check_rejects};
use crate::pipeline::Parser;
use crate::render::{Difference, svg};
use crate::rules::bound::RuleId;
use crate::rules::source::Placed;
use crate::why::Investigator;
use linkbridge_core::dictionary::connector::split_label;
use linkbridge_core::error::{Error, Result};
use linkbridge_core::linkage::Linkage;
use serde_json::{Value, json};

const MOST_ALTERNATIVES: usize = 12;
/// Most linkages differ from a better one only in the small letters of their labels, and are passed over.
const LINKAGES_SEARCHED: usize = 200;
/// They are checked after each pause in typing, so a long file's later ones are left to `rules test`.
const MOST_EXAMPLES: usize = 200;

fn investigator(workbench: &Workbench, request: &Request) -> Result<Investigator> {
    let rules = workbench.rules_with(request.draft())?;
    Investigator::new((workbench.builder_with)(rules)?)
}

pub(super) fn why(workbench: &Workbench, request: Request) -> Answer {
    let wanted: Vec<&str> = request.want.iter().map(String::as_str).collect();
    let diagnosis =
        investigator(workbench, &request)?.diagnose_wanting(request.sentence.trim(), &wanted)?;
    Ok(json!(diagnosis))
}

pub(super) fn alternatives(workbench: &Workbench, request: Request) -> Answer {
    let parser = workbench.parser(request.draft())?;
    let mut linkages = parser
        .linkages(request.sentence.trim())
        .take(LINKAGES_SEARCHED);
    let mut distinct: Vec<Linkage> = linkages.next().into_iter().collect();
    let mut shown = Vec::new();
    for (linkage, rank) in linkages.zip(2..) {
        let by_type = |known: &Linkage| {
            Difference::comparing(Some(known), Some(&linkage), |label| split_label(label).0)
        };
        if distinct.iter().any(|known| by_type(known).is_empty()) {
            continue;
        }
        shown.push(
            json!({ "rank": rank, "svg": svg::difference(&by_type(&distinct[0]).in_brief()) }),
        );
        distinct.push(linkage);
        if shown.len() == MOST_ALTERNATIVES {
            break;
        }
    }
    Ok(Value::Array(shown))
}

/// The rule with which the linkage of the request's rank wins.
pub(super) fn prefer(workbench: &Workbench, request: Request) -> Answer {
    let investigator = investigator(workbench, &request)?;
    let sentence = request.sentence.trim();
    let mut linkages = investigator
        .parser()
        .linkages(sentence)
        .take(LINKAGES_SEARCHED);
    let Some(chosen) = request
        .rank
        .checked_sub(1)
        .and_then(|index| linkages.nth(index))
    else {
        return Err(Error::input(format!(
            "the sentence has no linkage of rank {}",
            request.rank
        ))
        .into());
    };
    match investigator.preferring(&investigator.parser().parse(sentence), &chosen)? {
        Some(repair) => Ok(json!(repair)),
        None => Err(Error::input(
            "no preference makes that linkage the best of a complete sentence",
        )
        .into()),
    }
}

pub(super) fn explain(workbench: &Workbench, request: Request) -> Answer {
    let parser = workbench.parser(request.draft())?;
    let id = parser.rule_named(&request.rule)?;
    Ok(json!(parser.explain(id, request.sentence.trim())))
}

/// Each example of the draft's rules, with what is wrong with it; and the names of all the rules, the draft's first.
pub(super) fn examples(workbench: &Workbench, request: Request) -> Answer {
    let parser = workbench.parser(request.draft())?;
    let mut checked = Vec::new();
    let mut total = 0;
    let mut names = Vec::new();
    let mut other_names = Vec::new();
    for (index, rule) in parser.rules.rules.iter().enumerate() {
        if rule.written.name.file.path != workbench.draft_path() {
            other_names.push(rule.name());
            continue;
        }
        names.push(rule.name());
        total += rule.written.example_count();
        check_examples(RuleId::new(index), &parser, &mut checked);
    }
    Ok(
        json!({ "examples": checked, "total": total, "draft_rules": names, "other_rules": other_names }),
    )
}

fn check_examples(id: RuleId, parser: &Parser, checked: &mut Vec<Value>) {
    let rule = &parser.rules.rules[id];
    let described = |text: &Placed, outcome: Result<()>| {
        let error = outcome.err();
        json!({
            "rule": rule.name(),
            "text": text.value,
            "line": text.line(),
            "cause": error.as_ref().map(Error::cause),
            "hint": error.as_ref().and_then(Error::hint),
        })
    };
    let written = &rule.written;
    let positives = written
        .positive_examples()
        .map(|example| described(&example.text, check_positive(example, id, parser)));
    let rejects = written
        .rejects
        .iter()
        .map(|text| described(text, check_rejects(text, id, parser)));
    let accepts = written
        .accepts
        .iter()
        .map(|text| described(text, check_accepts(text, id, parser)));
    let room = MOST_EXAMPLES - checked.len();
    checked.extend(positives.chain(rejects).chain(accepts).take(room));
}
