//! Judges the columns of a table by what their cells hold, where no name says it.

use crate::splitter::ends_sentence;
use csv::StringRecord;
use rustc_hash::FxHashSet;

fn word_count(cell: &str) -> usize {
    cell.split_whitespace()
        .filter(|word| word.contains(char::is_alphabetic))
        .count()
}

pub(super) fn is_number(cell: &str) -> bool {
    cell.contains(|c: char| c.is_ascii_digit()) && cell.trim().parse::<f64>().is_ok()
}

pub(super) fn is_sentence(cell: &str) -> bool {
    word_count(cell) > 1 && ends_sentence(cell.trim())
}

fn cells(rows: &[StringRecord], column: usize) -> impl Iterator<Item = &str> {
    rows.iter().filter_map(move |row| row.get(column))
}

/// The column that has at least twice the words of any other, and nearly two for each row.
pub(super) fn wordiest(rows: &[StringRecord], width: usize) -> Option<usize> {
    let mut counts: Vec<(usize, usize)> = Vec::new();
    for column in 0..width {
        counts.push((cells(rows, column).map(word_count).sum(), column));
    }
    counts.sort_unstable();
    let (most, column) = counts.pop()?;
    let runner_up = counts.last().map_or(0, |(words, _)| *words);
    // Then the "separator" is a comma inside the sentences of a file that is no table at all.
    let is_one_column = width > 1
        && cells(rows, 1).all(|cell| cell.starts_with(' '))
        && !cells(rows, 0).any(is_number);
    (most >= 2 * runner_up && 2 * most >= 3 * rows.len() && !is_one_column).then_some(column)
}

/// Whether the first row names the columns: it differs in kind from the rows below it.
pub(super) fn has_header(rows: &[StringRecord], text: usize) -> bool {
    let [first, below @ ..] = rows else {
        return false;
    };
    let name = first.get(text).unwrap_or("");
    if below.is_empty() || first.iter().any(is_number) {
        return false;
    }
    let is_over_numbers = |column: usize| {
        cells(below, column).any(is_number)
            && cells(below, column).all(|cell| cell.is_empty() || is_number(cell))
    };
    if (0..first.len()).any(is_over_numbers) {
        return true;
    }
    let longer = cells(below, text)
        .filter(|cell| is_sentence(cell) || word_count(cell) > word_count(name) + 1)
        .count();
    word_count(name) <= 2 && !ends_sentence(name.trim()) && 3 * longer >= 2 * below.len()
}

/// Whether each cell of a column is one word of its own, with a digit in it.
pub(super) fn holds_ids(rows: &[StringRecord], column: usize) -> bool {
    let mut seen = FxHashSet::default();
    cells(rows, column).all(|cell| {
        cell.contains(|c: char| c.is_ascii_digit())
            && !cell.trim().contains(' ')
            && seen.insert(cell)
    })
}
