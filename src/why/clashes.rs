//! Finds the errors in an English sentence: where another form of one word would make it parse.

use super::diagnosis::Clash;
use super::english::ENGLISH;
use super::passage::Passage;
use super::proposal::Proposal;
use super::readings::{like, reading};
use crate::analysis::Analysis;
use crate::rules::pattern::folded;
use linkbridge_core::dictionary::connector::split_label;
use linkbridge_core::text::{capitalised, is_capitalised};

/// A correction is believed only if its parse is at least this sure. Nearly anything parses somehow.
const LEAST_CONFIDENCE: f64 = 0.75;
/// The dictionary puts this on the uses that it allows only as a last resort.
const COST_OF_STRAINED_READING: f64 = 2.0;

/// How a word differs from the form that is tried in its place.
#[derive(Clone, Copy, PartialEq)]
enum Swap {
    /// It has the "-s" of a singular verb or of a plural noun, and the other has none.
    DropsEnding,
    AddsEnding,
    /// "Is" for "am", and so on.
    Person,
    Determiner,
    Case,
    Sound,
    VerbForm,
    /// An irregular past tense, for its participle.
    Participle,
}

pub(super) struct Finding {
    pub clash: Clash,
    /// The rule that would tolerate it.
    pub proposal: Proposal,
    /// Of the corrected sentence.
    confidence: f64,
}

/// The likeliest error, if one change is enough. `analysis` is of the sentence as it is.
pub(super) fn find(passage: &Passage, analysis: &Analysis) -> Option<Finding> {
    if !passage.is_english() {
        return None;
    }
    let parser = passage.parser;
    let is_accepted = parser.core_accepts(passage.given());
    // Where rules complete the sentence as it is, only a correction that needs none shows anything.
    let may_use_rules = !analysis.is_complete() && !parser.rules.rules.is_empty();
    let mut best: Option<Finding> = None;
    for index in 0..passage.tokens.len() {
        for (swap, form) in other_forms(passage, index) {
            let is_plain_error = matches!(swap, Swap::Sound | Swap::VerbForm | Swap::Participle);
            if is_accepted && !is_plain_error {
                continue;
            }
            let correction = corrected(passage, index, &form);
            if !may_use_rules && !parser.core_accepts(&correction) {
                continue;
            }
            let as_written = analysis;
            let analysis = parser.parse(&correction);
            // The core takes many errors for something else, such as "a" for the letter. A rule's guess betrays that, and
            // so does a linkage that costs far more than the correction's.
            let is_strained = cost_of(as_written) - cost_of(&analysis) >= COST_OF_STRAINED_READING;
            if is_accepted && !is_strained && !is_near_guess(passage, index, as_written) {
                continue;
            }
            let confidence = analysis.confidence().unwrap_or(1.0);
            if !analysis.is_complete() || confidence < LEAST_CONFIDENCE {
                continue;
            }
            let Some((partner, about)) = explained(passage, index, swap, &form, &analysis) else {
                continue;
            };
            if best
                .as_ref()
                .is_none_or(|best| confidence > best.confidence)
            {
                best = Some(Finding {
                    proposal: tolerating(passage, index, partner, &form, &about),
                    clash: Clash { about, correction },
                    confidence,
                });
            }
        }
    }
    best
}

fn cost_of(analysis: &Analysis) -> f64 {
    analysis.linkage().map_or(0.0, |linkage| linkage.cost)
}

/// Whether a rule has made a link of this token.
fn is_near_guess(passage: &Passage, token: usize, analysis: &Analysis) -> bool {
    let Some(linkage) = analysis.linkage() else {
        return false;
    };
    let is_token = |word: usize| {
        word > 0 && linkage.words[word].start == passage.tokens[token].characters.start
    };
    linkage
        .links
        .iter()
        .any(|link| link.rule.is_some() && (is_token(link.left) || is_token(link.right)))
}

