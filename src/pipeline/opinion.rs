//! What the guide thinks of a sentence, for the tools that mine a corpus.

use super::parser::Parser;
use crate::rules::bound::RuleId;
use linkbridge_core::engine::guarded;
use linkbridge_core::input::Input;
use linkbridge_core::linkage::{Linkage, Word};
use linkbridge_core::text::{ByteSpan, CharSpan, OffsetMap};
use linkbridge_guide::{Dispute, Prediction};
use std::ops::Range;
use std::sync::Arc;

/// Spans and linkages count the characters of the sentence as it was given.
pub(crate) struct Opinion<'p> {
    parser: &'p Parser,
    input: Input,
    /// On the sentence as it was given.
    prediction: Arc<Prediction<'p>>,
}

impl Parser {
    /// `None` without a guide, or if the guide cannot read the sentence.
    pub(crate) fn opinion(&self, sentence: &str) -> Option<Opinion<'_>> {
        Some(Opinion {
            parser: self,
            input: self.input(sentence),
            prediction: guarded(|| self.job(sentence).prediction).ok()??,
        })
    }
}

impl Opinion<'_> {
    /// Whether the words could stand as one word of the guide's tree.
    pub(crate) fn is_phrase(&self, span: &Range<usize>) -> bool {
        self.prediction.is_phrase(self.bytes_of(span))
    }

    /// Whether the words could be set aside, and leave the main clause of the guide's tree whole.
    pub(crate) fn is_opener(&self, span: &Range<usize>) -> bool {
        self.prediction.is_opener(self.bytes_of(span))
    }

    /// Whether the guide's tags for the word leave any chance to the entry that it has.
    pub(crate) fn allows_reading(&self, word: &Word) -> bool {
        let prediction = &self.prediction;
        let site = prediction.site(self.bytes_of(&(word.start..word.end)));
        site.is_none_or(|site| prediction.may_be_read_as(site, &word.entry))
    }

    /// The links that the guide expects, and a complete linkage lacks.
    pub(crate) fn disputes(&self, linkage: &Linkage) -> Vec<Dispute> {
        self.prediction.disputes(linkage)
    }

    /// The guide's choice among the complete linkages that a rule gives, with its confidence.
    pub(crate) fn rescue_with(&self, rule: RuleId) -> Option<(Linkage, f64)> {
        let text = self.input.text();
        let found = guarded(|| {
            let mut job = self.parser.job(text);
            job.only = Some(&[]);
            let mut context = job.context().ok()?;
            let solution = context.attain(context.fewest_edits(vec![rule]))?.solution;
            (!solution.rules.is_empty()).then(|| solution.into_linkage(text))
        });
        let linkage = self.input.restored(found.ok()??);
        let confidence = self.prediction.confidence(&linkage, true);
        Some((linkage, confidence.into()))
    }

    fn bytes_of(&self, span: &Range<usize>) -> ByteSpan {
        OffsetMap::new(self.input.given()).bytes(CharSpan::new(span.start, span.end))
    }
}

#[cfg(test)]
mod tests {
    use crate::{Dictionary, Parser, Ranking};

    #[test]
    fn only_constituents_are_phrases_and_only_adjuncts_are_openers() {
        let builder = Parser::builder(&Dictionary::starter());
        let parser = builder.ranking(Ranking::Guide).build().unwrap();
        let sentence = "In the morning the old man walked to the river.";
        let opinion = parser.opinion(sentence).unwrap();
        for (words, is_phrase, is_opener) in [
            ("In the morning", true, true),
            ("In the", false, false),
            ("the old man", true, false),
            ("old man", true, false),
            ("morning the", false, false),
            ("walked to", false, false),
            ("In the morning the old man", false, false),
        ] {
            let start = sentence.find(words).unwrap();
            let span = start..start + words.len();
            assert_eq!(opinion.is_phrase(&span), is_phrase, "{words}");
            assert_eq!(opinion.is_opener(&span), is_opener, "{words}");
        }
    }
}
