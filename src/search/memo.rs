//! Each fragment that the search has come to, with its best solution so far, and the plans that lead between them.

use super::agenda::{EdgeId, NodeId, Route};
use super::chart::FragmentChart;
use super::goal::Objective;
use super::hypothesis::Hypothesis;
use crate::preprocess::{Plan, Problem};
use crate::rules::bound::BoundRules;
use crate::solution::Solution;
use crate::tuning::WORDS_PER_NULL_IN_SPAN;
use linkbridge_core::cost::Cost;
use rustc_hash::FxHashMap;
use std::borrow::Cow;
use std::sync::Arc;

/// A fragment.
pub(super) struct Node<'g> {
    pub problem: Arc<Problem<'g>>,
    pub route: Route,
    pub best: Option<Arc<Hypothesis<'g>>>,
    /// The plan that gave the best, unless the fragment's own parse did.
    best_edge: Option<EdgeId>,
    /// What would be best if no link constraint counted. It is kept only where there are any.
    unconstrained: Option<Arc<Hypothesis<'g>>>,
    /// The plans on it, and those that it is a part of.
    pub edges: Vec<EdgeId>,
    pub users: Vec<EdgeId>,
    /// Whether the core has parsed it yet.
    pub is_parsed: bool,
    /// Kept while it may go on to a higher edit count.
    pub chart: Option<FragmentChart<'g>>,
}

/// A plan on a fragment.
pub(super) struct Edge<'g> {
    pub node: NodeId,
    pub plan: Arc<Plan<'g>>,
    /// That the best parse follows it, if the guide has an opinion.
    pub chance: Option<f32>,
    /// The ways to take the parsed part of a span. They are solved first.
    pub inners: Vec<NodeId>,
    /// What is left. It is known once the plan is tried, and has a node once an inner has a solution.
    pub rest_problem: Option<Problem<'g>>,
    pub rest: Option<NodeId>,
    /// The score of its last join, if that succeeded.
    pub score: Option<Cost>,
    /// Whether a task to resume it is on the agenda.
    pub is_due: bool,
}

impl<'g> Edge<'g> {
    pub fn new(node: NodeId, plan: Plan<'g>, chance: Option<f32>) -> Self {
        Self {
            node,
            plan: Arc::new(plan),
            chance,
            inners: Vec::new(),
            rest_problem: None,
            rest: None,
            score: None,
            is_due: false,
        }
    }

    pub fn is_tried(&self) -> bool {
        self.rest_problem.is_some()
    }

    /// Whether nothing says how likely it is. One that is forced, or that defies the guide, is always tried.
    pub fn is_unknown(&self) -> bool {
        self.chance.is_none() && self.plan.sub_action.is_none() && !self.plan.rule.defies_guide()
    }
}

#[derive(Default)]
pub(super) struct Memo<'g> {
    ids: FxHashMap<Arc<Problem<'g>>, NodeId>,
    pub nodes: Vec<Node<'g>>,
    pub edges: Vec<Edge<'g>>,
}

impl<'g> Memo<'g> {
    pub fn find(&self, problem: &Problem<'g>) -> Option<NodeId> {
        self.ids.get(problem).copied()
    }

    pub fn add(&mut self, problem: Problem<'g>, route: Route) -> NodeId {
        let id = NodeId::new(self.nodes.len());
        let problem = Arc::new(problem);
        self.ids.insert(Arc::clone(&problem), id);
        self.nodes.push(Node {
            problem,
            route,
            best: None,
            best_edge: None,
            unconstrained: None,
            edges: Vec::new(),
            users: Vec::new(),
            is_parsed: false,
            chart: None,
        });
        id
    }

