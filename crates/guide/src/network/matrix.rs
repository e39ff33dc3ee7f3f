//! Matrices of 8-bit weights.

use super::products::multiply;
use super::weights::Shape;
use linkbridge_core::packed::Packed;
use multiversion::multiversion;
use ndarray::Array2;
use serde::{Deserialize, Serialize};
use std::sync::OnceLock;

/// Inputs are rounded to whole numbers up to this, and `OFFSET` is added, since the quick way to multiply takes them unsigned.
const INPUT_RANGE: f32 = 63.0;
const OFFSET: u8 = 64;
const WEIGHT_RANGE: f32 = 127.0;
/// Adding this to a small number rounds it, and leaves the result in the low bits of the sum.
pub(super) const ROUNDER: f32 = 12_582_912.0;

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Matrix {
    columns: usize,
    /// For each row, what one unit of its weights is worth.
    scales: Vec<f32>,
    /// Signed, row after row.
    weights: Packed,
    /// For each row, what the offset of an input adds to its product.
    #[serde(skip)]
    excess: OnceLock<Vec<i32>>,
}

impl Matrix {
    pub fn quantised(real: &Array2<f32>) -> Self {
        let mut scales = Vec::new();
        let mut weights = Vec::with_capacity(real.len());
        for row in real.rows() {
            let scale = largest_size(&row.to_vec()) / WEIGHT_RANGE;
            scales.push(scale);
            weights.extend(
                row.iter()
                    .map(|weight| (weight / scale).round() as i8 as u8),
            );
        }
        Self {
            columns: real.ncols(),
            scales,
            weights: weights.into(),
            excess: OnceLock::new(),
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

    pub fn columns(&self) -> usize {
        self.columns
    }

    pub fn add_row(&self, row: usize, sums: &mut [f32]) {
        let weights = &self.weights[row * self.columns..][..self.columns];
        let scale = self.scales[row];
        for (sum, &weight) in sums.iter_mut().zip(weights) {
            *sum += f32::from(weight as i8) * scale;
        }
    }

    /// Adds the product of this matrix and each input to that input's part of `sums`.
    pub fn add_products(&self, inputs: &Rounded, sums: &mut [f32]) {
        let mut products = vec![0; sums.len()];
        multiply(&self.weights, &inputs.values, self.columns, &mut products);
        add_scaled(&products, self.excess(), &self.scales, &inputs.units, sums);
    }

    fn excess(&self) -> &[i32] {
        self.excess.get_or_init(|| {
            let mut products = vec![0; self.scales.len()];
            multiply(
                &self.weights,
                &vec![OFFSET; self.columns],
                self.columns,
                &mut products,
            );
            products
        })
    }
}

/// Vectors of one length, as whole numbers.
#[derive(Default)]
pub(crate) struct Rounded {
    values: Vec<u8>,
    /// For each vector, what one unit of its values is worth.
    units: Vec<f32>,
}

impl Rounded {
    /// `vectors` lie end to end.
    pub fn new(vectors: &[f32], length: usize) -> Self {
        let mut rounded = Self::default();
        rounded.replace(vectors, length);
        rounded
    }

    pub fn replace(&mut self, vectors: &[f32], length: usize) {
        self.values.resize(vectors.len(), 0);
        self.units.clear();
        for (real, whole) in vectors
            .chunks_exact(length)
            .zip(self.values.chunks_exact_mut(length))
        {
            self.units.push(round(real, whole));
        }
    }

    pub fn count(&self) -> usize {
        self.units.len()
    }
}

#[inline(always)]
fn largest_size(values: &[f32]) -> f32 {
    // The floor keeps a row of zeros from being divided by zero.
    let mut largest = 1e-6_f32.to_bits();
    for value in values {
        // Sizes are in the order of their bits, which are quicker to compare.
        largest = largest.max(value.abs().to_bits());
    }
    f32::from_bits(largest)
}

/// Returns the unit.
#[multiversion(targets("x86_64+avx2"))]
fn round(real: &[f32], whole: &mut [u8]) -> f32 {
    let unit = largest_size(real) / INPUT_RANGE;
    let units_in_one = 1.0 / unit;
    for (whole, real) in whole.iter_mut().zip(real) {
        *whole = (real * units_in_one + (ROUNDER + f32::from(OFFSET))).to_bits() as u8 & 0x7F;
    }
    unit
}

#[multiversion(targets("x86_64+avx2"))]
fn add_scaled(products: &[i32], excess: &[i32], scales: &[f32], units: &[f32], sums: &mut [f32]) {
    let by_input = products
        .chunks_exact(scales.len())
        .zip(sums.chunks_exact_mut(scales.len()));
    for ((products, sums), unit) in by_input.zip(units) {
        for ((sum, product), (&excess, scale)) in
            sums.iter_mut().zip(products).zip(excess.iter().zip(scales))
        {
            *sum += product.wrapping_sub(excess) as f32 * scale * unit;
        }
    }
}
