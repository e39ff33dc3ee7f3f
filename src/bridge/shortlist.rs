//! Which of a fragment's plans a contest tries, and in which order.

use super::contest::Entry;
use super::fragment::Fragment;
use super::preprocess::Plan;
use super::workshop::Workshop;
use crate::rules::bound::{Action, Rule};
use linkbridge_core::cost::{Cost, UNIT};
use linkbridge_core::parser::Exhausted;
use std::ops::Range;
use std::rc::Rc;

/// The most plans that are tried on a fragment that has a complete solution, and on one that has none.
const PLANS_TO_IMPROVE: usize = 4;
const PLANS_TO_COMPLETE: usize = 8;
/// A span is not split off if this many arcs are expected to cross its edge.
const MOST_STRAY_ARCS: f32 = 0.8;
/// In ordering plans, one such arc outweighs all the troubles that a plan can be credited with.
const MOST_CREDITED_TROUBLES: usize = 3;
/// Where a plan stands in the order if the guide does not know its rule.
const ODDS_OF_UNKNOWN_RULE: f32 = 0.2;

pub(super) struct Listed {
    pub plan: Rc<Plan>,
    /// The chance that the best solution follows it. A plan without one is always tried.
    pub odds: Option<f32>,
}

/// The plans that are worth trying, the most promising first. Those that defy the guide always are.
///
/// `studied` is the fragment's own parse.
pub(super) fn shortlist<'g>(
    workshop: &mut Workshop<'g>,
    fragment: &Fragment<'g>,
    studied: Option<&Entry>,
    heeds_odds: bool,
) -> Result<Vec<Listed>, Exhausted> {
    let plans = workshop.plans(fragment, |rule, bytes| {
        price(rule, bytes, fragment, studied).is_some()
    })?;
    let mut defiant = Vec::new();
    let mut others = Vec::new();
    for plan in plans {
        let plan = Rc::new(plan);
        let rule = &workshop.rules.rules[plan.rule];
        if rule.defies_guide() {
            defiant.push(Listed { plan, odds: None });
            continue;
        }
        let prices = plan
            .spans
            .iter()
            .filter_map(|span| price(rule, &span.bytes, fragment, studied));
        let price: Cost = prices.sum();
        let odds = if heeds_odds {
            fragment.odds_of_plan(&plan, rule, studied)
        } else {
            None
        };
        others.push((price, Listed { plan, odds }));
    }

    let standing = |listed: &Listed| listed.odds.unwrap_or(ODDS_OF_UNKNOWN_RULE);
    others.sort_by(|(price, listed), (other_price, other)| {
        standing(other)
            .total_cmp(&standing(listed))
            .then(price.cmp(other_price))
    });
    let is_complete = studied.is_some_and(Entry::is_complete);
    others.truncate(if is_complete {
        PLANS_TO_IMPROVE
    } else {
        PLANS_TO_COMPLETE
    });
    defiant.extend(others.into_iter().map(|(_, listed)| listed));
    Ok(defiant)
}

/// How unpromising it is to use a rule on these bytes of a fragment. `None` if it is not worth trying at all.
fn price(
    rule: &Rule,
    bytes: &Range<usize>,
    fragment: &Fragment,
    studied: Option<&Entry>,
) -> Option<Cost> {
    if rule.defies_guide() {
        return Some(0);
    }
    let span = fragment.in_sentence(bytes);
    let mended = studied.map_or(0, |entry| entry.mendable(rule, &span));
    // Null links need not fall on the words that are to blame, so with them any plan may help.
    if mended == 0 && studied.is_some_and(Entry::is_complete) {
        return None;
    }
    let stray_arcs = match (&rule.action, &fragment.lens) {
        (Action::Split(_), Some(lens)) => lens.stray_arcs(bytes),
        _ => 0.0,
    };
    if stray_arcs >= MOST_STRAY_ARCS {
        return None;
    }
    let doubt =
        MOST_CREDITED_TROUBLES as f32 * stray_arcs - mended.min(MOST_CREDITED_TROUBLES) as f32;
    Some(rule.cost + (doubt * UNIT as f32) as Cost)
}
