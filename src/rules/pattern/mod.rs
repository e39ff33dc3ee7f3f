//! Patterns: their tree, their syntax, and how they spell a token.

mod syntax;
mod token;
mod tree;

#[cfg(feature = "cli")]
pub(crate) use syntax::MAX_BYTES;
pub(crate) use token::{folded, literal};
pub(crate) use tree::{Pattern, Shape};
