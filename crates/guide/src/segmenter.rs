//! Cuts text into a treebank's words, which are not the dictionary's: `don't` is `do` and `n't`.
//!
//! Spaces always part words. At each place between two other characters, a perceptron decides.

use crate::example::Example;
use crate::hash;
use crate::table::Table;
use linkbridge_core::text::{is_space, range_in};
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

const PASSES: usize = 6;
/// How far a feature looks to either side, in characters.
const HORIZON: usize = 12;

#[derive(Clone, Default, Serialize, Deserialize)]
pub(crate) struct Segmenter {
    /// By feature.
    weights: Table,
    /// The runs of plain letters that the treebank cuts, such as `cannot`. No other such run is examined.
    pub cut_words: BTreeSet<String>,
}

/// A stretch of text between spaces.
struct Chunk<'t> {
    text: &'t str,
    start: usize,
    is_last: bool,
}

/// One decision that a treebank made.
struct Decision {
    features: Vec<u32>,
    cuts: bool,
}

impl Segmenter {
    pub fn new(weights: &BTreeMap<u32, i32>, cut_words: BTreeSet<String>) -> Self {
        let entries = weights
            .iter()
            .map(|(&feature, weight)| (feature.into(), weight.to_le_bytes().into()));
        Self {
            weights: Table::new(entries),
            cut_words,
        }
    }

    /// The bytes of each word.
    pub fn words(&self, text: &str) -> Vec<Range<usize>> {
        let mut words = Vec::new();
        for chunk in chunks(text) {
            let mut start = 0;
            for place in self.places(&chunk) {
                if score(&features(&chunk, place), |feature| self.weight(feature)) > 0 {
                    words.push(chunk.start + start..chunk.start + place);
                    start = place;
                }
            }
            words.push(chunk.start + start..chunk.start + chunk.text.len());
        }
        words
    }

    /// Learns from the examples, on top of what it knows.
    pub fn learn(&mut self, examples: &[&Example], random: &mut fastrand::Rng) {
        for example in examples {
            self.note_cut_words(example);
        }
        let mut decisions = Vec::new();
        for example in examples {
            self.collect_decisions(example, &mut decisions);
        }
        // The margin keeps learning after the first right answer, which steadies the weights as averaging would.
        let margin = 8;
        let mut weights = self.weights();
        for _ in 0..PASSES {
            random.shuffle(&mut decisions);
            for decision in &decisions {
                let sign: i32 = if decision.cuts { 1 } else { -1 };
                let weight_of = |feature| weights.get(&feature).copied().unwrap_or(0);
                if i64::from(sign) * score(&decision.features, weight_of) > margin {
                    continue;
                }
                for &feature in &decision.features {
                    let weight = weights.entry(feature).or_default();
                    *weight = weight.saturating_add(sign);
                }
            }
        }
        weights.retain(|_, weight| *weight != 0);
        *self = Self::new(&weights, std::mem::take(&mut self.cut_words));
    }

    fn note_cut_words(&mut self, example: &Example) {
        for pair in example.bytes.windows(2) {
            let joined = &example.text[pair[0].start..pair[1].end];
            if joined.chars().all(char::is_alphabetic) {
                self.cut_words.insert(joined.to_lowercase());
            }
        }
    }

    fn collect_decisions(&self, example: &Example, decisions: &mut Vec<Decision>) {
        for chunk in chunks(&example.text) {
            for place in self.places(&chunk) {
                let byte = chunk.start + place;
                decisions.push(Decision {
                    features: features(&chunk, place),
                    cuts: example.bytes.iter().any(|word| word.start == byte),
                });
            }
        }
    }

    /// The bytes of a chunk before which it might be cut.
    fn places(&self, chunk: &Chunk) -> Vec<usize> {
        let letters = chunk.text.trim_matches(|c: char| !c.is_alphabetic());
        let is_one_word = letters.chars().all(char::is_alphabetic)
            && !self.cut_words.contains(&letters.to_lowercase());
        let letters = range_in(chunk.text, letters);
        let mut places = Vec::new();
        for (place, _) in chunk.text.char_indices().skip(1) {
            let is_inside = letters.start < place && place < letters.end;
            if !(is_one_word && is_inside) {
                places.push(place);
            }
        }
        places
    }

