//! The way from a tagged word to entries of the compiled dictionary.

use crate::connector::{Connector, Side, link_type};
use crate::disjunct::Role;
use linkbridge_core::cost::{self, Cost};
use std::collections::BTreeMap;

/// How far a word may go for its disjuncts. Each reach takes in those before it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Reach {
    /// Its own, with membership 1.
    Crisp,
    /// Its own, down to the threshold.
    Fuzzy,
    /// Also those of its class.
    Borrowed,
    /// Also those with connectors added or left out. Only learning goes so far.
    Altered,
}

/// A [`Role`] that outlives the lexicon's disjuncts.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct OwnedRole {
    side: Side,
    label: String,
}

impl From<Role<'_>> for OwnedRole {
    fn from(role: Role) -> Self {
        Self {
            side: role.side,
            label: role.label.into(),
        }
    }
}

/// What all the disjuncts of one entry of the compiled dictionary have in common.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Offer {
    pub(super) reach: Reach,
    pub(crate) class: String,
    pub(super) role: OwnedRole,
    /// The connectors that may cross. The entry leaves them out.
    pub(crate) crossing: Vec<Connector>,
}

/// An offer to one word.
pub(crate) struct PricedOffer {
    /// Its place in [`Offers::all`].
    pub(crate) index: usize,
    /// What the word pays on top of the entry's own costs.
    pub(crate) cost: Cost,
}

/// What roles cost one word in one class.
pub(super) struct RoleCosts {
    pub(super) seen: BTreeMap<OwnedRole, f64>,
    pub(super) unseen: f64,
}

/// What is known of a word that the lexicon lists.
pub(super) struct ListedWord {
    /// Places in [`Offers::all`].
    pub(super) offers: Vec<usize>,
    pub(super) costs_by_class: BTreeMap<String, RoleCosts>,
}

impl ListedWord {
    fn cost_of(&self, offer: &Offer) -> f64 {
        match self.costs_by_class.get(&offer.class) {
            Some(costs) => *costs.seen.get(&offer.role).unwrap_or(&costs.unseen),
            None => 0.0,
        }
    }
}

#[derive(Default)]
pub(crate) struct Offers {
    pub(crate) all: Vec<Offer>,
    pub(super) by_word: BTreeMap<String, ListedWord>,
    /// Places in `all`.
    pub(super) by_class: BTreeMap<String, Vec<usize>>,
    /// What it costs to go against the tagger.
    pub(super) other_class_cost: f64,
    /// For each type, the part of its links' cost that does not grow with their length.
    pub(super) link_costs: BTreeMap<String, f64>,
}

impl Offers {
    /// The name in the compiled dictionary of the offer at this place.
    pub(crate) fn entry_name(index: usize) -> String {
        format!("e{index}")
    }

    pub(crate) fn lists(&self, word: &str) -> bool {
        self.by_word.contains_key(word)
    }

    /// What a word in lower case, which the tagger puts in `class`, is offered within `reach`.
    pub(crate) fn to(&self, word: &str, class: &str, reach: Reach) -> Vec<PricedOffer> {
        let listed = self.by_word.get(word);
        let mut indices: Vec<usize> = Vec::new();
        if let Some(listed) = listed {
            indices.extend(&listed.offers);
        }
        match self.by_class.get(class) {
            Some(of_class) => indices.extend(of_class),
            // A class that has nothing borrows from every other.
            None => indices.extend(self.by_class.values().flatten()),
        }

        let mut priced = Vec::new();
        for index in indices {
            let offer = &self.all[index];
            if offer.reach <= reach {
                let cost = self.price(offer, listed, class);
                priced.push(PricedOffer { index, cost });
            }
        }
        priced
    }

    fn price(&self, offer: &Offer, listed: Option<&ListedWord>, class: &str) -> Cost {
        let mut price = listed.map_or(0.0, |listed| listed.cost_of(offer));
        // Each link is paid for once, at its controlled end.
        if let Some(link_cost) = self.link_costs.get(link_type(&offer.role.label)) {
            price += link_cost;
        }
        if offer.class != class {
            price += self.other_class_cost;
        }
        cost::from_f64(price)
    }
}
