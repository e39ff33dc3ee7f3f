//! How a corpus's sentences divide, by what their parses needed.

use crate::analysis::{Analysis, Status};
use crate::verdict::Verdict;
use serde::Serialize;
use std::collections::BTreeMap;

/// Each sentence counts under one of six heads. Those under the first two are grammatical.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Division {
    /// Complete with no rule, and with no error.
    pub core: usize,
    /// Complete with rules, none of which is a guess, and with no error.
    pub constructions: usize,
    /// Complete by a guess, and with no error.
    pub guess: usize,
    /// With an error, whatever their status.
    pub error: usize,
    /// With null links, and with no error.
    pub incomplete: usize,
    /// With no linkage, and with no error.
    pub failed: usize,
    /// For each guess, how many sentences use it.
    pub by_guess: BTreeMap<String, usize>,
}

impl Division {
    pub(super) fn add(&mut self, analysis: &Analysis) {
        let head = match (analysis.verdict(), analysis.status()) {
            (Verdict::Grammatical, _) if analysis.rules().is_empty() => &mut self.core,
            (Verdict::Grammatical, _) => &mut self.constructions,
            (Verdict::Ungrammatical, _) => &mut self.error,
            (Verdict::Unsure, Status::Incomplete) => &mut self.incomplete,
            (Verdict::Unsure, _) if !analysis.guesses().is_empty() => &mut self.guess,
            (Verdict::Unsure, _) => &mut self.failed,
        };
        *head += 1;
        for guess in analysis.guesses() {
            *self.by_guess.entry(guess.clone()).or_default() += 1;
        }
    }
}
