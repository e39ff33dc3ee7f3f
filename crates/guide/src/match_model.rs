//! How likely a rule is to be needed where it matches: a logistic regression on how the span lies in the best tree.
//!
//! It only decides what is worth trying, and in which order. It has no say in which linkage is the best.

use crate::hash;
use crate::network::activation::sigmoid;
use crate::table::Table;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

const PASSES: usize = 6;
const RATE: f32 = 0.15;
/// Of a rule that has matched less often than this, nothing is assumed.
const LEAST_MATCHES: usize = 30;
/// A smaller weight is not worth storing, nor is that of a rarer feature.
const LEAST_WEIGHT: f32 = 0.08;
const LEAST_SIGHTINGS: usize = 4;

/// What is known of one match of one rule.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct MatchFeatures {
    rule: u64,
    hashes: Vec<u64>,
}

impl MatchFeatures {
    /// A match of the rule with this name, with no facts yet.
    pub(crate) fn of_rule(rule: &str) -> Self {
        Self {
            rule: hash::of(0, rule),
            hashes: Vec::with_capacity(20),
        }
    }

    /// Adds a fact. Facts are told apart by the order in which they are added.
    pub fn add(&mut self, fact: &[u64]) {
        let mut feature = hash::pair(self.rule, self.hashes.len() as u64);
        for &part in fact {
            feature = hash::pair(feature, part);
        }
        self.hashes.push(feature);
    }
}

/// The regression's weights, by feature. A rule's own hash has its bias.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct MatchModel(Table);

impl MatchModel {
    /// Fits the weights to matches, each with whether the best parse used the rule there.
    pub fn fitted(labelled: &[(MatchFeatures, bool)]) -> Self {
        let mut tallies: BTreeMap<u64, [usize; 2]> = BTreeMap::new();
        for (features, is_used) in labelled {
            tallies.entry(features.rule).or_default()[usize::from(*is_used)] += 1;
        }
        tallies.retain(|_, [unused, used]| *unused + *used >= LEAST_MATCHES);

        let mut order: Vec<_> = labelled
            .iter()
            .filter(|(features, _)| tallies.contains_key(&features.rule))
            .collect();
        let mut weights: BTreeMap<u64, Learning> = BTreeMap::new();
        let mut random = fastrand::Rng::with_seed(2004);
        for _ in 0..PASSES {
            random.shuffle(&mut order);
            for (features, is_used) in &order {
                let mut score = bias_of(tallies[&features.rule]);
                for feature in &features.hashes {
                    score += weights.get(feature).map_or(0.0, |learning| learning.weight);
                }
                let error = sigmoid(score) - f32::from(*is_used);
                for &feature in &features.hashes {
                    weights.entry(feature).or_default().correct(error);
                }
            }
        }

        let mut entries = Vec::new();
        for (rule, tally) in tallies {
            entries.push((rule, bias_of(tally).to_le_bytes().into()));
        }
        for (feature, learning) in weights {
            if learning.weight.abs() >= LEAST_WEIGHT
                && learning.sightings >= LEAST_SIGHTINGS * PASSES
            {
                entries.push((feature, learning.weight.to_le_bytes().into()));
            }
        }
        Self(Table::new(entries.into_iter()))
    }

    pub(crate) fn of(&self, features: &MatchFeatures) -> Option<f32> {
        let mut score = self.weight(features.rule)?;
        for &feature in &features.hashes {
            score += self.weight(feature).unwrap_or(0.0);
        }
        Some(sigmoid(score))
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    fn weight(&self, key: u64) -> Option<f32> {
        self.0.four_bytes(key).map(f32::from_le_bytes)
    }
}

/// The logarithm of the odds, where even a rule that was never used has some.
fn bias_of([unused, used]: [usize; 2]) -> f32 {
    libm::logf((used + 1) as f32 / (unused + 1) as f32)
}

/// One weight. Its steps shrink as its errors add up, as in AdaGrad.
#[derive(Default)]
struct Learning {
    weight: f32,
    squared_errors: f32,
    sightings: usize,
}

impl Learning {
    fn correct(&mut self, error: f32) {
        self.sightings += 1;
        self.squared_errors += error * error;
        self.weight -= RATE * error / (1.0 + self.squared_errors).sqrt();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn features_of(rule: u64, fact: u64) -> MatchFeatures {
        let mut features = MatchFeatures {
            rule,
            hashes: Vec::new(),
        };
        features.add(&[fact]);
        features
    }

    #[test]
    fn it_learns_where_a_rule_is_needed_and_assumes_nothing_of_a_rare_one() {
        let mut labelled = vec![(features_of(2, 0), false); LEAST_MATCHES - 1];
        for index in 0..400 {
            let fact = u64::from(index % 4 == 0);
            labelled.push((features_of(1, fact), fact == 1));
        }
        let model = MatchModel::fitted(&labelled);
        assert!(model.of(&features_of(1, 1)).unwrap() > 0.8);
        assert!(model.of(&features_of(1, 0)).unwrap() < 0.05);
        assert!((model.of(&features_of(1, 7)).unwrap() - 0.25).abs() < 0.01);
        assert_eq!(model.of(&features_of(2, 0)), None);
    }
}
