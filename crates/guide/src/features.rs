//! What the network is told of a word: its spelling, its shape, and what the dictionary says of it.

use crate::hash;
use crate::segmenter::{kind_of, plain};
use linkbridge_core::dictionary::Dictionary;
use linkbridge_core::dictionary::lexicon::EntryKind;
use linkbridge_core::text::capitalised;
use rustc_hash::FxHashMap;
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

/// The words that have a row of their own.
#[derive(Clone, Default, Serialize, Deserialize)]
pub(crate) struct Vocabulary {
    /// The hash of each spelling with its row, in order of hash.
    rows: Vec<(u64, u32)>,
}

impl Vocabulary {
    pub fn row_count(&self) -> usize {
        RESERVED_ROWS + self.rows.len()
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
        self.rows.extend(added);
        self.rows.sort_unstable();
    }

    pub fn is_consistent(&self) -> bool {
        self.rows
            .iter()
            .all(|&(_, row)| (row as usize) < self.row_count())
    }

    fn row_of(&self, spelling: u64) -> usize {
        match self.rows.binary_search_by_key(&spelling, |&(hash, _)| hash) {
            Ok(at) => self.rows[at].1 as usize,
            Err(_) => UNKNOWN,
        }
    }
}

/// A dictionary, as a source of features.
pub struct WordLists {
    pub(crate) dictionary: Dictionary,
    /// Words that share an expression form a list. Each list is named by its first word, which, unlike the
    /// expression's number, is the same in most releases of the dictionary.
    names: FxHashMap<usize, u64>,
}

impl WordLists {
    /// Reads the dictionary's lists.
    pub fn new(dictionary: &Dictionary) -> Self {
        let mut names = FxHashMap::default();
        for entry in dictionary.compiled().lexicon.all() {
            if entry.kind == EntryKind::Word {
                let name = names.entry(entry.expression as usize);
                name.or_insert_with(|| hash::of(hash::of(0, entry.base), entry.subscript));
            }
        }
        Self {
            dictionary: dictionary.clone(),
            names,
        }
    }

    /// The input for a sentence: the wall, then each word.
    pub(crate) fn sentence<'w>(
        &self,
        forms: impl Iterator<Item = &'w str>,
        vocabulary: &Vocabulary,
    ) -> Vec<Features> {
        let mut sentence = vec![Features {
            word: WALL,
            shapes: Vec::new(),
            entries: Vec::new(),
        }];
        for form in forms {
            let spelling = normalised(form);
            sentence.push(Features {
                word: vocabulary.row_of(hash::of(0, &spelling)),
                shapes: shape_rows(form, &spelling),
                entries: self.entry_rows(&spelling),
            });
        }
        sentence
    }

    /// The word is looked up with and without a capital, since text is careless of capitals.
    fn entry_rows(&self, spelling: &str) -> Vec<usize> {
        let lexicon = &self.dictionary.compiled().lexicon;
        let mut rows = Vec::new();
        for (casing, word) in [(1, spelling), (2, &capitalised(spelling))] {
            for entry in lexicon.lookup(word) {
                rows.push(row(hash::of(casing, entry.subscript), ENTRY_ROWS));
                if let Some(&list) = self.names.get(&(entry.expression as usize)) {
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
