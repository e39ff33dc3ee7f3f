//! The rule files and tiny dictionaries that are built into the program.

use super::source::SourceFile;
use std::sync::{Arc, LazyLock};

struct Embedded {
    /// From the root of the repository.
    path: &'static str,
    text: &'static str,
}

macro_rules! embedded {
    ($($path:literal),* $(,)?) => {
        &[$(Embedded { path: $path, text: include_str!(concat!("../../", $path)) }),*]
    };
}

/// Rules are numbered, and so tried, in this order.
const ENGLISH: &[Embedded] = embedded![
    "tiny-dict/en.dict",
    "rules/en/vocabulary.toml",
    "rules/en/openers.toml",
    "rules/en/constructions.toml",
    "rules/en/clauses.toml",
    "rules/en/asides.toml",
    "rules/en/quotations.toml",
    "rules/en/fragments.toml",
    "rules/en/nouns.toml",
    "rules/en/names.toml",
    "rules/en/numbers.toml",
    "rules/en/verbs.toml",
    "rules/en/modifiers.toml",
    "rules/en/speech.toml",
    "rules/en/punctuation.toml",
    "rules/en/spelling.toml",
    "rules/en/word-classes.toml",
    "rules/en/phrases.toml",
    "rules/en/agreement.toml",
    "rules/en/verb-forms.toml",
    "rules/en/word-errors.toml",
];

static SOURCES: LazyLock<Vec<Arc<SourceFile>>> = LazyLock::new(|| {
    let mut sources = Vec::new();
    for file in ENGLISH {
        sources.push(Arc::new(SourceFile {
            path: file.path.into(),
            text: file.text.into(),
            bundled: true,
        }));
    }
    sources
});

pub(super) fn sources(language: &str) -> &'static [Arc<SourceFile>] {
    if language == "en" { &SOURCES } else { &[] }
}

/// Serialises a bundled file as its place in the list.
pub(super) mod by_number {
    use super::{SOURCES, SourceFile};
    use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};
    use std::sync::Arc;

    pub fn serialize<S: Serializer>(
        file: &Arc<SourceFile>,
        serializer: S,
    ) -> Result<S::Ok, S::Error> {
        match SOURCES.iter().position(|source| Arc::ptr_eq(source, file)) {
            Some(number) => number.serialize(serializer),
            None => Err(ser::Error::custom("the file is not bundled")),
        }
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(
        deserializer: D,
    ) -> Result<Arc<SourceFile>, D::Error> {
        let file = SOURCES.get(usize::deserialize(deserializer)?);
        file.cloned()
            .ok_or_else(|| de::Error::custom("there is no such bundled file"))
    }
}
