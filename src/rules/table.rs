//! Typed access to TOML tables that notes every mistake and goes on.

use super::source::{Placed, SourceFile};
use linkbridge_core::error::{Error, suggest};
use std::cell::RefCell;
use std::ops::Range;
use std::sync::Arc;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

#[derive(Clone, Copy)]
pub(super) struct Context<'a> {
    pub file: &'a Arc<SourceFile>,
    pub errors: &'a RefCell<Vec<Error>>,
}

impl Context<'_> {
    pub(super) fn report<T>(&self, error: Error) -> Option<T> {
        self.errors.borrow_mut().push(error);
        None
    }

    fn placed(&self, value: &str, span: Range<usize>) -> Placed {
        Placed {
            value: value.into(),
            file: self.file.clone(),
            span,
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Value<'a> {
    context: Context<'a>,
    key: &'a str,
    value: &'a Spanned<DeValue<'a>>,
}

#[derive(Clone)]
pub(super) struct Table<'a> {
    pub context: Context<'a>,
    pub table: &'a DeTable<'a>,
    pub span: Range<usize>,
}

impl<'a> Value<'a> {
    pub(super) fn error(&self, cause: String) -> Error {
        self.context.file.error(cause, self.value.span())
    }

    fn mistyped<T>(&self, wanted: &str, example: &str) -> Option<T> {
        let cause = format!(
            "`{}` must be {wanted}, not {}",
            self.key,
            self.value.get_ref().type_str()
        );
        self.context.report(
            self.error(cause)
                .with_hint(format!("write it like `{} = {example}`", self.key)),
        )
    }

    pub(super) fn string(self) -> Option<Placed> {
        match self.value.get_ref() {
            DeValue::String(text) => Some(self.context.placed(text, self.value.span())),
            _ => self.mistyped("a string", "\"…\""),
        }
    }

    pub(super) fn number(self) -> Option<f64> {
        let number = match self.value.get_ref() {
            DeValue::Integer(whole) => i64::from_str_radix(whole.as_str(), whole.radix())
                .ok()
                .map(|whole| whole as f64),
            DeValue::Float(real) => real.as_str().parse().ok(),
            _ => None,
        };
        number.or_else(|| self.mistyped("a number", "1"))
    }

    pub(super) fn boolean(self) -> Option<bool> {
        self.value
            .get_ref()
            .as_bool()
            .or_else(|| self.mistyped("true or false", "true"))
    }

    /// The items of an array, or else the value alone.
    pub(super) fn items(self) -> Vec<Self> {
        match self.value.get_ref() {
            DeValue::Array(items) => items.iter().map(|value| Self { value, ..self }).collect(),
            _ => vec![self],
        }
    }

    pub(super) fn strings(self) -> Vec<Placed> {
        self.items().into_iter().filter_map(Self::string).collect()
    }

    pub(super) fn is_table(&self) -> bool {
        self.value.get_ref().is_table()
    }

    pub(super) fn table(self) -> Option<Table<'a>> {
        match self.value.get_ref() {
            DeValue::Table(table) => Some(Table {
                context: self.context,
                table,
                span: self.value.span(),
            }),
            _ => self.mistyped("a table", "{ key = \"value\" }"),
        }
    }
}

impl<'a> Table<'a> {
    /// Reports the keys that are not among `known`.
    pub(super) fn allowing(self, known: &[&str], what: &str) -> Self {
        for (key, _) in self
            .entries()
            .filter(|(key, _)| !known.contains(&key.value.as_str()))
        {
            let hint = suggest(&key.value, known.iter().copied());
            self.context.report::<()>(
                key.error(format!("unknown key `{}` in {what}", key.value))
                    .with_hint(hint),
            );
        }
        self
    }

    pub(super) fn entries(&self) -> impl Iterator<Item = (Placed, Value<'a>)> + use<'a> {
        let context = self.context;
        self.table.iter().map(move |(key, value)| {
            (
                context.placed(key.get_ref(), key.span()),
                Value {
                    context,
                    key: key.get_ref(),
                    value,
                },
            )
        })
    }

    pub(super) fn get(&self, key: &'a str) -> Option<Value<'a>> {
        self.table.get(key).map(|value| Value {
            context: self.context,
            key,
            value,
        })
    }

    pub(super) fn string(&self, key: &'a str) -> Option<Placed> {
        self.get(key)?.string()
    }

    pub(super) fn strings(&self, key: &'a str) -> Vec<Placed> {
        self.get(key).map(Value::strings).unwrap_or_default()
    }

    pub(super) fn required(&self, key: &'a str, example: &str) -> Option<Placed> {
        match self.get(key) {
            Some(value) => value.string(),
            None => self.refuse(
                format!("`{key}` is missing"),
                &format!("add `{key} = \"{example}\"`"),
            ),
        }
    }

    /// The value of `key`, which must be one of `choices`.
    pub(super) fn choice<T: Copy>(&self, key: &'a str, choices: &[(&str, T)]) -> Option<T> {
        let given = self.string(key)?;
        choices
            .iter()
            .find(|(name, _)| *name == given.value)
            .map(|&(_, choice)| choice)
            .or_else(|| {
                let hint = suggest(&given.value, choices.iter().map(|&(name, _)| name));
                self.context.report(
                    given
                        .error(format!("`{key}` cannot be `{}`", given.value))
                        .with_hint(hint),
                )
            })
    }

    pub(super) fn refuse<T>(&self, cause: String, hint: &str) -> Option<T> {
        self.context.report(
            self.context
                .file
                .error(cause, self.span.clone())
                .with_hint(hint),
        )
    }
}