    pub fn weights(&self) -> BTreeMap<u32, i32> {
        let features = self.weights.iter().map(|(feature, _)| feature as u32);
        features
            .map(|feature| (feature, self.weight(feature)))
            .collect()
    }

    fn weight(&self, feature: u32) -> i32 {
        self.weights
            .four_bytes(feature.into())
            .map_or(0, i32::from_le_bytes)
    }
}

fn score(features: &[u32], weight_of: impl Fn(u32) -> i32) -> i64 {
    features
        .iter()
        .map(|&feature| i64::from(weight_of(feature)))
        .sum()
}

fn chunks(text: &str) -> impl Iterator<Item = Chunk<'_>> {
    let end = text.trim_end_matches(is_space).len();
    let pieces = text.split(is_space).filter(|piece| !piece.is_empty());
    pieces.map(move |piece| Chunk {
        text: piece,
        start: range_in(text, piece).start,
        is_last: range_in(text, piece).end == end,
    })
}

fn features(chunk: &Chunk, place: usize) -> Vec<u32> {
    // Both run away from the place.
    let before: Vec<char> = chunk.text[..place].chars().rev().take(HORIZON).collect();
    let after: Vec<char> = chunk.text[place..].chars().take(HORIZON).collect();
    let sides = [Side::new(&before), Side::new(&after)];
    let [left, right] = &sides;
    let position = u64::from(chunk.is_last);
    let hashes = [
        hash::pair(left.kinds[0], right.kinds[0]),
        hash::pair(left.kinds[1], right.kinds[1]),
        hash::pair(left.letters[0], right.letters[0]),
        hash::pair(left.letters[1], right.letters[0]),
        hash::pair(left.kinds[0], right.letters[1]),
        hash::pair(left.kinds[0], right.letters[2]),
        hash::pair(left.letters[2], right.kinds[0]),
        hash::pair(left.run, right.run),
        hash::pair(left.run, right.letters[0]),
        hash::pair(left.letters[0], right.run),
        hash::pair(left.shape, right.letters[0]),
        hash::pair(left.letters[0], right.shape),
        hash::pair(left.shape, right.shape),
        hash::pair(position, hash::pair(left.kinds[0], right.shape)),
        hash::pair(position, hash::pair(left.shape, right.shape)),
    ];
    let numbered = hashes.into_iter().zip(0..);
    numbered
        .map(|(hash, kind)| hash::pair(kind, hash) as u32)
        .collect()
}

/// Hashes of what lies on one side of a place.
struct Side {
    /// The nearest one, two and three characters.
    letters: [u64; 3],
    /// The kinds of the nearest one and two.
    kinds: [u64; 2],
    /// The nearest character, and the letters and digits that follow it.
    run: u64,
    /// The kinds of all the characters, without repeats.
    shape: u64,
}

impl Side {
    fn new(characters: &[char]) -> Self {
        let lowered: Vec<char> = characters.iter().map(|&c| plain(c)).collect();
        let kinds: Vec<char> = characters.iter().map(|&c| kind_of(c)).collect();
        let run = 1 + lowered[1..]
            .iter()
            .take_while(|c| c.is_alphanumeric())
            .count();
        let mut shape = kinds.clone();
        shape.dedup();
        Self {
            letters: [1, 2, 3].map(|count| hash_of_first(count, &lowered)),
            kinds: [1, 2].map(|count| hash_of_first(count, &kinds)),
            run: hash_of_first(run, &lowered),
            shape: hash_of_first(shape.len(), &shape),
        }
    }
}

fn hash_of_first(count: usize, characters: &[char]) -> u64 {
    let text: String = characters.iter().take(count).collect();
    hash::of(0, &text)
}

/// A character in lower case, with the differences of typography taken out.
pub(crate) fn plain(character: char) -> char {
    match character {
        '’' | '‘' | '`' | '´' => '\'',
        '“' | '”' | '„' => '"',
        '–' => '-',
        _ => character.to_lowercase().next().unwrap_or(character),
    }
}

/// `X` for a capital, `x` for another letter, `0` for a digit, and a mark for itself.
pub(crate) fn kind_of(character: char) -> char {
    if character.is_uppercase() {
        'X'
    } else if character.is_alphabetic() {
        'x'
    } else if character.is_numeric() {
        '0'
    } else if plain(character).is_ascii() {
        plain(character)
    } else {
        // A treebank has few examples of the rarer marks, and they stand alone as a semicolon does.
        ';'
    }
}
