//! The figures of a whole corpus.

use super::attachment::Attachment;
use super::correctness::{Score, is_right};
use super::division::Division;
use super::outcome::{Outcome, outcomes};
use super::sample_failures::SampleFailures;
use super::share::Share;
use super::tally::Tally;
use super::unknown_words::UnknownWords;
use crate::corpus::{Pool, Sentence};
use crate::dictionary::Dictionary;
use crate::pipeline::Parser;
use linkbridge_core::error::Result;
use serde::Serialize;
use std::collections::BTreeMap;

/// The greatest number of words in each band of lengths. One more band holds the longer sentences.
const BAND_LIMITS: [usize; 6] = [5, 10, 15, 20, 30, 40];

/// What one rule did in a corpus.
#[derive(Clone, Debug, Default, Serialize)]
pub struct RuleUse {
    rescued: usize,
    false_accepts: usize,
    reanalysed: usize,
    #[serde(skip_serializing_if = "Score::is_empty")]
    right_rescues: Score,
    #[serde(skip_serializing_if = "Score::is_empty")]
    right_reanalyses: Score,
}

impl RuleUse {
    /// How many sentences it helped to make complete.
    pub fn rescued(&self) -> usize {
        self.rescued
    }

    /// How many starred sentences it helped to accept.
    pub fn false_accepts(&self) -> usize {
        self.false_accepts
    }

    /// How many sentences that the core completes it gave another linkage.
    pub fn reanalysed(&self) -> usize {
        self.reanalysed
    }

    /// Of its rescues that have a gold tree, the share that is right, from 0 to 100.
    pub fn percent_right_rescues(&self) -> Option<f64> {
        self.right_rescues.percent()
    }

    /// The same for the sentences that it reanalysed.
    pub fn percent_right_reanalyses(&self) -> Option<f64> {
        self.right_reanalyses.percent()
    }

    pub(super) fn has_fired(&self) -> bool {
        self.rescued > 0 || self.false_accepts > 0 || self.reanalysed > 0
    }
}

/// How many sentences of a corpus a parser covers, without its rules and with them.
///
/// It displays as the report of `linkbridge eval`, with `{:#}` as that of `eval --details`, and serialises as its
/// JSON. Starred sentences count only in [`starred`](Self::starred) and as false accepts.
#[derive(Clone, Debug, Serialize)]
pub struct Coverage {
    pub(super) dictionary: String,
    pub(super) core: Tally,
    pub(super) rules: Tally,
    pub(super) division: Division,
    rescued: usize,
    #[serde(flatten)]
    unknown: UnknownWords,
    /// The attachment of the rescued sentences that have gold trees: in the core's linkage, and with rules.
    #[serde(skip_serializing_if = "Attachment::is_empty")]
    pub(super) rescued_f1_before: Attachment,
    #[serde(skip_serializing_if = "Attachment::is_empty")]
    pub(super) rescued_f1: Attachment,
    by_rule: BTreeMap<String, RuleUse>,
    pub(super) by_length: Vec<Share>,
    pub(super) by_file: Vec<Share>,
    pub(super) starred: Share,
    #[serde(skip)]
    pub(super) sample_failures: SampleFailures,
    /// What the words are looked up in.
    #[serde(skip)]
    listing: Dictionary,
}

impl Coverage {
    /// The figures of no sentences yet, for this parser's dictionary and rules.
    pub fn new(parser: &Parser) -> Self {
        let mut by_rule = BTreeMap::new();
        for rule in &parser.rules.rules {
            by_rule.insert(rule.name().into(), RuleUse::default());
        }
        Self {
            dictionary: parser.dictionary().to_string(),
            core: Tally::default(),
            rules: Tally::default(),
            division: Division::default(),
            rescued: 0,
            rescued_f1_before: Attachment::default(),
            rescued_f1: Attachment::default(),
            by_rule,
            by_length: length_bands(),
            by_file: Vec::new(),
            starred: Share::named("starred"),
            sample_failures: SampleFailures::default(),
            unknown: UnknownWords::default(),
            listing: parser.dictionary().clone(),
        }
    }

    /// Evaluates a whole corpus on the pool's threads. It stops at the first error or malformed record.
    pub fn measure<S>(pool: &Pool, sentences: S) -> Result<Self>
    where
        S: IntoIterator<Item = Result<Sentence>>,
        S::IntoIter: Send + 'static,
    {
        let well_formed = sentences
            .into_iter()
            .map(|sentence| sentence?.well_formed());
        let mut coverage = Self::new(pool.parser());
        for outcome in outcomes(pool, well_formed) {
            coverage.add(&outcome?);
        }
        Ok(coverage)
    }

