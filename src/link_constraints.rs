//! What the matches of `prefer` and `forbid` ask of a linkage.

use crate::lattice::{Fragment, Place};
use crate::rules::bound::{Preference, Rule, RuleId};
use crate::rules::file::Force;
use crate::rules::matcher::Match;
use crate::rules::roles::LinkKind;
use crate::solution::{PHRASE_LABEL, Solution, SolvedWord, WordKind};
use crate::tuning::{MOST_NARROWINGS, WORTH_OF_PREFERRED};
use linkbridge_core::cost::Cost;
use linkbridge_core::dictionary::connector::Direction;
use linkbridge_core::linkage::{Link, Linkage};
use linkbridge_core::parser::Exhausted;
use linkbridge_core::text::ByteSpan;
use std::ops::Range;
use std::slice;

/// All the constraints on one link count for no more, so that no sentence's sum can overflow.
const MOST_FOR_ONE_LINK: Cost = 2 * WORTH_OF_PREFERRED;

/// Where one end of a link is.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum LinkEnd {
    Wall,
    /// The bytes are empty for a phantom, a boundary and the right wall, which no constraint speaks of.
    Word(ByteSpan),
}

impl LinkEnd {
    pub fn of(word: &SolvedWord) -> Self {
        match word.kind {
            WordKind::LeftWall => Self::Wall,
            _ => Self::Word(word.bytes),
        }
    }

    fn is_among(self, ends: &[Self]) -> bool {
        ends.iter().any(|&other| match (self, other) {
            (Self::Word(own), Self::Word(other)) => own.overlaps(other),
            _ => self == other,
        })
    }

    fn is_in(self, fragment: &Fragment) -> bool {
        match self {
            Self::Wall => fragment.has_true_wall,
            Self::Word(bytes) => fragment.overlaps(bytes),
        }
    }
}

/// One match of a `prefer` or a `forbid`. It speaks of the links from any word of one span to any word of another.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct LinkConstraint {
    pub rule: RuleId,
    pub force: Force,
    kind: LinkKind,
    pub from: Vec<LinkEnd>,
    pub to: Vec<LinkEnd>,
}

impl LinkConstraint {
    /// `None` if one of its spans took no part in the match.
    pub fn new(
        rule: RuleId,
        preference: &Preference,
        found: &Match,
        fragment: &Fragment,
    ) -> Option<Self> {
        Some(Self {
            rule,
            force: preference.force,
            kind: preference.kind.clone(),
            from: ends_in(found.spans[preference.from].as_ref()?, found, fragment),
            to: ends_in(found.spans[preference.to].as_ref()?, found, fragment),
        })
    }

    /// Whether it speaks of this link.
    fn fits(&self, left: LinkEnd, right: LinkEnd, label: &str) -> bool {
        // The words of a phrase are chained only to show that they were taken as one, which is no link to prefer.
        if label == PHRASE_LABEL && self.force.is_favourable() {
            return false;
        }
        let runs_right = left.is_among(&self.from) && right.is_among(&self.to);
        let runs_left = right.is_among(&self.from) && left.is_among(&self.to);
        (runs_right && self.kind.fits(label, Direction::Right))
            || (runs_left && self.kind.fits(label, Direction::Left))
    }

    pub fn fits_link(&self, words: &[SolvedWord], link: &Link) -> bool {
        let left = LinkEnd::of(&words[link.left]);
        let right = LinkEnd::of(&words[link.right]);
        self.fits(left, right, &link.label)
    }

    /// How many of a solution's links it speaks of.
    fn count(&self, solution: &Solution) -> usize {
        let links = solution.links.iter();
        links
            .filter(|link| self.fits_link(&solution.words, link))
            .count()
    }

    /// Whether the links are as it would have them.
    pub fn is_met(&self, solution: &Solution) -> bool {
        (self.count(solution) > 0) == self.force.is_favourable()
    }

    /// Whether a link is the one that it asks for; or, if it is against one, a link that its `to` has instead.
    fn accounts_for(&self, words: &[SolvedWord], link: &Link) -> bool {
        if self.force.is_favourable() {
            return self.fits_link(words, link);
        }
        let mut ends = [link.left, link.right].into_iter();
        ends.any(|word| LinkEnd::of(&words[word]).is_among(&self.to))
    }

