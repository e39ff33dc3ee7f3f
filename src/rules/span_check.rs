//! Checks that a pattern has the spans that its actions name, and skips no words unparsed.

use super::file::{WrittenAction, WrittenRule};
use super::matcher::MAX_SPANS;
use super::pattern::{Pattern, Shape};
use super::source::Placed;
use linkbridge_core::error::{Result, suggest};

/// Checks that the actions of a rule can apply together, whatever the pattern.
pub(super) fn check_actions(rule: &WrittenRule) -> Result<()> {
    let count = rule.span_names().len();
    if count > MAX_SPANS {
        let cause =
            format!("its actions name {count} spans, which is over the limit of {MAX_SPANS}");
        return Err(rule.name.error(cause).with_hint("make several rules of it"));
    }
    for (index, action) in rule.actions.iter().enumerate() {
        let (key, span) = (action.key(), action.span());
        let mut earlier = rule.actions[..index].iter();
        if earlier.any(|other| other.key() == key && other.span().value == span.value) {
            let cause = format!(
                "a second `{key}` of `{}` cannot apply with the first",
                span.value
            );
            let hint = "give a choice as `like = [\"a\", \"b\"]`, a phrase as `like = \"a b\"`, or write two rules";
            return Err(span.error(cause).with_hint(hint));
        }
    }
    Ok(())
}

pub(super) fn check_spans(pattern: &Pattern, source: &Placed, rule: &WrittenRule) -> Result<()> {
    let parts = pattern.all();
    let names: Vec<&str> = parts.iter().filter_map(|part| part.name()).collect();
    for span in rule.mentioned_spans() {
        check_named(span, &names)?;
    }
    for action in &rule.actions {
        // Each option of a choice may have its own span of that name.
        for part in &parts {
            if part.name() == Some(&action.span().value) {
                check_contents(part, source, action)?;
            }
        }
    }
    Ok(())
}

fn check_named(span: &Placed, names: &[&str]) -> Result<()> {
    let name = span.value.as_str();
    if names.contains(&name) {
        return Ok(());
    }
    let hint = if names.is_empty() {
        format!("name a part of the pattern: {name}:(…)")
    } else {
        suggest(name, names.iter().copied())
    };
    let error = span.error(format!("the pattern has no span named `{name}`"));
    Err(error.with_hint(hint))
}

/// `span` is the part of the pattern that the action takes.
fn check_contents(span: &Pattern, source: &Placed, action: &WrittenAction) -> Result<()> {
    let wildcard = match action {
        WrittenAction::Split(split) => match &split.parse {
            Some(parsed) => {
                check_inside(parsed, span, "split off", "tail:(, not phrase:(...))")?;
                span.wildcard(Some(&parsed.value))
            }
            None => span.wildcard(None),
        },
        WrittenAction::Read { .. } => {
            if let Some(head) = action.second_span() {
                check_inside(head, span, "read", "title:(head:(attorney) general)")?;
            }
            // Any one word may get another reading, but not any run of words.
            repeated_wildcard(span)
        }
        _ => None,
    };
    let Some(wildcard) = wildcard else {
        return Ok(());
    };
    let cause = "this would take any words at all without parsing them";
    let hint = "use words, a list or a /shape/ here, or name the words and `parse` them";
    Err(source
        .error_at(cause, wildcard.span.clone())
        .with_hint(hint))
}

/// `treated` says what the action does with the outer `span`.
fn check_inside(inner: &Placed, span: &Pattern, treated: &str, example: &str) -> Result<()> {
    let name = inner.value.as_str();
    if span.all().iter().any(|part| part.name() == Some(name)) {
        return Ok(());
    }
    let error = inner.error(format!(
        "the span `{name}` lies outside the span that is {treated}"
    ));
    Err(error.with_hint(format!("nest it: {example}")))
}

fn repeated_wildcard(span: &Pattern) -> Option<&Pattern> {
    for part in span.all() {
        if let Shape::Repeat { many: true, .. } = part.shape
            && let Some(wildcard) = part.wildcard(None)
        {
            return Some(wildcard);
        }
    }
    None
}
