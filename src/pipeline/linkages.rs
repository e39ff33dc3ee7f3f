//! The linkages of a sentence, one at a time.

use linkbridge_core::input::Input;
use linkbridge_core::linkage::Linkage;
use linkbridge_core::parser::{Budget, Search};

/// The valid linkages of a sentence, best first, each found when it is asked for.
///
/// All have the same null count. A sentence that needed rules has one.
pub struct Linkages<'p> {
    pub(super) input: Input,
    /// The best, until it has been returned.
    pub(super) first: Option<Linkage>,
    /// Finds the others. Absent once there are no more.
    pub(super) search: Option<Search<'p>>,
    /// Each linkage gets this budget afresh.
    pub(super) allowance: Budget,
}

impl Iterator for Linkages<'_> {
    type Item = Linkage;

    fn next(&mut self) -> Option<Linkage> {
        if let Some(first) = self.first.take() {
            return Some(first);
        }
        let search = self.search.as_mut()?;
        let mut budget = self.allowance;
        let Ok(Some(parse)) = search.next(self.input.text(), &mut budget) else {
            self.search = None;
            return None;
        };
        Some(self.input.restored(parse.linkage))
    }
}
