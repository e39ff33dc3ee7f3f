//! How often linkages are right, by a treebank's trees.

use crate::analysis::Analysis;
use linkbridge_core::linkage::Linkage;
use linkbridge_core::text::table::percent;
use linkbridge_core::treebank::GoldWord;
use linkbridge_guide::roles::{Role, has_skeleton, judged_arcs};
use serde::{Serialize, Serializer};
use std::collections::BTreeMap;

/// How many of some things were right.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Score {
    right: usize,
    total: usize,
}

impl Score {
    pub fn add(&mut self, is_right: bool) {
        self.right += usize::from(is_right);
        self.total += 1;
    }

    /// `None` if nothing was judged.
    pub fn percent(&self) -> Option<f64> {
        if self.is_empty() {
            return None;
        }
        Some(percent(self.right, self.total))
    }

    pub fn is_empty(&self) -> bool {
        self.total == 0
    }
}

impl Serialize for Score {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.percent().serialize(serializer)
    }
}

#[derive(Clone, Debug, Default, Serialize)]
pub(super) struct Correctness {
    /// Of sentences.
    #[serde(skip_serializing_if = "Score::is_empty")]
    pub right: Score,
    /// Of all the arcs that have a role.
    #[serde(skip_serializing_if = "Score::is_empty")]
    pub roles: Score,
    #[serde(skip_serializing_if = "BTreeMap::is_empty", serialize_with = "by_name")]
    pub by_role: BTreeMap<Role, Score>,
}

impl Correctness {
    pub fn add(&mut self, analysis: &Analysis, gold: &[GoldWord]) {
        self.right.add(is_right(analysis, gold));
        let no_links = Linkage::default();
        for arc in judged_arcs(analysis.linkage().unwrap_or(&no_links), gold) {
            self.roles.add(arc.is_linked);
            self.by_role.entry(arc.role).or_default().add(arc.is_linked);
        }
    }
}

fn by_name<S: Serializer>(
    scores: &BTreeMap<Role, Score>,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    serializer.collect_map(scores.iter().map(|(role, score)| (role.name(), score)))
}

/// Whether a sentence is complete, and has the tree's root and every subject and object.
pub(super) fn is_right(analysis: &Analysis, gold: &[GoldWord]) -> bool {
    analysis.is_complete()
        && analysis
            .linkage()
            .is_some_and(|linkage| has_skeleton(linkage, gold))
}
