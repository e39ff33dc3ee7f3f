//! How far one file may expand, through all its layers of packing together.

use std::io::{self, Read};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// Text compresses about fourfold, and treebanks tenfold. Beyond this ratio and this size, it is a bomb.
const MAX_RATIO: u64 = 200;
const HARMLESS_BYTES: u64 = 8 << 20;

#[derive(Clone, Default)]
pub(crate) struct Allowance {
    /// The bytes of the file itself, as far as it has been read.
    packed: Arc<AtomicU64>,
    unpacked: Arc<AtomicU64>,
}

impl Allowance {
    /// For a file that is not read from its start to its end.
    pub fn grant(&self, packed_bytes: u64) {
        self.packed.fetch_max(packed_bytes, Relaxed);
    }

    pub fn is_spent(&self) -> bool {
        let allowed = self.packed.load(Relaxed).saturating_mul(MAX_RATIO);
        self.unpacked.load(Relaxed) > allowed.max(HARMLESS_BYTES)
    }

    /// What is read through this adds to the allowance.
    pub fn earning<R: Read>(&self, file: R) -> Metered<R> {
        self.metered(file, false)
    }

    /// What is read through this takes from it.
    pub fn spending<R: Read>(&self, unpacker: R) -> Metered<R> {
        self.metered(unpacker, true)
    }

    fn metered<R>(&self, source: R, spends: bool) -> Metered<R> {
        Metered {
            source,
            allowance: self.clone(),
            spends,
        }
    }
}

pub(crate) struct Metered<R> {
    source: R,
    allowance: Allowance,
    spends: bool,
}

impl<R: Read> Read for Metered<R> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let count = self.source.read(out)?;
        if !self.spends {
            self.allowance.packed.fetch_add(count as u64, Relaxed);
            return Ok(count);
        }
        self.allowance.unpacked.fetch_add(count as u64, Relaxed);
        if self.allowance.is_spent() {
            return Err(io::Error::other(format!(
                "the data expands past the limit of {MAX_RATIO} times its size; if it is real text, unpack it first"
            )));
        }
        Ok(count)
    }
}
