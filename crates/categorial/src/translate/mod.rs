//! Watkinson and Manandhar's translation: from Penn-style trees to AB derivations and a lexicon.
//!
//! A tree goes through `prepare`, `mark`, `infer` and `assign`, which `tree` calls in turn. Then
//! `treebank` gathers the translations, `report` measures them, and `tables` prints the figures.

mod assign;
mod infer;
mod mark;
mod method;
mod node;
mod prepare;
mod report;
mod rules;
mod tables;
mod translator;
mod tree;
mod treebank;

pub use method::Method;
pub use prepare::Preparation;
pub use report::Report;
pub use rules::Rules;
pub use tables::summary;
pub use translator::{Progress, Record, Translator, Treebanks};
pub use tree::{Translation, translate};
