//! The derivations of a forest that meet the constraints, best first.
//!
//! Derivations are checked one by one. When one constraint keeps failing, which it may do for billions of them,
//! it is filtered out of the whole forest and the ranking starts again.

use super::budget::{Budget, Exhausted};
use super::constraint_filters::{
    Anywhere, Bounds, ContainsOne, Cycles, WithoutDemands, WithoutLink,
};
use super::constraints::{Checker, Constraint};
use super::filter::{ForestFilter, filter_forest};
use super::forest::{Forest, ForestLink, LinkEnds};
use super::ranking::{Derivation, Ranking};
use super::states::{LEFT, RIGHT};
use super::weight::Weight;
use crate::dictionary::knowledge::RuleMask;
use crate::linkage::domains::Arc;
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::hash::BuildHasher;
use std::mem;

/// Checking a derivation takes about as long as filtering this many edges.
const EDGES_PER_CHECK: usize = 150;
/// A filtering is considered once rejected derivations have taken about one part in this many of its time.
const FILTERING_TO_CHECKING: usize = 8;
/// The fewest rejections from which to judge what keeps failing.
const MIN_BATCH: usize = 3;
/// After this many rejections that no filter explains, the link most to blame is given up.
const PATIENCE: usize = 3000;
/// The same in a search that is pruned, and so is not exhaustive in any case.
const PATIENCE_IF_PRUNED: usize = 40;

struct RankedForest<'g> {
    forest: Forest<'g>,
    ranking: Ranking,
    next_rank: u32,
}

impl<'g> RankedForest<'g> {
    fn new(forest: Forest<'g>) -> Self {
        Self {
            ranking: Ranking::new(&forest),
            forest,
            next_rank: 0,
        }
    }

    /// The next derivation, if it weighs less than `limit`.
    fn next(
        &mut self,
        limit: Weight,
        budget: &mut Budget,
    ) -> Result<Option<Derivation<'g>>, Exhausted> {
        let Some(derivation) = self.ranking.derivation(&self.forest, self.next_rank, limit) else {
            return Ok(None);
        };
        self.next_rank += 1;
        budget.spend(mem::take(&mut self.ranking.work))?;
        Ok(Some(derivation))
    }
}

/// Why a derivation was not valid.
struct Rejection<'g> {
    constraint: Constraint,
    link: ForestLink<'g>,
}

/// Counts the derivations with the same blocks and links. A ranking that starts again meets them again.
#[derive(Default)]
struct Tally {
    returned: u32,
    met_in_this_ranking: u32,
}

pub(super) struct ValidDerivations<'g> {
    /// Absent once nothing is left in it.
    ranked: Option<RankedForest<'g>>,
    /// Absent if constraints are not checked.
    checker: Option<Checker>,
    /// Since the last filtering.
    rejections: Vec<Rejection<'g>>,
    /// The constraints whose filters have been run. A second run would remove nothing.
    filtered: Vec<Constraint>,
    /// By the hash of a derivation's blocks and links.
    tallies: FxHashMap<u64, Tally>,
    patience: usize,
    /// Whether no link has been given up.
    pub exhaustive: bool,
}

impl<'g> ValidDerivations<'g> {
    pub(super) fn new(forest: Forest<'g>, constrained: bool, is_pruned: bool) -> Self {
        Self {
            ranked: Some(RankedForest::new(forest)),
            checker: constrained.then(Checker::default),
            rejections: Vec::new(),
            filtered: Vec::new(),
            tallies: FxHashMap::default(),
            patience: if is_pruned {
                PATIENCE_IF_PRUNED
            } else {
                PATIENCE
            },
            exhaustive: true,
        }
    }

