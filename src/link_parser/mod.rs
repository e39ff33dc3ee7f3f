//! link-parser's options and layouts, for programs that stand in for it or for its bindings.
//!
//! ```
//! use linkbridge::Dictionary;
//! use linkbridge::link_parser::{LinkParser, Settings, TreeStyle};
//!
//! let parser = LinkParser::new(&Dictionary::starter(), Settings::default())?;
//! let outcome = parser.parse("The train left.");
//! let printout = &outcome.linkages[0];
//! assert!(printout.cost_vector().starts_with("UNUSED=0"));
//! assert!(printout.tree(TreeStyle::OneLine).is_some());
//! # Ok::<(), linkbridge::Error>(())
//! ```

mod connectors;
mod disjuncts;
mod link_list;
mod morphemes;
mod postscript;
mod printout;
mod search;
mod trees;

pub use printout::Printout;
pub use search::{LinkParser, Outcome, Settings};
pub use trees::TreeStyle;
