//! Parses with only some of a parser's rules, to see what those do.

use super::choice::Choice;
use super::limits::default_max_toll;
use super::parser::Parser;
use super::rescue::Rescuer;
use crate::analysis::Analysis;
use crate::bridge::{Limits, Widening};
use crate::rules::bound::RuleId;
use linkbridge_core::engine::guarded;
use linkbridge_core::linkage::Linkage;
use linkbridge_guide::Dispute;

/// With no guide to narrow it, a search with more steps than this seldom ends within its budget.
const STEPS_WITHOUT_GUIDE: usize = 3;

// Each method takes the rules in the order of their ids.
impl Parser {
    /// The analysis that the parser would give if it had only these rules.
    pub(crate) fn parse_with_only(&self, sentence: &str, rules: &[RuleId]) -> Analysis {
        self.experiment(sentence, rules, self.options.null_links)
    }

    /// The same, for a caller that asks only whether it is complete.
    pub(crate) fn parse_without_nulls(&self, sentence: &str, rules: &[RuleId]) -> Analysis {
        self.experiment(sentence, rules, false)
    }

    fn experiment(&self, sentence: &str, rules: &[RuleId], null_links: bool) -> Analysis {
        let input = self.input(sentence);
        let found = guarded(|| {
            let mut rescuer = self.rescuer(input.text());
            rescuer.only = Some(rules);
            rescuer.options.null_links = null_links;
            self.analysis_of(&rescuer.choose(), &rescuer, None)
        });
        found
            .unwrap_or_else(|crash| Analysis::failed(input.text(), crash))
            .restored(&input)
    }

    /// The best complete analysis that these rules can give, whatever their `when` and whether or not it is to be
    /// believed; and the rules that it uses.
    pub(crate) fn best_with(
        &self,
        sentence: &str,
        rules: &[RuleId],
    ) -> Option<(Analysis, Vec<RuleId>)> {
        let input = self.input(sentence);
        let found = guarded(|| {
            let mut rescuer = self.rescuer(input.text());
            rescuer.only = Some(rules);
            rescuer.options.min_confidence = None;
            let (judges, others) = rescuer.judges_and_others();
            let wishes = rescuer.workshop(judges).wishes(&rescuer.sentence());
            let choice = rescuer.heeding(wishes).best_complete(others)?;
            let Choice::Ruled(ruled) = &choice else {
                return None;
            };
            let used = ruled.solution().rules.clone();
            Some((
                self.analysis_of(&choice, &rescuer, None).restored(&input),
                used,
            ))
        });
        found.ok()?
    }

    /// The links that the guide expects, and a complete linkage of the sentence lacks.
    pub(crate) fn disputes(&self, sentence: &str, linkage: &Linkage) -> Vec<Dispute> {
        let found = guarded(|| Some(self.rescuer(sentence).lens?.advice().disputes(linkage)));
        found.ok().flatten().unwrap_or_default()
    }

    /// The cap on the tolls of a sentence's rules.
    pub(crate) fn max_toll(&self, sentence: &str) -> usize {
        self.options
            .max_toll
            .unwrap_or_else(|| default_max_toll(sentence))
    }
}

impl<'p> Rescuer<'p, '_> {
    fn best_complete(mut self, mut candidates: Vec<RuleId>) -> Option<Choice<'p>> {
        if self.lens.is_none() {
            self.options.max_toll = Some(self.max_toll().min(STEPS_WITHOUT_GUIDE));
            if self.verdict_of_core().analysis.is_complete() {
                return None;
            }
            return Some(self.believed_with_fewest_rules(candidates, false)?.into());
        }
        // A guess that was not believed when the sentence was parsed would not be believed beside a repair.
        candidates.retain(|&rule| !self.is_guess(rule));
        let limits = Limits {
            heeds_odds: false,
            widening: Widening::All,
            ..self.second_thoughts()
        };
        let winner = self.contest(candidates, limits)?;
        winner.entry.is_complete().then(|| winner.into())
    }
}
