//! Where a dictionary's files come from, and a record of the ones that were read.

use crate::error::{Error, Result};
use crate::files::{is_plain_path, read_to_string};
use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;
use std::fs::Metadata;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

/// The one file that every dictionary has.
pub const MAIN_FILE: &str = "4.0.dict";

/// Whether the folder has a [`MAIN_FILE`].
pub fn holds_dictionary(folder: &Path) -> bool {
    folder.join(MAIN_FILE).is_file()
}

/// What a file looked like when it was read, to tell when a cache is stale.
#[derive(Serialize, Deserialize)]
pub(super) struct Stamp {
    path: PathBuf,
    /// Absent for a missing file, whose arrival matters as well.
    state: Option<FileState>,
}

impl Stamp {
    fn of(path: &Path) -> Self {
        Self {
            path: path.to_owned(),
            state: FileState::of(path),
        }
    }

    pub(super) fn is_current(&self) -> bool {
        self.state == FileState::of(&self.path)
    }
}

#[derive(PartialEq, Serialize, Deserialize)]
struct FileState {
    bytes: u64,
    modified: Option<SystemTime>,
    /// This also catches an edit that restores the size and the modification time.
    changed: ChangeTime,
}

impl FileState {
    fn of(path: &Path) -> Option<Self> {
        let metadata = path.metadata().ok()?;
        Some(Self {
            bytes: metadata.len(),
            modified: metadata.modified().ok(),
            changed: ChangeTime::of(&metadata),
        })
    }
}

#[derive(Default, PartialEq, Serialize, Deserialize)]
struct ChangeTime {
    seconds: i64,
    nanoseconds: i64,
}

impl ChangeTime {
    #[cfg(unix)]
    fn of(metadata: &Metadata) -> Self {
        use std::os::unix::fs::MetadataExt;

        Self {
            seconds: metadata.ctime(),
            nanoseconds: metadata.ctime_nsec(),
        }
    }

    #[cfg(not(unix))]
    fn of(_metadata: &Metadata) -> Self {
        Self::default()
    }
}

pub(super) struct File {
    pub path: PathBuf,
    pub text: String,
}

impl File {
    /// An error on a line of this file, counted from 1.
    pub(super) fn error_on_line(&self, line: usize, cause: impl Into<String>) -> Error {
        Error::new(cause).in_file(&self.path).on_line(line)
    }
}

pub(super) enum Source<'a> {
    Folder {
        folder: &'a Path,
        /// One for each file that was asked for.
        stamps: Vec<Stamp>,
    },
    /// File names with their contents.
    Memory(&'a [(&'a str, &'a str)]),
}

impl<'a> Source<'a> {
    pub(super) fn folder(folder: &'a Path) -> Self {
        Self::Folder {
            folder,
            stamps: Vec::new(),
        }
    }

    pub(super) fn stamps(&self) -> &[Stamp] {
        match self {
            Self::Folder { stamps, .. } => stamps,
            Self::Memory(_) => &[],
        }
    }

    /// The files on disk that have been read, in order of name.
    pub(super) fn files_read(&self) -> BTreeSet<&Path> {
        let mut paths = BTreeSet::new();
        for stamp in self.stamps() {
            if stamp.state.is_some() {
                paths.insert(stamp.path.as_path());
            }
        }
        paths
    }

    /// A file of the dictionary's own folder, if it is there.
    pub(super) fn optional(&mut self, name: &str) -> Result<Option<File>> {
        match self {
            Self::Folder { folder, stamps } => {
                let path = folder.join(name);
                // Stamped first, so that an edit during the read makes the cache stale.
                stamps.push(Stamp::of(&path));
                if !path.exists() {
                    return Ok(None);
                }
                let text = read_to_string(&path, None)?;
                Ok(Some(File { path, text }))
            }
            Self::Memory(files) => {
                let found = files.iter().find(|(held, _)| *held == name);
                Ok(found.map(|&(name, text)| File {
                    path: name.into(),
                    text: text.into(),
                }))
            }
        }
    }

    /// A word list or included file, named like `/en/words/nouns` from the parent of the folder.
    pub(super) fn referenced(&mut self, reference: &str) -> Result<File> {
        let relative = reference.trim_start_matches('/');
        if !is_plain_path(Path::new(relative)) {
            let cause = format!("`{reference}` leads out of the dictionary's folder");
            return Err(Error::new(cause));
        }
        // The folder's own copy comes first, so that a renamed copy of a dictionary reads its own
        // lists.
        let inside = match relative.split_once('/') {
            Some((_language, rest)) => rest,
            None => relative,
        };
        if let Some(file) = self.optional(inside)? {
            return Ok(file);
        }
        if let Some(file) = self.optional(&format!("../{relative}"))? {
            return Ok(file);
        }
        Err(Error::new(format!("cannot find `{reference}`")))
    }
}
