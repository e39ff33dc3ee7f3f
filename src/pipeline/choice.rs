//! The order in which the core, the rules and null links get their turns at a sentence.

use super::attempt::Attempt;
use super::limits::{contest_depth, shortfall_allowed, word_count};
use super::rescue::Rescuer;
use super::ruled::Ruled;
use crate::analysis::Analysis;
use crate::bridge::{Contest, Entry, Limits, Workshop};
use crate::rules::bound::RuleId;
use crate::rules::file::When;
use linkbridge_core::cost;
use linkbridge_core::engine::CORE_WORK;
use std::rc::Rc;

/// How many words may stay unlinked in one parse of a contest. They show where rules are needed.
const NULLS_IN_CONTEST: usize = 2;
/// In a sentence of fewer words, a link that the guide has ruled out is seldom right, and often hides an error.
const SHORTEST_TO_WIDEN: usize = 16;
/// In a sentence of more words, a search that the guide does not narrow is slow, and seldom right.
const LONGEST_AGAINST_THE_GUIDE: usize = 20;

/// Where a sentence's analysis comes from.
pub(super) enum Choice<'p> {
    Core(Box<Attempt<'p>>),
    Ruled(Box<Ruled<'p>>),
}

impl<'p> From<Attempt<'p>> for Choice<'p> {
    fn from(attempt: Attempt<'p>) -> Self {
        Self::Core(Box::new(attempt))
    }
}

impl<'p> From<Ruled<'p>> for Choice<'p> {
    fn from(ruled: Ruled<'p>) -> Self {
        Self::Ruled(Box::new(ruled))
    }
}

impl Choice<'_> {
    pub fn analysis(&self, rescuer: &Rescuer) -> Analysis {
        match self {
            Self::Core(attempt) => attempt.analysis.clone(),
            Self::Ruled(ruled) => ruled.analysis(rescuer.text, rescuer.rules),
        }
    }
}

/// The best of one contest.
pub(super) struct Winner<'p> {
    pub entry: Rc<Entry<'p>>,
    workshop: Workshop<'p>,
    exhaustive: bool,
}

impl<'p> From<Winner<'p>> for Choice<'p> {
    fn from(winner: Winner<'p>) -> Self {
        let solved = Rc::clone(&winner.entry.solved);
        Ruled {
            solved,
            workshop: winner.workshop,
            exhaustive: winner.exhaustive,
        }
        .into()
    }
}