    /// The next valid derivation, if it weighs less than `limit`.
    pub(super) fn next(
        &mut self,
        limit: Weight,
        budget: &mut Budget,
    ) -> Result<Option<Derivation<'g>>, Exhausted> {
        while let Some(ranked) = &mut self.ranked {
            let Some(derivation) = ranked.next(limit, budget)? else {
                break;
            };
            let Some(checker) = &mut self.checker else {
                return Ok(Some(derivation));
            };
            let arcs: Vec<Arc> = derivation.links.iter().map(arc_of).collect();
            if let Err(violation) = checker.check(&arcs) {
                self.rejections.push(Rejection {
                    constraint: violation.constraint,
                    link: derivation.links[violation.link],
                });
                self.consider_filtering(budget)?;
            } else if self.count_as_new(&derivation) {
                return Ok(Some(derivation));
            }
        }
        Ok(None)
    }

    /// Counts a valid derivation, and says whether it has not been returned by an earlier ranking.
    fn count_as_new(&mut self, derivation: &Derivation) -> bool {
        let links: Vec<LinkEnds> = derivation.links.iter().map(|link| link.ends).collect();
        let hash = FxBuildHasher.hash_one((&derivation.blocks, links));
        let tally = self.tallies.entry(hash).or_default();
        tally.met_in_this_ranking += 1;
        if tally.met_in_this_ranking <= tally.returned {
            return false;
        }
        tally.returned += 1;
        true
    }

    /// After each batch of rejections, filters out what they blame. The larger the forest, the larger the batch.
    fn consider_filtering(&mut self, budget: &mut Budget) -> Result<(), Exhausted> {
        let Some(RankedForest { forest, .. }) = &self.ranked else {
            return Ok(());
        };
        let batch_size = MIN_BATCH + forest.edges.len() / EDGES_PER_CHECK / FILTERING_TO_CHECKING;
        if !self.rejections.len().is_multiple_of(batch_size) {
            return Ok(());
        }
        let batch = &self.rejections[self.rejections.len() - batch_size..];

        // The cheapest filter splits no item: it drops the links that demand what the forest has nowhere.
        let hopeless = WithoutDemands(!supplied_by(forest));
        if batch
            .iter()
            .any(|rejection| hopeless.rejects(&rejection.link))
        {
            return self.apply_filter(&hopeless, budget);
        }
        if let Some(constraint) = self.commonest_filterable(batch) {
            return self.filter_by_constraint(constraint, budget);
        }
        if self.rejections.len() >= self.patience {
            return self.give_up_a_link(budget);
        }
        Ok(())
    }

    /// The constraint most often broken, of those that have a filter which has not been run.
    fn commonest_filterable(&self, batch: &[Rejection]) -> Option<Constraint> {
        let mut filterable = Vec::new();
        for &Rejection { constraint, .. } in batch {
            if constraint != Constraint::ContainsNone && !self.filtered.contains(&constraint) {
                filterable.push(constraint);
            }
        }
        commonest(filterable)
    }

    fn filter_by_constraint(
        &mut self,
        constraint: Constraint,
        budget: &mut Budget,
    ) -> Result<(), Exhausted> {
        self.filtered.push(constraint);
        match constraint {
            Constraint::ContainsOneAnywhere(rule) => {
                self.apply_filter(&Anywhere(1 << rule), budget)
            }
            Constraint::ContainsOne(rule) => self.apply_filter(&ContainsOne(1 << rule), budget),
            Constraint::Cycle => self.apply_filter(&Cycles, budget),
            Constraint::Bounded => self.apply_filter(&Bounds, budget),
            Constraint::ContainsNone => Ok(()),
        }
    }

    /// The last resort: it removes the link most often blamed, and valid linkages may go with it.
    fn give_up_a_link(&mut self, budget: &mut Budget) -> Result<(), Exhausted> {
        let blamed = self.rejections.iter().map(|rejection| rejection.link.ends);
        let Some(culprit) = commonest(blamed.collect()) else {
            return Ok(());
        };
        self.exhaustive = false;
        self.apply_filter(&WithoutLink(culprit), budget)
    }

    /// Replaces the forest with what passes the filter, and starts the ranking again.
    fn apply_filter(
        &mut self,
        filter: &impl ForestFilter,
        budget: &mut Budget,
    ) -> Result<(), Exhausted> {
        if let Some(old) = self.ranked.take() {
            // Its memory is better spent on the new forest.
            drop(old.ranking);
            self.ranked = filter_forest(&old.forest, filter, budget)?.map(RankedForest::new);
        }
        self.rejections.clear();
        for tally in self.tallies.values_mut() {
            tally.met_in_this_ranking = 0;
        }
        Ok(())
    }
}

fn arc_of<'g>(link: &ForestLink<'g>) -> Arc<'g> {
    Arc {
        left: link.ends.tokens[LEFT].index(),
        right: link.ends.tokens[RIGHT].index(),
        facts: &link.label.facts,
    }
}

/// The contains-one rules that some link of the forest supplies.
fn supplied_by(forest: &Forest) -> RuleMask {
    let mut supplied = 0;
    for link in &forest.links {
        supplied |= link.label.facts.supplies;
    }
    supplied
}

/// The item that occurs most often. A tie goes to the greatest.
fn commonest<T: Ord + Copy>(mut items: Vec<T>) -> Option<T> {
    items.sort_unstable();
    let runs = items.chunk_by(|a, b| a == b);
    let longest = runs.max_by_key(|run| run.len())?;
    Some(longest[0])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_commonest_item_wins_and_then_the_greatest() {
        assert_eq!(commonest(vec![2, 9, 2, 1]), Some(2));
        assert_eq!(commonest(vec![5, 1, 5, 1, 7]), Some(5));
        assert_eq!(commonest(Vec::<u8>::new()), None);
    }
}
