//! The work that every search with rules does: matching them on a fragment, and parsing it.

use super::edits::{Edit, solution_of};
use super::fragment::{Fragment, Terms};
use super::preprocess::{Plan, Planner};
use super::readings::GraphEditor;
use super::solution::Solution;
use super::toll::toll;
use super::wishes::Wishes;
use crate::rules::bound::{BoundRules, Rule, RuleId};
use crate::rules::lattice::{Lattice, Tester};
use crate::rules::matcher::Match;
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
    pub(super) engine: &'g Engine,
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
        if let Some(plans) = self.pledged_plans(fragment) {
            return Ok(Prepared {
                plans,
                ..Prepared::default()
            });
        }
        let text = &fragment.text;
        let pledges = &fragment.pledges;
        let Ok(graph) = self.engine.word_graph(text) else {
            return Ok(Prepared::default());
        };
        if self.candidates.is_empty() && fragment.kinds.is_empty() && pledges.deeds.is_empty() {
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
        let mut editor = GraphEditor::new(text, &lattice, dictionary, graph, &pledges.wishes);
        let mut planner = Planner::new(text, &lattice, dictionary, pledges);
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

        for deed in &pledges.deeds {
            let action = &self.rules.rules[deed.rule].steps()[deed.step].action;
            editor.impose(deed.rule, action, &deed.as_match(&lattice));
        }
        let Some((tokens, edits)) = editor.finish(&fragment.kinds) else {
            return Ok(Prepared::default());
        };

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
        let mut planner = Planner::new(
            text,
            &lattice,
            self.engine.grammar.dictionary.compiled(),
            &fragment.pledges,
        );
        for rule_id in self.candidates.clone() {
            let rule = &self.rules.rules[rule_id];
            if !rule.makes_plans() {
                continue;
            }
            let mut matches = self.matches(rule, &mut tester)?;
            if rule.steps().is_empty() {
                matches.retain(|found| match &found.spans[0] {
                    Some(places) => is_wanted(rule, &lattice.bytes(places.clone())),
                    None => false,
                });
            }
            planner.add(rule_id, rule, &matches);
        }
        Ok(planner.finish())
    }

    /// If a `split`, a `move` or a `cut` is pledged, the ways to do the first. Nothing else may be done before it.
    pub(super) fn pledged_plans(&self, fragment: &Fragment<'g>) -> Option<Vec<Rc<Plan>>> {
        let deed = fragment.pledges.deeds.first()?;
        let rule = &self.rules.rules[deed.rule];
        if rule.steps()[deed.step].action.is_edit() {
            return None;
        }
        let Some(tester) = self.tester(fragment, None) else {
            return Some(Vec::new());
        };
        let dictionary = self.engine.grammar.dictionary.compiled();
        let mut planner = Planner::new(
            &fragment.text,
            &tester.lattice,
            dictionary,
            &fragment.pledges,
        );
        planner.add_first_deed(rule);
        Some(planner.finish().into_iter().map(Rc::new).collect())
    }

    /// What the matches of the rules ask of the fragment's links. It is not charged, since a `forbid` must hold.
    pub(crate) fn wishes(&self, fragment: &Fragment<'g>) -> Wishes {
        let mut wishes = Wishes::default();
        let Some(mut tester) = self.tester(fragment, None) else {
            return wishes;
        };
        for &id in &self.candidates {
            let rule = &self.rules.rules[id];
            for found in rule.matches(&mut tester, &mut 0) {
                wishes.add_match(id, rule, &found, &tester.lattice);
            }
        }
        wishes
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
        if !fragment.pledges.is_empty() {
            return Pruning::Off;
        }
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
            lens.drop_unlikely_readings(&fragment.text, &mut graph, edits);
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
        let mut bonuses = Vec::with_capacity(edits.len());
        for edit in edits {
            let rule = &self.rules.rules[edit.rule];
            bonuses.push(if edit.is_pledged { 0 } else { rule.bonus() });
        }
        let advice = fragment
            .lens
            .as_ref()
            .map(|lens| lens.preferences(&fragment.text, &graph, edits, bonuses, pruning));
        let wishes = &fragment.pledges.wishes;
        let preferences = wishes.on_top_of(advice, &fragment.text, &graph, edits);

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
        solution.wished = fragment.pledges.wishes.bias_of(&solution);
        solution.count = prepared.search.as_ref().map_or(0, Search::count);
        solution
            .trace
            .push(format!("fragment: \"{}\"", fragment.text));
        solution
    }
}
