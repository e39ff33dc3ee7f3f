//! Connectors as word classes and anchors name them.

use super::source::Placed;
use linkbridge_core::dictionary::connector::Direction;
use linkbridge_core::dictionary::knowledge::pattern_matches;
use linkbridge_core::error::Result;
use serde::{Deserialize, Serialize};

/// Connectors or links of one direction whose names start alike, as `S+` covers `Ss*b+`.
#[derive(Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct ConnectorPattern {
    name: String,
    pub direction: Direction,
}

impl ConnectorPattern {
    pub(super) fn parse(written: &Placed) -> Result<Self> {
        let mut name = written.value.clone();
        let direction = match name.pop() {
            Some('-') => Direction::Left,
            Some('+') => Direction::Right,
            _ => {
                let error = written.error(format!("`{}` is not a connector", written.value));
                return Err(error.with_hint("a connector ends in + or -, as in `S+`"));
            }
        };
        Ok(Self { name, direction })
    }

    pub(crate) fn covers(&self, name: &str, direction: Direction) -> bool {
        self.direction == direction && pattern_matches(&self.name, name)
    }
}
