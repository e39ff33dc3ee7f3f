//! Finds rule files and tiny dictionaries on disk.

use linkbridge_core::error::{Error, Result};
use linkbridge_core::files::visible_entries;
use std::path::{Path, PathBuf};

/// The file itself, or every `.toml` file of a folder.
pub(super) fn rule_files_at(path: &Path) -> Result<Vec<PathBuf>> {
    if !path.is_dir() {
        return Ok(vec![path.to_owned()]);
    }
    let paths = files_in(path, "toml")?;
    if paths.is_empty() {
        return Err(Error::rules("there is no .toml file in this folder").in_file(path));
    }
    Ok(paths)
}

/// The `.dict` files that go with a rule file or a folder of them. One may be named twice.
pub(super) fn tiny_dictionaries_beside(path: &Path) -> Vec<PathBuf> {
    let folder = folder_of(path);
    let mut paths = Vec::new();
    // The files of a core dictionary are no tiny ones.
    if !folder.join("4.0.dict").exists() {
        // A folder that cannot be listed holds none that could be read.
        paths = files_in(folder, "dict").unwrap_or_default();
    }
    let namesake = path.with_extension("dict");
    if namesake.is_file() {
        paths.push(namesake);
    }
    paths
}

fn folder_of(path: &Path) -> &Path {
    if path.is_dir() {
        return path;
    }
    match path.parent() {
        Some(parent) if !parent.as_os_str().is_empty() => parent,
        _ => Path::new("."),
    }
}

fn files_in(folder: &Path, extension: &str) -> Result<Vec<PathBuf>> {
    let mut paths = visible_entries(folder)?;
    paths.retain(|path| path.extension() == Some(extension.as_ref()) && path.is_file());
    Ok(paths)
}
