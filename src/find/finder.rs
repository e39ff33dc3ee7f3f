//! Puts a query to one sentence after another.

use crate::analysis::{Analysis, Status};
use crate::corpus::{Parsed, Sentence};
use crate::pipeline::Parser;
use crate::rules::claim::Claim;
use crate::rules::matcher::Program;
use linkbridge_core::linkage::{Linkage, Word};
use serde::Serialize;
use std::collections::BTreeMap;
use std::fmt;
use std::ops::Range;

/// One place in a sentence where a query holds. It counts Unicode scalar values.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Match {
    /// Where it starts.
    pub start: usize,
    /// Where it ends.
    pub end: usize,
    /// What the pattern's named spans took.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub spans: BTreeMap<String, Range<usize>>,
}

impl Match {
    fn at(characters: Range<usize>) -> Self {
        Self {
            start: characters.start,
            end: characters.end,
            spans: BTreeMap::new(),
        }
    }
}

pub(super) struct CompiledPattern {
    pub program: Program,
    /// Of its spans. The first is the whole.
    pub names: Vec<String>,
    pub needs_guide: bool,
}

/// A [`Query`](super::Query) with its parser. Threads may share one.
pub struct Finder {
    pub(super) parser: Parser,
    pub(super) pattern: Option<CompiledPattern>,
    pub(super) claims: Vec<Claim>,
    pub(super) status: Option<Status>,
}

impl Finder {
    /// The parser whose linkages are searched.
    pub fn parser(&self) -> &Parser {
        &self.parser
    }

    /// Where the query holds, from the left. There are none if the sentence does not meet it.
    ///
    /// They are the pattern's longest matches that do not overlap. With no pattern they are the links, each from
    /// one word to the other; and with no link, the unlinked words or else the whole sentence.
    pub fn matches(&self, sentence: &Sentence) -> Vec<Match> {
        let (matches, _) = self.search(sentence);
        matches
    }

    /// The same with the sentence's analysis, unless there is no match.
    pub fn find(&self, sentence: Sentence) -> Option<(Parsed, Vec<Match>)> {
        let (matches, parsed) = self.search(&sentence);
        if matches.is_empty() {
            return None;
        }
        let parsed = parsed.unwrap_or_else(|| Parsed::new(&self.parser, sentence));
        Some((parsed, matches))
    }

    /// It parses the sentence only if that is needed.
    fn search(&self, sentence: &Sentence) -> (Vec<Match>, Option<Parsed>) {
        let mut matches = Vec::new();
        if let Some(pattern) = &self.pattern {
            if sentence.refusal().is_none() {
                matches = self.matches_of(pattern, sentence.text());
            }
            let is_settled = self.claims.is_empty() && self.status.is_none();
            if matches.is_empty() || is_settled {
                return (matches, None);
            }
        }
        let parsed = Parsed::new(&self.parser, sentence.clone());
        let Some(in_analysis) = self.matches_in(parsed.analysis()) else {
            return (Vec::new(), None);
        };
        if self.pattern.is_none() {
            matches = in_analysis;
        }
        (matches, Some(parsed))
    }

    fn matches_of(&self, pattern: &CompiledPattern, text: &str) -> Vec<Match> {
        let mut matches = Vec::new();
        for spans in self
            .parser
            .matches(&pattern.program, pattern.needs_guide, text)
        {
            let mut found = Match::at(spans[0].clone().unwrap_or(0..0));
            for (name, span) in pattern.names.iter().zip(spans).skip(1) {
                found.spans.extend(span.map(|span| (name.clone(), span)));
            }
            matches.push(found);
        }
        matches
    }

    /// `None` if the analysis lacks the status or a link.
    fn matches_in(&self, analysis: &Analysis) -> Option<Vec<Match>> {
        if self
            .status
            .is_some_and(|status| status != analysis.status())
        {
            return None;
        }
        let mut places = Vec::new();
        for claim in &self.claims {
            let linkage = analysis.linkage()?;
            let links = claim.links_in(linkage);
            if links.is_empty() {
                return None;
            }
            for [first, second] in links {
                places.push(between(&linkage.words[first], &linkage.words[second]));
            }
        }
        if places.is_empty() {
            places = analysis.linkage().map(unlinked).unwrap_or_default();
        }
        if places.is_empty() {
            places.push(0..analysis.text().chars().count());
        }
        places.sort_by_key(|place| (place.start, place.end));
        places.dedup();
        Some(places.into_iter().map(Match::at).collect())
    }
}

/// A wall is no part of the text, so a link to one is marked by its other word alone.
fn between(first: &Word, second: &Word) -> Range<usize> {
    if first.is_wall() {
        return second.start..second.end;
    }
    if second.is_wall() {
        return first.start..first.end;
    }
    first.start.min(second.start)..first.end.max(second.end)
}

/// Where the words without links stand.
pub(crate) fn unlinked(linkage: &Linkage) -> Vec<Range<usize>> {
    let mut places = Vec::new();
    for (index, word) in linkage.words.iter().enumerate() {
        if !word.text.is_empty() && linkage.links_of(index).next().is_none() {
            places.push(word.start..word.end);
        }
    }
    places
}

impl fmt::Debug for Finder {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Finder")
            .field("parser", &self.parser)
            .finish_non_exhaustive()
    }
}
