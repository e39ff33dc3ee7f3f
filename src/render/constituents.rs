//! The phrases of a linkage, as a tree.

use super::scene::shown;
use crate::dictionary::Dictionary;
use linkbridge_core::linkage::constituents::constituents;
use linkbridge_core::linkage::{Linkage, Word};
use std::cmp::Reverse;
use std::ops::Range;

/// The phrases of a linkage, as the dictionary's `4.0.constituent-knowledge` defines them.
///
/// It displays in round brackets, as `linkbridge parse --format tree` prints it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ConstituentTree {
    root: Phrase,
    rest: Vec<Node>,
    /// Each word of the linkage as it is shown.
    pub(super) names: Vec<String>,
}

/// A phrase, such as a noun phrase or a clause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Phrase {
    label: String,
    words: Range<usize>,
    children: Vec<Node>,
}

/// A child of a phrase.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Node {
    /// A smaller phrase.
    Phrase(Phrase),
    /// A word, by its index in [`Linkage::words`].
    Word(usize),
}

impl ConstituentTree {
    /// The tree of a linkage that was found with this dictionary.
    ///
    /// There is none if the linkage has only walls, or has been edited so that a link does not fit its words.
    pub fn new(linkage: &Linkage, dictionary: &Dictionary) -> Option<Self> {
        let words = between_walls(linkage);
        let links_fit = linkage
            .links
            .iter()
            .all(|link| link.left < link.right && link.right < linkage.words.len());
        if words.is_empty() || !links_fit {
            return None;
        }
        let mut spans = spans(linkage, &words, dictionary);
        if !has_root(&spans, &words, linkage) {
            spans.insert(0, Phrase::childless("S", words.clone()));
        }
        let mut nodes = nested(spans, words).into_iter();
        let Some(Node::Phrase(root)) = nodes.next() else {
            return None;
        };
        Some(Self {
            root,
            rest: nodes.collect(),
            names: linkage.words.iter().map(shown).collect(),
        })
    }

    /// The phrase that starts with the first word. Usually it is an `S` that holds every word but the walls.
    pub fn root(&self) -> &Phrase {
        &self.root
    }

    /// What follows the root, where that does not reach the end of the sentence.
    pub fn rest(&self) -> &[Node] {
        &self.rest
    }

    /// Every phrase, from left to right and each before its children.
    pub fn phrases(&self) -> impl Iterator<Item = &Phrase> {
        let mut phrases = vec![&self.root];
        collect_phrases(&self.root.children, &mut phrases);
        collect_phrases(&self.rest, &mut phrases);
        phrases.into_iter()
    }
}

impl Phrase {
    fn childless(label: &str, words: Range<usize>) -> Self {
        Self {
            label: label.into(),
            words,
            children: Vec::new(),
        }
    }

    /// Its category, such as `S`, `NP` or `VP`.
    pub fn label(&self) -> &str {
        &self.label
    }

    /// The indices in [`Linkage::words`] of all the words under it.
    pub fn words(&self) -> Range<usize> {
        self.words.clone()
    }

    /// Its words and phrases, from left to right.
    pub fn children(&self) -> &[Node] {
        &self.children
    }
}

fn collect_phrases<'a>(nodes: &'a [Node], phrases: &mut Vec<&'a Phrase>) {
    for node in nodes {
        if let Node::Phrase(phrase) = node {
            phrases.push(phrase);
            collect_phrases(&phrase.children, phrases);
        }
    }
}

/// The indices of the words that are not the walls.
fn between_walls(linkage: &Linkage) -> Range<usize> {
    let mut words = 0..linkage.words.len();
    if linkage.words.first().is_some_and(Word::is_wall) {
        words.start += 1;
    }
    if linkage.words.last().is_some_and(Word::is_wall) {
        words.end -= 1;
    }
    words
}

/// The phrases without their children, from left to right and the longer first.
fn spans(linkage: &Linkage, words: &Range<usize>, dictionary: &Dictionary) -> Vec<Phrase> {
    // The core counts words between two walls, which some dictionaries lack.
    let mut walled = linkage.clone();
    if words.end == linkage.words.len() {
        walled.words.push(Word::default());
    }
    let mut shift = 0;
    if words.start == 0 {
        shift = 1;
        walled.words.insert(0, Word::default());
        for link in &mut walled.links {
            link.left += shift;
            link.right += shift;
        }
    }
    let names: Vec<String> = walled.words.iter().map(shown).collect();
    let found = constituents(&walled, &names, &dictionary.compiled().constituents);

    // Of two with the same words, the one that was found later is the outer. The sort keeps that order.
    let mut spans = Vec::new();
    for constituent in found.iter().rev() {
        if constituent.first <= constituent.last {
            let start = constituent.first.saturating_sub(shift);
            let end = constituent.last + 1 - shift;
            spans.push(Phrase::childless(constituent.label, start..end));
        }
    }
    spans.sort_by_key(|span| (span.words.start, Reverse(span.words.end)));
    spans
}

/// As in link-parser, any phrase that starts the sentence will do. But what rules have joined gets one root.
fn has_root(spans: &[Phrase], words: &Range<usize>, linkage: &Linkage) -> bool {
    let Some(first) = spans.first() else {
        return false;
    };
    let is_bridged = linkage.links.iter().any(|link| link.rule.is_some());
    first.words.start == words.start && (first.words.end >= words.end || !is_bridged)
}

/// Puts each word and span into the innermost span around it, and returns those that are in none.
fn nested(spans: Vec<Phrase>, words: Range<usize>) -> Vec<Node> {
    let mut spans = spans.into_iter().peekable();
    let mut outermost = Vec::new();
    let mut open: Vec<Phrase> = Vec::new();
    for word in words.clone() {
        while let Some(mut phrase) = spans.next_if(|span| span.words.start <= word) {
            // Spans may overlap. Then the inner one is cut short.
            let limit = open.last().map_or(words.end, |outer| outer.words.end);
            phrase.words = word..phrase.words.end.clamp(word + 1, limit);
            open.push(phrase);
        }
        let mut node = Node::Word(word);
        while let Some(mut ended) = open.pop_if(|phrase| phrase.words.end == word + 1) {
            ended.children.push(node);
            node = Node::Phrase(ended);
        }
        match open.last_mut() {
            Some(parent) => parent.children.push(node),
            None => outermost.push(node),
        }
    }
    outermost
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_span_that_sticks_out_of_another_is_cut_short() {
        let spans = vec![Phrase::childless("S", 1..3), Phrase::childless("VP", 2..4)];
        let mut verb_phrase = Phrase::childless("VP", 2..3);
        verb_phrase.children = vec![Node::Word(2)];
        let mut clause = Phrase::childless("S", 1..3);
        clause.children = vec![Node::Word(1), Node::Phrase(verb_phrase)];
        assert_eq!(nested(spans, 1..4), [Node::Phrase(clause), Node::Word(3)]);
    }
}
