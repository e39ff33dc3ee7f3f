//! Parses a sentence with the help of rules.
//!
//! A *fragment* is a text to parse: the sentence, or what a rule makes of it. Rules help in two ways:
//!
//! - `read` and `insert` add to the fragment's word graph (`readings`). The core parser picks among them, and
//!   `edits` finds which it took.
//! - `split`, `move` and `cut` make plans (`preprocess`), each with new fragments to solve. Their solutions are
//!   joined by bridging links (`postprocess`), or put back in the order of the text (`order`).
//!
//! `prefer` and `forbid` become a fragment's `wishes`, and a rule with several actions makes `pledges`.
//!
//! Two searches try both ways, with the same `workshop`. `search` finds the solution with the lowest `toll`. In a
//! `contest` the rules compete on cost, and a guide, seen through a `lens`, picks the plans that touch a
//! solution's `trouble`.

mod anchors;
mod assembly;
mod contest;
mod edits;
mod effort;
mod excerpt;
mod fragment;
mod lens;
mod occasions;
mod order;
mod piece;
mod pledges;
mod postprocess;
mod preprocess;
mod readings;
mod search;
mod shortlist;
mod solution;
mod spelling;
mod toll;
mod trouble;
mod variants;
mod wishes;
mod wishful;
mod workshop;

pub(crate) use contest::{Contest, Entry, Limits, Widening};
pub(crate) use fragment::{Fragment, Solved};
pub(crate) use lens::Lens;
pub(crate) use search::Bridge;
pub(crate) use solution::Solution;
pub(crate) use spelling::listed_neighbours;
#[cfg(feature = "cli")]
pub(crate) use toll::toll;
pub(crate) use variants::variants;
pub(crate) use wishes::{Spot, Wish, Wishes};
pub(crate) use workshop::Workshop;
