//! Whether a sentence is good, and what is wrong with it.

use serde::{Deserialize, Serialize};

/// Whether a sentence is good. It follows from the rules that its best parse needed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Verdict {
    /// It is complete, with no guess and no error.
    Grammatical,
    /// It has [errors](crate::Analysis::errors).
    Ungrammatical,
    /// It needs a guess, or is not complete, and no error is certain.
    Unsure,
}

impl Verdict {
    /// Its name in JSON: `grammatical`, `ungrammatical` or `unsure`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Grammatical => "grammatical",
            Self::Ungrammatical => "ungrammatical",
            Self::Unsure => "unsure",
        }
    }
}

/// What sort of error a writer has made.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum WritingErrorKind {
    /// A word has the wrong form, or is missing, or is one too many.
    #[default]
    Grammar,
    /// A word is misspelt.
    Spelling,
    /// A letter has the wrong case.
    Capitalization,
    /// A mark or a space is wrong.
    Punctuation,
    /// It goes against a house rule.
    Style,
}

impl WritingErrorKind {
    pub(crate) const ALL: [Self; 5] = [
        Self::Grammar,
        Self::Spelling,
        Self::Capitalization,
        Self::Punctuation,
        Self::Style,
    ];

    /// Its name in JSON and in rule files.
    pub fn name(self) -> &'static str {
        match self {
            Self::Grammar => "grammar",
            Self::Spelling => "spelling",
            Self::Capitalization => "capitalization",
            Self::Punctuation => "punctuation",
            Self::Style => "style",
        }
    }
}

/// An error in a sentence, which a rule has found.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct WritingError {
    /// Where it starts in the sentence, in Unicode scalar values.
    pub start: usize,
    /// Where it ends. For a missing word, that is where it starts.
    pub end: usize,
    /// What sort it is.
    pub kind: WritingErrorKind,
    /// The name of the rule.
    pub rule: String,
    /// What a writer is told.
    pub message: String,
    /// What could stand from `start` to `end`, the best first. An empty one deletes that.
    pub replacements: Vec<String>,
}

/// The text with each error's first replacement. `errors` are in order, and one that overlaps the last is left alone.
#[cfg(feature = "cli")]
pub(crate) fn corrected<'e>(text: &str, errors: impl Iterator<Item = &'e WritingError>) -> String {
    let characters: Vec<char> = text.chars().collect();
    let mut corrected = String::new();
    let mut done = 0;
    for error in errors {
        if let (Some(replacement), Some(before)) = (
            error.replacements.first(),
            characters.get(done..error.start),
        ) {
            corrected.extend(before);
            corrected += replacement;
            done = error.end;
        }
    }
    corrected.extend(characters.iter().skip(done));
    corrected
}
