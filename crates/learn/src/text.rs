//! A raw sentence to learn from.

use crate::annotation::{Aligned, Annotated};
use crate::tagger::Tagger;
use crate::tokens::{TaggedWord, tagged};
use linkbridge_core::text::composed;

/// A sentence whose links are not known.
pub struct Text {
    pub(crate) text: String,
    /// Absent if the tagger is to say.
    words: Option<Vec<TaggedWord>>,
}

impl Text {
    /// A sentence that the tagger will tag.
    pub fn untagged(text: &str) -> Self {
        Self {
            text: composed(text).into(),
            words: None,
        }
    }

    /// A sentence that keeps its treebank's tags, unless its words cannot be found in its text.
    pub fn tagged(sentence: Annotated) -> Self {
        match Aligned::new(sentence) {
            Some(aligned) => Self {
                text: sentence.text.into(),
                words: Some(aligned.tagged_words()),
            },
            None => Self::untagged(sentence.text),
        }
    }

    /// `None` if it is empty or too long.
    pub(crate) fn words(&self, tagger: &Tagger) -> Option<Vec<TaggedWord>> {
        match &self.words {
            Some(words) => Some(words.clone()),
            None => tagged(&self.text, tagger).ok(),
        }
    }
}
