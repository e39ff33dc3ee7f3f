//! Sets of link types that fit in one number, for pruning.

use std::ops::{BitAnd, BitOrAssign};
use xxhash_rust::xxh3::xxh3_64;

/// A set of link types. Types are hashed to bits, so it may seem to hold a few that were never put in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct LinkTypes(u128);

impl LinkTypes {
    pub(crate) const BITS: usize = 128;
    /// The empty set.
    pub const NONE: Self = Self(0);
    /// Every type.
    pub const ALL: Self = Self(u128::MAX);

    /// The bit of a type such as `MV`. Guides store it, so it must never change.
    pub fn bit_of(link_type: &str) -> u8 {
        (xxh3_64(link_type.as_bytes()) % Self::BITS as u64) as u8
    }

    #[inline]
    pub(crate) fn only(bit: u8) -> Self {
        Self(1 << (usize::from(bit) % Self::BITS))
    }

    /// Adds the types that have this bit.
    #[inline]
    pub fn insert(&mut self, bit: u8) {
        *self |= Self::only(bit);
    }

    /// Whether the two sets share a type.
    #[inline]
    pub fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    #[inline]
    pub(crate) fn bits(mut self) -> impl Iterator<Item = usize> {
        std::iter::from_fn(move || {
            let lowest = self.0.trailing_zeros() as usize;
            self.0 &= self.0.checked_sub(1)?;
            Some(lowest)
        })
    }
}

impl BitAnd for LinkTypes {
    type Output = Self;

    #[inline]
    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl BitOrAssign for LinkTypes {
    #[inline]
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}
