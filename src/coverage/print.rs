//! The coverage report as plain text. Each table is a row of headings, and then rows of cells.

use super::answer::{WHY_COMMAND, answer, failure_count};
use super::comparison::Comparison;
use super::report::Coverage;
use super::share::Share;
use super::tally::Tally;
use linkbridge_core::text::printable;
use linkbridge_core::text::table::{aligned, percent, strings};
use std::cmp::Reverse;
use std::{fmt, slice};

/// How many sentences of each kind a comparison shows without details.
const FEW_DIFFERENCES: usize = 10;
/// A longer failing sentence is cut to this many characters.
pub(super) const MAX_FAILURE_CHARACTERS: usize = 400;

/// What `linkbridge eval` prints: the answer, then what it rests on, then what to do next.
pub(crate) struct TextReport<'a> {
    pub coverage: &'a Coverage,
    pub comparison: Option<&'a Comparison>,
    pub has_details: bool,
}

impl fmt::Display for Coverage {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let report = TextReport {
            coverage: self,
            comparison: None,
            has_details: out.alternate(),
        };
        report.fmt(out)
    }
}

impl fmt::Display for TextReport<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(comparison) = self.comparison {
            writeln!(out, "{}", comparison.headline())?;
        }
        for line in answer(self.coverage) {
            writeln!(out, "{}", printable(&line))?;
        }
        writeln!(out, "Dictionary: {}", printable(self.coverage.dictionary()))?;
        if let Some(comparison) = self.comparison {
            let most = if self.has_details {
                usize::MAX
            } else {
                FEW_DIFFERENCES
            };
            comparison.write_differences(most, out)?;
        }
        if self.has_details {
            write_details(self.coverage, out)?;
        } else {
            writeln!(out, "\n--details adds the tables by length, file and rule.")?;
        }
        write_failures(self.coverage, out)
    }
}

fn write_details(coverage: &Coverage, out: &mut fmt::Formatter<'_>) -> fmt::Result {
    let mut tables = vec![
        main_rows(coverage),
        share_rows("Words", coverage.by_length()),
    ];
    if coverage.by_file().len() > 1 {
        tables.push(share_rows("File", coverage.by_file()));
    }
    tables.push(share_rows(
        "Accepted, but to reject",
        slice::from_ref(coverage.starred()),
    ));
    tables.push(rule_rows(coverage));

    for rows in tables {
        let has_only_headings = rows.len() == 1;
        if !has_only_headings {
            write!(out, "\n{}", aligned(&rows, "lrrrrr"))?;
        }
    }
    let idle = idle_rules(coverage).join(", ");
    if !idle.is_empty() {
        writeln!(out, "\nRules that never fired: {}", printable(&idle))?;
    }
    Ok(())
}

fn write_failures(coverage: &Coverage, out: &mut fmt::Formatter<'_>) -> fmt::Result {
    let count = failure_count(coverage);
    if count == 0 {
        return Ok(());
    }
    let samples = &coverage.sample_failures.texts;
    if samples.len() == count {
        writeln!(out, "\nFailing:")?;
    } else {
        writeln!(out, "\nFailing, {} of {count}:", samples.len())?;
    }
    for text in samples {
        writeln!(
            out,
            "  {}",
            printable(&shortened(text, MAX_FAILURE_CHARACTERS))
        )?;
    }
    writeln!(
        out,
        "To see why one fails, and how to mend it: {WHY_COMMAND}"
    )
}

pub(super) fn shortened(text: &str, characters: usize) -> String {
    text.chars().take(characters).collect()
}

/// The main table: each figure's name, its value in the core, and its value with rules.
pub(super) fn main_rows(coverage: &Coverage) -> Vec<Vec<String>> {
    let mut rows = vec![strings(&["", "Core", "With rules"])];
    let in_core = figures(coverage.core());
    for figure in figures(coverage.with_rules()) {
        // The core has no guide, and so no trees to score.
        let of_core = in_core.iter().find(|core| core.name == figure.name);
        let core_value = of_core.map_or("-".into(), |core| core.value.clone());
        rows.push(vec![figure.name, core_value, figure.value]);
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
    name: String,
    value: String,
}

impl Figure {
    fn new(name: &str, value: impl ToString) -> Self {
        Self {
            name: name.into(),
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
    if let Some(right) = tally.percent_right() {
        figures.push(Figure::new("Right", format!("{right:.1}%")));
    }
    if let Some(roles) = tally.percent_of_roles() {
        figures.push(Figure::new("Roles", format!("{roles:.1}%")));
    }
    for (role, share) in tally.percent_by_role() {
        figures.push(Figure::new(&format!("  {role}"), format!("{share:.1}%")));
    }
    if let (Some(uas), Some(las)) = (tally.uas(), tally.las()) {
        figures.push(Figure::new("UAS", format!("{uas:.1}")));
        figures.push(Figure::new("LAS", format!("{las:.1}")));
    }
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
    fired.sort_by_key(|(_, rule)| Reverse(rule.rescued() + rule.reanalysed()));

    // With no gold trees, or no sentence to reject, a column of zeros would claim too much.
    let has_gold = coverage.core().percent_right().is_some();
    let has_reanalyses = fired.iter().any(|(_, rule)| rule.reanalysed() > 0);
    let has_starred = coverage.starred().sentences() > 0;
    let is_shown = [
        true,
        true,
        has_gold,
        has_reanalyses,
        has_reanalyses && has_gold,
        has_starred,
    ];

    let mut rows = vec![strings(&[
        "Rule",
        "Rescued",
        "Right",
        "Reanalysed",
        "Right",
        "False accepts",
    ])];
    for (name, rule) in fired {
        rows.push(vec![
            name.into(),
            rule.rescued().to_string(),
            percent_cell(rule.percent_right_rescues()),
            rule.reanalysed().to_string(),
            percent_cell(rule.percent_right_reanalyses()),
            rule.false_accepts().to_string(),
        ]);
    }
    for row in &mut rows {
        let mut shown = is_shown.iter();
        row.retain(|_| shown.next() == Some(&true));
    }
    rows
}

fn percent_cell(share: Option<f64>) -> String {
    share.map_or(String::new(), |share| format!("{share:.0}%"))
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
