//! A linkage of one fragment, while it is being put together.

use crate::rules::bound::RuleId;
use linkbridge_core::cost::{self, Cost, UNIT};
use linkbridge_core::linkage::{Link, Linkage, Word};
use std::cmp::Reverse;
use std::mem;
use std::ops::Range;

/// The label between the words of a phrase that is taken as one, as in the core's idioms.
pub(super) const PHRASE_LABEL: &str = "_I";

/// What a word without links counts for in a ranking. It is more than any rule that could link it.
pub(super) const NULL_COST: Cost = 6 * UNIT;

#[derive(Clone, Debug, Default)]
pub(crate) struct Solution {
    /// In order. Their `start` and `end` count bytes of the fragment.
    pub words: Vec<Word>,
    pub links: Vec<Link>,
    /// Of disjuncts and rules together.
    pub cost: Cost,
    /// What the guide and the wishes add to that, for ranking only.
    pub bias: Cost,
    /// The part of that which comes from the fragment's wishes.
    pub wished: Cost,
    /// How many words have no link.
    pub nulls: usize,
    /// One for each use of a rule.
    pub rules: Vec<RuleId>,
    /// The sum of the tolls of those uses.
    pub toll: usize,
    /// The product of the numbers of linkages of its fragments, or 0 if nothing was parsed.
    pub count: u64,
    /// A line for each thing that the rules did.
    pub trace: Vec<String>,
}

/// A word that was not parsed, at these bytes of the fragment `text`.
pub(super) fn word_at(text: &str, bytes: Range<usize>) -> Word {
    let written = text.get(bytes.clone()).unwrap_or("");
    Word::plain(written, bytes.start, bytes.end)
}

/// A link that a rule makes between two words, given in either order.
pub(super) fn bridging_link(word: usize, other: usize, label: &str, rule: &str) -> Link {
    let connectors = [label.to_owned(), label.to_owned()];
    let mut link = Link::new(word.min(other), word.max(other), label.into(), connectors);
    link.rule = Some(rule.into());
    link
}

impl Solution {
    /// What solutions are compared by. Lower is better.
    pub(crate) fn rank(&self) -> Cost {
        let for_nulls = NULL_COST.saturating_mul(self.nulls as Cost);
        self.cost
            .saturating_add(self.bias)
            .saturating_add(for_nulls)
    }

    /// The words at these bytes of `text`, with no links yet.
    pub(super) fn unlinked(text: &str, words: &[Range<usize>]) -> Self {
        Self {
            words: words
                .iter()
                .map(|bytes| word_at(text, bytes.clone()))
                .collect(),
            ..Self::default()
        }
    }

    /// What is left of a sentence when a span takes all of it.
    pub(super) fn bare_walls() -> Self {
        let left = Word::of_entry("LEFT-WALL".into());
        let right = Word::of_entry("RIGHT-WALL".into());
        let link = Link::new(0, 1, "RW".into(), ["RW".into(), "RW".into()]);
        Self {
            words: vec![left, right],
            links: vec![link],
            ..Self::default()
        }
    }

    /// Puts the words and links of `other` in before the word `at`, and adds up all else.
    pub(super) fn splice(&mut self, at: usize, other: Self) {
        let added = other.words.len();
        self.renumber(|word| if word < at { word } else { word + added });
        self.words.splice(at..at, other.words);
        for mut link in other.links {
            link.left += at;
            link.right += at;
            self.links.push(link);
        }
        self.cost = self.cost.saturating_add(other.cost);
        self.bias = self.bias.saturating_add(other.bias);
        self.wished = self.wished.saturating_add(other.wished);
        self.nulls += other.nulls;
        self.toll += other.toll;
        self.count = self.count.max(1).saturating_mul(other.count.max(1));
        self.rules.extend(other.rules);
        self.trace.extend(other.trace);
    }

    /// Moves the ends of every link, and turns round those that then point backwards. The words stay as they are.
    pub(super) fn renumber(&mut self, new_index: impl Fn(usize) -> usize) {
        for link in &mut self.links {
            link.left = new_index(link.left);
            link.right = new_index(link.right);
            if link.left > link.right {
                mem::swap(&mut link.left, &mut link.right);
                link.connectors.reverse();
            }
        }
    }

    pub(super) fn is_linked(&self, word: usize) -> bool {
        self.links
            .iter()
            .any(|link| link.left == word || link.right == word)
    }

    /// Names `rule` on every link of `word`.
    pub(super) fn credit_links(&mut self, word: usize, rule: &str) {
        for link in &mut self.links {
            if link.left == word || link.right == word {
                link.rule = Some(rule.into());
            }
        }
    }

