//! Proposes rules for what the miner blames, and keeps those that the corpus bears out.
//!
//! A [`Survey`] of the corpus yields *sites*: words that keep turning up in failed sentences. Each site gets
//! *candidates*, rules that might help there. A *trial* parses the site's failures with them, and the best one
//! becomes a [`Suggestion`] if it rescues enough, the guide believes those parses, and it accepts no scrambled
//! copies.

mod candidate;
mod failures;
mod gain;
mod models;
mod neighbours;
mod rescue;
mod settings;
mod site;
mod suggestion;
mod survey;
mod tokens;
mod trial;

pub(crate) use candidate::quoted;
pub(crate) use gain::GoldTrees;
pub(crate) use settings::Settings;
pub(crate) use suggestion::Suggestion;
pub(crate) use survey::Survey;
