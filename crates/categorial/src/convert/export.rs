//! Writes a converted dictionary as a lexicon.

use super::atoms::idiom_atom;
use super::converter::Converter;
use super::disjuncts::{MAX_DISJUNCTS, saturating_sum};
use crate::ab::add_types;
use crate::category::{Categories, Disjunct, EMPTY_DISJUNCT};
use crate::lexicon::{LEFT_WALL, RIGHT_WALL, UNKNOWN_WORD, heading, words_line};
use crate::side::Side;
use linkbridge_core::dictionary::expression::ExpressionId;
use linkbridge_core::dictionary::lexicon::{Entry, EntryKind, is_not_a_word};
use linkbridge_core::error::{Error, Result};
use linkbridge_core::files::read_to_string;
use linkbridge_core::text::composed;
use linkbridge_core::tokenizer::entries_of;
use serde_json::{Value, json};
use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// The most disjuncts in one file, which is then about a gigabyte.
const MAX_TOTAL_DISJUNCTS: u64 = 20_000_000;

/// The words to export.
pub enum Words {
    /// The whole dictionary.
    All,
    /// These, with the walls and the idioms that they make.
    Only(BTreeSet<String>),
}

impl Words {
    /// The words in `texts` and in `file`, parted by spaces. With neither, all words.
    pub fn gather(texts: &[String], file: Option<&Path>) -> Result<Self> {
        if texts.is_empty() && file.is_none() {
            return Ok(Self::All);
        }
        let mut all_text = texts.join(" ");
        if let Some(file) = file {
            all_text.push(' ');
            all_text += &read_to_string(file, None)?;
        }
        let mut words = BTreeSet::new();
        for word in all_text.split_whitespace() {
            words.insert(composed(word).into_owned());
        }
        Ok(Self::Only(words))
    }

    /// Whether an entry is exported under its own name. Chosen words are looked up instead.
    fn include(&self, entry: &Entry) -> bool {
        let name = entry.base;
        match self {
            Self::All => name == UNKNOWN_WORD || !is_not_a_word(name),
            Self::Only(_) => name == LEFT_WALL || name == RIGHT_WALL,
        }
    }

    fn include_idiom(&self, idiom: &Entry) -> bool {
        match self {
            Self::All => true,
            Self::Only(chosen) => idiom.base.split('_').all(|word| chosen.contains(word)),
        }
    }
}

/// The entries of a dictionary that are to be exported.
pub struct Selection<'a> {
    converter: &'a Converter<'a>,
    /// The words that have each expression.
    words: BTreeMap<ExpressionId, BTreeSet<&'a str>>,
    idioms: Vec<Entry<'a>>,
}

impl<'a> Selection<'a> {
    /// Finds the entries of `words`.
    pub fn new(converter: &'a Converter<'a>, words: &'a Words) -> Self {
        let dictionary = converter.engine.grammar.dictionary.compiled();
        let mut selection = Self {
            converter,
            words: BTreeMap::new(),
            idioms: Vec::new(),
        };
        for entry in dictionary.lexicon.all() {
            if entry.kind == EntryKind::Word && words.include(&entry) {
                selection.add_word(entry.base, entry.expression);
            }
            if entry.kind == EntryKind::Idiom && words.include_idiom(&entry) {
                selection.idioms.push(entry);
            }
        }
        if let Words::Only(chosen) = words {
            // A word that is not listed gets the entries that the tokenizer would give it.
            for word in chosen {
                let (entries, _) = entries_of(word, dictionary);
                for entry in entries {
                    selection.add_word(word, entry.expression);
                }
            }
        }
        selection
    }

    fn add_word(&mut self, word: &'a str, expression: ExpressionId) {
        self.words.entry(expression).or_default().insert(word);
    }

    /// An object with the numbers of `entries`, of `disjuncts`, and of those in the `largest` entry.
    pub fn size_json(&self) -> Value {
        let counts = self.disjunct_counts();
        json!({
            "entries": counts.len(),
            "disjuncts": saturating_sum(counts.iter().copied()),
            "largest": counts.iter().max(),
        })
    }

