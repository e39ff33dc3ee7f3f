//! Scores links against gold dependency trees.
//!
//! Two content words are proposed as an arc if they are linked directly or through function words alone, so
//! that the two schemes' different choices of head cost little.

use linkbridge_core::linkage::{Linkage, Word};
use linkbridge_core::treebank::GoldWord;
use serde::{Serialize, Serializer};
use std::collections::BTreeSet;

const FUNCTION_TAGS: [&str; 7] = ["ADP", "AUX", "CCONJ", "SCONJ", "PART", "DET", "PUNCT"];

/// Counts of arcs, over any number of sentences. It serialises as its F1.
#[derive(Clone, Debug, Default)]
pub(super) struct Attachment {
    right: usize,
    proposed: usize,
    wanted: usize,
}

impl Attachment {
    pub(super) fn is_empty(&self) -> bool {
        self.wanted == 0
    }

    pub(super) fn add(&mut self, linkage: Option<&Linkage>, gold: &[GoldWord]) {
        let wanted = gold_arcs(gold);
        self.wanted += wanted.len();
        if let Some(linkage) = linkage {
            let proposed = proposed_arcs(linkage, gold);
            self.proposed += proposed.len();
            self.right += proposed.intersection(&wanted).count();
        }
    }

    /// As a percentage, to one decimal.
    pub(super) fn f1(&self) -> f64 {
        let all = (self.proposed + self.wanted).max(1);
        let thousandths = (2 * self.right) as f64 * 1000.0 / all as f64;
        thousandths.round() / 10.0
    }
}

impl Serialize for Attachment {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_f64(self.f1())
    }
}

/// Two gold words, by their indices from 0, with no direction.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Pair {
    earlier: usize,
    later: usize,
}

impl Pair {
    fn new(one: usize, other: usize) -> Self {
        Self {
            earlier: one.min(other),
            later: one.max(other),
        }
    }
}

fn is_content(word: &GoldWord) -> bool {
    !FUNCTION_TAGS.contains(&word.tag.as_str())
}

fn gold_arcs(gold: &[GoldWord]) -> BTreeSet<Pair> {
    let mut arcs = BTreeSet::new();
    for (index, word) in gold.iter().enumerate() {
        // Heads count from 1, and the root's is 0.
        let Some(head) = word.head.checked_sub(1) else {
            continue;
        };
        if is_content(word) && gold.get(head).is_some_and(is_content) {
            arcs.insert(Pair::new(index, head));
        }
    }
    arcs
}

fn proposed_arcs(linkage: &Linkage, gold: &[GoldWord]) -> BTreeSet<Pair> {
    let neighbours = linked_neighbours(linkage, gold);
    let mut arcs = BTreeSet::new();
    for (start, word) in gold.iter().enumerate() {
        if is_content(word) {
            for reached in nearest_content_words(start, &neighbours, gold) {
                arcs.insert(Pair::new(start, reached));
            }
        }
    }
    arcs
}

/// For each gold word, the gold words that the linkage links it to.
fn linked_neighbours(linkage: &Linkage, gold: &[GoldWord]) -> Vec<Vec<usize>> {
    let mut neighbours = vec![Vec::new(); gold.len()];
    for link in &linkage.links {
        if let Some(left) = gold_word_at(&linkage.words[link.left], gold)
            && let Some(right) = gold_word_at(&linkage.words[link.right], gold)
        {
            neighbours[left].push(right);
            neighbours[right].push(left);
        }
    }
    neighbours
}

/// A token may overlap several gold words. It stands for the last content word among them, or else the first word.
fn gold_word_at(token: &Word, gold: &[GoldWord]) -> Option<usize> {
    let mut chosen = None;
    for (index, word) in gold.iter().enumerate() {
        let overlaps = word.span.start < token.end && token.start < word.span.end;
        if overlaps && (chosen.is_none() || is_content(word)) {
            chosen = Some(index);
        }
    }
    chosen
}

/// The content words that can be reached from `start` by passing through function words alone.
fn nearest_content_words(start: usize, neighbours: &[Vec<usize>], gold: &[GoldWord]) -> Vec<usize> {
    let mut reached = Vec::new();
    let mut seen = BTreeSet::from([start]);
    let mut pending = vec![start];
    while let Some(word) = pending.pop() {
        for &next in &neighbours[word] {
            if !seen.insert(next) {
                continue;
            }
            if is_content(&gold[next]) {
                reached.push(next);
            } else {
                pending.push(next);
            }
        }
    }
    reached
}
