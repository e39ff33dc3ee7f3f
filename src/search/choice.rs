//! The goals of a sentence's search, in their order. The first that is attained gives its parse.

use super::alternatives::Alternatives;
use super::context::SearchContext;
use super::core_parse::CoreParse;
use super::pursuit::Winner;
use crate::analysis::Analysis;
use crate::postprocess::judge;
use crate::rules::file::When;
use crate::solution::Solution;
use crate::tuning::{NULLS_WITH_RULES, WORK_AGAINST_THE_GUIDE};
use linkbridge_core::failure::Failure;
use linkbridge_guide::{MatchFeatures, Pruning};

/// Where a sentence's analysis comes from.
pub(crate) enum Choice<'g> {
    Core(Box<CoreParse<'g>>),
    Searched(Box<Winner<'g>>),
}

impl<'g> SearchContext<'g> {
    pub fn choose(&mut self) -> Choice<'g> {
        // Shuffled words have no one error that a writer could mend.
        if self.is_word_salad() {
            self.candidates = self.select(&self.candidates, |rule| {
                !rule.is_bundled() || rule.error.is_none()
            });
        }
        let winner = self
            .by_users_rules()
            .or_else(|| self.by_all_rules())
            .or_else(|| self.by_unlikely_constructions())
            .or_else(|| self.with_null_links());
        if let Some(winner) = winner {
            return Choice::Searched(Box::new(winner));
        }
        let is_banned = self.core_is_banned();
        let core = self.take_core().filter(|_| !is_banned);
        Choice::Core(Box::new(core.unwrap_or_else(|| {
            CoreParse::failed(self.text(), Failure::no_linkage())
        })))
    }

    /// A user's rules go first, so that no bundled rule takes a sentence from them. Where the core is complete, only
    /// those that always apply do.
    fn by_users_rules(&mut self) -> Option<Winner<'g>> {
        let always = self.select(&self.candidates, |rule| rule.written.when == When::Always);
        let own = self.select(&self.candidates, |rule| !rule.is_bundled());
        let insistent = self.select(&self.candidates, |rule| {
            rule.written.when == When::Always || rule.is_users_own()
        });
        if !self.has_match(&self.sentence.fragment.clone(), &insistent) {
            return None;
        }
        if !self.core_is_complete() {
            return self.attain(self.fewest_edits(own));
        }
        let mut tiers = vec![self.select(&always, |rule| !rule.is_bundled()), always];
        tiers.dedup();
        tiers.into_iter().find_map(|rules| {
            let mut goal = self.fewest_edits(rules);
            goal.needs_rule = true;
            self.attain(goal)
        })
    }

    /// A complete solution. With a guide, the core's linkages compete too.
    fn by_all_rules(&mut self) -> Option<Winner<'g>> {
        let rules = self.candidates.clone();
        let Some(prediction) = self.prediction() else {
            if self.core_is_complete() {
                return None;
            }
            return self.attain(self.fewest_edits(rules));
        };
        let mut goal = self.lowest_score(rules);
        // Where the guide cannot say which plans are needed, null links show it.
        if !goal.heeds_chances || !prediction.has_match_model() {
            goal.max_nulls = NULLS_WITH_RULES;
        }
        self.attain(goal)
            .filter(|winner| winner.solution.nulls == 0)
    }

    /// A rare construction is what the network is likeliest to misread. So where nothing else completes a sentence, the
    /// rules that are no guess are tried whatever the guide thinks of their spans.
    fn by_unlikely_constructions(&mut self) -> Option<Winner<'g>> {
        if self.prediction().is_none() || self.is_word_salad() || self.core_is_complete() {
            return None;
        }
        let mut goal = self.fewest_edits(self.select(&self.candidates, |rule| !rule.written.guess));
        goal.work = WORK_AGAINST_THE_GUIDE;
        self.attain(goal)
    }

    /// The fewest unlinked words. That may be none, if the guide had pruned the core's complete linkage.
    fn with_null_links(&mut self) -> Option<Winner<'g>> {
        let options = self.setup.options;
        if self.core_is_complete() || !options.null_links {
            return self.best_of_core(0);
        }
        let Some(mended) = self.mended() else {
            return self.best_of_core(usize::MAX);
        };
        let Some(fewer) = mended.solution.nulls.checked_sub(1) else {
            return Some(mended);
        };
        let of_core = self.best_of_core(fewer);
        let core_nulls = self.core().null_count().unwrap_or(usize::MAX);
        if of_core.is_none() && (core_nulls > mended.solution.nulls || self.core_is_banned()) {
            return Some(mended);
        }
        of_core
    }

    /// What the rules make of a sentence if they may leave words unlinked.
    fn mended(&mut self) -> Option<Winner<'g>> {
        // The rules leave single words unlinked, which cannot be compared with a count of islands.
        if self.setup.options.islands || self.candidates.is_empty() {
            return None;
        }
        let mut goal = self.lowest_score(self.candidates.clone());
        if self.prediction().is_some() {
            goal.max_nulls = NULLS_WITH_RULES;
            return self.attain(goal);
        }
        // With nothing pruned this is slow, so the core first shows what there is to gain.
        self.core().allow_nulls(usize::MAX);
        goal.max_nulls = self.core().null_count().filter(|&nulls| nulls > 1)? - 1;
        // A complete solution has been sought already. So this one has too many edits, or may not stand.
        self.pursue(&goal)
            .filter(|mended| mended.solution.nulls > 0)
    }

    /// The best of the core's linkages with the fewest null links, if the guide or a link constraint has a say in that.
    fn best_of_core(&mut self, max_nulls: usize) -> Option<Winner<'g>> {
        self.core().allow_nulls(max_nulls);
        let nulls = self
            .core()
            .null_count()
            .filter(|&nulls| nulls <= max_nulls)?;
        let is_ranked = self.prediction().is_some() && (nulls == 0 || !self.setup.options.islands);
        let own = self
            .constrained_core()
            .filter(|own| !self.sentence.constraints.unmet_by(own).is_empty());
        if !is_ranked && own.is_none() {
            return None;
        }
        let mut goal = self.lowest_score(Vec::new());
        goal.max_nulls = if self.core_is_banned() {
            max_nulls
        } else {
            nulls
        };
        // With null links there are too many linkages to weigh them all.
        if goal.max_nulls == 0 {
            goal.pruning = Pruning::Off;
        }
        self.pursue(&goal)
    }

    /// Whether the core alone finds a complete linkage that no `forbid` rules out.
    pub fn core_is_complete(&mut self) -> bool {
        self.core().analysis.is_complete()
            && (!self.core_is_banned() || self.best_of_core(0).is_some())
    }

    /// Whether a `forbid` rules out the core's own best linkage.
    fn core_is_banned(&mut self) -> bool {
        let own = self.constrained_core();
        own.is_some_and(|own| self.sentence.constraints.bans_any(&own.words, &own.links))
    }

    /// The core's own best linkage, if the sentence has any link constraint to judge it by.
    fn constrained_core(&mut self) -> Option<Solution> {
        if self.sentence.constraints.is_empty() {
            return None;
        }
        let analysis = &self.core().analysis;
        Some(Solution::of_linkage(analysis.linkage()?, analysis.text()))
    }

    /// The analysis of a choice, and the search for the linkages after its own.
    pub fn conclude(&self, choice: Choice<'g>) -> (Analysis, Alternatives<'g>) {
        let mut used = Vec::new();
        let mut sightings = Vec::new();
        let mut is_confirmed = false;
        let (mut analysis, alternatives) = match choice {
            Choice::Core(core) => {
                if self.has_suspects() {
                    let linkage = core.analysis.linkage().cloned().unwrap_or_default();
                    sightings = self.sightings(&Solution::of_linkage(&linkage, self.text()));
                }
                (
                    core.analysis,
                    Alternatives::of_core(core.search, self.setup),
                )
            }
            Choice::Searched(winner) => {
                is_confirmed = self.prediction().is_some() && winner.hypothesis.is_sound();
                used.clone_from(&winner.solution.rules);
                sightings = self.sightings(&winner.solution);
                sightings.extend_from_slice(&winner.solution.sightings);
                let mut analysis = winner.solution.into_analysis(self.text(), self.setup.rules);
                analysis.exhaustive = winner.is_exact;
                let alternatives =
                    Alternatives::of_winner(winner.hypothesis, &analysis, self.setup);
                (analysis, alternatives)
            }
        };
        judge(
            &mut analysis,
            &used,
            sightings,
            is_confirmed,
            self.setup.rules,
        );
        analysis.exhaustive &= !self.ran_out;
        analysis.provenance.log.clone_from(&self.log.lines);
        (analysis, alternatives)
    }

    /// For training: the plans that were weighed on the way to a winner, each with whether it uses them.
    pub fn labelled_plans(&self, winner: &Winner<'g>) -> Vec<(MatchFeatures, bool)> {
        self.weighed.labelled(&winner.hypothesis)
    }
}
