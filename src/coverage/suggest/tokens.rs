//! Tokens as sites are made of them.

use linkbridge_core::dictionary::lexicon::split_subscript;
use linkbridge_core::linkage::Linkage;

/// The words that were written, in lower case. Walls and inserted words have no text.
pub(super) fn lowered_tokens(linkage: &Linkage) -> Vec<String> {
    let written = linkage.words.iter().filter(|word| !word.text.is_empty());
    written.map(|word| word.text.to_lowercase()).collect()
}

/// Whether a token, or an entry with its subscript, is punctuation.
pub(super) fn is_mark(word: &str) -> bool {
    let (base, _subscript) = split_subscript(word);
    !base.contains(char::is_alphanumeric)
}
