//! The postprocessor: it makes one linkage of what the core has parsed.
//!
//! - `readings` finds which `read` and `insert` rules a parse took.
//! - `join` puts the solutions of a plan's parts together. A span that was split off is made into one `phrase`, and
//!   bridging links tie that to its `anchors`. After a `move` or a `cut`, the words are put back in `order`.
//! - `errors` says what the rules of the best linkage show of the sentence.

mod anchors;
mod errors;
mod join;
mod order;
mod phrase;
mod readings;

pub(crate) use errors::judge;
pub(crate) use join::Joiner;
pub(crate) use readings::solution_of;
