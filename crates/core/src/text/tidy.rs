//! A sentence without the invisible differences between ways of typing it, and the way back to its
//! offsets.

use super::characters::{composed, has_zero_width};
use std::ops::Range;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

const SOFT_HYPHEN: char = '\u{AD}';
const LEFT_TO_RIGHT_MARK: char = '\u{200E}';
const RIGHT_TO_LEFT_MARK: char = '\u{200F}';

#[derive(Default)]
pub(crate) struct Tidied {
    pub text: String,
    /// For each character of `text`, and for its end, the index of the character that it comes from.
    origins: Vec<usize>,
}

impl Tidied {
    /// Turns an offset in the tidied text into one in the original. Both count characters.
    pub(crate) fn origin_of(&self, offset: usize) -> usize {
        self.origins[offset.min(self.origins.len() - 1)]
    }

    /// Appends a character with its accents, joined as far as Unicode allows.
    fn push_composed(&mut self, characters: &[char], cluster: Range<usize>) {
        let joined = characters[cluster.clone()].iter().copied().nfc();
        for (index, c) in joined.enumerate() {
            self.text.push(c);
            // Normalising makes a few characters into several, which then share an origin.
            self.origins
                .push((cluster.start + index).min(cluster.end - 1));
        }
    }
}

/// Composes accents, and drops invisible characters inside words. Returns nothing if there is
/// nothing to do.
///
/// A zero-width space between two words still parts them, unless `is_word` says that together they
/// make one.
pub(crate) fn tidied(text: &str, is_word: impl Fn(&str) -> bool) -> Option<Tidied> {
    if text.is_ascii() || (!text.contains(is_invisible) && composed(text) == text) {
        return None;
    }
    let characters: Vec<char> = text.chars().collect();
    let mut tidied = Tidied::default();
    let mut at = 0;
    while at < characters.len() {
        let end = end_of_accents(&characters, at + 1);
        if !is_invisible(characters[at]) || parts_words(&characters, at, &is_word) {
            tidied.push_composed(&characters, at..end);
        }
        at = end;
    }
    tidied.origins.push(characters.len());
    Some(tidied)
}

fn is_invisible(c: char) -> bool {
    has_zero_width(c) || matches!(c, SOFT_HYPHEN | LEFT_TO_RIGHT_MARK | RIGHT_TO_LEFT_MARK)
}

/// Where the run of combining marks that begins at `start` ends.
fn end_of_accents(characters: &[char], start: usize) -> usize {
    let mut end = start;
    while end < characters.len() && is_combining_mark(characters[end]) {
        end += 1;
    }
    end
}

/// Whether the character at `at` is a zero-width space between letters that make no one word.
fn parts_words(characters: &[char], at: usize, is_word: impl Fn(&str) -> bool) -> bool {
    if !has_zero_width(characters[at]) {
        return false;
    }
    let mut start = at;
    while start > 0 && characters[start - 1].is_alphanumeric() {
        start -= 1;
    }
    let mut end = at + 1;
    while end < characters.len() && characters[end].is_alphanumeric() {
        end += 1;
    }

    let before = &characters[start..at];
    let after = &characters[at + 1..end];
    if before.is_empty() || after.is_empty() {
        return false;
    }
    let joined: String = before.iter().chain(after).collect();
    !is_word(&joined)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn tidy(text: &str) -> Option<Tidied> {
        tidied(text, |word| word == "cat")
    }

    #[test]
    fn tidy_text_is_left_alone() {
        assert!(tidy("a café").is_none());
    }

    #[test]
    fn offsets_lead_back_past_accents_and_soft_hyphens() {
        let tidied = tidy("e\u{301}t\u{AD}e\u{301}").unwrap();
        assert_eq!(tidied.text, "été");
        assert_eq!(tidied.origins, [0, 2, 4, 6]);
    }

    #[test]
    fn a_zero_width_space_stays_only_between_two_words() {
        let tidied = tidy("\u{200B}ca\u{200B}t the\u{200B}dog").unwrap();
        assert_eq!(tidied.text, "cat the\u{200B}dog");
    }
}
