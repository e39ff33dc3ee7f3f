//! Reads sentences from a column of a table.

mod columns;
mod layout;
mod quoting;
mod rows;

pub(super) use layout::{ID_NAMES, JUDGED_ROWS, Layout, TEXT_NAMES};
pub(super) use rows::Row;

use super::format::Format;
use super::lines::Lines;
use super::open::Opened;
use super::sentence::{Sentence, Sentences};
use linkbridge_core::error::Result;
use linkbridge_core::text::is_space;
use rows::Rows;

/// The sentences of a table in plain text.
pub(super) fn sentences(
    opened: Opened,
    format: Format,
    column: Option<&str>,
    notify: &dyn Fn(&str),
) -> Result<Sentences> {
    let layout = Layout::guess(&opened.sample, format, column)?;
    if let Some(notice) = &layout.notice {
        notify(notice);
    }
    let rows = Rows::new(Lines::new(opened.text), layout.dialect);
    Ok(sentences_of_rows(rows, layout))
}

/// Whether a text with tabs can be read as a table without being told the column.
pub(super) fn has_column_of_text(sample: &str) -> bool {
    Layout::guess(sample, Format::Tsv, None).is_ok_and(|layout| layout.dialect.delimiter == b'\t')
}

pub(super) fn sentences_of_rows(
    rows: impl Iterator<Item = Result<Row>> + Send + 'static,
    layout: Layout,
) -> Sentences {
    let mut rows_read = 0;
    Sentences::new(rows.filter_map(move |row| {
        let row = match row {
            Ok(row) => row,
            Err(error) => return Some(Err(error)),
        };
        rows_read += 1;
        let is_blank = row.cells.iter().all(|cell| cell.chars().all(is_space));
        (rows_read > layout.skipped && !is_blank).then(|| Ok(sentence(&row, &layout)))
    }))
}

fn sentence(row: &Row, layout: &Layout) -> Sentence {
    let mut sentence = sentence_without_id(row, layout);
    if let Some(column) = layout.id
        && let Some(id) = row.cells.get(column)
    {
        sentence.id = Some(id.trim().into());
    }
    sentence
}

fn sentence_without_id(row: &Row, layout: &Layout) -> Sentence {
    let whole_row = || {
        let cells: Vec<&str> = row.cells.iter().collect();
        cells.join(&char::from(layout.dialect.delimiter).to_string())
    };
    if let Some(flaw) = &row.flaw {
        return Sentence::defective(&whole_row(), row.line, flaw.clone());
    }
    let width = layout.width;
    let overflows = row
        .cells
        .iter()
        .skip(width)
        .any(|cell| !cell.trim().is_empty());
    if !overflows && let Some(text) = row.cells.get(layout.text) {
        return Sentence::on_line(text, row.line);
    }
    // With one column, a separator can only be a part of the sentence.
    if overflows && width == 1 {
        return Sentence::on_line(&whole_row(), row.line);
    }
    let cause = format!(
        "the row has {} cells, not {width}; a cell that holds the separator needs quotation marks",
        row.cells.len()
    );
    Sentence::malformed(&whole_row(), row.line, cause)
}
