//! Compiled dictionaries on disk. A cache that is in any doubt is ignored and written again.
//!
//! A cache file is a header, a checksum and a body. The body holds the stamps of the dictionary's
//! files, and then the dictionary.

use super::compiled::{CachedAs, Compiled};
use super::source::{Source, Stamp};
use crate::error::Result;
use crate::files::write_atomically;
use crate::packed::Packed;
use memmap2::Mmap;
use serde::Serialize;
use serde::de::DeserializeOwned;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use xxhash_rust::xxh3::{xxh3_64, xxh3_64_with_seed};

/// Raise the number whenever [`Compiled`], or what reading a dictionary puts in it, changes.
const HEADER: &[u8] = concat!(
    "linkbridge dictionary cache 3, ",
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
        && let Some(file) = mapped(path)
        && let Some(mut compiled) = decode(&file)
    {
        compiled.cached = CachedAs::new(path, &file);
        return Ok(compiled);
    }

    let mut source = Source::folder(folder);
    let mut compiled = Compiled::read(&mut source)?;
    if let Some(path) = &path
        && let Some(file) = store(path, &(source.stamps(), &compiled))
    {
        compiled.cached = CachedAs::new(path, &file);
    }
    Ok(compiled)
}

/// A sentence touches little of a dictionary, and reading all of it would take longer than the parse.
fn mapped(path: &Path) -> Option<Packed> {
    let file = File::open(path).ok()?;
    // SAFETY: a cache file is never changed in place. A new one is written beside it, and takes its name.
    #[allow(unsafe_code)]
    let map = unsafe { Mmap::map(&file) };
    Some(Packed::held_by(map.ok()?))
}

fn cache_path(cache: &Path, folder: &Path) -> PathBuf {
    let hash = xxh3_64(folder.as_os_str().as_encoded_bytes());
    cache.join(format!("{hash:016x}.dictionary"))
}

/// The dictionary in a cache file, unless the file is damaged, stale or from another release.
pub fn decode(bytes: &Packed) -> Option<Compiled> {
    let body = checked_body(bytes)?;
    let (stamps, rest) = postcard::take_from_bytes::<Vec<Stamp>>(body).ok()?;
    if !stamps.iter().all(Stamp::is_current) {
        return None;
    }
    bytes.decode(rest)
}

fn checked_body(file: &[u8]) -> Option<&[u8]> {
    let (checksum, body) = file.strip_prefix(HEADER)?.split_first_chunk()?;
    (u64::from_le_bytes(*checksum) == xxh3_64(body)).then_some(body)
}

/// Returns the file, if it was written. Parsing works without a cache, so failing to write one is not worth a word.
fn store(path: &Path, contents: &impl Serialize) -> Option<Vec<u8>> {
    let body = postcard::to_stdvec(contents).ok()?;
    if body.len() < MIN_CACHED_BYTES {
        return None;
    }
    let file = framed(&body);
    fs::create_dir_all(path.parent()?).ok()?;
    write_atomically(path, &file).ok()?;
    Some(file)
}

/// The cache file with this body.
pub fn framed(body: &[u8]) -> Vec<u8> {
    let checksum = xxh3_64(body).to_le_bytes();
    [HEADER, &checksum, body].concat()
}

impl CachedAs {
    fn new(path: &Path, file: &[u8]) -> Option<Self> {
        let checksum = file.strip_prefix(HEADER)?.first_chunk()?;
        Some(Self {
            path: path.into(),
            checksum: u64::from_le_bytes(*checksum),
        })
    }
}

/// A cache file for something that is worked out from a cached dictionary.
pub struct Companion {
    path: PathBuf,
    /// A hash of the dictionary and the other ingredients. The body begins with it.
    key: u64,
}

impl Companion {
    /// There is none if the dictionary is not cached. `ingredients` are all else that the contents depend on.
    pub fn of(dictionary: &Compiled, extension: &str, ingredients: &[&str]) -> Option<Self> {
        let cached = dictionary.cached.as_ref()?;
        let mut key = cached.checksum;
        for ingredient in ingredients {
            key = xxh3_64_with_seed(ingredient.as_bytes(), key);
        }
        Some(Self {
            path: cached.path.with_extension(extension),
            key,
        })
    }

    /// The contents, unless the file is missing, damaged or stale.
    pub fn load<T: DeserializeOwned>(&self) -> Option<T> {
        let file = mapped(&self.path)?;
        let (key, rest) = postcard::take_from_bytes::<u64>(checked_body(&file)?).ok()?;
        if key != self.key {
            return None;
        }
        file.decode(rest)
    }

    /// Replaces the file, if it can.
    pub fn store(&self, contents: &impl Serialize) {
        store(&self.path, &(self.key, contents));
    }
}
