//! The core parser: from a word graph to its valid linkages, best first. It knows nothing of rules.
//!
//! [`Search`] takes a sentence through these stages:
//!
//! 1. `prune` drops the connectors that no word can answer, and `sentence` lays out what is left.
//! 2. `chart` finds which stretches of the sentence can be completed, one layer for each *penalty*: the number
//!    of null links plus the penalties of the readings taken.
//! 3. `builder` follows the chart to make the `forest` of all linkages with one penalty.
//! 4. `ranking` draws derivations from the forest, cheapest first, and `valid` keeps those that meet the
//!    dictionary's constraints.
//! 5. `assemble` turns a derivation into a linkage.
//!
//! Each stage charges its work to a [`Budget`]. The amounts decide where a hard sentence is given up, and the
//! order of the forest's edges decides ties, so a change to either is a change in results.

mod assemble;
mod budget;
mod builder;
mod candidates;
mod chart;
mod constraint_filters;
mod constraints;
mod filter;
mod forest;
mod groups;
mod offers;
mod paths;
mod preferences;
mod prune;
mod ranking;
mod rows;
mod search;
mod sentence;
mod states;
mod survivor;
mod useful;
mod valid;
mod weight;
mod writer;

pub use assemble::{Origin, Parse};
pub use budget::{Budget, Exhausted};
pub use chart::Gaps;
pub use preferences::Preferences;
pub use search::Search;
pub use sentence::Sentence;
pub use states::{States, WordBlock};
pub use useful::Useful;
