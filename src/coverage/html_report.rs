//! Gathers what the page of HTML shows beyond the figures.

use super::comparison::Comparison;
use super::html::{MAX_FAILURES, Page};
use super::mine::Miner;
use super::outcome::Outcome;
use super::report::Coverage;
use crate::analysis::Analysis;
use crate::dictionary::Dictionary;
use crate::pipeline::Parser;
use std::fmt;

/// A form in a single failed sentence tells nothing.
const SUSPECT_LEAST_FAILURES: usize = 2;
const SUSPECTS: usize = 25;

/// The page of `linkbridge eval --format html`: the figures, the words most to blame, and drawings of failures.
pub struct HtmlReport {
    dictionary: Dictionary,
    coverage: Coverage,
    miner: Miner,
    failures: Vec<Analysis>,
}

impl HtmlReport {
    /// A report of no sentences yet.
    pub fn new(parser: &Parser) -> Self {
        Self {
            dictionary: parser.dictionary().clone(),
            coverage: Coverage::new(parser),
            miner: Miner::default(),
            failures: Vec::new(),
        }
    }

    /// Counts one more sentence.
    pub fn add(&mut self, outcome: &Outcome) {
        self.coverage.add(outcome);
        if outcome.sentence().is_starred() {
            return;
        }
        let analysis = outcome.with_rules();
        self.miner.add(analysis, &self.dictionary);
        if !analysis.is_complete() && self.failures.len() < MAX_FAILURES {
            self.failures.push(analysis.clone());
        }
    }

    /// One page that needs no other file, with a section for the comparison if one is given.
    pub fn render(&self, comparison: Option<&Comparison>) -> String {
        self.render_with(comparison, false)
    }

    /// The same, with the tables unfolded if it `has_details`.
    pub(crate) fn render_with(&self, comparison: Option<&Comparison>, has_details: bool) -> String {
        let page = Page {
            coverage: &self.coverage,
            suspects: &self.miner.suspects(SUSPECT_LEAST_FAILURES, SUSPECTS),
            failures: &self.failures,
            comparison,
            has_details,
        };
        page.html()
    }
}

impl fmt::Debug for HtmlReport {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("HtmlReport")
            .field("coverage", &self.coverage)
            .finish_non_exhaustive()
    }
}
