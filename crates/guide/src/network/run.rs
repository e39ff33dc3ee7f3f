//! Runs the quantised network on one sentence. Words are counted from 1, after the wall.

use super::activation::{sigmoid, softmax, tanh};
use super::matrix::Matrix;
use super::weights::{
    AS_CHILD, AS_HEAD, AS_LABELLED_CHILD, AS_LABELLED_HEAD, Dense, HIDDEN, INPUT_WIDTH, Lstm,
    SHAPE_WIDTH, STATE_WIDTH, VIEW, WORD_WIDTH, Weights, distance_column,
};
use crate::features::Features;
use crate::labels::Scheme;

/// A sentence that the network has read, and can be asked about. Each answer is a list of chances.
pub(crate) struct Encoded<'n> {
    weights: &'n Weights<Matrix>,
    scheme: &'n Scheme,
    states: Vec<Vec<f32>>,
    views: Vec<Vec<f32>>,
}

impl<'n> Encoded<'n> {
    pub fn new(weights: &'n Weights<Matrix>, scheme: &'n Scheme, sentence: &[Features]) -> Self {
        let mut states: Vec<Vec<f32>> = sentence.iter().map(|word| embed(weights, word)).collect();
        for [forward, backward] in &weights.lstms {
            let mut outputs = vec![Vec::with_capacity(STATE_WIDTH); states.len()];
            sweep(forward, states.iter().zip(&mut outputs));
            sweep(backward, states.iter().zip(&mut outputs).rev());
            states = outputs;
        }
        let mut views = Vec::new();
        for state in &states {
            let sums = apply(&weights.views, state, 4 * VIEW);
            views.push(sums.into_iter().map(|sum| sum.max(0.0)).collect());
        }
        Self {
            weights,
            scheme,
            states,
            views,
        }
    }

    pub fn classes(&self, word: usize) -> Vec<f32> {
        chances(
            &self.weights.classes,
            &self.states[word],
            self.scheme.classes.len(),
        )
    }

    pub fn tags(&self, word: usize) -> Vec<f32> {
        chances(
            &self.weights.tags,
            &self.states[word],
            self.scheme.tags.len(),
        )
    }

    /// The chance that the word stands among shuffled words, and not in a real sentence.
    pub fn disorder(&self, word: usize) -> f32 {
        chances(&self.weights.order, &self.states[word], 2)[1]
    }

    /// For the wall and each word, the chance that it is the head of `child`.
    pub fn heads(&self, child: usize) -> Vec<f32> {
        let sought = apply(&self.weights.seeking, self.view(child, AS_CHILD), VIEW);
        let mut scores = Vec::with_capacity(self.views.len());
        for head in 0..self.views.len() {
            let bias = self.weights.distances.get(0, distance_column(child, head));
            scores.push(bias + dot(&sought, self.view(head, AS_HEAD)));
        }
        scores[child] = f32::MIN;
        softmax(&mut scores);
        scores
    }

    pub fn relations(&self, child: usize, head: usize) -> Vec<f32> {
        let pairs = self
            .view(child, AS_LABELLED_CHILD)
            .iter()
            .zip(self.view(head, AS_LABELLED_HEAD));
        let joined: Vec<f32> = pairs.map(|(&below, &above)| join(below, above)).collect();
        chances(
            &self.weights.relations,
            &joined,
            self.scheme.relations.len(),
        )
    }

    fn view(&self, word: usize, offset: usize) -> &[f32] {
        &self.views[word][offset..offset + VIEW]
    }
}

/// What a relation is chosen from. The product lets the two words' views interact.
pub(crate) fn join(child: f32, head: f32) -> f32 {
    child + head + child * head
}

fn embed(weights: &Weights<Matrix>, word: &Features) -> Vec<f32> {
    let mut input = vec![0.0; INPUT_WIDTH];
    weights.words.add_row(word.word, &mut input);
    for &row in &word.shapes {
        weights.shapes.add_row(row, &mut input[WORD_WIDTH..]);
    }
    for &row in &word.entries {
        weights
            .entries
            .add_row(row, &mut input[WORD_WIDTH + SHAPE_WIDTH..]);
    }
    input
}

fn apply(layer: &Dense<Matrix>, input: &[f32], outputs: usize) -> Vec<f32> {
    let mut sums = vec![0.0; outputs];
    layer.bias.add_row(0, &mut sums);
    layer.weights.add_product(input, &mut sums);
    sums
}

fn chances(layer: &Dense<Matrix>, input: &[f32], outputs: usize) -> Vec<f32> {
    let mut scores = apply(layer, input, outputs);
    softmax(&mut scores);
    scores
}

/// Runs one LSTM over the words in the order given, and appends its state at each to that word's output.
fn sweep<'a>(lstm: &Lstm<Matrix>, words: impl Iterator<Item = (&'a Vec<f32>, &'a mut Vec<f32>)>) {
    let mut hidden = [0.0; HIDDEN];
    let mut cell = [0.0; HIDDEN];
    for (input, output) in words {
        let mut sums = apply(&lstm.input, input, 4 * HIDDEN);
        lstm.recurrent.add_product(&hidden, &mut sums);
        let sums = &sums[..4 * HIDDEN];
        for unit in 0..HIDDEN {
            let written = sigmoid(sums[unit]) * tanh(sums[3 * HIDDEN + unit]);
            cell[unit] = sigmoid(sums[HIDDEN + unit]) * cell[unit] + written;
            hidden[unit] = sigmoid(sums[2 * HIDDEN + unit]) * tanh(cell[unit]);
        }
        output.extend_from_slice(&hidden);
    }
}

/// Sums in eight lanes, so that the order of the additions is fixed and yet suits vector instructions.
fn dot(first: &[f32], second: &[f32]) -> f32 {
    let mut lanes = [0.0; 8];
    for (a, b) in first.chunks_exact(8).zip(second.chunks_exact(8)) {
        for lane in 0..8 {
            lanes[lane] += a[lane] * b[lane];
        }
    }
    lanes.iter().sum()
}
