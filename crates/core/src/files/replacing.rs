//! Keeps a command from replacing a file that it did not write, and from learning too late that it cannot write.

use super::decode::Decoded;
use super::disk::{folder_of, write_atomically};
use crate::error::{Error, Result};
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

/// A file is known by no more than this.
const START_BYTES: u64 = 4096;

/// A kind of file that a command writes.
pub struct FileKind {
    /// With its article, as in "a saved run".
    pub name: &'static str,
    /// Whether a text that starts so is one.
    pub starts_so: fn(&str) -> bool,
}

impl FileKind {
    /// Writes a file whole or not at all. It replaces only an empty one, or another of this kind.
    pub fn write(&self, path: &Path, contents: &[u8]) -> Result<()> {
        self.check_replaceable(path)?;
        write_atomically(path, contents)
    }

    /// Fails where [`write`](Self::write) would, so that this is known before any long work.
    pub fn check_writable(&self, path: &Path) -> Result<()> {
        self.check_replaceable(path)?;
        let target = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        // A device or a pipe is written to where it is.
        if target.exists() && !target.is_file() {
            return Ok(());
        }
        probe(folder_of(&target), path)
    }

    /// Fails if there is something at `path` that is not of this kind.
    pub fn check_replaceable(&self, path: &Path) -> Result<()> {
        let refusal = |cause: String| {
            Err(Error::setting(cause)
                .in_file(path)
                .with_hint("choose another name"))
        };
        if path.is_dir() {
            return refusal(format!("this is a folder, and {} is a file", self.name));
        }
        if !path.is_file() {
            return Ok(());
        }
        let mut start = Vec::new();
        let reading =
            File::open(path).and_then(|file| file.take(START_BYTES).read_to_end(&mut start));
        reading.map_err(|cause| Error::io("read", path, &cause))?;
        if !start.is_empty() && !self.recognises(&start) {
            return refusal(format!(
                "this file is not {}, so it is not replaced",
                self.name
            ));
        }
        if path
            .metadata()
            .is_ok_and(|metadata| metadata.permissions().readonly())
        {
            return refusal("this file is read-only, so it is not replaced".into());
        }
        Ok(())
    }

    /// An editor may have saved it in another encoding since.
    fn recognises(&self, start: &[u8]) -> bool {
        let mut decoded = Vec::new();
        // The text before an error is enough, and the start of a binary kind is judged as it is.
        let _ = Decoded::new(start, None).read_to_end(&mut decoded);
        [start, &decoded]
            .iter()
            .any(|bytes| (self.starts_so)(&String::from_utf8_lossy(bytes)))
    }
}

/// Fails unless `folder` is there and can be written in, or can be made.
pub fn check_folder_can_be_made(folder: &Path) -> Result<()> {
    let existing = folder.ancestors().find(|ancestor| ancestor.exists());
    probe(existing.unwrap_or(Path::new(".")), folder)
}

fn probe(folder: &Path, wanted: &Path) -> Result<()> {
    let Err(cause) = tempfile::tempfile_in(folder) else {
        return Ok(());
    };
    if cause.kind() == io::ErrorKind::NotFound {
        let error = Error::io(
            "write",
            wanted,
            &io::Error::new(cause.kind(), "its folder does not exist"),
        );
        return Err(error.with_hint(format!("make the folder {} first", folder.display())));
    }
    Err(Error::io("write", wanted, &io::Error::from(cause.kind())))
}
