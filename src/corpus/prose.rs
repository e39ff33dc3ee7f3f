//! Reads running text, whose sentences pay no heed to its lines.

use super::boundaries::sentence_ends;
use super::lines::{Line, Lines};
use super::sentence::Sentence;
use linkbridge_core::error::Result;
use linkbridge_core::text::is_space;
use std::collections::VecDeque;
use std::ops::Range;

/// Text that runs on for this long without a sentence's end is let go as it is.
const MAX_PENDING_BYTES: usize = 1 << 20;

/// Where a line of the file starts in the pending text.
struct LineStart {
    byte: usize,
    number: usize,
}

pub(super) struct Prose {
    lines: Lines,
    /// The sentence under way, with spaces for its line ends, so that offsets into it are offsets into the file.
    pending: String,
    /// How many characters of the file have been released.
    released: usize,
    line_starts: VecDeque<LineStart>,
    ready: VecDeque<Result<Sentence>>,
}

impl Prose {
    pub(super) fn new(lines: Lines) -> Self {
        Self {
            lines,
            pending: String::new(),
            released: 0,
            line_starts: VecDeque::new(),
            ready: VecDeque::new(),
        }
    }

    fn add_line(&mut self, line: &Line) {
        if let Some(refusal) = line.refusal() {
            self.release_all();
            self.ready.push_back(Ok(refusal));
            return;
        }
        // Whether a word ends a sentence depends on the next, so only the last pending word is still in doubt.
        let written = self.pending.trim_end_matches(is_space);
        let last_word_start = written.trim_end_matches(|c| !is_space(c)).len();
        self.line_starts.push_back(LineStart {
            byte: self.pending.len(),
            number: line.number,
        });
        self.pending.push_str(&line.text);
        self.pending.push(' ');

        let mut ends = sentence_ends(&self.pending, last_word_start);
        let has_run_on = self.pending.len() > MAX_PENDING_BYTES + line.text.len();
        if line.is_blank() || has_run_on {
            ends.push(self.pending.len());
        }
        self.release(&ends);
    }

    fn release_all(&mut self) {
        self.release(&[self.pending.len()]);
    }

    /// Lets go of the pending text up to each of `ends`, as sentences.
    fn release(&mut self, ends: &[usize]) {
        let mut start = 0;
        for &end in ends {
            self.release_sentence(start..end);
            start = end;
        }
        self.pending.drain(..start);
        for line_start in &mut self.line_starts {
            line_start.byte = line_start.byte.saturating_sub(start);
        }
    }

    fn release_sentence(&mut self, bytes: Range<usize>) {
        let stretch = &self.pending[bytes.clone()];
        let indent = stretch.len() - stretch.trim_start_matches(is_space).len();
        let line = line_at(&mut self.line_starts, bytes.start + indent);
        let mut sentence = Sentence::on_line(stretch, line);
        let first = self.released + stretch[..indent].chars().count();
        sentence.offsets = Some(first..first + sentence.text.chars().count());
        self.released += stretch.chars().count();
        if !sentence.text.is_empty() {
            self.ready.push_back(Ok(sentence));
        }
    }
}

/// The number of the line that holds a byte of the pending text. The lines before it are forgotten.
fn line_at(line_starts: &mut VecDeque<LineStart>, byte: usize) -> usize {
    while line_starts.get(1).is_some_and(|next| next.byte <= byte) {
        line_starts.pop_front();
    }
    line_starts.front().map_or(1, |line| line.number)
}

impl Iterator for Prose {
    type Item = Result<Sentence>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.ready.is_empty() {
            match self.lines.next() {
                Some(Ok(line)) => self.add_line(&line),
                Some(Err(error)) => {
                    self.release_all();
                    self.ready.push_back(Err(error));
                }
                None => {
                    self.release_all();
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
        let text = "Café\n\n  It rains\nagain.\nWe stay. Fine.";
        let mut found = Vec::new();
        for sentence in Prose::new(Lines::new(Box::new(text.as_bytes()))) {
            let sentence = sentence.unwrap();
            let offsets = sentence.offsets.unwrap();
            found.push(format!("{} {offsets:?} {}", sentence.line, sentence.text));
        }
        let expected = [
            "1 0..4 Café",
            "3 8..23 It rains again.",
            "5 24..32 We stay.",
            "5 33..38 Fine.",
        ];
        assert_eq!(found, expected);
    }
}
