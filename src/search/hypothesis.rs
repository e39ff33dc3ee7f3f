//! A solution of a fragment, with its score and the way that it was found.

use super::chart::Terms;
use super::violations::Violations;
use crate::preprocess::{Plan, Problem};
use crate::rules::bound::{Action, BoundRules};
use crate::solution::Solution;
use crate::tuning::{
    COST_OF_ODD_WORD, COST_OF_UNSOUND, MARGIN_FOR_CONSTRUCTION, MARGIN_FOR_GUESS, NEGLIGIBLE_GAIN,
};
use linkbridge_core::cost::Cost;
use std::sync::Arc;

pub(super) enum Derivation<'g> {
    /// The core parsed the fragment as it stands.
    Parsed(Terms),
    /// A span took all of the sentence, and left only its walls.
    Walls,
    Joined {
        plan: Arc<Plan<'g>>,
        inner: Option<Arc<Hypothesis<'g>>>,
        rest: Arc<Hypothesis<'g>>,
    },
}

pub(super) struct Hypothesis<'g> {
    pub problem: Arc<Problem<'g>>,
    pub solution: Solution,
    pub derivation: Derivation<'g>,
    pub violations: Violations,
    /// What the problem's link constraints add to the score.
    pub constraint_bias: Cost,
    /// What its score has beyond its rank and its missing arcs.
    surcharge: Cost,
}

impl<'g> Hypothesis<'g> {
    pub fn new(
        problem: &Arc<Problem<'g>>,
        solution: Solution,
        derivation: Derivation<'g>,
        rules: &BoundRules,
    ) -> Arc<Self> {
        let violations = match &derivation {
            // The guide has read the words afresh after the cut, and its first reading no longer applies.
            Derivation::Joined { plan, rest, .. } if matches!(plan.action, Action::Cut(_)) => {
                rest.violations.clone()
            }
            _ => Violations::of(problem, &solution),
        };
        Arc::new(Self {
            surcharge: surcharge(&solution, &violations, problem, rules),
            problem: Arc::clone(problem),
            constraint_bias: problem.constraints.bias_of(&solution),
            solution,
            derivation,
            violations,
        })
    }

    pub fn is_complete(&self) -> bool {
        self.solution.nulls == 0
    }

    /// Whether it is complete, and has the root, the subjects and the objects that the guide expects.
    pub fn is_sound(&self) -> bool {
        self.is_complete() && !self.violations.lacks_skeleton
    }

    /// Whether its violations show where a plan could help. Null links need not fall on the words that are to blame. Nor
    /// need wrong links, beside a word that the dictionary has only guessed at.
    pub fn locates_faults(&self) -> bool {
        let odd_words = self.violations.odd_words();
        self.is_complete() && (odd_words == 0 || odd_words == self.violations.count())
    }

    /// Whether no rule could do clearly better.
    pub fn is_final(&self) -> bool {
        let Violations {
            cost,
            cost_of_links,
            is_binding,
            ..
        } = self.violations;
        self.is_sound() && !is_binding && cost + cost_of_links <= NEGLIGIBLE_GAIN
    }

    /// The solution's rank, with the say of the link constraints. Lower is better.
    pub fn rank(&self) -> Cost {
        self.solution.rank().saturating_add(self.constraint_bias)
    }

    /// Its rank, with all that the guide misses in it.
    pub fn score(&self) -> Cost {
        self.rank()
            .saturating_add(self.violations.cost + self.surcharge)
    }

    /// Itself, and all that it was joined from.
    pub fn with_parts(&self) -> Vec<&Self> {
        let mut all = vec![self];
        let mut next = 0;
        while let Some(&hypothesis) = all.get(next) {
            if let Derivation::Joined { inner, rest, .. } = &hypothesis.derivation {
                all.push(rest);
                all.extend(inner.as_deref());
            }
            next += 1;
        }
        all
    }
}

/// For odd words, for a missing skeleton, and the margin by which it must beat a solution that uses no rule.
fn surcharge(
    solution: &Solution,
    violations: &Violations,
    problem: &Problem,
    rules: &BoundRules,
) -> Cost {
    if problem.fragment.prediction().is_none() {
        return 0;
    }
    let for_odd_words = violations.odd_words() as Cost * COST_OF_ODD_WORD;
    let mut margin = 0;
    for &rule in &solution.rules {
        let rule = &rules.rules[rule];
        // Such a rule is there to overrule the guide.
        if rule.defies_guide() {
            return for_odd_words;
        }
        margin = margin.max(if rule.written.guess {
            MARGIN_FOR_GUESS
        } else {
            MARGIN_FOR_CONSTRUCTION
        });
    }
    let for_skeleton = if violations.lacks_skeleton {
        COST_OF_UNSOUND
    } else {
        0
    };
    for_odd_words + for_skeleton + margin
}
