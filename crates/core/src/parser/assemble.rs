//! From a derivation to a linkage.

use super::forest::ForestLink;
use super::ranking::{Derivation, LENGTH_BITS};
use super::sentence::Sentence;
use crate::linkage::{Link, Linkage, Word};
use crate::tokenizer::{TokenId, TokenKind};

/// A linkage, with each word's bytes and the tag of the reading that it took.
#[derive(Clone)]
pub struct Parse {
    pub linkage: Linkage,
    pub origins: Vec<(std::ops::Range<usize>, Option<usize>)>,
}

/// The tokens on the derivation's path, each with its reading unless it is a null.
fn path(sentence: &Sentence, derivation: &Derivation) -> Vec<(TokenId, Option<usize>)> {
    let mut linked: Vec<_> = derivation
        .blocks
        .iter()
        .map(|&id| &sentence.blocks[id])
        .map(|block| (block.token, Some(block.reading as usize)))
        .collect();
    linked.sort_unstable();
    let (mut path, mut previous) = (Vec::new(), TokenId::FIRST);
    for (token, reading) in linked.into_iter().chain([(sentence.graph.last(), None)]) {
        path.extend(
            sentence
                .paths
                .shortest(&sentence.graph, previous, token)
                .map(|null| (null, None)),
        );
        path.push((token, reading));
        previous = token;
    }
    path.pop();
    path
}

/// How many words the links pass over, which depends on the path taken.
pub(super) fn length(sentence: &Sentence, derivation: &Derivation) -> usize {
    let path = path(sentence, derivation);
    let position = |token: TokenId| path.partition_point(|&(other, _)| other < token);
    derivation
        .links
        .iter()
        .map(|link| position(link.tokens[1]) - position(link.tokens[0]) - 1)
        .sum()
}

pub(super) fn assemble(
    text: &str,
    sentence: &Sentence,
    derivation: &Derivation,
    null_count: usize,
) -> Parse {
    let (path, tokens) = (path(sentence, derivation), &sentence.graph.tokens);
    let mut position = vec![0; tokens.len()];
    let (mut words, mut origins, mut offsets) = (
        Vec::new(),
        Vec::new(),
        Offsets {
            text,
            byte: 0,
            scalar: 0,
        },
    );
    // The null pieces of one word are shown as one, but punctuation apart from the rest.
    let same_null_word = |a: &(TokenId, Option<usize>), b: &(TokenId, Option<usize>)| {
        let (first, second) = (&tokens[a.0], &tokens[b.0]);
        let alike =
            (first.kind == TokenKind::Punctuation) == (second.kind == TokenKind::Punctuation);
        let walled = first.kind == TokenKind::Wall || second.kind == TokenKind::Wall;
        a.1.is_none() && b.1.is_none() && first.span.end == second.span.start && alike && !walled
    };
    for pieces in path.chunk_by(same_null_word) {
        let (token, reading) = (&tokens[pieces[0].0], pieces[0].1);
        let span = token.span.start..tokens[pieces[pieces.len() - 1].0].span.end;
        let (reading, written) = (
            reading.map(|reading| &token.readings[reading]),
            text.get(span.clone()).unwrap_or(""),
        );
        let entry = match reading {
            Some(reading) => reading.entry.clone(),
            None => format!(
                "[{}]",
                if written.is_empty() {
                    &token.text
                } else {
                    written
                }
            ),
        };
        position[pieces[0].0] = words.len();
        origins.push((span.clone(), reading.and_then(|reading| reading.tag)));
        words.push(Word {
            text: written.into(),
            entry,
            start: offsets.scalar_at(span.start),
            end: offsets.scalar_at(span.end),
            phantom: token.kind == TokenKind::Phantom,
        });
    }
    let link = |&ForestLink {
                    tokens: [left, right],
                    connectors,
                    label,
                    ..
                }: &ForestLink| {
        let connectors = connectors.map(|(id, multi)| match sentence.grammar.connector(id) {
            Some(connector) => format!("{}{connector}", if multi { "@" } else { "" }),
            None => label.text.clone(),
        });
        Link {
            left: position[left],
            right: position[right],
            label: label.text.clone(),
            connectors,
            ..Link::default()
        }
    };
    let (cost, length) = (
        crate::cost::to_f64(derivation.weight >> LENGTH_BITS),
        length(sentence, derivation),
    );
    Parse {
        linkage: Linkage {
            null_count,
            cost,
            length,
            words,
            links: derivation.links.iter().map(link).collect(),
        },
        origins,
    }
}

/// Turns byte offsets, mostly rising, into counts of scalar values.
struct Offsets<'t> {
    text: &'t str,
    byte: usize,
    scalar: usize,
}

impl Offsets<'_> {
    fn scalar_at(&mut self, byte: usize) -> usize {
        if byte < self.byte {
            (self.byte, self.scalar) = (0, 0);
        }
        let starts_scalar = |byte: &&u8| **byte & 0xC0 != 0x80;
        self.scalar += self
            .text
            .as_bytes()
            .get(self.byte..byte)
            .map_or(0, |bytes| bytes.iter().filter(starts_scalar).count());
        self.byte = byte;
        self.scalar
    }
}
