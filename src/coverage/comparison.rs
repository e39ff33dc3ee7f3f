//! What changed between two runs.

use super::links::link_changes;
use super::record::Record;
use crate::analysis::Status;
use linkbridge_core::text::printable;
use rustc_hash::{FxHashMap, FxHashSet};
use serde::Serialize;
use std::fmt;

/// How one sentence's result differs between two runs.
#[derive(Clone, Debug, Serialize)]
pub struct Difference {
    pub(super) text: String,
    rules_before: Vec<String>,
    rules: Vec<String>,
    pub(super) links: Vec<String>,
}

impl Difference {
    fn new(before: &Record, now: &Record) -> Self {
        Self {
            text: now.text.clone(),
            rules_before: before.rules.clone(),
            rules: now.rules.clone(),
            links: link_changes(&before.links, &now.links),
        }
    }

    /// The sentence.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The rules that it used in the earlier run.
    pub fn rules_before(&self) -> &[String] {
        &self.rules_before
    }

    /// The rules that it uses now.
    pub fn rules(&self) -> &[String] {
        &self.rules
    }

    /// The links that went, as in `- the Ds dog`, and that came, after `+`.
    pub fn links(&self) -> &[String] {
        &self.links
    }
}

/// What changed between two runs. [`Run::against`](super::Run::against) makes one.
///
/// Sentences are paired by their text, so that a corpus may grow or be reordered in between. It displays and
/// serialises as in `linkbridge eval --against --details`.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Comparison {
    gained: Vec<Difference>,
    lost: Vec<Difference>,
    changed: Vec<Difference>,
    wrongly_accepted: Vec<Difference>,
    compared: usize,
    only_before: usize,
    only_now: usize,
}

impl Comparison {
    pub(crate) fn new(before: &[Record], now: &[Record]) -> Self {
        let mut comparison = Self::default();
        let texts_now: FxHashSet<&str> = now.iter().map(|record| record.text.as_str()).collect();
        let mut before_by_text = FxHashMap::default();
        for record in before {
            before_by_text.insert(record.text.as_str(), record);
            if !texts_now.contains(record.text.as_str()) {
                comparison.only_before += 1;
            }
        }
        for record in now {
            match before_by_text.get(record.text.as_str()) {
                Some(earlier) => comparison.add_pair(earlier, record),
                None => comparison.only_now += 1,
            }
        }
        comparison
    }

    fn add_pair(&mut self, before: &Record, now: &Record) {
        self.compared += 1;
        let was_complete = before.status == Status::Complete;
        let is_complete = now.status == Status::Complete;
        if now.starred {
            if is_complete && !was_complete {
                self.wrongly_accepted.push(Difference::new(before, now));
            }
        } else if is_complete && !was_complete {
            self.gained.push(Difference::new(before, now));
        } else if was_complete && !is_complete {
            self.lost.push(Difference::new(before, now));
        } else if is_complete && before.links != now.links {
            self.changed.push(Difference::new(before, now));
        }
    }

    /// The sentences that are complete only now.
    pub fn gained(&self) -> &[Difference] {
        &self.gained
    }

    /// The sentences that were complete only before.
    pub fn lost(&self) -> &[Difference] {
        &self.lost
    }

    /// The sentences that are complete in both runs, with other links.
    pub fn changed(&self) -> &[Difference] {
        &self.changed
    }

    /// The starred sentences that are complete only now. Starred sentences are in none of the other lists.
    pub fn wrongly_accepted(&self) -> &[Difference] {
        &self.wrongly_accepted
    }

    /// How many sentences of the later run are in the earlier too.
    pub fn compared(&self) -> usize {
        self.compared
    }

    /// How many sentences only the earlier run has.
    pub fn only_before(&self) -> usize {
        self.only_before
    }

    /// How many sentences only the later run has.
    pub fn only_now(&self) -> usize {
        self.only_now
    }

    /// Each list under its heading, the worst news first.
    pub(super) fn sections(&self) -> [(&'static str, &[Difference]); 4] {
        [
            ("Lost", &self.lost),
            ("Wrongly accepted", &self.wrongly_accepted),
            ("Gained", &self.gained),
            ("Changed", &self.changed),
        ]
    }

    pub(super) fn headline(&self) -> String {
        let mut summary = format!(
            "Against the saved run: {} gained, {} lost, {} changed.",
            self.gained.len(),
            self.lost.len(),
            self.changed.len()
        );
        if !self.wrongly_accepted.is_empty() {
            summary += &format!(" Wrongly accepted: {}.", self.wrongly_accepted.len());
        }
        if self.only_before > 0 || self.only_now > 0 {
            summary += &format!(
                " Not compared: {} only in the saved run, {} only in this one.",
                self.only_before, self.only_now
            );
        }
        summary
    }

    /// Writes at most `most` sentences of each list.
    pub(super) fn write_differences(
        &self,
        most: usize,
        out: &mut fmt::Formatter<'_>,
    ) -> fmt::Result {
        for (heading, differences) in self.sections() {
            for difference in differences.iter().take(most) {
                writeln!(out, "\n{heading}: {}", printable(&difference.text))?;
                let before = listed(&difference.rules_before);
                let now = listed(&difference.rules);
                writeln!(out, "  rules: {before} -> {now}")?;
                for link in &difference.links {
                    writeln!(out, "  {}", printable(link))?;
                }
            }
            if differences.len() > most {
                let rest = differences.len() - most;
                writeln!(out, "\n{heading}: {rest} more, which --details shows.")?;
            }
        }
        Ok(())
    }
}

impl fmt::Display for Comparison {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(out, "{}", self.headline())?;
        self.write_differences(usize::MAX, out)
    }
}

fn listed(rules: &[String]) -> String {
    if rules.is_empty() {
        return "none".into();
    }
    printable(&rules.join(", ")).into_owned()
}
