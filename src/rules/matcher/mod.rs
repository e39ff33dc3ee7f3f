//! Patterns as small programs, run over a lattice without ever trying the same thing twice.

mod compile;
mod program;
mod prospects;
mod search;

pub(crate) use program::Program;
pub(super) use program::SpanNames;
pub(crate) use search::Match;
