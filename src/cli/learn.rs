//! `linkbridge learn`.

use super::arguments::{Reading, Setup};
use super::finish::Finish;
use super::output::{Output, notify, progress};
use crate::corpus::{self, Sentence};
use crate::coverage::suggest::Settings;
use crate::coverage::usages::usages;
use crate::rules::RuleSet;
use clap::Args;
use linkbridge_core::error::{Error, Result};
use linkbridge_learn::annotation::Annotated;
use linkbridge_learn::grammar::{FuzzyGrammar, Scoring};
use linkbridge_learn::learner::{Learner, Text};
use linkbridge_learn::{brill, store};
use std::path::{Path, PathBuf};

const PAPER_THRESHOLD: f64 = 0.3;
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
    scoring: Option<Scoring>,
    /// With --scoring membership, how many linkages of a sentence are scored
    #[arg(long, value_name = "N", default_value_t = 8, value_parser = clap::value_parser!(u16).range(1..))]
    beam: u16,
    #[command(flatten)]
    reading: Reading,
}

fn membership(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|value| (0.0..=1.0).contains(value))
        .ok_or("expected a number from 0 to 1")
}

pub(super) fn run(mut arguments: Learn, setup: &Setup, out: &mut Output) -> Finish {
    if arguments.output.join("4.0.dict").exists() || arguments.output.is_file() {
        return Err(Error::new("this is a file or a dictionary's folder")
            .in_file(&arguments.output)
            .with_hint("choose a new folder")
            .into());
    }
    let named_grammar = setup
        .dict
        .as_ref()
        .map(PathBuf::from)
        .filter(|folder| folder.join(store::FILE).is_file());
    arguments.from = arguments
        .from
        .or(named_grammar.filter(|_| arguments.seed.is_none()));
    if arguments.seed.is_none() && arguments.from.is_none() {
        return learn_usages(&arguments, setup, out);
    }
    let mut grammar = arguments.from.as_deref().map_or(
        Ok(FuzzyGrammar::empty(Scoring::Frequency, PAPER_THRESHOLD)),
        FuzzyGrammar::load,
    )?;
    (grammar.scoring, grammar.threshold) = (
        arguments.scoring.unwrap_or(grammar.scoring),
        arguments.threshold.unwrap_or(grammar.threshold),
    );
    let (texts, test) = (
        arguments.texts()?,
        arguments.annotated(arguments.test.as_slice(), usize::MAX)?,
    );
    arguments.sow(&mut grammar, out)?;
    if !test.is_empty() {
        out.write(&format!(
            "Tagger accuracy: {}%\n",
            brill::accuracy(&grammar.tagger, &aligned(&test))
        ));
    }
    let (mut learner, progress) = (
        Learner {
            grammar,
            beam: arguments.beam.into(),
            jobs: setup.jobs(),
        },
        progress("sentences"),
    );
    let [crisp, fuzzy, borrowed, unparsed] = learner.read(&texts, || progress.inc(1))?;
    drop(progress);
    learner.grammar.save(&arguments.output)?;
    let lexicon = &learner.grammar.lexicon;
    out.write(&format!("Raw sentences: {crisp} parsed crisply, {fuzzy} at the threshold, {borrowed} by borrowing, {unparsed} not at all\n"));
    out.write(&format!(
        "Wrote {} entries for {} words to {}\n",
        lexicon.len(),
        lexicon.words.len(),
        arguments.output.display()
    ));
    Ok(())
}

fn annotated(sentence: &Sentence) -> Option<Annotated<'_>> {
    Annotated::new(&sentence.text, &sentence.tagged, sentence.has_heads)
}

fn aligned(sentences: &[Sentence]) -> Vec<Annotated<'_>> {
    sentences.iter().filter_map(annotated).collect()
}

impl Learn {
    fn annotated(&self, paths: &[PathBuf], most: usize) -> Result<Vec<Sentence>> {
        let reading = Reading {
            input_format: Some(corpus::Format::Conllu),
            encoding: self.reading.encoding.clone(),
            column: None,
        };
        reading
            .sentences(paths)?
            .take(most)
            .map(|sentence| sentence?.well_formed())
            .collect()
    }

