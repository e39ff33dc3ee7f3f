//! The few sentences that answer `eval`'s question.

use super::report::{Coverage, RuleUse};
use linkbridge_core::text::table::percent;
use std::cmp::Reverse;

/// How many rules the answer names.
const NAMED: usize = 3;

pub(super) const WHY_COMMAND: &str = "linkbridge why \"SENTENCE\"";

/// One finding a line, the most important first. What did not happen gets no line.
pub(super) fn answer(coverage: &Coverage) -> Vec<String> {
    let findings = [
        division(coverage),
        completeness(coverage),
        correctness(coverage),
        rescues(coverage),
        guesses(coverage),
        false_accepts(coverage),
        unknown_words(coverage),
        breakdowns(coverage),
    ];
    findings.into_iter().flatten().collect()
}

pub(super) fn failure_count(coverage: &Coverage) -> usize {
    coverage.with_rules().sentences() - coverage.with_rules().complete()
}

fn division(coverage: &Coverage) -> Option<String> {
    let sentences = coverage.with_rules().sentences();
    let division = coverage.division();
    let share = |count: usize| percent(count, sentences);
    (sentences > 0).then(|| {
        format!(
            "By the core: {:.1}%. By constructions: {:.1}%. By a guess: {:.1}%. With an error: {:.1}%. \
             Incomplete: {:.1}%. Failed: {:.1}%.",
            share(division.core),
            share(division.constructions),
            share(division.guess),
            share(division.error),
            share(division.incomplete),
            share(division.failed)
        )
    })
}

fn guesses(coverage: &Coverage) -> Option<String> {
    let counts = coverage.division().by_guess.iter();
    let rules = leading(
        counts
            .map(|(name, &count)| (name.as_str(), count))
            .collect(),
    )?;
    Some(format!("Guesses: {rules}."))
}

fn completeness(coverage: &Coverage) -> Option<String> {
    let ruled = coverage.with_rules();
    if ruled.sentences() == 0 {
        return None;
    }
    Some(format!(
        "Complete: {} of {} sentences, {:.1}%. The core alone: {:.1}%.",
        ruled.complete(),
        ruled.sentences(),
        ruled.percent_complete(),
        coverage.core().percent_complete()
    ))
}

fn correctness(coverage: &Coverage) -> Option<String> {
    let ruled = coverage.with_rules().percent_right()?;
    let core = coverage.core().percent_right()?;
    Some(format!(
        "Right, by the gold trees: {ruled:.1}%. The core alone: {core:.1}%."
    ))
}

fn unknown_words(coverage: &Coverage) -> Option<String> {
    let share = coverage.percent_unknown_words();
    let mut line = format!("Unknown words: {share:.1}%.");
    if coverage.language_warning().is_some() {
        line += " The text seems to be in another language, so these figures show nothing.";
    }
    (coverage.with_rules().sentences() > 0).then_some(line)
}

fn rescues(coverage: &Coverage) -> Option<String> {
    let rules = leading_rules(coverage, RuleUse::rescued)?;
    Some(format!(
        "Rescued by rules: {}. {rules}.",
        coverage.rescued()
    ))
}

fn false_accepts(coverage: &Coverage) -> Option<String> {
    let starred = coverage.starred();
    if starred.sentences() == 0 {
        return None;
    }
    let mut line = format!(
        "False accepts: {} of {} sentences to reject, {:.1}%. The core alone: {}.",
        starred.complete_with_rules(),
        starred.sentences(),
        percent(starred.complete_with_rules(), starred.sentences()),
        starred.complete_in_core()
    );
    if let Some(rules) = leading_rules(coverage, RuleUse::false_accepts) {
        line += &format!(" {rules}.");
    }
    Some(line)
}

/// These failures are not the grammar's, so they must not hide among the details.
fn breakdowns(coverage: &Coverage) -> Option<String> {
    let crashes = coverage.with_rules().crashes();
    let exhausted = coverage.with_rules().budget_exhausted();
    if crashes == 0 && exhausted == 0 {
        return None;
    }
    Some(format!(
        "Budget exhausted: {exhausted}. Crashes: {crashes}."
    ))
}

/// The rules with the highest counts, as in `By what-if (2), tag (1)`. `None` if every count is zero.
fn leading_rules(coverage: &Coverage, count_of: fn(&RuleUse) -> usize) -> Option<String> {
    let counts = coverage
        .by_rule()
        .map(|(name, rule)| (name, count_of(rule)));
    Some(format!("By {}", leading(counts.collect())?))
}

fn leading(mut counts: Vec<(&str, usize)>) -> Option<String> {
    counts.retain(|&(_, count)| count > 0);
    counts.sort_by_key(|&(_, count)| Reverse(count));
    let mut names = Vec::new();
    for (name, count) in counts.iter().take(NAMED) {
        names.push(format!("{name} ({count})"));
    }
    let names = names.join(", ");
    match counts.len() {
        0 => None,
        1..=NAMED => Some(names),
        count => Some(format!("{names} and {} more", count - NAMED)),
    }
}
