//! Which tasks a fragment gets, and which of them are still worth doing when their turn comes.

use super::agenda::{EdgeId, NodeId, Round, Route, Task};
use super::goal::Objective;
use super::hypothesis::Hypothesis;
use super::solver::Solver;
use crate::guidance::rule_bias;
use crate::rules::bound::Rule;
use crate::tuning;
use linkbridge_core::cost::Cost;
use linkbridge_guide::Pruning;

impl Solver<'_, '_> {
    /// The tasks for a fragment that is new.
    pub(super) fn first_tasks(&self, id: NodeId) -> Vec<(Task, Route)> {
        let node = &self.memo.nodes[id];
        let parse =
            |round: Round, chance: f32| (Task::Parse(id, round), node.route.then(0, chance));
        if self.goal.objective == Objective::FewestEdits {
            let edits = usize::from(id == NodeId::FIRST && self.goal.needs_rule);
            let first = (
                Task::Parse(id, Round::Edits(edits)),
                node.route.then(edits, 1.0),
            );
            return vec![first, (Task::Expand(id), node.route.then(1, 1.0))];
        }
        if self.goal.rules.is_empty() {
            return vec![parse(Round::Plain, 1.0)];
        }

        let seeks_complete = self.goal.max_nulls == 0;
        let mut tasks = vec![parse(Round::Readings, 1.0)];
        // The core goes first, since its linkage is often final.
        if id == NodeId::FIRST && seeks_complete {
            tasks = vec![
                parse(Round::Plain, 1.0),
                parse(Round::Readings, tuning::CHANCE_OF_READINGS),
            ];
        }
        // If nothing tells plans apart beforehand, all are tried before any is followed further.
        let is_one_of_many = node
            .users
            .first()
            .is_some_and(|&user| self.memo.edges[user].is_unknown());
        let chance = if is_one_of_many {
            tuning::CHANCE_OF_UNKNOWN_PLAN
        } else {
            1.0
        };
        tasks.push((Task::Expand(id), node.route.then(0, chance)));
        if seeks_complete && self.goal.pruning == Pruning::Tight && !self.context.is_word_salad() {
            tasks.push(parse(Round::Widened, tuning::CHANCE_OF_WIDENING));
        }
        tasks
    }

    /// The route to a plan's fragments.
    pub(super) fn route_through(&self, id: EdgeId) -> Route {
        let edge = &self.memo.edges[id];
        let factor = match edge.chance {
            Some(chance) => (chance * tuning::BOOST_WITHIN_PLAN).min(tuning::MOST_BOOST),
            None if edge.is_unknown() => tuning::FACTOR_WITHIN_UNKNOWN_PLAN,
            None => 1.0,
        };
        self.memo.nodes[edge.node]
            .route
            .then(edge.plan.edit_count(), factor)
    }

    pub(super) fn is_promising(&mut self, task: Task, route: Route) -> bool {
        let id = match task {
            Task::Parse(node, _) | Task::Expand(node) => node,
            Task::Try(edge) | Task::Resume(edge) => self.memo.edges[edge].node,
        };
        if route.edits > self.goal.max_edits {
            return false;
        }
        match self.goal.objective {
            Objective::FewestEdits => {
                self.may_tie_on_edits(id, route) && self.may_tie_on_edits(NodeId::FIRST, route)
            }
            Objective::LowestScore => self.may_score_lower(task, id, route),
        }
    }

    fn may_tie_on_edits(&self, id: NodeId, route: Route) -> bool {
        let node = &self.memo.nodes[id];
        let best = node.best.as_ref();
        best.is_none_or(|best| route.edits <= node.route.edits + best.solution.edits)
    }

