//! Parses a sentence with the help of rules.
//!
//! A *fragment* is a text to parse: the sentence, or what a rule makes of it. Rules help in two ways:
//!
//! - `read` and `insert` add to the fragment's word graph (`readings`). The core parser picks among them, and
//!   `edits` finds which it took.
//! - `split`, `move` and `cut` make plans (`preprocess`), each with new fragments to solve. Their solutions are
//!   joined by bridging links (`postprocess`), or put back in the order of the text (`order`).
//!
//! `search` tries both ways, at the lowest `toll` first.

mod anchors;
mod edits;
mod excerpt;
mod order;
mod piece;
mod postprocess;
mod preprocess;
mod readings;
mod search;
mod solution;
mod toll;

pub(crate) use search::Bridge;
pub(crate) use solution::Solution;
#[cfg(feature = "cli")]
pub(crate) use toll::toll;
