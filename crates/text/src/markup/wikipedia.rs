//! Reads what WikiExtractor writes: a paragraph a line, and each article between `<doc …>` and `</doc>`.

use super::html;
use super::paragraph::Paragraphs;
use crate::lines::{Line, Lines};
use crate::sentence::Sentence;
use linkbridge_core::error::Result;
use std::collections::VecDeque;

/// They are read line by line, since such files are large.
pub(crate) struct Articles {
    lines: Lines,
    /// How many characters of the file have been read.
    characters: usize,
    id: Option<String>,
    /// How many sentences of the article have been read.
    parts: usize,
    ready: VecDeque<Sentence>,
}

impl Articles {
    pub fn new(lines: Lines) -> Self {
        Self {
            lines,
            characters: 0,
            id: None,
            parts: 0,
            ready: VecDeque::new(),
        }
    }

    fn read_line(&mut self, line: &Line) {
        if let Some(refusal) = line.refusal() {
            self.ready.push_back(refusal);
        } else if let Some(attributes) = line.text.strip_prefix("<doc ") {
            let id = attributes
                .strip_prefix("id=\"")
                .and_then(|rest| rest.split('"').next());
            self.id = id.map(String::from);
            self.parts = 0;
        } else {
            self.read_paragraph(line);
        }
        self.characters += line.text.chars().count() + 1;
    }

    fn read_paragraph(&mut self, line: &Line) {
        let mut paragraphs = Paragraphs::new(&line.text);
        // Older releases mark each heading so.
        let start = if line.text.starts_with("Section::::") {
            "Section::::".len()
        } else {
            0
        };
        html::read(&mut paragraphs, start..line.text.len());
        for mut found in paragraphs.finish() {
            found.line = line.number;
            found.characters =
                self.characters + found.characters.start..self.characters + found.characters.end;
            self.parts += 1;
            self.ready.push_back(Sentence {
                id: self.id.clone(),
                part: Some(self.parts),
                ..found.into()
            });
        }
    }
}

impl Iterator for Articles {
    type Item = Result<Sentence>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.ready.is_empty() {
            match self.lines.next()? {
                Ok(line) => self.read_line(&line),
                Err(error) => return Some(Err(error)),
            }
        }
        self.ready.pop_front().map(Ok)
    }
}
