//! A sentence without the invisible differences between ways of typing it, and the way back to its offsets.

use super::{composed, is_space};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

pub struct Tidied {
    pub text: String,
    /// For each character of `text`, and for its end, the index of the character that it comes from.
    pub origins: Vec<usize>,
}

fn is_invisible(c: char) -> bool {
    matches!(
        c,
        '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{2060}' | '\u{FEFF}'
    )
}

/// Composes accents, and drops invisible characters inside words. Returns nothing if there is nothing to do.
///
/// A zero-width space between two words still parts them, unless `is_word` says that together they make one.
pub fn tidied(text: &str, is_word: impl Fn(&str) -> bool) -> Option<Tidied> {
    if text.is_ascii() || (!text.contains(is_invisible) && composed(text) == text) {
        return None;
    }
    let characters: Vec<char> = text.chars().collect();
    let letters = |characters: &mut dyn Iterator<Item = &char>| -> Vec<char> {
        characters
            .copied()
            .take_while(|c| c.is_alphanumeric())
            .collect()
    };
    let (mut tidied, mut at) = (
        Tidied {
            text: String::new(),
            origins: Vec::new(),
        },
        0,
    );
    while at < characters.len() {
        let end = at
            + 1
            + characters[at + 1..]
                .iter()
                .take_while(|&&c| is_combining_mark(c))
                .count();
        let parts_words = is_invisible(characters[at]) && is_space(characters[at]) && {
            let before: String = letters(&mut characters[..at].iter().rev())
                .into_iter()
                .rev()
                .collect();
            let after: String = letters(&mut characters[at + 1..].iter())
                .into_iter()
                .collect();
            !before.is_empty() && !after.is_empty() && !is_word(&[before, after].concat())
        };
        if parts_words || !is_invisible(characters[at]) {
            for (index, c) in characters[at..end].iter().copied().nfc().enumerate() {
                tidied.text.push(c);
                tidied.origins.push((at + index).min(end - 1));
            }
        }
        at = end;
    }
    tidied.origins.push(characters.len());
    Some(tidied)
}
