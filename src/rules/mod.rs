//! Rule files, their patterns, and the tiny dictionary.

mod bind;
pub(crate) mod bound;
mod bundled;
pub(crate) mod classes;
pub(crate) mod file;
pub(crate) mod lattice;
mod lint;
pub(crate) mod matcher;
pub(crate) mod pattern;
#[cfg(feature = "cli")]
pub(crate) mod schema;
pub(crate) mod source;
mod table;
mod tiny;
pub(crate) mod vocabulary;

use crate::dictionary::Dictionary;
use bind::Binder;
use bound::BoundRules;
use file::{RuleFile, WrittenRule};
use linkbridge_core::dictionary::expression::Expressions;
use linkbridge_core::error::{Error, ErrorKind, Result, suggest};
use source::SourceFile;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// A choice of rule files and tiny dictionaries.
///
/// Mistakes in them are reported, all together, when a [`Parser`](crate::Parser) is built.
#[derive(Clone, Default)]
pub struct RuleSet {
    with_bundled: bool,
    files: Vec<Arc<SourceFile>>,
    skipped_tags: Vec<String>,
}

impl RuleSet {
    /// No rules. Those added to it may still use the bundled lists, word classes and entries.
    pub fn empty() -> Self {
        Self::default()
    }

    /// The rules that come with linkbridge. They apply only to dictionaries of their language.
    pub fn bundled() -> Self {
        Self {
            with_bundled: true,
            ..Self::default()
        }
    }

    /// Adds a rule file, or every `.toml` file of a folder, with the `.dict` files beside them.
    pub fn with_path(self, path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let paths = if path.is_dir() {
            files_in(path, "toml")?
        } else {
            vec![path.to_owned()]
        };
        if paths.is_empty() {
            return Err(Error::rules("there is no .toml file in this folder").in_file(path));
        }
        self.with_files([paths, tiny_dictionaries_beside(path)].concat())
    }

    /// Adds a rule file as it would be with this text.
    pub(crate) fn with_draft(mut self, path: &Path, text: &str) -> Result<Self> {
        let identity = path.canonicalize().ok();
        self.files
            .retain(|file| identity.is_none() || file.path.canonicalize().ok() != identity);
        self.with_file(path.to_owned(), text)
            .with_files(tiny_dictionaries_beside(path))
    }

    fn with_files(self, paths: Vec<PathBuf>) -> Result<Self> {
        paths.into_iter().try_fold(self, |rules, path| {
            let identity = path.canonicalize().ok();
            if identity.is_some()
                && rules
                    .files
                    .iter()
                    .any(|file| file.path.canonicalize().ok() == identity)
            {
                return Ok(rules);
            }
            let text = linkbridge_core::files::read_to_string(&path, None)?;
            Ok(rules.with_file(path, &text))
        })
    }

    /// Adds rules given as TOML. `name` stands for the file in errors.
    pub fn with_rules(self, name: &str, toml: &str) -> Self {
        self.with_file(PathBuf::from(name), toml)
    }

    /// Adds entries, in Link Grammar's syntax, to the tiny dictionary.
    pub fn with_entries(self, name: &str, entries: &str) -> Self {
        self.with_file(Path::new(name).with_extension("dict"), entries)
    }

    /// Leaves out the rules that carry this tag.
    pub fn skipping_tag(mut self, tag: &str) -> Self {
        self.skipped_tags.push(tag.into());
        self
    }

    fn with_file(mut self, path: PathBuf, text: &str) -> Self {
        // Editors slip these in unseen, and TOML refuses them between keys.
        let spaced = linkbridge_core::text::composed(text)
            .replace(['\u{A0}', '\u{202F}'], " ")
            .replace(['\u{200B}', '\u{2060}', '\u{FEFF}'], "");
        self.files.push(Arc::new(SourceFile {
            path,
            text: spaced,
            bundled: false,
        }));
        self
    }

