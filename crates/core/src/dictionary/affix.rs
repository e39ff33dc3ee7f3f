//! `4.0.affix`: the punctuation, units and affixes that the tokenizer may split off.
//!
//! The file has the syntax of a dictionary, in which a lone connector names the class of the words
//! before it: `"," ".": RPUNC+;`.

use super::entries::{Definition, Entries};
use super::expression::{Expressions, Node};
use super::lexicon::{Lexicon, split_subscript};
use super::pattern::LazyRegex;
use super::source::{File, Source};
use crate::error::{Error, Result};
use crate::text::ByteSet;
use memchr::memchr_iter;
use serde::{Deserialize, Serialize};
use std::ops::Range;

#[derive(Serialize, Deserialize)]
pub(crate) struct Affix {
    /// Never empty.
    pub text: String,
    /// If there are any, the piece takes only these entries.
    pub subscripts: Vec<String>,
}

/// An item that is written `/pattern/.\N`.
#[derive(Serialize, Deserialize)]
struct AffixRegex {
    regex: LazyRegex,
    /// The number of the group that is the piece.
    group: usize,
}

#[derive(Default, Serialize, Deserialize)]
pub(crate) struct AffixClass {
    /// Longest first, and those of one length in the order of the file.
    fixed: Vec<Affix>,
    regexes: Vec<AffixRegex>,
    /// The first byte of each of those, and the last. Most words are ruled out by these alone.
    first_bytes: Vec<u8>,
    last_bytes: Vec<u8>,
    /// The set of `first_bytes`.
    beginnings: ByteSet,
}

impl AffixClass {
    /// The piece that each regex finds first in `text`.
    pub(crate) fn regex_matches(&self, text: &str) -> impl Iterator<Item = Range<usize>> {
        let pieces = self
            .regexes
            .iter()
            .filter_map(|item| item.regex.group(text, item.group));
        pieces.filter(|piece| !piece.is_empty())
    }

    /// The longest fixed affix that `text` starts with.
    pub(crate) fn fixed_at_start(&self, text: &str) -> Option<&Affix> {
        let first = *text
            .as_bytes()
            .first()
            .filter(|&&first| self.beginnings.contains(first))?;
        let mut fitting = memchr_iter(first, &self.first_bytes).map(|index| &self.fixed[index]);
        fitting.find(|affix| text.starts_with(&affix.text))
    }

    /// The longest fixed affix that `text` ends with.
    pub(crate) fn fixed_at_end(&self, text: &str) -> Option<&Affix> {
        let last = *text.as_bytes().last()?;
        let mut fitting = memchr_iter(last, &self.last_bytes).map(|index| &self.fixed[index]);
        fitting.find(|affix| text.ends_with(&affix.text))
    }

    /// The fixed affixes, or none if `text` can hold none of them.
    pub(crate) fn fixed_for(&self, text: &str) -> &[Affix] {
        let may_hold = text.bytes().any(|byte| self.beginnings.contains(byte));
        if may_hold { &self.fixed } else { &[] }
    }

    /// Whether `text` may be made of nothing but these affixes.
    pub(crate) fn may_make_up(&self, text: &str) -> bool {
        !self.regexes.is_empty() || self.fixed_at_start(text).is_some()
    }

    fn has_fixed(&self, text: &str) -> bool {
        self.fixed_at_start(text)
            .is_some_and(|affix| affix.text.len() == text.len())
    }

    fn add(&mut self, item: &str) -> Result<(), String> {
        if let Some(after_slash) = item.strip_prefix('/')
            && let Some((pattern, group)) = after_slash.rsplit_once("/.\\")
        {
            let Ok(group) = group.parse() else {
                return Err(format!("`{item}` does not end in the number of a group"));
            };
            let regex = LazyRegex::new(pattern)?;
            self.regexes.push(AffixRegex { regex, group });
        } else {
            self.add_fixed(item);
        }
        Ok(())
    }

    fn add_fixed(&mut self, item: &str) {
        let (base, subscript) = split_subscript(item);
        if base.is_empty() {
            return;
        }
        if let Some(known) = self.fixed.iter_mut().find(|affix| affix.text == base) {
            // Once it is listed without a subscript, a piece may take any entry.
            if known.subscripts.is_empty() || subscript.is_empty() {
                known.subscripts.clear();
            } else {
                known.subscripts.push(subscript.into());
            }
            return;
        }

        let mut affix = Affix {
            text: base.into(),
            subscripts: Vec::new(),
        };
        if !subscript.is_empty() {
            affix.subscripts.push(subscript.into());
        }
        let place = self
            .fixed
            .partition_point(|other| other.text.len() >= base.len());
        self.fixed.insert(place, affix);
        self.first_bytes.insert(place, base.as_bytes()[0]);
        self.last_bytes
            .insert(place, base.as_bytes()[base.len() - 1]);
        self.beginnings.insert(base.as_bytes()[0]);
    }
}

