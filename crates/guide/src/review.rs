//! What the guide makes of a finished linkage, of a sentence or of a part of one.

use crate::confidence::Evidence;
use crate::prediction::{Prediction, as_cost};
use crate::roles::Judge;
use linkbridge_core::cost::Cost;
use linkbridge_core::linkage::{Link, Linkage};
use linkbridge_core::text::{ByteSpan, CharSpan, OffsetMap};
use std::ops::Range;

/// What it costs to lack a certain arc: a root, a subject or an object, and any other.
const COST_OF_SKELETON_ARC: f32 = 3.0;
const COST_OF_OTHER_ARC: f32 = 1.0;
/// How likely a missing arc of each sort must be for rules to be tried on its account.
const SOUGHT_SKELETON_ARC: f32 = 0.3;
const SOUGHT_OTHER_ARC: f32 = 0.7;

/// An arc of the best tree that a linkage lacks, by the first bytes of its words.
pub struct MissingArc {
    /// The word that hangs by it.
    pub child: usize,
    /// `None` for the wall.
    pub head: Option<usize>,
    /// Whether it is the root, a subject or an object.
    pub is_skeleton: bool,
}

/// How far some links fall short of the best tree.
#[derive(Default)]
pub struct Review {
    /// Those that are likely enough to be sought.
    pub missing: Vec<MissingArc>,
    /// What all the missing arcs add to the linkage's rank.
    pub cost: Cost,
    /// The part of that which is not for the root. The two schemes often differ on the root of a good linkage.
    pub cost_below_root: Cost,
}

impl Prediction<'_> {
    /// Judges the links between words that have these bytes. Only the arcs between such words count, and the root
    /// if `has_wall`, which says that the first word is the sentence's wall.
    pub fn review(&self, words: &[ByteSpan], links: &[Link], has_wall: bool) -> Review {
        let covered = self.covered(words, has_wall);
        let mut owners = vec![None; self.scored.tokens.len()];
        for (word, tokens) in covered.iter().enumerate() {
            owners[tokens.clone()].fill(Some(word));
        }

        let mut missing = Vec::new();
        let mut cost = 0.0;
        let mut cost_below_root = 0.0;
        for arc in Judge::new(&self.outline, &covered, links).arcs() {
            let token = &self.scored.tokens[arc.child];
            let head = token.chosen.head;
            let prepositions = &self.outline.words[arc.child].prepositions;
            let is_here = owners[arc.child].is_some()
                && owners[head].is_some()
                && prepositions.iter().all(|&word| owners[word].is_some());
            // No link can lie inside one word.
            if arc.is_linked || !is_here || owners[arc.child] == owners[head] {
                continue;
            }
            let is_skeleton = arc.role.is_skeleton();
            let weight = if is_skeleton {
                COST_OF_SKELETON_ARC
            } else {
                COST_OF_OTHER_ARC
            };
            cost += weight * token.chosen.chance;
            if head != 0 {
                cost_below_root += weight * token.chosen.chance;
            }
            let least = if is_skeleton {
                SOUGHT_SKELETON_ARC
            } else {
                SOUGHT_OTHER_ARC
            };
            if token.chosen.chance >= least {
                let head = (head != 0).then(|| self.scored.tokens[head].bytes.start);
                missing.push(MissingArc {
                    child: token.bytes.start,
                    head,
                    is_skeleton,
                });
            }
        }
        Review {
            missing,
            cost: as_cost(cost),
            cost_below_root: as_cost(cost_below_root),
        }
    }

    /// What speaks for and against a linkage of the whole sentence.
    pub fn evidence(&self, linkage: &Linkage, used_rules: bool) -> Evidence {
        let judge = self.judge(linkage);
        let mut chance = 1.0;
        for (word, token) in self.scored.tokens.iter().enumerate() {
            // The word spoils the sentence if it is a root, a subject or an object that the linkage lacks.
            let mut spoils = 0.0;
            for attachment in &token.attachments {
                if let Some(role) = self.guide.relations[attachment.relation].role
                    && let Some(arc) = judge.arc(word, attachment.head, role)
                    && arc.spoils()
                {
                    spoils += attachment.chance;
                }
            }
            chance *= 1.0_f32 - f32::min(spoils, 0.98);
        }
        let arcs = judge.arcs();
        let linked = arcs.iter().filter(|arc| arc.is_linked).count();
        Evidence {
            chance,
            has_skeleton: !arcs.iter().any(|arc| arc.spoils()),
            share_of_arcs: (1 + linked) as f32 / (1 + arcs.len()) as f32,
            certainty: self.certainty(),
            words: self.scored.tokens.len() - 1,
            used_rules,
        }
    }

    /// The chance that a linkage has the sentence's root, subjects and objects right.
    pub fn confidence(&self, linkage: &Linkage, used_rules: bool) -> f32 {
        let evidence = self.evidence(linkage, used_rules);
        self.guide.model.calibration.confidence(&evidence)
    }

    pub(crate) fn judge(&self, linkage: &Linkage) -> Judge<'_> {
        let covered = self.covered(&self.bytes_of_words(linkage), true);
        Judge::new(&self.outline, &covered, &linkage.links)
    }

    /// A finished linkage counts characters.
    pub(crate) fn bytes_of_words(&self, linkage: &Linkage) -> Vec<ByteSpan> {
        let offsets = OffsetMap::new(&self.text);
        let words = linkage.words.iter();
        words
            .map(|word| offsets.bytes(CharSpan::new(word.start, word.end)))
            .collect()
    }

    /// The tokens in each word.
    pub(crate) fn covered(&self, words: &[ByteSpan], has_wall: bool) -> Vec<Range<usize>> {
        let mut covered: Vec<Range<usize>> =
            words.iter().map(|&bytes| self.tokens_in(bytes)).collect();
        if has_wall && words.first().is_some_and(|wall| wall.is_empty()) {
            covered[0] = 0..1;
        }
        covered
    }
}
