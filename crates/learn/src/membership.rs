//! The arithmetic of memberships: what borrowing and altering take, and what a further use adds. The paper's section 4.1.

use crate::connector::{Connector, Side};
use crate::disjunct::Disjunct;

/// What a disjunct loses when a word takes it from another of its class.
const BORROWING_LOSS: f64 = 0.1;
/// What a connector adds to the distance, if only its features differ and if it is new.
const OTHER_FEATURES: f64 = 0.05;
const ADDED: f64 = 0.1;
/// The share of the way to 1 that a membership goes each time a parse bears it out.
const REINFORCEMENT: f64 = 0.2;
/// Only annotation makes a pair certain.
const MOST_LEARNED: f64 = 0.99;

/// What is left of a membership when a word takes the disjunct from another word of its class.
pub fn borrowed_within_class(membership: f64) -> f64 {
    membership - BORROWING_LOSS
}

/// What is left of a membership when a word takes the disjunct from another class.
pub fn borrowed_across_classes(membership: f64) -> f64 {
    membership / 2.0
}

/// A membership after one more parse has used its disjunct. It never falls, and never rises to 1.
pub fn reinforced(membership: f64) -> f64 {
    let raised = rounded(membership + REINFORCEMENT * (1.0 - membership));
    raised.min(MOST_LEARNED).max(membership)
}

/// To the three decimals that are saved.
pub(crate) fn rounded(membership: f64) -> f64 {
    (membership * 1000.0).round() / 1000.0
}

/// How far the `used` disjunct is from the `known` one that it would be made from.
pub(crate) fn distance(used: &Disjunct, known: &Disjunct) -> f64 {
    let mut distance = 0.0;
    for side in Side::BOTH {
        let mut added: Vec<&Connector> = used.on(side).iter().collect();
        let mut missing: Vec<&Connector> = known.on(side).iter().collect();
        // Equal connectors pair off first, so that none is spent on one that is merely alike.
        pair_off(&mut added, &mut missing, Connector::eq);
        let alike = pair_off(&mut added, &mut missing, Connector::is_like);
        distance += OTHER_FEATURES * alike as f64 + ADDED * added.len() as f64;
        let missing_costs = missing.into_iter().map(Connector::missing_cost);
        distance += missing_costs.sum::<f64>();
    }
    distance
}

/// Takes matching pairs out of the two lists, and says how many there were.
fn pair_off(
    used: &mut Vec<&Connector>,
    known: &mut Vec<&Connector>,
    matches: fn(&Connector, &Connector) -> bool,
) -> usize {
    let mut unpaired = Vec::new();
    let mut pairs = 0;
    for &connector in used.iter() {
        if let Some(partner) = known.iter().position(|other| matches(other, connector)) {
            known.remove(partner);
            pairs += 1;
        } else {
            unpaired.push(connector);
        }
    }
    *used = unpaired;
    pairs
}

#[cfg(test)]
mod tests {
    use super::*;

    fn distance_between(used: &str, known: &str) -> f64 {
        let (used, _) = Disjunct::parse(used).unwrap();
        let (known, _) = Disjunct::parse(known).unwrap();
        rounded(distance(&used, &known))
    }

    #[test]
    fn each_kind_of_difference_has_its_price() {
        assert_eq!(distance_between("hD- & dSs+", "hD- & dSs+"), 0.0);
        assert_eq!(distance_between("hD- & dSp+", "hD- & dSs+"), 0.05);
        assert_eq!(distance_between("hD- & dSs+", "dSs+"), 0.1);
        assert_eq!(distance_between("dSs+", "hD- & dSs+"), 0.1);
        assert_eq!(distance_between("hD-", "hD- & dSs+"), 0.2);
    }

    #[test]
    fn parsing_never_makes_a_pair_certain_or_doubtful() {
        assert_eq!(reinforced(0.5), 0.6);
        assert_eq!(reinforced(0.989), 0.99);
        assert_eq!(reinforced(1.0), 1.0);
    }
}
