//! The work that every search with rules does: preparing a fragment, parsing it, and joining a plan's parts.

use super::edits::{Edit, solution_of};
use super::fragment::{Fragment, Solved, Terms, Way};
use super::lens::rule_bias;
use super::order::restore_order;
use super::postprocess::Joiner;
use super::preprocess::{Plan, Planner};
use super::readings::GraphEditor;
use super::solution::Solution;
use super::toll::toll;
use crate::rules::bound::{Action, BoundRules, Rule, RuleId};
use crate::rules::lattice::{Lattice, Tester};
use crate::rules::matcher::Match;
use linkbridge_core::cost::Cost;
use linkbridge_core::engine::Engine;
use linkbridge_core::parser::{Budget, Exhausted, Gaps, Parse, Search};
use linkbridge_core::tokenizer::WordGraph;
use linkbridge_guide::Pruning;
use std::cell::{RefCell, RefMut};
use std::ops::Range;
use std::rc::Rc;

/// Looking a fragment up takes this, and one more for each byte of its text.
pub(super) const WORK_PER_LOOKUP: usize = 200;
/// For each unit that the pattern matcher counts.
const WORK_PER_MATCHING: usize = 30;
const WORK_PER_WORD_JOINED: usize = 500;

/// In a longer fragment, even a bundled rule that defies the guide leaves some pruning.
const LONGEST_UNPRUNED: usize = 20;

/// A fragment on which the rules have been matched.
#[derive(Default)]
pub(super) struct Prepared<'g> {
    /// Absent if the parser refuses the fragment.
    pub search: Option<Search<'g>>,
    /// What the tags on the search's readings refer to.
    edits: Vec<Edit>,
    pub plans: Vec<Rc<Plan>>,
}

/// Some rules, and a budget for using them on one sentence.
pub(crate) struct Workshop<'g> {
    engine: &'g Engine,
    pub(super) rules: &'g BoundRules,
    /// The rules that may be used.
    candidates: Vec<RuleId>,
    pub(crate) budget: Budget,
}

impl<'g> Workshop<'g> {
    pub(crate) fn new(
        engine: &'g Engine,
        rules: &'g BoundRules,
        candidates: Vec<RuleId>,
        budget: Budget,
    ) -> Self {
        Self {
            engine,
            rules,
            candidates,
            budget,
        }
    }

    pub(crate) fn forget_rules(&mut self) {
        self.candidates.clear();
    }

