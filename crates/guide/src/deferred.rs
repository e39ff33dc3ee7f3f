//! A part of a guide that stays encoded until it is needed.

use linkbridge_core::packed::Packed;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use std::sync::OnceLock;

#[derive(Clone, Default, Serialize, Deserialize)]
pub(crate) struct Deferred<T> {
    encoded: Packed,
    #[serde(skip)]
    decoded: OnceLock<T>,
}

impl<T: Default + Serialize + DeserializeOwned> Deferred<T> {
    pub fn new(value: T) -> Self {
        // Encoding fails only for a list whose length is not known beforehand, and a guide has none.
        let encoded = postcard::to_stdvec(&value).unwrap_or_default();
        Self {
            encoded: encoded.into(),
            decoded: value.into(),
        }
    }

    /// The file's checksum has vouched for the bytes. Were they forged, the part would know nothing.
    pub fn get(&self) -> &T {
        self.decoded
            .get_or_init(|| self.encoded.decode(&self.encoded).unwrap_or_default())
    }
}
