//! The corpus under the saved rules, and what a draft would change in it.

use super::bench::{Bench, Refusal, Request, locked};
use crate::analysis::Status;
use crate::coverage::suggest::{Settings, Survey};
use crate::coverage::{Comparison, Record};
use crate::pipeline::Parser;
use linkbridge_core::error::Result;
use serde_json::{Value, json};
use std::sync::Arc;

const SUSPECTS: usize = 60;
/// A corpus that is browsed by hand is small.
const LEAST_RESCUES: usize = 2;

pub(super) struct Baseline {
    rules: String,
    parser: Arc<Parser>,
    records: Vec<Record>,
    survey: Survey,
}

impl Bench {
    /// Parses the corpus, unless that was done since the file last changed.
    pub(super) fn baseline(&self) -> Result<Arc<Baseline>> {
        let (mut held, rules) = (locked(&self.baseline), self.saved_text()?);
        if let Some(baseline) = held.as_ref().filter(|baseline| baseline.rules == rules) {
            return Ok(baseline.clone());
        }
        let parser = self
            .parser(&rules)
            .unwrap_or_else(|_| self.without_draft.clone());
        let (mut records, mut survey) = (Vec::new(), Survey::default());
        linkbridge_core::workers::in_order(
            self.jobs,
            self.corpus.iter(),
            |text| parser.parse(text),
            |analysis| {
                analysis
                    .iter()
                    .for_each(|analysis| survey.add(analysis, &parser));
                records.extend(analysis.as_ref().map(Record::from));
            },
        )?;
        Ok(held
            .insert(Arc::new(Baseline {
                rules,
                parser,
                records,
                survey,
            }))
            .clone())
    }

    pub(super) fn failures(&self) -> Result<Value, Refusal> {
        let Baseline {
            records, survey, ..
        } = &*self.baseline()?;
        let failed = records
            .iter()
            .filter(|record| record.status != Status::Complete);
        let failures: Vec<&String> = failed.map(|record| &record.text).collect();
        Ok(
            json!({ "sentences": records.len(), "failures": failures, "suspects": survey.miner.suspects(2, SUSPECTS) }),
        )
    }

    /// Only the sentences that a user's rule can touch are parsed again, unless the bundled rules differ too.
    pub(super) fn compare(&self, request: Request) -> Result<Value, Refusal> {
        let (draft, baseline) = (
            self.parser(&request.rules.unwrap_or_default())?,
            self.baseline()?,
        );
        let bundled = |parser: &Parser| {
            let own = parser
                .rules
                .rules
                .iter()
                .filter(|rule| rule.written.name.file.bundled);
            own.map(|rule| rule.name().to_owned()).collect::<Vec<_>>()
        };
        let same_bundle = bundled(&draft) == bundled(&baseline.parser);
        let touches = |parser: &Parser, text: &str| {
            parser
                .rules
                .candidates(text)
                .iter()
                .any(|&rule| !parser.rules.rules[rule].written.name.file.bundled)
        };
        let again = |old: &Record| match !same_bundle
            || touches(&draft, &old.text)
            || touches(&baseline.parser, &old.text)
        {
            true => Record::from(&draft.parse(&old.text)),
            false => old.clone(),
        };
        let mut records = Vec::new();
        linkbridge_core::workers::in_order(self.jobs, baseline.records.iter(), again, |record| {
            records.extend(record)
        })?;
        Ok(json!(Comparison::new(&baseline.records, &records)))
    }

    pub(super) fn suggest(&self) -> Result<Value, Refusal> {
        let settings = Settings {
            only_readings: false,
            dictionary: self.without_draft.dictionary(),
            least_rescues: LEAST_RESCUES,
            jobs: self.jobs,
            parser_with: &self.parser_with,
            tick: &|| (),
        };
        let suggestions = self.baseline()?.survey.suggestions(&settings)?;
        let shown = suggestions.iter().map(|suggestion| {
            let (about, examples) = (suggestion.about(), suggestion.examples().collect::<Vec<_>>());
            json!({ "about": about, "rescues": suggestion.rescues.len(), "examples": examples, "toml": suggestion.toml() })
        });
        Ok(shown.collect())
    }
}
