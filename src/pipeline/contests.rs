//! The contests that are held on one sentence, and how far each goes.

use super::choice::Choice;
use super::limits::{contest_depth, word_count};
use super::rescue::Rescuer;
use super::ruled::Ruled;
use crate::bridge::{Contest, Entry, Limits, Widening, Workshop};
use crate::rules::bound::RuleId;
use linkbridge_core::engine::CORE_WORK;
use linkbridge_guide::Pruning;
use std::rc::Rc;

/// How many words may stay unlinked in one parse of a contest. They show where rules are needed.
const NULLS_IN_CONTEST: usize = 2;
/// In a clause of no more words, a link that the guide has ruled out is seldom right, and often hides an error.
/// Such a sentence is also cheap to parse again.
const SHORT_SENTENCE: usize = 15;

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
    /// The best complete solution with these rules.
    pub fn complete_in_contest(&self, candidates: Vec<RuleId>) -> Option<Winner<'p>> {
        if candidates.is_empty() {
            return self.core_alone(self.pruning());
        }
        // Where the guide cannot say which rules are needed, null links show it.
        let has_odds = self
            .lens
            .as_ref()
            .is_some_and(|lens| lens.advice().has_odds());
        let nulls = if has_odds && self.options.pruning {
            0
        } else {
            NULLS_IN_CONTEST
        };
        let winner = self.contest(candidates, self.limits(nulls))?;
        winner.entry.is_complete().then_some(winner)
    }

    /// The core's best complete linkage by the guide.
    pub fn core_alone(&self, pruning: Pruning) -> Option<Winner<'p>> {
        let limits = Limits {
            pruning,
            widening: Widening::None,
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

    pub fn limits(&self, nulls: usize) -> Limits {
        Limits {
            pruning: self.pruning(),
            widening: self.widening(),
            heeds_odds: self.options.pruning,
            constraints: self.options.constraints,
            nulls,
            depth: contest_depth(self.text),
        }
    }

    /// For a contest after the first. A short sentence can afford to try even the rules that are seldom needed.
    pub fn second_thoughts(&self) -> Limits {
        Limits {
            heeds_odds: self.options.pruning && !self.is_short(),
            ..self.limits(NULLS_IN_CONTEST)
        }
    }

    pub fn pruning(&self) -> Pruning {
        if self.options.pruning {
            Pruning::Tight
        } else {
            Pruning::Off
        }
    }

    pub fn is_short(&self) -> bool {
        word_count(self.text) <= SHORT_SENTENCE
    }

    fn widening(&self) -> Widening {
        if !self.options.pruning || self.lens.is_none() || self.is_word_salad() {
            Widening::None
        } else if self.is_short() && self.is_clause() {
            Widening::Wary
        } else if self.is_short() {
            Widening::IfSound
        } else {
            Widening::All
        }
    }

    pub fn is_clause(&self) -> bool {
        self.lens
            .as_ref()
            .is_some_and(|lens| lens.advice().is_clause())
    }

    pub fn contest(&self, candidates: Vec<RuleId>, limits: Limits) -> Option<Winner<'p>> {
        self.contest_in(self.workshop(candidates), limits)
    }

    fn contest_in(&self, mut workshop: Workshop<'p>, limits: Limits) -> Option<Winner<'p>> {
        let entry = Contest::run(&mut workshop, &self.sentence(), limits)?;
        let solution = &entry.solved.solution;
        if self.options.max_toll.is_some_and(|cap| solution.toll > cap) {
            return None;
        }
        // The alternatives to a linkage of the core's are the core's too.
        if solution.rules.is_empty() {
            workshop.forget_rules();
        }
        let exhaustive = limits.pruning == Pruning::Off && solution.rules.is_empty();
        Some(Winner {
            entry,
            workshop,
            exhaustive,
        })
    }
}
