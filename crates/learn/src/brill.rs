//! Trains the tagger: again and again, it takes the transformation that mends the most tags.

use super::annotation::Annotated;
use crate::tagger::{LONGEST_ENDING, TEMPLATES, Tagger, Tagging, Transformation, ending, shape};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

const MAX_TRANSFORMATIONS: usize = 400;
const LEAST_GAIN: i32 = 2;
/// The words that stand for unknown ones are those seen no more often.
const RARE: usize = 3;
/// An ending counts if this many rare words have it.
const LEAST_WORDS_OF_ENDING: usize = 2;
/// Transformations are learned on the mistakes that each fold gets from the others, and on this many words at most.
const FOLDS: usize = 10;
const MAX_TRAINING_WORDS: usize = 50_000;

type Example<'s> = (Vec<&'s str>, Vec<&'s str>);
/// A tag, a template and its values.
type Condition<'a> = (&'a str, usize, [&'a str; 2]);

pub fn train(sentences: &[Annotated]) -> Tagger {
    let examples: Vec<Example> = sentences
        .iter()
        .map(|sentence| (sentence.words(), sentence.tags()))
        .collect();
    let without = |fold: usize| {
        first_guesses(
            examples
                .iter()
                .enumerate()
                .filter(|(index, _)| index % FOLDS != fold)
                .map(|(_, example)| example),
        )
    };
    let (folds, mut words): (Vec<Tagger>, _) = ((0..FOLDS).map(without).collect(), 0);
    let sample = examples.iter().enumerate().take_while(|(_, example)| {
        words += example.0.len();
        words <= MAX_TRAINING_WORDS
    });
    let mut work: Vec<(Tagging, &[&str])> = sample
        .map(|(index, (words, tags))| (folds[index % FOLDS].start(words), &tags[..]))
        .collect();
    let mut tagger = first_guesses(examples.iter());
    while let Some(((from, template, values), to)) =
        best_change(&work).filter(|_| tagger.transformations.len() < MAX_TRANSFORMATIONS)
    {
        work.iter_mut()
            .for_each(|(tagging, _)| tagging.transform(from, to, template, values));
        tagger.transformations.push(Transformation {
            from: from.into(),
            to: to.into(),
            template,
            values: values.map(String::from),
        });
    }
    tagger
}

fn first_guesses<'e>(examples: impl Iterator<Item = &'e Example<'e>>) -> Tagger {
    type Counts<'t> = BTreeMap<&'t str, usize>;
    let (mut words, mut endings) = (
        BTreeMap::<&str, Counts>::new(),
        BTreeMap::<String, Counts>::new(),
    );
    for (word, tag) in examples.flat_map(|(words, tags)| words.iter().zip(tags)) {
        *words.entry(word).or_default().entry(tag).or_default() += 1;
    }
    let commonest = |counts: &Counts<'e>| {
        counts
            .iter()
            .max_by_key(|(_, count)| **count)
            .map_or("", |(tag, _)| *tag)
    };
    for (word, counts) in words
        .iter()
        .filter(|(_, counts)| counts.values().sum::<usize>() <= RARE)
    {
        for length in 0..=LONGEST_ENDING.min(word.chars().count() - 1) {
            *endings
                .entry(format!("{} {}", shape(word), ending(word, length)))
                .or_default()
                .entry(commonest(counts))
                .or_default() += 1;
        }
    }
    endings.retain(|ending, counts| {
        ending.ends_with(' ') || counts.values().sum::<usize>() >= LEAST_WORDS_OF_ENDING
    });
    Tagger {
        words: words
            .iter()
            .map(|(word, counts)| (word.to_string(), commonest(counts).into()))
            .collect(),
        endings: endings
            .iter()
            .map(|(ending, counts)| (ending.clone(), commonest(counts).into()))
            .collect(),
        transformations: Vec::new(),
    }
}

/// The condition and the new tag that mend the most tags, less those that they spoil.
fn best_change<'a>(work: &[(Tagging<'a>, &[&'a str])]) -> Option<(Condition<'a>, &'a str)> {
    let conditions = |wanted_right: bool| {
        work.iter().flat_map(move |(tagging, gold)| {
            let places =
                (0..gold.len()).filter(move |&at| (tagging.tags[at] == gold[at]) == wanted_right);
            places.flat_map(move |at| {
                (0..TEMPLATES.len()).filter_map(move |template| {
                    Some((
                        (tagging.tags[at], template, tagging.values(template, at)?),
                        gold[at],
                    ))
                })
            })
        })
    };
    let mut mended = FxHashMap::<(Condition, &str), i32>::default();
    conditions(false).for_each(|change| *mended.entry(change).or_default() += 1);
    mended.retain(|_, count| *count >= LEAST_GAIN);
    let mut spoilt: FxHashMap<Condition, i32> = mended
        .keys()
        .map(|&(condition, _)| (condition, 0))
        .collect();
    conditions(true).for_each(|(condition, _)| {
        spoilt
            .get_mut(&condition)
            .into_iter()
            .for_each(|count| *count += 1)
    });
    let gains = mended
        .into_iter()
        .map(|(change, count)| (count - spoilt[&change.0], std::cmp::Reverse(change)));
    gains
        .max()
        .filter(|(gain, _)| *gain >= LEAST_GAIN)
        .map(|(_, change)| change.0)
}

/// The share of tokens that get the annotated tag, as a percentage.
pub fn accuracy(tagger: &Tagger, sentences: &[Annotated]) -> f64 {
    let verdicts = sentences.iter().flat_map(|sentence| {
        tagger
            .tag(&sentence.words())
            .into_iter()
            .zip(sentence.tags())
    });
    let verdicts: Vec<bool> = verdicts.map(|(found, wanted)| found == wanted).collect();
    linkbridge_core::text::table::percent(
        verdicts.iter().filter(|&&right| right).count(),
        verdicts.len(),
    )
}