    fn texts(&self) -> Result<Vec<Text>> {
        let sentences = self
            .reading
            .sentences(&self.text)?
            .map(|sentence| sentence?.well_formed());
        let wanted = sentences.filter(|sentence| {
            !sentence
                .as_ref()
                .is_ok_and(|sentence| sentence.starred || sentence.defect.is_some())
        });
        let texts = wanted.map(|sentence| {
            let sentence = sentence?;
            if self.input_tags && sentence.tagged.is_empty() {
                return Err(Error::new("--input-tags needs text in CoNLL-U")
                    .in_file(&*sentence.file)
                    .on_line(sentence.line));
            }
            match annotated(&sentence)
                .filter(|_| self.input_tags)
                .map(|annotated| annotated.tagged())
            {
                None => Ok(Text {
                    text: linkbridge_core::text::composed(&sentence.text).into(),
                    words: None,
                }),
                words => Ok(Text {
                    text: sentence.text,
                    words,
                }),
            }
        });
        texts.collect()
    }

    /// Adds the seed's disjuncts, and trains the tagger unless a saved one is to be kept.
    fn sow(&self, grammar: &mut FuzzyGrammar, out: &mut Output) -> Result<()> {
        let (seed, more) = (
            self.annotated(self.seed.as_slice(), self.seed_size as usize)?,
            self.annotated(&self.tagger_data, usize::MAX)?,
        );
        let untaught = seed.iter().filter(|sentence| {
            !annotated(sentence).is_some_and(|annotated| annotated.teach(grammar))
        });
        let untaught: Vec<&Sentence> = untaught.collect();
        if let Some(path) = self.seed.as_ref().filter(|_| untaught.len() == seed.len()) {
            return Err(Error::new("no sentence in it has a dependency tree").in_file(path));
        }
        for Sentence { file, line, .. } in &untaught {
            notify(&format!(
                "warning: {file}:{line}: left out of the seed, since its words make no tree over its text"
            ));
        }
        if self.from.is_none() || !more.is_empty() {
            grammar.tagger = brill::train(
                &aligned(&more)
                    .into_iter()
                    .chain(aligned(&seed))
                    .collect::<Vec<_>>(),
            );
        }
        let (taught, rules) = (
            seed.len() - untaught.len(),
            grammar.tagger.transformations.len(),
        );
        out.write(&format!(
            "Seed: {taught} sentences. Entries: {}. Tagger: {rules} transformations\n",
            grammar.lexicon.len()
        ));
        out.flush();
        Ok(())
    }
}

/// Usages are learned against the core alone, so that they hold with any rules or none.
fn learn_usages(arguments: &Learn, setup: &Setup, out: &mut Output) -> Finish {
    if arguments.text.is_empty() {
        return Err(Error::new("there is nothing to learn from")
            .with_hint("give --text CORPUS, and --seed FILE for a new grammar")
            .into());
    }
    let dictionary = setup.standard_dictionary()?;
    let parser = setup.parser_with(&dictionary, RuleSet::empty())?;
    let (survey, finish) = super::mine::survey(&arguments.text, &arguments.reading, setup, &parser);
    finish?;
    let progress = progress("forms");
    let suggestions = survey.suggestions(&Settings {
        dictionary: &dictionary,
        least_rescues: LEAST_RESCUES,
        only_readings: true,
        jobs: setup.jobs(),
        parser_with: &|rules| setup.parser_with(&dictionary, rules),
        tick: &|| progress.inc(1),
    })?;
    drop(progress);
    let (learned, folder) = (
        usages(
            &suggestions,
            &dictionary,
            arguments.threshold.unwrap_or(PAPER_THRESHOLD),
        ),
        &arguments.output,
    );
    write_together(
        folder,
        &[
            ("learned.dict", &learned.entries),
            ("learned.toml", &learned.rules),
        ],
    )?;
    out.write(&format!(
        "Words and phrases: {}. Disjuncts: {}. Use them with --rules {}\n",
        learned.words,
        learned.disjuncts,
        folder.display()
    ));
    Ok(())
}

/// Both files are whole on disk before either replaces an old one.
fn write_together(folder: &Path, files: &[(&str, &String)]) -> Result<()> {
    let unwritable = |cause| Error::io("write", folder, &cause);
    std::fs::create_dir_all(folder).map_err(unwritable)?;
    let drafts = tempfile::Builder::new()
        .prefix(".draft")
        .tempdir_in(folder)
        .map_err(unwritable)?;
    files.iter().try_for_each(|(name, text)| {
        linkbridge_core::files::write_atomically(&drafts.path().join(name), text.as_bytes())
    })?;
    files
        .iter()
        .try_for_each(|(name, _)| std::fs::rename(drafts.path().join(name), folder.join(name)))
        .map_err(unwritable)
}
