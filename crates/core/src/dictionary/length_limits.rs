//! The entries `UNLIMITED-CONNECTORS` and `LENGTH-LIMIT-n`, which say how long links may be.

use super::connector::Connector;
use super::entries::Entries;
use super::lexicon::{LENGTH_LIMIT_PREFIX, UNLIMITED_CONNECTORS};
use serde::{Deserialize, Serialize};

/// Longer than any sentence.
pub(super) const UNLIMITED: u16 = u16::MAX;

/// One connector that such an entry names.
#[derive(Serialize, Deserialize)]
pub(super) struct LengthLimit {
    pub named: Connector,
    /// The longest link, in slots.
    pub length: u16,
}

impl LengthLimit {
    /// What comes before the star, if the name has one. `LL*` covers every connector that starts
    /// with `LL`, even those of other types.
    pub(super) fn prefix(&self) -> Option<&str> {
        let (prefix, _) = self.named.name.split_once('*')?;
        Some(prefix)
    }
}

/// In the order of the file.
pub(super) fn length_limits(entries: &Entries) -> Vec<LengthLimit> {
    let expressions = entries.expressions.expressions();
    let mut limits = Vec::new();
    for definition in &entries.definitions {
        let Some(length) = length_set_by(&definition.word) else {
            continue;
        };
        for (id, _direction) in expressions.connectors_in(definition.expression) {
            let named = expressions.connectors[id].clone();
            limits.push(LengthLimit { named, length });
        }
    }
    limits
}

fn length_set_by(word: &str) -> Option<u16> {
    if word == UNLIMITED_CONNECTORS {
        return Some(UNLIMITED);
    }
    word.strip_prefix(LENGTH_LIMIT_PREFIX)?.parse().ok()
}
