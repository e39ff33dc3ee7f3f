//! The places of a sentence, and the tokens between them.

use linkbridge_core::text::is_space;
use linkbridge_core::tokenizer::{TokenKind, WordGraph};
use std::ops::Range;

/// The most pieces of one word that may be taken together again.
const MAX_JOINED_PIECES: usize = 12;

/// A place between tokens, counted from 0 at the start of the sentence.
pub(crate) type Place = usize;

/// A token, as it leads from one place to a later one.
pub(crate) struct Token {
    pub places: Range<Place>,
    pub bytes: Range<usize>,
    /// Adjacent pieces taken together, as an address is. Only words, lists and shapes match these.
    pub joined: bool,
}

/// A word may be split in several ways, so several tokens may leave one place.
pub(crate) struct Lattice {
    /// For each place, the bytes of the spaces that stand there.
    gaps: Vec<Range<usize>>,
    /// In order of the places that they leave.
    pub tokens: Vec<Token>,
    /// For each place, the index of the first token that leaves it or a later one, and one entry more.
    firsts: Vec<usize>,
}

impl Lattice {
    pub(crate) fn new(text: &str, graph: &WordGraph) -> Self {
        let mut spans = Vec::with_capacity(graph.tokens.len());
        for token in &graph.tokens {
            let is_word = !matches!(token.kind, TokenKind::Boundary | TokenKind::Wall);
            let has_text = !token.span.is_empty() && text.get(token.span.clone()).is_some();
            if is_word && has_text {
                spans.push(token.span.clone());
            }
        }
        Self::of_spans(text, spans)
    }

    /// `spans` are the bytes of each token.
    pub(in crate::rules) fn of_spans(text: &str, mut spans: Vec<Range<usize>>) -> Self {
        spans.sort_unstable_by_key(|span| (span.start, span.end));
        spans.dedup();
        let mut lattice = Self {
            gaps: gaps_before(&spans, text),
            tokens: Vec::with_capacity(2 * spans.len()),
            firsts: vec![0],
        };
        let mut spans = spans.into_iter().peekable();
        for from in 0..=lattice.last() {
            while let Some(bytes) = spans.next_if(|span| span.start <= lattice.gaps[from].end) {
                let passed = lattice.gaps[from..]
                    .iter()
                    .take_while(|gap| gap.end < bytes.end);
                let places = from..from + passed.count();
                lattice.tokens.push(Token {
                    places,
                    bytes,
                    joined: false,
                });
            }
            lattice.add_joined_pieces(from);
            lattice.firsts.push(lattice.tokens.len());
        }
        lattice
    }

    fn add_joined_pieces(&mut self, from: Place) {
        let farthest = self.last().min(from + MAX_JOINED_PIECES);
        for to in from + 1..=farthest {
            let leaving = &self.tokens[self.firsts[from]..];
            if !leaving.iter().any(|token| token.places.end == to) {
                self.tokens.push(Token {
                    places: from..to,
                    bytes: self.bytes(from..to),
                    joined: true,
                });
            }
            let ends_word = !self.gaps[to].is_empty();
            if ends_word {
                break;
            }
        }
    }

    /// The indices of the tokens that leave a place.
    pub(super) fn tokens_from(&self, place: Place) -> Range<usize> {
        self.firsts[place]..self.firsts[place + 1]
    }

    /// The place at the end of the sentence.
    pub(crate) fn last(&self) -> Place {
        self.gaps.len() - 1
    }

    /// The first place at or after a byte.
    pub(crate) fn place_at(&self, byte: usize) -> Place {
        let place = self.gaps.partition_point(|gap| gap.end < byte);
        place.min(self.last())
    }

    /// The bytes between two places, without the spaces at either end.
    pub(crate) fn bytes(&self, places: Range<Place>) -> Range<usize> {
        let start = self.gaps[places.start].end;
        let end = self.gaps[places.end].start;
        // From a place to itself, the end would come before the start.
        start..end.max(start)
    }
}

/// There is a place wherever one of the sorted `spans` starts, and one at the end of the text.
fn gaps_before(spans: &[Range<usize>], text: &str) -> Vec<Range<usize>> {
    let mut gaps = Vec::with_capacity(spans.len() + 1);
    for span in spans {
        gaps.push(spaces_before(span.start, text));
    }
    gaps.push(spaces_before(text.len(), text));
    gaps.dedup();
    gaps
}

fn spaces_before(byte: usize, text: &str) -> Range<usize> {
    text[..byte].trim_end_matches(is_space).len()..byte
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each edge as `from-to spelling`, with `+` after joined pieces.
    fn edges(text: &str, spans: Vec<Range<usize>>) -> Vec<String> {
        let mut shown = Vec::new();
        for token in Lattice::of_spans(text, spans).tokens {
            let mark = if token.joined { "+" } else { "" };
            let spelling = text[token.bytes].to_lowercase();
            shown.push(format!(
                "{}-{} {spelling}{mark}",
                token.places.start, token.places.end
            ));
        }
        shown
    }

    #[test]
    fn each_way_to_split_a_word_is_a_path() {
        let spans = vec![5..7, 0..4, 0..2, 2..4, 0..2];
        assert_eq!(
            edges("It's ok", spans),
            ["0-1 it", "0-2 it's", "1-2 's", "2-3 ok"]
        );
    }

    #[test]
    fn pieces_are_joined_only_within_a_word() {
        assert_eq!(
            edges("a-b c", vec![0..1, 1..2, 2..3, 4..5]),
            [
                "0-1 a", "0-2 a-+", "0-3 a-b+", "1-2 -", "1-3 -b+", "2-3 b", "3-4 c"
            ]
        );
    }

    #[test]
    fn at_most_twelve_pieces_are_joined() {
        let spans = (0..14).map(|at| at..at + 1).collect();
        let edges = edges("abcdefghijklmn", spans);
        assert_eq!(edges[11..13], ["0-12 abcdefghijkl+", "1-2 b"]);
    }

    #[test]
    fn places_and_bytes_leave_out_the_spaces() {
        let lattice = Lattice::of_spans(" ab  c ", vec![1..3, 5..6]);
        let places: Vec<Place> = (0..9).map(|byte| lattice.place_at(byte)).collect();
        assert_eq!(places, [0, 0, 1, 1, 1, 1, 2, 2, 2]);
        assert_eq!(lattice.bytes(0..1), 1..3);
        assert_eq!(lattice.bytes(0..2), 1..6);
        assert_eq!(lattice.bytes(1..1), 5..5);
    }
}
