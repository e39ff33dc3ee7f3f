//! One sentence, parsed without rules and with them.

use crate::analysis::Analysis;
use crate::corpus::{InOrder, Pool, Sentence};
use crate::pipeline::Parser;
use linkbridge_core::error::Result;

/// A sentence with its analyses, without rules and with them.
#[derive(Clone, Debug)]
pub struct Outcome {
    sentence: Sentence,
    core: Analysis,
    /// Absent if it is the same.
    ruled: Option<Analysis>,
}

/// The [`Outcome`] of each sentence, found on the pool's threads. An error comes out in its sentence's place.
pub fn outcomes<S>(pool: &Pool, sentences: S) -> InOrder<Outcome>
where
    S: IntoIterator<Item = Result<Sentence>>,
    S::IntoIter: Send + 'static,
{
    pool.map(sentences.into_iter(), |parser, sentence, _number| {
        Outcome::new(parser, sentence)
    })
}

impl Outcome {
    /// Parses one sentence on this thread. A malformed one fails in both ways.
    pub fn new(parser: &Parser, sentence: Sentence) -> Self {
        let (core, ruled) = match sentence.refusal() {
            Some(refusal) => (Analysis::failed(sentence.text(), refusal), None),
            None if parser.has_guide() => (
                parser.parse_by_core(sentence.text()),
                Some(parser.parse(sentence.text())),
            ),
            None => parser.compare(sentence.text()),
        };
        Self {
            sentence,
            core,
            ruled,
        }
    }

    /// The sentence, with what its file says of it.
    pub fn sentence(&self) -> &Sentence {
        &self.sentence
    }

    /// What the core parser makes of it alone, with no guide.
    pub fn core(&self) -> &Analysis {
        &self.core
    }

    /// What the parser makes of it with its rules.
    pub fn with_rules(&self) -> &Analysis {
        self.ruled.as_ref().unwrap_or(&self.core)
    }

    /// Whether it is complete only with rules.
    pub fn is_rescued(&self) -> bool {
        self.with_rules().is_complete() && !self.core.is_complete()
    }
}
