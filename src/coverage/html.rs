//! The coverage report as one page that needs no other file.

use super::answer::{WHY_COMMAND, answer, failure_count};
use super::chart::chart;
use super::comparison::Comparison;
use super::mine::Suspect;
use super::print::{
    MAX_FAILURE_CHARACTERS, idle_rules, main_rows, rule_rows, share_rows, shortened,
};
use super::report::Coverage;
use super::share::Share;
use crate::analysis::Analysis;
use crate::render::{summary, svg};
use linkbridge_core::text::printable;
use linkbridge_core::text::table::strings;
use maud::{DOCTYPE, Markup, PreEscaped, html};
use std::slice;

/// More diagrams would make the page slow to open.
pub(crate) const MAX_FAILURES: usize = 200;
pub(crate) const STYLE: &str = include_str!("../../data/page.css");
/// How many failing sentences are unfolded at first.
const OPEN_FAILURES: usize = 3;
/// A suspect's example is cut to this many characters.
const MAX_EXAMPLE_CHARACTERS: usize = 140;

pub(crate) struct Page<'a> {
    pub coverage: &'a Coverage,
    pub suspects: &'a [Suspect],
    pub failures: &'a [Analysis],
    pub comparison: Option<&'a Comparison>,
    /// Whether the tables are unfolded at first.
    pub has_details: bool,
}

impl Page<'_> {
    pub(crate) fn html(&self) -> String {
        let page = html! {
            (DOCTYPE)
            html lang="en" {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width";
                title { "linkbridge coverage" }
                style { (PreEscaped(STYLE)) (PreEscaped(svg::STYLE)) }
                main.report {
                    (self.heading())
                    @if let Some(comparison) = self.comparison {
                        (changes(comparison))
                    }
                    (section("Before and after", self.chart()))
                    details open[self.has_details] {
                        summary { "Details: the tables by length, file and rule" }
                        div.columns { (self.figures()) }
                        (section("Rules", self.rules()))
                    }
                    (table_section("Suspects", &self.suspect_rows(), "lrrl"))
                    @if !self.failures.is_empty() {
                        (section("Failing sentences", self.failing_sentences()))
                    }
                }
            }
        };
        page.into_string() + "\n"
    }

    fn heading(&self) -> Markup {
        let core = self.coverage.core.coverage;
        let rules = self.coverage.rules.coverage;
        html! {
            h1 { (format!("Coverage: {core:.1}% in the core, {rules:.1}% with rules")) }
            @if let Some(comparison) = self.comparison {
                p { strong { (comparison.headline()) } }
            }
            ul {
                @for line in answer(self.coverage) { li { (shown(&line)) } }
            }
            p.dim { "Dictionary: " (shown(&self.coverage.dictionary)) }
        }
    }

    fn chart(&self) -> Markup {
        let coverage = self.coverage;
        let all = Share {
            name: "All".into(),
            sentences: coverage.core.sentences,
            core: coverage.core.complete,
            rules: coverage.rules.complete,
        };
        chart(&all, &coverage.by_length)
    }

    fn figures(&self) -> Markup {
        let coverage = self.coverage;
        let by_length = share_rows("Words", &coverage.by_length);
        let by_file = share_rows("File", &coverage.by_file);
        let starred = share_rows(
            "Accepted, but to reject",
            slice::from_ref(&coverage.starred),
        );
        html! {
            (table_section("Parses", &main_rows(coverage), "lrr"))
            (table_section("Coverage by length", &by_length, "lrrr"))
            @if coverage.by_file.len() > 1 {
                (table_section("Coverage by file", &by_file, "lrrr"))
            }
            (table_section("Sentences to reject", &starred, "lrrr"))
        }
    }

    fn suspect_rows(&self) -> Vec<Vec<String>> {
        let mut rows = vec![strings(&["Form", "Failures", "Seen", "Example"])];
        for suspect in self.suspects {
            let example = suspect.examples.first().map_or("", String::as_str);
            rows.push(vec![
                suspect.form.clone(),
                suspect.failures.to_string(),
                suspect.occurrences.to_string(),
                shortened(example, MAX_EXAMPLE_CHARACTERS),
            ]);
        }
        rows
    }

    fn rules(&self) -> Markup {
        let fired = rule_rows(self.coverage);
        let idle = idle_rules(self.coverage);
        html! {
            @if let Some(table) = table(&fired, "lrrrrr") { (table) }
            details {
                summary { (idle.len()) " rules never fired" }
                p { (shown(&idle.join(", "))) }
            }
        }
    }

    fn failing_sentences(&self) -> Markup {
        let total = failure_count(self.coverage);
        html! {
            p.dim { (self.failures.len()) " of " (total) ". Unlinked words are red." }
            p { "To see why one fails, and how to mend it: " code { (WHY_COMMAND) } }
            @for (index, analysis) in self.failures.iter().enumerate() {
                (failing_sentence(analysis, index < OPEN_FAILURES))
            }
        }
    }
}

fn failing_sentence(analysis: &Analysis, is_open: bool) -> Markup {
    let text = shortened(analysis.text(), MAX_FAILURE_CHARACTERS);
    // The diagram is markup already, and has escaped its own words.
    let diagram = PreEscaped(svg::panel("", analysis.linkage(), ""));
    html! {
        details open[is_open] {
            summary { (shown(&text)) }
            p.dim { (shown(&summary(analysis))) }
            div.scroll tabindex="0" { (diagram) }
        }
    }
}

fn changes(comparison: &Comparison) -> Markup {
    html! {
        @for (heading, differences) in comparison.sections() {
            @for difference in differences {
                details {
                    summary { (heading) ": " (shown(&difference.text)) }
                    pre { (shown_lines(&difference.links)) }
                }
            }
        }
    }
}

fn section(heading: &str, body: Markup) -> Markup {
    html! {
        section.scroll {
            h2 { (heading) }
            (body)
        }
    }
}

/// A table with nothing in it gets no section.
fn table_section(heading: &str, rows: &[Vec<String>], alignment: &str) -> Markup {
    match table(rows, alignment) {
        Some(table) => section(heading, table),
        None => html! {},
    }
}

/// `alignment` has an `l` or an `r` for each column, which is its cells' class. `None` if there is only a heading.
fn table(rows: &[Vec<String>], alignment: &str) -> Option<Markup> {
    let (heading, body) = rows.split_first()?;
    if body.is_empty() {
        return None;
    }
    Some(html! {
        table {
            tr {
                @for (cell, side) in heading.iter().zip(alignment.chars()) {
                    th class=(side) { (shown(cell)) }
                }
            }
            @for row in body {
                tr {
                    @for (cell, side) in row.iter().zip(alignment.chars()) {
                        td class=(side) { (shown(cell)) }
                    }
                }
            }
        }
    })
}

/// The templates escape markup. This replaces what escaping leaves: control characters and non-characters.
fn shown(text: &str) -> String {
    printable(text).replace(['\u{FFFE}', '\u{FFFF}'], "\u{FFFD}")
}

fn shown_lines(lines: &[String]) -> String {
    let lines: Vec<String> = lines.iter().map(|line| shown(line)).collect();
    lines.join("\n")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cells_hold_no_markup_and_no_control_characters() {
        let rows = [strings(&["<b>"]), strings(&["a & \u{1b}b"])];
        assert_eq!(
            table(&rows, "l").unwrap().into_string(),
            "<table><tr><th class=\"l\">&lt;b&gt;</th></tr><tr><td class=\"l\">a &amp; \u{FFFD}b</td></tr></table>"
        );
    }
}
