//! A sentence as patterns see it: places between tokens, and every token that leads from one to another.

use super::pattern::folded;
use super::vocabulary::{Test, TestId, Vocabulary};
use linkbridge_core::dictionary::compiled::Compiled;
use linkbridge_core::tokenizer::{TokenKind, WordGraph};
use rustc_hash::FxHashMap;
use std::ops::Range;

/// The most pieces of one word that may be taken together again.
const MAX_JOINED_PIECES: usize = 12;

/// A place between tokens, counted from 0 at the start of the sentence.
pub(crate) type Place = usize;

struct Edge {
    to: Place,
    spelling: usize,
    /// Adjacent pieces taken together, as an address is. Only words, lists and shapes match these.
    joined: bool,
}

/// The spellings met in one sentence, with what tests have said of them.
#[derive(Default)]
pub(crate) struct Spellings {
    ids: FxHashMap<String, usize>,
    /// As written, and folded.
    texts: Vec<(String, String)>,
    /// By spelling, then by test.
    verdicts: Vec<Vec<Option<bool>>>,
    pub(super) scratch: super::matcher::Scratch,
}

impl Spellings {
    fn id(&mut self, text: &str) -> usize {
        self.ids.get(text).copied().unwrap_or_else(|| {
            self.texts.push((text.into(), folded(text)));
            self.verdicts.push(Vec::new());
            *self.ids.entry(text.into()).or_insert(self.texts.len() - 1)
        })
    }
}

pub(crate) struct Lattice {
    /// For each place, the byte where the token before it ends and the one where the token after it starts.
    gaps: Vec<Range<usize>>,
    edges: Vec<Vec<Edge>>,
}

impl Lattice {
    pub(crate) fn new(text: &str, graph: &WordGraph, spellings: &mut Spellings) -> Self {
        let is_word = |kind: TokenKind| !matches!(kind, TokenKind::Boundary | TokenKind::Wall);
        let spans = graph
            .tokens
            .iter()
            .filter(|token| is_word(token.kind) && !token.span.is_empty())
            .map(|token| token.span.clone());
        let mut spans: Vec<Range<usize>> = spans
            .filter(|span| text.get(span.clone()).is_some())
            .collect();
        spans.sort_unstable_by_key(|span| (span.start, span.end));
        spans.dedup();
        let mut gaps: Vec<Range<usize>> = spans
            .iter()
            .map(|span| span.start)
            .chain([text.len()])
            .map(|start| start..start)
            .collect();
        gaps.dedup();
        gaps.iter_mut().for_each(|gap| {
            gap.start = text[..gap.end]
                .trim_end_matches(linkbridge_core::text::is_space)
                .len()
        });
        let mut lattice = Self {
            edges: gaps.iter().map(|_| Vec::new()).collect(),
            gaps,
        };
        for span in spans {
            let (from, to) = (lattice.place_at(span.start), lattice.place_at(span.end));
            lattice.edges[from].push(Edge {
                to,
                spelling: spellings.id(&text[span]),
                joined: false,
            });
        }
        for from in 0..lattice.last() {
            let word_end = (from + 1..lattice.last())
                .find(|&place| !lattice.gaps[place].is_empty())
                .unwrap_or(lattice.last());
            for to in (from + 1..=word_end).take(MAX_JOINED_PIECES) {
                if lattice.edges[from].iter().all(|edge| edge.to != to) {
                    let spelling = spellings.id(&text[lattice.bytes(from..to)]);
                    lattice.edges[from].push(Edge {
                        to,
                        spelling,
                        joined: true,
                    });
                }
            }
        }
        lattice
    }

    pub(crate) fn last(&self) -> Place {
        self.gaps.len() - 1
    }

    /// The first place at or after a byte.
    pub(crate) fn place_at(&self, byte: usize) -> Place {
        self.gaps
            .partition_point(|gap| gap.end < byte)
            .min(self.last())
    }

