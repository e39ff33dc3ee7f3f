//! Finds the words that a span's links go to, and makes those links.

use crate::guidance::link_bias;
use crate::lattice::Fragment;
use crate::link_constraints::LinkConstraints;
use crate::rules::bound::{Anchor, BoundRules};
use crate::rules::connector_pattern::ConnectorPattern;
use crate::solution::{Solution, bridging_link};
use linkbridge_core::cost::Cost;
use linkbridge_core::dictionary::connector::{ConnectorId, Direction};
use linkbridge_core::dictionary::expression::ExpressionId;
use linkbridge_core::dictionary::grammar::Grammar;
use linkbridge_core::linkage::Link;
use std::ops::Range;

/// The anchors of a rule that names none, for a link to the left and for one to the right.
const DEFAULT_LEFT_ANCHORS: &[&str] = &["previous"];
const DEFAULT_RIGHT_ANCHORS: &[&str] = &["subject", "head", "next"];

/// A span that stands among the words again, but is not yet linked to them.
pub(super) struct Joint<'a> {
    pub solution: &'a mut Solution,
    /// The span's words.
    pub inside: Range<usize>,
    /// The one of them that links outward.
    pub head: usize,
    /// The rule's name.
    pub rule: &'a str,
    /// The rule's own anchors, in order of preference.
    pub anchors: &'a [Anchor],
    pub rules: &'a BoundRules,
    pub grammar: &'a Grammar,
    pub fragment: &'a Fragment<'a>,
    pub constraints: &'a LinkConstraints,
}