fn other_forms(passage: &Passage, index: usize) -> Vec<(Swap, String)> {
    let token = &passage.tokens[index];
    let word = folded(&token.text);
    let swaps = &ENGLISH.swaps;
    let mut forms = Vec::new();
    let tables = [
        (&swaps.verbs, [Swap::DropsEnding, Swap::AddsEnding]),
        (&swaps.determiners, [Swap::Determiner; 2]),
        (&swaps.pronouns, [Swap::Case; 2]),
    ];
    for (pairs, kinds) in tables {
        for pair in pairs {
            for side in (0..2).filter(|&side| folded(&pair[side]) == word) {
                let swap = if pair.iter().any(|form| form == "am") {
                    Swap::Person
                } else {
                    kinds[side]
                };
                forms.push((swap, pair[1 - side].clone()));
            }
        }
    }
    for [_, participle] in swaps.participles.iter().filter(|[past, _]| *past == word) {
        forms.push((Swap::Participle, participle.clone()));
    }
    match word.as_str() {
        "a" => forms.push((Swap::Sound, "an".into())),
        "an" => forms.push((Swap::Sound, "a".into())),
        _ if forms.is_empty()
            && word.len() > 1
            && !token.is_of(&["PROPN", "ADP", "DET", "PRON", "CCONJ"]) =>
        {
            forms = regular_forms(&word);
        }
        _ => {}
    }
    if token.is_of(&["VERB", "AUX"]) {
        let stem = token.lemma.trim_end_matches('e');
        for form in [
            token.lemma.clone(),
            format!("{stem}ed"),
            format!("{stem}en"),
            format!("{stem}ing"),
        ] {
            forms.push((Swap::VerbForm, form));
        }
    }
    forms.retain(|(_, form)| *form != word && passage.lists(form));
    forms
}

fn regular_forms(word: &str) -> Vec<(Swap, String)> {
    let mut forms = Vec::new();
    for (plain, marked) in [("", "s"), ("", "es"), ("y", "ies")] {
        if let Some(stem) = word.strip_suffix(marked) {
            forms.push((Swap::DropsEnding, format!("{stem}{plain}")));
        }
        if let Some(stem) = word.strip_suffix(plain) {
            forms.push((Swap::AddsEnding, format!("{stem}{marked}")));
        }
    }
    forms
}

fn corrected(passage: &Passage, index: usize, form: &str) -> String {
    let token = &passage.tokens[index];
    let keeps_capital = is_capitalised(&token.text) && (index == 0 || token.text != "I");
    let form = if keeps_capital {
        capitalised(form)
    } else {
        form.into()
    };
    let text = passage.text();
    format!(
        "{}{form}{}",
        &text[..token.bytes.start],
        &text[token.bytes.end..]
    )
}

/// The token that the changed one clashes with, and what clashes, as the links of the corrected sentence tell.
fn explained(
    passage: &Passage,
    index: usize,
    swap: Swap,
    form: &str,
    correction: &Analysis,
) -> Option<(usize, String)> {
    let linkage = correction.linkage()?;
    let token = &passage.tokens[index];
    let start = passage.text()[..token.bytes.start].chars().count();
    let changed = linkage
        .words
        .iter()
        .position(|word| word.start == start && !word.text.is_empty())?;
    for (link, other) in linkage.links_of(changed) {
        let mut other_start = linkage.words[other].start;
        if other > changed {
            other_start =
                (other_start + token.text.chars().count()).saturating_sub(form.chars().count());
        }
        let Some(partner) = passage
            .token_at(other_start)
            .filter(|_| !linkage.words[other].text.is_empty())
        else {
            continue;
        };
        // The sound that counts is that of the very next word.
        if swap == Swap::Sound && partner != index + 1 {
            continue;
        }
        let link_type = split_label(&link.label).0;
        let is_left = changed == link.left;
        if swap != Swap::Participle && is_in_order_for_guide(passage, index, partner, link_type) {
            continue;
        }
        if let Some(about) = wording(
            swap,
            link_type,
            is_left,
            [&token.text, &passage.tokens[partner].text, form],
        ) {
            return Some((partner, about));
        }
    }
    None
}

