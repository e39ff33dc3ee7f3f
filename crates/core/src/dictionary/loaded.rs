//! A dictionary that is ready for use, and the ways to get one.

use super::compiled::Compiled;
use super::source::{MAIN_FILE, Source, holds_dictionary};
use super::{cache, locate};
use crate::error::{Error, Result};
use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

const STARTER: [(&str, &str); 3] = [
    ("4.0.dict", include_str!("../../starter/4.0.dict")),
    ("4.0.affix", include_str!("../../starter/4.0.affix")),
    ("4.0.regex", include_str!("../../starter/4.0.regex")),
];

/// A Link Grammar dictionary, compiled and read-only. Clones share it.
#[derive(Clone)]
pub struct Dictionary {
    compiled: Arc<Compiled>,
    language: String,
    origin: Origin,
}

#[derive(Clone, PartialEq)]
enum Origin {
    Folder(PathBuf),
    Starter,
    Text,
}

impl Dictionary {
    /// Opens the folder that holds a `4.0.dict`, through the cache of compiled dictionaries.
    pub fn open(folder: impl AsRef<Path>) -> Result<Self> {
        let given = folder.as_ref();
        let folder = given
            .canonicalize()
            .map_err(|cause| Error::io("open the dictionary", given, &cause))?;
        if !holds_dictionary(&folder) {
            let hint = "name the folder of one language, such as `link-grammar/en`";
            return Err(Error::dictionary("there is no 4.0.dict here")
                .in_file(given)
                .with_hint(hint));
        }
        let compiled = cache::load(&folder, locate::cache_folder().as_deref())?;
        let name = folder.file_name().unwrap_or_default();
        let name = name.to_string_lossy().into_owned();
        Ok(Self::new(compiled, name, Origin::Folder(folder)))
    }

    /// Opens the dictionary of a language, such as `en`, from the user's data folder or the system's.
    pub fn find(language: &str) -> Result<Self> {
        if locate::is_language(language)
            && let Some(folder) = locate::find(language)
        {
            return Self::open(folder);
        }
        let cause = format!("no dictionary is installed for `{language}`");
        let hint =
            format!("run `linkbridge dict install {language}`, or name a dictionary's folder");
        Err(Error::dictionary(cause).with_hint(hint))
    }

    /// A toy grammar of a few hundred English words, built in for examples and for machines with no dictionary.
    pub fn starter() -> Self {
        let compiled = Compiled::read(&mut Source::Memory(&STARTER))
            .expect("the tests load the starter grammar");
        Self::new(compiled, String::new(), Origin::Starter)
    }

    /// Compiles the text of a `4.0.dict` that needs no other file.
    pub fn from_text(entries: &str) -> Result<Self> {
        Self::of_files(&[(MAIN_FILE, entries)])
    }

    /// Compiles files that are given as names with their texts.
    pub(crate) fn of_files(files: &[(&str, &str)]) -> Result<Self> {
        let compiled = Compiled::read(&mut Source::Memory(files))?;
        Ok(Self::new(compiled, String::new(), Origin::Text))
    }

    /// Compiles entries that a program wrote. They have no version, and `folder` is where their
    /// source lies.
    pub fn generated(entries: &str, language: &str, folder: Option<PathBuf>) -> Result<Self> {
        let mut compiled = Compiled::read(&mut Source::Memory(&[(MAIN_FILE, entries)]))?;
        compiled.version = None;
        let origin = folder.map_or(Origin::Text, Origin::Folder);
        Ok(Self::new(compiled, language.into(), origin))
    }

    fn new(compiled: Compiled, default_language: String, origin: Origin) -> Self {
        // A locale reads `en_US.UTF-8`, or else is `C`, which names no language.
        let locale = compiled.locale.as_deref().unwrap_or("");
        let language = match locale.split_once('_') {
            Some((language, _country)) => language.into(),
            None => default_language,
        };
        Self {
            compiled: Arc::new(compiled),
            language,
            origin,
        }
    }

    /// The language of the dictionary's locale, or else the name of its folder.
    pub fn language(&self) -> &str {
        &self.language
    }

    /// The version that the dictionary declares.
    pub fn version(&self) -> Option<&str> {
        self.compiled.version.as_deref()
    }

    /// The folder that it was read from.
    pub fn folder(&self) -> Option<&Path> {
        match &self.origin {
            Origin::Folder(folder) => Some(folder),
            Origin::Starter | Origin::Text => None,
        }
    }

    /// Entries that were ignored, with the reason.
    pub fn warnings(&self) -> &[String] {
        &self.compiled.warnings
    }

    /// What its files say.
    pub fn compiled(&self) -> &Compiled {
        &self.compiled
    }
}

/// Names the dictionary as reports do: its language, version and folder.
impl fmt::Display for Dictionary {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.origin {
            Origin::Folder(folder) => {
                out.write_str(&self.language)?;
                if let Some(version) = self.version() {
                    write!(out, " {version}")?;
                }
                write!(out, " ({})", folder.display())
            }
            Origin::Starter => out.write_str("starter grammar (built in)"),
            Origin::Text => out.write_str("dictionary given as text"),
        }
    }
}

impl fmt::Debug for Dictionary {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "Dictionary({self})")
    }
}

/// Checks that the dictionary compiles, and returns the files that it reads, in order of name.
pub fn files_needed(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut source = Source::folder(folder);
    Compiled::read(&mut source)?;
    let paths = source.files_read().into_iter();
    Ok(paths.map(Path::to_owned).collect())
}
