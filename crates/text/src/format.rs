//! The formats that a corpus may have.

use linkbridge_core::error::{Error, suggest};
use std::fmt;
use std::str::FromStr;

/// The format of a corpus. It parses from the names that `--input-format` takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// One sentence a line.
    Lines,
    /// Running text, with paragraphs and wrapped lines.
    Prose,
    /// Link Grammar's test files, where `*` marks a sentence to reject.
    Batch,
    /// CoNLL-U.
    Conllu,
    /// Penn-style bracketed trees.
    Penn,
    /// JSON Lines.
    Jsonl,
    /// A table with commas or semicolons.
    Csv,
    /// A table with tabs.
    Tsv,
    /// A JSON array, or JSON values that spread over several lines.
    Json,
    /// Markdown.
    Markdown,
    /// HTML or XML.
    Html,
    /// SubRip or WebVTT subtitles.
    Subtitles,
    /// Articles as WikiExtractor writes them.
    Wikipedia,
}

impl Format {
    /// Every format. Later releases may add to it.
    pub const ALL: &'static [Self] = &[
        Self::Lines,
        Self::Prose,
        Self::Batch,
        Self::Conllu,
        Self::Penn,
        Self::Jsonl,
        Self::Csv,
        Self::Tsv,
        Self::Json,
        Self::Markdown,
        Self::Html,
        Self::Subtitles,
        Self::Wikipedia,
    ];

    /// Its name, in lower case.
    pub fn name(self) -> &'static str {
        match self {
            Self::Lines => "lines",
            Self::Prose => "prose",
            Self::Batch => "batch",
            Self::Conllu => "conllu",
            Self::Penn => "penn",
            Self::Jsonl => "jsonl",
            Self::Csv => "csv",
            Self::Tsv => "tsv",
            Self::Json => "json",
            Self::Markdown => "markdown",
            Self::Html => "html",
            Self::Subtitles => "subtitles",
            Self::Wikipedia => "wikipedia",
        }
    }

    /// The other names that it is known by.
    #[doc(hidden)]
    pub fn aliases(self) -> &'static [&'static str] {
        match self {
            Self::Lines => &["text"],
            Self::Penn => &["ptb", "trees"],
            Self::Markdown => &["md"],
            Self::Html => &["xml"],
            Self::Subtitles => &["srt", "vtt"],
            Self::Wikipedia => &["wiki"],
            _ => &[],
        }
    }

    /// What the format is, in a line of help.
    #[doc(hidden)]
    pub fn description(self) -> &'static str {
        match self {
            Self::Lines => "One sentence a line",
            Self::Prose => "Running text, with paragraphs and wrapped lines",
            Self::Batch => "Link Grammar's test files, where * marks a sentence to reject",
            Self::Conllu => "CoNLL-U",
            Self::Penn => "Penn-style bracketed trees",
            Self::Jsonl => "JSON Lines",
            Self::Csv => "A table with commas or semicolons",
            Self::Tsv => "A table with tabs",
            Self::Json => "A JSON array",
            Self::Markdown => "Markdown",
            Self::Html => "HTML or XML",
            Self::Subtitles => "SubRip or WebVTT subtitles",
            Self::Wikipedia => "Articles as WikiExtractor writes them",
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.name())
    }
}

impl FromStr for Format {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        for &format in Self::ALL {
            if format.name() == name || format.aliases().contains(&name) {
                return Ok(format);
            }
        }
        let names = Self::ALL.iter().map(|format| format.name());
        let error = Error::setting(format!("unknown input format `{name}`"));
        Err(error.with_hint(suggest(name, names)))
    }
}
