//! The MISC column, which keeps the linkage beside the tree.

use linkbridge_core::linkage::Linkage;
use linkbridge_core::text::printable;

/// What stands in a field that has no value.
pub(super) const EMPTY: &str = "_";
/// The head of the root, and the id by which links name a wall.
pub(super) const ROOT_ID: &str = "0";
/// The attributes that [`link_attributes`] makes, as they begin.
pub(super) const LINK_KEYS: [&str; 3] = ["Entry=", "Links=", "Rule="];

/// The attributes of the row that holds these words of a linkage. `ids` has the row of each of its words.
pub(super) fn link_attributes(linkage: &Linkage, held: &[usize], ids: &[String]) -> Vec<String> {
    let mut entries = Vec::new();
    let mut links = Vec::new();
    let mut rules = Vec::new();
    for &word in held {
        if !linkage.words[word].entry.is_empty() {
            entries.push(linkage.words[word].entry.as_str());
        }
        for (link, other) in linkage.links_of(word) {
            // Each link is listed once: at its right word, or at its left if the right is a wall, which has no row.
            if other < word || linkage.words[other].is_wall() {
                links.push(format!("{}:{}", ids[other], link.label));
                rules.extend(link.rule.as_deref());
            }
        }
    }
    rules.dedup();

    let values = [
        escaped(&entries.join("+")),
        links.join(","),
        escaped(&rules.join(",")),
    ];
    let mut attributes = Vec::new();
    for (key, value) in LINK_KEYS.iter().zip(values) {
        if !value.is_empty() {
            attributes.push(format!("{key}{value}"));
        }
    }
    attributes
}

pub(super) fn joined(attributes: &[String]) -> String {
    if attributes.is_empty() {
        return EMPTY.into();
    }
    attributes.join("|")
}

/// A value with the characters that part attributes encoded as in a URL.
fn escaped(value: &str) -> String {
    printable(value)
        .replace('%', "%25")
        .replace('|', "%7C")
        .replace('=', "%3D")
        .replace(' ', "%20")
}
