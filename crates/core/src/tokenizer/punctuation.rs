//! Cuts punctuation and units from the left, the right and the middle of a word.
//!
//! Each of the three works on the whole word. What they leave is examined again as a new piece, which
//! is how `(cat),` loses both ends.

use super::cut::{Cut, Split};
use crate::dictionary::affix::{Affix, AffixClass};
use crate::dictionary::compiled::Compiled;
use std::cmp::Reverse;
use std::ops::Range;

/// A word that sheds this many pieces at one end is left whole.
const TOO_MANY: usize = 9;
/// A mark in the middle needs a character on each side.
const MIN_CHARACTERS_AROUND_MIDDLE: usize = 3;

/// Whether a word is to be examined any further.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Examination {
    GoOn,
    /// It is itself one opening mark.
    LoneMark,
    /// It sheds too many pieces.
    TooManyMarks,
}

/// Adds every way to take punctuation off the word.
pub(super) fn add_splits<'d>(
    word: &str,
    dictionary: &'d Compiled,
    splits: &mut Vec<Split<'d>>,
) -> Examination {
    let at_left = split_left(word, &dictionary.affixes.left, splits);
    if at_left != Examination::GoOn {
        return at_left;
    }
    let at_right = split_right(word, dictionary, splits);
    if at_right != Examination::GoOn {
        return at_right;
    }
    if let Some(split) = split_middle(word, &dictionary.affixes.middle) {
        splits.push(split);
    }
    Examination::GoOn
}

fn split_left<'d>(word: &str, class: &'d AffixClass, splits: &mut Vec<Split<'d>>) -> Examination {
    let mut split = Vec::new();
    let mut start = 0;
    while let Some(mark) = affix_starting_at(word, start, class) {
        start = mark.span.end;
        split.push(mark);
        if split.len() == TOO_MANY {
            return Examination::TooManyMarks;
        }
    }
    if split.is_empty() {
        return Examination::GoOn;
    }

    if start < word.len() {
        split.push(Cut::of(word, start..word.len()));
    } else if split.len() == 1 {
        return Examination::LoneMark;
    }
    splits.push(split);
    Examination::GoOn
}

fn split_right<'d>(
    word: &str,
    dictionary: &'d Compiled,
    splits: &mut Vec<Split<'d>>,
) -> Examination {
    let Tail { marks, units } = Tail::of(word, dictionary);
    if marks.len() + units.len() >= TOO_MANY {
        return Examination::TooManyMarks;
    }
    let marks_start = marks.first().map_or(word.len(), |mark| mark.span.start);
    let tail_start = units.first().map_or(marks_start, |unit| unit.span.start);
    if tail_start == word.len() {
        return Examination::GoOn;
    }

    // In `1990s,` the `s` may be a unit, but the word is also known with it.
    if !marks.is_empty() && !units.is_empty() && dictionary.is_known(&word[..marks_start]) {
        let mut split = Vec::with_capacity(1 + marks.len());
        split.push(Cut::of(word, 0..marks_start));
        split.extend_from_slice(&marks);
        splits.push(split);
    }

    // A known word is not cut down to an unknown one.
    let rest = &word[..tail_start];
    if rest.is_empty() || dictionary.is_known(rest) || !dictionary.is_known(word) {
        let mut split = Vec::with_capacity(1 + units.len() + marks.len());
        if !rest.is_empty() {
            split.push(Cut::of(word, 0..tail_start));
        }
        split.extend(units);
        split.extend(marks);
        splits.push(split);
    }
    Examination::GoOn
}

/// What comes off the right of a word: units and then punctuation, each from left to right.
struct Tail<'d> {
    units: Vec<Cut<'d>>,
    marks: Vec<Cut<'d>>,
}

impl<'d> Tail<'d> {
    /// Takes off one mark after another, until a listed word or a number with its units is left.
    fn of(word: &str, dictionary: &'d Compiled) -> Self {
        let affixes = &dictionary.affixes;
        let mut units = Vec::new();
        let mut marks = Vec::new();
        let mut end = word.len();
        while marks.len() < TOO_MANY {
            // Punctuation never takes the whole word.
            let mark =
                affix_ending_at(word, end, &affixes.right).filter(|mark| mark.span.start > 0);
            let leaves_listed_word = match &mark {
                Some(mark) => dictionary.lexicon.is_listed(&word[..mark.span.start]),
                None => false,
            };
            // A unit such as `ft.` may end in what looks like a mark.
            if !leaves_listed_word {
                units = units_ending_at(word, end, &affixes.units);
                if !units.is_empty() {
                    break;
                }
            }
            let Some(mark) = mark else {
                break;
            };
            end = mark.span.start;
            marks.push(mark);
            if leaves_listed_word {
                break;
            }
        }
        marks.reverse();
        Self { units, marks }
    }
}

