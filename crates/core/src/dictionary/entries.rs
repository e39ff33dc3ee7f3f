//! Reads a file of entries, with its includes and word lists.

use super::expression::{ExpressionBuilder, ExpressionId};
use super::lexicon::{Entry, EntryKind, Lexicon, MAX_WORD_BYTES, is_idiom, split_subscript};
use super::source::{File, Source};
use super::syntax::{Statement, Syntax, Token};
use crate::cost;
use crate::error::{Error, Result};
use rustc_hash::FxHashMap;
use std::path::PathBuf;

const MAX_INCLUDE_DEPTH: usize = 16;
const MAX_REFERENCED_FILES: usize = 10_000;
const ALLOW_DUPLICATES: &str = "allow-duplicate-words";
/// An underscore that is part of a word, and does not make it an idiom.
const ESCAPED_UNDERSCORE: &str = "\\_";

pub(super) struct Definition {
    /// As written, with its subscript.
    pub word: String,
    pub expression: ExpressionId,
}

#[derive(Default)]
pub(super) struct Entries {
    pub expressions: ExpressionBuilder,
    /// In the order of the file.
    pub definitions: Vec<Definition>,
    pub warnings: Vec<String>,
    /// What `#define` has set.
    settings: FxHashMap<String, String>,
    /// What each word stands for when it is used as a macro.
    first_definitions: FxHashMap<String, ExpressionId>,
    /// The chain of includes that is being read.
    open_files: Vec<PathBuf>,
    /// How many includes and word lists have been opened.
    referenced_files: usize,
}

impl Entries {
    /// An affix file lists one string under several classes.
    pub(super) fn allowing_duplicates() -> Self {
        let mut entries = Self::default();
        entries
            .settings
            .insert(ALLOW_DUPLICATES.into(), "true".into());
        entries
    }

    /// The value that a `#define` gave to `key`.
    pub(super) fn setting(&self, key: &str) -> Option<&str> {
        self.settings.get(key).map(String::as_str)
    }

    pub(super) fn read(&mut self, file: &File, source: &mut Source) -> Result<()> {
        self.open_files.push(file.path.clone());
        let outcome = self.read_statements(file, source);
        self.open_files.pop();
        match outcome {
            // An error in an included file names that file already.
            Err(error) if error.file().is_none() => Err(error.in_file(&file.path)),
            outcome => outcome,
        }
    }

    fn read_statements(&mut self, file: &File, source: &mut Source) -> Result<()> {
        let mut syntax = Syntax::new(&file.text)?;
        while let Some(statement) = self.next_statement(&mut syntax)? {
            match statement {
                Statement::Define { key, value } => self.set(key, &value, file)?,
                Statement::Include(name) => self.include(&name, file, source)?,
                Statement::Entry { words, expression } => {
                    for word in &words {
                        self.define_all(word, expression, file, source)?;
                    }
                }
            }
        }
        Ok(())
    }

