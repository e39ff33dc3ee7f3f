//! A sentence as it was given, and as it is parsed.

use crate::dictionary::Dictionary;
use crate::linkage::Linkage;
use crate::text::{Tidied, tidied};
use crate::tokenizer::MAX_SENTENCE_BYTES;

/// A sentence, with accents composed and invisible characters dropped for the parser's sake.
pub struct Input {
    given: String,
    /// Absent if the sentence is parsed as it was given.
    tidied: Option<Tidied>,
}

impl Input {
    /// Tidies the sentence. The dictionary tells whether a zero-width space lies inside a word.
    pub fn new(sentence: &str, dictionary: &Dictionary) -> Self {
        let lexicon = &dictionary.compiled().lexicon;
        // A sentence that is too long will be refused, so tidying it would be wasted.
        let tidied = if sentence.len() > MAX_SENTENCE_BYTES {
            None
        } else {
            tidied(sentence, |word| {
                lexicon.is_listed(word) || lexicon.is_listed(&word.to_lowercase())
            })
        };
        Self {
            given: sentence.into(),
            tidied,
        }
    }

    /// The text to parse.
    pub fn text(&self) -> &str {
        match &self.tidied {
            Some(tidied) => &tidied.text,
            None => &self.given,
        }
    }

    /// Turns an offset in the text to parse into one in the sentence as it was given. Both count characters.
    pub fn origin_of(&self, offset: usize) -> usize {
        match &self.tidied {
            Some(tidied) => tidied.origin_of(offset),
            None => offset,
        }
    }

    /// Finishes a linkage: its words get their disjuncts, and point into the sentence as it was given.
    pub fn restored(&self, mut linkage: Linkage) -> Linkage {
        linkage.spell_disjuncts();
        let Some(tidied) = &self.tidied else {
            return linkage;
        };
        for word in &mut linkage.words {
            word.start = tidied.origin_of(word.start);
            word.end = tidied.origin_of(word.end);
            word.text = self.given.chars().take(word.end).skip(word.start).collect();
        }
        linkage
    }

    /// The sentence as it was given.
    pub fn given(&self) -> &str {
        &self.given
    }
}
