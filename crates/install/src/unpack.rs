//! Copies one language's files out of a folder, a tar archive or a Debian package.

use super::copy;
use flate2::bufread::MultiGzDecoder;
use linkbridge_core::dictionary::{MAIN_FILE, holds_dictionary};
use linkbridge_core::error::{Error, Result};
use linkbridge_core::files::{MEGABYTE, is_plain_path};
use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, Read};
use std::path::{self, Component, Path, PathBuf};
use std::process::{Command, Stdio};
use tar::Archive;

/// The most that an archive may unpack to. Link Grammar's whole source is under a tenth of it.
const MAX_BYTES: u64 = 400 * MEGABYTE;
const MAX_FILES: usize = 20_000;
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

/// Makes the folder `draft`, from a folder or from any of the kinds of archive. It is sure to compile.
pub(super) fn from_path(from: &Path, language: &str, draft: &Path) -> Result<()> {
    if from.is_dir() {
        return from_folder(from, language, draft);
    }
    match from_file(from, language, draft) {
        // A mistake in the dictionary names its own file and line.
        Err(error) if error.line().is_none() => Err(error.in_file(from)),
        outcome => outcome,
    }
}

fn from_folder(from: &Path, language: &str, draft: &Path) -> Result<()> {
    let Some(folder) = find_dictionary(from, language) else {
        return Err(missing(language).in_file(from));
    };
    copy::dictionary(&folder, draft)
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
        from_package(from, language, draft)
    } else {
        from_tar(reader, language, draft)
    }
}

/// `dpkg-deb` knows every way of compressing a package's files, and prints them as a tar archive.
fn from_package(package: &Path, language: &str, draft: &Path) -> Result<()> {
    let cannot_run = |cause| Error::io("run dpkg-deb to unpack this", package, &cause);
    // An absolute path cannot be taken for an option.
    let absolute = path::absolute(package).map_err(|cause| Error::io("read", package, &cause))?;
    // A file, since a second pipe could fill up while the first is read.
    let log = draft.with_extension("log");
    let complaints = File::create(&log).map_err(|cause| Error::io("write", &log, &cause))?;
    let mut child = Command::new("dpkg-deb")
        .arg("--fsys-tarfile")
        .arg(absolute)
        .stdin(Stdio::null())
        .stdout(Stdio::piped())
        .stderr(complaints)
        .spawn()
        .map_err(cannot_run)?;

    let mut output = child.stdout.take().expect("the output is piped");
    let outcome = from_tar(&mut output, language, draft);
    // Damage may lie past the last file, and only a dpkg-deb that runs to its end reports it.
    let rest = io::copy(&mut output.take(MAX_BYTES), &mut io::sink());
    let was_cut_short = !rest.is_ok_and(|bytes| bytes < MAX_BYTES);
    let status = child.wait().map_err(cannot_run)?;
    if was_cut_short {
        return Err(too_large());
    }
    if !status.success() {
        let complaints = fs::read_to_string(&log).unwrap_or_default();
        let cause = match complaints.lines().last() {
            Some(complaint) => format!("cannot unpack the package: {complaint}"),
            None => format!("cannot unpack the package: dpkg-deb ended with {status}"),
        };
        return Err(Error::install(cause));
    }
    outcome
}

/// Makes the folder `draft` from a tar archive that is not compressed.
pub(super) fn from_tar(archive: impl Read, language: &str, draft: &Path) -> Result<()> {
    let mut limited = archive.take(MAX_BYTES);
    let outcome = extract(&mut limited, language, &draft.with_extension("unpacked"));
    // Reaching the limit looks like a damaged archive, so it is tested first.
    if limited.limit() == 0 {
        return Err(too_large());
    }
    let dictionaries =
        outcome.map_err(|cause| Error::install(format!("cannot unpack the archive: {cause}")))?;

    let shallowest = dictionaries
        .iter()
        .min_by_key(|folder| folder.iter().count());
    let Some(folder) = shallowest else {
        return Err(missing(language));
    };
    copy::dictionary(folder, draft)
}

fn too_large() -> Error {
    let limit = MAX_BYTES / MEGABYTE;
    Error::install(format!(
        "the archive unpacks to more than the limit of {limit} MB"
    ))
}

/// Writes the files under `into`, and returns the folders that are the language's dictionaries. The
/// other languages' files are written too, since a dictionary may include them.
///
/// Only regular files are written, and only under plain names, so nothing can land outside `into`.
fn extract(archive: impl Read, language: &str, into: &Path) -> io::Result<Vec<PathBuf>> {
    let main_file = Path::new(language).join(MAIN_FILE);
    let mut dictionaries = Vec::new();
    // An attempt with another source may have left files here.
    let _ = fs::remove_dir_all(into);
    for (index, entry) in Archive::new(archive).entries()?.enumerate() {
        let mut entry = entry?;
        let name = without_dots(&entry.path()?);
        if index >= MAX_FILES {
            let cause = format!("it holds more than the limit of {MAX_FILES} files");
            return Err(io::Error::other(cause));
        }
        if !is_plain_path(&name) {
            let cause = format!("`{}` leads out of the archive", name.display());
            return Err(io::Error::other(cause));
        }

        let is_file = entry.header().entry_type().is_file();
        if is_file && let Some(parent) = name.parent() {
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
