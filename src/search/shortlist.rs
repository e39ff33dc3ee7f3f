//! Which of a fragment's plans are worth trying, and how likely each is to be needed.

use super::goal::Goal;
use super::hypothesis::{Derivation, Hypothesis};
use crate::lattice::Fragment;
use crate::preprocess::{Plan, Problem, RuleMatch};
use crate::rules::bound::{Action, BoundRules, Rule, RuleId};
use crate::tuning::{CHANCE_OF_UNKNOWN_PLAN, MOST_STRAY_ARCS, PLANS_TO_COMPLETE, PLANS_TO_IMPROVE};
use linkbridge_core::cost::{Cost, UNIT};
use linkbridge_core::text::ByteSpan;
use linkbridge_guide::{MatchFeatures, Prediction};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// The violations that a plan might mend count up to this many.
const MOST_MENDED: usize = 3;

/// A fragment, with its own best parse.
pub(super) struct Shortlist<'a, 'g> {
    pub problem: &'a Arc<Problem<'g>>,
    pub parsed: Option<&'a Hypothesis<'g>>,
}

impl<'g> Shortlist<'_, 'g> {
    /// Drops the matches at which a plan has nothing to gain.
    pub fn sift(&self, matches: &mut Vec<RuleMatch>, rules: &BoundRules) {
        matches.retain(|RuleMatch { rule, found }| {
            let rule = &rules.rules[*rule];
            let span = found.spans[0]
                .clone()
                .map(|span| self.problem.fragment.bytes(span));
            !rule.sub_actions().is_empty()
                || span.is_some_and(|span| self.price(rule, span).is_some())
        });
    }

    /// The plans that defy the guide, and then the likeliest others, each with its chance if the guide knows one.
    pub fn rank(
        &self,
        plans: Vec<Plan<'g>>,
        goal: &Goal,
        weighed: &mut WeighedPlans<'g>,
    ) -> Vec<(Plan<'g>, Option<f32>)> {
        let fragment = &self.problem.fragment;
        let mut ranked = Vec::new();
        let mut others = Vec::new();
        for plan in plans {
            if plan.rule.defies_guide() {
                ranked.push((plan, None));
                continue;
            }
            let mut chance = None;
            if let Some(prediction) = fragment.prediction().filter(|_| goal.heeds_chances) {
                let features = self.features(&plan, prediction);
                chance = prediction.chance_of_match(&features);
                if !prediction.has_match_model() {
                    let known = weighed.0.entry(Arc::clone(self.problem)).or_default();
                    known.push((RuleUse::of(&plan, fragment), features));
                }
            }
            let prices = plan
                .spans(fragment)
                .filter_map(|span| self.price(plan.rule, span));
            others.push((prices.sum::<Cost>(), plan, chance));
        }

        others.sort_by_key(|(price, _, _)| *price);
        let or_default = |chance: &Option<f32>| chance.unwrap_or(CHANCE_OF_UNKNOWN_PLAN);
        others.sort_by(|(_, _, first), (_, _, second)| {
            or_default(second).total_cmp(&or_default(first))
        });
        let is_complete = self.parsed.is_some_and(Hypothesis::is_complete);
        others.truncate(if is_complete {
            PLANS_TO_IMPROVE
        } else {
            PLANS_TO_COMPLETE
        });
        ranked.extend(others.into_iter().map(|(_, plan, chance)| (plan, chance)));
        ranked
    }

    fn mendable(&self, rule: &Rule, span: ByteSpan) -> usize {
        let count = self
            .parsed
            .map_or(0, |parsed| parsed.violations.within_reach(rule, span));
        count.min(MOST_MENDED)
    }

    /// How unpromising it is to use a rule on these bytes. `None` if it is not worth trying at all.
    fn price(&self, rule: &Rule, span: ByteSpan) -> Option<Cost> {
        if rule.defies_guide() {
            return Some(0);
        }
        let mendable = self.mendable(rule, span);
        let is_blind = !self.parsed.is_some_and(Hypothesis::locates_faults);
        if mendable == 0 && !is_blind {
            return None;
        }
        let stray_arcs = match (&rule.action, self.problem.fragment.prediction()) {
            (Action::Split(_), Some(prediction)) => prediction.stray_arcs(span),
            _ => 0.0,
        };
        if stray_arcs >= MOST_STRAY_ARCS {
            return None;
        }
        // One arc that would cross the span's edge outweighs all that the plan might mend.
        let doubt = MOST_MENDED as f32 * stray_arcs - mendable as f32;
        Some(rule.cost + (doubt * UNIT as f32) as Cost)
    }

    /// What the guide's regression knows a plan by. Stored guides have weights for just these features.
    fn features(&self, plan: &Plan, prediction: &Prediction) -> MatchFeatures {
        let fragment = &self.problem.fragment;
        let span = plan.spans(fragment).next().unwrap_or_default();
        let state = match self.parsed.filter(|parsed| parsed.is_complete()) {
            Some(parsed) => [
                1 + u64::from(parsed.is_sound()),
                self.mendable(plan.rule, span) as u64,
            ],
            None => [0, 0],
        };
        let length = fragment.text(0..fragment.last()).len().max(1);
        let mut features = prediction.match_features(plan.rule.name(), span);
        features.add(&state);
        features.add(&[plan.matches.len().min(3) as u64, state[0]]);
        features.add(&[
            u64::from(!fragment.kinds.is_empty()),
            u64::from(fragment.is_whole()),
        ]);
        features.add(&[(4 * span.len() / length) as u64, u64::from(length.ilog2())]);
        features
    }
}

/// A rule on some bytes of the sentence.
#[derive(PartialEq)]
struct RuleUse(RuleId, Option<ByteSpan>);

impl RuleUse {
    fn of(plan: &Plan, fragment: &Fragment) -> Self {
        Self(plan.id, plan.spans(fragment).reduce(ByteSpan::hull))
    }
}

/// For training: the plans that were weighed on each fragment. They are kept only while the guide knows no chances.
#[derive(Default)]
pub(super) struct WeighedPlans<'g>(FxHashMap<Arc<Problem<'g>>, Vec<(RuleUse, MatchFeatures)>>);

impl<'g> WeighedPlans<'g> {
    /// Those of the fragments that a solution went through, each with whether it uses the plan.
    pub fn labelled(&self, winner: &Hypothesis<'g>) -> Vec<(MatchFeatures, bool)> {
        let parts = winner.with_parts();
        let mut uses = Vec::new();
        for part in &parts {
            if let Derivation::Joined { plan, .. } = &part.derivation {
                uses.push(RuleUse::of(plan, &part.problem.fragment));
            }
        }
        let mut labelled = Vec::new();
        for part in &parts {
            for (own, features) in self.0.get(&part.problem).into_iter().flatten() {
                labelled.push((features.clone(), uses.contains(own)));
            }
        }
        labelled.sort_unstable();
        labelled.dedup();
        labelled
    }
}
