//! Narrows a rule that accepts scrambled sentences to the neighbours that its words have only in real ones.

use super::rescue::Rescue;
use super::site::{Position, Site};
use super::tokens::lowered_tokens;
use crate::rules::pattern::literal;
use linkbridge_core::linkage::Linkage;
use std::collections::BTreeSet;

#[derive(Clone, Copy)]
enum Side {
    Before,
    After,
}

pub(super) struct Narrowing<'a> {
    pub site: &'a Site,
    /// The linkages that the rule gave to scrambled copies.
    pub wrongly_accepted: &'a [Linkage],
}

impl Narrowing<'_> {
    /// Returns the narrower pattern, and drops the rescues that it no longer matches.
    pub(super) fn narrow(&self, pattern: &str, rescues: &mut Vec<Rescue>) -> String {
        let side = self.better_side(rescues);
        rescues.retain(|rescue| self.stands_apart(rescue, side));
        let mut allowed = BTreeSet::new();
        for rescue in rescues {
            allowed.extend(self.neighbours(&rescue.linkage, side));
        }
        let allowed = Vec::from_iter(allowed).join("|");
        match side {
            Side::Before => format!("({allowed}) {pattern}"),
            Side::After => format!("{pattern} ({allowed})"),
        }
    }

    /// The side that keeps more rescues. A site at an edge of the sentence has only one.
    fn better_side(&self, rescues: &[Rescue]) -> Side {
        match self.site.position {
            Position::Start => Side::After,
            Position::End => Side::Before,
            Position::Anywhere => {
                if self.count_kept(rescues, Side::After) > self.count_kept(rescues, Side::Before) {
                    Side::After
                } else {
                    Side::Before
                }
            }
        }
    }

    fn count_kept(&self, rescues: &[Rescue], side: Side) -> usize {
        rescues
            .iter()
            .filter(|rescue| self.stands_apart(rescue, side))
            .count()
    }

    /// Whether the rescue has neighbours on that side, and shares none of them with a scrambled copy.
    fn stands_apart(&self, rescue: &Rescue, side: Side) -> bool {
        let own = self.neighbours(&rescue.linkage, side);
        for copy in self.wrongly_accepted {
            if !self.neighbours(copy, side).is_disjoint(&own) {
                return false;
            }
        }
        !own.is_empty()
    }

    /// What stands next to the site's words, wherever they are, as a pattern writes it.
    fn neighbours(&self, linkage: &Linkage, side: Side) -> BTreeSet<String> {
        let tokens = lowered_tokens(linkage);
        let mut neighbours = BTreeSet::new();
        for start in 0..tokens.len() {
            let (before, rest) = tokens.split_at(start);
            let Some(after) = rest.strip_prefix(&self.site.words[..]) else {
                continue;
            };
            neighbours.insert(match side {
                Side::Before => before.last().map_or("^".into(), |token| literal(token)),
                Side::After => after.first().map_or("$".into(), |token| literal(token)),
            });
        }
        neighbours
    }
}
