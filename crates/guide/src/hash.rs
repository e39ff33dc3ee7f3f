//! Hashes that are stored in guides, and so must be the same on every machine and in every release.

use xxhash_rust::xxh3::xxh3_64_with_seed;

/// The hash of `text` as a feature of one kind, or as the continuation of an earlier hash.
pub(crate) fn of(seed: u64, text: &str) -> u64 {
    xxh3_64_with_seed(text.as_bytes(), seed)
}

/// The hash of two hashes, in this order.
pub(crate) fn pair(first: u64, second: u64) -> u64 {
    xxh3_64_with_seed(&second.to_le_bytes(), first)
}
