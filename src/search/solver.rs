//! The one loop that pursues a goal, and the four kinds of task that it does.
//!
//! A fragment is solved by the core's parse of it, or by a plan. A plan makes smaller fragments, which are solved in the
//! same way. Whenever one of those gets a better solution, the plan is resumed, and joins them again.

use super::agenda::{Agenda, EdgeId, NodeId, Round, Route, Task};
use super::chart::{FragmentChart, Terms};
use super::context::SearchContext;
use super::goal::{Goal, Objective};
use super::hypothesis::{Derivation, Hypothesis};
use super::memo::{Edge, Memo};
use super::shortlist::Shortlist;
use crate::postprocess::Joiner;
use crate::preprocess::{Problem, plans};
use crate::rules::bound::Rule;
use crate::solution::Solution;
use crate::tuning::{CHANCE_OF_UNKNOWN_PLAN, NULLS_WITH_RULES, WORK_PER_PIECE};
use linkbridge_core::parser::{Budget, Exhausted};
use linkbridge_guide::Pruning;
use std::mem;
use std::sync::Arc;

pub(super) struct Solver<'a, 'g> {
    pub context: &'a mut SearchContext<'g>,
    pub goal: &'a Goal,
    pub memo: Memo<'g>,
    agenda: Agenda,
    pub budget: Budget,
    /// A parse with null links counts several times, since it takes as much longer.
    pub words_parsed: usize,
}

impl<'a, 'g> Solver<'a, 'g> {
    pub fn new(context: &'a mut SearchContext<'g>, goal: &'a Goal, budget: Budget) -> Self {
        Self {
            context,
            goal,
            memo: Memo::default(),
            agenda: Agenda::new(goal.objective),
            budget,
            words_parsed: 0,
        }
    }

    /// Leaves the best solution in the memo, even if the budget runs out.
    pub fn run(&mut self) -> Result<(), Exhausted> {
        self.reach(self.context.sentence.clone(), Route::START, None)?;
        while let Some((task, route)) = self.agenda.pop() {
            if let Task::Resume(edge) = task {
                self.memo.edges[edge].is_due = false;
            }
            if !self.is_promising(task, route) {
                continue;
            }
            match task {
                Task::Parse(node, round) => self.parse(node, round)?,
                Task::Expand(node) => self.expand(node),
                Task::Try(edge) => self.try_plan(edge)?,
                Task::Resume(edge) => self.resume(edge)?,
            }
        }
        Ok(())
    }

    /// The node of a fragment that the plan `user` needs. A new one gets its first tasks.
    fn reach(
        &mut self,
        problem: Problem<'g>,
        route: Route,
        user: Option<EdgeId>,
    ) -> Result<NodeId, Exhausted> {
        self.budget.spend(WORK_PER_PIECE)?;
        if let Some(known) = self.memo.find(&problem) {
            self.memo.nodes[known].users.extend(user);
            return Ok(known);
        }
        let id = self.memo.add(problem, route);
        self.memo.nodes[id].users.extend(user);
        let problem = Arc::clone(&self.memo.nodes[id].problem);
        let fragment = &problem.fragment;
        if problem.forced_plan(self.context.setup.rules).is_some() {
            self.expand(id);
        } else if user.is_some()
            && fragment.pieces.is_empty()
            && fragment.kinds.is_empty()
            && problem.forced.is_empty()
        {
            let walls = Solution::bare_walls(fragment.source());
            self.offer(
                id,
                &Hypothesis::new(&problem, walls, Derivation::Walls, self.context.setup.rules),
                None,
            );
        } else {
            for (task, route) in self.first_tasks(id) {
                self.agenda.push(task, route);
            }
        }
        Ok(id)
    }

    /// Keeps a fragment's new solution if it is the best so far, and then has the plans that wait for it resumed.
    fn offer(&mut self, id: NodeId, new: &Arc<Hypothesis<'g>>, edge: Option<EdgeId>) {
        let node = &mut self.memo.nodes[id];
        let is_within_cap = node.route.edits + new.solution.edits <= self.goal.max_edits;
        let is_best = is_within_cap && node.offer(new, edge, self.goal.objective);
        self.context
            .log
            .found(new, is_within_cap, is_best, self.context.setup.rules);
        if is_best {
            for user in self.memo.nodes[id].users.clone() {
                self.schedule_resume(user);
            }
        }
    }

    fn schedule_resume(&mut self, id: EdgeId) {
        if self.memo.edges[id].is_due {
            return;
        }
        self.memo.edges[id].is_due = true;
        self.agenda.push(Task::Resume(id), self.route_to_rest(id));
    }

