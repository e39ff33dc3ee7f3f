//! What the network is told of a word: its spelling, its shape, and what the dictionary says of it.

use crate::hash;
use crate::segmenter::{kind_of, plain};
use crate::table::Table;
use linkbridge_core::dictionary::Dictionary;
use linkbridge_core::text::capitalised;
use serde::{Deserialize, Serialize};

pub(crate) const SHAPE_ROWS: usize = 1 << 14;
pub(crate) const ENTRY_ROWS: usize = 1 << 13;
/// The rows of the table of words that stand for no spelling.
const WALL: usize = 0;
pub(crate) const UNKNOWN: usize = 1;
const RESERVED_ROWS: usize = 2;
/// A word must be seen this often to get a row of its own.
const LEAST_SIGHTINGS: usize = 2;

/// The rows of the three tables that are summed to make a word's input.
#[derive(Clone)]
pub(crate) struct Features {
    pub word: usize,
    pub shapes: Vec<usize>,
    pub entries: Vec<usize>,
}

impl Features {
    pub fn of_wall() -> Self {
        Self {
            word: WALL,
            shapes: Vec::new(),
            entries: Vec::new(),
        }
    }
}

/// The words that have a row of their own.
#[derive(Clone, Default, Serialize, Deserialize)]
pub(crate) struct Vocabulary {
    /// By the hash of a spelling.
    rows: Table,
    count: u32,
}

impl Vocabulary {
    /// From the hash of each spelling, with its row.
    pub fn new(rows: &[(u64, u32)]) -> Self {
        Self {
            rows: Table::new(
                rows.iter()
                    .map(|&(spelling, row)| (spelling, row.to_le_bytes().into())),
            ),
            count: rows.len() as u32,
        }
    }

    pub fn row_count(&self) -> usize {
        RESERVED_ROWS + self.count as usize
    }

    /// Adds the common ones among these words. Known words keep their rows.
    pub fn extend<'w>(&mut self, forms: impl Iterator<Item = &'w str>) {
        let mut spellings: Vec<u64> = forms.map(|form| hash::of(0, &normalised(form))).collect();
        spellings.sort_unstable();
        let mut added = Vec::new();
        for same in spellings.chunk_by(|a, b| a == b) {
            if same.len() >= LEAST_SIGHTINGS && self.row_of(same[0]) == UNKNOWN {
                added.push((same[0], (self.row_count() + added.len()) as u32));
            }
        }
        added.extend(self.rows());
        *self = Self::new(&added);
    }

    /// The hash of each spelling, with its row.
    pub fn rows(&self) -> Vec<(u64, u32)> {
        self.rows
            .iter()
            .map(|(spelling, _)| (spelling, self.row_of(spelling) as u32))
            .collect()
    }

    pub fn has(&self, form: &str) -> bool {
        self.row_of(hash::of(0, &normalised(form))) != UNKNOWN
    }

    fn row_of(&self, spelling: u64) -> usize {
        let row = self
            .rows
            .four_bytes(spelling)
            .map(|bytes| u32::from_le_bytes(bytes) as usize);
        row.filter(|&row| row < self.row_count()).unwrap_or(UNKNOWN)
    }
}

/// A dictionary, as a source of features.
pub struct WordLists {
    pub(crate) dictionary: Dictionary,
}

impl WordLists {
    /// Words that share an expression form a list.
    pub fn new(dictionary: &Dictionary) -> Self {
        Self {
            dictionary: dictionary.clone(),
        }
    }

    /// The input for a sentence: the wall, then each word.
    pub(crate) fn sentence<'w>(
        &self,
        forms: impl Iterator<Item = &'w str>,
        vocabulary: &Vocabulary,
    ) -> Vec<Features> {
        let mut sentence = vec![Features::of_wall()];
        sentence.extend(forms.map(|form| self.features(form, vocabulary)));
        sentence
    }

    pub(crate) fn features(&self, form: &str, vocabulary: &Vocabulary) -> Features {
        let spelling = normalised(form);
        Features {
            word: vocabulary.row_of(hash::of(0, &spelling)),
            shapes: shape_rows(form, &spelling),
            entries: self.entry_rows(&spelling),
        }
    }

    /// The word is looked up with and without a capital, since text is careless of capitals.
    fn entry_rows(&self, spelling: &str) -> Vec<usize> {
        let lexicon = &self.dictionary.compiled().lexicon;
        let mut rows = Vec::new();
        for (casing, word) in [(1, spelling), (2, &capitalised(spelling))] {
            for entry in lexicon.lookup(word) {
                rows.push(row(hash::of(casing, entry.subscript), ENTRY_ROWS));
                // A list is named by its first word, which, unlike the expression's number, is the same in most
                // releases of the dictionary.
                if let Some(first) = lexicon.first_with(entry.expression) {
                    let list = hash::of(hash::of(0, first.base), first.subscript);
                    rows.push(row(list, ENTRY_ROWS));
                }
            }
        }
        rows.sort_unstable();
        rows.dedup();
        rows
    }
}

fn row(hash: u64, rows: usize) -> usize {
    (hash % rows as u64) as usize
}

/// In lower case, with every digit a zero.
fn normalised(form: &str) -> String {
    let mut spelling = String::with_capacity(form.len());
    for character in form.chars() {
        spelling.push(if character.is_ascii_digit() {
            '0'
        } else {
            plain(character)
        });
    }
    spelling
}

/// Rows for the word's shape, its beginning, and its endings of one to four letters.
fn shape_rows(form: &str, spelling: &str) -> Vec<usize> {
    let mut kinds: Vec<char> = form.chars().map(kind_of).collect();
    kinds.dedup();
    let shape: String = kinds.into_iter().take(5).collect();
    let beginning: String = spelling.chars().take(3).collect();
    let mut hashes = vec![hash::of(1, &shape), hash::of(2, &beginning)];
    for (start, _) in spelling.char_indices().rev().take(4) {
        hashes.push(hash::of(3, &spelling[start..]));
    }
    hashes
        .into_iter()
        .map(|hash| row(hash, SHAPE_ROWS))
        .collect()
}
