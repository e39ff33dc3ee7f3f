//! The parser that users call, which takes a sentence through the core, the rules and null links.

use super::linkages::Linkages;
use super::options::Options;
use super::rescue::Rescuer;
use crate::analysis::Analysis;
use crate::dictionary::Dictionary;
use crate::rules::bound::BoundRules;
use linkbridge_core::engine::{CORE_WORK, Engine, guarded};
use linkbridge_core::failure::Failure;
use linkbridge_core::input::Input;
use linkbridge_core::parser::{Budget, Exhausted, Gaps, Search};
use std::fmt;
#[cfg(feature = "cli")]
use {crate::rules::bound::RuleId, linkbridge_core::linkage::Linkage};

/// Parses sentences. Threads may share one; it keeps nothing from a sentence that could change another's result.
pub struct Parser {
    dictionary: Dictionary,
    pub(crate) engine: Engine,
    pub(crate) rules: BoundRules,
    /// Whether any rule is tried even on sentences that the core parses.
    has_always_rules: bool,
    options: Options,
}

/// An analysis of a tidied text, with the core's search if that gave it and can go on.
struct Attempt<'p> {
    analysis: Analysis,
    search: Option<Search<'p>>,
}

impl Attempt<'_> {
    fn without_search(analysis: Analysis) -> Self {
        Self {
            analysis,
            search: None,
        }
    }
}

impl Parser {
    pub(super) fn from_parts(
        dictionary: Dictionary,
        engine: Engine,
        rules: BoundRules,
        options: Options,
    ) -> Self {
        Self {
            dictionary,
            engine,
            has_always_rules: rules.rules.iter().any(|rule| rule.written.always),
            rules,
            options,
        }
    }

    /// The dictionary that it parses with.
    pub fn dictionary(&self) -> &Dictionary {
        &self.dictionary
    }

    /// Finds the best linkage of one sentence. Whatever the text, the result is an analysis and never a panic.
    pub fn parse(&self, sentence: &str) -> Analysis {
        let (analysis, _) = self.analyse(sentence);
        analysis
    }

