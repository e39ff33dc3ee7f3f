//! A rule file as it is written, before any name in it is looked up.

use super::tables::{Case, When};
use crate::rules::source::Placed;
use serde::{Deserialize, Serialize};

#[derive(Default)]
pub(crate) struct RuleFile {
    pub language: Option<String>,
    pub disable: Vec<Placed>,
    pub lists: Vec<Definition<Vec<String>>>,
    /// A word is of a class if one of its entries passes one of the tests.
    pub classes: Vec<Definition<Vec<ClassTest>>>,
    /// Each with the expression that stands in for the walls.
    pub fragments: Vec<Definition<Placed>>,
    /// Each with its connectors, in order of preference.
    pub anchors: Vec<Definition<Vec<Placed>>>,
    pub rules: Vec<WrittenRule>,
}

/// One line of a section such as `[lists]`.
pub(crate) struct Definition<T> {
    pub name: Placed,
    pub meaning: T,
}

pub(crate) struct ClassTest {
    pub subscripts: Vec<String>,
    pub like: Vec<String>,
    pub has: Vec<Placed>,
    pub lacks: Vec<Placed>,
    pub listed: Option<bool>,
}

#[derive(Clone, Serialize, Deserialize)]
// Every build checks the whole format, but only the command line uses `about` and the examples.
#[cfg_attr(not(feature = "cli"), allow(dead_code))]
pub(crate) struct WrittenRule {
    pub name: Placed,
    pub about: String,
    pub tags: Vec<String>,
    pub patterns: Vec<Placed>,
    pub unless: Vec<Placed>,
    pub cost: f64,
    /// What a use takes off the guide's costs.
    pub bonus: f64,
    /// Whether it stands only where the sentence as a whole is plausible.
    pub guess: bool,
    /// It completes no shorter sentence.
    pub min_words: usize,
    /// What it does where the core is complete.
    pub when: When,
    pub action: WrittenAction,
    pub parses: Vec<Example>,
    pub rejects: Vec<Placed>,
}

#[derive(Clone, Serialize, Deserialize)]
#[cfg_attr(not(feature = "cli"), allow(dead_code))]
pub(crate) struct Example {
    pub text: Placed,
    /// Links that the linkage must have, each as `left LABEL right`.
    pub links: Vec<Placed>,
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) enum WrittenAction {
    Split(WrittenSplit),
    Read {
        span: Placed,
        usage: Usage,
    },
    Insert {
        at: Placed,
        usage: Usage,
    },
    Move {
        span: Placed,
        to: Placed,
    },
    /// With no regex, it cuts between listed words.
    Cut {
        span: Placed,
        at: Option<Placed>,
    },
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct WrittenSplit {
    pub span: Placed,
    pub parse: Option<Placed>,
    pub kinds: Vec<Placed>,
    pub usage: Usage,
    pub to: Vec<Placed>,
}

/// How a span, or a phantom word, may link.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) enum Usage {
    Links(Placed),
    Entry(Placed),
    Like(Vec<Placed>),
    /// As the dictionary lists the span once it is spelt otherwise.
    Respelt {
        replace: Option<Replacement>,
        case: Option<Case>,
    },
    /// As any listed word that is one slip of spelling away.
    Misspelt,
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Replacement {
    pub regex: Placed,
    pub with: String,
}

impl WrittenAction {
    /// The name of the span that it acts on.
    pub(crate) fn span(&self) -> &Placed {
        match self {
            Self::Split(split) => &split.span,
            Self::Insert { at, .. } => at,
            Self::Read { span, .. } | Self::Move { span, .. } | Self::Cut { span, .. } => span,
        }
    }

    /// The name of the part to parse, or of the place to move to.
    pub(crate) fn second_span(&self) -> Option<&Placed> {
        match self {
            Self::Split(split) => split.parse.as_ref(),
            Self::Move { to, .. } => Some(to),
            Self::Read { .. } | Self::Insert { .. } | Self::Cut { .. } => None,
        }
    }
}
