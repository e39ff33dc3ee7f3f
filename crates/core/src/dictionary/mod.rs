//! Reads, compiles, caches, finds and installs Link Grammar dictionaries.

pub mod affix;
pub mod cache;
mod classes;
pub mod compiled;
pub mod connector;
mod dialect;
pub mod disjuncts;
mod entries;
pub mod expression;
pub mod grammar;
pub mod install;
pub mod knowledge;
pub mod lexicon;
pub mod locate;
pub mod pattern;
mod source;
pub mod syntax;

use crate::error::{Error, Result};
use compiled::Compiled;
use source::Source;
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
        if !folder.join("4.0.dict").is_file() {
            let hint = "name the folder of one language, such as `link-grammar/en`";
            return Err(Error::dictionary("there is no 4.0.dict here")
                .in_file(given)
                .with_hint(hint));
        }
        let compiled = cache::load(&folder, locate::cache_folder().as_deref())?;
        let name = folder
            .file_name()
            .map(|name| name.to_string_lossy().into_owned())
            .unwrap_or_default();
        Ok(Self::new(compiled, name, Origin::Folder(folder)))
    }

    /// Opens the dictionary of a language, such as `en`, from the user's data folder or the system's.
    pub fn find(language: &str) -> Result<Self> {
        match locate::find(language).filter(|_| locate::is_language(language)) {
            Some(folder) => Self::open(folder),
            None => Err(
                Error::dictionary(format!("no dictionary is installed for `{language}`"))
                    .with_hint(format!(
                        "run `linkbridge dict install {language}`, or name a dictionary's folder"
                    )),
            ),
        }
    }

    /// Like [`find`](Self::find), but first downloads a missing dictionary into the user's data folder.
    ///
    /// Link Grammar's dictionaries are under the LGPL 2.1. `notify` is told of each stage.
    pub fn find_or_install(language: &str, mut notify: impl FnMut(&str)) -> Result<Self> {
        if locate::find(language).is_none() {
            install::install(language, None, install::Existing::Keep, &mut notify)?;
        }
        Self::find(language)
    }

    /// A toy grammar of a few hundred English words, built in for examples and for machines with no dictionary.
    pub fn starter() -> Self {
        let compiled = Compiled::read(&mut Source::Memory(&STARTER))
            .expect("the tests load the starter grammar");
        Self::new(compiled, String::new(), Origin::Starter)
    }

    /// Compiles the text of a `4.0.dict` that needs no other file.
    pub fn from_text(entries: &str) -> Result<Self> {
        Ok(Self::new(
            Compiled::read(&mut Source::Memory(&[("4.0.dict", entries)]))?,
            String::new(),
            Origin::Text,
        ))
    }

    /// Compiles entries that a program wrote. They have no version, and `folder` is where their source lies.
    pub fn generated(entries: &str, language: &str, folder: Option<PathBuf>) -> Result<Self> {
        let mut compiled = Compiled::read(&mut Source::Memory(&[("4.0.dict", entries)]))?;
        compiled.version = None;
        Ok(Self::new(
            compiled,
            language.into(),
            folder.map_or(Origin::Text, Origin::Folder),
        ))
    }

    fn new(compiled: Compiled, folder_name: String, origin: Origin) -> Self {
        let from_locale = compiled
            .locale
            .as_deref()
            .and_then(|locale| locale.split_once('_'))
            .map(|(language, _)| language);
        Self {
            language: from_locale.map_or(folder_name, String::from),
            compiled: Arc::new(compiled),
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
            _ => None,
        }
    }

    /// Entries that were ignored, with the reason.
    pub fn warnings(&self) -> &[String] {
        &self.compiled.warnings
    }

    pub fn compiled(&self) -> &Compiled {
        &self.compiled
    }
}

/// Names the dictionary as reports do: its language, version and folder.
impl fmt::Display for Dictionary {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.origin, self.version()) {
            (Origin::Folder(folder), Some(version)) => {
                write!(out, "{} {version} ({})", self.language, folder.display())
            }
            (Origin::Folder(folder), None) => {
                write!(out, "{} ({})", self.language, folder.display())
            }
            (Origin::Starter, _) => out.write_str("starter grammar (built in)"),
            (Origin::Text, _) => out.write_str("dictionary given as text"),
        }
    }
}

impl fmt::Debug for Dictionary {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "Dictionary({self})")
    }
}
