//! Gathers the pieces of text between markup into paragraphs, and cuts those into sentences.

use crate::sentence::Sentence;
use crate::splitter::sentence_spans;
use std::ops::Range;

/// A run of the paragraph's text, and the bytes of the source that it stands for.
struct Piece {
    bytes: Range<usize>,
    source: Range<usize>,
}

impl Piece {
    /// A piece that is not spelt as its source is, such as `&` for `&amp;`, has no places inside it.
    fn source_byte(&self, byte: usize) -> usize {
        if byte >= self.bytes.end {
            self.source.end
        } else if self.bytes.len() == self.source.len() {
            self.source.start + byte.saturating_sub(self.bytes.start)
        } else {
            self.source.start
        }
    }
}

/// A sentence and its place. A document has many, so they wait in this smaller form.
pub(super) struct Found {
    pub text: String,
    pub line: usize,
    pub characters: Range<usize>,
}

impl From<Found> for Sentence {
    fn from(found: Found) -> Self {
        Self {
            offsets: Some(found.characters),
            shows_line: true,
            ..Self::on_line(&found.text, found.line)
        }
    }
}

/// How far the source has been counted. Sentences come in its order, so no part is counted twice.
#[derive(Default)]
struct Position {
    byte: usize,
    character: usize,
    line_ends: usize,
}

pub(super) struct Paragraphs<'s> {
    pub source: &'s str,
    text: String,
    pieces: Vec<Piece>,
    position: Position,
    found: Vec<Found>,
}

impl<'s> Paragraphs<'s> {
    pub fn new(source: &'s str) -> Self {
        Self {
            source,
            text: String::new(),
            pieces: Vec::new(),
            position: Position::default(),
            found: Vec::new(),
        }
    }

    /// Adds text that stands for these bytes of the source. Its line ends are mere spaces.
    pub fn add(&mut self, text: &str, source: Range<usize>) {
        let start = self.text.len();
        self.text.push_str(&text.replace('\n', " "));
        self.pieces.push(Piece {
            bytes: start..self.text.len(),
            source,
        });
    }

    pub fn add_space(&mut self) {
        self.text.push(' ');
    }

    /// One that the writer has asked for, and that may so end a sentence.
    pub fn add_line_end(&mut self) {
        self.text.push('\n');
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn end_paragraph(&mut self) {
        for span in sentence_spans(&self.text) {
            // Marks of no width stay, since they join the parts of an emoji, or of a word in Persian.
            let words: Vec<&str> = self.text[span.clone()].split_whitespace().collect();
            let text = words.join(" ");
            let first = self
                .pieces
                .partition_point(|piece| piece.bytes.end <= span.start);
            let after_last = self
                .pieces
                .partition_point(|piece| piece.bytes.start < span.end);
            let Some([first, .., last] | [first @ last]) = self.pieces.get(first..after_last)
            else {
                continue;
            };
            let (start, end) = (first.source_byte(span.start), last.source_byte(span.end));
            self.advance_to(start);
            let (line, first_character) = (self.position.line_ends + 1, self.position.character);
            self.advance_to(end);
            self.found.push(Found {
                text,
                line,
                characters: first_character..self.position.character,
            });
        }
        self.text.clear();
        self.pieces.clear();
    }

    fn advance_to(&mut self, byte: usize) {
        let Some(passed) = self.source.get(self.position.byte..byte) else {
            return;
        };
        self.position.byte = byte;
        self.position.character += passed.chars().count();
        self.position.line_ends += passed.matches('\n').count();
    }

    pub fn finish(mut self) -> Vec<Found> {
        self.end_paragraph();
        self.found
    }
}
