//! Prints reports as the paper's tables.

use super::method::Method;
use super::report::{Bucket, Coverage, Report};
use super::treebank::Finding;
use linkbridge_core::text::printable;
use linkbridge_core::text::table::aligned;

const MAX_SHOWN_FINDINGS: usize = 20;

/// The tables, with a column for each report, and then the first findings of the last report.
pub fn summary(reports: &[Report]) -> String {
    let Some(last) = reports.last() else {
        return String::new();
    };
    let mut tables = vec![
        table("Trees", reports, tree_figures),
        table("1. Categories and lexicon", reports, lexicon_figures),
        table("2. Categories by frequency", reports, |report| {
            bucket_figures(&report.category_frequencies)
        }),
        table("3. Words by their categories", reports, |report| {
            bucket_figures(&report.word_frequencies)
        }),
    ];
    if last.test.is_some() {
        tables.push(table("4. Coverage of the test file", reports, |report| {
            report
                .test
                .as_ref()
                .map(coverage_figures)
                .unwrap_or_default()
        }));
    }
    let mut text = tables.join("\n");
    text += &findings("Untranslated", &last.untranslated);
    text += &findings("Clashes", &last.clashes);
    text
}

/// One report's cell in a row.
struct Figure {
    row: String,
    value: String,
}

fn figure(row: &str, value: impl ToString) -> Figure {
    Figure {
        row: row.into(),
        value: value.to_string(),
    }
}

/// `column_of` must give the same rows for every report.
fn table(title: &str, reports: &[Report], column_of: impl Fn(&Report) -> Vec<Figure>) -> String {
    let mut heading = vec![title.to_owned()];
    let mut rows: Vec<Vec<String>> = Vec::new();
    for report in reports {
        heading.push(method_name(report.method).into());
        for (index, figure) in column_of(report).into_iter().enumerate() {
            if index == rows.len() {
                rows.push(vec![figure.row]);
            }
            rows[index].push(figure.value);
        }
    }
    rows.insert(0, heading);
    let alignment = format!("l{}", "r".repeat(reports.len()));
    aligned(&rows, &alignment)
}

fn method_name(method: Method) -> &'static str {
    match method {
        Method::TopDown => "Top-down",
        Method::BottomUp => "Bottom-up",
    }
}

fn tree_figures(report: &Report) -> Vec<Figure> {
    vec![
        figure("Left out", report.left_out),
        figure("Malformed", report.malformed),
        figure("Kept", report.trees),
        figure("Translated", report.translated),
        figure("Clashes", report.clashes.len()),
    ]
}

fn lexicon_figures(report: &Report) -> Vec<Figure> {
    vec![
        figure("Categories", report.categories),
        figure("Lexicon size", report.lexicon_size),
        figure("Categories a word", report.categories_per_word),
        figure("Mean category size", report.mean_category_size),
    ]
}

fn bucket_figures(buckets: &[Bucket]) -> Vec<Figure> {
    buckets
        .iter()
        .map(|bucket| figure(&bucket.range, bucket.count))
        .collect()
}

fn coverage_figures(test: &Coverage) -> Vec<Figure> {
    vec![
        figure("Categories", test.categories),
        figure("New categories", test.new_categories),
        figure("Known entry, %", test.known_entry),
        figure(
            "Known word, known category, %",
            test.known_word_known_category,
        ),
        figure(
            "Known word, unknown category, %",
            test.known_word_unknown_category,
        ),
        figure("Unknown word, %", test.unknown_word),
    ]
}

fn findings(heading: &str, findings: &[Finding]) -> String {
    if findings.is_empty() {
        return String::new();
    }
    let mut text = format!("\n{heading}");
    if findings.len() > MAX_SHOWN_FINDINGS {
        text += " (--format json lists all)";
    }
    text.push('\n');
    for finding in findings.iter().take(MAX_SHOWN_FINDINGS) {
        text += &format!("  line {}: {}\n", finding.line, printable(&finding.cause));
    }
    text
}
