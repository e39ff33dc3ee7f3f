//! The kinds of value that the tables of a rule file are made of.

use serde::{Deserialize, Deserializer};
use toml::Spanned;

/// A value with its place in the file. It wraps `Spanned` so that it can have a JSON Schema.
#[derive(Deserialize, PartialEq, Eq, PartialOrd, Ord)]
#[serde(transparent)]
pub(crate) struct Located<T>(pub Spanned<T>);

pub(crate) type Text = Located<String>;

/// A list, or one item without the brackets.
///
/// An item that cannot be read is left out, so that the errors in later items are found as well.
#[derive(Deserialize)]
#[serde(transparent)]
pub(crate) struct OneOrMany<T>(Vec<Attempt<T>>);

impl<T> OneOrMany<T> {
    /// How many items the file gives, whether or not they could be read.
    pub(super) fn written_count(&self) -> usize {
        self.0.len()
    }

    pub(super) fn items(self) -> impl Iterator<Item = T> {
        self.0.into_iter().filter_map(|attempt| attempt.0)
    }
}

impl<T> Default for OneOrMany<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

/// A value, or nothing if it has an error.
struct Attempt<T>(Option<T>);

/// A newtype is read inside a call to the deserializer, which so sees every error that `T` raises.
#[derive(Deserialize)]
struct Watched<T>(T);

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Attempt<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match Watched::deserialize(deserializer) {
            Ok(Watched(value)) => Ok(Self(Some(value))),
            // The deserializer has noted the error.
            Err(_) => Ok(Self(None)),
        }
    }
}

#[cfg(feature = "cli")]
mod schemas {
    use super::{Located, OneOrMany};
    use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
    use std::borrow::Cow;

    impl<T: JsonSchema> JsonSchema for Located<T> {
        fn inline_schema() -> bool {
            true
        }

        fn schema_name() -> Cow<'static, str> {
            format!("located {}", T::schema_name()).into()
        }

        fn json_schema(generator: &mut SchemaGenerator) -> Schema {
            generator.subschema_for::<T>()
        }
    }

    impl<T: JsonSchema> JsonSchema for OneOrMany<T> {
        fn inline_schema() -> bool {
            true
        }

        fn schema_name() -> Cow<'static, str> {
            format!("one or many of {}", T::schema_name()).into()
        }

        fn json_schema(generator: &mut SchemaGenerator) -> Schema {
            let item = generator.subschema_for::<T>();
            json_schema!({ "anyOf": [item, { "type": "array", "items": item }] })
        }
    }
}
