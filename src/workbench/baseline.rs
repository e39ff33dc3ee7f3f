//! The corpus under the saved rules, and what a draft would change in it.

use crate::coverage::suggest::Survey;
use crate::coverage::{Comparison, Record};
use crate::pipeline::Parser;
use crate::rules::bound::Rule;
use linkbridge_core::error::Result;
use linkbridge_core::workers;
use std::sync::Arc;

pub(super) struct Baseline {
    /// The rule file as it was when the corpus was parsed.
    pub(super) saved_text: String,
    pub(super) parser: Arc<Parser>,
    pub(super) records: Vec<Record>,
    /// For each record.
    pub(super) standings: Vec<Standing>,
    pub(super) survey: Survey,
}

pub(super) struct Standing {
    pub(super) confidence: Option<f64>,
    /// Whether it is complete only with rules.
    pub(super) is_rescued: bool,
}

impl Baseline {
    pub(super) fn new(
        saved_text: String,
        parser: Arc<Parser>,
        corpus: &[String],
        jobs: usize,
    ) -> Result<Self> {
        let mut records = Vec::new();
        let mut standings = Vec::new();
        let mut survey = Survey::default();
        workers::in_order(
            jobs,
            corpus.iter(),
            |text| {
                let analysis = parser.parse(text);
                let used_rules = analysis.is_complete() && !analysis.rules().is_empty();
                let standing = Standing {
                    confidence: analysis.confidence(),
                    is_rescued: used_rules && !parser.core_accepts(text),
                };
                (analysis, standing)
            },
            |finished| {
                if let Some((analysis, standing)) = finished {
                    standings.push(standing);
                    survey.add(&analysis, &parser);
                    records.push(Record::from(&analysis));
                }
            },
        )?;
        Ok(Self {
            saved_text,
            parser,
            records,
            standings,
            survey,
        })
    }

    /// Only the sentences that a user's rule can touch are parsed again, unless the bundled rules differ too.
    pub(super) fn compare(&self, draft: &Parser, jobs: usize) -> Result<Comparison> {
        let bundles_differ = bundled_rules(draft) != bundled_rules(&self.parser);
        let mut records = Vec::new();
        workers::in_order(
            jobs,
            self.records.iter(),
            |old| {
                let text = &old.text;
                if bundles_differ
                    || users_rule_may_match(draft, text)
                    || users_rule_may_match(&self.parser, text)
                {
                    Record::from(&draft.parse(text))
                } else {
                    old.clone()
                }
            },
            |finished| records.extend(finished),
        )?;
        Ok(Comparison::new(&self.records, &records))
    }
}

fn is_bundled(rule: &Rule) -> bool {
    rule.written.name.file.bundled
}

/// Their names. A user's file may replace a bundled rule, or turn it off.
fn bundled_rules(parser: &Parser) -> Vec<&str> {
    let bundled = parser.rules.rules.iter().filter(|rule| is_bundled(rule));
    bundled.map(Rule::name).collect()
}

fn users_rule_may_match(parser: &Parser, text: &str) -> bool {
    let rules = &parser.rules;
    rules
        .candidates(text)
        .iter()
        .any(|&id| !is_bundled(&rules.rules[id]))
}
