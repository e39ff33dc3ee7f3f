//! Links as lines of text, and the difference between two lists of them.

use crate::rules::claim::word_name;
use linkbridge_core::linkage::{Link, Linkage};
use similar::{Algorithm, ChangeTag, capture_diff_slices};

/// A link as examples assert it and comparisons show it: `left LABEL right`.
pub(super) fn described(link: &Link, linkage: &Linkage) -> String {
    let left = word_name(&linkage.words[link.left]);
    let right = word_name(&linkage.words[link.right]);
    format!("{left} {} {right}", link.label)
}

/// The lines that differ, each after its `-` or `+`.
pub(super) fn link_changes(old: &[String], new: &[String]) -> Vec<String> {
    let mut lines = Vec::new();
    for operation in capture_diff_slices(Algorithm::Myers, old, new) {
        for change in operation.iter_changes(old, new) {
            if change.tag() != ChangeTag::Equal {
                lines.push(format!("{} {}", change.tag(), change.value_ref()));
            }
        }
    }
    lines
}
