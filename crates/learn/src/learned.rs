//! A fuzzy grammar, compiled for the core parser.

use crate::crossing::with_crossing;
use crate::grammar::FuzzyGrammar;
use crate::offers::{Offers, Reach};
use crate::words::{graph, tagged};
use linkbridge_core::cost::{self, Cost};
use linkbridge_core::dictionary::Dictionary;
use linkbridge_core::dictionary::grammar::Grammar;
use linkbridge_core::error::Result;
use linkbridge_core::failure::Failure;
use linkbridge_core::linkage::Linkage;
use linkbridge_core::parser::Budget;
use linkbridge_core::source::ReadingSource;
use linkbridge_core::tokenizer::WordGraph;
use std::path::PathBuf;

/// A fuzzy grammar as an ordinary dictionary, with the way from words to that dictionary's entries.
pub struct Learned {
    /// The entries, under made-up names.
    pub dictionary: Dictionary,
    pub grammar: FuzzyGrammar,
    pub offers: Offers,
}

impl Learned {
    /// Opens the grammar that was saved in `folder`.
    pub fn open(folder: PathBuf) -> Result<Self> {
        Self::compile(FuzzyGrammar::load(&folder)?, Reach::Borrowed, Some(folder))
    }

    pub fn compile(grammar: FuzzyGrammar, reach: Reach, folder: Option<PathBuf>) -> Result<Self> {
        let (offers, entries) = Offers::new(&grammar, reach);
        let dictionary = Dictionary::generated(&entries, "learned", folder)?;
        Ok(Self {
            dictionary,
            grammar,
            offers,
        })
    }
}

impl ReadingSource for Learned {
    fn word_graph(&self, text: &str, grammar: &Grammar) -> Result<WordGraph, Failure> {
        let words = tagged(text, &self.grammar.tagger)?;
        graph(text, &words, grammar, &self.offers, Reach::Borrowed, false)
    }

    fn cost_per_word_passed(&self, link_type: &str) -> Option<Cost> {
        Some(cost::from_f64(self.grammar.length_costs(link_type)[1]))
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
        with_crossing(
            grammar,
            &self.offers,
            text,
            &words,
            Reach::Borrowed,
            rival_cost,
            budget,
        )
    }
}
