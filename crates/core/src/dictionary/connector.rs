//! Connectors: their spelling, when two match, and the label of their link.

use serde::{Deserialize, Serialize};
use std::fmt;

/// Ids above this are left for the idiom links of one sentence.
pub const MAX_CONNECTORS: usize = 50_000;
const MAX_TAIL: usize = 9;

crate::define_id! {
    /// An index into a dictionary's table of connectors.
    #[derive(Serialize, Deserialize)]
    #[serde(transparent)]
    pub struct ConnectorId(u16);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Direction {
    Left,
    Right,
}

impl Direction {
    pub fn sign(self) -> char {
        if self == Self::Left { '-' } else { '+' }
    }
}

/// The `h` or `d` before a connector.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Role {
    #[default]
    Unmarked,
    Head,
    Dependent,
}

/// A connector without its direction and `@`.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Connector {
    pub role: Role,
    /// The type and the tail, as in `Ss*b`.
    pub name: String,
}

impl Connector {
    pub fn parse(spelling: &str) -> Option<Self> {
        let (role, name) = match spelling.split_at_checked(1)? {
            ("h", name) => (Role::Head, name),
            ("d", name) => (Role::Dependent, name),
            _ => (Role::Unmarked, spelling),
        };
        let (kind, tail) = split_label(name);
        let tail_is_legal = tail.len() <= MAX_TAIL
            && tail
                .bytes()
                .all(|byte| byte.is_ascii_lowercase() || byte.is_ascii_digit() || byte == b'*');
        (kind.starts_with(|c: char| c.is_ascii_uppercase()) && tail_is_legal).then(|| Self {
            role,
            name: name.into(),
        })
    }

    pub fn kind(&self) -> &str {
        split_label(&self.name).0
    }

    pub fn matches(&self, other: &Self) -> bool {
        let ((kind, tail), (other_kind, other_tail)) =
            (split_label(&self.name), split_label(&other.name));
        kind == other_kind
            && (self.role == Role::Unmarked || self.role != other.role)
            && tail
                .bytes()
                .zip(other_tail.bytes())
                .all(|(a, b)| a == b || a == b'*' || b == b'*')
    }

    /// The label of a link from this connector, on the left word, to a matching one.
    pub fn label(&self, right: &Self) -> String {
        let (a, b) = (self.name.as_bytes(), right.name.as_bytes());
        let letter = |name: &[u8], at: usize| name.get(at).copied().filter(|&byte| byte != b'*');
        let adds = |from: &[u8], to: &[u8]| {
            (0..from.len()).any(|at| letter(from, at).is_some() && letter(to, at).is_none())
        };
        if !adds(b, a) {
            return self.name.clone();
        }
        if !adds(a, b) {
            return right.name.clone();
        }
        let merged = (0..a.len().max(b.len()))
            .map(|at| char::from(letter(a, at).or(letter(b, at)).unwrap_or(b'*')));
        merged.collect::<String>().trim_end_matches('*').to_owned()
    }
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
    label.split_at(
        label
            .bytes()
            .take_while(|&byte| byte.is_ascii_uppercase() || byte == b'_')
            .count(),
    )
}
