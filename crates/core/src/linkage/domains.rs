//! Domains: the sets of links, such as a clause's, that constraints and constituents are stated on.
//!
//! A link of certain types starts a domain, and its left word is the domain's root. The domain is
//! found by a walk along the links, within limits that depend on its [`DomainKind`]. It holds every
//! link whose right end the walk reached, whether or not the walk went along that link.

use super::types::Linkage;
use crate::dictionary::knowledge::{DomainKind, Knowledge, LabelFacts};
use std::ops::Range;

/// A link, reduced to what domains need.
#[derive(Clone, Copy)]
pub(crate) struct Arc<'a> {
    /// The earlier word. Words may be numbered with gaps, as long as they keep their order.
    pub left: usize,
    pub right: usize,
    pub facts: &'a LabelFacts,
}

impl Arc<'_> {
    /// `word` must be one of its ends.
    fn other_end(&self, word: usize) -> usize {
        self.left + self.right - word
    }
}

/// For each link, the letters of the domains that hold it, the outermost first.
pub fn domain_letters(linkage: &Linkage, knowledge: &Knowledge) -> Vec<Vec<char>> {
    let facts = facts_of_links(linkage, knowledge);
    let arcs = arcs_of(linkage, &facts);
    let mut domains = Domains::default();
    domains.build(&arcs);
    let mut letters = vec![Vec::new(); arcs.len()];
    for domain in domains.all.iter().rev() {
        for &link in domains.members(domain) {
            letters[link].push(facts[domain.starter].letter);
        }
    }
    letters
}

pub(crate) fn facts_of_links(linkage: &Linkage, knowledge: &Knowledge) -> Vec<LabelFacts> {
    linkage
        .links
        .iter()
        .map(|link| knowledge.facts(&link.label))
        .collect()
}

pub(crate) fn arcs_of<'a>(linkage: &Linkage, facts: &'a [LabelFacts]) -> Vec<Arc<'a>> {
    let mut arcs = Vec::with_capacity(facts.len());
    for (link, facts) in linkage.links.iter().zip(facts) {
        arcs.push(Arc {
            left: link.left,
            right: link.right,
            facts,
        });
    }
    arcs
}

pub(crate) struct Domain {
    /// The index of the link that starts it.
    pub starter: usize,
    /// Where its links are in `Domains::members`.
    members: Range<usize>,
}

/// The domains of one linkage at a time. Its buffers are reused, since a sentence may have
/// thousands of linkages to check.
#[derive(Default)]
pub(crate) struct Domains {
    /// Smallest first, and those of one size in the order of their starters.
    pub all: Vec<Domain>,
    /// The links of all the domains, end to end.
    members: Vec<usize>,
    /// For each word, the links that touch it and are not ignored.
    touching: Vec<Vec<usize>>,
    /// For each word, whether the latest walk reached it.
    reached: Vec<bool>,
    /// The words that the walk has yet to leave.
    pending: Vec<usize>,
}

impl Domains {
    /// Finds the domains of a linkage, in place of the last one's.
    pub(crate) fn build(&mut self, arcs: &[Arc]) {
        self.list_links_by_word(arcs);
        self.all.clear();
        self.members.clear();
        for (index, arc) in arcs.iter().enumerate() {
            if let Some(kind) = arc.facts.starts
                && !arc.facts.ignored
            {
                self.add_domain(arcs, index, kind);
            }
        }
        self.all.sort_by_key(|domain| domain.members.len());
    }

    /// The indices of a domain's links.
    pub(crate) fn members(&self, domain: &Domain) -> &[usize] {
        &self.members[domain.members.clone()]
    }

    /// Whether the ends of a link are also joined by other links. Needs [`build`](Self::build) first.
    pub(crate) fn is_on_cycle(&mut self, arcs: &[Arc], link: usize) -> bool {
        self.walk(arcs, arcs[link].left, |next| next.link != link);
        self.reached[arcs[link].right]
    }

    fn list_links_by_word(&mut self, arcs: &[Arc]) {
        for links in &mut self.touching {
            links.clear();
        }
        // The table never shrinks, so that each word's list keeps its memory.
        let words = arcs.iter().map(|arc| arc.right + 1).max().unwrap_or(0);
        if words > self.touching.len() {
            self.touching.resize_with(words, Vec::new);
        }
        for (index, arc) in arcs.iter().enumerate() {
            if !arc.facts.ignored {
                self.touching[arc.left].push(index);
                self.touching[arc.right].push(index);
            }
        }
    }

    fn add_domain(&mut self, arcs: &[Arc], starter: usize, kind: DomainKind) {
        let extent = Extent {
            kind,
            starter: arcs[starter],
        };
        self.walk(arcs, extent.start(), |next| extent.allows(next, arcs));

        let first = self.members.len();
        for (index, arc) in arcs.iter().enumerate() {
            let belongs = if index == starter {
                extent.holds_starter()
            } else {
                !arc.facts.ignored && self.reached[arc.right] && !extent.leaves_out(arc)
            };
            if belongs {
                self.members.push(index);
            }
        }
        self.all.push(Domain {
            starter,
            members: first..self.members.len(),
        });
    }

    /// Sets `reached` to the words that the allowed moves lead to from `start`.
    fn walk(&mut self, arcs: &[Arc], start: usize, is_allowed: impl Fn(Move) -> bool) {
        self.reached.clear();
        self.reached.resize(self.touching.len(), false);
        self.reached[start] = true;
        self.pending.push(start);
        while let Some(from) = self.pending.pop() {
            for &link in &self.touching[from] {
                let to = arcs[link].other_end(from);
                if !self.reached[to] && is_allowed(Move { link, from, to }) {
                    self.reached[to] = true;
                    self.pending.push(to);
                }
            }
        }
    }
}

