//! What treebanks say of a sentence, for the systems that learn from them.

use std::ops::Range;

/// One word of a dependency tree.
#[derive(Clone)]
pub struct GoldWord {
    /// Where it stands, in characters of the sentence.
    pub span: Range<usize>,
    /// Its part of speech.
    pub tag: String,
    /// The word that it depends on: counted from 1, and 0 for the root.
    pub head: usize,
    /// How it depends on its head, such as `nsubj`.
    pub relation: String,
}

/// A phrase with its children, or a part of speech with its word.
#[derive(Clone, Default)]
pub struct Tree {
    /// The kind of phrase, or the part of speech.
    pub label: String,
    /// Empty for a phrase.
    pub word: String,
    /// In the order of the text. A word has none.
    pub children: Vec<Tree>,
}
