//! The tiny dictionary: entries in Link Grammar's syntax, on top of the core's expressions.

use super::file::FORMAT;
use super::source::{Placed, SourceFile};
use linkbridge_core::dictionary::compiled::Compiled;
use linkbridge_core::dictionary::expression::{
    ExpressionBuilder, ExpressionId, Expressions, Node, Operator,
};
use linkbridge_core::dictionary::syntax::{Statement, Syntax};
use linkbridge_core::error::{Error, Result, suggest};
use rustc_hash::FxHashMap;
use std::sync::Arc;

pub(super) struct TinyDictionary<'d> {
    builder: ExpressionBuilder,
    names: Names<'d>,
}

pub(super) struct TinyEntry {
    pub name: Placed,
    pub expression: ExpressionId,
}

/// What a name inside an expression can mean.
struct Names<'d> {
    /// A later entry of the same name replaces an earlier one.
    entries: FxHashMap<String, TinyEntry>,
    core: &'d Compiled,
    /// The expression without a disjunct. It is the first after the core's.
    never: ExpressionId,
}

impl Names<'_> {
    fn look_up(&self, name: &str, file: &SourceFile) -> Option<ExpressionId> {
        if let Some(entry) = self.entries.get(name) {
            return Some(entry.expression);
        }
        if let Some(entry) = self.core.lexicon.exact(name) {
            return Some(entry.expression);
        }
        // Bundled entries may name macros that only some dictionaries of the language have.
        if file.bundled {
            return Some(self.never);
        }
        None
    }
}

impl<'d> TinyDictionary<'d> {
    pub(super) fn new(core: &'d Compiled) -> Result<Self> {
        let mut builder = ExpressionBuilder::extending(core.expressions.clone());
        let never = builder
            .combine(Operator::Or, Vec::new())
            .map_err(Error::dictionary)?;
        let names = Names {
            entries: FxHashMap::default(),
            core,
            never,
        };
        Ok(Self { builder, names })
    }

    pub(super) fn finish(self) -> Expressions {
        self.builder.finish()
    }

    /// False if every choice in the expression names a macro that the core lacks.
    pub(super) fn has_disjunct(&self, expression: ExpressionId) -> bool {
        let is_from_core = expression < self.names.never;
        if is_from_core {
            return true;
        }
        let expressions = self.builder.expressions();
        let mut parts = expressions.parts(expression).iter();
        match expressions.node(expression) {
            Node::Operation {
                operator: Operator::Or,
                ..
            } => parts.any(|&part| self.has_disjunct(part)),
            _ => parts.all(|&part| self.has_disjunct(part)),
        }
    }

    /// In order of name.
    pub(super) fn entries(&self) -> Vec<&TinyEntry> {
        let mut entries: Vec<&TinyEntry> = self.names.entries.values().collect();
        entries.sort_by_key(|&entry| &entry.name.value);
        entries
    }

    /// Adds the entries of a `.dict` file, up to its first error.
    pub(super) fn read(&mut self, file: &Arc<SourceFile>) -> Result<()> {
        self.read_statements(file)
            .map_err(|error| error.in_file(&file.path))
    }

    fn read_statements(&mut self, file: &Arc<SourceFile>) -> Result<()> {
        let mut syntax = Syntax::new(&file.text)?;
        while let Some(statement) =
            syntax.statement(&mut self.builder, &|name| self.names.look_up(name, file))?
        {
            self.add_statement(statement, file)?;
        }
        Ok(())
    }

    fn add_statement(&mut self, statement: Statement, file: &Arc<SourceFile>) -> Result<()> {
        match statement {
            Statement::Define { key, value } => {
                if key == "format" && value.text != FORMAT.to_string() {
                    let cause = format!(
                        "this release reads format {FORMAT} of tiny dictionaries, and no other"
                    );
                    return Err(file
                        .error(cause, value.span)
                        .with_hint("upgrade linkbridge"));
                }
            }
            Statement::Include(name) => {
                let error = file.error("a tiny dictionary cannot include files", name.span);
                return Err(error.with_hint("every .dict file beside the rules is read"));
            }
            Statement::Entry { words, expression } => {
                for word in words {
                    let name = Placed::new(word.text, file, word.span);
                    self.names
                        .entries
                        .insert(name.value.clone(), TinyEntry { name, expression });
                }
            }
        }
        Ok(())
    }

    /// A rule may write an idiom's name with spaces in place of its underscores.
    pub(super) fn entry(&self, name: &Placed) -> Result<ExpressionId> {
        let entries = &self.names.entries;
        if let Some(entry) = entries.get(&name.value) {
            return Ok(entry.expression);
        }
        if let Some(entry) = entries.get(&name.value.replace(' ', "_")) {
            return Ok(entry.expression);
        }
        let spelling = suggest(&name.value, entries.keys().map(String::as_str));
        let hint = format!("entries stand in a .dict file beside the rule file; {spelling}");
        let error = name.error(format!("the tiny dictionary has no entry `{}`", name.value));
        Err(error.with_hint(hint))
    }

    /// Reads an expression that stands in a rule file.
    pub(super) fn expression(&mut self, written: &Placed) -> Result<ExpressionId> {
        self.read_expression(written).map_err(|error| {
            // The error points into the expression, and must point into the file.
            let inside = error.span().unwrap_or(0..written.value.len());
            let hint = error
                .hint()
                .unwrap_or("write links like \"A+\" or \"Pa- & Ce+\"");
            written.error_at(error.cause(), inside).with_hint(hint)
        })
    }

    fn read_expression(&mut self, written: &Placed) -> Result<ExpressionId> {
        let syntax = Syntax::new(&written.value)?;
        syntax.lone_expression(&mut self.builder, &|name| {
            self.names.look_up(name, &written.file)
        })
    }
}
