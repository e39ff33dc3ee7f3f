//! Parses with only some of a parser's rules, or without its guide, to see what those do.

use super::job::Job;
use super::parser::Parser;
use crate::analysis::Analysis;
use crate::rules::bound::RuleId;
use crate::search::Choice;
#[cfg(feature = "cli")]
use crate::search::Goal;
use crate::tuning::{EDITS_OF_UNGUIDED_REPAIR, NULLS_WITH_RULES, default_max_edits};
use linkbridge_core::engine::guarded;
use linkbridge_core::linkage::Linkage;
use linkbridge_guide::Dispute;

// Each method takes the rules in the order of their ids.
impl Parser {
    /// The core's analysis, and the one with rules if that differs.
    pub(crate) fn compare(&self, sentence: &str) -> (Analysis, Option<Analysis>) {
        let whole = self.parse(sentence);
        if whole.rules.is_empty() {
            return (whole, None);
        }
        (self.parse_with_only(sentence, &[]), Some(whole))
    }

    /// The analysis that the parser would give if it had only these rules.
    pub(crate) fn parse_with_only(&self, sentence: &str, rules: &[RuleId]) -> Analysis {
        self.experiment(sentence, |text| {
            let only = Some(rules);
            Job {
                only,
                ..self.job(text)
            }
            .analyse()
            .0
        })
    }

    /// The same, for a caller that asks only whether it is complete.
    pub(crate) fn parse_without_nulls(&self, sentence: &str, rules: &[RuleId]) -> Analysis {
        self.experiment(sentence, |text| {
            let mut job = self.job(text);
            job.only = Some(rules);
            job.setup.options.null_links = false;
            job.analyse().0
        })
    }

    /// The analysis that the parser would give if it had no guide.
    #[cfg(feature = "cli")]
    pub(crate) fn parse_by_cost(&self, sentence: &str) -> Analysis {
        self.experiment(sentence, |text| self.unguided_job(text).analyse().0)
    }

    /// The analysis that the parser would give if it had neither a guide nor rules.
    pub(crate) fn parse_by_core(&self, sentence: &str) -> Analysis {
        self.experiment(sentence, |text| {
            let mut job = self.unguided_job(text);
            job.only = Some(&[]);
            job.analyse().0
        })
    }

    /// Whether the core alone finds a complete linkage.
    pub(crate) fn core_accepts(&self, sentence: &str) -> bool {
        let analysis = self.experiment(sentence, |text| {
            self.unguided_job(text).core_parse().analysis
        });
        analysis.is_complete()
    }

    /// `analyse` gets the tidied text.
    fn experiment(&self, sentence: &str, analyse: impl FnOnce(&str) -> Analysis) -> Analysis {
        let input = self.input(sentence);
        let found = guarded(|| analyse(input.text()));
        let analysis = found.unwrap_or_else(|crash| Analysis::failed(input.text(), crash));
        analysis.restored(&input)
    }

    /// The best linkage that one of these rules gives with a single edit, and that rule.
    #[cfg(feature = "cli")]
    pub(crate) fn rescue_with(
        &self,
        sentence: &str,
        rules: &[RuleId],
    ) -> Option<(RuleId, Linkage)> {
        let input = self.input(sentence);
        let found = guarded(|| {
            let mut job = self.unguided_job(input.text());
            job.only = Some(&[]);
            let mut context = job.context().ok()?;
            let goal = Goal {
                needs_rule: true,
                max_edits: 1,
                ..context.fewest_edits(rules.to_vec())
            };
            Some(context.pursue(&goal)?.solution)
        });
        let solution = found.ok()??;
        let rule = *solution.rules.first()?;
        Some((rule, input.restored(solution.into_linkage(input.text()))))
    }

    /// The best complete analysis that these rules can give, whatever their `when` and however unlikely the guide finds
    /// them; and the rules that it uses.
    pub(crate) fn best_with(
        &self,
        sentence: &str,
        rules: &[RuleId],
    ) -> Option<(Analysis, Vec<RuleId>)> {
        let input = self.input(sentence);
        let found = guarded(|| {
            let mut job = self.job(input.text());
            job.only = Some(rules);
            job.setup.options.min_confidence = None;
            job.setup.options.strict = false;
            let mut context = job.context().ok()?;
            let winner = if job.prediction.is_some() {
                // A guess that did not stand when the sentence was parsed would not stand beside a repair.
                let mut goal = context
                    .lowest_score(context.select(&context.candidates, |rule| !rule.written.guess));
                goal.max_nulls = NULLS_WITH_RULES;
                goal.heeds_chances = false;
                context
                    .pursue(&goal)
                    .filter(|winner| winner.solution.nulls == 0)?
            } else if context.core_is_complete() {
                return None;
            } else {
                let mut goal = context.fewest_edits(context.candidates.clone());
                goal.max_edits = goal.max_edits.min(EDITS_OF_UNGUIDED_REPAIR);
                context.attain(goal)?
            };
            let used = context.select(&winner.solution.rules, |rule| !rule.only_judges_links());
            let (analysis, _) = job.conclude(&context, Choice::Searched(Box::new(winner)));
            Some((analysis.restored(&input), used))
        });
        found.ok()?
    }

    /// The links that the guide expects, and a complete linkage of the sentence lacks.
    pub(crate) fn disputes(&self, sentence: &str, linkage: &Linkage) -> Vec<Dispute> {
        let found = guarded(|| Some(self.job(sentence).prediction?.disputes(linkage)));
        found.ok().flatten().unwrap_or_default()
    }

    /// Whether the guide takes the words for shuffled ones.
    pub(crate) fn is_word_salad(&self, sentence: &str) -> bool {
        let input = self.input(sentence);
        let found = guarded(|| {
            self.job(input.text())
                .context()
                .is_ok_and(|context| context.is_word_salad())
        });
        found.unwrap_or(false)
    }

    /// The cap on the edit count of a sentence's rules.
    pub(crate) fn max_edits(&self, sentence: &str) -> usize {
        let default = default_max_edits(sentence.split_whitespace().count());
        self.options.max_edits.unwrap_or(default)
    }
}
