//! Why a sentence has no linkage.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FailureKind {
    Refused,
    NoLinkage,
    Budget,
    Crash,
}

/// Why a sentence has no linkage.
#[derive(Clone, Debug, PartialEq)]
pub struct Failure {
    pub kind: FailureKind,
    pub reason: String,
}

impl Failure {
    pub fn refused(reason: String) -> Self {
        Self {
            kind: FailureKind::Refused,
            reason,
        }
    }

    pub fn empty() -> Self {
        Self::refused("empty: there are no words".into())
    }

    pub fn too_long(size: usize, limit: usize, unit: &str) -> Self {
        Self::refused(format!(
            "too long: {size} {unit}, over the limit of {limit}"
        ))
    }

    pub fn unknown_word(word: &str) -> Self {
        Self::refused(format!(
            "unknown word: `{word}` is not in the dictionary, which has no entry for unknown words"
        ))
    }

    pub fn no_linkage() -> Self {
        Self {
            kind: FailureKind::NoLinkage,
            reason: "no linkage: none is valid within the null links allowed".into(),
        }
    }

    pub fn budget() -> Self {
        Self {
            kind: FailureKind::Budget,
            reason: "budget exhausted: the sentence needs more work than --budget allows".into(),
        }
    }

    pub fn crash(message: &str) -> Self {
        Self {
            kind: FailureKind::Crash,
            reason: format!("internal error: {message}"),
        }
    }
}
