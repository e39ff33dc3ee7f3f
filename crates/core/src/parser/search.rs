//! The search through one word graph: the lowest penalty first, and within it the cheapest linkage first.

use super::assemble::{self, Parse, assemble};
use super::budget::{Budget, Exhausted};
use super::builder::build_forest;
use super::chart::{Chart, Gaps};
use super::constraint_filters::WithoutBanned;
use super::filter::filter_forest;
use super::preferences::Preferences;
use super::ranking::Derivation;
use super::sentence::Sentence;
use super::valid::ValidDerivations;
use super::weight::Weight;
use crate::dictionary::grammar::Grammar;
use crate::failure::Failure;
use crate::tokenizer::WordGraph;

/// How many linkages of one cost are compared to find the shortest.
const MAX_LOOKAHEAD: usize = 64;

/// The search through one word graph, one penalty after another.
///
/// A linkage's *penalty* is its number of null links plus the penalties of the readings that it takes.
/// [`best`](Self::best) finds the next penalty that has a valid linkage, and [`next`](Self::next) goes through
/// the other linkages with that penalty.
pub struct Search<'g> {
    sentence: Sentence<'g>,
    chart: Chart,
    constrained: bool,
    /// The slot of the first linked word: the first that pruning left alive, which is mostly the wall's. It keeps
    /// the wall from being the null word. There is none when islands are allowed.
    anchor: Option<u16>,
    /// The penalty being searched, once there is one.
    penalty: Option<usize>,
    /// Whether any penalty had a linkage, valid or not.
    any_found: bool,
    valid: Option<ValidDerivations<'g>>,
    /// Valid linkages not yet returned, with their true lengths in their weights. The best is last.
    held: Vec<Derivation<'g>>,
    count: u64,
    /// Whether the searches at the earlier penalties were exhaustive.
    exhaustive: bool,
}

impl<'g> Search<'g> {
    /// Prunes the graph and gets ready to search it. `constraints` says whether to apply `4.0.knowledge`.
    pub fn new(
        graph: WordGraph,
        grammar: &'g Grammar,
        gaps: Gaps,
        constraints: bool,
        budget: &mut Budget,
    ) -> Result<Self, Failure> {
        Self::with_preferences(graph, grammar, gaps, constraints, None, budget)
    }