    /// The best solution of the whole sentence so far.
    pub fn best(&self) -> Option<&Arc<Hypothesis<'g>>> {
        self.nodes.first()?.best.as_ref()
    }

    /// Of the ways to take a plan's span, the one that has the best solution.
    pub fn best_inner(
        &self,
        edge: EdgeId,
        objective: Objective,
    ) -> Option<(NodeId, &Arc<Hypothesis<'g>>)> {
        let mut solved = Vec::new();
        for &inner in &self.edges[edge].inners {
            if let Some(best) = &self.nodes[inner].best
                && best.solution.nulls * WORDS_PER_NULL_IN_SPAN < best.solution.words.len()
            {
                solved.push((inner, best));
            }
        }
        solved
            .into_iter()
            .min_by_key(|(_, best)| objective.standing(best))
    }

    /// Why each plan that was tried came to nothing.
    #[cfg(feature = "cli")]
    pub fn setbacks(&self, objective: Objective) -> Vec<String> {
        let mut setbacks = Vec::new();
        for (id, edge) in EdgeId::all().zip(&self.edges) {
            let Some(rest) = edge.rest_problem.as_ref().filter(|_| edge.score.is_none()) else {
                continue;
            };
            let fragment = &self.nodes[edge.node].problem.fragment;
            let plan = &edge.plan;
            let setback = if let Some(parsed) = plan.parsed()
                && self.best_inner(id, objective).is_none()
            {
                let kinds = plan.rule.kind_names(plan.sub_action.unwrap_or(0));
                format!(
                    "the fragment \"{}\" does not parse as {kinds}",
                    fragment.text(parsed)
                )
            } else if edge
                .rest
                .is_some_and(|rest| self.nodes[rest].best.is_some())
            {
                format!(
                    "the bridge from {} found no place: no word of the kind that `to` names lies that way, \
                     clear of other links, and not forbidden",
                    plan.quoted_spans(fragment)
                )
            } else if plan.sub_action.is_none() && !plan.rule.sub_actions().is_empty() {
                "with all its actions at once, the core finds no complete linkage".into()
            } else {
                let text = rest.fragment.text(0..rest.fragment.last());
                format!("the fragment that is left, \"{text}\", does not parse")
            };
            if !setbacks.contains(&setback) {
                setbacks.push(setback);
            }
        }
        setbacks
    }
}

impl<'g> Node<'g> {
    /// Keeps a solution if it is the best so far, and returns whether it is. A tie goes to the fragment's own parse,
    /// and then to the earliest plan.
    pub fn offer(
        &mut self,
        new: &Arc<Hypothesis<'g>>,
        edge: Option<EdgeId>,
        objective: Objective,
    ) -> bool {
        let constraints = &self.problem.constraints;
        let standing_without = |own: &Hypothesis| {
            let (tier, score) = objective.standing(own);
            (tier, score.saturating_sub(own.constraint_bias))
        };
        let known = self.unconstrained.as_ref();
        if !constraints.is_empty()
            && known.is_none_or(|known| standing_without(new) < standing_without(known))
        {
            self.unconstrained = Some(Arc::clone(new));
        }
        if constraints.bans_any(&new.solution.words, &new.solution.links) {
            return false;
        }

        if let Some(best) = &self.best
            && (objective.standing(best), self.best_edge) <= (objective.standing(new), edge)
        {
            return false;
        }
        self.best = Some(Arc::clone(new));
        self.best_edge = edge;
        true
    }

    /// The best solution. It names each `prefer` and `forbid` without which another would have won.
    pub fn credited(&self, rules: &BoundRules) -> Option<Cow<'_, Solution>> {
        let best = &self.best.as_ref()?.solution;
        let Some(loser) = &self.unconstrained else {
            return Some(Cow::Borrowed(best));
        };
        let mut solution = best.clone();
        let text = self.problem.fragment.source();
        for constraint in self.problem.constraints.unmet_by(&loser.solution).iter() {
            let rule = &rules.rules[constraint.rule];
            if rule.only_judges_links() && constraint.is_met(best) {
                constraint.credit(&mut solution, &loser.solution, rule.name(), text);
            }
        }
        Some(Cow::Owned(solution))
    }
}
