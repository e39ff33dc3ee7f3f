//! The list of constituents that each phase adds to or mends.

use crate::dictionary::knowledge::{NO_LETTER, matches_any};
use crate::linkage::types::Linkage;

/// The word after the left wall.
pub(super) const FIRST_WORD: usize = 1;

/// A phrase: a run of words with a label.
#[derive(Clone, Copy)]
pub struct Constituent<'a> {
    /// The kind of phrase, such as `NP`.
    pub label: &'static str,
    /// The index of its first word.
    pub first: usize,
    /// The index of its last word.
    pub last: usize,
    /// The letter of the domain that it comes from, if any.
    pub(super) letter: char,
    /// The label of the link that starts that domain, or nothing.
    pub(super) starter: &'a str,
}

impl Constituent<'_> {
    /// A constituent that comes from no domain.
    pub(super) fn plain(label: &'static str, first: usize, last: usize) -> Self {
        Self {
            label,
            first,
            last,
            letter: NO_LETTER,
            starter: "",
        }
    }

    /// Whether the link that starts its domain matches one of the patterns.
    pub(super) fn is_started_by(&self, patterns: &[&str]) -> bool {
        !self.starter.is_empty() && matches_any(patterns, self.starter)
    }

    pub(super) fn contains(&self, inner: &Self) -> bool {
        self.first <= inner.first && inner.last <= self.last
    }
}

pub(super) struct Draft<'a> {
    pub linkage: &'a Linkage,
    /// As printed, with a wall at each end.
    pub words: &'a [String],
    pub all: Vec<Constituent<'a>>,
}

impl Draft<'_> {
    pub(super) fn right_wall(&self) -> usize {
        self.words.len() - 1
    }

    /// The word before the right wall.
    pub(super) fn last_word(&self) -> usize {
        self.right_wall() - 1
    }

    pub(super) fn word_is(&self, word: usize, printed: &str) -> bool {
        self.words.get(word).is_some_and(|word| word == printed)
    }

    /// Takes a comma off the start of a constituent that has more, and says whether it did.
    pub(super) fn drop_leading_comma(&mut self, index: usize) -> bool {
        let Constituent { first, last, .. } = self.all[index];
        let has_one = first < last && self.word_is(first, ",");
        if has_one {
            self.all[index].first += 1;
        }
        has_one
    }

    /// Takes a comma off the end of a constituent that has more, and says whether it did.
    pub(super) fn drop_trailing_comma(&mut self, index: usize) -> bool {
        let Constituent { first, last, .. } = self.all[index];
        let has_one = first < last && self.word_is(last, ",");
        if has_one {
            self.all[index].last -= 1;
        }
        has_one
    }
}
