//! Reads sentences from a field of JSON Lines, or a column of a table.

use super::lines::{Line, MAX_LINE_BYTES};
use super::open::Text;
use super::{Fault, Format, Sentence, Sentences};
use linkbridge_core::error::{Error, Result, suggest};
use serde_json::Value;
use std::io::Read;

const TEXT_NAMES: [&str; 3] = ["text", "sentence", "sentences"];
const ID_NAMES: [&str; 3] = ["id", "sent_id", "sentence_id"];
/// How far down the header may stand, under a title.
const MAX_TITLE_ROWS: usize = 20;

pub(super) fn from_json(line: &Line, field: Option<&str>) -> Sentence {
    let malformed =
        |cause: String| Sentence::faulty(&line.text, line.number, Fault::Malformed(cause));
    let record = match serde_json::from_str(line.text.trim_matches(linkbridge_core::text::is_space))
    {
        Ok(Value::String(text)) => return Sentence::new(&text, line.number),
        Ok(Value::Object(record)) => record,
        Ok(_) => return malformed("expected a JSON object or string".into()),
        Err(cause) => {
            return malformed(format!(
                "this is not JSON: {}",
                cause.to_string().replace("line 1 ", "")
            ));
        }
    };
    let id = ID_NAMES
        .iter()
        .find_map(|name| record.get(*name))
        .map(|id| id.as_str().map_or_else(|| id.to_string(), String::from));
    let text = field.map_or_else(
        || TEXT_NAMES.iter().find_map(|name| record.get(*name)),
        |field| record.get(field),
    );
    let sentence = text
        .and_then(Value::as_str)
        .map(|text| Sentence::new(text, line.number))
        .unwrap_or_else(|| {
            let (wanted, fields) = (field.unwrap_or("text"), record.keys().map(String::as_str));
            malformed(format!(
                "there is no string `{wanted}`; name the field with --column ({})",
                suggest(wanted, fields)
            ))
        });
    Sentence { id, ..sentence }
}

struct Layout {
    delimiter: u8,
    /// How many rows precede the data.
    skipped: usize,
    width: usize,
    text: usize,
    id: Option<usize>,
}

fn reader<R: Read>(source: R, delimiter: u8, quoting: bool) -> csv::Reader<R> {
    csv::ReaderBuilder::new()
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true)
        .quoting(quoting)
        .from_reader(source)
}

fn layout(sample: &str, format: Format, column: Option<&str>) -> Result<Layout> {
    let rows_by = |delimiter: u8| -> Vec<csv::StringRecord> {
        reader(sample.as_bytes(), delimiter, true)
            .into_records()
            .flatten()
            .take(MAX_TITLE_ROWS)
            .collect()
    };
    let position = |row: &csv::StringRecord, names: &[&str]| {
        names.iter().find_map(|name| {
            row.iter().position(|cell| {
                linkbridge_core::text::composed(cell.trim_matches(linkbridge_core::text::is_space))
                    .to_lowercase()
                    == name.to_lowercase()
            })
        })
    };
    let delimiters: &[u8] = if format == Format::Tsv {
        b"\t,;"
    } else {
        b",;\t"
    };
    // With a column's number, a header is known by any of the usual names.
    let (number, usual) = (
        column.and_then(|column| column.parse::<usize>().ok()),
        [&TEXT_NAMES[..], &ID_NAMES].concat(),
    );
    let names = if number.is_some() {
        &usual
    } else {
        column
            .as_ref()
            .map_or(&TEXT_NAMES[..], std::slice::from_ref)
    };
    let headed = delimiters.iter().rev().flat_map(|&delimiter| {
        let headers = rows_by(delimiter).into_iter().zip(1..);
        headers.filter_map(move |(row, skipped)| {
            Some(Layout {
                delimiter,
                skipped,
                width: row.len(),
                text: position(&row, names).and_then(|named| {
                    number.map_or(Some(named), |number| {
                        number.checked_sub(1).filter(|&text| text < row.len())
                    })
                })?,
                id: position(&row, &ID_NAMES),
            })
        })
    });
    if let Some(layout) = headed.max_by_key(|layout| (layout.width, usize::MAX - layout.skipped)) {
        return Ok(layout);
    }
    let narrowest = |delimiter: &&u8| {
        rows_by(**delimiter)
            .iter()
            .rev()
            .take(5)
            .map(|row| row.len())
            .min()
    };
    let delimiter = *delimiters
        .iter()
        .rev()
        .max_by_key(narrowest)
        .unwrap_or(&b',');
    let width = narrowest(&&delimiter).unwrap_or(1);
    match column.map(str::parse::<usize>) {
        Some(Ok(number @ 1..)) if number <= width => Ok(Layout {
            delimiter,
            skipped: 0,
            width,
            text: number - 1,
            id: None,
        }),
        None if width == 1 => Ok(Layout {
            delimiter: delimiters[0],
            skipped: 0,
            width,
            text: 0,
            id: None,
        }),
        _ => {
            let header = rows_by(delimiter)
                .into_iter()
                .find(|row| row.len() >= width)
                .unwrap_or_default();
            let cause = column.map_or(
                "cannot tell which column holds the sentences".into(),
                |column| format!("there is no column `{column}`"),
            );
            Err(Error::new(cause).with_hint(format!(
                "pass --column with a name or a number; {}",
                suggest(column.unwrap_or(""), &header)
            )))
        }
    }
}

