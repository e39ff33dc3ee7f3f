//! Joins the surviving pieces into a graph, and looks them up.

use super::graph::{Reading, Token, TokenId, TokenKind, WordGraph};
use super::pieces::{Piece, Pieces};
use crate::dictionary::compiled::Compiled;
use crate::dictionary::connector::ConnectorId;
use crate::dictionary::grammar::Grammar;
use crate::dictionary::lexicon::{Entry, EntryKind};
use crate::failure::Failure;
use std::ops::Range;

const UNKNOWN: &str = "<UNKNOWN-WORD>";

/// The entries that serve `word`: its own, its regex class's or the unknown word's, with the mark that says which.
pub fn entries_of<'d>(
    word: &str,
    dictionary: &'d Compiled,
) -> (impl Iterator<Item = Entry<'d>> + use<'d>, String) {
    let lexicon = &dictionary.lexicon;
    if word != UNKNOWN && lexicon.is_listed(word) {
        return (lexicon.lookup(word), String::new());
    }
    match dictionary.class_of(word).filter(|_| word != UNKNOWN) {
        Some(class) => (lexicon.lookup(class), format!("[!{class}]")),
        None => (lexicon.lookup(UNKNOWN), "[?]".into()),
    }
}

fn reading_of(word: &str, mark: &str, entry: Entry) -> Reading {
    Reading {
        expression: Some(entry.expression),
        entry: [word, mark, entry.subscript].concat(),
        ..Reading::default()
    }
}

pub(super) fn graph_of(pieces: &Pieces, grammar: &Grammar) -> Result<WordGraph, Failure> {
    let dictionary = grammar.dictionary.compiled();
    let mut builder = Builder {
        pieces,
        tokens: vec![Token::new(String::new(), 0..0, TokenKind::Boundary)],
        origins: vec![None],
    };
    let end = pieces.sentence_bytes;
    let mut ends = vec![TokenId::FIRST];
    if dictionary.lexicon.is_listed("LEFT-WALL") {
        ends = vec![builder.add(
            Token::new("LEFT-WALL".into(), 0..0, TokenKind::Wall),
            None,
            &ends,
        )];
    }
    ends = builder.add_sequence(0..pieces.words, ends);
    if dictionary.lexicon.is_listed("RIGHT-WALL") {
        ends = vec![builder.add(
            Token::new("RIGHT-WALL".into(), end..end, TokenKind::Wall),
            None,
            &ends,
        )];
    }
    builder.add(
        Token::new(String::new(), end..end, TokenKind::Boundary),
        None,
        &ends,
    );

    for (token, origin) in builder
        .tokens
        .iter_mut()
        .zip(builder.origins)
        .filter(|(token, _)| token.kind != TokenKind::Boundary)
    {
        let subscripts = origin.map_or(&[][..], |piece| piece.cut.subscripts);
        let (entries, mark) = entries_of(
            if origin.is_some_and(|piece| piece.abandoned) {
                UNKNOWN
            } else {
                &token.text
            },
            dictionary,
        );
        if mark == "[?]" && !dictionary.lexicon.is_listed(UNKNOWN) {
            return Err(Failure::unknown_word(&token.text));
        }
        let allowed = |entry: &Entry| {
            subscripts.is_empty()
                || subscripts
                    .iter()
                    .any(|subscript| subscript == entry.subscript)
        };
        token.readings = entries
            .filter(allowed)
            .map(|entry| reading_of(&token.text, &mark, entry))
            .collect();
    }
    WordGraph::new(builder.tokens)
}

struct Builder<'p, 'd> {
    pieces: &'p Pieces<'d>,
    tokens: Vec<Token>,
    origins: Vec<Option<&'p Piece<'d>>>,
}

impl<'p, 'd> Builder<'p, 'd> {
    /// Adds pieces that follow each other after the tokens `ends`, and returns the tokens that can come last.
    fn add_sequence(&mut self, sequence: Range<usize>, mut ends: Vec<TokenId>) -> Vec<TokenId> {
        for piece in &self.pieces.all[sequence] {
            let mut new_ends = Vec::new();
            if piece.kept || piece.alternatives.is_empty() {
                let token = Token::new(
                    piece.cut.text.clone(),
                    piece.cut.span.clone(),
                    piece.cut.kind,
                );
                new_ends.push(self.add(token, Some(piece), &ends));
            }
            for alternative in &piece.alternatives {
                new_ends.extend(self.add_sequence(alternative.clone(), ends.clone()));
            }
            new_ends.sort_unstable();
            new_ends.dedup();
            ends = new_ends;
        }
        ends
    }

