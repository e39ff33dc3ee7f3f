//! Connectors: their spelling, when two match, and the label of their link.

use crate::define_id;
use serde::{Deserialize, Serialize};
use std::fmt;

/// Ids above this are left for the idiom links of one sentence.
pub(super) const MAX_CONNECTORS: usize = 50_000;
/// How many characters may follow a connector's type.
const MAX_TAIL: usize = 9;
/// In a tail, it agrees with any character.
const WILDCARD: u8 = b'*';

define_id! {
    /// An index into a dictionary's table of connectors.
    #[derive(Serialize, Deserialize)]
    #[serde(transparent)]
    pub struct ConnectorId(u16);
}

/// The side of its word on which a connector links.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Direction {
    /// Written `-`.
    Left,
    /// Written `+`.
    Right,
}

impl Direction {
    /// The sign that dictionaries write after the connector.
    pub fn sign(self) -> char {
        match self {
            Self::Left => '-',
            Self::Right => '+',
        }
    }
}

/// The `h` or `d` before a connector.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Role {
    /// Neither.
    #[default]
    Unmarked,
    /// `h`: its word is the head of the link.
    Head,
    /// `d`: its word depends on the other.
    Dependent,
}

/// A connector without its direction and `@`.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Connector {
    /// Which end of a link it may be.
    pub role: Role,
    /// The type and the tail, as in `Ss*b`.
    pub name: String,
}

impl Connector {
    /// Reads a spelling such as `hWV` or `Ss*b`, which has no `@` and no direction.
    pub fn parse(spelling: &str) -> Option<Self> {
        let (role, name) = if let Some(name) = spelling.strip_prefix('h') {
            (Role::Head, name)
        } else if let Some(name) = spelling.strip_prefix('d') {
            (Role::Dependent, name)
        } else {
            (Role::Unmarked, spelling)
        };
        let (kind, tail) = split_label(name);
        // Types that start with an underscore are kept for idioms.
        if !kind.starts_with(|c: char| c.is_ascii_uppercase()) {
            return None;
        }
        if tail.len() > MAX_TAIL || !tail.bytes().all(may_be_in_tail) {
            return None;
        }
        Some(Self {
            role,
            name: name.into(),
        })
    }

    /// The link type, such as the `S` of `Ss*b`.
    pub fn kind(&self) -> &str {
        let (kind, _tail) = split_label(&self.name);
        kind
    }

    /// Whether the two can make a link: they are of one type, are not both heads or both
    /// dependents, and their tails agree as far as both go.
    pub fn matches(&self, other: &Self) -> bool {
        let (kind, tail) = split_label(&self.name);
        let (other_kind, other_tail) = split_label(&other.name);
        let roles_clash = self.role == other.role && self.role != Role::Unmarked;
        kind == other_kind && !roles_clash && tails_agree(tail, other_tail)
    }

    /// The label of a link from this connector, on the left word, to a matching one.
    pub fn label(&self, right: &Self) -> String {
        // Where one name says it all, it is used as it is spelt, with any stars at its end.
        if !right.adds_letter_to(self) {
            return self.name.clone();
        }
        if !self.adds_letter_to(right) {
            return right.name.clone();
        }
        // The longer name may end in stars, which a merged label drops.
        let mut merged = String::new();
        for at in 0..self.name.len().max(right.name.len()) {
            let letter = self.letter(at).or(right.letter(at));
            merged.push(char::from(letter.unwrap_or(WILDCARD)));
        }
        merged.trim_end_matches(char::from(WILDCARD)).to_owned()
    }

    /// The character at a position of the name, unless any would do there.
    fn letter(&self, at: usize) -> Option<u8> {
        let byte = *self.name.as_bytes().get(at)?;
        if byte == WILDCARD { None } else { Some(byte) }
    }

    fn adds_letter_to(&self, other: &Self) -> bool {
        (0..self.name.len()).any(|at| self.letter(at).is_some() && other.letter(at).is_none())
    }
}

fn may_be_in_tail(byte: u8) -> bool {
    byte.is_ascii_lowercase() || byte.is_ascii_digit() || byte == WILDCARD
}

fn tails_agree(tail: &str, other: &str) -> bool {
    let mut pairs = tail.bytes().zip(other.bytes());
    pairs.all(|(a, b)| a == b || a == WILDCARD || b == WILDCARD)
}

impl fmt::Display for Connector {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mark = match self.role {
            Role::Unmarked => "",
            Role::Head => "h",
            Role::Dependent => "d",
        };
        write!(out, "{mark}{}", self.name)
    }
}

/// Splits a label into its type, in capitals, and its tail.
pub fn split_label(label: &str) -> (&str, &str) {
    let kind = label
        .bytes()
        .take_while(|&byte| byte.is_ascii_uppercase() || byte == b'_');
    label.split_at(kind.count())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn connector(spelling: &str) -> Connector {
        Connector::parse(spelling).unwrap()
    }

    fn label(left: &str, right: &str) -> String {
        connector(left).label(&connector(right))
    }

    #[test]
    fn a_spelling_is_read_and_written_back() {
        for spelling in ["S", "hWV", "dSs*b", "A_Bx1", "Aabcdefghi"] {
            assert_eq!(connector(spelling).to_string(), spelling);
        }
        assert_eq!(connector("dMVp").kind(), "MV");
        assert_eq!(connector("dMVp").role, Role::Dependent);
    }

    #[test]
    fn malformed_spellings_are_refused() {
        for spelling in ["", "h", "s", "_I", "hdS", "SsX", "Sé", "é", "Aabcdefghij"] {
            assert_eq!(Connector::parse(spelling), None, "{spelling:?}");
        }
    }

    #[test]
    fn matching_goes_by_type_role_and_tail() {
        let cases = [
            ("S", "Ss", true),
            ("S*b", "Ssb", true),
            ("hS", "dS", true),
            ("hS", "S", true),
            ("Ss", "Sp", false),
            ("S", "SI", false),
            ("hS", "hS", false),
            ("dS", "dS", false),
        ];
        for (a, b, expected) in cases {
            assert_eq!(connector(a).matches(&connector(b)), expected, "{a} {b}");
            assert_eq!(connector(b).matches(&connector(a)), expected, "{b} {a}");
        }
    }

    #[test]
    fn a_label_has_the_letters_of_both_connectors() {
        assert_eq!(label("Aa*c", "A*b"), "Aabc");
        assert_eq!(label("hS", "dSs"), "Ss");
        assert_eq!(label("Aa", "A**c"), "Aa*c");
    }

    #[test]
    fn only_a_true_merge_drops_final_stars() {
        assert_eq!(label("Aa*", "Aa"), "Aa*");
        assert_eq!(label("A", "Aa*"), "Aa*");
        assert_eq!(label("Aa**", "A*b"), "Aab");
    }
}
