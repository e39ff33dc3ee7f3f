//! The search for the smallest sets of rules that complete one sentence.

use super::diagnosis::Repair;
use super::draft_parser::DraftParser;
use super::passage::Passage;
use super::proposal::{Form, Proposal, make_unique};
use super::proposing::proposals;
use crate::analysis::Analysis;
use crate::corpus::scrambled;
use crate::find::unlinked;
use crate::pipeline::ParserBuilder;
use linkbridge_core::dictionary::connector::split_label;
use linkbridge_core::error::Result;
use std::ops::Range;

const MOST_REPAIRS: usize = 3;
/// Each search after the first is without one more of the rules that have won.
const MOST_SEARCHES: usize = 4;
/// How much less sure the parse with general patterns may be than with narrow ones.
const LOSS_FOR_GENERALITY: f64 = 0.05;
/// In ranking repairs, what each unit of their proposals' costs takes off the confidence.
const LOSS_PER_COST: f64 = 0.15;
/// A reading at this cost counts as no edit.
const COST_WITHOUT_TOLL: f64 = 0.4;

pub(super) struct Request<'a> {
    /// For the parser that is to be repaired.
    pub builder: &'a ParserBuilder,
    /// For the parser in which proposals compete.
    pub guided_builder: &'a ParserBuilder,
    pub passage: &'a Passage<'a>,
    /// Before any repair.
    pub analysis: &'a Analysis,
    pub unlinked: Vec<usize>,
}

/// A repair that has been loaded and tried.
pub(super) struct Mended {
    pub repair: Repair,
    pub blamed: Vec<usize>,
    /// Higher is better.
    pub merit: f64,
    /// The ends and the type of each link that it gives.
    pub shape: Vec<(usize, usize, String)>,
}

/// See [`Mended::shape`].
pub(super) fn shape_of(analysis: &Analysis) -> Vec<(usize, usize, String)> {
    let links = analysis.linkage().map_or(&[][..], |linkage| &linkage.links);
    links
        .iter()
        .map(|link| (link.left, link.right, split_label(&link.label).0.into()))
        .collect()
}

/// A repair, with the indices of the proposals of its set that the parser used.
type Tried = (Mended, Vec<usize>);

/// A set of proposals in one form, as drafts in a [`DraftParser`].
struct Written {
    texts: Vec<String>,
    drafts: Range<usize>,
}

impl<'a> Request<'a> {
    pub fn new(
        builder: &'a ParserBuilder,
        guided_builder: &'a ParserBuilder,
        passage: &'a Passage<'a>,
        analysis: &'a Analysis,
    ) -> Self {
        Self {
            builder,
            guided_builder,
            passage,
            analysis,
            unlinked: unlinked_tokens(passage, analysis),
        }
    }

    /// The repairs, best first. The `tolerance` of an error comes before any other, since it names the real cause.
    pub fn complete(&self, tolerance: Option<Proposal>) -> Result<Vec<Mended>> {
        let mut sets: Vec<Vec<Proposal>> = tolerance
            .into_iter()
            .map(|proposal| vec![proposal])
            .collect();
        let tolerances = sets.len();
        sets.extend(self.winners()?);

        let mut all: Vec<Mended> = Vec::new();
        let mut is_first_round = true;
        while !sets.is_empty() {
            let mut smaller = Vec::new();
            for (index, outcome) in self.verified(&mut sets)?.into_iter().enumerate() {
                let Some((mut mended, used)) = outcome else {
                    continue;
                };
                // The parser has done without some of the set. The others must be written and tried on their own.
                if used.len() < sets[index].len() {
                    smaller.push(
                        used.iter()
                            .map(|&proposal| sets[index][proposal].clone())
                            .collect(),
                    );
                    continue;
                }
                if is_first_round && index < tolerances {
                    mended.merit = f64::INFINITY;
                }
                all.push(mended);
            }
            sets = smaller;
            is_first_round = false;
        }
        Ok(best_distinct(all))
    }

    /// Loads each set in both its forms, as a user would.
    fn verified(&self, sets: &mut [Vec<Proposal>]) -> Result<Vec<Option<Tried>>> {
        let mut drafts = Vec::new();
        let mut forms = Vec::new();
        for set in sets.iter_mut() {
            self.name_apart(set);
            forms.push([true, false].map(|is_general| {
                let texts = self.written(set, is_general);
                let first = drafts.len();
                drafts.extend_from_slice(&texts);
                Written {
                    texts,
                    drafts: first..drafts.len(),
                }
            }));
        }
        let draft_parser = DraftParser::new(self.builder, &drafts)?;
        let mut outcomes = Vec::new();
        for (set, [general, narrow]) in sets.iter().zip(&forms) {
            outcomes.push(self.most_general(&draft_parser, set, general, narrow));
        }
        Ok(outcomes)
    }

