//! Text to a word graph: every way of cutting it into tokens, each with its dictionary readings.

mod affixes;
mod graph;
pub(crate) mod learned;
mod pieces;
mod punctuation;
mod readings;

pub(crate) use graph::{MAX_SLOTS, Reading, Token, TokenId, TokenKind, WordGraph};
pub(crate) use readings::entries_of;

use crate::dictionary::grammar::Grammar;
use crate::dictionary::learned::offers::Reach;
use crate::linkage::Failure;
use pieces::Pieces;

/// The longest sentence, in bytes.
pub(crate) const MAX_SENTENCE_BYTES: usize = 16_000;

pub(crate) fn tokenize(text: &str, grammar: &Grammar) -> Result<WordGraph, Failure> {
    if text.len() > MAX_SENTENCE_BYTES {
        return Err(Failure::too_long(text.len(), MAX_SENTENCE_BYTES, "bytes"));
    }
    if let Some(learned) = grammar.dictionary.learned() {
        return learned::graph(text, &learned::tagged(text, learned)?, grammar, Reach::Borrowed, false);
    }
    let pieces = Pieces::split(text, grammar.dictionary.compiled())?;
    let mut graph = readings::graph_of(&pieces, grammar)?;
    readings::add_idioms(&mut graph, grammar);
    readings::add_stray_quotes(&mut graph, grammar);
    Ok(graph)
}