    /// Names its rule in a solution that meets it, and on the links that the solution has only because of it. `loser`
    /// would have won without it.
    pub fn credit(&self, solution: &mut Solution, loser: &Solution, rule: &str, text: &str) {
        let line = format!("match {rule}: {}", self.described(text));
        // A part of the solution may have been credited already.
        if !solution.trace.contains(&line) {
            solution.trace.push(line);
            solution.rules.push(self.rule);
        }
        let ends = |link: &Link, words: &[SolvedWord]| {
            [link.left, link.right].map(|word| LinkEnd::of(&words[word]))
        };
        let Solution { words, links, .. } = solution;
        for link in links {
            let is_same = |other: &Link| {
                other.label == link.label && ends(other, &loser.words) == ends(link, words)
            };
            if self.accounts_for(words, link)
                && link.rule.is_none()
                && !loser.links.iter().any(is_same)
            {
                link.rule = Some(rule.into());
            }
        }
    }

    /// What it adds to a rank for one link that it speaks of.
    fn weight(&self) -> Cost {
        match self.force {
            Force::Prefer => -WORTH_OF_PREFERRED,
            Force::Bonus(weight) => -weight,
            Force::Penalty(weight) => weight,
            Force::Forbid => MOST_FOR_ONE_LINK,
        }
    }

    /// As a trace tells of it. `text` is the sentence.
    pub fn described(&self, text: &str) -> String {
        let quoted = |ends: &[LinkEnd]| match (ends.first(), ends.last()) {
            (Some(&LinkEnd::Word(first)), Some(&LinkEnd::Word(last))) => {
                format!("\"{}\"", first.hull(last).of(text))
            }
            _ => "the wall".into(),
        };
        let verb = if self.force.is_favourable() {
            "prefer"
        } else {
            "forbid"
        };
        let (from, to) = (quoted(&self.from), quoted(&self.to));
        format!("{verb} a link from {from} to {to}")
    }
}

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(crate) struct LinkConstraints(Vec<LinkConstraint>);

impl LinkConstraints {
    /// Adds those of one match in a fragment.
    pub fn add_match(&mut self, id: RuleId, rule: &Rule, found: &Match, fragment: &Fragment) {
        for preference in &rule.preferences {
            if let Some(constraint) = LinkConstraint::new(id, preference, found, fragment) {
                self.add(constraint);
            }
        }
    }

    pub fn add(&mut self, new: LinkConstraint) {
        if !new.from.is_empty() && !new.to.is_empty() && !self.0.contains(&new) {
            self.0.push(new);
        }
    }

    pub fn add_all(&mut self, others: &Self) {
        for constraint in others.iter() {
            self.add(constraint.clone());
        }
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn iter(&self) -> slice::Iter<'_, LinkConstraint> {
        self.0.iter()
    }

    /// Those that have both ends in a fragment.
    pub fn within(&self, fragment: &Fragment) -> Self {
        let mut within = Self::default();
        for mut constraint in self.iter().cloned() {
            constraint.from.retain(|end| end.is_in(fragment));
            constraint.to.retain(|end| end.is_in(fragment));
            within.add(constraint);
        }
        within
    }

    /// Those that a solution goes against.
    pub fn unmet_by(&self, solution: &Solution) -> Self {
        let unmet = self.iter().filter(|own| !own.is_met(solution));
        Self(unmet.cloned().collect())
    }

    /// The solution that `solve` gives under no constraint, and then any that it gives under these and that meet more.
    ///
    /// So a constraint changes only the solutions that go against it.
    pub fn heeded_by(
        &self,
        mut solve: impl FnMut(&Self) -> Result<Option<Solution>, Exhausted>,
    ) -> Result<Vec<Solution>, Exhausted> {
        let Some(free) = solve(&Self::default())? else {
            return Ok(Vec::new());
        };
        let unmet = self.unmet_by(&free);
        let mut solutions = Vec::new();
        if !unmet.is_empty() {
            solutions.extend(solve(self)?);
        }
        if solutions
            .iter()
            .any(|solution| self.is_overdone_by(solution))
        {
            solutions.clear();
            for narrower in self.word_by_word() {
                solutions.extend(solve(&narrower)?);
            }
        }
        solutions.retain(|solution| unmet.iter().any(|own| own.is_met(solution)));
        solutions.insert(0, free);
        Ok(solutions)
    }

