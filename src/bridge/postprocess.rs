//! Puts the spans back among the parsed words, and makes the bridging links.

use super::anchors::Joint;
use super::preprocess::Span;
use super::solution::{PHRASE_LABEL, Solution, bridge, word_at};
use crate::rules::bound::{Anchor, BoundRules, Outward, Split};
use linkbridge_core::dictionary::grammar::Grammar;
use linkbridge_core::linkage::{Link, Word};
use std::ops::Range;

/// The labels by which a span's unparsed words hang from its head: a word, a mark before it, and a mark after it.
const MARKER_LABEL: &str = "MARK";
const PUNCTUATION_LABELS: [&str; 2] = ["Xd", "Xc"];

pub(super) struct Joiner<'a> {
    pub text: &'a str,
    pub rule: &'a str,
    pub split: &'a Split,
    pub rules: &'a BoundRules,
    pub grammar: &'a Grammar,
}

impl Joiner<'_> {
    /// Joins a span, whose parsed part is `inner`, to the rest. Returns false if its links find no place.
    pub(super) fn join(&self, rest: &mut Solution, span: &Span, inner: Option<Solution>) -> bool {
        let Some((piece, head)) = self.piece(span, inner) else {
            return false;
        };
        let is_before = |(index, word): &(usize, &Word)| match word.is_wall() {
            true => *index == 0,
            false => {
                word.start < span.bytes.start || (word.phantom && word.start == span.bytes.start)
            }
        };
        let at = rest.words.iter().enumerate().take_while(is_before).count();
        let (inside, head) = (at..at + piece.words.len(), at + head);
        rest.splice(at, piece);
        let trace_lines = match self.split.outward {
            Outward::Links(entry) => Joint {
                solution: rest,
                inside,
                head,
            }
            .link(entry, self),
            Outward::StandIn(_) => self.take_over(rest, inside.end, head, span),
        };
        trace_lines
            .map(|trace_lines| rest.trace.extend(trace_lines))
            .is_some()
    }

    /// Gives the links of the stand-in word to the span's head, and drops that word.
    fn take_over(
        &self,
        solution: &mut Solution,
        stand_in: usize,
        head: usize,
        span: &Span,
    ) -> Option<Vec<String>> {
        let stands_in = |word: &&Word| !word.is_wall() && span.bytes.contains(&word.start);
        if solution.words[stand_in..]
            .iter()
            .take_while(stands_in)
            .count()
            != 1
        {
            return None;
        }
        for link in solution
            .links
            .iter_mut()
            .filter(|link| link.left == stand_in || link.right == stand_in)
        {
            link.rule = Some(self.rule.into());
        }
        solution.renumber(|word| {
            if word == stand_in {
                head
            } else {
                word - usize::from(word > stand_in)
            }
        });
        let dropped = solution.words.remove(stand_in);
        Some(vec![format!(
            "join: {} takes the links of {}",
            solution.words[head].entry, dropped.entry
        )])
    }

    /// The span as a connected whole, and the word of it that links outward.
    fn piece(&self, span: &Span, inner: Option<Solution>) -> Option<(Solution, usize)> {
        let plain = |words: &[Range<usize>]| Solution {
            words: words
                .iter()
                .map(|word| word_at(self.text, word.clone()))
                .collect(),
            ..Solution::default()
        };
        let is_mark =
            |piece: &Solution, word: usize| !piece.words[word].text.contains(char::is_alphanumeric);
        let (mut piece, head, parsed) = match inner {
            Some(inner) => {
                let (mut piece, head) = self.without_walls(inner)?;
                let (before, count) = (span.plain[0].len(), piece.words.len());
                piece.splice(count, plain(&span.plain[1]));
                piece.splice(0, plain(&span.plain[0]));
                (piece, before + head, before..before + count)
            }
            None => {
                let piece = plain(&span.plain[0]);
                let head = (0..piece.words.len())
                    .rfind(|&word| !is_mark(&piece, word))
                    .or(piece.words.len().checked_sub(1))?;
                (piece, head, head..head + 1)
            }
        };
        for word in (0..piece.words.len()).filter(|word| !parsed.contains(word)) {
            let in_phrase = |next: usize| {
                next < piece.words.len()
                    && !is_mark(&piece, next)
                    && (span.parsed.is_none() || !parsed.contains(&next))
            };
            let link = match word {
                _ if is_mark(&piece, word) => bridge(
                    word,
                    head,
                    PUNCTUATION_LABELS[usize::from(word > head)],
                    self.rule,
                ),
                _ if in_phrase(word + 1) => bridge(word, word + 1, PHRASE_LABEL, self.rule),
                _ => bridge(word, head, MARKER_LABEL, self.rule),
            };
            piece.links.push(link);
        }
        Some((piece, head))
    }

    /// Takes the walls from a parsed fragment. What hung from a wall alone now hangs from its neighbour.
    fn without_walls(&self, mut inner: Solution) -> Option<(Solution, usize)> {
        let walls: Vec<bool> = inner.words.iter().map(|word| word.is_wall()).collect();
        let words = usize::from(*walls.first()?)..walls.len() - usize::from(*walls.last()?);
        let is_walled = |link: &Link| walls[link.left] || walls[link.right];
        let mut tops: Vec<(usize, String)> = inner
            .links
            .iter()
            .filter(|link| walls[link.left] != walls[link.right])
            .map(|link| {
                (
                    if walls[link.left] {
                        link.right
                    } else {
                        link.left
                    },
                    link.label.clone(),
                )
            })
            .collect();
        tops.sort();
        let preferred = self
            .rules
            .anchors
            .index("head")
            .map(|head| &self.rules.anchors.items[head]);
        let mut head = match preferred {
            Some(Anchor::Having(patterns)) => patterns.iter().find_map(|pattern| {
                tops.iter().find(|(_, label)| {
                    pattern.covers(
                        label,
                        linkbridge_core::dictionary::connector::Direction::Left,
                    )
                })
            }),
            _ => None,
        }
        .or(tops.first())
        .map_or(words.start, |&(word, _)| word);
        inner.links.retain(|link| !is_walled(link));
        for (index, (top, label)) in tops.iter().enumerate().skip(1) {
            let components = inner.components(|_| true);
            if components[tops[index - 1].0] != components[*top] {
                inner
                    .links
                    .push(bridge(tops[index - 1].0, *top, label, self.rule));
            }
        }
        while let Some(cover) = inner
            .links
            .iter()
            .find(|link| !link.crossing && link.left < head && head < link.right)
        {
            head = cover.left;
        }
        inner.renumber(|word| word - words.start);
        inner.words = inner.words.drain(words.clone()).collect();
        (!inner.words.is_empty()).then_some((inner, head - words.start))
    }
}

