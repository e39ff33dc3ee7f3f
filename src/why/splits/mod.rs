//! Proposes what to split off: an opener, a tail, an aside, a stray word or mark, or the whole as a phrase.

mod kinds;
mod part;

use super::english::ENGLISH;
use super::passage::{PAIRS, Passage};
use super::proposal::Proposal;
use kinds::{SENTENCE, kind_of};
use linkbridge_core::treebank::universal;
use part::{Joint, Part};
use std::ops::Range;

/// No longer run of words is taken as it is, without parsing.
const LONGEST_UNPARSED: usize = 4;
const DIVIDERS: &[&str] = &[",", ";", ":", "-", "--", "–", "—", "...", "…", ".", "/"];

/// `unlinked` are the tokens that have no link in the sentence's best linkage.
pub(super) fn propose(passage: &Passage, unlinked: &[usize]) -> Vec<Proposal> {
    let mut parts = Vec::new();
    for head in 0..passage.tokens.len() {
        if passage.is_english() {
            parts.extend(dependents(passage, head));
            parts.extend(quoted_name(passage, head));
            parts.extend(whole(passage, head));
        }
        parts.extend(at_divider(passage, head));
        parts.extend(stray(passage, head, unlinked));
    }
    parts.extend(broken_off(passage));
    parts
        .iter()
        .map(|part| part.proposal(passage, unlinked))
        .collect()
}

/// The phrase of a word that a sentence can do without, with each choice of the marks around it.
fn dependents(passage: &Passage, head: usize) -> Vec<Part> {
    let token = &passage.tokens[head];
    let relation = universal(&token.relation);
    let (Some(bridge), Some(above)) = (
        ENGLISH
            .bridges
            .iter()
            .find(|bridge| bridge.relations.has(relation)),
        token.head,
    ) else {
        return Vec::new();
    };
    let phrase = passage.phrase(head);
    if phrase.contains(&above) {
        return Vec::new();
    }
    let mut inner = phrase.clone();
    while inner.start < head
        && (passage.tokens[inner.start].hangs_by(&["cc"]) || is_divider(passage, inner.start))
    {
        inner.start += 1;
    }
    let kind = kind_of(passage, head);

    let mut parts = Vec::new();
    for tokens in with_marks(passage, phrase.clone()) {
        let is_bracketed = matches!(passage.tokens[tokens.start].text.as_str(), "(" | "[");
        let joint = Joint::Link {
            label: if is_bracketed { "PAREN" } else { &bridge.label },
            is_forward: above > head,
        };
        let is_set_off = tokens != phrase;
        let is_short = phrase.len() <= LONGEST_UNPARSED;
        // An adverb in the midst of its clause is no aside.
        let is_loose = bridge.loose
            && (tokens.start < phrase.start || tokens.start == 0 || relation != "advmod");
        if is_short && (is_loose || is_bracketed || (is_set_off && kind.is_none())) {
            parts.push(Part::unparsed(tokens.clone(), joint));
        }
        // A single word before its head is an adjective or the like, which a reading serves better.
        let is_mere_word = phrase.len() == 1 && (bridge.loose || (!is_set_off && above > head));
        if let Some(kind) = kind.filter(|_| !is_mere_word) {
            parts.push(Part::parsed(tokens, inner.clone(), kind, joint));
        }
    }
    parts
}

fn is_divider(passage: &Passage, token: usize) -> bool {
    token < passage.body_length() && DIVIDERS.contains(&passage.tokens[token].text.as_str())
}

/// The phrase in the brackets or quotation marks that enclose it, if any do.
fn enclosed(passage: &Passage, phrase: Range<usize>) -> Option<Range<usize>> {
    let before = phrase.start.checked_sub(1)?;
    let [_, closing] = PAIRS
        .iter()
        .find(|[opening, _]| passage.is(before, opening))?;
    // A stop or a comma may stand inside the closing mark.
    let has_inner_mark =
        passage.tokens.get(phrase.end)?.is_mark() && passage.is(phrase.end + 1, closing);
    let end = phrase.end + usize::from(has_inner_mark && !passage.is(phrase.end, closing));
    passage.is(end, closing).then_some(before..end + 1)
}

/// Between two dividers, either may be the phrase's own, or both.
fn with_marks(passage: &Passage, phrase: Range<usize>) -> Vec<Range<usize>> {
    let mut choices = Vec::new();
    let mut phrase = phrase;
    if let Some(wider) = enclosed(passage, phrase.clone()) {
        phrase = wider;
        choices.push(phrase.clone());
    }
    let Range { start, end } = phrase;
    let has_before = start > 0 && is_divider(passage, start - 1);
    let has_after = is_divider(passage, end);
    match (has_before, has_after) {
        (true, true) => choices.extend([start - 1..end + 1, start - 1..end]),
        (true, false) => choices.push(start - 1..end),
        (false, true) if start == 0 => choices.push(start..end + 1),
        (false, true) => choices.extend([start..end + 1, start..end]),
        (false, false) => choices.push(start..end),
    }
    choices.dedup();
    choices
}

