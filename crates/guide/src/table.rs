//! A map from hashes to bytes, which is used where it lies in a guide's file.

use linkbridge_core::packed::{Packed, number_at};
use serde::{Deserialize, Serialize};

const ENTRIES_PER_BUCKET: usize = 2;

/// An entry is its key, the length of its value, and the value. All numbers are little-endian.
#[derive(Clone, Default, Serialize, Deserialize)]
pub(crate) struct Table {
    /// For each bucket, the byte of `entries` at which it starts, and one number more. A key's low bits name its bucket.
    starts: Packed,
    entries: Packed,
}

impl Table {
    /// A value may have at most 65,535 bytes.
    pub fn new(entries: impl Iterator<Item = (u64, Vec<u8>)>) -> Self {
        let mut entries: Vec<(u64, Vec<u8>)> = entries.collect();
        let buckets = (entries.len() / ENTRIES_PER_BUCKET).next_power_of_two();
        entries.sort_by_key(|&(key, _)| (bucket_of(key, buckets), key));

        let mut starts = Vec::new();
        let mut bytes = Vec::new();
        for (key, value) in entries {
            starts.resize(bucket_of(key, buckets) + 1, bytes.len() as u32);
            bytes.extend(key.to_le_bytes());
            bytes.extend((value.len() as u16).to_le_bytes());
            bytes.extend(value);
        }
        starts.resize(buckets + 1, bytes.len() as u32);
        Self {
            starts: Vec::from_iter(starts.into_iter().flat_map(u32::to_le_bytes)).into(),
            entries: bytes.into(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    /// A damaged table only lacks keys.
    #[inline]
    pub fn get(&self, key: u64) -> Option<&[u8]> {
        let starts: &[[u8; 4]] = self.starts.records();
        let bucket = bucket_of(key, starts.len().checked_sub(1)?);
        let start = number_at(starts.get(bucket)?, 0) as usize;
        let end = number_at(starts.get(bucket + 1)?, 0) as usize;
        let (_, value) = entries_in(self.entries.get(start..end)?).find(|&(own, _)| own == key)?;
        Some(value)
    }

    /// The value of a key, in a table whose values all have four bytes.
    #[inline]
    pub fn four_bytes(&self, key: u64) -> Option<[u8; 4]> {
        self.get(key)?.try_into().ok()
    }

    pub fn iter(&self) -> impl Iterator<Item = (u64, &[u8])> {
        entries_in(&self.entries)
    }
}

#[inline]
fn bucket_of(key: u64, buckets: usize) -> usize {
    key as usize & buckets.saturating_sub(1)
}

#[inline]
fn entries_in(mut bytes: &[u8]) -> impl Iterator<Item = (u64, &[u8])> {
    std::iter::from_fn(move || {
        let (key, rest) = bytes.split_first_chunk()?;
        let (length, rest) = rest.split_first_chunk()?;
        let (value, rest) = rest.split_at_checked(u16::from_le_bytes(*length).into())?;
        bytes = rest;
        Some((u64::from_le_bytes(*key), value))
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::collections::BTreeMap;

    #[test]
    fn it_answers_as_a_map_does() {
        let mut random = fastrand::Rng::with_seed(4);
        assert_eq!(Table::default().get(0), None);
        for size in [0, 1, 2, 5, 300] {
            let mut map = BTreeMap::new();
            for _ in 0..size {
                map.insert(random.u64(..1000), vec![random.u8(..); random.usize(..5)]);
            }
            let table = Table::new(map.clone().into_iter());
            for key in 0..1000 {
                assert_eq!(table.get(key), map.get(&key).map(Vec::as_slice));
            }
            assert_eq!(table.iter().count(), map.len());
        }
    }
}
