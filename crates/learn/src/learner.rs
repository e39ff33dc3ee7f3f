//! Kübler's learner: a seed grammar from annotated sentences, which grows by parsing raw text.

use crate::crossing::with_crossing;
use crate::disjunct::{Connector, Disjunct};
use crate::grammar::{FuzzyGrammar, Scoring};
use crate::learned::Learned;
use crate::lexicon::Usage;
use crate::offers::Reach;
use crate::words::{TaggedWord, graph, tagged};
use linkbridge_core::dictionary::grammar::{Grammar, GrammarOptions};
use linkbridge_core::engine::Engine;
use linkbridge_core::error::Result;
use linkbridge_core::linkage::Linkage;
use linkbridge_core::parser::{Budget, Gaps, Search};
use std::sync::Arc;

/// The grammar is compiled anew after this many sentences, or one for each `ENTRIES_PER_SENTENCE` of its entries.
const LEAST_BATCH: usize = 24;
const ENTRIES_PER_SENTENCE: usize = 60;
/// The steps of work for one sentence.
const STEPS: u64 = 300_000_000;

pub struct Text {
    pub text: String,
    /// Absent if the tagger is to say.
    pub words: Option<Vec<TaggedWord>>,
}

/// How many sentences each attempt parsed: crisp, fuzzy, by borrowing; and how many none did.
pub type Tally = [usize; 4];

pub struct Learner {
    pub grammar: FuzzyGrammar,
    /// How many complete linkages are scored by membership.
    pub beam: usize,
    pub jobs: usize,
}

impl Learner {
    /// The sentences of a batch see the same grammar, so the result does not depend on the number of threads.
    pub fn read(&mut self, mut texts: &[Text], tick: impl Fn()) -> Result<Tally> {
        let mut tally = Tally::default();
        while !texts.is_empty() {
            let batch;
            (batch, texts) = texts.split_at(
                LEAST_BATCH
                    .max(self.grammar.lexicon.len() / ENTRIES_PER_SENTENCE)
                    .min(texts.len()),
            );
            let learned = Arc::new(Learned::compile(
                self.grammar.clone(),
                Reach::Altered,
                None,
            )?);
            let expressions = learned.dictionary.compiled().expressions.clone();
            let engine = Engine::new(
                &learned.dictionary,
                learned.clone(),
                expressions,
                &GrammarOptions::default(),
                1.0,
            )?;
            let beam = self.beam;
            let study = |text: &Text| study(text, &engine.grammar, &learned, beam);
            linkbridge_core::workers::in_order(self.jobs, batch.iter(), study, |lesson| {
                let Some(lesson) = lesson.inspect(|_| tick()) else {
                    return;
                };
                tally[lesson.as_ref().map_or(3, |(attempt, _)| *attempt)] += 1;
                for (usage, membership) in lesson.into_iter().flat_map(|(_, usages)| usages) {
                    self.grammar.lexicon.observe(usage, membership, false);
                }
            })?;
        }
        Ok(tally)
    }
}

/// The attempt that parsed the sentence, and its words' usages with their memberships.
fn study(
    Text { text, words }: &Text,
    grammar: &Grammar,
    learned: &Learned,
    beam: usize,
) -> Option<(usize, Vec<(Usage, f64)>)> {
    let (own, budget) = (
        tagged(text, &learned.grammar.tagger).ok()?,
        &mut Budget::new(STEPS),
    );
    let words = words.as_ref().unwrap_or(&own);
    // By frequency, the parser's own order is the ranking.
    let beam = if learned.grammar.scoring == Scoring::Membership {
        beam
    } else {
        1
    };
    [Reach::Crisp, Reach::Fuzzy, Reach::Altered]
        .into_iter()
        .enumerate()
        .find_map(|(attempt, reach)| {
            let mut search = Search::new(
                graph(text, words, grammar, &learned.offers, reach, false).ok()?,
                grammar,
                Gaps::None,
                false,
                budget,
            )
            .ok()?;
            let first = search.best(text, 0, budget).ok()?;
            let others = std::iter::from_fn(|| search.next(text, budget).ok()?);
            let mut linkages: Vec<Linkage> = first
                .into_iter()
                .chain(others)
                .take(beam)
                .map(|parse| parse.linkage)
                .collect();
            let crossed = with_crossing(
                grammar,
                &learned.offers,
                text,
                words,
                reach.min(Reach::Borrowed),
                linkages.first().map(|best| best.cost),
                budget,
            );
            linkages.splice(0..0, crossed);
            let valued = linkages.iter().take(beam).map(|linkage| {
                let usages = usages_in(linkage, words, learned).into_iter();
                usages
                    .map(|usage| (learned.grammar.lexicon.membership(&usage), usage))
                    .map(|(membership, usage)| (usage, membership))
                    .collect::<Vec<_>>()
            });
            let sum = |usages: &Vec<(Usage, f64)>| {
                usages.iter().map(|(_, membership)| membership).sum::<f64>()
            };
            Some((attempt, valued.min_by(|a, b| sum(b).total_cmp(&sum(a)))?))
        })
}

/// A word's class is that of the entry which the parse chose, and that need not be the tagger's.
fn usages_in(linkage: &Linkage, words: &[TaggedWord], learned: &Learned) -> Vec<Usage> {
    let usages =
        linkage
            .words
            .iter()
            .enumerate()
            .skip(1)
            .zip(words)
            .map(|((index, word), tagged)| {
                let is_chosen =
                    |class: &&String| word.entry.ends_with(&format!(".{}", class.to_lowercase()));
                let classes = &learned.grammar.lexicon.classes;
                let class = classes
                    .keys()
                    .find(is_chosen)
                    .filter(|_| classes.contains_key(&tagged.class))
                    .unwrap_or(&tagged.class);
                let mut links: Vec<_> = linkage.links_of(index).collect();
                links.sort_by_key(|(_, other)| other.abs_diff(index));
                let mut disjunct = Disjunct::default();
                for (link, other) in links {
                    disjunct.0[usize::from(other > index)].extend(Connector::parse(
                        &link.connectors[usize::from(other < index)],
                    ));
                }
                Usage {
                    word: word.text.to_lowercase(),
                    class: class.clone(),
                    disjunct,
                }
            });
    usages.collect()
}
