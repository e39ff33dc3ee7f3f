//! Large tables that are used where they lie in a file, so that loading them takes no work.

use bytes::Bytes;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::cell::RefCell;
use std::ops::Deref;

thread_local! {
    /// The file that is being decoded. Serde has no other way to tell a field who owns its bytes.
    static DECODING: RefCell<Option<Packed>> = const { RefCell::new(None) };
}

/// Bytes that may be a part of a file which is held in memory. Clones share them.
#[derive(Clone, Default)]
pub struct Packed(Bytes);

impl Packed {
    /// The bytes of `owner`, which lives for as long as any part of them is in use.
    pub fn held_by(owner: impl AsRef<[u8]> + Send + 'static) -> Self {
        Self(Bytes::from_owner(owner))
    }

    /// Decodes `part` of these bytes with postcard. No `Packed` field of the result is a copy.
    pub fn decode<T: DeserializeOwned>(&self, part: &[u8]) -> Option<T> {
        let outer = DECODING.replace(Some(self.clone()));
        let decoded = postcard::from_bytes(part).ok();
        DECODING.set(outer);
        decoded
    }

    /// The bytes as records of one size.
    #[inline]
    pub fn records<const SIZE: usize>(&self) -> &[[u8; SIZE]] {
        self.as_chunks().0
    }

    fn holds(&self, part: &[u8]) -> bool {
        self.as_ptr_range().contains(&part.as_ptr())
    }
}

/// The little-endian number that starts at this byte of a record.
#[inline]
pub fn number_at<const SIZE: usize>(record: &[u8; SIZE], at: usize) -> u32 {
    u32::from_le_bytes([record[at], record[at + 1], record[at + 2], record[at + 3]])
}

impl From<Vec<u8>> for Packed {
    fn from(bytes: Vec<u8>) -> Self {
        Self(bytes.into())
    }
}

impl Deref for Packed {
    type Target = [u8];

    #[inline]
    fn deref(&self) -> &[u8] {
        &self.0
    }
}

impl Serialize for Packed {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_bytes(self)
    }
}

impl<'de> Deserialize<'de> for Packed {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let part = <&[u8]>::deserialize(deserializer)?;
        Ok(DECODING.with_borrow(|file| match file {
            Some(file) if file.holds(part) => Self(file.0.slice_ref(part)),
            _ => part.to_vec().into(),
        }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_decoded_field_lies_in_its_file_and_outlives_it() {
        let fields = (Packed::from(vec![1, 2, 3]), Packed::default());
        let file = Packed::from(postcard::to_stdvec(&fields).unwrap());
        let (full, empty): (Packed, Packed) = file.decode(&file).unwrap();
        assert!(file.holds(&full));
        drop(file);
        assert_eq!(*full, [1, 2, 3]);
        assert!(empty.is_empty());
    }
}
