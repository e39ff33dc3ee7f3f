//! The network's curves, made so that every machine computes the same bits.

use super::matrix::ROUNDER;
use multiversion::multiversion;
use std::f32::consts::{LN_2, LOG2_E};

/// The hyperbolic tangent, from its continued fraction. It is within 0.0001 of the true one, and it vectorises.
#[inline(always)]
pub(crate) fn tanh(value: f32) -> f32 {
    // The fraction reaches 1 here, and would then pass it.
    let x = value.clamp(-4.97, 4.97);
    let square = x * x;
    let above = x * (135_135.0 + square * (17_325.0 + square * (378.0 + square)));
    let below = 135_135.0 + square * (62_370.0 + square * (3_150.0 + square * 28.0));
    above / below
}

#[inline(always)]
pub(crate) fn sigmoid(value: f32) -> f32 {
    0.5 + 0.5 * tanh(0.5 * value)
}

/// For a value from -80 to 0. The system's `exp` differs from one machine to the next, and does not vectorise.
#[inline(always)]
fn exp(value: f32) -> f32 {
    let rounded = value * LOG2_E + ROUNDER;
    let power_of_two = f32::from_bits(rounded.to_bits().wrapping_add(127) << 23);
    // What is left is so near 0 that a few terms of the series do.
    let x = value - (rounded - ROUNDER) * LN_2;
    let tail = 1.0 / 6.0 + x * (1.0 / 24.0 + x * (1.0 / 120.0 + x * (1.0 / 720.0)));
    power_of_two * (1.0 + x * (1.0 + x * (0.5 + x * tail)))
}

/// Turns scores into chances, in place.
#[multiversion(targets("x86_64+avx2"))]
pub(crate) fn softmax(scores: &mut [f32]) {
    let highest = scores.iter().copied().fold(f32::MIN, f32::max);
    for score in scores.iter_mut() {
        *score = exp((*score - highest).max(-40.0));
    }
    let total: f32 = scores.iter().sum();
    for score in scores {
        *score /= total;
    }
}

/// The index of the first of the highest values.
pub(crate) fn best(values: &[f32]) -> usize {
    let mut best = 0;
    for (index, value) in values.iter().enumerate() {
        if *value > values[best] {
            best = index;
        }
    }
    best
}

#[cfg(test)]
mod tests {
    #[test]
    fn exp_is_close_to_the_true_one() {
        for step in 0..4000 {
            let value = step as f32 / -100.0;
            assert!(
                (super::exp(value) / value.exp() - 1.0).abs() < 1e-5,
                "{value}"
            );
        }
    }

    #[test]
    fn tanh_is_close_to_the_true_one() {
        for step in -800..800 {
            let value = step as f32 / 100.0;
            assert!(
                (super::tanh(value) - value.tanh()).abs() < 1.1e-4,
                "{value}"
            );
        }
    }
}
