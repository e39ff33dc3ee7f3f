//! The lexicon language: each word, then the brackets of one of its disjuncts.

mod dictionary;
mod graph;
mod sentence;
mod sides;

pub(crate) use dictionary::{of_all_strings, of_dictionary};
#[cfg(test)]
pub(crate) use graph::WordId;
pub(crate) use graph::{Arc, Lexicon, NodeId, Symbol};
pub(crate) use sentence::of_sentence;
