//! Guesses at what a writer meant, from the dictionary's own words.

use linkbridge_core::dictionary::lexicon::Lexicon;

/// No longer token is taken for a misspelt word, or for two words.
const MAX_LETTERS: usize = 30;
/// A short word has many neighbours, and each is more work for the parser.
const MAX_GUESSES: usize = 6;

/// The listed words that differ by two letters swapped, or by one left out, added or changed. Those slips are in
/// order of how often they are made.
pub(crate) fn listed_neighbours(word: &str, lexicon: &Lexicon) -> Vec<String> {
    let letters: Vec<char> = word.chars().collect();
    if letters.len() > MAX_LETTERS {
        return Vec::new();
    }
    let mut found: Vec<String> = Vec::new();
    let mut consider = |parts: &[&[char]]| {
        let spelling: String = parts.iter().copied().flatten().collect();
        if spelling != word && lexicon.is_listed(&spelling) && !found.contains(&spelling) {
            found.push(spelling);
        }
    };
    for at in 1..letters.len() {
        consider(&[
            &letters[..at - 1],
            &[letters[at], letters[at - 1]],
            &letters[at + 1..],
        ]);
    }
    for at in 0..=letters.len() {
        for letter in 'a'..='z' {
            consider(&[&letters[..at], &[letter], &letters[at..]]);
        }
    }
    for at in 0..letters.len() {
        consider(&[&letters[..at], &letters[at + 1..]]);
    }
    for at in 0..letters.len() {
        for letter in 'a'..='z' {
            consider(&[&letters[..at], &[letter], &letters[at + 1..]]);
        }
    }
    found.truncate(MAX_GUESSES);
    found
}

/// The bytes at which a token can be cut into two listed words.
pub(super) fn seams(token: &str, lexicon: &Lexicon) -> Vec<usize> {
    let mut seams = Vec::new();
    if token.chars().count() > MAX_LETTERS {
        return seams;
    }
    for (at, _) in token.char_indices().skip(1) {
        let (first, second) = token.split_at(at);
        let first_is_word = lexicon.is_listed(first) || lexicon.is_listed(&first.to_lowercase());
        // The dictionary lists most single letters, and a word that gains one is only misspelt.
        if first_is_word && second.chars().count() > 1 && lexicon.is_listed(second) {
            seams.push(at);
        }
    }
    seams
}
