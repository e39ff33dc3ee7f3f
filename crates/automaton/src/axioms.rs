//! Planarity, exclusion and connectivity, as one deterministic machine whose state is the stack of
//! open brackets.
//!
//! Each axiom watches one thing about each bracket. Watching fewer things, or fewer depths, gives
//! the separate automata of the paper; watching all gives their intersection, without building any
//! of them.

use crate::lexicon::Symbol;
use linkbridge_core::dictionary::connector::ConnectorId;
use linkbridge_core::dictionary::grammar::Grammar;
use std::ops::RangeInclusive;

/// What has come directly inside a bracket since it opened.
///
/// It only ever moves down this list, which the search relies on to visit states in order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Inside {
    Nothing,
    /// One link from the same word. Closing now would join its two words twice.
    OneLink,
    /// Several links, each starting where the one before it ended.
    Chain,
    /// A place that no inner link passes over. The words before it hang from the bracket's left
    /// word and those after it from the right one, so words between two such places would be an
    /// island.
    Gap,
}

impl Inside {
    /// Nothing if the word would make a second gap.
    pub(crate) fn after_word(self) -> Option<Self> {
        match self {
            Self::Gap => None,
            Self::Nothing | Self::OneLink | Self::Chain => Some(Self::Gap),
        }
    }

    pub(crate) fn after_link(self) -> Self {
        match self {
            Self::Nothing => Self::OneLink,
            Self::OneLink | Self::Chain => Self::Chain,
            Self::Gap => Self::Gap,
        }
    }

    pub(crate) fn may_close(self) -> bool {
        self != Self::OneLink
    }
}

/// What the axioms remember of an open bracket.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Bracket {
    /// What opened it, if planarity is checked at its depth.
    opener: Option<ConnectorId>,
    /// The slot where it opened, if a limit on length could matter.
    opened_at: Option<u16>,
    inside: Inside,
}

/// The open brackets, outermost first. The first is the sentence itself, which is never closed.
pub(crate) type Stack = Vec<Bracket>;

/// Where in a sentence a symbol is read. Both slots are 0 where lengths are not checked.
#[derive(Clone, Copy)]
pub(crate) struct Place {
    pub(crate) slot: u16,
    pub(crate) last_slot: u16,
}

/// Which axioms to check. Brackets must always balance, and nest no deeper than `depth`.
pub(crate) struct Axioms {
    depth: usize,
    /// The depths, counted from 1, at which the types of brackets must match.
    planarity: Option<RangeInclusive<usize>>,
    exclusion: bool,
    connectivity: bool,
}

impl Axioms {
    fn none(depth: usize) -> Self {
        Self {
            depth,
            planarity: None,
            exclusion: false,
            connectivity: false,
        }
    }

    pub(crate) fn planarity_at(level: usize, depth: usize) -> Self {
        Self {
            planarity: Some(level..=level),
            ..Self::none(depth)
        }
    }

    pub(crate) fn exclusion(depth: usize) -> Self {
        Self {
            exclusion: true,
            ..Self::none(depth)
        }
    }

    pub(crate) fn connectivity(depth: usize) -> Self {
        Self {
            connectivity: true,
            ..Self::none(depth)
        }
    }

    pub(crate) fn exclusion_and_connectivity(depth: usize) -> Self {
        Self {
            exclusion: true,
            ..Self::connectivity(depth)
        }
    }

    pub(crate) fn all(depth: usize) -> Self {
        Self {
            planarity: Some(1..=depth),
            ..Self::exclusion_and_connectivity(depth)
        }
    }

    pub(crate) fn start(&self) -> Stack {
        let sentence = Bracket {
            opener: None,
            opened_at: None,
            inside: Inside::Nothing,
        };
        self.stacked(&[], sentence)
    }

    /// The state after `symbol`, or nothing if an axiom forbids the symbol here.
    pub(crate) fn after(
        &self,
        stack: &[Bracket],
        symbol: Symbol,
        place: Place,
        grammar: &Grammar,
    ) -> Option<Stack> {
        match symbol {
            Symbol::Epsilon | Symbol::Entry(_) => Some(stack.to_vec()),
            Symbol::Word(_) => self.after_word(stack),
            Symbol::Open(opener) => self.after_opening(stack, opener, place, grammar),
            Symbol::Close(closer) => self.after_closing(stack, closer, place, grammar),
            // Only the sentence's own bracket may still be open.
            Symbol::End if stack.len() == 1 => Some(Stack::new()),
            Symbol::End => None,
        }
    }

    fn after_word(&self, stack: &[Bracket]) -> Option<Stack> {
        let (&top, under) = stack.split_last()?;
        let inside = if self.connectivity {
            top.inside.after_word()?
        } else {
            Inside::Gap
        };
        Some(self.stacked(under, Bracket { inside, ..top }))
    }

