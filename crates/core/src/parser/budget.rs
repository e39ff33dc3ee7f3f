//! A limit on work, counted in units of its own rather than in time, so that results repeat.

use crate::failure::Failure;

/// A unit of work takes about a nanosecond.
#[derive(Clone, Copy, Debug)]
pub struct Budget {
    left: u64,
}

#[derive(Clone, Copy, Debug)]
pub struct Exhausted;

impl From<Exhausted> for Failure {
    fn from(_: Exhausted) -> Self {
        Self::budget()
    }
}

impl Budget {
    pub fn new(work: u64) -> Self {
        Self { left: work }
    }

    pub fn spend(&mut self, work: usize) -> Result<(), Exhausted> {
        let enough = self.left >= work as u64;
        self.left = self.left.saturating_sub(work as u64);
        if enough { Ok(()) } else { Err(Exhausted) }
    }
}
