//! The derivations of a forest, cheapest first, each found only when asked for.
//!
//! This is the lazy k-best search of Huang and Chiang (2005). One pass finds the best derivation of every item.
//! Any other derivation of an item is an edge with a *rank* for each of its parts: 0 for the part's best
//! derivation, 1 for its second best, and so on. Raising a rank never lowers the weight. So the next best
//! derivation of an item is either the best of some edge, or one already found with one rank raised by one. Those
//! wait in a heap, which only the items that are asked for more than their best ever get.

use super::forest::{Edge, Forest, ForestLink, ItemId, NOTHING};
use super::weight::Weight;
use rustc_hash::FxHashMap;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

const WORK_PER_EDGE: usize = 3;
const WORK_PER_CHOICE: usize = 150;
const WORK_PER_LINK: usize = 60;

/// One linkage of a forest.
#[derive(Clone, Default)]
pub(super) struct Derivation<'g> {
    pub weight: Weight,
    /// For each linked word, an index into the sentence's blocks.
    pub blocks: Vec<usize>,
    /// In the C parser's order: a region's outer links, then its left part, then its right.
    pub links: Vec<ForestLink<'g>>,
}

/// One derivation of one item. The order of the fields is the order in which ties are broken.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Choice {
    weight: Weight,
    edge: u32,
    /// Which derivation of each of the edge's parts.
    ranks: [u32; 2],
}

/// The best derivation of an item: a [`Choice`] whose ranks are both 0.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Best {
    weight: Weight,
    edge: u32,
}

impl Best {
    #[inline]
    fn to_choice(self) -> Choice {
        Choice {
            weight: self.weight,
            edge: self.edge,
            ranks: [0, 0],
        }
    }
}

/// How far the search through one item has gone.
struct Queue {
    /// By rank.
    found: Vec<Choice>,
    waiting: BinaryHeap<Reverse<Choice>>,
    /// How many of `found` have had their successors queued. The last waits until one more is asked for.
    expanded: usize,
}

pub(super) struct Ranking {
    /// For each item.
    best: Vec<Best>,
    queues: FxHashMap<ItemId, Queue>,
    /// Work done since the caller last collected it.
    pub work: usize,
}

impl Ranking {
    pub(super) fn new(forest: &Forest) -> Self {
        let mut ranking = Self {
            best: Vec::with_capacity(forest.items.len()),
            queues: FxHashMap::default(),
            work: forest.edges.len() * WORK_PER_EDGE,
        };
        // An item's parts come before it, so their best derivations are known when it is reached.
        for item in ItemId::below(forest.items.len()) {
            let edges = forest.edge_range(item);
            let best = edges.map(|edge| ranking.best_of_edge(forest, edge)).min();
            ranking.best.push(best.unwrap_or_default());
        }
        ranking
    }

    #[inline]
    fn best_of_edge(&self, forest: &Forest, index: usize) -> Best {
        let edge = &forest.edges[index];
        let [first, second] = edge.parts;
        Best {
            weight: own_weight(forest, edge) + self.best[first].weight + self.best[second].weight,
            edge: index as u32,
        }
    }