#[derive(Default, Serialize, Deserialize)]
pub(crate) struct Affixes {
    /// Punctuation at the start of a word.
    pub left: AffixClass,
    /// Punctuation at its end.
    pub right: AffixClass,
    /// Punctuation inside it.
    pub middle: AffixClass,
    /// What may follow a number.
    pub units: AffixClass,
    pub prefixes: Vec<String>,
    /// Sorted.
    suffixes: Vec<String>,
    suffix_beginnings: ByteSet,
    /// Whether the suffixes are the dictionary's own entries, since the affix file lists none.
    pub are_suffixes_derived: bool,
    /// Prefixes of which a word may have several. If there are any, they replace the two lists above.
    pub stacked_prefixes: Vec<String>,
    /// The quotes and bullets after which a word may be capitalised.
    pub openers: String,
    /// What the dictionary writes where a morpheme joins the rest of its word, as in `=ing`.
    pub infix_mark: Option<char>,
    /// If there are any, only an entry with one of them is a stem.
    pub stem_subscripts: Vec<String>,
}

impl Affixes {
    pub(super) fn read(file: &File, source: &mut Source, lexicon: &Lexicon) -> Result<Self> {
        let mut entries = Entries::allowing_duplicates();
        entries.read(file, source)?;

        let mut affixes = Self::default();
        for definition in &entries.definitions {
            affixes
                .add(definition, entries.expressions.expressions())
                .map_err(|cause| error_at_item(file, &definition.word, cause))?;
        }
        if let Some(mark) = affixes.infix_mark
            && affixes.prefixes.is_empty()
            && affixes.suffixes.is_empty()
        {
            affixes.take_morphemes_from(lexicon, mark);
            affixes.are_suffixes_derived = true;
        }
        affixes.suffixes.sort();
        affixes.suffixes.dedup();
        affixes.suffix_beginnings = affixes
            .suffixes
            .iter()
            .filter_map(|suffix| suffix.bytes().next())
            .collect();
        Ok(affixes)
    }

    fn add(&mut self, definition: &Definition, expressions: &Expressions) -> Result<(), String> {
        let Node::Connector { id, .. } = expressions.node(definition.expression) else {
            return Err("an affix class is a single connector, as in `RPUNC+`".into());
        };
        let item = definition.word.as_str();
        if item.is_empty() {
            return Ok(());
        }
        match expressions.connectors[id].name.as_str() {
            "LPUNC" => self.left.add(item)?,
            "RPUNC" => self.right.add(item)?,
            "MPUNC" => self.middle.add(item)?,
            "UNITS" => self.units.add(item)?,
            "PRE" => self.prefixes.push(item.into()),
            "SUF" => self.suffixes.push(item.into()),
            "MPRE" => self.stacked_prefixes.push(item.into()),
            "QUOTES" | "BULLETS" => self.openers.push_str(item),
            "INFIXMARK" => self.infix_mark = item.chars().next(),
            "STEMSUBSCR" => self.stem_subscripts.push(item.into()),
            // SANEMORPHISM needs no check: every path of the word graph keeps a word's morphemes in
            // order.
            _ => {}
        }
        Ok(())
    }

    /// Takes each entry such as `=ing` for a suffix, and each such as `un=` for a prefix. A lone mark
    /// is the empty suffix.
    fn take_morphemes_from(&mut self, lexicon: &Lexicon, mark: char) {
        for entry in lexicon.all() {
            if let Some(suffix) = entry.base.strip_prefix(mark) {
                self.suffixes.push(suffix.into());
            }
            if let Some(prefix) = entry.base.strip_suffix(mark)
                && !prefix.is_empty()
            {
                self.prefixes.push(prefix.into());
            }
        }
        // The lexicon is sorted, so the entries of one prefix came together.
        self.prefixes.dedup();
    }

    pub(crate) fn is_suffix(&self, text: &str) -> bool {
        if text
            .bytes()
            .next()
            .is_some_and(|first| !self.suffix_beginnings.contains(first))
        {
            return false;
        }
        self.suffixes
            .binary_search_by(|suffix| suffix.as_str().cmp(text))
            .is_ok()
    }

    pub(crate) fn is_punctuation(&self, piece: &str) -> bool {
        // Most pieces are plain words, which need no search.
        if piece.bytes().all(|byte| byte.is_ascii_lowercase()) {
            return false;
        }
        self.left.has_fixed(piece) || self.right.has_fixed(piece) || self.middle.has_fixed(piece)
    }
}

/// Definitions do not keep their places, so this points at the item's first occurrence.
fn error_at_item(file: &File, item: &str, cause: String) -> Error {
    let start = file.text.find(item).unwrap_or(0);
    let span = start..start + item.len();
    Error::new(cause).at(&file.text, span).in_file(&file.path)
}
