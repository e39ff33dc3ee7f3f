//! Everything that a guide has learned.

use crate::confidence::Calibration;
use crate::deferred::Deferred;
use crate::example::Example;
use crate::features::{Vocabulary, WordLists};
use crate::labels::{MAX_LABELS, Scheme};
use crate::link_table::LinkTable;
use crate::match_model::MatchModel;
use crate::morphology::Morphology;
use crate::network::matrix::Matrix;
use crate::network::run::{Encoded, Impression};
use crate::network::weights::Weights;

use crate::segmenter::Segmenter;
use ndarray::Array2;
use serde::{Deserialize, Serialize};

/// A trained guide.
#[derive(Clone, Serialize, Deserialize)]
pub struct Model {
    /// The language of the dictionary that it was trained with.
    pub language: String,
    pub(crate) segmenter: Segmenter,
    pub(crate) vocabulary: Vocabulary,
    pub(crate) scheme: Scheme,
    pub(crate) weights: Weights<Matrix>,
    /// How trees turn into links.
    pub links: LinkTable,
    /// Where rules are needed.
    pub matches: MatchModel,
    /// How evidence turns into a confidence.
    pub calibration: Calibration,
    pub(crate) morphology: Deferred<Morphology>,
}

impl Model {
    /// A model that knows nothing, and has no weights yet.
    pub(crate) fn blank(language: &str) -> Self {
        let scheme = Scheme::default();
        let empty = Matrix::quantised(&Array2::zeros((0, 0)));
        Self {
            language: language.into(),
            segmenter: Segmenter::default(),
            vocabulary: Vocabulary::default(),
            weights: Weights::sized(0, &scheme).map(|_| empty.clone()),
            scheme,
            links: LinkTable::default(),
            matches: MatchModel::default(),
            calibration: Calibration::default(),
            morphology: Deferred::default(),
        }
    }

    /// Whether the word recurred in the treebanks that it was trained on, which only common words do.
    pub fn knows(&self, word: &str) -> bool {
        self.vocabulary.has(word)
    }

    /// Learns lemmas, features and multiword tokens, on top of what it knows.
    pub fn learn_morphology(&mut self, examples: &[&Example]) {
        let mut morphology = self.morphology.get().clone();
        morphology.learn(examples);
        self.morphology = Deferred::new(morphology);
    }

    /// Has the network read these words.
    pub(crate) fn encode<'w>(
        &self,
        forms: impl Iterator<Item = &'w str>,
        lists: &WordLists,
    ) -> Encoded<'_> {
        let features = lists.sentence(forms, &self.vocabulary);
        Encoded::new(
            &self.weights,
            &Impression::of_each(&self.weights, &features),
        )
    }

    /// Whether the parts fit each other, so that no index can be out of range.
    pub(crate) fn is_consistent(&self) -> bool {
        let scheme = &self.scheme;
        for labels in [&scheme.classes, &scheme.tags, &scheme.relations] {
            if !(1..=MAX_LABELS).contains(&labels.len()) {
                return false;
            }
        }
        let mut wanted =
            Weights::sized(self.vocabulary.row_count(), scheme).map(|&shape| Some(shape));
        self.calibration.is_consistent() && self.weights.map(Matrix::shape).all() == wanted.all()
    }
}