    /// The sets of proposals that complete the sentence.
    fn winners(&self) -> Result<Vec<Vec<Proposal>>> {
        let proposals = proposals(self.passage, &self.unlinked, &[]);
        let draft_parser = DraftParser::of_proposals(self.guided_builder, &proposals, &[])?;
        let mut allowed: Vec<usize> = (0..proposals.len()).collect();
        let mut sets = Vec::new();
        while sets.len() < MOST_SEARCHES
            && let Some((_, used)) = draft_parser.best(self.passage.given(), &allowed)
            && let Some(&dearest) = used
                .iter()
                .max_by(|&&a, &&b| proposals[a].cost.total_cmp(&proposals[b].cost))
        {
            allowed.retain(|&proposal| proposal != dearest);
            let mut set: Vec<Proposal> = used
                .iter()
                .map(|&proposal| proposals[proposal].clone())
                .collect();
            set.sort_by_key(|proposal| proposal.tokens.start);
            sets.push(set);
        }
        Ok(sets)
    }

    pub fn name_apart(&self, set: &mut [Proposal]) {
        for index in 0..set.len() {
            let (earlier, later) = set.split_at_mut(index);
            make_unique(&mut later[0].name, |name| {
                self.passage.parser.has_rule(name) || earlier.iter().any(|other| other.name == name)
            });
        }
    }

    /// The text of each rule. They are plain rules, unless the sentence may not have that many steps.
    fn written(&self, set: &[Proposal], is_general: bool) -> Vec<String> {
        let sentence = self.passage.given();
        let cap = self.passage.parser.max_edits(sentence);
        let tolled = set
            .iter()
            .filter(|proposal| proposal.reading.is_none())
            .count();
        let mut texts = Vec::new();
        for proposal in set {
            let must_be_free = set.len() > cap && proposal.reading.is_some();
            texts.push(proposal.written(Form {
                is_general,
                cost: must_be_free.then_some(COST_WITHOUT_TOLL),
                competes: tolled > cap,
                example: Some((sentence, &[])),
            }));
        }
        texts
    }

    /// The general form, unless it parses the sentence worse, or lets its words through when they are shuffled.
    fn most_general(
        &self,
        draft_parser: &DraftParser,
        set: &[Proposal],
        general: &Written,
        narrow: &Written,
    ) -> Option<Tried> {
        let narrowly = self.tried(draft_parser, set, narrow);
        if general.texts == narrow.texts {
            return narrowly;
        }
        let least_merit = narrowly
            .as_ref()
            .map_or(f64::MIN, |(mended, _)| mended.merit - LOSS_FOR_GENERALITY);
        let generally = self
            .tried(draft_parser, set, general)
            .filter(|(mended, _)| mended.merit >= least_merit);
        let is_safe = || {
            let shuffled = scrambled(self.passage.text(), false);
            shuffled.is_none_or(|shuffled| {
                !draft_parser.lets_through(&shuffled, general.drafts.clone())
            })
        };
        generally.filter(|_| is_safe()).or(narrowly)
    }

    /// The repair made of those rules that the parser uses, if it completes the sentence with them.
    fn tried(
        &self,
        draft_parser: &DraftParser,
        set: &[Proposal],
        written: &Written,
    ) -> Option<Tried> {
        let analysis = draft_parser.parse(self.passage.given(), written.drafts.clone());
        let used = draft_parser.used(&analysis, written.drafts.clone());
        if !analysis.is_complete() || used.is_empty() {
            return None;
        }
        let mut abouts = Vec::new();
        let mut texts = Vec::new();
        let mut blamed = Vec::new();
        let mut merit = analysis.confidence().unwrap_or(1.0);
        let used: Vec<usize> = used
            .iter()
            .map(|draft| draft - written.drafts.start)
            .collect();
        for &index in &used {
            abouts.push(set[index].about.as_str());
            texts.push(written.texts[index].as_str());
            blamed.extend_from_slice(&set[index].blamed);
            merit -= LOSS_PER_COST * set[index].cost;
        }
        let repair = Repair {
            about: format!("parses if {}", abouts.join("; and if ")),
            rule: texts.join("\n"),
            confidence: analysis.confidence(),
        };
        Some((
            Mended {
                repair,
                blamed,
                merit,
                shape: shape_of(&analysis),
            },
            used,
        ))
    }
}

/// Of the repairs that act on the same words and give the same links, only the best says anything.
fn best_distinct(mut all: Vec<Mended>) -> Vec<Mended> {
    all.sort_by(|a, b| b.merit.total_cmp(&a.merit));
    let mut distinct: Vec<Mended> = Vec::new();
    for mended in all {
        if !distinct
            .iter()
            .any(|better| better.shape == mended.shape && better.blamed == mended.blamed)
        {
            distinct.push(mended);
        }
    }
    distinct.truncate(MOST_REPAIRS);
    distinct
}

/// The tokens that have no link in an analysis.
fn unlinked_tokens(passage: &Passage, analysis: &Analysis) -> Vec<usize> {
    let places = analysis.linkage().map(unlinked).unwrap_or_default();
    places
        .iter()
        .filter_map(|place| passage.token_at(place.start))
        .collect()
}