    /// What is left of a fragment has only the edits that its span has not used.
    fn route_to_rest(&self, id: EdgeId) -> Route {
        let inner = self.memo.best_inner(id, self.goal.objective);
        let inner_edits = inner.map_or(0, |(_, inner)| inner.solution.edits);
        self.route_through(id).then(inner_edits, 1.0)
    }

    /// Has the core parse a fragment as it stands.
    fn parse(&mut self, id: NodeId, round: Round) -> Result<(), Exhausted> {
        let setup = self.context.setup;
        let problem = Arc::clone(&self.memo.nodes[id].problem);
        let terms = self.terms(id, round);
        let was_parsed = mem::replace(&mut self.memo.nodes[id].is_parsed, true);
        if round == Round::Readings && terms.matches.is_empty() && was_parsed {
            return Ok(());
        }
        self.context.log.parse(&problem.fragment, round);
        self.words_parsed +=
            problem.fragment.word_count() * (1 + terms.max_nulls.min(NULLS_WITH_RULES));
        let edits = if let Round::Edits(edits) = round {
            edits
        } else {
            0
        };

        // From one edit on, the readings stay the same. So the same chart serves each higher count.
        let mut chart = self.memo.nodes[id].chart.take();
        let budget = &mut self.budget;
        let solutions = problem.constraints.heeded_by(|constraints| {
            let mut fresh = None;
            let own = if constraints.is_empty() {
                &mut chart
            } else {
                &mut fresh
            };
            if own.is_none() {
                *own = FragmentChart::new(setup, &problem, &terms, constraints, budget);
            }
            budget.spend(WORK_PER_PIECE)?;
            own.as_mut()
                .map_or(Ok(None), |chart| chart.best(&terms, edits, budget))
        })?;

        let route = self.memo.nodes[id].route;
        let mut is_over_cap = false;
        for solution in solutions {
            is_over_cap |= route.edits + solution.edits > self.goal.max_edits;
            // A span hangs by the words that its wall links to.
            if solution.is_linked(0) || solution.nulls == 0 || self.goal.rules.is_empty() {
                let derivation = Derivation::Parsed(terms.clone());
                self.offer(
                    id,
                    &Hypothesis::new(&problem, solution, derivation, setup.rules),
                    None,
                );
            }
        }

        // If the best has too many edits, the best with each lower count is sought.
        if round == Round::Readings && is_over_cap {
            self.agenda.push(Task::Parse(id, Round::Edits(0)), route);
        } else if round == Round::Edits(edits) {
            self.memo.nodes[id].chart = chart.filter(|_| edits > 0);
            self.agenda.push(
                Task::Parse(id, Round::Edits(edits + 1)),
                route.then(edits + 1, 1.0),
            );
        }
        Ok(())
    }

    fn terms(&mut self, id: NodeId, round: Round) -> Terms {
        let node = &self.memo.nodes[id];
        // A guess is the last resort.
        let is_sound = node
            .best
            .as_ref()
            .is_some_and(|best| best.is_sound() && !best.violations.is_binding);
        let is_used = |rule: &Rule| match round {
            _ if rule.makes_plans() => false,
            Round::Plain => false,
            Round::Readings => !is_sound || !rule.written.guess || rule.defies_guide(),
            Round::Edits(0) => rule.edit_count() == 0,
            Round::Widened | Round::Edits(_) => true,
        };
        let rules = self.context.select(&self.goal.rules, is_used);
        let mut terms = Terms {
            matches: self.context.matcher.matches(&node.problem.fragment, &rules),
            pruning: self.goal.pruning,
            max_nulls: self.goal.max_nulls,
            least_edits: None,
            is_guided: true,
        };
        if let Round::Edits(edits) = round {
            terms.least_edits = Some(usize::from(self.goal.needs_rule && edits > 0));
            terms.max_nulls = 0;
        } else if round != Round::Readings && terms.pruning == Pruning::Tight {
            // The core's own linkage often has a link that the guide thinks unlikely, and is right all the same.
            terms.pruning = Pruning::Loose;
        }
        terms
    }

