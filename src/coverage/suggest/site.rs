//! The places where a rule might help.

use super::tokens::is_mark;
use crate::coverage::mine::{END, FormKind, Miner, START, Suspect};
use linkbridge_core::linkage::{Linkage, Word};
use std::collections::BTreeSet;
use std::ops::Range;

/// A rule must rescue this share of the sentences that hold its words, or the words are not what is wrong.
const LEAST_SHARE: f64 = 0.12;
/// A phrase is fixed if its rarest word stands in it this share of the time.
const LEAST_FIXEDNESS: f64 = 0.3;

/// Where in a sentence.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Position {
    Start,
    Anywhere,
    End,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Site {
    /// In lower case. There is at least one.
    pub words: Vec<String>,
    pub position: Position,
    /// How many sentences a rule for it must rescue.
    pub least_rescues: usize,
}

impl Site {
    /// The suspects, and the shorter forms inside them.
    pub(super) fn all(suspects: &[Suspect], miner: &Miner, least_rescues: usize) -> BTreeSet<Self> {
        let mut sites = BTreeSet::new();
        for suspect in suspects {
            if suspect.kind == FormKind::Class {
                continue;
            }
            let tokens: Vec<&str> = suspect.form.split(' ').collect();
            for length in 1..=tokens.len() {
                for form in tokens.windows(length) {
                    if let Some(site) = Self::of_form(form, miner, least_rescues) {
                        sites.insert(site);
                    }
                }
            }
        }
        sites
    }

    /// `None` if the form is not worth a rule.
    fn of_form(form: &[&str], miner: &Miner, least_rescues: usize) -> Option<Self> {
        let (words, position) = match form {
            [START, words @ ..] => (words, Position::Start),
            [words @ .., END] => (words, Position::End),
            words => (words, Position::Anywhere),
        };
        if words.is_empty() || words.contains(&START) || words.contains(&END) {
            return None;
        }
        let share = (miner.occurrences_of(form) as f64 * LEAST_SHARE) as usize;
        let site = Self {
            words: words.iter().map(|&word| word.into()).collect(),
            position,
            least_rescues: least_rescues.max(share),
        };
        // Other words that merely happen to stand together are no unit for a rule.
        if position == Position::Start || site.is_all_marks() || is_fixed(words, miner) {
            Some(site)
        } else {
            None
        }
    }

    pub(super) fn is_all_marks(&self) -> bool {
        self.words.iter().all(|word| is_mark(word))
    }

    /// The characters of each place where the site's words stand in a parsed sentence.
    pub(super) fn spans_in(&self, linkage: &Linkage) -> Vec<Range<usize>> {
        let mut written: Vec<&Word> = linkage.words.iter().collect();
        written.retain(|word| !word.text.is_empty());
        let mut spans = Vec::new();
        for (index, words) in written.windows(self.words.len()).enumerate() {
            let is_in_position = match self.position {
                Position::Start => index == 0,
                Position::End => index + words.len() == written.len(),
                Position::Anywhere => true,
            };
            let spellings = words.iter().map(|word| word.text.to_lowercase());
            if is_in_position && spellings.eq(self.words.iter().map(String::as_str)) {
                spans.push(words[0].start..words[words.len() - 1].end);
            }
        }
        spans
    }

    pub(super) fn is_in(&self, tokens: &[String]) -> bool {
        match self.position {
            Position::Start => tokens.starts_with(&self.words),
            Position::End => tokens.ends_with(&self.words),
            Position::Anywhere => tokens
                .windows(self.words.len())
                .any(|part| part == self.words),
        }
    }
}

fn is_fixed(words: &[&str], miner: &Miner) -> bool {
    let occurrences = words.iter().map(|word| miner.occurrences_of(&[word]));
    let of_rarest = occurrences.min().unwrap_or(0);
    miner.occurrences_of(words) as f64 >= of_rarest as f64 * LEAST_FIXEDNESS
}
