//! Text to a word graph: every way of cutting it into tokens, each with its dictionary readings.

mod affixes;
mod assemble;
mod cut;
mod graph;
mod idioms;
mod lookup;
mod pieces;
mod punctuation;
mod quotes;
#[cfg(test)]
mod tests;

pub use graph::{MAX_SLOTS, Reading, Token, TokenId, TokenKind, WordGraph};
pub use lookup::entries_of;

use crate::dictionary::grammar::Grammar;
use crate::failure::Failure;
use pieces::Pieces;

/// The longest sentence, in bytes.
pub const MAX_SENTENCE_BYTES: usize = 16_000;

/// Cuts the text as the dictionary's `4.0.affix` says, and looks up every token.
pub fn tokenize(text: &str, grammar: &Grammar) -> Result<WordGraph, Failure> {
    let dictionary = grammar.dictionary.compiled();
    let pieces = Pieces::split(text, dictionary)?;
    let mut graph = assemble::graph_of(&pieces, dictionary)?;
    idioms::add_readings(&mut graph, grammar);
    quotes::add_readings(&mut graph, dictionary);
    Ok(graph)
}
