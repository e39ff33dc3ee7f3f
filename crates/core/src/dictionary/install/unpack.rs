//! Copies one language's files out of a folder, a tar archive or a Debian package.

use crate::error::{Error, Result};
use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, Read};
use std::path::{Component, Path, PathBuf};
use std::process::{Command, Stdio};

/// The most that an archive may unpack to. Link Grammar's whole source is under a tenth of it.
const MAX_BYTES: u64 = 400 << 20;
const MAX_FILES: usize = 20_000;
/// Where a language's folder lies in a source tree, an installation and a package.
const PARENTS: [&str; 5] = [
    "",
    "data",
    "link-grammar",
    "share/link-grammar",
    "usr/share/link-grammar",
];

pub(super) fn from_path(from: &Path, language: &str, draft: &Path) -> Result<()> {
    let unreadable = |cause| Error::io("read", from, &cause);
    if from.is_dir() {
        let mut folders = PARENTS
            .iter()
            .map(|parent| from.join(parent).join(language))
            .chain([from.to_owned()]);
        let folder = folders
            .find(|folder| folder.join("4.0.dict").is_file())
            .ok_or_else(|| missing(language).in_file(from))?;
        return copy_folder(&folder, draft, 3).map_err(|cause| Error::io("copy", &folder, &cause));
    }
    let mut file = BufReader::new(File::open(from).map_err(unreadable)?);
    let unpacked = match file.fill_buf().map_err(unreadable)? {
        [0x1F, 0x8B, ..] => from_tar(flate2::bufread::MultiGzDecoder::new(file), language, draft),
        start if start.starts_with(b"!<arch>") => {
            let tar = Command::new("dpkg-deb")
                .arg("--fsys-tarfile")
                .arg(std::path::absolute(from).map_err(unreadable)?)
                .stdin(Stdio::null())
                .output();
            from_tar(
                &tar.map_err(|cause| Error::io("run dpkg-deb to unpack this", from, &cause))?
                    .stdout[..],
                language,
                draft,
            )
        }
        _ => from_tar(file, language, draft),
    };
    unpacked.map_err(|error| error.in_file(from))
}

fn missing(language: &str) -> Error {
    Error::install(format!("there is no {language}/4.0.dict in it")).with_hint(
        "name Link Grammar's source archive, its Debian package, or a dictionary's folder",
    )
}

/// Only regular files are written, and only under plain names, so nothing can land outside `draft`.
pub(super) fn from_tar(archive: impl Read, language: &str, draft: &Path) -> Result<()> {
    let (mut limited, unpacked) = (archive.take(MAX_BYTES), draft.with_extension("unpacked"));
    let mut dictionaries: Vec<PathBuf> = Vec::new();
    let mut extract = || -> io::Result<()> {
        for (index, entry) in tar::Archive::new(&mut limited).entries()?.enumerate() {
            let mut entry = entry?;
            let name: PathBuf = entry
                .path()?
                .components()
                .filter(|part| *part != Component::CurDir)
                .collect();
            if index > MAX_FILES {
                return Err(io::Error::other(format!(
                    "it holds more than the limit of {MAX_FILES} files"
                )));
            }
            if !name
                .components()
                .all(|part| matches!(part, Component::Normal(_)))
            {
                return Err(io::Error::other(format!(
                    "`{}` leads out of the archive",
                    name.display()
                )));
            }
            if let (Some(folder), true) = (
                name.parent(),
                entry.header().entry_type().is_file() && name.iter().any(|part| part == language),
            ) {
                fs::create_dir_all(unpacked.join(folder))?;
                io::copy(&mut entry, &mut File::create(unpacked.join(&name))?)?;
                dictionaries.extend(
                    name.ends_with(Path::new(language).join("4.0.dict"))
                        .then(|| unpacked.join(folder)),
                );
            }
        }
        Ok(())
    };
    let outcome = extract();
    if limited.limit() == 0 {
        return Err(Error::install(format!(
            "the archive unpacks to more than the limit of {} MB",
            MAX_BYTES >> 20
        )));
    }
    outcome.map_err(|cause| Error::install(format!("cannot unpack the archive: {cause}")))?;
    let folder = dictionaries
        .into_iter()
        .min_by_key(|folder| folder.iter().count())
        .ok_or_else(|| missing(language))?;
    fs::rename(folder, draft).map_err(|cause| Error::io("write", draft, &cause))
}

fn copy_folder(from: &Path, to: &Path, depth: usize) -> io::Result<()> {
    fs::create_dir_all(to)?;
    for entry in from.read_dir()? {
        let entry = entry?;
        match entry.path() {
            path if path.is_file() => fs::write(to.join(entry.file_name()), fs::read(path)?)?,
            path if path.is_dir() && depth > 0 => {
                copy_folder(&path, &to.join(entry.file_name()), depth - 1)?
            }
            _ => {}
        }
    }
    Ok(())
}
