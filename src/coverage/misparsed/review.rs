//! One sentence's parse, with what the guide disputes in it.

use super::construction::Construction;
use crate::corpus::Sentence;
use crate::coverage::correctness::is_right;
use crate::pipeline::Parser;

/// Where the network is less sure of an arc than this, the linkage is as likely to be right.
const LEAST_CHANCE: f32 = 0.8;
/// A missing subject or object is what makes a sentence wrong, so it takes this many shares of the blame.
const SHARES_OF_SKELETON: f64 = 3.0;

pub(crate) struct Review {
    pub(super) text: String,
    /// `None` if the parse is not complete.
    pub(super) confidence: Option<f64>,
    /// By its gold tree, if it has one.
    pub(super) is_right: Option<bool>,
    /// One for each construction at most.
    pub(super) missing: Vec<MissingLink>,
}

pub(super) struct MissingLink {
    pub construction: Construction,
    pub head: String,
    pub dependent: String,
    pub chance: f64,
    pub shares: f64,
}

impl Review {
    pub(crate) fn new(sentence: &Sentence, parser: &Parser) -> Self {
        let analysis = parser.parse(sentence.text());
        let mut review = Self {
            text: sentence.text().to_owned(),
            confidence: analysis.confidence().filter(|_| analysis.is_complete()),
            is_right: sentence.gold().map(|gold| is_right(&analysis, gold)),
            missing: Vec::new(),
        };
        if analysis.is_complete()
            && let Some(linkage) = analysis.linkage()
            && let Some(opinion) = parser.opinion(sentence.text())
        {
            let is_english = parser.dictionary().language() == "en";
            for dispute in opinion.disputes(linkage) {
                if dispute.chance < LEAST_CHANCE {
                    continue;
                }
                let shares = if dispute.is_skeleton {
                    SHARES_OF_SKELETON
                } else {
                    1.0
                };
                review.add(MissingLink {
                    construction: Construction::of(&dispute, linkage, is_english),
                    head: linkage.words[dispute.head.index].text.clone(),
                    dependent: linkage.words[dispute.dependent.index].text.clone(),
                    chance: dispute.chance.into(),
                    shares,
                });
            }
        }
        review
    }

    fn add(&mut self, link: MissingLink) {
        let mut known = self.missing.iter();
        if !known.any(|known| known.construction == link.construction) {
            self.missing.push(link);
        }
    }
}
