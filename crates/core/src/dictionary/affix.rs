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
    pub fixed: Vec<Affix>,
    regexes: Vec<AffixRegex>,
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

    fn has_fixed(&self, text: &str) -> bool {
        self.fixed.iter().any(|affix| affix.text == text)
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
        }
        affixes.suffixes.sort();
        affixes.suffixes.dedup();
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
