//! Saved runs, and what changed since one.
//!
//! A run is JSON Lines: a heading with the format's version and the number of records, then a record a sentence.

use super::Outcome;
use super::examples::{described, link_changes};
use crate::analysis::Status;
use crate::render::json_line;
use linkbridge_core::error::{Error, Result};
use linkbridge_core::text::printable;
use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};
use std::path::Path;

const FORMAT: u32 = 1;

#[derive(Serialize, Deserialize)]
struct Heading {
    format: u32,
    #[serde(default)]
    dictionary: String,
    #[serde(default)]
    sentences: usize,
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Record {
    pub text: String,
    pub status: Status,
    pub rules: Vec<String>,
    pub links: Vec<String>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub starred: bool,
}

impl Record {
    pub(crate) fn of(outcome: &Outcome) -> Self {
        Self {
            starred: outcome.sentence.starred,
            ..Self::from(outcome.with_rules())
        }
    }
}

impl From<&crate::analysis::Analysis> for Record {
    fn from(analysis: &crate::analysis::Analysis) -> Self {
        let links = analysis.linkage().into_iter().flat_map(|linkage| {
            let mut links: Vec<_> = linkage.links.iter().collect();
            links.sort_by_key(|link| (link.left, link.right));
            links.into_iter().map(|link| described(link, linkage))
        });
        Self {
            text: analysis.text().into(),
            status: analysis.status(),
            rules: analysis.rules().to_vec(),
            links: links.collect(),
            starred: false,
        }
    }
}

#[derive(Default)]
pub(crate) struct Run {
    pub dictionary: String,
    pub records: Vec<Record>,
}

impl Run {
    pub(crate) fn save(&self, path: &Path) -> Result<()> {
        let heading = Heading {
            format: FORMAT,
            dictionary: self.dictionary.clone(),
            sentences: self.records.len(),
        };
        let lines: String = [json_line(&heading)]
            .into_iter()
            .chain(self.records.iter().map(json_line))
            .collect();
        linkbridge_core::files::write_atomically(path, lines.as_bytes())
    }

    pub(crate) fn load(path: &Path) -> Result<Self> {
        let text = linkbridge_core::files::read_to_string(path, None)?;
        let fault = |line: usize, cause: String| Error::new(cause).in_file(path).on_line(line);
        let mut lines = text
            .lines()
            .zip(1..)
            .filter(|(line, _)| !line.trim().is_empty());
        let heading: Heading = serde_json::from_str(lines.next().map_or("", |(line, _)| line))
            .map_err(|_| {
                fault(1, "this is not a saved run".into())
                    .with_hint("make one with `linkbridge eval CORPUS --save RUN`")
            })?;
        if heading.format != FORMAT {
            let cause = format!(
                "this release reads format {FORMAT} of saved runs, not {}",
                heading.format
            );
            return Err(fault(1, cause).with_hint("upgrade linkbridge"));
        }
        let read = |(line, number)| {
            serde_json::from_str(line)
                .map_err(|cause| fault(number, format!("bad record: {cause}")))
        };
        let records: Vec<Record> = lines.map(read).collect::<Result<_>>()?;
        if records.len() != heading.sentences {
            let cause = format!(
                "the run should hold {} sentences, but has {}",
                heading.sentences,
                records.len()
            );
            return Err(
                fault(1, cause).with_hint("the file was cut short or edited; save it again")
            );
        }
        Ok(Self {
            dictionary: heading.dictionary,
            records,
        })
    }
}

#[derive(Serialize)]
pub(crate) struct Difference {
    pub text: String,
    pub rules_before: Vec<String>,
    pub rules: Vec<String>,
    /// The links that went, after `-`, and that came, after `+`.
    pub links: Vec<String>,
}

/// Sentences are paired by their text, so that a corpus may grow or be reordered between two runs.
#[derive(Default, Serialize)]
pub(crate) struct Comparison {
    pub gained: Vec<Difference>,
    pub lost: Vec<Difference>,
    /// Complete in both runs, with other links.
    pub changed: Vec<Difference>,
    /// Sentences to reject that only the new run accepts.
    pub wrongly_accepted: Vec<Difference>,
    pub only_before: usize,
    pub only_now: usize,
}

impl Comparison {
    pub(crate) fn new(before: &[Record], now: &[Record]) -> Self {
        let earlier: FxHashMap<&str, &Record> = before
            .iter()
            .map(|record| (record.text.as_str(), record))
            .collect();
        let present: FxHashSet<&str> = now.iter().map(|record| record.text.as_str()).collect();
        let only_before = before
            .iter()
            .filter(|record| !present.contains(record.text.as_str()))
            .count();
        let mut comparison = Self {
            only_before,
            ..Self::default()
        };
        for new in now {
            let Some(old) = earlier.get(new.text.as_str()) else {
                comparison.only_now += 1;
                continue;
            };
            let list = match (
                old.status == Status::Complete,
                new.status == Status::Complete,
                new.starred,
            ) {
                (false, true, true) => &mut comparison.wrongly_accepted,
                (false, true, false) => &mut comparison.gained,
                (true, false, false) => &mut comparison.lost,
                (true, true, false) if old.links != new.links => &mut comparison.changed,
                _ => continue,
            };
            list.push(Difference {
                text: new.text.clone(),
                rules_before: old.rules.clone(),
                rules: new.rules.clone(),
                links: link_changes(&old.links, &new.links),
            });
        }
        comparison
    }

    pub(crate) fn sections(&self) -> [(&'static str, &[Difference]); 4] {
        [
            ("Lost", &self.lost),
            ("Wrongly accepted", &self.wrongly_accepted),
            ("Gained", &self.gained),
            ("Changed", &self.changed),
        ]
    }

    pub(crate) fn summary(&self) -> String {
        let counts = format!(
            "{} gained, {} lost, {} changed.",
            self.gained.len(),
            self.lost.len(),
            self.changed.len()
        );
        match (self.only_before, self.only_now) {
            (0, 0) => counts,
            (before, now) => format!(
                "{counts} Not compared: {before} only in the saved run, {now} only in this one."
            ),
        }
    }

    pub(crate) fn printed(&self) -> String {
        let mut out = format!("\nAgainst the saved run: {}\n", self.summary());
        for (heading, differences) in self.sections() {
            for Difference {
                text,
                rules_before,
                rules,
                links,
            } in differences
            {
                let named = |rules: &[String]| {
                    if rules.is_empty() {
                        "none".into()
                    } else {
                        rules.join(", ")
                    }
                };
                let rules = format!("rules: {} -> {}", named(rules_before), named(rules));
                out += &format!("\n{heading}: {}\n", printable(text));
                [rules]
                    .iter()
                    .chain(links)
                    .for_each(|line| out += &format!("  {}\n", printable(line)));
            }
        }
        out
    }
}
