//! Annotated sentences, fitted to our tokens and turned into the seed grammar.

use crate::disjunct::{Connector, Disjunct};
use crate::grammar::FuzzyGrammar;
use crate::lexicon::Usage;
use crate::offers::ROOT;
use crate::words::{TaggedWord, split};
use linkbridge_core::tokenizer::MAX_SLOTS;
use linkbridge_core::treebank::GoldWord;
use std::ops::Range;

/// The link of a token that is only part of an annotated word.
const PIECE: &str = "PIECE";
/// Conjuncts are alike, so this link has the first letter of its controlled word's class as a feature.
const CONJUNCT: &str = "CONJ";

pub struct Annotated<'s> {
    text: &'s str,
    gold: &'s [GoldWord],
    has_heads: bool,
    /// Each token's bytes, and the index of the annotated word that speaks for it.
    tokens: Vec<(Range<usize>, usize)>,
    /// For each annotated word, its first token.
    homes: Vec<usize>,
}

impl<'s> Annotated<'s> {
    /// Nothing if the words cannot be found in the text. Of several words in one token, as in "im", the one that
    /// heads the others speaks for it, or else the first.
    pub fn new(text: &'s str, words: &'s [GoldWord], has_heads: bool) -> Option<Self> {
        let all = split(text);
        let spans: Vec<Range<usize>> = all
            .iter()
            .take(MAX_SLOTS)
            .map(|bytes| linkbridge_core::linkage::Word::at(text, bytes.clone()))
            .map(|word| word.start..word.end)
            .collect();
        let overlap = |span: &Range<usize>, word: &GoldWord| {
            word.span.start < span.end && span.start < word.span.end
        };
        let speaker = |span: &Range<usize>| {
            let inside = || (0..words.len()).filter(|&word| overlap(span, &words[word]));
            inside()
                .find(|&word| inside().all(|other| words[word].head != other + 1))
                .or(inside().next())
        };
        let tokens = all
            .iter()
            .zip(&spans)
            .map(|(bytes, span)| Some((bytes.clone(), speaker(span)?)))
            .collect::<Option<Vec<_>>>()?;
        let home = |(index, word)| {
            tokens
                .iter()
                .position(|token| token.1 == index)
                .or_else(|| spans.iter().position(|span| overlap(span, word)))
        };
        let homes = words.iter().enumerate().map(home).collect::<Option<_>>()?;
        (!all.is_empty() && all.len() < MAX_SLOTS).then_some(Self {
            text,
            gold: words,
            has_heads,
            tokens,
            homes,
        })
    }

    pub fn words(&self) -> Vec<&'s str> {
        self.tokens
            .iter()
            .map(|(bytes, _)| &self.text[bytes.clone()])
            .collect()
    }

    pub fn tags(&self) -> Vec<&'s str> {
        self.tokens
            .iter()
            .map(|&(_, word)| self.gold[word].tag.as_str())
            .collect()
    }

    pub fn tagged(&self) -> Vec<TaggedWord> {
        self.tokens
            .iter()
            .zip(self.tags())
            .map(|((bytes, _), tag)| TaggedWord {
                bytes: bytes.clone(),
                class: tag.into(),
            })
            .collect()
    }

    /// For each token, its controller, counted from the wall, and their link's label. Nothing if they make no tree.
    fn arcs(&self) -> Option<Vec<(usize, String)>> {
        let arc = |(token, &(_, index)): (usize, &(Range<usize>, usize))| {
            let word = &self.gold[index];
            let kind: String = word
                .relation
                .chars()
                .take_while(char::is_ascii_alphabetic)
                .collect::<String>()
                .to_uppercase();
            let feature = word
                .tag
                .to_lowercase()
                .replace("propn", "noun")
                .chars()
                .find(char::is_ascii_lowercase)
                .filter(|_| kind == CONJUNCT);
            match word.head.checked_sub(1) {
                _ if self.homes[index] != token => Some((self.homes[index] + 1, PIECE.into())),
                None => Some((0, ROOT.into())),
                Some(head) if kind.is_empty() || kind == ROOT => {
                    Some((self.homes.get(head)? + 1, "DEP".into()))
                }
                Some(head) => Some((
                    self.homes.get(head)? + 1,
                    kind.chars().chain(feature).collect(),
                )),
            }
        };
        let arcs: Vec<_> = self
            .tokens
            .iter()
            .enumerate()
            .map(arc)
            .collect::<Option<_>>()?;
        let top = |token: usize| {
            (0..arcs.len()).fold(token, |at, _| at.checked_sub(1).map_or(0, |at| arcs[at].0))
        };
        let is_tree = (1..=arcs.len()).all(|token| top(token) == 0)
            && arcs.iter().filter(|arc| arc.0 == 0).count() == 1;
        is_tree.then_some(arcs)
    }

    /// Returns false if the sentence has no tree.
    pub fn teach(&self, grammar: &mut FuzzyGrammar) -> bool {
        let Some(arcs) = self.arcs().filter(|_| self.has_heads) else {
            return false;
        };
        let crosses = crossing(&arcs.iter().map(|arc| arc.0).collect::<Vec<_>>());
        for ((word, class), token) in self.words().into_iter().zip(self.tags()).zip(1usize..) {
            let end = |controlled: usize| Connector {
                label: arcs[controlled - 1].1.clone(),
                controls: controlled != token,
                crosses: crosses[controlled - 1],
            };
            let (head, label) = &arcs[token - 1];
            let controlled = (1..=arcs.len())
                .filter(|&other| arcs[other - 1].0 == token)
                .map(|other| (other, end(other)));
            let mut links: Vec<_> = controlled.chain([(*head, end(token))]).collect();
            links.sort_by_key(|(other, _)| other.abs_diff(token));
            let mut disjunct = Disjunct::default();
            links.into_iter().for_each(|(other, connector)| {
                disjunct.0[usize::from(other > token)].push(connector)
            });
            grammar.lexicon.observe(
                Usage {
                    word: word.to_lowercase(),
                    class: class.into(),
                    disjunct,
                },
                1.0,
                true,
            );
            let [links, passed] = grammar
                .lengths
                .entry(
                    linkbridge_core::dictionary::connector::split_label(label)
                        .0
                        .into(),
                )
                .or_default();
            (*links, *passed) = (
                links.saturating_add(1),
                passed.saturating_add(head.abs_diff(token) as u32 - 1),
            );
        }
        true
    }
}

/// For each token, whether its link must be marked: it passes over a word that its controller does not dominate.
fn crossing(heads: &[usize]) -> Vec<bool> {
    let is_under = |token: usize, top: usize| {
        std::iter::successors(Some(token), |&at| Some(heads[at.checked_sub(1)?]))
            .any(|at| at == top)
    };
    heads
        .iter()
        .zip(1usize..)
        .map(|(&head, token)| {
            (head.min(token) + 1..head.max(token)).any(|between| !is_under(between, head))
        })
        .collect()
}
