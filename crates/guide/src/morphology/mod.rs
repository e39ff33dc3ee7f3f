//! What a treebank says of words beyond their tags: lemmas, features, and which words share a token.
//!
//! These follow from a word's spelling, its tags and its place in the tree, so they are counted, not predicted by the
//! network.

mod backoff;
mod english;
mod features;
mod fields;
mod lemmas;
mod tokens;

use crate::example::Example;
use backoff::Backoff;
use fields::EMPTY;
use lemmas::Lemmas;
use linkbridge_core::dictionary::lexicon::Lexicon;
use linkbridge_core::treebank::GoldWord;
use serde::{Deserialize, Serialize};
use tokens::Tokens;

#[derive(Clone, Default, Serialize, Deserialize)]
pub(crate) struct Morphology {
    lemmas: Lemmas,
    features: Backoff<String>,
    tokens: Tokens,
}

impl Morphology {
    /// Learns from the examples, on top of what it knows.
    pub fn learn(&mut self, examples: &[&Example]) {
        self.tokens.learn(examples);
        let mut words = Vec::new();
        let mut sightings = Vec::new();
        for example in examples {
            // In a treebank without lemmas, or without features, `_` says nothing.
            if example.words.iter().all(|word| word.lemma == EMPTY) {
                continue;
            }
            words.extend(&example.words);
            if example.words.iter().all(|word| word.features == EMPTY) {
                continue;
            }
            for (index, word) in example.words.iter().enumerate() {
                sightings.push((features::keys(&example.words, index), word.features.clone()));
            }
        }
        self.lemmas.learn(&words);
        self.features.learn(&sightings);
    }

    /// Gives lemmas and features to words that have their tags and their tree.
    pub fn describe(&self, words: &mut [GoldWord], language: &str, lexicon: &Lexicon) {
        for index in 0..words.len() {
            let features = match self.features.get(&features::keys(words, index)) {
                Some(learned) => learned.clone(),
                None if language == "en" => english::features(words, index),
                None => String::new(),
            };
            words[index].features = if features.is_empty() {
                EMPTY.into()
            } else {
                features
            };
            words[index].lemma = self.lemmas.of(&words[index], lexicon);
        }
    }

    /// Marks the words that share a token, and takes contractions apart.
    pub fn find_tokens(&self, words: Vec<GoldWord>) -> Vec<GoldWord> {
        self.tokens.apply(words)
    }
}
