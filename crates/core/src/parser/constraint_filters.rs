//! The constraints as forest filters.
//!
//! The filter of a constraint rejects only what is invalid, but may let some of that through. That is enough,
//! because every derivation is still checked in full.

use super::filter::ForestFilter;
use super::forest::{ForestLink, LinkEnds};
use super::preferences::Preferences;
use crate::dictionary::knowledge::{DomainKind, LabelFacts, RuleMask};

/// Rejects the derivations that hold one link.
pub(super) struct WithoutLink(pub LinkEnds);

impl ForestFilter for WithoutLink {
    type State = ();

    fn link(&self, _inside: (), link: &ForestLink) -> Option<()> {
        if link.ends == self.0 { None } else { Some(()) }
    }

    fn join(&self, _left: (), _right: ()) -> Option<()> {
        Some(())
    }

    fn accepts(&self, _whole: ()) -> bool {
        true
    }
}

/// Rejects the derivations that hold a link which the caller bans.
pub(super) struct WithoutBanned<'a>(pub &'a dyn Preferences);

impl ForestFilter for WithoutBanned<'_> {
    type State = ();

    fn link(&self, _inside: (), link: &ForestLink) -> Option<()> {
        let [left, right] = link.ends.tokens;
        if self.0.bans(left, right, &link.label.text) {
            return None;
        }
        Some(())
    }

    fn join(&self, _left: (), _right: ()) -> Option<()> {
        Some(())
    }

    fn accepts(&self, _whole: ()) -> bool {
        true
    }
}

/// Rejects the derivations in which a link demands any of these contains-one rules.
pub(super) struct WithoutDemands(pub RuleMask);

impl WithoutDemands {
    pub(super) fn rejects(&self, link: &ForestLink) -> bool {
        link.label.facts.demands & self.0 != 0
    }
}

impl ForestFilter for WithoutDemands {
    type State = ();

    fn link(&self, _inside: (), link: &ForestLink) -> Option<()> {
        if self.rejects(link) { None } else { Some(()) }
    }

    fn join(&self, _left: (), _right: ()) -> Option<()> {
        Some(())
    }

    fn accepts(&self, _whole: ()) -> bool {
        true
    }
}

/// The must-form-a-cycle rules.
pub(super) struct Cycles;

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct CycleState {
    /// Whether links that are not ignored join the bounding words.
    connected: bool,
    /// Whether a link inside needs a cycle, and is on one only if the bounding words are also joined outside.
    open: bool,
}

impl ForestFilter for Cycles {
    type State = CycleState;

    fn link(&self, inside: CycleState, link: &ForestLink) -> Option<CycleState> {
        let facts = &link.label.facts;
        let opens = facts.needs_cycle && !inside.connected;
        // Any link over the bounding words closes the cycles inside, unless it is ignored.
        let stays_open = inside.open && facts.ignored;
        Some(CycleState {
            connected: inside.connected || !facts.ignored,
            open: opens || stays_open,
        })
    }

    fn join(&self, left: CycleState, right: CycleState) -> Option<CycleState> {
        // The middle word has no other links, so a cycle that is open on one side must go through the other.
        if (left.open && !right.connected) || (right.open && !left.connected) {
            return None;
        }
        Some(CycleState {
            connected: left.connected && right.connected,
            open: left.open || right.open,
        })
    }

    fn accepts(&self, whole: CycleState) -> bool {
        !whole.open
    }
}

/// The bounded rules: no word that such a domain reaches may link to the left of the domain's root.
///
/// A domain's root is the left word of the link that starts it.
pub(super) struct Bounds;

/// Where the nearest root lies, of the bounded domains that reach the right bounding word.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Root {
    #[default]
    None,
    LeftWord,
    Inside,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct BoundsState {
    root: Root,
    /// Whether links that are not ignored join the bounding words.
    connected: bool,
}

impl ForestFilter for Bounds {
    type State = BoundsState;

