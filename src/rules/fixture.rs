//! Small inputs for the unit tests of this module.

use super::classes::WordClass;
use super::file::ClassTest;
use super::haystack::Tester;
use super::pattern::Pattern;
use super::source::{Placed, SourceFile};
use super::vocabulary::{List, Vocabulary};
use crate::dictionary::Dictionary;
use crate::lattice::{Fragment, Lattice};
use std::sync::{Arc, LazyLock};

static DICTIONARY: LazyLock<Dictionary> =
    LazyLock::new(|| Dictionary::from_text("cat.n dog.n x-y.n: S+; ran.v: S-;").unwrap());

/// A string that is the whole of its file.
pub(super) fn placed(text: &str) -> Placed {
    let file = SourceFile {
        path: "test.toml".into(),
        text: text.into(),
        bundled: false,
    };
    Placed::new(text, &Arc::new(file), 0..text.len())
}

pub(super) fn pattern(text: &str) -> Pattern {
    Pattern::parse(&placed(text)).unwrap()
}

/// Defines `@pets` and `<noun>`.
pub(super) fn vocabulary() -> Vocabulary {
    let mut vocabulary = Vocabulary::default();
    let pets = List::new(&["cat".into(), "Guinea pig".into()]);
    vocabulary.lists.define("pets", pets);
    let test = ClassTest {
        subscripts: vec!["n".into()],
        words: Vec::new(),
        like: Vec::new(),
        has: Vec::new(),
        lacks: Vec::new(),
        listed: None,
    };
    let noun = WordClass::new(&[test], DICTIONARY.compiled()).unwrap();
    vocabulary.classes.define("noun", noun);
    vocabulary
}

/// For a sentence whose tokens are its runs of letters and its single marks.
pub(super) fn tester<'a>(text: &str, vocabulary: &'a Vocabulary) -> Tester<'a> {
    static TOKEN: LazyLock<regex::Regex> = LazyLock::new(|| regex::Regex::new(r"\w+|\S").unwrap());
    let spans = TOKEN.find_iter(text).map(|found| found.range()).collect();
    let sentence = Fragment::sentence(Lattice::of_spans(text, spans));
    Tester::new(&sentence, vocabulary, DICTIONARY.compiled())
}
