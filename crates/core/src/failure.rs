//! Why a sentence has no linkage.

/// The sorts of [`Failure`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FailureKind {
    /// The sentence was not parsed: it is empty or too long, or a word has no entry.
    Refused,
    /// The search ended, and found nothing.
    NoLinkage,
    /// The search ran out of work.
    Budget,
    /// A bug made the parser panic.
    Crash,
}

/// Why a sentence has no linkage.
#[derive(Clone, Debug, PartialEq)]
pub struct Failure {
    /// What sort of failure it is.
    pub kind: FailureKind,
    /// One line for the user.
    pub reason: String,
}

impl Failure {
    /// The sentence cannot be parsed at all, for this reason.
    pub fn refused(reason: String) -> Self {
        Self {
            kind: FailureKind::Refused,
            reason,
        }
    }

    /// The sentence has no words.
    pub fn empty() -> Self {
        Self::refused("empty: there are no words".into())
    }

    /// The sentence has `size` of some `unit`, such as tokens, which is more than `limit`.
    pub fn too_long(size: usize, limit: usize, unit: &str) -> Self {
        Self::refused(format!(
            "too long: {size} {unit}, over the limit of {limit}"
        ))
    }

    /// A word has no entry, and the dictionary has none for unknown words.
    pub fn unknown_word(word: &str) -> Self {
        Self::refused(format!(
            "unknown word: `{word}` is not in the dictionary, which has no entry for unknown words"
        ))
    }

    /// The search found nothing.
    pub fn no_linkage() -> Self {
        Self {
            kind: FailureKind::NoLinkage,
            reason: "no linkage: none is valid within the null links allowed".into(),
        }
    }

    /// The search ran out of work.
    pub fn budget() -> Self {
        Self {
            kind: FailureKind::Budget,
            reason: "budget exhausted: the sentence needs more work than --budget allows".into(),
        }
    }

    /// The parser panicked with this message.
    pub fn crash(message: &str) -> Self {
        Self {
            kind: FailureKind::Crash,
            reason: format!("internal error: {message}"),
        }
    }
}