pub(super) fn from_table(
    text: Text,
    sample: &str,
    format: Format,
    column: Option<&str>,
) -> Result<Sentences> {
    let layout = layout(sample, format, column)?;
    // With tabs, a quotation mark is text unless the cells are quoted as a spreadsheet quotes them.
    let is_quoted = |cell: &str| {
        cell.len() > 1
            && cell.ends_with('"')
            && !cell[1..cell.len() - 1].replace("\"\"", "").contains('"')
    };
    let quoting = layout.delimiter != b'\t'
        || sample
            .split(['\t', '\n'])
            .filter(|cell| cell.starts_with('"'))
            .all(is_quoted);
    let (mut rows, mut row, mut skipped) = (
        Some(reader(text.take(0), layout.delimiter, quoting)),
        csv::StringRecord::new(),
        0,
    );
    Ok(Box::new(std::iter::from_fn(move || {
        loop {
            let reader = rows.as_mut()?;
            reader.get_mut().set_limit(MAX_LINE_BYTES as u64);
            let outcome = reader.read_record(&mut row);
            let line = row
                .position()
                .map_or(1, |position| position.line() as usize);
            let cause = match outcome {
                _ if reader.get_ref().limit() == 0 => {
                    format!(
                        "the row is longer than the limit of {MAX_LINE_BYTES} bytes; is a quotation mark unclosed?"
                    )
                }
                Err(cause) => format!("cannot read: {cause}"),
                Ok(false) => return None,
                Ok(true) if skipped < layout.skipped => {
                    skipped += 1;
                    continue;
                }
                Ok(true)
                    if row
                        .iter()
                        .all(|cell| cell.chars().all(linkbridge_core::text::is_space)) =>
                {
                    continue;
                }
                Ok(true) => return Some(Ok(sentence_of(&row, line, &layout))),
            };
            rows = None;
            return Some(Err(Error::new(cause).on_line(line)));
        }
    })))
}

fn sentence_of(row: &csv::StringRecord, line: usize, layout: &Layout) -> Sentence {
    let whole = || {
        row.iter()
            .collect::<Vec<_>>()
            .join(&char::from(layout.delimiter).to_string())
    };
    let overflows = row
        .iter()
        .skip(layout.width)
        .any(|cell| !cell.trim().is_empty());
    let sentence = match row.get(layout.text) {
        _ if overflows && layout.width == 1 => Sentence::new(&whole(), line),
        Some(text) if !overflows => Sentence::new(text, line),
        _ => {
            let cause = format!(
                "the row has {} cells, not {}; a cell that holds the separator needs quotation marks",
                row.len(),
                layout.width
            );
            Sentence::faulty(&whole(), line, Fault::Malformed(cause))
        }
    };
    Sentence {
        id: layout
            .id
            .and_then(|id| row.get(id))
            .map(|id| id.trim().into()),
        ..sentence
    }
}
