//! The core's search through one fragment, with the rules' readings in its word graph.

use super::preferences::FragmentPreferences;
use super::setup::Setup;
use crate::link_constraints::LinkConstraints;
use crate::postprocess::solution_of;
use crate::preprocess::{Problem, RuleMatch, RuleReading, rule_readings, word_graph};
use crate::solution::Solution;
use linkbridge_core::parser::{Budget, Exhausted, Gaps, Parse, Preferences, Search};
use linkbridge_guide::Pruning;
use std::sync::Arc;

/// How a fragment is parsed.
#[derive(Clone)]
pub(super) struct Terms {
    /// Those of the `read` and `insert` rules that may be used.
    pub matches: Vec<RuleMatch>,
    pub pruning: Pruning,
    pub max_nulls: usize,
    /// If it is given, the fewest edits win, and each reading counts as at least so many. If not, only costs decide.
    pub least_edits: Option<usize>,
    /// Whether a guide, if there is one, ranks the linkages.
    pub is_guided: bool,
}

pub(super) struct FragmentChart<'g> {
    setup: Setup<'g>,
    problem: Arc<Problem<'g>>,
    readings: Vec<RuleReading<'g>>,
    constraints: LinkConstraints,
    search: Search<'g>,
}

impl<'g> FragmentChart<'g> {
    /// It heeds `constraints`, and not the problem's own. `None` if the core refuses the fragment.
    pub fn new(
        setup: Setup<'g>,
        problem: &Arc<Problem<'g>>,
        terms: &Terms,
        constraints: &LinkConstraints,
        budget: &mut Budget,
    ) -> Option<Self> {
        let Setup {
            engine,
            rules,
            options,
        } = setup;
        let fragment = &problem.fragment;
        let readings = rule_readings(
            problem,
            &terms.matches,
            rules,
            engine.grammar.dictionary.compiled(),
        )?;
        let mut graph = word_graph(fragment, &readings, terms.least_edits, engine, rules)?;

        // The guide would rule out the very links that a constraint, or a rule that defies it, is there to make.
        let mut pruning = terms.pruning;
        for reading in &readings {
            let rule = &rules.rules[reading.rule];
            if reading.is_forced || rule.is_users_own() {
                pruning = Pruning::Off;
            } else if rule.defies_guide() && pruning == Pruning::Tight {
                pruning = Pruning::Loose;
            }
        }
        if !constraints.is_empty() {
            pruning = Pruning::Off;
        }

        let mut preferences: Option<Box<dyn Preferences>> = None;
        if (terms.is_guided && fragment.prediction().is_some()) || !constraints.is_empty() {
            let own =
                FragmentPreferences::new(fragment, &graph, &readings, rules, constraints, pruning);
            if pruning == Pruning::Tight {
                own.drop_unlikely_readings(&mut graph);
            }
            preferences = Some(Box::new(own));
        }
        let gaps = if terms.max_nulls > 0 {
            setup.gaps()
        } else {
            Gaps::None
        };
        let search = Search::with_preferences(
            graph,
            &engine.grammar,
            gaps,
            options.constraints,
            preferences,
            budget,
        );
        Some(Self {
            setup,
            problem: Arc::clone(problem),
            readings,
            constraints: constraints.clone(),
            search: search.ok()?,
        })
    }

    /// The best solution with this many edits, if the terms count them; or else with the fewest null links that they
    /// allow.
    pub fn best(
        &mut self,
        terms: &Terms,
        edits: usize,
        budget: &mut Budget,
    ) -> Result<Option<Solution>, Exhausted> {
        let mut max_penalty = terms.max_nulls;
        if terms.least_edits.is_some() && edits > 0 {
            self.search.pass_over(edits - 1, budget)?;
            max_penalty = edits;
        }
        let parse = self
            .search
            .best(self.problem.fragment.source(), max_penalty, budget)?;
        let mut solution = parse.map(|parse| self.solution(parse));
        if let Some(solution) = &mut solution
            && terms.least_edits.is_some()
        {
            solution.edits = edits;
        }
        Ok(solution)
    }

    /// The next best with as many edits and null links.
    pub fn next(&mut self, budget: &mut Budget) -> Option<Solution> {
        let parse = self
            .search
            .next(self.problem.fragment.source(), budget)
            .ok()??;
        Some(self.solution(parse))
    }

    fn solution(&self, parse: Parse) -> Solution {
        let fragment = &self.problem.fragment;
        let mut solution = solution_of(parse, fragment, &self.readings, self.setup.rules);
        // The core has added what the constraints say of each link. They are weighed apart, on whole solutions.
        for link in &solution.links {
            solution.bias -= self.constraints.bias_of_link(&solution.words, link);
        }
        solution.count = self.search.count();
        let text = fragment.text(0..fragment.last());
        solution.trace.push(format!("fragment: \"{text}\""));
        solution
    }
}
