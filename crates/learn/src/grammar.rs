//! A fuzzy link grammar, after Kübler (1998): disjuncts with membership values, and a tagger to borrow them by.
//!
//! It is compiled to an ordinary dictionary, whose entries the tokenizer offers to words.

use crate::lexicon::Lexicon;
use crate::tagger::Tagger;
use std::collections::BTreeMap;

/// How linkages are ranked.
#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Scoring {
    /// By how often each class takes each link, and how long such links are
    Frequency,
    /// By mean membership, as in the paper
    Membership,
}

#[derive(Clone)]
pub struct FuzzyGrammar {
    pub scoring: Scoring,
    /// The least membership that parsing accepts.
    pub threshold: f64,
    pub lexicon: Lexicon,
    pub tagger: Tagger,
    /// For each type of link in the annotated sentences: how many there are, and how many words they pass over.
    pub lengths: BTreeMap<String, [u32; 2]>,
}

impl FuzzyGrammar {
    /// What a link of this type costs in any case, and for each word that it passes over, as if lengths were geometric.
    pub fn length_costs(&self, kind: &str) -> [f64; 2] {
        self.lengths
            .get(kind)
            .filter(|_| self.scoring == Scoring::Frequency)
            .map_or([0.0; 2], |&[links, passed]| {
                let mean = (f64::from(passed) + 2.0) / (f64::from(links) + 1.0);
                [mean.ln_1p(), mean.recip().ln_1p()]
            })
    }
}
