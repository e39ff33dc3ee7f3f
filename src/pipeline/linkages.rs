//! The linkages of a sentence, one at a time.

use linkbridge_core::input::Input;
use linkbridge_core::linkage::Linkage;
use linkbridge_core::parser::{Budget, Search};
use rustc_hash::FxHashSet;
use std::collections::VecDeque;
use std::hash::Hash;
use xxhash_rust::xxh3::Xxh3Default;

/// Of a sentence that needed rules, no more linkages are sought than this.
const MOST_WITH_RULES: usize = 1024;

/// The valid linkages of a sentence, best first, each found when it is asked for.
///
/// All have the same null count. Those of a sentence that needed rules split it in the same places as the best,
/// and there are at most 1,024 of them.
pub struct Linkages<'p> {
    pub(super) input: Input,
    /// The best, until it has been returned.
    pub(super) first: Option<Linkage>,
    pub(super) later: Later<'p>,
}

/// Finds the linkages after the best.
pub(super) enum Later<'p> {
    Nothing,
    /// Each linkage gets the budget afresh.
    Core(Box<Search<'p>>, Budget),
    Ruled(Batches<'p>),
}

/// Gives the first so many linkages of a text.
type FindFirst<'p> = Box<dyn Fn(&str, usize) -> Vec<Linkage> + Send + Sync + 'p>;

/// Fragments are joined all at once, so their linkages come in batches, each four times as large as the last.
pub(super) struct Batches<'p> {
    find_first: FindFirst<'p>,
    size: usize,
    /// No batch is sought after one of this size.
    largest: usize,
    /// Found, and not yet returned.
    waiting: VecDeque<Linkage>,
    /// The fingerprints of all that were found.
    seen: FxHashSet<u128>,
}

impl<'p> Batches<'p> {
    pub(super) fn after(best: &Linkage, uses_rules: bool, find_first: FindFirst<'p>) -> Self {
        Self {
            find_first,
            size: 4,
            largest: if uses_rules {
                MOST_WITH_RULES
            } else {
                usize::MAX
            },
            waiting: VecDeque::new(),
            seen: FxHashSet::from_iter([fingerprint(best)]),
        }
    }

    fn next(&mut self, text: &str) -> Option<Linkage> {
        while self.waiting.is_empty() && self.size < self.largest {
            self.size = self.size.saturating_mul(4);
            let batch = (self.find_first)(text, self.size);
            if batch.len() < self.size {
                self.size = self.largest;
            }
            for linkage in batch {
                // Each batch repeats the last, and two rules may give a word the same links.
                if self.seen.insert(fingerprint(&linkage)) {
                    self.waiting.push_back(linkage);
                }
            }
        }
        self.waiting.pop_front()
    }
}

/// A hash of what a reader sees of a linkage.
fn fingerprint(linkage: &Linkage) -> u128 {
    let mut hasher = Xxh3Default::new();
    for word in &linkage.words {
        word.entry.hash(&mut hasher);
    }
    for link in &linkage.links {
        (link.left, link.right, &link.label).hash(&mut hasher);
    }
    hasher.digest128()
}

impl Iterator for Linkages<'_> {
    type Item = Linkage;

    fn next(&mut self) -> Option<Linkage> {
        if let Some(first) = self.first.take() {
            return Some(first);
        }
        let text = self.input.text();
        let next = match &mut self.later {
            Later::Nothing => None,
            Later::Core(search, allowance) => {
                let mut budget = *allowance;
                search
                    .next(text, &mut budget)
                    .ok()
                    .flatten()
                    .map(|parse| parse.linkage)
            }
            Later::Ruled(batches) => batches.next(text),
        };
        if next.is_none() {
            self.later = Later::Nothing;
        }
        Some(self.input.restored(next?))
    }
}
