//! From a sentence to its diagnosis.

use super::clashes;
use super::diagnosis::Diagnosis;
use super::passage::Passage;
use super::request::{Mended, Request};
use crate::analysis::Analysis;
use crate::guide::Ranking;
use crate::pipeline::{Parser, ParserBuilder};
use crate::rules::RuleSet;
use linkbridge_core::error::Result;
use linkbridge_core::failure::FailureKind;

/// In a sentence of more tokens, the search would take long, and seldom finds anything.
const LONGEST_SENTENCE: usize = 100;
/// Of words that look shuffled, a repair must be this sure. Otherwise it would only let in word salad.
const LEAST_CONFIDENCE_IN_SALAD: f64 = 0.5;

/// A link that a complete parse lacks is mentioned if the guide gives it this chance.
const LEAST_CHANCE_OF_DOUBT: f32 = 0.8;

/// Diagnoses sentences for one choice of dictionary, rules and options. Threads may share one.
#[derive(Debug)]
pub struct Investigator {
    pub(super) builder: ParserBuilder,
    pub(super) parser: Parser,
    /// For a parser with no guide: one with the language's bundled guide, which then only proposes repairs.
    scout: Option<(ParserBuilder, Parser)>,
}

impl Investigator {
    /// Fails as [`ParserBuilder::build`] does.
    pub fn new(builder: ParserBuilder) -> Result<Self> {
        // A repair is a rule, and a parser that has a rule is guided unless it was told otherwise.
        let builder = builder
            .amending_rules(RuleSet::with_vocabulary)
            .guided_without_rules();
        let parser = builder.clone().build()?;
        let mut scout = None;
        if !parser.has_guide() {
            let guided = builder.clone().ranking(Ranking::Guide);
            scout = guided.clone().build().ok().map(|parser| (guided, parser));
        }
        Ok(Self {
            builder,
            parser,
            scout,
        })
    }

    /// The parser whose analyses it diagnoses.
    pub fn parser(&self) -> &Parser {
        &self.parser
    }

    /// Why the sentence is not complete, and what would make it so.
    pub fn diagnose(&self, sentence: &str) -> Result<Diagnosis> {
        self.diagnose_wanting(sentence, &[])
    }

    /// The same for a parse that must also have these links, such as `stir object oil`. Fails if one is malformed,
    /// or names a word that the sentence lacks.
    pub fn diagnose_wanting(&self, sentence: &str, links: &[&str]) -> Result<Diagnosis> {
        let analysis = self.parser.parse(sentence);
        let passage = self.passage(&analysis);
        let mut diagnosis = Diagnosis {
            text: sentence.into(),
            status: analysis.status(),
            blamed: Vec::new(),
            clashes: Vec::new(),
            repairs: Vec::new(),
            notes: Vec::new(),
        };
        let is_refused = matches!(
            analysis.failure_kind(),
            Some(FailureKind::Refused | FailureKind::Crash)
        );
        if let Some(reason) = analysis
            .reason()
            .filter(|_| analysis.failure_kind() != Some(FailureKind::NoLinkage))
        {
            diagnosis.notes.push(format!("The parser says: {reason}."));
        }
        if is_refused {
            return Ok(diagnosis);
        }
        let request = self.request(&passage, &analysis);
        let mended = if passage.tokens.len() > LONGEST_SENTENCE
            && !(analysis.is_complete() && links.is_empty())
        {
            diagnosis.notes.push(format!(
                "No repair is sought for a sentence of over {LONGEST_SENTENCE} tokens."
            ));
            Vec::new()
        } else if links.is_empty() {
            self.mend(&request, &mut diagnosis)?
        } else {
            request.grant(links, &mut diagnosis.notes)?
        };

        if let Some(best) = mended.first() {
            diagnosis.blamed = passage.blamed(&best.blamed);
        } else if diagnosis.blamed.is_empty() {
            diagnosis.blamed = passage.blamed(&request.unlinked);
        }
        diagnosis.repairs = mended.into_iter().map(|mended| mended.repair).collect();
        Ok(diagnosis)
    }

    pub(super) fn passage(&self, analysis: &Analysis) -> Passage<'_> {
        match &self.scout {
            Some((_, scout)) => Passage::new(
                &self.parser,
                analysis.text(),
                scout.parse(analysis.text()).tree(),
            ),
            None => Passage::new(&self.parser, analysis.text(), analysis.tree()),
        }
    }

    pub(super) fn request<'a>(
        &'a self,
        passage: &'a Passage<'a>,
        analysis: &'a Analysis,
    ) -> Request<'a> {
        Request::new(&self.builder, self.guided_builder(), passage, analysis)
    }

    fn guided_builder(&self) -> &ParserBuilder {
        self.scout
            .as_ref()
            .map_or(&self.builder, |(builder, _)| builder)
    }

    fn mend(&self, request: &Request, diagnosis: &mut Diagnosis) -> Result<Vec<Mended>> {
        let Request {
            passage, analysis, ..
        } = request;
        let mut tolerance = None;
        if let Some(finding) = clashes::find(passage, analysis) {
            diagnosis.clashes.push(finding.clash);
            diagnosis.blamed = passage.blamed(&finding.proposal.blamed);
            tolerance = Some(finding.proposal);
        }
        if analysis.is_complete() {
            diagnosis.notes.extend(self.remarks_on_complete(analysis));
            return Ok(Vec::new());
        }

        let mut mended = request.complete(tolerance)?;
        if self.parser.is_word_salad(analysis.text()) && diagnosis.clashes.is_empty() {
            mended.retain(|mended| mended.repair.confidence >= Some(LEAST_CONFIDENCE_IN_SALAD));
            if mended.is_empty() {
                diagnosis.notes.push(
                    "The words look shuffled, and a rule for them would let in word salad.".into(),
                );
                return Ok(mended);
            }
        }
        if mended.is_empty() {
            diagnosis
                .notes
                .push("No small repair was found. Try the sentence's parts one at a time.".into());
        }
        Ok(mended)
    }

    fn remarks_on_complete(&self, analysis: &Analysis) -> Vec<String> {
        let mut remarks = Vec::new();
        if !analysis.rules().is_empty() {
            remarks.push(format!(
                "It parses through {}.",
                analysis.rules().join(", ")
            ));
        }
        if let Some(confidence) = analysis.confidence() {
            remarks.push(format!("The confidence in its parse is {confidence:.2}."));
        }
        if let Some(linkage) = analysis.linkage() {
            for dispute in self
                .parser
                .disputes(analysis.text(), linkage)
                .iter()
                .filter(|dispute| dispute.chance >= LEAST_CHANCE_OF_DOUBT)
            {
                let [head, other] =
                    [&dispute.head, &dispute.dependent].map(|word| &linkage.words[word.index].text);
                remarks.push(format!(
                    "The guide expects a link that it lacks: \"{head} {} {other}\".",
                    dispute.role
                ));
            }
        }
        remarks.push(
            "If a link is wrong, name the right one, as in --want \"chased object cat\".".into(),
        );
        remarks
    }
}
