//! What is known of two words: the paths between them, and the chance of each sort of link.

use crate::link_keys::{Context, Sort};
use crate::link_table::LinkTable;
use crate::paths::Path;
use crate::shares::Shares;
use linkbridge_core::dictionary::link_types::LinkTypes;

/// The share of a pair's links that is credited to a sort which training never saw, such as a user's own.
const UNSEEN_SORT: f32 = 0.3;

pub(crate) struct Pair {
    /// The chance that no short path joins the two.
    pub pathless: f32,
    chances: Vec<(Sort, f32)>,
}

impl Pair {
    /// `context` says how the table knows the pair on a path with some signature, or on none.
    pub fn new(
        paths: &[Path],
        table: &LinkTable,
        context: impl Fn(Option<u64>) -> Context,
    ) -> Self {
        let mut shares = Shares::default();
        let mut pathless: f32 = 1.0;
        for path in paths {
            table.add_shares(context(Some(path.signature())), path.chance, &mut shares);
            pathless = (pathless - path.chance).max(0.0);
        }
        table.add_shares(context(None), pathless, &mut shares);
        let chances = shares.into_list();
        Self { pathless, chances }
    }

    /// The chance that the two have a link of this sort.
    pub fn chance(&self, sort: Sort, table: &LinkTable) -> f32 {
        match self.chances.iter().find(|&&(known, _)| known == sort) {
            Some(&(_, chance)) => chance,
            None if table.has_seen(sort) => 0.0,
            None => UNSEEN_SORT * self.chances.iter().map(|(_, chance)| chance).sum::<f32>(),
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
