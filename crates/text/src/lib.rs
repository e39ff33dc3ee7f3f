//! Reads sentences, as a stream, from the files that people have.
//!
//! A file goes through `unpacking`, is decoded, has its format guessed, and is read by `texts`.
//!
//! This crate serves `linkbridge`, whose API is the stable one. What `linkbridge::corpus` re-exports
//! is part of that API, so a field or method that only `linkbridge` itself needs is `#[doc(hidden)]`.
//! Anything else here may change in any release.

#![deny(missing_docs)]

mod conllu;
mod detokenizer;
mod files;
mod finishing;
mod format;
mod guess;
mod json;
mod json_values;
mod lines;
mod markup;
mod office;
mod open;
mod packing;
mod prose;
mod reader;
mod scramble;
mod sentence;
mod settings;
mod splitter;
mod table;
mod texts;
mod texture;
mod trees;
mod unpacking;

pub use format::Format;
pub use reader::{Reader, read};
pub use scramble::scrambled;
pub use sentence::{Sentence, Sentences};
