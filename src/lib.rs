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

// Some of what the parser records is read only by the command line.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

mod analysis;
mod bridge;
mod dictionary;
mod pipeline;
mod rules;

#[cfg(feature = "cli")]
mod cli;
#[cfg(feature = "cli")]
mod corpus;
#[cfg(feature = "cli")]
mod coverage;
#[cfg(feature = "cli")]
mod render;
#[cfg(feature = "cli")]
mod workbench;

#[cfg(all(fuzzing, feature = "cli"))]
#[doc(hidden)]
pub mod fuzzing;

pub use analysis::{Analysis, Status};
pub use dictionary::Dictionary;
pub use linkbridge_core::error::{Error, ErrorKind};
pub use linkbridge_core::linkage::{Link, Linkage, Word};
pub use pipeline::{Linkages, Parser, ParserBuilder};
pub use rules::RuleSet;

#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::run;
