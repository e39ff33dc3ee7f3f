//! Scores links against gold dependency trees.
//!
//! Two content words are proposed as an arc if they are linked directly or through function words alone, so
//! that the two schemes' different choices of head cost little.

use crate::corpus::GoldWord;
use linkbridge_core::linkage::{Linkage, Word};
use std::collections::BTreeSet;

const FUNCTION_TAGS: [&str; 7] = ["ADP", "AUX", "CCONJ", "SCONJ", "PART", "DET", "PUNCT"];

#[derive(Default)]
pub(crate) struct Attachment {
    right: usize,
    proposed: usize,
    wanted: usize,
}

impl serde::Serialize for Attachment {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_f64(self.f1())
    }
}

impl Attachment {
    pub(super) fn is_empty(&self) -> bool {
        self.wanted == 0
    }

    pub(super) fn add(&mut self, linkage: Option<&Linkage>, gold: &[GoldWord]) {
        let is_content = |word: usize| {
            gold.get(word)
                .is_some_and(|word| !FUNCTION_TAGS.contains(&word.tag.as_str()))
        };
        let arc = |a: usize, b: usize| (a.min(b), a.max(b));
        let content = || (0..gold.len()).filter(|&word| is_content(word));
        let wanted: BTreeSet<_> = content()
            .filter_map(|word| {
                Some(arc(
                    word,
                    gold[word]
                        .head
                        .checked_sub(1)
                        .filter(|&head| is_content(head))?,
                ))
            })
            .collect();

        let owner = |word: &Word| {
            let mut overlapping = (0..gold.len()).filter(|&index| {
                gold[index].span.start < word.end && word.start < gold[index].span.end
            });
            overlapping
                .clone()
                .rfind(|&index| is_content(index))
                .or_else(|| overlapping.next())
        };
        let mut neighbours = vec![Vec::new(); gold.len()];
        for (linkage, link) in linkage
            .iter()
            .flat_map(|linkage| linkage.links.iter().map(move |link| (linkage, link)))
        {
            if let (Some(a), Some(b)) = (
                owner(&linkage.words[link.left]),
                owner(&linkage.words[link.right]),
            ) {
                neighbours[a].push(b);
                neighbours[b].push(a);
            }
        }
        let mut proposed = BTreeSet::new();
        for start in content() {
            let (mut seen, mut pending) = (BTreeSet::from([start]), vec![start]);
            while let Some(word) = pending.pop() {
                for &next in neighbours[word].iter().filter(|&&next| seen.insert(next)) {
                    if is_content(next) {
                        proposed.insert(arc(start, next));
                    } else {
                        pending.push(next);
                    }
                }
            }
        }
        self.right += proposed.intersection(&wanted).count();
        self.proposed += proposed.len();
        self.wanted += wanted.len();
    }

    /// As a percentage, to one decimal.
    pub(super) fn f1(&self) -> f64 {
        (self.right as f64 * 2000.0 / (self.proposed + self.wanted).max(1) as f64).round() / 10.0
    }
}
