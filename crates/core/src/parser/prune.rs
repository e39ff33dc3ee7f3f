//! Drops the states of each word whose connectors no other word can answer.
//!
//! Dropping a state takes its connector away from the other words, which may then lose states of their own. So the
//! sentence is swept forwards and backwards in turn, until a sweep drops nothing.
//!
//! Nothing here depends on the penalty, so one pruning serves every layer of the chart.

use super::budget::Budget;
use super::offers::{Offers, face};
use super::paths::Paths;
use super::states::{LEFT, RIGHT};
use super::survivor::{PruningBuffers, Survivor};
use crate::bits;
use crate::dictionary::grammar::{Grammar, Need, Needs};
use crate::dictionary::link_types::LinkTypes;
use crate::failure::Failure;
use crate::tokenizer::{Reading, TokenId, WordGraph};
use std::mem;

const WORK_PER_WIRE: usize = 3;

/// For every token, for every reading, what survives. If `must_link_all`, nothing does once it is plain that some word
/// cannot be linked.
pub(super) fn prune<'g>(
    graph: &WordGraph,
    paths: &Paths,
    grammar: &'g Grammar,
    must_link_all: bool,
    budget: &mut Budget,
) -> Result<Vec<Vec<Survivor<'g>>>, Failure> {
    let mut survivors = Vec::with_capacity(graph.tokens.len());
    for token in &graph.tokens {
        let mut of_token = Vec::with_capacity(token.readings.len());
        for reading in &token.readings {
            of_token.push(Survivor::whole(reading, grammar)?);
        }
        survivors.push(of_token);
    }

    let width = grammar.needs.width;
    let mut pruner = Pruner {
        graph,
        needs: &grammar.needs,
        offers: first_offers(graph, paths, grammar, &survivors),
        sets: [vec![0; width], vec![0; width]],
        buffers: PruningBuffers::default(),
    };
    let mut backwards = false;
    loop {
        let changed = if backwards {
            pruner.sweep(graph.ids().rev(), &mut survivors)
        } else {
            pruner.sweep(graph.ids(), &mut survivors)
        };
        budget.spend(mem::take(&mut pruner.offers.work))?;
        if must_link_all && !has_live_path(graph, &survivors) {
            for of_token in &mut survivors {
                of_token.fill_with(Survivor::default);
            }
            return Ok(survivors);
        }
        if !changed {
            return Ok(survivors);
        }
        backwards = !backwards;
    }
}

/// Whether some way through the graph has only tokens that may still link.
fn has_live_path(graph: &WordGraph, survivors: &[Vec<Survivor>]) -> bool {
    let mut reached = vec![false; graph.tokens.len()];
    for id in graph.ids() {
        let token = &graph.tokens[id];
        let has_block = survivors[id]
            .iter()
            .any(|survivor| !survivor.blocks.is_empty());
        let has_inner = token
            .readings
            .iter()
            .any(|reading| reading.inner != [None, None]);
        if id == TokenId::FIRST || (reached[id] && (has_block || has_inner)) {
            for &next in &token.next {
                reached[next] = true;
            }
        }
    }
    reached[graph.last()]
}

/// At first each token offers every connector of its readings.
fn first_offers<'a>(
    graph: &WordGraph,
    paths: &'a Paths,
    grammar: &'a Grammar,
    survivors: &[Vec<Survivor>],
) -> Offers<'a> {
    let needs = &grammar.needs;
    let mut offered = vec![0; 2 * graph.tokens.len() * needs.width];
    let mut types = vec![LinkTypes::NONE; 2 * graph.tokens.len()];
    for token in graph.ids() {
        let readings = &graph.tokens[token].readings;
        for side in [LEFT, RIGHT] {
            let set = &mut offered[needs.words_of_set(face(token, side))];
            for (reading, survivor) in readings.iter().zip(&survivors[token]) {
                if let Some(wired) = survivor.expression {
                    bits::add_all(set, &wired.sides[side].needs);
                    types[face(token, side)] |= wired.sides[side].types;
                }
                if let Some(inner) = reading.inner[side] {
                    types[face(token, side)] |= needs.type_of(inner);
                }
            }
            add_inner_needs(set, readings, side, needs);
        }
    }
    Offers::new(graph, paths, grammar, offered, types)
}

/// Inner connectors are never pruned. This also takes out [`Need::NONE`], which no token offers.
fn add_inner_needs(set: &mut [u64], readings: &[Reading], side: usize, needs: &Needs) {
    for reading in readings {
        if let Some(inner) = reading.inner[side] {
            let outermost = true;
            bits::insert(set, needs.of(inner, outermost).index());
        }
    }
    bits::remove(set, Need::NONE.index());
}

struct Pruner<'a> {
    graph: &'a WordGraph,
    needs: &'a Needs,
    offers: Offers<'a>,
    /// A buffer for a set of needs on each side.
    sets: [Vec<u64>; 2],
    buffers: PruningBuffers,
}

impl Pruner<'_> {
    /// Returns whether any token now offers less.
    fn sweep(
        &mut self,
        tokens: impl Iterator<Item = TokenId>,
        survivors: &mut [Vec<Survivor>],
    ) -> bool {
        let mut changed = false;
        for token in tokens {
            changed |= self.restrict_token(token, &mut survivors[token]);
        }
        changed
    }

    /// Returns whether the token now offers less.
    fn restrict_token(&mut self, token: TokenId, survivors: &mut [Survivor]) -> bool {
        let mut has_lost = false;
        for side in [LEFT, RIGHT] {
            has_lost |= self.offers.judge(token, side, &mut self.sets[side]);
        }
        if !has_lost {
            return false;
        }
        for survivor in survivors.iter_mut() {
            self.offers.work += survivor.wire_count() * WORK_PER_WIRE;
            survivor.restrict([&self.sets[LEFT], &self.sets[RIGHT]], &mut self.buffers);
        }

        let mut changed = false;
        for side in [LEFT, RIGHT] {
            let set = self.sets[side].as_mut_slice();
            set.fill(0);
            for survivor in survivors.iter() {
                for wire in survivor.wires[side].iter() {
                    bits::insert(set, wire.need.index());
                }
            }
            add_inner_needs(set, &self.graph.tokens[token].readings, side, self.needs);
            changed |= self.offers.publish(token, side, set);
        }
        changed
    }
}
