//! Checks that a pattern has the spans that its action names, and skips no words unparsed.

use super::file::WrittenAction;
use super::pattern::{Pattern, Shape};
use super::source::Placed;
use linkbridge_core::error::{Result, suggest};

pub(super) fn check_spans(
    pattern: &Pattern,
    source: &Placed,
    action: &WrittenAction,
) -> Result<()> {
    let parts = pattern.all();
    let names: Vec<&str> = parts.iter().filter_map(|part| part.name()).collect();
    check_named(action.span(), &names)?;
    if let Some(second) = action.second_span() {
        check_named(second, &names)?;
    }
    // Each option of a choice may have its own span of that name.
    for part in parts {
        if part.name() == Some(&action.span().value) {
            check_contents(part, source, action)?;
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
                check_inside(parsed, span)?;
                span.wildcard(Some(&parsed.value))
            }
            None => span.wildcard(None),
        },
        // Any one word may get another reading, but not any run of words.
        WrittenAction::Read { .. } => repeated_wildcard(span),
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

fn check_inside(parsed: &Placed, span: &Pattern) -> Result<()> {
    let name = parsed.value.as_str();
    if span.all().iter().any(|part| part.name() == Some(name)) {
        return Ok(());
    }
    let error = parsed.error(format!(
        "the span `{name}` lies outside the span that is split off"
    ));
    Err(error.with_hint("nest it: tail:(, not phrase:(...))"))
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
