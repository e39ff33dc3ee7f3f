//! The two ways to count a place in a text, and the map between them.
//!
//! The parser counts bytes, and users count characters. Each has its own type, so that one is never taken for the other.

use super::characters::character_boundaries;
use std::ops::Range;

/// A stretch of a text, in bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ByteSpan {
    /// Its first byte.
    pub start: usize,
    /// The byte after its last.
    pub end: usize,
}

/// A stretch of a text, in Unicode scalar values.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct CharSpan {
    /// Its first character.
    pub start: usize,
    /// The character after its last.
    pub end: usize,
}

impl ByteSpan {
    /// From `start` up to `end`.
    #[inline]
    pub fn new(start: usize, end: usize) -> Self {
        Self { start, end }
    }

    /// The empty span at a byte.
    #[inline]
    pub fn at(byte: usize) -> Self {
        Self::new(byte, byte)
    }

    /// How many bytes it has.
    #[inline]
    pub fn len(self) -> usize {
        self.end.saturating_sub(self.start)
    }

    /// Whether it has no byte.
    #[inline]
    pub fn is_empty(self) -> bool {
        self.end <= self.start
    }

    /// Whether it has this byte.
    #[inline]
    pub fn contains(self, byte: usize) -> bool {
        self.start <= byte && byte < self.end
    }

    /// Whether the two share a byte.
    #[inline]
    pub fn overlaps(self, other: Self) -> bool {
        self.start.max(other.start) < self.end.min(other.end)
    }

    /// The shortest span that holds both.
    pub fn hull(self, other: Self) -> Self {
        Self::new(self.start.min(other.start), self.end.max(other.end))
    }

    /// What it covers of a text. That is nothing if it leaves the text, or cuts a character.
    #[inline]
    pub fn of(self, text: &str) -> &str {
        text.get(self.range()).unwrap_or("")
    }

    /// Its bytes, to index with.
    #[inline]
    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }
}

impl From<Range<usize>> for ByteSpan {
    #[inline]
    fn from(bytes: Range<usize>) -> Self {
        Self::new(bytes.start, bytes.end)
    }
}

impl CharSpan {
    /// From `start` up to `end`.
    pub fn new(start: usize, end: usize) -> Self {
        Self { start, end }
    }

    /// As the public API gives a span.
    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }
}

/// Converts the spans of one text. An offset past its end counts as its end.
pub struct OffsetMap {
    /// The byte at which each character starts, and then the length of the text.
    boundaries: Vec<usize>,
}

impl OffsetMap {
    /// The map of this text.
    pub fn new(text: &str) -> Self {
        let boundaries = character_boundaries(text);
        Self { boundaries }
    }

    /// The bytes of these characters.
    pub fn bytes(&self, span: CharSpan) -> ByteSpan {
        let byte_of = |character: usize| self.boundaries[character.min(self.character_count())];
        ByteSpan::new(byte_of(span.start), byte_of(span.end))
    }

    /// The characters in these bytes.
    pub fn characters(&self, span: ByteSpan) -> CharSpan {
        let character_at = |byte: usize| {
            let earlier = self.boundaries.partition_point(|&start| start < byte);
            earlier.min(self.character_count())
        };
        CharSpan::new(character_at(span.start), character_at(span.end))
    }

    /// How many characters the text has.
    pub fn character_count(&self) -> usize {
        self.boundaries.len() - 1
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spans_go_there_and_back_and_stop_at_the_end() {
        let map = OffsetMap::new("où ça");
        assert_eq!(map.bytes(CharSpan::new(3, 5)), ByteSpan::new(4, 7));
        assert_eq!(map.characters(ByteSpan::new(4, 7)), CharSpan::new(3, 5));
        assert_eq!(map.bytes(CharSpan::new(4, 99)), ByteSpan::new(6, 7));
        assert_eq!(map.characters(ByteSpan::new(6, 99)), CharSpan::new(4, 5));
    }
}
