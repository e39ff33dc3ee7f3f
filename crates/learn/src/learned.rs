//! A fuzzy grammar, compiled for the core parser.

use crate::crossing::with_crossing;
use crate::grammar::FuzzyGrammar;
use crate::graph::{Crossing, Sentence};
use crate::offers::{Compiled, Offers, Purpose, Reach, compile};
use crate::store;
use crate::tokens::{TaggedWord, tagged};
use linkbridge_core::cost::{self, Cost};
use linkbridge_core::dictionary::Dictionary;
use linkbridge_core::dictionary::grammar::Grammar;
use linkbridge_core::error::Result;
use linkbridge_core::failure::Failure;
use linkbridge_core::linkage::Linkage;
use linkbridge_core::parser::Budget;
use linkbridge_core::source::ReadingSource;
use linkbridge_core::tokenizer::WordGraph;
use std::path::{Path, PathBuf};

/// A fuzzy grammar as an ordinary dictionary, with the way from words to that dictionary's entries.
pub struct Learned {
    dictionary: Dictionary,
    pub(crate) grammar: FuzzyGrammar,
    offers: Offers,
}

impl Learned {
    /// Whether a grammar was saved in `folder`.
    pub fn is_in(folder: &Path) -> bool {
        folder.join(store::FILE).is_file()
    }

    /// Opens the grammar that was saved in `folder`.
    pub fn open(folder: PathBuf) -> Result<Self> {
        let grammar = store::load(&folder)?;
        Self::compile(grammar, Purpose::Parsing, Some(folder))
    }

    /// The entries, under made-up names. Words reach them only through this [`ReadingSource`].
    pub fn dictionary(&self) -> &Dictionary {
        &self.dictionary
    }

    pub(crate) fn compile(
        grammar: FuzzyGrammar,
        purpose: Purpose,
        folder: Option<PathBuf>,
    ) -> Result<Self> {
        let Compiled { offers, dictionary } = compile(&grammar, purpose);
        let dictionary = Dictionary::generated(&dictionary, "learned", folder)?;
        Ok(Self {
            dictionary,
            grammar,
            offers,
        })
    }

    pub(crate) fn sentence<'a>(
        &'a self,
        text: &'a str,
        words: &'a [TaggedWord],
        grammar: &'a Grammar,
    ) -> Sentence<'a> {
        Sentence {
            text,
            words,
            grammar,
            offers: &self.offers,
        }
    }
}

impl ReadingSource for Learned {
    fn word_graph(&self, text: &str, grammar: &Grammar) -> Result<WordGraph, Failure> {
        let words = tagged(text, &self.grammar.tagger)?;
        let sentence = self.sentence(text, &words, grammar);
        sentence.graph(Reach::Borrowed, Crossing::Forbidden)
    }

    fn cost_per_word_passed(&self, link_type: &str) -> Option<Cost> {
        let costs = self.grammar.length_costs(link_type);
        Some(cost::from_f64(costs.per_word_passed))
    }

    fn needs_islands(&self) -> bool {
        true
    }

    fn crossing_linkage(
        &self,
        text: &str,
        grammar: &Grammar,
        rival_cost: Option<f64>,
        budget: &mut Budget,
    ) -> Option<Linkage> {
        let words = tagged(text, &self.grammar.tagger).ok()?;
        let sentence = self.sentence(text, &words, grammar);
        with_crossing(&sentence, Reach::Borrowed, rival_cost, budget)
    }
}
