//! What training counts, on its way to a table of links.

use crate::hash;
use crate::link_keys::{Context, Sort};
use serde::Deserialize;
use std::collections::{BTreeMap, BTreeSet};

/// How often something was met, and how often with each outcome.
#[derive(Clone, Default, Deserialize)]
pub(crate) struct Counts {
    pub total: u32,
    pub outcomes: Vec<(u16, u32)>,
}

/// The counts from linkages that agree with their sentences' trees. Guides in format 1 hold them as they are.
#[derive(Clone, Default, Deserialize)]
pub struct LinkCounts {
    /// By a path, and by a path with its tags. The outcomes are sorts of link.
    pub(crate) contexts: BTreeMap<u64, Counts>,
    pub(crate) sorts: BTreeSet<u16>,
    /// By subscript. The outcomes are tags.
    pub(crate) subscripts: BTreeMap<u64, Counts>,
}

/// What one linkage adds to the table.
#[derive(Default)]
pub struct Sightings {
    /// Every pair of words, with the sort of its link if it has one.
    pub(crate) pairs: Vec<(Context, Option<Sort>)>,
    /// Each word's subscript and tag.
    pub(crate) readings: Vec<(String, usize)>,
}

impl Counts {
    fn add(&mut self, outcome: Option<u16>) {
        self.total = self.total.saturating_add(1);
        let Some(outcome) = outcome else { return };
        match self
            .outcomes
            .iter_mut()
            .find(|(known, _)| *known == outcome)
        {
            Some((_, count)) => *count = count.saturating_add(1),
            None => self.outcomes.push((outcome, 1)),
        }
    }
}

impl LinkCounts {
    /// Counts one more linkage.
    pub fn add(&mut self, sightings: &Sightings) {
        for &(context, sort) in &sightings.pairs {
            let sort = sort.map(|sort| sort.0);
            self.contexts.entry(context.path).or_default().add(sort);
            self.contexts.entry(context.tagged()).or_default().add(sort);
            self.sorts.extend(sort);
        }
        for (subscript, tag) in &sightings.readings {
            self.subscripts
                .entry(hash::of(0, subscript))
                .or_default()
                .add(Some(*tag as u16));
        }
    }

    /// Forgets the contexts that were met too seldom to say anything.
    pub fn trim(&mut self) {
        self.contexts
            .retain(|_, counts| counts.total > 2 || !counts.outcomes.is_empty());
    }
}
