//! The rule files and tiny dictionaries that are built into the program.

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

/// The names and texts of the files for a language.
pub(super) fn files(language: &str) -> &'static [(&'static str, &'static str)] {
    if language == "en" { ENGLISH } else { &[] }
}
