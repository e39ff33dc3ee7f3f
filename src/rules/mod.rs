//! Rule files, their patterns, and the tiny dictionary.
//!
//! A rule goes through three forms. It is text in a [`RuleSet`]. [`mod@file`] reads it into a
//! `WrittenRule`, whose names are still strings. [`bind`] looks those up in one dictionary, which
//! gives a [`bound::Rule`]. The [`matcher`] then runs its patterns over a fragment's [`haystack`].

mod bind;
mod bind_action;
pub(crate) mod bound;
mod bundled;
mod cache;
pub(crate) mod claim;
pub(crate) mod classes;
pub(crate) mod connector_pattern;
pub(crate) mod file;
#[cfg(test)]
mod fixture;
mod folder;
pub(crate) mod haystack;
mod lazy_answers;
#[cfg(feature = "cli")]
mod lint;
pub(crate) mod matcher;
mod named;
pub(crate) mod pattern;
pub(crate) mod roles;
#[cfg(feature = "cli")]
pub(crate) mod schema;
mod select;
mod set;
pub(crate) mod source;
mod span_check;
mod spelling;
mod support;
mod tiny;
mod triggers;
pub(crate) mod vocabulary;

pub use set::RuleSet;
