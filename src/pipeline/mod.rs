//! The way of a sentence: the core first, then the rules, then null links.

mod explain;
#[cfg(feature = "cli")]
pub(crate) mod lookup;
mod options;
mod rescue;

pub use options::ParserBuilder;
pub(crate) use rescue::guess_ceiling;

use crate::analysis::Analysis;
use crate::dictionary::Dictionary;
use crate::rules::bound::{BoundRules, RuleId};
use linkbridge_core::engine::{CORE_WORK, Engine, guarded};
use linkbridge_core::error::Result;
use linkbridge_core::failure::Failure;
use linkbridge_core::input::Input;
use linkbridge_core::linkage::Linkage;
use linkbridge_core::parser::{Budget, Gaps, Search};
use options::Options;

/// Parses sentences. Threads may share one; it keeps nothing from a sentence that could change another's result.
pub struct Parser {
    dictionary: Dictionary,
    pub(crate) engine: Engine,
    pub(crate) rules: BoundRules,
    has_always_rules: bool,
    options: Options,
}

/// The valid linkages of a sentence, best first, each found when it is asked for.
///
/// All have the same null count. A sentence that needed rules has one.
pub struct Linkages<'p> {
    input: Input,
    first: Option<Linkage>,
    search: Option<(Search<'p>, Budget)>,
}

impl Iterator for Linkages<'_> {
    type Item = Linkage;

    fn next(&mut self) -> Option<Linkage> {
        self.first.take().or_else(|| {
            let (search, allowance) = self.search.as_mut()?;
            let next = search
                .next(self.input.text(), &mut allowance.clone())
                .ok()
                .flatten();
            if next.is_none() {
                self.search = None;
            }
            next.map(|parse| self.input.restored(parse.linkage))
        })
    }
}

impl Parser {
    /// A parser with the bundled rules and the default options.
    pub fn new(dictionary: &Dictionary) -> Result<Self> {
        Self::builder(dictionary).build()
    }

    /// Starts from the bundled rules and the default options.
    pub fn builder(dictionary: &Dictionary) -> ParserBuilder {
        ParserBuilder::new(dictionary)
    }

    /// The dictionary that it parses with.
    pub fn dictionary(&self) -> &Dictionary {
        &self.dictionary
    }

    /// Finds the best linkage of one sentence. Whatever the text, the result is an analysis and never a panic.
    pub fn parse(&self, sentence: &str) -> Analysis {
        self.analyse(sentence).0
    }

    /// The linkages of one sentence, best first.
    pub fn linkages(&self, sentence: &str) -> Linkages<'_> {
        let (analysis, others) = self.analyse(sentence);
        Linkages {
            first: analysis.outcome.ok(),
            ..others
        }
    }

    /// The analysis, and the linkages after its own.
    pub(crate) fn analyse(&self, sentence: &str) -> (Analysis, Linkages<'_>) {
        let input = Input::new(sentence, self.dictionary.entries());
        let text = input.text();
        let attempt = || {
            let mut budget = self.engine.budget(CORE_WORK);
            let (mut search, complete) = self.parse_core(text, &mut budget);
            if let Some(analysis) = self.apply_rules(text, complete.is_complete()) {
                return (analysis, None);
            }
            (self.with_nulls(complete, &mut search, &mut budget), search)
        };
        let (analysis, search) =
            guarded(attempt).unwrap_or_else(|failure| (Analysis::failed(text, failure), None));
        let search = search
            .filter(|_| analysis.outcome.is_ok())
            .map(|search| (search, self.engine.budget(CORE_WORK)));
        (
            analysis.restored(&input),
            Linkages {
                input,
                first: None,
                search,
            },
        )
    }

    /// The core's analysis, and the one with rules if that differs.
    pub(crate) fn compare(&self, sentence: &str) -> (Analysis, Option<Analysis>) {
        let input = Input::new(sentence, self.dictionary.entries());
        let (text, core) = (input.text(), self.parse_without_rules(input.text()));
        let ruled = guarded(|| self.apply_rules(text, core.is_complete()))
            .unwrap_or_else(|failure| Some(Analysis::failed(text, failure)));
        (
            core.restored(&input),
            ruled.map(|ruled| ruled.restored(&input)),
        )
    }

    pub(crate) fn core_accepts(&self, sentence: &str) -> bool {
        let input = Input::new(sentence, self.dictionary.entries());
        guarded(|| {
            self.parse_core(input.text(), &mut self.engine.budget(CORE_WORK))
                .1
                .is_complete()
        })
        .unwrap_or(false)
    }

    /// The best linkage that one of these rules gives for a toll of one, with that rule.
    pub(crate) fn rescue_with(
        &self,
        sentence: &str,
        rules: &[RuleId],
    ) -> Option<(RuleId, Linkage)> {
        let input = Input::new(sentence, self.dictionary.entries());
        let text = input.text();
        let found = guarded(|| self.bridge(text, rules.to_vec()).overrule(text, 1))
            .ok()?
            .ok()??;
        Some((
            *found.rules.first()?,
            input.restored(found.into_linkage(text)),
        ))
    }

    fn parse_without_rules(&self, text: &str) -> Analysis {
        let attempt = || {
            let mut budget = self.engine.budget(CORE_WORK);
            let (mut search, complete) = self.parse_core(text, &mut budget);
            self.with_nulls(complete, &mut search, &mut budget)
        };
        guarded(attempt).unwrap_or_else(|failure| Analysis::failed(text, failure))
    }

    /// Looks for a complete linkage, and returns the search so that it can go on to null links.
    fn parse_core(&self, text: &str, budget: &mut Budget) -> (Option<Search<'_>>, Analysis) {
        let gaps = if self.options.islands || self.engine.source.needs_islands() {
            Gaps::Islands
        } else {
            Gaps::NullWords
        };
        match self.engine.word_graph(text).and_then(|graph| {
            Search::new(
                graph,
                &self.engine.grammar,
                gaps,
                self.options.constraints,
                budget,
            )
        }) {
            Ok(mut search) => {
                let analysis = best_of(&mut search, text, 0, budget);
                let rival_cost = analysis.linkage().map(|best| best.cost);
                let crossed = self.engine.source.crossing_linkage(
                    text,
                    &self.engine.grammar,
                    rival_cost,
                    &mut budget.clone(),
                );
                crossed.map_or((Some(search), analysis), |linkage| {
                    (None, Analysis::found(text, linkage, 1))
                })
            }
            Err(failure) => (None, Analysis::failed(text, failure)),
        }
    }

    fn with_nulls(
        &self,
        complete: Analysis,
        search: &mut Option<Search>,
        budget: &mut Budget,
    ) -> Analysis {
        match search {
            Some(search)
                if self.options.null_links && complete.outcome == Err(Failure::no_linkage()) =>
            {
                best_of(search, &complete.text, usize::MAX, budget)
            }
            _ => complete,
        }
    }
}

impl std::fmt::Debug for Parser {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_struct("Parser")
            .field("dictionary", self.dictionary())
            .field("rules", &self.rules.rules.len())
            .finish()
    }
}

fn best_of(search: &mut Search, text: &str, max_nulls: usize, budget: &mut Budget) -> Analysis {
    let found = search.best(text, max_nulls, budget).map_err(Failure::from);
    let outcome = found
        .and_then(|parse| parse.ok_or_else(Failure::no_linkage))
        .map(|parse| parse.linkage);
    Analysis {
        outcome,
        linkage_count: search.count(),
        exhaustive: search.is_exhaustive(),
        ..Analysis::failed(text, Failure::no_linkage())
    }
}
