//! Says why a sentence fails or is misparsed, and writes the rules that would mend it.
//!
//! ```
//! use linkbridge::why::Investigator;
//! use linkbridge::{Dictionary, Parser, RuleSet};
//!
//! let dictionary = Dictionary::find_or_install("en", |notice| eprintln!("{notice}"))?;
//! let investigator = Investigator::new(Parser::builder(&dictionary).rules(RuleSet::empty()))?;
//! let sentence = "Put the dish in oven.";
//! let diagnosis = investigator.diagnose(sentence)?;
//!
//! let rules = RuleSet::empty().with_rules("mine.toml", &diagnosis.repairs[0].rule);
//! let parser = Parser::builder(&dictionary).rules(rules).build()?;
//! assert!(parser.parse(sentence).is_complete());
//! # Ok::<(), linkbridge::Error>(())
//! ```
//!
//! Many small rules are proposed from the guide's view of the sentence. They compete as the bundled rules do, and
//! the winners are written out as generally as they can be. Each repair is then loaded and tried as a user would.

#[cfg(feature = "cli")]
mod alternative;
mod clashes;
mod diagnosis;
mod draft_parser;
mod english;
mod insertions;
mod investigator;
mod passage;
mod preference;
mod proposal;
mod proposing;
mod readings;
mod request;
mod splits;
mod wanted;

pub use diagnosis::{Blamed, Clash, Diagnosis, Repair};
pub use investigator::Investigator;
