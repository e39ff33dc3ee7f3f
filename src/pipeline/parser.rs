//! The parser that users call, which takes a sentence through the guide, the core, the rules and null links.

use super::choice::Choice;
use super::linkages::{Batches, Later, Linkages};
use super::options::Options;
use super::rescue::Rescuer;
use super::words::{Cut, GivenWords};
use crate::analysis::Analysis;
use crate::bridge::{Lens, Wishes};
use crate::dictionary::Dictionary;
use crate::rules::bound::BoundRules;
use crate::tree::DependencyTree;
use linkbridge_core::engine::{CORE_WORK, Engine, guarded};
use linkbridge_core::input::Input;
use linkbridge_core::linkage::Linkage;
use linkbridge_core::tokenizer::MAX_SENTENCE_BYTES;
use linkbridge_guide::{Advice, Evidence, Example, Guide, Occasion};
use std::cell::OnceCell;
use std::fmt;
use std::ops::{Range, RangeInclusive};
use std::sync::Arc;
#[cfg(feature = "cli")]
use {crate::bridge::Bridge, crate::rules::bound::RuleId};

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
        let text = input.text();
        let words = words.map(|words| GivenWords::new(words, &input));
        let (analysis, later) = match guarded(|| self.analyse_tidied(text, words)) {
            Ok(found) => found,
            Err(crash) => (Analysis::failed(text, crash), Later::Nothing),
        };
        restored(analysis, later, input)
    }

    /// The same by the core alone, with no fewer and no more null links than these.
    pub(crate) fn analyse_with_nulls(
        &self,
        sentence: &str,
        nulls: RangeInclusive<usize>,
    ) -> (Analysis, Linkages<'_>) {
        let input = self.input(sentence);
        let text = input.text();
        let found = guarded(|| {
            let mut attempt = self.rescuer_with(text, None).verdict_of_core();
            attempt.skip_to_nulls(text, nulls);
            attempt
        });
        let mut later = Later::Nothing;
        let analysis = match found {
            Ok(attempt) => {
                if let Some(search) = attempt.search {
                    later = Later::Core(Box::new(search), self.engine.budget(CORE_WORK));
                }
                attempt.analysis
            }
            Err(crash) => Analysis::failed(text, crash),
        };
        restored(analysis, later, input)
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
            let rescuer = self.rescuer_on(input.text(), words.as_ref());
            let mut trees = Vec::new();
            for linkage in linkages {
                // The linkage counts in the sentence as it was given, so it fits only if nothing was tidied.
                let fitting = (input.text() == input.given()).then_some(linkage);
                let mut tree = rescuer.tree(fitting, words.as_ref(), &[]);
                tree.restore(&input);
                trees.push(tree);
            }
            trees
        });
        found.unwrap_or_default()
    }

    fn analyse_tidied(&self, text: &str, words: Option<GivenWords>) -> (Analysis, Later<'_>) {
        let rescuer = self.rescuer_on(text, words.as_ref());
        let choice = rescuer.choose();
        let analysis = self.analysis_of(&choice, &rescuer, words.as_ref());
        let Some(best) = analysis.linkage() else {
            return (analysis, Later::Nothing);
        };
        let later = match choice {
            Choice::Core(core) => match core.search {
                Some(search) => Later::Core(Box::new(search), self.engine.budget(CORE_WORK)),
                None => Later::Nothing,
            },
            Choice::Ruled(_) | Choice::Judged(_) => {
                let find_first = Box::new(move |text: &str, count| {
                    self.first_linkages(text, words.as_ref(), count)
                });
                Later::Ruled(Batches::after(best, !analysis.rules.is_empty(), find_first))
            }
        };
        (analysis, later)
    }

    /// Few callers want more than the best, so the search is not kept for them, but made again.
    fn first_linkages(&self, text: &str, words: Option<&GivenWords>, count: usize) -> Vec<Linkage> {
        let found = guarded(|| {
            let rescuer = self.rescuer_on(text, words);
            let budget = self.engine.budget(CORE_WORK);
            let judged = match rescuer.choose() {
                Choice::Judged(judged) => judged,
                choice => return choice.linkages(text, count, budget),
            };
            let (_, others) = rescuer.judges_and_others();
            let mut linkages = rescuer
                .heeding(judged.wishes)
                .choose_among(others)
                .linkages(text, count, budget);
            let nulls = judged.analysis.linkage().map(|best| best.null_count);
            linkages.retain(|linkage| Some(linkage.null_count) == nulls);
            linkages
        });
        found.unwrap_or_default()
    }

    /// The core's analysis, and the one with rules if that differs.
    pub(crate) fn compare(&self, sentence: &str) -> (Analysis, Option<Analysis>) {
        let input = self.input(sentence);
        let text = input.text();
        let both = guarded(|| {
            let mut rescuer = self.rescuer(text);
            let whole = self.analysis_of(&rescuer.choose(), &rescuer, None);
            if whole.rules.is_empty() {
                return (whole, None);
            }
            rescuer.only = Some(&[]);
            (
                self.analysis_of(&rescuer.choose(), &rescuer, None),
                Some(whole),
            )
        });
        let (core, ruled) = both.unwrap_or_else(|crash| (Analysis::failed(text, crash), None));
        (
            core.restored(&input),
            ruled.map(|ruled| ruled.restored(&input)),
        )
    }

    /// The analysis that the parser would give if it had no guide.
    #[cfg(feature = "cli")]
    pub(crate) fn parse_by_cost(&self, sentence: &str) -> Analysis {
        self.parse_unguided(sentence, true)
    }

    /// The analysis that the parser would give if it had neither a guide nor rules.
    pub(crate) fn parse_by_core(&self, sentence: &str) -> Analysis {
        self.parse_unguided(sentence, false)
    }

    fn parse_unguided(&self, sentence: &str, uses_rules: bool) -> Analysis {
        let input = self.input(sentence);
        let mut rescuer = self.rescuer_with(input.text(), None);
        if !uses_rules {
            rescuer.only = Some(&[]);
        }
        let found = guarded(|| rescuer.choose().analysis(&rescuer));
        found
            .unwrap_or_else(|crash| Analysis::failed(input.text(), crash))
            .restored(&input)
    }

    /// For training: the analysis that agrees best with an example's tree, and the advice that led to it.
    pub(crate) fn parse_knowing(&self, example: &Example) -> Option<(Analysis, Arc<Advice<'_>>)> {
        let advice = Arc::new(self.guide.as_ref()?.advise_from(example));
        let mut rescuer = self.rescuer_with(&example.text, Some(Arc::clone(&advice)));
        rescuer.options.null_links = false;
        let found = guarded(|| rescuer.choose().analysis(&rescuer));
        Some((found.ok()?, advice))
    }

    /// For training: where rules matched in a sentence, and whether its complete parse used them there.
    pub(crate) fn occasions(&self, text: &str) -> Vec<(Occasion, bool)> {
        let found = guarded(|| match self.rescuer(text).choose() {
            Choice::Ruled(ruled) if ruled.solution().nulls == 0 => ruled.solved.occasions(),
            _ => Vec::new(),
        });
        found.unwrap_or_default()
    }

    /// For training: what the confidence of a complete analysis rests on.
    pub(crate) fn evidence(&self, analysis: &Analysis) -> Option<Evidence> {
        if !analysis.is_complete() {
            return None;
        }
        let advice = self.guide.as_ref()?.advise(analysis.text())?;
        Some(advice.evidence(analysis.linkage()?, !analysis.rules.is_empty()))
    }

    /// Whether the guide takes the words for shuffled ones.
    pub(crate) fn is_word_salad(&self, sentence: &str) -> bool {
        let input = self.input(sentence);
        guarded(|| self.rescuer(input.text()).is_word_salad()).unwrap_or(false)
    }

    pub(crate) fn has_rule(&self, name: &str) -> bool {
        self.rules.rules.iter().any(|rule| rule.name() == name)
    }

    /// Whether the core alone finds a complete linkage.
    pub(crate) fn core_accepts(&self, sentence: &str) -> bool {
        let input = self.input(sentence);
        let attempt = guarded(|| self.rescuer_with(input.text(), None).verdict_of_core());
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
        let rescuer = self.rescuer_with(text, None);
        let mut workshop = rescuer.workshop(rules.to_vec());
        let Ok(Ok(Some(solved))) =
            guarded(|| Bridge::new(&mut workshop).overrule(&rescuer.sentence(), 1))
        else {
            return None;
        };
        let rule = *solved.solution.rules.first()?;
        Some((
            rule,
            input.restored(solved.solution.clone().into_linkage(text)),
        ))
    }

    pub(super) fn input(&self, sentence: &str) -> Input {
        Input::new(sentence, self.dictionary.entries())
    }

    pub(super) fn rescuer<'t>(&self, text: &'t str) -> Rescuer<'_, 't> {
        self.rescuer_on(text, None)
    }

    fn rescuer_on<'t>(&self, text: &'t str, words: Option<&GivenWords>) -> Rescuer<'_, 't> {
        let advice = match (&self.guide, words) {
            _ if text.len() > MAX_SENTENCE_BYTES => None,
            (Some(guide), Some(words)) => {
                guide.advise_on_words(text, &words.bytes, words.forms.iter().map(String::as_str))
            }
            (Some(guide), None) => guide.advise(text),
            (None, _) => None,
        };
        self.rescuer_with(text, advice.map(Arc::new))
    }

    pub(super) fn rescuer_with<'p, 't>(
        &'p self,
        text: &'t str,
        advice: Option<Arc<Advice<'p>>>,
    ) -> Rescuer<'p, 't> {
        Rescuer {
            text,
            engine: &self.engine,
            rules: &self.rules,
            only: None,
            wishes: Wishes::default(),
            lens: advice.map(Lens::new),
            options: self.options,
            sentence: OnceCell::new(),
        }
    }

    pub(super) fn analysis_of(
        &self,
        choice: &Choice,
        rescuer: &Rescuer,
        words: Option<&GivenWords>,
    ) -> Analysis {
        let analysis = choice.analysis(rescuer);
        if self.guide.is_none() {
            return analysis;
        }
        let binding = match choice {
            Choice::Judged(judged) => &judged.binding[..],
            Choice::Core(_) | Choice::Ruled(_) => &[],
        };
        rescuer.with_guides_view(analysis, words, binding)
    }
}

/// The analysis and the later linkages, pointing into the sentence as it was given.
fn restored(analysis: Analysis, later: Later<'_>, input: Input) -> (Analysis, Linkages<'_>) {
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
