//! Which connectors match each other, and the labels that they make.

use super::needs::{Needs, SetWord, add_to_sparse_set};
use crate::dictionary::connector::{Connector, ConnectorId};
use crate::dictionary::knowledge::LabelFacts;
use rustc_hash::FxHashMap;
use std::sync::OnceLock;

/// What two matching connectors make.
pub struct Label {
    /// As it is printed, such as `Ss*b`.
    pub text: String,
    /// What the constraints say of it.
    pub facts: LabelFacts,
}

/// For each link type, its connectors in order. Only those of one type can match.
pub(super) type ByType<'a> = FxHashMap<&'a str, Vec<ConnectorId>>;

pub(super) fn group_by_type(connectors: &[Connector]) -> ByType<'_> {
    let mut by_type = ByType::default();
    for (connector, id) in connectors.iter().zip(ConnectorId::all()) {
        by_type.entry(connector.kind()).or_default().push(id);
    }
    by_type
}

/// The connectors that match one connector, and the labels that they make on its right.
pub(super) struct Partners {
    /// Sorted.
    ids: Box<[ConnectorId]>,
    /// For each of `ids`.
    labels: Box<[OnceLock<Box<Label>>]>,
}

impl Partners {
    pub(super) fn ids(&self) -> &[ConnectorId] {
        &self.ids
    }

    /// Where the label of a link to `right` is kept, if that is a partner.
    pub(super) fn label_with(&self, right: ConnectorId) -> Option<&OnceLock<Box<Label>>> {
        let index = self.ids.binary_search(&right).ok()?;
        Some(&self.labels[index])
    }
}

/// The partners of one connector, as pruning looks for them.
pub(crate) struct PartnerNeeds {
    /// The index of the connector's own reach.
    pub reach: usize,
    /// The words of the set of their needs that are not empty.
    pub words: Vec<SetWord>,
}

impl PartnerNeeds {
    pub(super) fn new(partners: &[ConnectorId], limit: u16, needs: &Needs) -> Self {
        let mut words = Vec::new();
        for &partner in partners {
            for outermost in [false, true] {
                add_to_sparse_set(&mut words, needs.of(partner, outermost));
            }
        }
        Self {
            reach: needs.reach_for(limit),
            words,
        }
    }
}

pub(super) struct PartnerTable {
    /// The connectors of each type.
    groups: Vec<Vec<ConnectorId>>,
    /// For each connector, the index of its group.
    group_of: Vec<usize>,
    /// For each connector.
    partners: Vec<OnceLock<Partners>>,
    /// For each connector.
    pub needs: Vec<OnceLock<PartnerNeeds>>,
}

impl PartnerTable {
    pub(super) fn new(by_type: ByType, connector_count: usize) -> Self {
        let groups: Vec<Vec<ConnectorId>> = by_type.into_values().collect();
        let mut group_of = vec![0; connector_count];
        for (index, group) in groups.iter().enumerate() {
            for &id in group {
                group_of[id] = index;
            }
        }
        Self {
            groups,
            group_of,
            needs: (0..connector_count).map(|_| OnceLock::new()).collect(),
            partners: (0..connector_count).map(|_| OnceLock::new()).collect(),
        }
    }

    /// Nothing for an idiom's connector. `connectors` are those that the table was made for.
    #[inline]
    pub(super) fn of(&self, id: ConnectorId, connectors: &[Connector]) -> Option<&Partners> {
        let partners = self.partners.get(id.index())?;
        Some(partners.get_or_init(|| self.find(id, connectors)))
    }

    fn find(&self, id: ConnectorId, connectors: &[Connector]) -> Partners {
        let mut ids = Vec::new();
        for &other in &self.groups[self.group_of[id]] {
            if connectors[id].matches(&connectors[other]) {
                ids.push(other);
            }
        }
        Partners {
            labels: ids.iter().map(|_| OnceLock::new()).collect(),
            ids: ids.into(),
        }
    }
}
