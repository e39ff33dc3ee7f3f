//! The chance that a complete linkage is right: a logistic regression on how it agrees with the network.

use crate::network::activation::sigmoid;
use serde::{Deserialize, Serialize};

const FEATURES: usize = 8;
/// What is assumed before any fitting, and what a fit to few sentences stays near.
const PRIOR: [f32; FEATURES] = [-2.0, 3.0, 0.3, 1.0, 0.0, 0.0, 0.0, 0.0];
const PULL_OF_PRIOR: f32 = 0.5;
const ROUNDS: usize = 3000;

/// What is known of one linkage.
pub struct Evidence {
    /// The network's own chance that the linkage has every root, subject and object.
    pub(crate) chance: f32,
    /// Whether it has those of the best tree.
    pub(crate) has_skeleton: bool,
    /// The share of the best tree's arcs that it has.
    pub(crate) share_of_arcs: f32,
    /// The mean chance of the best tree's arcs.
    pub(crate) certainty: f32,
    pub(crate) words: usize,
    pub(crate) used_rules: bool,
}

impl Evidence {
    fn features(&self) -> [f32; FEATURES] {
        [
            1.0,
            self.chance,
            libm::logf(self.chance.max(0.002)),
            f32::from(self.has_skeleton),
            4.0 * (self.share_of_arcs - 0.9),
            -libm::logf(1.01 - self.certainty.min(1.0)) - 2.5,
            libm::logf(self.words as f32) - 2.5,
            f32::from(self.used_rules),
        ]
    }
}

/// The regression's weights.
#[derive(Clone, Serialize, Deserialize)]
pub struct Calibration([f32; FEATURES]);

impl Default for Calibration {
    fn default() -> Self {
        Self(PRIOR)
    }
}

impl Calibration {
    /// Fits the weights to linkages of held-out sentences, each with whether it was right.
    pub fn refitted(&self, judged: &[(Evidence, bool)]) -> Self {
        let mut fitted = self.clone();
        let rate = 0.5 / (judged.len() + 10) as f32;
        for _ in 0..ROUNDS {
            let mut slopes: [f32; FEATURES] =
                std::array::from_fn(|at| PULL_OF_PRIOR * (fitted.0[at] - self.0[at]));
            for (evidence, is_right) in judged {
                let error = fitted.confidence(evidence) - f32::from(*is_right);
                for (slope, feature) in slopes.iter_mut().zip(evidence.features()) {
                    *slope += error * feature;
                }
            }
            for (weight, slope) in fitted.0.iter_mut().zip(slopes) {
                *weight -= rate * slope;
            }
        }
        fitted
    }

    pub(crate) fn confidence(&self, evidence: &Evidence) -> f32 {
        let terms = self
            .0
            .iter()
            .zip(evidence.features())
            .map(|(weight, feature)| weight * feature);
        sigmoid(terms.sum()).clamp(0.0, 1.0)
    }

    pub(crate) fn is_consistent(&self) -> bool {
        self.0.iter().all(|weight| weight.abs() < 1000.0)
    }
}