/// A subject or an object in quotation marks, for which a pronoun can stand.
fn quoted_name(passage: &Passage, head: usize) -> Option<Part> {
    if !passage.tokens[head].hangs_by(&["nsubj", "obj", "obl", "nmod", "ccomp", "xcomp", "root"]) {
        return None;
    }
    let opening =
        (0..head).rfind(|&token| PAIRS[2..].iter().any(|[mark, _]| passage.is(token, mark)))?;
    let closing = (head..passage.tokens.len())
        .find(|&token| PAIRS[2..].iter().any(|[_, mark]| passage.is(token, mark)))?;
    let tokens = opening..closing + 1;
    let is_top = passage.tokens[head]
        .head
        .is_none_or(|above| !tokens.contains(&above));
    if !is_top || closing == head || tokens.len() == passage.tokens.len() || !passage.lists("this")
    {
        return None;
    }
    let inner_end =
        closing - usize::from(closing - 1 > head && passage.tokens[closing - 1].is_mark());
    let has_subject = passage
        .child(head, &["nsubj"])
        .is_some_and(|subject| tokens.contains(&subject));
    let kind = if has_subject {
        SENTENCE
    } else {
        kinds::NOUN_PHRASE
    };
    Some(Part::parsed(
        tokens,
        opening + 1..inner_end,
        kind,
        Joint::StandIn("this"),
    ))
}

/// All of a sentence that is no clause.
fn whole(passage: &Passage, head: usize) -> Vec<Part> {
    let mut parts = Vec::new();
    if passage.tokens[head].relation != "root" {
        return parts;
    }
    let tokens = 0..passage.tokens.len();
    let phrase = passage.phrase(head);
    let kind = kind_of(passage, head);
    if let Some(kind) =
        kind.filter(|&kind| kind != SENTENCE || enclosed(passage, phrase.clone()).is_some())
    {
        parts.push(Part::parsed(
            tokens.clone(),
            phrase.clone(),
            kind,
            Joint::Wall,
        ));
    }
    if kind != Some(SENTENCE) && phrase.len() <= LONGEST_UNPARSED {
        parts.push(Part::unparsed(tokens, Joint::Wall));
    }
    parts
}

/// What comes after a divider as a sentence of its own, and a few words before or after it as they are. This needs
/// no guide, and so serves where the guide is wrong.
fn at_divider(passage: &Passage, divider: usize) -> Vec<Part> {
    let mut parts = Vec::new();
    let end = passage.body_length();
    if divider == 0 || divider + 1 >= end || !is_divider(passage, divider) {
        return parts;
    }
    let forward = |label| Joint::Link {
        label,
        is_forward: true,
    };
    let backward = |label| Joint::Link {
        label,
        is_forward: false,
    };
    parts.push(Part::parsed(divider..end, divider + 1..end, SENTENCE, backward("PARA")).unlikely());
    if divider < LONGEST_UNPARSED {
        parts.push(Part::unparsed(0..divider + 1, forward("CO")).unlikely());
    }
    if end - divider <= LONGEST_UNPARSED {
        parts.push(Part::unparsed(divider..end, backward("DISC")).unlikely());
    }
    parts
}

/// The last few words of a sentence that ends in a dash.
fn broken_off(passage: &Passage) -> Vec<Part> {
    let end = passage.tokens.len();
    let mut parts = Vec::new();
    if !passage
        .tokens
        .last()
        .is_some_and(|token| matches!(token.text.as_str(), "-" | "--" | "–" | "—"))
    {
        return parts;
    }
    for start in end.saturating_sub(LONGEST_UNPARSED + 1)..end - 1 {
        let joint = if start == 0 {
            Joint::Wall
        } else {
            Joint::Link {
                label: "REPEAT",
                is_forward: false,
            }
        };
        parts.push(Part::unparsed(start..end, joint).unlikely());
    }
    parts
}

/// A mark, or a word that found no link, on its own.
fn stray(passage: &Passage, index: usize, unlinked: &[usize]) -> Option<Part> {
    let token = &passage.tokens[index];
    if token.is_mark() && index < passage.body_length() && passage.tokens.len() > 1 {
        let label = if index == 0 { "Xd" } else { "Xc" };
        let is_forward = index == 0;
        let part = Part::unparsed(index..index + 1, Joint::Link { label, is_forward });
        // What stands in brackets is better split off whole.
        let is_bracket = PAIRS[..2]
            .iter()
            .flatten()
            .any(|bracket| token.text == *bracket);
        return Some(if is_bracket { part.unlikely() } else { part });
    }
    // To pass over a word with a meaning would be no parse of it.
    let has_meaning =
        !token.class.is_empty() && !token.is_of(&["INTJ", "CCONJ", "X", "SYM", "NUM"]);
    if !unlinked.contains(&index) || has_meaning {
        return None;
    }
    let is_forward = index + 1 < passage.body_length();
    Some(
        Part::unparsed(
            index..index + 1,
            Joint::Link {
                label: "DISC",
                is_forward,
            },
        )
        .unlikely(),
    )
}
