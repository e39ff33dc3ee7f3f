//! The sentences of an Excel workbook. Each sheet is a table, and each sentence has its row's number for a line.

use crate::packing::{Seekable, Zip};
use crate::sentence::Sentences;
use crate::table::{JUDGED_ROWS, Layout, Row, sentences_of_rows};
use calamine::{Data, Reader, Xlsx, XlsxError};
use csv::StringRecord;
use linkbridge_core::engine::guarded;
use linkbridge_core::error::{Error, Result};
use std::collections::BTreeMap;

/// Cells farther to the right are left out. Excel has no such column.
const MAX_COLUMNS: u32 = 16_384;
const MAX_TEXT_BYTES: usize = 256 << 20;

/// Only the cells that hold something, by row and by column, since one far cell would make a full grid enormous.
type Sheet = BTreeMap<u32, Vec<(u32, String)>>;

pub(crate) fn is_workbook(zip: &Zip) -> bool {
    zip.has("xl/workbook.xml")
}

/// A sheet that has no column of sentences is passed over, unless none has one.
pub(crate) fn sentences(
    zip: Zip,
    column: Option<&str>,
    notify: &dyn Fn(&str),
) -> Result<Sentences> {
    let file = zip.into_checked_file()?;
    let damaged = |cause: String| Error::input(format!("the workbook is damaged: {cause}"));
    let sheets = guarded(|| read_sheets(file)).map_err(|crash| damaged(crash.reason))?;
    let sheets = sheets.map_err(|cause| damaged(cause.to_string()))?;

    let mut tables = Vec::new();
    let mut refusals = Vec::new();
    for (name, sheet) in sheets.into_iter().filter(|(_, sheet)| !sheet.is_empty()) {
        let width = sheet
            .values()
            .flatten()
            .map(|(column, _)| *column as usize + 1)
            .max()
            .unwrap_or(0);
        let first_rows = sheet
            .values()
            .take(JUDGED_ROWS)
            .map(|cells| record(cells, width));
        match Layout::of_rows(first_rows.collect(), column) {
            Ok(layout) => {
                if let Some(notice) = &layout.notice {
                    notify(&format!("in the sheet `{name}`, {notice}"));
                }
                tables.push(sentences_of_rows(rows(sheet, width), layout));
            }
            Err(error) => refusals.push((name, error)),
        }
    }
    if tables.is_empty() && !refusals.is_empty() {
        return Err(refusals.remove(0).1);
    }
    for (name, error) in refusals {
        notify(&format!("the sheet `{name}` is skipped: {}", error.cause()));
    }
    let sentences = tables.into_iter().flatten();
    Ok(Sentences::new(sentences.map(|sentence| {
        sentence.map(|sentence| sentence.showing_line())
    })))
}

fn read_sheets(file: Box<dyn Seekable>) -> std::result::Result<Vec<(String, Sheet)>, XlsxError> {
    let mut workbook = Xlsx::new(file)?;
    let mut sheets = Vec::new();
    let mut bytes = 0;
    for name in workbook.sheet_names() {
        let mut cells = match workbook.worksheet_cells_reader(&name) {
            Err(XlsxError::NotAWorksheet(_)) => continue,
            outcome => outcome?,
        };
        let mut sheet = Sheet::new();
        while let Some(cell) = cells.next_cell()? {
            let (row, column) = cell.get_position();
            let text = Data::from(cell.get_value().clone()).to_string();
            // A few bytes may name a long shared string, again and again.
            bytes += text.len();
            if bytes > MAX_TEXT_BYTES {
                return Err(XlsxError::Unexpected(
                    "its text is over the limit of 256 MB",
                ));
            }
            if !text.is_empty() && column < MAX_COLUMNS {
                sheet.entry(row).or_default().push((column, text));
            }
        }
        sheets.push((name, sheet));
    }
    Ok(sheets)
}

fn rows(sheet: Sheet, width: usize) -> impl Iterator<Item = Result<Row>> + Send {
    sheet.into_iter().map(move |(row, cells)| {
        Ok(Row {
            cells: record(&cells, width),
            line: row as usize + 1,
            flaw: None,
            has_stray_marks: false,
        })
    })
}

fn record(cells: &[(u32, String)], width: usize) -> StringRecord {
    let mut full = vec![""; width];
    for (column, text) in cells {
        full[*column as usize] = text;
    }
    full.into()
}
