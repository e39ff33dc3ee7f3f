//! Proposes other readings of words: like a model word, with other capitals, respelt, or several as one name.

use super::english::ENGLISH;
use super::passage::{Passage, Token};
use super::proposal::{Proposal, name_of, quoted};
use crate::preprocess::listed_neighbours;
use linkbridge_core::dictionary::lexicon::split_subscript;
use linkbridge_core::text::{capitalised, is_capitalised};
use std::ops::Range;

/// The word's own entries say more of it than a model's do, so these two are cheaper.
const COST_OF_CASE: f64 = 0.7;
const COST_OF_SPELLING: f64 = 0.9;
const COST_OF_MODEL: f64 = 1.0;
/// Of two models that serve alike, the earlier in its table is the plainer.
const COST_OF_LATER_MODEL: f64 = 0.03;
const SPELLINGS_TRIED: usize = 3;
const MODEL_NAME: &str = "Paris";

/// A token, and a tag that it may have whatever the guide says.
pub(super) type Hint = (usize, &'static str);

/// The tag of a token if it is a verb, by its ending.
pub(super) fn as_verb(passage: &Passage, token: usize) -> Hint {
    let word = passage.tokens[token].text.to_lowercase();
    let endings = [
        ("ss", "VB"),
        ("s", "VBZ"),
        ("eed", "VB"),
        ("ed", "VBD"),
        ("ing", "VBG"),
    ];
    let form = endings.iter().find(|(ending, _)| word.ends_with(ending));
    (token, form.map_or("VB", |(_, tag)| tag))
}

/// The same if it is a noun.
pub(super) fn as_noun(passage: &Passage, token: usize) -> Hint {
    let is_plural = as_verb(passage, token).1 == "VBZ";
    (token, if is_plural { "NNS" } else { "NN" })
}

pub(super) fn propose(passage: &Passage, hints: &[Hint]) -> Vec<Proposal> {
    let mut proposals = Vec::new();
    for index in 0..passage.tokens.len() {
        proposals.extend(other_case(passage, index));
        proposals.extend(other_spellings(passage, index));
        if passage.is_english() {
            proposals.extend(models(passage, index, &passage.tokens[index].tag));
            for (_, tag) in hints.iter().filter(|(token, _)| *token == index) {
                proposals.extend(models(passage, index, tag));
            }
            proposals.extend(one_name(passage, index));
        }
    }
    proposals
}

/// `usage` is the key and the value that say how the tokens link.
pub(super) fn reading(
    passage: &Passage,
    tokens: Range<usize>,
    name: &str,
    about: &str,
    usage: String,
) -> Proposal {
    let quotation = passage.quoted(tokens.clone());
    let pattern = format!("word:({})", passage.pattern(tokens.clone()));
    Proposal {
        name: name_of(&quotation, name),
        about: format!("{quotation} {about}"),
        narrow: pattern.clone(),
        general: pattern,
        action: format!("read = {{ span = \"word\", {usage} }}"),
        blamed: tokens.clone().collect(),
        tokens,
        cost: COST_OF_MODEL,
        reading: Some(usage),
        is_error: false,
    }
}

pub(super) fn like(model: &str) -> String {
    format!("like = {}", quoted(model))
}

fn other_case(passage: &Passage, index: usize) -> Option<Proposal> {
    let text = &passage.tokens[index].text;
    let lowered = text.to_lowercase();
    let spellings = [
        ("lower", lowered.clone()),
        ("title", capitalised(&lowered)),
        ("upper", text.to_uppercase()),
    ];
    let (case, spelling) = spellings
        .into_iter()
        .find(|(_, spelling)| spelling != text && passage.lists(spelling))?;
    // A common word in lower case is seldom the name that is spelt like it.
    if *text == lowered
        && passage.lists(text)
        && spelling != "I"
        && !passage.tokens[index].is_of(&["PROPN"])
    {
        return None;
    }
    let about = format!("may be read as *{spelling}*, with other capitals");
    Some(Proposal {
        cost: COST_OF_CASE,
        ..reading(
            passage,
            index..index + 1,
            &format!("in-{case}-case"),
            &about,
            format!("case = \"{case}\""),
        )
    })
}

fn other_spellings(passage: &Passage, index: usize) -> Vec<Proposal> {
    let text = &passage.tokens[index].text;
    if passage.lists(text) || !text.chars().all(char::is_lowercase) {
        return Vec::new();
    }
    let lexicon = &passage.parser.dictionary().compiled().lexicon;
    let mut proposals = Vec::new();
    let spellings = listed_neighbours(text, lexicon).into_iter();
    for spelling in spellings
        .filter(|spelling| passage.lists(spelling))
        .take(SPELLINGS_TRIED)
    {
        let about = format!("may be a misspelling of *{spelling}*");
        proposals.push(Proposal {
            cost: COST_OF_SPELLING,
            is_error: true,
            ..reading(
                passage,
                index..index + 1,
                &format!("for-{spelling}"),
                &about,
                like(&spelling),
            )
        });
    }
    proposals
}

fn models(passage: &Passage, index: usize, tag: &str) -> Vec<Proposal> {
    let token = &passage.tokens[index];
    let mut fitting = Vec::new();
    if ENGLISH.fixed_words.has(&token.text.to_lowercase()) {
        return Vec::new();
    }
    for model in ENGLISH.readings.iter().filter(|model| model.tags.has(tag)) {
        fitting.push((&model.like, &model.name, &model.about));
    }
    // An auxiliary with another verb's links would let through every sort of error.
    if let Some(form) = ENGLISH.verb_forms.iter().position(|tags| tags.has(tag))
        && !token.is_of(&["AUX"])
    {
        let verbs = ENGLISH
            .frames
            .iter()
            .map(|frame| (&frame.like[form], &frame.name, &frame.about));
        fitting.splice(0..0, verbs);
    }

    let mut proposals = Vec::new();
    for (model, name, about) in fitting {
        let (word, _subscript) = split_subscript(model);
        if !passage.lists(model) || token.text.eq_ignore_ascii_case(word) {
            continue;
        }
        let about = format!("{about}, like *{word}*");
        proposals.push(Proposal {
            cost: COST_OF_MODEL + COST_OF_LATER_MODEL * proposals.len() as f64,
            ..reading(passage, index..index + 1, name, &about, like(model))
        });
    }
    proposals
}

/// A name or a date of several tokens, of which this is the head.
fn one_name(passage: &Passage, head: usize) -> Option<Proposal> {
    let token = &passage.tokens[head];
    let looks_like_name = head > 0 && is_capitalised(&token.text);
    if !token.is_of(&["PROPN", "NUM"]) && !looks_like_name {
        return None;
    }
    let mut name = head..head + 1;
    for child in passage.children(head) {
        let phrase = passage.phrase(child);
        let is_part = |token: &Token| {
            let is_small = token.is_mark() || token.is_of(&["ADP", "DET", "CCONJ", "PART", "NUM"]);
            is_small || token.is_of(&["PROPN"]) || is_capitalised(&token.text)
        };
        let belongs =
            passage.tokens[child].hangs_by(&["compound", "flat", "amod", "nmod", "nummod", "dep"]);
        if belongs && passage.tokens[phrase.clone()].iter().all(is_part) {
            name = name.start.min(phrase.start)..name.end.max(phrase.end);
        }
    }
    if name.len() < 2 || !passage.lists(MODEL_NAME) {
        return None;
    }
    let about = format!("may be one name, like *{MODEL_NAME}*");
    Some(reading(passage, name, "as-name", &about, like(MODEL_NAME)))
}
