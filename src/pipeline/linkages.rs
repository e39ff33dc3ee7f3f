//! The linkages of a sentence, one at a time.

use crate::search::Alternatives;
use linkbridge_core::input::Input;
use linkbridge_core::linkage::Linkage;

/// The valid linkages of a sentence, best first, each found when it is asked for.
///
/// All have the same null count. Those of a sentence that needed rules split it in the same places as the best,
/// and there are at most 1,024 of them.
pub struct Linkages<'p> {
    pub(super) input: Input,
    /// The best, until it has been returned.
    pub(super) first: Option<Linkage>,
    pub(super) later: Alternatives<'p>,
}

impl Iterator for Linkages<'_> {
    type Item = Linkage;

    fn next(&mut self) -> Option<Linkage> {
        if let Some(first) = self.first.take() {
            return Some(first);
        }
        let next = self.later.next(self.input.text())?;
        Some(self.input.restored(next))
    }
}
