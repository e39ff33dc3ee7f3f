//! Runs the quantised network on one sentence. Words are counted from 1, after the wall.
//!
//! A list of vectors, such as one for each word, is held end to end in one slice.

use super::activation::{sigmoid, softmax, tanh};
use super::matrix::{Matrix, Rounded};
use super::weights::{
    AS_CHILD, AS_HEAD, AS_LABELLED_CHILD, AS_LABELLED_HEAD, Dense, HIDDEN, INPUT_WIDTH,
    SHAPE_WIDTH, STATE_WIDTH, VIEW, WORD_WIDTH, Weights, distance_column,
};
use crate::features::Features;
use multiversion::multiversion;
use std::borrow::Borrow;

const GATES: usize = 4 * HIDDEN;
const VIEWS: usize = 4 * VIEW;

/// What a word adds to the gates of the first two LSTMs. It does not depend on the word's sentence.
pub(crate) struct Impression(Box<[f32]>);

impl Impression {
    pub fn of_each(weights: &Weights<Matrix>, words: &[Features]) -> Vec<Self> {
        let mut inputs = vec![0.0; words.len() * INPUT_WIDTH];
        for (word, input) in words.iter().zip(inputs.chunks_exact_mut(INPUT_WIDTH)) {
            embed(weights, word, input);
        }
        let inputs = Rounded::new(&inputs, INPUT_WIDTH);
        let [forward, backward] = weights.lstms[0]
            .each_ref()
            .map(|lstm| apply(&lstm.input, &inputs));
        let mut impressions = Vec::with_capacity(words.len());
        for (forward, backward) in forward
            .chunks_exact(GATES)
            .zip(backward.chunks_exact(GATES))
        {
            impressions.push(Self([forward, backward].concat().into()));
        }
        impressions
    }
}

/// A sentence that the network has read, and can be asked about. Each answer is a list of chances.
pub(crate) struct Encoded<'n> {
    weights: &'n Weights<Matrix>,
    states: Rounded,
    views: Vec<f32>,
}

impl<'n> Encoded<'n> {
    /// The wall comes first.
    pub fn new(weights: &'n Weights<Matrix>, sentence: &[impl Borrow<Impression>]) -> Self {
        let mut states = vec![0.0; sentence.len() * STATE_WIDTH];
        for (direction, lstm) in weights.lstms[0].iter().enumerate() {
            let inputs = sentence
                .iter()
                .map(|word| &word.borrow().0[direction * GATES..][..GATES]);
            sweep(&lstm.recurrent, direction, inputs.collect(), &mut states);
        }
        let lower = Rounded::new(&states, STATE_WIDTH);
        for (direction, lstm) in weights.lstms[1].iter().enumerate() {
            let inputs = apply(&lstm.input, &lower);
            sweep(
                &lstm.recurrent,
                direction,
                inputs.chunks_exact(GATES).collect(),
                &mut states,
            );
        }
        let states = Rounded::new(&states, STATE_WIDTH);
        let mut views = apply(&weights.views, &states);
        for view in &mut views {
            *view = view.max(0.0);
        }
        Self {
            weights,
            states,
            views,
        }
    }

    /// For the wall and each word.
    pub fn classes(&self) -> Chances {
        Chances::new(&self.weights.classes, &self.states)
    }

    /// For the wall and each word.
    pub fn tags(&self) -> Chances {
        Chances::new(&self.weights.tags, &self.states)
    }

    /// For the wall and each word: that it stands in a real sentence, and that it stands among shuffled words.
    pub fn order(&self) -> Chances {
        Chances::new(&self.weights.order, &self.states)
    }

    /// For each word, the chance that the wall or each word is its head. The wall's own list is empty.
    pub fn heads(&self) -> Vec<Vec<f32>> {
        let count = self.views.len() / VIEWS;
        let mut children = Vec::with_capacity(count * VIEW);
        for child in 1..count {
            children.extend_from_slice(self.view(child, AS_CHILD));
        }
        let sought = apply(&self.weights.seeking, &Rounded::new(&children, VIEW));
        let mut biases = vec![0.0; self.weights.distances.columns()];
        self.weights.distances.add_row(0, &mut biases);

        let mut chances = vec![Vec::new()];
        for (sought, child) in sought.chunks_exact(VIEW).zip(1..) {
            let mut scores: Vec<f32> = (0..count)
                .map(|head| biases[distance_column(child, head)])
                .collect();
            add_fits(sought, &self.views, &mut scores);
            scores[child] = f32::MIN;
            softmax(&mut scores);
            chances.push(scores);
        }
        chances
    }

