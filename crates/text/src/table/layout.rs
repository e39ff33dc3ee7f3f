//! Works out a table's separator, header and columns from its first rows.

use super::columns::{has_header, holds_ids, is_number, is_sentence, wordiest};
use super::rows::{Dialect, Rows};
use crate::format::Format;
use csv::StringRecord;
use linkbridge_core::error::{Error, Result, suggest};
use linkbridge_core::text::{composed, is_space};
use std::cmp::Reverse;

/// The usual names of columns and fields, the likeliest first.
pub(crate) const TEXT_NAMES: [&str; 3] = ["text", "sentence", "sentences"];
pub(crate) const ID_NAMES: [&str; 3] = ["id", "sent_id", "sentence_id"];
/// So the header may stand this far down, under a title.
pub(crate) const JUDGED_ROWS: usize = 20;
/// Without a header, the width is judged by the last of those, since a title is narrower.
const ROWS_FOR_WIDTH: usize = 5;

pub(crate) struct Layout {
    pub dialect: Dialect,
    /// How many rows precede the data.
    pub skipped: usize,
    /// How many cells a row has.
    pub width: usize,
    /// The columns of the sentence and of its id, counted from 0.
    pub text: usize,
    pub id: Option<usize>,
    /// What was guessed, if no name settled it.
    pub notice: Option<String>,
}

impl Layout {
    pub(super) fn guess(sample: &str, format: Format, column: Option<&str>) -> Result<Self> {
        // The likeliest comes first, and wins every tie.
        let delimiters = if format == Format::Tsv {
            b"\t,;"
        } else {
            b",;\t"
        };
        Self::of_splits(
            &delimiters.map(|delimiter| Split::new(sample, delimiter)),
            column,
        )
    }

    /// For a table whose cells are known already.
    pub fn of_rows(rows: Vec<StringRecord>, column: Option<&str>) -> Result<Self> {
        let dialect = Dialect {
            delimiter: b'\t',
            is_quoted: false,
        };
        Self::of_splits(&[Split { dialect, rows }], column)
    }

    fn of_splits(splits: &[Split], column: Option<&str>) -> Result<Self> {
        match with_header(splits, column) {
            Some(layout) => Ok(layout),
            None => without_known_names(splits, column),
        }
    }

    /// Of two possible headers the wider is better, and then the earlier.
    fn merit(&self) -> impl Ord {
        (self.width, Reverse(self.skipped))
    }
}

/// The first rows, as one delimiter splits them.
struct Split {
    dialect: Dialect,
    rows: Vec<StringRecord>,
}

impl Split {
    fn new(sample: &str, delimiter: u8) -> Self {
        let dialect = Dialect {
            delimiter,
            is_quoted: delimiter != b'\t' || is_quoted_like_a_spreadsheet(sample),
        };
        let rows = Rows::of_sample(sample, dialect).take(JUDGED_ROWS);
        Self {
            dialect,
            rows: rows.map(|row| row.cells).collect(),
        }
    }

    /// How many cells the rows have at least, unless there are no rows.
    fn width(&self) -> Option<usize> {
        let judged = self.rows.iter().rev().take(ROWS_FOR_WIDTH);
        judged.map(StringRecord::len).min()
    }
}

/// With tabs, a quotation mark is text, unless every cell that opens with one is wholly quoted.
fn is_quoted_like_a_spreadsheet(sample: &str) -> bool {
    let dialect = Dialect {
        delimiter: b'\t',
        is_quoted: true,
    };
    let mut rows: Vec<_> = Rows::of_sample(sample, dialect).collect();
    // The sample may end inside a cell.
    if !sample.ends_with('\n') && rows.len() > JUDGED_ROWS {
        rows.truncate(rows.len() - JUDGED_ROWS);
    }
    rows.iter()
        .all(|row| row.flaw.is_none() && !row.has_stray_marks)
}

fn with_header(splits: &[Split], column: Option<&str>) -> Option<Layout> {
    let mut best: Option<Layout> = None;
    for split in splits {
        for (index, row) in split.rows.iter().enumerate() {
            let Some(text) = text_column(row, column).filter(|_| !is_data(&split.rows, index))
            else {
                continue;
            };
            let layout = Layout {
                dialect: split.dialect,
                skipped: index + 1,
                width: row.len(),
                text,
                id: position(row, &ID_NAMES),
                notice: None,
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

/// Whether a row is one of data, although it has a cell such as "text".
fn is_data(rows: &[StringRecord], index: usize) -> bool {
    let row = &rows[index];
    let is_full = |other: &StringRecord| {
        other.iter().filter(|cell| !cell.is_empty()).count() >= row.len().max(2)
    };
    let signs = [
        row.iter().any(is_sentence),
        row.iter().any(is_number),
        rows[..index].iter().any(is_full),
    ];
    signs.into_iter().filter(|&sign| sign).count() > 1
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

fn without_known_names(splits: &[Split], column: Option<&str>) -> Result<Layout> {
    let mut widest = &splits[0];
    for split in splits {
        if split.width() > widest.width() {
            widest = split;
        }
    }
    let width = widest.width().unwrap_or(1);
    // A title has fewer cells, or only one that is filled.
    let is_title = |row: &&StringRecord| {
        width > 1 && (row.len() < width || row.iter().filter(|cell| !cell.is_empty()).count() < 2)
    };
    let titles = widest.rows.iter().take_while(is_title).count() % widest.rows.len().max(1);
    let rows = &widest.rows[titles..];
    let text = match column {
        None if width == 1 => Some(0),
        None => wordiest(rows, width),
        Some(column) => column
            .parse()
            .ok()
            .filter(|number| (1..=width).contains(number))
            .map(|number| number - 1),
    };
    let Some(text) = text else {
        return Err(missing_column(column, rows.first()));
    };

    let has_header = has_header(rows, text);
    let mut guesses = Vec::new();
    if column.is_none() && width > 1 {
        guesses.push(format!(
            "the sentences are taken from column {}; --column names another",
            text + 1
        ));
    }
    if has_header {
        guesses.push(format!(
            "the row with `{}` is taken for a header",
            rows[0].get(text).unwrap_or("")
        ));
    }
    let named_id = rows
        .first()
        .filter(|_| has_header)
        .and_then(|header| position(header, &ID_NAMES));
    let has_ids_first = text > 0 && holds_ids(&rows[usize::from(has_header)..], 0);
    Ok(Layout {
        dialect: widest.dialect,
        // Only above a header is a narrow row known to be a title, and not data that would be lost.
        skipped: if has_header { titles + 1 } else { 0 },
        width,
        text,
        id: named_id.or(has_ids_first.then_some(0)),
        notice: (!guesses.is_empty()).then(|| guesses.join("; ")),
    })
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
        assert_eq!(layout.dialect.delimiter, b';');
        assert_eq!(layout.skipped, 2);
        assert_eq!(layout.text, 2);
        assert_eq!(layout.id, Some(0));
    }

    #[test]
    fn without_a_header_the_column_is_the_wordiest_or_one_that_exists() {
        let sample = "7,It rains.\n8,We stay.\n";
        for column in [None, Some("2")] {
            let layout = Layout::guess(sample, Format::Csv, column).unwrap();
            assert_eq!((layout.skipped, layout.text, layout.id), (0, 1, Some(0)));
        }
        for column in [Some("0"), Some("3"), Some("body")] {
            assert!(Layout::guess(sample, Format::Csv, column).is_err());
        }
        assert!(
            Layout::guess(
                "Well, it rains here.\nYes, we stay in.\n",
                Format::Csv,
                None
            )
            .is_err()
        );
    }
}
