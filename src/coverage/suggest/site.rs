//! The places where a rule might help, and the failed sentences that have them.

use super::models::is_mark;
use crate::coverage::mine::{FormKind, Miner, Suspect};
use linkbridge_core::linkage::Linkage;
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;

/// A rule must rescue this share of the sentences that hold its words, or the words are not what is wrong.
const LEAST_SHARE: f64 = 0.12;
/// A phrase is fixed if its rarest word stands in it this share of the time.
const LEAST_FIXEDNESS: f64 = 0.3;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Position {
    Start,
    Anywhere,
    End,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Site {
    pub words: Vec<String>,
    pub position: Position,
    pub least_rescues: usize,
}

impl Site {
    /// The suspects, and the shorter forms inside them.
    pub(super) fn all(suspects: &[Suspect], miner: &Miner, least_rescues: usize) -> Vec<Self> {
        let mut sites = BTreeSet::new();
        for suspect in suspects
            .iter()
            .filter(|suspect| suspect.kind != FormKind::Class)
        {
            let tokens: Vec<&str> = suspect.form.split(' ').collect();
            for part in (1..=tokens.len()).flat_map(|length| tokens.windows(length)) {
                let (words, position) = match part {
                    ["^", words @ ..] => (words, Position::Start),
                    [words @ .., "$"] => (words, Position::End),
                    words => (words, Position::Anywhere),
                };
                if words.is_empty() || words.iter().any(|word| ["^", "$"].contains(word)) {
                    continue;
                }
                let rarest = words
                    .iter()
                    .map(|word| miner.occurrences_of(&[word]))
                    .min()
                    .unwrap_or(0);
                let is_fixed =
                    miner.occurrences_of(words) as f64 >= rarest as f64 * LEAST_FIXEDNESS;
                if !is_fixed
                    && position != Position::Start
                    && !words.iter().all(|word| is_mark(word))
                {
                    continue;
                }
                let share = (miner.occurrences_of(part) as f64 * LEAST_SHARE) as usize;
                let words = words.iter().map(|&word| word.into()).collect();
                sites.insert(Self {
                    words,
                    position,
                    least_rescues: least_rescues.max(share),
                });
            }
        }
        sites.into_iter().collect()
    }

    fn is_in(&self, tokens: &[String]) -> bool {
        match self.position {
            Position::Start => tokens.starts_with(&self.words),
            Position::End => tokens.ends_with(&self.words),
            Position::Anywhere => tokens
                .windows(self.words.len())
                .any(|part| part == self.words),
        }
    }
}

#[derive(Default)]
pub(super) struct Failures {
    /// Each with its tokens in lower case.
    sentences: Vec<(String, Vec<String>)>,
    by_token: FxHashMap<String, Vec<usize>>,
}

impl Failures {
    pub(super) fn add(&mut self, text: &str, linkage: &Linkage) {
        let tokens: Vec<String> = linkage
            .words
            .iter()
            .filter(|word| !word.text.is_empty())
            .map(|word| word.text.to_lowercase())
            .collect();
        for token in tokens.iter().collect::<BTreeSet<_>>() {
            self.by_token
                .entry(token.clone())
                .or_default()
                .push(self.sentences.len());
        }
        self.sentences.push((text.into(), tokens));
    }

    /// Distinct sentences, the shortest first.
    pub(super) fn touched_by(&self, site: &Site) -> Vec<&str> {
        let holders = self
            .by_token
            .get(&site.words[0])
            .into_iter()
            .flatten()
            .map(|&index| &self.sentences[index]);
        let mut texts: Vec<&str> = holders
            .filter(|(_, tokens)| site.is_in(tokens))
            .map(|(text, _)| &text[..])
            .collect();
        texts.sort_by_key(|text| (text.len(), *text));
        texts.dedup();
        texts
    }
}
