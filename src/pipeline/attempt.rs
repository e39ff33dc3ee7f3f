//! The core parser's attempt at one tidied sentence.

use super::correction::counting_bytes;
use super::options::Options;
use crate::analysis::Analysis;
use crate::bridge::Wishes;
use linkbridge_core::engine::{CORE_WORK, Engine};
use linkbridge_core::failure::Failure;
use linkbridge_core::parser::{Budget, Exhausted, Gaps, Search};
use std::ops::RangeInclusive;

pub(super) struct Attempt<'p> {
    pub analysis: Analysis,
    /// Present if it gave the analysis, and can go on.
    pub search: Option<Search<'p>>,
    /// What is left for null links.
    budget: Budget,
}

impl<'p> Attempt<'p> {
    /// Looks for a complete linkage.
    pub fn new(text: &str, engine: &'p Engine, options: &Options, wishes: &Wishes) -> Self {
        let mut attempt = Self {
            analysis: Analysis::failed(text, Failure::no_linkage()),

            search: None,
            budget: engine.budget(CORE_WORK),
        };
        match start_search(text, engine, options, wishes, &mut attempt.budget) {
            Ok(search) => attempt.search = Some(search),
            Err(failure) => {
                attempt.analysis = Analysis::failed(text, failure);
                return attempt;
            }
        }
        attempt.go_on(text, 0);

        // A learned grammar may have a better linkage in which links cross. What that takes is not charged.
        let rival_cost = attempt.analysis.linkage().map(|best| best.cost);
        let mut spare_budget = attempt.budget;
        if let Some(linkage) =
            engine
                .source
                .crossing_linkage(text, &engine.grammar, rival_cost, &mut spare_budget)
            && !wishes.bans_any(&counting_bytes(&linkage, text), &linkage.links)
        {
            attempt.analysis = Analysis::found(text, linkage, 1);
            attempt.search = None;
        }
        attempt
    }

    /// Goes on to null links, if they are allowed and all that went wrong is that no linkage is complete.
    pub fn fall_back_on_nulls(&mut self, text: &str, options: &Options, max_nulls: usize) {
        if options.null_links && self.analysis.outcome == Err(Failure::no_linkage()) {
            self.go_on(text, max_nulls);
        }
    }

    /// Passes over the linkages with fewer null links than these, of which the least must be above 0.
    pub fn skip_to_nulls(&mut self, text: &str, nulls: RangeInclusive<usize>) {
        while self.search.is_some() {
            self.go_on(text, *nulls.end());
            let has_too_few = self
                .analysis
                .linkage()
                .is_some_and(|best| best.null_count < *nulls.start());
            if !has_too_few {
                return;
            }
        }
    }

    /// Takes the search on to its next null count that has a valid linkage, up to `max_nulls`.
    fn go_on(&mut self, text: &str, max_nulls: usize) {
        let Some(search) = &mut self.search else {
            return;
        };
        self.analysis.outcome = match search.best(text, max_nulls, &mut self.budget) {
            Ok(Some(parse)) => Ok(parse.linkage),
            Ok(None) => Err(Failure::no_linkage()),
            Err(Exhausted) => Err(Failure::budget()),
        };
        self.analysis.linkage_count = search.count();
        self.analysis.exhaustive = search.is_exhaustive();
    }
}

/// The search allows gaps from the start, so that it can go on to null links with the same chart.
fn start_search<'p>(
    text: &str,
    engine: &'p Engine,
    options: &Options,
    wishes: &Wishes,
    budget: &mut Budget,
) -> Result<Search<'p>, Failure> {
    let gaps = if options.islands || engine.source.needs_islands() {
        Gaps::Islands
    } else {
        Gaps::NullWords
    };
    let graph = engine.word_graph(text)?;
    let preferences = wishes.preferences(text, &graph);
    Search::with_preferences(
        graph,
        &engine.grammar,
        gaps,
        options.constraints,
        preferences,
        budget,
    )
}
