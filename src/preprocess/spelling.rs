//! Other spellings of a word, from the dictionary's own words.

use crate::rules::bound::{BoundRules, Sense, Usage};
use crate::rules::file::Case;
use crate::tuning::{LONGEST_MISSPELT, MOST_SPELLINGS};
use linkbridge_core::dictionary::compiled::Compiled;
use linkbridge_core::dictionary::lexicon::{Entry, Lexicon};
use linkbridge_core::dictionary::pattern::LazyRegex;
use linkbridge_core::text::capitalised;
use std::borrow::Cow;

/// The senses of each word of a phrase.
pub(super) type Phrase<'g> = Cow<'g, [Vec<Sense>]>;

/// The phrases that a rule reads `written` as.
pub(super) fn phrases<'g>(
    usage: &'g Usage,
    written: &str,
    rules: &BoundRules,
    dictionary: &Compiled,
) -> Vec<Phrase<'g>> {
    let lexicon = &dictionary.lexicon;
    let mut words = Vec::new();
    match usage {
        Usage::Phrases(phrases) => return phrases.iter().map(Phrase::from).collect(),
        Usage::Respelt { replace, case } => {
            let spelling = respelt(written, replace.as_deref(), *case);
            if spelling != written {
                words.push(senses_of(&spelling, lexicon, |_| true));
            }
        }
        Usage::Misspelt => {
            for spelling in listed_neighbours(written, lexicon) {
                words.push(senses_of(&spelling, lexicon, |_| true));
            }
        }
        Usage::Inflected { endings, class } => {
            let class = class.map(|class| &rules.vocabulary.classes.items[class]);
            let is_of_class =
                |entry: Entry| class.is_none_or(|class| class.holds_entry(entry, dictionary));
            let forms = other_forms(&written.to_lowercase(), endings).into_iter();
            let mut senses = forms.map(|form| senses_of(&form, lexicon, is_of_class));
            words.extend(senses.find(|senses| !senses.is_empty()));
        }
    }
    words
        .into_iter()
        .map(|senses| Phrase::from(vec![senses]))
        .collect()
}

/// The word with each ending that it has replaced, in their order.
fn other_forms(word: &str, endings: &[(String, Vec<String>)]) -> Vec<String> {
    let mut forms = Vec::new();
    for (ending, replacements) in endings {
        let stem = match ending.strip_prefix('^') {
            Some(whole) => (word == whole).then_some(""),
            None => word.strip_suffix(ending),
        };
        if let Some(stem) = stem {
            forms.extend(replacements.iter().map(|new| [stem, new].concat()));
        }
    }
    forms.retain(|form| form != word);
    forms
}

/// The spelling that a rule makes of `written`. It is empty if the rule's replacement does not apply.
fn respelt(written: &str, replace: Option<&(LazyRegex, String)>, case: Option<Case>) -> String {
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

fn senses_of(spelling: &str, lexicon: &Lexicon, is_wanted: impl Fn(Entry) -> bool) -> Vec<Sense> {
    // The dictionary joins the words of an idiom with underscores.
    let name = spelling.replace(' ', "_");
    let mut senses = Vec::new();
    for entry in lexicon.lookup(&name).filter(|&entry| is_wanted(entry)) {
        senses.push(Sense {
            base: entry.base.into(),
            subscript: entry.subscript.into(),
            expression: entry.expression,
            is_word: true,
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
    let mut spelling = String::with_capacity(word.len() + 1);
    let mut consider = |parts: &[&[char]]| {
        spelling.clear();
        for part in parts {
            spelling.extend(*part);
        }
        if spelling != word && lexicon.is_listed(&spelling) && !found.contains(&spelling) {
            found.push(spelling.clone());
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
