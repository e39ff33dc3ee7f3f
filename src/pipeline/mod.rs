//! The parser that users call, and the questions that the tools put to it.

mod builder;
mod experiments;
#[cfg(feature = "cli")]
mod explain;
mod job;
mod linkages;
#[cfg(feature = "cli")]
pub(crate) mod lookup;
mod matches;
#[cfg(feature = "cli")]
mod opinion;
mod parser;
mod words;

pub use builder::ParserBuilder;
pub use linkages::Linkages;
pub use parser::Parser;
