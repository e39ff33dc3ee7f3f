//! Cuts text into tokens and tags them. A learned grammar has no affix file, so the cuts suit any language.

use crate::tagger::Tagger;
use linkbridge_core::failure::Failure;
use linkbridge_core::text::{is_space, range_in};
use linkbridge_core::tokenizer::MAX_SLOTS;
use std::ops::Range;

#[derive(Clone)]
pub(crate) struct TaggedWord {
    pub(crate) bytes: Range<usize>,
    pub(crate) class: String,
}

/// What a character of a word belongs to. A token is a run of the same.
#[derive(Clone, Copy, PartialEq)]
enum Part {
    /// From the first letter or digit to the last.
    Body,
    Mark(char),
}

/// The bytes of each token. Marks at either end of a word stand alone, and a run of one mark is one token.
pub(crate) fn split(text: &str) -> Vec<Range<usize>> {
    let mut tokens: Vec<Range<usize>> = Vec::new();
    for word in text.split(|c: char| is_space(c) || c.is_control()) {
        let word_start = range_in(text, word).start;
        let body = range_in(word, word.trim_matches(|c: char| !c.is_alphanumeric()));
        let mut previous = None;
        for (offset, character) in word.char_indices() {
            let part = if body.contains(&offset) {
                Part::Body
            } else {
                Part::Mark(character)
            };
            let start = word_start + offset;
            let end = start + character.len_utf8();
            if previous == Some(part)
                && let Some(token) = tokens.last_mut()
            {
                token.end = end;
            } else {
                tokens.push(start..end);
            }
            previous = Some(part);
        }
    }
    tokens
}

pub(crate) fn tagged(text: &str, tagger: &Tagger) -> Result<Vec<TaggedWord>, Failure> {
    let tokens = split(text);
    if tokens.is_empty() {
        return Err(Failure::empty());
    }
    let with_wall = tokens.len() + 1;
    if with_wall > MAX_SLOTS {
        return Err(Failure::too_long(with_wall, MAX_SLOTS, "tokens"));
    }
    let spellings: Vec<&str> = tokens.iter().map(|bytes| &text[bytes.clone()]).collect();
    let mut words = Vec::new();
    for (bytes, class) in tokens.into_iter().zip(tagger.tag(&spellings)) {
        words.push(TaggedWord { bytes, class });
    }
    Ok(words)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn marks_are_cut_off_only_at_the_ends_of_a_word() {
        let text = "„Geht's?!“ U-Bahn... ..";
        let tokens: Vec<&str> = split(text).into_iter().map(|bytes| &text[bytes]).collect();
        assert_eq!(
            tokens,
            ["„", "Geht's", "?", "!", "“", "U-Bahn", "...", ".."]
        );
    }
}
