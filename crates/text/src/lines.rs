//! Lines of bounded length, with their numbers.

use super::open::{Text, unreadable};
use super::sentence::{Defect, MAX_LINE_BYTES, Sentence};
use linkbridge_core::error::Result;
use linkbridge_core::text::is_space;
use std::io::{self, BufRead, Read};

/// A line that is longer even than this ends the reading of its file, since it may never end.
const MAX_SKIPPED_BYTES: u64 = 256 << 20;

pub(super) struct Line {
    /// Without its line end.
    pub text: String,
    /// Counted from 1.
    pub number: usize,
    /// Its whole length in bytes, if it was too long to keep.
    overlong: Option<usize>,
}

impl Line {
    pub(super) fn is_blank(&self) -> bool {
        self.text.chars().all(is_space)
    }

    /// The sentence that stands in for it, if it was too long to keep.
    pub(super) fn refusal(&self) -> Option<Sentence> {
        let bytes = self.overlong?;
        let defect = Defect::LongLine { bytes };
        Some(Sentence::defective(&self.text, self.number, defect))
    }
}

/// After an error it gives nothing more.
pub(super) struct Lines {
    text: Text,
    number: usize,
    failed: bool,
}

impl Lines {
    pub(super) fn new(text: Text) -> Self {
        Self {
            text,
            number: 0,
            failed: false,
        }
    }

    fn read(&mut self) -> io::Result<Option<Line>> {
        self.number += 1;
        // One byte past the limit tells a line that just fits from one that does not.
        let mut limited = self.text.by_ref().take(MAX_LINE_BYTES as u64 + 1);
        let mut bytes = Vec::new();
        if limited.read_until(b'\n', &mut bytes)? == 0 {
            return Ok(None);
        }
        let mut overlong = None;
        if bytes.ends_with(b"\n") {
            bytes.pop();
        } else if bytes.len() > MAX_LINE_BYTES {
            overlong = Some(bytes.len() + self.skip_rest_of_line()?);
        }
        let text = match String::from_utf8(bytes) {
            Ok(text) => text,
            // The limit has cut a character in two.
            Err(cut) => String::from_utf8_lossy(cut.as_bytes()).into_owned(),
        };
        Ok(Some(Line {
            text,
            number: self.number,
            overlong,
        }))
    }

    /// Returns how many bytes were skipped.
    fn skip_rest_of_line(&mut self) -> io::Result<usize> {
        let mut limited = self.text.by_ref().take(MAX_SKIPPED_BYTES);
        let skipped = limited.skip_until(b'\n')?;
        if skipped as u64 == MAX_SKIPPED_BYTES {
            let megabytes = MAX_SKIPPED_BYTES >> 20;
            let cause = format!("the line is longer than the limit of {megabytes} MB");
            return Err(io::Error::other(cause));
        }
        Ok(skipped)
    }
}

impl Iterator for Lines {
    type Item = Result<Line>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.failed {
            return None;
        }
        match self.read() {
            Ok(line) => line.map(Ok),
            Err(cause) => {
                self.failed = true;
                Some(Err(unreadable(&cause).on_line(self.number)))
            }
        }
    }
}
