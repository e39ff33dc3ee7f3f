//! Text to a word graph: every way of cutting it into tokens, each with its dictionary readings.

mod affixes;
mod graph;
mod pieces;
mod punctuation;
mod readings;

pub use graph::{MAX_SLOTS, Reading, Token, TokenId, TokenKind, WordGraph};
pub use readings::entries_of;

use crate::dictionary::grammar::Grammar;
use crate::failure::Failure;
use pieces::Pieces;

/// The longest sentence, in bytes.
pub const MAX_SENTENCE_BYTES: usize = 16_000;

pub fn tokenize(text: &str, grammar: &Grammar) -> Result<WordGraph, Failure> {
    let pieces = Pieces::split(text, grammar.dictionary.compiled())?;
    let mut graph = readings::graph_of(&pieces, grammar)?;
    readings::add_idioms(&mut graph, grammar);
    readings::add_stray_quotes(&mut graph, grammar);
    Ok(graph)
}
