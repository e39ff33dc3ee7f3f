//! The core parser: from a word graph to its valid linkages, best first. It knows nothing of rules.

mod assemble;
mod budget;
mod chart;
mod constraints;
mod forest;
mod groups;
mod paths;
mod prune;
mod ranking;
mod rows;
mod sentence;
mod sieve;
mod sieves;
mod useful;
mod valid;

pub use assemble::Parse;
pub use budget::{Budget, Exhausted};
pub use chart::Gaps;
pub use sentence::Sentence;
pub use useful::Useful;

use crate::dictionary::grammar::Grammar;
use crate::failure::Failure;
use crate::tokenizer::WordGraph;
use chart::Chart;
use forest::Forest;
use ranking::{Derivation, LENGTH_BITS, Weight};
use valid::ValidDerivations;

/// How many linkages of one cost are compared to find the shortest.
const MAX_LOOKAHEAD: usize = 64;

/// The search through one word graph, one penalty after another.
pub struct Search<'g> {
    sentence: Sentence<'g>,
    chart: Chart,
    constrained: bool,
    /// The slot that the linked group must include; none when islands are allowed.
    anchor: Option<u16>,
    /// The penalty being searched, once there is one.
    penalty: Option<usize>,
    any_found: bool,
    valid: Option<ValidDerivations<'g>>,
    /// Valid linkages not yet returned, with their true lengths in their weights. The best is last.
    held: Vec<Derivation<'g>>,
    count: u64,
    exhaustive: bool,
}

impl<'g> Search<'g> {
    pub fn new(
        graph: WordGraph,
        grammar: &'g Grammar,
        gaps: Gaps,
        constraints: bool,
        budget: &mut Budget,
    ) -> Result<Self, Failure> {
        let sentence = Sentence::new(graph, grammar, budget)?;
        Ok(Self {
            chart: Chart::new(&sentence, gaps),
            constrained: constraints && !grammar.dictionary.compiled().constraints.is_empty(),
            anchor: sentence
                .blocks
                .first()
                .map(|block| sentence.slot(block.token))
                .filter(|_| gaps != Gaps::Islands),
            penalty: None,
            any_found: false,
            valid: None,
            held: Vec::new(),
            count: 0,
            exhaustive: true,
            sentence,
        })
    }

    /// The number of linkages, before constraints, with the same penalty as the last one returned.
    pub fn count(&self) -> u64 {
        self.count
    }

    /// Whether nothing better than what was returned can have been missed.
    pub fn is_exhaustive(&self) -> bool {
        self.exhaustive && self.valid.as_ref().is_none_or(|valid| valid.exhaustive)
    }

    /// Makes the search go on from the penalty after this one.
    pub fn pass_over(&mut self, penalty: usize, budget: &mut Budget) -> Result<(), Exhausted> {
        self.penalty = Some(penalty);
        (self.chart.layers.len()..=penalty)
            .try_for_each(|_| self.chart.add_layer(&self.sentence, budget))
    }

    /// Goes on to higher penalties, up to `max_penalty`, until one has a valid linkage, and returns its best.
    ///
    /// `text` is what the spans of the tokens point into.
    pub fn best(
        &mut self,
        text: &str,
        max_penalty: usize,
        budget: &mut Budget,
    ) -> Result<Option<Parse>, Exhausted> {
        let slots = usize::from(self.sentence.slot(self.sentence.graph.last())) - 1;
        let most_nulls = if self.chart.gaps == Gaps::None {
            usize::MAX
        } else {
            slots.saturating_sub(1)
        };
        loop {
            let penalty = self.penalty.map_or(0, |penalty| penalty + 1);
            if penalty > max_penalty {
                return Ok(None);
            }
            self.exhaustive = self.is_exhaustive();
            (self.valid, self.held) = (None, Vec::new());
            if penalty >= most_nulls && self.move_anchor() {
                continue;
            }
            if penalty > most_nulls {
                return Ok(None);
            }
            self.penalty = Some(penalty);
            if penalty == most_nulls {
                self.count = 1;
                return Ok(Some(assemble::assemble(
                    text,
                    &self.sentence,
                    &Derivation::default(),
                    penalty.max(1),
                )));
            }
            if self.chart.layers.len() == penalty {
                self.chart.add_layer(&self.sentence, budget)?;
            }
            let Some(forest) =
                Forest::build(&self.sentence, &self.chart, penalty, self.anchor, budget)?
            else {
                continue;
            };
            (self.any_found, self.count) =
                (true, forest.items[forest.root() as usize].count.into());
            self.valid = Some(ValidDerivations::new(forest, self.constrained));
            if let Some(parse) = self.next(text, budget)? {
                return Ok(Some(parse));
            }
        }
    }

    /// A slot that begins no linkage at all, though pruning could not tell, passes its duty to the next.
    fn move_anchor(&mut self) -> bool {
        let mut slots = self
            .sentence
            .blocks
            .iter()
            .map(|block| self.sentence.slot(block.token));
        let next = self
            .anchor
            .filter(|_| !self.any_found)
            .and_then(|anchor| slots.find(|&slot| slot > anchor));
        if next.is_some() {
            (self.anchor, self.penalty) = (next, None);
        }
        next.is_some()
    }

    /// The next best linkage with the same penalty as the last.
    pub fn next(&mut self, text: &str, budget: &mut Budget) -> Result<Option<Parse>, Exhausted> {
        let Some(valid) = &mut self.valid else {
            return Ok(None);
        };
        // The forest ranks by the least length that links can have; the path may make them longer.
        while self.held.len() < MAX_LOOKAHEAD {
            let limit = self.held.last().map_or(Weight::MAX, |best| best.weight);
            let Some(mut derivation) = valid.next(limit, budget)? else {
                break;
            };
            let length = assemble::length(&self.sentence, &derivation);
            derivation.weight =
                (derivation.weight >> LENGTH_BITS << LENGTH_BITS) + length as Weight;
            self.held.insert(
                self.held
                    .partition_point(|held| held.weight > derivation.weight),
                derivation,
            );
        }
        Ok(self.held.pop().map(|derivation| {
            let reading_penalties: usize = derivation
                .blocks
                .iter()
                .map(|&block| usize::from(self.sentence.blocks[block].penalty))
                .sum();
            assemble::assemble(
                text,
                &self.sentence,
                &derivation,
                self.penalty.unwrap_or(0) - reading_penalties,
            )
        }))
    }
}
