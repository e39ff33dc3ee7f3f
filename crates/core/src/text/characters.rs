//! Spaces, accents and control characters.

use std::borrow::Cow;
use std::ops::Range;
use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};

/// Whether `c` separates words. Zero-width spaces do, as in the C parser.
pub fn is_space(c: char) -> bool {
    c.is_whitespace() || has_zero_width(c)
}

/// The byte at which each character starts, and then the length of the text.
pub fn character_boundaries(text: &str) -> Vec<usize> {
    let mut boundaries: Vec<usize> = text.char_indices().map(|(byte, _)| byte).collect();
    boundaries.push(text.len());
    boundaries
}

/// The zero-width space, non-joiner and joiner, the word joiner, and the byte-order mark.
pub(super) fn has_zero_width(c: char) -> bool {
    matches!(c, '\u{200B}'..='\u{200D}' | '\u{2060}' | '\u{FEFF}')
}

/// Joins accents to their letters, as dictionaries spell them.
pub fn composed(text: &str) -> Cow<'_, str> {
    if text.is_ascii() || is_nfc_quick(text.chars()) == IsNormalized::Yes {
        Cow::Borrowed(text)
    } else {
        Cow::Owned(text.nfc().collect())
    }
}

/// Replaces the characters that a terminal would obey rather than show.
pub fn printable(text: &str) -> Cow<'_, str> {
    if text.contains(is_obeyed) {
        Cow::Owned(text.chars().map(harmless).collect())
    } else {
        Cow::Borrowed(text)
    }
}

fn is_obeyed(c: char) -> bool {
    let changes_direction = matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
    c.is_control() || changes_direction
}

fn harmless(c: char) -> char {
    if matches!(c, '\t' | '\n' | '\r') {
        ' '
    } else if is_obeyed(c) {
        char::REPLACEMENT_CHARACTER
    } else {
        c
    }
}

/// The bytes of `text` that `part` takes up. `part` must be a slice of `text`, not just equal to one.
pub fn range_in(text: &str, part: &str) -> Range<usize> {
    let start = part.as_ptr() as usize - text.as_ptr() as usize;
    start..start + part.len()
}
