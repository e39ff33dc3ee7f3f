//! The tokens that patterns can take.

use crate::lattice::{Fragment, Piece, Place};
use linkbridge_core::text::ByteSpan;
use std::ops::Range;

/// The most pieces of one word that may be taken together again.
const MAX_JOINED_PIECES: usize = 12;

/// A token, as it leads from one place to a later one.
pub(crate) struct Token<'f> {
    pub places: Range<Place>,
    pub text: &'f str,
    /// Where it is written in the sentence. A stand-in is not.
    pub bytes: Option<ByteSpan>,
    /// Adjacent pieces taken together, as an address is. Only words, lists and shapes match these.
    pub joined: bool,
}

pub(crate) struct Haystack<'f> {
    /// In order of the places that they leave.
    pub tokens: Vec<Token<'f>>,
    /// For each place, the index of the first token that leaves it or a later one, and one entry more.
    firsts: Vec<usize>,
}

impl<'f> Haystack<'f> {
    pub(crate) fn new(fragment: &'f Fragment) -> Self {
        let mut haystack = Self {
            tokens: Vec::with_capacity(2 * fragment.last()),
            firsts: vec![0],
        };
        let mut steps = token_places(fragment).into_iter().peekable();
        for from in 0..fragment.last() {
            if let Piece::StandIn(text, _) = fragment.pieces[from] {
                haystack.tokens.push(Token {
                    places: from..from + 1,
                    text,
                    bytes: None,
                    joined: false,
                });
            }
            while let Some(places) = steps.next_if(|places| places.start == from) {
                haystack.add(fragment, places, false);
            }
            haystack.add_joined_pieces(fragment, from);
            haystack.firsts.push(haystack.tokens.len());
        }
        haystack.firsts.push(haystack.tokens.len());
        haystack
    }

    fn add(&mut self, fragment: &'f Fragment, places: Range<Place>, joined: bool) {
        let bytes = fragment.bytes(places.clone());
        self.tokens.push(Token {
            places,
            text: bytes.of(fragment.source()),
            bytes: Some(bytes),
            joined,
        });
    }

    fn add_joined_pieces(&mut self, fragment: &'f Fragment, from: Place) {
        for to in from + 1..=from + MAX_JOINED_PIECES {
            let leaving = &self.tokens[self.firsts[from]..];
            if !leaving.iter().any(|token| token.places.end == to) {
                self.add(fragment, from..to, true);
            }
            if to == fragment.last() || fragment.starts_word(to) {
                break;
            }
        }
    }

    /// The indices of the tokens that leave a place.
    pub(super) fn tokens_from(&self, place: Place) -> Range<usize> {
        self.firsts[place]..self.firsts[place + 1]
    }
}

/// The places of each of the lattice's tokens that the fragment has, in order.
fn token_places(fragment: &Fragment) -> Vec<Range<Place>> {
    let mut found = Vec::with_capacity(fragment.lattice.places.len());
    for (place, stretch) in fragment.stretches() {
        for own in &fragment.lattice.places {
            if !own.is_empty() && stretch.start <= own.start && own.end <= stretch.end {
                found.push(own.start - stretch.start + place..own.end - stretch.start + place);
            }
        }
    }
    found.sort_unstable_by_key(|places| (places.start, places.end));
    found.dedup();
    found
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lattice::Lattice;

    /// Each edge as `from-to spelling`, with `+` after joined pieces.
    fn edges(text: &str, spans: Vec<Range<usize>>) -> Vec<String> {
        let mut shown = Vec::new();
        let sentence = Fragment::sentence(Lattice::of_spans(text, spans));
        for token in Haystack::new(&sentence).tokens {
            let mark = if token.joined { "+" } else { "" };
            let spelling = token.text.to_lowercase();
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
}
