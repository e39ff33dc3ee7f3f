//! Copies one language's files out of a folder, a tar archive or a Debian package.

use crate::dictionary::source::{MAIN_FILE, holds_dictionary};
use crate::error::{Error, Result};
use crate::files::{MEGABYTE, is_plain_path};
use flate2::bufread::MultiGzDecoder;
use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, Read};
use std::path::{self, Component, Path, PathBuf};
use std::process::{Command, Stdio};
use tar::Archive;

/// The most that an archive may unpack to. Link Grammar's whole source is under a tenth of it.
const MAX_BYTES: u64 = 400 * MEGABYTE;
const MAX_FILES: usize = 20_000;
/// How many levels of folders are copied. A symbolic link may make them endless.
const MAX_FOLDER_DEPTH: usize = 3;
/// Where a language's folder lies in a source tree, an installation and a package.
const PARENTS: [&str; 5] = [
    "",
    "data",
    "link-grammar",
    "share/link-grammar",
    "usr/share/link-grammar",
];

const GZIP_SIGNATURE: &[u8] = &[0x1F, 0x8B];
const DEBIAN_SIGNATURE: &[u8] = b"!<arch>";

/// Makes the folder `draft`, from a folder or from any of the kinds of archive.
pub(super) fn from_path(from: &Path, language: &str, draft: &Path) -> Result<()> {
    if from.is_dir() {
        from_folder(from, language, draft)
    } else {
        from_file(from, language, draft).map_err(|error| error.in_file(from))
    }
}

fn from_folder(from: &Path, language: &str, draft: &Path) -> Result<()> {
    let Some(folder) = find_dictionary(from, language) else {
        return Err(missing(language).in_file(from));
    };
    copy_folder(&folder, draft, MAX_FOLDER_DEPTH)
        .map_err(|cause| Error::io("copy", &folder, &cause))
}

/// The language's folder under `from`, or else `from` itself if that is a dictionary.
fn find_dictionary(from: &Path, language: &str) -> Option<PathBuf> {
    for parent in PARENTS {
        let folder = from.join(parent).join(language);
        if holds_dictionary(&folder) {
            return Some(folder);
        }
    }
    if holds_dictionary(from) {
        return Some(from.to_owned());
    }
    None
}

fn copy_folder(from: &Path, to: &Path, levels_below: usize) -> io::Result<()> {
    fs::create_dir_all(to)?;
    for entry in from.read_dir()? {
        let entry = entry?;
        let original = entry.path();
        let copy = to.join(entry.file_name());
        if original.is_file() {
            // `fs::copy` would carry over the permissions of a read-only installation.
            fs::write(copy, fs::read(original)?)?;
        } else if original.is_dir() && levels_below > 0 {
            copy_folder(&original, &copy, levels_below - 1)?;
        }
    }
    Ok(())
}

/// Tells the kind of archive by its first bytes.
fn from_file(from: &Path, language: &str, draft: &Path) -> Result<()> {
    let file = File::open(from).map_err(|cause| Error::io("read", from, &cause))?;
    let mut reader = BufReader::new(file);
    let start = reader
        .fill_buf()
        .map_err(|cause| Error::io("read", from, &cause))?;
    if start.starts_with(GZIP_SIGNATURE) {
        from_tar(MultiGzDecoder::new(reader), language, draft)
    } else if start.starts_with(DEBIAN_SIGNATURE) {
        from_tar(tar_in_package(from)?.as_slice(), language, draft)
    } else {
        from_tar(reader, language, draft)
    }
}

/// The files of a Debian package, as a tar archive. `dpkg-deb` knows every way of compressing them.
fn tar_in_package(package: &Path) -> Result<Vec<u8>> {
    // An absolute path cannot be taken for an option.
    let absolute = path::absolute(package).map_err(|cause| Error::io("read", package, &cause))?;
    let output = Command::new("dpkg-deb")
        .arg("--fsys-tarfile")
        .arg(absolute)
        .stdin(Stdio::null())
        .output()
        .map_err(|cause| Error::io("run dpkg-deb to unpack this", package, &cause))?;
    Ok(output.stdout)
}

/// Makes the folder `draft` from a tar archive that is not compressed.
pub(super) fn from_tar(archive: impl Read, language: &str, draft: &Path) -> Result<()> {
    let mut limited = archive.take(MAX_BYTES);
    let outcome = extract(&mut limited, language, &draft.with_extension("unpacked"));
    // Reaching the limit looks like a damaged archive, so it is tested first.
    if limited.limit() == 0 {
        let limit = MAX_BYTES / MEGABYTE;
        let cause = format!("the archive unpacks to more than the limit of {limit} MB");
        return Err(Error::install(cause));
    }
    let dictionaries =
        outcome.map_err(|cause| Error::install(format!("cannot unpack the archive: {cause}")))?;

    let shallowest = dictionaries
        .iter()
        .min_by_key(|folder| folder.iter().count());
    let Some(folder) = shallowest else {
        return Err(missing(language));
    };
    fs::rename(folder, draft).map_err(|cause| Error::io("write", draft, &cause))
}

/// Writes the files that have the language in their paths under `into`, and returns the folders that
/// are its dictionaries.
///
/// Only regular files are written, and only under plain names, so nothing can land outside `into`.
fn extract(archive: impl Read, language: &str, into: &Path) -> io::Result<Vec<PathBuf>> {
    let main_file = Path::new(language).join(MAIN_FILE);
    let mut dictionaries = Vec::new();
    for (index, entry) in Archive::new(archive).entries()?.enumerate() {
        let mut entry = entry?;
        let name = without_dots(&entry.path()?);
        if index > MAX_FILES {
            let cause = format!("it holds more than the limit of {MAX_FILES} files");
            return Err(io::Error::other(cause));
        }
        if !is_plain_path(&name) {
            let cause = format!("`{}` leads out of the archive", name.display());
            return Err(io::Error::other(cause));
        }

        let is_file = entry.header().entry_type().is_file();
        let is_of_language = name.iter().any(|part| part == language);
        if is_file
            && is_of_language
            && let Some(parent) = name.parent()
        {
            let folder = into.join(parent);
            fs::create_dir_all(&folder)?;
            io::copy(&mut entry, &mut File::create(into.join(&name))?)?;
            if name.ends_with(&main_file) {
                dictionaries.push(folder);
            }
        }
    }
    Ok(dictionaries)
}

/// The names in a Debian package start with `./`.
fn without_dots(path: &Path) -> PathBuf {
    path.components()
        .filter(|part| *part != Component::CurDir)
        .collect()
}

fn missing(language: &str) -> Error {
    Error::install(format!("there is no {language}/4.0.dict in it")).with_hint(
        "name Link Grammar's source archive, its Debian package, or a dictionary's folder",
    )
}
