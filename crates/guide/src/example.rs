//! A treebank's sentence, fitted to its text.

use linkbridge_core::text::character_boundaries;
use linkbridge_core::treebank::GoldWord;
use std::ops::Range;

/// Longer sentences teach little, and cost much.
const MAX_WORDS: usize = 150;

/// A sentence with its tree, whose words do not overlap.
#[derive(Clone)]
pub struct Example {
    /// The sentence.
    pub text: String,
    /// Its words, in order.
    pub words: Vec<GoldWord>,
    /// The bytes of each word.
    pub(crate) bytes: Vec<Range<usize>>,
    /// For each word, the treebank's words that it speaks for, if there are several.
    pub(crate) contracted: Vec<Vec<GoldWord>>,
}

impl Example {
    /// `None` unless the words stand in the text, and make one tree.
    ///
    /// Where a token holds several words that are spelt otherwise, as German `im` holds `in dem`, the first
    /// speaks for it.
    pub fn new(text: &str, gold: &[GoldWord]) -> Option<Self> {
        if gold.is_empty() || gold.len() > MAX_WORDS {
            return None;
        }
        let mut words: Vec<GoldWord> = Vec::new();
        // For the root and each word of `gold`, its number among `words`.
        let mut numbers = vec![0];
        let mut contracted: Vec<Vec<GoldWord>> = Vec::new();
        for word in gold {
            match words.last_mut() {
                Some(last) if word.span.start < last.span.end => {
                    last.span.start = last.span.start.min(word.span.start);
                    last.span.end = last.span.end.max(word.span.end);
                }
                _ => words.push(word.clone()),
            }
            numbers.push(words.len());
            contracted.resize(words.len(), Vec::new());
            contracted[words.len() - 1].push(word.clone());
        }
        for parts in &mut contracted {
            if parts.len() == 1 {
                *parts = Vec::new();
            }
        }

        let byte_of = character_boundaries(text);
        let mut bytes = Vec::new();
        for word in &mut words {
            if word.span.is_empty() {
                return None;
            }
            word.head = *numbers.get(word.head)?;
            bytes.push(*byte_of.get(word.span.start)?..*byte_of.get(word.span.end)?);
            if word.fine_tag == "_" {
                word.fine_tag.clone_from(&word.tag);
            }
        }
        if !is_tree(&words) {
            return None;
        }
        Some(Self {
            text: text.into(),
            words,
            bytes,
            contracted,
        })
    }

    pub(crate) fn forms(&self) -> impl Iterator<Item = &str> {
        self.bytes.iter().map(|bytes| &self.text[bytes.clone()])
    }
}

fn is_tree(words: &[GoldWord]) -> bool {
    for start in 1..=words.len() {
        let mut at = start;
        let mut climbed = 0;
        while at != 0 {
            at = words[at - 1].head;
            climbed += 1;
            if climbed > words.len() {
                return false;
            }
        }
    }
    words.iter().filter(|word| word.head == 0).count() == 1
}
