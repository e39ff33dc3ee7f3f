//! A sentence as patterns see it: places between tokens, and every token that leads from one to another.

mod places;
mod spelling;
mod steps;
mod tester;

pub(crate) use places::{Lattice, Place};
pub(super) use spelling::Spelling;
pub(super) use steps::Places;
pub(crate) use tester::{Beliefs, Tester};
