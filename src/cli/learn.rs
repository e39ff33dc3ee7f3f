//! `linkbridge learn`.

use super::arguments::{Reading, Setup};
use super::finish::Finish;
use super::mine::{Surveyed, trial_parser};
use super::output::{Output, notify, progress};
use crate::corpus::{Format, Sentence};
use crate::coverage::suggest::Settings;
use crate::coverage::usages::Usages;
use crate::rules::RuleSet;
use clap::{Args, ValueEnum};
use linkbridge_core::error::{Error, Result};
use linkbridge_core::files::check_folder_can_be_made;
use linkbridge_learn::{Annotated, DEFAULT_THRESHOLD, Learned, Learner, Scoring, Tally, Text};
use std::path::PathBuf;

/// The sentences that a word's new usages must rescue together.
const LEAST_RESCUES: usize = 2;

#[derive(Args)]
pub(super) struct Learn {
    /// Annotated sentences, in CoNLL-U. Without them or --from, new usages are learned for the dictionary
    #[arg(long, value_name = "FILE")]
    seed: Option<PathBuf>,
    /// How many of them to take, from the start
    #[arg(long, value_name = "N", default_value_t = 50, value_parser = clap::value_parser!(u32).range(1..))]
    seed_size: u32,
    /// Continue from a saved grammar
    #[arg(long, value_name = "FOLDER", alias = "continue")]
    from: Option<PathBuf>,
    /// More CoNLL-U to train the tagger on, beside the seed
    #[arg(long, value_name = "FILE")]
    tagger_data: Vec<PathBuf>,
    /// Raw text to learn from
    #[arg(long, value_name = "CORPUS", num_args = 1..)]
    text: Vec<PathBuf>,
    /// Use the tags of CoNLL-U text, rather than the tagger's
    #[arg(long)]
    input_tags: bool,
    /// Report the tagger's accuracy on this CoNLL-U
    #[arg(long, value_name = "FILE")]
    test: Option<PathBuf>,
    /// Where to write the grammar, or the rules and their entries
    #[arg(long, short, value_name = "FOLDER")]
    output: PathBuf,
    /// The least membership of a disjunct that is used [default: 0.3, or the saved grammar's]
    #[arg(long, value_name = "VALUE", value_parser = membership)]
    threshold: Option<f64>,
    /// How linkages are ranked [default: frequency, or the saved grammar's]
    #[arg(long)]
    scoring: Option<ScoringName>,
    /// With --scoring membership, how many linkages of a sentence are scored
    #[arg(long, value_name = "N", default_value_t = 8, value_parser = clap::value_parser!(u16).range(1..))]
    beam: u16,
    #[command(flatten)]
    reading: Reading,
}

/// The learner's [`Scoring`], as the command line spells and explains it.
#[derive(Clone, Copy, ValueEnum)]
enum ScoringName {
    /// By how often each class takes each link, and how long such links are
    Frequency,
    /// By mean membership, as in the paper
    Membership,
}

impl From<ScoringName> for Scoring {
    fn from(name: ScoringName) -> Self {
        match name {
            ScoringName::Frequency => Self::Frequency,
            ScoringName::Membership => Self::Membership,
        }
    }
}

fn membership(text: &str) -> Result<f64, &'static str> {
    match text.parse() {
        Ok(value) if (0.0..=1.0).contains(&value) => Ok(value),
        _ => Err("expected a number from 0 to 1"),
    }
}

pub(super) fn run(mut arguments: Learn, setup: &Setup, out: &mut Output) -> Finish {
    if arguments.output.join("4.0.dict").exists() || arguments.output.is_file() {
        let error = Error::setting("this is a file or a dictionary's folder")
            .in_file(&arguments.output)
            .with_hint("choose a new folder");
        return Err(error.into());
    }
    check_folder_can_be_made(&arguments.output)?;
    if arguments.seed.is_none() && arguments.from.is_none() {
        // A learned grammar that is named with --dict is continued, as if by --from.
        let named = setup.dict.as_ref().map(PathBuf::from);
        arguments.from = named.filter(|folder| Learned::is_in(folder));
        if arguments.from.is_none() {
            return learn_usages(&arguments, setup, out);
        }
    }
    learn_grammar(&arguments, setup, out)
}

fn learn_grammar(arguments: &Learn, setup: &Setup, out: &mut Output) -> Finish {
    setup.check_not_an_input(&Learner::file_in(&arguments.output)?, arguments.inputs())?;
    let mut learner = arguments.learner()?;
    // These are read first, so that a bad file is reported before any long work.
    let texts = arguments.texts()?;
    let test = arguments.treebank(arguments.test.as_slice(), usize::MAX)?;

    seed(&mut learner, arguments, out)?;
    if !test.is_empty() {
        let accuracy = learner.tagger_accuracy(&all_annotated(&test));
        out.write(&format!("Tagger accuracy: {accuracy}%\n"));
    }

    let progress = progress("sentences");
    let tally = learner.read(&texts, arguments.beam.into(), setup.jobs(), || {
        progress.inc(1)
    })?;
    drop(progress);
    learner.save(&arguments.output)?;

    let Tally {
        crisp,
        fuzzy,
        borrowed,
        unparsed,
    } = tally;
    out.write(&format!(
        "Raw sentences: {crisp} parsed crisply, {fuzzy} at the threshold, \
         {borrowed} by borrowing, {unparsed} not at all\n"
    ));
    out.write(&format!(
        "Wrote {} entries for {} words to {}\n",
        learner.entry_count(),
        learner.word_count(),
        arguments.output.display()
    ));
    Ok(())
}

