//! The way of a sentence: the guide, the core, the rules, and null links.

mod attempt;
mod builder;
mod choice;
mod contests;
mod correction;
mod experiments;
#[cfg(feature = "cli")]
mod explain;
mod guided;
mod limits;
mod linkages;
#[cfg(feature = "cli")]
pub(crate) mod lookup;
mod matches;
#[cfg(feature = "cli")]
mod opinion;
mod options;
mod parser;
mod rescue;
mod ruled;
mod verdict;
mod words;

pub use builder::ParserBuilder;
#[cfg(feature = "cli")]
pub(crate) use limits::guess_ceiling;
pub use linkages::Linkages;
pub use parser::Parser;
