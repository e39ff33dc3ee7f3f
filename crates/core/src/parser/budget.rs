//! A limit on work, counted in steps rather than time so that results repeat.

use crate::failure::Failure;

/// A step takes about a nanosecond.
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
    pub fn new(steps: u64) -> Self {
        Self { left: steps }
    }

    pub fn spend(&mut self, steps: usize) -> Result<(), Exhausted> {
        let enough = self.left >= steps as u64;
        self.left = self.left.saturating_sub(steps as u64);
        if enough { Ok(()) } else { Err(Exhausted) }
    }
}