/// Whether the guide's tags say that the two words go together as they are. The dictionary then has a gap, such as
/// a plural that it takes for a name, and the sentence has no error.
fn is_in_order_for_guide(
    passage: &Passage,
    changed: usize,
    partner: usize,
    link_type: &str,
) -> bool {
    let (word, other) = (&passage.tokens[changed], &passage.tokens[partner]);
    match link_type {
        "S" | "SI" => matches!(
            (other.tag.as_str(), word.tag.as_str()),
            ("NNS" | "NNPS", "VBP") | ("NN" | "NNP", "VBZ")
        ),
        "I" | "PP" | "P" if !other.is_of(&["AUX", "PART"]) => true,
        "I" | "PP" | "P" => matches!(
            (other.lemma.as_str(), word.tag.as_str()),
            ("be", "VBN" | "VBG") | ("have", "VBN")
        ),
        _ => false,
    }
}

/// `is_left` says at which end of the link the changed word stands.
fn wording(
    swap: Swap,
    link_type: &str,
    is_left: bool,
    [word, other, form]: [&str; 3],
) -> Option<String> {
    let is_verb = matches!(
        (link_type, is_left),
        ("S" | "SX" | "SF" | "RS", false) | ("SI" | "SXI" | "SFI", true)
    );
    let is_subject = matches!(
        (link_type, is_left),
        ("S" | "SX", true) | ("SI" | "SXI", false)
    );
    let is_first_or_second_person = matches!(folded(other).as_str(), "i" | "you");
    Some(match (swap, link_type, is_left) {
        (Swap::DropsEnding | Swap::AddsEnding | Swap::Person, ..) if is_verb => {
            let how = match swap {
                _ if swap == Swap::Person || is_first_or_second_person => "in person and number",
                Swap::DropsEnding => "in number: the subject is plural, and the verb singular",
                _ => "in number: the subject is singular, and the verb plural",
            };
            format!("the subject *{other}* and the verb *{word}* do not agree {how}")
        }
        (Swap::Determiner, "D", true) => {
            format!(
                "the determiner *{word}* and the noun *{other}* do not agree in number, singular or plural"
            )
        }
        (Swap::DropsEnding | Swap::AddsEnding, "D" | "ND", false)
            if !is_neutral_in_number(other) =>
        {
            let number = if swap == Swap::DropsEnding {
                "plural"
            } else {
                "singular"
            };
            format!(
                "the determiner *{other}* and the noun *{word}* do not agree in number: the noun is {number}"
            )
        }
        (Swap::Case, ..) if is_subject => {
            format!(
                "the pronoun *{word}* is the subject of *{other}*, but has the case of an object"
            )
        }
        (Swap::Case, "O" | "J", false) => {
            format!(
                "the pronoun *{word}* is the object of *{other}*, but has the case of a subject"
            )
        }
        (Swap::Sound, "PH" | "D", true) => {
            format!(
                "the article *{word}* clashes with the first sound of *{other}*, which needs *{form}*"
            )
        }
        (Swap::VerbForm | Swap::Participle | Swap::DropsEnding, "I" | "PP" | "P", false) => {
            format!("the verb *{word}* has the wrong form after *{other}*, which needs *{form}*")
        }
        _ => return None,
    })
}

/// With such a determiner, the noun's number clashes with something else.
fn is_neutral_in_number(determiner: &str) -> bool {
    let neutral = [
        "the", "my", "your", "his", "her", "its", "our", "their", "'s", "no", "some", "any", "all",
        "more", "most", "such", "other",
    ];
    neutral.contains(&folded(determiner).as_str())
}

/// It keeps to this pair of words, since the same reading everywhere would end agreement.
fn tolerating(
    passage: &Passage,
    index: usize,
    partner: usize,
    form: &str,
    clash: &str,
) -> Proposal {
    let about = format!("may stand for *{form}* here, but {clash}");
    let mut proposal = reading(
        passage,
        index..index + 1,
        &format!("for-{form}"),
        &about,
        like(form),
    );
    let context = passage.tokens[partner].pattern();
    let gap = if index.abs_diff(partner) > 1 {
        " ... "
    } else {
        " "
    };
    proposal.narrow = if partner < index {
        format!("{context}{gap}{}", proposal.narrow)
    } else {
        format!("{}{gap}{context}", proposal.narrow)
    };
    proposal.general.clone_from(&proposal.narrow);
    proposal.blamed.push(partner);
    proposal.is_error = true;
    proposal
}
