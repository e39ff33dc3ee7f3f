//! Annotated sentences, fitted to our tokens, which need not be the treebank's words.

use crate::tagger::Example;
use crate::tokens::{TaggedWord, split};
use linkbridge_core::linkage::Word;
use linkbridge_core::tokenizer::MAX_SLOTS;
use linkbridge_core::treebank::GoldWord;
use std::ops::Range;

/// A sentence of a treebank.
#[derive(Clone, Copy)]
pub struct Annotated<'s> {
    /// The sentence as it was written.
    pub text: &'s str,
    /// Its words, with their tags.
    pub words: &'s [GoldWord],
    /// Whether the words also have heads and relations.
    pub has_heads: bool,
}

/// An annotated sentence, with the ways from our tokens to its words and back.
pub(crate) struct Aligned<'s> {
    pub(crate) sentence: Annotated<'s>,
    pub(crate) tokens: Vec<AlignedToken>,
    /// For each annotated word, the index of the token that takes its links.
    pub(crate) homes: Vec<usize>,
}

pub(crate) struct AlignedToken {
    bytes: Range<usize>,
    characters: Range<usize>,
    /// The index of the annotated word that speaks for it.
    pub(crate) speaker: usize,
}

impl<'s> Aligned<'s> {
    /// `None` if the words cannot be found in the text, or if the parser could not take it.
    pub(crate) fn new(sentence: Annotated<'s>) -> Option<Self> {
        let cuts = split(sentence.text);
        if cuts.is_empty() || cuts.len() >= MAX_SLOTS {
            return None;
        }
        let mut tokens = Vec::new();
        for bytes in cuts {
            let word = Word::at(sentence.text, bytes.clone());
            let characters = word.start..word.end;
            let speaker = speaker(&characters, sentence.words)?;
            tokens.push(AlignedToken {
                bytes,
                characters,
                speaker,
            });
        }
        let mut homes = Vec::new();
        for (index, word) in sentence.words.iter().enumerate() {
            let mut home = tokens.iter().position(|token| token.speaker == index);
            if home.is_none() {
                home = tokens
                    .iter()
                    .position(|token| overlaps(&token.characters, word));
            }
            homes.push(home?);
        }
        Some(Self {
            sentence,
            tokens,
            homes,
        })
    }

    pub(crate) fn spelling(&self, token: &AlignedToken) -> &'s str {
        &self.sentence.text[token.bytes.clone()]
    }

    pub(crate) fn tag(&self, token: &AlignedToken) -> &'s str {
        &self.sentence.words[token.speaker].tag
    }

    /// The sentence as the tagger learns from it.
    pub(crate) fn example(&self) -> Example<'s> {
        Example {
            words: self
                .tokens
                .iter()
                .map(|token| self.spelling(token))
                .collect(),
            tags: self.tokens.iter().map(|token| self.tag(token)).collect(),
        }
    }

    /// The sentence as the parser takes it.
    pub(crate) fn tagged_words(&self) -> Vec<TaggedWord> {
        let mut words = Vec::new();
        for token in &self.tokens {
            words.push(TaggedWord {
                bytes: token.bytes.clone(),
                class: self.tag(token).into(),
            });
        }
        words
    }
}

fn overlaps(characters: &Range<usize>, word: &GoldWord) -> bool {
    word.span.start < characters.end && characters.start < word.span.end
}

/// Of several words in one token, as in "im", the first whose head is outside it speaks for it, or else the first.
fn speaker(characters: &Range<usize>, words: &[GoldWord]) -> Option<usize> {
    let mut inside = Vec::new();
    for (index, word) in words.iter().enumerate() {
        if overlaps(characters, word) {
            inside.push(index);
        }
    }
    for &index in &inside {
        // Heads are counted from 1.
        let has_head_inside = inside.iter().any(|other| words[index].head == other + 1);
        if !has_head_inside {
            return Some(index);
        }
    }
    inside.first().copied()
}
