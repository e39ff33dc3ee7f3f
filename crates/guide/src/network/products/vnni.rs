//! The products with AVX-512 VNNI.

use bytemuck::cast;
use std::arch::x86_64::{
    __m512i, _mm512_add_epi32, _mm512_dpbusd_epi32, _mm512_setzero_si512, _mm512_shuffle_i32x4,
    _mm512_unpackhi_epi32, _mm512_unpackhi_epi64, _mm512_unpacklo_epi32, _mm512_unpacklo_epi64,
};

const LANES: usize = 64;
/// The sums of this many rows fill one vector.
const TILE_ROWS: usize = 16;

/// See [`Kernel`](super::Kernel).
#[allow(unsafe_code)]
pub(super) fn try_multiply(
    weights: &[u8],
    inputs: &[u8],
    columns: usize,
    products: &mut [i32],
) -> bool {
    // SAFETY: the processor has just been asked for the instructions. They are about twice as fast as AVX2.
    is_x86_feature_detected!("avx512vnni")
        && unsafe { multiply(weights, inputs, columns, products) }
}

/// Returns whether it has a loop for a matrix of this shape.
#[target_feature(enable = "avx512vnni")]
fn multiply(weights: &[u8], inputs: &[u8], columns: usize, products: &mut [i32]) -> bool {
    if weights.len() < TILE_ROWS * columns {
        return false;
    }
    match columns {
        128 => with_width::<2>(weights, inputs, products),
        192 => with_width::<3>(weights, inputs, products),
        256 => with_width::<4>(weights, inputs, products),
        _ => return false,
    }
    true
}

/// A row has `WIDTH` vectors. Each tile of rows meets every input while it is in the nearest cache.
#[target_feature(enable = "avx512vnni")]
fn with_width<const WIDTH: usize>(weights: &[u8], inputs: &[u8], products: &mut [i32]) {
    let rows = weights.as_chunks::<LANES>().0.as_chunks::<WIDTH>().0;
    let inputs = inputs.as_chunks::<LANES>().0.as_chunks::<WIDTH>().0;
    for start in (0..rows.len()).step_by(TILE_ROWS) {
        // The last tile may overlap the one before it.
        let start = start.min(rows.len() - TILE_ROWS);
        let tile = &rows[start..start + TILE_ROWS];
        for (input, products) in inputs.iter().zip(products.chunks_exact_mut(rows.len())) {
            let mut sums = [_mm512_setzero_si512(); TILE_ROWS];
            for (sum, row) in sums.iter_mut().zip(tile) {
                for (&weights, &values) in row.iter().zip(input) {
                    *sum = _mm512_dpbusd_epi32(*sum, cast(values), cast(weights));
                }
            }
            products[start..start + TILE_ROWS].copy_from_slice(&totals(sums));
        }
    }
}

/// The sum of the lanes of each vector. Each round interleaves two vectors and adds the halves, and so halves their
/// number.
#[inline]
#[target_feature(enable = "avx512vnni")]
fn totals(mut sums: [__m512i; TILE_ROWS]) -> [i32; TILE_ROWS] {
    for index in 0..8 {
        let (a, b) = (sums[2 * index], sums[2 * index + 1]);
        sums[index] = _mm512_add_epi32(_mm512_unpacklo_epi32(a, b), _mm512_unpackhi_epi32(a, b));
    }
    for index in 0..4 {
        let (a, b) = (sums[2 * index], sums[2 * index + 1]);
        sums[index] = _mm512_add_epi32(_mm512_unpacklo_epi64(a, b), _mm512_unpackhi_epi64(a, b));
    }
    for count in [2, 1] {
        for index in 0..count {
            let (a, b) = (sums[2 * index], sums[2 * index + 1]);
            let even_quarters = _mm512_shuffle_i32x4::<0b10_00_10_00>(a, b);
            let odd_quarters = _mm512_shuffle_i32x4::<0b11_01_11_01>(a, b);
            sums[index] = _mm512_add_epi32(even_quarters, odd_quarters);
        }
    }
    cast(sums[0])
}
