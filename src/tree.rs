//! A sentence's dependency tree, in the scheme of Universal Dependencies.

use linkbridge_core::input::Input;
use linkbridge_core::text::is_space;
use linkbridge_core::treebank::GoldWord;
use serde::Serialize;

/// A dependency tree over a sentence's words, as Universal Dependencies cuts them: `don't` is `do` and `n't`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct DependencyTree {
    /// In the order of the text. Just one has no head.
    pub words: Vec<TreeWord>,
}

/// One row of CoNLL-U. A field with no value holds `_`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct TreeWord {
    /// Its spelling.
    pub form: String,
    /// Its dictionary form.
    pub lemma: String,
    /// Its universal word class, such as `NOUN`.
    pub upos: String,
    /// Its tag in the guide's treebank, such as `NNS`.
    pub xpos: String,
    /// Such as `Number=Plur`.
    pub features: String,
    /// The number of its head, counted from 1, or 0 for the root.
    pub head: usize,
    /// How it depends on its head, such as `nsubj`.
    pub relation: String,
    /// Where it starts in the sentence, in Unicode scalar values. The words of a contraction share a span.
    pub start: usize,
    /// Where it ends.
    pub end: usize,
    /// Whether it is a later word of a multiword token, as `n't` is.
    pub continues_token: bool,
}

impl DependencyTree {
    pub(crate) fn of_guide(found: Vec<GoldWord>) -> Self {
        let mut words = Vec::with_capacity(found.len());
        for word in found {
            words.push(TreeWord {
                form: word.form,
                lemma: word.lemma,
                upos: word.tag,
                xpos: word.fine_tag,
                features: word.features,
                head: word.head,
                relation: word.relation,
                start: word.span.start,
                end: word.span.end,
                continues_token: word.continues_token,
            });
        }
        Self { words }
    }

    /// For a text that the guide cannot read: whatever stands between spaces hangs from the first such word.
    pub(crate) fn flat(text: &str) -> Self {
        let mut words = Vec::new();
        let mut start = 0;
        for form in text.split(is_space) {
            let end = start + form.chars().count();
            if end > start {
                words.push(TreeWord::unknown(form, start, end, words.is_empty()));
            }
            start = end + 1;
        }
        Self { words }
    }

    /// Makes the words point into the sentence as it was given.
    pub(crate) fn restore(&mut self, input: &Input) {
        for word in &mut self.words {
            word.start = input.origin_of(word.start);
            word.end = input.origin_of(word.end);
        }
    }
}

impl TreeWord {
    /// A word of a flat tree.
    pub(crate) fn unknown(form: &str, start: usize, end: usize, is_first: bool) -> Self {
        Self {
            form: form.into(),
            lemma: "_".into(),
            upos: "X".into(),
            xpos: "_".into(),
            features: "_".into(),
            head: usize::from(!is_first),
            relation: if is_first { "root" } else { "dep" }.into(),
            start,
            end,
            continues_token: false,
        }
    }
}
