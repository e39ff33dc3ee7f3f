//! Where a sentence's analysis comes from, and how that is chosen without a guide.

use super::attempt::Attempt;
use super::correction::Judged;
use super::rescue::Rescuer;
use super::ruled::Ruled;
use crate::analysis::Analysis;
use crate::rules::bound::RuleId;
use linkbridge_core::linkage::Linkage;
use linkbridge_core::parser::Budget;

/// Where a sentence's analysis comes from.
pub(super) enum Choice<'p> {
    Core(Box<Attempt<'p>>),
    Ruled(Box<Ruled<'p>>),
    /// One of those, in a sentence where a `prefer` or a `forbid` matches.
    Judged(Box<Judged>),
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
            Self::Judged(judged) => judged.analysis.clone(),
        }
    }

    /// Up to `count` linkages of `text`, best first. A judged choice keeps no search that could give any.
    pub fn linkages(self, text: &str, count: usize, mut budget: Budget) -> Vec<Linkage> {
        match self {
            Self::Ruled(ruled) => ruled.linkages(text, count, budget),
            Self::Judged(_) => Vec::new(),
            Self::Core(mut attempt) => {
                let mut linkages: Vec<Linkage> = attempt.analysis.outcome.into_iter().collect();
                while linkages.len() < count
                    && let Some(search) = &mut attempt.search
                    && let Ok(Some(parse)) = search.next(text, &mut budget)
                {
                    linkages.push(parse.linkage);
                }
                linkages
            }
        }
    }
}

impl<'p> Rescuer<'p, '_> {
    pub fn choose(&self) -> Choice<'p> {
        let (judges, others) = self.judges_and_others();
        if !judges.is_empty() {
            let wishes = self.workshop(judges).wishes(&self.sentence());
            if !wishes.is_empty() {
                return Choice::Judged(Box::new(self.judged(wishes, others)));
            }
        }
        self.choose_among(others)
    }

    pub fn choose_among(&self, candidates: Vec<RuleId>) -> Choice<'p> {
        if self.lens.is_none() {
            return self.choose_by_cost(candidates);
        }
        self.choose_by_guide(candidates)
    }

    /// The core's search for a complete linkage, with no guide.
    pub fn verdict_of_core(&self) -> Attempt<'p> {
        Attempt::new(self.text, self.engine, &self.options, &self.wishes)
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
}
