//! Finds the files of a corpus.

use linkbridge_core::error::{Error, Result};
use linkbridge_core::files::visible_entries;
use std::path::{Path, PathBuf};

const MAX_FOLDER_DEPTH: usize = 32;

pub(super) struct CorpusFile {
    pub path: PathBuf,
    /// Whether it was found in a folder, and not named by the user.
    pub in_folder: bool,
}

pub(super) fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}

/// The file itself, or every file under a folder, in order of name.
pub(super) fn files_at(path: &Path) -> Result<Vec<CorpusFile>> {
    let mut files = Vec::new();
    collect(path, 0, &mut files)?;
    if files.is_empty() {
        return Err(Error::input("there is no file in this folder").in_file(path));
    }
    Ok(files)
}

fn collect(path: &Path, depth: usize, files: &mut Vec<CorpusFile>) -> Result<()> {
    if !is_folder(path)? {
        files.push(CorpusFile {
            path: path.to_owned(),
            in_folder: depth > 0,
        });
        return Ok(());
    }
    if depth > MAX_FOLDER_DEPTH {
        let cause = format!("folders nest deeper than the limit of {MAX_FOLDER_DEPTH}");
        return Err(Error::input(cause).in_file(path));
    }
    for entry in visible_entries(path)? {
        // A link to a folder may lead back here.
        let is_real_folder = entry.is_dir() && !entry.is_symlink();
        if entry.is_file() || is_real_folder {
            collect(&entry, depth + 1, files)?;
        }
    }
    Ok(())
}

fn is_folder(path: &Path) -> Result<bool> {
    if is_standard_input(path) {
        return Ok(false);
    }
    match path.metadata() {
        Ok(metadata) => Ok(metadata.is_dir()),
        Err(cause) => Err(Error::io("read", path, &cause)),
    }
}
