//! The products with AVX2.

use bytemuck::cast;
use std::arch::x86_64::{
    __m256i, _mm_add_epi32, _mm256_add_epi32, _mm256_castsi256_si128, _mm256_extracti128_si256,
    _mm256_hadd_epi32, _mm256_madd_epi16, _mm256_maddubs_epi16, _mm256_set1_epi16,
    _mm256_setzero_si256,
};

const LANES: usize = 32;
/// This many rows are summed side by side, and share the work of adding up their lanes.
const TILE_ROWS: usize = 4;

/// See [`Kernel`](super::Kernel).
#[allow(unsafe_code)]
pub(super) fn try_multiply(
    weights: &[u8],
    inputs: &[u8],
    columns: usize,
    products: &mut [i32],
) -> bool {
    // SAFETY: the processor has just been asked for the instructions. They are several times as fast as the plain loop.
    is_x86_feature_detected!("avx2") && unsafe { multiply(weights, inputs, columns, products) }
}

/// Returns whether it has a loop for a matrix of this shape. Those of the network's large matrices are unrolled.
#[target_feature(enable = "avx2")]
fn multiply(weights: &[u8], inputs: &[u8], columns: usize, products: &mut [i32]) -> bool {
    if weights.len() < TILE_ROWS * columns {
        return false;
    }
    match columns {
        96 => with_width::<3>(weights, inputs, products),
        128 => with_width::<4>(weights, inputs, products),
        192 => with_width::<6>(weights, inputs, products),
        256 => with_width::<8>(weights, inputs, products),
        _ => return false,
    }
    true
}

/// A row has `WIDTH` vectors.
#[target_feature(enable = "avx2")]
fn with_width<const WIDTH: usize>(weights: &[u8], inputs: &[u8], products: &mut [i32]) {
    let rows = weights.as_chunks::<LANES>().0.as_chunks::<WIDTH>().0;
    let inputs = inputs.as_chunks::<LANES>().0.as_chunks::<WIDTH>().0;
    for (input, products) in inputs.iter().zip(products.chunks_exact_mut(rows.len())) {
        let input = *input;
        for (tile, products) in rows.as_chunks().0.iter().zip(products.as_chunks_mut().0) {
            *products = tile_products(tile, &input);
        }
        // The last tile may overlap the one before it.
        if !rows.len().is_multiple_of(TILE_ROWS)
            && let (Some(tile), Some(products)) = (rows.last_chunk(), products.last_chunk_mut())
        {
            *products = tile_products(tile, &input);
        }
    }
}

#[inline]
#[target_feature(enable = "avx2")]
fn tile_products<const WIDTH: usize>(
    tile: &[[[u8; LANES]; WIDTH]; TILE_ROWS],
    input: &[[u8; LANES]; WIDTH],
) -> [i32; TILE_ROWS] {
    let ones = _mm256_set1_epi16(1);
    let mut sums = [_mm256_setzero_si256(); TILE_ROWS];
    for (sum, row) in sums.iter_mut().zip(tile) {
        for (&weights, &values) in row.iter().zip(input) {
            let pairs = _mm256_maddubs_epi16(cast(values), cast(weights));
            *sum = _mm256_add_epi32(*sum, _mm256_madd_epi16(pairs, ones));
        }
    }
    totals(sums)
}

/// The sum of the lanes of each vector.
#[inline]
#[target_feature(enable = "avx2")]
fn totals([a, b, c, d]: [__m256i; TILE_ROWS]) -> [i32; TILE_ROWS] {
    let halves = _mm256_hadd_epi32(_mm256_hadd_epi32(a, b), _mm256_hadd_epi32(c, d));
    cast(_mm_add_epi32(
        _mm256_castsi256_si128(halves),
        _mm256_extracti128_si256::<1>(halves),
    ))
}
