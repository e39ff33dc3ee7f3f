//! Some of a sentence's pieces, in some order, to be parsed as one phrase.

use super::sentence::{Lattice, Place};
use linkbridge_core::dictionary::expression::ExpressionId;
use linkbridge_core::text::ByteSpan;
use linkbridge_guide::Prediction;
use std::hash::{Hash, Hasher};
use std::ops::Range;
use std::sync::Arc;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Piece<'g> {
    /// The lattice's piece that starts at this place.
    Written(Place),
    /// A word that is parsed in place of the span at these bytes.
    StandIn(&'g str, ByteSpan),
}

impl Piece<'_> {
    /// Whether `next` comes straight after it in the sentence.
    pub(super) fn leads_to(&self, next: &Self) -> bool {
        matches!((self, next), (Piece::Written(own), Piece::Written(next)) if own + 1 == *next)
    }
}

/// The sentence, or what a rule makes of it. Its own places are counted from 0.
#[derive(Clone)]
pub(crate) struct Fragment<'g> {
    pub lattice: Arc<Lattice<'g>>,
    pub pieces: Vec<Piece<'g>>,
    /// What may stand in for its walls. It is parsed as a sentence if there is nothing.
    pub kinds: Vec<ExpressionId>,
    /// Whether its wall is the sentence's. That of a span is dropped when the span is joined.
    pub has_true_wall: bool,
}

/// Where some places of one fragment are, in terms that hold in any other.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Location {
    /// From the piece that starts at one byte to the piece that ends at another.
    Span { start: usize, end: usize },
    /// The place after the piece that ends at one byte, and before the piece that starts at another.
    Gap {
        after: Option<usize>,
        before: Option<usize>,
    },
}

impl<'g> Fragment<'g> {
    pub fn sentence(lattice: Arc<Lattice<'g>>) -> Self {
        Self {
            pieces: (0..lattice.pieces.len()).map(Piece::Written).collect(),
            lattice,
            kinds: Vec::new(),
            has_true_wall: true,
        }
    }

    /// One of the same kind, with these pieces.
    pub fn with_pieces(&self, pieces: Vec<Piece<'g>>) -> Self {
        Self {
            lattice: Arc::clone(&self.lattice),
            pieces,
            kinds: self.kinds.clone(),
            has_true_wall: self.has_true_wall,
        }
    }

    /// The same bytes, in the pieces of a lattice that has further cuts.
    pub fn on_lattice(&self, lattice: Arc<Lattice<'g>>) -> Self {
        let mut pieces = Vec::new();
        for (place, piece) in self.pieces.iter().enumerate() {
            if let Piece::StandIn(..) = piece {
                pieces.push(*piece);
                continue;
            }
            let bytes = self.piece_bytes(place);
            for (new_place, new) in lattice.pieces.iter().enumerate() {
                if bytes.contains(new.start) {
                    pieces.push(Piece::Written(new_place));
                }
            }
        }
        Self {
            lattice,
            ..self.with_pieces(pieces)
        }
    }

    /// The text of the whole sentence, which all offsets count in.
    pub fn source(&self) -> &str {
        &self.lattice.text
    }

