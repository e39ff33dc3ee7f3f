//! The search for a sentence's best parse, between the preprocessor and the postprocessor.
//!
//! - `choice` sets the *goals* in order. A `goal` says which rules may be used, and what is minimised.
//! - `solver` is the one loop that pursues a goal. It takes tasks from the `agenda`, drops those that have no `promise`,
//!   and keeps each fragment's best `hypothesis` in the `memo`.
//! - `chart` has the core parse one fragment, under the `preferences` of the guide and of the link constraints.
//! - `shortlist` picks the plans that might mend a hypothesis's `violations`.
//! - `alternatives` gives the linkages after the best, and `log` tells what was tried.

mod agenda;
mod alternatives;
mod chart;
mod choice;
mod context;
mod core_parse;
mod goal;
mod hypothesis;
mod log;
mod memo;
mod preferences;
mod promise;
mod pursuit;
mod setup;
mod shortlist;
mod solver;
mod violations;

pub(crate) use alternatives::Alternatives;
pub(crate) use choice::Choice;
pub(crate) use context::SearchContext;
pub(crate) use core_parse::CoreParse;
#[cfg(feature = "cli")]
pub(crate) use goal::Goal;
pub(crate) use setup::Setup;
