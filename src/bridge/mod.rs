//! The search between the preprocessor and the postprocessor.
//!
//! A fragment is parsed with all its extra readings at once; or a rule splits it, and the parts are solved in the
//! same way. Solutions are sought at a toll of nothing, then of one, and so on, and each fragment remembers how
//! far it has been tried.

mod anchors;
mod excerpt;
mod postprocess;
mod preprocess;
mod readings;
mod solution;

pub(crate) use solution::Solution;

use crate::rules::bound::{Action, BoundRules, Kind, Rule, RuleId};
use crate::rules::lattice::{Lattice, Spellings, Tester};
use linkbridge_core::engine::Engine;
use linkbridge_core::linkage::Word;
use linkbridge_core::parser::{Budget, Exhausted, Gaps, Search};
use linkbridge_core::tokenizer::WordGraph;
use postprocess::Joiner;
use preprocess::Plan;
use readings::{Edit, GraphEditor};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// What a use of the rule counts against a sentence's cap: its cost, rounded. Only a reading can be free.
pub(crate) fn toll(rule: &Rule) -> usize {
    let least = usize::from(!matches!(rule.action, Action::Read(_)));
    (rule.written.cost.round() as usize).max(least)
}

#[derive(Default)]
struct Fragment<'g> {
    /// Absent once it is solved, or if the parser refuses it.
    search: Option<Search<'g>>,
    edits: Vec<Edit>,
    plans: Rc<[Plan]>,
    /// Every toll below this has been tried.
    tried: usize,
    solution: Option<Rc<Solution>>,
}

