//! A failed sentence that a candidate gave a complete linkage.

use super::site::Site;
use super::tokens::is_mark;
use crate::tuning::guess_ceiling;
use linkbridge_core::linkage::Linkage;

/// A sentence of no more words is tiny.
const TINY: usize = 3;
/// A rescue's weight is halved when its linkage costs this much.
const HALVING_COST: f64 = 3.0;
/// A parse is confident if it is likelier right than wrong.
const LEAST_CONFIDENCE: f64 = 0.5;

pub(crate) struct Rescue {
    pub text: String,
    pub linkage: Linkage,
    /// The word that has the rule's links: the last of a phrase.
    pub word: Option<usize>,
    /// With a guide: the chance that the parse is right. It is 0 if the rule's span is no constituent,
    /// or is read in a class that the guide rules out.
    pub confidence: Option<f64>,
}

impl Rescue {
    pub(super) fn new(text: &str, linkage: Linkage, site: &Site) -> Self {
        Self {
            text: text.into(),
            word: ruled_word(&linkage, site),
            linkage,
            confidence: None,
        }
    }

    /// Without a guide, nothing speaks against it.
    pub(super) fn is_confident(&self) -> bool {
        self.confidence
            .is_none_or(|confidence| confidence >= LEAST_CONFIDENCE)
    }

    /// Whether it says something of how the site's words link.
    pub(super) fn is_telling(&self) -> bool {
        if self.linkage.cost > guess_ceiling(self.text.split_whitespace().count()) {
            return false;
        }
        // Any word could head a tiny sentence, as an imperative.
        !(self.is_tiny() && self.is_headed_by_rule())
    }

    /// A rescue counts for less as its linkage costs more, since the wrong reading needs odd links around it,
    /// and as the guide doubts it.
    pub(super) fn weight(&self) -> f64 {
        self.confidence.unwrap_or(1.0) / (HALVING_COST + self.linkage.cost.max(0.0))
    }

    fn is_tiny(&self) -> bool {
        let words = self
            .linkage
            .words
            .iter()
            .filter(|word| !is_mark(&word.text));
        words.count() <= TINY
    }

    /// The `W` links lead from the wall to the head of the sentence.
    fn is_headed_by_rule(&self) -> bool {
        let mut from_wall = self.linkage.links.iter().filter(|link| link.left == 0);
        from_wall.any(|link| link.rule.is_some() && link.label.starts_with('W'))
    }
}

/// The first word that is spelt as the site's last, and owes all its links to a rule.
fn ruled_word(linkage: &Linkage, site: &Site) -> Option<usize> {
    let last = site.words.last()?;
    for (index, word) in linkage.words.iter().enumerate() {
        if word.text.to_lowercase() == *last
            && linkage.links_of(index).all(|(link, _)| link.rule.is_some())
        {
            return Some(index);
        }
    }
    None
}