    /// The links of a finished linkage of `text` that a constraint has spoken for.
    pub fn binding_links(&self, linkage: &Linkage, text: &str) -> Vec<Link> {
        let mut binding = Vec::new();
        if self.is_empty() {
            return binding;
        }
        let solution = Solution::of_linkage(linkage, text);
        for constraint in self.iter().filter(|own| own.is_met(&solution)) {
            let links = solution.links.iter();
            binding.extend(
                links
                    .filter(|link| constraint.accounts_for(&solution.words, link))
                    .cloned(),
            );
        }
        binding
    }

    /// Whether a solution has several links for one outright preference.
    ///
    /// A preference is for one link, but the core parser is paid for each. So between longer spans it makes all it can.
    fn is_overdone_by(&self, solution: &Solution) -> bool {
        self.iter()
            .any(|own| own.force == Force::Prefer && own.count(solution) > 1)
    }

    /// The same constraints, once for each way to give every outright preference just one word at either end.
    fn word_by_word(&self) -> Vec<Self> {
        let mut ways = vec![self.clone()];
        for (index, own) in self.iter().enumerate() {
            let pairs = own.from.len() * own.to.len();
            if own.force != Force::Prefer || ways.len() * pairs > MOST_NARROWINGS {
                continue;
            }
            let mut narrower = Vec::new();
            for way in &ways {
                for pair in 0..pairs {
                    let mut way = way.clone();
                    way.0[index].from = vec![own.from[pair / own.to.len()]];
                    way.0[index].to = vec![own.to[pair % own.to.len()]];
                    narrower.push(way);
                }
            }
            ways = narrower;
        }
        ways
    }

    pub fn has_bans(&self) -> bool {
        self.iter().any(|own| own.force == Force::Forbid)
    }

    pub fn bans(&self, left: LinkEnd, right: LinkEnd, label: &str) -> bool {
        self.iter()
            .any(|own| own.force == Force::Forbid && own.fits(left, right, label))
    }

    /// Whether any of these links is forbidden outright.
    pub fn bans_any(&self, words: &[SolvedWord], links: &[Link]) -> bool {
        self.iter().any(|own| {
            own.force == Force::Forbid && links.iter().any(|link| own.fits_link(words, link))
        })
    }

    /// What they add to a rank for one link.
    pub fn bias(&self, left: LinkEnd, right: LinkEnd, label: &str) -> Cost {
        let mut bias: Cost = 0;
        for constraint in self.iter().filter(|own| own.fits(left, right, label)) {
            bias = bias.saturating_add(constraint.weight());
        }
        bias.clamp(-MOST_FOR_ONE_LINK, MOST_FOR_ONE_LINK)
    }

    pub fn bias_of_link(&self, words: &[SolvedWord], link: &Link) -> Cost {
        let left = LinkEnd::of(&words[link.left]);
        let right = LinkEnd::of(&words[link.right]);
        self.bias(left, right, &link.label)
    }

    /// What they add to a solution's rank. An outright preference counts once.
    pub fn bias_of(&self, solution: &Solution) -> Cost {
        let mut bias: Cost = 0;
        for constraint in self.iter() {
            let mut count = constraint.count(solution);
            if constraint.force == Force::Prefer {
                count = count.min(1);
            }
            bias = bias.saturating_add(constraint.weight().saturating_mul(count as Cost));
        }
        bias
    }
}

/// The words that a match took between two places. No words at the very start stand for the wall.
fn ends_in(span: &Range<Place>, found: &Match, fragment: &Fragment) -> Vec<LinkEnd> {
    if span.end == 0 {
        return vec![LinkEnd::Wall];
    }
    let words = fragment.words(span.clone(), &found.places);
    words.into_iter().map(LinkEnd::Word).collect()
}
