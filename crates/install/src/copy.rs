//! Copies a dictionary's folder so that the copy needs no other.

use linkbridge_core::dictionary::files_needed;
use linkbridge_core::error::{Error, Result};
use std::fs;
use std::io;
use std::path::{Path, PathBuf};

/// How many levels of folders are copied. A symbolic link may make them endless.
const MAX_FOLDER_DEPTH: usize = 3;

/// Makes the folder `draft` from the dictionary in `folder`, which must compile.
pub(super) fn dictionary(folder: &Path, draft: &Path) -> Result<()> {
    let needed = files_needed(folder)?;
    copy_folder(folder, draft, MAX_FOLDER_DEPTH)
        .map_err(|cause| Error::io("copy", folder, &cause))?;
    for original in needed {
        if let Some(name) = name_in_sibling(&original, folder) {
            copy_borrowed(&original, &draft.join(name))?;
        }
    }
    files_needed(draft)?;
    Ok(())
}

/// A dictionary may borrow a file of another: `amy` includes `/any/affix-punc`. The reader looks for
/// that first as `affix-punc` in the dictionary's own folder, so that is the name of the copy.
fn name_in_sibling(file: &Path, folder: &Path) -> Option<PathBuf> {
    let from_parent = file.strip_prefix(folder.join("..")).ok()?;
    if from_parent.iter().count() == 1 {
        return Some(from_parent.to_owned());
    }
    Some(from_parent.iter().skip(1).collect())
}

fn copy_borrowed(original: &Path, copy: &Path) -> Result<()> {
    if copy.exists() {
        let cause = "the dictionary borrows two files of this name from other folders";
        return Err(Error::install(cause).in_file(original));
    }
    copy_file(original, copy).map_err(|cause| Error::io("copy", original, &cause))
}

fn copy_folder(from: &Path, to: &Path, levels_below: usize) -> io::Result<()> {
    for entry in from.read_dir()? {
        let entry = entry?;
        let original = entry.path();
        let copy = to.join(entry.file_name());
        if original.is_file() {
            copy_file(&original, &copy)?;
        } else if original.is_dir() && levels_below > 0 {
            copy_folder(&original, &copy, levels_below - 1)?;
        }
    }
    Ok(())
}

fn copy_file(original: &Path, copy: &Path) -> io::Result<()> {
    if let Some(parent) = copy.parent() {
        fs::create_dir_all(parent)?;
    }
    // `fs::copy` would carry over the permissions of a read-only installation.
    fs::write(copy, fs::read(original)?)
}
