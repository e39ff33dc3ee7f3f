//! Says where a rule's patterns matched, or where they stopped.

use super::Explanation;
use crate::rules::bound::is_vetoed;
use crate::rules::lattice::{Lattice, Place, Tester};
use crate::rules::matcher::Match;
use std::ops::Range;

impl Explanation<'_, '_> {
    /// Says what each pattern matched, or where it stopped. Returns whether any match stands.
    pub(super) fn tell_of_matching(&mut self) -> bool {
        let graph = match self.parser.engine.word_graph(self.text) {
            Ok(graph) => graph,
            Err(failure) => {
                self.lines.push(failure.reason);
                return false;
            }
        };
        let lattice = Lattice::new(self.text, &graph);
        let mut tester = self.rescuer.sentence().new_tester(
            lattice,
            self.rescuer.rules,
            self.rescuer.engine.grammar.dictionary.compiled(),
        );

        let mut any_stands = false;
        for (program, pattern) in self.rule.programs.iter().zip(&self.rule.written.patterns) {
            let outcome = program.trace(&mut tester);
            if outcome.matches.is_empty()
                && let Some((wanted, place)) = outcome.stopped
            {
                self.tell_of_stop(&pattern.value, wanted, &tester.lattice, place);
            }
            for found in &outcome.matches {
                any_stands |= self.tell_of_match(found, &mut tester);
            }
        }
        any_stands
    }

    /// Underlines the bytes `wanted` of a pattern, which did not match at `place`.
    fn tell_of_stop(
        &mut self,
        pattern: &str,
        wanted: Range<usize>,
        lattice: &Lattice,
        place: Place,
    ) {
        let found = if place == lattice.last() {
            "the end of the sentence".into()
        } else {
            let token = &self.text[lattice.bytes(place..place + 1)];
            format!("\"{token}\" (token {})", place + 1)
        };
        let before = pattern.get(..wanted.start).unwrap_or("");
        let part = pattern.get(wanted).unwrap_or("");
        let indent = " ".repeat(before.chars().count());
        let underline = "^".repeat(part.chars().count().max(1));
        self.lines.push(format!(
            "the pattern stopped matching at `{part}`, where it found {found}:"
        ));
        self.lines.push(format!("  {pattern}"));
        self.lines.push(format!("  {indent}{underline}"));
    }

    /// Returns whether the match stands, which it does unless it is vetoed.
    fn tell_of_match(&mut self, found: &Match, tester: &mut Tester) -> bool {
        let span = match (self.rule.written.only_action(), found.spans[0].clone()) {
            (Some(_), Some(span)) => span,
            (Some(_), None) => {
                self.lines
                    .push("it matched, but the span of its action took no part".into());
                return false;
            }
            (None, _) => found.places[0]..found.end(),
        };
        let bytes = tester.lattice.bytes(span);
        let matched = if bytes.is_empty() {
            format!("the gap after \"{}\"", self.text[..bytes.start].trim_end())
        } else {
            format!("\"{}\"", &self.text[bytes])
        };
        for (program, unless) in self.rule.vetoes.iter().zip(&self.rule.written.unless) {
            let vetoes = program.run(tester).matches;
            if vetoes.iter().any(|veto| is_vetoed(found, veto)) {
                let unless = &unless.value;
                self.lines.push(format!(
                    "it matched {matched}, but `unless` vetoed it: {unless}"
                ));
                return false;
            }
        }
        self.lines.push(format!("it matched {matched}"));
        true
    }
}
