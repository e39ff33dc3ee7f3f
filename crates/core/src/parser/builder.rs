//! Builds the forest from the top down. The chart says which parts can be completed, so nothing is built in vain.
//!
//! It retraces the chart's reasoning, one pair of states at a time, and this time keeps the links and the costs.
//! Each linkage gets exactly one derivation, because a region is always split at one particular word.

use super::budget::{Budget, Exhausted};
use super::chart::{Chart, Gaps};
use super::forest::{
    Addition, Edge, Forest, ForestLink, ItemId, LinkEnds, LinkId, NOTHING, UsedConnector,
};
use super::sentence::Sentence;
use super::states::{ConnectorStep, LEFT, RIGHT};
use crate::cost::Cost;
use crate::dictionary::disjuncts::{Member, State, StateId};
use crate::tokenizer::TokenId;
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::ops::Range;

const WORK_PER_ITEM: usize = 150;
const WORK_PER_EDGE: usize = 30;

pub(super) struct Built<'g> {
    pub forest: Forest<'g>,
    /// For each side, by state, whether some link of the forest takes that step.
    pub linked_steps: [Vec<bool>; 2],
}

/// The linkages with this penalty whose first linked word is in the slot `anchor`, or in any slot, if there are any.
pub(super) fn build_forest<'g>(
    sentence: &Sentence<'g>,
    chart: &Chart,
    penalty: usize,
    anchor: Option<u16>,
    budget: &mut Budget,
) -> Result<Option<Built<'g>>, Exhausted> {
    let starts_group = |block| {
        chart
            .group_start(
                sentence,
                block,
                TokenId::FIRST,
                sentence.graph.last(),
                penalty,
            )
            .is_some()
    };
    if !sentence.blocks.iter().any(starts_group) {
        return Ok(None);
    }
    let mut builder = Builder::new(sentence, chart, budget);
    builder.add_group_starts(TokenId::FIRST, sentence.graph.last(), penalty, anchor)?;
    if builder.pending.is_empty() {
        return Ok(None);
    }
    builder.forest.add_item(&builder.pending)?;
    Ok(Some(Built {
        forest: builder.forest,
        linked_steps: builder.linked_steps,
    }))
}

/// A right state and a left state that face each other, with the penalty of what lies between them.
#[derive(Clone, Copy)]
struct Pair {
    right: StateId,
    left: StateId,
    penalty: usize,
}

/// Which of the chart's relations an item stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Shape {
    Region,
    Linked,
    Either,
}

/// What an item stands for, packed into one number so that it hashes quickly.
#[derive(PartialEq, Eq, Hash)]
struct ItemKey(u64);

impl ItemKey {
    const SHAPE_BITS: u32 = 2;
    const PENALTY_BITS: u32 = 10;
    /// The chart's limit on bytes keeps the number of states within this.
    const STATE_BITS: u32 = 26;

    #[inline]
    fn new(shape: Shape, pair: Pair) -> Self {
        let mut key = pair.right.index() as u64;
        key = (key << Self::STATE_BITS) | pair.left.index() as u64;
        key = (key << Self::PENALTY_BITS) | pair.penalty as u64;
        key = (key << Self::SHAPE_BITS) | shape as u64;
        Self(key)
    }
}

/// A block at which the regions of some right state may be split, since that state can face its left side.
#[derive(Clone, Copy)]
struct Split {
    block: u32,
    /// The block's token and right state, copied here for the loop that tries every split.
    token: TokenId,
    right: StateId,
    /// The penalty of what lies before the block, with the block's own.
    penalty: u16,
    /// The item for what lies before the block, once it has been needed.
    before: Option<ItemId>,
}

struct Builder<'a, 'g> {
    sentence: &'a Sentence<'g>,
    chart: &'a Chart,
    budget: &'a mut Budget,
    forest: Forest<'g>,
    linked_steps: [Vec<bool>; 2],
    known_items: FxHashMap<ItemKey, ItemId>,
    /// Each with what it costs beyond its connectors.
    known_links: FxHashMap<LinkEnds, (LinkId, Cost)>,
    /// For each right state met so far, its part of `splits`. All the regions that it bounds share that.
    known_splits: Vec<Option<Range<usize>>>,
    splits: Vec<Split>,
    /// The edges of the items under construction, as a stack with the innermost item's on top.
    pending: Vec<Edge>,
}

