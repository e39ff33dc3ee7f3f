//! The failed sentences of a corpus, indexed by their words.

use super::site::Site;
use super::tokens::lowered_tokens;
use linkbridge_core::linkage::Linkage;
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;

#[derive(Default)]
pub(super) struct Failures {
    sentences: Vec<FailedSentence>,
    /// Places in `sentences`.
    by_token: FxHashMap<String, Vec<usize>>,
}

struct FailedSentence {
    text: String,
    /// In lower case.
    tokens: Vec<String>,
}

impl Failures {
    pub(super) fn add(&mut self, text: &str, linkage: &Linkage) {
        let tokens = lowered_tokens(linkage);
        let distinct: BTreeSet<&String> = tokens.iter().collect();
        for token in distinct {
            let holders = self.by_token.entry(token.clone()).or_default();
            holders.push(self.sentences.len());
        }
        self.sentences.push(FailedSentence {
            text: text.into(),
            tokens,
        });
    }

    /// The distinct sentences that hold a site, the shortest first.
    pub(super) fn touched_by(&self, site: &Site) -> Vec<&str> {
        let Some(holders) = self.by_token.get(&site.words[0]) else {
            return Vec::new();
        };
        let mut texts = Vec::new();
        for &index in holders {
            let sentence = &self.sentences[index];
            if site.is_in(&sentence.tokens) {
                texts.push(sentence.text.as_str());
            }
        }
        texts.sort_by_key(|text| (text.len(), *text));
        texts.dedup();
        texts
    }
}
