//! Cuts each space-separated word into alternative sequences of pieces, and those in turn.

use super::cut::{Cut, Split};
use super::graph::{MAX_SLOTS, TokenKind};
use super::punctuation::Examination;
use super::{affixes, punctuation};
use crate::dictionary::compiled::Compiled;
use crate::failure::Failure;
use crate::text::{is_capitalised, is_space, range_in};
use std::ops::Range;

const MAX_PIECES: usize = 20_000;
/// After these, a word may have a capital just for its position.
const SENTENCE_ENDS: [&str; 8] = [":", ".", "...", "…", "?", "!", "？", "！"];

/// A word or a part of one. It becomes a token if it has no alternatives, or is kept beside them.
pub(super) struct Piece<'d> {
    /// Its span is in bytes of the sentence.
    pub cut: Cut<'d>,
    /// Each is a run of [`Pieces::all`] that may stand in this piece's place.
    pub alternatives: Vec<Range<usize>>,
    /// Stays beside its alternatives.
    pub kept: bool,
    /// Is not listed, and its examination was cut short, so it takes no regex class.
    pub abandoned: bool,
    /// The piece on its left, as the sentence stood when this one was made.
    previous: Option<usize>,
}

pub(super) struct Pieces<'d> {
    dictionary: &'d Compiled,
    /// The space-separated words come first.
    pub all: Vec<Piece<'d>>,
    /// How many space-separated words there are.
    pub words: usize,
    pub sentence_bytes: usize,
}

impl<'d> Pieces<'d> {
    pub(super) fn split(text: &str, dictionary: &'d Compiled) -> Result<Self, Failure> {
        let mut pieces = Self {
            dictionary,
            all: Vec::with_capacity(text.len() / 3),
            words: 0,
            sentence_bytes: text.len(),
        };
        pieces.add_words(text)?;
        pieces.examine_all()?;
        Ok(pieces)
    }

    fn add_words(&mut self, text: &str) -> Result<(), Failure> {
        let mut previous = None;
        for word in text.split(is_space) {
            if !word.is_empty() {
                let cut = Cut::of(text, range_in(text, word));
                previous = Some(self.push(cut, previous));
            }
        }
        self.words = self.all.len();
        if self.words == 0 {
            return Err(Failure::empty());
        }
        // Cutting only adds tokens, so it need not be tried.
        if self.words > MAX_SLOTS {
            return Err(Failure::too_long(self.words, MAX_SLOTS, "words"));
        }
        Ok(())
    }

    /// Returns the new piece's index.
    fn push(&mut self, cut: Cut<'d>, previous: Option<usize>) -> usize {
        self.all.push(Piece {
            cut,
            alternatives: Vec::new(),
            kept: false,
            abandoned: false,
            previous,
        });
        self.all.len() - 1
    }

    /// Examines the pieces first in, first out, while that adds more of them. The order matters,
    /// since whether a word is capitalisable depends on how the one before has been cut so far.
    fn examine_all(&mut self) -> Result<(), Failure> {
        let mut next = 0;
        while next < self.all.len() {
            if self.all.len() > MAX_PIECES {
                return Err(Failure::too_long(
                    self.all.len(),
                    MAX_PIECES,
                    "pieces of words",
                ));
            }
            if !self.all[next].cut.is_final {
                self.examine(next);
            }
            next += 1;
        }
        Ok(())
    }

    /// Gives a piece its alternatives, and decides whether it is kept beside them.
    fn examine(&mut self, piece: usize) {
        let dictionary = self.dictionary;
        let word = self.all[piece].cut.text.clone();
        let is_listed = dictionary.lexicon.is_listed(&word);
        self.all[piece].kept = is_listed;

        match self.add_punctuation_splits(piece, &word) {
            Examination::GoOn => {}
            Examination::LoneMark => return,
            Examination::TooManyMarks => {
                self.all[piece].abandoned = !is_listed;
                return;
            }
        }

        let lower = self.lower_case_of(piece, &word);
        let has_affix = self.add_affix_splits(piece, &word, lower.as_ref());

        let listed_lower = lower.filter(|lower| dictionary.lexicon.is_listed(&lower.text));
        if let Some(lower) = &listed_lower
            && lower.is_capitalisable
        {
            let mut cut = Cut::of(&word, 0..word.len());
            cut.text.clone_from(&lower.text);
            self.add_alternative(piece, vec![cut]);
        }

        // A word that is not listed may still be kept, to be read by its regex class.
        let may_take_class = !is_listed && (!has_affix || affixes::has_apostrophe(&word));
        if may_take_class && let Some(class) = dictionary.class_of(&word) {
            self.all[piece].kept = match &listed_lower {
                Some(lower) => !has_affix && self.may_be_name(lower, class),
                None => true,
            };
        }
    }

