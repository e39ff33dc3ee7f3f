//! The network's curves, made so that every machine computes the same bits.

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

/// Turns scores into chances, in place.
pub(crate) fn softmax(scores: &mut [f32]) {
    let highest = scores.iter().copied().fold(f32::MIN, f32::max);
    let mut total = 0.0;
    for score in scores.iter_mut() {
        // The system's `exp` differs from one machine to the next.
        *score = libm::expf((*score - highest).max(-40.0));
        total += *score;
    }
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
