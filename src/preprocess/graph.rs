//! Puts a fragment's rule readings into its word graph, so that one parse picks the cheapest set of them.

use super::readings::RuleReading;
use crate::lattice::{Fragment, FragmentGraph, Place};
use crate::rules::bound::{BoundRules, Sense};
use linkbridge_core::dictionary::expression::ExpressionId;
use linkbridge_core::engine::Engine;
use linkbridge_core::text::{ByteSpan, is_space};
use linkbridge_core::tokenizer::{Reading, Token, TokenId, TokenKind, WordGraph};
use std::mem;
use std::ops::Range;

/// What leads back from a reading of the core's to its [`RuleReading`]. The core parser carries it as one number.
#[derive(Clone, Copy)]
pub(crate) struct ReadingTag {
    /// An index into the fragment's rule readings.
    pub index: usize,
    /// An index into that reading's phrases.
    pub phrase: usize,
    /// Whether it is a word after the first, of one that supplies several.
    pub is_later_word: bool,
}

impl ReadingTag {
    const MOST_PHRASES: usize = 1 << 16;

    fn to_number(self) -> usize {
        (self.index * Self::MOST_PHRASES + self.phrase) * 2 + usize::from(self.is_later_word)
    }

    pub fn from_number(number: usize) -> Self {
        Self {
            index: number / 2 / Self::MOST_PHRASES,
            phrase: number / 2 % Self::MOST_PHRASES,
            is_later_word: number % 2 == 1,
        }
    }
}

/// The word graph of a fragment with these readings. `None` if the forced ones leave no way through, or it is too large.
///
/// With `least_penalty`, each reading has its rule's edit count, or at least that, as its penalty in the core parser.
pub(crate) fn word_graph(
    fragment: &Fragment,
    readings: &[RuleReading],
    least_penalty: Option<usize>,
    engine: &Engine,
    rules: &BoundRules,
) -> Option<WordGraph> {
    let graph = FragmentGraph::new(fragment, engine);
    let mut editor = GraphEditor {
        fragment,
        roles: vec![TokenRole::default(); graph.tokens.len()],
        first_added: TokenId::new(graph.tokens.len()),
        graph,
    };
    let mut forced = Vec::new();
    for (index, reading) in readings.iter().enumerate() {
        let rule = &rules.rules[reading.rule];
        let mut model = Reading::default();
        if !reading.is_forced {
            model.cost = rule.cost;
            model.penalty = least_penalty.map_or(0, |least| rule.edit_count().max(least) as u8);
        }
        let first = editor.end();
        for phrase in 0..reading.phrases.len().min(ReadingTag::MOST_PHRASES) {
            editor.add_phrase(index, phrase, reading, &model);
        }
        if reading.is_forced {
            forced.push((reading.places.clone(), first..editor.end()));
        }
    }

    editor.join_added_tokens();
    for (places, tokens) in forced {
        editor.bar_ways_round(places, tokens);
    }
    editor.drop_dead_ends();
    if editor.graph.tokens[TokenId::FIRST].next.is_empty() {
        return None;
    }
    if !fragment.kinds.is_empty() {
        editor.replace_walls(&fragment.kinds);
    }
    WordGraph::new(editor.graph.tokens).ok()
}

#[derive(Clone, Copy, Default, PartialEq)]
struct TokenRole {
    /// Whether it is a word of an added phrase that only the word before it may lead to.
    continues_phrase: bool,
    /// Whether it is a word of an added phrase that may lead only to the word after it.
    phrase_goes_on: bool,
    /// Whether it serves one rule reading alone, since that is forced or names its head.
    is_reserved: bool,
}

struct GraphEditor<'a> {
    fragment: &'a Fragment<'a>,
    graph: FragmentGraph,
    /// For each token. One with the default role may be shared.
    roles: Vec<TokenRole>,
    first_added: TokenId,
}

