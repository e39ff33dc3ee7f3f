//! The words that others may be read like: one for each of the corpus's commonest ways of linking.

use crate::dictionary::Dictionary;
use crate::dictionary::expression::ExpressionId;
use crate::linkage::Linkage;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

/// How many are taken for being shared by many words, and how many marks for being used often.
const OPEN_CLASSES: usize = 24;
const MARKS: usize = 5;
/// A class is open if the dictionary or the corpus has this many words in it.
const LEAST_CLASS_SIZE: usize = 20;

#[derive(Default)]
pub(super) struct Models {
    /// For each expression, how often each word used it.
    uses: FxHashMap<ExpressionId, BTreeMap<String, usize>>,
}

impl Models {
    pub(super) fn add(&mut self, linkage: &Linkage, dictionary: &Dictionary) {
        let dictionary = dictionary.compiled();
        for word in linkage.words.iter().filter(|word| !word.text.is_empty()) {
            let found = match dictionary.lexicon.exact(&word.entry) {
                Some(entry) => Some((entry, &word.entry)),
                None if dictionary.lexicon.is_listed(&word.text) || !word.entry.contains("[!") => None,
                None => crate::tokenizer::entries_of(&word.text, dictionary).0.next().map(|entry| (entry, &word.text)),
            };
            if let Some((entry, name)) = found {
                *self.uses.entry(entry.expression).or_default().entry(name.clone()).or_default() += 1;
            }
        }
    }

    /// Function words are left out: a word read like "and" or "of" would link anything to anything.
    pub(super) fn best(&self, dictionary: &Dictionary) -> Vec<String> {
        let mut listed = FxHashMap::<ExpressionId, usize>::default();
        dictionary.compiled().lexicon.all().for_each(|entry| *listed.entry(entry.expression).or_default() += 1);
        let is_open = |(expression, words): &(&ExpressionId, &BTreeMap<String, usize>)| {
            words.len().max(listed[expression]) >= LEAST_CLASS_SIZE || words.keys().all(|word| is_mark(word))
        };
        let commonest = |words: &BTreeMap<String, usize>| {
            words.iter().max_by_key(|&(_, uses)| uses).map(|(word, &uses)| (words.len(), uses, word.clone()))
        };
        let (mut open, mut marks): (Vec<_>, Vec<_>) = self
            .uses
            .iter()
            .filter(is_open)
            .filter_map(|(_, words)| commonest(words))
            .partition(|(_, _, word)| !is_mark(word));
        open.sort_by(|a, b| b.cmp(a));
        marks.sort_by(|a, b| (b.1, &b.2).cmp(&(a.1, &a.2)));
        open.into_iter().take(OPEN_CLASSES).chain(marks.into_iter().take(MARKS)).map(|(_, _, word)| word).collect()
    }
}

/// Whether a token, or an entry with its subscript, is punctuation.
pub(super) fn is_mark(word: &str) -> bool {
    !crate::dictionary::lexicon::split_subscript(word).0.contains(char::is_alphanumeric)
}
