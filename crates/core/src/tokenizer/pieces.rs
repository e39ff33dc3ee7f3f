//! Cuts each space-separated word into alternative sequences of pieces, and those in turn.

use super::graph::{MAX_SLOTS, TokenKind};
use super::{affixes, punctuation};
use crate::dictionary::compiled::{Compiled, Marks};
use crate::failure::Failure;
use crate::text::{decapitalised, is_capitalised, is_space};
use std::ops::Range;

const MAX_PIECES: usize = 20_000;
const SENTENCE_ENDS: [&str; 8] = [":", ".", "...", "…", "?", "!", "？", "！"];

/// A part of a word, as one round of splitting proposes it.
pub(super) struct Cut<'d> {
    pub text: String,
    /// In bytes of the word that was cut.
    pub span: Range<usize>,
    pub kind: TokenKind,
    /// Not to be cut again.
    pub is_final: bool,
    /// If there are any, the only entries that it may take.
    pub subscripts: &'d [String],
}

impl Cut<'_> {
    pub(super) fn of(word: &str, span: Range<usize>) -> Self {
        Self {
            text: word[span.clone()].into(),
            span,
            kind: TokenKind::Word,
            is_final: false,
            subscripts: &[],
        }
    }
}

pub(super) struct Piece<'d> {
    /// Its span is in bytes of the sentence.
    pub cut: Cut<'d>,
    pub alternatives: Vec<Range<usize>>,
    /// Stays beside its alternatives.
    pub kept: bool,
    /// Shed too much punctuation to be examined, so it takes no regex class.
    pub abandoned: bool,
    previous: Option<usize>,
}

pub(super) struct Pieces<'d> {
    dictionary: &'d Compiled,
    /// The space-separated words come first.
    pub all: Vec<Piece<'d>>,
    pub words: usize,
    pub sentence_bytes: usize,
}

impl<'d> Pieces<'d> {
    pub(super) fn split(text: &str, dictionary: &'d Compiled) -> Result<Self, Failure> {
        let mut pieces = Self {
            dictionary,
            all: Vec::new(),
            words: 0,
            sentence_bytes: text.len(),
        };
        for word in text.split(is_space).filter(|word| !word.is_empty()) {
            let previous = pieces.all.len().checked_sub(1);
            pieces.all.push(Piece {
                cut: Cut::of(text, crate::text::range_in(text, word)),
                alternatives: Vec::new(),
                kept: false,
                abandoned: false,
                previous,
            });
        }
        pieces.words = pieces.all.len();
        match pieces.words {
            0 => return Err(Failure::empty()),
            words if words > MAX_SLOTS => {
                return Err(Failure::too_long(words, MAX_SLOTS, "tokens"));
            }
            _ => {}
        }
        let mut next = 0;
        while next < pieces.all.len() {
            if pieces.all.len() > MAX_PIECES {
                return Err(Failure::too_long(
                    pieces.all.len(),
                    MAX_PIECES,
                    "pieces of words",
                ));
            }
            if !pieces.all[next].cut.is_final {
                pieces.examine(next);
            }
            next += 1;
        }
        Ok(pieces)
    }

    fn examine(&mut self, piece: usize) {
        let (dictionary, word) = (self.dictionary, self.all[piece].cut.text.clone());
        let listed = dictionary.lexicon.is_listed(&word);
        self.all[piece].kept = listed;
        let (alternatives, go_on) = punctuation::cuts(&word, dictionary);
        alternatives
            .into_iter()
            .for_each(|cuts| self.add_alternative(piece, cuts));
        if !go_on {
            self.all[piece].abandoned = !listed;
            return;
        }

        let lowered = (is_capitalised(&word) && dictionary.lowers_capitals)
            .then(|| decapitalised(&word))
            .filter(|lowered| *lowered != word);
        let capitalisable = lowered.is_some() && self.is_capitalisable(piece);
        let mut splits = affixes::cuts(&word, dictionary);
        if let Some(lowered) = lowered.as_ref().filter(|_| capitalisable) {
            splits.extend(
                affixes::cuts(lowered, dictionary)
                    .into_iter()
                    .map(|cuts| respanned(cuts, lowered, &word)),
            );
        }
        let unsplit = splits.is_empty();
        splits
            .into_iter()
            .for_each(|cuts| self.add_alternative(piece, cuts));

        let lowered = lowered.filter(|lowered| dictionary.lexicon.is_listed(lowered));
        if let Some(lowered) = lowered.as_ref().filter(|_| capitalisable) {
            self.add_alternative(
                piece,
                vec![Cut {
                    text: lowered.clone(),
                    ..Cut::of(&word, 0..word.len())
                }],
            );
        }
        let may_take_class = !listed && (unsplit || affixes::has_apostrophe(&word));
        if let Some(class) = may_take_class.then(|| dictionary.class_of(&word)).flatten() {
            let marked = |base: &str, mark: fn(Marks) -> bool| {
                dictionary
                    .lexicon
                    .lookup(base)
                    .any(|entry| mark(dictionary.marks_of(entry.expression)))
            };
            self.all[piece].kept = lowered.is_none_or(|lowered| {
                unsplit
                    && (!capitalisable
                        || marked(&lowered, |marks| marks.common_entity)
                        || marked(class, |marks| marks.entity))
            });
        }
    }

    fn add_alternative(&mut self, parent: usize, cuts: Vec<Cut<'d>>) {
        let (first, whole) = (self.all.len(), self.all[parent].cut.span.clone());
        let length = self.all[parent].cut.text.len();
        // Lower case may be longer or shorter than the capital in the sentence, so count from the end.
        let place = |at: usize| {
            if at == 0 {
                whole.start
            } else {
                whole.end.saturating_sub(length - at).max(whole.start)
            }
        };
        let mut previous = self.all[parent].previous;
        for mut cut in cuts {
            cut.span = place(cut.span.start)..place(cut.span.end);
            if cut.kind == TokenKind::Word && self.dictionary.affixes.is_punctuation(&cut.text) {
                (cut.kind, cut.is_final) = (TokenKind::Punctuation, true);
            }
            self.all.push(Piece {
                cut,
                alternatives: Vec::new(),
                kept: false,
                abandoned: false,
                previous,
            });
            previous = Some(self.all.len() - 1);
        }
        let last = self.all.len();
        self.all[parent].alternatives.push(first..last);
    }

    fn is_capitalisable(&self, piece: usize) -> bool {
        let Some(mut before) = self.all[piece].previous else {
            return true;
        };
        while let Some(alternative) = self.all[before].alternatives.first() {
            before = alternative.end - 1;
        }
        let text = self.all[before].cut.text.as_str();
        SENTENCE_ENDS.contains(&text)
            || text.starts_with(|first| self.dictionary.affixes.openers.contains(first))
    }
}

/// Moves the spans of cuts of `lowered` onto `word`, which differs in its first character.
fn respanned<'d>(mut cuts: Vec<Cut<'d>>, lowered: &str, word: &str) -> Vec<Cut<'d>> {
    let place = |at: usize| {
        if at == 0 {
            0
        } else {
            (at + word.len()).saturating_sub(lowered.len())
        }
    };
    cuts.iter_mut()
        .for_each(|cut| cut.span = place(cut.span.start)..place(cut.span.end));
    cuts
}
