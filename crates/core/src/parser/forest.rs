//! The packed forest of all linkages with one penalty.
//!
//! It is built from the top down. The chart says which parts can be completed, so nothing is built in vain.

use super::budget::{Budget, Exhausted};
use super::chart::{Chart, Gaps};
use super::prune::{LEFT, RIGHT};
use super::sentence::Sentence;
use crate::cost::Cost;
use crate::dictionary::connector::ConnectorId;
use crate::dictionary::disjuncts::{State, StateId};
use crate::dictionary::grammar::Label;
use crate::tokenizer::TokenId;
use rustc_hash::FxHashMap;
use std::ops::Range;

/// The two tokens of a link, and their connectors, each with whether it is a multi-connector.
type LinkEnds = ([TokenId; 2], [(ConnectorId, bool); 2]);

const MAX_EDGES: usize = 12_000_000;

/// An index into a forest. An item's parts come before it.
pub(super) type ItemId = u32;
/// The item with one derivation and nothing in it.
pub(super) const NOTHING: ItemId = 0;
pub(super) type LinkId = u32;

/// What an edge adds to a linkage, packed into one number.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Addition(u32);

impl Addition {
    const NONE: Self = Self(0);

    pub(super) fn of_link(link: LinkId) -> Self {
        Self(link << 2 | 1)
    }

    fn of_block(block: usize) -> Self {
        Self((block as u32) << 2 | 2)
    }

    #[inline]
    pub(super) fn link(self) -> Option<LinkId> {
        (self.0 & 1 == 1).then_some(self.0 >> 2)
    }

    #[inline]
    pub(super) fn block(self) -> Option<usize> {
        (self.0 & 2 == 2).then_some(self.0 as usize >> 2)
    }
}

/// One way to make an item.
#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub parts: [ItemId; 2],
    pub cost: Cost,
    pub adds: Addition,
}

#[derive(Clone, Copy)]
pub(super) struct Item {
    first_edge: u32,
    edge_count: u32,
    /// How many derivations it has. It saturates.
    pub count: u32,
}

#[derive(Clone, Copy)]
pub(super) struct ForestLink<'g> {
    pub tokens: [TokenId; 2],
    pub connectors: [(ConnectorId, bool); 2],
    pub label: &'g Label,
    /// The fewest words that it can pass over.
    pub length: u16,
}

impl ForestLink<'_> {
    pub(super) fn identity(&self) -> ([TokenId; 2], [(ConnectorId, bool); 2]) {
        (self.tokens, self.connectors)
    }
}

/// Its root is its last item.
pub(super) struct Forest<'g> {
    pub items: Vec<Item>,
    pub edges: Vec<Edge>,
    pub links: Vec<ForestLink<'g>>,
    /// For each side, the steps that its links take. Empty in a forest that was made from another.
    pub linked_steps: [Vec<bool>; 2],
}

impl<'g> Forest<'g> {
    /// The linkages whose first linked word is in the slot `anchor`, or in any slot.
    pub(super) fn build(
        sentence: &Sentence<'g>,
        chart: &Chart,
        penalty: usize,
        anchor: Option<u16>,
        budget: &mut Budget,
    ) -> Result<Option<Self>, Exhausted> {
        let linked_steps =
            [&sentence.left, &sentence.right].map(|states| vec![false; states.len()]);
        let forest = Self {
            linked_steps,
            ..Self::new(Vec::new())
        };
        let (items, links, openings) = Default::default();
        let mut builder = Builder {
            sentence,
            chart,
            budget,
            forest,
            items,
            links,
            openings,
            opening_lists: Vec::new(),
            stack: Vec::new(),
        };
        let last = sentence.graph.last();
        builder.add_first_groups(TokenId::FIRST, last, penalty, anchor)?;
        if builder.stack.is_empty() {
            return Ok(None);
        }
        builder.forest.add_item(&builder.stack)?;
        Ok(Some(builder.forest))
    }

    pub(super) fn new(links: Vec<ForestLink<'g>>) -> Self {
        Self {
            items: vec![Item {
                first_edge: 0,
                edge_count: 0,
                count: 1,
            }],
            edges: Vec::new(),
            links,
            linked_steps: Default::default(),
        }
    }

    pub(super) fn add_item(&mut self, edges: &[Edge]) -> Result<ItemId, Exhausted> {
        if self.edges.len() > MAX_EDGES {
            return Err(Exhausted);
        }
        let count_of = |edge: &Edge| {
            self.items[edge.parts[0] as usize]
                .count
                .saturating_mul(self.items[edge.parts[1] as usize].count)
        };
        let count = edges.iter().map(count_of).fold(0, u32::saturating_add);
        self.items.push(Item {
            first_edge: self.edges.len() as u32,
            edge_count: edges.len() as u32,
            count,
        });
        self.edges.extend_from_slice(edges);
        Ok(self.root())
    }

    pub(super) fn root(&self) -> ItemId {
        self.items.len() as ItemId - 1
    }

