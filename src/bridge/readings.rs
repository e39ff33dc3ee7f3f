//! Puts every `read` and `insert` into one word graph, so that one parse picks the cheapest set of them.

use super::edits::{Edit, Tag};
use super::preprocess::words_in;
use super::solution::PHRASE_LABEL;
use super::spelling::listed_neighbours;
use super::wishes::{Spot, Wishes};
use crate::rules::bound::{Action, Head, Rule, RuleId, Sense, Usage};
use crate::rules::file::Case;
use crate::rules::lattice::{Lattice, Place};
use crate::rules::matcher::Match;
use linkbridge_core::cost::Cost;
use linkbridge_core::dictionary::compiled::Compiled;
use linkbridge_core::dictionary::expression::ExpressionId;
use linkbridge_core::dictionary::pattern::LazyRegex;
use linkbridge_core::text::{capitalised, is_space};
use linkbridge_core::tokenizer::{Reading, Token, TokenId, TokenKind, WordGraph};
use std::mem;
use std::ops::Range;

/// Where a token stands.
struct Position {
    /// The places that it leads from and to.
    places: Range<Place>,
    /// Whether it is a word of an added phrase that only the word before it may lead to.
    continues_phrase: bool,
    /// Whether it is a word of an added phrase that may lead only to the word after it.
    phrase_goes_on: bool,
    /// Whether it serves one edit alone, since that is pledged or names its head.
    is_reserved: bool,
}

impl Position {
    fn may_be_shared(&self) -> bool {
        !self.continues_phrase && !self.phrase_goes_on && !self.is_reserved
    }
}

/// The only ways through some places: those of a pledged edit.
struct Bottleneck {
    places: Range<Place>,
    tokens: Range<TokenId>,
}

/// What a linkage pays for taking a reading.
#[derive(Clone, Copy, Default)]
struct Charge {
    cost: Cost,
    penalty: u8,
}

/// How one edit enters the graph.
#[derive(Clone, Copy, Default)]
struct Offer {
    charge: Charge,
    is_reserved: bool,
}

pub(super) struct GraphEditor<'a> {
    text: &'a str,
    lattice: &'a Lattice,
    dictionary: &'a Compiled,
    /// The tokenizer's own, from one boundary to the other, and then the added ones.
    tokens: Vec<Token>,
    /// For each token.
    positions: Vec<Position>,
    first_added: TokenId,
    closing_boundary: TokenId,
    /// The tokens on either side of all the words: the walls, or the boundaries in a grammar without walls.
    left_end: TokenId,
    right_end: TokenId,
    edits: Vec<Edit>,
    bottlenecks: Vec<Bottleneck>,
    wishes: &'a Wishes,
}

impl<'a> GraphEditor<'a> {
    pub(super) fn new(
        text: &'a str,
        lattice: &'a Lattice,
        dictionary: &'a Compiled,
        graph: WordGraph,
        wishes: &'a Wishes,
    ) -> Self {
        let mut positions = Vec::with_capacity(graph.tokens.len());
        for token in &graph.tokens {
            positions.push(Position {
                places: lattice.place_at(token.span.start)..lattice.place_at(token.span.end),
                continues_phrase: false,
                phrase_goes_on: false,
                is_reserved: false,
            });
        }
        let last = graph.last();
        let before_last = TokenId::new(last.index() - 1);
        Self {
            text,
            lattice,
            dictionary,
            positions,
            first_added: last.next(),
            closing_boundary: last,
            left_end: wall_or(&graph, TokenId::FIRST.next(), TokenId::FIRST),
            right_end: wall_or(&graph, before_last, last),
            tokens: graph.tokens,
            edits: Vec::new(),
            bottlenecks: Vec::new(),
            wishes,
        }
    }

    /// Adds the readings of one match, if its rule is a `read` or an `insert`. Their penalty is `toll`.
    pub(super) fn apply(&mut self, id: RuleId, rule: &Rule, found: &Match, toll: usize) {
        let charge = Charge {
            cost: rule.cost,
            penalty: toll as u8,
        };
        self.add_edit(id, &rule.action, found, Some(charge));
    }

    /// Adds the readings of a pledged `read` or `insert`, and bars every other way past them.
    pub(super) fn impose(&mut self, id: RuleId, action: &Action, found: &Match) {
        let first = TokenId::new(self.tokens.len());
        self.add_edit(id, action, found, None);
        self.bottlenecks.push(Bottleneck {
            places: found.spans[0].clone().unwrap_or(0..0),
            tokens: first..TokenId::new(self.tokens.len()),
        });
    }

