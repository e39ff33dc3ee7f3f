//! The constraints as sieves. Each rejects only what is invalid, but may let some of that through.

use super::forest::ForestLink;
use super::sieve::Sieve;
use crate::dictionary::knowledge::{DomainKind, RuleMask};

/// Rejects the derivations that hold a link for which the function is true.
pub(super) struct Without<F>(pub F);

impl<F: Fn(&ForestLink) -> bool> Sieve for Without<F> {
    type State = ();

    fn link(&self, (): (), link: &ForestLink) -> Option<()> {
        (!self.0(link)).then_some(())
    }

    fn join(&self, (): (), (): ()) -> Option<()> {
        Some(())
    }

    fn accepts(&self, (): ()) -> bool {
        true
    }
}

/// The must-form-a-cycle rules.
pub(super) struct Cycles;

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct CycleState {
    connected: bool,
    /// A link inside is on a cycle only if the bounding words are also connected outside.
    open: bool,
}

impl Sieve for Cycles {
    type State = CycleState;

    fn link(&self, inside: CycleState, link: &ForestLink) -> Option<CycleState> {
        let facts = &link.label.facts;
        let open = (facts.needs_cycle && !inside.connected) || (inside.open && facts.ignored);
        Some(CycleState {
            connected: inside.connected || !facts.ignored,
            open,
        })
    }

    fn join(&self, left: CycleState, right: CycleState) -> Option<CycleState> {
        let closable = (!left.open || right.connected) && (!right.open || left.connected);
        closable.then_some(CycleState {
            connected: left.connected && right.connected,
            open: left.open || right.open,
        })
    }

    fn accepts(&self, whole: CycleState) -> bool {
        !whole.open
    }
}

/// The bounded rules: no word that such a domain reaches may link to the left of the domain's root.
pub(super) struct Bounds;

/// Where the nearest root lies, of the bounded domains that reach the right bounding word.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Root {
    #[default]
    None,
    LeftWord,
    Inside,
}

impl Sieve for Bounds {
    /// With whether the bounding words are connected.
    type State = (Root, bool);

    fn link(&self, inside: Self::State, link: &ForestLink) -> Option<Self::State> {
        let facts = &link.label.facts;
        match inside.0 {
            _ if facts.ignored => Some(inside),
            Root::Inside => None,
            _ if facts.bounded && facts.starts == Some(DomainKind::Ordinary) => {
                Some((Root::LeftWord, true))
            }
            root => Some((root, true)),
        }
    }

    fn join(&self, left: Self::State, right: Self::State) -> Option<Self::State> {
        let root = match right {
            (Root::None, true) => left.0,
            (Root::None, false) => Root::None,
            _ => Root::Inside,
        };
        Some((root, left.1 && right.1))
    }

    fn accepts(&self, _: Self::State) -> bool {
        true
    }
}

/// One contains-one rule.
///
/// It follows the ordinary domains that hang from their root word alone. Other domains count as part of the
/// group around them, which can only supply more.
pub(super) struct ContainsOne(pub RuleMask);

/// What a group has of the rule. Two groups together have the greater.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Need {
    #[default]
    Neither,
    Demanded,
    Supplied,
}

/// How the right bounding word hangs from the left one.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Tie {
    #[default]
    Apart,
    Connected,
    InItsDomain,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct GroupState {
    /// The links that the right word reaches without passing the left word.
    right: Need,
    /// The other links, but for those of finished domains.
    left: Need,
    tie: Tie,
}

impl Sieve for ContainsOne {
    type State = GroupState;

    fn link(&self, mut state: GroupState, link: &ForestLink) -> Option<GroupState> {
        let facts = &link.label.facts;
        let need = match (facts.supplies & self.0 != 0, facts.demands & self.0 != 0) {
            _ if facts.ignored => return Some(state),
            (true, _) => Need::Supplied,
            (false, true) => Need::Demanded,
            (false, false) => Need::Neither,
        };
        let starts = facts.starts == Some(DomainKind::Ordinary);
        let outside_its_domain = starts && !facts.in_own_domain && state.tie != Tie::InItsDomain;
        let group = if outside_its_domain {
            &mut state.left
        } else {
            &mut state.right
        };
        *group = need.max(*group);
        Some(GroupState {
            tie: state.tie.max(if starts {
                Tie::InItsDomain
            } else {
                Tie::Connected
            }),
            ..state
        })
    }

    fn join(&self, left: GroupState, right: GroupState) -> Option<GroupState> {
        let middle = left.right.max(right.left);
        match (left.tie, right.tie) {
            (Tie::InItsDomain, Tie::Apart) => (middle != Need::Demanded).then_some(GroupState {
                left: left.left,
                ..right
            }),
            (_, Tie::Apart) => Some(GroupState {
                left: left.left.max(middle),
                ..right
            }),
            _ => Some(GroupState {
                right: middle.max(right.right),
                ..left
            }),
        }
    }

    /// What is left over lies in no group, and any link of the sentence may supply it: see [`Anywhere`].
    fn accepts(&self, _: GroupState) -> bool {
        true
    }
}

/// One contains-one rule, over the whole linkage.
pub(super) struct Anywhere(pub RuleMask);

impl Sieve for Anywhere {
    /// 0 for neither, 1 for demanded and 2 for supplied.
    type State = u8;

    fn link(&self, inside: u8, link: &ForestLink) -> Option<u8> {
        let facts = &link.label.facts;
        Some(
            inside
                .max(u8::from(facts.demands & self.0 != 0))
                .max(u8::from(facts.supplies & self.0 != 0) * 2),
        )
    }

    fn join(&self, left: u8, right: u8) -> Option<u8> {
        Some(left.max(right))
    }

    fn accepts(&self, whole: u8) -> bool {
        whole != 1
    }
}
