//! Patterns: their tree, their syntax, and how they spell a token.

mod syntax;
mod token;
mod tree;

pub(crate) use token::folded;
pub(crate) use tree::{Pattern, Shape};
#[cfg(feature = "cli")]
pub(crate) use {syntax::MAX_BYTES, token::literal};
