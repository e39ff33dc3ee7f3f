//! What one method made of many trees: their lexicon, and what went wrong.

use super::method::Method;
use super::tree::Translation;
use crate::calculus::Calculus;
use crate::lexicon::{heading, words_line};
use serde::Serialize;
use std::collections::BTreeMap;

/// A clash, or the reason why a tree stayed untranslated.
#[derive(Serialize)]
pub(super) struct Finding {
    pub(super) line: usize,
    text: String,
    pub(super) cause: String,
}

/// How often each category occurs, by its spelling.
pub(super) type CategoryCounts = BTreeMap<String, usize>;

pub(super) struct Treebank {
    pub(super) method: Method,
    /// The trees that the preparation kept.
    pub(super) kept: usize,
    pub(super) left_out: usize,
    pub(super) malformed: usize,
    /// For each word, how often it has each category.
    pub(super) lexicon: BTreeMap<String, CategoryCounts>,
    pub(super) clashes: Vec<Finding>,
    pub(super) untranslated: Vec<Finding>,
}

impl Treebank {
    pub(super) fn new(method: Method) -> Self {
        Self {
            method,
            kept: 0,
            left_out: 0,
            malformed: 0,
            lexicon: BTreeMap::new(),
            clashes: Vec::new(),
            untranslated: Vec::new(),
        }
    }

    /// `line` is where the tree starts in its file.
    pub(super) fn add(&mut self, translation: Translation, line: usize) {
        let Translation { outcome, clashes } = translation;
        self.kept += 1;
        for cause in clashes {
            let text = outcome.text.clone();
            self.clashes.push(Finding { line, text, cause });
        }
        match outcome.derivation {
            Ok(derivation) => {
                for leaf in derivation.leaves() {
                    let counts = self.lexicon.entry(leaf.word.into()).or_default();
                    let category = outcome.categories.spelt(leaf.category);
                    *counts.entry(category).or_default() += 1;
                }
            }
            Err(cause) => {
                let text = outcome.text;
                self.untranslated.push(Finding { line, text, cause });
            }
        }
    }

    pub(super) fn translated(&self) -> usize {
        self.kept - self.untranslated.len()
    }

    /// The number of distinct pairs of a word and a category.
    pub(super) fn lexicon_size(&self) -> usize {
        self.lexicon.values().map(CategoryCounts::len).sum()
    }

    /// Over all words.
    pub(super) fn category_counts(&self) -> CategoryCounts {
        let mut totals = CategoryCounts::new();
        for counts in self.lexicon.values() {
            for (category, count) in counts {
                *totals.entry(category.clone()).or_default() += count;
            }
        }
        totals
    }

    pub(super) fn lexicon_file(&self) -> String {
        let mut file = heading(Calculus::Ab);
        for (word, counts) in &self.lexicon {
            file += &words_line(word);
            for (category, count) in counts {
                file += &format!("  {category}\t{count}\n");
            }
        }
        file
    }
}
