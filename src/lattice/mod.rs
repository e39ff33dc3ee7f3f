//! A sentence's tokens, found once, and the fragments that rules make of them.
//!
//! Wherever a token starts there is a *place*, and the text from one place to the next is a *piece*. A [`Fragment`]
//! is a list of pieces. Every offset, in the lattice and in all that is built on it, counts bytes of the sentence.

mod fragment;
mod graph;
mod sentence;

pub(crate) use fragment::{Fragment, Location, Piece};
pub(crate) use graph::FragmentGraph;
pub(crate) use sentence::{Lattice, Place};
