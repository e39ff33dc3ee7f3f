//! Sets of link types that fit in one number, for pruning.

use super::connector::Connector;
use xxhash_rust::xxh3::xxh3_64;

const BITS: usize = 128;

/// A set of link types. Types are hashed to bits, so it may seem to hold a few that were never put in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct LinkTypes(u128);

impl LinkTypes {
    /// The empty set.
    pub const NONE: Self = Self(0);
    /// Every type.
    pub const ALL: Self = Self(u128::MAX);

    /// The bit of a type such as `MV`. Guides store it, so it must never change.
    pub fn bit_of(link_type: &str) -> u8 {
        (xxh3_64(link_type.as_bytes()) % BITS as u64) as u8
    }

    /// Adds the types that have this bit.
    pub fn insert(&mut self, bit: u8) {
        self.0 |= 1 << (usize::from(bit) % BITS);
    }

    /// Whether the two sets share a type.
    #[inline]
    pub fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    pub(crate) fn bits(mut self) -> impl Iterator<Item = usize> {
        std::iter::from_fn(move || {
            let lowest = self.0.trailing_zeros() as usize;
            self.0 &= self.0.checked_sub(1)?;
            Some(lowest)
        })
    }
}

/// One 64-bit word of a set of connectors.
#[derive(Clone, Copy)]
pub(crate) struct SetWord {
    pub index: usize,
    pub connectors: u64,
}

/// A grammar's connectors, by the bits of their types.
pub(crate) struct TypeTable {
    /// For each connector.
    bits: Vec<u8>,
    /// For each bit, the words of its set of connectors that are not empty.
    sets: Vec<Vec<SetWord>>,
}

impl TypeTable {
    pub fn new(connectors: &[Connector]) -> Self {
        let bits: Vec<u8> = connectors
            .iter()
            .map(|connector| LinkTypes::bit_of(connector.kind()))
            .collect();
        let mut sets: Vec<Vec<SetWord>> = vec![Vec::new(); BITS];
        for (id, &bit) in bits.iter().enumerate() {
            let set = &mut sets[usize::from(bit)];
            let index = id / 64;
            let own = 1 << (id % 64);
            match set.last_mut() {
                Some(word) if word.index == index => word.connectors |= own,
                _ => set.push(SetWord {
                    index,
                    connectors: own,
                }),
            }
        }
        Self { bits, sets }
    }

    /// The type of one connector. One that an idiom made up passes for any.
    #[inline]
    pub fn type_of(&self, connector: usize) -> LinkTypes {
        self.bits
            .get(connector)
            .map_or(LinkTypes::ALL, |&bit| LinkTypes(1 << bit))
    }

    pub fn connectors_of(&self, types: LinkTypes) -> impl Iterator<Item = SetWord> {
        types.bits().flat_map(|bit| self.sets[bit].iter().copied())
    }
}
