//! Error mining (van Noord 2004; Sagot and de la Clergerie 2006): which forms are to blame for failures?
//!
//! Each failed sentence shares one unit of blame among its forms, in proportion to their suspicion. A form's
//! suspicion is its mean blame over all its occurrences, in parsed sentences too. The two steps are repeated.

use crate::analysis::Analysis;
use crate::dictionary::Dictionary;
use linkbridge_core::linkage::Word;
use rustc_hash::FxHashMap;
use serde::Serialize;

const ROUNDS: usize = 30;
const LONGEST_NGRAM: usize = 3;
const EXAMPLES: usize = 3;
/// How much more of the blame a form takes if it holds a null-linked word.
const NULL_WEIGHT: f64 = 8.0;
/// Imagined harmless occurrences, so that a form seen twice cannot take all the blame of both sentences.
const DOUBT: f64 = 3.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum FormKind {
    Word,
    Class,
    Ngram,
}

#[derive(Serialize)]
pub(crate) struct Suspect {
    pub form: String,
    pub kind: FormKind,
    /// The blame that it takes, in sentences.
    pub blame: f64,
    /// From 0 to 1: its mean blame for one occurrence.
    pub suspicion: f64,
    pub occurrences: usize,
    /// The failed sentences that hold it.
    pub failures: usize,
    pub examples: Vec<String>,
}

#[derive(Default)]
pub(crate) struct Miner {
    ids: FxHashMap<(FormKind, String), usize>,
    occurrences: Vec<usize>,
    /// Each failed sentence, with its forms and their weights.
    failures: Vec<(String, Vec<(usize, f64)>)>,
    pub sentences: usize,
}

impl Miner {
    pub(crate) fn failed(&self) -> usize {
        self.failures.len()
    }

    /// How often a word or an n-gram was seen.
    pub(crate) fn occurrences_of(&self, tokens: &[&str]) -> usize {
        let kind = if tokens.len() == 1 {
            FormKind::Word
        } else {
            FormKind::Ngram
        };
        self.ids
            .get(&(kind, tokens.join(" ")))
            .map_or(0, |&id| self.occurrences[id])
    }

    pub(crate) fn add(&mut self, analysis: &Analysis, dictionary: &Dictionary) {
        let is_null = |index: usize| {
            analysis
                .linkage()
                .is_some_and(|linkage| linkage.links_of(index).next().is_none())
        };
        let written = |(index, word): (usize, &Word)| {
            (!word.text.is_empty()).then(|| (word.text.clone(), is_null(index)))
        };
        let words: Vec<(String, bool)> = match analysis.linkage() {
            Some(linkage) => linkage
                .words
                .iter()
                .enumerate()
                .filter_map(written)
                .collect(),
            None => analysis
                .text()
                .split_whitespace()
                .take(linkbridge_core::tokenizer::MAX_SLOTS)
                .map(|word| (word.into(), false))
                .collect(),
        };
        let classes: Vec<Option<String>> = words
            .iter()
            .map(|(word, _)| class_of(word, dictionary))
            .collect();
        let edged = [("^".into(), false)]
            .into_iter()
            .chain(
                words
                    .iter()
                    .map(|(word, null)| (word.to_lowercase(), *null)),
            )
            .chain([("$".into(), false)]);
        let edged: Vec<(String, bool)> = edged.collect();
        let mut forms = Vec::new();
        for length in 1..=LONGEST_NGRAM {
            let (kind, tokens) = if length == 1 {
                (FormKind::Word, &edged[1..edged.len() - 1])
            } else {
                (FormKind::Ngram, &edged[..])
            };
            for ngram in tokens.windows(length) {
                let form = ngram
                    .iter()
                    .map(|(word, _)| word.as_str())
                    .collect::<Vec<_>>()
                    .join(" ");
                forms.push((kind, form, ngram.iter().any(|&(_, null)| null)));
            }
        }
        for (index, class) in classes
            .iter()
            .enumerate()
            .filter_map(|(index, class)| Some((index, class.as_ref()?)))
        {
            let ((before, null_before), null) = (&edged[index], words[index].1);
            forms.extend([
                (FormKind::Class, class.clone(), null),
                (
                    FormKind::Class,
                    format!("{before} {class}"),
                    null || *null_before,
                ),
            ]);
        }
        let counted = forms.into_iter().map(|(kind, form, null)| {
            let id = *self
                .ids
                .entry((kind, form))
                .or_insert(self.occurrences.len());
            self.occurrences
                .resize(self.occurrences.len().max(id + 1), 0);
            self.occurrences[id] += 1;
            (id, if null { NULL_WEIGHT } else { 1.0 })
        });
        let counted = counted.collect();
        self.sentences += 1;
        self.failures
            .extend((!analysis.is_complete()).then(|| (analysis.text().to_owned(), counted)));
    }

