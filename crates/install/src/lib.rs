//! Puts a dictionary into the user's data folder: whole, or not at all.
//!
//! The files are gathered in a draft folder, compiled as a check, and only then renamed into place.
//!
//! This crate serves `linkbridge`, whose API is the stable one. Anything here may change in any
//! release.

#![deny(missing_docs)]

mod apt;
mod check;
mod copy;
mod download;
mod release;
mod unpack;

use linkbridge_core::dictionary::holds_dictionary;
use linkbridge_core::dictionary::locate;
use linkbridge_core::error::{Error, Result};
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use tempfile::TempDir;

/// The folder for drafts. It lies beside the dictionaries, since a rename cannot leave its disk.
const STAGING: &str = ".staging";

/// What to do if the user's folder has the language already.
#[derive(Clone, Copy, PartialEq)]
pub enum Existing {
    /// Do nothing.
    Keep,
    /// Install it again.
    Replace,
}

/// Installs from an archive or folder, or else from the network, and returns the dictionary's folder.
///
/// `notify` is told of each stage.
pub fn install(
    language: &str,
    from: Option<&Path>,
    existing: Existing,
    notify: &mut dyn FnMut(&str),
) -> Result<PathBuf> {
    if !locate::is_language(language) {
        let cause = format!("`{language}` is not the name of a language");
        return Err(Error::setting(cause).with_hint("use a code such as en, de or ru"));
    }
    let Some(root) = locate::install_folder() else {
        let error = Error::install("there is no home folder to install into");
        return Err(error.with_hint("set LINKBRIDGE_DATA"));
    };

    // Held to the end, so that two installs take turns.
    let _lock = lock(&root).map_err(|cause| unwritable(&root, &cause))?;
    let target = root.join(language);
    if existing == Existing::Keep && holds_dictionary(&target) {
        return Ok(target);
    }

    let staging = fresh_staging(&root).map_err(|cause| unwritable(&root, &cause))?;
    let draft = staging.path().join(language);
    notify(&format!(
        "Installing the Link Grammar dictionary `{language}` (licence: {}) in {}",
        release::licence(language),
        target.display()
    ));
    if let Some(from) = from {
        unpack::from_path(from, language, &draft)?;
    } else {
        fetch(language, staging.path(), &draft, notify)?;
    }
    put_in_place(&draft, &target, staging.path()).map_err(|cause| unwritable(&root, &cause))?;
    Ok(target)
}

fn unwritable(root: &Path, cause: &io::Error) -> Error {
    Error::io("write", root, cause)
        .with_hint("set LINKBRIDGE_DATA to a folder that you can write to")
}

/// Waits until no other install is at work in `root`. Dropping the file lets the next one in.
fn lock(root: &Path) -> io::Result<File> {
    fs::create_dir_all(root)?;
    let file = File::create(root.join(".lock"))?;
    file.lock()?;
    Ok(file)
}

/// An empty folder, which is removed when it is dropped.
fn fresh_staging(root: &Path) -> io::Result<TempDir> {
    // Its name is fixed, so that what an interrupted install left behind is found and removed.
    let _ = fs::remove_dir_all(root.join(STAGING));
    tempfile::Builder::new()
        .prefix(STAGING)
        .rand_bytes(0)
        .tempdir_in(root)
}

/// Gets the dictionary from apt, or else from Link Grammar's release archive or the user's mirror of it.
fn fetch(language: &str, staging: &Path, draft: &Path, notify: &mut dyn FnMut(&str)) -> Result<()> {
    let mirror = download::mirror();
    let mut causes = Vec::new();
    if mirror.is_none() && apt::is_available() {
        match apt::fetch(language, staging, draft, notify) {
            Ok(()) => return Ok(()),
            Err(error) => causes.push(format!("apt: {}", error.cause())),
        }
        // The download needs the place to itself.
        let _ = fs::remove_dir_all(draft);
    }

    let url = mirror.as_deref().unwrap_or(release::ARCHIVE_URL);
    match download::fetch(url, language, draft, notify) {
        Ok(()) => return Ok(()),
        Err(error) => causes.push(error.cause().into()),
    }

    let cause = format!(
        "cannot get the dictionary `{language}`: {}",
        causes.join("; ")
    );
    let command = format!("linkbridge dict install {language} --from ARCHIVE");
    let hint = format!("fetch Link Grammar's source or package elsewhere, and run `{command}`");
    Err(Error::install(cause).with_hint(hint))
}

/// A folder cannot be renamed onto another, so the old one moves out first, and back if that fails.
fn put_in_place(draft: &Path, target: &Path, staging: &Path) -> io::Result<()> {
    let set_aside = staging.join(".previous");
    let had_one = fs::rename(target, &set_aside).is_ok();
    let outcome = fs::rename(draft, target);
    if outcome.is_err() && had_one {
        let _ = fs::rename(&set_aside, target);
    }
    outcome
}
