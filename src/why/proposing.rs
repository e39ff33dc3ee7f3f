//! Gathers the proposals of every kind.

use super::passage::Passage;
use super::proposal::{Proposal, make_unique};
use super::readings::Hint;
use super::{insertions, readings, splits};

/// Every rule that might help, each with a name of its own.
pub(super) fn proposals(passage: &Passage, unlinked: &[usize], hints: &[Hint]) -> Vec<Proposal> {
    let mut all = readings::propose(passage, hints);
    all.extend(insertions::propose(passage));
    all.extend(splits::propose(passage, unlinked));

    let mut kept: Vec<Proposal> = Vec::new();
    for mut proposal in all {
        let is_repeat =
            |other: &Proposal| other.narrow == proposal.narrow && other.action == proposal.action;
        if !kept.iter().any(is_repeat) {
            make_unique(&mut proposal.name, |name| passage.parser.has_rule(name));
            kept.push(proposal);
        }
    }
    kept
}
