//! What a parser brings to every sentence.

use crate::options::Options;
use crate::rules::bound::BoundRules;
use linkbridge_core::engine::Engine;
use linkbridge_core::parser::Gaps;

#[derive(Clone, Copy)]
pub(crate) struct Setup<'g> {
    pub engine: &'g Engine,
    pub rules: &'g BoundRules,
    pub options: Options,
}

impl Setup<'_> {
    /// What a linkage that is not complete may leave out.
    pub(super) fn gaps(&self) -> Gaps {
        if self.options.islands || self.engine.source.needs_islands() {
            Gaps::Islands
        } else {
            Gaps::NullWords
        }
    }
}
