//! What the tests say of one spelling. That is the same in every sentence, so it is remembered.

use crate::rules::lazy_answers::LazyAnswers;
use crate::rules::pattern::folded;
use crate::rules::vocabulary::{TestId, Vocabulary};
use linkbridge_core::dictionary::compiled::Compiled;

pub(in crate::rules) struct Spelling {
    written: Box<str>,
    pub folded: String,
    /// The tests of the word that it is, and of the lists that have it alone.
    pub named_by: Vec<TestId>,
    /// The lists that have a longer phrase which begins with it, each with its test.
    pub begins_phrase_of: Vec<(usize, TestId)>,
    /// For each class, and then for each regex.
    answers: LazyAnswers,
}

impl Spelling {
    pub fn new(written: &str, vocabulary: &Vocabulary) -> Self {
        let folded = folded(written);
        let mut named_by = Vec::from_iter(vocabulary.test_of_word(&folded));
        let mut begins_phrase_of = Vec::new();
        for &(list, test) in &vocabulary.list_tests {
            let rests = vocabulary.lists.items[list].continuations(&folded);
            if rests.iter().any(Vec::is_empty) {
                named_by.push(test);
            }
            if !rests.iter().all(Vec::is_empty) {
                begins_phrase_of.push((list, test));
            }
        }
        let questions = vocabulary.classes.items.len() + vocabulary.regexes.items.len();
        Self {
            written: written.into(),
            folded,
            named_by,
            begins_phrase_of,
            answers: LazyAnswers::new(questions),
        }
    }

    #[inline]
    pub fn has_class(&self, class: usize, vocabulary: &Vocabulary, dictionary: &Compiled) -> bool {
        self.answers.get_or_judge(class, || {
            vocabulary.classes.items[class].holds(&self.written, dictionary)
        })
    }

    #[inline]
    pub fn has_shape(&self, regex: usize, vocabulary: &Vocabulary) -> bool {
        let question = vocabulary.classes.items.len() + regex;
        self.answers.get_or_judge(question, || {
            vocabulary.regexes.items[regex].is_match(&self.written)
        })
    }
}
