//! Whether a stop, a question mark or an ellipsis ends its sentence.

use super::abbreviations::{is_abbreviation, is_initials, is_listed, is_opener};
use super::words::{WIDE_STOPS, Word};

const CLOSERS: &[char] = &[
    '"', '\'', '”', '’', '»', ')', ']', '」', '』', '）', '*', '_',
];
const OPENERS: &[char] = &[
    '"', '\'', '“', '‘', '«', '„', '(', '[', '`', '¿', '¡', '*', '_',
];
const STOPS: [char; 6] = ['.', '?', '!', '…', '؟', '।'];
const FOOTNOTE_SIGNS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹†‡*";
/// As long as `[citation needed]`.
const LONGEST_FOOTNOTE: usize = 20;
/// "At 5 a.m." is no sentence yet.
const WORDS_IN_OPENER: usize = 4;
/// No more marks than this are looked at together, so that a page of dots takes no longer than its length.
const MOST_MARKS: usize = 8;

/// Whether the text ends with a mark that can end a sentence.
pub(crate) fn ends_sentence(text: &str) -> bool {
    let bare = without_footnotes(text).trim_end_matches(CLOSERS);
    bare.ends_with(STOPS) || bare.ends_with(WIDE_STOPS)
}

/// Without marks such as `[7]` and `³`, or plain digits straight after a word's stop.
fn without_footnotes(mut word: &str) -> &str {
    while let Some(inside) = word.strip_suffix(']')
        && let Some((before, note)) = inside.rsplit_once('[')
        && is_note(note)
    {
        word = before;
    }
    word = word.trim_end_matches(|c| FOOTNOTE_SIGNS.contains(c));
    let before_digits =
        word.trim_end_matches(|c: char| c.is_ascii_digit() || matches!(c, ',' | '–'));
    let stem = before_digits.strip_suffix('.').unwrap_or("");
    let is_word = stem.len() > 3 && stem.chars().all(char::is_lowercase) && !is_abbreviation(stem);
    if is_word && word.ends_with(|c: char| c.is_ascii_digit()) {
        return before_digits;
    }
    word
}

fn is_note(inside: &str) -> bool {
    let is_mark =
        inside.contains(|c: char| c.is_ascii_digit()) || (inside.len() == 1 && inside != ".");
    inside.len() < LONGEST_FOOTNOTE && (is_mark || inside.ends_with("needed"))
}

fn is_footnote(word: &Word) -> bool {
    word.text.starts_with('[') && without_footnotes(word.text).is_empty()
}

fn is_dot(word: &&Word) -> bool {
    word.text.trim_end_matches(CLOSERS) == "."
}

/// Whether the sentence is over after these words, given those that follow. There is at least one of each.
pub(super) fn is_end(sentence: &[Word], following: &[Word]) -> bool {
    // A footnote mark after the stop still belongs to the sentence.
    let notes = sentence
        .iter()
        .rev()
        .take(MOST_MARKS)
        .take_while(|word| is_footnote(word))
        .count();
    let sentence = &sentence[..sentence.len() - notes];
    let Some(last) = sentence.last().filter(|last| ends_sentence(last.text)) else {
        return false;
    };
    if is_footnote(&following[0]) {
        return false;
    }
    let word = without_footnotes(last.text);
    if word.trim_end_matches(CLOSERS).ends_with(WIDE_STOPS) {
        return true;
    }
    if is_dot(&&following[0]) {
        return !is_dot(&last) && is_ellipsis_then_sentence(following);
    }

    let next = following[0].text.trim_start_matches(OPENERS);
    let dots = sentence
        .iter()
        .rev()
        .take(MOST_MARKS)
        .take_while(is_dot)
        .count();
    let bare = word.trim_end_matches(CLOSERS);
    let is_ellipsis = (2..4).contains(&dots)
        || ((bare.ends_with("..") || bare.ends_with('…')) && !bare.ends_with("...."));
    if !may_open(next) {
        return !is_ellipsis && is_end_in_lower_case(word, next);
    }
    if is_ellipsis {
        let is_the_pronoun = next.split(|c: char| !c.is_alphabetic()).next() == Some("I");
        let opens_sentence = sentence.len() == dots;
        let is_aside = following[0].text.starts_with('(') || word.ends_with(']');
        return !is_the_pronoun
            && !opens_sentence
            && !is_aside
            && next.starts_with(char::is_uppercase);
    }
    match word.trim_start_matches(OPENERS).strip_suffix('.') {
        // Only a bare full stop can belong to an abbreviation.
        Some(stem) if word.len() == last.text.len() && notes == 0 => {
            is_end_after(stem, sentence, next)
        }
        Some(_) => true,
        None => !names_speaker(word, following),
    }
}

fn may_open(word: &str) -> bool {
    word.starts_with(|c: char| {
        (c.is_alphanumeric() && !c.is_lowercase()) || matches!(c, '$' | '£' | '€' | '#' | '@')
    })
}

/// As in "It ends. . . . The rest", where three dots stand for the start of the next sentence.
fn is_ellipsis_then_sentence(following: &[Word]) -> bool {
    let dots = following
        .iter()
        .take(MOST_MARKS)
        .take_while(|word| word.text == ".")
        .count();
    dots == 3
        && following
            .get(dots)
            .is_some_and(|word| word.text.starts_with(char::is_uppercase))
}

/// Some people type no capitals. A plain word's stop before "the" or "we" is then an end all the same.
fn is_end_in_lower_case(word: &str, next: &str) -> bool {
    let Some(stem) = word.strip_suffix('.') else {
        return false;
    };
    stem.len() > 3
        && stem.chars().all(char::is_lowercase)
        && !is_abbreviation(stem)
        && is_listed("subjects", next)
}

/// As in `"Why?" Tom asked`.
fn names_speaker(word: &str, following: &[Word]) -> bool {
    let is_quotation =
        word.ends_with(CLOSERS) && word.trim_end_matches(CLOSERS).ends_with(['?', '!']);
    let is_verb_of_saying =
        |word: &Word| is_listed("saying", word.text.trim_end_matches(['.', ',']));
    is_quotation
        && !following[0].text.starts_with(OPENERS)
        && following.get(1).is_some_and(is_verb_of_saying)
}

/// `stem` is the last word without its full stop, and `next` may open a sentence.
fn is_end_after(stem: &str, sentence: &[Word], next: &str) -> bool {
    if is_listed("titles", stem) {
        return false;
    }
    if next.starts_with(char::is_numeric) {
        // A short name before chapter and verse is that of a book.
        let is_reference =
            stem.len() <= 5 && stem.starts_with(char::is_uppercase) && next.contains(':');
        return !is_reference && !is_abbreviation(stem);
    }
    if is_listed("final", stem) {
        let is_mere_opener =
            sentence.len() <= WORDS_IN_OPENER && is_listed("prepositions", sentence[0].text);
        let goes_on = is_listed("times", next.trim_end_matches(|c: char| !c.is_alphabetic()));
        return !is_mere_opener && !goes_on;
    }
    if is_initials(stem) || is_listed("others", stem) {
        return is_opener(next);
    }
    true
}
