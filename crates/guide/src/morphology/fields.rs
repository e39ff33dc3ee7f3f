//! What lemmas and features both read from a word's fields in CoNLL-U.

use crate::hash;
use linkbridge_core::treebank::GoldWord;

/// What stands in a field of CoNLL-U that has no value.
pub(super) const EMPTY: &str = "_";

pub(super) fn tags_key(word: &GoldWord) -> u64 {
    hash::of(hash::of(0, &word.tag), &word.fine_tag)
}
