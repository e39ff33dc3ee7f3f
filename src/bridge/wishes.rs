//! What the matches of `prefer` and `forbid` ask of a fragment's links.

use super::excerpt::Excerpt;
use super::solution::{PHRASE_LABEL, Solution};
use crate::rules::bound::{Rule, RuleId};
use crate::rules::file::Force;
use crate::rules::lattice::{Lattice, Place};
use crate::rules::matcher::Match;
use crate::rules::roles::LinkKind;
use linkbridge_core::cost::{Cost, UNIT};
use linkbridge_core::dictionary::connector::Direction;
use linkbridge_core::linkage::{Link, Word};
use std::ops::Range;
use std::slice;

/// What a link earns if a rule prefers it outright. It is more than any weight, or anything that a guide adds.
const WORTH_OF_PREFERRED: Cost = 200 * UNIT;
/// All the wishes for one link count for no more, so that no sentence's sum can overflow.
const MOST_FOR_ONE_LINK: Cost = 2 * WORTH_OF_PREFERRED;
/// The most ways in which [`Wishes::word_by_word`] narrows them.
const MOST_NARROWINGS: usize = 24;

/// Where a word stands that a wish may speak of.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Spot {
    Wall,
    Bytes(Range<usize>),
    /// A phantom, a boundary, or the right wall.
    Nowhere,
}

impl Spot {
    /// That of a word whose `start` and `end` count bytes.
    pub(crate) fn of_word(words: &[Word], index: usize) -> Self {
        let word = &words[index];
        if index == 0 && word.is_wall() {
            return Self::Wall;
        }
        Self::Bytes(word.start..word.end)
    }

    fn meets(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Wall, Self::Wall) => true,
            (Self::Bytes(own), Self::Bytes(other)) => {
                own.start.max(other.start) < own.end.min(other.end)
            }
            _ => false,
        }
    }
}

/// One match of a `prefer` or a `forbid`. Each end has a spot for each of its words.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Wish {
    pub rule: RuleId,
    pub force: Force,
    kind: LinkKind,
    from: Vec<Spot>,
    to: Vec<Spot>,
}

impl Wish {
    /// Whether it speaks of this link.
    fn fits(&self, left: &Spot, right: &Spot, label: &str) -> bool {
        // The words of a phrase are chained only to show that they were taken as one, which is no link to prefer.
        if label == PHRASE_LABEL && self.force.is_favourable() {
            return false;
        }
        let has = |end: &[Spot], spot: &Spot| end.iter().any(|own| own.meets(spot));
        let runs_right = has(&self.from, left) && has(&self.to, right);
        let runs_left = has(&self.from, right) && has(&self.to, left);
        (runs_right && self.kind.fits(label, Direction::Right))
            || (runs_left && self.kind.fits(label, Direction::Left))
    }

    /// Whether it speaks of this link between words that count bytes.
    pub(crate) fn fits_link(&self, words: &[Word], link: &Link) -> bool {
        let left = Spot::of_word(words, link.left);
        let right = Spot::of_word(words, link.right);
        self.fits(&left, &right, &link.label)
    }

    /// How many of the links it speaks of.
    pub(crate) fn count(&self, words: &[Word], links: &[Link]) -> usize {
        links
            .iter()
            .filter(|link| self.fits_link(words, link))
            .count()
    }

    /// Whether the links are as it would have them.
    pub(crate) fn is_granted(&self, words: &[Word], links: &[Link]) -> bool {
        (self.count(words, links) > 0) == self.force.is_favourable()
    }

    /// Whether a link is the one that it asks for; or, if it is against one, a link that its `to` has instead.
    pub(crate) fn accounts_for(&self, words: &[Word], link: &Link) -> bool {
        if self.force.is_favourable() {
            return self.fits_link(words, link);
        }
        let ends = [link.left, link.right].map(|word| Spot::of_word(words, word));
        self.to
            .iter()
            .any(|own| ends.iter().any(|end| own.meets(end)))
    }

    /// As a trace tells of it. `text` is the fragment's.
    pub(crate) fn described(&self, text: &str) -> String {
        let quoted = |end: &[Spot]| match (end.first(), end.last()) {
            (Some(Spot::Bytes(first)), Some(Spot::Bytes(last))) => {
                format!("\"{}\"", text.get(first.start..last.end).unwrap_or(""))
            }
            _ => "the wall".into(),
        };
        let verb = if self.force.is_favourable() {
            "prefer"
        } else {
            "forbid"
        };
        format!(
            "{verb} a link from {} to {}",
            quoted(&self.from),
            quoted(&self.to)
        )
    }

    /// The first spot of each end.
    pub(crate) fn ends(&self) -> [&Spot; 2] {
        [&self.from[0], &self.to[0]]
    }
}

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(crate) struct Wishes(Vec<Wish>);

