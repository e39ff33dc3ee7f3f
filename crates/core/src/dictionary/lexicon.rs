//! The words of a dictionary, sorted by spelling.

use super::expression::ExpressionId;
use crate::packed::{Packed, number_at};
use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};
use xxhash_rust::xxh3::xxh3_64;

/// The longest word, in bytes, that a dictionary may define.
pub(super) const MAX_WORD_BYTES: usize = 1000;
/// The name of the entries for words that are neither listed nor of a regex class.
pub(crate) const UNKNOWN_WORD: &str = "<UNKNOWN-WORD>";
/// The entry that names the connectors whose links may have any length.
pub(super) const UNLIMITED_CONNECTORS: &str = "UNLIMITED-CONNECTORS";
/// With a number after it, an entry that names the connectors whose links may be that long.
pub(super) const LENGTH_LIMIT_PREFIX: &str = "LENGTH-LIMIT-";

/// How an entry came to be listed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EntryKind {
    /// A word, a macro or a regex class.
    Word,
    /// Spelt with underscores between its words.
    Idiom,
    /// Stands in an idiom, so it counts as listed, but has no expression.
    IdiomPart,
}

/// One definition of a word, such as `cat.n`.
#[derive(Clone, Copy, Debug)]
pub struct Entry<'a> {
    /// The spelling, without the subscript.
    pub base: &'a str,
    /// With its dot, or empty.
    pub subscript: &'a str,
    /// How it links.
    pub expression: ExpressionId,
    /// Whether it is an idiom, or only part of one.
    pub kind: EntryKind,
}

impl Entry<'_> {
    pub(crate) fn has_subscript_in(&self, subscripts: &[String]) -> bool {
        subscripts
            .iter()
            .any(|subscript| subscript == self.subscript)
    }
}

/// An entry as it is stored: four numbers, which start at the bytes below.
type Row = [u8; ROW_BYTES];
const ROW_BYTES: usize = 16;
/// Where the base starts in `Lexicon::bases`, in bytes.
const START: usize = 0;
/// An index into `Lexicon::subscripts`.
const SUBSCRIPT: usize = 4;
const EXPRESSION: usize = 8;
/// The base's length takes two bytes, and the other two fields one each.
const LENGTH: usize = 12;
const KIND: usize = 14;
/// On the first row of a base: whether some idiom begins with it.
const BEGINS_IDIOM: usize = 15;

/// Stands in the index where there is no row.
const VACANT: u32 = u32::MAX;

/// Every entry of a dictionary, in order of base and then of subscript.
#[derive(Default, Serialize, Deserialize)]
pub struct Lexicon {
    /// Each base once, end to end.
    bases: Packed,
    /// Each subscript once.
    subscripts: Vec<String>,
    rows: Packed,
    /// A hash table with the first row of each base, at its hash or the next place that was vacant.
    index: Packed,
    /// For each expression, the row of the first word that has it.
    first_words: Packed,
}

impl Lexicon {
    pub(super) fn new(mut entries: Vec<Entry<'_>>) -> Self {
        // An idiom's part only makes its base listed. It sorts last among the entries of that base,
        // and is dropped if there are any others.
        entries.sort_by_key(|entry| {
            let is_part = entry.kind == EntryKind::IdiomPart;
            (entry.base, is_part, entry.subscript)
        });
        entries.dedup_by(|later, earlier| {
            later.kind == EntryKind::IdiomPart && later.base == earlier.base
        });

        let mut bases: Vec<u8> = Vec::new();
        let mut subscripts = Vec::new();
        let mut subscript_numbers = FxHashMap::default();
        let mut rows = Vec::with_capacity(entries.len() * ROW_BYTES);
        let idiom_beginnings = idiom_beginnings(&entries);
        for same_base in entries.chunk_by(|a, b| a.base == b.base) {
            let base = same_base[0].base;
            for entry in same_base {
                let subscript = *subscript_numbers.entry(entry.subscript).or_insert_with(|| {
                    subscripts.push(entry.subscript.into());
                    subscripts.len() as u32 - 1
                });
                rows.extend((bases.len() as u32).to_le_bytes());
                rows.extend(subscript.to_le_bytes());
                rows.extend(entry.expression.to_le_bytes());
                rows.extend((base.len() as u16).to_le_bytes());
                rows.extend([entry.kind as u8, idiom_beginnings.contains(base).into()]);
            }
            bases.extend(base.as_bytes());
        }
        Self {
            bases: bases.into(),
            subscripts,
            rows: rows.into(),
            index: index_of(&entries).into(),
            first_words: first_words(&entries).into(),
        }
    }

