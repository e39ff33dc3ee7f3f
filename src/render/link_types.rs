//! What the types of English links mean.

use linkbridge_core::dictionary::connector::split_label;

const TABLE: &str = include_str!("../../data/link-types.txt");

/// What a link with this label joins.
pub(crate) fn meaning(label: &str) -> Option<&'static str> {
    let rows = || TABLE.lines().filter_map(|row| row.split_once(' '));
    [label, split_label(label).0]
        .into_iter()
        .find_map(|name| rows().find(|row| row.0 == name))
        .map(|row| row.1)
}
