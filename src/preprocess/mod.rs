//! The preprocessor: it matches the rules, and turns each match into something for the core to parse.
//!
//! - A `read` or an `insert` becomes a [`RuleReading`]. All those of a fragment go into one word `graph`, and the core
//!   parser picks among them.
//! - A `split`, a `move` or a `cut` becomes a [`Plan`], which makes new fragments.
//! - A rule with several actions is a plan too. It leaves the same words as a [`Problem`] with `forced` actions.

mod forced;
mod graph;
mod matches;
mod plans;
mod readings;
mod spelling;

pub(crate) use forced::Problem;
pub(crate) use graph::{ReadingTag, word_graph};
pub(crate) use matches::{Matcher, RuleMatch, sighting};
pub(crate) use plans::{Plan, plans};
pub(crate) use readings::{RuleReading, rule_readings};
pub(crate) use spelling::listed_neighbours;
