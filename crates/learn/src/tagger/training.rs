//! Trains the tagger: again and again, it takes the transformation that mends the most tags.

use super::spelling::{LONGEST_ENDING, shape_and_ending};
use super::tagging::{Condition, Tagger, Tagging, Transformation};
use super::template::TemplateId;
use linkbridge_core::text::table::percent;
use rustc_hash::FxHashMap;
use std::cmp::Reverse;
use std::collections::BTreeMap;

const MAX_TRANSFORMATIONS: usize = 400;
/// A transformation must mend this many more tags than it spoils.
const LEAST_GAIN: i32 = 2;
/// The words that stand for unknown ones are those seen no more often.
const RARE: usize = 3;
/// An ending counts if this many rare words have it.
const LEAST_WORDS_OF_ENDING: usize = 2;
const FOLDS: usize = 10;
/// Transformations are learned on this many words at most, since each takes a pass over them all.
const MAX_TRAINING_WORDS: usize = 50_000;

/// A sentence with its right tags.
pub(crate) struct Example<'s> {
    pub(crate) words: Vec<&'s str>,
    pub(crate) tags: Vec<&'s str>,
}

/// An example as the transformations so far leave it.
struct Exercise<'a> {
    tagging: Tagging<'a>,
    right_tags: &'a [&'a str],
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Change<'a> {
    condition: Condition<'a>,
    to: &'a str,
}

/// How often each tag was seen.
#[derive(Default)]
struct TagCounts<'s>(BTreeMap<&'s str, usize>);

impl<'s> TagCounts<'s> {
    fn add(&mut self, tag: &'s str) {
        *self.0.entry(tag).or_default() += 1;
    }

    fn total(&self) -> usize {
        self.0.values().sum()
    }

    fn commonest(&self) -> &'s str {
        match self.0.iter().max_by_key(|(_, count)| **count) {
            Some((tag, _)) => tag,
            None => "",
        }
    }
}

pub(crate) fn train(examples: &[Example]) -> Tagger {
    // A tagger knows every word that it was trained on, so its mistakes there are not those that new text brings.
    // Each fold of the examples is therefore tagged by what the other folds say.
    let fold_taggers: Vec<Tagger> = (0..FOLDS)
        .map(|fold| without_fold(examples, fold))
        .collect();
    let mut exercises = exercises(examples, &fold_taggers);

    let mut tagger = first_guesses(examples.iter());
    while tagger.transformations.len() < MAX_TRANSFORMATIONS {
        let Some(Change { condition, to }) = best_change(&exercises) else {
            break;
        };
        for exercise in &mut exercises {
            exercise.tagging.transform(condition, to);
        }
        tagger
            .transformations
            .push(Transformation::new(condition, to));
    }
    tagger
}

/// The share of tokens that get the right tag, as a percentage.
pub(crate) fn accuracy(tagger: &Tagger, examples: &[Example]) -> f64 {
    let mut right = 0;
    let mut total = 0;
    for example in examples {
        for (found, wanted) in tagger.tag(&example.words).iter().zip(&example.tags) {
            total += 1;
            if found == wanted {
                right += 1;
            }
        }
    }
    percent(right, total)
}

fn without_fold(examples: &[Example], fold: usize) -> Tagger {
    let mut others = Vec::new();
    for (index, example) in examples.iter().enumerate() {
        if index % FOLDS != fold {
            others.push(example);
        }
    }
    first_guesses(others)
}

fn exercises<'a>(examples: &'a [Example], fold_taggers: &'a [Tagger]) -> Vec<Exercise<'a>> {
    let mut exercises = Vec::new();
    let mut words = 0;
    for (index, example) in examples.iter().enumerate() {
        words += example.words.len();
        if words > MAX_TRAINING_WORDS {
            break;
        }
        exercises.push(Exercise {
            tagging: fold_taggers[index % FOLDS].start(&example.words),
            right_tags: &example.tags,
        });
    }
    exercises
}

/// A tagger with no transformations.
fn first_guesses<'e>(examples: impl IntoIterator<Item = &'e Example<'e>>) -> Tagger {
    let mut by_word = BTreeMap::<&str, TagCounts>::new();
    for example in examples {
        for (word, tag) in example.words.iter().zip(&example.tags) {
            by_word.entry(word).or_default().add(tag);
        }
    }
    let mut tagger = Tagger::default();
    for (&word, counts) in &by_word {
        tagger.words.insert(word.into(), counts.commonest().into());
    }
    for (key, counts) in count_rare_endings(&by_word) {
        // A shape with no ending is the last resort, so it is always kept.
        let is_bare_shape = key.ends_with(' ');
        if is_bare_shape || counts.total() >= LEAST_WORDS_OF_ENDING {
            tagger.endings.insert(key, counts.commonest().into());
        }
    }
    tagger
}

