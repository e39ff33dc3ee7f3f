//! Writes expressions in the syntax of a dictionary.

use crate::connector::{Connector, STAND_IN, Side};
use crate::disjunct::{Disjunct, Role};
use crate::model::LinkList;
use std::collections::BTreeSet;

/// A dictionary's costs have at most two digits before the point.
pub(super) const MAX_COST: f64 = 99.0;
/// What a word pays for doing without its controller.
const DETACHED_COST: f64 = 1.0;
/// How many of a class's disjuncts may be altered for one role.
const MAX_ALTERED: usize = 48;
const NO_CONNECTOR: &str = "()";

/// Whether a word must have its controlled link.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Controller {
    Required,
    /// Without it the word heads an island. That never makes a linkage complete, but an incomplete one keeps its
    /// phrases whole.
    Optional,
}

/// A disjunct of a class, with the membership that it has for a word that borrows it.
pub(super) struct Loan<'g> {
    pub(super) disjunct: &'g Disjunct,
    pub(super) membership: f64,
}

pub(super) fn costly(expression: &str, cost: f64) -> String {
    format!("[{expression}]{:.4}", cost.clamp(-MAX_COST, MAX_COST))
}

fn all_of(parts: &[String], cost: f64) -> String {
    costly(&format!("({})", parts.join(" & ")), cost)
}

fn optional(connector: &Connector, missing_cost: f64) -> String {
    format!("({connector} or {})", costly(NO_CONNECTOR, missing_cost))
}

fn written(connector: &Connector, controller: Controller) -> String {
    if controller == Controller::Optional && !connector.controls {
        optional(connector, DETACHED_COST)
    } else {
        connector.to_string()
    }
}

/// What the core can parse of a disjunct: its links that do not cross, and a stand-in for a controlled link that does.
pub(super) fn planar(disjunct: &Disjunct, controller: Controller) -> String {
    let mut parts = Vec::new();
    for connector in disjunct.connectors() {
        if !connector.crosses {
            parts.push(written(connector, controller));
        }
    }
    if disjunct
        .controlled()
        .is_some_and(|connector| connector.crosses)
    {
        parts.push(format!("d{STAND_IN}-"));
    }
    parts.join(" & ")
}

/// Any of the lists on the left with any on the right, and then the controlled link.
pub(super) fn paired(
    left: &[LinkList],
    right: &[LinkList],
    role: Role,
    controller: Controller,
) -> String {
    let left = any_list(left, Side::Left);
    let right = any_list(right, Side::Right);
    let controlled = written(&role.connector(), controller);
    format!("({left}) & ({right}) & {controlled}")
}

fn any_list(lists: &[LinkList], side: Side) -> String {
    let mut choices = Vec::new();
    for list in lists {
        let mut connectors = Vec::new();
        for label in &list.labels {
            connectors.push(format!("h{label}{}", side.sign()));
        }
        choices.push(all_of(&connectors, list.cost));
    }
    choices.join(" or ")
}

/// The class's surest disjuncts of that role, where any link that the word controls may be left out and one more
/// may be added on each side, at what that takes from the membership.
pub(super) fn altered(loans: &[Loan], role: Role) -> String {
    let mut in_role: Vec<&Loan> = loans
        .iter()
        .filter(|loan| loan.disjunct.role() == role)
        .collect();
    in_role.sort_by(|a, b| b.membership.total_cmp(&a.membership));
    in_role.truncate(MAX_ALTERED);

    let choices: Vec<String> = in_role.into_iter().map(with_any_left_out).collect();
    let known = choices.join(" or ");
    let more_left = at_most_one_more(loans, Side::Left);
    let more_right = at_most_one_more(loans, Side::Right);
    let controlled = role.connector();
    format!("({known}) & ({more_left}) & ({more_right}) & {controlled}")
}

fn with_any_left_out(loan: &Loan) -> String {
    let mut parts = Vec::new();
    for connector in loan.disjunct.connectors() {
        if connector.controls {
            parts.push(optional(connector, connector.missing_cost()));
        }
    }
    all_of(&parts, 1.0 - loan.membership)
}

/// Nothing, or any link that the class controls on that side. Adding one costs as much as leaving one out.
fn at_most_one_more(loans: &[Loan], side: Side) -> String {
    let mut seen = BTreeSet::new();
    for loan in loans {
        for connector in loan.disjunct.on(side) {
            if connector.controls {
                seen.insert(costly(&connector.to_string(), connector.missing_cost()));
            }
        }
    }
    let mut choices = vec![NO_CONNECTOR.to_owned()];
    choices.extend(seen);
    choices.join(" or ")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn planar_part(disjunct: &str, controller: Controller) -> String {
        planar(&Disjunct::parse(disjunct).unwrap().0, controller)
    }

    #[test]
    fn only_a_controlled_link_that_crosses_gets_a_stand_in() {
        assert_eq!(planar_part("dOBJ- & hACL~+", Controller::Required), "dOBJ-");
        assert_eq!(
            planar_part("hNSUBJ- & dACL~-", Controller::Required),
            "hNSUBJ- & dSTANDIN-"
        );
    }

    #[test]
    fn a_word_may_do_without_its_controller_at_a_cost() {
        assert_eq!(
            planar_part("hDET- & dOBJ-", Controller::Optional),
            "hDET- & (dOBJ- or [()]1.0000)"
        );
    }
}
