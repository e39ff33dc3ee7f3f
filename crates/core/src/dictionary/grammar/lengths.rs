//! How long a link each connector allows.

use super::partners::ByType;
use crate::dictionary::connector::Connector;
use crate::dictionary::length_limits::LengthLimit;

/// For each connector, the length of the last limit that covers it, or else `short_length`.
pub(super) fn longest_links(
    connectors: &[Connector],
    by_type: &ByType,
    limits: &[LengthLimit],
    short_length: u16,
) -> Vec<u16> {
    let mut lengths = vec![short_length; connectors.len()];
    for limit in limits {
        if let Some(prefix) = limit.prefix() {
            for (connector, length) in connectors.iter().zip(&mut lengths) {
                if connector.name.starts_with(prefix) {
                    *length = limit.length;
                }
            }
        } else if let Some(same_type) = by_type.get(limit.named.kind()) {
            for &id in same_type {
                if limit.named.matches(&connectors[id]) {
                    lengths[id] = limit.length;
                }
            }
        }
    }
    lengths
}
