//! What `cargo install` and `cargo package` find in the repository.

use crate::support::in_repository;
use std::fs;
use std::path::{Path, PathBuf};

/// The folders of the packages that `cargo install --git` sees. It looks in every folder that is not hidden, whether
/// or not the workspace lists it.
fn visible_packages() -> Vec<PathBuf> {
    let mut packages = Vec::new();
    let mut pending = vec![PathBuf::from(in_repository(""))];
    while let Some(folder) = pending.pop() {
        let is_package = folder.join("Cargo.toml").is_file();
        for entry in fs::read_dir(&folder).unwrap() {
            let entry = entry.unwrap();
            let is_hidden = entry.file_name().to_string_lossy().starts_with('.');
            let is_build_output = is_package && entry.file_name() == "target";
            if entry.file_type().unwrap().is_dir() && !is_hidden && !is_build_output {
                pending.push(entry.path());
            }
        }
        if is_package {
            packages.push(folder);
        }
    }
    packages
}

fn has_binaries(package: &Path) -> bool {
    let text = fs::read_to_string(package.join("Cargo.toml")).unwrap();
    let manifest: toml::Table = text.parse().unwrap();
    manifest.contains_key("bin")
        || package.join("src/main.rs").exists()
        || package.join("src/bin").exists()
}

#[test]
fn cargo_install_needs_no_package_name() {
    let mut packages = visible_packages();
    packages.retain(|package| has_binaries(package));
    assert_eq!(packages, [PathBuf::from(in_repository(""))]);
}

#[test]
fn every_package_carries_both_licences() {
    let packages = visible_packages();
    assert!(!packages.is_empty());
    for package in packages {
        for name in ["LICENSE-APACHE", "LICENSE-MIT"] {
            let licence = package.join(name);
            assert!(licence.is_file(), "{} is missing", licence.display());
        }
    }
}
