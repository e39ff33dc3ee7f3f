//! The search between the preprocessor and the postprocessor.
//!
//! A fragment is parsed with all its extra readings at once; or a rule makes new fragments of it, and those are
//! solved in the same way with what is left of the toll. Solutions are sought at a toll of nothing, then of one, and
//! so on. So the first toll that has a solution is the lowest, and no more rules are used than are needed.
//!
//! Many plans lead to the same fragment, and each toll follows every plan again. So each fragment is remembered,
//! with how far it has been tried, and is never tried twice at one toll.

use super::edits::{Edit, solution_of};
use super::excerpt::Excerpt;
use super::order::restore_order;
use super::postprocess::Joiner;
use super::preprocess::{Plan, Planner};
use super::readings::GraphEditor;
use super::solution::Solution;
use super::toll::toll;
use crate::rules::bound::{Action, BoundRules, Kind, Rule, RuleId, Split};
use crate::rules::lattice::{Lattice, Spellings, Tester};
use linkbridge_core::cost::Cost;
use linkbridge_core::define_id;
use linkbridge_core::engine::Engine;
use linkbridge_core::parser::{Budget, Exhausted, Gaps, Search};
use linkbridge_core::tokenizer::{Token, WordGraph};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// Looking a fragment up takes this, and one more for each byte of its text.
const WORK_PER_LOOKUP: usize = 200;
/// For each unit that the pattern matcher counts.
const WORK_PER_MATCHING: usize = 30;
const WORK_PER_WORD_JOINED: usize = 500;

define_id! {
    /// An index into the fragments of a [`Bridge`].
    struct FragmentId(usize);
}

/// What is remembered of one text as one kind of fragment.
#[derive(Default)]
struct Fragment<'g> {
    /// Absent once it is solved, or if the parser refuses it.
    search: Option<Search<'g>>,
    /// What the tags on the search's readings refer to.
    edits: Vec<Edit>,
    /// Shared, so that they can be followed while more fragments are added.
    plans: Rc<[Plan]>,
    /// Every lower toll has been tried.
    next_toll: usize,
    /// The cheapest at the lowest toll that has any.
    solution: Option<Rc<Solution>>,
}

/// One search with rules through one sentence.
pub(crate) struct Bridge<'g> {
    engine: &'g Engine,
    rules: &'g BoundRules,
    /// The rules that may be used.
    candidates: Vec<RuleId>,
    /// The toll of even the cheapest reading.
    least_toll: usize,
    spellings: Spellings,
    ids: FxHashMap<(String, Kind), FragmentId>,
    fragments: Vec<Fragment<'g>>,
    budget: Budget,
    /// If it is there, it collects why plans came to nothing.
    pub setbacks: Option<Vec<String>>,
}