    /// Every entry, the parts of idioms included.
    pub fn all(&self) -> impl Iterator<Item = Entry<'_>> {
        self.entries(self.rows.records())
    }

    /// Whether some entry has this base, even if only as part of an idiom.
    pub fn is_listed(&self, base: &str) -> bool {
        self.first_row_of(base).is_some()
    }

    /// Whether the word is the first of some idiom.
    pub(crate) fn begins_idiom(&self, word: &str) -> bool {
        let rows: &[Row] = self.rows.records();
        self.first_row_of(word)
            .is_some_and(|row| rows[row][BEGINS_IDIOM] != 0)
    }

    /// The entries of `base` under every subscript.
    pub fn lookup(&self, base: &str) -> impl Iterator<Item = Entry<'_>> + use<'_> {
        let all: &[Row] = self.rows.records();
        let rows = &all[self.first_row_of(base).unwrap_or(all.len())..];
        let same_base = |a: &Row, b: &Row| std::ptr::eq(self.base_bytes(a), self.base_bytes(b));
        let own = rows.chunk_by(same_base).next().unwrap_or(&[]);
        self.entries(own)
            .filter(|entry| entry.kind != EntryKind::IdiomPart)
    }

    /// The first of the words that have this expression. Idioms do not count.
    pub fn first_with(&self, expression: ExpressionId) -> Option<Entry<'_>> {
        let row = number_at::<4>(self.first_words.records().get(expression as usize)?, 0);
        self.entries(self.rows.records().get(row as usize..)?)
            .next()
    }

    /// The entry with exactly this spelling and subscript.
    pub fn exact(&self, word: &str) -> Option<Entry<'_>> {
        let (base, subscript) = split_subscript(word);
        self.lookup(base).find(|entry| entry.subscript == subscript)
    }

    /// The entries whose bases start with `prefix`, the parts of idioms included.
    pub fn starting_with(&self, prefix: &str) -> impl Iterator<Item = Entry<'_>> + use<'_> {
        let prefix = prefix.as_bytes();
        let all: &[Row] = self.rows.records();
        let rows = &all[all.partition_point(|row| self.base_bytes(row) < prefix)..];
        let count = rows
            .iter()
            .take_while(|row| self.base_bytes(row).starts_with(prefix))
            .count();
        self.entries(&rows[..count])
    }

    fn first_row_of(&self, base: &str) -> Option<usize> {
        let index: &[[u8; 4]] = self.index.records();
        let rows: &[Row] = self.rows.records();
        for place in places_for(base, index.len()) {
            // A vacant place names no row.
            let row = number_at(&index[place], 0) as usize;
            if self.base_bytes(rows.get(row)?) == base.as_bytes() {
                return Some(row);
            }
        }
        None
    }

    /// Searches compare bytes, which spares them the check for the boundaries of characters.
    #[inline]
    fn base_bytes(&self, row: &Row) -> &[u8] {
        let start = number_at(row, START) as usize;
        let length = usize::from(u16::from_le_bytes([row[LENGTH], row[LENGTH + 1]]));
        self.bases.get(start..start + length).unwrap_or(&[])
    }

    fn entries<'a>(&'a self, rows: &'a [Row]) -> impl Iterator<Item = Entry<'a>> {
        rows.iter().map(|row| Entry {
            base: str::from_utf8(self.base_bytes(row)).unwrap_or(""),
            subscript: &self.subscripts[number_at(row, SUBSCRIPT) as usize],
            expression: number_at(row, EXPRESSION),
            kind: match row[KIND] {
                0 => EntryKind::Word,
                1 => EntryKind::Idiom,
                _ => EntryKind::IdiomPart,
            },
        })
    }
}

fn idiom_beginnings<'e>(entries: &[Entry<'e>]) -> FxHashSet<&'e str> {
    let mut beginnings = FxHashSet::default();
    for entry in entries {
        if entry.kind == EntryKind::Idiom {
            beginnings.extend(entry.base.split('_').next());
        }
    }
    beginnings
}