impl<'a, 'g> Builder<'a, 'g> {
    fn new(sentence: &'a Sentence<'g>, chart: &'a Chart, budget: &'a mut Budget) -> Self {
        Self {
            sentence,
            chart,
            budget,
            forest: Forest::new(),
            linked_steps: [
                vec![false; sentence.left.len()],
                vec![false; sentence.right.len()],
            ],
            known_items: FxHashMap::with_capacity_and_hasher(sentence.right.len(), FxBuildHasher),
            known_links: FxHashMap::with_capacity_and_hasher(sentence.blocks.len(), FxBuildHasher),
            known_splits: vec![None; sentence.right.len()],
            splits: Vec::with_capacity(sentence.right.len()),
            pending: Vec::new(),
        }
    }

    #[inline]
    fn is_region(&self, pair: Pair) -> bool {
        self.chart.is_region(pair.right, pair.left, pair.penalty)
    }

    #[inline]
    fn is_linked(&self, pair: Pair) -> bool {
        self.chart.is_linked(pair.right, pair.left, pair.penalty)
    }

    /// The item for a pair that the chart vouches for.
    fn item(&mut self, shape: Shape, pair: Pair) -> Result<ItemId, Exhausted> {
        let shape = self.narrow(shape, pair);
        let key = ItemKey::new(shape, pair);
        if let Some(&known) = self.known_items.get(&key) {
            return Ok(known);
        }

        let first_edge = self.pending.len();
        if shape != Shape::Region {
            self.add_links(pair)?;
        }
        let is_choice = matches!(self.sentence.right.get(pair.right), State::Choice { .. });
        if shape == Shape::Region && !is_choice {
            self.add_gaps(pair)?;
            self.add_splits(pair)?;
        } else if shape != Shape::Linked {
            self.add_regions_of_beginnings(pair)?;
        }

        let item = self.finish_item(first_edge)?;
        self.known_items.insert(key, item);
        Ok(item)
    }

    /// Replaces `Either` where only one relation holds, so that the item for that one is shared.
    #[inline]
    fn narrow(&self, shape: Shape, pair: Pair) -> Shape {
        if shape != Shape::Either {
            shape
        } else if !self.is_linked(pair) {
            Shape::Region
        } else if !self.is_region(pair) {
            Shape::Linked
        } else {
            Shape::Either
        }
    }

    /// Makes an item of the pending edges from `first_edge` on.
    fn finish_item(&mut self, first_edge: usize) -> Result<ItemId, Exhausted> {
        let edges = &self.pending[first_edge..];
        self.budget
            .spend(WORK_PER_ITEM + edges.len() * WORK_PER_EDGE)?;
        let item = match *edges {
            // An item that adds nothing to its only part is that part.
            [
                Edge {
                    parts: [only, NOTHING],
                    cost: 0,
                    adds: Addition::NONE,
                },
            ] => only,
            _ => self.forest.add_item(edges)?,
        };
        self.pending.truncate(first_edge);
        Ok(item)
    }

    /// Adds an edge to the region of each step or end that the right state may begin with.
    fn add_regions_of_beginnings(&mut self, pair: Pair) -> Result<(), Exhausted> {
        for member in self.sentence.right.beginnings(pair.right) {
            let of_member = Pair {
                right: member.state,
                ..pair
            };
            if self.is_region(of_member) {
                let region = self.item(Shape::Region, of_member)?;
                self.pending.push(Edge::plain(region, member.cost));
            }
        }
        Ok(())
    }

    /// Adds the edges that link the first connectors of the two states.
    fn add_links(&mut self, pair: Pair) -> Result<(), Exhausted> {
        for right in self.sentence.right.beginnings(pair.right) {
            if !self.chart.is_linked(right.state, pair.left, pair.penalty) {
                continue;
            }
            for left in self.sentence.left.beginnings(pair.left) {
                if self.chart.is_linked(right.state, left.state, pair.penalty) {
                    self.add_link_edges(right, left, pair.penalty)?;
                }
            }
        }
        Ok(())
    }

