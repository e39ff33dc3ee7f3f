//! Runs a pattern that belongs to no rule over a sentence.

use super::parser::Parser;
use crate::rules::lattice::Lattice;
use crate::rules::matcher::Program;
use linkbridge_core::engine::guarded;
use std::ops::Range;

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
            let graph = self.engine.word_graph(text).ok()?;
            let rescuer = if needs_guide {
                self.rescuer(text)
            } else {
                self.rescuer_with(text, None)
            };
            let lattice = Lattice::new(text, &graph);
            let mut tester =
                rescuer
                    .sentence()
                    .new_tester(lattice, &self.rules, self.dictionary().compiled());
            let mut matches = Vec::new();
            for found in program.longest_matches(&mut tester) {
                let mut spans = Vec::new();
                for places in found.spans {
                    let bytes = places.map(|places| tester.lattice.bytes(places));
                    spans.push(bytes.map(|bytes| in_given(bytes.start)..in_given(bytes.end)));
                }
                matches.push(spans);
            }
            Some(matches)
        });
        found.ok().flatten().unwrap_or_default()
    }
}
