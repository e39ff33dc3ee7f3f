//! Columns of plain text.

use super::characters::printable;
use unicode_width::UnicodeWidthStr;

const COLUMN_GAP: &str = "  ";

struct Column {
    /// In columns of the terminal.
    width: usize,
    aligns_right: bool,
}

/// Lays out the rows, one a line. `alignment` has an `l` or an `r` for each column.
pub fn aligned(rows: &[Vec<String>], alignment: &str) -> String {
    let mut columns = Vec::new();
    for (index, side) in alignment.bytes().enumerate() {
        columns.push(Column {
            width: widest_cell(rows, index),
            aligns_right: side == b'r',
        });
    }

    let mut table = String::new();
    for row in rows {
        table += line_of(row, &columns).trim_end();
        table.push('\n');
    }
    table
}

fn widest_cell(rows: &[Vec<String>], column: usize) -> usize {
    let cells = rows.iter().filter_map(|row| row.get(column));
    cells.map(|cell| printable(cell).width()).max().unwrap_or(0)
}

fn line_of(row: &[String], columns: &[Column]) -> String {
    let mut line = String::new();
    for (cell, column) in row.iter().zip(columns) {
        let cell = printable(cell);
        let padding = " ".repeat(column.width - cell.width());
        if column.aligns_right {
            line += &padding;
            line += &cell;
        } else {
            line += &cell;
            line += &padding;
        }
        line += COLUMN_GAP;
    }
    line
}

/// A share as a percentage, to two decimals. A share of nothing is 0.
pub fn percent(part: usize, whole: usize) -> f64 {
    let hundredths_of_percent = part as f64 * 10_000.0 / whole.max(1) as f64;
    hundredths_of_percent.round() / 100.0
}

/// A row for [`aligned`].
pub fn strings(cells: &[&str]) -> Vec<String> {
    cells.iter().map(|&cell| cell.into()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_line_up_by_the_width_on_screen() {
        let rows = [strings(&["猫", "1", "a\tb"]), strings(&["cat", "100"])];
        assert_eq!(aligned(&rows, "lrl"), "猫     1  a b\ncat  100\n");
    }
}
