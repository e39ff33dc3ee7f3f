//! Finds where a test leads from a place.

use super::places::{Edge, Lattice, Place};
use super::spellings::Spellings;
use crate::rules::vocabulary::{Belief, List, Test, TestId, Vocabulary};
use linkbridge_core::dictionary::compiled::Compiled;
use std::ops::Range;

/// What a guide believes of the words of the text that is being matched.
pub(crate) trait Beliefs {
    fn holds(&self, belief: &Belief, bytes: Range<usize>) -> bool;
}

/// Applies tests to one lattice.
///
/// Its methods use `ends` as a stack: each leaves alone what it finds there, and works above it.
/// So nested tests need no lists of their own.
pub(crate) struct Tester<'a> {
    pub lattice: &'a Lattice,
    pub spellings: &'a mut Spellings,
    pub vocabulary: &'a Vocabulary,
    pub dictionary: &'a Compiled,
    /// Without a guide, no belief holds.
    pub beliefs: Option<&'a dyn Beliefs>,
}

impl Tester<'_> {
    /// Adds to `ends` each place that `test` can lead to from `from`.
    pub(crate) fn follow(&mut self, test: TestId, from: Place, ends: &mut Vec<Place>) {
        let vocabulary = self.vocabulary;
        let edges = self.lattice.edges_from(from);
        match &vocabulary.tests[test] {
            Test::Word(_) | Test::Regex(_) => {
                for edge in edges {
                    if self.passes(edge, test) {
                        ends.push(edge.to);
                    }
                }
            }
            Test::Class(_) => {
                for edge in edges {
                    if !edge.joined && self.passes(edge, test) {
                        ends.push(edge.to);
                    }
                }
            }
            Test::List(list) => {
                for edge in edges {
                    if self.passes(edge, test) {
                        self.follow_phrases(&vocabulary.lists.items[*list], edge, ends);
                    }
                }
            }
            Test::Guide(belief) => {
                let Some(beliefs) = self.beliefs else { return };
                for edge in edges {
                    if !edge.joined && beliefs.holds(belief, self.lattice.bytes(from..edge.to)) {
                        ends.push(edge.to);
                    }
                }
            }
            Test::AnyToken => follow_any_token(edges, ends),
            Test::Not(inner) => {
                if !self.applies(*inner, from, ends) {
                    follow_any_token(edges, ends);
                }
            }
            Test::Any(options) => {
                for &option in options {
                    self.follow(option, from, ends);
                }
            }
            Test::All(parts) => self.follow_all(parts, from, ends),
        }
    }

    /// Follows each phrase of `list` whose first word is `first`.
    fn follow_phrases(&self, list: &List, first: &Edge, ends: &mut Vec<Place>) {
        for rest in list.continuations(self.spellings.folded(first.spelling)) {
            if let Some(end) = self.after_words(rest, first.to) {
                ends.push(end);
            }
        }
    }

    fn after_words(&self, words: &[String], from: Place) -> Option<Place> {
        let mut place = from;
        for word in words {
            let mut edges = self.lattice.edges_from(place).iter();
            place = edges
                .find(|edge| self.spellings.folded(edge.spelling) == word)?
                .to;
        }
        Some(place)
    }

    /// The first part proposes ends, and each later part strikes some out.
    fn follow_all(&mut self, parts: &[TestId], from: Place, ends: &mut Vec<Place>) {
        let proposed = ends.len();
        self.follow(parts[0], from, ends);
        for &part in &parts[1..] {
            if ends.len() == proposed {
                return;
            }
            if let Test::Not(inner) = self.vocabulary.tests[part] {
                // A negation says nothing of where to end, so it lets a whole phrase pass.
                if self.applies(inner, from, ends) {
                    ends.truncate(proposed);
                }
            } else {
                let allowed = ends.len();
                self.follow(part, from, ends);
                keep_shared(ends, proposed, allowed);
            }
        }
    }

    /// Whether `test` leads anywhere. `ends` is left as it was.
    fn applies(&mut self, test: TestId, from: Place, ends: &mut Vec<Place>) -> bool {
        let length_before = ends.len();
        self.follow(test, from, ends);
        let leads_on = ends.len() > length_before;
        ends.truncate(length_before);
        leads_on
    }

    fn passes(&mut self, edge: &Edge, test: TestId) -> bool {
        self.spellings
            .passes(edge.spelling, test, self.vocabulary, self.dictionary)
    }
}

fn follow_any_token(edges: &[Edge], ends: &mut Vec<Place>) {
    for edge in edges {
        if !edge.joined {
            ends.push(edge.to);
        }
    }
}

/// Replaces the two runs `ends[first..second]` and `ends[second..]` by the places that are in both.
fn keep_shared(ends: &mut Vec<Place>, first: usize, second: usize) {
    let mut kept = first;
    for index in first..second {
        let end = ends[index];
        if ends[second..].contains(&end) {
            ends[kept] = end;
            kept += 1;
        }
    }
    ends.truncate(kept);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rules::fixture::{Sentence, pattern, placed, vocabulary};

    /// Where `test` leads from the start of `text`.
    fn ends(test: &str, text: &str) -> Vec<Place> {
        let mut vocabulary = vocabulary();
        let test = vocabulary.test(&pattern(test), &placed(test)).unwrap();
        let mut ends = vec![99];
        Sentence::new(text)
            .tester(&vocabulary)
            .follow(test, 0, &mut ends);
        assert_eq!(ends.remove(0), 99, "what was there must stay");
        ends
    }

    #[test]
    fn words_ignore_case_and_shapes_do_not() {
        assert_eq!(ends("cat", "Cat ran"), [1]);
        assert_eq!(ends("<noun>", "Cat ran"), [1]);
        assert_eq!(ends("/^C/", "Cat ran"), [1]);
        assert!(ends("/^c/", "Cat ran").is_empty());
        assert!(ends("<noun>", "ran").is_empty());
    }

    #[test]
    fn a_list_takes_a_whole_phrase() {
        assert_eq!(ends("@pets", "guinea Pig ran"), [2]);
        assert!(ends("@pets", "guinea fowl").is_empty());
    }

    #[test]
    fn joined_pieces_match_words_and_shapes_but_no_class_or_wildcard() {
        assert_eq!(ends("x-y", "x-y"), [3]);
        assert_eq!(ends("/^x/", "x-y"), [1, 2, 3]);
        assert_eq!(ends("_", "x-y"), [1]);
        assert!(ends("<noun>", "x-y").is_empty());
    }

    #[test]
    fn tests_combine() {
        assert_eq!(ends("!dog", "cat"), [1]);
        assert!(ends("!cat", "cat").is_empty());
        assert_eq!(ends("(x-y|dog|x)", "x-y"), [3, 1]);
        assert_eq!(ends("/^x/&/[-y]$/", "x-y"), [2, 3]);
        assert_eq!(ends("@pets&!cat", "guinea pig"), [2]);
        assert!(ends("@pets&!cat", "cat").is_empty());
    }
}
