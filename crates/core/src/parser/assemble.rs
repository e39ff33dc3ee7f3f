//! From a derivation to a linkage.

use super::forest::{ForestLink, UsedConnector};
use super::ranking::Derivation;
use super::sentence::Sentence;
use super::states::{LEFT, RIGHT};
use crate::cost::Cost;
use crate::linkage::{Link, Linkage, Word};
use crate::tokenizer::{Reading, Token, TokenId, TokenKind};
use std::ops::Range;

/// A linkage, with what ties its words to the word graph that was parsed.
#[derive(Clone)]
pub struct Parse {
    /// The words and their links.
    pub linkage: Linkage,
    /// One for each word of the linkage.
    pub origins: Vec<Origin>,
    /// What the preferences added to its cost when it was ranked.
    pub bias: Cost,
}

/// Where a word of a linkage came from.
#[derive(Clone)]
pub struct Origin {
    /// Its place in the text, in bytes.
    pub span: Range<usize>,
    /// The tag of the reading that it took, if that has one.
    pub tag: Option<usize>,
}

/// A token on the path that a derivation takes through the word graph.
#[derive(Clone, Copy)]
struct Stop {
    token: TokenId,
    /// An index into the token's readings. A null word has none.
    reading: Option<usize>,
}

/// `text` is what the spans of the tokens point into.
pub(super) fn assemble(
    text: &str,
    sentence: &Sentence,
    derivation: &Derivation,
    null_count: usize,
) -> Parse {
    let tokens = &sentence.graph.tokens;
    let path = path(sentence, derivation);

    let mut words = Vec::new();
    let mut origins = Vec::new();
    let mut word_of_token = vec![0; tokens.len()];
    let mut offsets = Offsets::new(text);
    for pieces in path.chunk_by(|&first, &second| are_one_null_word(tokens, first, second)) {
        let first = pieces[0];
        let last = pieces[pieces.len() - 1];
        let token = &tokens[first.token];
        let reading = first.reading.map(|index| &token.readings[index]);
        let span = token.span.start..tokens[last.token].span.end;
        let written = text.get(span.clone()).unwrap_or("");

        word_of_token[first.token] = words.len();
        words.push(Word {
            text: written.into(),
            entry: entry(token, reading, written),
            start: offsets.scalar_at(span.start),
            end: offsets.scalar_at(span.end),
            phantom: token.kind == TokenKind::Phantom,
            disjunct: String::new(),
        });
        origins.push(Origin {
            span,
            tag: reading.and_then(|reading| reading.tag),
        });
    }

    let links = derivation
        .links
        .iter()
        .map(|link| public_link(sentence, link, &word_of_token));
    let bias = bias(sentence, derivation);
    let linkage = Linkage {
        null_count,
        cost: derivation.weight.cost_less(bias),
        length: length_along(&path, derivation),
        words,
        links: links.collect(),
    };
    Parse {
        linkage,
        origins,
        bias,
    }
}

fn bias(sentence: &Sentence, derivation: &Derivation) -> Cost {
    let mut bias: Cost = 0;
    for &block in &derivation.blocks {
        bias = bias.saturating_add(sentence.reading_bias(&sentence.blocks[block]));
    }
    for link in &derivation.links {
        bias = bias.saturating_add(sentence.link_bias(link.ends.tokens, &link.label.text));
    }
    bias
}

/// How many words the links pass over, which depends on the path taken.
pub(super) fn length(sentence: &Sentence, derivation: &Derivation) -> usize {
    length_along(&path(sentence, derivation), derivation)
}

fn length_along(path: &[Stop], derivation: &Derivation) -> usize {
    let mut length = 0;
    for link in &derivation.links {
        let [from, to] = link.ends.tokens;
        let start = path.partition_point(|stop| stop.token < from);
        let end = path.partition_point(|stop| stop.token < to);
        length += end - start - 1;
    }
    length
}

/// The linked tokens in order, with the fewest null words that fill the gaps between them.
fn path(sentence: &Sentence, derivation: &Derivation) -> Vec<Stop> {
    let mut linked = Vec::with_capacity(derivation.blocks.len());
    for &index in &derivation.blocks {
        let block = &sentence.blocks[index];
        linked.push(Stop {
            token: block.token,
            reading: Some(block.reading as usize),
        });
    }
    linked.sort_unstable_by_key(|stop| stop.token);

    let mut path = Vec::new();
    let mut previous = TokenId::FIRST;
    for stop in linked {
        add_nulls(&mut path, sentence, previous, stop.token);
        path.push(stop);
        previous = stop.token;
    }
    add_nulls(&mut path, sentence, previous, sentence.graph.last());
    path
}

fn add_nulls(path: &mut Vec<Stop>, sentence: &Sentence, from: TokenId, to: TokenId) {
    for token in sentence.paths.shortest(&sentence.graph, from, to) {
        path.push(Stop {
            token,
            reading: None,
        });
    }
}

/// The null pieces of one word are shown as one, but punctuation apart from the rest.
fn are_one_null_word(tokens: &[Token], first: Stop, second: Stop) -> bool {
    if first.reading.is_some() || second.reading.is_some() {
        return false;
    }
    let first = &tokens[first.token];
    let second = &tokens[second.token];
    if first.kind == TokenKind::Wall || second.kind == TokenKind::Wall {
        return false;
    }
    let alike = (first.kind == TokenKind::Punctuation) == (second.kind == TokenKind::Punctuation);
    alike && first.span.end == second.span.start
}

/// The word as printed. A null word is in brackets.
fn entry(token: &Token, reading: Option<&Reading>, written: &str) -> String {
    if let Some(reading) = reading {
        reading.entry.clone()
    } else if written.is_empty() {
        format!("[{}]", token.text)
    } else {
        format!("[{written}]")
    }
}

fn public_link(sentence: &Sentence, link: &ForestLink, word_of_token: &[usize]) -> Link {
    let label = &link.label.text;
    Link {
        left: word_of_token[link.ends.tokens[LEFT]],
        right: word_of_token[link.ends.tokens[RIGHT]],
        label: label.clone(),
        connectors: link
            .ends
            .connectors
            .map(|used| connector_name(sentence, used, label)),
        ..Link::default()
    }
}

/// A connector that an idiom made up has no name, and goes by the label of its link.
fn connector_name(sentence: &Sentence, used: UsedConnector, label: &str) -> String {
    let Some(connector) = sentence.grammar.connector(used.id) else {
        return label.to_owned();
    };
    let mark = if used.multi { "@" } else { "" };
    format!("{mark}{connector}")
}

/// Turns byte offsets into counts of Unicode scalar values. It goes on from the last, since they mostly rise.
struct Offsets<'t> {
    text: &'t str,
    byte: usize,
    scalar: usize,
}

impl<'t> Offsets<'t> {
    fn new(text: &'t str) -> Self {
        Self {
            text,
            byte: 0,
            scalar: 0,
        }
    }

    fn scalar_at(&mut self, byte: usize) -> usize {
        if byte < self.byte {
            *self = Self::new(self.text);
        }
        if byte <= self.text.len() {
            let passed = self.byte..byte;
            self.scalar += passed.filter(|&at| self.text.is_char_boundary(at)).count();
        }
        self.byte = byte;
        self.scalar
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn offsets_count_scalar_values_in_any_order() {
        let mut offsets = Offsets::new("né 日本");
        let scalars = [1, 3, 3, 7, 10, 4, 0].map(|byte| offsets.scalar_at(byte));
        assert_eq!(scalars, [1, 2, 2, 4, 5, 3, 0]);
    }
}
