//! A model, tied to one dictionary and ready to predict.

use crate::features::{Features, WordLists};
use crate::model::Model;
use crate::network::run::{Encoded, Impression};
use crate::paths::{Relation, relations};
use linkbridge_core::dictionary::Dictionary;
use linkbridge_core::memo::Memo;
use std::sync::Arc;

/// Each takes 4 kB.
const WORDS_REMEMBERED: usize = 4000;

/// Predicts the trees of sentences. Threads may share one.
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

    pub(crate) fn encode(&self, forms: &[&str]) -> Encoded<'_> {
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
}
