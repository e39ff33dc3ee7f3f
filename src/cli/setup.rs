//! From the common options to a dictionary, a parser and threads.

use super::arguments::{Rank, Setup};
use super::finish::Finish;
use super::output::{complain, notify};
use crate::corpus::{Sentence, all_cores};
use crate::dictionary::Dictionary;
use crate::guide::{Guide, Ranking};
use crate::pipeline::{Parser, ParserBuilder};
use crate::rules::RuleSet;
use linkbridge_core::dictionary::locate;
use linkbridge_core::error::{Error, Result};
use linkbridge_core::workers;
use std::path::Path;
use std::sync::Once;

const ENGLISH: &str = "en";
const MAX_WARNINGS: usize = 5;
const MAX_RULES_NAMED: usize = 12;
/// Errors in the input beyond these are only counted.
const MAX_INPUT_ERRORS: usize = 20;

impl Setup {
    pub(super) fn dictionary(&self) -> Result<Dictionary> {
        let dictionary = match self.chosen_dictionary() {
            Ok(dictionary) => dictionary,
            Err(error) if self.wants_missing_english() => {
                notify(&format!("warning: {}", error.cause()));
                notify(
                    "warning: using the built-in starter grammar, which knows a few hundred words. For the real one, run `linkbridge dict install`, with `--from ARCHIVE` if there is no network",
                );
                Dictionary::starter()
            }
            Err(error) => return Err(error),
        };
        for warning in dictionary.warnings().iter().take(MAX_WARNINGS) {
            notify(&format!("warning: {dictionary}: {warning}"));
        }
        Ok(dictionary)
    }

    /// An empty name, as from `LINKBRIDGE_DICT=`, is none.
    fn dictionary_name(&self) -> Option<&Path> {
        let name = self.dict.as_ref()?;
        if name.is_empty() {
            return None;
        }
        Some(Path::new(name))
    }

    fn chosen_dictionary(&self) -> Result<Dictionary> {
        if let Some(name) = self.dictionary_name() {
            return if self.offline {
                Dictionary::named(name)
            } else {
                Dictionary::named_or_install(name, notify)
            };
        }
        // The default is the language, even where a folder has its name.
        if self.offline {
            Dictionary::find(ENGLISH)
        } else {
            Dictionary::find_or_install(ENGLISH, notify)
        }
    }

    /// Only then may the starter grammar stand in. A dictionary that is there but broken is an error.
    fn wants_missing_english(&self) -> bool {
        let wants_english = match self.dictionary_name() {
            Some(name) => name.as_os_str() == ENGLISH && !Dictionary::is_in(name),
            None => true,
        };
        wants_english && locate::find(ENGLISH).is_none()
    }

    /// For the commands that work from a dictionary's own entries.
    pub(super) fn standard_dictionary(&self) -> Result<Dictionary> {
        let dictionary = self.dictionary()?;
        if dictionary.is_learned() {
            return Err(Error::setting(format!(
                "this command needs a Link Grammar dictionary, but {dictionary} is a learned grammar"
            )));
        }
        Ok(dictionary)
    }

    pub(super) fn rule_set(&self) -> Result<RuleSet> {
        if self.no_rules {
            return Ok(RuleSet::empty());
        }
        let mut rules = if self.no_default_rules {
            RuleSet::empty()
        } else {
            RuleSet::bundled()
        };
        for tag in &self.skip_tag {
            rules = rules.skipping_tag(tag);
        }
        for path in &self.rules {
            rules = rules.with_path(path)?;
        }
        Ok(rules)
    }

    pub(super) fn parser(&self) -> Result<Parser> {
        // A missing rule file is reported before a dictionary is downloaded.
        let rules = self.rule_set()?;
        self.guided_parser_with(&self.dictionary()?, rules)
    }

    /// Unlike `parser_with`, this ranks in the same way whether or not there are rules.
    pub(super) fn guided_parser_with(
        &self,
        dictionary: &Dictionary,
        rules: RuleSet,
    ) -> Result<Parser> {
        let builder = self.builder(dictionary, rules)?.guided_without_rules();
        builder.build().inspect(mention_unsupported_rules)
    }