pub(crate) struct Bridge<'g> {
    engine: &'g Engine,
    rules: &'g BoundRules,
    candidates: Vec<RuleId>,
    /// The toll of even the cheapest reading.
    least_toll: usize,
    spellings: Spellings,
    ids: FxHashMap<(String, Kind), usize>,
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
        Ok(self.solve(text, None, max_toll)?.map(Rc::unwrap_or_clone))
    }

    /// The same for a sentence that the core parses, where only a linkage that uses a rule will do.
    pub(crate) fn overrule(
        &mut self,
        text: &str,
        max_toll: usize,
    ) -> Result<Option<Solution>, Exhausted> {
        self.least_toll = 1;
        let whole = self.fragment(text, None)?;
        self.fragments[whole].tried = 1;
        self.rescue(text, max_toll)
    }

    fn setback(
        &mut self,
        describe: impl FnOnce() -> String,
    ) -> Result<Option<Solution>, Exhausted> {
        if let Some(setbacks) = &mut self.setbacks {
            let setback = describe();
            setbacks.extend((!setbacks.contains(&setback)).then_some(setback));
        }
        Ok(None)
    }

    fn solve(
        &mut self,
        text: &str,
        kind: Kind,
        max_toll: usize,
    ) -> Result<Option<Rc<Solution>>, Exhausted> {
        let id = self.fragment(text, kind)?;
        while self.fragments[id].solution.is_none() && self.fragments[id].tried <= max_toll {
            let toll = self.fragments[id].tried;
            // Counted first, so that a rule which leads back to this fragment finds it already tried.
            self.fragments[id].tried += 1;
            if toll <= 1 {
                self.prepare(id, text, kind, toll == 0)?;
            }
            let mut best = self.parse(id, text, toll)?;
            for plan in self.fragments[id].plans.clone().iter() {
                let found = match self.follow(plan, text, kind, toll) {
                    Err(Exhausted) if best.is_some() => break,
                    outcome => outcome?,
                };
                best = [best, found]
                    .into_iter()
                    .flatten()
                    .min_by_key(|solution| solution.cost);
            }
            if let Some(solution) = best {
                (self.fragments[id].solution, self.fragments[id].search) =
                    (Some(Rc::new(solution)), None);
            }
        }
        Ok(self.fragments[id]
            .solution
            .clone()
            .filter(|solution| solution.toll <= max_toll))
    }

    fn fragment(&mut self, text: &str, kind: Kind) -> Result<usize, Exhausted> {
        self.budget.spend(200 + text.len())?;
        let id = *self
            .ids
            .entry((text.into(), kind))
            .or_insert(self.fragments.len());
        self.fragments
            .resize_with(self.fragments.len().max(id + 1), Fragment::default);
        Ok(id)
    }

    /// Matches the rules and builds the word graph. Most fragments are never allowed a toll, so the free rules come alone first.
    fn prepare(
        &mut self,
        id: usize,
        text: &str,
        kind: Kind,
        only_free: bool,
    ) -> Result<(), Exhausted> {
        let Ok(graph) = self.engine.word_graph(text) else {
            return Ok(());
        };
        let (dictionary, lattice) = (
            self.engine.grammar.dictionary.compiled(),
            Lattice::new(text, &graph, &mut self.spellings),
        );
        let mut tester = Tester {
            lattice: &lattice,
            spellings: &mut self.spellings,
            vocabulary: &self.rules.vocabulary,
            dictionary,
        };
        let (mut editor, mut plans, mut work) =
            (GraphEditor::new(text, &lattice, graph), Vec::new(), 0);
        for &rule in self
            .candidates
            .iter()
            .filter(|&&rule| !only_free || toll(&self.rules.rules[rule]) == 0)
        {
            let matches = self.rules.rules[rule].matches(&mut tester, &mut work);
            matches.iter().for_each(|found| {
                editor.apply(self.rules, rule, found, self.least_toll, dictionary)
            });
            plans.extend(preprocess::plans(
                text,
                &lattice,
                rule,
                &self.rules.rules[rule],
                &matches,
                dictionary,
            ));
            self.budget.spend(std::mem::take(&mut work) * 30)?;
        }
        let (tokens, edits) = editor.finish(kind);
        let mut search = WordGraph::new(tokens)
            .and_then(|graph| {
                Search::new(
                    graph,
                    &self.engine.grammar,
                    Gaps::None,
                    true,
                    &mut self.budget,
                )
            })
            .ok();
        if let Some(search) = search.as_mut().filter(|_| !only_free) {
            search.pass_over(0, &mut self.budget)?;
        }
        let tried = self.fragments[id].tried;
        self.fragments[id] = Fragment {
            search,
            edits,
            plans: plans.into(),
            tried,
            solution: None,
        };
        Ok(())
    }

    fn parse(&mut self, id: usize, text: &str, toll: usize) -> Result<Option<Solution>, Exhausted> {
        let Fragment {
            search: Some(search),
            edits,
            ..
        } = &mut self.fragments[id]
        else {
            return Ok(None);
        };
        let Some(parse) = search.best(text, toll, &mut self.budget)? else {
            return Ok(None);
        };
        let mut solution = Solution {
            toll,
            count: search.count(),
            ..readings::solution_of(parse, text, edits, self.rules)
        };
        solution.trace.push(format!("fragment: \"{text}\""));
        Ok(Some(solution))
    }

    /// Solves the fragments of a plan within `max_toll` in all, and joins them.
    fn follow(
        &mut self,
        plan: &Plan,
        text: &str,
        kind: Kind,
        max_toll: usize,
    ) -> Result<Option<Solution>, Exhausted> {
        let rule = &self.rules.rules[plan.rule];
        let Some(mut left) = max_toll.checked_sub(toll(rule)) else {
            return Ok(None);
        };
        let mut inner = None;
        if let (Action::Split(split), Some(parsed)) = (&rule.action, &plan.spans[0].parsed) {
            // The whole fragment as the same kind again would get nowhere.
            let kinds = split
                .kinds
                .iter()
                .filter(|&&inner_kind| inner_kind != kind || parsed.text != text);
            let solutions = kinds
                .map(|&kind| self.solve(&parsed.text, kind, left))
                .collect::<Result<Vec<_>, _>>()?;
            let Some(best) = solutions
                .into_iter()
                .flatten()
                .min_by_key(|solution| (solution.toll, solution.cost))
            else {
                return self.setback(|| {
                    format!(
                        "the fragment \"{}\" does not parse as {}",
                        parsed.text,
                        rule.kind_names()
                    )
                });
            };
            left -= best.toll;
            inner = Some(parsed.restore(&best, text.len()));
        }
        let rest = match (plan.rest.text.as_str(), kind) {
            ("", None) => Some(Rc::new(bare_walls())),
            (rest, _) => self.solve(rest, kind, left)?,
        };
        let Some(mut solution) = rest.map(|rest| plan.rest.restore(&rest, text.len())) else {
            return self.setback(|| {
                format!(
                    "the fragment that is left, \"{}\", does not parse",
                    plan.rest.text
                )
            });
        };
        self.budget.spend(solution.words.len() * 500)?;
        let spans: Vec<String> = plan
            .spans
            .iter()
            .map(|span| format!("\"{}\"", &text[span.bytes.clone()]))
            .collect();
        let verb = match &rule.action {
            Action::Split(split) => {
                let joiner = Joiner {
                    text,
                    rule: rule.name(),
                    split,
                    rules: self.rules,
                    grammar: &self.engine.grammar,
                };
                if !plan
                    .spans
                    .iter()
                    .all(|span| joiner.join(&mut solution, span, inner.take()))
                {
                    return self.setback(|| {
                        format!("the bridge from {} found no place: no word of the kind that `to` names lies that way, clear of other links", spans.join(", "))
                    });
                }
                "split"
            }
            action => {
                postprocess::restore_order(&mut solution, &plan.spans[0].bytes, rule.name());
                if matches!(action, Action::Move) {
                    "move"
                } else {
                    "cut"
                }
            }
        };
        solution.trace.insert(
            0,
            format!("match {}: {verb} {}", rule.name(), spans.join(", ")),
        );
        solution.rules.insert(0, plan.rule);
        solution.cost = solution
            .cost
            .saturating_add(rule.cost.saturating_mul(plan.spans.len() as i32));
        solution.toll += toll(rule);
        Ok(Some(solution))
    }
}

/// What is left of a sentence when a span takes all of it.
fn bare_walls() -> Solution {
    let words = ["LEFT-WALL", "RIGHT-WALL"]
        .map(|entry| Word::of_entry(entry.into()))
        .to_vec();
    Solution {
        words,
        links: vec![linkbridge_core::linkage::Link::new(
            0,
            1,
            "RW".into(),
            ["RW".into(), "RW".into()],
        )],
        ..Solution::default()
    }
}
