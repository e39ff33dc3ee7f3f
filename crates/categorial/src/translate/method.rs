//! The two methods of translation.

use serde::Serialize;

/// A way to give a tree its categories.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Method {
    /// The paper's baseline: a complement's label alone says what it is.
    TopDown,
    /// The paper's own: some words get categories by rule, and phrases get theirs from their heads.
    BottomUp,
}
