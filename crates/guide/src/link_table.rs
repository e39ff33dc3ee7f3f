//! Which links go with which paths of a tree, and which tags with which of the dictionary's subscripts.

use crate::hash;
use crate::prediction::Choice;
use linkbridge_core::dictionary::connector::split_label;
use linkbridge_core::dictionary::link_types::LinkTypes;
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet};

/// A pair of tags must be seen this often on a path to count for as much as the path alone.
const DOUBT: f32 = 4.0;
/// A smaller share of a pair's links is not worth listing.
const LEAST_SHARE: f32 = 0.0001;
/// The tags are only the likeliest ones, so the path alone always keeps this much of a say.
const SAY_OF_PATH: f32 = 0.1;
/// A tag that is this much rarer with a subscript than its commonest is still usual for it.
const USUAL_RARITY: f32 = 5.0;

/// How often something was met, and how often with each outcome.
#[derive(Clone, Default, Serialize, Deserialize)]
struct Counts {
    total: u32,
    outcomes: Vec<(u16, u32)>,
}

/// Two words of a sentence, as the table tells pairs apart.
#[derive(Clone, Copy)]
pub(crate) struct Context {
    /// The signature of the path between them.
    pub path: u64,
    pub tags: [usize; 2],
}

/// The counts from linkages that agree with their sentences' trees.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct LinkTable {
    /// By a path, and by a path with its tags. The outcomes are sorts of link.
    contexts: BTreeMap<u64, Counts>,
    sorts: BTreeSet<u16>,
    /// By subscript. The outcomes are tags.
    subscripts: BTreeMap<u64, Counts>,
}

/// What one linkage adds to the table.
#[derive(Default)]
pub struct Sightings {
    /// Every pair of words, with the sort of its link if it has one.
    pub(crate) pairs: Vec<(Context, Option<Sort>)>,
    /// Each word's subscript and tag.
    pub(crate) readings: Vec<(String, usize)>,
}

/// A link's type and its first subscript, as a hash whose low bits are those of the type. That letter tells `Pa`
/// from `Pg`; the later ones are for agreement, which is the dictionary's business.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Sort(u16);

impl Sort {
    const TYPE_BITS: u32 = 7;

    pub fn of(label: &str) -> Self {
        let (link_type, tail) = split_label(label);
        let has_letter = tail.starts_with(|letter: char| letter.is_ascii_lowercase());
        let is_for_agreement = matches!(link_type, "S" | "SI" | "O" | "J" | "D" | "B" | "MX");
        let length = link_type.len() + usize::from(has_letter && !is_for_agreement);
        let own = hash::of(1, &label[..length]) as u16;
        Self((own << Self::TYPE_BITS) | u16::from(LinkTypes::bit_of(link_type)))
    }

    pub fn type_bit(self) -> u8 {
        (self.0 % (1 << Self::TYPE_BITS)) as u8
    }
}

impl Context {
    fn tagged(&self) -> u64 {
        hash::pair(
            self.path,
            ((self.tags[0] as u64) << 32) | self.tags[1] as u64,
        )
    }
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

    fn count(&self, outcome: u16) -> f32 {
        let found = self.outcomes.iter().find(|(known, _)| *known == outcome);
        found.map_or(0.0, |&(_, count)| count as f32)
    }

    /// Lists each sort of link with its count, times `weight`.
    fn add_shares(&self, weight: f32, shares: &mut Vec<(Sort, f32)>) {
        for &(sort, count) in &self.outcomes {
            let share = weight * count as f32;
            if share >= LEAST_SHARE {
                shares.push((Sort(sort), share));
            }
        }
    }
}

impl LinkTable {
    /// Whether nothing has been counted.
    pub fn is_empty(&self) -> bool {
        self.contexts.is_empty()
    }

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

    pub(crate) fn has_seen(&self, sort: Sort) -> bool {
        self.sorts.contains(&sort.0)
    }

    /// Lists parts of the chance of each sort of link, for a context that itself has the chance `given`.
    pub(crate) fn add_shares(&self, context: Context, given: f32, shares: &mut Vec<(Sort, f32)>) {
        let Some(on_path) = self.contexts.get(&context.path) else {
            return;
        };
        let mut left_to_path = given;
        if let Some(with_tags) = self.contexts.get(&context.tagged()) {
            let per_pair = given * (1.0 - SAY_OF_PATH) / (with_tags.total as f32 + DOUBT);
            with_tags.add_shares(per_pair, shares);
            left_to_path -= per_pair * with_tags.total as f32;
        }
        on_path.add_shares(left_to_path / (on_path.total as f32 + 1.0), shares);
    }

    /// From 0 to 1: how usual a word's tags are for a reading with this subscript.
    pub(crate) fn fit(&self, subscript: &str, tags: &[Choice]) -> f32 {
        let Some(counts) = self.subscripts.get(&hash::of(0, subscript)) else {
            return 1.0;
        };
        let commonest = counts
            .outcomes
            .iter()
            .map(|&(_, count)| count)
            .max()
            .unwrap_or(0) as f32;
        let mut fit = 0.0;
        for tag in tags {
            let count = counts.count(tag.label as u16);
            fit += tag.chance * (USUAL_RARITY * (count + 0.5) / (commonest + 0.5)).min(1.0);
        }
        fit
    }
}
