//! The coverage of a part of a corpus.

use super::outcome::Outcome;
use serde::Serialize;

/// How many sentences of some part of a corpus parse completely.
#[derive(Clone, Debug, Serialize)]
pub struct Share {
    pub(super) name: String,
    pub(super) sentences: usize,
    pub(super) core: usize,
    pub(super) rules: usize,
}

impl Share {
    pub(super) fn named(name: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            sentences: 0,
            core: 0,
            rules: 0,
        }
    }

    pub(super) fn add(&mut self, outcome: &Outcome) {
        self.sentences += 1;
        if outcome.core().is_complete() {
            self.core += 1;
        }
        // A sentence that is meant to be rejected has been, if its error is found.
        let ruled = outcome.with_rules();
        if ruled.is_accepted() || (ruled.is_complete() && !outcome.sentence().is_starred()) {
            self.rules += 1;
        }
    }

    /// Which part it is: a file's name, or a band of lengths such as `6-10`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// How many sentences it has.
    pub fn sentences(&self) -> usize {
        self.sentences
    }

    /// How many of them the core parses completely.
    pub fn complete_in_core(&self) -> usize {
        self.core
    }

    /// How many of them are complete with rules.
    pub fn complete_with_rules(&self) -> usize {
        self.rules
    }
}
