//! A fragment's word graph, made from the sentence's tokens.

use super::fragment::{Fragment, Piece};
use super::sentence::{Place, is_word};
use linkbridge_core::engine::Engine;
use linkbridge_core::text::{ByteSpan, is_capitalised};
use linkbridge_core::tokenizer::{Token, TokenId};
use std::ops::Range;

/// The tokens of a word graph, before they are put in order. The first is the opening boundary.
#[derive(Default)]
pub(crate) struct FragmentGraph {
    pub tokens: Vec<Token>,
    /// For each token, the places of the fragment that it leads from and to.
    pub places: Vec<Range<Place>>,
    /// The tokens on either side of all the words: the walls, or the boundaries in a grammar without walls.
    pub left_end: TokenId,
    pub right_end: TokenId,
    pub closing_boundary: TokenId,
}

impl FragmentGraph {
    pub fn new(fragment: &Fragment, engine: &Engine) -> Self {
        let sentence = &fragment.lattice.graph.tokens;
        let first_word = sentence.iter().position(is_word).unwrap_or(1);
        let last_word = sentence.iter().rposition(is_word).unwrap_or(0);
        let mut graph = Self::default();

        let mut ends = graph.add_walls(&sentence[..first_word], 0, Vec::new());
        graph.left_end = ends[0];
        let mut place = 0;
        for pieces in fragment.pieces.chunk_by(Piece::leads_to) {
            ends = match pieces[0] {
                Piece::Written(first) => {
                    graph.add_stretch(fragment, first..first + pieces.len(), place, &ends)
                }
                Piece::StandIn(word, bytes) => {
                    graph.add_stand_in(word, bytes, place, &ends, engine)
                }
            };
            place += pieces.len();
        }
        graph.right_end = TokenId::new(graph.tokens.len());
        graph.closing_boundary = graph.add_walls(&sentence[last_word + 1..], place, ends)[0];

        if fragment.pieces.first() != Some(&Piece::Written(0)) {
            graph.lower_first_word(engine);
        }
        graph
    }

    /// Adds a token that follows each of `before`.
    pub fn add(&mut self, token: Token, places: Range<Place>, before: &[TokenId]) -> TokenId {
        let id = TokenId::new(self.tokens.len());
        self.tokens.push(token);
        self.places.push(places);
        for &before in before {
            self.tokens[before].next.push(id);
        }
        id
    }

    // The methods below take `ends`, the tokens that the paths end in so far, and return the new ones.

    fn add_walls(&mut self, walls: &[Token], place: Place, mut ends: Vec<TokenId>) -> Vec<TokenId> {
        for wall in walls {
            ends = vec![self.add(unconnected(wall), place..place, &ends)];
        }
        ends
    }

    /// Adds the lattice's tokens between two of its places, which come at `place` in the fragment.
    fn add_stretch(
        &mut self,
        fragment: &Fragment,
        stretch: Range<Place>,
        place: Place,
        ends: &[TokenId],
    ) -> Vec<TokenId> {
        let lattice = &fragment.lattice;
        let tokens = &lattice.graph.tokens;
        let is_inside = |id: TokenId| is_word(&tokens[id]) && lattice.places[id].end <= stretch.end;
        // For each of the lattice's tokens, the added ones that lead to it.
        let mut leading: Vec<Vec<TokenId>> = vec![Vec::new(); tokens.len()];
        let mut new_ends = Vec::new();
        for id in lattice.graph.ids() {
            let token = &tokens[id];
            let own = &lattice.places[id];
            let opens_stretch = own.start == stretch.start && !own.is_empty();
            if !is_inside(id) || (!opens_stretch && leading[id].is_empty()) {
                continue;
            }
            let before = if opens_stretch { ends } else { &leading[id] };
            let places = own.start - stretch.start + place..own.end - stretch.start + place;
            let added = self.add(unconnected(token), places, before);
            for &next in token.next.iter().filter(|&&next| is_inside(next)) {
                leading[next].push(added);
            }
            if own.end == stretch.end && !token.next.iter().all(|&next| is_inside(next)) {
                new_ends.push(added);
            }
        }
        new_ends
    }

    fn add_stand_in(
        &mut self,
        word: &str,
        bytes: ByteSpan,
        place: Place,
        ends: &[TokenId],
        engine: &Engine,
    ) -> Vec<TokenId> {
        let mut new_ends = Vec::new();
        for mut token in tokens_of_word(word, engine) {
            token.span = bytes.range();
            new_ends.push(self.add(token, place..place + 1, ends));
        }
        new_ends
    }

    /// A word that now comes first may have its capital only for that, as in "Tom, Please call".
    fn lower_first_word(&mut self, engine: &Engine) {
        let firsts = self.tokens[self.left_end].next.clone();
        for &first in &firsts {
            if !is_word(&self.tokens[first]) || !is_capitalised(&self.tokens[first].text) {
                continue;
            }
            for mut token in tokens_of_word(&self.tokens[first].text, engine) {
                if firsts.iter().all(|&id| self.tokens[id].text != token.text) {
                    token.span = self.tokens[first].span.clone();
                    token.next = self.tokens[first].next.clone();
                    self.add(token, self.places[first].clone(), &[self.left_end]);
                }
            }
        }
    }
}

/// The ways to read a word whole, at the start of a sentence.
fn tokens_of_word(word: &str, engine: &Engine) -> Vec<Token> {
    let mut tokens = engine
        .word_graph(word)
        .map_or(Vec::new(), |graph| graph.tokens);
    tokens.retain(|token| is_word(token) && token.span == (0..word.len()));
    for token in &mut tokens {
        token.next.clear();
    }
    tokens
}

fn unconnected(token: &Token) -> Token {
    let mut copy = Token::new(token.text.clone(), token.span.clone(), token.kind);
    copy.readings.clone_from(&token.readings);
    copy
}
