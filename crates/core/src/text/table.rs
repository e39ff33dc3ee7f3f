//! Columns of plain text.

use crate::text::printable;
use unicode_width::UnicodeWidthStr;

/// `alignment` has an `l` or an `r` for each column.
pub fn aligned(rows: &[Vec<String>], alignment: &str) -> String {
    let rows: Vec<Vec<_>> = rows
        .iter()
        .map(|row| row.iter().map(|cell| printable(cell)).collect())
        .collect();
    let widths: Vec<usize> = (0..alignment.len())
        .map(|column| {
            rows.iter()
                .filter_map(|row| row.get(column))
                .map(|cell| cell.width())
                .max()
                .unwrap_or(0)
        })
        .collect();
    let line = |row: &Vec<std::borrow::Cow<str>>| {
        let cells = row
            .iter()
            .zip(&widths)
            .zip(alignment.bytes())
            .map(|((cell, width), side)| {
                let padding = " ".repeat(width - cell.width());
                if side == b'r' {
                    padding + cell
                } else {
                    format!("{cell}{padding}")
                }
            });
        cells.collect::<Vec<_>>().join("  ").trim_end().to_owned() + "\n"
    };
    rows.iter().map(line).collect()
}

/// A share as a percentage, to two decimals.
pub fn percent(part: usize, whole: usize) -> f64 {
    (part as f64 * 1e4 / whole.max(1) as f64).round() / 100.0
}

pub fn strings(cells: &[&str]) -> Vec<String> {
    cells.iter().map(|&cell| cell.into()).collect()
}
