//! A link's connectors, as link-parser names them.

use linkbridge_core::linkage::Link;

pub(super) fn connectors(link: &Link) -> [&str; 2] {
    let [left, right] = &link.connectors;
    [left.trim_start_matches('@'), right.trim_start_matches('@')]
}
