//! The rule files and tiny dictionaries that are built into the program.

use super::source::SourceFile;
use std::sync::Arc;

macro_rules! embedded {
    ($($path:literal),* $(,)?) => { &[$(($path, include_str!(concat!("../../", $path)))),*] };
}

const ENGLISH: &[(&str, &str)] = embedded![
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
];

pub(super) fn sources(language: &str) -> Vec<Arc<SourceFile>> {
    let files = if language == "en" { ENGLISH } else { &[] };
    files
        .iter()
        .map(|&(name, text)| {
            Arc::new(SourceFile {
                path: name.into(),
                text: text.into(),
                bundled: true,
            })
        })
        .collect()
}
