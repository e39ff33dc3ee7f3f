//! What a fragment is bound to: the wishes for its links, and the actions that rules with several still owe it.
//!
//! Such a rule's actions apply together or not at all. So its match is one plan, which leaves the same text with
//! all of them pledged. A pledged `split`, `move` or `cut` is then that fragment's only plan, and a pledged `read`
//! or `insert` its only way through those words.

use super::excerpt::Excerpt;
use super::wishes::Wishes;
use crate::rules::bound::{Action, Rule, RuleId};
use crate::rules::lattice::{Lattice, Place};
use crate::rules::matcher::Match;
use std::cmp::Reverse;
use std::ops::Range;

/// One of a rule's several actions, at one match. It counts bytes of the fragment.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Deed {
    pub rule: RuleId,
    /// An index into the rule's steps.
    pub step: usize,
    pub bytes: Range<usize>,
    second: Option<Range<usize>>,
    /// Where each token of the span starts, counted from the start of the span.
    token_starts: Vec<usize>,
}

impl Deed {
    /// The match that a rule with just this action would have.
    pub(super) fn as_match(&self, lattice: &Lattice) -> Match {
        let places_of =
            |bytes: &Range<usize>| lattice.place_at(bytes.start)..lattice.place_at(bytes.end);
        let span = places_of(&self.bytes);
        let mut places: Vec<Place> = Vec::new();
        for start in &self.token_starts {
            places.push(lattice.place_at(self.bytes.start + start));
        }
        places.push(span.end);
        places.dedup();
        Match {
            spans: vec![Some(span), self.second.as_ref().map(places_of)],
            places,
        }
    }

    /// The same in an excerpt, if that has its spans whole.
    fn within(&self, excerpt: &Excerpt) -> Option<Self> {
        let second = match &self.second {
            Some(bytes) => Some(excerpt.copy_of(bytes)?),
            None => None,
        };
        Some(Self {
            bytes: excerpt.copy_of(&self.bytes)?,
            second,
            ..self.clone()
        })
    }
}

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Pledges {
    pub wishes: Wishes,
    /// Those that make plans come first, in the order in which they are done.
    pub deeds: Vec<Deed>,
}

impl Pledges {
    /// All that one match of a rule asks for. An action whose span took no part in it asks for nothing.
    pub(super) fn of_match(id: RuleId, rule: &Rule, found: &Match, lattice: &Lattice) -> Self {
        let mut pledges = Self::default();
        pledges.wishes.add_match(id, rule, found, lattice);
        for (index, step) in rule.steps().iter().enumerate() {
            let Some(mut span) = found.spans[step.span].clone() else {
                continue;
            };
            if matches!(step.action, Action::Insert(_)) {
                span.end = span.start;
            } else if span.is_empty() {
                continue;
            }
            let bytes = lattice.bytes(span.clone());
            let mut token_starts = Vec::new();
            for &place in found.places.iter().filter(|place| span.contains(place)) {
                token_starts.push(lattice.bytes(place..place).start - bytes.start);
            }
            let second = step
                .second_span
                .and_then(|second| found.spans[second].clone());
            pledges.deeds.push(Deed {
                rule: id,
                step: index,
                bytes,
                second: second.map(|places| lattice.bytes(places)),
                token_starts,
            });
        }
        // The longest goes first, so that whatever lies inside it is still whole when its own turn comes.
        pledges.deeds.sort_by_key(|deed| {
            let action = &rule.steps()[deed.step].action;
            (action.is_edit(), Reverse(deed.bytes.len()))
        });
        pledges
    }

    pub(super) fn is_empty(&self) -> bool {
        self.wishes.is_empty() && self.deeds.is_empty()
    }

    /// These and the new ones, unless a new one is pledged already. The rule then matches only its own work.
    pub(super) fn with(&self, new: &Self) -> Option<Self> {
        if new.deeds.is_empty() || new.deeds.iter().any(|deed| self.deeds.contains(deed)) {
            return None;
        }
        let mut all = new.clone();
        all.wishes.add_all(&self.wishes);
        all.deeds.extend_from_slice(&self.deeds);
        Some(all)
    }

    /// Shares them out between what a plan leaves and the part that it parses. `None` if a deed would be lost.
    pub(super) fn shared_out(&self, rest: &Excerpt, inner: Option<&Excerpt>) -> Option<[Self; 2]> {
        let mut of_rest = Self::default();
        let mut of_inner = Self::default();
        of_rest.wishes = self.wishes.within(rest, true);
        if let Some(inner) = inner {
            of_inner.wishes = self.wishes.within(inner, false);
        }
        for deed in &self.deeds {
            match inner.and_then(|inner| deed.within(inner)) {
                Some(carried) => of_inner.deeds.push(carried),
                None => of_rest.deeds.push(deed.within(rest)?),
            }
        }
        Some([of_rest, of_inner])
    }
}
