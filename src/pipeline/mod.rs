//! The way of a sentence: the core first, then the rules, then null links.

mod crossing;
mod explain;
mod input;
mod options;
mod rescue;

pub use options::ParserBuilder;
pub(crate) use rescue::guess_ceiling;

use crate::dictionary::Dictionary;
use crate::dictionary::grammar::Grammar;
use crate::dictionary::learned::offers::Reach;
use crate::error::Result;
use crate::linkage::{Analysis, Failure, Linkage};
use crate::parser::{Budget, Gaps, Search};
use crate::rules::bound::{BoundRules, RuleId};
use crate::tokenizer::learned::tagged;
use crate::tokenizer::{WordGraph, tokenize};
use input::Input;
use options::Options;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// The core parser's steps of work for one sentence, at budget 1.
pub(crate) const CORE_STEPS: f64 = 3e9;

/// Parses sentences. Threads may share one; it keeps nothing from a sentence that could change another's result.
pub struct Parser {
    pub(crate) grammar: Grammar,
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
            let next = search.next(self.input.text(), &mut allowance.clone()).ok().flatten();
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
        &self.grammar.dictionary
    }

    /// Finds the best linkage of one sentence. Whatever the text, the result is an analysis and never a panic.
    pub fn parse(&self, sentence: &str) -> Analysis {
        self.analyse(sentence).0
    }

    /// The linkages of one sentence, best first.
    pub fn linkages(&self, sentence: &str) -> Linkages<'_> {
        let (analysis, others) = self.analyse(sentence);
        Linkages { first: analysis.outcome.ok(), ..others }
    }

    /// The analysis, and the linkages after its own.
    pub(crate) fn analyse(&self, sentence: &str) -> (Analysis, Linkages<'_>) {
        let input = Input::new(sentence, self.dictionary());
        let text = input.text();
        let attempt = || {
            let mut budget = self.budget(CORE_STEPS);
            let (mut search, complete) = self.parse_core(text, &mut budget);
            if let Some(analysis) = self.apply_rules(text, complete.is_complete()) {
                return (analysis, None);
            }
            (self.with_nulls(complete, &mut search, &mut budget), search)
        };
        let (analysis, search) = guarded(attempt).unwrap_or_else(|failure| (Analysis::failed(text, failure), None));
        let search = search.filter(|_| analysis.outcome.is_ok()).map(|search| (search, self.budget(CORE_STEPS)));
        (input.analysis(analysis), Linkages { input, first: None, search })
    }

    /// The core's analysis, and the one with rules if that differs.
    pub(crate) fn compare(&self, sentence: &str) -> (Analysis, Option<Analysis>) {
        let input = Input::new(sentence, self.dictionary());
        let (text, core) = (input.text(), self.parse_without_rules(input.text()));
        let ruled = guarded(|| self.apply_rules(text, core.is_complete()))
            .unwrap_or_else(|failure| Some(Analysis::failed(text, failure)));
        (input.analysis(core), ruled.map(|ruled| input.analysis(ruled)))
    }

    /// Gives another parser the sentence's tidied text, its word graph and a budget.
    pub(crate) fn on_graph<T>(
        &self,
        sentence: &str,
        work: impl FnOnce(&str, WordGraph, &mut Budget) -> Result<T, Failure>,
    ) -> Result<T, Failure> {
        let input = Input::new(sentence, self.dictionary());
        guarded(|| work(input.text(), tokenize(input.text(), &self.grammar)?, &mut self.budget(CORE_STEPS)))?
    }

    /// The same for one that finds a linkage, and how many there are.
    pub(crate) fn analyse_with(
        &self,
        sentence: &str,
        work: impl FnOnce(&str, WordGraph, &mut Budget) -> Result<(Linkage, u64), Failure>,
    ) -> Analysis {
        Input::new(sentence, self.dictionary()).analysis(match self.on_graph(sentence, work) {
            Ok((linkage, count)) => Analysis::found(sentence, linkage, count),
            Err(failure) => Analysis::failed(sentence, failure),
        })
    }

    pub(crate) fn core_accepts(&self, sentence: &str) -> bool {
        let input = Input::new(sentence, self.dictionary());
        guarded(|| self.parse_core(input.text(), &mut self.budget(CORE_STEPS)).1.is_complete()).unwrap_or(false)
    }

    /// The best linkage that one step of one of these rules gives, with that rule.
    pub(crate) fn rescue_with(&self, sentence: &str, rules: &[RuleId]) -> Option<(RuleId, Linkage)> {
        let input = Input::new(sentence, self.dictionary());
        let text = input.text();
        let found = guarded(|| self.bridge(text, rules.to_vec()).overrule(text, 1)).ok()?.ok()??;
        Some((*found.rules.first()?, input.restored(found.into_linkage(text))))
    }

    fn parse_without_rules(&self, text: &str) -> Analysis {
        let attempt = || {
            let mut budget = self.budget(CORE_STEPS);
            let (mut search, complete) = self.parse_core(text, &mut budget);
            self.with_nulls(complete, &mut search, &mut budget)
        };
        guarded(attempt).unwrap_or_else(|failure| Analysis::failed(text, failure))
    }

    fn budget(&self, steps: f64) -> Budget {
        Budget::new((steps * self.options.budget) as u64)
    }

    /// Looks for a complete linkage, and returns the search so that it can go on to null links.
    fn parse_core(&self, text: &str, budget: &mut Budget) -> (Option<Search<'_>>, Analysis) {
        let gaps =
            if self.options.islands || self.dictionary().learned().is_some() { Gaps::Islands } else { Gaps::NullWords };
        match tokenize(text, &self.grammar)
            .and_then(|graph| Search::new(graph, &self.grammar, gaps, self.options.constraints, budget))
        {
            Ok(mut search) => {
                let analysis = best_of(&mut search, text, 0, budget);
                let crossed = self.dictionary().learned().and_then(|learned| {
                    let (words, rival) = (tagged(text, learned).ok()?, analysis.linkage().map(|best| best.cost));
                    self.with_crossing(text, &words, Reach::Borrowed, rival, &mut budget.clone())
                });
                crossed.map_or((Some(search), analysis), |linkage| (None, Analysis::found(text, linkage, 1)))
            }
            Err(failure) => (None, Analysis::failed(text, failure)),
        }
    }

    fn with_nulls(&self, complete: Analysis, search: &mut Option<Search>, budget: &mut Budget) -> Analysis {
        match search {
            Some(search) if self.options.null_links && complete.outcome == Err(Failure::no_linkage()) => {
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
    let outcome = found.and_then(|parse| parse.ok_or_else(Failure::no_linkage)).map(|parse| parse.linkage);
    Analysis {
        outcome,
        linkage_count: search.count(),
        exhaustive: search.is_exhaustive(),
        ..Analysis::failed(text, Failure::no_linkage())
    }
}

/// A bug in one sentence must not end a run over a corpus.
fn guarded<T>(work: impl FnOnce() -> T) -> Result<T, Failure> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|payload| {
        let message =
            payload.downcast_ref::<String>().map(String::as_str).or_else(|| payload.downcast_ref::<&str>().copied());
        Failure::crash(message.unwrap_or("no message"))
    })
}
