//! A linkage of one fragment, while it is being put together.

use crate::analysis::Analysis;
use crate::rules::bound::{BoundRules, RuleId};
use crate::tuning::NULL_COST;
use linkbridge_core::cost::{self, Cost};
use linkbridge_core::linkage::{Link, Linkage, Word};
use linkbridge_core::text::{ByteSpan, CharSpan, OffsetMap};
use std::cmp::Reverse;
use std::mem;

/// The label between the words of a phrase that is taken as one, as in the core's idioms.
pub(crate) const PHRASE_LABEL: &str = "_I";

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum WordKind {
    LeftWall,
    RightWall,
    Phantom,
    Written,
}

/// A word of a solution. Unlike a [`Word`] of a finished linkage, it counts bytes.
#[derive(Clone, Debug)]
pub(crate) struct SolvedWord {
    pub kind: WordKind,
    pub bytes: ByteSpan,
    pub entry: String,
}

impl SolvedWord {
    /// `word` has this index in its linkage.
    pub fn new(word: Word, index: usize, bytes: ByteSpan) -> Self {
        let kind = match word.is_wall() {
            true if index == 0 => WordKind::LeftWall,
            true => WordKind::RightWall,
            false if word.phantom => WordKind::Phantom,
            false => WordKind::Written,
        };
        let entry = word.entry;
        Self { kind, bytes, entry }
    }

    /// A word that was not parsed, at these bytes of `text`.
    pub fn plain(text: &str, bytes: ByteSpan) -> Self {
        Self {
            kind: WordKind::Written,
            bytes,
            entry: bytes.of(text).into(),
        }
    }

    pub fn is_wall(&self) -> bool {
        matches!(self.kind, WordKind::LeftWall | WordKind::RightWall)
    }
}

/// Where a rule has found its error.
#[derive(Clone, Debug)]
pub(crate) struct Sighting {
    pub rule: RuleId,
    pub bytes: ByteSpan,
    /// What the rule has read those bytes as.
    pub spelling: Option<String>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Solution {
    /// In the fragment's order.
    pub words: Vec<SolvedWord>,
    pub links: Vec<Link>,
    /// Of disjuncts and rules together.
    pub cost: Cost,
    /// What the guide adds to that, for ranking only.
    pub bias: Cost,
    /// How many words have no link.
    pub nulls: usize,
    /// One for each use of a rule.
    pub rules: Vec<RuleId>,
    /// The errors that those uses show.
    pub sightings: Vec<Sighting>,
    /// The sum of the edit counts of those uses.
    pub edits: usize,
    /// The product of the numbers of linkages of its fragments, or 0 if nothing was parsed.
    pub count: u64,
    /// A line for each thing that the rules did.
    pub trace: Vec<String>,
}

/// A link that a rule makes between two words, given in either order.
pub(crate) fn bridging_link(word: usize, other: usize, label: &str, rule: &str) -> Link {
    let connectors = [label.to_owned(), label.to_owned()];
    let mut link = Link::new(word.min(other), word.max(other), label.into(), connectors);
    link.rule = Some(rule.into());
    link
}

impl Solution {
    /// Its cost, with the guide's bias and a charge for each null word. Lower is better.
    pub fn rank(&self) -> Cost {
        let for_nulls = NULL_COST.saturating_mul(self.nulls as Cost);
        self.cost
            .saturating_add(self.bias)
            .saturating_add(for_nulls)
    }

    /// The words at these bytes of `text`, with no links yet.
    pub fn unlinked(text: &str, words: &[ByteSpan]) -> Self {
        let mut solution = Self::default();
        for &bytes in words {
            solution.words.push(SolvedWord::plain(text, bytes));
        }
        solution
    }

    /// What is left of the sentence `text` when a span takes all of it.
    pub fn bare_walls(text: &str) -> Self {
        let left = Word::of_entry("LEFT-WALL".into());
        let right = Word::of_entry("RIGHT-WALL".into());
        let link = Link::new(0, 1, "RW".into(), ["RW".into(), "RW".into()]);
        Self {
            words: vec![
                SolvedWord::new(left, 0, ByteSpan::at(0)),
                SolvedWord::new(right, 1, ByteSpan::at(text.len())),
            ],
            links: vec![link],
            ..Self::default()
        }
    }

    /// The words and links of a finished linkage of `text`.
    pub fn of_linkage(linkage: &Linkage, text: &str) -> Self {
        let offsets = OffsetMap::new(text);
        let mut solution = Self::default();
        for (index, word) in linkage.words.iter().enumerate() {
            let bytes = offsets.bytes(CharSpan::new(word.start, word.end));
            let word = SolvedWord::new(word.clone(), index, bytes);
            solution.words.push(word);
        }
        solution.links.clone_from(&linkage.links);
        solution
    }

