//! The words of a dictionary, sorted by spelling.

use super::expression::ExpressionId;
use serde::{Deserialize, Serialize};
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum EntryKind {
    Word,
    /// Spelt with underscores between its words.
    Idiom,
    /// Stands in an idiom, so it counts as listed, but has no expression.
    IdiomPart,
}

#[derive(Clone, Copy, Debug)]
pub struct Entry<'a> {
    pub base: &'a str,
    /// With its dot, or empty.
    pub subscript: &'a str,
    pub expression: ExpressionId,
    pub kind: EntryKind,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
struct Row {
    /// Where the base starts in `Lexicon::bases`.
    start: u32,
    length: u16,
    subscript: u32,
    expression: ExpressionId,
    kind: EntryKind,
}

#[derive(Default, Serialize, Deserialize)]
pub struct Lexicon {
    bases: String,
    subscripts: Vec<String>,
    rows: Vec<Row>,
}

/// The longest word, in bytes, that a dictionary may define.
pub const MAX_WORD_BYTES: usize = 1000;

impl Lexicon {
    pub fn new(mut entries: Vec<Entry<'_>>) -> Self {
        entries.sort_by_key(|entry| {
            (
                entry.base,
                entry.kind == EntryKind::IdiomPart,
                entry.subscript,
            )
        });
        entries.dedup_by(|later, earlier| {
            later.kind == EntryKind::IdiomPart && later.base == earlier.base
        });
        let (mut lexicon, mut subscripts) = (Self::default(), rustc_hash::FxHashMap::default());
        let mut previous = None;
        for Entry {
            base,
            subscript,
            expression,
            kind,
        } in entries
        {
            if previous.replace(base) != Some(base) {
                lexicon.bases.push_str(base);
            }
            let subscript = *subscripts.entry(subscript).or_insert_with(|| {
                lexicon.subscripts.push(subscript.into());
                lexicon.subscripts.len() as u32 - 1
            });
            let start = (lexicon.bases.len() - base.len()) as u32;
            lexicon.rows.push(Row {
                start,
                length: base.len() as u16,
                subscript,
                expression,
                kind,
            });
        }
        lexicon
    }

    pub fn all(&self) -> impl Iterator<Item = Entry<'_>> {
        self.entries(0..self.rows.len())
    }

    pub fn is_listed(&self, base: &str) -> bool {
        self.rows
            .binary_search_by(|row| self.base(row).cmp(base.as_bytes()))
            .is_ok()
    }

    /// The entries of `base` under every subscript.
    pub fn lookup(&self, base: &str) -> impl Iterator<Item = Entry<'_>> + use<'_> {
        let first = self
            .rows
            .partition_point(|row| self.base(row) < base.as_bytes());
        let count = self.rows[first..]
            .iter()
            .take_while(|row| self.base(row) == base.as_bytes())
            .count();
        self.entries(first..first + count)
            .filter(|entry| entry.kind != EntryKind::IdiomPart)
    }

    /// The entry with exactly this spelling and subscript.
    pub fn exact(&self, word: &str) -> Option<Entry<'_>> {
        let (base, subscript) = split_subscript(word);
        self.lookup(base).find(|entry| entry.subscript == subscript)
    }

    pub fn starting_with(&self, prefix: &str) -> impl Iterator<Item = Entry<'_>> + use<'_> {
        let first = self
            .rows
            .partition_point(|row| self.base(row) < prefix.as_bytes());
        let count = self.rows[first..]
            .iter()
            .take_while(|row| self.base(row).starts_with(prefix.as_bytes()))
            .count();
        self.entries(first..first + count)
    }

    fn base(&self, row: &Row) -> &[u8] {
        &self.bases.as_bytes()[row.start as usize..][..row.length as usize]
    }

    fn entries(&self, range: Range<usize>) -> impl Iterator<Item = Entry<'_>> {
        self.rows[range].iter().map(|row| Entry {
            base: &self.bases[row.start as usize..][..row.length as usize],
            subscript: &self.subscripts[row.subscript as usize],
            expression: row.expression,
            kind: row.kind,
        })
    }
}

/// Splits `cat.n` into `cat` and `.n`. `3.5`, `Mr.` and `...` have no subscript.
pub fn split_subscript(word: &str) -> (&str, &str) {
    let starts_subscript = |dot: &usize| {
        word.as_bytes()
            .get(dot + 1)
            .is_some_and(|byte| byte.is_ascii() && !byte.is_ascii_digit())
    };
    word.split_at(
        word.rfind('.')
            .filter(starts_subscript)
            .unwrap_or(word.len()),
    )
}

/// The letter after a subscript's dot, which `.n` and `.n-u` share.
pub fn class_letter(subscript: &str) -> Option<char> {
    subscript.chars().nth(1)
}

pub fn is_idiom(base: &str) -> bool {
    base.contains('_')
        && base
            .split('_')
            .all(|part| !part.is_empty() && !part.ends_with('\\'))
}

/// Whether an entry is a macro, a regex class or a setting.
pub fn is_not_a_word(base: &str) -> bool {
    let is_bracketed = base.len() > 2 && base.starts_with('<') && base.ends_with('>');
    is_bracketed || base == "UNLIMITED-CONNECTORS" || base.starts_with("LENGTH-LIMIT-")
}
