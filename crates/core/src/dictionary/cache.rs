//! Compiled dictionaries on disk. A cache that is in any doubt is ignored and written again.
//!
//! A cache file is a header, a checksum and a body. The body holds the stamps of the dictionary's
//! files, and then the dictionary.

use super::compiled::Compiled;
use super::source::{Source, Stamp};
use crate::error::Result;
use crate::files::write_atomically;
use std::fs;
use std::path::{Path, PathBuf};
use xxhash_rust::xxh3::xxh3_64;

/// Raise the number whenever [`Compiled`], or what reading a dictionary puts in it, changes.
const HEADER: &[u8] = concat!(
    "linkbridge dictionary cache 1, ",
    env!("CARGO_PKG_VERSION"),
    "\n"
)
.as_bytes();
/// Smaller dictionaries compile about as fast as they load.
const MIN_CACHED_BYTES: usize = 20_000;

/// Compiles the dictionary in `folder`, or loads it from `cache_folder` if none of its files has
/// changed.
pub(super) fn load(folder: &Path, cache_folder: Option<&Path>) -> Result<Compiled> {
    let path = cache_folder.map(|cache| cache_path(cache, folder));
    if let Some(path) = &path
        && let Ok(bytes) = fs::read(path)
        && let Some(compiled) = decode(&bytes)
    {
        return Ok(compiled);
    }

    let mut source = Source::folder(folder);
    let compiled = Compiled::read(&mut source)?;
    if let Some(path) = &path {
        store(path, source.stamps(), &compiled);
    }
    Ok(compiled)
}

fn cache_path(cache: &Path, folder: &Path) -> PathBuf {
    let hash = xxh3_64(folder.as_os_str().as_encoded_bytes());
    cache.join(format!("{hash:016x}.dictionary"))
}

/// The dictionary in a cache file, unless the file is damaged, stale or from another release.
pub fn decode(bytes: &[u8]) -> Option<Compiled> {
    let (checksum, body) = bytes.strip_prefix(HEADER)?.split_first_chunk()?;
    if u64::from_le_bytes(*checksum) != xxh3_64(body) {
        return None;
    }
    let (stamps, rest) = postcard::take_from_bytes::<Vec<Stamp>>(body).ok()?;
    if !stamps.iter().all(Stamp::is_current) {
        return None;
    }
    postcard::from_bytes(rest).ok()
}

/// Parsing works without a cache, so failing to write one is not worth a word.
fn store(path: &Path, stamps: &[Stamp], compiled: &Compiled) {
    let Ok(body) = postcard::to_stdvec(&(stamps, compiled)) else {
        return;
    };
    if body.len() < MIN_CACHED_BYTES {
        return;
    }
    if let Some(folder) = path.parent()
        && fs::create_dir_all(folder).is_ok()
    {
        let _ = write_atomically(path, &framed(&body));
    }
}

/// The cache file with this body.
pub fn framed(body: &[u8]) -> Vec<u8> {
    let checksum = xxh3_64(body).to_le_bytes();
    [HEADER, &checksum, body].concat()
}