    /// Different cuts often leave the same token, which then serves them all.
    fn add(&mut self, token: Token, origin: Option<&'p Piece<'d>>, after: &[TokenId]) -> TokenId {
        let subscripts = |origin: Option<&Piece<'d>>| origin.map(|piece| piece.cut.subscripts);
        let is_same = |&other: &usize| {
            let known = &self.tokens[other];
            known.span == token.span
                && known.kind == token.kind
                && known.text == token.text
                && subscripts(self.origins[other]) == subscripts(origin)
        };
        let recent = (1..self.tokens.len()).rev().take(200);
        let index = recent
            .filter(|_| !token.span.is_empty())
            .find(is_same)
            .unwrap_or_else(|| {
                self.tokens.push(token);
                self.origins.push(origin);
                self.tokens.len() - 1
            });
        let id = TokenId::new(index);
        after
            .iter()
            .for_each(|&before| self.tokens[before].next.push(id));
        id
    }
}

/// Gives readings to the words of every idiom that the sentence holds in order, null words allowed between.
pub(super) fn add_idioms(graph: &mut WordGraph, grammar: &Grammar) {
    let lexicon = &grammar.dictionary.compiled().lexicon;
    let mut idioms: Vec<(Entry, Vec<Vec<TokenId>>)> = Vec::new();
    let mut seen = rustc_hash::FxHashSet::default();
    for token in graph
        .tokens
        .iter()
        .filter(|token| token.kind != TokenKind::Stem && seen.insert(&token.text))
    {
        for idiom in lexicon
            .starting_with(&format!("{}_", token.text))
            .filter(|entry| entry.kind == EntryKind::Idiom)
        {
            idioms.extend(
                occurrences(idiom.base, graph, grammar.short_length).map(|tokens| (idiom, tokens)),
            );
        }
    }
    let mut fresh =
        ConnectorId::range(ConnectorId::new(grammar.connector_count())..ConnectorId::MAX);
    for (idiom, parts) in idioms {
        if fresh.len() < parts.len() {
            return;
        }
        let mut left = None;
        for (index, tokens) in parts.iter().enumerate() {
            let is_last = index + 1 == parts.len();
            let right = if is_last { None } else { fresh.next() };
            for &token in tokens {
                let Token { text, readings, .. } = &mut graph.tokens[token];
                let reading = if is_last {
                    reading_of(text, "", idiom)
                } else {
                    Reading {
                        entry: text.clone(),
                        ..Reading::default()
                    }
                };
                readings.push(Reading {
                    inner: [left, right],
                    ..reading
                });
            }
            left = right;
        }
    }
}

/// For each word of the idiom, the tokens that may be it.
fn occurrences(idiom: &str, graph: &WordGraph, reach: u16) -> Option<Vec<Vec<TokenId>>> {
    let slot = |token: TokenId| graph.tokens[token].slot;
    let follows = |earlier: TokenId, later: TokenId| {
        slot(later) > slot(earlier) && slot(later) - slot(earlier) <= reach
    };
    let spelt = |part: &str, token: &Token| token.text == part && token.kind != TokenKind::Stem;
    if !idiom
        .split('_')
        .skip(1)
        .all(|part| graph.tokens.iter().any(|token| spelt(part, token)))
    {
        return None;
    }
    let mut parts: Vec<Vec<TokenId>> = Vec::new();
    for part in idiom.split('_') {
        let in_reach = |token: TokenId| {
            parts
                .last()
                .is_none_or(|earlier| earlier.iter().any(|&earlier| follows(earlier, token)))
        };
        let tokens: Vec<_> = graph
            .ids()
            .filter(|&token| spelt(part, &graph.tokens[token]) && in_reach(token))
            .collect();
        parts.push(Some(tokens).filter(|tokens| !tokens.is_empty())?);
    }
    for index in (1..parts.len()).rev() {
        let later = parts[index].clone();
        parts[index - 1].retain(|&earlier| later.iter().any(|&later| follows(earlier, later)));
    }
    Some(parts)
}

/// Lets a stray quotation mark hang from the word before it.
pub(super) fn add_stray_quotes(graph: &mut WordGraph, grammar: &Grammar) {
    let dictionary = grammar.dictionary.compiled();
    let is_stray = |reading: &Reading| {
        reading
            .expression
            .is_some_and(|expression| dictionary.marks_of(expression).stray_quote)
    };
    let slots: Vec<u16> = graph
        .tokens
        .iter()
        .filter(|token| token.readings.iter().any(is_stray))
        .map(|token| token.slot)
        .collect();
    for token in &mut graph.tokens {
        if slots.contains(&(token.slot + 1))
            && !matches!(token.kind, TokenKind::Wall | TokenKind::Stem)
        {
            let free = token
                .readings
                .iter()
                .filter(|reading| reading.inner[1].is_none());
            let holding: Vec<_> = free
                .map(|reading| Reading {
                    inner: [reading.inner[0], dictionary.stray_connector],
                    ..reading.clone()
                })
                .collect();
            token.readings.extend(holding);
        }
    }
}
