//! Finds the words that a span's links go to.

use super::postprocess::Joiner;
use super::solution::{Solution, bridge};
use crate::rules::bound::Anchor;
use linkbridge_core::dictionary::connector::Direction;
use linkbridge_core::dictionary::expression::ExpressionId;
use linkbridge_core::linkage::Link;
use std::ops::Range;

/// A span that stands among the words again, but is not yet linked to them.
pub(super) struct Joint<'s> {
    pub solution: &'s mut Solution,
    pub inside: Range<usize>,
    pub head: usize,
}

impl Joint<'_> {
    /// Makes the links of the entry's cheapest disjunct that fits, and describes them.
    pub(super) fn link(self, entry: ExpressionId, joiner: &Joiner) -> Option<Vec<String>> {
        let before = self.solution.links.clone();
        for (cost, connectors) in joiner.grammar.disjuncts(entry).ok()?.first_few() {
            let mut trace = Vec::new();
            for &(connector, direction) in &connectors {
                let Some(target) = self.target(direction, joiner) else {
                    break;
                };
                let link = bridge(
                    self.head,
                    target,
                    &joiner.grammar.connector(connector)?.name,
                    joiner.rule,
                );
                trace.push(format!(
                    "join: {} -{}- {}",
                    self.solution.words[link.left].entry,
                    link.label,
                    self.solution.words[link.right].entry
                ));
                self.solution
                    .links
                    .retain(|other| other.crossing || !other.crosses(&link));
                self.solution.links.push(link);
            }
            if trace.len() == connectors.len() {
                self.solution.cost = self.solution.cost.saturating_add(cost);
                return Some(trace);
            }
            self.solution.links.clone_from(&before);
        }
        None
    }

    fn target(&self, direction: Direction, joiner: &Joiner) -> Option<usize> {
        let anchors = &joiner.rules.anchors;
        let defaults: &[&str] = if direction == Direction::Right {
            &["subject", "head", "next"]
        } else {
            &["previous"]
        };
        let defaults = defaults
            .iter()
            .filter_map(|name| Some(&anchors.items[anchors.index(name)?]))
            .filter(|_| joiner.split.anchors.is_empty());
        joiner
            .split
            .anchors
            .iter()
            .chain(defaults)
            .find_map(|anchor| self.find(anchor, direction))
    }

    fn find(&self, anchor: &Anchor, direction: Direction) -> Option<usize> {
        let Solution { words, links, .. } = &*self.solution;
        let (earlier, later) = ((0..self.inside.start).rev(), self.inside.end..words.len());
        let outward: Vec<usize> = if direction == Direction::Left {
            earlier.collect()
        } else {
            later.collect()
        };
        let first = |test: &dyn Fn(usize) -> bool| {
            outward
                .iter()
                .copied()
                .find(|&word| !words[word].is_wall() && test(word) && self.can_reach(word))
        };
        match anchor {
            Anchor::Previous => self
                .inside
                .start
                .checked_sub(1)
                .filter(|&word| self.can_reach(word)),
            Anchor::Next => Some(self.inside.end).filter(|&word| {
                words.get(word).is_some_and(|word| !word.is_wall()) && self.can_reach(word)
            }),
            Anchor::Wall => Some(0).filter(|&wall| words[wall].is_wall() && self.can_reach(wall)),
            Anchor::Head => first(&|word| {
                links
                    .iter()
                    .any(|link| link.right == word && words[link.left].is_wall())
            }),
            Anchor::Having(patterns) => patterns.iter().find_map(|pattern| {
                let end = |link: &Link| {
                    if pattern.direction == Direction::Left {
                        link.right
                    } else {
                        link.left
                    }
                };
                first(&|word| {
                    links.iter().any(|link| {
                        end(link) == word && pattern.covers(&link.label, pattern.direction)
                    })
                })
            }),
        }
    }

    /// Whether a link to `word` would be new, and cross nothing but links from the wall that nothing depends on.
    fn can_reach(&self, word: usize) -> bool {
        let Solution { words, links, .. } = &*self.solution;
        let link = Link::new(
            word.min(self.head),
            word.max(self.head),
            String::new(),
            Default::default(),
        );
        let in_the_way = |other: &Link| !other.crossing && other.crosses(&link);
        let repeats = |other: &Link| (other.left, other.right) == (link.left, link.right);
        if links
            .iter()
            .any(|other| repeats(other) || (in_the_way(other) && !words[other.left].is_wall()))
        {
            return false;
        }
        !links.iter().any(in_the_way) || {
            let components = self.solution.components(|other| !in_the_way(other));
            links
                .iter()
                .filter(|other| in_the_way(other))
                .all(|other| components[other.left] == components[other.right])
        }
    }
}