    /// Puts the words and links of `other` in before the word `at`, and adds up all else.
    pub fn splice(&mut self, at: usize, other: Self) {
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
        self.nulls += other.nulls;
        self.edits += other.edits;
        self.count = self.count.max(1).saturating_mul(other.count.max(1));
        self.rules.extend(other.rules);
        self.sightings.extend(other.sightings);
        self.trace.extend(other.trace);
    }

    /// Moves the ends of every link, and turns round those that then point backwards. The words stay as they are.
    pub fn renumber(&mut self, new_index: impl Fn(usize) -> usize) {
        for link in &mut self.links {
            link.left = new_index(link.left);
            link.right = new_index(link.right);
            if link.left > link.right {
                mem::swap(&mut link.left, &mut link.right);
                link.connectors.reverse();
            }
        }
    }

    pub fn is_linked(&self, word: usize) -> bool {
        self.links
            .iter()
            .any(|link| link.left == word || link.right == word)
    }

    /// Names `rule` on every link of `word`.
    pub fn credit_links(&mut self, word: usize, rule: &str) {
        for link in &mut self.links {
            if link.left == word || link.right == word {
                link.rule = Some(rule.into());
            }
        }
    }

    /// For each word, the first word that it is connected with, by the links that pass `counts`.
    pub fn components(&self, counts: impl Fn(&Link) -> bool) -> Vec<usize> {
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

    /// The name of each rule that it uses, once.
    pub fn rule_names(&self, rules: &BoundRules) -> Vec<String> {
        let mut names: Vec<String> = Vec::new();
        for &rule in &self.rules {
            let name = rules.rules[rule].name();
            if !names.iter().any(|known| known == name) {
                names.push(name.into());
            }
        }
        names
    }

    /// The analysis of the whole sentence `text`.
    pub fn into_analysis(mut self, text: &str, rules: &BoundRules) -> Analysis {
        let names = self.rule_names(rules);
        let mut trace = mem::take(&mut self.trace);
        if names.is_empty() {
            trace.clear();
        }
        let count = self.count.max(1);
        Analysis {
            rules: names,
            trace,
            ..Analysis::found(text, self.into_linkage(text), count)
        }
    }

    /// The finished linkage of the whole sentence `text`.
    pub fn into_linkage(mut self, text: &str) -> Linkage {
        let offsets = OffsetMap::new(text);
        let mut words = Vec::with_capacity(self.words.len());
        for solved in self.words {
            let characters = offsets.characters(solved.bytes);
            let mut word = Word::of_entry(solved.entry);
            word.text = solved.bytes.of(text).into();
            word.start = characters.start;
            word.end = characters.end;
            word.phantom = solved.kind == WordKind::Phantom;
            words.push(word);
        }
        self.links
            .sort_by_key(|link| (link.left, Reverse(link.right)));
        let mut linkage = Linkage::new(words, self.links);
        linkage.cost = cost::to_f64(self.cost);
        linkage.null_count = self.nulls;
        linkage.measure_length();
        linkage
    }
}

#[cfg(test)]
impl Solution {
    /// The words of `text`, parted by spaces, with links between these pairs of them.
    pub fn sketch(text: &str, pairs: &[(usize, usize)]) -> Self {
        let mut solution = Self::default();
        let mut start = 0;
        for word in text.split(' ') {
            solution.words.push(SolvedWord::plain(
                text,
                ByteSpan::new(start, start + word.len()),
            ));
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

    pub fn texts(&self) -> Vec<&str> {
        self.words.iter().map(|word| word.entry.as_str()).collect()
    }

    pub fn pairs(&self) -> Vec<(usize, usize)> {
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
            edits: 2,
            count: 3,
            rules: vec![RuleId::new(7)],
            trace: vec!["outer".into()],
            ..Solution::sketch("a b c d", &[(0, 1), (1, 2), (2, 3)])
        };
        let inner = Solution {
            cost: 20,
            edits: 3,
            count: 4,
            rules: vec![RuleId::new(1)],
            trace: vec!["inner".into()],
            ..Solution::sketch("x y z", &[(1, 2)])
        };
        outer.splice(2, inner);

        assert_eq!(outer.texts(), ["a", "b", "x", "y", "z", "c", "d"]);
        assert_eq!(outer.pairs(), [(0, 1), (1, 5), (5, 6), (3, 4)]);
        assert_eq!((outer.cost, outer.edits, outer.count), (25, 5, 12));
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