fn seed(learner: &mut Learner, arguments: &Learn, out: &mut Output) -> Result<()> {
    let seed = arguments.treebank(arguments.seed.as_slice(), arguments.seed_size as usize)?;
    let tagger_data = arguments.treebank(&arguments.tagger_data, usize::MAX)?;
    let seeding = learner.seed(&all_annotated(&seed), &all_annotated(&tagger_data));
    if let Some(path) = &arguments.seed
        && seeding.taught == 0
    {
        return Err(Error::input("no sentence in it has a dependency tree").in_file(path));
    }
    for index in seeding.left_out {
        let file = seed[index].file().unwrap_or_default();
        let line = seed[index].line().unwrap_or_default();
        notify(&format!(
            "warning: {file}:{line}: left out of the seed, since its words make no tree over its text"
        ));
    }
    out.write(&format!(
        "Seed: {} sentences. Entries: {}. Tagger: {} transformations\n",
        seeding.taught,
        learner.entry_count(),
        learner.transformation_count()
    ));
    out.flush();
    Ok(())
}

fn annotated(sentence: &Sentence) -> Annotated<'_> {
    Annotated {
        text: sentence.text(),
        words: &sentence.tagged,
        has_heads: sentence.has_heads,
    }
}

fn all_annotated(sentences: &[Sentence]) -> Vec<Annotated<'_>> {
    sentences.iter().map(annotated).collect()
}

impl Learn {
    /// The grammar of `--from` is not among them, since a grammar may be continued in its own folder.
    fn inputs(&self) -> impl Iterator<Item = &PathBuf> {
        let single = self.seed.iter().chain(&self.test);
        single.chain(&self.tagger_data).chain(&self.text)
    }

    fn learner(&self) -> Result<Learner> {
        let mut learner = match &self.from {
            Some(folder) => Learner::open(folder)?,
            None => Learner::default(),
        };
        if let Some(scoring) = self.scoring {
            learner.set_scoring(scoring.into());
        }
        if let Some(threshold) = self.threshold {
            learner.set_threshold(threshold);
        }
        Ok(learner)
    }

    /// The first `most` sentences of CoNLL-U files. --input-format is for the raw text alone.
    fn treebank(&self, paths: &[PathBuf], most: usize) -> Result<Vec<Sentence>> {
        let reading = Reading {
            input_format: Some(Format::Conllu),
            encoding: self.reading.encoding.clone(),
            ..Reading::default()
        };
        let mut sentences = Vec::new();
        for sentence in reading.sentences(paths)?.take(most) {
            sentences.push(sentence?.well_formed()?);
        }
        Ok(sentences)
    }

    fn texts(&self) -> Result<Vec<Text>> {
        let mut texts = Vec::new();
        for sentence in self.reading.sentences(&self.text)? {
            let sentence = sentence?.well_formed()?;
            if sentence.is_starred() || sentence.refusal().is_some() {
                continue;
            }
            if !self.input_tags {
                texts.push(Text::untagged(sentence.text()));
            } else if sentence.tagged.is_empty() {
                let error = Error::setting("--input-tags needs text in CoNLL-U");
                return Err(error
                    .in_file(sentence.file().unwrap_or_default())
                    .on_line(sentence.line().unwrap_or_default()));
            } else {
                texts.push(Text::tagged(annotated(&sentence)));
            }
        }
        Ok(texts)
    }
}

/// Usages are learned against the core alone, so that they hold with any rules or none.
fn learn_usages(arguments: &Learn, setup: &Setup, out: &mut Output) -> Finish {
    if arguments.text.is_empty() {
        let error = Error::setting("there is nothing to learn from")
            .with_hint("give --text CORPUS, and --seed FILE for a new grammar");
        return Err(error.into());
    }
    for file in Usages::files_in(&arguments.output)? {
        setup.check_not_an_input(&file, arguments.inputs())?;
    }
    let dictionary = setup.standard_dictionary()?;
    let parser = setup.parser_with(&dictionary, RuleSet::empty())?;
    let mut surveyed = Surveyed::default();
    surveyed.read(&arguments.text, &arguments.reading, setup, &parser)?;

    let progress = progress("forms");
    let settings = Settings {
        dictionary: &dictionary,
        least_rescues: LEAST_RESCUES,
        only_readings: true,
        jobs: setup.jobs(),
        parser_with: &|rules| trial_parser(setup, &dictionary, rules),
        tick: &|| progress.inc(1),
    };
    let suggestions = surveyed.survey.suggestions(&settings)?;
    progress.finish_and_clear();

    let threshold = arguments.threshold.unwrap_or(DEFAULT_THRESHOLD);
    let usages = Usages::learn(&suggestions, &dictionary, threshold);
    usages.save(&arguments.output)?;
    out.write(&format!(
        "Words and phrases: {}. Disjuncts: {}. Use them with --rules {}\n",
        usages.words,
        usages.disjuncts,
        arguments.output.display()
    ));
    let learned = RuleSet::empty().with_path(Usages::rule_file_in(&arguments.output))?;
    if let Some(gain) = surveyed.gold.gain(RuleSet::empty(), learned, &settings)? {
        out.write(&format!("{gain}\n"));
    }
    Ok(())
}