    /// Links a right step to a left step, with an edge for each region that can lie under the link.
    #[inline]
    fn add_link_edges(
        &mut self,
        right: Member,
        left: Member,
        penalty: usize,
    ) -> Result<(), Exhausted> {
        let sentence = self.sentence;
        let Some(right_step) = sentence.right.step(right.state) else {
            return Ok(());
        };
        let Some(left_step) = sentence.left.step(left.state) else {
            return Ok(());
        };
        self.linked_steps[RIGHT][right.state] = true;
        self.linked_steps[LEFT][left.state] = true;

        // The right step is on the left word, and so is the link's left end.
        let ends = LinkEnds {
            tokens: [
                sentence.right.owner(right.state),
                sentence.left.owner(left.state),
            ],
            connectors: [used_connector(right_step), used_connector(left_step)],
        };
        let (link, link_cost) = self.link(ends);
        let adds = Addition::of_link(link);
        let cost = right
            .cost
            .saturating_add(left.cost)
            .saturating_add(link_cost);

        for inner_right in remainders(right.state, right_step) {
            for inner_left in remainders(left.state, left_step) {
                let inner = Pair {
                    right: inner_right,
                    left: inner_left,
                    penalty,
                };
                if self.is_region(inner) {
                    let under = self.item(Shape::Region, inner)?;
                    self.pending.push(Edge {
                        parts: [under, NOTHING],
                        cost,
                        adds,
                    });
                }
            }
        }
        Ok(())
    }

    /// What a link costs for its length, in a grammar that charges for that.
    #[inline]
    fn stretch_cost(&self, ends: LinkEnds) -> Cost {
        let connector = ends.connectors[LEFT].id;
        match self.sentence.grammar.stretch.get(connector.index()) {
            Some(per_word) => per_word.saturating_mul(self.least_length(ends) as Cost),
            None => 0,
        }
    }

    #[inline]
    fn least_length(&self, ends: LinkEnds) -> usize {
        let [from, to] = ends.tokens;
        self.sentence.paths.between(from, to).unwrap_or(0)
    }

    fn link(&mut self, ends: LinkEnds) -> (LinkId, Cost) {
        if let Some(&known) = self.known_links.get(&ends) {
            return known;
        }
        let [left, right] = ends.connectors;
        let label = self.sentence.grammar.label(left.id, right.id);
        let bias = self.sentence.link_bias(ends.tokens, &label.text);
        let cost = self.stretch_cost(ends).saturating_add(bias);
        let link = self.forest.add_link(ForestLink {
            ends,
            label,
            length: self.least_length(ends) as u16,
        });
        self.known_links.insert(ends, (link, cost));
        (link, cost)
    }

    /// Adds the edges of a region in which neither state links anything: it is empty, null words or an island.
    fn add_gaps(&mut self, pair: Pair) -> Result<(), Exhausted> {
        let sentence = self.sentence;
        if sentence.right.get(pair.right) != State::End {
            return Ok(());
        }
        let Some(cost_of_ending) = sentence.left.cost_of_ending(pair.left) else {
            return Ok(());
        };
        let from = sentence.right.owner(pair.right);
        let to = sentence.left.owner(pair.left);

        let first_edge = self.pending.len();
        if self.chart.gap(sentence, from, to) == Some(pair.penalty) {
            self.pending.push(Edge::plain(NOTHING, 0));
        }
        if self.chart.gaps == Gaps::Islands && pair.penalty > 0 {
            // The island itself counts as one null link.
            self.add_group_starts(from, to, pair.penalty - 1, None)?;
        }
        for edge in &mut self.pending[first_edge..] {
            edge.cost = edge.cost.saturating_add(cost_of_ending);
        }
        Ok(())
    }

