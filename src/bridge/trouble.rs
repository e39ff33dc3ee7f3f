//! Where a solution falls short: the places at which a rule might do better.

use super::fragment::Fragment;
use super::solution::Solution;
use super::wishes::Spot;
use crate::rules::bound::{Action, Rule};
use linkbridge_core::cost::{Cost, UNIT};
use linkbridge_core::linkage::Word;
use std::ops::Range;

/// A link on which the guide puts more than this is probably wrong.
const DOUBTFUL_LINK: Cost = 2 * UNIT;

/// Two words that should be linked and are not, or that are and should not be, each by its first byte in the
/// sentence. The wall has none.
type Pair = [Option<usize>; 2];

#[derive(Clone, Default)]
pub(super) struct Troubles {
    pairs: Vec<Pair>,
    /// The first bytes of the words that have no link.
    unlinked: Vec<usize>,
    /// The first bytes of the words that may be misspelt, or several words in one.
    odd: Vec<usize>,
    /// Whether a root, a subject or an object is missing.
    pub lacks_skeleton: bool,
    /// What the missing arcs add to the solution's rank.
    pub cost: Cost,
    /// The same without the root.
    pub cost_below_root: Cost,
}

impl Troubles {
    pub(super) fn of(fragment: &Fragment, solution: &Solution) -> Self {
        let mut troubles = Self::default();
        let mut starts = Vec::with_capacity(solution.words.len());
        for (index, word) in solution.words.iter().enumerate() {
            let bytes = fragment.in_sentence(&(word.start..word.end));
            if bytes.is_empty() {
                starts.push(None);
                continue;
            }
            starts.push(Some(bytes.start));
            if solution.nulls > 0 && !solution.is_linked(index) {
                troubles.unlinked.push(bytes.start);
            }
            if is_odd(word) {
                troubles.odd.push(bytes.start);
            }
        }

        for wish in fragment.pledges.wishes.iter() {
            if !wish.is_granted(&solution.words, &solution.links) {
                troubles.pairs.push(wish.ends().map(|spot| match spot {
                    Spot::Bytes(bytes) => Some(fragment.in_sentence(bytes).start),
                    Spot::Wall | Spot::Nowhere => None,
                }));
            }
        }

        let Some(lens) = &fragment.lens else {
            return troubles;
        };
        for link in &solution.links {
            if lens.link_bias(solution, link) > DOUBTFUL_LINK {
                troubles.pairs.push([starts[link.left], starts[link.right]]);
            }
        }
        let review = lens.review(solution);
        troubles.cost = review.cost;
        troubles.cost_below_root = review.cost_below_root;
        for arc in review.missing {
            troubles.pairs.push([Some(arc.child), arc.head]);
            troubles.lacks_skeleton |= arc.is_skeleton;
        }
        troubles
    }

    /// Those of a solution whose parts were judged in another spelling of the sentence. No place is known.
    pub(super) fn without_places(&self) -> Self {
        Self {
            lacks_skeleton: self.lacks_skeleton,
            cost: self.cost,
            cost_below_root: self.cost_below_root,
            ..Self::default()
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.pairs.is_empty() && self.unlinked.is_empty() && self.odd.is_empty()
    }

    /// How many of them a rule might mend by acting on these bytes of the sentence.
    pub(super) fn within_reach(&self, rule: &Rule, span: &Range<usize>) -> usize {
        let is_parsed = matches!(&rule.action, Action::Split(split) if !split.kinds.is_empty());
        let mut count = 0;
        for pair in &self.pairs {
            let [first, second] =
                pair.map(|start| start.is_some_and(|start| span.contains(&start)));
            // What lies wholly in a parsed span would be parsed there as it is here.
            let touches = first != second || (first && !is_parsed);
            // Whatever stands before the root may have taken its link to the wall.
            let hides_root = matches!(pair, [Some(root), None] if span.end <= *root);
            if touches || hides_root {
                count += 1;
            }
        }
        count += self
            .unlinked
            .iter()
            .filter(|start| span.contains(start))
            .count();
        if matches!(rule.action, Action::Cut(_)) {
            count += self.odd.iter().filter(|start| span.contains(start)).count();
        }
        count
    }
}

/// Whether the dictionary has only guessed at a word that looks like neither a name nor a number.
fn is_odd(word: &Word) -> bool {
    let text = &word.text;
    let is_guessed = word.entry.contains("[?") || word.entry.contains("[!");
    if !is_guessed || text.len() < 4 || !text.contains(char::is_alphabetic) {
        return false;
    }
    text.starts_with(char::is_lowercase) || text.contains(|c: char| !c.is_alphanumeric())
}
