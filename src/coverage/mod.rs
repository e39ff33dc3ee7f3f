//! The evaluator, run comparison, error mining and suggestions.

mod attachment;
pub(crate) mod examples;
pub(crate) mod html;
pub(crate) mod mine;
pub(crate) mod print;
pub(crate) mod run;
pub(crate) mod suggest;
mod tally;
pub(crate) mod usages;

use crate::analysis::Analysis;
use crate::corpus::Sentence;
use crate::pipeline::Parser;
use attachment::Attachment;
pub(crate) use linkbridge_core::text::table::percent;
use serde::Serialize;
use std::collections::BTreeMap;
use tally::Tally;

/// The greatest number of words in each band of lengths.
const BANDS: [usize; 7] = [5, 10, 15, 20, 30, 40, usize::MAX];

/// A sentence with its analyses, without rules and with them.
pub(crate) struct Outcome {
    pub sentence: Sentence,
    pub core: Analysis,
    ruled: Option<Analysis>,
}

impl Outcome {
    pub(crate) fn of(sentence: Sentence, parser: &Parser) -> Self {
        let (core, ruled) = match sentence.refusal() {
            Some(refusal) => (Analysis::failed(&sentence.text, refusal), None),
            None => parser.compare(&sentence.text),
        };
        Self {
            sentence,
            core,
            ruled,
        }
    }

    pub(crate) fn with_rules(&self) -> &Analysis {
        self.ruled.as_ref().unwrap_or(&self.core)
    }

    fn is_rescued(&self) -> bool {
        self.with_rules().is_complete() && !self.core.is_complete()
    }
}

/// How many sentences of some set parse completely.
#[derive(Clone, Default, Serialize)]
pub(crate) struct Share {
    pub name: String,
    pub sentences: usize,
    pub core: usize,
    pub rules: usize,
}

impl Share {
    fn named(name: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            ..Self::default()
        }
    }

    fn add(&mut self, outcome: &Outcome) {
        self.sentences += 1;
        self.core += usize::from(outcome.core.is_complete());
        self.rules += usize::from(outcome.with_rules().is_complete());
    }
}

#[derive(Default, Serialize)]
pub(crate) struct RuleUse {
    pub rescued: usize,
    /// The sentences to reject that it helped to accept.
    pub false_accepts: usize,
}

/// How many sentences of a corpus a parser covers, without its rules and with them.
#[derive(Serialize)]
pub(crate) struct Coverage {
    pub dictionary: String,
    pub core: Tally,
    pub rules: Tally,
    pub rescued: usize,
    /// The attachment of the rescued sentences that have gold trees: in the core's linkage, and with rules.
    #[serde(skip_serializing_if = "Attachment::is_empty")]
    pub rescued_f1_before: Attachment,
    #[serde(skip_serializing_if = "Attachment::is_empty")]
    pub rescued_f1: Attachment,
    pub by_rule: BTreeMap<String, RuleUse>,
    pub by_length: Vec<Share>,
    pub by_file: Vec<Share>,
    /// The sentences to reject, which count nowhere else.
    pub starred: Share,
}

impl Coverage {
    pub(crate) fn new(parser: &Parser) -> Self {
        let band = |(index, &most): (usize, &usize)| {
            let least = index.checked_sub(1).map_or(1, |before| BANDS[before] + 1);
            Share::named(if most == usize::MAX {
                format!("{least}+")
            } else {
                format!("{least}-{most}")
            })
        };
        Self {
            dictionary: parser.dictionary().to_string(),
            core: Tally::default(),
            rules: Tally::default(),
            rescued: 0,
            rescued_f1_before: Attachment::default(),
            rescued_f1: Attachment::default(),
            by_rule: parser
                .rules
                .rules
                .iter()
                .map(|rule| (rule.name().into(), RuleUse::default()))
                .collect(),
            by_length: BANDS.iter().enumerate().map(band).collect(),
            by_file: Vec::new(),
            starred: Share::named("starred"),
        }
    }

    pub(crate) fn add(&mut self, outcome: &Outcome) {
        let Outcome { sentence, core, .. } = outcome;
        for name in outcome
            .with_rules()
            .rules()
            .iter()
            .filter(|_| outcome.is_rescued())
        {
            let used = self.by_rule.entry(name.clone()).or_default();
            *(if sentence.starred {
                &mut used.false_accepts
            } else {
                &mut used.rescued
            }) += 1;
        }
        if sentence.starred {
            return self.starred.add(outcome);
        }
        self.core.add(core, sentence.gold());
        self.rules.add(outcome.with_rules(), sentence.gold());
        self.rescued += usize::from(outcome.is_rescued());
        if let Some(gold) = sentence.gold().filter(|_| outcome.is_rescued()) {
            self.rescued_f1_before.add(core.linkage(), gold);
            self.rescued_f1.add(outcome.with_rules().linkage(), gold);
        }
        let words = sentence.text.split_whitespace().count();
        self.by_length[BANDS.partition_point(|&most| most < words)].add(outcome);
        if self
            .by_file
            .last()
            .is_none_or(|file| *file.name != *sentence.file)
        {
            self.by_file.push(Share::named(&*sentence.file));
        }
        self.by_file
            .last_mut()
            .into_iter()
            .for_each(|file| file.add(outcome));
    }
}
