//! A sentence as patterns see it: places between tokens, and every token that leads from one to another.

mod places;
mod scratch;
mod spellings;
mod tester;

pub(crate) use places::{Lattice, Place};
pub(super) use scratch::{Scratch, Visit};
pub(crate) use spellings::Spellings;
pub(crate) use tester::{Beliefs, Tester};
