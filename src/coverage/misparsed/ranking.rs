//! Ranks constructions by the doubtful parses that they account for.

use super::construction::Construction;
use super::review::{MissingLink, Review};
use serde::Serialize;
use std::cmp::Reverse;
use std::collections::BTreeMap;

/// A complete parse is doubtful if its confidence is under this.
const DOUBTFUL: f64 = 0.5;
/// A construction that is mostly found in confident parses is a difference between the two schemes, not a misparse.
const LEAST_SUSPICION: f64 = 0.5;
const EXAMPLES: usize = 3;
const WORDS: usize = 5;
/// One more dispute in an example obscures it as much as so many words do, or so much doubt of the missing link.
const WORDS_PER_DISPUTE: f64 = 10.0;
const DOUBT_PER_DISPUTE: f64 = 0.05;

#[derive(Default)]
pub(crate) struct Ranking {
    pub sentences: usize,
    pub complete: usize,
    pub doubtful: usize,
    tallies: BTreeMap<Construction, Tally>,
}

#[derive(Default)]
struct Tally {
    /// The chances that its sentences are wrong, added up.
    doubt: f64,
    blame: f64,
    seen: usize,
    doubtful: usize,
    words: BTreeMap<String, usize>,
    examples: Vec<Example>,
}

/// A construction, with the evidence against it.
#[derive(Serialize)]
pub(crate) struct Misparse<'a> {
    pub about: String,
    #[serde(flatten)]
    construction: &'a Construction,
    /// How many wrong parses it is expected to account for.
    pub blame: f64,
    /// The mean chance that a parse with it is wrong.
    pub suspicion: f64,
    /// How many of the parses with it are doubtful.
    pub failures: usize,
    pub occurrences: usize,
    /// The commonest words at either end of the missing link.
    pub words: Vec<WordCount<'a>>,
    pub examples: &'a [Example],
}

#[derive(Serialize)]
pub(crate) struct WordCount<'a> {
    pub word: &'a str,
    pub count: usize,
}

#[derive(Serialize)]
pub(crate) struct Example {
    pub text: String,
    /// The missing link, as `HEAD ROLE DEPENDENT`.
    pub want: String,
    confidence: f64,
    /// By the sentence's gold tree.
    #[serde(skip_serializing_if = "Option::is_none")]
    right: Option<bool>,
    /// The best example is short, has no other dispute, and is surely wrong.
    #[serde(skip)]
    obscurity: f64,
}

impl Ranking {
    pub(crate) fn add(&mut self, review: &Review) {
        self.sentences += 1;
        let Some(confidence) = review.confidence else {
            return;
        };
        self.complete += 1;
        self.doubtful += usize::from(confidence < DOUBTFUL);
        let doubt = 1.0 - confidence;
        let all_shares: f64 = review.missing.iter().map(|link| link.shares).sum();
        for link in &review.missing {
            let tally = self.tallies.entry(link.construction.clone()).or_default();
            tally.seen += 1;
            tally.doubt += doubt;
            if confidence < DOUBTFUL {
                tally.doubtful += 1;
                tally.blame += doubt * link.shares / all_shares;
                tally.add_words(link);
                tally.add_example(Example::new(review, link, confidence));
            }
        }
    }

    /// The `most` that are most to blame, of those in `least_doubtful` doubtful parses or more.
    pub(crate) fn misparses(&self, least_doubtful: usize, most: usize) -> Vec<Misparse<'_>> {
        let mut misparses = Vec::new();
        for (construction, tally) in &self.tallies {
            let suspicion = tally.doubt / tally.seen as f64;
            if tally.doubtful < least_doubtful.max(1) || suspicion < LEAST_SUSPICION {
                continue;
            }
            misparses.push(Misparse {
                about: construction.about(),
                construction,
                blame: tally.blame,
                suspicion,
                failures: tally.doubtful,
                occurrences: tally.seen,
                words: tally.commonest_words(),
                examples: &tally.examples,
            });
        }
        misparses.sort_by(|a, b| b.blame.total_cmp(&a.blame));
        misparses.truncate(most);
        misparses
    }
}

impl Tally {
    fn add_words(&mut self, link: &MissingLink) {
        for word in [&link.head, &link.dependent] {
            *self.words.entry(word.to_lowercase()).or_default() += 1;
        }
    }

    fn add_example(&mut self, example: Example) {
        if self.examples.iter().any(|kept| kept.text == example.text) {
            return;
        }
        self.examples.push(example);
        self.examples
            .sort_by(|a, b| a.obscurity.total_cmp(&b.obscurity));
        self.examples.truncate(EXAMPLES);
    }

    /// Only those that recur.
    fn commonest_words(&self) -> Vec<WordCount<'_>> {
        let mut words = Vec::new();
        for (word, &count) in &self.words {
            if count > 1 {
                words.push(WordCount { word, count });
            }
        }
        words.sort_by_key(|word| Reverse(word.count));
        words.truncate(WORDS);
        words
    }
}

impl Example {
    fn new(review: &Review, link: &MissingLink, confidence: f64) -> Self {
        let words = review.text.split_whitespace().count() as f64;
        let disputes = review.missing.len() as f64;
        Self {
            text: review.text.clone(),
            want: format!(
                "{} {} {}",
                link.head, link.construction.role, link.dependent
            ),
            confidence,
            right: review.is_right,
            obscurity: words / WORDS_PER_DISPUTE
                + disputes
                + confidence / DOUBTFUL
                + (1.0 - link.chance) / DOUBT_PER_DISPUTE,
        }
    }
}
