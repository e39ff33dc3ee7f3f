//! Finds a sentence's linkages under link-parser's options.

use super::disjuncts::disjunct_list;
use super::printout::Printout;
use crate::dictionary::Dictionary;
use crate::pipeline::Parser;
use crate::rules::RuleSet;
use linkbridge_core::error::Result;
use linkbridge_core::failure::FailureKind;
use std::time::{Duration, Instant};

/// About how long the usual budget of one sentence lasts.
const USUAL_SECONDS: f64 = 3.0;
/// link-parser's own default.
const DEFAULT_TIMEOUT: Duration = Duration::from_secs(30);

/// The options of link-parser that bear on a search. The defaults are that program's.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Settings {
    /// With none, as by default, the answers are the core's. With any, the guide ranks them.
    pub rules: RuleSet,
    /// Above 0, the core alone is used, and passes over the linkages with fewer null links.
    pub min_null_count: usize,
    /// A sentence that needs more null links has no linkage.
    pub max_null_count: usize,
    /// The most linkages to return. They are the best, and not a sample.
    pub linkage_limit: usize,
    /// Whether a group of words linked only to each other counts as one null link.
    pub islands_ok: bool,
    /// The longest link for connectors with no limit of their own.
    pub short_length: u16,
    /// Costlier disjuncts are dropped. If it is absent, the dictionary's own applies.
    pub cost_max: Option<f64>,
    /// Sections of `4.0.dialect`, with commas between.
    pub dialect: String,
    /// It scales the work that a search may do, and after it no further linkage is sought.
    pub timeout: Duration,
    /// Whether a stem is shown apart from its suffix, and a guessed word with the name of its class.
    pub morphology: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            rules: RuleSet::empty(),
            min_null_count: 0,
            max_null_count: usize::MAX,
            linkage_limit: 1000,
            islands_ok: false,
            short_length: 16,
            cost_max: None,
            dialect: String::new(),
            timeout: DEFAULT_TIMEOUT,
            morphology: false,
        }
    }
}

impl Settings {
    /// From a few seconds up to the default, a timeout gives the usual budget, and so the answers of any other parser.
    fn budget(&self) -> f64 {
        let seconds = self.timeout.as_secs_f64();
        if self.timeout > DEFAULT_TIMEOUT {
            return seconds / DEFAULT_TIMEOUT.as_secs_f64();
        }
        (seconds / USUAL_SECONDS).clamp(f64::MIN_POSITIVE, 1.0)
    }
}

/// What a search found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// The valid linkages, best first. All have the same null count.
    pub linkages: Vec<Printout>,
    /// How many there were with that null count, before constraints.
    pub count: u64,
    /// Why the sentence was not searched to the end, if it was not: it is too long, say.
    pub refusal: Option<String>,
    /// Whether that is because the search ran out of work.
    pub timed_out: bool,
}

/// A parser that takes link-parser's options. Threads may share one.
#[derive(Debug)]
pub struct LinkParser {
    parser: Parser,
    settings: Settings,
}

impl LinkParser {
    /// Fails if an option is out of range, or a rule has a mistake.
    pub fn new(dictionary: &Dictionary, settings: Settings) -> Result<Self> {
        let mut builder = Parser::builder(dictionary)
            .rules(settings.rules.clone())
            .null_links(settings.max_null_count > 0)
            .islands(settings.islands_ok)
            .short_length(settings.short_length)
            .dialect(&settings.dialect)
            .budget(settings.budget());
        if let Some(cost) = settings.cost_max {
            builder = builder.cost_cut_off(cost);
        }
        let parser = builder.build()?;
        Ok(Self { parser, settings })
    }

    /// Whatever the text, the result is an outcome and never a panic.
    pub fn parse(&self, sentence: &str) -> Outcome {
        let settings = &self.settings;
        let started = Instant::now();
        let (analysis, later) = match settings.min_null_count {
            0 => self.parser.analyse(sentence),
            least => self
                .parser
                .analyse_with_nulls(sentence, least..=settings.max_null_count),
        };
        let failure = analysis.failure_kind();
        let mut outcome = Outcome {
            linkages: Vec::new(),
            count: 0,
            refusal: None,
            timed_out: failure == Some(FailureKind::Budget),
        };
        if failure != Some(FailureKind::NoLinkage) {
            outcome.refusal = analysis.reason().map(String::from);
        }
        let Some(best) = analysis.linkage() else {
            return outcome;
        };
        if best.null_count > settings.max_null_count {
            return outcome;
        }

        outcome.count = analysis.linkage_count();
        let linkages = [best.clone()].into_iter().chain(later);
        for linkage in linkages.take(settings.linkage_limit) {
            let printout = Printout::new(linkage, self.parser.dictionary(), settings.morphology);
            outcome.linkages.push(printout);
            if started.elapsed() > settings.timeout {
                break;
            }
        }
        outcome
    }

    /// A line for each linked word of a linkage of this sentence, with its cost and its connectors.
    pub fn disjuncts(&self, sentence: &str, printout: &Printout) -> String {
        disjunct_list(&self.parser.engine, sentence, printout)
    }
}
