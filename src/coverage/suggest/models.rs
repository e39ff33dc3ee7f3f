//! The words that others may be read like: one for each of the commonest ways of linking.

use crate::dictionary::Dictionary;
use linkbridge_core::dictionary::expression::ExpressionId;
use linkbridge_core::dictionary::lexicon::{EntryKind, split_subscript};
use linkbridge_core::linkage::Linkage;
use std::cmp::Reverse;
use std::collections::BTreeMap;

/// How many are taken for being shared by many words, and how many marks for being used often.
const OPEN_CLASSES: usize = 30;
const MARKS: usize = 5;
/// A class is open if the dictionary or the corpus has this many words in it.
const LEAST_CLASS_SIZE: usize = 20;

/// How often each word used an expression.
type Uses = BTreeMap<String, usize>;

#[derive(Default)]
pub(super) struct Models(BTreeMap<ExpressionId, Uses>);

impl Models {
    pub(super) fn add(&mut self, linkage: &Linkage, dictionary: &Dictionary) {
        let dictionary = dictionary.compiled();
        for word in linkage.words.iter().filter(|word| !word.text.is_empty()) {
            let found = match dictionary.lexicon.exact(&word.entry) {
                Some(entry) => Some((entry, &word.entry)),
                None if !linkbridge_core::text::is_capitalised(&word.text)
                    || !word.entry.contains("[!") =>
                {
                    None
                }
                None => linkbridge_core::tokenizer::entries_of(&word.text, dictionary)
                    .0
                    .next()
                    .map(|entry| (entry, &word.text)),
            };
            if let Some((entry, name)) = found {
                *self
                    .0
                    .entry(entry.expression)
                    .or_default()
                    .entry(name.clone())
                    .or_default() += 1;
            }
        }
    }

    /// The classes with the most words in the corpus come first, and then those with the most in the dictionary.
    /// Function words are left out: a word read like "and" or "of" would link anything to anything.
    pub(super) fn best(&self, dictionary: &Dictionary) -> Vec<String> {
        let mut listed = BTreeMap::<ExpressionId, Vec<_>>::new();
        let entries = dictionary
            .compiled()
            .lexicon
            .all()
            .filter(|entry| entry.kind == EntryKind::Word);
        entries.for_each(|entry| listed.entry(entry.expression).or_default().push(entry));
        let (mut open, mut marks) = (Vec::new(), Vec::new());
        for (expression, entries) in listed {
            let uses = self.0.get(&expression);
            let (seen, commonest) = (
                uses.map_or(0, Uses::len),
                uses.and_then(|uses| uses.iter().max_by_key(|used| used.1)),
            );
            let plain = || {
                entries
                    .iter()
                    .min_by_key(|entry| {
                        (
                            !entry.base.chars().all(char::is_lowercase),
                            entry.base.len().abs_diff(5),
                        )
                    })
                    .map(|entry| [entry.base, entry.subscript].concat())
            };
            match commonest {
                Some((mark, &count)) if is_mark(mark) => marks.push((Reverse(count), mark.clone())),
                _ if seen.max(entries.len()) < LEAST_CLASS_SIZE => {}
                _ => open.extend(
                    commonest
                        .map(|used| used.0.clone())
                        .or_else(plain)
                        .map(|word| (Reverse((seen, entries.len())), word)),
                ),
            }
        }
        open.sort();
        marks.sort();
        let marks = marks.into_iter().take(MARKS).map(|(_, mark)| mark);
        open.into_iter()
            .take(OPEN_CLASSES)
            .map(|(_, word)| word)
            .chain(marks)
            .collect()
    }
}

/// Whether a token, or an entry with its subscript, is punctuation.
pub(super) fn is_mark(word: &str) -> bool {
    !split_subscript(word).0.contains(char::is_alphanumeric)
}
