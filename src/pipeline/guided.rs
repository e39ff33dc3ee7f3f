//! The order in which the core, the rules and null links get their turns at a sentence, when a guide ranks it.

use super::attempt::Attempt;
use super::choice::Choice;
use super::contests::Winner;
use super::limits::{shortfall_allowed, word_count};
use super::rescue::Rescuer;
use super::ruled::Ruled;
use crate::bridge::{Entry, Limits, Widening};
use crate::rules::bound::RuleId;
use crate::rules::file::When;
use linkbridge_core::cost;
use linkbridge_guide::Pruning;

/// In a sentence of more words, a search that the guide does not narrow is slow, and seldom right.
const LONGEST_AGAINST_THE_GUIDE: usize = 20;

impl<'p> Rescuer<'p, '_> {
    /// Mostly one contest settles it, and the core is never asked whether it would complete the sentence alone.
    pub fn choose_by_guide(&self, mut candidates: Vec<RuleId>) -> Choice<'p> {
        let is_users_turn = self.is_users_turn(&candidates);
        let verdict = (is_users_turn || self.is_word_salad()).then(|| self.verdict_of_core());
        let core_is_complete = verdict
            .as_ref()
            .is_some_and(|core| core.analysis.is_complete());
        if is_users_turn && let Some(ruled) = self.before_the_contest(&candidates, core_is_complete)
        {
            return ruled.into();
        }
        if core_is_complete {
            candidates = self.those_that(When::Competes, &candidates);
        } else if self.is_word_salad() {
            candidates.retain(|&rule| !self.is_guess(rule));
        }

        if let Some(plain) = self.plain_linkage(&candidates) {
            return plain.into();
        }
        let winner = match self.complete_in_contest(candidates.clone()) {
            Some(winner) if self.stands_either_way(&winner) => return winner.into(),
            winner => winner,
        };
        // Pruning must not decide whether the core accepts a sentence.
        let core = verdict.unwrap_or_else(|| self.verdict_of_core());
        if core.analysis.is_complete() {
            self.challenge(core, winner, &candidates)
        } else {
            self.rescue(core, winner, candidates)
        }
    }

    /// Whether a rule matches that goes before the contest.
    fn is_users_turn(&self, candidates: &[RuleId]) -> bool {
        let own = self.users_own(candidates);
        !self.those_that(When::Always, candidates).is_empty() || self.has_defiant_match(&own)
    }

    fn before_the_contest(
        &self,
        candidates: &[RuleId],
        core_is_complete: bool,
    ) -> Option<Ruled<'p>> {
        if core_is_complete {
            return self.overrule(candidates);
        }
        self.believed_with_fewest_rules(self.users_own(&self.rescuers(candidates)), false)
    }

    /// The core's own linkage of a short sentence, if no rule has anything to gain.
    fn plain_linkage(&self, candidates: &[RuleId]) -> Option<Winner<'p>> {
        // A longer one mostly needs some rule, so this parse would be wasted.
        if !self.is_short() {
            return None;
        }
        let core = self.core_alone(self.pruning())?;
        (core.entry.is_untroubled() && !self.has_defiant_match(candidates)).then_some(core)
    }

    /// Whether the winner is the answer both if the core completes the sentence and if it does not.
    fn stands_either_way(&self, winner: &Winner) -> bool {
        let entry = &winner.entry;
        let used = &entry.solved.solution.rules;
        used.is_empty()
            || (self.all_compete(winner)
                && self.is_believable(entry)
                && used.iter().all(|&rule| self.may_complete(rule)))
    }

    fn all_compete(&self, winner: &Winner) -> bool {
        let used = &winner.entry.solved.solution.rules;
        self.those_that(When::Competes, used).len() == used.len()
    }

    fn has_defiant_match(&self, candidates: &[RuleId]) -> bool {
        let mut workshop = self.workshop(candidates.to_vec());
        workshop
            .has_defiant_match(&self.sentence())
            .unwrap_or(false)
    }

    /// For a sentence that the core completes: its best linkage, or what a rule that competes does better.
    fn challenge(
        &self,
        core: Attempt<'p>,
        first: Option<Winner<'p>>,
        candidates: &[RuleId],
    ) -> Choice<'p> {
        let rival = match first {
            Some(winner) if !self.all_compete(&winner) => {
                self.complete_in_contest(self.those_that(When::Competes, candidates))
            }
            first => first,
        };
        let rival = match rival {
            Some(rival) if rival.entry.has_skeleton() => return rival.into(),
            rival => rival,
        };
        match (rival, self.core_alone(Pruning::Off)) {
            (Some(rival), Some(unlikely)) if rival.entry.beats(&unlikely.entry) => rival.into(),
            (_, Some(winner)) | (Some(winner), None) => winner.into(),
            (None, None) => core.into(),
        }
    }

    /// For a sentence that the core does not complete.
    fn rescue(
        &self,
        core: Attempt<'p>,
        first: Option<Winner<'p>>,
        candidates: Vec<RuleId>,
    ) -> Choice<'p> {
        if let Some(winner) = first
            && self.is_good_rescue(&winner, &candidates)
        {
            return winner.into();
        }
        match self.against_the_guide(self.rescuers(&candidates)) {
            Some(ruled) => ruled.into(),
            None => self.leave_incomplete(core, candidates),
        }
    }

    /// Whether a winner may complete a sentence that the core does not.
    fn is_good_rescue(&self, winner: &Winner, candidates: &[RuleId]) -> bool {
        let used = &winner.entry.solved.solution.rules;
        // These have had their turn, under the cap on tolls and the ceiling on guesses, which must still hold.
        if self
            .those_that(When::CoreFails, &self.users_own(used))
            .len()
            == used.len()
        {
            return false;
        }
        let is_believable = self.is_believable(&winner.entry);
        if is_believable && used.iter().all(|&rule| self.may_complete(rule)) {
            return true;
        }

        // The best linkage does not show that the sentence is good. It stands if a more careful one shows that.
        let mut careful = self.rescuers(candidates);
        if !is_believable {
            careful.retain(|&rule| !self.is_guess(rule));
        }
        self.contest(careful, self.second_thoughts())
            .is_some_and(|careful| {
                careful.entry.is_complete() && self.is_believable(&careful.entry)
            })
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
    fn leave_incomplete(&self, mut core: Attempt<'p>, candidates: Vec<RuleId>) -> Choice<'p> {
        // The rules leave single words unlinked, which cannot be compared with a count of islands.
        let mut mended = None;
        if self.options.null_links && !self.options.islands && !candidates.is_empty() {
            let limits = Limits {
                widening: Widening::None,
                ..self.second_thoughts()
            };
            mended = self.contest(candidates.clone(), limits);
        }
        // Null links may have led the search to a complete solution that it had missed.
        if let Some(winner) = mended.take_if(|winner| winner.entry.is_complete())
            && self.is_good_rescue(&winner, &candidates)
        {
            return winner.into();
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
        // The guide picks among the linkages with that many null links. A long sentence has too many to weigh them all.
        let is_long = word_count(self.text) > LONGEST_AGAINST_THE_GUIDE;
        let limits = Limits {
            pruning: if is_long && self.options.pruning {
                Pruning::Loose
            } else {
                Pruning::Off
            },
            widening: Widening::None,
            depth: 0,
            ..self.limits(linkage.null_count)
        };
        self.contest(Vec::new(), limits)
            .map_or(core.into(), Choice::from)
    }

    /// A guess that sets a short sentence against the guide's tree is only a way round an error.
    fn is_believable(&self, entry: &Entry) -> bool {
        let solution = &entry.solved.solution;
        let defies_guide = solution
            .rules
            .iter()
            .any(|&rule| self.rules.rules[rule].defies_guide());
        if !self.is_clause() || defies_guide || !self.rests_on_guess(solution) {
            return true;
        }
        cost::to_f64(entry.shortfall()) <= shortfall_allowed(self.text)
    }
}
