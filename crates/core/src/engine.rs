//! A grammar together with its source of readings: what every parser in the workspace starts from.

use crate::dictionary::Dictionary;
use crate::dictionary::expression::Expressions;
use crate::dictionary::grammar::{Grammar, GrammarOptions};
use crate::error::Result;
use crate::failure::Failure;
use crate::input::Input;
use crate::linkage::Linkage;
use crate::parser::Budget;
use crate::source::ReadingSource;
use crate::tokenizer::{MAX_SENTENCE_BYTES, WordGraph};
use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

/// The core parser's units of work for one sentence, at a budget factor of 1.
pub const CORE_WORK: f64 = 3e9;

/// Turns sentences into word graphs, and hands out budgets for parsing them. Threads may share one.
pub struct Engine {
    /// What the readings mean.
    pub grammar: Grammar,
    /// Where they come from.
    pub source: Arc<dyn ReadingSource>,
    budget_factor: f64,
}

/// A sentence's best linkage, and how many it has.
pub struct Found {
    /// The best.
    pub linkage: Linkage,
    /// How many there are, the best included.
    pub count: u64,
}

impl Engine {
    /// `expressions` are the dictionary's own, perhaps edited or with more added after them.
    pub fn new(
        dictionary: &Dictionary,
        source: Arc<dyn ReadingSource>,
        expressions: Expressions,
        options: &GrammarOptions,
        budget_factor: f64,
    ) -> Result<Self> {
        let mut grammar = Grammar::new(dictionary, expressions, options)?;
        for connector in &grammar.expressions.connectors {
            // A source charges for the length of every type of link, or of none.
            let Some(cost) = source.cost_per_word_passed(connector.kind()) else {
                break;
            };
            grammar.stretch.push(cost);
        }
        Ok(Self {
            grammar,
            source,
            budget_factor,
        })
    }

    /// An allowance of `work`, scaled by the user's budget factor.
    pub fn budget(&self, work: f64) -> Budget {
        Budget::new((work * self.budget_factor) as u64)
    }

    /// The word graph of a text that is already tidy.
    pub fn word_graph(&self, text: &str) -> Result<WordGraph, Failure> {
        if text.len() > MAX_SENTENCE_BYTES {
            return Err(Failure::too_long(text.len(), MAX_SENTENCE_BYTES, "bytes"));
        }
        self.source.word_graph(text, &self.grammar)
    }

    /// Gives another parser the sentence's tidied text, its word graph and a budget.
    pub fn on_graph<T>(
        &self,
        sentence: &str,
        parse: impl FnOnce(&str, WordGraph, &mut Budget) -> Result<T, Failure>,
    ) -> Result<T, Failure> {
        let input = Input::new(sentence, &self.grammar.dictionary);
        guarded(|| {
            let graph = self.word_graph(input.text())?;
            let mut budget = self.budget(CORE_WORK);
            parse(input.text(), graph, &mut budget)
        })?
    }

    /// The same for a parser that finds a linkage, whose words then point into the sentence as it was given.
    pub fn linkage_on_graph(
        &self,
        sentence: &str,
        parse: impl FnOnce(&str, WordGraph, &mut Budget) -> Result<(Linkage, u64), Failure>,
    ) -> Result<Found, Failure> {
        let (linkage, count) = self.on_graph(sentence, parse)?;
        let input = Input::new(sentence, &self.grammar.dictionary);
        Ok(Found {
            linkage: input.restored(linkage),
            count,
        })
    }
}

/// Runs `job`, and turns a panic into a failure: a bug in one sentence must not end a run over a
/// corpus.
pub fn guarded<T>(job: impl FnOnce() -> T) -> Result<T, Failure> {
    catch_unwind(AssertUnwindSafe(job)).map_err(|payload| Failure::crash(panic_message(&*payload)))
}

/// A panic carries a `String` if its message was formatted, and a `&str` if it was a literal.
fn panic_message(payload: &(dyn Any + Send)) -> &str {
    if let Some(message) = payload.downcast_ref::<String>() {
        return message;
    }
    if let Some(message) = payload.downcast_ref::<&str>() {
        return message;
    }
    "no message"
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_a_failure_with_its_message() {
        assert_eq!(guarded(|| 7), Ok(7));

        let literal = guarded::<()>(|| panic!("a literal"));
        assert_eq!(literal, Err(Failure::crash("a literal")));

        let word = String::from("formatted");
        let formatted = guarded::<()>(|| panic!("it is {word}"));
        assert_eq!(formatted, Err(Failure::crash("it is formatted")));
    }
}
