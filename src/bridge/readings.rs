//! Puts every `read` and `insert` into one word graph, and names them in the linkage that comes out.

use super::solution::{PHRASE_LABEL, Solution, bridge, word_at};
use super::toll;
use crate::rules::bound::{Action, BoundRules, Kind, RuleId, Sense, Usage};
use crate::rules::file::Case;
use crate::rules::lattice::{Lattice, Place};
use crate::rules::matcher::Match;
use linkbridge_core::dictionary::compiled::Compiled;
use linkbridge_core::parser::{Origin, Parse};
use linkbridge_core::tokenizer::{Reading, Token, TokenId, TokenKind, WordGraph};
use std::ops::Range;

/// One use of a `read` or an `insert`. Readings are tagged with twice its index, plus one after the first word.
pub(super) struct Edit {
    pub rule: RuleId,
    /// The bytes of the words that it takes as one.
    words: Vec<Range<usize>>,
}

pub(super) struct GraphEditor<'a> {
    text: &'a str,
    lattice: &'a Lattice,
    tokens: Vec<Token>,
    /// For each token, the places that it leads from and to.
    places: Vec<Range<Place>>,
    /// For each added token that is not the first of its phrase, and each that is not the last.
    inner_ends: Vec<[bool; 2]>,
    original: usize,
    pub edits: Vec<Edit>,
}

impl<'a> GraphEditor<'a> {
    pub(super) fn new(text: &'a str, lattice: &'a Lattice, graph: WordGraph) -> Self {
        let tokens = graph.tokens;
        let places = tokens
            .iter()
            .map(|token| lattice.place_at(token.span.start)..lattice.place_at(token.span.end))
            .collect();
        Self {
            text,
            lattice,
            places,
            inner_ends: vec![[false; 2]; tokens.len()],
            original: tokens.len(),
            tokens,
            edits: Vec::new(),
        }
    }

    pub(super) fn apply(
        &mut self,
        rules: &BoundRules,
        id: RuleId,
        found: &Match,
        least_toll: usize,
        dictionary: &Compiled,
    ) {
        let (rule, Some(span)) = (&rules.rules[id], found.spans[0].clone()) else {
            return;
        };
        let (usage, span) = match &rule.action {
            Action::Read(usage) if !span.is_empty() => (usage, span),
            Action::Insert(usage) => (usage, span.start..span.start),
            _ => return,
        };
        let bytes = self.lattice.bytes(span.clone());
        let (written, respelt) = (&self.text[bytes.clone()], std::cell::OnceCell::new());
        let phrases = match usage {
            Usage::Phrases(phrases) => &phrases[..],
            Usage::Respelt { replace, case } => {
                let replaced = replace
                    .as_ref()
                    .map_or(Some(written.into()), |(regex, replacement)| {
                        regex.replaced(written, replacement)
                    });
                &respelt.get_or_init(|| {
                    [vec![senses(
                        &recased(&replaced.unwrap_or_default(), *case),
                        written,
                        dictionary,
                    )]]
                })[..]
            }
        };
        let (tag, penalty) = (self.edits.len() * 2, toll(rule).max(least_toll) as u8);
        for phrase in phrases
            .iter()
            .filter(|phrase| phrase.iter().all(|senses| !senses.is_empty()))
        {
            let mut previous: Option<TokenId> = None;
            for (index, senses) in phrase.iter().enumerate() {
                let (is_first, is_last) = (index == 0, index + 1 == phrase.len());
                let (places, bytes) = if is_first {
                    (span.clone(), bytes.clone())
                } else {
                    (span.end..span.end, bytes.end..bytes.end)
                };
                let token = self.token(places, bytes.clone(), [!is_first, !is_last]);
                let last_word = written
                    .rsplit(linkbridge_core::text::is_space)
                    .next()
                    .filter(|_| !bytes.is_empty());
                let readings = senses.iter().map(|sense| Reading {
                    expression: Some(sense.expression),
                    entry: [last_word.unwrap_or(&sense.base), &sense.subscript].concat(),
                    cost: if is_first { rule.cost } else { 0 },
                    penalty: if is_first { penalty } else { 0 },
                    tag: Some(tag + usize::from(!is_first)),
                    ..Reading::default()
                });
                self.tokens[token].readings.extend(readings);
                if let Some(previous) = previous.replace(token) {
                    self.tokens[previous].next.push(token);
                }
            }
        }
        self.edits.push(Edit {
            rule: id,
            words: super::preprocess::words_in(self.text, self.lattice, found, span),
        });
    }

    /// The token that leads between two places: one that is there already, if it can be shared.
    fn token(
        &mut self,
        places: Range<Place>,
        bytes: Range<usize>,
        inner_ends: [bool; 2],
    ) -> TokenId {
        let kind = if bytes.is_empty() {
            TokenKind::Phantom
        } else {
            TokenKind::Word
        };
        let fits = |&id: &TokenId| {
            let token = &self.tokens[id];
            token.span == bytes
                && (token.kind == kind || token.kind == TokenKind::Punctuation)
                && self.inner_ends[id] == [false; 2]
        };
        TokenId::below(self.tokens.len())
            .find(fits)
            .filter(|_| inner_ends == [false; 2])
            .unwrap_or_else(|| {
                self.tokens
                    .push(Token::new(self.text[bytes.clone()].into(), bytes, kind));
                self.places.push(places);
                self.inner_ends.push(inner_ends);
                TokenId::new(self.tokens.len() - 1)
            })
    }