    /// The bytes between two places, without the spaces at either end.
    pub(crate) fn bytes(&self, places: Range<Place>) -> Range<usize> {
        let start = self.gaps[places.start].end;
        start..self.gaps[places.end].start.max(start)
    }
}

/// Applies tests to one lattice.
pub(crate) struct Tester<'a> {
    pub lattice: &'a Lattice,
    pub spellings: &'a mut Spellings,
    pub vocabulary: &'a Vocabulary,
    pub dictionary: &'a Compiled,
}

impl Tester<'_> {
    /// Adds to `ends` each place that `test` can lead to from `from`.
    pub(crate) fn follow(&mut self, test: TestId, from: Place, ends: &mut Vec<Place>) {
        let (edges, first) = (&self.lattice.edges[from], ends.len());
        match &self.vocabulary.tests[test] {
            Test::List(list) => {
                for edge in edges {
                    if self.passes(edge, test) {
                        let phrases = &self.vocabulary.lists.items[*list].0
                            [&self.spellings.texts[edge.spelling].1];
                        ends.extend(
                            phrases
                                .iter()
                                .filter_map(|rest| self.after_words(rest, edge.to)),
                        );
                    }
                }
            }
            Test::Class(_) => ends.extend(
                edges
                    .iter()
                    .filter(|edge| !edge.joined && self.passes(edge, test))
                    .map(|edge| edge.to),
            ),
            Test::Word(_) | Test::Regex(_) => ends.extend(
                edges
                    .iter()
                    .filter(|edge| self.passes(edge, test))
                    .map(|edge| edge.to),
            ),
            Test::AnyToken => {
                ends.extend(edges.iter().filter(|edge| !edge.joined).map(|edge| edge.to))
            }
            Test::Not(inner) => {
                if !self.applies(*inner, from, ends) {
                    ends.extend(edges.iter().filter(|edge| !edge.joined).map(|edge| edge.to));
                }
            }
            Test::Any(options) => options
                .iter()
                .for_each(|&option| self.follow(option, from, ends)),
            Test::All(parts) => {
                self.follow(parts[0], from, ends);
                for &part in &parts[1..] {
                    let held = ends.len();
                    match self.vocabulary.tests[part] {
                        _ if held == first => return,
                        Test::Not(inner) if self.applies(inner, from, ends) => ends.truncate(first),
                        Test::Not(_) => {}
                        _ => {
                            self.follow(part, from, ends);
                            let others = ends.split_off(held);
                            let shared: Vec<Place> = ends
                                .drain(first..)
                                .filter(|end| others.contains(end))
                                .collect();
                            ends.extend(shared);
                        }
                    }
                }
            }
        }
    }

    fn applies(&mut self, test: TestId, from: Place, scratch: &mut Vec<Place>) -> bool {
        let held = scratch.len();
        self.follow(test, from, scratch);
        scratch.drain(held..).next().is_some()
    }

    fn after_words(&self, words: &[String], from: Place) -> Option<Place> {
        words.iter().try_fold(from, |at, word| {
            self.lattice.edges[at]
                .iter()
                .find(|edge| self.spellings.texts[edge.spelling].1 == *word)
                .map(|edge| edge.to)
        })
    }

    fn passes(&mut self, edge: &Edge, test: TestId) -> bool {
        let Spellings {
            texts, verdicts, ..
        } = &mut *self.spellings;
        let (verdicts, vocabulary) = (&mut verdicts[edge.spelling], self.vocabulary);
        verdicts.resize(vocabulary.tests.len(), None);
        let judge = || {
            let (text, folded) = &texts[edge.spelling];
            match &vocabulary.tests[test] {
                Test::Word(word) => word == folded,
                Test::List(list) => vocabulary.lists.items[*list].0.contains_key(folded),
                Test::Class(class) => vocabulary.classes.items[*class].holds(text, self.dictionary),
                Test::Regex(regex) => vocabulary.regexes.items[*regex].is_match(text),
                _ => false,
            }
        };
        *verdicts[test].get_or_insert_with(judge)
    }
}
