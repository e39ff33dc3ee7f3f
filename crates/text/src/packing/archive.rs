//! The files inside a zip or a tar archive. Nothing is ever written under a member's own name.

use super::allowance::Allowance;
use super::source::Seekable;
use crate::open::unreadable;
use linkbridge_core::error::{Error, Result};
use std::io::{self, Read, Seek, SeekFrom};
use zip::ZipArchive;

/// A larger member is unpacked to a temporary file.
const BYTES_IN_MEMORY: usize = 8 << 20;
const TAR_MAGIC_AT: usize = 257;

pub(crate) struct Member {
    pub name: String,
    pub contents: Result<Box<dyn Seekable>>,
}

/// Each is unpacked when it is asked for.
pub(crate) type Members = Box<dyn Iterator<Item = Member> + Send>;

pub(crate) fn is_zip(start: &[u8]) -> bool {
    start.starts_with(b"PK\x03\x04") || start.starts_with(b"PK\x05\x06")
}

pub(crate) fn is_tar(start: &[u8]) -> bool {
    let magic = start.get(TAR_MAGIC_AT..).unwrap_or_default();
    magic.starts_with(b"ustar\0") || magic.starts_with(b"ustar  \0")
}

/// A copy that can be read in any order.
pub(crate) fn spooled(mut source: impl Read) -> Result<Box<dyn Seekable>> {
    let mut copy = tempfile::spooled_tempfile(BYTES_IN_MEMORY);
    let outcome = io::copy(&mut source, &mut copy).and_then(|_| copy.rewind());
    outcome.map_err(|cause| unreadable(&cause))?;
    Ok(Box::new(copy))
}

/// What a system keeps for itself, and no user means as a part of the corpus.
fn is_hidden(name: &str) -> bool {
    name.split('/')
        .any(|part| part == "__MACOSX" || (part.starts_with('.') && !matches!(part, "." | "..")))
}

fn damaged(cause: impl std::fmt::Display) -> Error {
    Error::input(format!("cannot read the archive: {cause}"))
}

pub(crate) struct Zip {
    archive: ZipArchive<Box<dyn Seekable>>,
    allowance: Allowance,
}

impl Zip {
    pub fn open(file: Box<dyn Seekable>, allowance: &Allowance) -> Result<Self> {
        Ok(Self {
            archive: ZipArchive::new(file).map_err(damaged)?,
            allowance: allowance.clone(),
        })
    }

    pub fn has(&self, name: &str) -> bool {
        self.archive.index_for_name(name).is_some()
    }

    /// `None` if there is no such member.
    pub fn unpack(&mut self, name: &str) -> Option<Result<Box<dyn Seekable>>> {
        let index = self.archive.index_for_name(name)?;
        Some(self.unpack_at(index))
    }

    fn unpack_at(&mut self, index: usize) -> Result<Box<dyn Seekable>> {
        let member = self.archive.by_index(index).map_err(damaged)?;
        spooled(self.allowance.spending(member))
    }

    /// The archive's own bytes, once it is known to stay within the allowance. That is for a library which unpacks
    /// it with no limit of its own.
    pub fn into_checked_file(mut self) -> Result<Box<dyn Seekable>> {
        for index in 0..self.archive.len() {
            let member = self.archive.by_index(index).map_err(damaged)?;
            io::copy(&mut self.allowance.spending(member), &mut io::sink())
                .map_err(|cause| unreadable(&cause))?;
        }
        let mut file = self.archive.into_inner();
        file.rewind().map_err(|cause| unreadable(&cause))?;
        Ok(file)
    }

    /// In order of name, as the files of a folder are.
    pub fn members(mut self) -> Result<Members> {
        let mut listed = Vec::new();
        for index in 0..self.archive.len() {
            let Some(name) = self.archive.name_for_index(index) else {
                continue;
            };
            let name = name.map_err(damaged)?.into_owned();
            if !name.ends_with('/') && !is_hidden(&name) {
                listed.push((name, index));
            }
        }
        listed.sort();
        let mut listed = listed.into_iter();
        Ok(Box::new(std::iter::from_fn(move || {
            // The member that spent it has had the error.
            let (name, index) = listed.next().filter(|_| !self.allowance.is_spent())?;
            let contents = self.unpack_at(index);
            Some(Member { name, contents })
        })))
    }
}

/// In order of name, too.
pub(crate) fn tar_members(file: Box<dyn Seekable>) -> Result<Members> {
    let mut archive = tar::Archive::new(file);
    let mut listed = Vec::new();
    for entry in archive.entries_with_seek().map_err(damaged)? {
        let entry = entry.map_err(damaged)?;
        let name = String::from_utf8_lossy(&entry.path_bytes()).into_owned();
        if entry.header().entry_type().is_file() && !is_hidden(&name) {
            listed.push((name, entry.raw_file_position(), entry.size()));
        }
    }
    listed.sort();
    let mut file = archive.into_inner();
    let length = file.seek(SeekFrom::End(0)).map_err(damaged)?;
    Ok(Box::new(listed.into_iter().map(
        move |(name, start, size)| {
            let contents = match file.seek(SeekFrom::Start(start)) {
                Ok(_) if start.saturating_add(size) > length => Err(damaged("it is cut short")),
                Ok(_) => spooled(file.by_ref().take(size)),
                Err(cause) => Err(damaged(cause)),
            };
            Member { name, contents }
        },
    )))
}
