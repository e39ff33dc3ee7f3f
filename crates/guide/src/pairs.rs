//! What is known of two words: the paths between them, and the chance of each sort of link.

use crate::link_table::{Context, LinkTable, Sort};
use crate::paths::Path;
use linkbridge_core::dictionary::link_types::LinkTypes;

/// The share of a pair's links that is credited to a sort which training never saw, such as a user's own.
const UNSEEN_SORT: f32 = 0.3;

pub(crate) struct Pair {
    pub paths: Vec<Path>,
    /// The chance that no short path joins the two.
    pub pathless: f32,
    /// In order of sort.
    chances: Vec<(Sort, f32)>,
}

impl Pair {
    /// `context` says how the table knows the pair on a path with some signature, or on none.
    pub fn new(
        paths: &[Path],
        table: &LinkTable,
        context: impl Fn(Option<u64>) -> Context,
    ) -> Self {
        let mut shares = Vec::new();
        let mut pathless: f32 = 1.0;
        for path in paths {
            table.add_shares(context(Some(path.signature())), path.chance, &mut shares);
            pathless = (pathless - path.chance).max(0.0);
        }
        table.add_shares(context(None), pathless, &mut shares);

        shares.sort_by_key(|&(sort, _)| sort);
        let mut chances = Vec::new();
        for same in shares.chunk_by(|a, b| a.0 == b.0) {
            chances.push((same[0].0, same.iter().map(|(_, share)| share).sum()));
        }
        Self {
            paths: paths.to_vec(),
            pathless,
            chances,
        }
    }

    /// The chance that the two have a link of this sort.
    pub fn chance(&self, sort: Sort, table: &LinkTable) -> f32 {
        match self
            .chances
            .binary_search_by_key(&sort, |&(known, _)| known)
        {
            Ok(at) => self.chances[at].1,
            Err(_) if table.has_seen(sort) => 0.0,
            Err(_) => UNSEEN_SORT * self.chances.iter().map(|(_, chance)| chance).sum::<f32>(),
        }
    }

    /// The types of the links that have at least this chance.
    pub fn likely_types(&self, least: f32) -> LinkTypes {
        let mut types = LinkTypes::NONE;
        for &(sort, chance) in &self.chances {
            if chance >= least {
                types.insert(sort.type_bit());
            }
        }
        types
    }
}
