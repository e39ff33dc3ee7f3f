//! Says why one rule did or did not apply to one sentence.

use super::limits::guess_ceiling;
use super::parser::Parser;
use super::rescue::Rescuer;
use crate::analysis::Analysis;
use crate::bridge::{Bridge, toll};
use crate::rules::bound::{Action, Rule, RuleId, is_vetoed};
use crate::rules::file::When;
use crate::rules::lattice::{Lattice, Place, Tester};
use crate::rules::matcher::Match;
use linkbridge_core::cost;
use linkbridge_core::parser::Exhausted;
use std::ops::Range;

impl Parser {
    /// A line for each finding, the verdict first.
    pub(crate) fn explain(&self, id: RuleId, sentence: &str) -> Vec<String> {
        let rule = &self.rules.rules[id];
        let name = rule.name();
        let analysis = self.parse(sentence);
        if analysis.rules().iter().any(|used| used == name) {
            let mut lines = vec![format!("`{name}` applied.")];
            let is_complete = analysis.is_complete();
            lines.extend(analysis.trace);
            if !is_complete {
                lines.push("the sentence is still incomplete".into());
            }
            return lines;
        }

        let input = self.input(sentence);
        let rescuer = self.rescuer(input.text());
        let core_is_complete = rescuer.verdict_of_core().analysis.is_complete();
        let mut explanation = Explanation {
            parser: self,
            rescuer: &rescuer,
            rule,
            text: input.text(),
            lines: vec![format!("`{name}` did not apply.")],
        };
        let any_match_stands = explanation.tell_of_matching();

        if core_is_complete && rule.written.when == When::Competes && rescuer.lens.is_none() {
            let line = "the core parses the sentence completely, and no rule competes without a guide (see --rank)";
            explanation.lines.push(line.into());
        } else if core_is_complete && rule.written.when == When::CoreFails {
            let line =
                "the core parses the sentence completely, so the rule is not tried (see `when`)";
            explanation.lines.push(line.into());
        } else if any_match_stands && !analysis.is_complete() && !rescuer.may_complete(id) {
            let least = rule.written.min_words;
            explanation.lines.push(format!(
                "it completes no sentence of fewer than {least} words (see `min_words`)"
            ));
        } else if any_match_stands
            && !analysis.is_complete()
            && rule.written.guess
            && rescuer.is_word_salad()
        {
            let line = "it is a guess, and the guide takes the sentence for word salad";
            explanation.lines.push(line.into());
        } else if any_match_stands {
            let works_alone = explanation.tell_of_search(id);
            explanation.tell_of_winner(&analysis, works_alone);
        }
        explanation.lines
    }
}

/// The findings so far on why a rule did not apply.
struct Explanation<'a, 'p> {
    parser: &'a Parser,
    rescuer: &'a Rescuer<'p, 'a>,
    rule: &'a Rule,
    text: &'a str,
    lines: Vec<String>,
}

impl Explanation<'_, '_> {
    /// Says what each pattern matched, or where it stopped. Returns whether any match stands.
    fn tell_of_matching(&mut self) -> bool {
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
        let bytes = match found.spans[0].clone() {
            Some(span) => tester.lattice.bytes(span),
            None => 0..0,
        };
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

    /// Says what the rule comes to when no other is tried. Returns whether it then gives a linkage.
    fn tell_of_search(&mut self, id: RuleId) -> bool {
        let max_toll = self.rescuer.max_toll();
        let mut workshop = self.rescuer.workshop(vec![id]);
        let mut bridge = Bridge::new(&mut workshop);
        bridge.setbacks = Some(Vec::new());
        let outcome = bridge.rescue(&self.rescuer.sentence(), max_toll);
        let works_alone = matches!(outcome, Ok(Some(_)));

        let toll = toll(self.rule);
        if toll > max_toll {
            self.lines.push(format!(
                "it takes {toll} steps, and this sentence may have {max_toll}: lower its cost, or raise \
                 --max-rule-cost"
            ));
            return works_alone;
        }
        match outcome {
            Ok(Some(solved)) => self.tell_of_cost(cost::to_f64(solved.solution.cost)),
            Ok(None) => self.tell_of_no_solution(bridge.setbacks.unwrap_or_default()),
            Err(Exhausted) => self
                .lines
                .push("the search ran out of budget: raise --budget".into()),
        }
        works_alone
    }

    fn tell_of_cost(&mut self, cost: f64) {
        let ceiling = guess_ceiling(self.text);
        let line = if self.rule.written.guess && cost > ceiling {
            format!(
                "it gives a linkage at cost {cost:.2}, but it is a guess, which may cost {ceiling:.2} here"
            )
        } else {
            format!("alone, it gives a complete linkage at cost {cost:.2}")
        };
        self.lines.push(line);
    }

    fn tell_of_no_solution(&mut self, setbacks: Vec<String>) {
        if matches!(self.rule.action, Action::Read(_) | Action::Insert(_)) {
            self.lines
                .push("with that reading too, the core finds no complete linkage".into());
        } else {
            self.lines.extend(setbacks);
        }
    }

    /// Names what parsed the sentence completely instead, if anything did.
    fn tell_of_winner(&mut self, analysis: &Analysis, works_alone: bool) {
        let Some(linkage) = analysis.linkage() else {
            return;
        };
        if !analysis.is_complete() {
            return;
        }
        let winner = if analysis.rules().is_empty() {
            "the core".into()
        } else {
            analysis.rules().join(", ")
        };
        let verdict = if works_alone {
            "a cheaper analysis won"
        } else {
            "another analysis works"
        };
        self.lines
            .push(format!("{verdict}: {winner}, at cost {:.2}", linkage.cost));
    }
}