    /// The forms with the most blame, among those in at least `least_failures` failed sentences.
    pub(crate) fn suspects(&self, least_failures: usize, count: usize) -> Vec<Suspect> {
        let mut sentences_of = vec![Vec::new(); self.occurrences.len()];
        for (index, (_, forms)) in self.failures.iter().enumerate() {
            forms
                .iter()
                .for_each(|&(form, _)| sentences_of[form].push(index));
        }
        sentences_of.iter_mut().for_each(Vec::dedup);
        let mut suspicion: Vec<f64> = sentences_of
            .iter()
            .map(|sentences| f64::from(sentences.len() >= least_failures))
            .collect();
        let mut blame = Vec::new();
        for _ in 0..ROUNDS {
            blame = vec![0.0; suspicion.len()];
            for (_, forms) in &self.failures {
                let total: f64 = forms
                    .iter()
                    .map(|&(form, weight)| suspicion[form] * weight)
                    .sum();
                forms
                    .iter()
                    .filter(|_| total > 0.0)
                    .for_each(|&(form, weight)| blame[form] += suspicion[form] * weight / total);
            }
            suspicion = blame
                .iter()
                .zip(&self.occurrences)
                .map(|(blame, &occurrences)| blame / (occurrences as f64 + DOUBT))
                .collect();
        }
        let mut ranked: Vec<_> = self
            .ids
            .iter()
            .filter(|&(_, &id)| blame[id] >= 0.005)
            .collect();
        ranked.sort_by(|a, b| {
            (blame[*b.1] * suspicion[*b.1].sqrt())
                .total_cmp(&(blame[*a.1] * suspicion[*a.1].sqrt()))
                .then(a.1.cmp(b.1))
        });
        let suspect = |((kind, form), &id): (&(FormKind, String), &usize)| {
            let mut examples: Vec<&String> = sentences_of[id]
                .iter()
                .map(|&sentence| &self.failures[sentence].0)
                .collect();
            examples.sort_by_key(|text| (text.len() < 20, text.len(), *text));
            examples.dedup();
            Suspect {
                form: form.clone(),
                kind: *kind,
                blame: (blame[id] * 100.0).round() / 100.0,
                suspicion: (suspicion[id] * 1000.0).round() / 1000.0,
                occurrences: self.occurrences[id],
                failures: sentences_of[id].len(),
                examples: examples.into_iter().take(EXAMPLES).cloned().collect(),
            }
        };
        ranked.into_iter().take(count).map(suspect).collect()
    }
}

/// The regex class of a word that is not listed, or else the subscripts of its entries.
fn class_of(word: &str, dictionary: &Dictionary) -> Option<String> {
    let (dictionary, lowered) = (dictionary.compiled(), word.to_lowercase());
    let (entries, mark) = linkbridge_core::tokenizer::entries_of(
        if dictionary.lexicon.is_listed(&lowered) {
            &lowered
        } else {
            word
        },
        dictionary,
    );
    let subscripts: Vec<&str> = entries.map(|entry| entry.subscript).collect();
    // A function word has no class but itself.
    let is_open =
        !subscripts.is_empty() && !subscripts.contains(&"") && word.contains(char::is_alphabetic);
    match mark.as_str() {
        "" => is_open.then(|| format!("<{}>", subscripts.join("|"))),
        "[?]" => Some("<UNKNOWN-WORD>".into()),
        class => Some(class.trim_matches(['[', '!', ']']).into()),
    }
}
