//! Readings for the words of idioms.
//!
//! The words of `in_front_of` are chained by connectors that are made up for the one sentence, and
//! that match only themselves. The last word has the idiom's expression as well. So the parser needs
//! to know nothing of idioms, and null words may lie inside one.

use super::graph::{Reading, Token, TokenId, TokenKind, WordGraph};
use crate::dictionary::connector::ConnectorId;
use crate::dictionary::grammar::Grammar;
use crate::dictionary::lexicon::{Entry, EntryKind};
use rustc_hash::FxHashSet;

/// An idiom whose words the sentence holds in order.
struct Occurrence<'d> {
    idiom: Entry<'d>,
    /// For each word of the idiom, the tokens that may be it.
    candidates: Vec<Vec<TokenId>>,
}

pub(super) fn add_readings(graph: &mut WordGraph, grammar: &Grammar) {
    let first_unused = ConnectorId::new(grammar.connector_count());
    let mut unused = ConnectorId::range(first_unused..ConnectorId::MAX);
    for occurrence in occurrences(graph, grammar) {
        if unused.len() < occurrence.candidates.len() {
            return;
        }
        occurrence.chain(graph, &mut unused);
    }
}

impl Occurrence<'_> {
    fn chain(&self, graph: &mut WordGraph, unused: &mut impl Iterator<Item = ConnectorId>) {
        let mut to_previous = None;
        for (index, tokens) in self.candidates.iter().enumerate() {
            let is_last = index + 1 == self.candidates.len();
            let to_next = if is_last { None } else { unused.next() };
            for &token in tokens {
                let token = &mut graph.tokens[token];
                let mut reading = Reading {
                    inner: [to_previous, to_next],
                    ..Reading::default()
                };
                if is_last {
                    reading.expression = Some(self.idiom.expression);
                    reading.entry = [&token.text, self.idiom.subscript].concat();
                } else {
                    reading.entry = token.text.clone();
                }
                token.readings.push(reading);
            }
            to_previous = to_next;
        }
    }
}

fn occurrences<'d>(graph: &WordGraph, grammar: &'d Grammar) -> Vec<Occurrence<'d>> {
    let lexicon = &grammar.dictionary.compiled().lexicon;
    let finder = Finder {
        graph,
        spellings: graph
            .tokens
            .iter()
            .map(|token| token.text.as_bytes())
            .collect(),
        reach: grammar.short_length,
    };
    let mut found = Vec::new();
    let mut first_words = FxHashSet::default();
    for token in &graph.tokens {
        if token.kind == TokenKind::Stem || !lexicon.begins_idiom(&token.text) {
            continue;
        }
        // One occurrence covers every place where the idiom stands.
        let is_new = first_words.insert(&token.text);
        if !is_new {
            continue;
        }
        for idiom in lexicon.starting_with(&[&token.text, "_"].concat()) {
            if idiom.kind == EntryKind::Idiom
                && let Some(candidates) = finder.candidates(idiom.base)
            {
                found.push(Occurrence { idiom, candidates });
            }
        }
    }
    found
}

struct Finder<'g> {
    graph: &'g WordGraph,
    spellings: FxHashSet<&'g [u8]>,
    /// The longest link between two words of an idiom, in slots.
    reach: u16,
}

impl Finder<'_> {
    /// For each word of the idiom, the tokens that may be it; nothing if a word has none.
    fn candidates(&self, idiom: &str) -> Option<Vec<Vec<TokenId>>> {
        // Nearly every idiom fails this test, which allocates nothing.
        for word in idiom.as_bytes().split(|&byte| byte == b'_').skip(1) {
            if !self.spellings.contains(word) {
                return None;
            }
        }

        // Forward, each word must follow a candidate for the one before.
        let mut candidates: Vec<Vec<TokenId>> = Vec::new();
        for word in idiom.split('_') {
            let tokens = self.tokens_spelling(word, candidates.last().map(Vec::as_slice));
            if tokens.is_empty() {
                return None;
            }
            candidates.push(tokens);
        }

        // Backward, each must lead on to a candidate for the next.
        for index in (1..candidates.len()).rev() {
            let (before, after) = candidates.split_at_mut(index);
            before[index - 1].retain(|&token| self.leads_to_any(token, &after[0]));
        }
        Some(candidates)
    }

    /// The tokens that spell `word`, and follow one of `previous` if that is given.
    fn tokens_spelling(&self, word: &str, previous: Option<&[TokenId]>) -> Vec<TokenId> {
        let mut tokens = Vec::new();
        for token in self.graph.ids() {
            if spells(&self.graph.tokens[token], word)
                && previous.is_none_or(|previous| self.follows_any(token, previous))
            {
                tokens.push(token);
            }
        }
        tokens
    }

    fn follows_any(&self, token: TokenId, earlier: &[TokenId]) -> bool {
        earlier.iter().any(|&earlier| self.can_link(earlier, token))
    }

    fn leads_to_any(&self, token: TokenId, later: &[TokenId]) -> bool {
        later.iter().any(|&later| self.can_link(token, later))
    }

    fn can_link(&self, left: TokenId, right: TokenId) -> bool {
        let left = self.graph.tokens[left].slot;
        let right = self.graph.tokens[right].slot;
        left < right && right - left <= self.reach
    }
}

/// A stem is no word, though it may be spelt like one.
fn spells(token: &Token, word: &str) -> bool {
    token.text == word && token.kind != TokenKind::Stem
}
