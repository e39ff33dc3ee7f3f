//! Which links go with which paths of a tree, and which tags with which of the dictionary's subscripts.

use crate::hash;
use crate::link_counts::{Counts, LinkCounts};
use crate::link_keys::{Context, Sort};
use crate::scored_tree::Choice;
use crate::shares::Shares;
use crate::table::Table;
use linkbridge_core::packed::number_at;
use serde::{Deserialize, Serialize};
use std::cmp::Reverse;
use std::collections::BTreeMap;

/// A pair of tags must be seen this often on a path to count for as much as the path alone.
const DOUBT: f32 = 4.0;
/// A smaller share of a pair's links is not worth listing.
const LEAST_SHARE: f32 = 0.0002;
/// The tags are only the likeliest ones, so the path alone always keeps this much of a say.
const SAY_OF_PATH: f32 = 0.1;
/// A tag that is this much rarer with a subscript than its commonest is still usual for it.
const USUAL_RARITY: f32 = 5.0;
/// A value of a [`Table`] has room for no more.
const MOST_OUTCOMES: usize = 10_000;

/// [`LinkCounts`] in the form in which they are stored and looked up.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct LinkTable {
    contexts: Table,
    /// In order.
    sorts: Vec<u16>,
    subscripts: Table,
}

/// [`Counts`] as they are stored: the total, and then each outcome with its count, the commonest first.
struct StoredCounts<'t> {
    total: u32,
    outcomes: &'t [[u8; 6]],
}

impl<'t> StoredCounts<'t> {
    fn encode(counts: &Counts) -> Vec<u8> {
        let mut outcomes = counts.outcomes.clone();
        outcomes.sort_by_key(|&(outcome, count)| (Reverse(count), outcome));
        outcomes.truncate(MOST_OUTCOMES);
        let mut bytes = counts.total.to_le_bytes().to_vec();
        for (outcome, count) in outcomes {
            bytes.extend(outcome.to_le_bytes());
            bytes.extend(count.to_le_bytes());
        }
        bytes
    }

    fn read(bytes: &'t [u8]) -> Option<Self> {
        let (total, outcomes) = bytes.split_first_chunk()?;
        Some(Self {
            total: u32::from_le_bytes(*total),
            outcomes: outcomes.as_chunks().0,
        })
    }

    fn find(table: &'t Table, key: u64) -> Option<Self> {
        Self::read(table.get(key)?)
    }

    fn outcomes(&self) -> impl Iterator<Item = (u16, u32)> {
        let records = self.outcomes.iter();
        records.map(|record| {
            (
                u16::from_le_bytes([record[0], record[1]]),
                number_at(record, 2),
            )
        })
    }

    /// Lists each sort of link with its count, times `weight`.
    fn add_shares(&self, weight: f32, shares: &mut Shares) {
        for (sort, count) in self.outcomes() {
            let share = weight * count as f32;
            if share < LEAST_SHARE {
                break;
            }
            shares.add(Sort(sort), share);
        }
    }
}

impl From<&LinkCounts> for LinkTable {
    fn from(counts: &LinkCounts) -> Self {
        let stored = |map: &BTreeMap<u64, Counts>| {
            Table::new(
                map.iter()
                    .map(|(&key, counts)| (key, StoredCounts::encode(counts))),
            )
        };
        Self {
            contexts: stored(&counts.contexts),
            sorts: counts.sorts.iter().copied().collect(),
            subscripts: stored(&counts.subscripts),
        }
    }
}

fn counts_in(table: &Table) -> BTreeMap<u64, Counts> {
    let mut map = BTreeMap::new();
    for (key, bytes) in table.iter() {
        if let Some(stored) = StoredCounts::read(bytes) {
            let outcomes = stored.outcomes().collect();
            map.insert(
                key,
                Counts {
                    total: stored.total,
                    outcomes,
                },
            );
        }
    }
    map
}

impl LinkTable {
    /// Whether nothing has been counted.
    pub fn is_empty(&self) -> bool {
        self.contexts.is_empty()
    }

    /// What it was made from, for training to add to.
    pub fn counts(&self) -> LinkCounts {
        LinkCounts {
            contexts: counts_in(&self.contexts),
            sorts: self.sorts.iter().copied().collect(),
            subscripts: counts_in(&self.subscripts),
        }
    }

    pub(crate) fn has_seen(&self, sort: Sort) -> bool {
        self.sorts.binary_search(&sort.0).is_ok()
    }

    /// Adds to the chance of each sort of link, for a context that itself has the chance `given`.
    pub(crate) fn add_shares(&self, context: Context, given: f32, shares: &mut Shares) {
        if given < LEAST_SHARE {
            return;
        }
        let Some(on_path) = StoredCounts::find(&self.contexts, context.path) else {
            return;
        };
        let mut left_to_path = given;
        if let Some(with_tags) = StoredCounts::find(&self.contexts, context.tagged()) {
            let per_pair = given * (1.0 - SAY_OF_PATH) / (with_tags.total as f32 + DOUBT);
            with_tags.add_shares(per_pair, shares);
            left_to_path -= per_pair * with_tags.total as f32;
        }
        on_path.add_shares(left_to_path / (on_path.total as f32 + 1.0), shares);
    }

    /// From 0 to 1: how usual a word's tags are for a reading with this subscript.
    pub(crate) fn fit(&self, subscript: &str, tags: &[Choice]) -> f32 {
        let Some(counts) = StoredCounts::find(&self.subscripts, hash::of(0, subscript)) else {
            return 1.0;
        };
        let commonest = counts
            .outcomes()
            .next()
            .map_or(0.0, |(_, count)| count as f32);
        let mut fit = 0.0;
        for tag in tags {
            let found = counts
                .outcomes()
                .find(|&(label, _)| usize::from(label) == tag.label);
            let count = found.map_or(0.0, |(_, count)| count as f32);
            fit += tag.chance * (USUAL_RARITY * (count + 0.5) / (commonest + 0.5)).min(1.0);
        }
        fit
    }
}