/// The bytes of [`Lexicon::first_words`].
fn first_words(entries: &[Entry]) -> Vec<u8> {
    let highest = entries.iter().map(|entry| entry.expression).max();
    let mut rows = vec![VACANT; highest.unwrap_or(0) as usize + 1];
    for (row, entry) in entries.iter().enumerate().rev() {
        if entry.kind == EntryKind::Word {
            rows[entry.expression as usize] = row as u32;
        }
    }
    rows.into_iter().flat_map(u32::to_le_bytes).collect()
}

/// The bytes of [`Lexicon::index`].
fn index_of(entries: &[Entry]) -> Vec<u8> {
    let size = (entries.len() + entries.len() / 4 + 1).next_power_of_two();
    let mut index = vec![VACANT; size];
    let mut row = 0;
    for same_base in entries.chunk_by(|a, b| a.base == b.base) {
        let mut places = places_for(same_base[0].base, size);
        if let Some(place) = places.find(|&place| index[place] == VACANT) {
            index[place] = row;
        }
        row += same_base.len() as u32;
    }
    index.into_iter().flat_map(u32::to_le_bytes).collect()
}

/// The places to try in an index whose size is a power of two.
#[inline]
fn places_for(base: &str, size: usize) -> impl Iterator<Item = usize> + use<> {
    let hash = xxh3_64(base.as_bytes()) as usize;
    (0..size).map(move |step| hash.wrapping_add(step) & (size - 1))
}

/// Splits `cat.n` into `cat` and `.n`. `3.5`, `Mr.` and `...` have no subscript.
pub fn split_subscript(word: &str) -> (&str, &str) {
    if let Some(dot) = word.rfind('.')
        && let Some(next) = word.as_bytes().get(dot + 1)
        && next.is_ascii()
        && !next.is_ascii_digit()
    {
        return word.split_at(dot);
    }
    word.split_at(word.len())
}

/// The letter after a subscript's dot, which `.n` and `.n-u` share.
pub fn class_letter(subscript: &str) -> Option<char> {
    subscript.chars().nth(1)
}

/// Whether the base is words with one underscore between each two, and none of those escaped.
pub(super) fn is_idiom(base: &str) -> bool {
    let mut parts = base.split('_');
    base.contains('_') && parts.all(|part| !part.is_empty() && !part.ends_with('\\'))
}

/// Whether an entry is a macro, a regex class or a setting.
pub fn is_not_a_word(base: &str) -> bool {
    let is_bracketed = base.len() > "<>".len() && base.starts_with('<') && base.ends_with('>');
    is_bracketed || base == UNLIMITED_CONNECTORS || base.starts_with(LENGTH_LIMIT_PREFIX)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn entry(word: &str, kind: EntryKind) -> Entry<'_> {
        let (base, subscript) = split_subscript(word);
        Entry {
            base,
            subscript,
            expression: 0,
            kind,
        }
    }

    fn spelt<'a>(entries: impl Iterator<Item = Entry<'a>>) -> Vec<String> {
        entries
            .map(|entry| [entry.base, entry.subscript].concat())
            .collect()
    }

    #[test]
    fn only_some_dots_start_a_subscript() {
        assert_eq!(split_subscript("cat.n-u"), ("cat", ".n-u"));
        assert_eq!(split_subscript("Mr..x"), ("Mr.", ".x"));
        for word in ["3.5", "Mr.", "...", "т.д", ""] {
            assert_eq!(split_subscript(word), (word, ""));
        }
    }

    #[test]
    fn a_part_of_an_idiom_is_listed_but_has_no_entry() {
        let lexicon = Lexicon::new(vec![
            entry("cat.v", EntryKind::Word),
            entry("cat_nap", EntryKind::Idiom),
            entry("cat", EntryKind::IdiomPart),
            entry("nap", EntryKind::IdiomPart),
            entry("cat.n", EntryKind::Word),
        ]);
        assert_eq!(spelt(lexicon.lookup("cat")), ["cat.n", "cat.v"]);
        assert_eq!(
            spelt(lexicon.starting_with("ca")),
            ["cat.n", "cat.v", "cat_nap"]
        );
        assert!(lexicon.is_listed("nap"));
        assert_eq!(lexicon.lookup("nap").count(), 0);
        assert!(!lexicon.is_listed("ca"));
    }
}
