//! The spellings met in one sentence, with what tests have said of them.

use super::scratch::Scratch;
use crate::rules::pattern::folded;
use crate::rules::vocabulary::{Test, TestId, Vocabulary};
use linkbridge_core::define_id;
use linkbridge_core::dictionary::compiled::Compiled;
use rustc_hash::FxHashMap;

define_id! {
    pub(super) struct SpellingId(usize);
}

/// It is shared by the lattices of a sentence and of all its fragments.
#[derive(Default)]
pub(crate) struct Spellings {
    ids: FxHashMap<String, SpellingId>,
    spellings: Vec<Spelling>,
    pub(in crate::rules) scratch: Scratch,
}

struct Spelling {
    written: String,
    folded: String,
    /// For each test, its verdict, once it has been asked.
    verdicts: Vec<Option<bool>>,
}

impl Spellings {
    pub(super) fn id(&mut self, text: &str) -> SpellingId {
        if let Some(&id) = self.ids.get(text) {
            return id;
        }
        let id = SpellingId::new(self.spellings.len());
        self.spellings.push(Spelling {
            written: text.into(),
            folded: folded(text),
            verdicts: Vec::new(),
        });
        self.ids.insert(text.into(), id);
        id
    }

    pub(super) fn folded(&self, id: SpellingId) -> &str {
        &self.spellings[id].folded
    }

    /// Whether a spelling is that word, starts an item of that list, or has that class or shape.
    pub(super) fn passes(
        &mut self,
        id: SpellingId,
        test: TestId,
        vocabulary: &Vocabulary,
        dictionary: &Compiled,
    ) -> bool {
        let spelling = &mut self.spellings[id];
        spelling.verdicts.resize(vocabulary.tests.len(), None);
        if let Some(verdict) = spelling.verdicts[test] {
            return verdict;
        }
        let verdict = spelling.judge(test, vocabulary, dictionary);
        spelling.verdicts[test] = Some(verdict);
        verdict
    }
}

impl Spelling {
    fn judge(&self, test: TestId, vocabulary: &Vocabulary, dictionary: &Compiled) -> bool {
        match &vocabulary.tests[test] {
            Test::Word(word) => *word == self.folded,
            Test::List(list) => !vocabulary.lists.items[*list]
                .continuations(&self.folded)
                .is_empty(),
            Test::Class(class) => vocabulary.classes.items[*class].holds(&self.written, dictionary),
            Test::Regex(regex) => vocabulary.regexes.items[*regex].is_match(&self.written),
            // These are about a place, not a spelling. The tester takes them apart.
            Test::AnyToken | Test::Guide(_) | Test::Not(_) | Test::All(_) | Test::Any(_) => false,
        }
    }
}
