//! The derivations of a forest, cheapest first, each found only when asked for (Huang and Chiang 2005).

use super::forest::{Edge, Forest, ForestLink, ItemId, NOTHING};
use rustc_hash::FxHashMap;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The cost, then the least possible length, in one number.
pub(super) type Weight = i64;
pub(super) const LENGTH_BITS: u32 = 20;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Choice {
    weight: Weight,
    edge: u32,
    /// Which derivation of each of the edge's parts.
    ranks: [u32; 2],
}

#[derive(Default)]
struct Queue {
    found: Vec<Choice>,
    waiting: BinaryHeap<Reverse<Choice>>,
    /// How many of `found` have had their successors queued.
    expanded: usize,
}

/// One linkage of a forest.
#[derive(Clone, Default)]
pub(super) struct Derivation<'g> {
    pub weight: Weight,
    pub blocks: Vec<usize>,
    /// In the C parser's order: a region's outer links, then its left part, then its right.
    pub links: Vec<ForestLink<'g>>,
}

pub(super) struct Ranking {
    best: Vec<(Weight, u32)>,
    queues: FxHashMap<ItemId, Queue>,
    /// Work done since the caller last collected it.
    pub work: usize,
}

#[inline]
fn own_weight(forest: &Forest, edge: &Edge) -> Weight {
    (Weight::from(edge.cost) << LENGTH_BITS)
        + edge
            .adds
            .link()
            .map_or(0, |link| forest.links[link as usize].length.into())
}

impl Ranking {
    pub(super) fn new(forest: &Forest) -> Self {
        let mut ranking = Self {
            best: Vec::with_capacity(forest.items.len()),
            queues: FxHashMap::default(),
            work: forest.edges.len() * 3,
        };
        for item in 0..forest.items.len() as ItemId {
            let best = forest
                .edges_of(item)
                .map(|edge| (ranking.best_weight(forest, edge), edge as u32))
                .min();
            ranking.best.push(best.unwrap_or_default());
        }
        ranking
    }

    #[inline]
    fn best_weight(&self, forest: &Forest, edge: usize) -> Weight {
        let edge = &forest.edges[edge];
        own_weight(forest, edge)
            + self.best[edge.parts[0] as usize].0
            + self.best[edge.parts[1] as usize].0
    }

    /// The weight of the linkage with this rank, counted from 0.
    pub(super) fn weight(&mut self, forest: &Forest, rank: u32) -> Option<Weight> {
        self.choice(forest, forest.root(), rank)
            .map(|choice| choice.weight)
    }

    pub(super) fn derivation<'g>(
        &mut self,
        forest: &Forest<'g>,
        rank: u32,
    ) -> Option<Derivation<'g>> {
        let mut derivation = Derivation {
            weight: self.weight(forest, rank)?,
            ..Derivation::default()
        };
        let mut splits = Vec::from_iter(self.descend(forest, forest.root(), rank, &mut derivation));
        while let Some(Choice { edge, ranks, .. }) = splits.pop() {
            let Edge { parts, adds, .. } = forest.edges[edge as usize];
            derivation.blocks.extend(adds.block());
            let [first, second] =
                [0, 1].map(|part| self.descend(forest, parts[part], ranks[part], &mut derivation));
            splits.extend(second.into_iter().chain(first));
        }
        self.work += derivation.links.len() * 60;
        Some(derivation)
    }

    /// Follows a derivation down to where it next splits at a word, noting a link on the way.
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
            derivation
                .links
                .extend(edge.adds.link().map(|link| forest.links[link as usize]));
            (item, rank) = (edge.parts[0], choice.ranks[0]);
        }
        None
    }

    fn choice(&mut self, forest: &Forest, item: ItemId, rank: u32) -> Option<Choice> {
        let (weight, edge) = self.best[item as usize];
        if rank == 0 {
            return Some(Choice {
                weight,
                edge,
                ranks: [0; 2],
            });
        }
        if rank >= forest.items[item as usize].count {
            return None;
        }
        if let Some(&known) = self
            .queues
            .get(&item)
            .and_then(|queue| queue.found.get(rank as usize))
        {
            return Some(known);
        }
        let mut queue = self.queues.remove(&item).unwrap_or_else(|| {
            let firsts = forest.edges_of(item).map(|edge| {
                Reverse(Choice {
                    weight: self.best_weight(forest, edge),
                    edge: edge as u32,
                    ranks: [0; 2],
                })
            });
            Queue {
                waiting: firsts.collect(),
                ..Queue::default()
            }
        });
        while queue.found.len() <= rank as usize {
            if let Some(&last) = queue.found.get(queue.expanded) {
                queue.expanded += 1;
                self.queue_successors(forest, last, &mut queue.waiting);
            }
            let Some(Reverse(next)) = queue.waiting.pop() else {
                break;
            };
            queue.found.push(next);
            self.work += 150;
        }
        let choice = queue.found.get(rank as usize).copied();
        self.queues.insert(item, queue);
        choice
    }

    /// Each pair of ranks has one predecessor, so none is queued twice.
    fn queue_successors(
        &mut self,
        forest: &Forest,
        choice: Choice,
        waiting: &mut BinaryHeap<Reverse<Choice>>,
    ) {
        let (edge, [a, b]) = (forest.edges[choice.edge as usize], choice.ranks);
        for ranks in [Some([a, b + 1]), (b == 0).then_some([a + 1, b])]
            .into_iter()
            .flatten()
        {
            if let (Some(first), Some(second)) = (
                self.choice(forest, edge.parts[0], ranks[0]),
                self.choice(forest, edge.parts[1], ranks[1]),
            ) {
                waiting.push(Reverse(Choice {
                    weight: own_weight(forest, &edge) + first.weight + second.weight,
                    ranks,
                    ..choice
                }));
            }
        }
    }
}
