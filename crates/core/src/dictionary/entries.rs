//! Reads a file of entries, with its includes and word lists.

use super::expression::{ExpressionBuilder, ExpressionId};
use super::lexicon::{Entry, EntryKind, Lexicon, MAX_WORD_BYTES, is_idiom, split_subscript};
use super::source::{File, Source};
use super::syntax::{Statement, Syntax, Token};
use crate::error::{Error, Result};
use rustc_hash::FxHashMap;
use std::path::PathBuf;

const MAX_INCLUDE_DEPTH: usize = 16;
const MAX_REFERENCED_FILES: usize = 10_000;

#[derive(Default)]
pub struct Entries {
    pub expressions: ExpressionBuilder,
    /// Words with their subscripts, in file order.
    pub words: Vec<(String, ExpressionId)>,
    pub defines: FxHashMap<String, String>,
    pub warnings: Vec<String>,
    first_definitions: FxHashMap<String, ExpressionId>,
    open_files: Vec<PathBuf>,
    referenced_files: usize,
}

impl Entries {
    /// An affix file lists one string under several classes.
    pub fn allowing_duplicates() -> Self {
        Self {
            defines: [("allow-duplicate-words".into(), "true".into())]
                .into_iter()
                .collect(),
            ..Self::default()
        }
    }

    pub fn read(&mut self, file: &File, source: &mut Source) -> Result<()> {
        self.open_files.push(file.path.clone());
        let outcome = self.read_statements(file, source);
        self.open_files.pop();
        outcome.map_err(|error| {
            if error.file().is_some() {
                error
            } else {
                error.in_file(&file.path)
            }
        })
    }

    fn read_statements(&mut self, file: &File, source: &mut Source) -> Result<()> {
        let mut syntax = Syntax::new(&file.text)?;
        loop {
            let macros = |name: &str| self.first_definitions.get(name).copied();
            match syntax.statement(&mut self.expressions, &macros)? {
                None => return Ok(()),
                Some(Statement::Define { key, value }) => {
                    if key.ends_with("max-disjunct-cost")
                        && crate::cost::parse(value.text).is_none()
                    {
                        return Err(
                            syntax.error(format!("`{}` is not a cost", value.text), value.span)
                        );
                    }
                    self.defines.insert(key.into(), value.text.into());
                }
                Some(Statement::Include(name)) => {
                    let included = self.open(&name, file, source)?;
                    if self.open_files.contains(&included.path) {
                        return Err(
                            syntax.error(format!("`{}` includes itself", name.text), name.span)
                        );
                    }
                    if self.open_files.len() > MAX_INCLUDE_DEPTH {
                        let cause =
                            format!("includes nest deeper than the limit of {MAX_INCLUDE_DEPTH}");
                        return Err(syntax.error(cause, name.span));
                    }
                    self.read(&included, source)?;
                }
                Some(Statement::Entry { words, expression }) => {
                    for word in words {
                        let names_list = !word.quoted
                            && word.text.len() > 1
                            && word.text.starts_with('/')
                            && !word.text.starts_with("/.");
                        let defined = if names_list {
                            let list = self.open(&word, file, source)?;
                            list.text
                                .split_whitespace()
                                .try_for_each(|listed| self.define(listed, expression))
                        } else {
                            self.define(word.text, expression)
                        };
                        defined.map_err(|cause| syntax.error(cause, word.span))?;
                    }
                }
            }
        }
    }

    fn open(&mut self, name: &Token, from: &File, source: &mut Source) -> Result<File> {
        self.referenced_files += 1;
        let opened = if self.referenced_files > MAX_REFERENCED_FILES {
            Err(Error::new(format!(
                "more than the limit of {MAX_REFERENCED_FILES} includes and word lists"
            )))
        } else {
            source.referenced(name.text)
        };
        opened.map_err(|error| {
            if error.file().is_some() {
                error
            } else {
                error.at(&from.text, name.span.clone())
            }
        })
    }

    fn define(&mut self, word: &str, expression: ExpressionId) -> Result<(), String> {
        if word.len() > MAX_WORD_BYTES {
            return Err(format!(
                "a word of {} bytes is over the limit of {MAX_WORD_BYTES}",
                word.len()
            ));
        }
        let (base, subscript) = split_subscript(word);
        let duplicates_allowed = || {
            self.defines
                .get("allow-duplicate-words")
                .is_some_and(|value| value == "true")
        };
        if subscript.starts_with("._") {
            self.warnings.push(format!(
                "`{word}` is ignored: a subscript may not start with an underscore"
            ));
        } else if self.first_definitions.contains_key(word)
            && !is_idiom(base)
            && !duplicates_allowed()
        {
            self.warnings.push(format!(
                "`{word}` is defined twice; the second definition is ignored"
            ));
        } else {
            self.first_definitions
                .entry(word.into())
                .or_insert(expression);
            self.words.push((word.into(), expression));
        }
        Ok(())
    }

    pub fn lexicon(&self) -> Lexicon {
        let unescaped: Vec<_> = self
            .words
            .iter()
            .map(|(word, _)| word.contains("\\_").then(|| word.replace("\\_", "_")))
            .collect();
        let mut entries = Vec::with_capacity(self.words.len());
        for (&(ref word, expression), unescaped) in self.words.iter().zip(&unescaped) {
            let (base, subscript) = split_subscript(unescaped.as_ref().unwrap_or(word));
            let kind = if unescaped.is_none() && is_idiom(base) {
                EntryKind::Idiom
            } else {
                EntryKind::Word
            };
            entries.push(Entry {
                base,
                subscript,
                expression,
                kind,
            });
            if kind == EntryKind::Idiom {
                entries.extend(base.split('_').map(|base| Entry {
                    base,
                    subscript: "",
                    expression,
                    kind: EntryKind::IdiomPart,
                }));
            }
        }
        Lexicon::new(entries)
    }
}