    /// The rules for this dictionary, and its expressions with the tiny dictionary's after them.
    pub(crate) fn bind(&self, dictionary: &Dictionary) -> Result<(BoundRules, Expressions)> {
        if !self.with_bundled && self.files.is_empty() {
            return Ok((
                BoundRules::default(),
                dictionary.compiled().expressions.clone(),
            ));
        }
        let embedded = bundled::sources(dictionary.language());
        let mut binder = Binder::new(dictionary.compiled())?;
        let [mut own, mut added] = [&embedded, &self.files].map(|sources| {
            let tomls = sources.iter().filter(|source| !is_tiny_dictionary(source));
            tomls
                .map(|source| RuleFile::read(source, &mut binder.errors))
                .collect::<Vec<_>>()
        });
        added.retain(|file| {
            file.language
                .as_ref()
                .is_none_or(|language| language == dictionary.language())
        });
        self.select(&mut own, &mut added, &mut binder.errors);
        // The user's names come second, so that they never change what a bundled rule means.
        for (sources, files) in [(&embedded, own), (&self.files, added)] {
            for source in sources.iter().filter(|source| is_tiny_dictionary(source)) {
                let outcome = binder.tiny.read(source);
                binder.note(outcome);
            }
            files.iter().for_each(|file| binder.define_names(file));
            for file in &files {
                if files.len() > 1 && !sources[0].bundled {
                    binder.define_names(file);
                }
                file.rules.iter().for_each(|rule| binder.add_rule(rule));
            }
        }
        binder
            .finish()
            .map_err(|error| error.or_kind(ErrorKind::Rules))
    }

    /// Drops the rules that are disabled, skipped, or replaced by a user's rule of the same name.
    fn select(&self, bundled: &mut [RuleFile], added: &mut [RuleFile], errors: &mut Vec<Error>) {
        let all: Vec<&WrittenRule> = bundled
            .iter()
            .chain(&*added)
            .flat_map(|file| &file.rules)
            .collect();
        let names = || all.iter().map(|rule| rule.name.value.as_str());
        let disabled: Vec<_> = added.iter().flat_map(|file| file.disable.clone()).collect();
        for name in disabled
            .iter()
            .filter(|name| !bundled.is_empty() && !names().any(|known| known == name.value))
        {
            errors.push(
                name.error(format!("there is no rule `{}` to disable", name.value))
                    .with_hint(suggest(&name.value, names())),
            );
        }
        let tags = || all.iter().flat_map(|rule| &rule.tags).map(String::as_str);
        for tag in self
            .skipped_tags
            .iter()
            .filter(|tag| !bundled.is_empty() && !tags().any(|known| known == *tag))
        {
            let distinct: std::collections::BTreeSet<&str> = tags().collect();
            errors.push(
                Error::setting(format!("no rule has the tag `{tag}`"))
                    .with_hint(suggest(tag, distinct)),
            );
        }
        let replaced: rustc_hash::FxHashSet<String> = added
            .iter()
            .flat_map(|file| &file.rules)
            .map(|rule| rule.name.value.clone())
            .collect();
        let is_wanted = |rule: &WrittenRule| {
            disabled.iter().all(|name| name.value != rule.name.value)
                && !rule.tags.iter().any(|tag| self.skipped_tags.contains(tag))
        };
        for file in bundled {
            file.rules.retain(|rule| {
                self.with_bundled && is_wanted(rule) && !replaced.contains(&rule.name.value)
            });
        }
        added
            .iter_mut()
            .for_each(|file| file.rules.retain(is_wanted));
    }
}

impl std::fmt::Debug for RuleSet {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let paths: Vec<_> = self.files.iter().map(|file| &file.path).collect();
        out.debug_struct("RuleSet")
            .field("bundled", &self.with_bundled)
            .field("files", &paths)
            .field("skipped_tags", &self.skipped_tags)
            .finish()
    }
}

fn is_tiny_dictionary(source: &SourceFile) -> bool {
    source
        .path
        .extension()
        .is_some_and(|extension| extension == "dict")
}

fn tiny_dictionaries_beside(path: &Path) -> Vec<PathBuf> {
    let folder = match path.parent() {
        _ if path.is_dir() => path,
        Some(folder) if !folder.as_os_str().is_empty() => folder,
        _ => Path::new("."),
    };
    // A core dictionary is no tiny one, and a folder that cannot be listed holds none that could be read.
    let all = if folder.join("4.0.dict").exists() {
        Vec::new()
    } else {
        files_in(folder, "dict").unwrap_or_default()
    };
    all.into_iter()
        .chain(Some(path.with_extension("dict")).filter(|own| own.is_file()))
        .collect()
}

fn files_in(folder: &Path, extension: &str) -> Result<Vec<PathBuf>> {
    let listed = linkbridge_core::files::visible_entries(folder)?;
    Ok(listed
        .into_iter()
        .filter(|path| path.extension().is_some_and(|found| found == extension) && path.is_file())
        .collect())
}
