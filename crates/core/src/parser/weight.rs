//! What linkages are ranked by.

use crate::cost::{self, Cost};
use std::ops::Add;

/// Enough for the links of the longest sentence together, so that lengths never carry into the cost.
const LENGTH_BITS: u32 = 20;

/// A cost and, below it, a length of links, in one number. So one addition adds both, and one comparison orders by
/// cost and then by length.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Weight(i64);

impl Weight {
    pub(super) const MAX: Self = Self(i64::MAX);

    #[inline]
    pub(super) fn new(cost: Cost, length: u16) -> Self {
        Self((i64::from(cost) << LENGTH_BITS) + i64::from(length))
    }

    /// The same cost with another length.
    pub(super) fn with_length(self, length: usize) -> Self {
        let cost = self.0 >> LENGTH_BITS;
        Self((cost << LENGTH_BITS) + length as i64)
    }

    /// The cost without a bias that went into it, as a dictionary would write it.
    pub(super) fn cost_less(self, bias: Cost) -> f64 {
        cost::to_f64((self.0 >> LENGTH_BITS) - i64::from(bias))
    }
}

impl Add for Weight {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cost_counts_before_length() {
        assert!(Weight::new(1, u16::MAX) < Weight::new(2, 0));
        assert!(Weight::new(-1, 3) < Weight::new(-1, 4));
    }

    #[test]
    fn cost_and_length_stay_apart_when_the_cost_is_negative() {
        let sum = Weight::new(-20_000, 3) + Weight::new(5_000, 4);
        assert_eq!(sum, Weight::new(-15_000, 7));
        assert_eq!(sum.with_length(9), Weight::new(-15_000, 9));
        assert_eq!(sum.cost_less(0), -1.5);
    }
}
