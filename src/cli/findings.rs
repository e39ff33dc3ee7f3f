//! What `rules test` finds of a rule's examples, allowing for a dictionary that is older than they are.

use crate::coverage::examples;
use crate::pipeline::Parser;
use crate::rules::bound::RuleId;
use linkbridge_core::error::Error;

/// The bundled examples are written for the English that declares this version, and for later ones.
const EXAMPLES_HOLD_SINCE: [u32; 3] = [5, 11, 0];

pub(super) struct Findings<'p> {
    rule: &'p str,
    pub errors: Vec<Error>,
    /// How many examples do not hold, but show no fault in the rule.
    skipped: usize,
    /// How many examples fail, and say that they do.
    pub known_failures: usize,
}

impl<'p> Findings<'p> {
    pub(super) fn of(id: RuleId, parser: &'p Parser) -> Self {
        let rule = &parser.rules.rules[id];
        let mut findings = Self {
            rule: rule.name(),
            errors: Vec::new(),
            skipped: 0,
            known_failures: 0,
        };
        let dictionary = parser.dictionary().compiled();
        if !rule.is_bundled() || dictionary.is_at_least(EXAMPLES_HOLD_SINCE) {
            findings.errors = examples::errors(id, parser);
            for example in rule.written.positive_examples() {
                let Some(reason) = &example.known_failure else {
                    continue;
                };
                // Which of the bundled ones fail depends on the release of the dictionary.
                if rule.is_bundled() || examples::check_positive(example, id, parser).is_err() {
                    findings.known_failures += 1;
                } else {
                    let error =
                        reason.error(format!("{}: a known failure now passes", rule.name()));
                    findings
                        .errors
                        .push(error.with_hint("take out its `known_failure`"));
                }
            }
            return findings;
        }

        // An older dictionary reads the rest of an example in its own way, so a miss says nothing of the
        // rule. But to accept what it should reject is the rule's fault with any dictionary.
        for example in rule.written.positive_examples() {
            if examples::check_positive(example, id, parser).is_err() {
                findings.skipped += 1;
            }
        }
        for text in &rule.written.rejects {
            let Err(error) = examples::check_rejects(text, id, parser) else {
                continue;
            };
            let analysis = parser.parse(&text.value);
            if analysis.rules().iter().any(|used| used == rule.name()) {
                findings.errors.push(error);
            } else {
                findings.skipped += 1;
            }
        }
        findings
    }
}

/// The skipped examples of all rules.
#[derive(Default)]
pub(super) struct Skipped<'p> {
    pub examples: usize,
    rules: Vec<&'p str>,
}

impl<'p> Skipped<'p> {
    pub(super) fn add(&mut self, findings: &Findings<'p>) {
        if findings.skipped > 0 {
            self.examples += findings.skipped;
            self.rules.push(findings.rule);
        }
    }

    /// One line, or nothing if none was skipped.
    pub(super) fn notice(&self) -> String {
        if self.rules.is_empty() {
            return String::new();
        }
        let [major, minor, _] = EXAMPLES_HOLD_SINCE;
        format!(
            "Examples skipped, since they need a dictionary of version {major}.{minor} or later: {}, of {}.\n",
            self.examples,
            self.rules.join(", ")
        )
    }
}
