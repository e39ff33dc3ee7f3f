//! A model, tied to one dictionary and ready to advise.

use crate::advice::Advice;
use crate::example::Example;
use crate::features::{Features, WordLists};
use crate::model::Model;
use crate::network::run::{Encoded, Impression};
use crate::paths::{Relation, relations};
use crate::prediction::Prediction;
use linkbridge_core::dictionary::Dictionary;
use linkbridge_core::memo::Memo;
use std::ops::Range;
use std::sync::Arc;

/// The tree of a longer sentence would take too long to find, and the core refuses such sentences.
const MAX_WORDS: usize = 600;

/// Each takes 4 kB.
const WORDS_REMEMBERED: usize = 4000;

/// Gives advice on sentences. Threads may share one.
pub struct Guide {
    pub(crate) model: Arc<Model>,
    pub(crate) lists: WordLists,
    pub(crate) relations: Vec<Relation>,
    wall: Vec<Arc<Impression>>,
    impressions: Memo<Impression>,
}

impl Guide {
    /// The dictionary need not be the one that the model was trained with.
    pub fn new(model: Arc<Model>, dictionary: &Dictionary) -> Self {
        let wall = Impression::of_each(&model.weights, &[Features::of_wall()]);
        Self {
            wall: wall.into_iter().map(Arc::new).collect(),
            impressions: Memo::new(WORDS_REMEMBERED),
            lists: WordLists::new(dictionary),
            relations: relations(&model.scheme.relations),
            model,
        }
    }

    /// What the network believes of a sentence. `None` if it has no words, or too many.
    pub fn advise(&self, text: &str) -> Option<Advice<'_>> {
        let words = self.model.segmenter.words(text);
        let forms = words.iter().map(|bytes| &text[bytes.clone()]);
        self.advise_on_words(text, &words, forms)
    }

    /// The same with the caller's own words: the bytes of each, in order, and how each is spelt.
    pub fn advise_on_words<'w>(
        &self,
        text: &str,
        words: &[Range<usize>],
        forms: impl Iterator<Item = &'w str>,
    ) -> Option<Advice<'_>> {
        if words.is_empty() || words.len() > MAX_WORDS {
            return None;
        }
        let encoded = self.encode(&forms.collect::<Vec<_>>());
        let mut advice = Advice::new(text, Prediction::of_network(words, &encoded), self);
        advice.encoded = Some(encoded);
        Some(advice)
    }

    fn encode(&self, forms: &[&str]) -> Encoded<'_> {
        let model = &self.model;
        let mut sentence = self.wall.clone();
        sentence.extend(self.impressions.all(forms, |unknown| {
            let features = unknown
                .iter()
                .map(|form| self.lists.features(form, &model.vocabulary));
            Impression::of_each(&model.weights, &features.collect::<Vec<_>>())
        }));
        Encoded::new(&model.weights, &sentence)
    }

    /// The advice of a guide that knew the example's tree for certain.
    pub fn advise_from(&self, example: &Example) -> Advice<'_> {
        let prediction = Prediction::of_example(example, &self.model.scheme);
        Advice::new(&example.text, prediction, self)
    }
}
