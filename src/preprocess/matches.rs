//! Finds where the rules match.
//!
//! Each rule is matched once on the sentence, and a fragment has those matches that lie whole within it. Only a rule
//! with a `^` or a `$` is matched again, since a fragment has ends of its own.

use crate::lattice::{Fragment, Place};
use crate::rules::bound::{BoundRules, Rule, RuleId};
use crate::rules::haystack::Tester;
use crate::rules::matcher::Match;
use crate::solution::Sighting;
use linkbridge_core::dictionary::compiled::Compiled;
use rustc_hash::FxHashMap;
use std::collections::hash_map::Entry;
use std::ops::Range;
use std::sync::Arc;

/// A match, in the places of one fragment.
#[derive(Clone)]
pub(crate) struct RuleMatch {
    pub rule: RuleId,
    pub found: Match,
}

/// The error at a match, if the rule has one and its span took part.
pub(crate) fn sighting(
    id: RuleId,
    rule: &Rule,
    found: &Match,
    fragment: &Fragment,
) -> Option<Sighting> {
    let places = found.spans[rule.error.as_ref()?.span].clone()?;
    Some(Sighting {
        rule: id,
        bytes: fragment.bytes(places),
        spelling: None,
    })
}

/// What has been matched on one sequence of pieces.
struct Matched<'g> {
    tester: Tester<'g>,
    by_rule: FxHashMap<RuleId, Vec<Match>>,
}

/// Matches rules on one sentence and its fragments.
pub(crate) struct Matcher<'g> {
    rules: &'g BoundRules,
    dictionary: &'g Compiled,
    known: FxHashMap<Fragment<'g>, Matched<'g>>,
}

impl<'g> Matcher<'g> {
    pub fn new(rules: &'g BoundRules, dictionary: &'g Compiled) -> Self {
        Self {
            rules,
            dictionary,
            known: FxHashMap::default(),
        }
    }

    /// The matches of these rules, in their order.
    pub fn matches(&mut self, fragment: &Fragment<'g>, ids: &[RuleId]) -> Vec<RuleMatch> {
        let is_whole = fragment.is_whole();
        let (again, once): (Vec<RuleId>, Vec<RuleId>) = ids
            .iter()
            .partition(|&&id| !is_whole && self.rules.rules[id].is_anchored);

        let sentence = Fragment::sentence(Arc::clone(&fragment.lattice));
        let mut matches = self.run(sentence, &once);
        if !is_whole {
            let stretches = fragment.stretches();
            matches.retain_mut(|own| carry_into(&mut own.found, &stretches));
            matches.extend(self.run(fragment.clone(), &again));
            matches.sort_by_key(|own| own.rule);
        }
        matches
    }

    fn run(&mut self, fragment: Fragment<'g>, ids: &[RuleId]) -> Vec<RuleMatch> {
        let mut matches = Vec::new();
        if ids.is_empty() {
            return matches;
        }
        let entry = self.known.entry(fragment);
        let Matched { tester, by_rule } = match entry {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(new) => {
                let tester = Tester::new(new.key(), &self.rules.vocabulary, self.dictionary);
                let by_rule =
                    FxHashMap::with_capacity_and_hasher(2 * ids.len(), Default::default());
                new.insert(Matched { tester, by_rule })
            }
        };
        for &rule in ids {
            let known = by_rule.entry(rule);
            for found in known.or_insert_with(|| self.rules.rules[rule].matches(tester)) {
                let found = found.clone();
                matches.push(RuleMatch { rule, found });
            }
        }
        matches
    }
}

/// Moves a match from the sentence's places to a fragment's. Returns false if none of its stretches holds the match.
fn carry_into(found: &mut Match, stretches: &[(Place, Range<Place>)]) -> bool {
    let holds =
        |stretch: &Range<Place>| stretch.start <= found.places[0] && found.end() <= stretch.end;
    let Some((start, stretch)) = stretches.iter().find(|(_, stretch)| holds(stretch)) else {
        return false;
    };
    let moved = |place: Place| place - stretch.start + start;
    for place in &mut found.places {
        *place = moved(*place);
    }
    for span in found.spans.iter_mut().flatten() {
        *span = moved(span.start)..moved(span.end);
    }
    true
}