/// Puts moved or cut words back in the order of the text, and names the rule on the links that leave them.
pub(super) fn restore_order(solution: &mut Solution, bytes: &Range<usize>, rule: &str) {
    let mut order: Vec<usize> = (0..solution.words.len()).collect();
    order.sort_by_key(|&word| (solution.words[word].start, solution.words[word].end));
    let mut position = vec![0; order.len()];
    order
        .iter()
        .enumerate()
        .for_each(|(at, &word)| position[word] = at);
    solution.renumber(|word| position[word]);
    solution.words = order
        .into_iter()
        .map(|word| solution.words[word].clone())
        .collect();
    let moved: Vec<bool> = solution
        .words
        .iter()
        .map(|word| !word.is_wall() && bytes.contains(&word.start))
        .collect();
    // Links that leave the span are marked first, so that the others stay unmarked where they can.
    for leaving_only in [true, false] {
        for index in 0..solution.links.len() {
            let link = &solution.links[index];
            let leaves = moved[link.left] != moved[link.right];
            let crosses = solution
                .links
                .iter()
                .any(|other| other.crosses(link) && (leaving_only || !other.crossing));
            if if leaving_only {
                leaves
            } else {
                crosses && !link.crossing
            } {
                let link = &mut solution.links[index];
                link.crossing |= crosses;
                link.rule.get_or_insert_with(|| rule.into());
            }
        }
    }
}
