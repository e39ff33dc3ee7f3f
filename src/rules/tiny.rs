//! The tiny dictionary: entries in Link Grammar's syntax, on top of the core's expressions.

use super::source::{Placed, SourceFile};
use linkbridge_core::dictionary::compiled::Compiled;
use linkbridge_core::dictionary::expression::{
    ExpressionBuilder, ExpressionId, Expressions, Operator,
};
use linkbridge_core::dictionary::syntax::{Statement, Syntax};
use linkbridge_core::error::{Error, Result, suggest};
use rustc_hash::FxHashMap;
use std::sync::Arc;

pub(crate) struct TinyDictionary<'d> {
    core: &'d Compiled,
    builder: ExpressionBuilder,
    /// A later entry of the same name replaces an earlier one.
    pub entries: FxHashMap<String, (Placed, ExpressionId)>,
    /// The expression without a disjunct.
    never: ExpressionId,
}

impl<'d> TinyDictionary<'d> {
    pub(crate) fn new(core: &'d Compiled) -> Result<Self> {
        let mut builder = ExpressionBuilder::extending(core.expressions.clone());
        let never = builder
            .combine(Operator::Or, Vec::new())
            .map_err(Error::dictionary)?;
        Ok(Self {
            core,
            builder,
            entries: FxHashMap::default(),
            never,
        })
    }

    pub(crate) fn finish(self) -> Expressions {
        self.builder.finish()
    }

    /// Bundled entries may name macros that only some dictionaries of the language have.
    fn split(
        &mut self,
        bundled: bool,
    ) -> (
        &mut ExpressionBuilder,
        impl Fn(&str) -> Option<ExpressionId>,
    ) {
        let (entries, core, never) = (&self.entries, self.core, self.never);
        let macros = move |name: &str| {
            let own = entries.get(name).map(|&(_, expression)| expression);
            own.or_else(|| core.lexicon.exact(name).map(|entry| entry.expression))
                .or(bundled.then_some(never))
        };
        (&mut self.builder, macros)
    }

    pub(crate) fn read(&mut self, file: &Arc<SourceFile>) -> Result<()> {
        let mut syntax = Syntax::new(&file.text).map_err(|error| error.in_file(&file.path))?;
        loop {
            let (builder, macros) = self.split(file.bundled);
            let statement = syntax
                .statement(builder, &macros)
                .map_err(|error| error.in_file(&file.path))?;
            drop(macros);
            match statement {
                None => return Ok(()),
                Some(Statement::Define {
                    key: "format",
                    value,
                }) if value.text != super::file::FORMAT.to_string() => {
                    let cause = format!(
                        "this release reads format {} of tiny dictionaries, and no other",
                        super::file::FORMAT
                    );
                    return Err(file
                        .error(cause, value.span)
                        .with_hint("upgrade linkbridge"));
                }
                Some(Statement::Define { .. }) => {}
                Some(Statement::Include(name)) => {
                    return Err(file
                        .error("a tiny dictionary cannot include files", name.span)
                        .with_hint("every .dict file beside the rules is read"));
                }
                Some(Statement::Entry { words, expression }) => {
                    for word in words {
                        self.entries.insert(
                            word.text.into(),
                            (
                                Placed {
                                    value: word.text.into(),
                                    file: file.clone(),
                                    span: word.span,
                                },
                                expression,
                            ),
                        );
                    }
                }
            }
        }
    }

    pub(crate) fn entry(&self, name: &Placed) -> Result<ExpressionId> {
        let found = self
            .entries
            .get(&name.value)
            .or_else(|| self.entries.get(&name.value.replace(' ', "_")));
        found.map(|&(_, expression)| expression).ok_or_else(|| {
            let spelling = suggest(&name.value, self.entries.keys().map(String::as_str));
            name.error(format!("the tiny dictionary has no entry `{}`", name.value))
                .with_hint(format!(
                    "entries stand in a .dict file beside the rule file; {spelling}"
                ))
        })
    }

    /// Reads an expression that stands in a rule file.
    pub(crate) fn expression(&mut self, written: &Placed) -> Result<ExpressionId> {
        let (builder, macros) = self.split(written.file.bundled);
        Syntax::new(&written.value)
            .and_then(|syntax| syntax.lone_expression(builder, &macros))
            .map_err(|error| {
                let placed = written.error_at(
                    error.cause(),
                    error.span().unwrap_or(0..written.value.len()),
                );
                placed.with_hint(
                    error
                        .hint()
                        .unwrap_or("write links like \"A+\" or \"Pa- & Ce+\""),
                )
            })
    }
}
