//! Where the words of a sentence get their readings.

use crate::cost::Cost;
use crate::dictionary::grammar::Grammar;
use crate::failure::Failure;
use crate::linkage::Linkage;
use crate::parser::Budget;
use crate::tokenizer::{WordGraph, tokenize};

/// Turns text into the parser's input. A standard dictionary looks words up; a learned grammar tags them and
/// offers them entries.
pub trait ReadingSource: Send + Sync {
    /// Every way of cutting `text` into tokens, each token with its readings.
    fn word_graph(&self, text: &str, grammar: &Grammar) -> Result<WordGraph, Failure>;

    /// What a link of this type costs for each word that it passes over. `None` if length is free for every type.
    fn cost_per_word_passed(&self, _link_type: &str) -> Option<Cost> {
        None
    }

    /// Whether incomplete linkages keep their unattached phrases whole, whatever the options say.
    fn needs_islands(&self) -> bool {
        false
    }

    /// A complete linkage that the chart alone cannot make, since some of its links cross. If the chart found a
    /// complete one too, `rival_cost` is its cost, and the result must be cheaper.
    fn crossing_linkage(
        &self,
        _text: &str,
        _grammar: &Grammar,
        _rival_cost: Option<f64>,
        _budget: &mut Budget,
    ) -> Option<Linkage> {
        None
    }
}

/// Link Grammar's own way: words are cut by `4.0.affix`, and looked up in the dictionary.
pub struct Lookup;

impl ReadingSource for Lookup {
    fn word_graph(&self, text: &str, grammar: &Grammar) -> Result<WordGraph, Failure> {
        tokenize(text, grammar)
    }
}
