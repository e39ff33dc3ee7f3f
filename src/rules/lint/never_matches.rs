//! Finds parts of a pattern that no sentence can match.

use crate::rules::pattern::{Pattern, Shape};
use crate::rules::source::Placed;
use linkbridge_core::dictionary::grammar::Grammar;
use linkbridge_core::error::Error;
use linkbridge_core::tokenizer::tokenize;
use regex_syntax::hir::{Class, Hir, HirKind};

/// Looks at `part` itself, and not at the patterns nested in it.
pub(super) fn never_matches(part: &Pattern, source: &Placed, grammar: &Grammar) -> Option<Error> {
    match &part.shape {
        Shape::Regex(regex) => {
            let tree = regex_syntax::parse(regex).ok()?;
            if !needs_space(&tree) {
                return None;
            }
            let warning = warning_at(part, source, "a shape covers one token, which has no space");
            Some(warning.with_hint("write a /shape/ for each token"))
        }
        Shape::Sequence(parts) => parts
            .windows(2)
            .find_map(|pair| never_adjacent(&pair[0], &pair[1], source, grammar)),
        _ => None,
    }
}

fn never_adjacent(
    left: &Pattern,
    right: &Pattern,
    source: &Placed,
    grammar: &Grammar,
) -> Option<Error> {
    if left.is_test() && matches!(right.shape, Shape::Start) {
        let warning = warning_at(right, source, "nothing stands before the start");
        return Some(warning.with_hint("to match the mark itself, quote it: \"^\""));
    }
    if matches!(left.shape, Shape::End) && right.is_test() {
        let warning = warning_at(left, source, "nothing stands after the end");
        return Some(warning.with_hint("to match the mark itself, quote it: \"$\""));
    }
    if let Shape::Word(stem) = &left.shape
        && let Shape::Word(clitic) = &right.shape
        && is_never_split(stem, clitic, grammar)
    {
        let cause = format!("tokenization keeps `{stem}{clitic}` in one piece");
        let hint = format!("write it as one word: {stem}{clitic}");
        return Some(warning_at(right, source, &cause).with_hint(hint));
    }
    None
}

fn warning_at(part: &Pattern, source: &Placed, cause: &str) -> Error {
    source.error_at(format!("this can never match: {cause}"), part.span.clone())
}

/// Whether `clitic` is no word of its own, but an ending that stays on `stem`.
fn is_never_split(stem: &str, clitic: &str, grammar: &Grammar) -> bool {
    const JOINERS: [char; 2] = ['\'', '-'];
    let lexicon = &grammar.dictionary.compiled().lexicon;
    let looks_like_ending = clitic.contains(JOINERS) && clitic.contains(char::is_alphabetic);
    if !looks_like_ending || lexicon.is_listed(clitic) {
        return false;
    }
    let whole = format!("{stem}{clitic}");
    let belongs_to_stem = lexicon.is_listed(&whole) || clitic.starts_with(JOINERS);
    if !belongs_to_stem {
        return false;
    }
    let Ok(graph) = tokenize(&whole, grammar) else {
        return false;
    };
    graph
        .tokens
        .iter()
        .all(|token| token.span.start != stem.len())
}

/// Whether every text that the regular expression matches has a space in it.
fn needs_space(regex: &Hir) -> bool {
    match regex.kind() {
        HirKind::Literal(literal) => literal.0.contains(&b' '),
        HirKind::Class(Class::Unicode(class)) => {
            let mut characters = class.iter().flat_map(|range| range.start()..=range.end());
            characters.all(char::is_whitespace)
        }
        HirKind::Repetition(repetition) => repetition.min > 0 && needs_space(&repetition.sub),
        HirKind::Capture(capture) => needs_space(&capture.sub),
        HirKind::Concat(parts) => parts.iter().any(needs_space),
        HirKind::Alternation(options) => options.iter().all(needs_space),
        _ => false,
    }
}
