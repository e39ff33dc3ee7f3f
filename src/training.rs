//! Makes a guide from treebanks: first its network, then its table of links, and last its confidence.

use crate::corpus::{Sentence, all_cores};
use crate::guide::Guide;
use crate::pipeline::{Parser, ParserBuilder};
use linkbridge_core::error::{Error, Result};
use linkbridge_core::text::table::percent;
use linkbridge_core::workers;
use linkbridge_guide::roles::has_skeleton;
use linkbridge_guide::{
    Curriculum, Example, LinkCounts, LinkTable, MatchModel, Model, Trainer, WordLists,
};
use std::fmt;
use std::path::PathBuf;

const DEFAULT_PASSES: usize = 24;
const DEFAULT_PASSES_WHEN_ADAPTING: usize = 8;
/// One sentence in this many is held out, or fewer if that would be more than `MOST_HELD_OUT`.
const HELD_OUT_SHARE: usize = 10;
const MOST_HELD_OUT: usize = 700;
/// The most sentences in each round of counting links. The first round has no table to go by, and only gives the
/// second a start.
const LINK_ROUNDS: [usize; 2] = [2_500, 16_000];

/// The most sentences that are parsed to learn where rules are needed.
const MOST_FOR_MATCH_MODEL: usize = 40_000;

/// Trains a [`Guide`] on dependency trees in the scheme of Universal Dependencies.
#[must_use]
pub struct Training {
    parser: ParserBuilder,
    gold: Vec<Example>,
    silver: Vec<Example>,
    left_out: usize,
    earlier: Option<Guide>,
    passes: Option<usize>,
    jobs: usize,
    checkpoint: Option<PathBuf>,
}

impl Training {
    /// The guide is made for this parser's dictionary, and learns the links of its rules too.
    pub fn new(parser: ParserBuilder) -> Self {
        Self {
            parser,
            gold: Vec::new(),
            silver: Vec::new(),
            left_out: 0,
            earlier: None,
            passes: None,
            jobs: all_cores(),
            checkpoint: None,
        }
    }

    /// Adds a treebank's sentences. Some are held out for measuring, and those without a tree are left out.
    pub fn treebank(
        mut self,
        sentences: impl IntoIterator<Item = Result<Sentence>>,
    ) -> Result<Self> {
        let examples = self.examples(sentences)?;
        self.gold.extend(examples);
        Ok(self)
    }

    /// Adds sentences that another parser has labelled. Each pass takes only some of them.
    pub fn silver(mut self, sentences: impl IntoIterator<Item = Result<Sentence>>) -> Result<Self> {
        let examples = self.examples(sentences)?;
        self.silver.extend(examples);
        Ok(self)
    }

    /// Adapts this guide, and does not start from nothing.
    pub fn starting_from(mut self, guide: Guide) -> Self {
        self.earlier = Some(guide);
        self
    }

    /// How many passes the network makes: 24 by default, or 8 when it adapts a guide. With 0, that guide's network
    /// is kept, and its table of links is counted anew.
    pub fn passes(mut self, passes: usize) -> Self {
        self.passes = Some(passes);
        self
    }

    /// How many threads parse the treebank. The network trains on one. The guide never depends on their number.
    pub fn jobs(mut self, jobs: usize) -> Self {
        self.jobs = jobs.clamp(1, 1024);
        self
    }

    /// Saves the unfinished guide here after each pass, so that an interrupted training can go on from it.
    pub fn checkpoint(mut self, path: impl Into<PathBuf>) -> Self {
        self.checkpoint = Some(path.into());
        self
    }

    /// Trains. `notify` gets a line of progress now and then, with figures from the held-out sentences.
    pub fn run(&self, mut notify: impl FnMut(&str)) -> Result<Guide> {
        self.check()?;
        let every = HELD_OUT_SHARE.max(self.gold.len().div_ceil(MOST_HELD_OUT));
        let mut taught = Vec::new();
        let mut held_out = Vec::new();
        for (index, example) in self.gold.iter().enumerate() {
            if index % every == 1 {
                held_out.push(example);
            } else {
                taught.push(example);
            }
        }
        notify(&format!(
            "Sentences: {} to learn from, {} silver, {} held out, {} left out for want of a tree over their text",
            taught.len(),
            self.silver.len(),
            held_out.len(),
            self.left_out
        ));
        let mut model = self.train_network(&taught, &held_out, &mut notify)?;
        model.learn_morphology(&taught);
        self.learn_links(&mut model, &taught, &mut notify)?;
        self.learn_match_model(&mut model, &taught, &mut notify)?;
        self.calibrate(&mut model, &held_out, &mut notify)?;
        Ok(Guide::new(model))
    }

    fn examples(
        &mut self,
        sentences: impl IntoIterator<Item = Result<Sentence>>,
    ) -> Result<Vec<Example>> {
        let mut examples = Vec::new();
        for sentence in sentences {
            let sentence = sentence?.well_formed()?;
            match sentence
                .gold()
                .and_then(|gold| Example::new(sentence.text(), gold))
            {
                Some(example) => examples.push(example),
                None => self.left_out += 1,
            }
        }
        Ok(examples)
    }

    /// Whatever can fail does so before the long work.
    fn check(&self) -> Result<()> {
        if self.gold.len() < 2 {
            let error = Error::input(format!(
                "training needs two sentences with trees, but has {}",
                self.gold.len()
            ));
            return Err(error.with_hint("give a treebank in CoNLL-U, with heads and relations"));
        }
        match &self.earlier {
            Some(earlier) => earlier.check_language(self.parser.dictionary().language())?,
            None if self.passes == Some(0) => {
                return Err(Error::setting(
                    "with no passes, there must be a guide to start from",
                ));
            }
            None => {}
        }
        self.parser.clone().build().map(drop)
    }

