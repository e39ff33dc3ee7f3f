//! Searches sentences by a rule's pattern, by a link, or by how far they parse.
//!
//! ```
//! use linkbridge::corpus::Sentence;
//! use linkbridge::find::Query;
//! use linkbridge::{Dictionary, Parser};
//!
//! let finder = Query::new().pattern("the _").finder(Parser::builder(&Dictionary::starter()))?;
//! let matches = finder.matches(&Sentence::new("I saw the train."));
//! assert_eq!((matches[0].start, matches[0].end), (6, 15));
//! # Ok::<(), linkbridge::Error>(())
//! ```

#[cfg(feature = "cli")]
pub(crate) mod concordance;
mod finder;
mod query;

pub(crate) use finder::unlinked;
pub use finder::{Finder, Match};
pub use query::Query;