impl Wishes {
    /// Adds those of one match.
    pub(crate) fn add_match(&mut self, id: RuleId, rule: &Rule, found: &Match, lattice: &Lattice) {
        for preference in &rule.preferences {
            let (Some(from), Some(to)) =
                (&found.spans[preference.from], &found.spans[preference.to])
            else {
                continue;
            };
            self.add(Wish {
                rule: id,
                force: preference.force,
                kind: preference.kind.clone(),
                from: spots_in(from, found, lattice),
                to: spots_in(to, found, lattice),
            });
        }
    }

    fn add(&mut self, wish: Wish) {
        if !wish.from.is_empty() && !wish.to.is_empty() && !self.0.contains(&wish) {
            self.0.push(wish);
        }
    }

    pub(super) fn add_all(&mut self, others: &Self) {
        for wish in others.iter() {
            self.add(wish.clone());
        }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn iter(&self) -> slice::Iter<'_, Wish> {
        self.0.iter()
    }

    /// Those that have both ends in an excerpt, in its bytes.
    pub(super) fn within(&self, excerpt: &Excerpt, keeps_wall: bool) -> Self {
        let carried = |spot: &Spot| match spot {
            Spot::Wall if keeps_wall => Some(Spot::Wall),
            Spot::Bytes(bytes) => excerpt.bytes_of(bytes).map(Spot::Bytes),
            _ => None,
        };
        let mut within = Self::default();
        for wish in self.iter() {
            within.add(Wish {
                from: wish.from.iter().filter_map(carried).collect(),
                to: wish.to.iter().filter_map(carried).collect(),
                ..wish.clone()
            });
        }
        within
    }

    /// The same wishes, once for each way to give every outright preference just one word at either end.
    ///
    /// A preference is for one link, but the parser pays for each. So between longer spans it would make all it can.
    pub(crate) fn word_by_word(&self) -> Vec<Self> {
        let mut ways = vec![self.clone()];
        for (index, wish) in self.iter().enumerate() {
            let pairs = wish.from.len() * wish.to.len();
            if wish.force != Force::Prefer || ways.len() * pairs > MOST_NARROWINGS {
                continue;
            }
            let mut narrower = Vec::new();
            for way in &ways {
                for pair in 0..pairs {
                    let mut way = way.clone();
                    way.0[index].from = vec![wish.from[pair / wish.to.len()].clone()];
                    way.0[index].to = vec![wish.to[pair % wish.to.len()].clone()];
                    narrower.push(way);
                }
            }
            ways = narrower;
        }
        ways
    }

    pub(super) fn has_bans(&self) -> bool {
        self.iter().any(|wish| wish.force == Force::Forbid)
    }

    pub(super) fn bans(&self, left: &Spot, right: &Spot, label: &str) -> bool {
        self.iter()
            .any(|wish| wish.force == Force::Forbid && wish.fits(left, right, label))
    }

    /// Whether any of these links, between words that count bytes, is forbidden outright.
    pub(crate) fn bans_any(&self, words: &[Word], links: &[Link]) -> bool {
        self.iter()
            .any(|wish| wish.force == Force::Forbid && !wish.is_granted(words, links))
    }

    /// What they add to a linkage's rank for one link.
    pub(super) fn bias(&self, left: &Spot, right: &Spot, label: &str) -> Cost {
        let mut bias: Cost = 0;
        for wish in self.iter().filter(|wish| wish.fits(left, right, label)) {
            bias = bias.saturating_add(match wish.force {
                Force::Prefer => -WORTH_OF_PREFERRED,
                Force::Bonus(weight) => -weight,
                Force::Penalty(weight) => weight,
                Force::Forbid => MOST_FOR_ONE_LINK,
            });
        }
        bias.clamp(-MOST_FOR_ONE_LINK, MOST_FOR_ONE_LINK)
    }

    pub(super) fn bias_of_link(&self, words: &[Word], link: &Link) -> Cost {
        let left = Spot::of_word(words, link.left);
        let right = Spot::of_word(words, link.right);
        self.bias(&left, &right, &link.label)
    }

    /// What they add for all the links of a solution.
    pub(super) fn bias_of(&self, solution: &Solution) -> Cost {
        self.bias_of_links(&solution.words, &solution.links)
    }

    pub(crate) fn bias_of_links(&self, words: &[Word], links: &[Link]) -> Cost {
        if self.is_empty() {
            return 0;
        }
        let biases = links.iter().map(|link| self.bias_of_link(words, link));
        biases.fold(0, Cost::saturating_add)
    }
}

/// The words that a match took between two places. No words at the very start stand for the wall.
fn spots_in(span: &Range<Place>, found: &Match, lattice: &Lattice) -> Vec<Spot> {
    if span.end == 0 {
        return vec![Spot::Wall];
    }
    let mut spots = Vec::new();
    for pair in found.places.windows(2) {
        if span.start <= pair[0] && pair[1] <= span.end {
            spots.push(Spot::Bytes(lattice.bytes(pair[0]..pair[1])));
        }
    }
    spots
}
