//! Runs a pattern that belongs to no rule over a sentence.

use super::parser::Parser;
use crate::lattice::Fragment;
use crate::rules::haystack::Tester;
use crate::rules::matcher::Program;
use linkbridge_core::engine::guarded;
use std::ops::Range;
use std::sync::Arc;

/// The spans of one match, where they took part, in characters of the sentence as it was given.
pub(crate) type Spans = Vec<Option<Range<usize>>>;

impl Parser {
    /// See [`Program::longest_matches`]. The guide reads the sentence only if the pattern `needs_guide`.
    pub(crate) fn matches(
        &self,
        program: &Program,
        needs_guide: bool,
        sentence: &str,
    ) -> Vec<Spans> {
        let input = self.input(sentence);
        let text = input.text();
        let in_given = |byte: usize| input.origin_of(text[..byte].chars().count());
        let found = guarded(|| {
            let job = if needs_guide {
                self.job(text)
            } else {
                self.unguided_job(text)
            };
            let sentence = Fragment::sentence(Arc::new(job.lattice().ok()?));
            let mut tester = Tester::new(
                &sentence,
                &self.rules.vocabulary,
                self.dictionary().compiled(),
            );
            let mut matches = Vec::new();
            for found in program.longest_matches(&mut tester) {
                let mut spans = Vec::new();
                for places in found.spans {
                    let bytes = places.map(|places| sentence.bytes(places));
                    spans.push(bytes.map(|bytes| in_given(bytes.start)..in_given(bytes.end)));
                }
                matches.push(spans);
            }
            Some(matches)
        });
        found.ok().flatten().unwrap_or_default()
    }
}