    /// An edit with no charge is a pledged one.
    fn add_edit(&mut self, id: RuleId, action: &Action, found: &Match, charge: Option<Charge>) {
        let Some(span) = found.spans[0].clone() else {
            return;
        };
        let (usage, places, head) = match action {
            Action::Read(usage, head) if !span.is_empty() => (usage, span, *head),
            Action::Insert(usage) => (usage, span.start..span.start, Head::Last),
            _ => return,
        };
        let words = words_in(self.text, self.lattice, found, places.clone());
        if self.would_chain_banned(&words) {
            return;
        }
        let head = self.earlier_head(head, found, &words);
        let offer = Offer {
            charge: charge.unwrap_or_default(),
            is_reserved: charge.is_none() || head.is_some(),
        };
        match usage {
            Usage::Phrases(phrases) => {
                for phrase in phrases {
                    self.add_phrase(phrase, &places, offer);
                }
            }
            Usage::Respelt { replace, case } => {
                let written = &self.text[self.lattice.bytes(places.clone())];
                let spelling = respelt(written, replace.as_deref(), *case);
                if spelling != written {
                    self.add_phrase(&[self.senses_of(&spelling)], &places, offer);
                }
            }
            Usage::Misspelt => {
                let written = &self.text[self.lattice.bytes(places.clone())];
                for spelling in listed_neighbours(written, &self.dictionary.lexicon) {
                    self.add_phrase(&[self.senses_of(&spelling)], &places, offer);
                }
            }
        }
        self.edits.push(Edit {
            rule: id,
            words,
            head,
            is_pledged: charge.is_none(),
        });
    }

    /// Whether a rule forbids one of the links that would chain these words as a phrase.
    fn would_chain_banned(&self, words: &[Range<usize>]) -> bool {
        words.windows(2).any(|pair| {
            let left = Spot::Bytes(pair[0].clone());
            let right = Spot::Bytes(pair[1].clone());
            self.wishes.bans(&left, &right, PHRASE_LABEL)
        })
    }

    /// The index of the head among `words`, unless it is the last.
    fn earlier_head(&self, head: Head, found: &Match, words: &[Range<usize>]) -> Option<usize> {
        let index = match head {
            Head::Last => return None,
            Head::First => 0,
            Head::Span => {
                let named = self.lattice.bytes(found.spans[1].clone()?);
                words.iter().rposition(|word| named.contains(&word.start))?
            }
        };
        (index + 1 < words.len()).then_some(index)
    }

    fn senses_of(&self, spelling: &str) -> Vec<Sense> {
        // The dictionary joins the words of an idiom with underscores.
        let name = spelling.replace(' ', "_");
        let mut senses = Vec::new();
        for entry in self.dictionary.lexicon.lookup(&name) {
            senses.push(Sense {
                base: entry.base.into(),
                subscript: entry.subscript.into(),
                expression: entry.expression,
            });
        }
        senses
    }

    /// Adds a chain of tokens for the edit at hand, given the senses of each word.
    ///
    /// The first word covers the whole span and bears the whole charge. The others are phantoms at the span's end.
    fn add_phrase(&mut self, phrase: &[Vec<Sense>], span: &Range<Place>, offer: Offer) {
        if phrase.iter().any(Vec::is_empty) {
            return;
        }
        let mut charge = offer.charge;
        let mut places = span.clone();
        let mut bytes = self.lattice.bytes(span.clone());
        let mut previous: Option<TokenId> = None;
        for (index, senses) in phrase.iter().enumerate() {
            let position = Position {
                places,
                continues_phrase: index > 0,
                phrase_goes_on: index + 1 < phrase.len(),
                is_reserved: offer.is_reserved,
            };
            let token = self.token_at(position, bytes.clone());
            self.add_readings(token, senses, charge);
            if let Some(previous) = previous {
                self.tokens[previous].next.push(token);
            }

            previous = Some(token);
            places = span.end..span.end;
            bytes = bytes.end..bytes.end;
            charge = Charge::default();
        }
    }