impl Joint<'_> {
    /// Makes the links of the entry's cheapest disjunct that fits, or of the likeliest if the rule leaves the place to
    /// the guide. Returns false if none fits.
    pub(super) fn link(&mut self, entry: ExpressionId) -> bool {
        let Ok(disjuncts) = self.grammar.disjuncts(entry) else {
            return false;
        };
        let guide_chooses = self.fragment.prediction().is_some()
            && self
                .anchors
                .iter()
                .any(|anchor| matches!(anchor, Anchor::Likeliest));
        let before = self.solution.clone();
        let mut best: Option<Solution> = None;
        for (cost, connectors) in disjuncts.first_few() {
            if let Some(trace) = self.link_all(&connectors) {
                self.solution.cost = self.solution.cost.saturating_add(cost);
                self.solution.trace.extend(trace);
                if !guide_chooses {
                    return true;
                }
                if best
                    .as_ref()
                    .is_none_or(|best| self.solution.rank() < best.rank())
                {
                    best = Some(self.solution.clone());
                }
            }
            self.solution.clone_from(&before);
        }
        let Some(best) = best else { return false };
        *self.solution = best;
        true
    }

    /// What the guide adds for a new link, and takes back for those that must give way to it.
    fn bias_of(&self, new: &Link) -> Cost {
        let Solution { words, links, .. } = &*self.solution;
        let mut bias = link_bias(words, new, self.fragment);
        for link in links.iter().filter(|link| is_in_the_way(link, new)) {
            bias -= link_bias(words, link, self.fragment);
        }
        bias
    }

    /// Of the words on that side which the head can reach, the one that the guide would link it to.
    fn likeliest(&self, direction: Direction, label: &str) -> Option<usize> {
        self.fragment.prediction()?;
        let words = &self.solution.words;
        let side = match direction {
            Direction::Left => 0..self.inside.start,
            Direction::Right => self.inside.end..words.len(),
        };
        let reachable = side.filter(|&word| self.is_linked_word(word) && self.can_reach(word));
        reachable.min_by_key(|&word| {
            let link = bridging_link(self.head, word, label, self.rule);
            let bias = self.bias_of(&link) + self.constraints.bias_of_link(words, &link);
            (bias, word.abs_diff(self.head))
        })
    }

    /// Whether it is neither a wall, nor a phantom, nor a null word.
    fn is_linked_word(&self, word: usize) -> bool {
        self.solution.is_linked(word) && !self.solution.words[word].bytes.is_empty()
    }

    /// Links each connector in turn, and describes the links. If one finds no word, the earlier links stay made.
    fn link_all(&mut self, connectors: &[(ConnectorId, Direction)]) -> Option<Vec<String>> {
        let mut trace = Vec::new();
        for &(connector, direction) in connectors {
            let label = &self.grammar.connector(connector)?.name;
            let target = self.target(direction, label)?;
            let link = bridging_link(self.head, target, label, self.rule);
            let left = &self.solution.words[link.left].entry;
            let right = &self.solution.words[link.right].entry;
            trace.push(format!("join: {left} -{label}- {right}"));

            self.solution.bias += self.bias_of(&link);
            // Only links that can be spared are in the way: see `can_reach`.
            self.solution
                .links
                .retain(|other| !is_in_the_way(other, &link));
            self.solution.links.push(link);
        }
        Some(trace)
    }

    /// The word that the first anchor to find one finds.
    fn target(&self, direction: Direction, label: &str) -> Option<usize> {
        if !self.anchors.is_empty() {
            return self
                .anchors
                .iter()
                .find_map(|anchor| self.find(anchor, direction, label));
        }
        let names = match direction {
            Direction::Left => DEFAULT_LEFT_ANCHORS,
            Direction::Right => DEFAULT_RIGHT_ANCHORS,
        };
        let named = &self.rules.anchors;
        for name in names {
            if let Some(index) = named.index(name)
                && let Some(word) = self.find(&named.items[index], direction, label)
            {
                return Some(word);
            }
        }
        None
    }

    /// The word that an anchor stands for, unless a link to it is forbidden.
    fn find(&self, anchor: &Anchor, direction: Direction, label: &str) -> Option<usize> {
        let word = self.locate(anchor, direction, label)?;
        let link = bridging_link(self.head, word, label, self.rule);
        let is_banned = self.constraints.bans_any(&self.solution.words, &[link]);
        (!is_banned).then_some(word)
    }

    /// The word that an anchor stands for, if the head can reach it.
    fn locate(&self, anchor: &Anchor, direction: Direction, label: &str) -> Option<usize> {
        let words = &self.solution.words;
        match anchor {
            Anchor::Likeliest => self.likeliest(direction, label),
            Anchor::Previous => self.if_reachable(self.inside.start.checked_sub(1)?),
            Anchor::Next => {
                if words.get(self.inside.end)?.is_wall() {
                    return None;
                }
                self.if_reachable(self.inside.end)
            }
            Anchor::Wall => {
                if !words[0].is_wall() {
                    return None;
                }
                self.if_reachable(0)
            }
            Anchor::Head => self.nearest(direction, |word| self.hangs_from_wall(word)),
            Anchor::Having(patterns) => {
                for pattern in patterns {
                    let found = self.nearest(direction, |word| self.has_link(word, pattern));
                    if found.is_some() {
                        return found;
                    }
                }
                None
            }
        }
    }

    fn if_reachable(&self, word: usize) -> Option<usize> {
        let is_null = self.solution.nulls > 0
            && !self.solution.words[word].is_wall()
            && !self.is_linked_word(word);
        (!is_null && self.can_reach(word)).then_some(word)
    }

    /// The nearest word on that side of the span that is no wall, passes `test`, and can be reached.
    fn nearest(&self, direction: Direction, test: impl Fn(usize) -> bool) -> Option<usize> {
        let words = &self.solution.words;
        let mut outward: Box<dyn Iterator<Item = usize>> = match direction {
            Direction::Left => Box::new((0..self.inside.start).rev()),
            Direction::Right => Box::new(self.inside.end..words.len()),
        };
        outward.find(|&word| !words[word].is_wall() && test(word) && self.can_reach(word))
    }

    fn hangs_from_wall(&self, word: usize) -> bool {
        let Solution { words, links, .. } = &*self.solution;
        links
            .iter()
            .any(|link| link.right == word && words[link.left].is_wall())
    }

    fn has_link(&self, word: usize, pattern: &ConnectorPattern) -> bool {
        self.solution.links.iter().any(|link| {
            // A connector that points left is at the right end of its link.
            let end = match pattern.direction {
                Direction::Left => link.right,
                Direction::Right => link.left,
            };
            end == word && pattern.covers(&link.label, pattern.direction)
        })
    }

    /// Whether a link to `word` would be new, and cross nothing but links from the wall that nothing depends on.
    fn can_reach(&self, word: usize) -> bool {
        let Solution { words, links, .. } = &*self.solution;
        let left = word.min(self.head);
        let right = word.max(self.head);
        if links
            .iter()
            .any(|link| link.left == left && link.right == right)
        {
            return false;
        }

        let new = Link::new(left, right, String::new(), Default::default());
        let mut crosses_wall_link = false;
        for link in links {
            if is_in_the_way(link, &new) {
                if !words[link.left].is_wall() {
                    return false;
                }
                crosses_wall_link = true;
            }
        }
        if !crosses_wall_link {
            return true;
        }

        // Those links can be spared if their ends stay connected without them.
        let components = self.solution.components(|link| !is_in_the_way(link, &new));
        let mut dropped = links.iter().filter(|link| is_in_the_way(link, &new));
        dropped.all(|link| components[link.left] == components[link.right])
    }
}

/// A link that is already marked as crossing may be crossed again.
fn is_in_the_way(link: &Link, new: &Link) -> bool {
    !link.crossing && link.crosses(new)
}