/// The units that end `word[..end]`, if a digit precedes them or several make up all of it.
fn units_ending_at<'d>(word: &str, end: usize, class: &'d AffixClass) -> Vec<Cut<'d>> {
    // Every word is asked, and most can be neither a number nor all units.
    let rest = &word[..end];
    if !rest.bytes().any(|byte| byte.is_ascii_digit()) && !class.may_make_up(rest) {
        return Vec::new();
    }
    let mut units = Vec::new();
    let mut start = end;
    while let Some(unit) = affix_ending_at(word, start, class) {
        start = unit.span.start;
        units.push(unit);
    }
    let follow_digit = word[..start].ends_with(|c: char| c.is_ascii_digit());
    let are_whole_word = start == 0 && units.len() > 1;
    if !follow_digit && !are_whole_word {
        return Vec::new();
    }
    units.reverse();
    units
}

/// The longest fixed affix that starts there, or else the first that a regex finds there.
fn affix_starting_at<'d>(word: &str, start: usize, class: &'d AffixClass) -> Option<Cut<'d>> {
    let rest = &word[start..];
    if let Some(affix) = class.fixed_at_start(rest) {
        return Some(final_cut(
            word,
            start..start + affix.text.len(),
            &affix.subscripts,
        ));
    }
    let found = class.regex_matches(rest).find(|span| span.start == 0)?;
    Some(final_cut(word, start..start + found.end, &[]))
}

/// The longest fixed affix that ends there, or else the first that a regex finds there.
fn affix_ending_at<'d>(word: &str, end: usize, class: &'d AffixClass) -> Option<Cut<'d>> {
    let rest = &word[..end];
    if let Some(affix) = class.fixed_at_end(rest) {
        return Some(final_cut(
            word,
            end - affix.text.len()..end,
            &affix.subscripts,
        ));
    }
    let found = class.regex_matches(rest).find(|span| span.end == end)?;
    Some(final_cut(word, found, &[]))
}

fn final_cut<'d>(word: &str, span: Range<usize>, subscripts: &'d [String]) -> Cut<'d> {
    Cut {
        is_final: true,
        subscripts,
        ..Cut::of(word, span)
    }
}

/// Cuts around each mark inside the word, as in `left--she`.
fn split_middle<'d>(word: &str, class: &AffixClass) -> Option<Split<'d>> {
    if word.chars().count() < MIN_CHARACTERS_AROUND_MIDDLE {
        return None;
    }
    let mut split = Vec::new();
    let mut start = 0;
    while let Some(mark) = next_inner_mark(&word[start..], class) {
        split.push(Cut::of(word, start..start + mark.start));
        split.push(Cut::of(word, start + mark.start..start + mark.end));
        start += mark.end;
        if split.len() >= TOO_MANY {
            return None;
        }
    }
    if split.is_empty() {
        return None;
    }
    split.push(Cut::of(word, start..word.len()));
    Some(split)
}

/// The leftmost candidate that touches neither end of `text`, and of those the longest.
///
/// Each regex offers its first match, but of the fixed marks only the longest that occurs is a
/// candidate.
fn next_inner_mark(text: &str, class: &AffixClass) -> Option<Range<usize>> {
    let second_character = text.chars().next()?.len_utf8();
    let fixed = class
        .fixed_for(text)
        .iter()
        .find_map(|affix| find_from(text, second_character, affix));
    let candidates = fixed.into_iter().chain(class.regex_matches(text));
    candidates
        .filter(|span| span.start > 0 && span.end < text.len())
        .min_by_key(|span| (span.start, Reverse(span.end)))
}

/// Words are so short that comparing bytes beats setting up the search of `str::find`.
fn find_from(text: &str, from: usize, affix: &Affix) -> Option<Range<usize>> {
    let wanted = affix.text.as_bytes();
    let mut windows = text.as_bytes()[from..].windows(wanted.len());
    let start = from + windows.position(|window| window == wanted)?;
    Some(start..start + wanted.len())
}
