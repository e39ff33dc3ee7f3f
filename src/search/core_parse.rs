//! The core parser's own parse of a sentence, with no guide and no rule.

use super::setup::Setup;
use crate::analysis::Analysis;
use linkbridge_core::engine::CORE_WORK;
use linkbridge_core::failure::Failure;
use linkbridge_core::parser::{Budget, Exhausted, Search};
use linkbridge_core::tokenizer::WordGraph;
use std::ops::RangeInclusive;

pub(crate) struct CoreParse<'g> {
    pub analysis: Analysis,
    /// Present if it gave the analysis, and can go on.
    pub search: Option<Search<'g>>,
    /// What is left for null links.
    budget: Budget,
}

impl<'g> CoreParse<'g> {
    /// Looks for a complete linkage of a tidied text, which has this word graph.
    pub fn new(text: &str, graph: WordGraph, setup: Setup<'g>) -> Self {
        let Setup {
            engine, options, ..
        } = setup;
        let mut budget = engine.budget(CORE_WORK);
        // Gaps are allowed from the start, so that the same chart can go on to null links.
        let search = match Search::new(
            graph,
            &engine.grammar,
            setup.gaps(),
            options.constraints,
            &mut budget,
        ) {
            Ok(search) => search,
            Err(failure) => return Self::failed(text, failure),
        };
        let mut parse = Self {
            analysis: Analysis::failed(text, Failure::no_linkage()),
            search: Some(search),
            budget,
        };
        parse.go_on(0);

        // A learned grammar may have a better linkage in which links cross. What that takes is not charged.
        let rival_cost = parse.analysis.linkage().map(|best| best.cost);
        let mut spare_budget = parse.budget;
        let source = &engine.source;
        if let Some(linkage) =
            source.crossing_linkage(text, &engine.grammar, rival_cost, &mut spare_budget)
        {
            parse.analysis = Analysis::found(text, linkage, 1);
            parse.search = None;
        }
        parse
    }

    pub fn failed(text: &str, failure: Failure) -> Self {
        Self {
            analysis: Analysis::failed(text, failure),
            search: None,
            budget: Budget::new(0),
        }
    }

    /// That of the best linkage so far.
    pub fn null_count(&self) -> Option<usize> {
        Some(self.analysis.linkage()?.null_count)
    }

    /// Goes on to null links, if all that went wrong is that no linkage has fewer.
    pub fn allow_nulls(&mut self, max_nulls: usize) {
        if self.analysis.outcome == Err(Failure::no_linkage()) {
            self.go_on(max_nulls);
        }
    }

    /// Passes over the linkages with fewer null links than these, of which the least must be above 0.
    pub fn skip_to_nulls(&mut self, nulls: RangeInclusive<usize>) {
        while self.search.is_some() {
            self.go_on(*nulls.end());
            if self
                .null_count()
                .is_none_or(|count| count >= *nulls.start())
            {
                return;
            }
        }
    }

    /// Takes the search on to its next null count that has a valid linkage, up to `max_nulls`.
    fn go_on(&mut self, max_nulls: usize) {
        let Some(search) = &mut self.search else {
            return;
        };
        let best = search.best(&self.analysis.text, max_nulls, &mut self.budget);
        self.analysis.exhaustive = best.is_ok() && search.is_exhaustive();
        self.analysis.linkage_count = search.count();
        self.analysis.outcome = match best {
            Ok(Some(parse)) => Ok(parse.linkage),
            Ok(None) => Err(Failure::no_linkage()),
            Err(Exhausted) => Err(Failure::budget()),
        };
    }
}