    fn may_score_lower(&mut self, task: Task, id: NodeId, route: Route) -> bool {
        let best = self.memo.nodes[id].best.as_deref();
        let is_final = best.is_some_and(Hypothesis::is_final);
        match task {
            Task::Resume(_) | Task::Parse(_, Round::Plain | Round::Edits(_)) => true,
            Task::Parse(_, Round::Readings) => {
                !is_final || self.is_defied(id, |rule| !rule.makes_plans())
            }
            Task::Parse(_, Round::Widened) => {
                let is_needed = !self.memo.best().is_some_and(|best| best.is_complete());
                is_needed
                    && !best.is_some_and(Hypothesis::is_sound)
                    && self.is_in_beam(id)
                    && self.is_likely_enough(id, route)
            }
            Task::Expand(_) => {
                self.is_in_beam(id) && (!is_final || self.is_defied(id, Rule::makes_plans))
            }
            Task::Try(edge) => {
                let edge = &self.memo.edges[edge];
                if edge.chance.is_none() {
                    return !edge.is_unknown() || route.chance >= tuning::LEAST_UNKNOWN_CHANCE;
                }
                // An earlier plan may have mended all that this one could.
                let mut spans = edge.plan.spans(&self.memo.nodes[id].problem.fragment);
                let located = best.filter(|best| best.locates_faults());
                let may_mend = located.is_none_or(|best| {
                    spans.any(|span| best.violations.within_reach(edge.plan.rule, span) > 0)
                });
                may_mend && self.is_likely_enough(id, route)
            }
        }
    }

    /// Whether a rule of some sort that defies the guide matches a fragment.
    fn is_defied(&mut self, id: NodeId, is_of_sort: fn(&Rule) -> bool) -> bool {
        let defiant = self.context.select(&self.goal.rules, |rule| {
            rule.defies_guide() && is_of_sort(rule)
        });
        self.context
            .has_match(&self.memo.nodes[id].problem.fragment, &defiant)
    }

    /// Whether what a task may gain outweighs the words that it must parse.
    fn is_likely_enough(&self, id: NodeId, route: Route) -> bool {
        let chance_per_word = match self.memo.best() {
            Some(best) if best.is_final() => return false,
            _ if self.words_parsed >= tuning::most_words_parsed(self.context.word_count) => {
                return false;
            }
            _ if self.goal.max_nulls > 0 => tuning::CHANCE_WITH_NULLS,
            Some(best) if best.is_sound() && !best.violations.is_binding => {
                tuning::CHANCE_TO_POLISH
            }
            Some(_) => tuning::CHANCE_TO_MEND,
            None => tuning::CHANCE_TO_COMPLETE,
        };
        let words = self.memo.nodes[id].problem.fragment.word_count() as f32;
        route.chance
            >= chance_per_word * (words + tuning::WEIGHT_OF_PAST_WORK * self.words_parsed as f32)
    }

    /// Whether a plan that leads to a fragment is among the best of those tried beside it.
    fn is_in_beam(&self, id: NodeId) -> bool {
        let is_among_best = |&user: &EdgeId| {
            let parent = &self.memo.nodes[self.memo.edges[user].node];
            let own = (self.estimate(user), user);
            let is_ahead = |&&other: &&EdgeId| {
                self.memo.edges[other].is_tried() && (self.estimate(other), other) < own
            };
            let is_complete = parent.best.as_ref().is_some_and(|best| best.is_complete());
            let width = if is_complete { 1 } else { tuning::BEAM };
            parent.edges.iter().filter(is_ahead).count() < width
        };
        id == NodeId::FIRST || self.memo.nodes[id].users.iter().any(is_among_best)
    }

    /// The score of a plan that has been tried, or a guess at it if a part has no solution yet.
    fn estimate(&self, id: EdgeId) -> Cost {
        let edge = &self.memo.edges[id];
        if let Some(score) = edge.score {
            return score;
        }
        let fragment = &self.memo.nodes[edge.node].problem.fragment;
        let mut estimate = edge.plan.rule.cost + rule_bias(edge.plan.rule, 1, fragment);
        if let Some(parsed) = edge.plan.parsed() {
            let inner = self.memo.best_inner(id, self.goal.objective);
            estimate += inner.map_or(tuning::score_of_unsolved(parsed.len()), |(_, inner)| {
                inner.score()
            });
        }
        let rest = edge
            .rest
            .and_then(|rest| self.memo.nodes[rest].best.as_ref());
        let rest_pieces = edge
            .rest_problem
            .as_ref()
            .map_or(0, |rest| rest.fragment.last());
        // If both have solutions, it is the bridge that has found no place.
        estimate
            + rest.map_or(tuning::score_of_unsolved(rest_pieces), |rest| {
                rest.score() + tuning::NULL_COST
            })
    }
}
