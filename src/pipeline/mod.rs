//! The way of a sentence: the core first, then the rules, then null links.

mod builder;
#[cfg(feature = "cli")]
mod explain;
mod linkages;
#[cfg(feature = "cli")]
pub(crate) mod lookup;
mod options;
mod parser;
mod rescue;

pub use builder::ParserBuilder;
pub use linkages::Linkages;
pub use parser::Parser;
#[cfg(feature = "cli")]
pub(crate) use rescue::guess_ceiling;
