//! The rule file that is being edited, which is the only file that the workbench ever writes.

use super::locking::locked;
use linkbridge_core::error::Result;
use linkbridge_core::files::{read_to_string, write_atomically};
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use xxhash_rust::xxh3::xxh3_128;

/// What the editor starts with where there is no file.
pub(super) const BLANK_TEXT: &str = "format = 1\n";
pub(super) const NO_VERSION: &str = "absent";

/// It need not exist yet.
pub(super) struct RuleFile {
    path: PathBuf,
    /// Held from the check of the version to the end of the write.
    saving: Mutex<()>,
}

pub(super) enum Saving {
    Done {
        version: String,
    },
    /// Someone else has written the file, so it was left alone.
    Conflict,
}

impl RuleFile {
    pub(super) fn new(path: PathBuf) -> Self {
        Self {
            path,
            saving: Mutex::new(()),
        }
    }

    pub(super) fn path(&self) -> &Path {
        &self.path
    }

    pub(super) fn text(&self) -> Result<String> {
        if self.path.exists() {
            read_to_string(&self.path, None)
        } else {
            Ok(BLANK_TEXT.into())
        }
    }

    /// Changes whenever the file's bytes do.
    pub(super) fn version(&self) -> String {
        match fs::read(&self.path) {
            Ok(bytes) => digest(&bytes),
            Err(_) => NO_VERSION.into(),
        }
    }

    /// Replaces the file, if it is still the version that the page last saw.
    pub(super) fn save(&self, text: &str, version_seen: Option<&str>) -> Result<Saving> {
        let _alone = locked(&self.saving);
        if version_seen != Some(&self.version()) {
            return Ok(Saving::Conflict);
        }
        write_atomically(&self.path, text.as_bytes())?;
        Ok(Saving::Done {
            version: digest(text.as_bytes()),
        })
    }
}

fn digest(bytes: &[u8]) -> String {
    format!("{:032x}", xxh3_128(bytes))
}
