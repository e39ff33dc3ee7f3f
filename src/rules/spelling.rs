//! What the tests say of one spelling. That is the same in every sentence, so it is remembered.

use super::lazy_answers::LazyAnswers;
use linkbridge_core::define_id;
use serde::{Deserialize, Serialize};

define_id! {
    /// An index into the vocabulary's tests.
    #[derive(Serialize, Deserialize)]
    pub(crate) struct TestId(usize);
}

pub(super) struct Spelling {
    pub written: Box<str>,
    pub folded: String,
    /// The tests of the word that it is, and of the lists that have it alone.
    pub named_by: Vec<TestId>,
    /// The lists that have a longer phrase which begins with it, each with its test.
    pub begins_phrase_of: Vec<(usize, TestId)>,
    /// For each class, and then for each regex.
    pub answers: LazyAnswers,
}
