//! Ginter and others' regular approximation: linkages as bracket strings whose nesting has a limit.
//!
//! The lexicon language says which brackets each word may have, and the axioms say which strings of
//! brackets are linkages. Their intersection is the approximation. Start from [`Approximation`].
//!
//! This crate serves `linkbridge`, whose API is the stable one. Anything here may change in any
//! release.

#![deny(missing_docs)]

mod approximation;
mod axioms;
mod brackets;
mod encoding;
mod errors;
mod export;
mod intersection;
mod labels;
mod lexicon;
mod machine;
mod monolith;
mod search;
mod sizes;
#[cfg(test)]
mod testing;

pub use approximation::{Approximation, MAX_DEPTH, Subject};
pub use encoding::{Decoded, decode, encode};
pub use export::{Export, Notation};
pub use monolith::Monolith;
pub use sizes::Sizes;
