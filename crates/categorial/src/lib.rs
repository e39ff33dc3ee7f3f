//! Categorial grammars: Moreau's conversion of link grammars, and Watkinson and Manandhar's translation of treebanks.
//!
//! Both use one type of category and one chart parser.

pub mod category;
pub mod chart;
pub mod convert;
pub mod derivation;
pub mod lexicon;
mod notation;
mod reduce;
pub mod translate;

pub use reduce::Calculus;