    /// Whether any of the rules that [defy the guide](Rule::defies_guide) matches the fragment.
    pub(crate) fn has_defiant_match(&mut self, fragment: &Fragment<'g>) -> Result<bool, Exhausted> {
        let mut defiant = self.candidates.clone();
        defiant.retain(|&rule| self.rules.rules[rule].defies_guide());
        if defiant.is_empty() {
            return Ok(false);
        }
        let Some(mut tester) = self.tester(fragment, None) else {
            return Ok(false);
        };
        for rule in defiant {
            if !self
                .matches(&self.rules.rules[rule], &mut tester)?
                .is_empty()
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Matches the rules on a fragment, and gives it the search through its word graph. It gets its plans too, except
    /// in a contest, which asks for [those that it wants](Self::plans).
    pub(super) fn prepare(
        &mut self,
        fragment: &Fragment<'g>,
        terms: Terms,
    ) -> Result<Prepared<'g>, Exhausted> {
        let text = &fragment.text;
        let Ok(graph) = self.engine.word_graph(text) else {
            return Ok(Prepared::default());
        };
        if self.candidates.is_empty() && fragment.kinds.is_empty() {
            let search = self.new_search(fragment, graph, &[], terms)?;
            return Ok(Prepared {
                search,
                ..Prepared::default()
            });
        }
        let Some(mut tester) = self.tester(fragment, Some(&graph)) else {
            return Ok(Prepared::default());
        };
        let dictionary = self.engine.grammar.dictionary.compiled();
        let lattice = Rc::clone(&tester.lattice);
        let mut editor = GraphEditor::new(text, &lattice, dictionary, graph);
        let mut planner = Planner::new(text, &lattice, dictionary);
        for rule_id in self.candidates.clone() {
            let rule = &self.rules.rules[rule_id];
            let penalty = match terms {
                Terms::Free if toll(rule) > 0 => continue,
                Terms::Weighed { .. } if rule.makes_plans() => continue,
                Terms::Tolled { least } => toll(rule).max(least),
                Terms::Free | Terms::Weighed { .. } => 0,
            };
            let matches = self.matches(rule, &mut tester)?;
            if matches.is_empty() {
                continue;
            }
            for found in &matches {
                editor.apply(rule_id, rule, found, penalty);
            }
            planner.add(rule_id, rule, &matches);
        }

        let (tokens, edits) = editor.finish(&fragment.kinds);

        let search = match WordGraph::new(tokens) {
            Ok(graph) => self.new_search(fragment, graph, &edits, terms)?,
            Err(_) => None,
        };
        let plans = planner.finish().into_iter().map(Rc::new).collect();
        Ok(Prepared {
            search,
            edits,
            plans,
        })
    }

    /// The plans for a fragment whose spans pass `is_wanted`, which gets the rule and the span's bytes.
    pub(super) fn plans(
        &mut self,
        fragment: &Fragment<'g>,
        is_wanted: impl Fn(&Rule, &Range<usize>) -> bool,
    ) -> Result<Vec<Plan>, Exhausted> {
        let text = &fragment.text;
        let Some(mut tester) = self.tester(fragment, None) else {
            return Ok(Vec::new());
        };
        let lattice = Rc::clone(&tester.lattice);
        let mut planner = Planner::new(text, &lattice, self.engine.grammar.dictionary.compiled());
        for rule_id in self.candidates.clone() {
            let rule = &self.rules.rules[rule_id];
            if !rule.makes_plans() {
                continue;
            }
            let mut matches = self.matches(rule, &mut tester)?;
            matches.retain(|found| match &found.spans[0] {
                Some(places) => is_wanted(rule, &lattice.bytes(places.clone())),
                None => false,
            });
            planner.add(rule_id, rule, &matches);
        }
        Ok(planner.finish())
    }

    /// The fragment's own, unless the tokenizer refuses it. `graph` is its word graph, if that is at hand.
    fn tester<'f>(
        &self,
        fragment: &'f Fragment<'g>,
        graph: Option<&WordGraph>,
    ) -> Option<RefMut<'f, Tester<'g>>> {
        if let Some(known) = fragment.tester.get() {
            return Some(known.borrow_mut());
        }
        let text = &fragment.text;
        let lattice = match graph {
            Some(graph) => Lattice::new(text, graph),
            None => Lattice::new(text, &self.engine.word_graph(text).ok()?),
        };
        let tester = fragment.new_tester(
            lattice,
            self.rules,
            self.engine.grammar.dictionary.compiled(),
        );
        Some(
            fragment
                .tester
                .get_or_init(|| RefCell::new(tester))
                .borrow_mut(),
        )
    }

    fn matches(&mut self, rule: &Rule, tester: &mut Tester) -> Result<Vec<Match>, Exhausted> {
        let mut work = 0;
        let matches = rule.matches(tester, &mut work);
        self.budget.spend(work * WORK_PER_MATCHING)?;
        Ok(matches)
    }

    /// The guide would rule out the very links that a rule which defies it is there to make.
    fn pruning(&self, fragment: &Fragment, edits: &[Edit], terms: Terms) -> Pruning {
        let Terms::Weighed { mut pruning, .. } = terms else {
            return Pruning::Off;
        };
        for edit in edits {
            let rule = &self.rules.rules[edit.rule];
            if !rule.defies_guide() || pruning == Pruning::Off {
                continue;
            }
            let is_long = fragment.word_count() > LONGEST_UNPRUNED;
            pruning = if is_long && rule.is_bundled() {
                Pruning::Loose
            } else {
                Pruning::Off
            };
        }
        pruning
    }

    /// The search through this graph, unless the parser refuses it.
    fn new_search(
        &mut self,
        fragment: &Fragment<'g>,
        mut graph: WordGraph,
        edits: &[Edit],
        terms: Terms,
    ) -> Result<Option<Search<'g>>, Exhausted> {
        let pruning = self.pruning(fragment, edits, terms);
        if pruning == Pruning::Tight
            && let Some(lens) = &fragment.lens
        {
            lens.drop_unlikely_readings(&fragment.text, &mut graph);
        }
        let (gaps, constraints) = match terms {
            Terms::Weighed {
                allows_nulls: true,
                constraints,
                ..
            } => (Gaps::NullWords, constraints),
            Terms::Weighed { constraints, .. } => (Gaps::None, constraints),
            Terms::Free | Terms::Tolled { .. } => (Gaps::None, true),
        };
        let bonuses: Vec<Cost> = edits
            .iter()
            .map(|edit| self.rules.rules[edit.rule].bonus())
            .collect();
        let preferences = fragment
            .lens
            .as_ref()
            .map(|lens| lens.preferences(&fragment.text, &graph, bonuses, pruning));

