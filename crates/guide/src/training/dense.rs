//! A dense layer, forward and backward, on a matrix with a row for each word.

use crate::network::weights::Dense;
use ndarray::linalg::general_mat_mul;
use ndarray::{Array2, ArrayView2, Axis};

pub(super) type Real = Array2<f32>;

pub(super) fn forward(layer: &Dense<Real>, inputs: ArrayView2<f32>) -> Real {
    let mut outputs = product(inputs, layer.weights.t());
    outputs += &layer.bias;
    outputs
}

/// Given the slope of the loss at the outputs, adds to the layer's gradient and returns the slope at the inputs.
pub(super) fn backward(
    layer: &Dense<Real>,
    gradient: &mut Dense<Real>,
    inputs: ArrayView2<f32>,
    slopes: &Real,
) -> Real {
    general_mat_mul(1.0, &slopes.t(), &inputs, 1.0, &mut gradient.weights);
    gradient.bias += &slopes.sum_axis(Axis(0));
    product(slopes.view(), layer.weights.view())
}

/// A product that is laid out row by row, as [`row`] needs.
pub(super) fn product(left: ArrayView2<f32>, right: ArrayView2<f32>) -> Real {
    let mut product = Real::zeros((left.nrows(), right.ncols()));
    general_mat_mul(1.0, &left, &right, 0.0, &mut product);
    product
}

pub(super) fn row(matrix: &Real, index: usize) -> &[f32] {
    matrix
        .row(index)
        .to_slice()
        .expect("matrices are laid out row by row")
}

pub(super) fn row_mut(matrix: &mut Real, index: usize) -> &mut [f32] {
    matrix
        .row_mut(index)
        .into_slice()
        .expect("matrices are laid out row by row")
}

pub(super) fn add(sums: &mut [f32], values: &[f32]) {
    for (sum, value) in sums.iter_mut().zip(values) {
        *sum += value;
    }
}
