//! Cuts a text into words: at spaces, and where a space is missing after the end of a sentence.

use super::abbreviations::{is_abbreviation, is_listed, is_opener};
use linkbridge_core::text::{is_space, range_in};

/// Stops that no space follows.
pub(super) const WIDE_STOPS: [char; 3] = ['。', '！', '？'];
const WIDE_CLOSERS: [char; 4] = ['」', '』', '）', '”'];
/// How far to either side of a stop its neighbours are looked at.
const LONGEST_WORD: usize = 40;

pub(super) struct Word<'t> {
    pub text: &'t str,
    pub space_before: &'t str,
    /// In bytes of the whole text.
    pub end: usize,
}

impl Word<'_> {
    pub fn start(&self) -> usize {
        self.end - self.text.len()
    }

    pub fn starts_line(&self) -> bool {
        self.space_before.contains('\n')
    }
}

pub(super) fn words_of(text: &str, from: usize) -> Vec<Word<'_>> {
    let mut words = Vec::new();
    let mut last_end = from;
    for run in text[from..].split(is_space).filter(|run| !run.is_empty()) {
        let bytes = range_in(text, run);
        let mut start = bytes.start;
        for end in seams(run)
            .into_iter()
            .map(|seam| bytes.start + seam)
            .chain([bytes.end])
        {
            words.push(Word {
                text: &text[start..end],
                space_before: &text[last_end..start],
                end,
            });
            start = end;
            last_end = end;
        }
    }
    words
}

/// The bytes of a run without spaces at which another word starts.
fn seams(run: &str) -> Vec<usize> {
    let is_address = run.contains(['@', '/', '\\', '_', '=']) || run.starts_with("www.");
    let mut seams = Vec::new();
    for (at, mark) in run.char_indices() {
        let after = &run[at + mark.len_utf8()..];
        if WIDE_STOPS.contains(&mark)
            && !after.starts_with(WIDE_STOPS)
            && !after.starts_with(WIDE_CLOSERS)
        {
            seams.extend((!after.is_empty()).then_some(run.len() - after.len()));
        } else if matches!(mark, '.' | '?' | '!') && !is_address && lacks_space(&run[..at], after) {
            seams.push(at + 1);
        }
    }
    seams
}

/// Whether the text on the two sides of a stop is two words of prose, and no name such as `Console.WriteLine`.
fn lacks_space(before: &str, after: &str) -> bool {
    let letters = after
        .chars()
        .take(LONGEST_WORD)
        .take_while(|c| c.is_alphabetic());
    let next: String = letters.collect();
    let is_plain =
        next.starts_with(char::is_uppercase) && next.chars().skip(1).all(char::is_lowercase);
    if !is_plain || after[next.len()..].starts_with(['(', '-']) {
        return false;
    }
    let reversed = before
        .chars()
        .rev()
        .take(LONGEST_WORD)
        .take_while(|c| c.is_alphanumeric());
    let last = &before[before.len() - reversed.map(char::len_utf8).sum::<usize>()..];
    if last.chars().count() < 2
        || is_abbreviation(last)
        || !last.ends_with(|c: char| !c.is_uppercase())
    {
        return false;
    }
    if is_opener(after) || is_listed("titles", &next) {
        return true;
    }
    last.chars().all(char::is_lowercase) && next.chars().count() > 2 && !is_listed("endings", &next)
}
