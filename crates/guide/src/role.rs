//! The kinds of arc that a linkage is scored on.

use linkbridge_core::treebank::universal;

/// The kinds of arc that are scored.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    /// The head of the sentence.
    Root,
    /// A verb's subject.
    Subject,
    /// A direct or an indirect object.
    Object,
    /// A prepositional phrase, with its object and its attachment.
    Preposition,
    /// A subordinate clause.
    Clause,
    /// An adjective, an adverb or a determiner.
    Modifier,
}

impl Role {
    /// The role's name in reports.
    pub fn name(self) -> &'static str {
        match self {
            Self::Root => "root",
            Self::Subject => "subject",
            Self::Object => "object",
            Self::Preposition => "preposition",
            Self::Clause => "clause",
            Self::Modifier => "modifier",
        }
    }

    /// The role of a relation of Universal Dependencies.
    pub(crate) fn of(relation: &str) -> Option<Self> {
        match universal(relation) {
            "root" => Some(Self::Root),
            "nsubj" => Some(Self::Subject),
            "obj" | "iobj" => Some(Self::Object),
            "obl" | "nmod" if relation != "nmod:poss" => Some(Self::Preposition),
            "xcomp" | "ccomp" | "advcl" | "acl" => Some(Self::Clause),
            "amod" | "det" | "advmod" => Some(Self::Modifier),
            _ => None,
        }
    }

    /// The role of the skeleton that a type of link names.
    pub(crate) fn claimed_by(link_type: &str) -> Option<Self> {
        match link_type {
            "WV" | "W" | "Q" | "CP" => Some(Self::Root),
            "S" | "SX" | "SF" | "SI" | "SXI" | "SFI" | "RS" => Some(Self::Subject),
            "O" | "OD" | "OT" | "ON" | "OX" | "B" | "BW" => Some(Self::Object),
            _ => None,
        }
    }

    /// Whether a sentence is wrong without it.
    pub(crate) fn is_skeleton(self) -> bool {
        matches!(self, Self::Root | Self::Subject | Self::Object)
    }
}
