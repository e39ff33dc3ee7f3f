//! The lists of `data/abbreviations.txt`.

use rustc_hash::FxHashSet;
use std::sync::LazyLock;

/// Each word after the name of its list, as in `titles:mr`.
static LISTED: LazyLock<FxHashSet<String>> = LazyLock::new(|| {
    let mut listed = FxHashSet::default();
    for line in include_str!("../../data/abbreviations.txt")
        .lines()
        .filter(|line| !line.starts_with('#'))
    {
        if let Some((list, words)) = line.split_once(':') {
            listed.extend(
                words
                    .split_whitespace()
                    .map(|word| format!("{list}:{}", word.to_lowercase())),
            );
        }
    }
    listed
});

/// Longer than any word of the lists.
const LONGEST: usize = 24;

/// Letter case does not matter.
pub(super) fn is_listed(list: &str, word: &str) -> bool {
    word.len() < LONGEST && LISTED.contains(&format!("{list}:{}", word.to_lowercase()))
}

/// As `J` and `U.S` are.
pub(super) fn is_initials(stem: &str) -> bool {
    stem.split('.')
        .all(|part| part.chars().count() == 1 && part.chars().all(char::is_alphabetic))
}

pub(super) fn is_abbreviation(stem: &str) -> bool {
    is_initials(stem)
        || ["titles", "numbered", "others", "final"]
            .iter()
            .any(|list| is_listed(list, stem))
}

/// Whether a word, with any marks after it, is one that mostly opens a sentence when it has a capital.
pub(super) fn is_opener(word: &str) -> bool {
    let letters = word
        .split(|c: char| !c.is_alphabetic())
        .next()
        .unwrap_or("");
    // "A." and "I." are initials.
    let is_initial = letters.len() == 1 && word[1..].starts_with('.');
    !is_initial && is_listed("openers", letters)
}
