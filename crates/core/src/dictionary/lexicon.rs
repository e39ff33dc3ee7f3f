//! The words of a dictionary, sorted by spelling.

use super::expression::ExpressionId;
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use std::ops::Range;

/// The longest word, in bytes, that a dictionary may define.
pub(super) const MAX_WORD_BYTES: usize = 1000;
/// The entry that names the connectors whose links may have any length.
pub(super) const UNLIMITED_CONNECTORS: &str = "UNLIMITED-CONNECTORS";
/// With a number after it, an entry that names the connectors whose links may be that long.
pub(super) const LENGTH_LIMIT_PREFIX: &str = "LENGTH-LIMIT-";

/// How an entry came to be listed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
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

/// An entry as it is stored. It owns no string, so that a cached lexicon loads in few allocations.
#[derive(Clone, Copy, Serialize, Deserialize)]
struct Row {
    /// Where the base starts in `Lexicon::bases`, in bytes.
    start: u32,
    length: u16,
    /// An index into `Lexicon::subscripts`.
    subscript: u32,
    expression: ExpressionId,
    kind: EntryKind,
}

impl Row {
    fn base_range(&self) -> Range<usize> {
        let start = self.start as usize;
        start..start + usize::from(self.length)
    }
}

/// Every entry of a dictionary, in order of base and then of subscript.
#[derive(Default, Serialize, Deserialize)]
pub struct Lexicon {
    /// Each base once, end to end.
    bases: String,
    /// Each subscript once.
    subscripts: Vec<String>,
    rows: Vec<Row>,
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

        let mut lexicon = Self::default();
        let mut subscript_numbers = FxHashMap::default();
        let mut previous_base = "";
        for entry in entries {
            if entry.base != previous_base {
                lexicon.bases.push_str(entry.base);
                previous_base = entry.base;
            }
            let subscript = *subscript_numbers
                .entry(entry.subscript)
                .or_insert_with(|| lexicon.add_subscript(entry.subscript));
            lexicon.rows.push(Row {
                start: (lexicon.bases.len() - entry.base.len()) as u32,
                length: entry.base.len() as u16,
                subscript,
                expression: entry.expression,
                kind: entry.kind,
            });
        }
        lexicon
    }

    fn add_subscript(&mut self, subscript: &str) -> u32 {
        let number = self.subscripts.len() as u32;
        self.subscripts.push(subscript.into());
        number
    }

    /// Every entry, the parts of idioms included.
    pub fn all(&self) -> impl Iterator<Item = Entry<'_>> {
        self.entries(&self.rows)
    }

    /// Whether some entry has this base, even if only as part of an idiom.
    pub fn is_listed(&self, base: &str) -> bool {
        let found = self
            .rows
            .binary_search_by(|row| self.base_bytes(row).cmp(base.as_bytes()));
        found.is_ok()
    }

    /// The entries of `base` under every subscript.
    pub fn lookup(&self, base: &str) -> impl Iterator<Item = Entry<'_>> + use<'_> {
        let rows = self.rows_from(base, |found| found == base.as_bytes());
        self.entries(rows)
            .filter(|entry| entry.kind != EntryKind::IdiomPart)
    }

    /// The entry with exactly this spelling and subscript.
    pub fn exact(&self, word: &str) -> Option<Entry<'_>> {
        let (base, subscript) = split_subscript(word);
        self.lookup(base).find(|entry| entry.subscript == subscript)
    }

    /// The entries whose bases start with `prefix`, the parts of idioms included.
    pub fn starting_with(&self, prefix: &str) -> impl Iterator<Item = Entry<'_>> + use<'_> {
        let rows = self.rows_from(prefix, |found| found.starts_with(prefix.as_bytes()));
        self.entries(rows)
    }

    /// The rows from where `base` would be sorted, for as long as their bases pass `test`.
    fn rows_from(&self, base: &str, test: impl Fn(&[u8]) -> bool) -> &[Row] {
        let first = self
            .rows
            .partition_point(|row| self.base_bytes(row) < base.as_bytes());
        let rows = &self.rows[first..];
        let count = rows
            .iter()
            .take_while(|row| test(self.base_bytes(row)))
            .count();
        &rows[..count]
    }

    /// Searches compare bytes, which spares them the check for the boundaries of characters.
    fn base_bytes(&self, row: &Row) -> &[u8] {
        &self.bases.as_bytes()[row.base_range()]
    }

    fn entries<'a>(&'a self, rows: &'a [Row]) -> impl Iterator<Item = Entry<'a>> {
        rows.iter().map(|row| Entry {
            base: &self.bases[row.base_range()],
            subscript: &self.subscripts[row.subscript as usize],
            expression: row.expression,
            kind: row.kind,
        })
    }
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
