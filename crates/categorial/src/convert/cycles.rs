//! Takes the links that make cycles out of a grammar, for the calculi that cannot derive them.

use crate::calculus::Calculus;
use linkbridge_core::dictionary::compiled::Compiled;
use linkbridge_core::dictionary::connector::Direction;
use linkbridge_core::dictionary::expression::Expressions;
use linkbridge_core::dictionary::knowledge::pattern_matches;
use rustc_hash::FxHashSet;

/// Edits a dictionary's expressions for a calculus, before a grammar is made of them.
///
/// Without the cycle rules, this takes out the links that the dictionary requires to lie on a
/// cycle, and those that match `more_cycle_links`. A connector that makes only such links is
/// deleted. One that also makes others becomes optional.
pub fn adapt_expressions(
    expressions: &mut Expressions,
    dictionary: &Compiled,
    calculus: Calculus,
    more_cycle_links: &[String],
) {
    if calculus == Calculus::ClgWithCycles {
        return;
    }
    let mut lefts = Vec::new();
    let mut rights = Vec::new();
    for (id, direction) in expressions.connectors_used() {
        match direction {
            Direction::Left => lefts.push(id),
            Direction::Right => rights.push(id),
        }
    }
    let mut in_cycle_links = FxHashSet::default();
    let mut in_other_links = FxHashSet::default();
    for &right in &rights {
        let opener = &expressions.connectors[right];
        for &left in &lefts {
            let closer = &expressions.connectors[left];
            if !opener.matches(closer) {
                continue;
            }
            let ends = [(right, Direction::Right), (left, Direction::Left)];
            if is_cycle_link(&opener.label(closer), dictionary, more_cycle_links) {
                in_cycle_links.extend(ends);
            } else {
                in_other_links.extend(ends);
            }
        }
    }
    expressions.loosen(|connector| {
        if !in_cycle_links.contains(&connector) {
            return None;
        }
        let is_kept = in_other_links.contains(&connector);
        Some(is_kept)
    });
}

fn is_cycle_link(label: &str, dictionary: &Compiled, more_cycle_links: &[String]) -> bool {
    dictionary.constraints.facts(label).needs_cycle
        || more_cycle_links
            .iter()
            .any(|pattern| pattern_matches(pattern, label))
}