    fn add_readings(&mut self, id: TokenId, senses: &[Sense], charge: Charge) {
        let tag = Tag {
            edit: self.edits.len(),
            is_later_word: self.positions[id].continues_phrase,
        };
        let token = &mut self.tokens[id];
        let written = &self.text[token.span.clone()];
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
                cost: charge.cost,
                penalty: charge.penalty,
                tag: Some(tag.to_number()),
                ..Reading::default()
            });
        }
    }

    /// The token for these bytes: one that is there already, if it can be shared. The words of a phrase never are.
    fn token_at(&mut self, position: Position, bytes: Range<usize>) -> TokenId {
        let kind = if bytes.is_empty() {
            TokenKind::Phantom
        } else {
            TokenKind::Word
        };
        if position.may_be_shared() {
            for id in TokenId::below(self.tokens.len()) {
                let token = &self.tokens[id];
                let kind_fits = token.kind == kind || token.kind == TokenKind::Punctuation;
                if token.span == bytes && kind_fits && self.positions[id].may_be_shared() {
                    return id;
                }
            }
        }
        self.tokens
            .push(Token::new(self.text[bytes.clone()].into(), bytes, kind));
        self.positions.push(position);
        TokenId::new(self.tokens.len() - 1)
    }

    /// The tokens, with the added ones joined in and the walls that a fragment of these kinds has; and the edits.
    /// `None` if the pledged edits leave no way through.
    pub(super) fn finish(mut self, kinds: &[ExpressionId]) -> Option<(Vec<Token>, Vec<Edit>)> {
        self.join_added_tokens();
        for bottleneck in mem::take(&mut self.bottlenecks) {
            self.bar_ways_round(&bottleneck);
            self.drop_dead_ends();
        }
        if self.tokens[TokenId::FIRST].next.is_empty() {
            return None;
        }
        if !kinds.is_empty() {
            self.replace_walls(kinds);
        }
        Some((self.tokens, self.edits))
    }

    /// Lets each token lead to those that start where it ends.
    fn join_added_tokens(&mut self) {
        let end = TokenId::new(self.tokens.len());
        for before in TokenId::range(TokenId::FIRST..end) {
            let Some(place) = self.place_after(before) else {
                continue;
            };
            // The tokenizer has already joined its own tokens to each other.
            let first = if before < self.first_added {
                self.first_added
            } else {
                TokenId::FIRST
            };
            for after in TokenId::range(first..end) {
                // Phantoms may not follow each other, or they would form a circle.
                let both_phantoms = self.is_phantom(before) && self.is_phantom(after);
                if self.place_before(after) == Some(place) && !both_phantoms {
                    self.tokens[before].next.push(after);
                }
            }
        }
    }

    fn bar_ways_round(&mut self, bottleneck: &Bottleneck) {
        let Bottleneck { places, tokens } = bottleneck;
        for before in TokenId::below(self.tokens.len()) {
            if tokens.contains(&before) {
                continue;
            }
            // Where a word is inserted, nothing else may cross the place.
            let must_enter = places.is_empty() && self.place_after(before) == Some(places.start);
            let mut next = mem::take(&mut self.tokens[before].next);
            next.retain(|&after| {
                let own = &self.positions[after].places;
                let overlaps =
                    self.is_word(after) && own.start < places.end && places.start < own.end;
                tokens.contains(&after) || !(must_enter || overlaps)
            });
            self.tokens[before].next = next;
        }
    }

    /// Unlinks the tokens from which no path leads to the end any more, such as the first word of a broken idiom.
    fn drop_dead_ends(&mut self) {
        loop {
            let mut is_dead = Vec::with_capacity(self.tokens.len());
            for id in TokenId::below(self.tokens.len()) {
                is_dead.push(self.tokens[id].next.is_empty() && id != self.closing_boundary);
            }
            let mut has_dropped = false;
            for token in &mut self.tokens {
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
        let position = &self.positions[token];
        if token == self.left_end {
            Some(0)
        } else if self.is_word(token) && !position.phrase_goes_on {
            Some(position.places.end)
        } else {
            None
        }
    }

    /// The place at which any token may lead to this one.
    fn place_before(&self, token: TokenId) -> Option<Place> {
        let position = &self.positions[token];
        if token == self.right_end {
            Some(self.lattice.last())
        } else if self.is_word(token) && !position.continues_phrase {
            Some(position.places.start)
        } else {
            None
        }
    }

    fn is_word(&self, token: TokenId) -> bool {
        !matches!(
            self.tokens[token].kind,
            TokenKind::Boundary | TokenKind::Wall
        )
    }

    fn is_phantom(&self, token: TokenId) -> bool {
        self.tokens[token].kind == TokenKind::Phantom
    }

    /// Gives the fragment a left wall with these expressions, which say what the fragment may be.
    fn replace_walls(&mut self, kinds: &[ExpressionId]) {
        let mut wall = Token::new("LEFT-WALL".into(), 0..0, TokenKind::Wall);
        for &expression in kinds {
            wall.readings.push(Reading {
                expression: Some(expression),
                entry: wall.text.clone(),
                ..Reading::default()
            });
        }
        // Nothing leads to the old wall any more, so the word graph will drop it.
        wall.next = mem::take(&mut self.tokens[self.left_end].next);
        self.tokens[TokenId::FIRST].next = vec![TokenId::new(self.tokens.len())];
        self.tokens.push(wall);

        // The right wall is needed only by a final stop, so a path may go round it.
        for token in &mut self.tokens {
            if token.next.contains(&self.right_end) {
                token.next.push(self.closing_boundary);
            }
        }
    }
}

/// `token` if it is a wall, or else `boundary`.
fn wall_or(graph: &WordGraph, token: TokenId, boundary: TokenId) -> TokenId {
    if graph.tokens[token].kind == TokenKind::Wall {
        token
    } else {
        boundary
    }
}

/// The spelling that a rule makes of `written`. It is empty if the rule's replacement does not apply.
fn respelt(written: &str, replace: Option<&(LazyRegex, String)>, case: Option<Case>) -> String {
    let replaced = match replace {
        Some((regex, replacement)) => regex.replaced(written, replacement).unwrap_or_default(),
        None => written.into(),
    };
    match case {
        None => replaced,
        Some(Case::Lower) => replaced.to_lowercase(),
        Some(Case::Upper) => replaced.to_uppercase(),
        Some(Case::Title) => capitalised(&replaced.to_lowercase()),
    }
}
