//! Works out a table's separator, header and columns from its first rows.

use super::format::Format;
use csv::{ReaderBuilder, StringRecord};
use linkbridge_core::error::{Error, Result, suggest};
use linkbridge_core::text::{composed, is_space};
use std::cmp::Reverse;
use std::io::Read;

/// The usual names of columns and fields, the likeliest first.
pub(super) const TEXT_NAMES: [&str; 3] = ["text", "sentence", "sentences"];
pub(super) const ID_NAMES: [&str; 3] = ["id", "sent_id", "sentence_id"];
/// How far down the header may stand, under a title.
const MAX_TITLE_ROWS: usize = 20;
/// Without a header, the width is judged by the last rows of the sample, since a title is narrower.
const JUDGED_ROWS: usize = 5;

pub(super) struct Layout {
    pub delimiter: u8,
    /// How many rows precede the data.
    pub skipped: usize,
    /// How many cells a row has.
    pub width: usize,
    /// The columns of the sentence and of its id, counted from 0.
    pub text: usize,
    pub id: Option<usize>,
}

impl Layout {
    pub(super) fn guess(sample: &str, format: Format, column: Option<&str>) -> Result<Self> {
        // The likeliest comes first, and wins every tie.
        let delimiters = if format == Format::Tsv {
            b"\t,;"
        } else {
            b",;\t"
        };
        let splits = delimiters.map(|delimiter| Split::new(sample, delimiter));
        match with_header(&splits, column) {
            Some(layout) => Ok(layout),
            None => without_header(&splits, column),
        }
    }

    /// Of two possible headers the wider is better, and then the earlier.
    fn merit(&self) -> impl Ord {
        (self.width, Reverse(self.skipped))
    }
}

pub(super) fn row_reader<R: Read>(source: R, delimiter: u8, quoting: bool) -> csv::Reader<R> {
    ReaderBuilder::new()
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true)
        .quoting(quoting)
        .from_reader(source)
}

/// The first rows, as one delimiter splits them.
struct Split {
    delimiter: u8,
    rows: Vec<StringRecord>,
}

impl Split {
    fn new(sample: &str, delimiter: u8) -> Self {
        let records = row_reader(sample.as_bytes(), delimiter, true).into_records();
        Self {
            delimiter,
            rows: records.flatten().take(MAX_TITLE_ROWS).collect(),
        }
    }

    /// How many cells the rows have at least, unless there are no rows.
    fn width(&self) -> Option<usize> {
        let judged = self.rows.iter().rev().take(JUDGED_ROWS);
        judged.map(StringRecord::len).min()
    }
}

fn with_header(splits: &[Split], column: Option<&str>) -> Option<Layout> {
    let mut best: Option<Layout> = None;
    for split in splits {
        for (index, row) in split.rows.iter().enumerate() {
            let Some(text) = text_column(row, column) else {
                continue;
            };
            let layout = Layout {
                delimiter: split.delimiter,
                skipped: index + 1,
                width: row.len(),
                text,
                id: position(row, &ID_NAMES),
            };
            if best
                .as_ref()
                .is_none_or(|best| layout.merit() > best.merit())
            {
                best = Some(layout);
            }
        }
    }
    best
}

/// The column of the sentences, if this row can be the header.
fn text_column(row: &StringRecord, column: Option<&str>) -> Option<usize> {
    let Some(column) = column else {
        return position(row, &TEXT_NAMES);
    };
    let Ok(number) = column.parse::<usize>() else {
        return position(row, &[column]);
    };
    // With a column's number, a header is known by any of the usual names.
    let is_header = position(row, &TEXT_NAMES).is_some() || position(row, &ID_NAMES).is_some();
    if is_header && (1..=row.len()).contains(&number) {
        Some(number - 1)
    } else {
        None
    }
}

/// The cell that holds the first of the names that the row has, in any letter case.
fn position(row: &StringRecord, names: &[&str]) -> Option<usize> {
    for name in names {
        let name = name.to_lowercase();
        for (index, cell) in row.iter().enumerate() {
            if composed(cell.trim_matches(is_space)).to_lowercase() == name {
                return Some(index);
            }
        }
    }
    None
}

fn without_header(splits: &[Split; 3], column: Option<&str>) -> Result<Layout> {
    let mut widest = &splits[0];
    for split in splits {
        if split.width() > widest.width() {
            widest = split;
        }
    }
    let width = widest.width().unwrap_or(1);
    let mut layout = Layout {
        delimiter: splits[0].delimiter,
        skipped: 0,
        width,
        text: 0,
        id: None,
    };
    if column.is_none() && width == 1 {
        return Ok(layout);
    }
    if let Some(column) = column
        && let Ok(number) = column.parse::<usize>()
        && (1..=width).contains(&number)
    {
        layout.delimiter = widest.delimiter;
        layout.text = number - 1;
        return Ok(layout);
    }
    let likely_header = widest.rows.iter().find(|row| row.len() >= width);
    Err(missing_column(column, likely_header))
}

fn missing_column(column: Option<&str>, header: Option<&StringRecord>) -> Error {
    let cause = match column {
        Some(column) => format!("there is no column `{column}`"),
        None => "cannot tell which column holds the sentences".into(),
    };
    let advice = suggest(column.unwrap_or(""), header.into_iter().flatten());
    Error::input(cause).with_hint(format!("pass --column with a name or a number; {advice}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_header_is_found_under_a_title() {
        let sample = "Sentences\nID;Note;Text\n7;odd, this;It rains.\n";
        let layout = Layout::guess(sample, Format::Csv, None).unwrap();
        assert_eq!(layout.delimiter, b';');
        assert_eq!(layout.skipped, 2);
        assert_eq!(layout.text, 2);
        assert_eq!(layout.id, Some(0));
    }

    #[test]
    fn without_a_header_the_column_must_be_given_and_exist() {
        let sample = "7,It rains.\n8,We stay.\n";
        let layout = Layout::guess(sample, Format::Csv, Some("2")).unwrap();
        assert_eq!(layout.skipped, 0);
        assert_eq!(layout.text, 1);
        for column in [None, Some("0"), Some("3"), Some("body")] {
            assert!(Layout::guess(sample, Format::Csv, column).is_err());
        }
    }
}
