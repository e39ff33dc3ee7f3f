//! Checks one linkage against `4.0.knowledge`.

use crate::dictionary::knowledge::{LabelFacts, RuleMask};
use crate::linkage::domains::{Arc, Domains};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Constraint {
    /// The contains-one rule with this number, over the whole linkage.
    ContainsOneAnywhere(u32),
    /// The same, within a group.
    ContainsOne(u32),
    ContainsNone,
    Cycle,
    Bounded,
}

#[derive(Default)]
pub(super) struct Checker {
    domains: Domains,
    grouped: Vec<bool>,
    group: Vec<usize>,
}

impl Checker {
    /// A broken constraint, with the index of the link that triggers it.
    pub(super) fn violation(&mut self, arcs: &[Arc]) -> Option<(Constraint, usize)> {
        self.group.clear();
        self.group.extend(0..arcs.len());
        if let Some((rule, link)) = unsupplied(arcs, &self.group) {
            return Some((Constraint::ContainsOneAnywhere(rule), link));
        }
        self.domains.build(arcs);
        if let Some(link) = (0..arcs.len())
            .find(|&link| arcs[link].facts.needs_cycle && !self.domains.is_on_cycle(arcs, link))
        {
            return Some((Constraint::Cycle, link));
        }
        self.grouped.clear();
        self.grouped.resize(arcs.len(), false);
        for domain in &self.domains.all {
            let (members, starter) = (self.domains.members(domain), arcs[domain.starter]);
            if starter.facts.bounded && members.iter().any(|&link| arcs[link].left < starter.left) {
                return Some((Constraint::Bounded, domain.starter));
            }
            self.group.clear();
            self.group.extend(
                members
                    .iter()
                    .filter(|&&link| !std::mem::replace(&mut self.grouped[link], true)),
            );
            if let Some((rule, link)) = unsupplied(arcs, &self.group) {
                return Some((Constraint::ContainsOne(rule), link));
            }
            let offended = union(arcs, &self.group, |facts| facts.offends);
            if let Some(&link) = self
                .group
                .iter()
                .find(|&&link| arcs[link].facts.forbids & offended != 0)
            {
                return Some((Constraint::ContainsNone, link));
            }
        }
        None
    }
}

fn union(arcs: &[Arc], group: &[usize], mask: impl Fn(&LabelFacts) -> RuleMask) -> RuleMask {
    group
        .iter()
        .fold(0, |union, &link| union | mask(arcs[link].facts))
}

/// A contains-one rule that the group triggers and does not satisfy, and the link that triggers it.
fn unsupplied(arcs: &[Arc], group: &[usize]) -> Option<(u32, usize)> {
    let supplied = union(arcs, group, |facts| facts.supplies);
    let link = *group
        .iter()
        .find(|&&link| arcs[link].facts.demands & !supplied != 0)?;
    Some((
        (arcs[link].facts.demands & !supplied).trailing_zeros(),
        link,
    ))
}
