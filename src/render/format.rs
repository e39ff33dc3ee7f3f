//! The formats of output.

use linkbridge_core::error::{Error, suggest};
use std::fmt;
use std::str::FromStr;

/// A format of output. It parses from the names that `linkbridge parse --format` takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Arcs in plain text.
    Diagram,
    /// One line for each link.
    Links,
    /// Constituents in brackets.
    Tree,
    /// One JSON record for each sentence.
    Jsonl,
    /// A dependency tree in CoNLL-U.
    Conllu,
    /// Arcs as one picture.
    Svg,
}

impl Format {
    /// Every format. Later releases may add to it.
    pub const ALL: &'static [Self] = &[
        Self::Diagram,
        Self::Links,
        Self::Tree,
        Self::Jsonl,
        Self::Conllu,
        Self::Svg,
    ];

    /// Its name, in lower case.
    pub fn name(self) -> &'static str {
        match self {
            Self::Diagram => "diagram",
            Self::Links => "links",
            Self::Tree => "tree",
            Self::Jsonl => "jsonl",
            Self::Conllu => "conllu",
            Self::Svg => "svg",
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
            if format.name() == name {
                return Ok(format);
            }
        }
        let names = Self::ALL.iter().map(|format| format.name());
        let error = Error::setting(format!("unknown output format `{name}`"));
        Err(error.with_hint(suggest(name, names)))
    }
}
