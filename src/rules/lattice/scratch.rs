//! The matcher's tables, which are kept from one run to the next to save allocating them.

use rustc_hash::FxHashSet;

#[derive(Default)]
pub(crate) struct Scratch {
    pub visited: FxHashSet<Visit>,
    /// The places that one test leads to. It is empty between tests.
    pub ends: Vec<usize>,
}

/// A state of the matcher. A sentence has far fewer places than these narrow fields can tell apart.
#[derive(PartialEq, Eq, Hash)]
pub(crate) struct Visit {
    pub instruction: u32,
    pub place: u16,
    /// Where each of the action's two spans starts and ends.
    pub span_bounds: [u16; 4],
}
