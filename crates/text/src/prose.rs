//! Reads running text, whose sentences pay no heed to its lines.

use super::lines::{Line, Lines};
use super::sentence::Sentence;
use super::splitter::{is_list_of_phrases, sentence_ends};
use linkbridge_core::error::Result;
use linkbridge_core::text::is_space;
use std::collections::VecDeque;

/// Text that runs on for this long without a sentence's end is let go as it is.
const MAX_PENDING_BYTES: usize = 1 << 20;
/// Up to this length the pending text is searched after each line, and beyond it only each time that it has doubled.
const BYTES_SEARCHED_EAGERLY: usize = 2000;

pub(super) struct Prose {
    lines: Lines,
    /// If so, no sentence goes on from one line to the next.
    has_paragraph_lines: bool,
    /// The sentence under way, after the rest of its first line and the line before that.
    pending: String,
    /// Where that sentence starts in `pending`, and the line and the character of the file there.
    start: usize,
    line: usize,
    character: usize,
    /// How long the sentence under way was when it was last searched for an end.
    searched: usize,
    ready: VecDeque<Result<Sentence>>,
}

impl Prose {
    pub(super) fn new(lines: Lines, has_paragraph_lines: bool) -> Self {
        Self {
            lines,
            has_paragraph_lines,
            pending: String::new(),
            start: 0,
            line: 1,
            character: 0,
            searched: 0,
            ready: VecDeque::new(),
        }
    }

    fn add_line(&mut self, line: &Line) {
        if let Some(refusal) = line.refusal() {
            self.end_paragraph();
            self.ready.push_back(Ok(refusal));
            self.line += 1;
            return;
        }
        self.pending.push_str(&line.text);
        self.pending.push('\n');
        let length = self.pending.len() - self.start;
        if line.is_blank()
            || self.has_paragraph_lines
            || length > MAX_PENDING_BYTES + line.text.len()
        {
            self.end_paragraph();
        } else if length < BYTES_SEARCHED_EAGERLY || length >= 2 * self.searched {
            self.release_ended();
        }
    }

    /// Lets go of the sentences that another follows.
    fn release_ended(&mut self) {
        for end in sentence_ends(&self.pending, self.start) {
            self.release(end);
        }
        let mut line_ends = self.pending[..self.start].rmatch_indices('\n');
        let forgotten = line_ends.nth(1).map_or(0, |(at, _)| at + 1);
        self.pending.drain(..forgotten);
        self.start -= forgotten;
        self.searched = self.pending.len() - self.start;
    }

    fn end_paragraph(&mut self) {
        self.release_ended();
        if is_list_of_phrases(&self.pending[self.start..]) {
            while let Some(length) = self.pending[self.start..].find('\n') {
                self.release(self.start + length + 1);
            }
        }
        self.release(self.pending.len());
        self.pending.clear();
        self.start = 0;
        self.searched = 0;
    }

    /// Lets go of the pending text up to `end`, as a sentence.
    fn release(&mut self, end: usize) {
        let stretch = &self.pending[self.start..end];
        let indent = &stretch[..stretch.len() - stretch.trim_start_matches(is_space).len()];
        // With a space for each line end, offsets into the sentence are still offsets into the file.
        let mut sentence = Sentence::on_line(
            &stretch.replace('\n', " "),
            self.line + indent.matches('\n').count(),
        );
        let first = self.character + indent.chars().count();
        sentence.offsets = Some(first..first + sentence.text.chars().count());
        sentence.shows_line = true;
        if !sentence.text.is_empty() {
            self.ready.push_back(Ok(sentence));
        }
        self.line += stretch.matches('\n').count();
        self.character += stretch.chars().count();
        self.start = end;
    }
}

impl Iterator for Prose {
    type Item = Result<Sentence>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.ready.is_empty() {
            match self.lines.next() {
                Some(Ok(line)) => self.add_line(&line),
                Some(Err(error)) => {
                    self.end_paragraph();
                    self.ready.push_back(Err(error));
                }
                None => {
                    self.end_paragraph();
                    break;
                }
            }
        }
        self.ready.pop_front()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sentence_knows_its_line_and_its_characters() {
        let text = "Café\n\n  It rains\nagain.\nWe stay. Fine.\n\nhome\nour shop\nhelp";
        let mut found = Vec::new();
        for sentence in Prose::new(Lines::new(Box::new(text.as_bytes())), false) {
            let sentence = sentence.unwrap();
            let offsets = sentence.offsets.unwrap();
            found.push(format!("{} {offsets:?} {}", sentence.line, sentence.text));
        }
        let expected = [
            "1 0..4 Café",
            "3 8..23 It rains again.",
            "5 24..32 We stay.",
            "5 33..38 Fine.",
            "7 40..44 home",
            "8 45..53 our shop",
            "9 54..58 help",
        ];
        assert_eq!(found, expected);
    }
}
