//! What a run keeps of one sentence.

use super::links::described;
use crate::analysis::{Analysis, Status};
use linkbridge_core::linkage::{Link, Linkage};
use serde::{Deserialize, Serialize};
use std::ops::Not;

/// One line of a saved run.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Record {
    pub text: String,
    pub status: Status,
    pub rules: Vec<String>,
    /// Each as `left LABEL right`, in the order of their words.
    pub links: Vec<String>,
    #[serde(default, skip_serializing_if = "Not::not")]
    pub starred: bool,
}

impl From<&Analysis> for Record {
    fn from(analysis: &Analysis) -> Self {
        Self {
            text: analysis.text().into(),
            status: analysis.status(),
            rules: analysis.rules().to_vec(),
            links: analysis.linkage().map(described_links).unwrap_or_default(),
            starred: false,
        }
    }
}

fn described_links(linkage: &Linkage) -> Vec<String> {
    let mut links: Vec<&Link> = linkage.links.iter().collect();
    links.sort_by_key(|link| (link.left, link.right));
    links.iter().map(|link| described(link, linkage)).collect()
}
