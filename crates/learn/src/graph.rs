//! The word graph for a learned grammar: one path of tokens, each with the entries that it is offered.

use crate::connector::STAND_IN;
use crate::offers::{Offer, Offers, Reach};
use crate::tokens::TaggedWord;
use linkbridge_core::dictionary::expression::ExpressionId;
use linkbridge_core::dictionary::grammar::Grammar;
use linkbridge_core::failure::Failure;
use linkbridge_core::tokenizer::{Reading, Token, TokenId, TokenKind, WordGraph};

const WALL: &str = "LEFT-WALL";
/// The penalties of a crossing link's ends. They differ, so that two ends of one kind do not add up to a link.
const CONTROLLER_PENALTY: usize = 1;
const CONTROLLED_PENALTY: usize = 2;
/// The penalty of one whole crossing link.
pub(crate) const CROSSING_PENALTY: usize = CONTROLLER_PENALTY + CONTROLLED_PENALTY;

/// Whether words are offered the entries that have crossing connectors.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Crossing {
    Forbidden,
    /// Each reading is then tagged with the index of its offer, so that those connectors can be found again.
    Allowed,
}

/// A tagged sentence, and the compiled grammar that is to parse it.
pub(crate) struct Sentence<'a> {
    pub(crate) text: &'a str,
    pub(crate) words: &'a [TaggedWord],
    pub(crate) grammar: &'a Grammar,
    pub(crate) offers: &'a Offers,
}

impl Sentence<'_> {
    pub(crate) fn graph(&self, reach: Reach, crossing: Crossing) -> Result<WordGraph, Failure> {
        let mut tokens = vec![boundary(0), self.wall()];
        for word in self.words {
            tokens.push(self.token(word, reach, crossing));
        }
        if crossing == Crossing::Allowed {
            self.let_hold_stand_ins(&mut tokens);
        }
        tokens.push(boundary(self.text.len()));
        for next in 1..tokens.len() {
            tokens[next - 1].next.push(TokenId::new(next));
        }
        WordGraph::new(tokens)
    }

    fn expression(&self, name: &str) -> Option<ExpressionId> {
        let entry = self.grammar.dictionary.compiled().lexicon.exact(name)?;
        Some(entry.expression)
    }

    fn wall(&self) -> Token {
        let mut wall = Token::new(WALL.into(), 0..0, TokenKind::Wall);
        wall.readings.push(Reading {
            expression: self.expression(WALL),
            entry: WALL.into(),
            ..Reading::default()
        });
        wall
    }

    fn token(&self, word: &TaggedWord, reach: Reach, crossing: Crossing) -> Token {
        let spelling = &self.text[word.bytes.clone()];
        let lowered = spelling.to_lowercase();
        let unknown_mark = if self.offers.lists(&lowered) {
            ""
        } else {
            "[?]"
        };
        let mut token = Token::new(spelling.into(), word.bytes.clone(), TokenKind::Word);
        for priced in self.offers.to(&lowered, &word.class, reach) {
            let offer = &self.offers.all[priced.index];
            let mut tag = None;
            if crossing == Crossing::Allowed {
                tag = Some(priced.index);
            } else if !offer.crossing.is_empty() {
                continue;
            }
            token.readings.push(Reading {
                expression: self.expression(&Offers::entry_name(priced.index)),
                entry: format!("{spelling}{unknown_mark}.{}", offer.class.to_lowercase()),
                cost: priced.cost,
                penalty: penalty(offer),
                tag,
                ..Reading::default()
            });
        }
        token
    }

    /// Gives each reading a twin that also holds a stand-in, as its nearest link on the right.
    fn let_hold_stand_ins(&self, tokens: &mut [Token]) {
        // The dictionary has an entry with just that connector, so that it gets an id.
        let Some(entry) = self.expression(STAND_IN) else {
            return;
        };
        let (holder, _) = self.grammar.expressions.connectors_in(entry)[0];
        for token in tokens {
            for mut twin in token.readings.clone() {
                twin.inner = [None, Some(holder)];
                token.readings.push(twin);
            }
        }
    }
}

fn boundary(byte: usize) -> Token {
    Token::new(String::new(), byte..byte, TokenKind::Boundary)
}

fn penalty(offer: &Offer) -> u8 {
    let mut penalty = 0;
    for connector in &offer.crossing {
        if connector.controls {
            penalty += CONTROLLER_PENALTY;
        } else {
            penalty += CONTROLLED_PENALTY;
        }
    }
    u8::try_from(penalty).unwrap_or(u8::MAX)
}
