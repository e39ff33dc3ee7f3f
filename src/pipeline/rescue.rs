//! Which rules are tried on a sentence, how far, and which of their results are believed.

use super::Parser;
use crate::analysis::Analysis;
use crate::bridge::{Bridge, Solution};
use crate::rules::bound::RuleId;

/// The work for one search with rules at budget 1: some for any sentence, more by the square of its
/// words, and the most for the longest.
const RULE_WORK: [f64; 3] = [1e7, 2.5e4, 1e8];
/// Word salad links only through rare, costly disjuncts. So a linkage with a guess may cost this much a word,
/// where a short sentence counts as `LEAST_WORDS`.
const GUESS_COST_PER_WORD: f64 = 0.35;
const LEAST_WORDS: usize = 10;

impl Parser {
    pub(super) fn apply_rules(&self, text: &str, core_is_complete: bool) -> Option<Analysis> {
        if self.rules.rules.is_empty()
            || (core_is_complete && !self.has_always_rules)
            || text.len() > linkbridge_core::tokenizer::MAX_SENTENCE_BYTES
        {
            return None;
        }
        let written = |rule: &RuleId| &self.rules.rules[*rule].written;
        let mut all = self.rules.candidates(text);
        all.retain(|rule| !core_is_complete || written(rule).always);
        // A user's rules are tried alone first, so that no bundled rule takes a sentence from them.
        let own: Vec<RuleId> = all
            .iter()
            .copied()
            .filter(|rule| !written(rule).name.file.bundled)
            .collect();
        let first = (own.len() < all.len())
            .then(|| self.believable(text, own, core_is_complete))
            .flatten();
        first
            .or_else(|| self.believable(text, all, core_is_complete))
            .map(|found| self.analysis_of(found, text))
    }

    fn believable(
        &self,
        text: &str,
        mut candidates: Vec<RuleId>,
        core_is_complete: bool,
    ) -> Option<Solution> {
        let is_guess = |rule: &RuleId| self.rules.rules[*rule].written.guess;
        let found = self.search(text, candidates.clone(), core_is_complete)?;
        if !found.rules.iter().any(is_guess)
            || linkbridge_core::cost::to_f64(found.cost) <= guess_ceiling(text)
        {
            return Some(found);
        }
        candidates.retain(|rule| !is_guess(rule));
        self.search(text, candidates, core_is_complete)
    }

    fn search(
        &self,
        text: &str,
        candidates: Vec<RuleId>,
        core_is_complete: bool,
    ) -> Option<Solution> {
        if candidates.is_empty() {
            return None;
        }
        let (mut bridge, toll) = (self.bridge(text, candidates), self.max_toll(text));
        let found = if core_is_complete {
            bridge.overrule(text, toll)
        } else {
            bridge.rescue(text, toll)
        };
        found.ok()?.filter(|solution| !solution.rules.is_empty())
    }

    pub(super) fn bridge(&self, text: &str, candidates: Vec<RuleId>) -> Bridge<'_> {
        let ([least, growth, most], words) = (RULE_WORK, text.split_whitespace().count() as f64);
        Bridge::new(
            &self.engine,
            &self.rules,
            candidates,
            self.engine
                .budget((least + growth * words * words).min(most)),
        )
    }

    pub(super) fn max_toll(&self, text: &str) -> usize {
        self.options
            .max_rule_cost
            .unwrap_or_else(|| (1 + text.split_whitespace().count() / 8).clamp(2, 5))
    }

    fn analysis_of(&self, mut solution: Solution, text: &str) -> Analysis {
        let mut rules: Vec<String> = Vec::new();
        for name in solution
            .rules
            .iter()
            .map(|&rule| self.rules.rules[rule].name())
        {
            rules.extend((!rules.iter().any(|known| known == name)).then(|| name.to_owned()));
        }
        let (linkage_count, trace) = (solution.count.max(1), std::mem::take(&mut solution.trace));
        Analysis {
            text: text.into(),
            outcome: Ok(solution.into_linkage(text)),
            rules,
            linkage_count,
            exhaustive: true,
            trace,
        }
    }
}

/// The most that a linkage of `text` may cost if it rests on a guess.
pub(crate) fn guess_ceiling(text: &str) -> f64 {
    GUESS_COST_PER_WORD * text.split_whitespace().count().max(LEAST_WORDS) as f64
}
