//! From the analyses of a corpus to a list of suggestions.

use super::candidate::Candidate;
use super::failures::Failures;
use super::models::Models;
use super::settings::Settings;
use super::site::Site;
use super::suggestion::Suggestion;
use super::trial::CandidateTrial;
use crate::analysis::Analysis;
use crate::coverage::mine::Miner;
use crate::pipeline::Parser;
use crate::rules::RuleSet;
use crate::rules::bound::RuleId;
use linkbridge_core::error::Result;
use linkbridge_core::workers;
use rustc_hash::FxHashSet;
use std::cmp::Reverse;

/// The most forms that are looked into.
const MAX_SUSPECTS: usize = 4000;
/// A site has one, two or three words. Each of those divides this, so rescues for each word can be compared exactly.
const MULTIPLE_OF_LENGTHS: usize = 6;

/// What is known of a corpus under the present rules.
#[derive(Default)]
pub(crate) struct Survey {
    pub miner: Miner,
    failures: Failures,
    models: Models,
}

/// A site, with the ids that its candidates have in the trial's parser.
struct Rivals {
    site: Site,
    rules: Vec<RuleId>,
}

impl Survey {
    pub(crate) fn add(&mut self, analysis: &Analysis, parser: &Parser) {
        self.miner.add(analysis, parser.dictionary());
        let Some(linkage) = analysis.linkage() else {
            return;
        };
        if !analysis.is_complete() {
            self.failures.add(analysis.text(), linkage);
        } else if analysis.rules().is_empty() {
            self.models.add(linkage, parser.dictionary());
        }
    }

    /// The most useful first. Each rescues enough sentences that none before it does.
    pub(crate) fn suggestions(&self, settings: &Settings) -> Result<Vec<Suggestion>> {
        let mut proven = self.proven(settings)?;
        // A word goes before a phrase that holds it, unless the phrase rescues far more.
        proven.sort_by_key(|suggestion| {
            Reverse(MULTIPLE_OF_LENGTHS * suggestion.rescues.len() / suggestion.words)
        });
        let mut kept = without_redundant(proven, settings.least_rescues);
        make_names_distinct(&mut kept);
        Ok(kept)
    }

    /// The best candidate of each site, if it passes.
    fn proven(&self, settings: &Settings) -> Result<Vec<Suggestion>> {
        let suspects = self.miner.suspects(settings.least_rescues, MAX_SUSPECTS);
        let models = self.models.best(settings.dictionary);

        // A parser is slow to build. So all candidates are bound into one, which is asked of a few at a time.
        let mut candidates = Vec::new();
        let mut rule_file = String::new();
        let mut rivals = Vec::new();
        for site in Site::all(&suspects, &self.miner, settings.least_rescues) {
            let mut rules = Vec::new();
            for (rank, candidate) in Candidate::all(&site, &models, settings)
                .into_iter()
                .enumerate()
            {
                rules.push(RuleId::new(candidates.len()));
                rule_file += &candidate.on_trial(rank);
                candidates.push(candidate);
            }
            rivals.push(Rivals { site, rules });
        }
        let rules = RuleSet::empty().with_rules("candidates.toml", &rule_file);
        let parser = (settings.parser_with)(rules)?;
        let trial = CandidateTrial {
            parser: &parser,
            candidates: &candidates,
            least_rescues: settings.least_rescues,
        };
        self.winners(&trial, &rivals, settings)
    }

    fn winners(
        &self,
        trial: &CandidateTrial,
        rivals: &[Rivals],
        settings: &Settings,
    ) -> Result<Vec<Suggestion>> {
        let mut winners = Vec::new();
        workers::in_order(
            settings.jobs,
            rivals.iter(),
            |Rivals { site, rules }| trial.best(site, rules, &self.failures.touched_by(site)),
            |finished| {
                if let Some(winner) = finished {
                    (settings.tick)();
                    winners.extend(winner);
                }
            },
        )?;
        Ok(winners)
    }
}

/// Drops each suggestion that rescues too few sentences beyond those of the ones before it.
fn without_redundant(suggestions: Vec<Suggestion>, least_rescues: usize) -> Vec<Suggestion> {
    let mut rescued = FxHashSet::<String>::default();
    let mut kept = Vec::new();
    for suggestion in suggestions {
        let fresh = suggestion
            .rescues
            .iter()
            .filter(|rescue| !rescued.contains(&rescue.text));
        if fresh.count() < least_rescues {
            continue;
        }
        for rescue in &suggestion.rescues {
            rescued.insert(rescue.text.clone());
        }
        kept.push(suggestion);
    }
    kept
}

fn make_names_distinct(suggestions: &mut [Suggestion]) {
    let mut taken = FxHashSet::default();
    for suggestion in suggestions {
        let mut name = suggestion.candidate.name.clone();
        let mut number = 1;
        while taken.contains(&name) {
            number += 1;
            name = format!("{}-{number}", suggestion.candidate.name);
        }
        taken.insert(name.clone());
        suggestion.candidate.name = name;
    }
}
