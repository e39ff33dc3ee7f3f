//! The linkages after the best. They follow the same plans, so only the winner's own fragments are parsed on.

use super::chart::FragmentChart;
use super::hypothesis::{Derivation, Hypothesis};
use super::setup::Setup;
use crate::analysis::Analysis;
use crate::postprocess::Joiner;
use crate::solution::Solution;
use linkbridge_core::engine::{CORE_WORK, guarded};
use linkbridge_core::linkage::Linkage;
use linkbridge_core::parser::{Budget, Search};
use linkbridge_guide::Pruning;
use rustc_hash::FxHashSet;
use std::collections::VecDeque;
use std::hash::Hash;
use std::sync::Arc;
use xxhash_rust::xxh3::Xxh3Default;

/// Of a sentence that needed rules, no more linkages are sought than this.
const MOST_WITH_RULES: usize = 1024;

pub(crate) enum Alternatives<'g> {
    None,
    /// Each linkage gets the budget afresh.
    Core(Box<Search<'g>>, Budget),
    Joined(Box<Batches<'g>>),
}

/// Fragments are joined all at once, so their linkages come in batches, each four times as large as the last.
pub(crate) struct Batches<'g> {
    setup: Setup<'g>,
    winner: Arc<Hypothesis<'g>>,
    size: usize,
    /// No batch is sought after one of this size.
    largest: usize,
    /// Found, and not yet returned.
    waiting: VecDeque<Linkage>,
    /// The fingerprints of all that were found.
    seen: FxHashSet<u128>,
}

impl<'g> Alternatives<'g> {
    pub fn of_core(search: Option<Search<'g>>, setup: Setup) -> Self {
        match search {
            Some(search) => Self::Core(Box::new(search), setup.engine.budget(CORE_WORK)),
            None => Self::None,
        }
    }

    pub(super) fn of_winner(
        winner: Arc<Hypothesis<'g>>,
        analysis: &Analysis,
        setup: Setup<'g>,
    ) -> Self {
        let uses_rules = !analysis.rules.is_empty();
        Self::Joined(Box::new(Batches {
            setup,
            winner,
            size: 4,
            largest: if uses_rules {
                MOST_WITH_RULES
            } else {
                usize::MAX
            },
            waiting: VecDeque::new(),
            seen: analysis.linkage().map(fingerprint).into_iter().collect(),
        }))
    }

    /// The next linkage of the tidied `text`.
    pub fn next(&mut self, text: &str) -> Option<Linkage> {
        let next = guarded(|| match self {
            Self::None => None,
            Self::Core(search, allowance) => {
                let mut budget = *allowance;
                Some(search.next(text, &mut budget).ok()??.linkage)
            }
            Self::Joined(batches) => batches.next(text),
        });
        let next = next.ok().flatten();
        if next.is_none() {
            *self = Self::None;
        }
        next
    }
}

impl<'g> Batches<'g> {
    fn next(&mut self, text: &str) -> Option<Linkage> {
        while self.waiting.is_empty() && self.size < self.largest {
            self.size = self.size.saturating_mul(4);
            let batch = self.variants(&self.winner, &mut self.setup.engine.budget(CORE_WORK));
            if batch.len() < self.size {
                self.size = self.largest;
            }
            for solution in batch {
                let linkage = solution.into_linkage(text);
                // Each batch repeats the last, and two rules may give a word the same links.
                if self.seen.insert(fingerprint(&linkage)) {
                    self.waiting.push_back(linkage);
                }
            }
        }
        self.waiting.pop_front()
    }

    /// A batch of the solutions that are derived as this one is, best first.
    fn variants(&self, best: &Hypothesis<'g>, budget: &mut Budget) -> Vec<Solution> {
        let Derivation::Joined { plan, inner, rest } = &best.derivation else {
            return self
                .parses(best, budget)
                .unwrap_or_else(|| vec![best.solution.clone()]);
        };
        let mut inners = vec![None];
        if let Some(inner) = inner {
            inners = self.variants(inner, budget).into_iter().map(Some).collect();
        }
        let rests = self.variants(rest, budget);

        let problem = &best.problem;
        let Setup { engine, rules, .. } = self.setup;
        let joiner = Joiner::new(
            &problem.fragment,
            plan,
            &problem.constraints,
            rules,
            &engine.grammar,
        );
        let mut joined = Vec::new();
        for (index, inner) in inners.iter().enumerate() {
            // A pair is beaten by every pair that is no worse in either part, so later ones cannot be among the best.
            for rest in rests.iter().take(self.size / (index + 1)) {
                joined.extend(joiner.join(inner.as_ref(), rest));
            }
        }
        joined.sort_by_key(|own| own.rank().saturating_add(problem.constraints.bias_of(own)));
        joined.truncate(self.size);
        joined
    }

    fn parses(&self, best: &Hypothesis<'g>, budget: &mut Budget) -> Option<Vec<Solution>> {
        let Derivation::Parsed(terms) = &best.derivation else {
            return None;
        };
        let mut terms = terms.clone();
        terms.max_nulls = best.solution.nulls;
        // Whoever asks for alternatives wants the unlikely ones too. With null links they might have fewer than the best.
        if best.is_complete() {
            terms.pruning = Pruning::Off;
        }
        // The alternatives to a linkage of the core's are the core's too.
        if self.winner.solution.rules.is_empty() {
            terms.matches.clear();
        }

        let problem = &best.problem;
        let mut chart =
            FragmentChart::new(self.setup, problem, &terms, &problem.constraints, budget)?;
        let first = chart.best(&terms, best.solution.edits, budget).ok()??;
        if first.nulls != best.solution.nulls {
            return None;
        }
        let mut solutions = vec![first];
        while solutions.len() < self.size
            && let Some(next) = chart.next(budget)
        {
            solutions.push(next);
        }
        Some(solutions)
    }
}

/// A hash of what a reader sees of a linkage.
fn fingerprint(linkage: &Linkage) -> u128 {
    let mut hasher = Xxh3Default::new();
    for word in &linkage.words {
        word.entry.hash(&mut hasher);
    }
    for link in &linkage.links {
        (link.left, link.right, &link.label).hash(&mut hasher);
    }
    hasher.digest128()
}
