//! Phrase structure, derived from the domains of `4.0.constituent-knowledge`.
//!
//! The rules here give link-parser's trees, so they name English link types and keep duplicates.

mod adjust;
mod bridged;
mod complements;
mod draft;
mod from_domains;

pub use draft::Constituent;

use crate::dictionary::knowledge::Knowledge;
use crate::linkage::types::Linkage;
use draft::Draft;

/// Two walls and a word.
const MIN_WORDS: usize = 3;

/// The constituents in the order that decides how they nest. `words` are as printed, walls included.
pub fn constituents<'a>(
    linkage: &'a Linkage,
    words: &'a [String],
    knowledge: &Knowledge,
) -> Vec<Constituent<'a>> {
    if words.len() < MIN_WORDS {
        return Vec::new();
    }
    let mut draft = Draft {
        linkage,
        words,
        all: Vec::new(),
    };
    from_domains::add_all(&mut draft, knowledge);
    complements::add_all(&mut draft);
    adjust::adjust_all(&mut draft);
    bridged::add_all(&mut draft);
    draft.all
}
