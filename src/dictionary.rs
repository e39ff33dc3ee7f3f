//! The dictionary that a parser works from: one of Link Grammar's, or a learned grammar.

use linkbridge_core::dictionary::Dictionary as Entries;
use linkbridge_core::dictionary::compiled::Compiled;
use linkbridge_core::dictionary::holds_dictionary;
use linkbridge_core::dictionary::locate::{self, is_language};
use linkbridge_core::error::{Error, Result};
use linkbridge_core::source::{Lookup, ReadingSource};
use linkbridge_install::{Existing, install};
use linkbridge_learn::Learned;
use std::fmt;
use std::path::Path;
use std::sync::Arc;

/// The name of the built-in toy grammar.
const STARTER: &str = "starter";

/// A Link Grammar dictionary, compiled and read-only. Clones share it.
#[derive(Clone)]
pub struct Dictionary {
    entries: Entries,
    learned: Option<Arc<Learned>>,
}

impl Dictionary {
    /// Opens the folder that holds a `4.0.dict`, through the cache of compiled dictionaries, or a learned grammar.
    pub fn open(folder: impl AsRef<Path>) -> Result<Self> {
        let folder = folder.as_ref();
        if Learned::is_in(folder) && !holds_dictionary(folder) {
            return Self::open_learned(folder);
        }
        // A folder that holds neither gets its error here.
        Entries::open(folder).map(Self::standard)
    }

    fn open_learned(folder: &Path) -> Result<Self> {
        let absolute = folder
            .canonicalize()
            .map_err(|cause| Error::io("open the dictionary", folder, &cause))?;
        let learned = Learned::open(absolute)?;
        Ok(Self {
            entries: learned.dictionary().clone(),
            learned: Some(Arc::new(learned)),
        })
    }

    /// Opens the dictionary of a language, such as `en`, from the user's data folder or the system's.
    pub fn find(language: &str) -> Result<Self> {
        Entries::find(language).map(Self::standard)
    }

    /// Like [`find`](Self::find), but first downloads a missing dictionary into the user's data folder.
    ///
    /// `notify` is told of each stage, and of the dictionary's licence, which for English is the LGPL 2.1.
    pub fn find_or_install(language: &str, mut notify: impl FnMut(&str)) -> Result<Self> {
        if locate::find(language).is_none() {
            install(language, None, Existing::Keep, &mut notify)?;
        }
        Self::find(language)
    }

    /// The dictionary that a name means to `linkbridge --dict`: `starter`, a dictionary's folder, or a language.
    pub fn named(name: impl AsRef<Path>) -> Result<Self> {
        Self::resolve(name.as_ref(), Self::find)
    }

    /// Like [`named`](Self::named), but downloads a missing language as [`find_or_install`](Self::find_or_install) does.
    pub fn named_or_install(name: impl AsRef<Path>, notify: impl FnMut(&str)) -> Result<Self> {
        Self::resolve(name.as_ref(), |language| {
            Self::find_or_install(language, notify)
        })
    }

    fn resolve(name: &Path, find: impl FnOnce(&str) -> Result<Self>) -> Result<Self> {
        match name.to_str() {
            Some(STARTER) => Ok(Self::starter()),
            Some(language) if is_language(language) && !Self::is_in(name) => find(language),
            _ => Self::open(name),
        }
    }

    /// A toy grammar of a few hundred English words, built in for examples and for machines with no dictionary.
    pub fn starter() -> Self {
        Self::standard(Entries::starter())
    }

    /// Compiles the text of a `4.0.dict` that needs no other file.
    pub fn from_text(entries: &str) -> Result<Self> {
        Entries::from_text(entries).map(Self::standard)
    }

    /// The language of the dictionary's locale, or else the name of its folder.
    pub fn language(&self) -> &str {
        self.entries.language()
    }

    /// The version that the dictionary declares.
    pub fn version(&self) -> Option<&str> {
        self.entries.version()
    }

    /// The folder that it was read from.
    pub fn folder(&self) -> Option<&Path> {
        self.entries.folder()
    }

    /// Entries that were ignored, with the reason.
    pub fn warnings(&self) -> &[String] {
        self.entries.warnings()
    }

    fn standard(entries: Entries) -> Self {
        Self {
            entries,
            learned: None,
        }
    }

    /// Whether the folder holds a dictionary of either kind.
    pub(crate) fn is_in(folder: &Path) -> bool {
        holds_dictionary(folder) || Learned::is_in(folder)
    }

    pub(crate) fn is_learned(&self) -> bool {
        self.learned.is_some()
    }

    pub(crate) fn entries(&self) -> &Entries {
        &self.entries
    }

    pub(crate) fn compiled(&self) -> &Compiled {
        self.entries.compiled()
    }

    pub(crate) fn reading_source(&self) -> Arc<dyn ReadingSource> {
        match &self.learned {
            Some(learned) => learned.clone(),
            None => Arc::new(Lookup),
        }
    }
}

/// Names the dictionary as reports do: its language, version and folder.
impl fmt::Display for Dictionary {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.entries.fmt(out)
    }
}

impl fmt::Debug for Dictionary {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "Dictionary({self})")
    }
}
