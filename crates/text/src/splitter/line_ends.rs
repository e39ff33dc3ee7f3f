//! Tells a line that was wrapped from one that its writer ended, such as a heading.

use super::abbreviations::{is_listed, is_opener};
use super::stops::ends_sentence;
use super::words::Word;

/// Nobody wraps text at a greater width, or at a smaller.
const WIDEST_WRAP: usize = 200;
const NARROWEST_WRAP: usize = 30;
/// An item of a bare list has no more words than this.
const WORDS_IN_PHRASE: usize = 4;

/// A blank line, a new page, or Unicode's own end of a paragraph.
pub(super) fn is_hard_break(space: &str) -> bool {
    space.contains(['\u{2029}', '\u{C}']) || space.matches('\n').count() > 1
}

/// Whether a line that ends in this word must go on.
fn leads_on(word: &str) -> bool {
    word.ends_with([',', ';', '-', '&'])
        || is_listed("prepositions", word)
        || is_listed("leading", word)
}

/// Whether the sentence ends with its line, although no stop says so.
pub(super) fn ends_line_for_good(text: &str, sentence: &[Word], following: &[Word]) -> bool {
    let (Some(last), next) = (sentence.last(), &following[0]) else {
        return false;
    };
    // If it has a stop, that has been judged: it is an abbreviation's.
    if !next.starts_line() || leads_on(last.text) || ends_sentence(last.text) {
        return false;
    }
    let mut lines_before = text[..last.end].rsplit('\n').map(width);
    let own_width = lines_before.next().unwrap_or(0);
    if own_width > WIDEST_WRAP {
        return true;
    }
    let first_letter = next.text.chars().find(|c| c.is_alphanumeric());
    if !first_letter.is_some_and(char::is_uppercase) {
        return false;
    }
    let is_one_line = own_width
        == width(
            text[sentence[0].start()..last.end]
                .rsplit('\n')
                .next()
                .unwrap_or(""),
        );
    if is_one_line && own_width < NARROWEST_WRAP && is_opener(next.text) && next.text != "I" {
        return true;
    }
    // A wrap falls only where the next word would not have fitted.
    let next_width = text[next.start()..].split('\n').next().map_or(0, width);
    let widest = next_width.max(lines_before.next().unwrap_or(0));
    3 * (own_width + 1 + width(next.text)) < 2 * widest
}

fn width(line: &str) -> usize {
    line.trim().chars().count()
}

/// Whether a paragraph is three or more short lines with no stop at all, as a menu is.
pub(crate) fn is_list_of_phrases(paragraph: &str) -> bool {
    let mut lines = 0;
    for line in paragraph
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty())
    {
        let words: Vec<&str> = line.split_whitespace().collect();
        if words.len() > WORDS_IN_PHRASE
            || ends_sentence(line)
            || words.last().is_some_and(|word| leads_on(word))
        {
            return false;
        }
        lines += 1;
    }
    lines > 2
}
