//! Checks one linkage against `4.0.knowledge`.
//!
//! Some links start a *domain*, a set of links such as those of a clause. A link's *group* is the links whose
//! smallest domain is the same as its own.

use crate::dictionary::knowledge::RuleMask;
use crate::linkage::domains::{Arc, Domains};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Constraint {
    /// The contains-one rule with this number: if one link demands it, some link of the linkage must supply it.
    ContainsOneAnywhere(u32),
    /// The same, within a group.
    ContainsOne(u32),
    /// One link forbids another in its group.
    ContainsNone,
    /// The ends of a link must also be joined by other links.
    Cycle,
    /// No link of a domain may reach to the left of the link that starts it.
    Bounded,
}

/// A broken constraint.
pub(super) struct Violation {
    pub constraint: Constraint,
    /// The index of the link that triggers it.
    pub link: usize,
}

/// Its buffers serve one linkage after another.
#[derive(Default)]
pub(super) struct Checker {
    domains: Domains,
    /// For each link, whether its group has been met.
    grouped: Vec<bool>,
    /// The indices of the links being checked together.
    group: Vec<usize>,
}

impl Checker {
    /// Stops at the first constraint that is broken. The check that needs no domains comes first.
    pub(super) fn check(&mut self, arcs: &[Arc]) -> Result<(), Violation> {
        self.group.clear();
        self.group.extend(0..arcs.len());
        check_contains_one(arcs, &self.group, Constraint::ContainsOneAnywhere)?;

        self.domains.build(arcs);
        self.check_cycles(arcs)?;
        self.check_domains(arcs)
    }

    fn check_cycles(&mut self, arcs: &[Arc]) -> Result<(), Violation> {
        for (link, arc) in arcs.iter().enumerate() {
            if arc.facts.needs_cycle && !self.domains.is_on_cycle(arcs, link) {
                return Err(Violation {
                    constraint: Constraint::Cycle,
                    link,
                });
            }
        }
        Ok(())
    }

    fn check_domains(&mut self, arcs: &[Arc]) -> Result<(), Violation> {
        self.grouped.clear();
        self.grouped.resize(arcs.len(), false);
        for domain in &self.domains.all {
            let members = self.domains.members(domain);
            check_bounded(arcs, domain.starter, members)?;

            // Domains come smallest first, so a domain's group is the links that no earlier one has taken.
            self.group.clear();
            for &link in members {
                if !self.grouped[link] {
                    self.grouped[link] = true;
                    self.group.push(link);
                }
            }
            check_contains_one(arcs, &self.group, Constraint::ContainsOne)?;
            check_contains_none(arcs, &self.group)?;
        }
        Ok(())
    }
}

fn check_bounded(arcs: &[Arc], starter: usize, members: &[usize]) -> Result<(), Violation> {
    let root = arcs[starter].left;
    if arcs[starter].facts.bounded && members.iter().any(|&link| arcs[link].left < root) {
        return Err(Violation {
            constraint: Constraint::Bounded,
            link: starter,
        });
    }
    Ok(())
}

/// `constraint` names a broken rule, given its number.
fn check_contains_one(
    arcs: &[Arc],
    group: &[usize],
    constraint: fn(u32) -> Constraint,
) -> Result<(), Violation> {
    let mut supplied: RuleMask = 0;
    for &link in group {
        supplied |= arcs[link].facts.supplies;
    }
    for &link in group {
        let unmet = arcs[link].facts.demands & !supplied;
        if unmet != 0 {
            let first_rule = unmet.trailing_zeros();
            return Err(Violation {
                constraint: constraint(first_rule),
                link,
            });
        }
    }
    Ok(())
}

fn check_contains_none(arcs: &[Arc], group: &[usize]) -> Result<(), Violation> {
    let mut offended: RuleMask = 0;
    for &link in group {
        offended |= arcs[link].facts.offends;
    }
    for &link in group {
        if arcs[link].facts.forbids & offended != 0 {
            return Err(Violation {
                constraint: Constraint::ContainsNone,
                link,
            });
        }
    }
    Ok(())
}
