//! Patterns as small programs, run over a fragment without ever trying the same thing twice.

mod compile;
mod program;
mod prospects;
mod search;

pub(crate) use program::{MAX_SPANS, Program};
pub(crate) use search::Match;
