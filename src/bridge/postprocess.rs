//! Puts a span that was split off back among the parsed words, and links it to them.

use super::anchors::Joint;
use super::lens::Lens;
use super::piece::{MARKER_LABEL, Piece};
use super::preprocess::Span;
use super::solution::Solution;
use super::wishes::Wishes;
use crate::rules::bound::{BoundRules, Outward, Split};
use linkbridge_core::dictionary::grammar::Grammar;
use linkbridge_core::linkage::Word;
use std::cmp::Ordering;

/// One use of a `split` rule on the fragment `text`.
pub(super) struct Joiner<'a> {
    pub text: &'a str,
    /// The rule's name.
    pub rule: &'a str,
    pub split: &'a Split,
    pub rules: &'a BoundRules,
    pub grammar: &'a Grammar,
    pub lens: Option<&'a Lens<'a>>,
    pub wishes: &'a Wishes,
}

impl Joiner<'_> {
    /// Joins a span, whose parsed part is `inner`, to the rest.
    ///
    /// Returns false if its links find no place. `rest` is then of no more use.
    pub(super) fn join(&self, rest: &mut Solution, span: &Span, inner: Option<Solution>) -> bool {
        let piece = match inner {
            Some(inner) => Piece::around_parsed(inner, self.text, span, self.rule, self.rules),
            None => Piece::unparsed(self.text, span, self.rule),
        };
        let Some(mut piece) = piece else {
            return false;
        };
        self.weigh_unparsed_words(&mut piece.solution, span);
        let start = count_words_before(&rest.words, span.bytes.start);
        let inside = start..start + piece.solution.words.len();
        let head = start + piece.head;
        rest.splice(start, piece.solution);

        match self.split.outward {
            Outward::Links(entry) => {
                let mut joint = Joint {
                    solution: rest,
                    inside,
                    head,
                    rule: self.rule,
                    anchors: &self.split.anchors,
                    rules: self.rules,
                    grammar: self.grammar,
                    lens: self.lens,
                    wishes: self.wishes,
                };
                joint.link(entry)
            }
            Outward::StandIn(_) => self.take_over(rest, inside.end, head, span),
        }
    }

    /// Adds the guide's view of the words that the span takes without parsing them.
    fn weigh_unparsed_words(&self, piece: &mut Solution, span: &Span) {
        let Some(lens) = self.lens else { return };
        if span.parsed.is_none() {
            piece.bias += lens.phrase_bias(&span.bytes);
            return;
        }
        let is_marker = |word: &Word| {
            span.words_before
                .iter()
                .chain(&span.words_after)
                .any(|bytes| bytes.start == word.start)
        };
        let mut bias = 0;
        for link in piece.links.iter().filter(|link| link.label == MARKER_LABEL) {
            if is_marker(&piece.words[link.left]) || is_marker(&piece.words[link.right]) {
                bias += lens.link_bias(piece, link);
            }
        }
        piece.bias += bias;
    }

    /// Gives the links of the stand-in word, which follows the span, to the span's head, and drops that word.
    ///
    /// Returns false if the stand-in was not parsed as exactly one word.
    fn take_over(
        &self,
        solution: &mut Solution,
        stand_in: usize,
        head: usize,
        span: &Span,
    ) -> bool {
        let following = solution.words[stand_in..].iter();
        let standing_in =
            following.take_while(|word| !word.is_wall() && span.bytes.contains(&word.start));
        if standing_in.count() != 1 {
            return false;
        }

        solution.credit_links(stand_in, self.rule);
        solution.renumber(|word| match word.cmp(&stand_in) {
            Ordering::Less => word,
            Ordering::Equal => head,
            Ordering::Greater => word - 1,
        });
        let dropped = solution.words.remove(stand_in);
        let heir = &solution.words[head];
        let line = format!("join: {} takes the links of {}", heir.entry, dropped.entry);
        solution.trace.push(line);
        true
    }
}

/// How many words stand before a span that starts at `byte`. A phantom at that very byte is one of them.
fn count_words_before(words: &[Word], byte: usize) -> usize {
    for (index, word) in words.iter().enumerate() {
        let is_before = if word.is_wall() {
            index == 0
        } else {
            word.start < byte || (word.phantom && word.start == byte)
        };
        if !is_before {
            return index;
        }
    }
    words.len()
}
