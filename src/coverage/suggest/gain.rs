//! What new rules add to the sentences that are right, by a corpus's gold trees.

use super::settings::Settings;
use crate::corpus::Sentence;
use crate::coverage::correctness::is_right;
use crate::pipeline::Parser;
use crate::rules::RuleSet;
use linkbridge_core::error::Result;
use linkbridge_core::text::table::percent;
use linkbridge_core::workers;
use std::collections::BTreeMap;
use std::fmt;

/// The sentences of a corpus that have trees. They only measure the rules: none is chosen by them.
#[derive(Default)]
pub(crate) struct GoldTrees {
    sentences: Vec<Sentence>,
}

pub(crate) struct Gain {
    sentences: usize,
    overall: Effect,
    by_rule: BTreeMap<String, Effect>,
}

/// What became of the sentences that a new rule took.
#[derive(Clone, Copy, Default)]
struct Effect {
    parses: usize,
    right_before: usize,
    right_now: usize,
}

/// One such sentence.
struct Change {
    rules: Vec<String>,
    was_right: bool,
    is_right: bool,
}

impl GoldTrees {
    pub(crate) fn add(&mut self, sentence: Sentence) {
        if sentence.gold().is_some() {
            self.sentences.push(sentence);
        }
    }

    /// `new_rules` hold the old ones too. `None` if there is no tree.
    pub(crate) fn gain(
        &self,
        old_rules: RuleSet,
        new_rules: RuleSet,
        settings: &Settings,
    ) -> Result<Option<Gain>> {
        if self.sentences.is_empty() {
            return Ok(None);
        }
        let before = (settings.parser_with)(old_rules)?;
        let now = (settings.parser_with)(new_rules)?;
        let mut gain = Gain {
            sentences: self.sentences.len(),
            overall: Effect::default(),
            by_rule: BTreeMap::new(),
        };
        workers::in_order(
            settings.jobs,
            self.sentences.iter(),
            |sentence| Change::of(sentence, &before, &now),
            |finished| {
                if let Some(change) = finished.flatten() {
                    gain.add(&change);
                }
            },
        )?;
        Ok(Some(gain))
    }
}

impl Change {
    /// `None` if the new rules leave the sentence as it was.
    fn of(sentence: &Sentence, before: &Parser, now: &Parser) -> Option<Self> {
        let gold = sentence.gold()?;
        let new = now.parse(sentence.text());
        // Most sentences use no rule of a user's, and are spared the second parse.
        let mut users_rules = now.rules.rules.iter().filter(|rule| !rule.is_bundled());
        if !users_rules.any(|rule| new.rules().iter().any(|name| name == rule.name())) {
            return None;
        }
        let old = before.parse(sentence.text());
        if !new.is_complete() || old.linkage() == new.linkage() {
            return None;
        }
        Some(Self {
            rules: new.rules().to_vec(),
            was_right: is_right(&old, gold),
            is_right: is_right(&new, gold),
        })
    }
}

impl Effect {
    fn add(&mut self, change: &Change) {
        self.parses += 1;
        self.right_before += usize::from(change.was_right);
        self.right_now += usize::from(change.is_right);
    }
}

impl Gain {
    fn add(&mut self, change: &Change) {
        self.overall.add(change);
        for rule in &change.rules {
            self.by_rule.entry(rule.clone()).or_default().add(change);
        }
    }

    /// One rule's part, as a sentence.
    pub(crate) fn of_rule(&self, name: &str) -> String {
        let effect = self.by_rule.get(name).copied().unwrap_or_default();
        format!("By the gold trees, {effect}.")
    }
}

impl fmt::Display for Effect {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            out,
            "{} of the {} new parses are right, where {} were",
            self.right_now, self.parses, self.right_before
        )
    }
}

impl fmt::Display for Gain {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let now = percent(self.overall.right_now, self.sentences);
        let before = percent(self.overall.right_before, self.sentences);
        write!(
            out,
            "Gain in `right`, on these {} gold trees: {:+.2} points. {}.",
            self.sentences,
            now - before,
            self.overall
        )
    }
}