    fn add_punctuation_splits(&mut self, piece: usize, word: &str) -> Examination {
        let mut splits = Vec::new();
        let verdict = punctuation::add_splits(word, self.dictionary, &mut splits);
        for split in splits {
            self.add_alternative(piece, split);
        }
        verdict
    }

    /// Returns whether there were any.
    fn add_affix_splits(&mut self, piece: usize, word: &str, lower: Option<&LowerCase>) -> bool {
        let mut splits = affixes::splits(word, self.dictionary);
        if let Some(lower) = lower
            && lower.is_capitalisable
        {
            for mut split in affixes::splits(&lower.text, self.dictionary) {
                for cut in &mut split {
                    cut.move_onto(&(0..word.len()), lower.text.len());
                }
                splits.push(split);
            }
        }
        let has_affix = !splits.is_empty();
        for split in splits {
            self.add_alternative(piece, split);
        }
        has_affix
    }

    /// Nothing, unless the word has a capital that the dictionary may take off.
    fn lower_case_of(&self, piece: usize, word: &str) -> Option<LowerCase> {
        if !is_capitalised(word) || !self.dictionary.lowers_capitals {
            return None;
        }
        let text = self.dictionary.decapitalised(word);
        // A few capitals, such as `ℂ`, have no small letter.
        if text == word {
            return None;
        }
        Some(LowerCase {
            text,
            is_capitalisable: self.is_capitalisable(piece),
        })
    }

    /// Whether a capitalised word of the regex `class` may be a name, though it is listed in lower
    /// case. Where its position explains the capital, the dictionary must say so with a marker.
    fn may_be_name(&self, lower: &LowerCase, class: &str) -> bool {
        let dictionary = self.dictionary;
        !lower.is_capitalisable
            || dictionary
                .marks_of_word(&lower.text)
                .any(|marks| marks.common_entity)
            || dictionary.marks_of_word(class).any(|marks| marks.entity)
    }

    fn add_alternative(&mut self, parent: usize, split: Split<'d>) {
        let whole = self.all[parent].cut.span.clone();
        let length = self.all[parent].cut.text.len();
        let first = self.all.len();
        let mut previous = self.all[parent].previous;
        for mut cut in split {
            cut.move_onto(&whole, length);
            if cut.kind == TokenKind::Word && self.dictionary.affixes.is_punctuation(&cut.text) {
                cut.kind = TokenKind::Punctuation;
                cut.is_final = true;
            }
            previous = Some(self.push(cut, previous));
        }
        let end = self.all.len();
        self.all[parent].alternatives.push(first..end);
    }

    /// Whether the piece starts the sentence, or follows a sentence's end, a quote or a bullet.
    fn is_capitalisable(&self, piece: usize) -> bool {
        let Some(mut before) = self.all[piece].previous else {
            return true;
        };
        // Only the first way of cutting the word before counts, so `Mr.` ends in a full stop.
        while let Some(alternative) = self.all[before].alternatives.first() {
            before = alternative.end - 1;
        }
        let text = self.all[before].cut.text.as_str();
        let openers = &self.dictionary.affixes.openers;
        SENTENCE_ENDS.contains(&text) || text.starts_with(|first| openers.contains(first))
    }
}

/// A capitalised word without its capital.
struct LowerCase {
    text: String,
    /// Whether the word stands where any word may have a capital.
    is_capitalisable: bool,
}
