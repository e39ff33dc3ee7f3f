//! Says where a rule's patterns matched, or where they stopped.

use super::Explanation;
use crate::lattice::Place;
use crate::rules::bound::is_vetoed;
use crate::rules::haystack::Tester;
use crate::rules::matcher::Match;
use std::ops::Range;

impl Explanation<'_, '_> {
    /// Says what each pattern matched, or where it stopped. Returns whether any match stands.
    pub(super) fn tell_of_matching(&mut self) -> bool {
        let vocabulary = &self.parser.rules.vocabulary;
        let dictionary = self.parser.dictionary().compiled();
        let mut tester = Tester::new(&self.context.sentence.fragment, vocabulary, dictionary);

        let mut any_stands = false;
        for (program, pattern) in self.rule.programs.iter().zip(&self.rule.written.patterns) {
            let outcome = program.trace(&mut tester);
            if outcome.matches.is_empty()
                && let Some((wanted, place)) = outcome.stopped
            {
                self.tell_of_stop(&pattern.value, wanted, place);
            }
            for found in &outcome.matches {
                any_stands |= self.tell_of_match(found, &mut tester);
            }
        }
        any_stands
    }

    /// Underlines the bytes `wanted` of a pattern, which did not match at `place`.
    fn tell_of_stop(&mut self, pattern: &str, wanted: Range<usize>, place: Place) {
        let sentence = &self.context.sentence.fragment;
        let found = if place == sentence.last() {
            "the end of the sentence".into()
        } else {
            let token = sentence.text(place..place + 1);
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
        let text = self.job.text;
        let bytes = self.context.sentence.fragment.bytes(span);
        let matched = if bytes.is_empty() {
            format!("the gap after \"{}\"", text[..bytes.start].trim_end())
        } else {
            format!("\"{}\"", bytes.of(text))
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