    /// For each arc, which is a child and then a head.
    pub fn relations(&self, arcs: &[(usize, usize)]) -> Chances {
        let mut joined = Vec::with_capacity(arcs.len() * VIEW);
        for &(child, head) in arcs {
            let pairs = self
                .view(child, AS_LABELLED_CHILD)
                .iter()
                .zip(self.view(head, AS_LABELLED_HEAD));
            joined.extend(pairs.map(|(&below, &above)| join(below, above)));
        }
        Chances::new(&self.weights.relations, &Rounded::new(&joined, VIEW))
    }

    fn view(&self, word: usize, offset: usize) -> &[f32] {
        &self.views[word * VIEWS + offset..][..VIEW]
    }
}

/// For each of some questions, the chance of each label.
pub(crate) struct Chances {
    all: Vec<f32>,
    labels: usize,
}

impl Chances {
    fn new(layer: &Dense<Matrix>, inputs: &Rounded) -> Self {
        let labels = layer.bias.columns();
        let mut all = apply(layer, inputs);
        for scores in all.chunks_exact_mut(labels) {
            softmax(scores);
        }
        Self { all, labels }
    }

    pub fn of(&self, question: usize) -> &[f32] {
        &self.all[question * self.labels..][..self.labels]
    }
}

/// What a relation is chosen from. The product lets the two words' views interact.
pub(crate) fn join(child: f32, head: f32) -> f32 {
    child + head + child * head
}

fn embed(weights: &Weights<Matrix>, word: &Features, input: &mut [f32]) {
    weights.words.add_row(word.word, input);
    for &row in &word.shapes {
        weights.shapes.add_row(row, &mut input[WORD_WIDTH..]);
    }
    for &row in &word.entries {
        weights
            .entries
            .add_row(row, &mut input[WORD_WIDTH + SHAPE_WIDTH..]);
    }
}

/// The layer's outputs for each input.
fn apply(layer: &Dense<Matrix>, inputs: &Rounded) -> Vec<f32> {
    let mut bias = vec![0.0; layer.bias.columns()];
    layer.bias.add_row(0, &mut bias);
    let mut sums = bias.repeat(inputs.count());
    layer.weights.add_products(inputs, &mut sums);
    sums
}

/// Runs one LSTM over the words, forwards if `direction` is 0. `inputs` has what each word adds to its gates, and
/// it fills its own half of each word's state.
fn sweep(recurrent: &Matrix, direction: usize, inputs: Vec<&[f32]>, states: &mut [f32]) {
    let mut hidden = [0.0; HIDDEN];
    let mut cell = [0.0; HIDDEN];
    let mut rounded = Rounded::default();
    let mut sums = [0.0; GATES];
    for step in 0..inputs.len() {
        let word = if direction == 0 {
            step
        } else {
            inputs.len() - 1 - step
        };
        sums.copy_from_slice(inputs[word]);
        // At first the state is all zeros, and adds nothing.
        if step > 0 {
            rounded.replace(&hidden, HIDDEN);
            recurrent.add_products(&rounded, &mut sums);
        }
        open_gates(&sums, &mut cell, &mut hidden);
        states[word * STATE_WIDTH + direction * HIDDEN..][..HIDDEN].copy_from_slice(&hidden);
    }
}

#[multiversion(targets("x86_64+avx2"))]
fn open_gates(sums: &[f32; GATES], cell: &mut [f32; HIDDEN], hidden: &mut [f32; HIDDEN]) {
    for unit in 0..HIDDEN {
        let written = sigmoid(sums[unit]) * tanh(sums[3 * HIDDEN + unit]);
        cell[unit] = sigmoid(sums[HIDDEN + unit]) * cell[unit] + written;
    }
    for unit in 0..HIDDEN {
        hidden[unit] = sigmoid(sums[2 * HIDDEN + unit]) * tanh(cell[unit]);
    }
}

/// Adds to each word's score how well it fits what a child seeks in a head.
#[multiversion(targets("x86_64+avx2"))]
fn add_fits(sought: &[f32], views: &[f32], scores: &mut [f32]) {
    let sought = &sought[..VIEW];
    for (views, score) in views.chunks_exact(VIEWS).zip(scores) {
        // Sums in eight lanes, so that the order of the additions is fixed and yet suits vector instructions.
        let mut lanes = [0.0; 8];
        for (a, b) in sought
            .chunks_exact(8)
            .zip(views[AS_HEAD..][..VIEW].chunks_exact(8))
        {
            for lane in 0..8 {
                lanes[lane] += a[lane] * b[lane];
            }
        }
        *score += lanes.iter().sum::<f32>();
    }
}
