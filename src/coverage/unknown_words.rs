//! How much of a text the dictionary only guesses at. An unknown word links to nearly anything, so a text in another
//! language parses very well, and means nothing.

use crate::analysis::Analysis;
use crate::dictionary::Dictionary;
use linkbridge_core::linkage::Word;
use linkbridge_core::text::table::percent;
use serde::Serialize;
use std::ops::RangeInclusive;

/// Edited English stays far below this, and related languages lie above it.
const MOST_PERCENT_UNKNOWN: f64 = 35.0;
/// Names in lower case and jargon are unknown too, but the short words between them, such as `from` and `to`, are not.
const SHORT_WORD_LETTERS: usize = 4;
const MOST_PERCENT_OF_SHORT_UNKNOWN: f64 = 25.0;
/// Fewer unknown words than this show nothing.
const LEAST_UNKNOWN: usize = 8;
/// These dictionaries list no words, and are meant for any text.
const WITHOUT_WORDS: [&str; 3] = ["any", "ady", "amy"];
/// The dictionaries whose letters betray them.
const ALPHABETS: [(RangeInclusive<char>, &str); 4] = [
    ('\u{400}'..='\u{4FF}', "ru"),
    ('\u{590}'..='\u{5FF}', "he"),
    ('\u{600}'..='\u{6FF}', "fa"),
    ('\u{E00}'..='\u{E7F}', "th"),
];

/// Unlisted names, numbers and marks count neither way.
#[derive(Clone, Debug, Default, Serialize)]
pub(crate) struct UnknownWords {
    pub words: usize,
    unknown_words: usize,
    pub unknown_share: f64,
    #[serde(skip)]
    short_words: usize,
    #[serde(skip)]
    unknown_short_words: usize,
    /// The dictionary for the alphabet of the latest unknown word, if that has one.
    #[serde(skip)]
    alphabet: Option<&'static str>,
}

impl UnknownWords {
    pub fn of(analysis: &Analysis, dictionary: &Dictionary) -> Self {
        let mut count = Self::default();
        for word in analysis.linkage().map_or(&[][..], |linkage| &linkage.words) {
            let Some(is_unknown) = is_unknown(word, dictionary) else {
                continue;
            };
            count.words += 1;
            if word.text.chars().count() <= SHORT_WORD_LETTERS {
                count.short_words += 1;
                count.unknown_short_words += usize::from(is_unknown);
            }
            if is_unknown {
                count.unknown_words += 1;
                count.alphabet = alphabet_of(&word.text);
            }
        }
        count
    }

    pub fn add(&mut self, other: &Self) {
        self.words += other.words;
        self.unknown_words += other.unknown_words;
        self.short_words += other.short_words;
        self.unknown_short_words += other.unknown_short_words;
        self.unknown_share = percent(self.unknown_words, self.words);
        if other.unknown_words > 0 {
            self.alphabet = other.alphabet;
        }
    }

    fn is_foreign(&self) -> bool {
        if self.unknown_words < LEAST_UNKNOWN || self.unknown_share <= MOST_PERCENT_UNKNOWN {
            return false;
        }
        // A script without spaces has no short words.
        self.short_words == 0
            || percent(self.unknown_short_words, self.short_words) > MOST_PERCENT_OF_SHORT_UNKNOWN
    }

    /// `None` if the text seems to be in the dictionary's language.
    pub fn warning(&self, dictionary: &Dictionary) -> Option<String> {
        let language = dictionary.language();
        // A learned grammar is meant to guess at most words.
        if !self.is_foreign() || WITHOUT_WORDS.contains(&language) || dictionary.is_learned() {
            return None;
        }
        let advice = match self.alphabet.filter(|&other| other != language) {
            Some(other) => format!("try --dict {other}"),
            None => "name its language with --dict".into(),
        };
        Some(format!(
            "warning: the dictionary `{language}` lacks {:.0}% of the words, so the text seems to be in another language. \
             Unknown words link to nearly anything, and a complete parse then shows nothing; {advice}",
            self.unknown_share
        ))
    }
}

/// `None` for what does not count.
fn is_unknown(word: &Word, dictionary: &Dictionary) -> Option<bool> {
    if word.text.is_empty() || !word.text.chars().all(char::is_alphabetic) {
        return None;
    }
    // The entry cannot tell, since a rule may have read the word like another. But a stem or a suffix has its `=`.
    let lexicon = &dictionary.compiled().lexicon;
    if word.entry.contains('=')
        || lexicon.is_listed(&word.text)
        || lexicon.is_listed(&word.text.to_lowercase())
    {
        return Some(false);
    }
    (!word.text.starts_with(char::is_uppercase)).then_some(true)
}

fn alphabet_of(word: &str) -> Option<&'static str> {
    let letter = word.chars().find(|c| c.is_alphabetic())?;
    ALPHABETS
        .iter()
        .find(|(letters, _)| letters.contains(&letter))
        .map(|(_, language)| *language)
}
