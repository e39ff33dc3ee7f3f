//! Makes lessons of examples, each a little different every time that it is seen.

use super::batch::{Lesson, Target};
use crate::example::Example;
use crate::features::{UNKNOWN, WordLists};
use crate::model::Model;
use fastrand::Rng;
use linkbridge_core::text::{capitalised, decapitalised};

/// How often a word is shown as unknown, and how often without its entries in the dictionary.
const HIDDEN_WORDS: f32 = 0.1;
const HIDDEN_ENTRIES: f32 = 0.08;
/// How often a sentence is shown in lower case, with every word capitalised, and without its final stop. People
/// type requests and headlines so, and treebanks have few of those.
const IN_LOWER_CASE: f32 = 0.06;
const IN_TITLE_CASE: f32 = 0.01;
const WITHOUT_STOP: f32 = 0.08;

/// How often a sentence is shown with its words shuffled, so that the network learns to tell word salad. A shorter
/// one often makes sense in another order.
const SHUFFLED: f32 = 0.06;
const LEAST_WORDS_TO_SHUFFLE: usize = 6;

pub(super) fn lesson(
    example: &Example,
    model: &Model,
    lists: &WordLists,
    random: &mut Rng,
) -> Lesson {
    let mut forms: Vec<String> = example.forms().map(String::from).collect();
    let is_long = example.text.split_whitespace().count() >= LEAST_WORDS_TO_SHUFFLE;
    let is_shuffled = is_long && random.f32() < SHUFFLED;
    if is_shuffled {
        forms = shuffled_forms(example, random);
    }
    let casing = random.f32();
    for form in &mut forms {
        if casing < IN_LOWER_CASE {
            *form = form.to_lowercase();
        } else if casing < IN_LOWER_CASE + IN_TITLE_CASE {
            *form = capitalised(form);
        }
    }
    if ends_in_loose_stop(example) && random.f32() < WITHOUT_STOP {
        forms.pop();
    }

    let mut features = lists.sentence(forms.iter().map(String::as_str), &model.vocabulary);
    for word in &mut features[1..] {
        if random.f32() < HIDDEN_WORDS {
            word.word = UNKNOWN;
        }
        if random.f32() < HIDDEN_ENTRIES {
            word.entries.clear();
        }
    }

    if is_shuffled {
        return Lesson {
            features,
            targets: Vec::new(),
        };
    }
    let scheme = &model.scheme;
    let targets = example.words[..forms.len()].iter().map(|word| Target {
        class: scheme.classes.number(&word.tag).unwrap_or(0),
        tag: scheme.tags.number(&word.fine_tag).unwrap_or(0),
        head: word.head,
        relation: scheme.relations.number(&word.relation).unwrap_or(0),
    });
    Lesson {
        features,
        targets: targets.collect(),
    }
}

/// The words in a random order. So that nothing but the order gives them away, the capital stays first, the stop
/// stays last, and words with no space between them stay together.
fn shuffled_forms(example: &Example, random: &mut Rng) -> Vec<String> {
    let mut forms: Vec<String> = example.forms().map(String::from).collect();
    let stop = if ends_in_loose_stop(example) {
        forms.pop()
    } else {
        None
    };
    let has_capital = forms[0].starts_with(char::is_uppercase);
    if example.words[0].tag != "PROPN" && forms[0].len() > 1 {
        forms[0] = decapitalised(&forms[0]);
    }

    let mut chunks: Vec<Vec<String>> = Vec::new();
    for (index, form) in forms.into_iter().enumerate() {
        match chunks.last_mut() {
            Some(chunk) if example.bytes[index - 1].end == example.bytes[index].start => {
                chunk.push(form)
            }
            _ => chunks.push(vec![form]),
        }
    }
    random.shuffle(&mut chunks);

    let mut shuffled = chunks.concat();
    if has_capital {
        shuffled[0] = capitalised(&shuffled[0]);
    }
    shuffled.extend(stop);
    shuffled
}

/// Whether the last word is a mark that the tree can do without.
fn ends_in_loose_stop(example: &Example) -> bool {
    let words = &example.words;
    let is_mark = words
        .last()
        .is_some_and(|last| last.relation == "punct" && last.head != 0);
    is_mark && words.iter().all(|word| word.head != words.len())
}
