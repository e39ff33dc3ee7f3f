//! Runs the `parses` and `rejects` sentences of rules.

use super::links::{described, link_changes, word_name};
use crate::pipeline::Parser;
use crate::rules::file::{Example, When, WrittenRule};
use crate::rules::source::Placed;
use linkbridge_core::dictionary::knowledge::pattern_matches;
use linkbridge_core::error::Error;
use linkbridge_core::linkage::{Link, Linkage};

/// What is wrong with each example of a rule that does not behave as stated.
pub(crate) fn errors(rule: &WrittenRule, parser: &Parser) -> Vec<Error> {
    let mut errors = Vec::new();
    for example in &rule.parses {
        if let Err(error) = check_parses(example, rule, parser) {
            errors.push(error);
        }
    }
    for text in &rule.rejects {
        if let Err(error) = check_rejects(text, &rule.name.value, parser) {
            errors.push(error);
        }
    }
    errors
}

fn check_parses(example: &Example, rule: &WrittenRule, parser: &Parser) -> Result<(), Error> {
    let name = &rule.name.value;
    let text = &example.text;
    let mut analysis = parser.parse(&text.value);
    // With a guide, a rule that goes by its tags often does the work of one that is needed without it.
    if analysis.is_complete() && !analysis.rules().contains(name) && parser.has_guide() {
        let unguided = parser.parse_by_cost(&text.value);
        if unguided.rules().contains(name) {
            analysis = unguided;
        }
    }
    let linkage = match analysis.linkage() {
        Some(linkage) if analysis.is_complete() => linkage,
        _ => return Err(missed(text, name, "there is no complete linkage")),
    };
    let rules_used = analysis.rules();
    if rules_used.contains(name) {
        check_links(example, linkage, name)
    } else if !rules_used.is_empty() {
        let cause = format!("it was parsed with {} instead", rules_used.join(", "));
        Err(missed(text, name, &cause))
    } else if rule.when != When::CoreFails {
        Err(missed(text, name, "the core's linkage was kept"))
    } else {
        Err(already_parsed(text, name))
    }
}

fn check_rejects(text: &Placed, name: &str, parser: &Parser) -> Result<(), Error> {
    let analysis = parser.parse(&text.value);
    if !analysis.is_complete() {
        return Ok(());
    }
    if analysis.rules().is_empty() {
        return Err(already_parsed(text, name));
    }
    // Each release's guide and its rules accept more, which must not fail the test of a rule that had no part in it.
    let took_part = analysis.rules().iter().any(|used| used == name);
    if !took_part && !text.file.bundled && !parser.parse_by_cost(&text.value).is_complete() {
        return Ok(());
    }
    let rules_used = analysis.rules().join(", ");
    let error = text.error(format!("{name}: wrongly accepted, with {rules_used}"));
    Err(error.with_hint("narrow the pattern, or add an `unless`"))
}

fn missed(text: &Placed, name: &str, cause: &str) -> Error {
    let hint = format!("`linkbridge rules explain {name} SENTENCE` says why");
    text.error(format!("{name}: missed: {cause}"))
        .with_hint(hint)
}

fn already_parsed(text: &Placed, name: &str) -> Error {
    text.error(format!("{name}: the core already parses this example"))
        .with_hint("it shows nothing about the rule; choose one that fails with --no-rules")
}

fn check_links(example: &Example, linkage: &Linkage, name: &str) -> Result<(), Error> {
    let mut absent: Vec<&Placed> = Vec::new();
    for wanted in &example.links {
        if !linkage
            .links
            .iter()
            .any(|link| is_meant(&wanted.value, link, linkage))
        {
            absent.push(wanted);
        }
    }
    let Some(first) = absent.first() else {
        return Ok(());
    };
    let wanted: Vec<String> = absent.iter().map(|link| link.value.clone()).collect();
    let found = links_of_words_in(&wanted, linkage);
    let changes = link_changes(&wanted, &found).join("; ");
    let error = first.error(format!("{name}: wrong links"));
    Err(error.with_hint(format!("- wanted, + found: {changes}")))
}

/// Whether `wanted`, which is written `left LABEL right`, describes this link.
fn is_meant(wanted: &str, link: &Link, linkage: &Linkage) -> bool {
    let parts: Vec<&str> = wanted.split_whitespace().collect();
    let [left, label, right] = parts[..] else {
        return false;
    };
    left == word_name(&linkage.words[link.left])
        && right == word_name(&linkage.words[link.right])
        && pattern_matches(label, &link.label)
}

/// The links that the words of the `wanted` links have instead.
fn links_of_words_in(wanted: &[String], linkage: &Linkage) -> Vec<String> {
    let mentioned: Vec<&str> = wanted
        .iter()
        .flat_map(|link| link.split_whitespace())
        .collect();
    let mut found = Vec::new();
    for link in &linkage.links {
        let left = word_name(&linkage.words[link.left]);
        let right = word_name(&linkage.words[link.right]);
        if mentioned.contains(&left) || mentioned.contains(&right) {
            found.push(described(link, linkage));
        }
    }
    found
}