impl GraphEditor<'_> {
    /// The id after the last token's.
    fn end(&self) -> TokenId {
        TokenId::new(self.graph.tokens.len())
    }

    /// Adds a chain of tokens for one of a reading's phrases. `model` has the cost and the penalty.
    ///
    /// The first word covers the whole span and bears the whole cost. The others are phantoms at the span's end.
    fn add_phrase(
        &mut self,
        index: usize,
        phrase_index: usize,
        own: &RuleReading,
        model: &Reading,
    ) {
        let phrase = &own.phrases[phrase_index];
        if phrase.iter().any(Vec::is_empty) {
            return;
        }
        let mut model = model.clone();
        let mut places = own.places.clone();
        let mut bytes = self.fragment.bytes(places.clone());
        let mut previous: Option<TokenId> = None;
        for (position, senses) in phrase.iter().enumerate() {
            let is_later_word = position > 0;
            let role = TokenRole {
                continues_phrase: is_later_word,
                phrase_goes_on: position + 1 < phrase.len(),
                is_reserved: own.is_forced || own.head.is_some(),
            };
            let token = self.token_at(places.clone(), bytes, role);
            model.tag = Some(
                ReadingTag {
                    index,
                    phrase: phrase_index,
                    is_later_word,
                }
                .to_number(),
            );
            self.add_senses(token, senses, &model);
            if let Some(previous) = previous {
                self.graph.tokens[previous].next.push(token);
            }

            previous = Some(token);
            places.start = places.end;
            bytes.start = bytes.end;
            model = Reading::default();
        }
    }

    fn add_senses(&mut self, id: TokenId, senses: &[Sense], model: &Reading) {
        let token = &mut self.graph.tokens[id];
        let written = ByteSpan::from(token.span.clone()).of(self.fragment.source());
        let last_word = written.rsplit(is_space).next().unwrap_or(written);
        for sense in senses {
            // A phantom is printed as the rule spells it, and any other word as the sentence does.
            let base = if written.is_empty() {
                &sense.base
            } else {
                last_word
            };
            token.readings.push(Reading {
                expression: Some(sense.expression),
                entry: [base, &sense.subscript].concat(),
                ..*model
            });
        }
    }

    /// The token for these places: one that is there already, if it can be shared.
    fn token_at(&mut self, places: Range<Place>, bytes: ByteSpan, role: TokenRole) -> TokenId {
        let kind = if bytes.is_empty() {
            TokenKind::Phantom
        } else {
            TokenKind::Word
        };
        if role == TokenRole::default() {
            for (id, token) in TokenId::all().zip(&self.graph.tokens) {
                let kind_fits = token.kind == kind || token.kind == TokenKind::Punctuation;
                if self.graph.places[id] == places && kind_fits && self.roles[id] == role {
                    return id;
                }
            }
        }
        self.roles.push(role);
        let text = bytes.of(self.fragment.source()).into();
        self.graph
            .add(Token::new(text, bytes.range(), kind), places, &[])
    }

    /// Lets each token lead to those that start where it ends.
    fn join_added_tokens(&mut self) {
        for before in TokenId::range(TokenId::FIRST..self.end()) {
            let Some(place) = self.place_after(before) else {
                continue;
            };
            // The tokenizer's own are joined to each other already.
            let first = if before < self.first_added {
                self.first_added
            } else {
                TokenId::FIRST
            };
            for after in TokenId::range(first..self.end()) {
                // Phantoms may not follow each other, or they would form a circle.
                let both_phantoms = self.is_phantom(before) && self.is_phantom(after);
                if self.place_before(after) == Some(place) && !both_phantoms {
                    self.graph.tokens[before].next.push(after);
                }
            }
        }
    }

    /// Leaves these tokens as the only way through these places.
    fn bar_ways_round(&mut self, places: Range<Place>, tokens: Range<TokenId>) {
        for before in TokenId::range(TokenId::FIRST..self.end()) {
            if tokens.contains(&before) {
                continue;
            }
            // Where a word is inserted, nothing else may cross the place.
            let must_enter = places.is_empty() && self.place_after(before) == Some(places.start);
            let mut next = mem::take(&mut self.graph.tokens[before].next);
            next.retain(|&after| {
                let own = &self.graph.places[after];
                let overlaps = own.start < places.end && places.start < own.end;
                tokens.contains(&after) || !(must_enter || overlaps)
            });
            self.graph.tokens[before].next = next;
        }
    }

    /// Unlinks the tokens from which no path leads to the end, such as a piece whose word is cut short.
    fn drop_dead_ends(&mut self) {
        let FragmentGraph {
            tokens,
            closing_boundary,
            ..
        } = &mut self.graph;
        loop {
            let mut is_dead = Vec::with_capacity(tokens.len());
            for (id, token) in TokenId::all().zip(tokens.iter()) {
                is_dead.push(token.next.is_empty() && id != *closing_boundary);
            }
            let mut has_dropped = false;
            for token in tokens.iter_mut() {
                let count = token.next.len();
                token.next.retain(|&next| !is_dead[next]);
                has_dropped |= token.next.len() < count;
            }
            if !has_dropped {
                return;
            }
        }
    }

    /// The place at which any token may follow this one.
    fn place_after(&self, token: TokenId) -> Option<Place> {
        let is_free = self.is_word(token) && !self.roles[token].phrase_goes_on;
        (is_free || token == self.graph.left_end).then_some(self.graph.places[token].end)
    }

    /// The place at which any token may lead to this one.
    fn place_before(&self, token: TokenId) -> Option<Place> {
        let is_free = self.is_word(token) && !self.roles[token].continues_phrase;
        (is_free || token == self.graph.right_end).then_some(self.graph.places[token].start)
    }

    fn is_word(&self, token: TokenId) -> bool {
        let kind = self.graph.tokens[token].kind;
        !matches!(kind, TokenKind::Boundary | TokenKind::Wall)
    }

    fn is_phantom(&self, token: TokenId) -> bool {
        self.graph.tokens[token].kind == TokenKind::Phantom
    }

    /// Gives the fragment a left wall with these expressions, which say what the fragment may be.
    fn replace_walls(&mut self, kinds: &[ExpressionId]) {
        let graph = &mut self.graph;
        let mut wall = Token::new("LEFT-WALL".into(), 0..0, TokenKind::Wall);
        for &expression in kinds {
            wall.readings.push(Reading {
                expression: Some(expression),
                entry: wall.text.clone(),
                ..Reading::default()
            });
        }
        // Nothing leads to the old wall any more, so the word graph will drop it.
        wall.next = mem::take(&mut graph.tokens[graph.left_end].next);
        graph.tokens[TokenId::FIRST].next.clear();
        graph.add(wall, 0..0, &[TokenId::FIRST]);

        // The right wall is needed only by a final stop, so a path may go round it.
        for token in &mut graph.tokens {
            if token.next.contains(&graph.right_end) {
                token.next.push(graph.closing_boundary);
            }
        }
    }
}