    /// Adds the edges that split a region at a word inside it.
    ///
    /// If the right state is a step, that is the word which it links to, and the word may link to the left state
    /// too. If it is an end, that is the farthest word which the left state links to.
    fn add_splits(&mut self, pair: Pair) -> Result<(), Exhausted> {
        let to = self.sentence.left.owner(pair.left);
        let at_end = self.sentence.right.get(pair.right) == State::End;
        let shape_after = if at_end { Shape::Linked } else { Shape::Either };

        for index in self.splits_of(pair.right, at_end) {
            let split = self.splits[index];
            if split.token >= to {
                break;
            }
            let Some(penalty_after) = pair.penalty.checked_sub(split.penalty.into()) else {
                continue;
            };
            let after = Pair {
                right: split.right,
                left: pair.left,
                penalty: penalty_after,
            };
            if self.is_linked(after) || (!at_end && self.is_region(after)) {
                let item_before = self.item_before(index, pair.right, at_end)?;
                let item_after = self.item(shape_after, after)?;
                let block = split.block as usize;
                self.pending.push(Edge {
                    parts: [item_before, item_after],
                    cost: self.sentence.blocks[block].cost,
                    adds: Addition::of_block(block),
                });
            }
        }
        Ok(())
    }

    /// The item for what lies between `right` and the block of one of its splits.
    #[inline]
    fn item_before(
        &mut self,
        index: usize,
        right: StateId,
        at_end: bool,
    ) -> Result<ItemId, Exhausted> {
        let split = self.splits[index];
        if let Some(known) = split.before {
            return Ok(known);
        }
        let block = &self.sentence.blocks[split.block as usize];
        let shape = if at_end { Shape::Region } else { Shape::Linked };
        let before = Pair {
            right,
            left: block.states[LEFT],
            penalty: usize::from(split.penalty) - usize::from(block.penalty),
        };
        let item = self.item(shape, before)?;
        self.splits[index].before = Some(item);
        Ok(item)
    }

    /// The indices of the splits of a right step or end, which are in order of token.
    fn splits_of(&mut self, right: StateId, at_end: bool) -> Range<usize> {
        if let Some(known) = &self.known_splits[right] {
            return known.clone();
        }
        let sentence = self.sentence;
        let first = self.splits.len();
        for index in sentence.blocks_after(sentence.right.owner(right)) {
            let block = &sentence.blocks[index];
            for penalty in 0..self.chart.layer_count() {
                let faces_block = if at_end {
                    self.chart.is_region(right, block.states[LEFT], penalty)
                } else {
                    self.chart.is_linked(right, block.states[LEFT], penalty)
                };
                if faces_block {
                    self.splits.push(Split {
                        block: index as u32,
                        token: block.token,
                        right: block.states[RIGHT],
                        penalty: penalty as u16 + u16::from(block.penalty),
                        before: None,
                    });
                }
            }
        }
        let range = first..self.splits.len();
        self.known_splits[right] = Some(range.clone());
        range
    }

    /// Adds an edge for each block that can begin a group of words which links to neither `from` nor `to`.
    fn add_group_starts(
        &mut self,
        from: TokenId,
        to: TokenId,
        penalty: usize,
        anchor: Option<u16>,
    ) -> Result<(), Exhausted> {
        let sentence = self.sentence;
        for index in sentence.blocks_between(from, to) {
            let block = &sentence.blocks[index];
            if anchor.is_some_and(|slot| slot != sentence.slot(block.token)) {
                continue;
            }
            let Some(start) = self.chart.group_start(sentence, block, from, to, penalty) else {
                continue;
            };
            let after = Pair {
                right: block.states[RIGHT],
                left: sentence.left.end(to),
                penalty: start.penalty_left,
            };
            let group = self.item(Shape::Region, after)?;
            self.pending.push(Edge {
                parts: [NOTHING, group],
                cost: block.cost.saturating_add(start.cost),
                adds: Addition::of_block(index),
            });
        }
        Ok(())
    }
}

#[inline]
fn used_connector(step: ConnectorStep) -> UsedConnector {
    UsedConnector {
        id: step.connector,
        multi: step.multi,
    }
}

/// What may remain of a step once it has linked: its rest or, for a multi-connector, the whole step again.
#[inline]
fn remainders(state: StateId, step: ConnectorStep) -> impl Iterator<Item = StateId> {
    let count = if step.multi { 2 } else { 1 };
    [step.rest, state].into_iter().take(count)
}
