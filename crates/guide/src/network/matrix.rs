//! Matrices of 8-bit weights.

use super::weights::Shape;
use multiversion::multiversion;
use ndarray::Array2;
use serde::{Deserialize, Serialize};

/// Inputs are rounded to whole numbers up to this. With rows of up to 2,000 weights, no sum can overflow.
const INPUT_RANGE: f32 = 8191.0;
const WEIGHT_RANGE: f32 = 127.0;
const ROWS_AT_ONCE: usize = 4;

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Matrix {
    columns: usize,
    /// For each row, what one unit of its weights is worth.
    scales: Vec<f32>,
    /// Signed, row after row.
    #[serde(with = "serde_bytes")]
    weights: Vec<u8>,
}

impl Matrix {
    pub fn quantised(real: &Array2<f32>) -> Self {
        let mut scales = Vec::new();
        let mut weights = Vec::with_capacity(real.len());
        for row in real.rows() {
            let scale = largest_size(row.iter().copied()) / WEIGHT_RANGE;
            scales.push(scale);
            weights.extend(
                row.iter()
                    .map(|weight| (weight / scale).round() as i8 as u8),
            );
        }
        Self {
            columns: real.ncols(),
            scales,
            weights,
        }
    }

    /// `None` for a matrix from a damaged file.
    pub fn shape(&self) -> Option<Shape> {
        let rows = self.scales.len();
        let is_sane = self.scales.iter().all(|scale| (0.0..100.0).contains(scale));
        if !is_sane || rows.checked_mul(self.columns) != Some(self.weights.len()) {
            return None;
        }
        Some(Shape {
            rows,
            columns: self.columns,
        })
    }

    pub fn real(&self) -> Array2<f32> {
        Array2::from_shape_fn((self.scales.len(), self.columns), |(row, column)| {
            self.get(row, column)
        })
    }

    pub fn get(&self, row: usize, column: usize) -> f32 {
        f32::from(self.weights[row * self.columns + column] as i8) * self.scales[row]
    }

    pub fn add_row(&self, row: usize, sums: &mut [f32]) {
        let weights = &self.weights[row * self.columns..][..self.columns];
        for (sum, &weight) in sums.iter_mut().zip(weights) {
            *sum += f32::from(weight as i8) * self.scales[row];
        }
    }

    /// Adds the product of this matrix and `input` to `sums`.
    pub fn add_product(&self, input: &[f32], sums: &mut [f32]) {
        add_product(self, input, sums);
    }
}

fn largest_size(values: impl Iterator<Item = f32>) -> f32 {
    // The floor keeps a row of zeros from being divided by zero.
    values.map(f32::abs).fold(1e-6, f32::max)
}

#[multiversion(targets("x86_64+avx2"))]
fn add_product(matrix: &Matrix, input: &[f32], sums: &mut [f32]) {
    let unit = largest_size(input.iter().copied()) / INPUT_RANGE;
    let units_in_one = 1.0 / unit;
    let whole: Vec<i16> = input
        .iter()
        .map(|value| (value * units_in_one) as i16)
        .collect();
    // Several rows at once share each load of the input.
    let columns = matrix.columns;
    let whole = &whole[..columns];
    let row_count = matrix.scales.len().min(sums.len());
    let mut first = 0;
    while first + ROWS_AT_ONCE <= row_count {
        let rows: [&[u8]; ROWS_AT_ONCE] =
            std::array::from_fn(|row| &matrix.weights[(first + row) * columns..][..columns]);
        let mut products = [0; ROWS_AT_ONCE];
        for column in 0..columns {
            for row in 0..ROWS_AT_ONCE {
                products[row] = with_term(products[row], rows[row][column], whole[column]);
            }
        }
        for (row, product) in (first..).zip(products) {
            sums[row] += product as f32 * matrix.scales[row] * unit;
        }
        first += ROWS_AT_ONCE;
    }
    for (row, sum) in sums.iter_mut().enumerate().take(row_count).skip(first) {
        let mut product = 0;
        for (&weight, &value) in matrix.weights[row * columns..].iter().zip(whole) {
            product = with_term(product, weight, value);
        }
        *sum += product as f32 * matrix.scales[row] * unit;
    }
}

/// Wrapping sums spare the overflow checks that would keep a test build from using vector instructions.
#[inline(always)]
fn with_term(sum: i32, weight: u8, value: i16) -> i32 {
    sum.wrapping_add(i32::from(weight as i8).wrapping_mul(i32::from(value)))
}