fn count_rare_endings<'s>(
    by_word: &BTreeMap<&str, TagCounts<'s>>,
) -> BTreeMap<String, TagCounts<'s>> {
    let mut by_ending = BTreeMap::<String, TagCounts>::new();
    for (word, counts) in by_word {
        if counts.total() > RARE {
            continue;
        }
        // The whole word is no ending.
        let longest = LONGEST_ENDING.min(word.chars().count() - 1);
        for length in 0..=longest {
            let key = shape_and_ending(word, length);
            by_ending.entry(key).or_default().add(counts.commonest());
        }
    }
    by_ending
}

/// The change that mends the most tags, less those that it spoils.
fn best_change<'a>(exercises: &[Exercise<'a>]) -> Option<Change<'a>> {
    let mended = count_mended(exercises);
    let spoilt = count_spoilt(exercises, &mended);
    let mut gains = Vec::new();
    for (change, count) in mended {
        let gain = count - spoilt[&change.condition];
        if gain >= LEAST_GAIN {
            gains.push((gain, change));
        }
    }
    // A tie goes to the least change, so that the order of the hash map plays no part.
    let (_, best) = gains
        .into_iter()
        .min_by_key(|&(gain, change)| (Reverse(gain), change))?;
    Some(best)
}

/// The changes that could gain enough, with the number of wrong tags that each puts right.
fn count_mended<'a>(exercises: &[Exercise<'a>]) -> FxHashMap<Change<'a>, i32> {
    let mut mended = FxHashMap::default();
    for Exercise {
        tagging,
        right_tags,
    } in exercises
    {
        for (at, &to) in right_tags.iter().enumerate() {
            if tagging.tags[at] == to {
                continue;
            }
            for template in TemplateId::all() {
                if let Some(condition) = tagging.condition(template, at) {
                    *mended.entry(Change { condition, to }).or_default() += 1;
                }
            }
        }
    }
    mended.retain(|_, count| *count >= LEAST_GAIN);
    mended
}

/// For the condition of each of those changes, the number of right tags that meet it.
fn count_spoilt<'a>(
    exercises: &[Exercise<'a>],
    mended: &FxHashMap<Change<'a>, i32>,
) -> FxHashMap<Condition<'a>, i32> {
    let mut spoilt = FxHashMap::default();
    for change in mended.keys() {
        spoilt.insert(change.condition, 0);
    }
    for Exercise {
        tagging,
        right_tags,
    } in exercises
    {
        for (at, &right_tag) in right_tags.iter().enumerate() {
            if tagging.tags[at] != right_tag {
                continue;
            }
            for template in TemplateId::all() {
                if let Some(condition) = tagging.condition(template, at)
                    && let Some(count) = spoilt.get_mut(&condition)
                {
                    *count += 1;
                }
            }
        }
    }
    spoilt
}

#[cfg(test)]
mod tests {
    use super::*;

    fn example(words: &'static str, tags: &'static str) -> Example<'static> {
        Example {
            words: words.split(' ').collect(),
            tags: tags.split(' ').collect(),
        }
    }

    #[test]
    fn context_overrules_a_words_commonest_tag() {
        let mut examples = Vec::new();
        for _ in 0..6 {
            examples.push(example("we can swim", "PRON AUX VERB"));
        }
        for _ in 0..3 {
            examples.push(example("the can leaks", "DET NOUN VERB"));
        }
        let tagger = train(&examples);
        assert_eq!(tagger.words["can"], "AUX");
        assert_eq!(tagger.tag(&["the", "can"]), ["DET", "NOUN"]);
        assert_eq!(tagger.tag(&["We", "can"]), ["PRON", "AUX"]);
    }

    #[test]
    fn an_unknown_word_is_guessed_by_its_ending() {
        let tagger = train(&[example(
            "quickly slowly cat dog hen",
            "ADV ADV NOUN NOUN NOUN",
        )]);
        assert_eq!(tagger.tag(&["sadly", "fox"]), ["ADV", "NOUN"]);
    }
}
