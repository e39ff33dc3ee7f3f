//! Finds the few rules that could match a sentence, by the words that their patterns require.

use super::pattern::{Pattern, Shape, folded};
use super::vocabulary::Vocabulary;
use aho_corasick::{AhoCorasick, AhoCorasickKind};
use linkbridge_core::define_id;
use linkbridge_core::error::{Error, Result};
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

/// A longer list would cost more to index at each start than it saves.
const MAX_LIST_WORDS: usize = 300;

define_id! {
    /// An index into `BoundRules::rules`.
    #[derive(Serialize, Deserialize)]
    pub(crate) struct RuleId(usize);
}

#[derive(Default, Serialize, Deserialize)]
pub(super) struct Triggers {
    finder: Finder,
    /// For each word of `finder`, the rules that it calls up.
    rules_by_word: Vec<Vec<RuleId>>,
    /// The rules that require no word.
    untriggered: Vec<RuleId>,
}

/// Finds the required words. It is stored as those words.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(try_from = "Vec<String>", into = "Vec<String>")]
struct Finder {
    words: Vec<String>,
    /// There is none until rules are bound.
    automaton: Option<AhoCorasick>,
}

impl TryFrom<Vec<String>> for Finder {
    type Error = Error;

    fn try_from(words: Vec<String>) -> Result<Self> {
        // This kind is the quickest to build, and sentences are too short to repay another.
        let automaton = AhoCorasick::builder()
            .kind(Some(AhoCorasickKind::NoncontiguousNFA))
            .prefilter(false)
            .dense_depth(1)
            .build(&words)
            .map_err(|cause| Error::new(format!("the rules name too many words: {cause}")))?;
        Ok(Self {
            words,
            automaton: Some(automaton),
        })
    }
}

impl From<Finder> for Vec<String> {
    fn from(finder: Finder) -> Self {
        finder.words
    }
}

#[derive(Default)]
pub(super) struct TriggersBuilder {
    rules_by_word: FxHashMap<String, Vec<RuleId>>,
    untriggered: Vec<RuleId>,
}

impl TriggersBuilder {
    pub(super) fn add(&mut self, rule: RuleId, required: Option<Vec<&str>>) {
        let Some(words) = required else {
            self.untriggered.push(rule);
            return;
        };
        for word in words {
            self.rules_by_word
                .entry(word.into())
                .or_default()
                .push(rule);
        }
    }

    pub(super) fn finish(self) -> Result<Triggers> {
        let (words, rules_by_word): (Vec<_>, Vec<_>) = self.rules_by_word.into_iter().unzip();
        Ok(Triggers {
            finder: words.try_into()?,
            rules_by_word,
            untriggered: self.untriggered,
        })
    }
}

impl Triggers {
    /// The rules that may match somewhere in `text`, in order.
    pub(super) fn candidates(&self, text: &str) -> Vec<RuleId> {
        let mut candidates = self.untriggered.clone();
        if let Some(finder) = &self.finder.automaton {
            let text = folded(text);
            for found in finder.find_overlapping_iter(&text) {
                // One edge is enough: the tokenizer may split a stem from its ending.
                if is_edge(&text, found.start()) || is_edge(&text, found.end()) {
                    candidates.extend(&self.rules_by_word[found.pattern()]);
                }
            }
        }
        candidates.sort_unstable();
        candidates.dedup();
        candidates
    }
}

/// Whether a word may begin or end at this byte: anywhere but between two letters of ASCII.
fn is_edge(text: &str, at: usize) -> bool {
    let bytes = text.as_bytes();
    if at == 0 || at == bytes.len() {
        return true;
    }
    !(bytes[at - 1].is_ascii_alphabetic() && bytes[at].is_ascii_alphabetic())
}

/// Words of which every match of `pattern` holds one, if a short enough list of them is known.
fn required_words<'a>(pattern: &'a Pattern, vocabulary: &'a Vocabulary) -> Option<Vec<&'a str>> {
    match &pattern.shape {
        Shape::Word(word) => Some(vec![word]),
        Shape::List(name) => {
            let list = &vocabulary.lists.items[vocabulary.lists.index(name)?];
            let words = list.first_words();
            if words.len() > MAX_LIST_WORDS {
                return None;
            }
            Some(words.collect())
        }
        Shape::Choice(options) => required_by_any(options, vocabulary),
        Shape::Sequence(parts) | Shape::All(parts) => {
            // Any part would do. Long words are rare, so they call the rule up least often.
            let choices = parts
                .iter()
                .filter_map(|part| required_words(part, vocabulary));
            choices.max_by_key(|words| shortest_length(words))
        }
        Shape::Named(_, inner)
        | Shape::Repeat {
            inner,
            optional: false,
            ..
        } => required_words(inner, vocabulary),
        _ => None,
    }
}

/// Words of which a match of any of `options` holds one.
pub(super) fn required_by_any<'a>(
    options: &'a [Pattern],
    vocabulary: &'a Vocabulary,
) -> Option<Vec<&'a str>> {
    let mut words = Vec::new();
    for option in options {
        words.extend(required_words(option, vocabulary)?);
    }
    Some(words)
}

fn shortest_length(words: &[&str]) -> Option<usize> {
    words.iter().map(|word| word.len()).min()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rules::fixture::{pattern, vocabulary};
    use crate::rules::vocabulary::List;

    fn required(text: &str) -> Option<String> {
        let pattern = pattern(text);
        let vocabulary = vocabulary();
        let mut words = required_words(&pattern, &vocabulary)?;
        words.sort_unstable();
        Some(words.join(" "))
    }

    #[test]
    fn a_pattern_requires_the_part_whose_shortest_word_is_longest() {
        assert_eq!(required("a Longer one").unwrap(), "longer");
        assert_eq!(required("one two").unwrap(), "two");
        assert_eq!(required("(a|lengthy) the").unwrap(), "the");
        assert_eq!(
            required("x:(one|two three)+ longest?").unwrap(),
            "one three"
        );
        assert_eq!(required("<noun>&@pets").unwrap(), "cat guinea");
    }

    #[test]
    fn a_pattern_that_can_match_without_a_known_word_requires_none() {
        for text in ["a?", "a*", "a|_", "!a", "<noun>", "/a/", "^ ... $"] {
            assert_eq!(required(text), None, "{text}");
        }
    }

    #[test]
    fn a_list_is_required_only_up_to_its_limit() {
        let pattern = pattern("@many");
        for (length, expected) in [(300, Some(300)), (301, None)] {
            let items: Vec<String> = (0..length).map(|number| format!("w{number}")).collect();
            let mut vocabulary = Vocabulary::default();
            vocabulary.lists.define("many", List::new(&items));
            let words = required_words(&pattern, &vocabulary);
            assert_eq!(words.map(|words| words.len()), expected);
        }
    }

    #[test]
    fn a_word_calls_up_its_rules_unless_it_lies_deep_in_another() {
        let [on_cat, on_any] = [RuleId::new(0), RuleId::new(1)];
        let mut builder = TriggersBuilder::default();
        builder.add(on_cat, Some(vec!["cat"]));
        builder.add(on_any, None);
        let triggers = builder.finish().unwrap();
        for text in ["Cat, cat", "cats", "bobcat", "a bobcat ran", "2cats"] {
            assert_eq!(triggers.candidates(text), [on_cat, on_any], "{text}");
        }
        for text in ["scatter", "dog", ""] {
            assert_eq!(triggers.candidates(text), [on_any], "{text}");
        }
    }
}
