//! What the spelling of an unknown word gives away.

use linkbridge_core::text::is_capitalised;

/// The longest ending, in characters, by which an unknown word is guessed.
pub(super) const LONGEST_ENDING: usize = 4;

pub(super) fn shape(word: &str) -> &'static str {
    if word.starts_with(char::is_numeric) {
        "digit"
    } else if !word.contains(char::is_alphanumeric) {
        "mark"
    } else if is_capitalised(word) {
        "capital"
    } else {
        "small"
    }
}

/// The last `length` characters, or the whole of a shorter word.
pub(super) fn ending(word: &str, length: usize) -> &str {
    let mut start = word.len();
    for character in word.chars().rev().take(length) {
        start -= character.len_utf8();
    }
    &word[start..]
}

/// The key under which a guess is kept, such as `capital ung`.
pub(super) fn shape_and_ending(word: &str, length: usize) -> String {
    format!("{} {}", shape(word), ending(word, length))
}
