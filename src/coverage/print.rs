//! The coverage report as plain tables. Each table is a row of headings, and then rows of cells.

use super::report::Coverage;
use super::share::Share;
use super::tally::Tally;
use linkbridge_core::text::printable;
use linkbridge_core::text::table::{aligned, percent, strings};
use std::cmp::Reverse;
use std::{fmt, slice};

impl fmt::Display for Coverage {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut tables = vec![main_rows(self), share_rows("Words", self.by_length())];
        if self.by_file().len() > 1 {
            tables.push(share_rows("File", self.by_file()));
        }
        tables.push(share_rows(
            "Accepted, but to reject",
            slice::from_ref(self.starred()),
        ));
        tables.push(rule_rows(self));

        writeln!(out, "Dictionary: {}", printable(self.dictionary()))?;
        for rows in tables {
            let has_only_headings = rows.len() == 1;
            if !has_only_headings {
                write!(out, "\n{}", aligned(&rows, "lrrr"))?;
            }
        }
        let idle = idle_rules(self).join(", ");
        if !idle.is_empty() {
            writeln!(out, "\nRules that never fired: {}", printable(&idle))?;
        }
        Ok(())
    }
}

/// The main table: each figure's name, its value in the core, and its value with rules.
pub(super) fn main_rows(coverage: &Coverage) -> Vec<Vec<String>> {
    let mut rows = vec![strings(&["", "Core", "With rules"])];
    let in_core = figures(coverage.core());
    let with_rules = figures(coverage.with_rules());
    for (core, rules) in in_core.into_iter().zip(with_rules) {
        rows.push(vec![core.name.into(), core.value, rules.value]);
    }
    if !coverage.rescued_f1.is_empty() {
        rows.push(vec![
            "F1 of the rescued".into(),
            format!("{:.1}", coverage.rescued_f1_before.f1()),
            format!("{:.1}", coverage.rescued_f1.f1()),
        ]);
    }
    rows
}

struct Figure {
    name: &'static str,
    value: String,
}

impl Figure {
    fn new(name: &'static str, value: impl ToString) -> Self {
        Self {
            name,
            value: value.to_string(),
        }
    }
}

fn figures(tally: &Tally) -> Vec<Figure> {
    let mut figures = vec![
        Figure::new("Sentences", tally.sentences()),
        Figure::new("Total parses", tally.total_parses()),
        Figure::new("Parses a sentence", tally.parses_per_sentence),
        Figure::new("Complete", tally.complete()),
        Figure::new("Incomplete", tally.incomplete()),
        Figure::new("No parse", tally.failed()),
        Figure::new("Crashes", tally.crashes()),
        Figure::new("Unique parses", tally.unique()),
        Figure::new("Complete unique parses", tally.complete_unique()),
        Figure::new("Budget exhausted", tally.budget_exhausted()),
        Figure::new("Coverage", format!("{:.2}%", tally.percent_complete())),
    ];
    if let Some(f1) = tally.attachment_f1() {
        figures.push(Figure::new("Attachment F1", format!("{f1:.1}")));
    }
    figures
}

/// The shares that have any sentences.
pub(super) fn share_rows(heading: &str, shares: &[Share]) -> Vec<Vec<String>> {
    let mut rows = vec![strings(&[heading, "Sentences", "Core", "With rules"])];
    for share in shares {
        let sentences = share.sentences();
        if sentences > 0 {
            rows.push(vec![
                share.name().into(),
                sentences.to_string(),
                format!("{:.1}%", percent(share.complete_in_core(), sentences)),
                format!("{:.1}%", percent(share.complete_with_rules(), sentences)),
            ]);
        }
    }
    rows
}

/// The rules that fired, the most useful first.
pub(super) fn rule_rows(coverage: &Coverage) -> Vec<Vec<String>> {
    let mut fired: Vec<_> = coverage
        .by_rule()
        .filter(|(_, rule)| rule.has_fired())
        .collect();
    fired.sort_by_key(|(_, rule)| Reverse(rule.rescued()));
    let mut rows = vec![strings(&["Rule", "Rescued", "False accepts"])];
    for (name, rule) in fired {
        rows.push(vec![
            name.into(),
            rule.rescued().to_string(),
            rule.false_accepts().to_string(),
        ]);
    }
    // With no sentence to reject, a column of zeros would claim too much.
    if coverage.starred().sentences() == 0 {
        for row in &mut rows {
            row.pop();
        }
    }
    rows
}

pub(super) fn idle_rules(coverage: &Coverage) -> Vec<&str> {
    let mut idle = Vec::new();
    for (name, rule) in coverage.by_rule() {
        if !rule.has_fired() {
            idle.push(name);
        }
    }
    idle
}