    fn after_opening(
        &self,
        stack: &[Bracket],
        opener: ConnectorId,
        place: Place,
        grammar: &Grammar,
    ) -> Option<Stack> {
        // The stack also holds the sentence, so its length is the depth of the new bracket.
        if stack.len() > self.depth {
            return None;
        }
        let mut bracket = Bracket {
            opener: Some(opener),
            opened_at: None,
            inside: Inside::Nothing,
        };
        // Remembering the slot multiplies states, so it is done only where it can decide something.
        if could_be_too_long(opener, place, grammar) {
            bracket.opened_at = Some(place.slot);
        }
        Some(self.stacked(stack, bracket))
    }

    fn after_closing(
        &self,
        stack: &[Bracket],
        closer: ConnectorId,
        place: Place,
        grammar: &Grammar,
    ) -> Option<Stack> {
        let [under @ .., outer, closed] = stack else {
            return None;
        };
        if !closed.inside.may_close() {
            return None;
        }
        if let Some(opener) = closed.opener {
            let opened_at = closed.opened_at.unwrap_or(place.slot);
            let length = place.slot.saturating_sub(opened_at);
            if !may_link(opener, closer, length, grammar) {
                return None;
            }
        }
        let inside = outer.inside.after_link();
        Some(self.stacked(under, Bracket { inside, ..*outer }))
    }

    /// A stack of `top` on `under`.
    fn stacked(&self, under: &[Bracket], top: Bracket) -> Stack {
        let mut stack = Stack::with_capacity(under.len() + 1);
        stack.extend_from_slice(under);
        stack.push(self.only_watched(top, under.len()));
        stack
    }

    /// Forgets what no axiom watches, so that states which differ only in that become one.
    fn only_watched(&self, mut bracket: Bracket, depth: usize) -> Bracket {
        let planarity = self.planarity.as_ref();
        if !planarity.is_some_and(|depths| depths.contains(&depth)) {
            bracket.opener = None;
            bracket.opened_at = None;
        }
        let is_watched = match bracket.inside {
            // The sentence, at depth 0, is no link, so no link can double it.
            Inside::Nothing | Inside::OneLink => self.exclusion && depth > 0,
            Inside::Gap => self.connectivity,
            Inside::Chain => true,
        };
        if !is_watched {
            // A chain forbids nothing.
            bracket.inside = Inside::Chain;
        }
        bracket
    }
}

/// Whether the rest of the sentence is longer than some partner of `opener` can reach.
fn could_be_too_long(opener: ConnectorId, place: Place, grammar: &Grammar) -> bool {
    let slots_left = place.last_slot.saturating_sub(place.slot);
    let mut partners = grammar.partners(&opener).iter();
    partners.any(|&partner| grammar.limit(partner) < slots_left)
}

/// Whether the two connectors match, and both allow a link of `length` slots.
pub(crate) fn may_link(
    opener: ConnectorId,
    closer: ConnectorId,
    length: u16,
    grammar: &Grammar,
) -> bool {
    grammar.partners(&opener).contains(&closer)
        && length <= grammar.limit(opener)
        && length <= grammar.limit(closer)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lexicon::WordId;
    use crate::testing::grammar;

    /// In `string`, `w` is a word, and round and square brackets are links of two types.
    fn accepts(axioms: &Axioms, string: &str) -> bool {
        let grammar = grammar("a: X+ or Y+; b: X- or Y-;");
        let used = grammar.expressions.connectors_used();
        let round = used.first().unwrap().0;
        let square = used.last().unwrap().0;
        let place = Place {
            slot: 0,
            last_slot: 0,
        };
        let mut stack = axioms.start();
        for character in string.chars() {
            let symbol = match character {
                '(' => Symbol::Open(round),
                ')' => Symbol::Close(round),
                '[' => Symbol::Open(square),
                ']' => Symbol::Close(square),
                _ => Symbol::Word(WordId::FIRST),
            };
            match axioms.after(&stack, symbol, place, &grammar) {
                Some(next) => stack = next,
                None => return false,
            }
        }
        axioms.after(&stack, Symbol::End, place, &grammar).is_some()
    }

    #[test]
    fn each_axiom_refuses_its_own_mistake_and_no_other() {
        let mismatched = "w(w]";
        let doubled = "w((w))";
        let island = "w(ww)";
        let cases = [
            (Axioms::planarity_at(1, 2), mismatched),
            (Axioms::exclusion(2), doubled),
            (Axioms::connectivity(2), island),
        ];
        for (axioms, refused) in cases {
            assert!(!accepts(&Axioms::all(2), refused), "{refused}");
            for string in [mismatched, doubled, island] {
                assert_eq!(accepts(&axioms, string), string != refused, "{string}");
            }
        }
    }

    #[test]
    fn brackets_balance_within_the_depth() {
        let cycle = "w[(w)(w)]";
        assert!(accepts(&Axioms::all(2), cycle));
        assert!(!accepts(&Axioms::all(1), cycle));
        assert!(!accepts(&Axioms::none(2), "w(w"));
        assert!(!accepts(&Axioms::none(2), "ww)"));
    }
}
