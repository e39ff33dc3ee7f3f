//! Checks a downloaded draft before it is installed.

use linkbridge_core::dictionary::files_needed;
use linkbridge_core::error::{Error, Result};
use sha2::{Digest, Sha256};
use std::fs;
use std::path::Path;

/// Checks that the dictionary compiles, and returns the SHA-256 of the names and contents of the files
/// that it reads.
///
/// Unlike a digest of the archive, this stays the same if a server packs the files in another way.
pub(super) fn digest(folder: &Path) -> Result<String> {
    let mut hasher = Sha256::new();
    for path in files_needed(folder)? {
        let relative = path.strip_prefix(folder).unwrap_or(&path);
        // The same on every system.
        let name = relative.to_string_lossy().replace('\\', "/");
        let contents = fs::read(&path).map_err(|cause| Error::io("read", &path, &cause))?;
        hasher.update(format!("{name}\n{}\n", contents.len()));
        hasher.update(contents);
    }

    let mut hexadecimal = String::new();
    for byte in hasher.finalize() {
        hexadecimal += &format!("{byte:02x}");
    }
    Ok(hexadecimal)
}
