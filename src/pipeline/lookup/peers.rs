//! Common words that behave like an entry, and so can stand in a rule's `like`.

use super::frames::{Behaviour, Describer};
use crate::dictionary::Dictionary;
use crate::guide::Guide;
use linkbridge_core::dictionary::expression::ExpressionId;
use linkbridge_core::dictionary::lexicon::{
    Entry, EntryKind, Lexicon, class_letter, is_not_a_word,
};
use linkbridge_core::text::is_capitalised;
use std::collections::BTreeMap;

const EVERYDAY_WORDS: &str = include_str!("../../../data/everyday-words.txt");
const REGULAR_ENDINGS: [&str; 9] = ["", "s", "es", "d", "ed", "ing", "er", "est", "ly"];
const PEERS: usize = 4;
/// A word of about this many letters is likely to be one that a reader knows.
const PLAIN_LENGTH: usize = 5;

/// A dictionary's words, by their expressions.
pub(super) struct Peers<'d> {
    lexicon: &'d Lexicon,
    /// It knows which words are common.
    guide: Option<Guide>,
    /// Each with the letters of its subscripts.
    everyday: BTreeMap<&'static str, &'static str>,
    by_expression: BTreeMap<ExpressionId, Vec<Entry<'d>>>,
}

/// The best example sorts first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Oddness {
    is_oddly_spelt: bool,
    is_rare: bool,
    is_unfamiliar: bool,
    /// A word with other entries makes a reader think of those.
    entries: usize,
    odd_length: usize,
}

impl<'d> Peers<'d> {
    pub(super) fn new(dictionary: &'d Dictionary) -> Self {
        let lexicon = &dictionary.compiled().lexicon;
        let mut by_expression = BTreeMap::<_, Vec<_>>::new();
        for entry in lexicon.all() {
            let is_word = !is_not_a_word(entry.base) && !entry.base.ends_with("-WALL");
            if entry.kind != EntryKind::IdiomPart && is_word {
                by_expression
                    .entry(entry.expression)
                    .or_default()
                    .push(entry);
            }
        }
        Self {
            everyday: everyday_words(dictionary.language()),
            lexicon,
            guide: Guide::bundled(dictionary.language()),
            by_expression,
        }
    }

    /// Other words with the very same expression.
    pub(super) fn exactly_like(&self, entry: Entry) -> Vec<String> {
        let same = self.by_expression.get(&entry.expression);
        self.plainest(same.into_iter().flatten(), entry)
    }

    /// Other words with the same subscript and classes, and the nearest frames.
    pub(super) fn nearly_like(&self, entry: Entry, describer: &mut Describer) -> Vec<String> {
        let own = describer.behaviours(entry);
        if own.is_empty() {
            return Vec::new();
        }
        let mut by_distance = BTreeMap::<usize, Vec<&Entry>>::new();
        for (&expression, entries) in &self.by_expression {
            let mut alike: Vec<&Entry> = entries.iter().collect();
            alike.retain(|other| other.subscript == entry.subscript && other.base != entry.base);
            if expression != entry.expression
                && let Some(&&first) = alike.first()
                && let Some(distance) = distance(&own, &describer.behaviours(first))
            {
                by_distance.entry(distance).or_default().extend(alike);
            }
        }
        let nearest = by_distance.into_values().next().unwrap_or_default();
        self.plainest(nearest.into_iter(), entry)
    }

    fn plainest<'e>(
        &self,
        others: impl Iterator<Item = &'e Entry<'e>>,
        entry: Entry,
    ) -> Vec<String> {
        let mut others: Vec<&Entry> = others.filter(|other| other.base != entry.base).collect();
        others.sort_by_cached_key(|other| self.oddness(other, entry));
        others.truncate(PEERS);
        let mut names = Vec::new();
        for other in others {
            names.push(format!("{}{}", other.base, other.subscript));
        }
        names
    }

    fn is_everyday(&self, entry: &Entry) -> bool {
        let letter = class_letter(entry.subscript).unwrap_or('-');
        REGULAR_ENDINGS
            .iter()
            .filter_map(|ending| self.everyday.get(entry.base.strip_suffix(ending)?))
            .any(|letters| letters.contains(letter))
    }

    fn oddness(&self, entry: &Entry, like: Entry) -> Oddness {
        let guide = self.guide.as_ref();
        Oddness {
            is_rare: !guide.is_some_and(|guide| guide.model.knows(entry.base)),
            is_oddly_spelt: !entry.base.chars().all(char::is_alphabetic)
                || is_capitalised(entry.base) != is_capitalised(like.base),
            is_unfamiliar: !self.is_everyday(entry),
            entries: self.lexicon.lookup(entry.base).count(),
            odd_length: entry.base.chars().count().abs_diff(PLAIN_LENGTH),
        }
    }
}

fn everyday_words(language: &str) -> BTreeMap<&'static str, &'static str> {
    let mut everyday = BTreeMap::new();
    if language != "en" {
        return everyday;
    }
    for line in EVERYDAY_WORDS.lines().filter(|line| !line.starts_with('#')) {
        if let Some((letters, words)) = line.split_once(':') {
            everyday.extend(words.split_whitespace().map(|word| (word, letters)));
        }
    }
    everyday
}

/// How many frames only one of the two has. `None` unless they share their classes and most of their frames.
fn distance(own: &[Behaviour], others: &[Behaviour]) -> Option<usize> {
    if own.len() != others.len() {
        return None;
    }
    let mut shared = 0;
    let mut differing = 0;
    for (own, other) in own.iter().zip(others) {
        if own.class != other.class {
            return None;
        }
        let common = own
            .frames
            .iter()
            .filter(|frame| other.frames.contains(frame))
            .count();
        shared += common;
        differing += own.frames.len() + other.frames.len() - 2 * common;
    }
    (shared > 0 && differing <= shared).then_some(differing)
}