    /// The linkage with this rank, counted from 0, if there is one and it weighs less than `limit`.
    pub(super) fn derivation<'g>(
        &mut self,
        forest: &Forest<'g>,
        rank: u32,
        limit: Weight,
    ) -> Option<Derivation<'g>> {
        let weight = self.choice(forest, forest.root(), rank)?.weight;
        if weight >= limit {
            return None;
        }
        let mut derivation = Derivation {
            weight,
            blocks: Vec::with_capacity(32),
            links: Vec::with_capacity(32),
        };
        let mut splits = Vec::with_capacity(16);
        splits.extend(self.descend(forest, forest.root(), rank, &mut derivation));
        while let Some(split) = splits.pop() {
            let edge = forest.edges[split.edge as usize];
            derivation.blocks.extend(edge.adds.block());
            let left = self.descend(forest, edge.parts[0], split.ranks[0], &mut derivation);
            let right = self.descend(forest, edge.parts[1], split.ranks[1], &mut derivation);
            // The left part goes on top, so that its links come first.
            splits.extend(right);
            splits.extend(left);
        }
        self.work += derivation.links.len() * WORK_PER_LINK;
        Some(derivation)
    }

    /// Follows a derivation down to where it next splits at a word, noting any link on the way.
    fn descend<'g>(
        &mut self,
        forest: &Forest<'g>,
        mut item: ItemId,
        mut rank: u32,
        derivation: &mut Derivation<'g>,
    ) -> Option<Choice> {
        while item != NOTHING {
            let choice = self.choice(forest, item, rank)?;
            let edge = forest.edges[choice.edge as usize];
            if edge.adds.block().is_some() {
                return Some(choice);
            }
            if let Some(link) = edge.adds.link() {
                derivation.links.push(forest.links[link]);
            }
            item = edge.parts[0];
            rank = choice.ranks[0];
        }
        None
    }

    /// The derivation of `item` with this rank, if it has so many.
    #[inline]
    fn choice(&mut self, forest: &Forest, item: ItemId, rank: u32) -> Option<Choice> {
        if rank == 0 {
            return Some(self.best[item].to_choice());
        }
        self.later_choice(forest, item, rank)
    }

    fn later_choice(&mut self, forest: &Forest, item: ItemId, rank: u32) -> Option<Choice> {
        if rank >= forest.items[item].count {
            return None;
        }
        let rank = rank as usize;
        if let Some(queue) = self.queues.get(&item)
            && let Some(&known) = queue.found.get(rank)
        {
            return Some(known);
        }

        // The queue leaves the map while it is advanced, since that advances the queues of the item's parts.
        let mut queue = match self.queues.remove(&item) {
            Some(queue) => queue,
            None => self.new_queue(forest, item),
        };
        self.advance(forest, &mut queue, rank);
        let choice = queue.found.get(rank).copied();
        self.queues.insert(item, queue);
        choice
    }

    /// A queue in which the best derivation of each edge waits.
    fn new_queue(&self, forest: &Forest, item: ItemId) -> Queue {
        let edges = forest.edge_range(item);
        let bests = edges.map(|edge| Reverse(self.best_of_edge(forest, edge).to_choice()));
        Queue {
            found: Vec::new(),
            waiting: bests.collect(),
            expanded: 0,
        }
    }

    /// Finds derivations until there is one with this rank, or none is left.
    fn advance(&mut self, forest: &Forest, queue: &mut Queue, rank: usize) {
        while queue.found.len() <= rank {
            if let Some(&last) = queue.found.get(queue.expanded) {
                queue.expanded += 1;
                self.queue_successors(forest, last, queue);
            }
            let Some(Reverse(next)) = queue.waiting.pop() else {
                return;
            };
            queue.found.push(next);
            self.work += WORK_PER_CHOICE;
        }
    }

    /// The first rank rises only while the second is 0. So each pair has one predecessor, and none is queued twice.
    fn queue_successors(&mut self, forest: &Forest, choice: Choice, queue: &mut Queue) {
        let [first, second] = choice.ranks;
        self.enqueue(forest, choice.edge, [first, second + 1], queue);
        if second == 0 {
            self.enqueue(forest, choice.edge, [first + 1, second], queue);
        }
    }

    /// Queues an edge with these ranks, if its parts have so many derivations.
    fn enqueue(&mut self, forest: &Forest, index: u32, ranks: [u32; 2], queue: &mut Queue) {
        let edge = &forest.edges[index as usize];
        let first = self.choice(forest, edge.parts[0], ranks[0]);
        let second = self.choice(forest, edge.parts[1], ranks[1]);
        if let (Some(first), Some(second)) = (first, second) {
            queue.waiting.push(Reverse(Choice {
                weight: own_weight(forest, edge) + first.weight + second.weight,
                edge: index,
                ranks,
            }));
        }
    }
}

