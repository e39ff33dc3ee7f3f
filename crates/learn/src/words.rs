//! The word graph for a learned grammar: plain tokens, a tag for each, and the entries that it offers them.

use crate::offers::{Offers, Reach, STAND_IN};
use crate::tagger::Tagger;
use linkbridge_core::dictionary::grammar::Grammar;
use linkbridge_core::failure::Failure;
use linkbridge_core::tokenizer::{MAX_SLOTS, Reading, Token, TokenId, TokenKind, WordGraph};
use std::ops::Range;

/// A pair of crossing connectors has this penalty in all, a third of it at the controller.
pub const CROSSING_PENALTY: usize = 3;

pub struct TaggedWord {
    pub bytes: Range<usize>,
    pub class: String,
}

/// The bytes of each token. Marks at either end of a word stand alone, and a run of one mark is one token.
pub fn split(text: &str) -> Vec<Range<usize>> {
    let mut tokens: Vec<Range<usize>> = Vec::new();
    for word in text.split(|c: char| linkbridge_core::text::is_space(c) || c.is_control()) {
        let (start, core) = (
            linkbridge_core::text::range_in(text, word).start,
            word.trim_matches(|c: char| !c.is_alphanumeric()),
        );
        let (core, mut previous) = (linkbridge_core::text::range_in(word, core), None);
        for (at, letter) in word.char_indices() {
            let kind = Some((!core.contains(&at)).then_some(letter));
            match tokens.last_mut().filter(|_| previous == kind) {
                Some(token) => token.end += letter.len_utf8(),
                None => tokens.push(start + at..start + at + letter.len_utf8()),
            }
            previous = kind;
        }
    }
    tokens
}

pub fn tagged(text: &str, tagger: &Tagger) -> Result<Vec<TaggedWord>, Failure> {
    let tokens = split(text);
    match tokens.len() {
        0 => return Err(Failure::empty()),
        count if count >= MAX_SLOTS => {
            return Err(Failure::too_long(count + 1, MAX_SLOTS, "tokens"));
        }
        _ => {}
    }
    let tags = tagger.tag(
        &tokens
            .iter()
            .map(|bytes| &text[bytes.clone()])
            .collect::<Vec<_>>(),
    );
    Ok(tokens
        .into_iter()
        .zip(tags)
        .map(|(bytes, class)| TaggedWord { bytes, class })
        .collect())
}

/// With `crossing`, words also get the entries that have crossing connectors, and readings are tagged with their offers.
pub fn graph(
    text: &str,
    words: &[TaggedWord],
    grammar: &Grammar,
    offers: &Offers,
    reach: Reach,
    crossing: bool,
) -> Result<WordGraph, Failure> {
    let lexicon = &grammar.dictionary.compiled().lexicon;
    let expression = |name: &str| lexicon.exact(name).map(|entry| entry.expression);
    let stand_in = expression(STAND_IN)
        .filter(|_| crossing)
        .map(|holder| grammar.expressions.connectors_in(holder)[0].0);
    let mut tokens = vec![
        Token::new(String::new(), 0..0, TokenKind::Boundary),
        Token::new("LEFT-WALL".into(), 0..0, TokenKind::Wall),
    ];
    tokens[1].readings.push(Reading {
        expression: expression("LEFT-WALL"),
        entry: "LEFT-WALL".into(),
        ..Reading::default()
    });
    for word in words {
        let mut token = Token::new(
            text[word.bytes.clone()].into(),
            word.bytes.clone(),
            TokenKind::Word,
        );
        let key = token.text.to_lowercase();
        let mark = if offers.lists(&key) { "" } else { "[?]" };
        for (index, cost) in offers.to(&key, &word.class, reach) {
            let offer = &offers.all[index];
            let penalty: usize = offer
                .crossing
                .iter()
                .map(|(_, connector)| {
                    if connector.controls {
                        1
                    } else {
                        CROSSING_PENALTY - 1
                    }
                })
                .sum();
            token
                .readings
                .extend((crossing || penalty == 0).then(|| Reading {
                    expression: expression(&offer.name),
                    entry: format!("{}{mark}.{}", token.text, offer.class.to_lowercase()),
                    cost,
                    penalty: penalty.min(u8::MAX.into()) as u8,
                    tag: crossing.then_some(index),
                    ..Reading::default()
                }));
        }
        tokens.push(token);
    }
    for token in tokens.iter_mut().filter(|_| crossing) {
        let holding: Vec<_> = token
            .readings
            .iter()
            .map(|reading| Reading {
                inner: [None, stand_in],
                ..reading.clone()
            })
            .collect();
        token.readings.extend(holding);
    }
    tokens.push(Token::new(
        String::new(),
        text.len()..text.len(),
        TokenKind::Boundary,
    ));
    (1..tokens.len()).for_each(|next| tokens[next - 1].next.push(TokenId::new(next)));
    WordGraph::new(tokens)
}
