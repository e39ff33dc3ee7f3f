//! The line of a file that an error points at, drawn with the place underlined.

use crate::text::printable;
use annotate_snippets::{Level, Renderer, Snippet};
use std::fmt;
use std::ops::Range;

/// Longer lines are cut around the error before they are quoted.
const QUOTED_BYTES: usize = 160;
/// So wide that the renderer never cuts a quote again.
const DRAWING_WIDTH: usize = QUOTED_BYTES * 8;

#[derive(Clone)]
pub(super) struct Quote {
    /// Counted from 1.
    pub line: usize,
    /// Safe to print.
    text: String,
    /// In bytes of `text`.
    underlined: Range<usize>,
}

impl Quote {
    /// Quotes the line of `file` where the bytes `span` start. Any span will do, even one that cuts
    /// a character or lies past the end.
    pub(super) fn of(file: &str, span: Range<usize>) -> Self {
        let start = floor_boundary(file, span.start);
        let shown = excerpt_around(file, start);

        // The underline covers at least one character, and stays within the excerpt.
        let first_character = file[start..shown.end].chars().next();
        let least_end = start + first_character.map_or(0, char::len_utf8);
        let end = floor_boundary(file, span.end.clamp(least_end, shown.end));

        // Making text printable changes its length, so each part is measured afterwards.
        let before = printable(&file[shown.start..start]);
        let marked = printable(&file[start..end]);
        let after = printable(&file[end..shown.end]);
        Self {
            line: file[..start].matches('\n').count() + 1,
            // The space is there to be underlined when the error is at the end of the line.
            text: format!("{before}{marked}{after} "),
            underlined: before.len()..before.len() + marked.len().max(1),
        }
    }
}

/// Draws the quote, with a line break before each of its rows.
impl fmt::Display for Quote {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let snippet = Snippet::source(&self.text)
            .line_start(self.line)
            .annotation(Level::Error.span(self.underlined.clone()));
        let message = Level::Error.title("").snippet(snippet);
        let renderer = Renderer::plain().term_width(DRAWING_WIDTH);
        let drawn = renderer.render(message).to_string();
        // The first row is the empty title.
        for row in drawn.lines().skip(1) {
            write!(out, "\n{}", row.trim_end())?;
        }
        Ok(())
    }
}

/// The bytes of the line that holds `at`, or of the part of it around `at` if it is long.
fn excerpt_around(file: &str, at: usize) -> Range<usize> {
    let line_start = file[..at].rfind('\n').map_or(0, |newline| newline + 1);
    let line_end = file[at..].find('\n').map_or(file.len(), |rest| at + rest);
    let earliest = at.saturating_sub(QUOTED_BYTES / 2);
    let start = floor_boundary(file, line_start.max(earliest));
    let end = floor_boundary(file, line_end.min(start + QUOTED_BYTES));
    start..end
}

/// The last place at or before `at` where `text` can be cut.
fn floor_boundary(text: &str, at: usize) -> usize {
    let mut at = at.min(text.len());
    while !text.is_char_boundary(at) {
        at -= 1;
    }
    at
}
