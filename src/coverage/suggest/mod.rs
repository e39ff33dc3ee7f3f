//! Proposes rules for what the miner blames, and keeps those that the corpus bears out.

mod candidate;
mod models;
mod site;
mod trial;

pub(crate) use candidate::{Suggestion, quoted};

use super::mine::Miner;
use crate::analysis::Analysis;
use crate::pipeline::Parser;
use crate::rules::RuleSet;
use crate::rules::bound::RuleId;
use candidate::Candidate;
use linkbridge_core::error::Result;
use models::Models;
use rustc_hash::FxHashSet;
use site::{Failures, Site};
use trial::Trial;

/// The most forms that are looked into.
const MAX_SUSPECTS: usize = 4000;

/// What is known of a corpus under the present rules.
#[derive(Default)]
pub(crate) struct Survey {
    pub miner: Miner,
    failures: Failures,
    models: Models,
}

pub(crate) struct Settings<'a> {
    pub dictionary: &'a crate::Dictionary,
    pub least_rescues: usize,
    /// Whether to leave out the candidates that split.
    pub only_readings: bool,
    pub jobs: usize,
    /// Makes a parser, with the user's dictionary and options, for some rules.
    pub parser_with: &'a (dyn Fn(RuleSet) -> Result<Parser> + Sync),
    /// Is told when one more form has been looked into.
    pub tick: &'a dyn Fn(),
}

impl Survey {
    pub(crate) fn add(&mut self, analysis: &Analysis, parser: &Parser) {
        self.miner.add(analysis, parser.dictionary());
        match analysis.linkage() {
            Some(linkage) if !analysis.is_complete() => self.failures.add(analysis.text(), linkage),
            Some(linkage) if analysis.rules().is_empty() => {
                self.models.add(linkage, parser.dictionary())
            }
            _ => {}
        }
    }

    /// The most useful first. Each rescues enough sentences that none before it does.
    pub(crate) fn suggestions(&self, settings: &Settings) -> Result<Vec<Suggestion>> {
        let mut proven = self.proven(settings)?;
        // A word goes before a phrase that holds it, unless the phrase rescues far more.
        proven.sort_by_key(|suggestion| {
            std::cmp::Reverse(6 * suggestion.rescues.len() / suggestion.words)
        });
        let (mut rescued, mut names) = (FxHashSet::default(), FxHashSet::default());
        proven.retain_mut(|suggestion| {
            let fresh = suggestion
                .rescues
                .iter()
                .filter(|rescue| !rescued.contains(&rescue.text))
                .count();
            if fresh >= settings.least_rescues {
                rescued.extend(suggestion.rescues.iter().map(|rescue| rescue.text.clone()));
                let numbered = (2..).map(|number| format!("{}-{number}", suggestion.name));
                let mut choices = [suggestion.name.clone()].into_iter().chain(numbered);
                suggestion.name = choices
                    .find(|name| names.insert(name.clone()))
                    .unwrap_or_default();
            }
            fresh >= settings.least_rescues
        });
        Ok(proven)
    }

    /// The best candidate of each site, if it passes. All are bound into one parser, which is asked of a few at a time.
    fn proven(&self, settings: &Settings) -> Result<Vec<Suggestion>> {
        let suspects = self.miner.suspects(settings.least_rescues, MAX_SUSPECTS);
        let sites = Site::all(&suspects, &self.miner, settings.least_rescues);
        let (models, mut toml, mut ranges, mut candidates) = (
            self.models.best(settings.dictionary),
            String::new(),
            Vec::new(),
            Vec::new(),
        );
        for site in &sites {
            let start = candidates.len();
            candidates.extend(Candidate::all(site, &models, settings));
            toml.extend(
                candidates[start..]
                    .iter()
                    .enumerate()
                    .map(|(rank, candidate)| candidate.on_trial(rank)),
            );
            ranges.push(start..candidates.len());
        }
        let parser = (settings.parser_with)(RuleSet::empty().with_rules("candidates.toml", &toml))?;
        let trial = Trial {
            parser: &parser,
            candidates: &candidates,
            least_rescues: settings.least_rescues,
        };
        let mut proven = Vec::new();
        linkbridge_core::workers::in_order(
            settings.jobs,
            sites.iter().zip(ranges),
            |(site, rules)| {
                trial.best(
                    site,
                    rules.map(RuleId::new).collect(),
                    &self.failures.touched_by(site),
                )
            },
            |outcome| proven.extend(outcome.inspect(|_| (settings.tick)()).flatten()),
        )?;
        Ok(proven)
    }
}
