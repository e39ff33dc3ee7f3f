//! Tells running prose from one sentence a line.

use super::splitter::{ends_sentence, sentence_ends};
use std::ops::RangeInclusive;

/// The widths, in characters, at which people wrap text.
const WRAP_WIDTHS: RangeInclusive<usize> = 20..=200;
const MOST_LINES: usize = 400;
/// So that one long paragraph does not outvote a file of single sentences.
const MAX_ENDS_IN_A_LINE: usize = 5;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Texture {
    Sentences,
    /// Mostly sentences, but with enough signs of prose to say so.
    Doubtful,
    Wrapped,
    /// Each line is a paragraph.
    Paragraphs,
}

#[derive(Default)]
struct Signs {
    lines: usize,
    /// Sentences that end inside a line.
    inner_ends: usize,
    /// How often a written line follows another.
    breaks: usize,
    /// For each of those that falls within a sentence, the width of the line.
    broken_widths: Vec<usize>,
    /// Those after which the sentence plainly goes on.
    continuations: usize,
    stopped_lines: usize,
}

impl Texture {
    /// The lines are trimmed.
    pub fn of(lines: &[&str]) -> Self {
        let signs = Signs::of(&lines[..lines.len().min(MOST_LINES)]);
        // A single one may be an abbreviation that was taken for an end.
        let has_paragraphs = signs.inner_ends >= 2 && signs.inner_ends * 3 >= signs.lines;
        let often_goes_on = signs.continuations > 0 && signs.continuations * 6 >= signs.breaks;
        let has_margin = signs.stopped_lines + signs.inner_ends > 0 && signs.breaks_at_a_margin();
        if often_goes_on && (has_margin || has_paragraphs) {
            Self::Wrapped
        } else if has_paragraphs {
            Self::Paragraphs
        } else if (often_goes_on && signs.stopped_lines > 0)
            || signs.inner_ends * 6 >= signs.lines.max(1)
        {
            Self::Doubtful
        } else {
            Self::Sentences
        }
    }
}

impl Signs {
    fn of(lines: &[&str]) -> Self {
        let mut signs = Self::default();
        // Text with no capitals at all does not show where it goes on, unless it has stops inside its lines.
        let has_capitals = lines
            .iter()
            .any(|line| line.starts_with(char::is_uppercase));
        let mut lower_case_starts = 0;
        for (index, line) in lines
            .iter()
            .enumerate()
            .filter(|(_, line)| !line.is_empty())
        {
            signs.lines += 1;
            signs.inner_ends += sentence_ends(line, 0).len().min(MAX_ENDS_IN_A_LINE);
            signs.stopped_lines += usize::from(ends_sentence(line));
            let Some(next) = lines.get(index + 1).filter(|next| !next.is_empty()) else {
                continue;
            };
            signs.breaks += 1;
            if !ends_sentence(line) {
                signs.broken_widths.push(line.chars().count());
                lower_case_starts += usize::from(next.starts_with(char::is_lowercase));
            }
        }
        if has_capitals || signs.inner_ends > 0 {
            signs.continuations = lower_case_starts;
        }
        signs
    }

    /// Whether most of the broken lines are about as wide as each other. A heading or an address may be any width.
    fn breaks_at_a_margin(&self) -> bool {
        let mut widths = self.broken_widths.clone();
        widths.sort_unstable();
        let Some(&usual) = widths.get(widths.len() / 2) else {
            return false;
        };
        let near = widths
            .iter()
            .filter(|width| width.abs_diff(usual) * 4 <= usual)
            .count();
        WRAP_WIDTHS.contains(&usual) && near * 3 >= widths.len() * 2
    }
}
