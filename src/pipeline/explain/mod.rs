//! Says why one rule did or did not apply to one sentence.

mod matching;
mod search;

use super::job::Job;
use super::parser::Parser;
use crate::analysis::Analysis;
use crate::rules::bound::{Rule, RuleId};
use crate::rules::file::{Force, When};
use crate::search::SearchContext;
use crate::solution::Solution;
use linkbridge_core::engine::guarded;
use linkbridge_core::error::{Error, Result, suggest};

/// What became of one match of a `prefer` or a `forbid`.
pub(crate) struct ConstraintOutcome {
    /// Whether the sentence's linkage is as the rule would have it.
    pub is_met: bool,
    force: Force,
    /// What it asks for.
    request: String,
}

impl Parser {
    pub(crate) fn rule_named(&self, name: &str) -> Result<RuleId> {
        let rules = &self.rules.rules;
        let Some(index) = rules.iter().position(|rule| rule.name() == name) else {
            let spelling = suggest(name, rules.iter().map(Rule::name));
            let error = Error::setting(format!("no rule `{name}` is loaded"));
            return Err(error.with_hint(format!("--rules FILE loads yours; {spelling}")));
        };
        Ok(RuleId::new(index))
    }

    /// A line for each finding, the outcome first.
    pub(crate) fn explain(&self, id: RuleId, sentence: &str) -> Vec<String> {
        let rule = &self.rules.rules[id];
        let analysis = self.parse(sentence);
        let input = self.input(sentence);
        let found = guarded(|| {
            let job = self.job(input.text());
            let context = match job.context() {
                Ok(context) => context,
                Err(failure) => {
                    return vec![format!("`{}` did not apply.", rule.name()), failure.reason];
                }
            };
            let mut explanation = Explanation {
                parser: self,
                job: &job,
                context,
                id,
                rule,
                analysis: &analysis,
                lines: Vec::new(),
            };
            if analysis.rules().iter().any(|used| used == rule.name()) {
                explanation.tell_of_use();
            } else if rule.error.is_some()
                && rule.only_judges_links()
                && rule.preferences.is_empty()
            {
                explanation.tell_of_reports();
            } else {
                explanation.tell_of_disuse();
            }
            explanation.lines
        });
        found.unwrap_or_else(|crash| vec![crash.reason])
    }

    /// One for each match of a rule that only judges links.
    pub(crate) fn constraint_outcomes(&self, id: RuleId, sentence: &str) -> Vec<ConstraintOutcome> {
        let input = self.input(sentence);
        let text = input.text();
        let found = guarded(|| {
            let mut context = self.job(text).context().ok()?;
            let choice = context.choose();
            let (analysis, _) = context.conclude(choice);
            let solution = Solution::of_linkage(&analysis.outcome.unwrap_or_default(), text);
            let mut outcomes = Vec::new();
            for constraint in context
                .sentence
                .constraints
                .iter()
                .filter(|own| own.rule == id)
            {
                outcomes.push(ConstraintOutcome {
                    is_met: constraint.is_met(&solution),
                    force: constraint.force,
                    request: constraint.described(text),
                });
            }
            Some(outcomes)
        });
        found.ok().flatten().unwrap_or_default()
    }
}

/// The findings so far.
struct Explanation<'a, 'p> {
    parser: &'a Parser,
    job: &'a Job<'p, 'a>,
    context: SearchContext<'p>,
    id: RuleId,
    rule: &'a Rule,
    /// What the parser makes of the sentence.
    analysis: &'a Analysis,
    lines: Vec<String>,
}

impl Explanation<'_, '_> {
    fn say(&mut self, line: impl Into<String>) {
        self.lines.push(line.into());
    }

    fn tell_of_use(&mut self) {
        self.say(format!("`{}` applied.", self.rule.name()));
        self.lines.extend_from_slice(&self.analysis.trace);
        if !self.analysis.is_complete() {
            self.say("the sentence is still incomplete");
        }
        let mut others = self.job.candidates();
        others.retain(|&other| other != self.id);
        let without = self.parser.parse_with_only(self.analysis.text(), &others);
        if links_of(&without) == links_of(self.analysis) {
            self.say("it changed nothing: the sentence has the same links without it");
        }
    }

    /// For a rule that has nothing but an `error`.
    fn tell_of_reports(&mut self) {
        let name = self.rule.name();
        let is_reported = self
            .analysis
            .errors()
            .iter()
            .any(|error| error.rule == name);
        self.say(format!(
            "`{name}` {}.",
            if is_reported {
                "applied"
            } else {
                "did not apply"
            }
        ));
        if self.tell_of_matching() && !is_reported {
            let has_condition = self
                .rule
                .error
                .as_ref()
                .is_some_and(|error| error.if_linked.is_some());
            self.say(if has_condition {
                "but the best linkage lacks the link that `if_linked` names"
            } else {
                "but another rule reports an error there, or the span of its error took no part"
            });
        }
    }

    fn tell_of_disuse(&mut self) {
        self.say(format!("`{}` did not apply.", self.rule.name()));
        let any_match_stands = self.tell_of_matching();
        if self.rule.only_judges_links() {
            if any_match_stands {
                self.tell_of_constraints();
            }
            return;
        }

        let written = &self.rule.written;
        let core_is_complete = self.context.core_is_complete();
        let is_unsolved = any_match_stands && !self.analysis.is_complete();
        if core_is_complete && written.when == When::Competes && self.job.prediction.is_none() {
            self.say("the core parses the sentence completely, and no rule competes without a guide (see --rank)");
        } else if core_is_complete && written.when == When::CoreFails {
            self.say(
                "the core parses the sentence completely, so the rule is not tried (see `when`)",
            );
        } else if is_unsolved && self.context.word_count < written.min_words {
            let least = written.min_words;
            self.say(format!(
                "it completes no sentence of fewer than {least} words (see `min_words`)"
            ));
        } else if is_unsolved && written.guess && self.context.is_word_salad() {
            self.say("it is a guess, and the guide takes the sentence for word salad");
        } else if any_match_stands {
            self.tell_of_search(core_is_complete);
        }
    }

    fn tell_of_constraints(&mut self) {
        let outcomes = self.parser.constraint_outcomes(self.id, self.job.text);
        if outcomes.is_empty() {
            self.say("a span that it names has no word here");
        }
        for ConstraintOutcome {
            is_met,
            force,
            request,
        } in outcomes
        {
            let outcome = match force {
                _ if is_met && force.is_favourable() => "the best linkage has one without the rule",
                _ if is_met => "the best linkage has none without the rule",
                Force::Prefer => {
                    "no complete linkage has one, or another rule excludes it; `linkbridge why --want` seeks a repair"
                }
                Force::Bonus(_) => "no linkage that has one wins by that weight",
                Force::Penalty(_) | Force::Forbid => "no linkage that lacks it wins by that weight",
            };
            self.say(format!("it would {request}, but {outcome}"));
        }
    }
}

/// The ends and the label of each link.
fn links_of(analysis: &Analysis) -> Vec<(usize, usize, &str)> {
    let links = analysis.linkage().map_or(&[][..], |linkage| &linkage.links);
    links
        .iter()
        .map(|link| (link.left, link.right, link.label.as_str()))
        .collect()
}
