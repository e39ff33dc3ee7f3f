//! A limit on work, counted in units of its own rather than in time, so that results repeat.

use crate::failure::Failure;

/// The work that a sentence may still take. A unit of work takes about a nanosecond.
#[derive(Clone, Copy, Debug)]
pub struct Budget {
    left: u64,
}

/// The budget ran out, or a table reached its limit on size.
#[derive(Clone, Copy, Debug)]
pub struct Exhausted;

impl From<Exhausted> for Failure {
    fn from(_: Exhausted) -> Self {
        Self::budget()
    }
}

impl Budget {
    /// A budget of this many units of work.
    pub fn new(work: u64) -> Self {
        Self { left: work }
    }

    /// Takes out as much as `share` holds, or all that is left.
    pub fn split_off(&mut self, share: Self) -> Self {
        let taken = share.left.min(self.left);
        self.left -= taken;
        Self::new(taken)
    }

    /// Takes back what is left of a share.
    pub fn give_back(&mut self, share: Self) {
        self.left += share.left;
    }

    /// Charges `work`. A charge that is too great empties the budget, so that smaller ones fail after it too.
    pub fn spend(&mut self, work: usize) -> Result<(), Exhausted> {
        let work = work as u64;
        if work > self.left {
            self.left = 0;
            return Err(Exhausted);
        }
        self.left -= work;
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_budget_can_be_spent_to_its_last_unit() {
        let mut budget = Budget::new(10);
        assert!(budget.spend(4).is_ok());
        assert!(budget.spend(6).is_ok());
        assert!(budget.spend(0).is_ok());
        assert!(budget.spend(1).is_err());
    }

    #[test]
    fn too_great_a_charge_empties_the_budget() {
        let mut budget = Budget::new(10);
        assert!(budget.spend(11).is_err());
        assert!(budget.spend(1).is_err());
    }
}
