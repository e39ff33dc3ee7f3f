//! Turns the matches of `split`, `move` and `cut` into plans: the fragments that must be parsed.

use super::excerpt::Excerpt;
use crate::rules::bound::{Action, Outward, Rule, RuleId};
use crate::rules::lattice::{Lattice, Place};
use crate::rules::matcher::Match;
use linkbridge_core::dictionary::compiled::Compiled;
use std::ops::Range;

pub(super) struct Plan {
    pub rule: RuleId,
    /// What is left to parse, or the whole fragment rearranged.
    pub rest: Excerpt,
    /// The spans that were split off, in order; or the one that was moved or cut.
    pub spans: Vec<Span>,
}

#[derive(Clone)]
pub(super) struct Span {
    pub bytes: Range<usize>,
    pub parsed: Option<Excerpt>,
    /// The words that are not parsed: those before the parsed part, and those after it.
    pub plain: [Vec<Range<usize>>; 2],
}

/// The bytes of each word that a match took between two places.
pub(super) fn words_in(
    text: &str,
    lattice: &Lattice,
    found: &Match,
    span: Range<Place>,
) -> Vec<Range<usize>> {
    let tokens = found
        .places
        .windows(2)
        .filter(|pair| span.start <= pair[0] && pair[1] <= span.end);
    let words = tokens
        .flat_map(|pair| {
            text[lattice.bytes(pair[0]..pair[1])].split(linkbridge_core::text::is_space)
        })
        .filter(|word| !word.is_empty());
    words
        .map(|word| linkbridge_core::text::range_in(text, word))
        .collect()
}

pub(super) fn plans(
    text: &str,
    lattice: &Lattice,
    id: RuleId,
    rule: &Rule,
    matches: &[Match],
    dictionary: &Compiled,
) -> Vec<Plan> {
    let plan = |(rest, spans)| Plan {
        rule: id,
        rest,
        spans,
    };
    let whole = |bytes| {
        vec![Span {
            bytes,
            parsed: None,
            plain: Default::default(),
        }]
    };
    let spanned = matches.iter().filter_map(|found| {
        Some((
            found,
            found.spans[0].clone().filter(|span| !span.is_empty())?,
        ))
    });
    match &rule.action {
        Action::Split(split) => {
            let spans: Vec<Span> = spanned
                .filter_map(|(found, span)| {
                    split_span(text, lattice, found, span, !split.kinds.is_empty())
                })
                .collect();
            if let Outward::StandIn(word) = &split.outward {
                return spans
                    .into_iter()
                    .map(|span| {
                        plan((
                            Excerpt::standing_in(text, span.bytes.clone(), word),
                            vec![span],
                        ))
                    })
                    .collect();
            }
            let together = side_by_side(&spans).filter(|_| split.kinds.is_empty());
            spans
                .into_iter()
                .map(|span| vec![span])
                .chain(together)
                .map(|spans| plan((without(text, &spans), spans)))
                .collect()
        }
        Action::Move => {
            let moves = spanned.filter_map(|(found, span)| {
                let (bytes, to) = (lattice.bytes(span.clone()), found.spans[1].as_ref()?.start);
                let gap = lattice.bytes(to..to).start;
                let stretches = match to {
                    _ if to < span.start => [
                        0..gap,
                        bytes.clone(),
                        gap..bytes.start,
                        bytes.end..text.len(),
                    ],
                    _ if to > span.end => [
                        0..bytes.start,
                        bytes.end..gap,
                        bytes.clone(),
                        gap..text.len(),
                    ],
                    _ => return None,
                };
                let mut rest = Excerpt::new(text, stretches);
                rest.respell_start(
                    &lowered_start(text, dictionary)
                        .filter(|_| span.start == 0 || to == 0)
                        .unwrap_or_default(),
                );
                Some((rest, whole(bytes)))
            });
            moves.map(plan).collect()
        }
        Action::Cut(regex) => {
            let cuts = spanned.filter_map(|(_, span)| {
                let bytes = lattice.bytes(span);
                let marks = regex
                    .all(&text[bytes.clone()])
                    .into_iter()
                    .flat_map(|mark| [bytes.start + mark.start, bytes.start + mark.end]);
                let ends: Vec<usize> = [0].into_iter().chain(marks).chain([text.len()]).collect();
                let rest = Excerpt::new(text, ends.windows(2).map(|pair| pair[0]..pair[1]));
                (ends.iter().all(|&end| text.is_char_boundary(end)) && rest.text != text)
                    .then(|| (rest, whole(bytes)))
            });
            cuts.map(plan).collect()
        }
        Action::Read(_) | Action::Insert(_) => Vec::new(),
    }
}

fn split_span(
    text: &str,
    lattice: &Lattice,
    found: &Match,
    span: Range<Place>,
    is_parsed: bool,
) -> Option<Span> {
    let inner = if is_parsed {
        found.spans[1].clone().filter(|inner| !inner.is_empty())?
    } else {
        span.end..span.end
    };
    Some(Span {
        bytes: lattice.bytes(span.clone()),
        parsed: is_parsed.then(|| Excerpt::new(text, [lattice.bytes(inner.clone())])),
        plain: [span.start..inner.start, inner.end..span.end]
            .map(|places| words_in(text, lattice, found, places)),
    })
}

/// The longest spans that do not overlap, if there are several, so that one use of a rule can take out all the fillers.
fn side_by_side(spans: &[Span]) -> Option<Vec<Span>> {
    let mut sorted: Vec<&Span> = spans.iter().collect();
    sorted.sort_by_key(|span| (span.bytes.start, std::cmp::Reverse(span.bytes.end)));
    sorted.dedup_by(|later, earlier| later.bytes.start < earlier.bytes.end);
    (sorted.len() > 1).then(|| sorted.into_iter().cloned().collect())
}

fn without(text: &str, spans: &[Span]) -> Excerpt {
    let starts = [0]
        .into_iter()
        .chain(spans.iter().map(|span| span.bytes.end));
    let ends = spans
        .iter()
        .map(|span| span.bytes.start)
        .chain([text.len()]);
    Excerpt::new(text, starts.zip(ends).map(|(start, end)| start..end))
}

/// The first word in lower case, if it has a capital only for coming first.
fn lowered_start(text: &str, dictionary: &Compiled) -> Option<String> {
    let first = text.split(|c: char| !c.is_alphabetic()).next()?;
    let lowered = linkbridge_core::text::decapitalised(first);
    (lowered.len() == first.len()
        && dictionary.lexicon.is_listed(&lowered)
        && !dictionary.lexicon.is_listed(first))
    .then_some(lowered)
}
