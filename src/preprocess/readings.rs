//! Turns the matches of `read` and `insert` into readings, which the core parser may take or leave.

use super::forced::Problem;
use super::matches::{RuleMatch, sighting};
use super::spelling::{Phrase, phrases};
use crate::lattice::Place;
use crate::link_constraints::LinkEnd;
use crate::rules::bound::{Action, BoundRules, Head, RuleId};
use crate::rules::matcher::Match;
use crate::solution::{PHRASE_LABEL, Sighting};
use linkbridge_core::dictionary::compiled::Compiled;
use linkbridge_core::text::ByteSpan;
use std::ops::Range;

/// One use of a `read` or an `insert`.
pub(crate) struct RuleReading<'g> {
    pub rule: RuleId,
    /// What the words may be read as.
    pub(super) phrases: Vec<Phrase<'g>>,
    pub(super) places: Range<Place>,
    /// The words that it takes as one.
    pub words: Vec<ByteSpan>,
    /// Which of them takes the links, if that is not the last.
    pub head: Option<usize>,
    /// Whether the parser must take it. The plan that forced it has then paid for it.
    pub is_forced: bool,
    /// The error that its use shows.
    pub sighting: Option<Sighting>,
}

/// The readings of these matches, and then the problem's forced ones.
pub(crate) fn rule_readings<'g>(
    problem: &Problem,
    matches: &[RuleMatch],
    rules: &'g BoundRules,
    dictionary: &Compiled,
) -> Option<Vec<RuleReading<'g>>> {
    let new = |rule, action, found: &Match| {
        RuleReading::new(rule, action, found, problem, rules, dictionary)
    };
    let mut readings = Vec::with_capacity(matches.len());
    for RuleMatch { rule, found } in matches {
        if let Some(mut reading) = new(*rule, &rules.rules[*rule].action, found) {
            reading.sighting = sighting(*rule, &rules.rules[*rule], found, &problem.fragment);
            readings.push(reading);
        }
    }
    for forced in &problem.forced {
        let mut reading = new(
            forced.rule,
            forced.action(rules),
            &forced.match_in(&problem.fragment)?,
        )?;
        reading.is_forced = true;
        readings.push(reading);
    }
    Some(readings)
}

impl<'g> RuleReading<'g> {
    /// How one of its phrases is spelt, unless the rule gives only links.
    pub fn spelling(&self, phrase: usize) -> Option<String> {
        let mut words = Vec::new();
        for senses in self.phrases[phrase].iter() {
            words.push(
                senses
                    .first()
                    .filter(|sense| sense.is_word)?
                    .base
                    .replace('_', " "),
            );
        }
        Some(words.join(" "))
    }

    fn new(
        rule: RuleId,
        action: &'g Action,
        found: &Match,
        problem: &Problem,
        rules: &BoundRules,
        dictionary: &Compiled,
    ) -> Option<Self> {
        let fragment = &problem.fragment;
        let span = found.spans[0].clone()?;
        let (usage, places, head) = match action {
            Action::Read(usage, head) if !span.is_empty() => (usage, span, *head),
            Action::Insert(usage) => (usage, span.start..span.start, Head::Last),
            _ => return None,
        };
        // It becomes one token, which is a stretch of the sentence.
        if !fragment.is_unbroken(places.clone()) {
            return None;
        }

        let words = fragment.words(places.clone(), &found.places);
        for pair in words.windows(2) {
            let [left, right] = [pair[0], pair[1]].map(LinkEnd::Word);
            if problem.constraints.bans(left, right, PHRASE_LABEL) {
                return None;
            }
        }
        let head = match (head, found.spans[1].clone()) {
            (Head::First, _) => Some(0),
            (Head::Span, Some(named)) => {
                let named = fragment.bytes(named);
                words.iter().rposition(|word| named.contains(word.start))
            }
            _ => None,
        };
        let written = fragment.bytes(places.clone()).of(fragment.source());
        Some(Self {
            rule,
            phrases: phrases(usage, written, rules, dictionary),
            sighting: None,
            places,
            head: head.filter(|head| head + 1 < words.len()),
            words,
            is_forced: false,
        })
    }
}
