//! Puts a dictionary into the user's data folder: whole, or not at all.

mod fetch;
mod unpack;

use super::compiled::Compiled;
use super::locate;
use super::source::Source;
use crate::error::{Error, Result};
use sha2::{Digest, Sha256};
use std::fs::{self, File};
use std::path::{Path, PathBuf};

/// What to do if the user's folder has the language already.
#[derive(Clone, Copy, PartialEq)]
pub enum Existing {
    Keep,
    Replace,
}

/// Installs from an archive or folder, or else from the network, and returns the dictionary's folder.
pub fn install(
    language: &str,
    from: Option<&Path>,
    existing: Existing,
    notify: &mut dyn FnMut(&str),
) -> Result<PathBuf> {
    if !locate::is_language(language) {
        return Err(
            Error::setting(format!("`{language}` is not the name of a language"))
                .with_hint("use a code such as en, de or ru"),
        );
    }
    let root = locate::install_folder().ok_or_else(|| {
        Error::install("there is no home folder to install into").with_hint("set LINKBRIDGE_DATA")
    })?;
    let unwritable = |cause| {
        Error::io("write", &root, &cause)
            .with_hint("set LINKBRIDGE_DATA to a folder that you can write to")
    };
    fs::create_dir_all(&root).map_err(unwritable)?;
    // Held to the end, so that two installs take turns.
    let lock = File::create(root.join(".lock")).map_err(unwritable)?;
    lock.lock().map_err(unwritable)?;
    let target = root.join(language);
    if existing == Existing::Keep && target.join("4.0.dict").is_file() {
        return Ok(target);
    }
    // Whatever an interrupted install left here is no longer in use.
    let _ = fs::remove_dir_all(root.join(".staging"));
    let staging = tempfile::Builder::new()
        .prefix(".staging")
        .rand_bytes(0)
        .tempdir_in(&root)
        .map_err(unwritable)?;
    let draft = staging.path().join(language);
    notify(&format!(
        "Installing the Link Grammar dictionary `{language}` (licence: LGPL 2.1) in {}",
        target.display()
    ));
    match from {
        Some(from) => {
            unpack::from_path(from, language, &draft).and_then(|()| digest(&draft).map(drop))?
        }
        None => fetch::fetch(language, staging.path(), &draft, notify)?,
    }
    let set_aside = staging.path().join(".previous");
    let had_one = fs::rename(&target, &set_aside).is_ok();
    fs::rename(&draft, &target).map_err(|cause| {
        let _ = had_one.then(|| fs::rename(&set_aside, &target));
        unwritable(cause)
    })?;
    Ok(target)
}

/// Checks that the dictionary compiles, and returns the SHA-256 of the names and contents of the files that it reads.
fn digest(folder: &Path) -> Result<String> {
    let mut source = Source::Folder {
        folder,
        stamps: Vec::new(),
    };
    Compiled::read(&mut source)?;
    let mut hasher = Sha256::new();
    for path in source.files_read() {
        let name = path
            .strip_prefix(folder)
            .unwrap_or(&path)
            .to_string_lossy()
            .replace('\\', "/");
        let contents = fs::read(&path).map_err(|cause| Error::io("read", &path, &cause))?;
        hasher.update(format!("{name}\n{}\n", contents.len()));
        hasher.update(contents);
    }
    Ok(hasher
        .finalize()
        .iter()
        .map(|byte| format!("{byte:02x}"))
        .collect())
}
