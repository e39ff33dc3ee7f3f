//! The coverage report as plain tables.

use super::tally::Tally;
use super::{Coverage, Share, percent};
use linkbridge_core::text::printable;
use linkbridge_core::text::table::{aligned, strings};

/// The rows of the main table: a name, then the core's figure and the one with rules.
pub(crate) fn main_rows(coverage: &Coverage) -> Vec<Vec<String>> {
    type Cell = fn(&Tally) -> String;
    let rows: [(&str, Cell); 12] = [
        ("Sentences", |tally| tally.sentences.to_string()),
        ("Total parses", |tally| tally.total_parses.to_string()),
        ("Parses a sentence", |tally| {
            tally.parses_per_sentence.to_string()
        }),
        ("Complete", |tally| tally.complete.to_string()),
        ("Incomplete", |tally| tally.incomplete.to_string()),
        ("No parse", |tally| tally.failed.to_string()),
        ("Crashes", |tally| tally.crashes.to_string()),
        ("Unique parses", |tally| tally.unique.to_string()),
        ("Complete unique parses", |tally| {
            tally.complete_unique.to_string()
        }),
        ("Budget exhausted", |tally| {
            tally.budget_exhausted.to_string()
        }),
        ("Coverage", |tally| format!("{:.2}%", tally.coverage)),
        ("Attachment F1", |tally| {
            tally
                .attachment_f1
                .map_or(String::new(), |f1| format!("{f1:.1}"))
        }),
    ];
    let rows = rows
        .into_iter()
        .map(|(name, cell)| vec![name.into(), cell(&coverage.core), cell(&coverage.rules)]);
    let [before, after] = [&coverage.rescued_f1_before, &coverage.rescued_f1]
        .map(|scored| format!("{:.1}", scored.f1()));
    let rescued =
        (!coverage.rescued_f1.is_empty()).then(|| vec!["F1 of the rescued".into(), before, after]);
    [strings(&["", "Core", "With rules"])]
        .into_iter()
        .chain(rows.filter(|row| !row[1].is_empty()))
        .chain(rescued)
        .collect()
}

pub(crate) fn share_rows(heading: &str, shares: &[Share]) -> Vec<Vec<String>> {
    let row = |share: &Share| {
        let [core, rules] = [share.core, share.rules]
            .map(|complete| format!("{:.1}%", percent(complete, share.sentences)));
        vec![share.name.clone(), share.sentences.to_string(), core, rules]
    };
    let rows = shares.iter().filter(|share| share.sentences > 0).map(row);
    [strings(&[heading, "Sentences", "Core", "With rules"])]
        .into_iter()
        .chain(rows)
        .collect()
}

/// The rules that fired, the most useful first.
pub(crate) fn rule_rows(coverage: &Coverage) -> Vec<Vec<String>> {
    let mut used: Vec<_> = coverage
        .by_rule
        .iter()
        .filter(|(_, used)| used.rescued + used.false_accepts > 0)
        .collect();
    used.sort_by_key(|(_, used)| std::cmp::Reverse(used.rescued));
    let rows = used.into_iter().map(|(name, used)| {
        vec![
            name.clone(),
            used.rescued.to_string(),
            used.false_accepts.to_string(),
        ]
    });
    let columns = if coverage.starred.sentences > 0 { 3 } else { 2 };
    [strings(&["Rule", "Rescued", "False accepts"])]
        .into_iter()
        .chain(rows)
        .map(|row| row[..columns].to_vec())
        .collect()
}

pub(crate) fn idle_rules(coverage: &Coverage) -> Vec<&str> {
    coverage
        .by_rule
        .iter()
        .filter(|(_, used)| used.rescued + used.false_accepts == 0)
        .map(|(name, _)| name.as_str())
        .collect()
}

pub(crate) fn tables(coverage: &Coverage) -> String {
    let by_file = if coverage.by_file.len() > 1 {
        &coverage.by_file[..]
    } else {
        &[]
    };
    let tables = [
        main_rows(coverage),
        share_rows("Words", &coverage.by_length),
        share_rows("File", by_file),
        share_rows(
            "Accepted, but to reject",
            std::slice::from_ref(&coverage.starred),
        ),
        rule_rows(coverage),
    ];
    let mut parts = vec![format!("Dictionary: {}\n", printable(&coverage.dictionary))];
    parts.extend(
        tables
            .iter()
            .filter(|rows| rows.len() > 1)
            .map(|rows| aligned(rows, "lrrr")),
    );
    let idle = idle_rules(coverage);
    parts.extend(
        (!idle.is_empty())
            .then(|| format!("Rules that never fired: {}\n", printable(&idle.join(", ")))),
    );
    parts.join("\n")
}
