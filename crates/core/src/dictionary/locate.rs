//! The folders where dictionaries and caches live.

use etcetera::BaseStrategy;
use std::path::PathBuf;

/// Where Debian and Fedora, a source install, Homebrew and MacPorts put Link Grammar's data.
const SYSTEM_FOLDERS: [&str; 5] = [
    "/usr/share/link-grammar",
    "/usr/local/share/link-grammar",
    "/opt/homebrew/share/link-grammar",
    "/home/linuxbrew/.linuxbrew/share/link-grammar",
    "/opt/local/share/link-grammar",
];

pub fn variable(name: &str) -> Option<std::ffi::OsString> {
    std::env::var_os(name).filter(|value| !value.is_empty())
}

/// The user's own folder for linkbridge's data.
pub fn data_folder() -> Option<PathBuf> {
    variable("LINKBRIDGE_DATA").map(PathBuf::from).or_else(|| {
        Some(
            etcetera::choose_base_strategy()
                .ok()?
                .data_dir()
                .join("linkbridge"),
        )
    })
}

/// Where `dict install` puts dictionaries, one folder a language.
pub fn install_folder() -> Option<PathBuf> {
    Some(data_folder()?.join("dictionaries"))
}

pub fn cache_folder() -> Option<PathBuf> {
    variable("LINKBRIDGE_CACHE").map(PathBuf::from).or_else(|| {
        Some(
            etcetera::choose_base_strategy()
                .ok()?
                .cache_dir()
                .join("linkbridge"),
        )
    })
}

/// The folders that hold language folders, in order of preference.
pub fn search_path() -> Vec<PathBuf> {
    let system = match std::env::var_os("LINKBRIDGE_SYSTEM_PATH") {
        Some(list) => std::env::split_paths(&list)
            .filter(|path| !path.as_os_str().is_empty())
            .collect(),
        None => SYSTEM_FOLDERS.map(PathBuf::from).to_vec(),
    };
    install_folder().into_iter().chain(system).collect()
}

/// Whether `name` could be a language's folder, such as `en` or `demo-sql`, rather than a path.
pub fn is_language(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name
            .bytes()
            .all(|byte| byte.is_ascii_alphanumeric() || b"-_".contains(&byte))
}

pub fn find(language: &str) -> Option<PathBuf> {
    search_path()
        .into_iter()
        .map(|root| root.join(language))
        .find(|folder| folder.join("4.0.dict").is_file())
}

/// Every dictionary on the search path, in order of preference within a language.
pub fn installed() -> Vec<(String, PathBuf)> {
    let folders = search_path()
        .into_iter()
        .filter_map(|root| root.read_dir().ok())
        .flatten()
        .flatten();
    let named =
        folders.filter_map(|folder| Some((folder.file_name().into_string().ok()?, folder.path())));
    let mut found: Vec<_> = named
        .filter(|(name, path)| is_language(name) && path.join("4.0.dict").is_file())
        .collect();
    found.sort_by(|a, b| a.0.cmp(&b.0));
    found
}
