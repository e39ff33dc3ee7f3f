//! Counts the forms of a corpus, and shares out the blame among them.

use super::forms::{Form, FormKind, Occurrence, occurrences_in};
use crate::analysis::Analysis;
use crate::dictionary::Dictionary;
use rustc_hash::FxHashMap;
use serde::Serialize;

const ROUNDS: usize = 30;
/// How much more of the blame a form takes if it holds a null-linked word.
const NULL_WEIGHT: f64 = 8.0;
/// Imagined harmless occurrences, so that a form seen twice cannot take all the blame of both sentences.
const DOUBT: f64 = 3.0;
/// Less blame would be shown as 0.
const LEAST_BLAME: f64 = 0.005;
const EXAMPLES: usize = 3;
/// A shorter sentence shows too little around the form, so it is an example only if there is no other.
const LEAST_EXAMPLE_BYTES: usize = 20;

/// A form that takes blame for failures.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Suspect {
    /// Its words or classes, with spaces between them.
    pub form: String,
    /// What it is made of.
    pub kind: FormKind,
    /// The blame that it takes, in sentences.
    pub blame: f64,
    /// From 0 to 1: its mean blame for one occurrence.
    pub suspicion: f64,
    /// How often it was seen, in any sentence.
    pub occurrences: usize,
    /// The failed sentences that hold it.
    pub failures: usize,
    /// A few of those, short ones first.
    pub examples: Vec<String>,
}

/// Finds the words and phrases that keep turning up in the failed sentences of a corpus.
#[derive(Default)]
pub(crate) struct Miner {
    /// Forms are numbered in the order in which they were first seen.
    ids: FxHashMap<Form, usize>,
    /// By the form's number.
    occurrences: Vec<usize>,
    failures: Vec<FailedSentence>,
    sentences: usize,
}

struct FailedSentence {
    text: String,
    forms: Vec<WeightedForm>,
}

struct WeightedForm {
    id: usize,
    weight: f64,
}

/// Both are by the form's number.
struct FormScores {
    blame: Vec<f64>,
    suspicion: Vec<f64>,
}

impl FormScores {
    /// Blame alone would put common words first, and suspicion alone rare ones.
    fn rank(&self, id: usize) -> f64 {
        self.blame[id] * self.suspicion[id].sqrt()
    }
}

impl Miner {
    /// Counts one more sentence, which was parsed with `dictionary`.
    pub(crate) fn add(&mut self, analysis: &Analysis, dictionary: &Dictionary) {
        self.sentences += 1;
        let mut forms = Vec::new();
        for Occurrence { form, has_null } in occurrences_in(analysis, dictionary) {
            let id = self.count(form);
            let weight = if has_null { NULL_WEIGHT } else { 1.0 };
            forms.push(WeightedForm { id, weight });
        }
        if !analysis.is_complete() {
            let text = analysis.text().into();
            self.failures.push(FailedSentence { text, forms });
        }
    }

    /// Returns the form's number.
    fn count(&mut self, form: Form) -> usize {
        let next_id = self.occurrences.len();
        let id = *self.ids.entry(form).or_insert(next_id);
        if id == next_id {
            self.occurrences.push(0);
        }
        self.occurrences[id] += 1;
        id
    }

    /// How many sentences were added.
    #[cfg(feature = "cli")]
    pub(crate) fn sentences(&self) -> usize {
        self.sentences
    }

    /// How many of them have no complete linkage.
    #[cfg(feature = "cli")]
    pub(crate) fn failed(&self) -> usize {
        self.failures.len()
    }

    /// How often a word or an n-gram was seen.
    #[cfg(feature = "cli")]
    pub(crate) fn occurrences_of(&self, tokens: &[&str]) -> usize {
        match self.ids.get(&Form::of_words(tokens)) {
            Some(&id) => self.occurrences[id],
            None => 0,
        }
    }