    /// The tokens, with the added ones joined in, and the walls that a fragment of this kind has.
    pub(super) fn finish(mut self, kind: Kind) -> (Vec<Token>, Vec<Edit>) {
        let last = self.original - 1;
        let [left_end, right_end] = [(0, 1), (last, last - 1)].map(|(boundary, wall)| {
            if self.tokens[wall].kind == TokenKind::Wall {
                TokenId::new(wall)
            } else {
                TokenId::new(boundary)
            }
        });
        let is_word =
            |id: TokenId| !matches!(self.tokens[id].kind, TokenKind::Boundary | TokenKind::Wall);
        let is_lone_phantom =
            |id: TokenId| self.tokens[id].kind == TokenKind::Phantom && !self.inner_ends[id][0];
        let mut joins = Vec::new();
        for before in TokenId::below(self.tokens.len())
            .filter(|&id| (id == left_end || is_word(id)) && !self.inner_ends[id][1])
        {
            let place = if before == left_end {
                0
            } else {
                self.places[before].end
            };
            let starts_here = |&after: &TokenId| {
                if after == right_end {
                    place == self.lattice.last()
                } else {
                    is_word(after) && self.places[after].start == place
                }
            };
            let first_after = if before.index() < self.original {
                self.original
            } else {
                0
            };
            let afters = TokenId::range(TokenId::new(first_after)..TokenId::new(self.tokens.len()))
                .filter(starts_here);
            // Phantoms may not follow each other, or they would form a circle.
            let joinable = |&after: &TokenId| {
                !(self.inner_ends[after][0]
                    || (is_lone_phantom(after) && self.tokens[before].kind == TokenKind::Phantom))
            };
            joins.extend(afters.filter(joinable).map(|after| (before, after)));
        }
        joins
            .into_iter()
            .for_each(|(before, after)| self.tokens[before].next.push(after));
        if let Some(expression) = kind {
            let (mut wall, start) = (
                Token::new("LEFT-WALL".into(), 0..0, TokenKind::Wall),
                TokenId::new(self.tokens.len()),
            );
            wall.readings.push(Reading {
                expression: Some(expression),
                entry: wall.text.clone(),
                ..Reading::default()
            });
            wall.next = std::mem::take(&mut self.tokens[left_end].next);
            self.tokens.push(wall);
            self.tokens[0].next = vec![start];
            // The right wall is needed only by a final stop.
            self.tokens
                .iter_mut()
                .filter(|token| token.next.contains(&right_end))
                .for_each(|token| token.next.push(TokenId::new(last)));
        }
        (self.tokens, self.edits)
    }
}

fn recased(word: &str, case: Option<Case>) -> String {
    match case {
        None => word.into(),
        Some(Case::Lower) => word.to_lowercase(),
        Some(Case::Upper) => word.to_uppercase(),
        Some(Case::Title) => linkbridge_core::text::capitalised(&word.to_lowercase()),
    }
}

fn senses(spelling: &str, written: &str, dictionary: &Compiled) -> Vec<Sense> {
    let entries = dictionary
        .lexicon
        .lookup(&spelling.replace(' ', "_"))
        .filter(|_| spelling != written);
    entries
        .map(|entry| Sense {
            base: entry.base.into(),
            subscript: entry.subscript.into(),
            expression: entry.expression,
        })
        .collect()
}

/// Names the rules on the links of the words that they gave readings, and takes phrases apart again.
pub(super) fn solution_of(
    parse: Parse,
    text: &str,
    edits: &[Edit],
    rules: &BoundRules,
) -> Solution {
    let Parse { linkage, origins } = parse;
    let mut solution = Solution {
        cost: linkbridge_core::cost::from_f64(linkage.cost),
        words: linkage.words,
        links: linkage.links,
        ..Solution::default()
    };
    for (index, Origin { span: bytes, tag }) in origins.into_iter().enumerate().rev() {
        (solution.words[index].start, solution.words[index].end) = (bytes.start, bytes.end);
        let Some(tag) = tag else { continue };
        let Edit { rule, words } = &edits[tag / 2];
        let name = rules.rules[*rule].name();
        for link in solution
            .links
            .iter_mut()
            .filter(|link| link.left == index || link.right == index)
        {
            link.rule = Some(name.into());
        }
        if tag % 2 == 1 {
            continue;
        }
        let action = if bytes.is_empty() {
            format!("insert {}", solution.words[index].entry)
        } else {
            format!("read \"{}\"", &text[bytes])
        };
        solution.trace.insert(0, format!("match {name}: {action}"));
        solution.rules.insert(0, *rule);
        if let [earlier @ .., last] = &words[..]
            && !earlier.is_empty()
        {
            let entry = std::mem::take(&mut solution.words[index].entry);
            let subscript = entry
                .rsplit_once(&text[last.clone()])
                .map_or("", |(_, subscript)| subscript);
            solution.words[index] = word_at(text, last.clone());
            solution.words[index].entry.push_str(subscript);
            solution.splice(
                index,
                Solution {
                    words: earlier
                        .iter()
                        .map(|word| word_at(text, word.clone()))
                        .collect(),
                    ..Solution::default()
                },
            );
            solution.links.extend(
                (index..index + earlier.len())
                    .map(|word| bridge(word, word + 1, PHRASE_LABEL, name)),
            );
        }
    }
    solution
}
