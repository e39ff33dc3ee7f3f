//! A guide as a file: a line that names its format, a checksum, and the model in postcard's encoding.

use crate::format1::Format1;
use crate::model::Model;
use linkbridge_core::error::{Error, ErrorKind, Result};
use linkbridge_core::packed::Packed;
use xxhash_rust::xxh3::xxh3_64;

static ENGLISH: &[u8] = include_bytes!("../en.guide");

/// How every guide's file begins.
pub const SIGNATURE: &str = "linkbridge guide, format ";
/// Covers the layout of [`Model`], the sizes of the network, and the features and hashes that index its tables.
const FORMAT: &str = "2";

impl Model {
    /// The contents of the model's file.
    pub fn to_bytes(&self) -> Result<Vec<u8>> {
        let body = postcard::to_stdvec(self)
            .map_err(|cause| Error::new(format!("cannot encode the guide: {cause}")))?;
        Ok(framed(FORMAT, &body))
    }

    /// Reads the contents of a file. The caller names the file in the error.
    pub fn from_bytes(bytes: Vec<u8>) -> Result<Self> {
        Self::read(&bytes.into(), true)
    }

    /// The English guide. Its checksum is left to a test, since checking it would touch every page.
    pub fn english() -> Result<Self> {
        Self::read(&Packed::held_by(ENGLISH), false)
    }

    fn read(bytes: &Packed, checks_sum: bool) -> Result<Self> {
        let Some(rest) = bytes.strip_prefix(SIGNATURE.as_bytes()) else {
            return Err(refusal(
                "this is not a guide",
                "`linkbridge train` makes one",
            ));
        };
        let line_end = rest
            .iter()
            .take(10)
            .position(|&byte| byte == b'\n')
            .ok_or_else(damaged)?;
        let format = String::from_utf8_lossy(&rest[..line_end]);
        if format.parse::<u32>().is_err() {
            return Err(damaged());
        }
        if format != FORMAT && format != "1" {
            let cause = format!("this release reads formats 1 to {FORMAT} of guides, not {format}");
            return Err(refusal(&cause, "upgrade linkbridge"));
        }
        let (checksum, body) = rest[line_end + 1..]
            .split_first_chunk()
            .ok_or_else(damaged)?;
        if checks_sum && u64::from_le_bytes(*checksum) != xxh3_64(body) {
            return Err(damaged());
        }
        let model = if format == FORMAT {
            bytes.decode(body)
        } else {
            bytes.decode::<Format1>(body).map(Self::from)
        };
        model.filter(Self::is_consistent).ok_or_else(damaged)
    }
}

/// A file of this format around an encoded model.
pub fn framed(format: &str, body: &[u8]) -> Vec<u8> {
    let mut bytes = format!("{SIGNATURE}{format}\n").into_bytes();
    bytes.extend(xxh3_64(body).to_le_bytes());
    bytes.extend_from_slice(body);
    bytes
}

fn refusal(cause: &str, hint: &str) -> Error {
    Error::new(cause)
        .with_kind(ErrorKind::Input)
        .with_hint(hint)
}

fn damaged() -> Error {
    refusal(
        "the guide is damaged or cut short",
        "copy it again as a binary file, or train it anew",
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_english_guide_is_whole_and_in_the_current_format() {
        let model = Model::from_bytes(ENGLISH.to_vec()).unwrap();
        assert!(model.to_bytes().unwrap() == ENGLISH);
    }

    #[test]
    fn a_model_whose_parts_do_not_fit_is_refused_though_its_checksum_is_right() {
        let bytes = Model::blank("en").to_bytes().unwrap();
        assert!(
            Model::from_bytes(bytes)
                .err()
                .unwrap()
                .cause()
                .contains("damaged")
        );
        assert!(
            Model::from_bytes(framed(FORMAT, &[0xFF; 40]))
                .err()
                .unwrap()
                .cause()
                .contains("damaged")
        );
    }
}
