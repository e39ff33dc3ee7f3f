//! Joins the surviving pieces into a graph, between walls, and looks them up.

use super::graph::{Token, TokenId, TokenKind, WordGraph};
use super::lookup::readings_of;
use super::pieces::{Piece, Pieces};
use crate::dictionary::compiled::Compiled;
use crate::dictionary::lexicon::UNKNOWN_WORD;
use crate::failure::Failure;
use std::ops::Range;

/// How far back to look for an equal token. Those of one word are made together, and missing one
/// only costs a duplicate.
const RECENT_TOKENS: usize = 200;

pub(super) fn graph_of(pieces: &Pieces, dictionary: &Compiled) -> Result<WordGraph, Failure> {
    let mut builder = Builder {
        pieces,
        dictionary,
        tokens: vec![Token::new(String::new(), 0..0, TokenKind::Boundary)],
        origins: vec![None],
    };
    builder.tokens.reserve(2 * pieces.all.len());
    builder.origins.reserve(pieces.all.len() + 4);
    let end = pieces.sentence_bytes;
    let mut ends = vec![TokenId::FIRST];
    ends = builder.add_wall("LEFT-WALL", 0, ends);
    ends = builder.add_sequence(0..pieces.words, ends);
    ends = builder.add_wall("RIGHT-WALL", end, ends);
    let boundary = Token::new(String::new(), end..end, TokenKind::Boundary);
    builder.add(boundary, None, &ends);

    builder.look_up()?;
    WordGraph::new(builder.tokens)
}

/// The methods that extend the graph take `ends`, the tokens that its paths end in so far, and return
/// the new ones.
struct Builder<'p, 'd> {
    pieces: &'p Pieces<'d>,
    dictionary: &'d Compiled,
    tokens: Vec<Token>,
    /// For each token, the piece that it was first made for. Walls and boundaries have none.
    origins: Vec<Option<&'p Piece<'d>>>,
}

impl<'p, 'd> Builder<'p, 'd> {
    /// Adds a wall at the byte `at`, if the dictionary has it.
    fn add_wall(&mut self, name: &str, at: usize, ends: Vec<TokenId>) -> Vec<TokenId> {
        if !self.dictionary.lexicon.is_listed(name) {
            return ends;
        }
        let wall = Token::new(name.into(), at..at, TokenKind::Wall);
        vec![self.add(wall, None, &ends)]
    }

    /// Adds pieces that follow each other.
    fn add_sequence(&mut self, sequence: Range<usize>, mut ends: Vec<TokenId>) -> Vec<TokenId> {
        for piece in &self.pieces.all[sequence] {
            ends = self.add_piece(piece, &ends);
        }
        ends
    }

    /// Adds a piece and its alternatives, side by side.
    fn add_piece(&mut self, piece: &'p Piece<'d>, ends: &[TokenId]) -> Vec<TokenId> {
        let mut new_ends = Vec::new();
        if piece.kept || piece.alternatives.is_empty() {
            let cut = &piece.cut;
            let token = Token::new(cut.text.clone(), cut.span.clone(), cut.kind);
            new_ends.push(self.add(token, Some(piece), ends));
        }
        for alternative in &piece.alternatives {
            new_ends.extend(self.add_sequence(alternative.clone(), ends.to_vec()));
        }
        new_ends.sort_unstable();
        new_ends.dedup();
        new_ends
    }

    /// Makes the token follow each of `ends`.
    fn add(&mut self, token: Token, origin: Option<&'p Piece<'d>>, ends: &[TokenId]) -> TokenId {
        let id = match self.find_equal(&token, origin) {
            Some(known) => known,
            None => {
                self.tokens.push(token);
                self.origins.push(origin);
                TokenId::new(self.tokens.len() - 1)
            }
        };
        for &before in ends {
            self.tokens[before].next.push(id);
        }
        id
    }

    /// Different cuts often leave the same token, which then serves them all.
    fn find_equal(&self, token: &Token, origin: Option<&Piece<'d>>) -> Option<TokenId> {
        // An empty token ends where it starts, so sharing one could close a loop.
        if token.span.is_empty() {
            return None;
        }
        let oldest = self.tokens.len().saturating_sub(RECENT_TOKENS);
        for index in (oldest..self.tokens.len()).rev() {
            let known = &self.tokens[index];
            let is_equal = known.span == token.span
                && known.kind == token.kind
                && known.text == token.text
                && subscripts_of(self.origins[index]) == subscripts_of(origin);
            if is_equal {
                return Some(TokenId::new(index));
            }
        }
        None
    }

    /// Gives every token its readings.
    fn look_up(&mut self) -> Result<(), Failure> {
        for (token, &origin) in self.tokens.iter_mut().zip(&self.origins) {
            if token.kind == TokenKind::Boundary {
                continue;
            }
            let is_abandoned = origin.is_some_and(|piece| piece.abandoned);
            let key = if is_abandoned {
                UNKNOWN_WORD
            } else {
                &token.text
            };
            token.readings = readings_of(&token.text, key, subscripts_of(origin), self.dictionary)?;
        }
        Ok(())
    }
}

/// The only subscripts that a token may take, if it is restricted.
fn subscripts_of<'d>(origin: Option<&Piece<'d>>) -> &'d [String] {
    match origin {
        Some(piece) => piece.cut.subscripts,
        None => &[],
    }
}
