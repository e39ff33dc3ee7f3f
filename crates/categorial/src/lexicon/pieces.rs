//! Splits marks off a word, for a lexicon, which has no tokenizer's tables.

use super::file::Lexicon;
use linkbridge_core::text::decapitalised;

/// Takes marks off the ends of `word`, and listed endings such as "'s", until the rest is listed.
pub(super) fn pieces<'t>(mut word: &'t str, lexicon: &Lexicon) -> Vec<&'t str> {
    let mut pieces = Vec::new();
    let mut endings = Vec::new();
    while !is_known(word, lexicon) && has_several_characters(word) {
        if let Some(start) = start_of_ending(word, lexicon) {
            endings.push(&word[start..]);
            word = &word[..start];
        } else if let Some(rest) = word.strip_prefix(is_mark) {
            pieces.push(&word[..word.len() - rest.len()]);
            word = rest;
        } else {
            break;
        }
    }
    pieces.push(word);
    // The last ending came off first.
    pieces.extend(endings.into_iter().rev());
    pieces
}

/// Where the word's last mark is, if it ends the word or is the apostrophe of a listed ending.
fn start_of_ending(word: &str, lexicon: &Lexicon) -> Option<usize> {
    let start = word.rfind(is_mark)?;
    let ending = &word[start..];
    let is_lone_mark = !has_several_characters(ending);
    let is_clitic = ending.starts_with('\'') && is_known(ending, lexicon);
    if start > 0 && (is_lone_mark || is_clitic) {
        Some(start)
    } else {
        None
    }
}

fn is_known(word: &str, lexicon: &Lexicon) -> bool {
    lexicon.is_listed(word) || lexicon.is_listed(&decapitalised(word))
}

fn is_mark(character: char) -> bool {
    !character.is_alphanumeric()
}

fn has_several_characters(word: &str) -> bool {
    word.chars().nth(1).is_some()
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::path::Path;

    #[test]
    fn marks_and_listed_endings_come_off_until_the_word_is_listed() {
        let lexicon = Lexicon::from_text("format 1\nwords dog 's mr.", Path::new("test")).unwrap();
        let cases = [
            ("“dog's”.", "“ dog 's ” ."),
            ("Mr.,", "Mr. ,"),
            ("dog'll", "dog'll"),
            ("...", ". . ."),
        ];
        for (word, expected) in cases {
            assert_eq!(pieces(word, &lexicon).join(" "), expected);
        }
    }
}
