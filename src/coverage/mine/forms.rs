//! The parts of a sentence that can be blamed: its words, their classes, and short runs of them.

use crate::analysis::Analysis;
use crate::dictionary::Dictionary;
use linkbridge_core::tokenizer::{MAX_SLOTS, entries_of};
use serde::Serialize;

const LONGEST_NGRAM: usize = 3;
/// In a form, these stand for the edges of the sentence.
pub(crate) const START: &str = "^";
pub(crate) const END: &str = "$";

/// What a form is made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum FormKind {
    /// One word, in lower case.
    Word,
    /// The class of a word, alone or after another word.
    Class,
    /// Two or three words in a row, where `^` and `$` are the edges of the sentence.
    Ngram,
}

#[derive(PartialEq, Eq, Hash)]
pub(super) struct Form {
    pub(super) kind: FormKind,
    pub(super) text: String,
}

impl Form {
    pub(super) fn of_words(words: &[&str]) -> Self {
        let kind = if words.len() == 1 {
            FormKind::Word
        } else {
            FormKind::Ngram
        };
        Self {
            kind,
            text: words.join(" "),
        }
    }

    fn of_class(text: String) -> Self {
        Self {
            kind: FormKind::Class,
            text,
        }
    }
}

/// A form as it stands in one sentence.
pub(super) struct Occurrence {
    pub(super) form: Form,
    /// Whether it holds a word that was left without links.
    pub(super) has_null: bool,
}

struct Token {
    lowered: String,
    class: Option<String>,
    is_null: bool,
}

impl Token {
    fn word(text: &str, is_null: bool, dictionary: &Dictionary) -> Self {
        Self {
            lowered: text.to_lowercase(),
            class: class_of(text, dictionary),
            is_null,
        }
    }

    fn edge(sign: &str) -> Self {
        Self {
            lowered: sign.into(),
            class: None,
            is_null: false,
        }
    }
}

pub(super) fn occurrences_in(analysis: &Analysis, dictionary: &Dictionary) -> Vec<Occurrence> {
    let mut occurrences = Vec::new();
    let mut tokens = words_of(analysis, dictionary);
    add_runs(&tokens, 1, &mut occurrences);

    // An edge is no form by itself, but it may be part of a longer one.
    tokens.insert(0, Token::edge(START));
    tokens.push(Token::edge(END));
    for length in 2..=LONGEST_NGRAM {
        add_runs(&tokens, length, &mut occurrences);
    }
    add_classes(&tokens, &mut occurrences);
    occurrences
}

fn words_of(analysis: &Analysis, dictionary: &Dictionary) -> Vec<Token> {
    let mut words = Vec::new();
    if let Some(linkage) = analysis.linkage() {
        for (index, word) in linkage.words.iter().enumerate() {
            if !word.text.is_empty() {
                let is_null = linkage.links_of(index).next().is_none();
                words.push(Token::word(&word.text, is_null, dictionary));
            }
        }
    } else {
        for text in analysis.text().split_whitespace().take(MAX_SLOTS) {
            words.push(Token::word(text, false, dictionary));
        }
    }
    words
}

fn add_runs(tokens: &[Token], length: usize, occurrences: &mut Vec<Occurrence>) {
    for run in tokens.windows(length) {
        let words: Vec<&str> = run.iter().map(|token| token.lowered.as_str()).collect();
        occurrences.push(Occurrence {
            form: Form::of_words(&words),
            has_null: run.iter().any(|token| token.is_null),
        });
    }
}

fn add_classes(tokens: &[Token], occurrences: &mut Vec<Occurrence>) {
    for (before, token) in tokens.iter().zip(&tokens[1..]) {
        let Some(class) = &token.class else {
            continue;
        };
        occurrences.push(Occurrence {
            form: Form::of_class(class.clone()),
            has_null: token.is_null,
        });
        occurrences.push(Occurrence {
            form: Form::of_class(format!("{} {class}", before.lowered)),
            has_null: before.is_null || token.is_null,
        });
    }
}

/// The regex class of a word that is not listed, or else the subscripts of its entries.
fn class_of(word: &str, dictionary: &Dictionary) -> Option<String> {
    let dictionary = dictionary.compiled();
    let lowered = word.to_lowercase();
    let spelling = if dictionary.lexicon.is_listed(&lowered) {
        &lowered
    } else {
        word
    };
    let (entries, mark) = entries_of(spelling, dictionary);
    if mark == "[?]" {
        return Some("<UNKNOWN-WORD>".into());
    }
    if !mark.is_empty() {
        return Some(mark.trim_matches(['[', '!', ']']).into());
    }
    let subscripts: Vec<&str> = entries.map(|entry| entry.subscript).collect();
    // A function word has no class but itself.
    if subscripts.is_empty() || subscripts.contains(&"") || !word.contains(char::is_alphabetic) {
        return None;
    }
    Some(format!("<{}>", subscripts.join("|")))
}