    /// Puts a fragment's plans on the agenda.
    fn expand(&mut self, id: NodeId) {
        let context = &mut *self.context;
        let setup = context.setup;
        let node = &self.memo.nodes[id];
        let problem = &node.problem;
        let is_forced = problem.forced_plan(setup.rules).is_some();
        let rules = context.select(&self.goal.rules, |rule| rule.makes_plans() && !is_forced);
        let mut matches = context.matcher.matches(&problem.fragment, &rules);

        let mut ranked = Vec::new();
        if is_forced || self.goal.objective == Objective::FewestEdits {
            for plan in plans(problem, &matches, setup.engine, setup.rules) {
                ranked.push((plan, None));
            }
        } else {
            let parsed = node.best.as_deref();
            let shortlist = Shortlist { problem, parsed };
            shortlist.sift(&mut matches, setup.rules);
            let plans = plans(problem, &matches, setup.engine, setup.rules);
            ranked = shortlist.rank(plans, self.goal, &mut context.weighed);
        }

        for (plan, chance) in ranked {
            let edge = Edge::new(id, plan, chance);
            let default = if edge.is_unknown() {
                CHANCE_OF_UNKNOWN_PLAN
            } else {
                1.0
            };
            let route = self.memo.nodes[id]
                .route
                .then(edge.plan.edit_count(), chance.unwrap_or(default));
            let edge_id = EdgeId::new(self.memo.edges.len());
            self.memo.edges.push(edge);
            self.memo.nodes[id].edges.push(edge_id);
            self.agenda.push(Task::Try(edge_id), route);
        }
    }

    /// Makes a plan's fragments, and starts on the first.
    fn try_plan(&mut self, id: EdgeId) -> Result<(), Exhausted> {
        let edge = &self.memo.edges[id];
        let problem = &self.memo.nodes[edge.node].problem;
        let Some(parts) = edge.plan.parts(problem, self.context.setup.engine) else {
            return Ok(());
        };
        self.context
            .log
            .try_plan(&edge.plan, &problem.fragment, edge.chance);
        self.memo.edges[id].rest_problem = Some(parts.rest);
        for inner in parts.inners {
            let inner = self.reach(inner, self.route_through(id), Some(id))?;
            self.memo.edges[id].inners.push(inner);
        }
        self.schedule_resume(id);
        Ok(())
    }

    /// Starts on the rest once the span has a solution, and joins the two once both have.
    fn resume(&mut self, id: EdgeId) -> Result<(), Exhausted> {
        let inner = self.memo.best_inner(id, self.goal.objective);
        let inner = inner.map(|(node, _)| node);
        let edge = &self.memo.edges[id];
        if inner.is_none() && !edge.inners.is_empty() {
            return Ok(());
        }
        let rest = match (edge.rest, edge.rest_problem.clone()) {
            (Some(rest), _) => rest,
            (None, Some(problem)) => self.reach(problem, self.route_to_rest(id), Some(id))?,
            (None, None) => return Ok(()),
        };
        self.memo.edges[id].rest = Some(rest);
        self.join(id, inner, rest)
    }

    fn join(&mut self, id: EdgeId, inner: Option<NodeId>, rest: NodeId) -> Result<(), Exhausted> {
        let setup = self.context.setup;
        let nodes = &self.memo.nodes;
        let Edge { node, plan, .. } = &self.memo.edges[id];
        let (node, plan) = (*node, Arc::clone(plan));
        let problem = Arc::clone(&nodes[node].problem);
        let best_inner = inner.and_then(|inner| nodes[inner].best.clone());
        let (Some(best_rest), Some(rest)) =
            (nodes[rest].best.clone(), nodes[rest].credited(setup.rules))
        else {
            return Ok(());
        };
        // A `move` can lead back to the fragment that it started from.
        if best_rest
            .with_parts()
            .iter()
            .any(|part| Arc::ptr_eq(&part.problem, &problem))
        {
            return Ok(());
        }

        let inner = inner.and_then(|inner| nodes[inner].credited(setup.rules));
        self.budget
            .spend(WORK_PER_PIECE * problem.fragment.last())?;
        let solutions = problem.constraints.heeded_by(|constraints| {
            let joiner = Joiner::new(
                &problem.fragment,
                &plan,
                constraints,
                setup.rules,
                &setup.engine.grammar,
            );
            Ok(joiner.join(inner.as_deref(), &rest))
        })?;
        for solution in solutions {
            let derivation = Derivation::Joined {
                plan: Arc::clone(&plan),
                inner: best_inner.clone(),
                rest: Arc::clone(&best_rest),
            };
            let joined = Hypothesis::new(&problem, solution, derivation, setup.rules);
            self.memo.edges[id].score = Some(joined.score());
            self.offer(node, &joined, Some(id));
        }
        Ok(())
    }
}
