//! Lines of bounded length, with their numbers.

use super::open::Text;
use super::{Fault, Sentence};
use linkbridge_core::error::{Error, Result};
use std::io::{BufRead, Read};

/// A longer line is skipped, and gets a failed record.
pub(super) const MAX_LINE_BYTES: usize = 4 << 20;
/// A longer one still ends the reading of its file, since it may never end.
const MAX_SKIPPED_BYTES: u64 = 256 << 20;

pub(super) struct Line {
    pub text: String,
    pub number: usize,
    /// Its whole length, if it was too long to keep.
    overlong: Option<usize>,
}

impl Line {
    pub(super) fn is_blank(&self) -> bool {
        self.text.chars().all(linkbridge_core::text::is_space)
    }

    pub(super) fn refusal(&self) -> Option<Sentence> {
        self.overlong
            .map(|bytes| Sentence::faulty(&self.text, self.number, Fault::LongLine(bytes)))
    }
}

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

    pub(super) fn into_inner(self) -> Text {
        self.text
    }

    fn read(&mut self) -> std::io::Result<Option<Line>> {
        let (mut bytes, mut overlong) = (Vec::new(), None);
        self.number += 1;
        if self
            .text
            .by_ref()
            .take(MAX_LINE_BYTES as u64 + 1)
            .read_until(b'\n', &mut bytes)?
            == 0
        {
            return Ok(None);
        }
        if bytes.pop_if(|last| *last == b'\n').is_none() && bytes.len() > MAX_LINE_BYTES {
            let skipped = self
                .text
                .by_ref()
                .take(MAX_SKIPPED_BYTES)
                .skip_until(b'\n')?;
            if skipped as u64 == MAX_SKIPPED_BYTES {
                return Err(std::io::Error::other(format!(
                    "the line is longer than the limit of {} MB",
                    MAX_SKIPPED_BYTES >> 20
                )));
            }
            overlong = Some(bytes.len() + skipped);
        }
        let text = String::from_utf8(bytes)
            .unwrap_or_else(|cut| String::from_utf8_lossy(cut.as_bytes()).into_owned());
        Ok(Some(Line {
            text,
            number: self.number,
            overlong,
        }))
    }
}

impl Iterator for Lines {
    type Item = Result<Line>;

    fn next(&mut self) -> Option<Self::Item> {
        let line = if self.failed { Ok(None) } else { self.read() };
        self.failed |= line.is_err();
        line.map_err(|cause| Error::new(format!("cannot read: {cause}")).on_line(self.number))
            .transpose()
    }
}
