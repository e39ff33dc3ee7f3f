//! Measures how much of a corpus a parser covers, and what changed between two runs.
//!
//! An [`Outcome`] is one sentence, parsed without rules and with them. [`Coverage`], [`Run`] and [`HtmlReport`] each
//! gather outcomes, so one pass over a corpus can feed all three.
//!
//! ```
//! use linkbridge::corpus::Sentence;
//! use linkbridge::coverage::{Coverage, Outcome};
//! use linkbridge::{Dictionary, Parser};
//!
//! let parser = Parser::new(&Dictionary::starter())?;
//! let mut coverage = Coverage::new(&parser);
//! for text in ["The train left.", "Left the the."] {
//!     coverage.add(&Outcome::new(&parser, Sentence::new(text)));
//! }
//! assert_eq!(coverage.core().percent_complete(), 50.0);
//! # Ok::<(), linkbridge::Error>(())
//! ```

mod answer;
mod attachment;
mod chart;
mod comparison;
mod correctness;
mod division;
#[cfg(feature = "cli")]
pub(crate) mod examples;
pub(crate) mod html;
mod html_report;
mod links;
pub(crate) mod mine;
#[cfg(feature = "cli")]
pub(crate) mod misparsed;
mod outcome;
mod print;
mod record;
mod report;
mod run;
mod sample_failures;
mod share;
#[cfg(feature = "cli")]
pub(crate) mod suggest;
mod tally;
mod trees;
mod unknown_words;
#[cfg(feature = "cli")]
pub(crate) mod usages;

pub use comparison::{Comparison, Difference};
pub use division::Division;
pub use html_report::HtmlReport;
pub use outcome::{Outcome, outcomes};
pub use report::{Coverage, RuleUse};
pub use run::Run;
pub use share::Share;
pub use tally::Tally;

#[cfg(feature = "cli")]
pub(crate) use print::TextReport;
#[cfg(feature = "cli")]
pub(crate) use record::Record;
#[cfg(feature = "cli")]
pub(crate) use unknown_words::UnknownWords;