    /// The `count` forms most to blame, among those in at least `least_failures` failed sentences.
    pub(crate) fn suspects(&self, least_failures: usize, count: usize) -> Vec<Suspect> {
        let failures_of = self.failures_by_form();
        let scores = self.judge(&failures_of, least_failures);

        let mut ranked: Vec<(&Form, usize)> = Vec::new();
        for (form, &id) in &self.ids {
            if scores.blame[id] >= LEAST_BLAME {
                ranked.push((form, id));
            }
        }
        // A tie goes to the form seen first, so that the order of the hash map plays no part.
        ranked
            .sort_by(|&(_, a), &(_, b)| scores.rank(b).total_cmp(&scores.rank(a)).then(a.cmp(&b)));
        ranked.truncate(count);

        let mut suspects = Vec::new();
        for (form, id) in ranked {
            suspects.push(Suspect {
                form: form.text.clone(),
                kind: form.kind,
                blame: rounded(scores.blame[id], 2),
                suspicion: rounded(scores.suspicion[id], 3),
                occurrences: self.occurrences[id],
                failures: failures_of[id].len(),
                examples: self.examples(&failures_of[id]),
            });
        }
        suspects
    }

    /// For each form, the places in `failures` of the sentences that hold it.
    fn failures_by_form(&self) -> Vec<Vec<usize>> {
        let mut failures_of = vec![Vec::new(); self.occurrences.len()];
        for (index, failure) in self.failures.iter().enumerate() {
            for form in &failure.forms {
                if failures_of[form.id].last() != Some(&index) {
                    failures_of[form.id].push(index);
                }
            }
        }
        failures_of
    }

    fn judge(&self, failures_of: &[Vec<usize>], least_failures: usize) -> FormScores {
        // A form that starts with no suspicion never takes any blame.
        let mut suspicion = vec![0.0; failures_of.len()];
        for (id, failures) in failures_of.iter().enumerate() {
            if failures.len() >= least_failures {
                suspicion[id] = 1.0;
            }
        }
        let mut blame = Vec::new();
        for _ in 0..ROUNDS {
            blame = self.share_blame(&suspicion);
            for (id, &occurrences) in self.occurrences.iter().enumerate() {
                suspicion[id] = blame[id] / (occurrences as f64 + DOUBT);
            }
        }
        FormScores { blame, suspicion }
    }

    fn share_blame(&self, suspicion: &[f64]) -> Vec<f64> {
        let mut blame = vec![0.0; suspicion.len()];
        for failure in &self.failures {
            let mut total = 0.0;
            for form in &failure.forms {
                total += suspicion[form.id] * form.weight;
            }
            if total > 0.0 {
                for form in &failure.forms {
                    blame[form.id] += suspicion[form.id] * form.weight / total;
                }
            }
        }
        blame
    }

    fn examples(&self, failures: &[usize]) -> Vec<String> {
        let mut texts: Vec<&String> = failures
            .iter()
            .map(|&index| &self.failures[index].text)
            .collect();
        texts.sort_by_key(|text| (text.len() < LEAST_EXAMPLE_BYTES, text.len(), *text));
        texts.dedup();
        texts.into_iter().take(EXAMPLES).cloned().collect()
    }
}

fn rounded(value: f64, decimals: u32) -> f64 {
    let scale = f64::from(10_u32.pow(decimals));
    (value * scale).round() / scale
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::pipeline::Parser;
    use crate::rules::RuleSet;

    fn mined(sentences: &[&str]) -> Miner {
        let entries = "LEFT-WALL: W+; dogs cats birds: W- & S+; run sleep sing: S-; um: Z+;";
        let dictionary = Dictionary::from_text(entries).unwrap();
        let parser = Parser::builder(&dictionary)
            .rules(RuleSet::empty())
            .build()
            .unwrap();
        let mut miner = Miner::default();
        for sentence in sentences {
            miner.add(&parser.parse(sentence), &dictionary);
        }
        miner
    }

    #[test]
    fn the_blame_goes_to_the_word_that_only_failures_hold() {
        let miner = mined(&[
            "dogs run",
            "dogs sleep",
            "dogs um run",
            "dogs sleep um",
            "um birds sing",
        ]);
        let suspects = miner.suspects(2, 10);
        assert_eq!(suspects[0].form, "um");
        assert_eq!(suspects[0].failures, 3);
        // All three units of blame, over three occurrences and the three imagined ones.
        assert_eq!(suspects[0].blame, 3.0);
        assert_eq!(suspects[0].suspicion, 0.5);
    }

    #[test]
    fn a_form_in_too_few_failures_is_no_suspect() {
        let miner = mined(&["cats run", "dogs um run"]);
        assert!(miner.suspects(2, 10).is_empty());
        assert!(!miner.suspects(1, 10).is_empty());
    }
}
