//! All that a parser's dictionary and rules say about one word.

use crate::pipeline::Parser;
use crate::rules::bound::Rule;
use crate::rules::classes::entries_named;
use crate::rules::pattern::folded;
use crate::rules::source::Placed;
use linkbridge_core::dictionary::compiled::Compiled;
use linkbridge_core::dictionary::expression::ExpressionId;
use linkbridge_core::dictionary::lexicon::{Entry, EntryKind};
use linkbridge_core::tokenizer::entries_of;

/// How a word comes by its entries.
pub(crate) enum Listing {
    Listed,
    /// A regular expression matches it.
    ByShape,
    Unknown,
}

pub(crate) struct TinyEntry<'p> {
    pub name: &'p Placed,
    pub expression: ExpressionId,
}

pub(crate) struct WordFacts<'p> {
    pub listing: Listing,
    pub entries: Vec<Entry<'p>>,
    /// The dictionary's idioms that it is part of.
    pub idioms: Vec<&'p str>,
    /// The rules' word classes that hold it.
    pub classes: Vec<&'p str>,
    /// The tiny dictionary's entries for it, or for a phrase with it.
    pub tiny_entries: Vec<TinyEntry<'p>>,
    /// The rules that name it in a span.
    pub rules: Vec<&'p Rule>,
}

impl<'p> WordFacts<'p> {
    pub(crate) fn of(word: &'p str, parser: &'p Parser) -> Self {
        let dictionary = parser.dictionary().compiled();
        let mut listing = Listing::Listed;
        let mut entries = entries_named(word, dictionary);
        if entries.is_empty() {
            let (served, mark) = entries_of(word, dictionary);
            entries = served.collect();
            listing = if mark == "[?]" {
                Listing::Unknown
            } else {
                Listing::ByShape
            };
        }
        Self {
            listing,
            entries,
            idioms: idioms_with(word, dictionary),
            classes: classes_with(word, parser),
            tiny_entries: tiny_entries_with(word, parser),
            rules: rules_naming(word, parser),
        }
    }
}

fn idioms_with<'p>(word: &str, dictionary: &'p Compiled) -> Vec<&'p str> {
    let mut idioms = Vec::new();
    for entry in dictionary.lexicon.all() {
        if entry.kind == EntryKind::Idiom && entry.base.split('_').any(|part| part == word) {
            idioms.push(entry.base);
        }
    }
    // An idiom has an entry for each of its subscripts.
    idioms.dedup();
    idioms
}

fn classes_with<'p>(word: &str, parser: &'p Parser) -> Vec<&'p str> {
    let dictionary = parser.dictionary().compiled();
    let classes = &parser.rules.vocabulary.classes;
    let mut names = Vec::new();
    for name in classes.names() {
        if let Some(class) = classes.index(name)
            && classes.items[class].holds(word, dictionary)
        {
            names.push(name);
        }
    }
    names.sort_unstable();
    names
}

fn tiny_entries_with<'p>(word: &str, parser: &'p Parser) -> Vec<TinyEntry<'p>> {
    let word = folded(word);
    let mut entries = Vec::new();
    for (name, expression) in &parser.rules.entries {
        if folded(&name.value)
            .split(['_', '.'])
            .any(|part| part == word)
        {
            entries.push(TinyEntry {
                name,
                expression: *expression,
            });
        }
    }
    entries
}

fn rules_naming<'p>(word: &str, parser: &'p Parser) -> Vec<&'p Rule> {
    let dictionary = parser.dictionary().compiled();
    let vocabulary = &parser.rules.vocabulary;
    let mut rules = Vec::new();
    for rule in &parser.rules.rules {
        let mut tests = rule
            .programs
            .iter()
            .flat_map(|program| program.tests_in_span());
        if tests.any(|test| vocabulary.names(test, word, dictionary)) {
            rules.push(rule);
        }
    }
    rules
}
