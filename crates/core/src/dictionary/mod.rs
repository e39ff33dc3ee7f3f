//! Reads, compiles, caches and finds Link Grammar dictionaries.
//!
//! A folder's files are read into a [`Compiled`](compiled::Compiled), which a [`Dictionary`] shares.
//! A [`Grammar`](grammar::Grammar) adds the user's options, and turns each expression into
//! [`Disjuncts`](disjuncts::Disjuncts) when a sentence first needs it.

pub(crate) mod affix;
pub mod cache;
pub mod classes;
pub mod compiled;
pub mod connector;
mod dialect;
pub mod disjuncts;
mod entries;
pub mod expression;
pub mod grammar;
pub mod knowledge;
mod length_limits;
pub mod lexicon;
pub mod link_types;
mod loaded;
pub mod locate;
mod marks;
mod older_notation;
pub mod pattern;
mod source;
pub mod syntax;

pub use loaded::{Dictionary, files_needed};
pub use source::{MAIN_FILE, holds_dictionary};