    /// For each word, the first word that it is connected with, by the links that pass `counts`.
    pub(super) fn components(&self, counts: impl Fn(&Link) -> bool) -> Vec<usize> {
        let mut firsts: Vec<usize> = (0..self.words.len()).collect();
        for link in self.links.iter().filter(|link| counts(link)) {
            let kept = firsts[link.left].min(firsts[link.right]);
            let merged = firsts[link.left].max(firsts[link.right]);
            for first in &mut firsts {
                if *first == merged {
                    *first = kept;
                }
            }
        }
        firsts
    }

    /// The finished linkage of the whole sentence `text`.
    pub(crate) fn into_linkage(mut self, text: &str) -> Linkage {
        for word in &mut self.words {
            word.text = text.get(word.start..word.end).unwrap_or("").into();
            word.start = scalars_before(text, word.start);
            word.end = scalars_before(text, word.end);
        }
        self.links
            .sort_by_key(|link| (link.left, Reverse(link.right)));
        let mut linkage = Linkage::new(self.words, self.links);
        linkage.cost = cost::to_f64(self.cost);
        linkage.null_count = self.nulls;
        linkage.measure_length();
        linkage
    }
}

/// A linkage counts Unicode scalar values, where a solution counts bytes.
fn scalars_before(text: &str, byte: usize) -> usize {
    text.get(..byte).map_or(0, |before| before.chars().count())
}

#[cfg(test)]
impl Solution {
    /// The words of `text`, parted by spaces, with links between these pairs of them.
    pub(super) fn sketch(text: &str, pairs: &[(usize, usize)]) -> Self {
        let mut solution = Self::default();
        let mut start = 0;
        for word in text.split(' ') {
            solution
                .words
                .push(word_at(text, start..start + word.len()));
            start += word.len() + 1;
        }
        for &(left, right) in pairs {
            let connectors = ["Xl".into(), "Xr".into()];
            solution
                .links
                .push(Link::new(left, right, "X".into(), connectors));
        }
        solution
    }

    pub(super) fn texts(&self) -> Vec<&str> {
        self.words.iter().map(|word| word.text.as_str()).collect()
    }

    pub(super) fn pairs(&self) -> Vec<(usize, usize)> {
        self.links
            .iter()
            .map(|link| (link.left, link.right))
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn splicing_shifts_links_and_adds_up_the_rest() {
        let mut outer = Solution {
            cost: 5,
            toll: 2,
            count: 3,
            rules: vec![RuleId::new(7)],
            trace: vec!["outer".into()],
            ..Solution::sketch("a b c d", &[(0, 1), (1, 2), (2, 3)])
        };
        let inner = Solution {
            cost: 20,
            toll: 3,
            count: 4,
            rules: vec![RuleId::new(1)],
            trace: vec!["inner".into()],
            ..Solution::sketch("x y z", &[(1, 2)])
        };
        outer.splice(2, inner);

        assert_eq!(outer.texts(), ["a", "b", "x", "y", "z", "c", "d"]);
        assert_eq!(outer.pairs(), [(0, 1), (1, 5), (5, 6), (3, 4)]);
        assert_eq!((outer.cost, outer.toll, outer.count), (25, 5, 12));
        assert_eq!(outer.rules, [RuleId::new(7), RuleId::new(1)]);
        assert_eq!(outer.trace, ["outer", "inner"]);

        outer.splice(0, Solution::sketch("unparsed", &[]));
        assert_eq!(outer.count, 12);
    }

    #[test]
    fn a_link_that_turns_round_swaps_its_connectors() {
        let mut solution = Solution::sketch("a b c", &[(0, 1), (1, 2)]);
        solution.renumber(|word| [1, 0, 2][word]);
        assert_eq!(solution.pairs(), [(0, 1), (0, 2)]);
        assert_eq!(solution.links[0].connectors, ["Xr", "Xl"]);
        assert_eq!(solution.links[1].connectors, ["Xl", "Xr"]);
    }

    #[test]
    fn components_follow_only_the_links_that_count() {
        let solution = Solution::sketch("a b c d e", &[(3, 4), (1, 4), (0, 2)]);
        assert_eq!(solution.components(|_| true), [0, 1, 0, 1, 1]);
        assert_eq!(solution.components(|link| link.left != 1), [0, 1, 0, 3, 3]);
    }

    #[test]
    fn a_linkage_counts_scalar_values_and_has_outer_links_first() {
        let text = "où ça va";
        let mut solution = Solution::sketch(text, &[(1, 2), (0, 1), (0, 2)]);
        solution.cost = 15_000;
        let linkage = solution.into_linkage(text);

        let spans = Vec::from_iter(linkage.words.iter().map(|word| word.start..word.end));
        assert_eq!(spans, [0..2, 3..5, 6..8]);
        let pairs = Vec::from_iter(linkage.links.iter().map(|link| (link.left, link.right)));
        assert_eq!(pairs, [(0, 2), (0, 1), (1, 2)]);
        assert_eq!((linkage.cost, linkage.length), (1.5, 1));
    }
}