    fn link(&self, inside: BoundsState, link: &ForestLink) -> Option<BoundsState> {
        let facts = &link.label.facts;
        if facts.ignored {
            return Some(inside);
        }
        // The right word is in a bounded domain, and this link takes it past the root.
        if inside.root == Root::Inside {
            return None;
        }
        let starts_bounded = facts.bounded && facts.starts == Some(DomainKind::Ordinary);
        let root = if starts_bounded {
            Root::LeftWord
        } else {
            inside.root
        };
        Some(BoundsState {
            root,
            connected: true,
        })
    }

    fn join(&self, left: BoundsState, right: BoundsState) -> Option<BoundsState> {
        let root = if right.root != Root::None {
            // It is the middle word or a later one.
            Root::Inside
        } else if right.connected {
            // The domains that reach the middle word go on to the right one.
            left.root
        } else {
            Root::None
        };
        Some(BoundsState {
            root,
            connected: left.connected && right.connected,
        })
    }

    fn accepts(&self, _whole: BoundsState) -> bool {
        true
    }
}

/// What some links have of one contains-one rule. Two sets of links together have the greater.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Need {
    #[default]
    Neither,
    Demanded,
    Supplied,
}

impl Need {
    fn of(facts: &LabelFacts, rule: RuleMask) -> Self {
        if facts.supplies & rule != 0 {
            Self::Supplied
        } else if facts.demands & rule != 0 {
            Self::Demanded
        } else {
            Self::Neither
        }
    }
}

/// One contains-one rule, within each group.
///
/// It follows the ordinary domains that hang from their root word alone. Other domains count as part of the
/// group around them, which can only supply more.
pub(super) struct ContainsOne(pub RuleMask);

/// How the right bounding word hangs from the left one.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Tie {
    #[default]
    Apart,
    Connected,
    /// By a link that starts a domain, whose root is the left word.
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

impl ForestFilter for ContainsOne {
    type State = GroupState;

    fn link(&self, mut state: GroupState, link: &ForestLink) -> Option<GroupState> {
        let facts = &link.label.facts;
        if facts.ignored {
            return Some(state);
        }
        let need = Need::of(facts, self.0);
        let starts_domain = facts.starts == Some(DomainKind::Ordinary);
        // A link that starts a domain mostly belongs to the group around that domain.
        if starts_domain && !facts.in_own_domain && state.tie != Tie::InItsDomain {
            state.left = state.left.max(need);
        } else {
            state.right = state.right.max(need);
        }
        let tie = if starts_domain {
            Tie::InItsDomain
        } else {
            Tie::Connected
        };
        state.tie = state.tie.max(tie);
        Some(state)
    }

    fn join(&self, left: GroupState, right: GroupState) -> Option<GroupState> {
        // The links around the middle word.
        let middle = left.right.max(right.left);
        if right.tie != Tie::Apart {
            // The right word reaches them through the middle word.
            return Some(GroupState {
                right: middle.max(right.right),
                ..left
            });
        }
        if left.tie != Tie::InItsDomain {
            return Some(GroupState {
                left: left.left.max(middle),
                ..right
            });
        }
        // They are a domain of the left word, and nothing more can join it. So its demand must be met by now.
        if middle == Need::Demanded {
            return None;
        }
        Some(GroupState {
            left: left.left,
            ..right
        })
    }

    /// What is left over lies in no group, and any link of the sentence may supply it: see [`Anywhere`].
    fn accepts(&self, _whole: GroupState) -> bool {
        true
    }
}

/// One contains-one rule, over the whole linkage.
pub(super) struct Anywhere(pub RuleMask);

impl ForestFilter for Anywhere {
    type State = Need;

    fn link(&self, inside: Need, link: &ForestLink) -> Option<Need> {
        Some(inside.max(Need::of(&link.label.facts, self.0)))
    }

    fn join(&self, left: Need, right: Need) -> Option<Need> {
        Some(left.max(right))
    }

    fn accepts(&self, whole: Need) -> bool {
        whole != Need::Demanded
    }
}
