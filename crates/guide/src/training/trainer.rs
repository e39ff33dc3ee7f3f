//! The passes over the examples.

use super::batch::Batch;
use super::dense::Real;
use super::gradient::add_gradient;
use super::lessons::lesson;
use super::optimiser::{Optimiser, random_weights};
use crate::example::Example;
use crate::features::WordLists;
use crate::model::Model;
use crate::network::matrix::Matrix;
use crate::network::weights::Weights;
use fastrand::Rng;
use ndarray::s;

const MOST_BATCH_WORDS: usize = 900;
/// A small treebank gets smaller batches, so that a pass still moves the weights this often.
const LEAST_BATCHES: usize = 60;
const PEAK_RATE: f32 = 0.004;
/// A guide that is only being adapted must not forget what it knew.
const PEAK_RATE_WHEN_ADAPTING: f32 = 0.0006;
/// The share of the training in which the rate rises. It then falls to nothing.
const WARM_UP: f32 = 0.04;
/// Each pass takes this many sentences that a machine labelled for each that people did.
const SILVER_PER_GOLD: usize = 2;

/// What a network is to learn from.
pub struct Curriculum<'e> {
    /// Trees from treebanks. Every pass takes them all.
    pub gold: Vec<&'e Example>,
    /// Trees from another parser. Each pass takes the next few.
    pub silver: Vec<&'e Example>,
    /// How many passes are made.
    pub passes: usize,
}

/// A model in training.
pub struct Trainer<'e> {
    curriculum: Curriculum<'e>,
    lists: &'e WordLists,
    model: Model,
    weights: Weights<Real>,
    gradient: Weights<Real>,
    optimiser: Optimiser,
    peak_rate: f32,
    passes_made: usize,
    random: Rng,
}

impl<'e> Trainer<'e> {
    /// Starts from `earlier`, or else from random weights.
    pub fn new(
        language: &str,
        earlier: Option<&Model>,
        mut curriculum: Curriculum<'e>,
        lists: &'e WordLists,
    ) -> Self {
        let mut random = Rng::with_seed(1991);
        random.shuffle(&mut curriculum.silver);
        let mut model = earlier.cloned().unwrap_or_else(|| Model::blank(language));
        model.segmenter.learn(&curriculum.gold, &mut random);
        let examples = curriculum.gold.iter().chain(&curriculum.silver);
        model
            .vocabulary
            .extend(examples.clone().flat_map(|example| example.forms()));
        for word in examples.flat_map(|example| &example.words) {
            model.scheme.classes.add(&word.tag);
            model.scheme.tags.add(&word.fine_tag);
            model.scheme.relations.add(&word.relation);
        }

        let shapes = Weights::sized(model.vocabulary.row_count(), &model.scheme);
        let mut weights = random_weights(&shapes, &mut random);
        let mut peak_rate = PEAK_RATE;
        if let Some(earlier) = earlier {
            carry_over(&earlier.weights, &mut weights);
            peak_rate = PEAK_RATE_WHEN_ADAPTING;
        }
        Self {
            curriculum,
            lists,
            model,
            gradient: weights.map(|matrix| Real::zeros(matrix.dim())),
            optimiser: Optimiser::new(&weights),
            weights,
            peak_rate,
            passes_made: 0,
            random,
        }
    }

    /// Makes the next pass, and returns its loss for each word.
    pub fn pass(&mut self) -> f64 {
        let batches = self.batches();
        // More text needs less dropout.
        let dropout = if self.curriculum.silver.is_empty() {
            0.3
        } else {
            0.15
        };
        let mut loss = 0.0;
        let mut words = 0;
        for (index, examples) in batches.iter().enumerate() {
            let mut lessons = Vec::new();
            for example in examples {
                lessons.push(lesson(example, &self.model, self.lists, &mut self.random));
                words += example.words.len();
            }
            let batch = Batch::new(lessons);
            loss += add_gradient(
                &self.weights,
                &mut self.gradient,
                &batch,
                dropout,
                &mut self.random,
            );
            let rate = self.rate((index as f32 + 0.5) / batches.len() as f32);
            self.optimiser
                .update(&mut self.weights, &mut self.gradient, rate);
        }
        self.passes_made += 1;
        loss / words.max(1) as f64
    }

    /// The model as it now stands.
    pub fn model(&self) -> Model {
        let mut model = self.model.clone();
        model.weights = self.weights.map(Matrix::quantised);
        model
    }

    fn rate(&self, share_of_pass: f32) -> f32 {
        let progress =
            (self.passes_made as f32 + share_of_pass) / self.curriculum.passes.max(1) as f32;
        let rising = progress / WARM_UP;
        let falling = (1.0 - progress) / (1.0 - WARM_UP);
        self.peak_rate * rising.min(falling).max(0.0)
    }

    /// One pass's sentences, in batches of similar length, which keep the LSTMs' products large.
    fn batches(&mut self) -> Vec<Vec<&'e Example>> {
        let Curriculum { gold, silver, .. } = &self.curriculum;
        let silver_count = silver.len().min(gold.len() * SILVER_PER_GOLD);
        let mut examples = gold.clone();
        examples.extend(
            silver
                .iter()
                .cycle()
                .skip(self.passes_made * silver_count)
                .take(silver_count),
        );
        self.random.shuffle(&mut examples);
        examples.sort_by_cached_key(|example| example.words.len() + self.random.usize(..6));

        let total: usize = examples.iter().map(|example| example.words.len()).sum();
        let batch_words = (total / LEAST_BATCHES).clamp(1, MOST_BATCH_WORDS);
        let mut batches: Vec<Vec<&Example>> = Vec::new();
        let mut words = 0;
        for example in examples {
            match batches.last_mut() {
                Some(batch) if words < batch_words => batch.push(example),
                _ => {
                    batches.push(vec![example]);
                    words = 0;
                }
            }
            words += example.words.len();
        }
        self.random.shuffle(&mut batches);
        batches
    }
}

/// New words and labels come after the old ones, so the old weights are a corner of each new matrix.
fn carry_over(earlier: &Weights<Matrix>, weights: &mut Weights<Real>) {
    let mut earlier = earlier.map(Matrix::real);
    for (old, new) in earlier.all().into_iter().zip(weights.all()) {
        new.slice_mut(s![..old.nrows(), ..old.ncols()]).assign(old);
    }
}
