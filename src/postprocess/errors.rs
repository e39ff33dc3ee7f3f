//! Says which of the rules behind a linkage are guesses, and turns the others' errors into what a writer is told.

use crate::analysis::Analysis;
use crate::rules::bound::{BoundRules, Rule, RuleId};
use crate::solution::Sighting;
use crate::verdict::{WritingError, WritingErrorKind};
use linkbridge_core::text::{ByteSpan, OffsetMap, capitalised, is_capitalised, is_space};

/// Gives an analysis its guesses and its errors. `used` are the rules behind its linkage, and `is_confirmed` says whether
/// a guide has found its root, subjects and objects as it expects them.
pub(crate) fn judge(
    analysis: &mut Analysis,
    used: &[RuleId],
    mut sightings: Vec<Sighting>,
    is_confirmed: bool,
    rules: &BoundRules,
) {
    // A bundled rule's reading shows what the writer meant only if the linkage around it is right.
    let has_guess = used.iter().any(|&rule| rules.rules[rule].written.guess);
    let is_sure = analysis.is_complete() && (is_confirmed || !has_guess);
    sightings.retain(|sighting| {
        let rule = &rules.rules[sighting.rule];
        is_sure || !rule.is_bundled() || !used.contains(&sighting.rule)
    });

    for &id in used {
        let rule = &rules.rules[id];
        let is_reported = sightings.iter().any(|sighting| sighting.rule == id);
        let is_guess = rule.written.guess || (rule.tolerates_error() && !is_reported);
        if is_guess && !analysis.guesses.iter().any(|known| known == rule.name()) {
            analysis.guesses.push(rule.name().into());
        }
    }

    sightings.sort_by_key(|sighting| (sighting.bytes, rules.rules[sighting.rule].is_bundled()));
    // Two bundled rules may find the same error, and one rule may match it in two ways.
    sightings.dedup_by(|later, earlier| {
        let is_same_place = later.bytes == earlier.bytes || later.bytes.overlaps(earlier.bytes);
        is_same_place && (later.rule == earlier.rule || rules.rules[later.rule].is_bundled())
    });
    for sighting in sightings {
        let error = writing_error(&sighting, &rules.rules[sighting.rule], &analysis.text);
        analysis.errors.extend(error);
    }
    analysis.provenance.is_judged = true;
}

fn writing_error(sighting: &Sighting, rule: &Rule, text: &str) -> Option<WritingError> {
    let error = rule.written.error.as_ref()?;
    let mut bytes = sighting.bytes;
    let written = bytes.of(text);
    let mut replacements = error.fixes.clone();
    if replacements.is_empty() {
        replacements.extend(sighting.spelling.clone());
    }
    if is_capitalised(written) && written != "I" && error.kind != WritingErrorKind::Capitalization {
        replacements = replacements.iter().map(|own| capitalised(own)).collect();
    }
    let first = replacements.first().map_or("", String::as_str);
    let message = error
        .message
        .replace("{written}", written)
        .replace("{fix}", first);

    if bytes.is_empty() {
        let is_before_word = text[bytes.start..].starts_with(char::is_alphanumeric);
        for replacement in &mut replacements {
            if is_before_word && !replacement.ends_with(is_space) {
                replacement.push(' ');
            }
        }
    } else if replacements == [""] {
        bytes = with_one_space(bytes, text);
    }
    let characters = OffsetMap::new(text).characters(bytes);
    Some(WritingError {
        start: characters.start,
        end: characters.end,
        kind: error.kind,
        rule: rule.name().into(),
        message,
        replacements,
    })
}

/// A word that is deleted takes the space after it along, or else the one before it.
fn with_one_space(bytes: ByteSpan, text: &str) -> ByteSpan {
    let (before, after) = (&text[..bytes.start], &text[bytes.end..]);
    let starts_word = before.is_empty() || before.ends_with(is_space);
    if starts_word && after.starts_with(is_space) {
        return ByteSpan::new(
            bytes.start,
            text.len() - after.trim_start_matches(is_space).len(),
        );
    }
    ByteSpan::new(before.trim_end_matches(is_space).len(), bytes.end)
}
