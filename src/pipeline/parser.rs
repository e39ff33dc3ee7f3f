//! The parser that users call.

use super::job::Job;
use super::linkages::Linkages;
use super::words::{Cut, GivenWords};
use crate::analysis::Analysis;
use crate::dictionary::Dictionary;
use crate::options::Options;
use crate::rules::bound::BoundRules;
use crate::search::{Alternatives, Choice, Setup};
use crate::tree::DependencyTree;
use linkbridge_core::engine::{Engine, guarded};
use linkbridge_core::failure::Failure;
use linkbridge_core::input::Input;
use linkbridge_core::linkage::Linkage;
use linkbridge_core::tokenizer::MAX_SENTENCE_BYTES;
use linkbridge_guide::{Evidence, Example, Guide, MatchFeatures, Prediction};
use std::fmt;
use std::ops::{Range, RangeInclusive};
use std::sync::Arc;

/// Parses sentences. Threads may share one; it keeps nothing from a sentence that could change another's result.
pub struct Parser {
    dictionary: Dictionary,
    pub(crate) engine: Engine,
    pub(crate) rules: BoundRules,
    /// Present if a guide ranks the linkages.
    guide: Option<Guide>,
    pub(super) options: Options,
}

impl Parser {
    pub(super) fn from_parts(
        dictionary: Dictionary,
        engine: Engine,
        rules: BoundRules,
        guide: Option<Guide>,
        options: Options,
    ) -> Self {
        Self {
            dictionary,
            engine,
            rules,
            guide,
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

    /// Like [`parse`](Self::parse), but the [tree](Analysis::tree) is over the caller's own words. Each has its
    /// spelling, and where it stands in the sentence, in Unicode scalar values. The linkage keeps the dictionary's.
    pub fn parse_words(&self, sentence: &str, words: &[(&str, Range<usize>)]) -> Analysis {
        let (analysis, _) = self.analyse_words(sentence, Some(words));
        analysis
    }

    /// Whether a guide ranks its linkages, and so gives each analysis a confidence and a tree.
    pub fn has_guide(&self) -> bool {
        self.guide.is_some()
    }

    /// Spares the work of dependency trees, where none will be shown.
    #[cfg(feature = "cli")]
    pub(crate) fn leave_out_trees(&mut self) {
        self.options.trees = false;
    }

    /// Spares the work of logging each search, where no trace will be shown.
    #[cfg(feature = "cli")]
    pub(crate) fn leave_out_logs(&mut self) {
        self.options.logs = false;
    }

    /// The linkages of one sentence, best first.
    pub fn linkages(&self, sentence: &str) -> Linkages<'_> {
        let (analysis, mut linkages) = self.analyse(sentence);
        linkages.first = analysis.outcome.ok();
        linkages
    }

    /// The analysis, and the linkages after its own.
    pub(crate) fn analyse(&self, sentence: &str) -> (Analysis, Linkages<'_>) {
        self.analyse_words(sentence, None)
    }

    pub(crate) fn analyse_words(
        &self,
        sentence: &str,
        words: Option<&[Cut]>,
    ) -> (Analysis, Linkages<'_>) {
        let input = self.input(sentence);
        let words = words.map(|words| GivenWords::new(words, &input));
        let found = guarded(|| self.job_on(input.text(), words.as_ref()).analyse());
        restored(found, input)
    }

    /// The same by the core alone, with no fewer and no more null links than these.
    pub(crate) fn analyse_with_nulls(
        &self,
        sentence: &str,
        nulls: RangeInclusive<usize>,
    ) -> (Analysis, Linkages<'_>) {
        let input = self.input(sentence);
        let found = guarded(|| {
            let job = self.unguided_job(input.text());
            let mut core = job.core_parse();
            core.skip_to_nulls(nulls);
            (core.analysis, Alternatives::of_core(core.search, job.setup))
        });
        restored(found, input)
    }

    /// The tree that goes with each of these linkages of a sentence. There are none without a guide.
    pub(crate) fn trees(
        &self,
        sentence: &str,
        words: Option<&[Cut]>,
        linkages: &[Linkage],
    ) -> Vec<DependencyTree> {
        if self.guide.is_none() || !self.options.trees || linkages.is_empty() {
            return Vec::new();
        }
        let input = self.input(sentence);
        let words = words.map(|words| GivenWords::new(words, &input));
        let found = guarded(|| {
            let job = self.job_on(input.text(), words.as_ref());
            let mut trees = Vec::new();
            for linkage in linkages {
                // The linkage counts in the sentence as it was given, so it fits only if nothing was tidied.
                let fitting = (input.text() == input.given()).then_some(linkage);
                let mut tree = job.tree(fitting, &[]);
                tree.restore(&input);
                trees.push(tree);
            }
            trees
        });
        found.unwrap_or_default()
    }

    /// For training: the analysis that agrees best with an example's tree, and the prediction that led to it.
    pub(crate) fn parse_knowing(
        &self,
        example: &Example,
    ) -> Option<(Analysis, Arc<Prediction<'_>>)> {
        let prediction = Arc::new(self.guide.as_ref()?.predict_from(example));
        let mut job = self.unguided_job(&example.text);
        job.prediction = Some(Arc::clone(&prediction));
        job.setup.options.null_links = false;
        let found = guarded(|| {
            let mut context = job.context().ok()?;
            let choice = context.choose();
            Some(context.conclude(choice).0)
        });
        Some((found.ok()??, prediction))
    }

    /// For training: where rules matched in a sentence, and whether its complete parse used them there.
    pub(crate) fn labelled_matches(&self, text: &str) -> Vec<(MatchFeatures, bool)> {
        let found = guarded(|| {
            let mut context = self.job(text).context().ok()?;
            match context.choose() {
                Choice::Searched(winner) if winner.solution.nulls == 0 => {
                    Some(context.labelled_plans(&winner))
                }
                _ => None,
            }
        });
        found.ok().flatten().unwrap_or_default()
    }

    /// For training: what the confidence of a complete analysis rests on.
    pub(crate) fn evidence(&self, analysis: &Analysis) -> Option<Evidence> {
        if !analysis.is_complete() {
            return None;
        }
        let prediction = self.guide.as_ref()?.predict(analysis.text())?;
        Some(prediction.evidence(analysis.linkage()?, !analysis.rules.is_empty()))
    }

    pub(crate) fn has_rule(&self, name: &str) -> bool {
        self.rules.rules.iter().any(|rule| rule.name() == name)
    }

    pub(super) fn input(&self, sentence: &str) -> Input {
        Input::new(sentence, self.dictionary.entries())
    }

    /// For a tidied text.
    pub(super) fn job<'t>(&self, text: &'t str) -> Job<'_, 't> {
        self.job_on(text, None)
    }

