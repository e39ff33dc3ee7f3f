//! Other spellings of a word, from the dictionary's own words.

use crate::rules::bound::Sense;
use crate::rules::file::Case;
use crate::tuning::{LONGEST_MISSPELT, MOST_SPELLINGS};
use linkbridge_core::dictionary::lexicon::Lexicon;
use linkbridge_core::dictionary::pattern::LazyRegex;
use linkbridge_core::text::capitalised;

/// The spelling that a rule makes of `written`. It is empty if the rule's replacement does not apply.
pub(super) fn respelt(
    written: &str,
    replace: Option<&(LazyRegex, String)>,
    case: Option<Case>,
) -> String {
    let replaced = match replace {
        Some((regex, replacement)) => regex.replaced(written, replacement).unwrap_or_default(),
        None => written.into(),
    };
    match case {
        None => replaced,
        Some(Case::Lower) => replaced.to_lowercase(),
        Some(Case::Upper) => replaced.to_uppercase(),
        Some(Case::Title) => capitalised(&replaced.to_lowercase()),
    }
}

pub(super) fn senses_of(spelling: &str, lexicon: &Lexicon) -> Vec<Sense> {
    // The dictionary joins the words of an idiom with underscores.
    let name = spelling.replace(' ', "_");
    let mut senses = Vec::new();
    for entry in lexicon.lookup(&name) {
        senses.push(Sense {
            base: entry.base.into(),
            subscript: entry.subscript.into(),
            expression: entry.expression,
        });
    }
    senses
}

/// The listed words that differ by two letters swapped, or by one left out, added or changed. Those slips are in
/// order of how often they are made.
pub(crate) fn listed_neighbours(word: &str, lexicon: &Lexicon) -> Vec<String> {
    let letters: Vec<char> = word.chars().collect();
    if letters.len() > LONGEST_MISSPELT {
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
    found.truncate(MOST_SPELLINGS);
    found
}

/// The bytes at which a token can be cut into two listed words.
pub(super) fn seams(token: &str, lexicon: &Lexicon) -> Vec<usize> {
    let mut seams = Vec::new();
    if token.chars().count() > LONGEST_MISSPELT {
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
