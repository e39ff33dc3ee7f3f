//! Where a dictionary's files come from, and a record of the ones that were read.

use crate::error::{Error, Result};
use serde::{Deserialize, Serialize};
use std::path::{Component, Path, PathBuf};
use std::time::SystemTime;

/// What a file looked like when it was read, to tell when a cache is stale.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Stamp {
    path: PathBuf,
    /// Absent for a missing file, whose arrival matters as well.
    state: Option<(u64, Option<SystemTime>, i64, i64)>,
}

impl Stamp {
    fn of(path: PathBuf) -> Self {
        let state = path.metadata().ok().map(|file| {
            // The change time also catches an edit that restores the size and the modification time.
            #[cfg(unix)]
            let changed = (
                std::os::unix::fs::MetadataExt::ctime(&file),
                std::os::unix::fs::MetadataExt::ctime_nsec(&file),
            );
            #[cfg(not(unix))]
            let changed = (0, 0);
            (file.len(), file.modified().ok(), changed.0, changed.1)
        });
        Self { path, state }
    }

    pub fn is_current(&self) -> bool {
        *self == Self::of(self.path.clone())
    }
}

pub struct File {
    pub path: PathBuf,
    pub text: String,
}

pub enum Source<'a> {
    Folder {
        folder: &'a Path,
        stamps: Vec<Stamp>,
    },
    /// File names with their contents.
    Memory(&'a [(&'a str, &'a str)]),
}

impl Source<'_> {
    /// The files on disk that have been read, in order of name.
    pub fn files_read(self) -> std::collections::BTreeSet<PathBuf> {
        let Self::Folder { stamps, .. } = self else {
            return Default::default();
        };
        stamps
            .into_iter()
            .filter(|stamp| stamp.state.is_some())
            .map(|stamp| stamp.path)
            .collect()
    }

    /// A file of the dictionary's own folder, if it is there.
    pub fn optional(&mut self, name: &str) -> Result<Option<File>> {
        match self {
            Self::Folder { folder, stamps } => {
                let path = folder.join(name);
                stamps.push(Stamp::of(path.clone()));
                if !path.exists() {
                    return Ok(None);
                }
                Ok(Some(File {
                    text: crate::files::read_to_string(&path, None)?,
                    path,
                }))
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
    pub fn referenced(&mut self, reference: &str) -> Result<File> {
        let relative = reference.trim_start_matches('/');
        if !Path::new(relative)
            .components()
            .all(|part| matches!(part, Component::Normal(_)))
        {
            return Err(Error::new(format!(
                "`{reference}` leads out of the dictionary's folder"
            )));
        }
        // The folder's own copy comes first, so that a renamed copy of a dictionary reads its own lists.
        let inside = relative
            .split_once('/')
            .map_or(relative, |(_language, rest)| rest);
        match self.optional(inside)? {
            Some(file) => Ok(file),
            None => self
                .optional(&format!("../{relative}"))?
                .ok_or_else(|| Error::new(format!("cannot find `{reference}`"))),
        }
    }
}
