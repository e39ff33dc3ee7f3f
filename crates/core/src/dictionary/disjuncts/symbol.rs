//! The alphabet in which a disjunct is spelt.
//!
//! A disjunct is the string `left connectors, TURN, right connectors, STOP`, each side farthest first,
//! since that is the order in which the parser uses connectors up. So `A- & B- & C+` is spelt
//! `B A TURN C STOP`. A connector needs no direction: its side of the turn tells.

use crate::dictionary::connector::ConnectorId;

/// A connector with or without `@`, or one of the two marks.
///
/// It is one integer, so that edges are quick to compare and hash: the connector's id, shifted to
/// make room for the bit of `@`. The marks sort after every connector.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Symbol(u32);

const MULTI_BIT: u32 = 1;
const ID_SHIFT: u32 = 1;

impl Symbol {
    /// Ends the left connectors.
    pub(super) const TURN: Self = Self(u32::MAX - 1);
    /// Ends the string.
    pub(super) const STOP: Self = Self(u32::MAX);

    pub(super) fn of_connector(id: ConnectorId, multi: bool) -> Self {
        let plain = (id.index() as u32) << ID_SHIFT;
        Self(if multi { plain | MULTI_BIT } else { plain })
    }

    /// The symbol must not be a mark.
    pub(super) fn connector(self) -> ConnectorId {
        ConnectorId::new((self.0 >> ID_SHIFT) as usize)
    }

    /// The symbol must not be a mark.
    pub(super) fn is_multi(self) -> bool {
        self.0 & MULTI_BIT != 0
    }
}

/// The string of `()`, which has no connector on either side.
pub(super) const NO_CONNECTORS: [Symbol; 2] = [Symbol::TURN, Symbol::STOP];
