//! Hands parsed TOML to serde. It knows nothing of which keys a rule file has.
//!
//! The `toml` crate's own deserializer stops at the first error, and gives it as one string. This
//! one notes each error with its place and a hint, and goes on where it can. It also takes a single
//! value wherever a list is wanted, and never takes a list for a table.

use crate::rules::source::SourceFile;
use linkbridge_core::error::{Error, suggest};
use serde::de::value::{MapDeserializer, SeqDeserializer};
use serde::de::{self, Deserializer, IntoDeserializer, Visitor};
use serde_spanned::de::{SpannedDeserializer, is_spanned};
use std::cell::RefCell;
use std::fmt;
use std::ops::Range;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

/// Why a value could not be read, before that is tied to a place in the file.
#[derive(Debug)]
pub(super) enum Refusal {
    /// The error is in the list already, and only unwinds to where reading can go on.
    Noted,
    WrongType {
        wanted: &'static str,
        example: &'static str,
    },
    MissingKey(&'static str),
    UnknownKey {
        given: String,
        known: &'static [&'static str],
    },
    UnknownChoice {
        given: String,
        known: &'static [&'static str],
    },
    Other(String),
}

const NOT_A_STRING: Refusal = Refusal::WrongType {
    wanted: "a string",
    example: "\"…\"",
};
const NOT_A_NUMBER: Refusal = Refusal::WrongType {
    wanted: "a number",
    example: "1",
};
const NOT_A_BOOLEAN: Refusal = Refusal::WrongType {
    wanted: "true or false",
    example: "true",
};
const NOT_A_TABLE: Refusal = Refusal::WrongType {
    wanted: "a table",
    example: "{ key = \"value\" }",
};

impl de::Error for Refusal {
    fn custom<T: fmt::Display>(cause: T) -> Self {
        Self::Other(cause.to_string())
    }

    fn missing_field(key: &'static str) -> Self {
        Self::MissingKey(key)
    }

    fn unknown_field(given: &str, known: &'static [&'static str]) -> Self {
        Self::UnknownKey {
            given: given.into(),
            known,
        }
    }

    fn unknown_variant(given: &str, known: &'static [&'static str]) -> Self {
        Self::UnknownChoice {
            given: given.into(),
            known,
        }
    }
}

// Serde demands this. Users see the `Error` that `Node::describe` makes.
impl fmt::Display for Refusal {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, out)
    }
}

impl std::error::Error for Refusal {}

#[derive(Clone, Copy)]
enum Content<'a> {
    /// A key is read like a string, so that the names in `[lists]` know their places too.
    Key(&'a str),
    Value(&'a DeValue<'a>),
}

/// One key or value of a file. Whenever reading it fails, an error has been added to `errors`.
#[derive(Clone)]
pub(super) struct Node<'a> {
    content: Content<'a>,
    span: Range<usize>,
    /// The key that it stands under. The whole file has none.
    key: Option<&'a str>,
    file: &'a SourceFile,
    errors: &'a RefCell<Vec<Error>>,
}

impl<'a> Node<'a> {
    pub(super) fn root(
        document: &'a DeValue<'a>,
        file: &'a SourceFile,
        errors: &'a RefCell<Vec<Error>>,
    ) -> Self {
        Self {
            content: Content::Value(document),
            span: 0..0,
            key: None,
            file,
            errors,
        }
    }

    /// The value of `key`, if this is a table that has it.
    pub(super) fn get(&self, key: &'a str) -> Option<Self> {
        let value = self.table().ok()?.get(key)?;
        Some(self.value_node(Some(key), value))
    }

    fn value_node(&self, key: Option<&'a str>, value: &'a Spanned<DeValue<'a>>) -> Self {
        Self {
            content: Content::Value(value.get_ref()),
            span: value.span(),
            key,
            ..*self
        }
    }

    fn key_node(&self, key: &'a str, span: Range<usize>) -> Self {
        Self {
            content: Content::Key(key),
            span,
            ..*self
        }
    }

