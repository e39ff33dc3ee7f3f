//! The ways in which one stream of bytes is compressed.

use super::source::Bytes;
use super::zstd::Frames;
use bzip2::bufread::MultiBzDecoder;
use flate2::bufread::MultiGzDecoder;
use lzma_rust2::XzReader;
use std::io::BufRead;

/// `xz -9` needs a quarter of this to unpack. A header may ask for gigabytes.
const XZ_MEMORY_KILOBYTES: u32 = 256 << 10;
const ENDINGS: [&str; 6] = [".gz", ".bz2", ".bz", ".xz", ".zst", ".zstd"];

#[derive(Clone, Copy)]
pub(crate) enum Compression {
    Gzip,
    Bzip2,
    Xz,
    Zstd,
}

impl Compression {
    pub fn of(start: &[u8]) -> Option<Self> {
        match start {
            [0x1F, 0x8B, ..] => Some(Self::Gzip),
            // A block follows, or the end of an empty stream. Without that, a text could start so.
            [b'B', b'Z', b'h', b'1'..=b'9', b'1', b'A', b'Y', b'&', ..] => Some(Self::Bzip2),
            [b'B', b'Z', b'h', b'1'..=b'9', 0x17, b'r', ..] => Some(Self::Bzip2),
            [0xFD, b'7', b'z', b'X', b'Z', 0, ..] => Some(Self::Xz),
            [0x28, 0xB5, 0x2F, 0xFD, ..] | [0x50..=0x5F, 0x2A, 0x4D, 0x18, ..] => Some(Self::Zstd),
            _ => None,
        }
    }

    /// Each reads on through streams that were joined end to end, as parallel compressors write them.
    pub fn unpacker(self, source: impl BufRead + Send + 'static) -> Bytes {
        match self {
            Self::Gzip => Box::new(MultiGzDecoder::new(source)),
            Self::Bzip2 => Box::new(MultiBzDecoder::new(source)),
            Self::Xz => Box::new(XzReader::new_mem_limit(source, true, XZ_MEMORY_KILOBYTES)),
            Self::Zstd => Box::new(Frames::new(source)),
        }
    }
}

/// A name in lower case, without the endings that say how the file is compressed.
pub(crate) fn without_packing(mut name: &str) -> &str {
    while let Some(shorter) = ENDINGS.iter().find_map(|ending| name.strip_suffix(ending)) {
        name = shorter;
    }
    name
}