    pub fn prediction(&self) -> Option<&Arc<Prediction<'g>>> {
        self.lattice.prediction.as_ref()
    }

    /// The place at its end.
    pub fn last(&self) -> Place {
        self.pieces.len()
    }

    /// Whether it has all the sentence's pieces, in their order.
    pub fn is_whole(&self) -> bool {
        self.last() == self.lattice.pieces.len() && self.is_unbroken(0..self.last())
    }

    /// Whether the pieces between these places stand in the sentence just as they do here.
    pub fn is_unbroken(&self, places: Range<Place>) -> bool {
        match &self.pieces[places] {
            [Piece::StandIn(..)] => false,
            pieces => pieces.windows(2).all(|pair| pair[0].leads_to(&pair[1])),
        }
    }

    /// Its longest unbroken stretches: the place where each starts here, and its places in the lattice.
    pub fn stretches(&self) -> Vec<(Place, Range<Place>)> {
        let mut stretches = Vec::new();
        let mut place = 0;
        for pieces in self.pieces.chunk_by(Piece::leads_to) {
            if let Piece::Written(first) = pieces[0] {
                stretches.push((place, first..first + pieces.len()));
            }
            place += pieces.len();
        }
        stretches
    }

    /// Whether a space, or a break in the sentence's order, comes before the piece at this place.
    pub fn starts_word(&self, place: Place) -> bool {
        match self.pieces[place] {
            Piece::Written(own) if place > 0 && self.is_unbroken(place - 1..place + 1) => {
                self.lattice.starts_word(own)
            }
            _ => true,
        }
    }

    pub fn word_count(&self) -> usize {
        let places = 0..self.last();
        places.filter(|&place| self.starts_word(place)).count()
    }

    fn piece_bytes(&self, place: Place) -> ByteSpan {
        match self.pieces[place] {
            Piece::Written(own) => self.lattice.pieces[own],
            Piece::StandIn(_, bytes) => bytes,
        }
    }

    /// The bytes from the first piece between two places to the last. A gap lies where its next piece starts.
    pub fn bytes(&self, places: Range<Place>) -> ByteSpan {
        if !places.is_empty() {
            let first = self.piece_bytes(places.start);
            return first.hull(self.piece_bytes(places.end - 1));
        }
        if places.start < self.last() {
            return ByteSpan::at(self.piece_bytes(places.start).start);
        }
        match self.last().checked_sub(1) {
            Some(last) => ByteSpan::at(self.piece_bytes(last).end),
            None => ByteSpan::default(),
        }
    }

    /// The bytes of each word between two places. A word ends at a space, and at each of the places `breaks`.
    pub fn words(&self, places: Range<Place>, breaks: &[Place]) -> Vec<ByteSpan> {
        let mut words: Vec<ByteSpan> = Vec::new();
        for place in places {
            let bytes = self.piece_bytes(place);
            match words.last_mut() {
                Some(word) if !self.starts_word(place) && !breaks.contains(&place) => {
                    word.end = bytes.end;
                }
                _ => words.push(bytes),
            }
        }
        words
    }

    /// The pieces between two places as they would be written.
    pub fn text(&self, places: Range<Place>) -> String {
        let mut text = String::new();
        for place in places {
            if !text.is_empty() && self.starts_word(place) {
                text.push(' ');
            }
            match self.pieces[place] {
                Piece::Written(_) => text += self.piece_bytes(place).of(self.source()),
                Piece::StandIn(word, _) => text += word,
            }
        }
        text
    }

    /// The place before the piece that has this byte, or else after the piece that ends there.
    pub fn place_at(&self, byte: usize) -> Option<Place> {
        let mut places = 0..self.last();
        let holding = places.find(|&place| self.piece_bytes(place).contains(byte));
        holding.or_else(|| self.place_after(byte))
    }

    /// Whether any piece has one of these bytes.
    pub fn overlaps(&self, bytes: ByteSpan) -> bool {
        (0..self.last()).any(|place| self.piece_bytes(place).overlaps(bytes))
    }

    pub fn locate(&self, places: Range<Place>) -> Location {
        let start = (places.start < self.last()).then(|| self.piece_bytes(places.start).start);
        let end = (places.end > 0).then(|| self.piece_bytes(places.end - 1).end);
        match (start, end) {
            (Some(start), Some(end)) if !places.is_empty() => Location::Span { start, end },
            (before, after) => Location::Gap { after, before },
        }
    }

    /// The places of a location, if it is in this fragment.
    pub fn find(&self, location: Location) -> Option<Range<Place>> {
        match location {
            Location::Span { start, end } => self.places_of(ByteSpan::new(start, end)),
            Location::Gap { after, before } => {
                // If the next piece has been taken out, the one before still tells.
                let by_next = before.and_then(|byte| self.place_before(byte));
                let place = by_next.or_else(|| self.place_after(after?))?;
                Some(place..place)
            }
        }
    }

    /// The places from the piece that starts these bytes to the piece that ends them.
    pub fn places_of(&self, bytes: ByteSpan) -> Option<Range<Place>> {
        let places = self.place_before(bytes.start)?..self.place_after(bytes.end)?;
        (!places.is_empty()).then_some(places)
    }

    fn place_before(&self, byte: usize) -> Option<Place> {
        (0..self.last()).find(|&place| self.piece_bytes(place).start == byte)
    }

    fn place_after(&self, byte: usize) -> Option<Place> {
        (1..=self.last()).find(|&place| self.piece_bytes(place - 1).end == byte)
    }

    /// Fragments of one sentence that are equal in these have equal parses.
    fn key(&self) -> (&[Piece<'g>], &[ExpressionId], bool, &[usize]) {
        let cuts = &self.lattice.cuts;
        (&self.pieces, &self.kinds, self.has_true_wall, cuts)
    }
}

impl PartialEq for Fragment<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.key() == other.key()
    }
}

impl Eq for Fragment<'_> {}

impl Hash for Fragment<'_> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.key().hash(hasher);
    }
}
