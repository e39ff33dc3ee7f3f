//! Which rules are tried on a sentence, and the search for the fewest of them.

use super::limits::{default_max_toll, guess_ceiling, word_count, work_allowed};
use super::options::Options;
use super::ruled::Ruled;
use crate::bridge::{Bridge, Fragment, Lens, Solution, Wishes, Workshop};
use crate::rules::bound::{BoundRules, RuleId};
use crate::rules::file::When;
use linkbridge_core::cost;
use linkbridge_core::engine::Engine;
use linkbridge_core::tokenizer::MAX_SENTENCE_BYTES;
use std::cell::OnceCell;
use std::rc::Rc;

/// A sentence is taken for word salad if the guide gives that more than this chance.
const MOST_DISORDER: f32 = 0.2;

/// Tries rules on one tidied sentence.
pub(super) struct Rescuer<'p, 't> {
    pub text: &'t str,
    pub engine: &'p Engine,
    pub rules: &'p BoundRules,
    /// If it is given, no other rule is a candidate. It is sorted.
    pub only: Option<&'t [RuleId]>,
    /// Those that every search must heed.
    pub wishes: Wishes,
    /// Present if a guide ranks the linkages.
    pub lens: Option<Lens<'p>>,
    pub options: Options,
    pub sentence: OnceCell<Rc<Fragment<'p>>>,
}

impl<'p> Rescuer<'p, '_> {
    /// The cap in the search for the fewest rules.
    pub fn max_toll(&self) -> usize {
        self.options
            .max_toll
            .unwrap_or_else(|| default_max_toll(self.text))
    }

    pub fn sentence(&self) -> Rc<Fragment<'p>> {
        Rc::clone(
            self.sentence.get_or_init(|| {
                Fragment::sentence(self.text, self.lens.clone(), self.wishes.clone())
            }),
        )
    }

    /// These rules, on a budget of their own.
    pub fn workshop(&self, candidates: Vec<RuleId>) -> Workshop<'p> {
        let budget = self.engine.budget(work_allowed(self.text));
        Workshop::new(self.engine, self.rules, candidates, budget)
    }

    /// The rules that may match.
    pub fn candidates(&self) -> Vec<RuleId> {
        if self.only == Some(&[])
            || self.rules.rules.is_empty()
            || self.text.len() > MAX_SENTENCE_BYTES
        {
            return Vec::new();
        }
        let mut candidates = self.rules.candidates(self.text);
        if let Some(only) = self.only {
            candidates.retain(|rule| only.binary_search(rule).is_ok());
        }
        candidates
    }

    /// Those of them that only judge links, and then the others.
    pub fn judges_and_others(&self) -> (Vec<RuleId>, Vec<RuleId>) {
        let candidates = self.candidates().into_iter();
        candidates.partition(|&rule| self.rules.rules[rule].only_judges_links())
    }

    /// One like it, whose searches heed these wishes.
    pub fn heeding(&self, wishes: Wishes) -> Self {
        Self {
            lens: self.lens.clone(),
            wishes,
            sentence: OnceCell::new(),
            ..*self
        }
    }

    /// Those of `candidates` that have this `when`.
    pub fn those_that(&self, when: When, candidates: &[RuleId]) -> Vec<RuleId> {
        let mut chosen = candidates.to_vec();
        chosen.retain(|&rule| self.rules.rules[rule].written.when == when);
        chosen
    }

    pub fn users_own(&self, candidates: &[RuleId]) -> Vec<RuleId> {
        let mut own = candidates.to_vec();
        own.retain(|&rule| !self.rules.rules[rule].is_bundled());
        own
    }

    /// For a sentence that the core completes: what a rule that always applies makes of it.
    pub fn overrule(&self, candidates: &[RuleId]) -> Option<Ruled<'p>> {
        self.users_first(self.those_that(When::Always, candidates), true)
    }

    /// A user's rules are tried alone first, so that no bundled rule takes a sentence from them.
    pub fn users_first(
        &self,
        candidates: Vec<RuleId>,
        core_is_complete: bool,
    ) -> Option<Ruled<'p>> {
        let users_own = self.users_own(&candidates);
        if users_own.len() < candidates.len()
            && let Some(ruled) = self.believed_with_fewest_rules(users_own, core_is_complete)
        {
            return Some(ruled);
        }
        self.believed_with_fewest_rules(candidates, core_is_complete)
    }

    /// The best solution. If that rests on a guess and costs too much, the best without any guess.
    pub fn believed_with_fewest_rules(
        &self,
        mut candidates: Vec<RuleId>,
        core_is_complete: bool,
    ) -> Option<Ruled<'p>> {
        let best = self.with_fewest_rules(candidates.clone(), core_is_complete)?;
        let solution = best.solution();
        if !self.rests_on_guess(solution) || cost::to_f64(solution.cost) <= guess_ceiling(self.text)
        {
            return Some(best);
        }
        // The ceiling is on the cheapest linkage, and the guide may have chosen a dearer one.
        if self.lens.is_some() {
            let unguided = Rescuer {
                lens: None,
                ..self.heeding(self.wishes.clone())
            };
            if let Some(cheapest) =
                unguided.believed_with_fewest_rules(candidates.clone(), core_is_complete)
            {
                return Some(cheapest);
            }
        }
        candidates.retain(|&rule| !self.is_guess(rule));
        self.with_fewest_rules(candidates, core_is_complete)
    }

    /// The best solution, if it uses a rule. A search that runs out of budget finds nothing.
    fn with_fewest_rules(
        &self,
        candidates: Vec<RuleId>,
        core_is_complete: bool,
    ) -> Option<Ruled<'p>> {
        if candidates.is_empty() {
            return None;
        }
        let mut workshop = self.workshop(candidates);
        let mut bridge = Bridge::new(&mut workshop);
        let outcome = if core_is_complete {
            bridge.overrule(&self.sentence(), self.max_toll())
        } else {
            bridge.rescue(&self.sentence(), self.max_toll())
        };
        let solved = outcome.ok()??;
        if solved.solution.rules.is_empty() {
            return None;
        }
        Some(Ruled {
            solved,
            workshop,
            exhaustive: true,
        })
    }

    pub fn rests_on_guess(&self, solution: &Solution) -> bool {
        solution.rules.iter().any(|&rule| self.is_guess(rule))
    }

    /// Whether the sentence is long enough for this rule to complete it.
    pub fn may_complete(&self, rule: RuleId) -> bool {
        word_count(self.text) >= self.rules.rules[rule].written.min_words
    }

    /// Those of `candidates` that [may complete](Self::may_complete) the sentence.
    pub fn rescuers(&self, candidates: &[RuleId]) -> Vec<RuleId> {
        let mut chosen = candidates.to_vec();
        chosen.retain(|&rule| self.may_complete(rule));
        chosen
    }

    /// Whether the guide takes the words for shuffled ones.
    pub fn is_word_salad(&self) -> bool {
        self.lens
            .as_ref()
            .is_some_and(|lens| lens.advice().disorder() > MOST_DISORDER)
    }

    pub fn is_guess(&self, rule: RuleId) -> bool {
        self.rules.rules[rule].written.guess
    }
}
