//! Runs the solver on one goal, and asks whether the rules' own keys let its winner stand.

use super::chart::{FragmentChart, Terms};
use super::context::SearchContext;
use super::goal::{Goal, Objective};
use super::hypothesis::{Derivation, Hypothesis};
use super::log::summary;
use super::memo::Memo;
use super::solver::Solver;
use crate::link_constraints::LinkConstraints;
use crate::rules::bound::{Rule, RuleId};
use crate::rules::file::When;
use crate::solution::Solution;
use crate::tuning::{guess_ceiling, most_shortfall};
use linkbridge_core::cost::{self, Cost};
use linkbridge_core::engine::CORE_WORK;
use linkbridge_guide::Pruning;
use std::sync::Arc;

/// The best solution of a goal.
pub(crate) struct Winner<'g> {
    pub solution: Solution,
    pub(super) hypothesis: Arc<Hypothesis<'g>>,
    /// Whether nothing was pruned on the way.
    pub(super) is_exact: bool,
}

impl<'g> SearchContext<'g> {
    /// The best solution of a goal that may stand. One that may not is sought again without the rules to blame.
    pub fn attain(&mut self, mut goal: Goal) -> Option<Winner<'g>> {
        if goal.rules.is_empty() && goal.objective == Objective::FewestEdits {
            return None;
        }
        let winner = self.pursue(&goal)?;
        if winner.solution.nulls > 0 {
            return Some(winner);
        }
        if let Some((barred, reason)) = self.objection(&winner, &goal) {
            self.log.remark(|| format!("it does not stand: {reason}"));
            goal.rules.retain(|rule| !barred.contains(rule));
            return self.attain(goal);
        }

