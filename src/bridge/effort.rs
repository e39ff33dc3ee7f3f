//! How likely a plan must be for a contest to try it. The more has been parsed already, the higher the bar.

use super::contest::Entry;
use super::fragment::Fragment;
use crate::rules::bound::{Action, Rule};

/// A sentence counts as longer by this many bytes, since a short one is cheap to parse again.
const ALLOWANCE: usize = 40;

/// In a sentence of no more words, even the rarest rule gets its turn if something is plainly wrong.
const SHORT_SENTENCE: usize = 12;

struct Bar {
    least_odds: f32,
    /// No plan is likely enough once the sentence has been parsed this many times over.
    most_passes: f32,
}

/// For a fragment with no complete solution, for one whose best lacks a root, a subject or an object, and for others.
const TO_COMPLETE: Bar = Bar {
    least_odds: 0.008,
    most_passes: 10.0,
};
const TO_MEND: Bar = Bar {
    least_odds: 0.05,
    most_passes: 3.0,
};
const TO_POLISH: Bar = Bar {
    least_odds: 0.2,
    most_passes: 3.0,
};

/// How much one contest has parsed.
pub(super) struct Effort {
    sentence_bytes: usize,
    is_short: bool,
    parsed_bytes: usize,
}

impl Effort {
    pub(super) fn on(sentence: &Fragment) -> Self {
        Self {
            sentence_bytes: sentence.text.len(),
            is_short: sentence.word_count() <= SHORT_SENTENCE,
            parsed_bytes: 0,
        }
    }

    /// Each null link that a parse allows takes about as long again.
    pub(super) fn count(&mut self, fragment: &str, nulls: usize) {
        self.parsed_bytes += fragment.len() * (1 + nulls);
    }

    /// The least odds of a plan that is worth trying on a fragment whose best solution so far is this.
    pub(super) fn least_odds(&self, rule: &Rule, best: Option<&Entry>) -> f32 {
        let is_sound = best.is_some_and(|entry| entry.is_complete() && entry.has_skeleton());
        // The guide is content with a run of words that it has taken for one.
        if self.is_short && (!is_sound || matches!(rule.action, Action::Cut(_))) {
            return 0.0;
        }
        let bar = match best.filter(|entry| entry.is_complete()) {
            None => TO_COMPLETE,
            Some(entry) if entry.has_skeleton() => TO_POLISH,
            Some(_) => TO_MEND,
        };
        let passes = self.parsed_bytes as f32 / (self.sentence_bytes + ALLOWANCE) as f32;
        let share_spent = passes / bar.most_passes;
        bar.least_odds.max(share_spent * share_spent)
    }
}
