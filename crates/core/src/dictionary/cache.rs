//! Compiled dictionaries on disk. A cache that is in any doubt is ignored and written again.

use super::compiled::Compiled;
use super::source::{Source, Stamp};
use crate::error::Result;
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

/// Compiles the dictionary in `folder`, or loads it from `cache_folder` if none of its files has changed.
pub(super) fn load(folder: &Path, cache_folder: Option<&Path>) -> Result<Compiled> {
    let path = cache_folder.map(|cache| cache_path(cache, folder));
    if let Some(compiled) = path
        .as_ref()
        .and_then(|path| decode(&std::fs::read(path).ok()?))
    {
        return Ok(compiled);
    }
    let mut source = Source::Folder {
        folder,
        stamps: Vec::new(),
    };
    let compiled = Compiled::read(&mut source)?;
    if let (Some(path), Source::Folder { stamps, .. }) = (path, source) {
        // Parsing works without a cache, so failing to write one is not worth a word.
        let _ = store(&path, &stamps, &compiled);
    }
    Ok(compiled)
}

fn cache_path(cache: &Path, folder: &Path) -> PathBuf {
    cache.join(format!(
        "{:016x}.dictionary",
        xxh3_64(folder.as_os_str().as_encoded_bytes())
    ))
}

pub fn decode(bytes: &[u8]) -> Option<Compiled> {
    let (checksum, body) = bytes.strip_prefix(HEADER)?.split_first_chunk()?;
    if u64::from_le_bytes(*checksum) != xxh3_64(body) {
        return None;
    }
    let (stamps, rest) = postcard::take_from_bytes::<Vec<Stamp>>(body).ok()?;
    if stamps.iter().all(Stamp::is_current) {
        postcard::from_bytes(rest).ok()
    } else {
        None
    }
}

fn store(path: &Path, stamps: &[Stamp], compiled: &Compiled) -> Option<()> {
    let body = postcard::to_stdvec(&(stamps, compiled))
        .ok()
        .filter(|body| body.len() >= MIN_CACHED_BYTES)?;
    std::fs::create_dir_all(path.parent()?).ok()?;
    crate::files::write_atomically(path, &framed(&body)).ok()
}

pub fn framed(body: &[u8]) -> Vec<u8> {
    [HEADER, &xxh3_64(body).to_le_bytes(), body].concat()
}
