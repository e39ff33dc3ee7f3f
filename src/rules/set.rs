//! The public choice of rules, which holds only text until it meets a dictionary.

use super::bind::Binder;
use super::bound::BoundRules;
use super::file::{self, RuleFile};
use super::folder::{rule_files_at, tiny_dictionaries_beside};
use super::select::Selection;
use super::source::SourceFile;
use super::{bundled, cache};
use crate::dictionary::Dictionary;
use linkbridge_core::dictionary::expression::Expressions;
use linkbridge_core::error::{Error, ErrorKind, Result};
use linkbridge_core::files::read_to_string;
use linkbridge_core::text::composed;
use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;
#[cfg(feature = "cli")]
use {super::lint, linkbridge_core::dictionary::grammar::Grammar};

// Editors slip these in unseen, and TOML refuses them between keys.
const NO_BREAK_SPACES: [char; 2] = ['\u{A0}', '\u{202F}'];
const ZERO_WIDTH_MARKS: [char; 3] = ['\u{200B}', '\u{2060}', '\u{FEFF}'];

/// A choice of rule files and tiny dictionaries.
///
/// Mistakes in them are reported, all together, when a [`Parser`](crate::Parser) is built.
#[derive(Clone, Default)]
pub struct RuleSet {
    with_bundled: bool,
    files: Vec<Arc<SourceFile>>,
    skipped_tags: Vec<String>,
    /// Whether the bundled names are bound even if there is no rule.
    keeps_vocabulary: bool,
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
    pub fn with_path(mut self, path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        self.add_from_disk(rule_files_at(path)?)?;
        self.add_from_disk(tiny_dictionaries_beside(path))?;
        Ok(self)
    }

    /// Adds rules given as TOML. `name` stands for the file in errors.
    pub fn with_rules(mut self, name: &str, toml: &str) -> Self {
        self.add_text(PathBuf::from(name), toml);
        self
    }

    /// Adds entries, in Link Grammar's syntax, to the tiny dictionary.
    pub fn with_entries(mut self, name: &str, entries: &str) -> Self {
        self.add_text(Path::new(name).with_extension("dict"), entries);
        self
    }

    /// Leaves out the rules that carry this tag.
    pub fn skipping_tag(mut self, tag: &str) -> Self {
        self.skipped_tags.push(tag.into());
        self
    }

    /// The name and text of each rule file and tiny dictionary that was added. A tiny dictionary's name ends in `.dict`.
    pub fn files(&self) -> impl Iterator<Item = (&Path, &str)> {
        self.files
            .iter()
            .map(|file| (file.path.as_path(), file.text.as_str()))
    }

    /// Adds a rule file as it would be with this text.
    #[cfg(feature = "cli")]
    pub(crate) fn with_draft(mut self, path: &Path, text: &str) -> Result<Self> {
        self.files.retain(|file| !is_same_file(&file.path, path));
        self.add_text(path.to_owned(), text);
        self.add_from_disk(tiny_dictionaries_beside(path))?;
        Ok(self)
    }

    /// What loads, but cannot be what was meant. Errors are left to [`RuleSet::bind`].
    ///
    /// `grammar` tokenizes, and need not come from these rules.
    #[cfg(feature = "cli")]
    pub(crate) fn warnings(&self, grammar: &Grammar) -> Vec<Error> {
        lint::warnings(&self.files, grammar)
    }

    /// For callers with patterns or roles of their own.
    pub(crate) fn with_vocabulary(mut self) -> Self {
        self.keeps_vocabulary = true;
        self
    }

    /// Whether it has no rules at all.
    pub(crate) fn is_empty(&self) -> bool {
        !self.with_bundled && self.files.is_empty()
    }

    /// The rules for this dictionary, and its expressions with the tiny dictionary's after them.
    pub(crate) fn bind(&self, dictionary: &Dictionary) -> Result<(BoundRules, Expressions)> {
        let core = dictionary.compiled();
        if self.is_empty() && !self.keeps_vocabulary {
            return Ok((BoundRules::default(), core.expressions.clone()));
        }
        if self.with_bundled && self.files.is_empty() && self.skipped_tags.is_empty() {
            return cache::bundled_rules(dictionary, || self.read_and_bind(dictionary));
        }
        self.read_and_bind(dictionary)
    }

    fn read_and_bind(&self, dictionary: &Dictionary) -> Result<(BoundRules, Expressions)> {
        let core = dictionary.compiled();
        let language = dictionary.language();
        let bundled_sources = bundled::sources(language);

        let mut errors = Vec::new();
        let mut bundled_files = read_rule_files(bundled_sources, &mut errors);
        let mut user_files = read_rule_files(&self.files, &mut errors);
        user_files.retain(|file| file.language.as_deref().is_none_or(|own| own == language));

        let selection = Selection {
            with_bundled: self.with_bundled,
            skipped_tags: &self.skipped_tags,
        };
        selection.apply(&mut bundled_files, &mut user_files, &mut errors);

        // The user's names come second, so that they never change what a bundled rule means.
        let mut binder = Binder::new(core, errors)?;
        binder.add_bundled(bundled_sources, bundled_files);
        binder.add_users(&self.files, user_files);
        binder
            .finish()
            .map_err(|error| error.or_kind(ErrorKind::Rules))
    }

    /// Reads those of `paths` that are not in the set yet.
    fn add_from_disk(&mut self, paths: Vec<PathBuf>) -> Result<()> {
        for path in paths {
            let is_known = self
                .files
                .iter()
                .any(|file| is_same_file(&file.path, &path));
            if !is_known {
                let text = read_to_string(&path, None)?;
                self.add_text(path, &text);
            }
        }
        Ok(())
    }

    fn add_text(&mut self, path: PathBuf, text: &str) {
        let text = composed(text)
            .replace(NO_BREAK_SPACES, " ")
            .replace(ZERO_WIDTH_MARKS, "");
        self.files.push(Arc::new(SourceFile {
            path,
            text,
            bundled: false,
        }));
    }
}

impl fmt::Debug for RuleSet {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let paths: Vec<_> = self.files.iter().map(|file| &file.path).collect();
        out.debug_struct("RuleSet")
            .field("bundled", &self.with_bundled)
            .field("files", &paths)
            .field("skipped_tags", &self.skipped_tags)
            .finish()
    }
}

fn read_rule_files(sources: &[Arc<SourceFile>], errors: &mut Vec<Error>) -> Vec<RuleFile> {
    let mut files = Vec::new();
    for source in sources {
        if !source.is_tiny_dictionary() {
            files.push(file::read(source, errors));
        }
    }
    files
}

/// A path that is not on disk is the same as no other.
fn is_same_file(one: &Path, other: &Path) -> bool {
    match (one.canonicalize(), other.canonicalize()) {
        (Ok(one), Ok(other)) => one == other,
        _ => false,
    }
}
