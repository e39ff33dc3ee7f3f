//! Gets a dictionary's Debian package with `apt-get`, without changing the system.

use super::unpack;
use linkbridge_core::error::{Error, Result};
use linkbridge_core::files::visible_entries;
use std::fs;
use std::path::{self, Path, PathBuf};
use std::process::{Command, Stdio};

/// The other package, despite its name, lacks these.
const IN_ENGLISH_PACKAGE: [&str; 4] = ["en", "ady", "amy", "any"];

/// A system's hooks are commands that apt runs around an update, and many of them write to the system.
/// Only a file can unset them, since an option can only add to their lists.
const WITHOUT_HOOKS: &str = "#clear APT::Update;\n#clear AptCli::Hooks;\n";
const SETTINGS_FILE: &str = "apt.conf";

/// No lock is needed, since the state is private. The two caches are off, since a system may give them
/// absolute paths. The others keep it quick, or quick to fail.
const OPTIONS: [&str; 6] = [
    "Debug::NoLocking=1",
    "Dir::Cache::pkgcache=",
    "Dir::Cache::srcpkgcache=",
    "Acquire::Languages=none",
    "Acquire::Retries=1",
    "Acquire::http::Timeout=20",
];

pub(super) fn is_available() -> bool {
    Command::new("apt-get").arg("--version").output().is_ok()
}

pub(super) fn fetch(
    language: &str,
    staging: &Path,
    draft: &Path,
    notify: &mut dyn FnMut(&str),
) -> Result<()> {
    let package = if IN_ENGLISH_PACKAGE.contains(&language) {
        "link-grammar-dictionaries-en"
    } else {
        "link-grammar-dictionaries-all"
    };
    notify(&format!(
        "Downloading the package {package} with apt-get; the system is not changed"
    ));
    let deb = Apt::new(staging)?.download(package)?;
    unpack::from_path(&deb, language, draft)
}

/// `apt-get` with the system's sources but a state of its own and no hooks, so that it needs no root.
struct Apt {
    folder: PathBuf,
}

impl Apt {
    fn new(staging: &Path) -> Result<Self> {
        let folder = path::absolute(staging.join(".apt"))
            .map_err(|cause| Error::io("use", staging, &cause))?;
        for part in ["lists/partial", "cache/archives/partial", "debs"] {
            fs::create_dir_all(folder.join(part))
                .map_err(|cause| Error::io("write", &folder, &cause))?;
        }
        fs::write(folder.join(SETTINGS_FILE), WITHOUT_HOOKS)
            .map_err(|cause| Error::io("write", &folder, &cause))?;
        Ok(Self { folder })
    }

    /// Returns the package's file.
    fn download(&self, package: &str) -> Result<PathBuf> {
        // One source that is down fails the update, though another may hold the package. So the
        // update's error is reported only if the download fails too.
        let updated = self.run(&["update"]);
        if let Err(error) = self.run(&["download", package]) {
            updated?;
            return Err(error);
        }
        let mut files = visible_entries(&self.folder.join("debs"))?;
        files
            .pop()
            .ok_or_else(|| Error::install("no package arrived"))
    }

    fn run(&self, arguments: &[&str]) -> Result<()> {
        let lists = self.folder.join("lists");
        let cache = self.folder.join("cache");
        let mut command = Command::new("apt-get");
        command.arg("-c").arg(self.folder.join(SETTINGS_FILE));
        command
            .arg("-o")
            .arg(format!("Dir::State::lists={}", lists.display()));
        command
            .arg("-o")
            .arg(format!("Dir::Cache={}", cache.display()));
        for option in OPTIONS {
            command.args(["-o", option]);
        }
        command.args(arguments);
        command.current_dir(self.folder.join("debs"));
        command.stdin(Stdio::null());

        let output = command
            .output()
            .map_err(|cause| Error::install(cause.to_string()))?;
        if output.status.success() {
            return Ok(());
        }
        let complaint = String::from_utf8_lossy(&output.stderr);
        let cause = complaint.lines().last().unwrap_or("apt-get failed");
        Err(Error::install(cause))
    }
}
