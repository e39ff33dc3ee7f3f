//! Which rules are tried on a sentence, how far, and which of their results are believed.

use crate::analysis::Analysis;
use crate::bridge::{Bridge, Solution};
use crate::rules::bound::{BoundRules, RuleId};
use linkbridge_core::cost;
use linkbridge_core::engine::Engine;
use linkbridge_core::tokenizer::MAX_SENTENCE_BYTES;
use std::mem;

/// The work for one search with rules, at a budget factor of 1. It grows with the square of the number of words.
const BASE_WORK: f64 = 1e7;
const WORK_PER_SQUARED_WORD: f64 = 2.5e4;
const MAX_WORK: f64 = 1e8;

/// By default the cap on a sentence's tolls is one, and one more for each so many words, within these limits.
const WORDS_PER_TOLL: usize = 8;
const LOWEST_CAP: usize = 2;
const HIGHEST_CAP: usize = 5;

/// Word salad links only through rare, costly disjuncts. So a linkage with a guess may cost this much a word,
/// where a short sentence counts as `LEAST_WORDS`.
const GUESS_COST_PER_WORD: f64 = 0.35;
const LEAST_WORDS: usize = 10;

/// Tries rules on one tidied sentence.
pub(super) struct Rescuer<'p> {
    text: &'p str,
    engine: &'p Engine,
    rules: &'p BoundRules,
    /// The cap on the sum of the tolls.
    pub max_toll: usize,
}

impl<'p> Rescuer<'p> {
    pub(super) fn new(
        text: &'p str,
        engine: &'p Engine,
        rules: &'p BoundRules,
        max_toll: Option<usize>,
    ) -> Self {
        Self {
            text,
            engine,
            rules,
            max_toll: max_toll.unwrap_or_else(|| default_max_toll(text)),
        }
    }

    /// The analysis that rules give, if any. Where the core is complete, only the rules that always apply are tried.
    pub(super) fn analyse(&self, core_is_complete: bool) -> Option<Analysis> {
        if self.rules.rules.is_empty() || self.text.len() > MAX_SENTENCE_BYTES {
            return None;
        }
        let mut candidates = self.rules.candidates(self.text);
        if core_is_complete {
            candidates.retain(|&rule| self.rules.rules[rule].written.always);
        }

        // A user's rules are tried alone first, so that no bundled rule takes a sentence from them.
        let mut users_own = candidates.clone();
        users_own.retain(|&rule| !self.is_bundled(rule));
        if users_own.len() < candidates.len()
            && let Some(solution) = self.believable_solution(users_own, core_is_complete)
        {
            return Some(self.analysis_of(solution));
        }
        let solution = self.believable_solution(candidates, core_is_complete)?;
        Some(self.analysis_of(solution))
    }

    /// A search with these rules, on a budget of its own.
    pub(super) fn bridge(&self, candidates: Vec<RuleId>) -> Bridge<'p> {
        let budget = self.engine.budget(work_allowed(self.text));
        Bridge::new(self.engine, self.rules, candidates, budget)
    }

    /// The best solution. If that rests on a guess and costs too much, the best without any guess.
    fn believable_solution(
        &self,
        mut candidates: Vec<RuleId>,
        core_is_complete: bool,
    ) -> Option<Solution> {
        let best = self.best_solution(candidates.clone(), core_is_complete)?;
        let rests_on_guess = best.rules.iter().any(|&rule| self.is_guess(rule));
        if !rests_on_guess || cost::to_f64(best.cost) <= guess_ceiling(self.text) {
            return Some(best);
        }
        candidates.retain(|&rule| !self.is_guess(rule));
        self.best_solution(candidates, core_is_complete)
    }

    /// The best solution, if it uses a rule. A search that runs out of budget finds nothing.
    fn best_solution(&self, candidates: Vec<RuleId>, core_is_complete: bool) -> Option<Solution> {
        if candidates.is_empty() {
            return None;
        }
        let mut bridge = self.bridge(candidates);
        let outcome = if core_is_complete {
            bridge.overrule(self.text, self.max_toll)
        } else {
            bridge.rescue(self.text, self.max_toll)
        };
        match outcome {
            Ok(Some(solution)) if !solution.rules.is_empty() => Some(solution),
            _ => None,
        }
    }

    fn is_bundled(&self, rule: RuleId) -> bool {
        self.rules.rules[rule].written.name.file.bundled
    }

    fn is_guess(&self, rule: RuleId) -> bool {
        self.rules.rules[rule].written.guess
    }

    fn analysis_of(&self, mut solution: Solution) -> Analysis {
        let mut names: Vec<String> = Vec::new();
        for &rule in &solution.rules {
            let name = self.rules.rules[rule].name();
            if !names.iter().any(|known| known == name) {
                names.push(name.to_owned());
            }
        }
        let linkage_count = solution.count.max(1);
        let trace = mem::take(&mut solution.trace);
        Analysis {
            rules: names,
            trace,
            ..Analysis::found(self.text, solution.into_linkage(self.text), linkage_count)
        }
    }
}

fn word_count(text: &str) -> usize {
    text.split_whitespace().count()
}

fn work_allowed(text: &str) -> f64 {
    let words = word_count(text) as f64;
    (BASE_WORK + WORK_PER_SQUARED_WORD * words * words).min(MAX_WORK)
}

fn default_max_toll(text: &str) -> usize {
    (1 + word_count(text) / WORDS_PER_TOLL).clamp(LOWEST_CAP, HIGHEST_CAP)
}

/// The most that a linkage of `text` may cost if it rests on a guess.
pub(crate) fn guess_ceiling(text: &str) -> f64 {
    GUESS_COST_PER_WORD * word_count(text).max(LEAST_WORDS) as f64
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sentence_of(words: usize) -> String {
        "word ".repeat(words)
    }

    #[test]
    fn the_limits_grow_with_the_sentence() {
        let caps = [1, 15, 16, 31, 32, 99].map(|words| default_max_toll(&sentence_of(words)));
        assert_eq!(caps, [2, 2, 3, 4, 5, 5]);
        let work = [0, 20, 99].map(|words| work_allowed(&sentence_of(words)));
        assert_eq!(work, [1e7, 2e7, 1e8]);
        let ceilings = [3, 20].map(|words| guess_ceiling(&sentence_of(words)));
        assert_eq!(ceilings, [3.5, 7.0]);
    }
}
