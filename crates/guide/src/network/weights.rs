//! The network's matrices and their sizes. `M` is a matrix of any kind: real, quantised, or only a shape.

use crate::features::{ENTRY_ROWS, SHAPE_ROWS};
use crate::labels::Scheme;
use serde::{Deserialize, Serialize};

pub(crate) const WORD_WIDTH: usize = 96;
pub(crate) const SHAPE_WIDTH: usize = 64;
pub(crate) const ENTRY_WIDTH: usize = 32;
pub(crate) const INPUT_WIDTH: usize = WORD_WIDTH + SHAPE_WIDTH + ENTRY_WIDTH;
/// The width of one LSTM. A word's state holds two: the forward one, then the backward one.
pub(crate) const HIDDEN: usize = 128;
pub(crate) const STATE_WIDTH: usize = 2 * HIDDEN;
/// A word has four views of this width, in the order of the offsets below.
pub(crate) const VIEW: usize = 96;
pub(crate) const AS_CHILD: usize = 0;
pub(crate) const AS_HEAD: usize = VIEW;
pub(crate) const AS_LABELLED_CHILD: usize = 2 * VIEW;
pub(crate) const AS_LABELLED_HEAD: usize = 3 * VIEW;
/// Heads farther away than this share one bias.
const MAX_DISTANCE: usize = 20;

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Dense<M> {
    /// A row for each output.
    pub weights: M,
    /// One row.
    pub bias: M,
}

/// Its outputs are the input, forget and output gates, and then the candidate for the cell.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Lstm<M> {
    pub input: Dense<M>,
    pub recurrent: M,
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Weights<M> {
    pub words: M,
    pub shapes: M,
    pub entries: M,
    /// By layer, then forward and backward.
    pub lstms: [[Lstm<M>; 2]; 2],
    pub classes: Dense<M>,
    pub tags: Dense<M>,
    pub views: Dense<M>,
    /// Turns a child's view into what it seeks in a head.
    pub seeking: Dense<M>,
    /// One row: see [`distance_column`].
    pub distances: M,
    pub relations: Dense<M>,
    /// Whether a word stands in a real sentence, or among shuffled words.
    pub order: Dense<M>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Shape {
    pub rows: usize,
    pub columns: usize,
}

pub(crate) fn distance_column(child: usize, head: usize) -> usize {
    if head == 0 {
        // No word is its own head, so that column is free for the wall.
        return MAX_DISTANCE;
    }
    (head + MAX_DISTANCE)
        .saturating_sub(child)
        .min(2 * MAX_DISTANCE)
}

fn shape(rows: usize, columns: usize) -> Shape {
    Shape { rows, columns }
}

fn dense(outputs: usize, inputs: usize) -> Dense<Shape> {
    Dense {
        weights: shape(outputs, inputs),
        bias: shape(1, outputs),
    }
}

fn lstm(inputs: usize) -> Lstm<Shape> {
    Lstm {
        input: dense(4 * HIDDEN, inputs),
        recurrent: shape(4 * HIDDEN, HIDDEN),
    }
}

impl Weights<Shape> {
    pub fn sized(word_rows: usize, scheme: &Scheme) -> Self {
        Self {
            words: shape(word_rows, WORD_WIDTH),
            shapes: shape(SHAPE_ROWS, SHAPE_WIDTH),
            entries: shape(ENTRY_ROWS, ENTRY_WIDTH),
            lstms: [INPUT_WIDTH, STATE_WIDTH].map(|inputs| [lstm(inputs), lstm(inputs)]),
            classes: dense(scheme.classes.len(), STATE_WIDTH),
            tags: dense(scheme.tags.len(), STATE_WIDTH),
            views: dense(4 * VIEW, STATE_WIDTH),
            seeking: dense(VIEW, VIEW),
            distances: shape(1, 2 * MAX_DISTANCE + 1),
            relations: dense(scheme.relations.len(), VIEW),
            order: dense(2, STATE_WIDTH),
        }
    }
}

impl<M> Dense<M> {
    fn map<N>(&self, convert: &mut impl FnMut(&M) -> N) -> Dense<N> {
        Dense {
            weights: convert(&self.weights),
            bias: convert(&self.bias),
        }
    }
}

impl<M> Lstm<M> {
    fn map<N>(&self, convert: &mut impl FnMut(&M) -> N) -> Lstm<N> {
        Lstm {
            input: self.input.map(convert),
            recurrent: convert(&self.recurrent),
        }
    }
}

impl<M> Weights<M> {
    pub fn map<N>(&self, mut convert: impl FnMut(&M) -> N) -> Weights<N> {
        let convert = &mut convert;
        Weights {
            words: convert(&self.words),
            shapes: convert(&self.shapes),
            entries: convert(&self.entries),
            lstms: self
                .lstms
                .each_ref()
                .map(|layer| layer.each_ref().map(|lstm| lstm.map(convert))),
            classes: self.classes.map(convert),
            tags: self.tags.map(convert),
            views: self.views.map(convert),
            seeking: self.seeking.map(convert),
            distances: convert(&self.distances),
            relations: self.relations.map(convert),
            order: self.order.map(convert),
        }
    }

    /// Every matrix, always in the same order.
    pub fn all(&mut self) -> Vec<&mut M> {
        let mut all = vec![
            &mut self.words,
            &mut self.shapes,
            &mut self.entries,
            &mut self.distances,
        ];
        for lstm in self.lstms.iter_mut().flatten() {
            all.extend([
                &mut lstm.input.weights,
                &mut lstm.input.bias,
                &mut lstm.recurrent,
            ]);
        }
        for dense in [
            &mut self.classes,
            &mut self.tags,
            &mut self.views,
            &mut self.seeking,
            &mut self.relations,
            &mut self.order,
        ] {
            all.extend([&mut dense.weights, &mut dense.bias]);
        }
        all
    }
}
