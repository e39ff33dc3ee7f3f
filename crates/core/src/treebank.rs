//! What treebanks say of a sentence, for the systems that learn from them.

use std::ops::Range;

/// One word of a dependency tree.
#[derive(Clone, Default)]
pub struct GoldWord {
    /// As the treebank spells it, which inside a multiword token need not be as the text does.
    pub form: String,
    /// Its dictionary form, or `_`.
    pub lemma: String,
    /// Such as `Number=Plur`, or `_`.
    pub features: String,
    /// Whether it is a later word of a multiword token, as `n't` is.
    pub continues_token: bool,
    /// Where it stands, in characters of the sentence.
    pub span: Range<usize>,
    /// Its part of speech.
    pub tag: String,
    /// The treebank's own tag, such as `NNS`, or `_`.
    pub fine_tag: String,
    /// The word that it depends on: counted from 1, and 0 for the root.
    pub head: usize,
    /// How it depends on its head, such as `nsubj`.
    pub relation: String,
}

/// A relation without its subtype: `nmod` for `nmod:poss`.
pub fn universal(relation: &str) -> &str {
    relation.split(':').next().unwrap_or(relation)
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
