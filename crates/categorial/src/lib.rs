//! Categorial grammars: Moreau's conversion of link grammars, and Watkinson and Manandhar's
//! translation of treebanks. Both use one type of category and one chart parser.
//!
//! A [`Converter`] parses with a link grammar, or exports it as a lexicon. A [`Translator`] makes a
//! lexicon from trees. A [`LexiconParser`] parses with either kind of lexicon.
//!
//! This crate serves `linkbridge`, whose API is the stable one. Anything here may change in any
//! release.

#![deny(missing_docs)]

mod ab;
mod calculus;
mod category;
mod chart;
mod convert;
mod derivation;
mod lexicon;
mod notation;
mod reduce;
mod side;
mod translate;

pub use calculus::{Calculus, CalculusChoice, Cycles, System};
pub use convert::{Converter, Selection, Words, adapt_expressions};
pub use derivation::Outcome;
pub use lexicon::LexiconParser;
pub use translate::{
    Method, Preparation, Progress, Record, Report, Rules, Translation, Translator, Treebanks,
    summary, translate,
};