impl<'p> Rescuer<'p, '_> {
    pub fn choose(&self) -> Choice<'p> {
        let candidates = self.candidates();
        if self.lens.is_none() {
            return self.choose_by_cost(candidates);
        }
        if let Some(likely) = self.core_alone(self.options.pruning) {
            return self.challenge(likely, &candidates);
        }
        // Pruning must not decide whether the core accepts a sentence.
        let core = self.verdict_of_core();
        if core.analysis.is_complete() {
            self.replace_unlikely(core, &candidates)
        } else {
            self.rescue(core, candidates)
        }
    }

    /// The core's search for a complete linkage, with no guide.
    pub fn verdict_of_core(&self) -> Attempt<'p> {
        Attempt::new(self.text, self.engine, &self.options)
    }

    fn choose_by_cost(&self, candidates: Vec<RuleId>) -> Choice<'p> {
        let core = self.verdict_of_core();
        if core.analysis.is_complete() {
            return match self.overrule(&candidates) {
                Some(ruled) => ruled.into(),
                None => core.into(),
            };
        }
        let candidates = self.rescuers(&candidates);
        if let Some(ruled) = self.users_first(candidates.clone(), false) {
            return ruled.into();
        }
        let mut core = core;
        core.fall_back_on_nulls(self.text, &self.options, usize::MAX);
        if let Some(linkage) = core.analysis.linkage()
            && linkage.null_count > 1
            && !candidates.is_empty()
            && !self.options.islands
            && let Some(mended) = self.contest(candidates, self.limits(linkage.null_count - 1))
            // A complete one has been found already, and was not believed.
            && (1..linkage.null_count).contains(&mended.entry.solved.solution.nulls)
        {
            return mended.into();
        }
        core.into()
    }

    /// For a sentence with a likely linkage of the core's: that, or what a rule does better.
    fn challenge(&self, core: Winner<'p>, candidates: &[RuleId]) -> Choice<'p> {
        if let Some(ruled) = self.overrule(candidates) {
            return ruled.into();
        }
        let competing = self.those_that(When::Competes, candidates);
        if core.entry.is_untroubled() && !self.has_defiant_match(&competing) {
            return core.into();
        }
        match self.complete_in_contest(competing) {
            Some(rival) if rival.entry.beats(&core.entry) => rival.into(),
            _ => core.into(),
        }
    }

    fn has_defiant_match(&self, candidates: &[RuleId]) -> bool {
        let mut workshop = self.workshop(candidates.to_vec());
        workshop
            .has_defiant_match(&self.sentence())
            .unwrap_or(false)
    }

    /// For a sentence that the core completes only in ways that were pruned.
    fn replace_unlikely(&self, core: Attempt<'p>, candidates: &[RuleId]) -> Choice<'p> {
        if let Some(ruled) = self.overrule(candidates) {
            return ruled.into();
        }
        let rival = match self.complete_in_contest(self.those_that(When::Competes, candidates)) {
            Some(rival) if rival.entry.has_skeleton() => return rival.into(),
            rival => rival,
        };
        match (rival, self.core_alone(false)) {
            (Some(rival), Some(unlikely)) if rival.entry.beats(&unlikely.entry) => rival.into(),
            (_, Some(winner)) | (Some(winner), None) => winner.into(),
            (None, None) => core.into(),
        }
    }

    /// For a sentence that the core does not complete.
    fn rescue(&self, core: Attempt<'p>, candidates: Vec<RuleId>) -> Choice<'p> {
        let rescuers = self.rescuers(&candidates);
        if let Some(ruled) = self.believed_with_fewest_rules(self.users_own(&rescuers), false) {
            return ruled.into();
        }
        let mended = match self.believed_in_contest(candidates) {
            Some(winner) if winner.entry.is_complete() => return winner.into(),
            mended => mended,
        };
        match self.against_the_guide(rescuers) {
            Some(ruled) => ruled.into(),
            None => self.leave_incomplete(core, mended),
        }
    }

    /// The winner among all the rules: complete if it can be believed, and otherwise with null links or absent.
    fn believed_in_contest(&self, mut candidates: Vec<RuleId>) -> Option<Winner<'p>> {
        if self.is_word_salad() {
            candidates.retain(|&rule| !self.is_guess(rule));
        }
        let winner = self.widening_contest(&candidates)?;
        if !winner.entry.is_complete() {
            return Some(winner);
        }
        let used = &winner.entry.solved.solution.rules;
        // These have had their turn, under the cap on tolls and the ceiling on guesses, which must still hold.
        if self
            .those_that(When::CoreFails, &self.users_own(used))
            .len()
            == used.len()
        {
            return None;
        }
        let is_believable = self.is_believable(&winner.entry);
        if is_believable && used.iter().all(|&rule| self.may_complete(rule)) {
            return Some(winner);
        }

        // The best linkage does not show that the sentence is good. It stands if a more careful one shows that.
        candidates = self.rescuers(&candidates);
        if !is_believable {
            candidates.retain(|&rule| !self.is_guess(rule));
        }
        let careful = self.contest(candidates, self.limits(NULLS_IN_CONTEST))?;
        if !careful.entry.is_complete() {
            return Some(careful);
        }
        self.is_believable(&careful.entry).then_some(winner)
    }

    /// A contest, and if that completes nothing, another without pruning: the guide may have ruled out the one
    /// link that is needed. The second splits off no span, to bound the work.
    fn widening_contest(&self, candidates: &[RuleId]) -> Option<Winner<'p>> {
        let limits = self.limits(NULLS_IN_CONTEST);
        let best = self.contest(candidates.to_vec(), limits);
        let is_complete = best.as_ref().is_some_and(|best| best.entry.is_complete());
        let is_short = word_count(self.text) < SHORTEST_TO_WIDEN;
        if is_complete || is_short || !limits.prunes || self.is_word_salad() {
            return best;
        }
        let unpruned = Limits {
            prunes: false,
            nulls: 0,
            depth: 0,
            ..limits
        };
        self.contest(candidates.to_vec(), unpruned).or(best)
    }

    /// A rare construction is what the network is likeliest to misread. So where nothing else completes a sentence,
    /// the rules that do not guess are tried whatever the guide thinks of their spans.
    fn against_the_guide(&self, mut rescuers: Vec<RuleId>) -> Option<Ruled<'p>> {
        if word_count(self.text) > LONGEST_AGAINST_THE_GUIDE || self.is_word_salad() {
            return None;
        }
        rescuers.retain(|&rule| !self.is_guess(rule));
        self.believed_with_fewest_rules(rescuers, false)
    }

    /// The solution that the rules have mended, unless the core alone leaves fewer words unlinked.
    fn leave_incomplete(
        &self,
        mut core: Attempt<'p>,
        mut mended: Option<Winner<'p>>,
    ) -> Choice<'p> {
        // The rules leave single words unlinked, which cannot be compared with a count of islands.
        if !self.options.null_links || self.options.islands {
            mended = None;
        }
        let max_nulls = mended
            .as_ref()
            .map_or(usize::MAX, |mended| mended.entry.solved.solution.nulls - 1);
        core.fall_back_on_nulls(self.text, &self.options, max_nulls);
        let Some(linkage) = core.analysis.linkage() else {
            return mended.map_or(core.into(), Choice::from);
        };
        if self.options.islands {
            return core.into();
        }
        // The guide picks among the linkages with that many null links.
        let limits = Limits {
            prunes: false,
            depth: 0,
            ..self.limits(linkage.null_count)
        };
        self.contest(Vec::new(), limits)
            .map_or(core.into(), Choice::from)
    }

    /// A guess that sets a short sentence against the guide's tree is only a way round an error.
    fn is_believable(&self, entry: &Entry) -> bool {
        let is_clause = self
            .lens
            .as_ref()
            .is_some_and(|lens| lens.advice().is_clause());
        let solution = &entry.solved.solution;
        let defies_guide = solution
            .rules
            .iter()
            .any(|&rule| self.rules.rules[rule].defies_guide());
        if !is_clause || defies_guide || !self.rests_on_guess(solution) {
            return true;
        }
        cost::to_f64(entry.shortfall()) <= shortfall_allowed(self.text)
    }

    /// The core's best complete linkage by the guide.
    fn core_alone(&self, prunes: bool) -> Option<Winner<'p>> {
        let limits = Limits {
            prunes,
            depth: 0,
            ..self.limits(0)
        };
        let workshop = Workshop::new(
            self.engine,
            self.rules,
            Vec::new(),
            self.engine.budget(CORE_WORK),
        );
        self.contest_in(workshop, limits)
    }

    fn complete_in_contest(&self, candidates: Vec<RuleId>) -> Option<Winner<'p>> {
        if candidates.is_empty() {
            return None;
        }
        let winner = self.contest(candidates, self.limits(NULLS_IN_CONTEST))?;
        winner.entry.is_complete().then_some(winner)
    }

    fn limits(&self, nulls: usize) -> Limits {
        Limits {
            prunes: self.options.pruning,
            constraints: self.options.constraints,
            nulls,
            depth: contest_depth(self.text),
        }
    }

    fn contest(&self, candidates: Vec<RuleId>, limits: Limits) -> Option<Winner<'p>> {
        self.contest_in(self.workshop(candidates), limits)
    }

    fn contest_in(&self, mut workshop: Workshop<'p>, limits: Limits) -> Option<Winner<'p>> {
        let entry = Contest::run(&mut workshop, &self.sentence(), limits)?;
        let solution = &entry.solved.solution;
        if self.options.max_toll.is_some_and(|cap| solution.toll > cap) {
            return None;
        }
        let exhaustive = !limits.prunes && solution.rules.is_empty();
        Some(Winner {
            entry,
            workshop,
            exhaustive,
        })
    }
}
