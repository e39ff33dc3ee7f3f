//! A complete linkage of one fragment, while it is being put together.

use crate::rules::bound::RuleId;
use linkbridge_core::cost::Cost;
use linkbridge_core::linkage::{Link, Linkage, Word};
use std::ops::Range;

/// The label between the words of a phrase that is taken as one, as in the core's idioms.
pub(super) const PHRASE_LABEL: &str = "_I";

#[derive(Clone, Debug, Default)]
pub(crate) struct Solution {
    /// In order. Their `start` and `end` count bytes of the fragment.
    pub words: Vec<Word>,
    pub links: Vec<Link>,
    /// Of disjuncts and rules together.
    pub cost: Cost,
    pub rules: Vec<RuleId>,
    /// The sum of the rules' tolls: see [`super::toll`].
    pub toll: usize,
    pub count: u64,
    pub trace: Vec<String>,
}

pub(super) fn word_at(text: &str, span: Range<usize>) -> Word {
    let written = text.get(span.clone()).unwrap_or("");
    Word::plain(written, span.start, span.end)
}

pub(super) fn bridge(a: usize, b: usize, label: &str, rule: &str) -> Link {
    let connectors = [label.to_owned(), label.to_owned()];
    let mut link = Link::new(a.min(b), a.max(b), label.into(), connectors);
    link.rule = Some(rule.into());
    link
}

impl Solution {
    /// Puts the words and links of `other` in before the word `at`.
    pub(super) fn splice(&mut self, at: usize, other: Self) {
        self.renumber(|word| {
            if word < at {
                word
            } else {
                word + other.words.len()
            }
        });
        self.words.splice(at..at, other.words);
        for mut link in other.links {
            link.left += at;
            link.right += at;
            self.links.push(link);
        }
        self.cost = self.cost.saturating_add(other.cost);
        self.toll += other.toll;
        self.count = self.count.max(1).saturating_mul(other.count.max(1));
        self.rules.extend(other.rules);
        self.trace.extend(other.trace);
    }

    pub(super) fn renumber(&mut self, new_index: impl Fn(usize) -> usize) {
        for link in &mut self.links {
            (link.left, link.right) = (new_index(link.left), new_index(link.right));
            if link.left > link.right {
                std::mem::swap(&mut link.left, &mut link.right);
                link.connectors.reverse();
            }
        }
    }

    /// For each word, the first word that it is connected with, by the links that pass `counts`.
    pub(super) fn components(&self, counts: impl Fn(&Link) -> bool) -> Vec<usize> {
        let mut first: Vec<usize> = (0..self.words.len()).collect();
        for link in self.links.iter().filter(|link| counts(link)) {
            let (a, b) = (first[link.left], first[link.right]);
            first
                .iter_mut()
                .filter(|first| **first == a.max(b))
                .for_each(|first| *first = a.min(b));
        }
        first
    }

    /// The finished linkage of the whole sentence `text`.
    pub(crate) fn into_linkage(mut self, text: &str) -> Linkage {
        let scalars = |byte: usize| text.get(..byte).map_or(0, |before| before.chars().count());
        for word in &mut self.words {
            word.text = text.get(word.start..word.end).unwrap_or("").into();
            (word.start, word.end) = (scalars(word.start), scalars(word.end));
        }
        self.links
            .sort_by_key(|link| (link.left, std::cmp::Reverse(link.right)));
        let mut linkage = Linkage::new(self.words, self.links);
        linkage.cost = linkbridge_core::cost::to_f64(self.cost);
        linkage.measure_length();
        linkage
    }
}