    /// Hands the lexicon to `write`, piece by piece. One that is too large is refused unwritten.
    pub fn write(&self, mut write: impl FnMut(&str)) -> Result<()> {
        self.check_size()?;
        write(&heading(self.converter.calculus));
        for (&expression, words) in &self.words {
            // A table for each entry bounds memory by the largest entry, not by the whole.
            let mut categories = Categories::new();
            let disjuncts = self.converter.list_disjuncts(expression, &mut categories);
            let words: Vec<&str> = words.iter().copied().collect();
            self.write_entry(&words.join(" "), &disjuncts, &mut categories, &mut write);
        }
        let mut words_before = 0;
        for idiom in &self.idioms {
            words_before += self.write_idiom(idiom, words_before, &mut write);
        }
        Ok(())
    }

    fn disjunct_counts(&self) -> Vec<u64> {
        let mut counts = Vec::new();
        for &expression in self.words.keys() {
            counts.push(self.converter.count_disjuncts(expression));
        }
        for idiom in &self.idioms {
            counts.push(self.converter.count_disjuncts(idiom.expression));
        }
        counts
    }

    fn check_size(&self) -> Result<()> {
        let counts = self.disjunct_counts();
        let total = saturating_sum(counts.iter().copied());
        let largest = counts.iter().copied().max().unwrap_or(0);
        if total <= MAX_TOTAL_DISJUNCTS && largest <= MAX_DISJUNCTS {
            return Ok(());
        }
        let size = format!("{total} disjuncts, and {largest} in one entry");
        let limits = format!("{MAX_TOTAL_DISJUNCTS} in all and {MAX_DISJUNCTS} in one entry");
        let error = Error::setting(format!(
            "the lexicon has {size}: over the limits of {limits}"
        ));
        Err(error.with_hint("export some words with --words FILE, or lower --cost-max"))
    }

    /// Writes an entry for each word of an idiom, and returns how many words it has.
    ///
    /// Each word links to the next by an atom of its own, and the last has the idiom's connectors.
    /// The words of all idioms are numbered in a row, and an atom has the number of its right word.
    fn write_idiom(
        &self,
        idiom: &Entry,
        words_before: usize,
        write: &mut impl FnMut(&str),
    ) -> usize {
        let mut categories = Categories::new();
        let words: Vec<&str> = idiom.base.split('_').collect();
        for (index, word) in words.iter().enumerate() {
            let number = words_before + index;
            let is_last = index + 1 == words.len();
            let mut disjuncts = Vec::new();
            if is_last {
                disjuncts = self
                    .converter
                    .list_disjuncts(idiom.expression, &mut categories);
            }
            if !is_last || self.converter.may_be_empty(idiom.expression) {
                disjuncts.push(EMPTY_DISJUNCT);
            }
            if index > 0 {
                add_idiom_connector(&mut disjuncts, Side::Left, number, &mut categories);
            }
            if !is_last {
                add_idiom_connector(&mut disjuncts, Side::Right, number + 1, &mut categories);
            }
            self.write_entry(word, &disjuncts, &mut categories, write);
        }
        words.len()
    }

    fn write_entry(
        &self,
        words: &str,
        disjuncts: &[Disjunct],
        categories: &mut Categories,
        write: &mut impl FnMut(&str),
    ) {
        let mut types = Vec::new();
        for &disjunct in disjuncts {
            add_types(disjunct, self.converter.calculus, categories, &mut types);
        }
        // Disjuncts that differ only in their subscripts may have become equal.
        types.sort_unstable();
        types.dedup();
        write(&words_line(words));
        for category in types {
            write(&format!("  {}\n", categories.spelt(category)));
        }
    }
}

/// Puts the connector nearest to the word, in each disjunct.
fn add_idiom_connector(
    disjuncts: &mut [Disjunct],
    side: Side,
    number: usize,
    categories: &mut Categories,
) {
    let atom = idiom_atom(number, categories);
    for disjunct in disjuncts {
        disjunct[side] = categories.cons(atom, false, disjunct[side]);
    }
}