    fn string(&self) -> Result<&'a str, Refusal> {
        match self.content {
            Content::Key(key) => Ok(key),
            Content::Value(value) => value.as_str().ok_or(NOT_A_STRING),
        }
    }

    fn number(&self) -> Result<f64, Refusal> {
        match self.content {
            Content::Value(DeValue::Integer(whole)) => {
                let parsed = i64::from_str_radix(whole.as_str(), whole.radix());
                Ok(parsed.or(Err(NOT_A_NUMBER))? as f64)
            }
            Content::Value(DeValue::Float(real)) => real.as_str().parse().or(Err(NOT_A_NUMBER)),
            _ => Err(NOT_A_NUMBER),
        }
    }

    fn boolean(&self) -> Result<bool, Refusal> {
        match self.content {
            Content::Value(DeValue::Boolean(value)) => Ok(*value),
            _ => Err(NOT_A_BOOLEAN),
        }
    }

    fn table(&self) -> Result<&'a DeTable<'a>, Refusal> {
        match self.content {
            Content::Value(DeValue::Table(table)) => Ok(table),
            _ => Err(NOT_A_TABLE),
        }
    }

    /// Shows a table to `visitor`. Keys outside `known`, if that is given, are noted and left out.
    fn visit_table<'de, V: Visitor<'de>>(
        &self,
        known: Option<&'static [&'static str]>,
        visitor: V,
    ) -> Result<V::Value, Refusal> {
        let table = self.table()?;
        let mut entries = Vec::with_capacity(table.len());
        for (key, value) in table {
            let name: &str = key.get_ref();
            let key_node = self.key_node(name, key.span());
            if let Some(known) = known
                && !known.contains(&name)
            {
                key_node.note(de::Error::unknown_field(name, known));
            } else {
                entries.push((key_node, self.value_node(Some(name), value)));
            }
        }
        visitor.visit_map(MapDeserializer::new(entries.into_iter()))
    }

    /// Passes `outcome` on, and blames this node for an error that no node inside it has taken.
    fn noting<T>(&self, outcome: Result<T, Refusal>) -> Result<T, Refusal> {
        outcome.map_err(|refusal| {
            self.note(refusal);
            Refusal::Noted
        })
    }

    fn note(&self, refusal: Refusal) {
        if let Some(error) = self.describe(refusal) {
            self.errors.borrow_mut().push(error);
        }
    }

    fn describe(&self, refusal: Refusal) -> Option<Error> {
        let key = self.key.unwrap_or_default();
        let error = match refusal {
            Refusal::Noted => return None,
            Refusal::WrongType { wanted, example } => self
                .error(format!(
                    "`{key}` must be {wanted}, not {}",
                    self.type_name()
                ))
                .with_hint(format!("write it like `{key} = {example}`")),
            Refusal::MissingKey(missing) => self
                .error(format!("`{missing}` is missing"))
                .with_hint(format!("add `{missing} = \"{}\"`", example_for(missing))),
            Refusal::UnknownKey { given, known } => self
                .error(format!("unknown key `{given}` in {}", self.table_name()))
                .with_hint(suggest(&given, known.iter().copied())),
            Refusal::UnknownChoice { given, known } => self
                .error(format!("`{key}` cannot be `{given}`"))
                .with_hint(suggest(&given, known.iter().copied())),
            Refusal::Other(cause) => self.error(cause),
        };
        Some(error)
    }

    fn error(&self, cause: String) -> Error {
        self.file.error(cause, self.span.clone())
    }

    fn type_name(&self) -> &'static str {
        match self.content {
            Content::Key(_) => "string",
            Content::Value(value) => value.type_str(),
        }
    }

    fn table_name(&self) -> String {
        match self.key {
            Some(key) => format!("`{key}`"),
            None => "a rule file".into(),
        }
    }
}

/// A value to show in the hint for a missing key.
fn example_for(key: &str) -> &'static str {
    match key {
        "name" => "my-rule",
        "match" => "^ opener:(well ,?)",
        "span" => "opener",
        "text" => "Well it works.",
        _ => "…",
    }
}

impl<'de> IntoDeserializer<'de, Refusal> for Node<'_> {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}

impl<'de> Deserializer<'de> for Node<'_> {
    type Error = Refusal;

    /// Serves a type that is written either as a string or as a table.
    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Refusal> {
        if self.table().is_ok() {
            self.deserialize_map(visitor)
        } else {
            self.deserialize_str(visitor)
        }
    }

    fn deserialize_str<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Refusal> {
        let text = self.noting(self.string())?;
        self.noting(visitor.visit_str(text))
    }

    fn deserialize_string<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Refusal> {
        self.deserialize_str(visitor)
    }

    fn deserialize_f64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Refusal> {
        let number = self.noting(self.number())?;
        self.noting(visitor.visit_f64(number))
    }

    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Refusal> {
        let value = self.noting(self.boolean())?;
        self.noting(visitor.visit_bool(value))
    }

    /// TOML has no null: a value that is absent has no node.
    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Refusal> {
        self.noting(visitor.visit_some(self.clone()))
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        _name: &'static str,
        visitor: V,
    ) -> Result<V::Value, Refusal> {
        self.noting(visitor.visit_newtype_struct(self.clone()))
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Refusal> {
        let outcome = if let Content::Value(DeValue::Array(items)) = self.content {
            let nodes = items.iter().map(|item| self.value_node(self.key, item));
            visitor.visit_seq(SeqDeserializer::new(nodes))
        } else {
            visitor.visit_seq(SeqDeserializer::new([self.clone()].into_iter()))
        };
        self.noting(outcome)
    }

    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Refusal> {
        self.noting(self.visit_table(None, visitor))
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Refusal> {
        // `Spanned` asks for its span by posing as a struct with a reserved name.
        let outcome = if is_spanned(name) {
            visitor.visit_map(SpannedDeserializer::new(self.clone(), self.span.clone()))
        } else {
            self.visit_table(Some(fields), visitor)
        };
        self.noting(outcome)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _name: &'static str,
        _variants: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Refusal> {
        let choice = self.noting(self.string())?;
        self.noting(visitor.visit_enum(choice.into_deserializer()))
    }

    // No key has one of these types but `identifier`, which is the key itself.
    serde::forward_to_deserialize_any! {
        i8 i16 i32 i64 u8 u16 u32 u64 f32 char bytes byte_buf unit unit_struct tuple tuple_struct
        identifier ignored_any
    }
}
