//! What can go wrong, for the errors that several modules report.

use linkbridge_core::error::Error;
use linkbridge_core::failure::Failure;
use std::fmt::Display;

/// Arcs take memory too, so a machine may have this many for each state of its limit.
pub(crate) const ARCS_PER_STATE: usize = 10;

pub(crate) fn too_large(max_states: usize) -> Error {
    let limit = format!("{max_states} states, or {ARCS_PER_STATE} times as many arcs");
    Error::setting(format!("the automaton is over the limit of {limit}")).with_hint(
        "lower --depth, use a smaller dictionary or a shorter sentence, or raise --max-states",
    )
}

pub(crate) fn too_deep(depth: usize) -> Failure {
    Failure {
        reason: format!("no linkage: none is complete within depth {depth}"),
        ..Failure::no_linkage()
    }
}

/// An error from `rustfst`. No input should cause one, so it has no kind of its own.
pub(crate) fn library_error(cause: impl Display) -> Error {
    Error::new(format!("an operation on an automaton failed: {cause}"))
}
