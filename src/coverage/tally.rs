//! The counts of one column of the report.

use super::attachment::Attachment;
use super::correctness::Correctness;
use super::trees::TreeScores;
use crate::analysis::{Analysis, Status};
use linkbridge_core::failure::FailureKind;
use linkbridge_core::text::table::percent;
use linkbridge_core::treebank::GoldWord;
use serde::Serialize;

/// A corpus's figures for one way of parsing: without rules, or with them.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Tally {
    pub(super) sentences: usize,
    total_parses: u64,
    pub(super) parses_per_sentence: u64,
    pub(super) complete: usize,
    incomplete: usize,
    failed: usize,
    crashes: usize,
    unique: usize,
    complete_unique: usize,
    budget_exhausted: usize,
    pub(super) coverage: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    attachment_f1: Option<f64>,
    #[serde(skip)]
    attachment: Attachment,
    #[serde(flatten)]
    pub(super) correctness: Correctness,
    #[serde(skip_serializing_if = "Option::is_none")]
    uas: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    las: Option<f64>,
    #[serde(skip)]
    trees: TreeScores,
}

impl Tally {
    pub(super) fn add(&mut self, analysis: &Analysis, gold: Option<&[GoldWord]>) {
        self.sentences += 1;
        match analysis.status() {
            Status::Complete => self.complete += 1,
            Status::Incomplete => self.incomplete += 1,
            Status::Failed => self.failed += 1,
        }
        match analysis.failure_kind() {
            None => self.add_parses(analysis),
            Some(FailureKind::Crash) => self.crashes += 1,
            Some(FailureKind::Budget) => self.budget_exhausted += 1,
            Some(_) => {}
        }
        // The derived figures are kept as fields, so that they are serialised.
        self.parses_per_sentence = self.total_parses / self.sentences as u64;
        self.coverage = percent(self.complete, self.sentences);
        if let Some(gold) = gold {
            self.correctness.add(analysis, gold);
            self.attachment.add(analysis.linkage(), gold);
            self.attachment_f1 = Some(self.attachment.f1());
            if let Some(tree) = analysis.tree() {
                self.trees.add(tree, gold);
                self.uas = Some(self.trees.uas());
                self.las = Some(self.trees.las());
            }
        }
    }

    fn add_parses(&mut self, analysis: &Analysis) {
        let parses = analysis.linkage_count();
        self.total_parses = self.total_parses.saturating_add(parses);
        if parses == 1 {
            self.unique += 1;
            if analysis.is_complete() {
                self.complete_unique += 1;
            }
        }
    }

    /// How many sentences were counted.
    pub fn sentences(&self) -> usize {
        self.sentences
    }

    /// How many have every word linked.
    pub fn complete(&self) -> usize {
        self.complete
    }

    /// How many have a linkage with null links.
    pub fn incomplete(&self) -> usize {
        self.incomplete
    }

    /// How many have no linkage.
    pub fn failed(&self) -> usize {
        self.failed
    }

    /// How many of the failed ones met an internal error.
    pub fn crashes(&self) -> usize {
        self.crashes
    }

    /// How many of the failed ones needed more work than the budget allows.
    pub fn budget_exhausted(&self) -> usize {
        self.budget_exhausted
    }

    /// How many have exactly one linkage.
    pub fn unique(&self) -> usize {
        self.unique
    }

    /// How many have exactly one linkage, and it is complete.
    pub fn complete_unique(&self) -> usize {
        self.complete_unique
    }

    /// The linkages of all the sentences, before constraints.
    pub fn total_parses(&self) -> u64 {
        self.total_parses
    }

    /// The share of complete sentences, from 0 to 100 and to two decimals. Reports call it the coverage.
    pub fn percent_complete(&self) -> f64 {
        self.coverage
    }

    /// If any sentence has a gold tree: the share of those that are complete and have the root and every subject and
    /// object right, from 0 to 100.
    pub fn percent_right(&self) -> Option<f64> {
        self.correctness.right.percent()
    }

    /// The share of the gold trees' roots, subjects, objects and attachments that the linkages have, from 0 to 100.
    pub fn percent_of_roles(&self) -> Option<f64> {
        self.correctness.roles.percent()
    }

    /// The same for each role that the gold trees have: `root`, `subject`, `object`, `preposition`, `clause` and
    /// `modifier`.
    pub fn percent_by_role(&self) -> impl Iterator<Item = (&'static str, f64)> {
        let scores = self.correctness.by_role.iter();
        scores.filter_map(|(role, score)| Some((role.name(), score.percent()?)))
    }

    /// With a guide and gold trees: the unlabelled attachment score of the dependency trees, from 0 to 100.
    pub fn uas(&self) -> Option<f64> {
        self.uas
    }

    /// The labelled attachment score.
    pub fn las(&self) -> Option<f64> {
        self.las
    }

    /// If any sentence has a gold tree: the F1 of undirected arcs between content words, from 0 to 100.
    pub fn attachment_f1(&self) -> Option<f64> {
        self.attachment_f1
    }
}
