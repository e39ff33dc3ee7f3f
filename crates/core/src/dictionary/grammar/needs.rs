//! Connectors as pruning sees them: numbered so that those of one type lie together in a set of bits.

use crate::bits::{self, WORD_BITS};
use crate::define_id;
use crate::dictionary::connector::{Connector, ConnectorId};
use crate::dictionary::link_types::LinkTypes;
use std::ops::Range;

define_id! {
    /// A connector, together with whether it is the outermost of its list.
    pub(crate) struct Need(u32);
}

impl Need {
    /// It stands for no connector, and so is always answered.
    pub const NONE: Self = Self::FIRST;
    /// The needs of outermost connectors, in any word of a set.
    const OUTERMOST: u64 = 0xAAAA_AAAA_AAAA_AAAA;

    /// The needs, in any word of a set, that may answer a connector which is outermost or not. If both words had a
    /// farther connector that faces the other, those two links would cross.
    #[inline]
    pub fn suitable_for(outermost: bool) -> u64 {
        if outermost { u64::MAX } else { Self::OUTERMOST }
    }

    #[inline]
    pub fn is_outermost(self) -> bool {
        self.index() % 2 == 1
    }
}

/// One 64-bit word of a set of needs.
#[derive(Clone, Copy)]
pub(crate) struct SetWord {
    pub index: usize,
    pub needs: u64,
}

/// One of the limits that the grammar puts on the length of links. There are only a few.
pub(crate) struct Reach {
    /// In slots.
    pub limit: u16,
    /// The needs whose limit is this one or longer.
    pub needs: Vec<u64>,
}

pub(crate) struct Needs {
    /// For each connector, its need as an inner one. The next is its need as an outermost one.
    inner: Vec<Need>,
    /// For each such pair of needs, after that of [`Need::NONE`].
    connectors: Vec<ConnectorId>,
    /// For each connector, the bit of its type.
    bits: Vec<u8>,
    /// For each bit of a type, the words of its set of needs that are not empty.
    of_types: Vec<Vec<SetWord>>,
    /// Shortest first.
    pub reaches: Vec<Reach>,
    /// The words in a set of needs.
    pub width: usize,
}

impl Needs {
    /// `limits` has each connector's longest link.
    pub fn new(connectors: &[Connector], limits: &[u16]) -> Self {
        let mut bits = Vec::with_capacity(connectors.len());
        for connector in connectors {
            bits.push(LinkTypes::bit_of(connector.kind()));
        }
        let mut by_type: Vec<ConnectorId> = ConnectorId::below(connectors.len()).collect();
        by_type.sort_by_key(|&id| bits[id]);

        let width = bits::words_for(2 * (connectors.len() + 1));
        let mut reaches = empty_reaches(limits, width);
        let mut inner = vec![Need::NONE; connectors.len()];
        let mut of_types = vec![Vec::new(); LinkTypes::BITS];
        for (&id, pair) in by_type.iter().zip(1..) {
            inner[id] = Need::new(2 * pair);
            for need in [inner[id], inner[id].next()] {
                add_to_sparse_set(&mut of_types[usize::from(bits[id])], need);
                for reach in reaches.iter_mut().filter(|reach| reach.limit <= limits[id]) {
                    bits::insert(&mut reach.needs, need.index());
                }
            }
        }
        Self {
            inner,
            connectors: by_type,
            bits,
            of_types,
            reaches,
            width,
        }
    }

    /// A connector that an idiom made up has no need, and is never pruned.
    #[inline]
    pub fn of(&self, connector: ConnectorId, outermost: bool) -> Need {
        match self.inner.get(connector.index()) {
            Some(inner) if outermost => inner.next(),
            Some(&inner) => inner,
            None => Need::NONE,
        }
    }

    /// `need` must not be [`Need::NONE`].
    #[inline]
    pub fn connector(&self, need: Need) -> ConnectorId {
        self.connectors[need.index() / 2 - 1]
    }

    /// A connector that an idiom made up passes for any type.
    #[inline]
    pub fn type_of(&self, connector: ConnectorId) -> LinkTypes {
        match self.bits.get(connector.index()) {
            Some(&bit) => LinkTypes::only(bit),
            None => LinkTypes::ALL,
        }
    }

    /// The needs of the types that have this bit.
    #[inline]
    pub fn of_type(&self, bit: usize) -> &[SetWord] {
        &self.of_types[bit]
    }

    /// The index of the shortest reach that goes so far. It is past the last if none does.
    #[inline]
    pub fn reach_for(&self, length: u16) -> usize {
        let shorter = self.reaches.iter().filter(|reach| reach.limit < length);
        shorter.count()
    }

    /// Where the set with this index lies, in a list of sets that are laid end to end.
    #[inline]
    pub fn words_of_set(&self, index: usize) -> Range<usize> {
        index * self.width..(index + 1) * self.width
    }
}

/// Needs that are added in order share words wherever they can.
pub(super) fn add_to_sparse_set(set: &mut Vec<SetWord>, need: Need) {
    let index = need.index() / WORD_BITS;
    let own = 1 << (need.index() % WORD_BITS);
    match set.last_mut() {
        Some(word) if word.index == index => word.needs |= own,
        _ => set.push(SetWord { index, needs: own }),
    }
}

fn empty_reaches(limits: &[u16], width: usize) -> Vec<Reach> {
    let mut distinct = limits.to_vec();
    distinct.sort_unstable();
    distinct.dedup();
    let mut reaches = Vec::new();
    for limit in distinct {
        let needs = vec![0; width];
        reaches.push(Reach { limit, needs });
    }
    reaches
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::dictionary::Dictionary;

    #[test]
    fn a_reach_holds_the_connectors_that_go_at_least_as_far() {
        let dictionary = Dictionary::from_text("w: A+ or B+ or C+;").unwrap();
        let needs = Needs::new(
            &dictionary.compiled().expressions.connectors[..3],
            &[16, 1, 99],
        );
        let mut found = Vec::new();
        for reach in &needs.reaches {
            let holds = |id| reach.needs[0] >> needs.of(ConnectorId::new(id), true).index() & 1;
            found.push((reach.limit, [0, 1, 2].map(holds)));
        }
        assert_eq!(found, [(1, [1, 1, 1]), (16, [1, 0, 1]), (99, [0, 0, 1])]);
        assert_eq!(
            [1, 2, 99, 100].map(|length| needs.reach_for(length)),
            [0, 1, 2, 3]
        );
    }
}