        // A rule may compete in a sentence that is shorter than its `min_words`, but something else must complete it.
        let words = self.word_count;
        let too_loose = self.select(&goal.rules, |rule| words < rule.written.min_words);
        if !winner.uses_any(&too_loose) || self.core_is_complete() {
            return Some(winner);
        }
        self.log.remark(|| {
            "it stands only if other rules complete the sentence (see `min_words`)".into()
        });
        goal.rules.retain(|rule| !too_loose.contains(rule));
        let competes = goal.objective == Objective::LowestScore;
        let other = self.attain(goal)?;
        let is_better = competes && winner.hypothesis.score() < other.hypothesis.score();
        Some(if is_better && other.solution.nulls == 0 {
            winner
        } else {
            other
        })
    }

    /// Why a complete winner may not stand, with all the rules that the same reason bars.
    fn objection(
        &mut self,
        winner: &Winner<'g>,
        goal: &Goal,
    ) -> Option<(Vec<RuleId>, &'static str)> {
        if goal.objective == Objective::LowestScore {
            let rescuers = self.select(&goal.rules, |rule| rule.written.when != When::Competes);
            if winner.uses_any(&rescuers) && self.core_is_complete() {
                return Some((
                    rescuers,
                    "the core is complete, and a rule does not compete (see `when`)",
                ));
            }
            // Alone, these have had their turn, under the cap on edits.
            let own = self.select(&rescuers, Rule::is_users_own);
            if winner.uses_any(&own) && winner.solution.rules.iter().all(|rule| own.contains(rule))
            {
                return Some((own, "alone, your rules need too many edits"));
            }
        }
        let guesses = self.select(&goal.rules, |rule| rule.written.guess);
        if winner.uses_any(&guesses) && !self.guess_may_stand(&winner.hypothesis, goal) {
            // A guess that only does better than the core has let nothing in.
            let has_competed = goal.objective == Objective::LowestScore && self.core_is_complete();
            return (!has_competed).then_some((
                guesses,
                "it rests on a guess, and does not look like a sentence",
            ));
        }
        None
    }

    /// The one test of a solution that rests on a guess.
    fn guess_may_stand(&self, hypothesis: &Hypothesis<'g>, goal: &Goal) -> bool {
        let Some(prediction) = self
            .prediction()
            .filter(|_| goal.objective == Objective::LowestScore)
        else {
            return cost::to_f64(self.least_cost(hypothesis)) <= guess_ceiling(self.word_count);
        };
        if self.is_word_salad() {
            return false;
        }
        // The guide's tree is no measure for a phrase, which the two schemes link differently, or for a rule that is
        // there to overrule the guide.
        let overruling = self.select(&hypothesis.solution.rules, Rule::defies_guide);
        if !prediction.is_clause() || !overruling.is_empty() {
            return true;
        }
        cost::to_f64(hypothesis.violations.cost_below_root) <= most_shortfall(self.word_count)
    }

    /// The cost of the cheapest solution that is derived as this one is. A guide may have chosen a dearer one.
    fn least_cost(&self, hypothesis: &Hypothesis<'g>) -> Cost {
        let mut cost = hypothesis.solution.cost;
        if self.prediction().is_none() {
            return cost;
        }
        let mut budget = self.setup.engine.budget(CORE_WORK);
        for part in hypothesis.with_parts() {
            let Derivation::Parsed(terms) = &part.derivation else {
                continue;
            };
            let terms = Terms {
                is_guided: false,
                ..terms.clone()
            };
            if let Some(mut chart) = FragmentChart::new(
                self.setup,
                &part.problem,
                &terms,
                &LinkConstraints::default(),
                &mut budget,
            ) && let Ok(Some(cheapest)) = chart.best(&terms, part.solution.edits, &mut budget)
            {
                cost -= part.solution.cost - cheapest.cost;
            }
        }
        cost
    }

    /// The best solution of a goal, whether or not it may stand.
    pub fn pursue(&mut self, goal: &Goal) -> Option<Winner<'g>> {
        let rules = self.setup.rules;
        self.log
            .remark(|| format!("goal: {}", goal.described(rules)));
        let memo = self.solve(goal);
        let (Some(best), Some(solution)) = (memo.best(), memo.nodes.first()?.credited(rules))
        else {
            self.log.remark(|| "no solution".into());
            return None;
        };
        let reason = match goal.objective {
            Objective::FewestEdits => "it has the fewest edits, and then the lowest score",
            Objective::LowestScore if best.is_final() => "no rule could do clearly better",
            Objective::LowestScore => {
                "it has the lowest score, and nothing else was likely enough to try"
            }
        };
        self.log
            .remark(|| format!("winner: {}: {reason}", summary(best, rules)));
        let is_unpruned = goal.pruning == Pruning::Off && best.solution.rules.is_empty();
        Some(Winner {
            solution: solution.into_owned(),
            hypothesis: Arc::clone(best),
            is_exact: goal.objective == Objective::FewestEdits || is_unpruned,
        })
    }

    /// Why the plans of a goal came to nothing.
    #[cfg(feature = "cli")]
    pub fn setbacks(&mut self, goal: &Goal) -> Vec<String> {
        self.solve(goal).setbacks(goal.objective)
    }

    fn solve(&mut self, goal: &Goal) -> Memo<'g> {
        let engine = self.setup.engine;
        // Alone, the core may work as long as it may without rules.
        let mut share = engine.budget(CORE_WORK);
        if !goal.rules.is_empty() {
            share = self.budget.split_off(engine.budget(goal.work));
        }
        let mut solver = Solver::new(self, goal, share);
        let outcome = solver.run();
        let Solver {
            memo,
            budget: unspent,
            ..
        } = solver;
        if !goal.rules.is_empty() {
            self.budget.give_back(unspent);
        }
        if outcome.is_err() {
            self.ran_out = true;
            self.log.remark(|| "the budget ran out".into());
        }
        memo
    }
}

impl Winner<'_> {
    fn uses_any(&self, rules: &[RuleId]) -> bool {
        self.solution.rules.iter().any(|rule| rules.contains(rule))
    }
}