        let grammar = &self.engine.grammar;
        let mut search = Search::with_preferences(
            graph,
            grammar,
            gaps,
            constraints,
            preferences,
            &mut self.budget,
        )
        .ok();
        if let Terms::Tolled { .. } = terms
            && let Some(search) = &mut search
        {
            // The search with only the free rules has had toll 0.
            search.pass_over(0, &mut self.budget)?;
        }
        Ok(search)
    }

    /// The best parse of a fragment as it stands, at the next penalty that has one, up to `max_penalty`.
    pub(super) fn parse(
        &mut self,
        fragment: &Fragment,
        prepared: &mut Prepared,
        max_penalty: usize,
    ) -> Result<Option<Solution>, Exhausted> {
        let Some(search) = &mut prepared.search else {
            return Ok(None);
        };
        let parse = search.best(&fragment.text, max_penalty, &mut self.budget)?;
        Ok(parse.map(|parse| self.solution_of(parse, fragment, prepared)))
    }

    /// The next best parse at the same penalty.
    pub(super) fn parse_again(
        &mut self,
        fragment: &Fragment,
        prepared: &mut Prepared,
    ) -> Option<Solution> {
        let parse = prepared
            .search
            .as_mut()?
            .next(&fragment.text, &mut self.budget)
            .ok()??;
        Some(self.solution_of(parse, fragment, prepared))
    }

    fn solution_of(&self, parse: Parse, fragment: &Fragment, prepared: &Prepared) -> Solution {
        let mut solution = solution_of(parse, &fragment.text, &prepared.edits, self.rules);
        solution.toll = solution
            .rules
            .iter()
            .map(|&rule| toll(&self.rules.rules[rule]))
            .sum();
        solution.count = prepared.search.as_ref().map_or(0, Search::count);
        solution
            .trace
            .push(format!("fragment: \"{}\"", fragment.text));
        solution
    }

    /// A fragment as solved by a plan, given its parts. `None` if a bridge finds no place.
    pub(super) fn join(
        &mut self,
        fragment: &Rc<Fragment<'g>>,
        plan: &Rc<Plan>,
        inner: Option<Rc<Solved<'g>>>,
        rest: Rc<Solved<'g>>,
    ) -> Result<Option<Solved<'g>>, Exhausted> {
        self.budget
            .spend(rest.solution.words.len() * WORK_PER_WORD_JOINED)?;
        let inner_solution = inner.as_ref().map(|inner| &inner.solution);
        let Some(solution) = self.put_together(fragment, plan, inner_solution, &rest.solution)
        else {
            return Ok(None);
        };
        let plan = Rc::clone(plan);
        Ok(Some(Solved {
            fragment: Rc::clone(fragment),
            solution,
            way: Way::Joined { plan, inner, rest },
        }))
    }

    pub(super) fn put_together(
        &self,
        fragment: &Fragment,
        plan: &Plan,
        inner: Option<&Solution>,
        rest: &Solution,
    ) -> Option<Solution> {
        let text = &fragment.text;
        let rule = &self.rules.rules[plan.rule];
        let mut solution = plan.rest.restore(rest, text.len());
        if let Action::Split(split) = &rule.action {
            let joiner = Joiner {
                text,
                rule: rule.name(),
                split,
                rules: self.rules,
                grammar: &self.engine.grammar,
                lens: fragment.lens.as_ref(),
            };
            for span in &plan.spans {
                // A plan with a parsed part has only one span.
                let parts = span.parsed.as_ref().zip(inner);
                let inner = parts.map(|(parsed, inner)| parsed.restore(inner, text.len()));
                if !joiner.join(&mut solution, span, inner) {
                    return None;
                }
            }
        } else {
            restore_order(&mut solution, &plan.spans[0].bytes, rule.name());
        }
        record_use(&mut solution, rule, plan, fragment);
        Some(solution)
    }
}

/// Names a plan's rule in its solution, and charges for it: the cost for each span, but the toll only once.
fn record_use(solution: &mut Solution, rule: &Rule, plan: &Plan, fragment: &Fragment) {
    let verb = match rule.action {
        Action::Split(_) => "split",
        Action::Move => "move",
        _ => "cut",
    };
    let line = format!(
        "match {}: {verb} {}",
        rule.name(),
        plan.quoted_spans(&fragment.text)
    );
    solution.trace.insert(0, line);
    solution.rules.insert(0, plan.rule);
    let cost = rule.cost.saturating_mul(plan.spans.len() as Cost);
    solution.cost = solution.cost.saturating_add(cost);
    solution.toll += toll(rule);
    if fragment.lens.is_some() {
        solution.bias = solution.bias.saturating_add(rule_bias(cost) - rule.bonus());
    }
}
