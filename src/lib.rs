//! A fast Link Grammar parser, which bridges the gaps in the grammar with rules written in TOML.
//!
//! ```
//! use linkbridge::{Dictionary, Parser, RuleSet};
//!
//! // A toy grammar. `Dictionary::find_or_install("en", …)` gives the real one.
//! let dictionary = Dictionary::starter();
//! let rules = RuleSet::empty().with_rules(
//!     "cough.toml",
//!     r#"
//!     [[rule]]
//!     name = "cough"
//!     match = "^ opener:(pardon me ,?)"
//!     split = { span = "opener", links = "CO+" }
//!     "#,
//! );
//! let parser = Parser::builder(&dictionary).rules(rules).build()?;
//!
//! let analysis = parser.parse("Pardon me, the train left.");
//! assert!(analysis.is_complete());
//! assert_eq!(analysis.rules(), ["cough"]);
//!
//! let linkage = analysis.linkage().unwrap();
//! let bridge = linkage.links.iter().find(|link| link.label == "CO").unwrap();
//! assert_eq!(linkage.words[bridge.right].text, "train");
//! # Ok::<(), linkbridge::Error>(())
//! ```
//!
//! | To | See |
//! |---|---|
//! | Parse a sentence | [`Dictionary`], [`RuleSet`], [`Parser`] |
//! | Learn whether a sentence is good, and its errors | [`Analysis::verdict`], [`Analysis::errors`] |
//! | Get a tree in Universal Dependencies | [`Analysis::tree`] |
//! | Choose the ranking, or train a guide | [`Ranking`], [`Guide`], [`Training`] |
//! | Read a corpus, and parse it on several threads | [`corpus`] |
//! | Write diagrams, JSON, CoNLL-U or SVG, and get constituents | [`render`] |
//! | Learn why a sentence fails, and get a rule that mends it | [`why`] |
//! | Search a corpus by pattern, link or status | [`find`] |
//! | Have link-parser's options and layouts | [`link_parser`] |
//! | Evaluate coverage, and save and compare runs | [`coverage`] |
//!
//! None of this needs the default feature `cli`, which builds the `linkbridge` program.

#![deny(missing_docs)]

pub mod corpus;
pub mod coverage;
pub mod find;
pub mod link_parser;
pub mod render;
pub mod why;

mod analysis;
mod dictionary;
mod guidance;
mod guide;
mod lattice;
mod link_constraints;
mod link_meanings;
mod options;
mod pipeline;
mod postprocess;
mod preprocess;
mod rules;
mod search;
mod solution;
mod training;
mod tree;
mod tuning;
mod verdict;

#[cfg(feature = "cli")]
mod cli;
#[cfg(feature = "cli")]
mod workbench;

#[cfg(all(fuzzing, feature = "cli"))]
#[doc(hidden)]
pub mod fuzzing;

pub use analysis::{Analysis, Status};
pub use dictionary::Dictionary;
pub use guide::{Guide, Ranking};
pub use linkbridge_core::error::{Error, ErrorKind};
pub use linkbridge_core::linkage::{Link, Linkage, Word};
pub use pipeline::{Linkages, Parser, ParserBuilder};
pub use rules::RuleSet;
pub use training::Training;
pub use tree::{DependencyTree, TreeWord};
pub use verdict::{Verdict, WritingError, WritingErrorKind};

#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::{run, run_with};
