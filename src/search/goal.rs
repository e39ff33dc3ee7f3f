//! What one run of the solver seeks.

use super::hypothesis::Hypothesis;
use crate::rules::bound::{BoundRules, RuleId};
use linkbridge_core::cost::Cost;
use linkbridge_guide::Pruning;

/// What is minimised.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Objective {
    /// The edit count, and then the rank. Every plan is tried, so the result is exact.
    FewestEdits,
    /// The score: the costs of the dictionary, the rules and the guide together. Only likely plans are tried.
    LowestScore,
}

impl Objective {
    /// Lower is better.
    pub(super) fn standing(self, hypothesis: &Hypothesis) -> (usize, Cost) {
        match self {
            Self::FewestEdits => (hypothesis.solution.edits, hypothesis.rank()),
            Self::LowestScore => (usize::from(!hypothesis.is_complete()), hypothesis.score()),
        }
    }
}

#[derive(Clone)]
pub(crate) struct Goal {
    pub objective: Objective,
    /// Those that may be used, in order.
    pub rules: Vec<RuleId>,
    /// Whether the core's own linkages are passed over. Every use of a rule then counts as at least one edit.
    pub needs_rule: bool,
    pub max_edits: usize,
    /// How many words may stay unlinked in one fragment.
    pub max_nulls: usize,
    /// What the guide rules out where rules are used.
    pub pruning: Pruning,
    /// Whether the plans that the guide finds unlikely are passed over.
    pub heeds_chances: bool,
    /// The most that it may take of the sentence's budget.
    pub work: f64,
}

impl Goal {
    /// As a trace tells of it.
    pub(super) fn described(&self, rules: &BoundRules) -> String {
        let mut described = String::from(match self.objective {
            Objective::FewestEdits => "the fewest edits",
            Objective::LowestScore => "the lowest score",
        });
        if self.rules.is_empty() {
            described += ", by the core alone";
        } else if self.needs_rule {
            described += ", by the rules that always apply";
        } else if self
            .rules
            .iter()
            .all(|&rule| !rules.rules[rule].is_bundled())
        {
            described += ", by your own rules";
        }
        if self.max_nulls > 0 {
            described += ", with null links";
        }
        described
    }
}
