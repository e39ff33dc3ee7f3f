//! A sentence as it was given, and as it is parsed.

use crate::dictionary::Dictionary;
use crate::linkage::Linkage;
use crate::text::{Tidied, tidied};
use crate::tokenizer::MAX_SENTENCE_BYTES;

pub struct Input {
    given: String,
    tidied: Option<Tidied>,
}

impl Input {
    pub fn new(sentence: &str, dictionary: &Dictionary) -> Self {
        let is_word = |word: &str| {
            [word, &word.to_lowercase()]
                .iter()
                .any(|word| dictionary.compiled().lexicon.is_listed(word))
        };
        let tidied = (sentence.len() <= MAX_SENTENCE_BYTES)
            .then(|| tidied(sentence, is_word))
            .flatten();
        Self {
            given: sentence.into(),
            tidied,
        }
    }

    pub fn text(&self) -> &str {
        self.tidied
            .as_ref()
            .map_or(&self.given, |tidied| &tidied.text)
    }

    /// Makes the words point into the sentence as it was given.
    pub fn restored(&self, mut linkage: Linkage) -> Linkage {
        let Some(Tidied { origins, .. }) = &self.tidied else {
            return linkage;
        };
        for word in &mut linkage.words {
            [word.start, word.end] =
                [word.start, word.end].map(|at| origins[at.min(origins.len() - 1)]);
            word.text = self.given.chars().take(word.end).skip(word.start).collect();
        }
        linkage
    }

    /// The sentence as it was given.
    pub fn given(&self) -> &str {
        &self.given
    }
}
