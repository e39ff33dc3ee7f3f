//! Compiles a fuzzy grammar to an ordinary dictionary, and says which of its entries a word is offered.
//!
//! The entries have made-up names, since one word is offered several and a class's entries serve many words.

mod compile;
mod expression;
mod table;

pub(crate) use compile::{Compiled, Purpose, compile};
pub(crate) use table::{Offer, Offers, Reach};
