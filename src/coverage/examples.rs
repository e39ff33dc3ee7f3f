//! Runs the `parses` and `rejects` sentences of rules.

use super::links::{described, link_changes, word_name};
use crate::pipeline::Parser;
use crate::rules::file::{Example, WrittenRule};
use crate::rules::source::Placed;
use linkbridge_core::dictionary::knowledge::pattern_matches;
use linkbridge_core::error::Error;
use linkbridge_core::linkage::{Link, Linkage};

/// What is wrong with each example of a rule that does not behave as stated.
pub(crate) fn faults(rule: &WrittenRule, parser: &Parser) -> Vec<Error> {
    let name = &rule.name.value;
    let missed = rule
        .parses
        .iter()
        .filter_map(|example| fault_of_parse(example, rule, parser));
    let accepted = rule
        .rejects
        .iter()
        .filter_map(|text| match parser.parse(&text.value) {
            analysis if !analysis.is_complete() => None,
            analysis if analysis.rules().is_empty() => Some(already_parsed(text, name)),
            analysis => Some(
                text.error(format!(
                    "{name}: wrongly accepted, with {}",
                    analysis.rules().join(", ")
                ))
                .with_hint("narrow the pattern, or add an `unless`"),
            ),
        });
    missed.chain(accepted).collect()
}

fn already_parsed(text: &Placed, name: &str) -> Error {
    text.error(format!("{name}: the core already parses this example"))
        .with_hint("it shows nothing about the rule; choose one that fails with --no-rules")
}

fn fault_of_parse(example: &Example, rule: &WrittenRule, parser: &Parser) -> Option<Error> {
    let (name, text, analysis) = (
        &rule.name.value,
        &example.text,
        parser.parse(&example.text.value),
    );
    let cause = match (
        analysis.linkage().filter(|_| analysis.is_complete()),
        analysis.rules(),
    ) {
        (Some(_), []) if !rule.always => return Some(already_parsed(text, name)),
        (Some(linkage), rules) if rules.contains(name) => {
            return missing_links(example, linkage, name);
        }
        (Some(_), []) => "missed: the core's linkage was kept".into(),
        (Some(_), rules) => format!("missed: it was parsed with {} instead", rules.join(", ")),
        (None, _) => "missed: there is no complete linkage".into(),
    };
    Some(text.error(format!("{name}: {cause}")).with_hint(format!(
        "`linkbridge rules explain {name} SENTENCE` says why"
    )))
}

fn missing_links(example: &Example, linkage: &Linkage, name: &str) -> Option<Error> {
    let is_meant = |wanted: &str, link: &Link| match wanted.split_whitespace().collect::<Vec<_>>()[..]
    {
        [left, label, right] => {
            [left, right] == [link.left, link.right].map(|word| word_name(&linkage.words[word]))
                && pattern_matches(label, &link.label)
        }
        _ => false,
    };
    let absent: Vec<&Placed> = example
        .links
        .iter()
        .filter(|wanted| {
            !linkage
                .links
                .iter()
                .any(|link| is_meant(&wanted.value, link))
        })
        .collect();
    let first = absent.first()?;
    let mentioned = |link: &&Link| {
        absent
            .iter()
            .flat_map(|wanted| wanted.value.split_whitespace())
            .any(|word| {
                [link.left, link.right]
                    .iter()
                    .any(|&end| word_name(&linkage.words[end]) == word)
            })
    };
    let found: Vec<String> = linkage
        .links
        .iter()
        .filter(mentioned)
        .map(|link| described(link, linkage))
        .collect();
    let changes = link_changes(
        &absent
            .iter()
            .map(|wanted| wanted.value.clone())
            .collect::<Vec<_>>(),
        &found,
    );
    Some(
        first
            .error(format!("{name}: wrong links"))
            .with_hint(format!("- wanted, + found: {}", changes.join("; "))),
    )
}