    #[inline]
    pub(super) fn edges_of(&self, item: ItemId) -> Range<usize> {
        let Item {
            first_edge,
            edge_count,
            ..
        } = self.items[item as usize];
        first_edge as usize..(first_edge + edge_count) as usize
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Shape {
    Region,
    Linked,
    Either,
}

/// A block whose left side a right state can be closed against.
#[derive(Clone, Copy)]
struct Opening {
    block: u32,
    token: TokenId,
    /// Its penalty, with the block's own.
    penalty: u16,
    right: StateId,
    /// Made when first needed.
    item: Option<ItemId>,
}

struct Builder<'a, 'g> {
    sentence: &'a Sentence<'g>,
    chart: &'a Chart,
    budget: &'a mut Budget,
    forest: Forest<'g>,
    items: FxHashMap<u64, ItemId>,
    links: FxHashMap<LinkEnds, LinkId>,
    openings: FxHashMap<StateId, Range<usize>>,
    opening_lists: Vec<Opening>,
    /// Edges of the items under construction, innermost last.
    stack: Vec<Edge>,
}

impl Builder<'_, '_> {
    /// The item for a pair that the chart vouches for.
    fn item(
        &mut self,
        shape: Shape,
        right: StateId,
        left: StateId,
        penalty: usize,
    ) -> Result<ItemId, Exhausted> {
        let (sentence, chart) = (self.sentence, self.chart);
        let shape = match shape {
            Shape::Either if !chart.is_linked(right, left, penalty) => Shape::Region,
            Shape::Either if !chart.is_region(right, left, penalty) => Shape::Linked,
            shape => shape,
        };
        let key = (right.index() as u64) << 38
            | (left.index() as u64) << 12
            | (penalty as u64) << 2
            | shape as u64;
        if let Some(&known) = self.items.get(&key) {
            return Ok(known);
        }
        let base = self.stack.len();
        if shape != Shape::Region {
            self.add_links(right, left, penalty)?;
        }
        if shape == Shape::Region && !matches!(sentence.right.get(right), State::Choice { .. }) {
            self.add_splits(right, left, penalty)?;
        } else if shape != Shape::Linked {
            for member in sentence
                .right
                .side
                .beginnings(right)
                .filter(|member| chart.is_region(member.state, left, penalty))
            {
                let region = self.item(Shape::Region, member.state, left, penalty)?;
                self.stack.push(Edge {
                    parts: [region, NOTHING],
                    cost: member.cost,
                    adds: Addition::NONE,
                });
            }
        }
        let item = self.finish_item(base)?;
        self.items.insert(key, item);
        Ok(item)
    }

    fn finish_item(&mut self, base: usize) -> Result<ItemId, Exhausted> {
        self.budget.spend(150 + (self.stack.len() - base) * 30)?;
        let item = match self.stack[base..] {
            [
                Edge {
                    parts: [only, NOTHING],
                    cost: 0,
                    adds: Addition::NONE,
                },
            ] => only,
            ref edges => self.forest.add_item(edges)?,
        };
        self.stack.truncate(base);
        Ok(item)
    }

    /// Links the first connectors of the two states, around a region.
    fn add_links(
        &mut self,
        right: StateId,
        left: StateId,
        penalty: usize,
    ) -> Result<(), Exhausted> {
        let (sentence, chart) = (self.sentence, self.chart);
        for r in sentence
            .right
            .side
            .beginnings(right)
            .filter(|r| chart.is_linked(r.state, left, penalty))
        {
            for l in sentence
                .left
                .side
                .beginnings(left)
                .filter(|l| chart.is_linked(r.state, l.state, penalty))
            {
                let (
                    State::Step {
                        connector: a,
                        multi: a_multi,
                        rest: a_rest,
                        ..
                    },
                    State::Step {
                        connector: b,
                        multi: b_multi,
                        rest: b_rest,
                        ..
                    },
                ) = (sentence.right.get(r.state), sentence.left.get(l.state))
                else {
                    continue;
                };
                let tokens = [sentence.right.owners[right], sentence.left.owners[left]];
                let adds = Addition::of_link(self.link(tokens, [(a, a_multi), (b, b_multi)]));
                self.forest.linked_steps[LEFT][l.state] = true;
                self.forest.linked_steps[RIGHT][r.state] = true;
                let cost = r
                    .cost
                    .saturating_add(l.cost)
                    .saturating_add(self.stretch(a, tokens));
                for inner_right in [Some(a_rest), a_multi.then_some(r.state)]
                    .into_iter()
                    .flatten()
                {
                    for inner_left in [Some(b_rest), b_multi.then_some(l.state)]
                        .into_iter()
                        .flatten()
                    {
                        if chart.is_region(inner_right, inner_left, penalty) {
                            let inner =
                                self.item(Shape::Region, inner_right, inner_left, penalty)?;
                            self.stack.push(Edge {
                                parts: [inner, NOTHING],
                                cost,
                                adds,
                            });
                        }
                    }
                }
            }
        }
        Ok(())
    }

    #[inline]
    fn stretch(&self, connector: ConnectorId, [left, right]: [TokenId; 2]) -> Cost {
        let passed = || self.sentence.paths.between(left, right).unwrap_or(0) as Cost;
        self.sentence
            .grammar
            .stretch
            .get(connector.index())
            .map_or(0, |cost| cost.saturating_mul(passed()))
    }

    fn link(&mut self, tokens: [TokenId; 2], connectors: [(ConnectorId, bool); 2]) -> LinkId {
        *self.links.entry((tokens, connectors)).or_insert_with(|| {
            let label = self
                .sentence
                .grammar
                .label(connectors[0].0, connectors[1].0);
            let length = self
                .sentence
                .paths
                .between(tokens[0], tokens[1])
                .unwrap_or(0) as u16;
            self.forest.links.push(ForestLink {
                tokens,
                connectors,
                label,
                length,
            });
            self.forest.links.len() as LinkId - 1
        })
    }

    /// Splits a region at the word that the step `right` links to or, after an end, at the farthest one that `left` does.
    fn add_splits(
        &mut self,
        right: StateId,
        left: StateId,
        penalty: usize,
    ) -> Result<(), Exhausted> {
        let (sentence, chart) = (self.sentence, self.chart);
        let (from, to) = (sentence.right.owner(right), sentence.left.owner(left));
        let at_end = sentence.right.get(right) == State::End;
        let (near, far) = if at_end {
            (Shape::Region, Shape::Linked)
        } else {
            (Shape::Linked, Shape::Either)
        };
        if let Some(end) = sentence
            .left
            .side
            .beginnings(left)
            .find(|member| at_end && member.state == sentence.left.end(to))
        {
            let base = self.stack.len();
            if chart.gap(sentence, from, to) == Some(penalty) {
                self.stack.push(Edge {
                    parts: [NOTHING; 2],
                    cost: 0,
                    adds: Addition::NONE,
                });
            }
            if chart.gaps == Gaps::Islands && penalty > 0 {
                self.add_first_groups(from, to, penalty - 1, None)?;
            }
            self.stack[base..]
                .iter_mut()
                .for_each(|edge| edge.cost = edge.cost.saturating_add(end.cost));
        }
        for at in self.openings_of(right, at_end) {
            let opening = self.opening_lists[at];
            if opening.token >= to {
                break;
            }
            let Some(rest) = penalty.checked_sub(opening.penalty.into()) else {
                continue;
            };
            if !(chart.is_linked(opening.right, left, rest)
                || (!at_end && chart.is_region(opening.right, left, rest)))
            {
                continue;
            }
            let block = &sentence.blocks[opening.block as usize];
            let first = match opening.item {
                Some(item) => item,
                None => self.item(
                    near,
                    right,
                    block.states[LEFT],
                    usize::from(opening.penalty) - usize::from(block.penalty),
                )?,
            };
            self.opening_lists[at].item = Some(first);
            let second = self.item(far, opening.right, left, rest)?;
            self.stack.push(Edge {
                parts: [first, second],
                cost: block.cost,
                adds: Addition::of_block(opening.block as usize),
            });
        }
        Ok(())
    }

    fn openings_of(&mut self, right: StateId, at_end: bool) -> Range<usize> {
        let (sentence, chart, lists) = (self.sentence, self.chart, &mut self.opening_lists);
        let listed = self.openings.entry(right).or_insert_with(|| {
            let first = lists.len();
            for id in sentence.blocks_after(sentence.right.owner(right)) {
                let block = &sentence.blocks[id];
                for (layer, penalty) in chart.layers.iter().zip(u16::from(block.penalty)..) {
                    let row = if at_end {
                        layer.region[right]
                    } else {
                        layer.linked[right]
                    };
                    if chart.rows.has(row, block.states[LEFT]) {
                        lists.push(Opening {
                            block: id as u32,
                            token: block.token,
                            penalty,
                            right: block.states[RIGHT],
                            item: None,
                        });
                    }
                }
            }
            first..lists.len()
        });
        listed.clone()
    }

    fn add_first_groups(
        &mut self,
        from: TokenId,
        to: TokenId,
        penalty: usize,
        anchor: Option<u16>,
    ) -> Result<(), Exhausted> {
        let (sentence, chart) = (self.sentence, self.chart);
        for (id, end_cost, rest) in chart.first_groups(sentence, from, to, penalty) {
            let block = &sentence.blocks[id];
            if anchor.is_none_or(|slot| slot == sentence.slot(block.token)) {
                let group = self.item(
                    Shape::Region,
                    block.states[RIGHT],
                    sentence.left.end(to),
                    rest,
                )?;
                self.stack.push(Edge {
                    parts: [NOTHING, group],
                    cost: block.cost.saturating_add(end_cost),
                    adds: Addition::of_block(id),
                });
            }
        }
        Ok(())
    }
}
