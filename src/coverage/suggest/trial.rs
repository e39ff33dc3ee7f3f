//! Tries the candidates of one site on the sentences that they can touch.

use super::candidate::Candidate;
use super::neighbours::Narrowing;
use super::rescue::Rescue;
use super::site::{Position, Site};
use super::suggestion::Suggestion;
use crate::corpus::scrambled;
use crate::pipeline::Parser;
use crate::rules::bound::RuleId;
use crate::rules::pattern::MAX_BYTES;
use linkbridge_core::linkage::Linkage;
use std::cmp::Reverse;
use std::collections::BTreeMap;

/// The sentences that are parsed with all candidates at once, to vote for those worth a full trial.
const VOTERS: usize = 24;
const FINALISTS: usize = 3;
/// The share of a candidate's parses that must be confident. The others complete a sentence to no purpose.
const LEAST_CONFIDENT_SHARE: f64 = 0.6;

/// The parser's rules are the candidates, in order.
pub(super) struct CandidateTrial<'a> {
    pub parser: &'a Parser,
    pub candidates: &'a [Candidate],
    pub least_rescues: usize,
}

/// A candidate that was tried on every sentence.
struct Finalist {
    rule: RuleId,
    rescues: Vec<Rescue>,
}

impl Finalist {
    fn merit(&self) -> f64 {
        self.rescues.iter().map(Rescue::weight).sum()
    }
}

impl CandidateTrial<'_> {
    /// The best of `rules` for the failed `sentences` that hold the site, if it is good enough.
    pub(super) fn best(
        &self,
        site: &Site,
        rules: &[RuleId],
        sentences: &[&str],
    ) -> Option<Suggestion> {
        if sentences.len() < self.least_rescues {
            return None;
        }
        let mut finalists = Vec::new();
        for rule in self.elected(rules, sentences) {
            finalists.extend(self.finalist(site, rule, sentences));
        }
        finalists.sort_by(|a, b| b.merit().total_cmp(&a.merit()));
        let winner = finalists.into_iter().next()?;
        self.guarded(site, winner)
    }

    fn candidate(&self, rule: RuleId) -> &Candidate {
        &self.candidates[rule]
    }

    fn linkage_with(&self, text: &str, rule: RuleId) -> Option<Linkage> {
        let (_, linkage) = self.parser.rescue_with(text, &[rule])?;
        Some(linkage)
    }

    /// The rules that most of an even sample of the sentences choose.
    fn elected(&self, rules: &[RuleId], sentences: &[&str]) -> Vec<RuleId> {
        let mut votes = BTreeMap::<RuleId, usize>::new();
        let stride = sentences.len().div_ceil(VOTERS);
        for text in sentences.iter().step_by(stride) {
            if let Some((rule, _)) = self.parser.rescue_with(text, rules) {
                *votes.entry(rule).or_default() += 1;
            }
        }
        let mut elected: Vec<RuleId> = votes.keys().copied().collect();
        elected.sort_by_key(|rule| Reverse(votes[rule]));
        elected.truncate(FINALISTS);
        elected
    }

    /// `None` unless the rule rescues enough sentences, and most of those parses are confident.
    fn finalist(&self, site: &Site, rule: RuleId, sentences: &[&str]) -> Option<Finalist> {
        let mut rescues = self.rescues(site, rule, sentences);
        if rescues.len() < self.rescues_needed(site, rule) {
            return None;
        }
        for rescue in &mut rescues {
            self.consult_guide(site, rule, rescue);
        }
        let parses = rescues.len();
        rescues.retain(Rescue::is_confident);
        let is_mostly_confident = rescues.len() as f64 >= LEAST_CONFIDENT_SHARE * parses as f64;
        if !is_mostly_confident || rescues.len() < self.least_rescues {
            return None;
        }
        Some(Finalist { rule, rescues })
    }

    /// The cheapest linkage of each sentence that the rule completes.
    fn rescues(&self, site: &Site, rule: RuleId, sentences: &[&str]) -> Vec<Rescue> {
        let mut rescues = Vec::new();
        for text in sentences {
            if let Some(linkage) = self.linkage_with(text, rule) {
                rescues.push(Rescue::new(text, linkage, site));
            }
        }
        rescues.retain(Rescue::is_telling);
        rescues
    }

    /// Gives a rescue the linkage that a user would get, which is the guide's choice, and its confidence.
    fn consult_guide(&self, site: &Site, rule: RuleId, rescue: &mut Rescue) {
        let Some(opinion) = self.parser.opinion(&rescue.text) else {
            return;
        };
        rescue.confidence = Some(0.0);
        let is_opener = self.candidate(rule).is_opener;
        let spans = site.spans_in(&rescue.linkage);
        let is_constituent = spans.iter().any(|span| {
            if is_opener {
                opinion.is_opener(span)
            } else {
                opinion.is_phrase(span)
            }
        });
        if !is_constituent {
            return;
        }
        let Some((linkage, confidence)) = opinion.rescue_with(rule) else {
            return;
        };
        *rescue = Rescue::new(&rescue.text, linkage, site);
        // The confidence speaks only of roles, so it would not mind a month that is read as a verb.
        let word = rescue.word.map(|word| &rescue.linkage.words[word]);
        let is_in_its_class = word.is_none_or(|word| opinion.allows_reading(word));
        rescue.confidence = Some(if is_in_its_class { confidence } else { 0.0 });
    }

    fn rescues_needed(&self, site: &Site, rule: RuleId) -> usize {
        if self.candidate(rule).is_respelling {
            self.least_rescues
        } else {
            site.least_rescues
        }
    }

    /// If scrambled copies get through, the rule is narrowed, and must still rescue enough.
    fn guarded(&self, site: &Site, winner: Finalist) -> Option<Suggestion> {
        let Finalist { rule, mut rescues } = winner;
        let rejects = self.scrambled_copies(site, &rescues);
        let mut wrongly_accepted = Vec::new();
        for copy in &rejects {
            if let Some(linkage) = self.linkage_with(copy, rule) {
                wrongly_accepted.push(linkage);
            }
        }
        let mut candidate = self.candidate(rule).clone();
        if !wrongly_accepted.is_empty() {
            let narrowing = Narrowing {
                site,
                wrongly_accepted: &wrongly_accepted,
            };
            candidate.pattern = narrowing.narrow(&candidate.pattern, &mut rescues);
        }
        if rescues.len() < self.least_rescues || candidate.pattern.len() >= MAX_BYTES {
            return None;
        }
        Some(Suggestion {
            candidate,
            words: site.words.len(),
            rescues,
            rejects,
        })
    }

    fn scrambled_copies(&self, site: &Site, rescues: &[Rescue]) -> Vec<String> {
        let moves_final_mark = site.position == Position::End;
        let mut copies = Vec::new();
        for rescue in rescues {
            // A copy that the core accepts says nothing about the rule.
            if let Some(copy) = scrambled(&rescue.text, moves_final_mark)
                && !self.parser.core_accepts(&copy)
            {
                copies.push(copy);
            }
        }
        copies
    }
}
