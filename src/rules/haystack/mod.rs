//! A fragment as patterns see it: places, every token that leads from one to another, and the tests that each passes.

mod steps;
mod tester;
mod tokens;

pub(super) use steps::Places;
pub(crate) use tester::Tester;
pub(crate) use tokens::Haystack;
