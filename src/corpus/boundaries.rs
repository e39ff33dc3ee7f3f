//! Finds where one sentence of running text ends and the next starts.

use linkbridge_core::text::{is_space, range_in};

const ABBREVIATIONS: &str = include_str!("../../data/abbreviations.txt");
const CLOSERS: &[char] = &['"', '\'', '”', '’', '»', ')', ']'];
const OPENERS: &[char] = &['"', '\'', '“', '‘', '«', '„', '(', '[', '`'];

/// Whether the text ends with a mark that can end a sentence.
pub(super) fn ends_sentence(text: &str) -> bool {
    text.trim_end_matches(CLOSERS)
        .ends_with(['.', '?', '!', '…'])
}

/// The bytes, past `from`, at which a sentence ends and another follows.
pub(super) fn sentence_ends(text: &str, from: usize) -> Vec<usize> {
    let mut ends = Vec::new();
    let mut words = text[from..].split(is_space).filter(|word| !word.is_empty());
    let Some(mut word) = words.next() else {
        return ends;
    };
    for next in words {
        if is_boundary(word, next) {
            ends.push(range_in(text, word).end);
        }
        word = next;
    }
    ends
}

fn is_boundary(word: &str, next: &str) -> bool {
    let word = word.trim_start_matches(OPENERS);
    let next = next.trim_start_matches(OPENERS);
    let may_open = next.starts_with(|c: char| c.is_alphanumeric() && !c.is_lowercase());
    if !ends_sentence(word) || !may_open {
        return false;
    }
    // Only a bare full stop can belong to an abbreviation.
    let Some(stem) = word.strip_suffix('.') else {
        return true;
    };
    if is_listed("titles:", stem) {
        return false;
    }
    if is_listed("numbered:", stem) && next.starts_with(char::is_numeric) {
        return false;
    }
    if is_initials(stem) || is_listed("others:", stem) {
        return is_listed("openers:", next.trim_end_matches(','));
    }
    true
}

/// As `J` and `U.S` are.
fn is_initials(stem: &str) -> bool {
    stem.split('.')
        .all(|part| part.chars().count() == 1 && part.chars().all(char::is_alphabetic))
}

/// Whether a line of the list of abbreviations that starts with `section` holds the word.
fn is_listed(section: &str, word: &str) -> bool {
    for line in ABBREVIATIONS.lines() {
        let Some(listed) = line.strip_prefix(section) else {
            continue;
        };
        if listed
            .split_whitespace()
            .any(|one| one.eq_ignore_ascii_case(word))
        {
            return true;
        }
    }
    false
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each case has a `|` where a sentence ends and another follows.
    #[test]
    fn sentences_end_where_a_reader_would_stop() {
        let cases = [
            "It rains.| We stay in!| 40 people left.",
            "\"Is it late?\"| (Nobody knew.)| Fine.",
            "\"Is it late?\" she asked.",
            "Dr. Lee met J. R. Smith.",
            "See fig. 3 for that.| He said no.| Then he left.",
            "They left the U.S.| The rest joined Acme Inc. Europe.",
        ];
        for case in cases {
            let mut text = case.replace('|', "");
            for end in sentence_ends(&text, 0).into_iter().rev() {
                text.insert(end, '|');
            }
            assert_eq!(text, case);
        }
    }

    #[test]
    fn ends_are_counted_from_the_start_of_the_text() {
        assert_eq!(sentence_ends("Go. Stop. Wait.", 4), [9]);
    }
}
