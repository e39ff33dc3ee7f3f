//! The words that others may be read like: one for each of the commonest ways of linking.
//!
//! A class here is the set of words that share one expression in the dictionary.

use super::tokens::is_mark;
use crate::dictionary::Dictionary;
use linkbridge_core::dictionary::compiled::Compiled;
use linkbridge_core::dictionary::expression::ExpressionId;
use linkbridge_core::dictionary::lexicon::{Entry, EntryKind};
use linkbridge_core::linkage::{Linkage, Word};
use linkbridge_core::text::is_capitalised;
use linkbridge_core::tokenizer::entries_of;
use std::cmp::Reverse;
use std::collections::BTreeMap;

/// How many models are taken for being shared by many words.
const OPEN_CLASSES: usize = 30;
/// How many marks are taken for being used often.
const MARKS: usize = 5;
/// A class is open if the dictionary or the corpus has this many words in it.
const LEAST_CLASS_SIZE: usize = 20;
/// A word of about this many bytes is likely to be one that a reader knows.
const PLAIN_LENGTH: usize = 5;

/// How often each word used an expression.
type Uses = BTreeMap<String, usize>;

#[derive(Default)]
pub(super) struct Models {
    uses: BTreeMap<ExpressionId, Uses>,
}

/// The best sort first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct OpenClass {
    words_in_corpus: Reverse<usize>,
    words_in_dictionary: Reverse<usize>,
    model: String,
}

/// The best sort first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Mark {
    uses: Reverse<usize>,
    model: String,
}

impl Models {
    /// Counts the words of a linkage that the core found alone.
    pub(super) fn add(&mut self, linkage: &Linkage, dictionary: &Dictionary) {
        for word in &linkage.words {
            if !word.text.is_empty() {
                self.add_word(word, dictionary.compiled());
            }
        }
    }

    fn add_word(&mut self, word: &Word, dictionary: &Compiled) {
        if let Some(entry) = dictionary.lexicon.exact(&word.entry) {
            self.count(entry.expression, &word.entry);
            return;
        }
        // Most names are not listed but known by their shape, and they are a class to read others like too.
        let is_known_by_shape = word.entry.contains("[!");
        if is_known_by_shape && is_capitalised(&word.text) {
            let (mut entries, _) = entries_of(&word.text, dictionary);
            if let Some(entry) = entries.next() {
                self.count(entry.expression, &word.text);
            }
        }
    }

    fn count(&mut self, expression: ExpressionId, word: &str) {
        let uses = self.uses.entry(expression).or_default();
        *uses.entry(word.into()).or_default() += 1;
    }

    /// The classes with the most words in the corpus come first, and then those with the most in the dictionary.
    /// Function words are left out: a word read like "and" or "of" would link anything to anything.
    pub(super) fn best(&self, dictionary: &Dictionary) -> Vec<String> {
        let mut open_classes = Vec::new();
        let mut marks = Vec::new();
        let no_uses = Uses::new();
        for (expression, entries) in classes_of(dictionary.compiled()) {
            let uses = self.uses.get(&expression).unwrap_or(&no_uses);
            let commonest = uses.iter().max_by_key(|(_, count)| **count);
            if let Some((word, &count)) = commonest
                && is_mark(word)
            {
                marks.push(Mark {
                    uses: Reverse(count),
                    model: word.clone(),
                });
            } else if uses.len().max(entries.len()) >= LEAST_CLASS_SIZE {
                let model = match commonest {
                    Some((word, _)) => word.clone(),
                    None => plainest(&entries),
                };
                open_classes.push(OpenClass {
                    words_in_corpus: Reverse(uses.len()),
                    words_in_dictionary: Reverse(entries.len()),
                    model,
                });
            }
        }
        open_classes.sort();
        marks.sort();

        let mut models = Vec::new();
        for class in open_classes.into_iter().take(OPEN_CLASSES) {
            models.push(class.model);
        }
        for mark in marks.into_iter().take(MARKS) {
            models.push(mark.model);
        }
        models
    }
}

fn classes_of(dictionary: &Compiled) -> BTreeMap<ExpressionId, Vec<Entry<'_>>> {
    let mut classes = BTreeMap::<ExpressionId, Vec<Entry>>::new();
    for entry in dictionary.lexicon.all() {
        if entry.kind == EntryKind::Word {
            classes.entry(entry.expression).or_default().push(entry);
        }
    }
    classes
}

/// A word to stand for a class that the corpus did not use: in small letters, and of middling length.
fn plainest(entries: &[Entry]) -> String {
    let plainest = entries.iter().min_by_key(|entry| {
        let is_odd = !entry.base.chars().all(char::is_lowercase);
        (is_odd, entry.base.len().abs_diff(PLAIN_LENGTH))
    });
    match plainest {
        Some(entry) => format!("{}{}", entry.base, entry.subscript),
        None => String::new(),
    }
}