    /// Counts one more sentence.
    pub fn add(&mut self, outcome: &Outcome) {
        let sentence = outcome.sentence();
        // A `forbid` may leave a sentence incomplete that the core completes.
        if outcome.with_rules().is_complete() || outcome.core().is_complete() {
            self.credit_rules(outcome);
        }
        if sentence.is_starred() {
            self.starred.add(outcome);
            return;
        }
        self.core.add(outcome.core(), sentence.gold());
        self.rules.add(outcome.with_rules(), sentence.gold());
        self.division.add(outcome.with_rules());
        self.unknown
            .add(&UnknownWords::of(outcome.with_rules(), &self.listing));
        if outcome.is_rescued() {
            self.add_rescue(outcome);
        }
        if !outcome.with_rules().is_complete() {
            self.sample_failures.add(sentence.text());
        }
        let words = sentence.text().split_whitespace().count();
        let band = BAND_LIMITS.partition_point(|&limit| limit < words);
        self.by_length[band].add(outcome);
        self.add_to_file(outcome);
    }

    fn credit_rules(&mut self, outcome: &Outcome) {
        let analysis = outcome.with_rules();
        let gold = outcome.sentence().gold();
        for name in analysis.rules() {
            let rule = self.by_rule.entry(name.clone()).or_default();
            if outcome.sentence().is_starred() {
                rule.false_accepts += usize::from(outcome.is_rescued() && analysis.is_accepted());
                continue;
            }
            let (uses, score) = if outcome.is_rescued() {
                (&mut rule.rescued, &mut rule.right_rescues)
            } else {
                (&mut rule.reanalysed, &mut rule.right_reanalyses)
            };
            *uses += 1;
            if let Some(gold) = gold {
                score.add(is_right(analysis, gold));
            }
        }
    }

    fn add_rescue(&mut self, outcome: &Outcome) {
        self.rescued += 1;
        if let Some(gold) = outcome.sentence().gold() {
            self.rescued_f1_before.add(outcome.core().linkage(), gold);
            self.rescued_f1.add(outcome.with_rules().linkage(), gold);
        }
    }

    /// A file's sentences come together, so only the last share can be this one's.
    fn add_to_file(&mut self, outcome: &Outcome) {
        let file = outcome.sentence().file().unwrap_or("");
        match self.by_file.last_mut() {
            Some(share) if share.name() == file => share.add(outcome),
            _ => {
                let mut share = Share::named(file);
                share.add(outcome);
                self.by_file.push(share);
            }
        }
    }

    /// The dictionary's language, version and folder.
    pub fn dictionary(&self) -> &str {
        &self.dictionary
    }

    /// The figures of the core parser alone.
    pub fn core(&self) -> &Tally {
        &self.core
    }

    /// The figures with rules.
    pub fn with_rules(&self) -> &Tally {
        &self.rules
    }

    /// How the sentences divide, by what their parses needed.
    pub fn division(&self) -> &Division {
        &self.division
    }

    /// How many sentences are complete only with rules.
    pub fn rescued(&self) -> usize {
        self.rescued
    }

    /// The share of the words that the dictionary does not list, from 0 to 100. Unlisted names, numbers and marks
    /// count neither way.
    pub fn percent_unknown_words(&self) -> f64 {
        self.unknown.unknown_share
    }

    /// If so many words are unknown that the text seems to be in another language: a line that says so.
    pub fn language_warning(&self) -> Option<String> {
        self.unknown.warning(&self.listing)
    }

    /// Every rule of the parser, in order of name, with what it did.
    pub fn by_rule(&self) -> impl Iterator<Item = (&str, &RuleUse)> {
        self.by_rule
            .iter()
            .map(|(name, rule)| (name.as_str(), rule))
    }

    /// The coverage of each band of lengths in words, the shortest first.
    pub fn by_length(&self) -> &[Share] {
        &self.by_length
    }

    /// The coverage of each file, in the order of reading.
    pub fn by_file(&self) -> &[Share] {
        &self.by_file
    }

    /// The sentences that must not parse. Each that is complete and has no error is a false accept.
    pub fn starred(&self) -> &Share {
        &self.starred
    }
}

fn length_bands() -> Vec<Share> {
    let mut bands = Vec::new();
    let mut least = 1;
    for most in BAND_LIMITS {
        bands.push(Share::named(format!("{least}-{most}")));
        least = most + 1;
    }
    bands.push(Share::named(format!("{least}+")));
    bands
}
