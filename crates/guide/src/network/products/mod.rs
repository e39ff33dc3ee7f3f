//! Whole-number products of a matrix with several inputs. They are exact, so every path gives the same.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod vnni;

/// Sets `products[input * rows + row]`. The weights are signed, and they and the inputs lie row after row. No input
/// may be over 127, so that a sum of two products fits in 16 bits.
pub(super) fn multiply(weights: &[u8], inputs: &[u8], columns: usize, products: &mut [i32]) {
    if !KERNELS
        .iter()
        .any(|kernel| kernel(weights, inputs, columns, products))
    {
        multiply_plainly(weights, inputs, columns, products);
    }
}

/// Does the same and returns true, if the processor has its instructions and it has a loop for a matrix of that shape.
type Kernel = fn(&[u8], &[u8], usize, &mut [i32]) -> bool;

/// The fastest first.
const KERNELS: &[Kernel] = &[
    #[cfg(target_arch = "x86_64")]
    vnni::try_multiply,
    #[cfg(target_arch = "x86_64")]
    avx2::try_multiply,
];

fn multiply_plainly(weights: &[u8], inputs: &[u8], columns: usize, products: &mut [i32]) {
    let rows = weights.len() / columns;
    for (input, products) in inputs
        .chunks_exact(columns)
        .zip(products.chunks_exact_mut(rows))
    {
        for (row, product) in weights.chunks_exact(columns).zip(products) {
            let mut sum: i32 = 0;
            for (&weight, &value) in row.iter().zip(input) {
                // Wrapping spares the overflow checks that would keep a test build from using vector instructions.
                sum =
                    sum.wrapping_add(i32::from(weight as i8).wrapping_mul(i32::from(value as i8)));
            }
            *product = sum;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_path_gives_what_the_plain_one_does() {
        let mut random = fastrand::Rng::with_seed(2);
        for _ in 0..200 {
            let columns = 32 * random.usize(1..=8);
            let rows = random.usize(1..50);
            let count = random.usize(0..9);
            let weights: Vec<u8> = (0..rows * columns).map(|_| random.u8(..)).collect();
            let inputs: Vec<u8> = (0..count * columns).map(|_| random.u8(..=127)).collect();
            let mut chosen = vec![1; rows * count];
            let mut plain = vec![2; rows * count];
            multiply(&weights, &inputs, columns, &mut chosen);
            multiply_plainly(&weights, &inputs, columns, &mut plain);
            assert_eq!(chosen, plain);
            for kernel in KERNELS {
                chosen.fill(1);
                assert!(!kernel(&weights, &inputs, columns, &mut chosen) || chosen == plain);
            }
        }
    }
}
