//! Reading and writing whole files, and listing folders.

use super::decode::Decoded;
use crate::error::{Error, Result};
use encoding_rs::Encoding;
use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Component, Path, PathBuf};
use tempfile::NamedTempFile;

/// In bytes.
pub const MEGABYTE: u64 = 1024 * 1024;
/// The largest dictionary, rule or word-list file that is read whole.
const MAX_FILE_BYTES: u64 = 256 * MEGABYTE;

/// Reads a whole text file, whichever way it was saved.
pub fn read_to_string(path: &Path, encoding: Option<&'static Encoding>) -> Result<String> {
    let file = File::open(path).map_err(|cause| Error::io("read", path, &cause))?;
    // One byte more tells a file over the limit from one that just fits.
    let mut reader = Decoded::new(file, encoding).take(MAX_FILE_BYTES + 1);
    let mut text = String::new();
    if let Err(cause) = reader.read_to_string(&mut text) {
        let line = text.matches('\n').count() + 1;
        return Err(Error::io("read", path, &cause).on_line(line));
    }
    if text.len() as u64 > MAX_FILE_BYTES {
        let limit = MAX_FILE_BYTES / MEGABYTE;
        let cause = format!("the file is larger than the limit of {limit} MB");
        return Err(Error::input(cause).in_file(path));
    }
    Ok(text)
}

/// What a folder holds, in order of name, without hidden files.
pub fn visible_entries(folder: &Path) -> Result<Vec<PathBuf>> {
    list_visible(folder).map_err(|cause| Error::io("list", folder, &cause))
}

fn list_visible(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut paths = Vec::new();
    for entry in folder.read_dir()? {
        let entry = entry?;
        if !entry.file_name().as_encoded_bytes().starts_with(b".") {
            paths.push(entry.path());
        }
    }
    paths.sort();
    Ok(paths)
}

/// Whether a path is made of names alone, so that it cannot lead out of a folder it is joined to.
pub fn is_plain_path(path: &Path) -> bool {
    path.components()
        .all(|part| matches!(part, Component::Normal(_)))
}

/// Writes a file so that an interruption leaves the old one whole.
pub fn write_atomically(path: &Path, contents: &[u8]) -> Result<()> {
    // Through a symbolic link, it is the target that the user means.
    let target = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    replace(&target, contents).map_err(|cause| Error::io("write", path, &cause))
}

/// Writes a draft beside `path`, and then renames it.
fn replace(path: &Path, contents: &[u8]) -> io::Result<()> {
    let existing = path.metadata().ok();
    // A device or a pipe must be written to, not replaced.
    if let Some(existing) = &existing
        && !existing.is_file()
    {
        return fs::write(path, contents);
    }

    let mut draft = draft_in(folder_of(path))?;
    draft.write_all(contents)?;
    if let Some(existing) = existing {
        draft.as_file().set_permissions(existing.permissions())?;
    }
    draft.as_file().sync_all()?;
    draft.persist(path).map_err(|refusal| refusal.error)?;
    Ok(())
}

pub(super) fn folder_of(path: &Path) -> &Path {
    match path.parent() {
        Some(folder) if !folder.as_os_str().is_empty() => folder,
        _ => Path::new("."),
    }
}

/// A temporary file would be private to its owner. This one has the mode of any other new file.
#[cfg(unix)]
fn draft_in(folder: &Path) -> io::Result<NamedTempFile> {
    use std::os::unix::fs::PermissionsExt;

    let before_umask = fs::Permissions::from_mode(0o666);
    tempfile::Builder::new()
        .permissions(before_umask)
        .tempfile_in(folder)
}

#[cfg(not(unix))]
fn draft_in(folder: &Path) -> io::Result<NamedTempFile> {
    NamedTempFile::new_in(folder)
}