    pub(super) fn parser_with(&self, dictionary: &Dictionary, rules: RuleSet) -> Result<Parser> {
        let builder = self.builder(dictionary, rules)?;
        builder.build().inspect(mention_unsupported_rules)
    }

    pub(super) fn builder(&self, dictionary: &Dictionary, rules: RuleSet) -> Result<ParserBuilder> {
        let mut builder = Parser::builder(dictionary)
            .rules(rules)
            .pruning(!self.no_pruning)
            .null_links(!self.no_nulls)
            .islands(self.islands)
            .constraints(!self.no_constraints)
            .short_length(self.short_length)
            .budget(self.budget);
        if let Some(cost) = self.cost_max {
            builder = builder.cost_cut_off(cost);
        }
        if let Some(cost) = self.max_rule_cost {
            builder = builder.max_rule_cost(cost);
        }
        if let Some(dialect) = &self.dialect {
            builder = builder.dialect(dialect);
        }
        if let Some(path) = &self.model {
            builder = builder.guide(Guide::open(path)?);
        }
        match self.rank {
            Some(Rank::Guide) => builder = builder.ranking(Ranking::Guide),
            Some(Rank::Cost) => builder = builder.ranking(Ranking::Cost),
            None if self.no_rules => builder = builder.ranking(Ranking::Cost),
            None => {}
        }
        if let Some(least) = self.min_confidence {
            builder = builder.min_confidence(least);
        }
        Ok(builder.strict(self.strict))
    }

    pub(super) fn jobs(&self) -> usize {
        match self.jobs {
            Some(jobs) => jobs.into(),
            None => all_cores(),
        }
    }

    /// Works through a corpus. What cannot be read is reported on the way, and fails the command at the end.
    ///
    /// `task` also gets the sentence's number. `take` gets `None` whenever it has to wait.
    pub(super) fn process<R: Send>(
        &self,
        sentences: impl Iterator<Item = Result<Sentence>> + Send,
        task: impl Fn(Sentence, usize) -> R + Sync,
        mut take: impl FnMut(Option<R>),
    ) -> Finish {
        let mut errors = 0;
        workers::in_order(
            self.jobs(),
            sentences.zip(1..),
            |(sentence, number)| Processed::new(sentence, |sentence| task(sentence, number)),
            |processed| {
                let Some(Processed { result, error }) = processed else {
                    take(None);
                    return;
                };
                take(result);
                if let Some(error) = error {
                    errors += 1;
                    if errors <= MAX_INPUT_ERRORS {
                        complain(&error);
                    }
                }
            },
        )?;
        if errors == 0 {
            return Ok(());
        }
        let places = if errors == 1 { "place" } else { "places" };
        Err(Error::input(format!("the input could not be read in {errors} {places}")).into())
    }
}

/// Says it once, though a command may build several parsers.
fn mention_unsupported_rules(parser: &Parser) {
    static NOTICE: Once = Once::new();
    let names = &parser.rules.unsupported;
    // The starter grammar is known to be a toy.
    if names.is_empty() || parser.dictionary().folder().is_none() {
        return;
    }
    NOTICE.call_once(|| {
        let mut listed = names[..names.len().min(MAX_RULES_NAMED)].join(", ");
        if names.len() > MAX_RULES_NAMED {
            listed += &format!(" and {} more", names.len() - MAX_RULES_NAMED);
        }
        notify(&format!(
            "note: skipping the bundled rules that need words or macros that {} lacks: {listed}",
            parser.dictionary()
        ));
    });
}

/// What one item of a corpus came to. A malformed record has both a result and an error.
struct Processed<R> {
    result: Option<R>,
    error: Option<Error>,
}

impl<R> Processed<R> {
    fn new(sentence: Result<Sentence>, task: impl FnOnce(Sentence) -> R) -> Self {
        match sentence {
            Ok(sentence) => Self {
                error: sentence.malformation(),
                result: Some(task(sentence)),
            },
            Err(error) => Self {
                error: Some(error),
                result: None,
            },
        }
    }
}
