//! Says why one rule did or did not apply to one sentence.

use super::Parser;
use super::rescue::guess_ceiling;
use crate::analysis::Analysis;
use crate::rules::bound::{Action, Rule, RuleId, is_vetoed};
use crate::rules::lattice::{Lattice, Spellings, Tester};
use linkbridge_core::input::Input;

impl Parser {
    /// A line for each finding, the verdict first.
    pub(crate) fn explain(&self, id: RuleId, sentence: &str) -> Vec<String> {
        let (rule, analysis) = (&self.rules.rules[id], self.parse(sentence));
        let input = Input::new(sentence, self.dictionary.entries());
        let (name, text) = (rule.name(), input.text());
        if analysis.rules().iter().any(|used| used == name) {
            return [format!("`{name}` applied.")]
                .into_iter()
                .chain(analysis.trace)
                .collect();
        }
        let mut lines = vec![format!("`{name}` did not apply.")];
        let matches = self.explain_matching(rule, text, &mut lines);
        if analysis.is_complete() && analysis.rules().is_empty() && !rule.written.always {
            lines.push(
                "the core parses the sentence completely, so the rule is not tried (see `when`)"
                    .into(),
            );
        } else if matches {
            self.explain_search(id, text, &analysis, &mut lines);
        }
        lines
    }

    /// Returns whether any match stands.
    fn explain_matching(&self, rule: &Rule, text: &str, lines: &mut Vec<String>) -> bool {
        let graph = match self.engine.word_graph(text) {
            Ok(graph) => graph,
            Err(failure) => return (lines.push(failure.reason), false).1,
        };
        let mut spellings = Spellings::default();
        let (lattice, dictionary) = (
            Lattice::new(text, &graph, &mut spellings),
            self.dictionary().compiled(),
        );
        let tester = &mut Tester {
            lattice: &lattice,
            spellings: &mut spellings,
            vocabulary: &self.rules.vocabulary,
            dictionary,
        };
        let mut any_stands = false;
        for (program, pattern) in rule.programs.iter().zip(&rule.written.patterns) {
            let outcome = program.run(tester);
            if let Some((wanted, place)) = outcome.stopped.filter(|_| outcome.matches.is_empty()) {
                let found = match place == lattice.last() {
                    true => "the end of the sentence".into(),
                    false => format!(
                        "\"{}\" (token {})",
                        &text[lattice.bytes(place..place + 1)],
                        place + 1
                    ),
                };
                let part = pattern.value.get(wanted.clone()).unwrap_or("");
                let indent = pattern
                    .value
                    .get(..wanted.start)
                    .map_or(0, |before| before.chars().count());
                lines.push(format!(
                    "the pattern stopped matching at `{part}`, where it found {found}:"
                ));
                lines.push(format!("  {}", pattern.value));
                lines.push(format!(
                    "  {}{}",
                    " ".repeat(indent),
                    "^".repeat(part.chars().count().max(1))
                ));
            }
            for found in &outcome.matches {
                let span = found.spans[0]
                    .clone()
                    .map_or(0..0, |span| lattice.bytes(span));
                let matched = match span.is_empty() {
                    true => format!("the gap after \"{}\"", text[..span.start].trim_end()),
                    false => format!("\"{}\"", &text[span]),
                };
                let mut vetoes = rule.vetoes.iter().zip(&rule.written.unless);
                let veto = vetoes.find(|(veto, _)| {
                    veto.run(tester)
                        .matches
                        .iter()
                        .any(|veto| is_vetoed(found, veto))
                });
                any_stands |= veto.is_none();
                lines.push(match veto {
                    Some((_, unless)) => format!(
                        "it matched {matched}, but `unless` vetoed it: {}",
                        unless.value
                    ),
                    None => format!("it matched {matched}"),
                });
            }
        }
        any_stands
    }

    fn explain_search(&self, id: RuleId, text: &str, analysis: &Analysis, lines: &mut Vec<String>) {
        let (rule, max_toll, mut bridge) = (
            &self.rules.rules[id],
            self.max_toll(text),
            self.bridge(text, vec![id]),
        );
        bridge.setbacks = Some(Vec::new());
        let (toll, is_reading) = (
            crate::bridge::toll(rule),
            matches!(rule.action, Action::Read(_) | Action::Insert(_)),
        );
        let alone = bridge
            .rescue(text, max_toll)
            .map(|found| found.map(|found| linkbridge_core::cost::to_f64(found.cost)));
        match alone {
            _ if toll > max_toll => lines.push(format!(
                "it takes {toll} steps, and this sentence may have {max_toll}: lower its cost, or raise --max-rule-cost"
            )),
            Err(_) => lines.push("the search ran out of budget: raise --budget".into()),
            Ok(Some(cost)) if rule.written.guess && cost > guess_ceiling(text) => lines.push(format!(
                "it gives a linkage at cost {cost:.2}, but it is a guess, which may cost {:.2} here",
                guess_ceiling(text)
            )),
            Ok(Some(cost)) => lines.push(format!("alone, it gives a complete linkage at cost {cost:.2}")),
            Ok(None) if is_reading => lines.push("with that reading too, the core finds no complete linkage".into()),
            Ok(None) => lines.extend(bridge.setbacks.unwrap_or_default()),
        }
        if let Some(linkage) = analysis.linkage().filter(|_| analysis.is_complete()) {
            let winner = if analysis.rules().is_empty() {
                "the core".into()
            } else {
                analysis.rules().join(", ")
            };
            let verb = if matches!(alone, Ok(Some(_))) {
                "a cheaper analysis won"
            } else {
                "another analysis works"
            };
            lines.push(format!("{verb}: {winner}, at cost {:.2}", linkage.cost));
        }
    }
}
