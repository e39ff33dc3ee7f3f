//! First weights, and AdamW.

use super::dense::{Real, row, row_mut};
use crate::network::weights::{HIDDEN, Shape, Weights};
use fastrand::Rng;
use ndarray::s;

const MEAN_DECAY: f32 = 0.9;
const SQUARE_DECAY: f32 = 0.97;
const WEIGHT_DECAY: f32 = 0.04;
/// Gradients are summed over a batch's words, so this is larger than usual.
const LEAST_SPREAD: f32 = 1e-4;

pub(super) fn random_weights(shapes: &Weights<Shape>, random: &mut Rng) -> Weights<Real> {
    let mut weights = shapes.map(|shape| {
        let range = if shape.rows == 1 {
            0.01
        } else {
            (1.5 / shape.columns as f32).sqrt()
        };
        Real::from_shape_simple_fn((shape.rows, shape.columns), || {
            range * (2.0 * random.f32() - 1.0)
        })
    });
    for lstm in weights.lstms.iter_mut().flatten() {
        // Forget gates start open, so that gradients reach far back from the first batch on.
        lstm.input
            .bias
            .slice_mut(s![.., HIDDEN..2 * HIDDEN])
            .fill(1.0);
    }
    weights
}

/// The running averages of one matrix's gradient, and of its square.
struct Moments {
    mean: Real,
    square: Real,
}

pub(super) struct Optimiser(Weights<Moments>);

impl Optimiser {
    pub fn new(weights: &Weights<Real>) -> Self {
        Self(weights.map(|matrix| Moments {
            mean: Real::zeros(matrix.dim()),
            square: Real::zeros(matrix.dim()),
        }))
    }

    /// Moves the weights against the gradient, and clears it.
    pub fn update(&mut self, weights: &mut Weights<Real>, gradient: &mut Weights<Real>, rate: f32) {
        let matrices = weights.all().into_iter().zip(gradient.all());
        for ((matrix, slopes), moments) in matrices.zip(self.0.all()) {
            for at in 0..matrix.nrows() {
                // Most rows of the tables belong to words that the batch lacks. They stay as they are.
                if row(slopes, at).iter().take(16).all(|&slope| slope == 0.0)
                    && matrix.nrows() > 4 * HIDDEN
                {
                    continue;
                }
                moments.update_row(at, row_mut(matrix, at), row_mut(slopes, at), rate);
            }
        }
    }
}

impl Moments {
    fn update_row(&mut self, at: usize, weights: &mut [f32], slopes: &mut [f32], rate: f32) {
        let averages = row_mut(&mut self.mean, at)
            .iter_mut()
            .zip(row_mut(&mut self.square, at));
        for ((weight, slope), (mean, square)) in weights.iter_mut().zip(slopes).zip(averages) {
            // The tiny term keeps the averages of an idle unit from decaying into slow, subnormal numbers.
            let pull = std::mem::take(slope) + 1e-12;
            *mean = MEAN_DECAY * *mean + (1.0 - MEAN_DECAY) * pull;
            *square = SQUARE_DECAY * *square + (1.0 - SQUARE_DECAY) * pull * pull;
            *weight -= rate * (*mean / (square.sqrt() + LEAST_SPREAD) + WEIGHT_DECAY * *weight);
        }
    }
}
