//! The derivations of a forest that meet the constraints, best first.
//!
//! Derivations are checked one by one. When one constraint keeps failing, which it may do for billions of them,
//! it is sifted out of the whole forest and the ranking starts again.

use super::budget::{Budget, Exhausted};
use super::constraints::{Checker, Constraint};
use super::forest::{Forest, ForestLink};
use super::ranking::{Derivation, Ranking, Weight};
use super::sieve::{Sieve, sift};
use super::sieves::{Anywhere, Bounds, ContainsOne, Cycles, Without};
use crate::linkage::domains::Arc;
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::hash::BuildHasher;

/// Checking a derivation takes about as long as sifting this many edges.
const EDGES_PER_CHECK: usize = 150;
/// After this many failures that no sieve explains, the link most to blame is given up.
const PATIENCE: usize = 3000;

pub(super) struct ValidDerivations<'g> {
    /// Absent once nothing is left in it.
    forest: Option<(Forest<'g>, Ranking)>,
    rank: u32,
    checker: Option<Checker>,
    /// The failures since the last sifting, by constraint and by link.
    failures: Vec<(Constraint, ForestLink<'g>)>,
    sifted: Vec<Constraint>,
    /// For each derivation returned: how often, and how often met since the ranking started again.
    returned: FxHashMap<u64, (u32, u32)>,
    /// Whether no link has been given up.
    pub exhaustive: bool,
}

impl<'g> ValidDerivations<'g> {
    pub(super) fn new(forest: Forest<'g>, constrained: bool) -> Self {
        let ranking = Ranking::new(&forest);
        Self {
            forest: Some((forest, ranking)),
            rank: 0,
            checker: constrained.then(Checker::default),
            failures: Vec::new(),
            sifted: Vec::new(),
            returned: FxHashMap::default(),
            exhaustive: true,
        }
    }

    /// The next valid derivation, if it weighs less than `limit`.
    pub(super) fn next(
        &mut self,
        limit: Weight,
        budget: &mut Budget,
    ) -> Result<Option<Derivation<'g>>, Exhausted> {
        while let Some((forest, ranking)) = &mut self.forest {
            let below_limit = ranking
                .weight(forest, self.rank)
                .is_some_and(|weight| weight < limit);
            let Some(derivation) = below_limit
                .then(|| ranking.derivation(forest, self.rank))
                .flatten()
            else {
                break;
            };
            self.rank += 1;
            budget.spend(std::mem::take(&mut ranking.work))?;
            let Some(checker) = &mut self.checker else {
                return Ok(Some(derivation));
            };
            let arc = |link: &ForestLink<'g>| Arc {
                left: link.tokens[0].index(),
                right: link.tokens[1].index(),
                facts: &link.label.facts,
            };
            if let Some((constraint, link)) =
                checker.violation(&derivation.links.iter().map(arc).collect::<Vec<_>>())
            {
                self.failures.push((constraint, derivation.links[link]));
                if self
                    .failures
                    .len()
                    .is_multiple_of(3 + forest.edges.len() / EDGES_PER_CHECK / 8)
                {
                    self.sift_commonest_failure(budget)?;
                }
                continue;
            }
            let identity = FxBuildHasher.hash_one((
                &derivation.blocks,
                Vec::from_iter(derivation.links.iter().map(ForestLink::identity)),
            ));
            let (returned, met) = self.returned.entry(identity).or_default();
            *met += 1;
            if met > returned {
                *returned += 1;
                return Ok(Some(derivation));
            }
        }
        Ok(None)
    }

    fn sift_commonest_failure(&mut self, budget: &mut Budget) -> Result<(), Exhausted> {
        let Some((forest, _)) = &self.forest else {
            return Ok(());
        };
        let supplied = forest
            .links
            .iter()
            .fold(0, |supplied, link| supplied | link.label.facts.supplies);
        let hopeless = |link: &ForestLink| link.label.facts.demands & !supplied != 0;
        let recent = &self.failures[self
            .failures
            .len()
            .saturating_sub(3 + forest.edges.len() / EDGES_PER_CHECK / 8)..];
        if recent.iter().any(|(_, link)| hopeless(link)) {
            return self.sift(&Without(hopeless), budget);
        }
        let constraints = recent.iter().map(|&(constraint, _)| constraint);
        let Some(constraint) = commonest(constraints.filter(|constraint| {
            !self.sifted.contains(constraint) && *constraint != Constraint::ContainsNone
        })) else {
            let culprit = (self.failures.len() >= PATIENCE)
                .then(|| commonest(self.failures.iter().map(|(_, link)| link.identity())));
            let Some(Some(culprit)) = culprit else {
                return Ok(());
            };
            self.exhaustive = false;
            return self.sift(
                &Without(|link: &ForestLink| link.identity() == culprit),
                budget,
            );
        };
        self.sifted.push(constraint);
        match constraint {
            Constraint::ContainsOneAnywhere(rule) => self.sift(&Anywhere(1 << rule), budget),
            Constraint::ContainsOne(rule) => self.sift(&ContainsOne(1 << rule), budget),
            Constraint::Cycle => self.sift(&Cycles, budget),
            Constraint::Bounded => self.sift(&Bounds, budget),
            Constraint::ContainsNone => Ok(()),
        }
    }

    fn sift(&mut self, sieve: &impl Sieve, budget: &mut Budget) -> Result<(), Exhausted> {
        if let Some((forest, _)) = self.forest.take() {
            self.forest = sift(&forest, sieve, budget)?.map(|forest| {
                let ranking = Ranking::new(&forest);
                (forest, ranking)
            });
        }
        self.rank = 0;
        self.failures.clear();
        self.returned.values_mut().for_each(|(_, met)| *met = 0);
        Ok(())
    }
}

fn commonest<T: Ord + Clone>(items: impl Iterator<Item = T>) -> Option<T> {
    let mut items: Vec<T> = items.collect();
    items.sort_unstable();
    items
        .chunk_by(|a, b| a == b)
        .max_by_key(|run| run.len())
        .map(|run| run[0].clone())
}
