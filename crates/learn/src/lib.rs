//! Kübler's grammar learner: a fuzzy link grammar that is seeded from annotated sentences and grows on raw text.
//!
//! This crate serves `linkbridge`, whose API is the stable one. Anything here may change in any release.

pub mod annotation;
pub mod brill;
mod crossing;
mod disjunct;
pub mod grammar;
pub mod learned;
pub mod learner;
pub mod lexicon;
mod model;
pub mod offers;
pub mod store;
mod tagger;
pub mod words;