    /// The linkages of one sentence, best first.
    pub fn linkages(&self, sentence: &str) -> Linkages<'_> {
        let (analysis, mut linkages) = self.analyse(sentence);
        linkages.first = analysis.outcome.ok();
        linkages
    }

    /// The analysis, and the linkages after its own.
    pub(crate) fn analyse(&self, sentence: &str) -> (Analysis, Linkages<'_>) {
        let input = self.input(sentence);
        let text = input.text();
        let mut attempt = match guarded(|| self.parse_with_rules(text)) {
            Ok(attempt) => attempt,
            Err(crash) => Attempt::without_search(Analysis::failed(text, crash)),
        };
        if attempt.analysis.outcome.is_err() {
            attempt.search = None;
        }
        let analysis = attempt.analysis.restored(&input);
        let later = Linkages {
            input,
            first: None,
            search: attempt.search,
            allowance: self.core_budget(),
        };
        (analysis, later)
    }

    /// The core's analysis, and the one with rules if that differs.
    pub(crate) fn compare(&self, sentence: &str) -> (Analysis, Option<Analysis>) {
        let input = self.input(sentence);
        let text = input.text();
        let core = match guarded(|| self.parse_without_rules(text)) {
            Ok(core) => core,
            Err(crash) => Analysis::failed(text, crash),
        };
        let ruled = match guarded(|| self.apply_rules(text, &core)) {
            Ok(ruled) => ruled,
            Err(crash) => Some(Analysis::failed(text, crash)),
        };
        (
            core.restored(&input),
            ruled.map(|ruled| ruled.restored(&input)),
        )
    }

    /// Whether the core alone finds a complete linkage.
    #[cfg(feature = "cli")]
    pub(crate) fn core_accepts(&self, sentence: &str) -> bool {
        let input = self.input(sentence);
        let attempt = guarded(|| self.parse_core(input.text(), &mut self.core_budget()));
        attempt.is_ok_and(|attempt| attempt.analysis.is_complete())
    }

    /// The best linkage that one of these rules gives for a toll of one, with that rule.
    #[cfg(feature = "cli")]
    pub(crate) fn rescue_with(
        &self,
        sentence: &str,
        rules: &[RuleId],
    ) -> Option<(RuleId, Linkage)> {
        let input = self.input(sentence);
        let text = input.text();
        let mut bridge = self.rescuer(text).bridge(rules.to_vec());
        let Ok(Ok(Some(solution))) = guarded(|| bridge.overrule(text, 1)) else {
            return None;
        };
        let rule = *solution.rules.first()?;
        Some((rule, input.restored(solution.into_linkage(text))))
    }

    pub(super) fn input(&self, sentence: &str) -> Input {
        Input::new(sentence, self.dictionary.entries())
    }

    pub(super) fn rescuer<'p>(&'p self, text: &'p str) -> Rescuer<'p> {
        Rescuer::new(text, &self.engine, &self.rules, self.options.max_toll)
    }

    fn core_budget(&self) -> Budget {
        self.engine.budget(CORE_WORK)
    }

    /// The whole way of a sentence. The rules have budgets of their own, and null links get what the core has left.
    fn parse_with_rules(&self, text: &str) -> Attempt<'_> {
        let mut budget = self.core_budget();
        let mut core = self.parse_core(text, &mut budget);
        if let Some(ruled) = self.apply_rules(text, &core.analysis) {
            return Attempt::without_search(ruled);
        }
        self.fall_back_on_nulls(&mut core, text, &mut budget);
        core
    }

    fn parse_without_rules(&self, text: &str) -> Analysis {
        let mut budget = self.core_budget();
        let mut core = self.parse_core(text, &mut budget);
        self.fall_back_on_nulls(&mut core, text, &mut budget);
        core.analysis
    }

    /// Looks for a complete linkage.
    fn parse_core(&self, text: &str, budget: &mut Budget) -> Attempt<'_> {
        let mut search = match self.start_search(text, budget) {
            Ok(search) => search,
            Err(failure) => return Attempt::without_search(Analysis::failed(text, failure)),
        };
        let analysis = best_of(&mut search, text, 0, budget);

        // A learned grammar may have a better linkage in which links cross. What that takes is not charged.
        let rival_cost = analysis.linkage().map(|best| best.cost);
        let mut spare_budget = *budget;
        let grammar = &self.engine.grammar;
        if let Some(linkage) =
            self.engine
                .source
                .crossing_linkage(text, grammar, rival_cost, &mut spare_budget)
        {
            return Attempt::without_search(Analysis::found(text, linkage, 1));
        }
        Attempt {
            analysis,
            search: Some(search),
        }
    }

    /// The search allows gaps from the start, so that it can go on to null links with the same chart.
    fn start_search(&self, text: &str, budget: &mut Budget) -> Result<Search<'_>, Failure> {
        let gaps = if self.options.islands || self.engine.source.needs_islands() {
            Gaps::Islands
        } else {
            Gaps::NullWords
        };
        let graph = self.engine.word_graph(text)?;
        Search::new(
            graph,
            &self.engine.grammar,
            gaps,
            self.options.constraints,
            budget,
        )
    }

    /// The analysis that rules give in place of the core's, if they give one.
    fn apply_rules(&self, text: &str, core: &Analysis) -> Option<Analysis> {
        if core.is_complete() && !self.has_always_rules {
            return None;
        }
        self.rescuer(text).analyse(core.is_complete())
    }

    /// Goes on to null links, if all that went wrong is that no linkage is complete.
    fn fall_back_on_nulls(&self, core: &mut Attempt, text: &str, budget: &mut Budget) {
        if let Some(search) = &mut core.search
            && self.options.null_links
            && core.analysis.outcome == Err(Failure::no_linkage())
        {
            core.analysis = best_of(search, text, usize::MAX, budget);
        }
    }
}

impl fmt::Debug for Parser {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Parser")
            .field("dictionary", self.dictionary())
            .field("rules", &self.rules.rules.len())
            .finish()
    }
}

/// Takes the search on to its next null count that has a valid linkage, up to `max_nulls`.
fn best_of(search: &mut Search, text: &str, max_nulls: usize, budget: &mut Budget) -> Analysis {
    let outcome = match search.best(text, max_nulls, budget) {
        Ok(Some(parse)) => Ok(parse.linkage),
        Ok(None) => Err(Failure::no_linkage()),
        Err(Exhausted) => Err(Failure::budget()),
    };
    Analysis {
        text: text.into(),
        outcome,
        rules: Vec::new(),
        linkage_count: search.count(),
        exhaustive: search.is_exhaustive(),
        trace: Vec::new(),
    }
}
