//! What the guide adds to the rank of a fragment's solution, for its rules and its links.

use crate::lattice::Fragment;
use crate::rules::bound::Rule;
use crate::solution::{SolvedWord, WordKind};
use crate::tuning::{CHARGE_FOR_GUESS_BY_TAGS, CHARGE_FOR_RULE, WEIGHT_OF_RULES};
use linkbridge_core::cost::Cost;
use linkbridge_core::linkage::Link;
use linkbridge_guide::Site;

/// What it adds for one use of a rule, on so many spans.
pub(crate) fn rule_bias(rule: &Rule, spans: usize, fragment: &Fragment) -> Cost {
    if fragment.prediction().is_none() {
        return 0;
    }
    let charge = if rule.defies_guide() {
        0
    } else if rule.written.guess && rule.asks_guide && !rule.makes_plans() {
        CHARGE_FOR_GUESS_BY_TAGS
    } else {
        CHARGE_FOR_RULE
    };
    let weighted = rule.cost as f32 * spans as f32 * WEIGHT_OF_RULES;
    weighted as Cost + charge - rule.bonus()
}

/// What it adds for one link between these words. It has nothing to say of a phantom, or of any wall but the
/// sentence's left one.
pub(crate) fn link_bias(words: &[SolvedWord], link: &Link, fragment: &Fragment) -> Cost {
    let Some(prediction) = fragment.prediction() else {
        return 0;
    };
    let site = |word: &SolvedWord| match word.kind {
        WordKind::LeftWall => fragment.has_true_wall.then_some(Site::WALL),
        _ => prediction.site(word.bytes),
    };
    match (site(&words[link.left]), site(&words[link.right])) {
        (Some(first), Some(second)) => prediction.link_cost(first, second, &link.label),
        _ => 0,
    }
}
