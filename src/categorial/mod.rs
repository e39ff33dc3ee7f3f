//! Categorial grammars: Moreau's conversion of link grammars, and Watkinson and Manandhar's translation of treebanks.
//!
//! Both use one type of category and one chart parser.

pub(crate) mod category;
pub(crate) mod chart;
pub(crate) mod convert;
pub(crate) mod derivation;
pub(crate) mod lexicon;
mod notation;
mod reduce;
pub(crate) mod translate;

pub(crate) use reduce::Calculus;
