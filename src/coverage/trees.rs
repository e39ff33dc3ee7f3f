//! How well dependency trees agree with a treebank's, as the scorer of the CoNLL 2018 shared task counts it.

use crate::tree::DependencyTree;
use linkbridge_core::text::table::percent;
use linkbridge_core::treebank::{GoldWord, universal};

/// Counts of words. Two trees may cut a sentence differently, so each figure is an F1.
#[derive(Clone, Debug, Default)]
pub(super) struct TreeScores {
    /// The words of both sides together.
    words: usize,
    with_head: usize,
    with_relation: usize,
}

impl TreeScores {
    pub fn add(&mut self, tree: &DependencyTree, gold: &[GoldWord]) {
        self.words += tree.words.len() + gold.len();
        let partners = partners(tree, gold);
        for (word, partner) in tree.words.iter().zip(&partners[1..]) {
            let Some(number) = partner else { continue };
            let wanted = &gold[number - 1];
            if partners[word.head] == Some(wanted.head) {
                self.with_head += 1;
                // Subtypes do not count.
                let has_relation = universal(&word.relation) == universal(&wanted.relation);
                self.with_relation += usize::from(has_relation);
            }
        }
    }

    pub fn uas(&self) -> f64 {
        percent(2 * self.with_head, self.words)
    }

    pub fn las(&self) -> f64 {
        percent(2 * self.with_relation, self.words)
    }
}

/// For the root and then each word of the tree, the number of the same word in the treebank.
fn partners(tree: &DependencyTree, gold: &[GoldWord]) -> Vec<Option<usize>> {
    let mut partners = vec![Some(0)];
    let mut next = 0;
    for word in &tree.words {
        let found = gold[next..].iter().position(|wanted| {
            // The words of a contraction are told apart by their spelling.
            let is_inside = word.start <= wanted.span.start && wanted.span.end <= word.end;
            wanted.span == (word.start..word.end) || (is_inside && wanted.form == word.form)
        });
        if let Some(passed) = found {
            next += passed + 1;
        }
        partners.push(found.map(|_| next));
    }
    partners
}
