//! Tags a sentence.

use super::spelling::{LONGEST_ENDING, ending, shape, shape_and_ending};
use super::template::{Probe, TemplateId};
use std::collections::BTreeMap;

/// Universal Dependencies' tag for a word of no class.
const NO_GUESS: &str = "X";

#[derive(Clone, Default)]
pub(crate) struct Tagger {
    /// Each known word's commonest tag.
    pub(crate) words: BTreeMap<String, String>,
    /// Guesses for unknown words, by a shape, a space and an ending, which may be empty.
    pub(crate) endings: BTreeMap<String, String>,
    /// In the order in which they apply.
    pub(crate) transformations: Vec<Transformation>,
}

/// Changes the tag `from` wherever the template's two probes see these values.
#[derive(Clone)]
pub(crate) struct Transformation {
    pub(crate) from: String,
    pub(crate) to: String,
    pub(crate) template: TemplateId,
    pub(crate) values: [String; 2],
}

/// Where a transformation applies. It borrows its strings, since training counts millions of these.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Condition<'a> {
    pub(super) tag: &'a str,
    pub(super) template: TemplateId,
    pub(super) values: [&'a str; 2],
}

impl Transformation {
    pub(super) fn new(condition: Condition, to: &str) -> Self {
        Self {
            from: condition.tag.into(),
            to: to.into(),
            template: condition.template,
            values: condition.values.map(String::from),
        }
    }

    fn condition(&self) -> Condition<'_> {
        let [first, second] = &self.values;
        Condition {
            tag: &self.from,
            template: self.template,
            values: [first, second],
        }
    }
}

impl Tagger {
    pub(crate) fn tag(&self, words: &[&str]) -> Vec<String> {
        let mut tagging = self.start(words);
        for transformation in &self.transformations {
            tagging.transform(transformation.condition(), &transformation.to);
        }
        tagging.tags.into_iter().map(String::from).collect()
    }

    /// The tags before any transformation.
    pub(super) fn start<'a>(&'a self, words: &'a [&'a str]) -> Tagging<'a> {
        let mut is_known = Vec::new();
        let mut tags = Vec::new();
        for (at, &word) in words.iter().enumerate() {
            let mut known = self.words.get(word);
            // The first word may owe its capital to its place.
            if known.is_none() && at == 0 {
                known = self.words.get(&word.to_lowercase());
            }
            is_known.push(known.is_some());
            tags.push(match known {
                Some(tag) => tag,
                None => self.guess(word),
            });
        }
        Tagging {
            words,
            is_known,
            tags,
        }
    }

    /// By the longest ending that is known.
    fn guess(&self, word: &str) -> &str {
        for length in (0..=LONGEST_ENDING).rev() {
            if let Some(tag) = self.endings.get(&shape_and_ending(word, length)) {
                return tag;
            }
        }
        NO_GUESS
    }
}

/// A sentence while it is being tagged.
pub(super) struct Tagging<'a> {
    words: &'a [&'a str],
    is_known: Vec<bool>,
    pub(super) tags: Vec<&'a str>,
}

impl<'a> Tagging<'a> {
    /// What the template sees from this word. `None` if it does not apply there.
    pub(super) fn condition(&self, template: TemplateId, at: usize) -> Option<Condition<'a>> {
        let [first, second] = template.probes();
        Some(Condition {
            tag: self.tags[at],
            template,
            values: [self.probe(first, at)?, self.probe(second, at)?],
        })
    }

    fn probe(&self, probe: Probe, at: usize) -> Option<&'a str> {
        match probe {
            Probe::Nothing => Some(""),
            Probe::Tag(offset) => Some(neighbour(&self.tags, at, offset)),
            Probe::Word(offset) => Some(neighbour(self.words, at, offset)),
            Probe::Shape | Probe::Ending(_) if self.is_known[at] => None,
            Probe::Shape => Some(shape(self.words[at])),
            Probe::Ending(length) => Some(ending(self.words[at], length)),
        }
    }

    /// All places are found before any is changed, so that one change cannot set off the next.
    pub(super) fn transform(&mut self, condition: Condition, to: &'a str) {
        let mut places = Vec::new();
        for (at, &tag) in self.tags.iter().enumerate() {
            // Most words fail on their tag, which is quicker to compare.
            if tag == condition.tag && self.condition(condition.template, at) == Some(condition) {
                places.push(at);
            }
        }
        for at in places {
            self.tags[at] = to;
        }
    }
}

/// Beyond the sentence, words and tags are empty.
fn neighbour<'a>(items: &[&'a str], at: usize, offset: isize) -> &'a str {
    match at.checked_add_signed(offset) {
        Some(place) if place < items.len() => items[place],
        _ => "",
    }
}
