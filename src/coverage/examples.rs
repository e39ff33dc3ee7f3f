//! Runs the examples of rules.

use super::links::{described, link_changes};
use crate::pipeline::Parser;
use crate::rules::bound::RuleId;
use crate::rules::claim::{Claim, in_plain_words, names, word_name};
use crate::rules::file::{Example, When};
use crate::rules::roles::{ANY, LinkKind, Roles};
use crate::rules::source::Placed;
use crate::verdict::corrected;
use linkbridge_core::error::Error;
use linkbridge_core::linkage::Linkage;

/// What is wrong with each example of a rule that does not behave as stated, but for its known failures.
pub(crate) fn errors(id: RuleId, parser: &Parser) -> Vec<Error> {
    let rule = &parser.rules.rules[id].written;
    let mut errors = Vec::new();
    for example in rule.positive_examples() {
        if example.known_failure.is_none()
            && let Err(error) = check_positive(example, id, parser)
        {
            errors.push(error);
        }
    }
    for text in &rule.rejects {
        if let Err(error) = check_rejects(text, id, parser) {
            errors.push(error);
        }
    }
    for text in &rule.accepts {
        errors.extend(check_accepts(text, id, parser).err());
    }
    errors
}

/// One of a rule's `parses` or `corrects`.
pub(crate) fn check_positive(example: &Example, id: RuleId, parser: &Parser) -> Result<(), Error> {
    match &example.corrected {
        Some(wanted) => check_corrects(&example.text, wanted, id, parser),
        None => check_parses(example, id, parser),
    }
}

fn check_corrects(text: &Placed, wanted: &str, id: RuleId, parser: &Parser) -> Result<(), Error> {
    let name = parser.rules.rules[id].name();
    let analysis = parser.parse(&text.value);
    let own = analysis.errors().iter().filter(|error| error.rule == name);
    if own.clone().next().is_none() {
        return Err(missed(text, name, "it reports no error"));
    }
    let found = corrected(&text.value, own);
    if found != wanted {
        let error = text.error(format!("{name}: wrong fix"));
        return Err(error.with_hint(format!("it gives: {found}")));
    }
    Ok(())
}

pub(crate) fn check_accepts(text: &Placed, id: RuleId, parser: &Parser) -> Result<(), Error> {
    let name = parser.rules.rules[id].name();
    let analysis = parser.parse(&text.value);
    let Some(found) = analysis.errors().iter().find(|error| error.rule == name) else {
        return Ok(());
    };
    let error = text.error(format!("{name}: false alarm: {}", found.message));
    Err(error.with_hint("narrow the pattern, or add an `unless` or an `if_linked`"))
}

fn check_parses(example: &Example, id: RuleId, parser: &Parser) -> Result<(), Error> {
    let rule = &parser.rules.rules[id];
    let name = &rule.written.name.value;
    let text = &example.text;
    let mut analysis = parser.parse(&text.value);
    // With a guide, a rule that goes by its tags often does the work of one that is needed without it.
    let was_passed_over = !analysis.rules().contains(name) && !rule.only_judges_links();
    if analysis.is_complete() && was_passed_over && parser.has_guide() {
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
    let roles = &parser.rules.roles;
    if rules_used.contains(name) {
        check_links(example, linkage, name, roles)
    } else if rule.only_judges_links() {
        // A guide may get the link right unaided, and the next guide may not. So the example stands either way.
        let outcomes = parser.constraint_outcomes(id, &text.value);
        if outcomes.is_empty() {
            return Err(missed(text, name, "the pattern does not match"));
        }
        check_links(example, linkage, name, roles)?;
        if !outcomes.iter().any(|outcome| outcome.is_met) {
            return Err(missed(
                text,
                name,
                "the linkage is not as the rule would have it",
            ));
        }
        Ok(())
    } else if !rules_used.is_empty() {
        let cause = format!("it was parsed with {} instead", rules_used.join(", "));
        Err(missed(text, name, &cause))
    } else if rule.written.when != When::CoreFails {
        Err(missed(text, name, "the core's linkage was kept"))
    } else {
        Err(already_parsed(text, name))
    }
}

pub(crate) fn check_rejects(text: &Placed, id: RuleId, parser: &Parser) -> Result<(), Error> {
    let rule = &parser.rules.rules[id];
    let name = rule.name();
    let analysis = parser.parse(&text.value);
    if !analysis.is_accepted() {
        return Ok(());
    }
    if rule.only_judges_links() {
        let error = text.error(format!(
            "{name}: wrongly accepted: it has a complete linkage all the same"
        ));
        return Err(error.with_hint(format!(
            "`linkbridge rules explain {name} SENTENCE` says what the rule did"
        )));
    }
    if analysis.rules().is_empty() {
        return Err(already_parsed(text, name));
    }
    // Each release's guide and its rules accept more, which must not fail the test of a rule that had no part in it.
    let took_part = analysis.rules().iter().any(|used| used == name);
    if !took_part && !text.file.bundled && !parser.parse_by_cost(&text.value).is_accepted() {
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
        .with_hint("it shows nothing about the rule; choose one that fails with --no-rules, or say `when = \"competes\"` to correct it")
}

fn check_links(
    example: &Example,
    linkage: &Linkage,
    name: &str,
    roles: &Roles,
) -> Result<(), Error> {
    let mut absent: Vec<(&Placed, Claim)> = Vec::new();
    for wanted in &example.links {
        let claim =
            Claim::parse(&wanted.value, roles).map_err(|error| wanted.blamed_for(&error))?;
        if claim.links_in(linkage).is_empty() {
            absent.push((wanted, claim));
        }
    }
    let Some((first, _)) = absent.first() else {
        return Ok(());
    };
    let mut wanted = Vec::new();
    let mut found = Vec::new();
    for (written, claim) in &absent {
        wanted.push(written.value.clone());
        for link in links_instead_of(claim, linkage, roles) {
            if !found.contains(&link) {
                found.push(link);
            }
        }
    }
    let changes = link_changes(&wanted, &found).join("; ");
    let error = first.error(format!("{name}: wrong links"));
    Err(error.with_hint(format!("- wanted, + found: {changes}")))
}

/// The links that the words of a claim have, written as the claim is: with roles, or with types.
fn links_instead_of(claim: &Claim, linkage: &Linkage, roles: &Roles) -> Vec<String> {
    let is_mentioned = |word: usize| {
        let mut written = [&claim.first, &claim.second].into_iter();
        written.any(|written| written != ANY && names(written, word_name(&linkage.words[word])))
    };
    let mut found = Vec::new();
    for link in &linkage.links {
        if is_mentioned(link.left) || is_mentioned(link.right) {
            found.push(match claim.kind {
                LinkKind::Role(_) => in_plain_words(link, linkage, roles),
                LinkKind::Any | LinkKind::Type(_) => described(link, linkage),
            });
        }
    }
    found
}
