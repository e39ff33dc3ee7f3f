//! The coverage report as one page that needs no other file.

use super::comparison::Comparison;
use super::mine::Suspect;
use super::print::{idle_rules, main_rows, rule_rows, share_rows};
use super::report::Coverage;
use super::share::Share;
use crate::analysis::Analysis;
use crate::render::svg::{self, escaped};
use linkbridge_core::text::table::{percent, strings};

/// More diagrams would make the page slow to open.
pub(crate) const MAX_FAILURES: usize = 200;
pub(crate) const STYLE: &str = include_str!("../../data/page.css");

pub(crate) struct Page<'a> {
    pub coverage: &'a Coverage,
    pub suspects: &'a [Suspect],
    pub failures: &'a [Analysis],
    pub comparison: Option<&'a Comparison>,
}

impl Page<'_> {
    pub(crate) fn html(&self) -> String {
        let coverage = self.coverage;
        let (core, rules) = (&coverage.core, &coverage.rules);
        let all = Share {
            name: "All".into(),
            sentences: core.sentences,
            core: core.complete,
            rules: rules.complete,
        };
        let by_file = if coverage.by_file.len() > 1 {
            &coverage.by_file[..]
        } else {
            &[]
        };
        let starred = share_rows(
            "Accepted, but to reject",
            std::slice::from_ref(&coverage.starred),
        );
        let idle = idle_rules(coverage);
        let idle = folded(
            &format!("{} rules never fired", idle.len()),
            &format!("<p>{}</p>", escaped(&idle.join(", "))),
        );
        let body = [
            format!(
                "<h1>Coverage: {:.1}% in the core, {:.1}% with rules</h1>",
                core.coverage, rules.coverage
            ),
            format!(
                "<p class=\"dim\">Dictionary: {}</p><div class=\"columns\">",
                escaped(&coverage.dictionary)
            ),
            section(
                "Before and after",
                &chart([&all].into_iter().chain(&coverage.by_length)),
            ),
            section("Parses", &table(&main_rows(coverage), "lrr")),
            section(
                "Coverage by length",
                &table(&share_rows("Words", &coverage.by_length), "lrrr"),
            ),
            section(
                "Coverage by file",
                &table(&share_rows("File", by_file), "lrrr"),
            ),
            section("Sentences to reject", &table(&starred, "lrrr")),
            "</div>".into(),
            self.comparison.map_or(String::new(), |comparison| {
                section("Against the saved run", &changes(comparison))
            }),
            section("Suspects", &table(&self.suspect_rows(), "lrrl")),
            section("Rules", &(table(&rule_rows(coverage), "lrr") + &idle)),
            section("Failing sentences", &self.failing()),
        ];
        format!(
            "<!doctype html>\n<html lang=\"en\"><meta charset=\"utf-8\"><meta name=\"viewport\" content=\"width=device-width\">\
             <title>linkbridge coverage</title><style>{STYLE}{}</style>\n<main class=\"report\">\n{}\n</main></html>\n",
            svg::STYLE,
            body.join("\n")
        )
    }

    fn suspect_rows(&self) -> Vec<Vec<String>> {
        let rows = self.suspects.iter().map(|suspect| {
            let example = suspect
                .examples
                .first()
                .map_or(String::new(), |text| text.chars().take(140).collect());
            vec![
                suspect.form.clone(),
                suspect.failures.to_string(),
                suspect.occurrences.to_string(),
                example,
            ]
        });
        [strings(&["Form", "Failures", "Seen", "Example"])]
            .into_iter()
            .chain(rows)
            .collect()
    }

    fn failing(&self) -> String {
        let total = self.coverage.rules.sentences - self.coverage.rules.complete;
        let drawn = self.failures.iter().map(|analysis| {
            let panel = svg::panel("", analysis.linkage(), "");
            let text: String = analysis.text().chars().take(400).collect();
            let summary = escaped(&crate::render::summary(analysis));
            folded(&text, &format!("<p class=\"dim\">{summary}</p><div class=\"scroll\" tabindex=\"0\">{panel}</div>"))
        });
        let list = drawn
            .collect::<String>()
            .replacen("<details>", "<details open>", 3);
        format!(
            "<p class=\"dim\">{} of {total}. Unlinked words are red.</p>{list}",
            self.failures.len()
        )
    }
}

fn section(heading: &str, body: &str) -> String {
    if body.is_empty() {
        String::new()
    } else {
        format!("<section class=\"scroll\"><h2>{heading}</h2>{body}</section>")
    }
}

fn folded(summary: &str, body: &str) -> String {
    format!(
        "<details><summary>{}</summary>{body}</details>\n",
        escaped(summary)
    )
}

/// Nothing, if there is only a heading.
fn table(rows: &[Vec<String>], alignment: &str) -> String {
    let row = |(index, cells): (usize, &Vec<String>)| {
        let tag = if index == 0 { "th" } else { "td" };
        let cell = |(cell, side): (&String, char)| {
            format!("<{tag} class=\"{side}\">{}</{tag}>", escaped(cell))
        };
        format!(
            "<tr>{}</tr>\n",
            cells
                .iter()
                .zip(alignment.chars())
                .map(cell)
                .collect::<String>()
        )
    };
    let body: String = rows.iter().enumerate().map(row).collect();
    if rows.len() < 2 {
        String::new()
    } else {
        format!("<table>{body}</table>")
    }
}

fn changes(comparison: &Comparison) -> String {
    let listed = comparison
        .sections()
        .into_iter()
        .flat_map(|(heading, differences)| {
            differences.iter().map(move |difference| {
                let links: Vec<String> =
                    difference.links.iter().map(|link| escaped(link)).collect();
                folded(
                    &format!("{heading}: {}", difference.text),
                    &format!("<pre>{}</pre>", links.join("\n")),
                )
            })
        });
    format!(
        "<p>{}</p>{}",
        comparison.summary(),
        listed.collect::<String>()
    )
}

fn chart<'a>(shares: impl Iterator<Item = &'a Share>) -> String {
    let (mut bars, mut top) = (String::new(), 28);
    let bar = |class: &str, x: usize, y: usize, width: f64, label: &str| {
        format!(
            "<rect class=\"{class}\" x=\"{x}\" y=\"{y}\" width=\"{width:.0}\" height=\"13\"/>\
             <text x=\"{:.0}\" y=\"{}\">{label}</text>",
            x as f64 + width + 6.0,
            y + 11
        )
    };
    bars += &(bar("core", 100, 2, 13.0, "Core") + &bar("rules", 180, 2, 13.0, "With rules"));
    for (index, share) in shares.filter(|share| share.sentences > 0).enumerate() {
        let unit = if index == 0 { "" } else { " words" };
        bars += &format!(
            "<text x=\"0\" y=\"{}\">{}{unit}</text>",
            top + 19,
            escaped(&share.name)
        );
        for (class, complete, y) in [("core", share.core, top), ("rules", share.rules, top + 15)] {
            let share = percent(complete, share.sentences);
            bars += &bar(class, 100, y, share * 3.2, &format!("{share:.1}%"));
        }
        top += 38;
    }
    format!(
        "<svg class=\"chart\" role=\"img\" aria-label=\"Coverage without and with rules\" width=\"480\" height=\"{top}\">{bars}</svg>"
    )
}
