//! Guides in format 1, whose tables had to be built up entry by entry at every start.

use crate::confidence::Calibration;
use crate::deferred::Deferred;
use crate::features::Vocabulary;
use crate::labels::Scheme;
use crate::link_counts::LinkCounts;
use crate::match_model::MatchModel;
use crate::model::Model;
use crate::morphology::Morphology;
use crate::network::matrix::Matrix;
use crate::network::weights::Weights;
use crate::segmenter::Segmenter;
use serde::Deserialize;
use std::collections::{BTreeMap, BTreeSet};

#[derive(Deserialize)]
pub(crate) struct Format1 {
    language: String,
    segmenter_weights: BTreeMap<u32, i32>,
    cut_words: BTreeSet<String>,
    vocabulary: Vec<(u64, u32)>,
    scheme: Scheme,
    weights: Weights<Matrix>,
    links: LinkCounts,
    calibration: Calibration,
    morphology: Morphology,
}

impl From<Format1> for Model {
    fn from(old: Format1) -> Self {
        Self {
            language: old.language,
            segmenter: Segmenter::new(&old.segmenter_weights, old.cut_words),
            vocabulary: Vocabulary::new(&old.vocabulary),
            scheme: old.scheme,
            weights: old.weights,
            links: (&old.links).into(),
            matches: MatchModel::default(),
            calibration: old.calibration,
            morphology: Deferred::new(old.morphology),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::file::framed;
    use crate::match_model::MatchModel;

    #[test]
    fn a_guide_in_format_1_opens_with_all_that_it_knew() {
        let mut model = Model::english().unwrap();
        let counts = model.links.counts();
        let plain = |table: BTreeMap<u64, crate::link_counts::Counts>| -> BTreeMap<_, _> {
            table
                .into_iter()
                .map(|(key, counts)| (key, (counts.total, counts.outcomes)))
                .collect()
        };
        // Postcard writes a struct as it does a tuple of its fields.
        let old = (
            &model.language,
            (model.segmenter.weights(), &model.segmenter.cut_words),
            model.vocabulary.rows(),
            &model.scheme,
            &model.weights,
            (
                plain(counts.contexts),
                counts.sorts,
                plain(counts.subscripts),
            ),
            &model.calibration,
            model.morphology.get(),
        );
        let file = framed("1", &postcard::to_stdvec(&old).unwrap());

        model.matches = MatchModel::default();
        assert!(Model::from_bytes(file).unwrap().to_bytes().unwrap() == model.to_bytes().unwrap());
    }
}
