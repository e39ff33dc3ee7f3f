//! From the common options to a dictionary, a parser and a stream of sentences.

use super::Finish;
use super::arguments::{Reading, Setup};
use super::output::{complain, notify};
use crate::corpus::{self, ReadOptions, Sentence, Sentences};
use crate::dictionary::Dictionary;
use crate::pipeline::{Parser, ParserBuilder};
use crate::rules::RuleSet;
use linkbridge_core::dictionary::locate;
use linkbridge_core::error::{Error, Result};
use linkbridge_core::workers;
use std::path::{Path, PathBuf};

const MAX_WARNINGS: usize = 5;

impl Setup {
    pub(super) fn dictionary(&self) -> Result<Dictionary> {
        let named = self
            .dict
            .as_ref()
            .filter(|name| !name.is_empty())
            .map(Path::new);
        let language = named.map_or(Some("en"), |name| {
            name.to_str().filter(|name| locate::is_language(name))
        });
        let dictionary = match (language, named) {
            (Some("starter"), _) => Ok(Dictionary::starter()),
            (None, Some(folder)) => Dictionary::open(folder),
            (_, Some(folder)) if Dictionary::is_in(folder) => Dictionary::open(folder),
            (language, _) => {
                let language = language.unwrap_or("en");
                let found = if self.offline {
                    Dictionary::find(language)
                } else {
                    Dictionary::find_or_install(language, notify)
                };
                found.or_else(|error| {
                    if language != "en" || locate::find(language).is_some() {
                        return Err(error);
                    }
                    notify(&format!("warning: {}", error.cause()));
                    notify("warning: using the built-in starter grammar, which knows a few hundred words. For the real one, run `linkbridge dict install`, with `--from ARCHIVE` if there is no network");
                    Ok(Dictionary::starter())
                })
            }
        }?;
        dictionary
            .warnings()
            .iter()
            .take(MAX_WARNINGS)
            .for_each(|warning| notify(&format!("warning: {dictionary}: {warning}")));
        Ok(dictionary)
    }

    /// For the commands that work from a dictionary's own entries.
    pub(super) fn standard_dictionary(&self) -> Result<Dictionary> {
        let dictionary = self.dictionary()?;
        match dictionary.is_learned() {
            true => Err(Error::new(format!(
                "this command needs a Link Grammar dictionary, but {dictionary} is a learned grammar"
            ))),
            false => Ok(dictionary),
        }
    }

    pub(super) fn rule_set(&self) -> Result<RuleSet> {
        if self.no_rules {
            return Ok(RuleSet::empty());
        }
        let rules = if self.no_default_rules {
            RuleSet::empty()
        } else {
            RuleSet::bundled()
        };
        let rules = self
            .skip_tag
            .iter()
            .fold(rules, |rules, tag| rules.skipping_tag(tag));
        self.rules.iter().try_fold(rules, RuleSet::with_path)
    }

    pub(super) fn parser(&self) -> Result<Parser> {
        let rules = self.rule_set()?;
        self.parser_with(&self.dictionary()?, rules)
    }

    pub(super) fn parser_with(&self, dictionary: &Dictionary, rules: RuleSet) -> Result<Parser> {
        self.builder(dictionary, rules).build()
    }

    pub(super) fn builder(&self, dictionary: &Dictionary, rules: RuleSet) -> ParserBuilder {
        let mut builder = Parser::builder(dictionary)
            .rules(rules)
            .null_links(!self.no_nulls)
            .islands(self.islands);
        builder = builder
            .constraints(!self.no_constraints)
            .short_length(self.short_length)
            .budget(self.budget);
        builder = self
            .cost_max
            .into_iter()
            .fold(builder, |builder, cost| builder.cost_cut_off(cost));
        builder = self
            .max_rule_cost
            .into_iter()
            .fold(builder, |builder, cost| builder.max_rule_cost(cost));
        builder.dialect(self.dialect.as_deref().unwrap_or(""))
    }

    pub(super) fn jobs(&self) -> usize {
        self.jobs.map_or_else(
            || std::thread::available_parallelism().map_or(1, usize::from),
            usize::from,
        )
    }

    /// Works through a corpus. What cannot be read is reported on the way, and fails the command at the end.
    ///
    /// `work` also gets the sentence's number. `take` gets `None` whenever it has to wait.
    pub(super) fn process<R: Send>(
        &self,
        sentences: Sentences,
        work: impl Fn(Sentence, usize) -> R + Sync,
        mut take: impl FnMut(Option<R>),
    ) -> Finish {
        let attempt = |(sentence, number): (Result<Sentence>, usize)| match sentence {
            Ok(sentence) => {
                let fault = sentence.malformation();
                (Some(work(sentence, number)), fault)
            }
            Err(error) => (None, Some(error)),
        };
        let mut faults = 0;
        workers::in_order(self.jobs(), sentences.zip(1..), attempt, |outcome| {
            let (result, fault) = outcome.unwrap_or((None, None));
            take(result);
            if let Some(fault) = fault {
                faults += 1;
                (faults <= 20).then(|| complain(&fault));
            }
        })?;
        match faults {
            0 => Ok(()),
            _ => Err(Error::new(format!(
                "the input could not be read in {faults} place{}",
                if faults == 1 { "" } else { "s" }
            ))
            .into()),
        }
    }
}

impl Reading {
    pub(super) fn sentences(&self, paths: &[PathBuf]) -> Result<Sentences> {
        let encoding = self
            .encoding
            .as_deref()
            .map(linkbridge_core::files::encoding_named)
            .transpose()?;
        corpus::read(
            paths,
            &ReadOptions {
                format: self.input_format,
                encoding,
                column: self.column.clone(),
            },
            notify,
        )
    }
}
