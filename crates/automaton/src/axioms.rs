//! Planarity, exclusion and connectivity, as one deterministic machine whose state is the open brackets.
//!
//! Each axiom watches one thing about each bracket. Watching fewer things, or fewer depths, gives the separate
//! automata of the paper; watching all gives their intersection, without building any of them.

use super::lexicon::Symbol;
use linkbridge_core::dictionary::connector::ConnectorId;
use linkbridge_core::dictionary::grammar::Grammar;
use std::ops::RangeInclusive;

/// What has come directly inside a bracket since it opened.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Inside {
    Nothing,
    /// One link from the same word. Closing now would join its two words twice.
    OneLink,
    Chain,
    /// A place that no inner link passes over. The words before it hang from the bracket's left word and those
    /// after it from the right one, so words between two such places would be an island.
    Gap,
}

impl Inside {
    pub(super) fn after_word(self) -> Option<Self> {
        (self != Self::Gap).then_some(Self::Gap)
    }

    pub(super) fn after_link(self) -> Self {
        if self == Self::Nothing {
            Self::OneLink
        } else {
            self.max(Self::Chain)
        }
    }

    pub(super) fn may_close(self) -> bool {
        self != Self::OneLink
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Bracket {
    connector: Option<ConnectorId>,
    /// Where it opened, if a limit on length could matter.
    slot: Option<u16>,
    inside: Inside,
}

/// The sentence itself comes first, as a bracket that is never closed.
pub(super) type Stack = Vec<Bracket>;

#[derive(Clone)]
pub struct Axioms {
    pub depth: usize,
    /// The depths, counted from 1, at which the types of brackets must match.
    pub planarity: Option<RangeInclusive<usize>>,
    pub exclusion: bool,
    pub connectivity: bool,
}

impl Axioms {
    pub fn all(depth: usize) -> Self {
        Self {
            depth,
            planarity: Some(1..=depth),
            exclusion: true,
            connectivity: true,
        }
    }

    /// Only that the brackets balance.
    pub fn none(depth: usize) -> Self {
        Self {
            depth,
            planarity: None,
            exclusion: false,
            connectivity: false,
        }
    }

    pub(super) fn start(&self) -> Stack {
        vec![self.watched(
            Bracket {
                connector: None,
                slot: None,
                inside: Inside::Nothing,
            },
            0,
        )]
    }

    /// `slots` are the word's own and the sentence's last; both are 0 where lengths are not checked.
    pub(super) fn after(
        &self,
        stack: &[Bracket],
        symbol: Symbol,
        slots: [u16; 2],
        grammar: &Grammar,
    ) -> Option<Stack> {
        let (&top, under) = stack.split_last()?;
        let with = |under: &[Bracket], top: Bracket| {
            Some([under, &[self.watched(top, under.len())]].concat())
        };
        match symbol {
            Symbol::Epsilon | Symbol::Entry(_) => Some(stack.to_vec()),
            Symbol::End => under.is_empty().then(Stack::new),
            Symbol::Word(_) => {
                let inside = if self.connectivity {
                    top.inside.after_word()?
                } else {
                    Inside::Gap
                };
                with(under, Bracket { inside, ..top })
            }
            Symbol::Open(connector) if under.len() < self.depth => {
                let shortest = grammar
                    .partners(&connector)
                    .iter()
                    .map(|&partner| grammar.limit(partner))
                    .min();
                let slot = Some(slots[0]).filter(|slot| {
                    shortest.is_some_and(|limit| limit < slots[1].saturating_sub(*slot))
                });
                with(
                    stack,
                    Bracket {
                        connector: Some(connector),
                        slot,
                        inside: Inside::Nothing,
                    },
                )
            }
            Symbol::Open(_) => None,
            Symbol::Close(closer) => {
                let (&outer, under) = under.split_last()?;
                let length = top.slot.map_or(0, |opened| slots[0].saturating_sub(opened));
                let fits = top
                    .connector
                    .is_none_or(|opener| may_link([opener, closer], length, grammar));
                with(
                    under,
                    Bracket {
                        inside: outer.inside.after_link(),
                        ..outer
                    },
                )
                .filter(|_| fits && top.inside.may_close())
            }
        }
    }

    /// Forgets what no axiom watches, so that states which differ only in that become one.
    fn watched(&self, mut bracket: Bracket, depth: usize) -> Bracket {
        if !self
            .planarity
            .as_ref()
            .is_some_and(|depths| depths.contains(&depth))
        {
            (bracket.connector, bracket.slot) = (None, None);
        }
        bracket.inside = match bracket.inside {
            Inside::Nothing | Inside::OneLink if !self.exclusion || depth == 0 => Inside::Chain,
            Inside::Gap if !self.connectivity => Inside::Chain,
            inside => inside,
        };
        bracket
    }
}

pub(super) fn may_link([opener, closer]: [ConnectorId; 2], length: u16, grammar: &Grammar) -> bool {
    grammar.partners(&opener).contains(&closer)
        && length <= grammar.limit(opener).min(grammar.limit(closer))
}
