//! Finds a word's lemma by changing its ending, as the treebank does for words like it.

use super::backoff::commonest_first;
use super::fields::{EMPTY, tags_key};
use crate::hash;
use linkbridge_core::dictionary::lexicon::Lexicon;
use linkbridge_core::treebank::GoldWord;
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet};

/// The longest ending that an unknown word is judged by.
const LONGEST_ENDING: usize = 3;
/// An ending says nothing until it has been seen on this many words.
const LEAST_WORDS: usize = 3;
const CHANGES_PER_ENDING: usize = 3;

/// How a form becomes its lemma.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
struct Change {
    lowers: bool,
    removed: String,
    added: String,
}

impl Change {
    fn between(form: &str, lemma: &str) -> Self {
        let lowers = !lemma.contains(char::is_uppercase);
        let form = if lowers {
            form.to_lowercase()
        } else {
            form.to_owned()
        };
        let shared = form.chars().zip(lemma.chars()).take_while(|(a, b)| a == b);
        let stem: usize = shared.map(|(letter, _)| letter.len_utf8()).sum();
        Self {
            lowers,
            removed: form[stem..].into(),
            added: lemma[stem..].into(),
        }
    }

    fn applied_to(&self, form: &str, lowered: &str) -> Option<String> {
        let form = if self.lowers { lowered } else { form };
        let stem = form
            .strip_suffix(&self.removed)
            .filter(|stem| !stem.is_empty())?;
        Some([stem, &self.added].concat())
    }
}

#[derive(Clone, Default, Serialize, Deserialize)]
pub(super) struct Lemmas {
    /// By tags and ending, the commonest first.
    regular: BTreeMap<u64, Vec<Change>>,
    /// By tags and spelling, for the words whose commonest change gives something else.
    irregular: BTreeMap<u64, String>,
}

impl Lemmas {
    pub fn learn(&mut self, words: &[&GoldWord]) {
        let mut by_spelling: BTreeMap<u64, Vec<&GoldWord>> = BTreeMap::new();
        for &word in words.iter().filter(|word| word.lemma != EMPTY) {
            by_spelling
                .entry(spelling_key(word, &word.form))
                .or_default()
                .push(word);
        }
        // Rare words are like the unknown ones, so each spelling counts once.
        let mut by_ending: BTreeMap<u64, Vec<Change>> = BTreeMap::new();
        let mut lemmas = Vec::new();
        for seen in by_spelling.values() {
            let lemma = commonest_first(seen.iter().map(|word| &word.lemma))[0];
            for key in ending_keys(seen[0]) {
                by_ending
                    .entry(key)
                    .or_default()
                    .push(Change::between(&seen[0].form, lemma));
            }
            lemmas.push((seen[0], lemma));
        }
        for (key, changes) in by_ending {
            if changes.len() >= LEAST_WORDS {
                let mut ranked = commonest_first(changes.into_iter());
                ranked.truncate(CHANGES_PER_ENDING);
                self.regular.insert(key, ranked);
            }
        }
        for (word, lemma) in lemmas {
            let key = spelling_key(word, &word.form);
            // With several candidates the dictionary would choose, and it may be another one next time.
            let candidates = BTreeSet::from_iter(self.candidates(word));
            if candidates.len() == 1 && candidates.contains(lemma) {
                self.irregular.remove(&key);
            } else {
                self.irregular.insert(key, lemma.clone());
            }
        }
    }

    pub fn of(&self, word: &GoldWord, lexicon: &Lexicon) -> String {
        if self.regular.is_empty() && self.irregular.is_empty() {
            return EMPTY.into();
        }
        // A capital on a name is part of it, but on any other word it may only mark a beginning.
        let lowered = if word.tag == "PROPN" {
            word.form.clone()
        } else {
            word.form.to_lowercase()
        };
        for form in [&word.form, &lowered] {
            if let Some(lemma) = self.irregular.get(&spelling_key(word, form)) {
                return lemma.clone();
            }
        }
        let candidates = self.candidates(word);
        // Of "hop" and "hope", both listed, the commoner change wins. Of "stopp" and "stop", the listed one does.
        let listed = candidates
            .iter()
            .find(|lemma| **lemma != lowered && lexicon.is_listed(lemma));
        listed.or(candidates.first()).unwrap_or(&word.form).clone()
    }

    /// What the changes for its endings make of a word, the likeliest first.
    fn candidates(&self, word: &GoldWord) -> Vec<String> {
        let mut candidates = Vec::new();
        let lowered = word.form.to_lowercase();
        for key in ending_keys(word) {
            for change in self.regular.get(&key).into_iter().flatten() {
                candidates.extend(change.applied_to(&word.form, &lowered));
                // If words like it mostly keep their endings, the rare ones that do not are misspellings.
                if candidates.len() == 1 && candidates[0].to_lowercase() == lowered {
                    return candidates;
                }
            }
        }
        candidates
    }
}

fn spelling_key(word: &GoldWord, form: &str) -> u64 {
    hash::of(tags_key(word), form)
}

/// The longest ending first, and last the empty one.
fn ending_keys(word: &GoldWord) -> Vec<u64> {
    let has_capital = word.form.starts_with(char::is_uppercase);
    let seed = hash::pair(tags_key(word), u64::from(has_capital));
    let mut keys = vec![seed];
    for (start, _) in word.form.char_indices().rev().take(LONGEST_ENDING) {
        keys.push(hash::of(seed, &word.form[start..]));
    }
    keys.reverse();
    keys
}