    fn job_on<'t>(&self, text: &'t str, words: Option<&'t GivenWords>) -> Job<'_, 't> {
        let prediction = match (&self.guide, words) {
            _ if text.len() > MAX_SENTENCE_BYTES => None,
            (Some(guide), Some(words)) => {
                guide.predict_on_words(text, &words.bytes, words.forms.iter().map(String::as_str))
            }
            (Some(guide), None) => guide.predict(text),
            (None, _) => None,
        };
        Job {
            words,
            is_guided: self.guide.is_some(),
            prediction: prediction.map(Arc::new),
            ..self.unguided_job(text)
        }
    }

    pub(super) fn unguided_job<'t>(&self, text: &'t str) -> Job<'_, 't> {
        let setup = Setup {
            engine: &self.engine,
            rules: &self.rules,
            options: self.options,
        };
        Job {
            setup,
            text,
            words: None,
            is_guided: false,
            prediction: None,
            only: None,
        }
    }
}

/// The analysis and the later linkages, pointing into the sentence as it was given.
fn restored(
    found: Result<(Analysis, Alternatives<'_>), Failure>,
    input: Input,
) -> (Analysis, Linkages<'_>) {
    let (analysis, later) =
        found.unwrap_or_else(|crash| (Analysis::failed(input.text(), crash), Alternatives::None));
    let analysis = analysis.restored(&input);
    let linkages = Linkages {
        input,
        first: None,
        later,
    };
    (analysis, linkages)
}

impl fmt::Debug for Parser {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Parser")
            .field("dictionary", self.dictionary())
            .field("rules", &self.rules.rules.len())
            .finish()
    }
}
