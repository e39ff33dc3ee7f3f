//! Gathers the lines of each row. A quotation mark that is never closed costs only its own line.

use super::quoting::Quoting;
use crate::lines::{Line, Lines};
use crate::sentence::{Defect, MAX_LINE_BYTES};
use csv::{ReaderBuilder, StringRecord};
use linkbridge_core::error::Result;
use std::collections::VecDeque;
use std::io::Cursor;

/// No row has more lines. Without a limit, each of many open marks would be followed to the end of the file.
const MAX_LINES_IN_ROW: usize = 2000;

#[derive(Clone, Copy)]
pub(crate) struct Dialect {
    pub delimiter: u8,
    /// If not, a quotation mark is text like any other.
    pub is_quoted: bool,
}

pub(crate) struct Row {
    pub cells: StringRecord,
    pub line: usize,
    pub flaw: Option<Defect>,
    /// Whether a cell went on after its closing mark.
    pub has_stray_marks: bool,
}

pub(super) struct Rows {
    lines: Lines,
    dialect: Dialect,
    /// Read in search of a closing mark, and then put back.
    ahead: VecDeque<Result<Line>>,
}

impl Rows {
    pub fn new(lines: Lines, dialect: Dialect) -> Self {
        Self {
            lines,
            dialect,
            ahead: VecDeque::new(),
        }
    }

    pub fn of_sample(sample: &str, dialect: Dialect) -> impl Iterator<Item = Row> {
        Self::new(
            Lines::new(Box::new(Cursor::new(sample.to_owned()))),
            dialect,
        )
        .flatten()
    }

    fn row_from(&mut self, first: Line) -> Row {
        let literal = |flaw| Row {
            cells: first
                .text
                .split(char::from(self.dialect.delimiter))
                .collect(),
            line: first.number,
            flaw,
            has_stray_marks: false,
        };
        if let Some(refusal) = first.refusal() {
            return literal(refusal.defect);
        }
        if !self.dialect.is_quoted {
            return literal(None);
        }
        let mut quoting = Quoting::new(self.dialect.delimiter);
        quoting.read_line(&first.text);
        let unclosed = literal(Some(Defect::Malformed(
            "a quotation mark opens a cell and is never closed; inside a quoted cell, write each mark twice".into(),
        )));
        // As in `"Stop," he said`, the marks are then part of the text, and must not be dropped from it.
        if quoting.has_stray_mark && !quoting.is_open() {
            return self.row_with_stray_marks(&first);
        }
        let Some(later) = self.later_lines(&first, quoting) else {
            return unclosed;
        };
        let mut text = first.text;
        for line in self.ahead.drain(..later).flatten() {
            text = text + "\n" + &line.text;
        }
        Row {
            cells: self.cells(&text),
            line: first.number,
            flaw: None,
            has_stray_marks: false,
        }
    }

    /// The cells as the marks part them, but each one that goes on after its closing mark just as it is written.
    fn row_with_stray_marks(&self, line: &Line) -> Row {
        let delimiter = char::from(self.dialect.delimiter);
        let mut cells = StringRecord::new();
        let mut written = String::new();
        let mut quoting = Quoting::new(self.dialect.delimiter);
        for piece in line.text.split(delimiter) {
            written.push_str(piece);
            quoting.read_line(piece);
            if quoting.is_open() {
                written.push(delimiter);
                continue;
            }
            if quoting.has_stray_mark {
                cells.push_field(&written);
            } else {
                cells.push_field(self.cells(&written).get(0).unwrap_or(""));
            }
            written.clear();
            quoting = Quoting::new(self.dialect.delimiter);
        }
        Row {
            cells,
            line: line.number,
            flaw: None,
            has_stray_marks: true,
        }
    }

    /// How many more lines the row has. They are left in `ahead`. `None` if its open mark is never properly closed.
    fn later_lines(&mut self, first: &Line, mut quoting: Quoting) -> Option<usize> {
        let mut count = 0;
        let mut bytes = first.text.len();
        while quoting.is_open() {
            if count == self.ahead.len() {
                self.ahead.push_back(self.lines.next()?);
            }
            let line = self.ahead[count].as_ref().ok()?;
            quoting.read_line(&line.text);
            count += 1;
            bytes += line.text.len() + 1;
            let is_next_row = self
                .number_of(first)
                .is_some_and(|own| self.number_of(line) == own.checked_add(1));
            if quoting.has_stray_mark
                || is_next_row
                || bytes > MAX_LINE_BYTES
                || count == MAX_LINES_IN_ROW
            {
                return None;
            }
        }
        Some(count)
    }

    /// The number that a line starts with, if that is a whole cell.
    fn number_of(&self, line: &Line) -> Option<u64> {
        let (first_cell, _) = line.text.split_once(char::from(self.dialect.delimiter))?;
        first_cell.parse().ok()
    }

    fn cells(&self, row: &str) -> StringRecord {
        if !row.contains('"') {
            return row.split(char::from(self.dialect.delimiter)).collect();
        }
        let mut builder = ReaderBuilder::new();
        builder.delimiter(self.dialect.delimiter).has_headers(false);
        builder
            .from_reader(row.as_bytes())
            .into_records()
            .flatten()
            .next()
            .unwrap_or_default()
    }
}

impl Iterator for Rows {
    type Item = Result<Row>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            match self.ahead.pop_front().or_else(|| self.lines.next())? {
                Ok(line) if line.text.is_empty() => {}
                Ok(line) => return Some(Ok(self.row_from(line))),
                Err(error) => return Some(Err(error)),
            }
        }
    }
}
