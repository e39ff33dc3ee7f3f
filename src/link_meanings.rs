//! What the types of English links mean.

use linkbridge_core::dictionary::connector::split_label;

/// Each row is a label or a type, a space, and its meaning.
const TABLE: &str = include_str!("../data/link-types.txt");

/// What a link with this label joins. A row for the whole label comes before the one for its type.
pub(crate) fn meaning(label: &str) -> Option<&'static str> {
    let (link_type, _subscripts) = split_label(label);
    listed(label).or_else(|| listed(link_type))
}

fn listed(wanted: &str) -> Option<&'static str> {
    for row in TABLE.lines() {
        if let Some((name, meaning)) = row.split_once(' ')
            && name == wanted
        {
            return Some(meaning);
        }
    }
    None
}

/// Whether the table knows such a link, as it does the bundled rules' bridges.
#[cfg(feature = "cli")]
pub(crate) fn is_described_link(label: &str) -> bool {
    meaning(label).is_some()
}
