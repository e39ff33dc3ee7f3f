//! What treebanks say of a sentence, for the systems that learn from them.

use std::ops::Range;

/// One word of a dependency tree.
#[derive(Clone)]
pub struct GoldWord {
    /// In characters of the sentence.
    pub span: Range<usize>,
    pub tag: String,
    /// Counted from 1, and 0 for the root.
    pub head: usize,
    pub relation: String,
}

/// A phrase with its children, or a part of speech with its word.
#[derive(Clone, Default)]
pub struct Tree {
    pub label: String,
    pub word: String,
    pub children: Vec<Tree>,
}
