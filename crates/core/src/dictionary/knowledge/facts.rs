//! What a knowledge file can say of a link, and the patterns by which it names links.

use crate::dictionary::connector::split_label;
use std::iter;

/// One bit for each rule of a list. Rules beyond its width are refused.
pub(crate) type RuleMask = u128;

/// The letter of a domain that the file gives none.
pub(crate) const NO_LETTER: char = ' ';

/// Whether `label` fits a pattern in which `#` is any letter and `*` is none.
///
/// The types must be equal. What the label has beyond the pattern's length does not matter.
pub fn pattern_matches(pattern: &str, label: &str) -> bool {
    let (wanted_kind, wanted_tail) = split_label(pattern);
    let (kind, tail) = split_label(label);
    if kind != wanted_kind {
        return false;
    }
    let padded_tail = tail.bytes().chain(iter::repeat(b'*'));
    let mut pairs = wanted_tail.bytes().zip(padded_tail);
    pairs.all(|(wanted, found)| wanted == b'#' || wanted == found)
}

/// Whether `label` fits one of the patterns.
pub(crate) fn matches_any(patterns: &[impl AsRef<str>], label: &str) -> bool {
    patterns.iter().any(|pattern| fits(pattern.as_ref(), label))
}

/// [`pattern_matches`], for long lists: the first byte rules out most patterns at once.
pub(super) fn fits(pattern: &str, label: &str) -> bool {
    pattern.as_bytes().first() == label.as_bytes().first() && pattern_matches(pattern, label)
}

/// How far the domain that a link starts extends. The link's left word is the domain's root.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DomainKind {
    /// What can be reached from the right word without passing the root.
    Ordinary,
    /// That, and what the root links to on its right.
    UnderRoot,
    /// Only what the root links to under the link itself.
    OnlyUnderRoot,
    /// What can be reached from the root without passing the right word.
    Leftward,
}

/// All that the knowledge file says about one link label.
#[derive(Clone, Copy, Debug, Default)]
pub struct LabelFacts {
    /// It is in no domain, and no walk follows it.
    pub(crate) ignored: bool,
    /// No walk follows it leftward past the root.
    pub(crate) restricted: bool,
    /// The kind of domain that it starts.
    pub(crate) starts: Option<DomainKind>,
    /// It belongs to the ordinary domain that it starts.
    pub(crate) in_own_domain: bool,
    /// The letter of that domain.
    pub(crate) letter: char,
    /// That domain may not reach left of its root.
    pub(crate) bounded: bool,
    /// Its ends must also be joined by other links.
    pub needs_cycle: bool,
    /// The contains-one rules that it triggers.
    pub(crate) demands: RuleMask,
    /// The contains-one rules that it satisfies.
    pub(crate) supplies: RuleMask,
    /// The contains-none rules that it triggers.
    pub(crate) forbids: RuleMask,
    /// The contains-none rules that it breaks.
    pub(crate) offends: RuleMask,
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_star_in_a_pattern_is_no_wildcard() {
        assert!(pattern_matches("R*", "R"));
        assert!(!pattern_matches("R*", "Rn"));
        assert!(pattern_matches("R", "Rn"));
        assert!(!pattern_matches("R", "RS"));
        assert!(pattern_matches("S##w", "Ss*w"));
        assert!(!pattern_matches("S##w", "Ss"));
    }
}
