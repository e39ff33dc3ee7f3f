//! A rule file as it is written, before any name in it is looked up.

use super::tables::{Case, When};
use crate::rules::source::Placed;
use crate::verdict::WritingErrorKind;
use linkbridge_core::cost::Cost;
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
    /// Each with the connectors that its head may have.
    pub roles: Vec<Definition<Vec<Placed>>>,
    pub rules: Vec<WrittenRule>,
}

/// One line of a section such as `[lists]`.
pub(crate) struct Definition<T> {
    pub name: Placed,
    pub meaning: T,
}

pub(crate) struct ClassTest {
    pub subscripts: Vec<String>,
    pub words: Vec<String>,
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
    pub actions: Vec<WrittenAction>,
    /// Its `prefer` and `forbid`.
    pub preferences: Vec<WrittenPreference>,
    pub parses: Vec<Example>,
    pub rejects: Vec<Placed>,
    pub error: Option<WrittenError>,
    pub corrects: Vec<Example>,
    pub accepts: Vec<Placed>,
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct WrittenError {
    pub span: Placed,
    pub message: String,
    pub kind: WritingErrorKind,
    pub fixes: Vec<String>,
    pub if_linked: Option<WrittenPreference>,
}

#[derive(Clone, Serialize, Deserialize)]
#[cfg_attr(not(feature = "cli"), allow(dead_code))]
pub(crate) struct Example {
    pub text: Placed,
    /// Links that the linkage must have, each as `WORD ROLE WORD`.
    pub links: Vec<Placed>,
    /// For one of `corrects`: what the rule's fix makes of the text.
    pub corrected: Option<String>,
    /// Why it fails for now.
    pub known_failure: Option<Placed>,
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) enum WrittenAction {
    Split(WrittenSplit),
    Read {
        span: Placed,
        usage: Usage,
        head: WrittenHead,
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

/// Which word of a span that is read as one takes its links.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) enum WrittenHead {
    First,
    Last,
    Span(Placed),
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct WrittenPreference {
    pub from: Placed,
    pub to: Placed,
    /// Its `as`.
    pub kind: Option<Placed>,
    pub force: Force,
}

/// How strongly a rule is for or against a link.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) enum Force {
    Prefer,
    Bonus(Cost),
    Penalty(Cost),
    Forbid,
}

impl Force {
    /// Whether it is for the link, and not against it.
    pub(crate) fn is_favourable(self) -> bool {
        matches!(self, Self::Prefer | Self::Bonus(_))
    }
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
    /// As another form of the word.
    Inflected {
        /// Each with what may replace it.
        endings: Vec<(String, Vec<String>)>,
        class: Option<Placed>,
    },
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Replacement {
    pub regex: Placed,
    pub with: String,
}

impl WrittenRule {
    /// Its action, if it has just one, and neither `prefer` nor `forbid`.
    pub(crate) fn only_action(&self) -> Option<&WrittenAction> {
        match &self.actions[..] {
            [action] if self.preferences.is_empty() => Some(action),
            _ => None,
        }
    }

    /// Each mention of a span in its actions and its error.
    pub(crate) fn mentioned_spans(&self) -> Vec<&Placed> {
        let mut spans = Vec::new();
        for action in &self.actions {
            spans.push(action.span());
            spans.extend(action.second_span());
        }
        let condition = self
            .error
            .as_ref()
            .and_then(|error| error.if_linked.as_ref());
        for link in self.preferences.iter().chain(condition) {
            spans.extend([&link.from, &link.to]);
        }
        spans.extend(self.error.as_ref().map(|error| &error.span));
        spans
    }

    /// The spans that a match records, in order. An only action has the first two for its own and its second, even if
    /// they are the same, or it has no second.
    pub(crate) fn span_names(&self) -> Vec<&str> {
        let mut names = Vec::new();
        if let Some(action) = self.only_action() {
            names.push(action.span().value.as_str());
            names.push(action.second_span().map_or("", |span| &span.value));
        }
        for span in self.mentioned_spans() {
            if !names.contains(&span.value.as_str()) {
                names.push(&span.value);
            }
        }
        names
    }

    /// The examples that show it at work: its `parses` and its `corrects`.
    #[cfg(feature = "cli")]
    pub(crate) fn positive_examples(&self) -> impl Iterator<Item = &Example> {
        self.parses.iter().chain(&self.corrects)
    }

    /// How many examples of all sorts it has.
    #[cfg(feature = "cli")]
    pub(crate) fn example_count(&self) -> usize {
        self.parses.len() + self.rejects.len() + self.corrects.len() + self.accepts.len()
    }
}

impl WrittenAction {
    /// Its key in a rule file.
    pub(crate) fn key(&self) -> &'static str {
        match self {
            Self::Split(_) => "split",
            Self::Read { .. } => "read",
            Self::Insert { .. } => "insert",
            Self::Move { .. } => "move",
            Self::Cut { .. } => "cut",
        }
    }

    /// The name of the span that it acts on.
    pub(crate) fn span(&self) -> &Placed {
        match self {
            Self::Split(split) => &split.span,
            Self::Insert { at, .. } => at,
            Self::Read { span, .. } | Self::Move { span, .. } | Self::Cut { span, .. } => span,
        }
    }

    /// The name of the part to parse, of the place to move to, or of the head.
    pub(crate) fn second_span(&self) -> Option<&Placed> {
        match self {
            Self::Split(split) => split.parse.as_ref(),
            Self::Move { to, .. } => Some(to),
            Self::Read {
                head: WrittenHead::Span(head),
                ..
            } => Some(head),
            Self::Read { .. } | Self::Insert { .. } | Self::Cut { .. } => None,
        }
    }
}
