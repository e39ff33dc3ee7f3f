//! The names that a treebank uses: word classes, tags and relations.

use serde::{Deserialize, Serialize};

/// A treebank with more names than this in one column has something else in it.
pub(crate) const MAX_LABELS: usize = 2000;

/// Names, numbered in the order in which they were met.
#[derive(Clone, Default, Serialize, Deserialize)]
pub(crate) struct Labels(Vec<String>);

impl Labels {
    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn name(&self, number: usize) -> &str {
        &self.0[number]
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(String::as_str)
    }

    pub fn number(&self, name: &str) -> Option<usize> {
        self.0.iter().position(|known| known == name)
    }

    pub fn add(&mut self, name: &str) {
        if self.len() < MAX_LABELS && self.number(name).is_none() {
            self.0.push(name.into());
        }
    }
}

/// The three sets of names that the network chooses from.
#[derive(Clone, Default, Serialize, Deserialize)]
pub(crate) struct Scheme {
    /// Universal word classes, such as `NOUN`.
    pub classes: Labels,
    /// The treebank's own tags, such as `NNS`.
    pub tags: Labels,
    pub relations: Labels,
}
