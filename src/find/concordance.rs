//! A match with the words around it, on one line.

use super::finder::Match;
use linkbridge_core::text::printable;
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

/// How many columns of the sentence are shown on each side.
const CONTEXT: usize = 38;

/// The matches of many lines start in one column. `mark` sets the match off from its context.
pub(crate) fn line(text: &str, found: &Match, mark: impl Fn(&str) -> String) -> String {
    let characters: Vec<char> = text.chars().collect();
    let end = found.end.min(characters.len());
    let start = found.start.min(end);

    let before: String = nearest(characters[..start].iter().rev())
        .into_iter()
        .rev()
        .collect();
    let before = printable(&before);
    let after: String = nearest(characters[end..].iter()).into_iter().collect();
    let padding = " ".repeat(CONTEXT.saturating_sub(before.width()));
    let matched = mark(&printable(&with_span_names(&characters, start, end, found)));
    format!("{padding}{before}{matched}{}", printable(&after))
}

/// As many as fit, with an ellipsis for the others.
fn nearest<'a>(outward: impl Iterator<Item = &'a char>) -> Vec<char> {
    let mut kept = Vec::new();
    let mut width = 0;
    for &character in outward {
        width += character.width().unwrap_or(1);
        if width >= CONTEXT {
            kept.push('…');
            break;
        }
        kept.push(character);
    }
    kept
}

/// The matched text, with each named span written as a pattern writes it.
fn with_span_names(characters: &[char], start: usize, end: usize, found: &Match) -> String {
    let mut spans: Vec<_> = found.spans.iter().collect();
    spans.sort_by_key(|(_, span)| std::cmp::Reverse(span.len()));
    let mut text = String::new();
    for at in start..=end {
        for (_, span) in &spans {
            if !span.is_empty() && span.end == at {
                text.push(')');
            }
        }
        for (name, span) in &spans {
            // A place after the last word starts beyond it, where the next word does.
            if span.start.min(end) == at {
                text += &format!("{name}:({}", if span.is_empty() { ")" } else { "" });
            }
        }
        text.extend(characters[..end].get(at));
    }
    text
}
