//! One end of a controlled link.

use linkbridge_core::dictionary::connector::{Connector as CoreConnector, split_label};
use std::fmt;

/// The link from the wall to the word that nothing controls.
pub(crate) const ROOT: &str = "ROOT";
/// Holds a word whose controlled link may cross to the word before its phrase, while the rest is parsed.
pub(crate) const STAND_IN: &str = "STANDIN";

/// What leaving out a connector takes from a membership. Most optional connectors are controllers, so they cost less.
const CONTROLLER_MISSING: f64 = 0.1;
const CONTROLLED_MISSING: f64 = 0.2;

/// The way that a connector points from its word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Side {
    Left,
    Right,
}

impl Side {
    pub(crate) const BOTH: [Self; 2] = [Self::Left, Self::Right];

    /// The side of the word at `position` on which the word at `other` stands.
    pub(crate) fn facing(position: usize, other: usize) -> Self {
        if other > position {
            Self::Right
        } else {
            Self::Left
        }
    }

    pub(crate) fn sign(self) -> char {
        match self {
            Self::Left => '-',
            Self::Right => '+',
        }
    }
}

/// It is displayed as a dictionary writes it, such as `hDET-`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Connector {
    pub(crate) side: Side,
    /// A type in capitals, then features.
    pub(crate) label: String,
    /// Written `h` for the controller, and `d` for the controlled end.
    pub(crate) controls: bool,
    /// Written `~`: its link may cross others.
    pub(crate) crosses: bool,
}

impl Connector {
    /// Reads a connector with its sign.
    pub(crate) fn parse(signed: &str) -> Option<Self> {
        if let Some(unsigned) = signed.strip_suffix('+') {
            return Self::parse_unsigned(unsigned, Side::Right);
        }
        Self::parse_unsigned(signed.strip_suffix('-')?, Side::Left)
    }

    /// Reads a connector as a link holds it.
    pub(crate) fn parse_unsigned(unsigned: &str, side: Side) -> Option<Self> {
        let plain = unsigned.trim_end_matches('~');
        let label = CoreConnector::parse(plain)?.name;
        let says_who_controls = label.len() < plain.len();
        if !says_who_controls {
            return None;
        }
        Some(Self {
            side,
            label,
            controls: plain.starts_with('h'),
            crosses: plain != unsigned,
        })
    }

    /// The spelling that a link holds.
    pub(crate) fn unsigned(&self) -> String {
        let end = if self.controls { 'h' } else { 'd' };
        let mark = if self.crosses { "~" } else { "" };
        format!("{end}{}{mark}", self.label)
    }

    /// Whether the two are the same end of the same type of link, whatever their features.
    pub(crate) fn is_like(&self, other: &Self) -> bool {
        self.controls == other.controls && link_type(&self.label) == link_type(&other.label)
    }

    /// What leaving it out takes from a membership.
    pub(crate) fn missing_cost(&self) -> f64 {
        if self.controls {
            CONTROLLER_MISSING
        } else {
            CONTROLLED_MISSING
        }
    }
}

impl fmt::Display for Connector {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}{}", self.unsigned(), self.side.sign())
    }
}

/// A label without its features.
pub(crate) fn link_type(label: &str) -> &str {
    let (link_type, _features) = split_label(label);
    link_type
}
