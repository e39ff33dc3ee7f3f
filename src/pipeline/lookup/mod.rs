//! All that a parser's dictionary and rules say about one word.

mod frames;
mod peers;
mod uses;

use crate::pipeline::Parser;
use crate::rules::bound::Rule;
use crate::rules::classes::entries_named;
use crate::rules::pattern::folded;
use crate::rules::source::Placed;
use frames::{Behaviour, Describer};
use linkbridge_core::dictionary::compiled::Compiled;
use linkbridge_core::dictionary::expression::ExpressionId;
use linkbridge_core::dictionary::lexicon::{Entry, EntryKind, split_subscript};
use linkbridge_core::text::{decapitalised, is_capitalised};
use linkbridge_core::tokenizer::entries_of;
use peers::Peers;

/// How a word comes by its entries.
pub(crate) enum Listing {
    Listed,
    /// A regular expression matches it.
    ByShape,
    Unknown,
    /// It has no entry, but is part of some idiom.
    OnlyInIdioms,
    /// It is not listed, but the tokenizer cuts it into these.
    InPieces(Vec<String>),
}

/// One entry, in plain words.
pub(crate) struct Sense {
    pub name: String,
    pub expression: ExpressionId,
    /// Empty if it is of no class that can be put into words.
    pub behaviours: Vec<Behaviour>,
    pub link_types: String,
    /// Words that link just as it does.
    pub like: Vec<String>,
    /// If there are none: words of its class with much the same frames.
    pub nearly_like: Vec<String>,
}

pub(crate) struct TinyEntry<'p> {
    pub name: &'p Placed,
    pub sense: Sense,
}

pub(crate) struct WordFacts<'p> {
    pub listing: Listing,
    pub senses: Vec<Sense>,
    /// The dictionary's idioms that it is part of.
    pub idioms: Vec<&'p str>,
    /// The rules' word classes that hold it.
    pub classes: Vec<&'p str>,
    /// The tiny dictionary's entries for it, or for a phrase with it.
    pub tiny_entries: Vec<TinyEntry<'p>>,
    /// The rules that name it in a span.
    pub rules: Vec<&'p Rule>,
}

/// Looks words up in one parser.
pub(crate) struct Lookup<'p> {
    parser: &'p Parser,
    describer: Describer<'p>,
    peers: Peers<'p>,
}

impl<'p> Lookup<'p> {
    pub(crate) fn new(parser: &'p Parser) -> Self {
        let dictionary = parser.dictionary();
        Self {
            parser,
            describer: Describer::new(&parser.engine.grammar.expressions, dictionary.language()),
            peers: Peers::new(dictionary),
        }
    }

    /// An idiom may be spelt with spaces or with underscores.
    pub(crate) fn facts(&mut self, word: &str) -> WordFacts<'p> {
        let parser = self.parser;
        let (listing, entries) = entries_for(word, parser);
        let word = &word.replace(' ', "_");
        let mut senses = Vec::new();
        for mut entry in entries {
            // The entries for unknown words and for shapes have names such as `<UNKNOWN-WORD>`.
            if !matches!(listing, Listing::Listed) {
                entry.base = word;
            }
            senses.push(self.sense(entry));
        }
        WordFacts {
            listing,
            senses,
            idioms: idioms_with(word, parser.dictionary().compiled()),
            classes: classes_with(word, parser),
            tiny_entries: self.tiny_entries_with(word),
            rules: rules_naming(word, parser),
        }
    }

    fn sense(&mut self, entry: Entry) -> Sense {
        let like = self.peers.exactly_like(entry);
        let mut nearly_like = Vec::new();
        if like.is_empty() {
            nearly_like = self.peers.nearly_like(entry, &mut self.describer);
        }
        Sense {
            name: format!("{}{}", entry.base, entry.subscript),
            expression: entry.expression,
            behaviours: self.describer.behaviours(entry),
            link_types: self.describer.link_types(entry.expression),
            like,
            nearly_like,
        }
    }

    fn tiny_entries_with(&mut self, word: &str) -> Vec<TinyEntry<'p>> {
        let word = folded(word);
        let mut entries = Vec::new();
        for (name, expression) in &self.parser.rules.entries {
            let (base, subscript) = split_subscript(&name.value);
            let spelling = folded(base);
            if spelling == word || spelling.split('_').any(|part| part == word) {
                let sense = self.sense(Entry {
                    base,
                    subscript,
                    expression: *expression,
                    kind: EntryKind::Word,
                });
                entries.push(TinyEntry { name, sense });
            }
        }
        entries
    }
}

fn entries_for<'p>(word: &str, parser: &'p Parser) -> (Listing, Vec<Entry<'p>>) {
    let dictionary = parser.dictionary().compiled();
    let spelling = word.replace(' ', "_");
    let mut entries = entries_named(&spelling, dictionary);
    // At the start of a sentence, a capitalised word is read in lower case too.
    if is_capitalised(word) {
        entries.extend(entries_named(&decapitalised(&spelling), dictionary));
    }
    if !entries.is_empty() {
        return (Listing::Listed, entries);
    }
    if dictionary.lexicon.is_listed(word) {
        return (Listing::OnlyInIdioms, entries);
    }
    let pieces = pieces_of(word, parser);
    if pieces.len() > 1 {
        return (Listing::InPieces(pieces), entries);
    }
    let (served, mark) = entries_of(word, dictionary);
    let listing = if mark == "[?]" {
        Listing::Unknown
    } else {
        Listing::ByShape
    };
    (listing, served.collect())
}

/// The tokens that the core makes of a text.
fn pieces_of(text: &str, parser: &Parser) -> Vec<String> {
    let analysis = parser.parse_by_core(text);
    let Some(linkage) = analysis.linkage() else {
        return Vec::new();
    };
    let written = linkage.words.iter().filter(|word| !word.text.is_empty());
    written.map(|word| word.text.clone()).collect()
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
