//! Tries the candidates of one site on the sentences that they can touch.

use super::candidate::{Candidate, Rescue, Suggestion};
use super::site::{Position, Site};
use crate::pipeline::Parser;
use crate::rules::bound::RuleId;
use crate::rules::pattern::literal;
use linkbridge_core::linkage::Linkage;
use std::collections::BTreeSet;

/// The sentences that are parsed with all candidates at once, to vote for those worth a full trial.
const VOTERS: usize = 24;
const FINALISTS: usize = 3;
/// A shuffle of fewer words is too often good language.
const LEAST_WORDS_TO_SCRAMBLE: usize = 5;

/// The parser's rules are the candidates, in order.
pub(super) struct Trial<'a> {
    pub parser: &'a Parser,
    pub candidates: &'a [Candidate],
    pub least_rescues: usize,
}

impl Trial<'_> {
    pub(super) fn best(
        &self,
        site: &Site,
        rules: Vec<RuleId>,
        sentences: &[&str],
    ) -> Option<Suggestion> {
        if sentences.len() < self.least_rescues {
            return None;
        }
        let voters = sentences.iter().step_by(sentences.len().div_ceil(VOTERS));
        let votes: Vec<RuleId> = voters
            .filter_map(|text| Some(self.parser.rescue_with(text, &rules)?.0))
            .collect();
        let mut finalists: Vec<RuleId> = votes
            .iter()
            .copied()
            .collect::<BTreeSet<_>>()
            .into_iter()
            .collect();
        finalists.sort_by_key(|rule| {
            std::cmp::Reverse(votes.iter().filter(|vote| *vote == rule).count())
        });
        let rescues = |rule: RuleId| {
            let found = sentences.iter().filter_map(|text| {
                Some(Rescue::new(
                    text,
                    self.parser.rescue_with(text, &[rule])?.1,
                    site,
                ))
            });
            (rule, found.filter(Rescue::is_telling).collect::<Vec<_>>())
        };
        let mut tried: Vec<_> = finalists.into_iter().take(FINALISTS).map(rescues).collect();
        // A rescue counts for less as its linkage costs more, since the wrong reading needs odd links around it.
        let merit = |rescues: &[Rescue]| {
            rescues
                .iter()
                .map(|rescue| 1.0 / (3.0 + rescue.linkage.cost.max(0.0)))
                .sum::<f64>()
        };
        let needed = |rule: RuleId| {
            if self.candidates[rule].is_respelling {
                self.least_rescues
            } else {
                site.least_rescues
            }
        };
        tried.retain(|(rule, rescues)| rescues.len() >= needed(*rule));
        tried.sort_by(|a, b| merit(&b.1).total_cmp(&merit(&a.1)));
        let (rule, rescues) = tried.into_iter().next()?;
        self.guarded(site, rule, rescues)
    }

    /// If scrambled copies get through, the rule is narrowed to the neighbours that it has only in real sentences.
    fn guarded(&self, site: &Site, rule: RuleId, mut rescues: Vec<Rescue>) -> Option<Suggestion> {
        let copies = rescues
            .iter()
            .filter_map(|rescue| scrambled(&rescue.text, site.position == Position::End));
        let rejects: Vec<String> = copies
            .filter(|copy| !self.parser.core_accepts(copy))
            .collect();
        let through: Vec<Linkage> = rejects
            .iter()
            .filter_map(|copy| Some(self.parser.rescue_with(copy, &[rule])?.1))
            .collect();
        let mut candidate = self.candidates[rule].clone();
        if !through.is_empty() {
            let is_clean = |rescue: &Rescue, after: bool| {
                let own = neighbours(site, &rescue.linkage, after);
                !own.is_empty()
                    && through
                        .iter()
                        .all(|copy| neighbours(site, copy, after).is_disjoint(&own))
            };
            let [before, after] = [false, true].map(|after| {
                rescues
                    .iter()
                    .filter(|rescue| is_clean(rescue, after))
                    .count()
            });
            let after = site.position == Position::Start
                || (site.position == Position::Anywhere && after > before);
            rescues.retain(|rescue| is_clean(rescue, after));
            let good: BTreeSet<String> = rescues
                .iter()
                .flat_map(|rescue| neighbours(site, &rescue.linkage, after))
                .collect();
            let (good, own) = (Vec::from_iter(good).join("|"), &candidate.pattern);
            candidate.pattern = if after {
                format!("{own} ({good})")
            } else {
                format!("({good}) {own}")
            };
        }
        (rescues.len() >= self.least_rescues
            && candidate.pattern.len() < crate::rules::pattern::MAX_BYTES)
            .then(|| Suggestion {
                name: candidate.name.clone(),
                words: site.words.len(),
                candidate,
                rescues,
                rejects,
            })
    }
}

/// What stands just before or `after` the site's words, wherever they are, as a pattern writes it.
fn neighbours(site: &Site, linkage: &Linkage, after: bool) -> BTreeSet<String> {
    let written = linkage.words.iter().filter(|word| !word.text.is_empty());
    let tokens: Vec<String> = written.map(|word| word.text.to_lowercase()).collect();
    let starts = (0..tokens.len()).filter(|&at| tokens[at..].starts_with(&site.words));
    let places = starts.map(|at| {
        if after {
            tokens.get(at + site.words.len())
        } else {
            tokens[..at].last()
        }
    });
    places
        .map(|token| token.map_or(if after { "$" } else { "^" }.into(), |token| literal(token)))
        .collect()
}

/// The same words with no two still in a row, the same on every run. The final mark stays, unless it is on trial.
fn scrambled(text: &str, moves_final_mark: bool) -> Option<String> {
    let body = if moves_final_mark {
        text
    } else {
        text.trim_end_matches(['.', '?', '!'])
    };
    let words: Vec<&str> = body.split_whitespace().collect();
    let (mut order, mut chance) = (
        Vec::from_iter(0..words.len()),
        fastrand::Rng::with_seed(xxhash_rust::xxh3::xxh3_64(text.as_bytes())),
    );
    if words.len() < LEAST_WORDS_TO_SCRAMBLE {
        return None;
    }
    while order.windows(2).any(|pair| pair[0] + 1 == pair[1])
        || order.last() == Some(&(words.len() - 1))
    {
        chance.shuffle(&mut order);
    }
    Some(
        order
            .into_iter()
            .map(|at| words[at])
            .collect::<Vec<_>>()
            .join(" ")
            + &text[body.len()..],
    )
}