/// The weight of an edge without its parts.
#[inline]
fn own_weight(forest: &Forest, edge: &Edge) -> Weight {
    let length = match edge.adds.link() {
        Some(link) => forest.links[link].length,
        None => 0,
    };
    Weight::new(edge.cost, length)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cost::Cost;
    use crate::dictionary::connector::ConnectorId;
    use crate::dictionary::grammar::Label;
    use crate::dictionary::knowledge::LabelFacts;
    use crate::parser::forest::{Addition, LinkEnds, UsedConnector};
    use crate::tokenizer::TokenId;

    fn label(text: &str) -> Label {
        Label {
            text: text.into(),
            facts: LabelFacts::default(),
        }
    }

    /// An edge for a link with nothing under it.
    fn link_edge<'g>(forest: &mut Forest<'g>, label: &'g Label, cost: Cost, length: u16) -> Edge {
        let connector = UsedConnector {
            id: ConnectorId::FIRST,
            multi: false,
        };
        let ends = LinkEnds {
            tokens: [TokenId::FIRST; 2],
            connectors: [connector; 2],
        };
        let link = forest.add_link(ForestLink {
            ends,
            label,
            length,
        });
        Edge {
            adds: Addition::of_link(link),
            ..Edge::plain(NOTHING, cost)
        }
    }

    /// One word, with the link `a` or `b` on its left, and `x`, `y` or `z` on its right.
    fn six_linkages(labels: &[Label; 5]) -> Forest<'_> {
        let [a, b, x, y, z] = labels;
        let mut forest = Forest::new();
        let left_edges = [
            link_edge(&mut forest, a, 10, 0),
            link_edge(&mut forest, b, 0, 0),
        ];
        let right_edges = [
            link_edge(&mut forest, x, 1, 2),
            link_edge(&mut forest, y, 1, 1),
            link_edge(&mut forest, z, 11, 1),
        ];
        let left = forest.add_item(&left_edges).unwrap();
        let right = forest.add_item(&right_edges).unwrap();
        let word = Edge {
            parts: [left, right],
            cost: 100,
            adds: Addition::of_block(7),
        };
        forest.add_item(&[word]).unwrap();
        forest
    }

    #[test]
    fn linkages_come_by_cost_then_length_then_rank() {
        let labels = ["a", "b", "x", "y", "z"].map(label);
        let forest = six_linkages(&labels);
        assert_eq!(forest.items[forest.root()].count, 6);

        let expected = [
            ("by", 101, 1),
            ("bx", 101, 2),
            ("bz", 111, 1),
            ("ay", 111, 1),
            ("ax", 111, 2),
            ("az", 121, 1),
        ];
        let mut ranking = Ranking::new(&forest);
        for (rank, (links, cost, length)) in (0..).zip(expected) {
            let derivation = ranking.derivation(&forest, rank, Weight::MAX).unwrap();
            let labels = derivation.links.iter().map(|link| link.label.text.as_str());
            assert_eq!(String::from_iter(labels), links);
            assert_eq!(derivation.weight, Weight::new(cost, length));
            assert_eq!(derivation.blocks, [7]);
        }
        assert!(ranking.derivation(&forest, 6, Weight::MAX).is_none());
        // Six edges; six, two and three derivations of the three items; twelve links.
        assert_eq!(ranking.work, 6 * 3 + 11 * 150 + 12 * 60);
    }

    #[test]
    fn the_best_linkage_needs_no_queue() {
        let labels = ["a", "b", "x", "y", "z"].map(label);
        let forest = six_linkages(&labels);
        let mut ranking = Ranking::new(&forest);
        assert!(
            ranking
                .derivation(&forest, 0, Weight::new(101, 1))
                .is_none()
        );
        assert!(
            ranking
                .derivation(&forest, 0, Weight::new(101, 2))
                .is_some()
        );
        assert!(ranking.queues.is_empty());
    }
}