/// A move of a walk along a link, from one word to another.
#[derive(Clone, Copy)]
struct Move {
    link: usize,
    from: usize,
    to: usize,
}

/// How far one domain extends.
struct Extent<'a> {
    kind: DomainKind,
    starter: Arc<'a>,
}

impl Extent<'_> {
    /// The word where the walk starts.
    fn start(&self) -> usize {
        match self.kind {
            DomainKind::Ordinary | DomainKind::UnderRoot => self.starter.right,
            DomainKind::OnlyUnderRoot | DomainKind::Leftward => self.starter.left,
        }
    }

    fn allows(&self, Move { link, from, to }: Move, arcs: &[Arc]) -> bool {
        let root = self.starter.left;
        let far_end = self.starter.right;

        // A restricted link may not be walked leftward past the bound.
        let bound = if self.kind == DomainKind::Leftward {
            far_end
        } else {
            root
        };
        let is_barred = arcs[link].facts.restricted && to < from && to < bound;

        let leaves_root = from == root;
        match self.kind {
            DomainKind::Ordinary => to != root && !is_barred,
            DomainKind::UnderRoot => (!leaves_root || to > root) && !is_barred,
            DomainKind::OnlyUnderRoot => {
                let is_under_starter = root < to && to < far_end;
                (!leaves_root || is_under_starter) && !is_barred
            }
            DomainKind::Leftward => to != far_end && (leaves_root || !is_barred),
        }
    }

    fn holds_starter(&self) -> bool {
        match self.kind {
            DomainKind::Ordinary => self.starter.facts.in_own_domain,
            DomainKind::UnderRoot => true,
            DomainKind::OnlyUnderRoot | DomainKind::Leftward => false,
        }
    }

    /// The kinds that go under the root reach it, but take none of its links to the left.
    fn leaves_out(&self, arc: &Arc) -> bool {
        let goes_under_root =
            matches!(self.kind, DomainKind::UnderRoot | DomainKind::OnlyUnderRoot);
        goes_under_root && arc.right == self.starter.left
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn starting(kind: DomainKind) -> LabelFacts {
        LabelFacts {
            starts: Some(kind),
            ..LabelFacts::default()
        }
    }

    fn arc(left: usize, right: usize, facts: &LabelFacts) -> Arc<'_> {
        Arc { left, right, facts }
    }

    fn members_of_each(arcs: &[Arc]) -> Vec<Vec<usize>> {
        let mut domains = Domains::default();
        domains.build(arcs);
        let members = domains.all.iter().map(|domain| domains.members(domain));
        members.map(<[usize]>::to_vec).collect()
    }

    /// The domain of link 2, in this linkage:
    ///
    /// ```text
    ///     +-----2-----+
    /// +-0-+-1-+   +-3-+-4-+
    /// ```
    fn domain_of(starter: &LabelFacts) -> Vec<usize> {
        let plain = LabelFacts::default();
        let arcs = [
            arc(0, 1, &plain),
            arc(1, 2, &plain),
            arc(1, 4, starter),
            arc(3, 4, &plain),
            arc(4, 5, &plain),
        ];
        members_of_each(&arcs).concat()
    }

    #[test]
    fn each_kind_of_domain_has_its_own_extent() {
        assert_eq!(domain_of(&starting(DomainKind::Ordinary)), [3, 4]);
        assert_eq!(domain_of(&starting(DomainKind::UnderRoot)), [1, 2, 3, 4]);
        assert_eq!(domain_of(&starting(DomainKind::OnlyUnderRoot)), [1]);
        assert_eq!(domain_of(&starting(DomainKind::Leftward)), [0, 1]);
    }

    #[test]
    fn a_starter_may_be_in_its_own_domain() {
        let mut starter = starting(DomainKind::Ordinary);
        starter.in_own_domain = true;
        assert_eq!(domain_of(&starter), [2, 3, 4]);
    }

    #[test]
    fn a_restricted_link_does_not_lead_back_past_the_root() {
        let starter = starting(DomainKind::Ordinary);
        let plain = LabelFacts::default();
        let restricted = LabelFacts {
            restricted: true,
            ..plain
        };
        let mut arcs = [arc(0, 1, &plain), arc(1, 3, &plain), arc(2, 3, &starter)];
        assert_eq!(members_of_each(&arcs), [[0, 1]]);
        arcs[1].facts = &restricted;
        assert_eq!(members_of_each(&arcs), [[1]]);
    }

    #[test]
    fn the_smallest_domain_comes_first() {
        let starter = starting(DomainKind::Ordinary);
        let plain = LabelFacts::default();
        let arcs = [arc(0, 1, &starter), arc(1, 2, &starter), arc(2, 3, &plain)];
        assert_eq!(members_of_each(&arcs), [vec![2], vec![1, 2]]);
    }

    #[test]
    fn an_ignored_link_closes_no_cycle() {
        let plain = LabelFacts::default();
        let ignored = LabelFacts {
            ignored: true,
            ..plain
        };
        let mut arcs = [arc(0, 1, &plain), arc(1, 2, &plain), arc(0, 2, &plain)];
        let mut domains = Domains::default();
        domains.build(&arcs);
        assert!(domains.is_on_cycle(&arcs, 0));

        arcs[2].facts = &ignored;
        domains.build(&arcs);
        assert!(!domains.is_on_cycle(&arcs, 0));
        assert!(domains.is_on_cycle(&arcs, 2));
    }
}
