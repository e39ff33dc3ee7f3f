//! The counts of one column of the report.

use super::attachment::Attachment;
use super::percent;
use crate::analysis::{Analysis, Status};
use crate::corpus::GoldWord;
use linkbridge_core::failure::FailureKind;
use serde::Serialize;

#[derive(Default, Serialize)]
pub(crate) struct Tally {
    pub sentences: usize,
    /// Linkages before constraints.
    pub total_parses: u64,
    pub parses_per_sentence: u64,
    pub complete: usize,
    pub incomplete: usize,
    pub failed: usize,
    pub crashes: usize,
    /// Sentences with exactly one linkage.
    pub unique: usize,
    pub complete_unique: usize,
    pub budget_exhausted: usize,
    pub coverage: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub attachment_f1: Option<f64>,
    #[serde(skip)]
    attachment: Attachment,
}

impl Tally {
    pub(super) fn add(&mut self, analysis: &Analysis, gold: Option<&[GoldWord]>) {
        self.sentences += 1;
        *match analysis.status() {
            Status::Complete => &mut self.complete,
            Status::Incomplete => &mut self.incomplete,
            Status::Failed => &mut self.failed,
        } += 1;
        let parses = analysis.linkage().map_or(0, |_| analysis.linkage_count());
        self.total_parses = self.total_parses.saturating_add(parses);
        self.unique += usize::from(parses == 1);
        self.complete_unique += usize::from(parses == 1 && analysis.is_complete());
        self.crashes += usize::from(analysis.failure_kind() == Some(FailureKind::Crash));
        self.budget_exhausted += usize::from(analysis.failure_kind() == Some(FailureKind::Budget));
        self.parses_per_sentence = self.total_parses / self.sentences as u64;
        self.coverage = percent(self.complete, self.sentences);
        if let Some(gold) = gold {
            self.attachment.add(analysis.linkage(), gold);
            self.attachment_f1 = Some(self.attachment.f1());
        }
    }
}