    /// The same, where the caller may have a say in the ranking.
    pub fn with_preferences(
        graph: WordGraph,
        grammar: &'g Grammar,
        gaps: Gaps,
        constraints: bool,
        preferences: Option<Box<dyn Preferences + 'g>>,
        budget: &mut Budget,
    ) -> Result<Self, Failure> {
        let sentence =
            Sentence::with_preferences(graph, grammar, preferences, gaps == Gaps::None, budget)?;
        let anchor = if gaps == Gaps::Islands {
            None
        } else {
            live_slots(&sentence).next()
        };
        Ok(Self {
            chart: Chart::new(&sentence, gaps),
            sentence,
            constrained: constraints && !grammar.dictionary.compiled().constraints.is_empty(),
            anchor,
            penalty: None,
            any_found: false,
            valid: None,
            held: Vec::new(),
            count: 0,
            exhaustive: true,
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
        self.chart.extend_to(penalty, &self.sentence, budget)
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
        let linkless_penalty = self.linkless_penalty();
        loop {
            let penalty = self.penalty.map_or(0, |last| last + 1);
            if penalty > max_penalty {
                return Ok(None);
            }
            self.leave_penalty();
            if penalty >= linkless_penalty && self.move_anchor() {
                continue;
            }
            if penalty > linkless_penalty {
                return Ok(None);
            }

            self.penalty = Some(penalty);
            if penalty == linkless_penalty {
                self.count = 1;
                let no_links = Derivation::default();
                return Ok(Some(assemble(
                    text,
                    &self.sentence,
                    &no_links,
                    penalty.max(1),
                )));
            }
            self.enter_penalty(penalty, budget)?;
            if let Some(parse) = self.next(text, budget)? {
                return Ok(Some(parse));
            }
        }
    }

    /// The next best linkage with the same penalty as the last.
    pub fn next(&mut self, text: &str, budget: &mut Budget) -> Result<Option<Parse>, Exhausted> {
        self.look_ahead(budget)?;
        let Some(derivation) = self.held.pop() else {
            return Ok(None);
        };
        let mut null_count = self.penalty.unwrap_or(0);
        for &block in &derivation.blocks {
            null_count -= usize::from(self.sentence.blocks[block].penalty);
        }
        Ok(Some(assemble(
            text,
            &self.sentence,
            &derivation,
            null_count,
        )))
    }

    /// The penalty at which all words but one are null, so that no link is left. Without gaps it is never reached.
    fn linkless_penalty(&self) -> usize {
        if self.chart.gaps == Gaps::None {
            return usize::MAX;
        }
        let closing_boundary = self.sentence.graph.last();
        let word_count = usize::from(self.sentence.slot(closing_boundary)) - 1;
        word_count.saturating_sub(1)
    }

    /// Drops the linkages of the penalty at hand.
    fn leave_penalty(&mut self) {
        self.exhaustive = self.is_exhaustive();
        self.valid = None;
        self.held.clear();
    }

    /// Builds the forest for this penalty, if it has any linkage.
    fn enter_penalty(&mut self, penalty: usize, budget: &mut Budget) -> Result<(), Exhausted> {
        self.chart.extend_to(penalty, &self.sentence, budget)?;
        let Some(built) = build_forest(&self.sentence, &self.chart, penalty, self.anchor, budget)?
        else {
            return Ok(());
        };
        self.any_found = true;
        let mut forest = built.forest;
        if let Some(preferences) = self.sentence.bans() {
            match filter_forest(&forest, &WithoutBanned(preferences), budget)? {
                Some(filtered) => forest = filtered,
                None => return Ok(()),
            }
        }
        self.count = forest.items[forest.root()].count.into();
        self.valid = Some(ValidDerivations::new(
            forest,
            self.constrained,
            self.sentence.is_pruned(),
        ));
        Ok(())
    }

    /// An anchor that begins no linkage at all, though pruning could not tell, passes its duty to the next slot.
    ///
    /// Returns whether it did. The search then starts again from the lowest penalty, with the same chart.
    fn move_anchor(&mut self) -> bool {
        if self.any_found {
            return false;
        }
        let Some(anchor) = self.anchor else {
            return false;
        };
        let Some(next) = live_slots(&self.sentence).find(|&slot| slot > anchor) else {
            return false;
        };
        self.anchor = Some(next);
        self.penalty = None;
        true
    }

    /// Fills `held` until its last is the best linkage left.
    ///
    /// The forest ranks by the least length that links can have, and the path through the word graph may make them
    /// longer. So a linkage is held until no later one can beat its true weight.
    fn look_ahead(&mut self, budget: &mut Budget) -> Result<(), Exhausted> {
        let Some(valid) = &mut self.valid else {
            return Ok(());
        };
        while self.held.len() < MAX_LOOKAHEAD {
            let limit = self.held.last().map_or(Weight::MAX, |best| best.weight);
            let Some(mut derivation) = valid.next(limit, budget)? else {
                break;
            };
            let length = assemble::length(&self.sentence, &derivation);
            let is_true_weight = derivation.weight == derivation.weight.with_length(length);
            derivation.weight = derivation.weight.with_length(length);
            // It goes before its equals, so that they are returned in the order found.
            let position = self
                .held
                .partition_point(|held| held.weight > derivation.weight);
            self.held.insert(position, derivation);
            // No later one weighs less, and to make sure of that would take a search.
            if is_true_weight && self.sentence.has_preferences() {
                break;
            }
        }
        Ok(())
    }
}

/// The slot of each block that survived pruning, in order.
fn live_slots(sentence: &Sentence) -> impl Iterator<Item = u16> {
    sentence
        .blocks
        .iter()
        .map(|block| sentence.slot(block.token))
}
