//! The tokens of the whole sentence.

use linkbridge_core::engine::Engine;
use linkbridge_core::failure::Failure;
use linkbridge_core::text::{ByteSpan, is_space};
use linkbridge_core::tokenizer::{Token, TokenKind, WordGraph};
use linkbridge_guide::Prediction;
use std::ops::Range;
use std::sync::Arc;

/// A place between pieces, counted from 0 at the start of a sentence or a fragment.
pub(crate) type Place = usize;

/// A word may be split in several ways, so several tokens may leave one place.
pub(crate) struct Lattice<'g> {
    pub text: Arc<str>,
    pub graph: WordGraph,
    /// For each token of the graph, the places that it leads from and to.
    pub places: Vec<Range<Place>>,
    /// The bytes from each place to the next, without the spaces.
    pub pieces: Vec<ByteSpan>,
    /// The bytes at which a `cut` has broken words apart, in order.
    pub cuts: Vec<usize>,
    /// Present if a guide ranks the linkages.
    pub prediction: Option<Arc<Prediction<'g>>>,
}

impl<'g> Lattice<'g> {
    /// `graph` is the tokenizer's, for this text.
    pub fn new(text: Arc<str>, graph: WordGraph, prediction: Option<Arc<Prediction<'g>>>) -> Self {
        let mut starts = Vec::with_capacity(graph.tokens.len());
        for token in &graph.tokens {
            if is_word(token) && !token.span.is_empty() {
                starts.push(token.span.start);
            }
        }
        starts.sort_unstable();
        starts.dedup();

        let mut pieces = Vec::with_capacity(starts.len());
        for (place, &start) in starts.iter().enumerate() {
            let next = starts.get(place + 1).copied().unwrap_or(text.len());
            let written = ByteSpan::new(start, next).of(&text);
            let length = written.trim_end_matches(is_space).len();
            pieces.push(ByteSpan::new(start, start + length));
        }

        let place_at = |byte: usize| starts.partition_point(|&start| start < byte);
        let mut places = Vec::with_capacity(graph.tokens.len());
        for token in &graph.tokens {
            places.push(place_at(token.span.start)..place_at(token.span.end));
        }
        Self {
            text,
            graph,
            places,
            pieces,
            cuts: Vec::new(),
            prediction,
        }
    }

    /// The same sentence as if it had a space at each of these bytes too. That makes new words, so the tokenizer and
    /// the guide must read it again.
    pub fn cut(&self, bytes: &[usize], engine: &Engine) -> Result<Self, Failure> {
        let mut cuts = [&self.cuts, bytes].concat();
        cuts.sort_unstable();
        cuts.dedup();

        let mut spaced = self.text.to_string();
        for &cut in cuts.iter().rev() {
            spaced.insert(cut, ' ');
        }
        let spaces: Vec<usize> = cuts.iter().zip(0..).map(|(cut, n)| cut + n).collect();
        let unspaced = |byte: usize| byte - spaces.partition_point(|&space| space < byte);

        let mut graph = engine.word_graph(&spaced)?;
        for token in &mut graph.tokens {
            token.span = unspaced(token.span.start)..unspaced(token.span.end);
        }
        let prediction = self.prediction.as_ref().map(|prediction| {
            let fresh = prediction.on_respaced(&spaced, unspaced);
            fresh.map_or(Arc::clone(prediction), Arc::new)
        });
        Ok(Self {
            cuts,
            ..Self::new(Arc::clone(&self.text), graph, prediction)
        })
    }

    /// Whether a cut at this byte would part two characters that nothing parts yet.
    pub fn is_inside_word(&self, byte: usize) -> bool {
        let Some((before, after)) = self.text.split_at_checked(byte) else {
            return false;
        };
        let is_written = |character: char| !is_space(character);
        before.ends_with(is_written) && after.starts_with(is_written) && !self.cuts.contains(&byte)
    }

    /// Whether a space or a cut comes before the piece at this place.
    pub fn starts_word(&self, place: Place) -> bool {
        let start = self.pieces[place].start;
        place == 0 || self.pieces[place - 1].end < start || self.cuts.contains(&start)
    }
}

/// Whether it is neither a wall nor a boundary.
pub(super) fn is_word(token: &Token) -> bool {
    !matches!(token.kind, TokenKind::Boundary | TokenKind::Wall)
}

#[cfg(test)]
impl Lattice<'_> {
    /// One whose tokens have these bytes, and no readings.
    pub fn of_spans(text: &str, spans: Vec<Range<usize>>) -> Arc<Self> {
        let mut tokens = Vec::new();
        for span in spans {
            tokens.push(Token::new(String::new(), span, TokenKind::Word));
        }
        Arc::new(Self::new(text.into(), WordGraph { tokens }, None))
    }
}
