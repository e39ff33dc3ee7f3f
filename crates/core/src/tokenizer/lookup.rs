//! Finds the entries that serve a token.

use super::graph::Reading;
use crate::dictionary::compiled::Compiled;
use crate::dictionary::lexicon::{Entry, UNKNOWN_WORD};
use crate::failure::Failure;

const UNKNOWN_MARK: &str = "[?]";

/// The entries that serve `word`, with the mark that says whose they are: none for its own,
/// `[!CLASS]` for its regex class's, and `[?]` for the unknown word's.
pub fn entries_of<'d>(
    word: &str,
    dictionary: &'d Compiled,
) -> (impl Iterator<Item = Entry<'d>> + use<'d>, String) {
    let lexicon = &dictionary.lexicon;
    if word != UNKNOWN_WORD {
        if lexicon.is_listed(word) {
            return (lexicon.lookup(word), String::new());
        }
        if let Some(class) = dictionary.class_of(word) {
            return (lexicon.lookup(class), format!("[!{class}]"));
        }
    }
    (lexicon.lookup(UNKNOWN_WORD), UNKNOWN_MARK.into())
}

/// The readings of the token `text`, from the entries that serve `key`. If there are `subscripts`,
/// only the word's own entries with one of them count.
pub(super) fn readings_of(
    text: &str,
    key: &str,
    subscripts: &[String],
    dictionary: &Compiled,
) -> Result<Vec<Reading>, Failure> {
    let (entries, mark) = entries_of(key, dictionary);
    if mark == UNKNOWN_MARK && !dictionary.lexicon.is_listed(UNKNOWN_WORD) {
        return Err(Failure::unknown_word(text));
    }
    // An affix file may give a subscript to a mark that only a regex class knows, as `any` does to `...`.
    let is_restricted = !subscripts.is_empty() && mark.is_empty();
    let mut readings = Vec::new();
    for entry in entries {
        if !is_restricted || entry.has_subscript_in(subscripts) {
            readings.push(Reading {
                expression: Some(entry.expression),
                entry: [text, &mark, entry.subscript].concat(),
                ..Reading::default()
            });
        }
    }
    Ok(readings)
}
