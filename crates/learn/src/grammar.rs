//! A fuzzy link grammar: disjuncts with memberships, and a tagger to borrow them by.

use crate::lexicon::Lexicon;
use crate::tagger::Tagger;
use std::collections::BTreeMap;

/// The least membership of a disjunct that is used, as the paper has it.
pub const DEFAULT_THRESHOLD: f64 = 0.3;

/// Each type's mean length counts one imagined link over this many words, so that it is never 0.
const IMAGINED_WORDS_PASSED: f64 = 2.0;

/// How linkages are ranked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scoring {
    /// By how often each class takes each link, and how long such links are.
    Frequency,
    /// By mean membership, as in the paper.
    Membership,
}

/// The links of one type in the annotated sentences.
#[derive(Clone, Copy, Default)]
pub(crate) struct Lengths {
    pub(crate) links: u32,
    /// The words between their ends, in all.
    pub(crate) words_passed: u32,
}

/// What a link of some type costs.
#[derive(Clone, Copy, Default)]
pub(crate) struct LengthCosts {
    pub(crate) fixed: f64,
    pub(crate) per_word_passed: f64,
}

#[derive(Clone)]
pub(crate) struct FuzzyGrammar {
    pub(crate) scoring: Scoring,
    /// The least membership that parsing accepts.
    pub(crate) threshold: f64,
    pub(crate) lexicon: Lexicon,
    pub(crate) tagger: Tagger,
    /// By type of link.
    pub(crate) lengths: BTreeMap<String, Lengths>,
}

impl FuzzyGrammar {
    pub(crate) fn empty(threshold: f64) -> Self {
        Self {
            scoring: Scoring::Frequency,
            threshold,
            lexicon: Lexicon::default(),
            tagger: Tagger::default(),
            lengths: BTreeMap::new(),
        }
    }

    /// Lengths are taken to be geometric, so a length's cost, the negative log of its chance, is a straight line.
    pub(crate) fn length_costs(&self, link_type: &str) -> LengthCosts {
        if self.scoring == Scoring::Membership {
            return LengthCosts::default();
        }
        let Some(lengths) = self.lengths.get(link_type) else {
            return LengthCosts::default();
        };
        let words_passed = f64::from(lengths.words_passed) + IMAGINED_WORDS_PASSED;
        let mean = words_passed / (f64::from(lengths.links) + 1.0);
        LengthCosts {
            fixed: mean.ln_1p(),
            per_word_passed: mean.recip().ln_1p(),
        }
    }
}
