//! Link Grammar itself: dictionaries, the tokenizer, the parser and linkages.
//!
//! This crate serves `linkbridge`, whose API is the stable one. Anything here may change in any
//! release.

#![deny(missing_docs)]

mod bits;
pub mod cost;
pub mod dictionary;
pub mod engine;
pub mod error;
pub mod failure;
pub mod files;
mod ids;
pub mod input;
pub mod linkage;
pub mod memo;
pub mod packed;
pub mod parser;
pub mod source;
pub mod text;
pub mod tokenizer;
pub mod treebank;
pub mod workers;