impl<'g> Bridge<'g> {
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
            least_toll: 0,
            spellings: Spellings::default(),
            ids: FxHashMap::default(),
            fragments: Vec::new(),
            budget,
            setbacks: None,
        }
    }

    /// The best complete linkage among those with the lowest toll, which is at most `max_toll`.
    pub(crate) fn rescue(
        &mut self,
        text: &str,
        max_toll: usize,
    ) -> Result<Option<Solution>, Exhausted> {
        let solution = self.solve(text, None, max_toll)?;
        Ok(solution.map(Rc::unwrap_or_clone))
    }

    /// The same for a sentence that the core parses, where only a linkage that uses a rule will do.
    pub(crate) fn overrule(
        &mut self,
        text: &str,
        max_toll: usize,
    ) -> Result<Option<Solution>, Exhausted> {
        // With no reading free, the linkages at toll 0 are just the core's own. That toll is skipped.
        self.least_toll = 1;
        let whole = self.fragment_id(text, None)?;
        self.fragments[whole].next_toll = 1;
        self.rescue(text, max_toll)
    }

    /// Tries a fragment at the tolls that it has not had yet, until one has a solution or `max_toll` is passed.
    fn solve(
        &mut self,
        text: &str,
        kind: Kind,
        max_toll: usize,
    ) -> Result<Option<Rc<Solution>>, Exhausted> {
        let id = self.fragment_id(text, kind)?;
        while self.fragments[id].solution.is_none() && self.fragments[id].next_toll <= max_toll {
            let toll = self.fragments[id].next_toll;
            // Counted first, so that a rule which leads back to this fragment finds it already tried.
            self.fragments[id].next_toll += 1;
            if let Some(solution) = self.cheapest_at(id, text, kind, toll)? {
                self.fragments[id].solution = Some(Rc::new(solution));
                self.fragments[id].search = None;
            }
        }
        // An earlier caller may have allowed a higher toll than this one does.
        let solution = self.fragments[id].solution.clone();
        Ok(solution.filter(|solution| solution.toll <= max_toll))
    }

    /// Finds the fragment, or adds it.
    fn fragment_id(&mut self, text: &str, kind: Kind) -> Result<FragmentId, Exhausted> {
        self.budget.spend(WORK_PER_LOOKUP + text.len())?;
        let unused = FragmentId::new(self.fragments.len());
        let id = *self.ids.entry((text.into(), kind)).or_insert(unused);
        if id == unused {
            self.fragments.push(Fragment::default());
        }
        Ok(id)
    }

    /// The cheapest solution at one toll. A tie goes to the fragment's own parse, and then to the earliest plan.
    fn cheapest_at(
        &mut self,
        id: FragmentId,
        text: &str,
        kind: Kind,
        toll: usize,
    ) -> Result<Option<Solution>, Exhausted> {
        // Most fragments are never allowed a toll. So only the free rules are matched at first, and all at toll 1.
        if toll <= 1 {
            let only_free = toll == 0;
            self.prepare(id, text, kind, only_free)?;
        }
        let mut best = self.parse(id, text, toll)?;
        let plans = Rc::clone(&self.fragments[id].plans);
        for plan in plans.iter() {
            let found = match self.follow(plan, text, kind, toll) {
                Ok(Some(found)) => found,
                Ok(None) => continue,
                // A solution in hand is better than none, though a cheaper one may exist.
                Err(Exhausted) if best.is_some() => break,
                Err(Exhausted) => return Err(Exhausted),
            };
            if best.as_ref().is_none_or(|best| found.cost < best.cost) {
                best = Some(found);
            }
        }
        Ok(best)
    }

    /// Matches the rules on a fragment, and gives it its plans and the search through its word graph.
    fn prepare(
        &mut self,
        id: FragmentId,
        text: &str,
        kind: Kind,
        only_free: bool,
    ) -> Result<(), Exhausted> {
        let Ok(graph) = self.engine.word_graph(text) else {
            return Ok(());
        };
        let dictionary = self.engine.grammar.dictionary.compiled();
        let lattice = Lattice::new(text, &graph, &mut self.spellings);
        let mut editor = GraphEditor::new(text, &lattice, dictionary, graph);
        let mut planner = Planner::new(text, &lattice, dictionary);
        let mut tester = Tester {
            lattice: &lattice,
            spellings: &mut self.spellings,
            vocabulary: &self.rules.vocabulary,
            dictionary,
        };
        for &rule_id in &self.candidates {
            let rule = &self.rules.rules[rule_id];
            if only_free && toll(rule) > 0 {
                continue;
            }
            let mut matching = 0;
            let matches = rule.matches(&mut tester, &mut matching);
            for found in &matches {
                editor.apply(rule_id, rule, found, toll(rule).max(self.least_toll));
            }
            planner.add(rule_id, rule, &matches);
            self.budget.spend(matching * WORK_PER_MATCHING)?;
        }

        let (tokens, edits) = editor.finish(kind);
        let mut search = self.new_search(tokens);
        if !only_free && let Some(search) = &mut search {
            // The search with only the free rules has had toll 0.
            search.pass_over(0, &mut self.budget)?;
        }
        let fragment = &mut self.fragments[id];
        fragment.search = search;
        fragment.edits = edits;
        fragment.plans = planner.finish().into();
        Ok(())
    }

    /// The search for complete linkages of these tokens, unless the parser refuses them.
    fn new_search(&mut self, tokens: Vec<Token>) -> Option<Search<'g>> {
        let graph = WordGraph::new(tokens).ok()?;
        let constraints = true;
        Search::new(
            graph,
            &self.engine.grammar,
            Gaps::None,
            constraints,
            &mut self.budget,
        )
        .ok()
    }

    /// Parses a fragment as it stands. A reading's penalty is its rule's toll, so the core's penalty is the toll.
    fn parse(
        &mut self,
        id: FragmentId,
        text: &str,
        toll: usize,
    ) -> Result<Option<Solution>, Exhausted> {
        let fragment = &mut self.fragments[id];
        let Some(search) = &mut fragment.search else {
            return Ok(None);
        };
        let Some(parse) = search.best(text, toll, &mut self.budget)? else {
            return Ok(None);
        };
        let mut solution = solution_of(parse, text, &fragment.edits, self.rules);
        solution.toll = toll;
        solution.count = search.count();
        solution.trace.push(format!("fragment: \"{text}\""));
        Ok(Some(solution))
    }

    /// Solves the fragments of a plan within `max_toll` in all, and puts them together.
    fn follow(
        &mut self,
        plan: &Plan,
        text: &str,
        kind: Kind,
        max_toll: usize,
    ) -> Result<Option<Solution>, Exhausted> {
        let rule = &self.rules.rules[plan.rule];
        let Some(mut toll_left) = max_toll.checked_sub(toll(rule)) else {
            return Ok(None);
        };

        let mut inner = None;
        if let Action::Split(split) = &rule.action
            && let Some(parsed) = &plan.spans[0].parsed
        {
            let Some(solution) = self.solve_inner(split, parsed, text, kind, toll_left)? else {
                self.note_setback(|| {
                    let kinds = rule.kind_names();
                    format!("the fragment \"{}\" does not parse as {kinds}", parsed.text)
                });
                return Ok(None);
            };
            toll_left -= solution.toll;
            inner = Some(solution);
        }

        let Some(mut solution) = self.solve_rest(&plan.rest, text, kind, toll_left)? else {
            self.note_setback(|| {
                format!(
                    "the fragment that is left, \"{}\", does not parse",
                    plan.rest.text
                )
            });
            return Ok(None);
        };
        self.budget
            .spend(solution.words.len() * WORK_PER_WORD_JOINED)?;

        if !self.put_together(&mut solution, inner, plan, text) {
            self.note_setback(|| {
                format!(
                    "the bridge from {} found no place: no word of the kind that `to` names lies that way, \
                     clear of other links",
                    plan.quoted_spans(text)
                )
            });
            return Ok(None);
        }
        record_use(&mut solution, rule, plan, text);
        Ok(Some(solution))
    }

    /// Solves the parsed part of a span as the best of the kinds that its rule allows: by toll, then by cost.
    fn solve_inner(
        &mut self,
        split: &Split,
        parsed: &Excerpt,
        parent: &str,
        parent_kind: Kind,
        max_toll: usize,
    ) -> Result<Option<Solution>, Exhausted> {
        let mut solutions = Vec::new();
        for &kind in &split.kinds {
            // The whole fragment as the same kind again would get nowhere.
            if kind == parent_kind && parsed.text == parent {
                continue;
            }
            if let Some(solution) = self.solve(&parsed.text, kind, max_toll)? {
                solutions.push(solution);
            }
        }
        let best = solutions
            .iter()
            .min_by_key(|solution| (solution.toll, solution.cost));
        Ok(best.map(|best| parsed.restore(best, parent.len())))
    }

    /// Solves what a plan leaves of a fragment, as the same kind.
    fn solve_rest(
        &mut self,
        rest: &Excerpt,
        parent: &str,
        kind: Kind,
        max_toll: usize,
    ) -> Result<Option<Solution>, Exhausted> {
        if rest.text.is_empty() && kind.is_none() {
            return Ok(Some(rest.restore(&Solution::bare_walls(), parent.len())));
        }
        let solution = self.solve(&rest.text, kind, max_toll)?;
        Ok(solution.map(|solution| rest.restore(&solution, parent.len())))
    }

    /// Turns the solution of a plan's rest into one of the whole fragment. Returns false if a bridge finds no place.
    fn put_together(
        &self,
        solution: &mut Solution,
        mut inner: Option<Solution>,
        plan: &Plan,
        text: &str,
    ) -> bool {
        let rule = &self.rules.rules[plan.rule];
        let Action::Split(split) = &rule.action else {
            restore_order(solution, &plan.spans[0].bytes, rule.name());
            return true;
        };
        let joiner = Joiner {
            text,
            rule: rule.name(),
            split,
            rules: self.rules,
            grammar: &self.engine.grammar,
        };
        for span in &plan.spans {
            // A plan with a parsed part has only one span.
            if !joiner.join(solution, span, inner.take()) {
                return false;
            }
        }
        true
    }

    /// The description is made only if setbacks are being collected.
    fn note_setback(&mut self, describe: impl FnOnce() -> String) {
        let Some(setbacks) = &mut self.setbacks else {
            return;
        };
        let setback = describe();
        if !setbacks.contains(&setback) {
            setbacks.push(setback);
        }
    }
}

/// Names a plan's rule in its solution, and charges for it: the cost for each span, but the toll only once.
fn record_use(solution: &mut Solution, rule: &Rule, plan: &Plan, text: &str) {
    let verb = match rule.action {
        Action::Split(_) => "split",
        Action::Move => "move",
        _ => "cut",
    };
    let line = format!("match {}: {verb} {}", rule.name(), plan.quoted_spans(text));
    solution.trace.insert(0, line);
    solution.rules.insert(0, plan.rule);

    let cost = rule.cost.saturating_mul(plan.spans.len() as Cost);
    solution.cost = solution.cost.saturating_add(cost);
    solution.toll += toll(rule);
}
