//! Domains: the sets of links, such as a clause's, that constraints and constituents are stated on.

use crate::dictionary::knowledge::{DomainKind, LabelFacts};
use std::ops::Range;

/// A link, reduced to what domains need.
#[derive(Clone, Copy)]
pub struct Arc<'a> {
    pub left: usize,
    pub right: usize,
    pub facts: &'a LabelFacts,
}

pub struct Domain {
    /// The index of the link that starts it.
    pub starter: usize,
    members: Range<usize>,
}

/// The domains of one linkage at a time. Its buffers are reused.
#[derive(Default)]
pub struct Domains {
    /// Smallest first.
    pub all: Vec<Domain>,
    members: Vec<usize>,
    /// For each word, the links that touch it and are not ignored.
    touching: Vec<Vec<usize>>,
    reached: Vec<bool>,
    pending: Vec<usize>,
}

impl Domains {
    pub fn build(&mut self, arcs: &[Arc]) {
        let words = arcs.iter().map(|arc| arc.right + 1).max().unwrap_or(0);
        self.touching.iter_mut().for_each(Vec::clear);
        self.touching
            .resize_with(words.max(self.touching.len()), Vec::new);
        let heeded = || {
            arcs.iter()
                .enumerate()
                .filter(|(_, arc)| !arc.facts.ignored)
        };
        for (index, arc) in heeded() {
            self.touching[arc.left].push(index);
            self.touching[arc.right].push(index);
        }
        self.all.clear();
        self.members.clear();
        for (starter, &Arc { left, right, facts }) in heeded() {
            let Some(kind) = facts.starts else { continue };
            let start = if matches!(kind, DomainKind::Ordinary | DomainKind::UnderRoot) {
                right
            } else {
                left
            };
            self.walk(arcs, start, |index, from, to| {
                let bound = if kind == DomainKind::Leftward {
                    right
                } else {
                    left
                };
                let barred = arcs[index].facts.restricted && to < from && to < bound;
                match kind {
                    DomainKind::Ordinary => to != left && !barred,
                    DomainKind::UnderRoot => (from != left || to > left) && !barred,
                    DomainKind::OnlyUnderRoot => {
                        (from != left || (left < to && to < right)) && !barred
                    }
                    DomainKind::Leftward => to != right && (from == left || !barred),
                }
            });
            let under_root = matches!(kind, DomainKind::UnderRoot | DomainKind::OnlyUnderRoot);
            let holds_starter = kind == DomainKind::UnderRoot
                || (kind == DomainKind::Ordinary && facts.in_own_domain);
            let belongs = |&(index, arc): &(usize, &Arc)| {
                if index == starter {
                    holds_starter
                } else {
                    self.reached[arc.right] && !(under_root && arc.right == left)
                }
            };
            let first = self.members.len();
            self.members
                .extend(heeded().filter(belongs).map(|(index, _)| index));
            self.all.push(Domain {
                starter,
                members: first..self.members.len(),
            });
        }
        self.all.sort_by_key(|domain| domain.members.len());
    }

    /// The indices of a domain's links.
    pub fn members(&self, domain: &Domain) -> &[usize] {
        &self.members[domain.members.clone()]
    }

    /// Whether the ends of a link are also joined by other links. Needs [`build`](Self::build) first.
    pub fn is_on_cycle(&mut self, arcs: &[Arc], link: usize) -> bool {
        self.walk(arcs, arcs[link].left, |index, _, _| index != link);
        self.reached[arcs[link].right]
    }

    fn walk(
        &mut self,
        arcs: &[Arc],
        start: usize,
        may_follow: impl Fn(usize, usize, usize) -> bool,
    ) {
        self.reached.clear();
        self.reached.resize(self.touching.len(), false);
        self.reached[start] = true;
        self.pending.push(start);
        while let Some(from) = self.pending.pop() {
            for &index in &self.touching[from] {
                let to = arcs[index].left + arcs[index].right - from;
                if !self.reached[to] && may_follow(index, from, to) {
                    self.reached[to] = true;
                    self.pending.push(to);
                }
            }
        }
    }
}