    fn train_network(
        &self,
        taught: &[&Example],
        held_out: &[&Example],
        notify: &mut dyn FnMut(&str),
    ) -> Result<Model> {
        let earlier = self.earlier.as_ref().map(|guide| &*guide.model);
        let passes = match (self.passes, earlier) {
            (Some(0), Some(earlier)) => return Ok(earlier.clone()),
            (Some(passes), _) => passes,
            (None, Some(_)) => DEFAULT_PASSES_WHEN_ADAPTING,
            (None, None) => DEFAULT_PASSES,
        };
        let dictionary = self.parser.dictionary();
        let lists = WordLists::new(dictionary.entries());
        let curriculum = Curriculum {
            gold: taught.to_vec(),
            silver: self.silver.iter().collect(),
            passes,
        };
        let mut trainer = Trainer::new(dictionary.language(), earlier, curriculum, &lists);
        for pass in 1..=passes {
            let loss = trainer.pass();
            let model = trainer.model();
            let accuracy = model.accuracy(held_out, &lists);
            notify(&format!(
                "Pass {pass} of {passes}: loss {loss:.3}; held out: UPOS {:.1}, UAS {:.1}, LAS {:.1}",
                accuracy.classes, accuracy.heads, accuracy.relations
            ));
            if let Some(path) = &self.checkpoint {
                Guide::new(model).save(path)?;
            }
        }
        Ok(trainer.model())
    }

    fn learn_links(
        &self,
        model: &mut Model,
        taught: &[&Example],
        notify: &mut dyn FnMut(&str),
    ) -> Result<()> {
        let examples = self.with_silver(taught, 1991);
        if self.passes == Some(0) {
            model.links = LinkTable::default();
        }
        let inherited = model.links.counts();
        let first_round = usize::from(!model.links.is_empty());
        for &most in &LINK_ROUNDS[first_round..] {
            let sample = &examples[..most.min(examples.len())];
            let mut table = inherited.clone();
            let agreeing = self.count_links(model, sample, &mut table)?;
            table.trim();
            model.links = LinkTable::from(&table);
            notify(&format!(
                "Links: {agreeing} of {} trees have a linkage that agrees with them",
                sample.len()
            ));
        }
        Ok(())
    }

    /// No treebank has linkages. So each sentence is parsed by a guide that knows its tree, and the linkage is
    /// counted if it has the tree's root, subjects and objects. Returns how many were.
    fn count_links(
        &self,
        model: &Model,
        examples: &[&Example],
        table: &mut LinkCounts,
    ) -> Result<usize> {
        let parser = self.parser_guided_by(model)?;
        let mut agreeing = 0;
        workers::in_order(
            self.jobs,
            examples.iter(),
            |example| {
                let (analysis, prediction) = parser.parse_knowing(example)?;
                let linkage = analysis.linkage()?;
                let agrees = analysis.is_complete() && has_skeleton(linkage, &example.words);
                agrees.then(|| prediction.sightings(linkage))
            },
            |result| {
                if let Some(Some(sightings)) = result {
                    table.add(&sightings);
                    agreeing += 1;
                }
            },
        )?;
        Ok(agreeing)
    }

    /// A guide without this model lets every likely match be tried. It then learns which of them the best parses used.
    fn learn_match_model(
        &self,
        model: &mut Model,
        taught: &[&Example],
        notify: &mut dyn FnMut(&str),
    ) -> Result<()> {
        let mut examples = self.with_silver(taught, 2004);
        examples.truncate(MOST_FOR_MATCH_MODEL);

        model.matches = MatchModel::default();
        let parser = self.parser_guided_by(model)?;
        let mut labelled = Vec::new();
        workers::in_order(
            self.jobs,
            examples.iter(),
            |example| parser.labelled_matches(&example.text),
            |result| labelled.extend(result.into_iter().flatten()),
        )?;
        model.matches = MatchModel::fitted(&labelled);
        let used = labelled.iter().filter(|(_, is_used)| *is_used).count();
        notify(&format!(
            "Rules: {used} of {} matches were needed",
            labelled.len()
        ));
        Ok(())
    }

    /// Shuffled, so that any first few are a fair sample.
    fn with_silver<'e>(&'e self, taught: &[&'e Example], seed: u64) -> Vec<&'e Example> {
        let mut examples = taught.to_vec();
        examples.extend(&self.silver);
        fastrand::Rng::with_seed(seed).shuffle(&mut examples);
        examples
    }

    fn parser_guided_by(&self, model: &Model) -> Result<Parser> {
        let guide = Guide::new(model.clone());
        self.parser.clone().guided_by(guide).build()
    }

    fn calibrate(
        &self,
        model: &mut Model,
        held_out: &[&Example],
        notify: &mut dyn FnMut(&str),
    ) -> Result<()> {
        let parser = self.parser_guided_by(model)?;
        let mut judged = Vec::new();
        workers::in_order(
            self.jobs,
            held_out.iter(),
            |example| {
                let analysis = parser.parse(&example.text);
                let evidence = parser.evidence(&analysis)?;
                Some((evidence, has_skeleton(analysis.linkage()?, &example.words)))
            },
            |result| judged.extend(result.flatten()),
        )?;
        model.calibration = model.calibration.refitted(&judged);
        let right = judged.iter().filter(|(_, is_right)| *is_right).count();
        notify(&format!(
            "Held out: {:.1}% complete, {:.1}% right",
            percent(judged.len(), held_out.len()),
            percent(right, held_out.len())
        ));
        Ok(())
    }
}

impl fmt::Debug for Training {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Training")
            .field("gold", &self.gold.len())
            .field("silver", &self.silver.len())
            .finish_non_exhaustive()
    }
}