    fn next_statement<'a>(&mut self, syntax: &mut Syntax<'a>) -> Result<Option<Statement<'a>>> {
        syntax.statement(&mut self.expressions, &|name| {
            self.first_definitions.get(name).copied()
        })
    }

    fn set(&mut self, key: &str, value: &Token, file: &File) -> Result<()> {
        // This takes in `panic-max-disjunct-cost`.
        if key.ends_with("max-disjunct-cost") && cost::parse(value.text).is_none() {
            return Err(error_at(
                file,
                value,
                format!("`{}` is not a cost", value.text),
            ));
        }
        self.settings.insert(key.into(), value.text.into());
        Ok(())
    }

    fn include(&mut self, name: &Token, from: &File, source: &mut Source) -> Result<()> {
        let included = self.open(name, from, source)?;
        if self.open_files.contains(&included.path) {
            return Err(error_at(
                from,
                name,
                format!("`{}` includes itself", name.text),
            ));
        }
        if self.open_files.len() > MAX_INCLUDE_DEPTH {
            let cause = format!("includes nest deeper than the limit of {MAX_INCLUDE_DEPTH}");
            return Err(error_at(from, name, cause));
        }
        self.read(&included, source)
    }

    fn open(&mut self, name: &Token, from: &File, source: &mut Source) -> Result<File> {
        self.referenced_files += 1;
        if self.referenced_files > MAX_REFERENCED_FILES {
            let cause =
                format!("more than the limit of {MAX_REFERENCED_FILES} includes and word lists");
            return Err(error_at(from, name, cause));
        }
        match source.referenced(name.text) {
            // A file that is there but cannot be read is named by its own error.
            Err(error) if error.file().is_none() => Err(error.at(&from.text, name.span.clone())),
            outcome => outcome,
        }
    }

    /// Defines a word, or every word of the list that it names.
    fn define_all(
        &mut self,
        word: &Token,
        expression: ExpressionId,
        file: &File,
        source: &mut Source,
    ) -> Result<()> {
        if !names_word_list(word) {
            return self
                .define(word.text, expression)
                .map_err(|cause| error_at(file, word, cause));
        }
        let list = self.open(word, file, source)?;
        for listed in list.text.split_whitespace() {
            self.define(listed, expression)
                .map_err(|cause| error_at(file, word, cause))?;
        }
        Ok(())
    }

    fn define(&mut self, word: &str, expression: ExpressionId) -> Result<(), String> {
        if word.len() > MAX_WORD_BYTES {
            let size = word.len();
            return Err(format!(
                "a word of {size} bytes is over the limit of {MAX_WORD_BYTES}"
            ));
        }
        let (base, subscript) = split_subscript(word);
        if subscript.starts_with("._") {
            let warning =
                format!("`{word}` is ignored: a subscript may not start with an underscore");
            self.warnings.push(warning);
            return Ok(());
        }

        // The definitions of an idiom add up, as do those of any word if the file says so.
        if !self.first_definitions.contains_key(word) {
            self.first_definitions.insert(word.into(), expression);
        } else if !is_idiom(base) && self.setting(ALLOW_DUPLICATES) != Some("true") {
            let warning = format!("`{word}` is defined twice; the second definition is ignored");
            self.warnings.push(warning);
            return Ok(());
        }
        self.definitions.push(Definition {
            word: word.into(),
            expression,
        });
        Ok(())
    }

    /// The words that have been defined, sorted for looking up.
    pub(super) fn lexicon(&self) -> Lexicon {
        // Entries borrow their spellings, so the few that change need somewhere to live.
        let mut respellings = Vec::with_capacity(self.definitions.len());
        for definition in &self.definitions {
            respellings.push(without_escapes(&definition.word));
        }

        let mut entries = Vec::with_capacity(self.definitions.len());
        for (definition, respelling) in self.definitions.iter().zip(&respellings) {
            let word = respelling.as_ref().unwrap_or(&definition.word);
            let (base, subscript) = split_subscript(word);
            let entry = Entry {
                base,
                subscript,
                expression: definition.expression,
                kind: EntryKind::Word,
            };
            if respelling.is_none() && is_idiom(base) {
                push_idiom(entry, &mut entries);
            } else {
                entries.push(entry);
            }
        }
        Lexicon::new(entries)
    }
}

/// `/en/words/nouns` names a list, but `/` and `/.x` are words.
fn names_word_list(word: &Token) -> bool {
    if word.quoted {
        return false;
    }
    match word.text.strip_prefix('/') {
        Some(path) => !path.is_empty() && !path.starts_with('.'),
        None => false,
    }
}

/// Nothing if the word has no escapes.
fn without_escapes(word: &str) -> Option<String> {
    if word.contains(ESCAPED_UNDERSCORE) {
        Some(word.replace(ESCAPED_UNDERSCORE, "_"))
    } else {
        None
    }
}

/// Lists the idiom, and each of its words.
fn push_idiom<'a>(idiom: Entry<'a>, entries: &mut Vec<Entry<'a>>) {
    entries.push(Entry {
        kind: EntryKind::Idiom,
        ..idiom
    });
    for part in idiom.base.split('_') {
        entries.push(Entry {
            base: part,
            subscript: "",
            expression: idiom.expression,
            kind: EntryKind::IdiomPart,
        });
    }
}

/// [`Entries::read`] adds the file's name.
fn error_at(file: &File, token: &Token, cause: String) -> Error {
    Error::new(cause).at(&file.text, token.span.clone())
}
