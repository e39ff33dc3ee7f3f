//! The rule files and tiny dictionaries that are built into the program.

use super::source::SourceFile;
use std::sync::Arc;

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
];

pub(super) fn sources(language: &str) -> Vec<Arc<SourceFile>> {
    let mut sources = Vec::new();
    if language == "en" {
        for file in ENGLISH {
            sources.push(Arc::new(SourceFile {
                path: file.path.into(),
                text: file.text.into(),
                bundled: true,
            }));
        }
    }
    sources
}
