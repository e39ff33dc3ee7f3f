//! The folders where dictionaries and caches live.

use super::source::holds_dictionary;
use etcetera::{BaseStrategy, choose_base_strategy};
use std::env;
use std::ffi::OsString;
use std::path::PathBuf;

/// Where Debian and Fedora, a source install, Homebrew and MacPorts put Link Grammar's data.
const SYSTEM_FOLDERS: [&str; 5] = [
    "/usr/share/link-grammar",
    "/usr/local/share/link-grammar",
    "/opt/homebrew/share/link-grammar",
    "/home/linuxbrew/.linuxbrew/share/link-grammar",
    "/opt/local/share/link-grammar",
];

/// An environment variable, unless it is unset or empty.
pub fn variable(name: &str) -> Option<OsString> {
    env::var_os(name).filter(|value| !value.is_empty())
}

/// The user's own folder for linkbridge's data.
pub fn data_folder() -> Option<PathBuf> {
    if let Some(folder) = variable("LINKBRIDGE_DATA") {
        return Some(folder.into());
    }
    let platform = choose_base_strategy().ok()?;
    Some(platform.data_dir().join("linkbridge"))
}

/// Where `dict install` puts dictionaries, one folder a language.
pub fn install_folder() -> Option<PathBuf> {
    Some(data_folder()?.join("dictionaries"))
}

/// Where compiled dictionaries are kept.
pub(super) fn cache_folder() -> Option<PathBuf> {
    if let Some(folder) = variable("LINKBRIDGE_CACHE") {
        return Some(folder.into());
    }
    let platform = choose_base_strategy().ok()?;
    Some(platform.cache_dir().join("linkbridge"))
}

/// The folders that hold language folders, in order of preference.
fn search_path() -> Vec<PathBuf> {
    let mut roots = Vec::new();
    if let Some(own) = install_folder() {
        roots.push(own);
    }
    // Unlike the others, this variable counts when it is empty: it then hides the system's folders.
    match env::var_os("LINKBRIDGE_SYSTEM_PATH") {
        Some(list) => {
            roots.extend(env::split_paths(&list).filter(|path| !path.as_os_str().is_empty()));
        }
        None => roots.extend(SYSTEM_FOLDERS.map(PathBuf::from)),
    }
    roots
}

/// Whether `name` could be a language's folder, such as `en` or `demo-sql`, rather than a path.
pub fn is_language(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name
            .chars()
            .all(|c| c.is_ascii_alphanumeric() || c == '-' || c == '_')
}

/// The first folder on the search path that holds the language's dictionary.
pub fn find(language: &str) -> Option<PathBuf> {
    for root in search_path() {
        let folder = root.join(language);
        if holds_dictionary(&folder) {
            return Some(folder);
        }
    }
    None
}

/// The language and folder of every dictionary on the search path, in order of language and then of
/// preference.
pub fn installed() -> Vec<(String, PathBuf)> {
    let mut found = Vec::new();
    for root in search_path() {
        // Most machines lack most of these folders.
        let Ok(entries) = root.read_dir() else {
            continue;
        };
        for entry in entries.flatten() {
            if let Ok(language) = entry.file_name().into_string()
                && is_language(&language)
                && holds_dictionary(&entry.path())
            {
                found.push((language, entry.path()));
            }
        }
    }
    found.sort_by(|(language, _), (other, _)| language.cmp(other));
    found
}
