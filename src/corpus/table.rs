//! Reads sentences from a column of a table.

use super::format::Format;
use super::layout::{Layout, row_reader};
use super::open::{Text, unreadable};
use super::sentence::{MAX_LINE_BYTES, Sentence};
use csv::StringRecord;
use linkbridge_core::error::{Error, Result};
use linkbridge_core::text::is_space;
use std::io::{Read, Take};

/// After an error it gives nothing more.
pub(super) struct Table {
    /// The limit is renewed for each row, so that an unclosed quotation cannot swallow the file.
    rows: csv::Reader<Take<Text>>,
    layout: Layout,
    /// The row that was read last.
    row: StringRecord,
    rows_read: usize,
    failed: bool,
}

impl Table {
    pub(super) fn new(
        text: Text,
        sample: &str,
        format: Format,
        column: Option<&str>,
    ) -> Result<Self> {
        let layout = Layout::guess(sample, format, column)?;
        let quoting = layout.delimiter != b'\t' || is_quoted_like_a_spreadsheet(sample);
        Ok(Self {
            rows: row_reader(text.take(0), layout.delimiter, quoting),
            layout,
            row: StringRecord::new(),
            rows_read: 0,
            failed: false,
        })
    }

    fn read_sentence(&mut self) -> Result<Option<Sentence>> {
        while self.read_row()? {
            self.rows_read += 1;
            let is_blank = self.row.iter().all(|cell| cell.chars().all(is_space));
            if self.rows_read > self.layout.skipped && !is_blank {
                return Ok(Some(self.sentence()));
            }
        }
        Ok(None)
    }

    /// Returns whether there was a row.
    fn read_row(&mut self) -> Result<bool> {
        self.rows.get_mut().set_limit(MAX_LINE_BYTES as u64);
        let outcome = self.rows.read_record(&mut self.row);
        if self.rows.get_ref().limit() == 0 {
            let cause = format!(
                "the row is longer than the limit of {MAX_LINE_BYTES} bytes; is a quotation mark unclosed?"
            );
            return Err(Error::input(cause).on_line(self.line()));
        }
        outcome.map_err(|cause| unreadable(&cause.into()).on_line(self.line()))
    }

    fn line(&self) -> usize {
        match self.row.position() {
            Some(position) => position.line() as usize,
            None => 1,
        }
    }

    fn sentence(&self) -> Sentence {
        let mut sentence = self.sentence_without_id();
        if let Some(column) = self.layout.id
            && let Some(id) = self.row.get(column)
        {
            sentence.id = Some(id.trim().into());
        }
        sentence
    }

    fn sentence_without_id(&self) -> Sentence {
        let width = self.layout.width;
        let mut extra_cells = self.row.iter().skip(width);
        let overflows = extra_cells.any(|cell| !cell.trim().is_empty());
        if !overflows && let Some(text) = self.row.get(self.layout.text) {
            return Sentence::on_line(text, self.line());
        }
        // With one column, a separator can only be a part of the sentence.
        if overflows && width == 1 {
            return Sentence::on_line(&self.whole_row(), self.line());
        }
        let cause = format!(
            "the row has {} cells, not {width}; a cell that holds the separator needs quotation marks",
            self.row.len()
        );
        Sentence::malformed(&self.whole_row(), self.line(), cause)
    }

    fn whole_row(&self) -> String {
        let cells: Vec<&str> = self.row.iter().collect();
        cells.join(&char::from(self.layout.delimiter).to_string())
    }
}

impl Iterator for Table {
    type Item = Result<Sentence>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.failed {
            return None;
        }
        let sentence = self.read_sentence();
        self.failed = sentence.is_err();
        sentence.transpose()
    }
}

/// With tabs, a quotation mark is text, unless every cell that opens with one is wholly quoted.
fn is_quoted_like_a_spreadsheet(sample: &str) -> bool {
    for cell in sample.split(['\t', '\n']) {
        let Some(opened) = cell.strip_prefix('"') else {
            continue;
        };
        let Some(inside) = opened.strip_suffix('"') else {
            return false;
        };
        // A spreadsheet doubles each mark inside a cell.
        if inside.replace("\"\"", "").contains('"') {
            return false;
        }
    }
    true
}
