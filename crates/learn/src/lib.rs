//! Kübler's grammar learner: a fuzzy link grammar that is seeded from annotated sentences and grows on raw text.
//!
//! A [`Learner`] makes a grammar and saves it. [`Learned`] opens a saved one for the core parser.
//!
//! The paper is Sandra Kübler (1998), "Learning a Lexicalized Grammar for German", NeMLaP3/CoNLL98, pages 11-18. In
//! its terms, a disjunct's *membership* says from 0 to 1 how sure it is that a word may use it, and every link has a
//! *controller* and a *controlled* end. A word's *class* is its part of speech.
//!
//! This crate serves `linkbridge`, whose API is the stable one. Anything here may change in any release.

#![deny(missing_docs)]

mod annotation;
mod connector;
mod crossing;
mod disjunct;
mod grammar;
mod graph;
mod learned;
mod learner;
mod lexicon;
mod membership;
mod model;
mod offers;
mod parses;
mod seed;
mod store;
mod study;
mod tagger;
mod text;
mod tokens;

pub use annotation::Annotated;
pub use grammar::{DEFAULT_THRESHOLD, Scoring};
pub use learned::Learned;
pub use learner::{Learner, Seeding, Tally};
pub use membership::{borrowed_across_classes, borrowed_within_class, reinforced};
pub use text::Text;
