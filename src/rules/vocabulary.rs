//! The tests that patterns put to tokens: words, lists, classes and shapes.

use super::classes::WordClass;
use super::lazy_answers::LazyAnswers;
use super::named::Named;
use super::pattern::{Pattern, Shape, folded};
use super::source::Placed;
use super::spelling::Spelling;
use linkbridge_core::dictionary::compiled::Compiled;
use linkbridge_core::dictionary::pattern::LazyRegex;
use linkbridge_core::error::{Result, suggest};
use linkbridge_core::memo::Memo;
use linkbridge_core::text::is_space;
use linkbridge_guide::Question;
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use std::ops::Range;
use std::sync::OnceLock;

pub(crate) use super::spelling::TestId;

pub(super) const REGEX_HINT: &str = "put \\ before a character that is meant literally";

/// Each takes some hundreds of bytes.
const SPELLINGS_REMEMBERED: usize = 20_000;

/// A list, a class or a regex is an index into the table of that name in the [`Vocabulary`].
#[derive(Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) enum Test {
    Word(String),
    List(usize),
    Class(usize),
    Regex(usize),
    Guide(Belief),
    AnyToken,
    Not(TestId),
    All(Vec<TestId>),
    Any(Vec<TestId>),
}

/// Something that the guide may believe of a word in its sentence.
#[derive(Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) enum Belief {
    /// It has one of these tags or word classes.
    Tags(Vec<String>),
    /// It hangs by one of these relations.
    Relations(Vec<String>),
}

/// Words and phrases, all folded.
#[derive(Serialize, Deserialize)]
pub(crate) struct List {
    /// For each first word, the other words of each phrase that starts with it.
    continuations: FxHashMap<String, Vec<Vec<String>>>,
}

impl List {
    pub(super) fn new(items: &[String]) -> Self {
        let mut continuations: FxHashMap<String, Vec<Vec<String>>> = FxHashMap::default();
        for item in items {
            let mut words = item.split(is_space).filter(|word| !word.is_empty());
            if let Some(first) = words.next() {
                let rest = words.map(folded).collect();
                continuations.entry(folded(first)).or_default().push(rest);
            }
        }
        Self { continuations }
    }

    pub(super) fn first_words(&self) -> impl ExactSizeIterator<Item = &str> {
        self.continuations.keys().map(String::as_str)
    }

    /// The other words of each phrase that starts with `first`.
    pub(super) fn continuations(&self, first: &str) -> &[Vec<String>] {
        match self.continuations.get(first) {
            Some(continuations) => continuations,
            None => &[],
        }
    }

    /// Whether `word` stands anywhere in a phrase.
    #[cfg(feature = "cli")]
    fn mentions(&self, word: &String) -> bool {
        let mut rests = self.continuations.values().flatten();
        self.continuations.contains_key(word) || rests.any(|rest| rest.contains(word))
    }
}

/// Equal tests share one id, so that each is put to a token once, however many rules have it.
#[derive(Serialize, Deserialize)]
pub(crate) struct Vocabulary {
    pub tests: Vec<Test>,
    ids: FxHashMap<Test, TestId>,
    pub lists: Named<List>,
    pub classes: Named<WordClass>,
    /// Each is named by its own text.
    pub regexes: Named<LazyRegex>,
    /// Each list that some pattern names, with its test.
    pub list_tests: Vec<(usize, TestId)>,
    /// For each test of a belief, that belief in the guide's own terms.
    #[serde(skip)]
    questions: OnceLock<Vec<OnceLock<Box<Question>>>>,
    /// No test may be added once a sentence has been matched.
    #[serde(skip, default = "new_memo")]
    pub(super) spellings: Memo<Spelling>,
}

fn new_memo() -> Memo<Spelling> {
    Memo::new(SPELLINGS_REMEMBERED)
}

impl Default for Vocabulary {
    fn default() -> Self {
        Self {
            tests: Vec::new(),
            ids: FxHashMap::default(),
            lists: Named::default(),
            classes: Named::default(),
            regexes: Named::default(),
            list_tests: Vec::new(),
            questions: OnceLock::new(),
            spellings: new_memo(),
        }
    }
}

impl Vocabulary {
    /// Where the guide's form of a test of a belief is kept.
    pub(super) fn question(&self, test: TestId) -> &OnceLock<Box<Question>> {
        &self
            .questions
            .get_or_init(|| self.tests.iter().map(|_| OnceLock::new()).collect())[test]
    }

    pub(super) fn spelling(&self, written: &str) -> Spelling {
        let folded = folded(written);
        let mut named_by = Vec::from_iter(self.ids.get(&Test::Word(folded.clone())).copied());
        let mut begins_phrase_of = Vec::new();
        for &(list, test) in &self.list_tests {
            let rests = self.lists.items[list].continuations(&folded);
            if rests.iter().any(Vec::is_empty) {
                named_by.push(test);
            }
            if !rests.iter().all(Vec::is_empty) {
                begins_phrase_of.push((list, test));
            }
        }
        Spelling {
            written: written.into(),
            folded,
            named_by,
            begins_phrase_of,
            answers: LazyAnswers::new(self.classes.items.len() + self.regexes.items.len()),
        }
    }

    #[inline]
    pub(super) fn has_class(
        &self,
        spelling: &Spelling,
        class: usize,
        dictionary: &Compiled,
    ) -> bool {
        let judge = || self.classes.items[class].holds(&spelling.written, dictionary);
        spelling.answers.get_or_judge(class, judge)
    }

    #[inline]
    pub(super) fn has_shape(&self, spelling: &Spelling, regex: usize) -> bool {
        let judge = || self.regexes.items[regex].is_match(&spelling.written);
        spelling
            .answers
            .get_or_judge(self.classes.items.len() + regex, judge)
    }

    /// The test that `pattern`, a part of `source`, stands for.
    pub(super) fn test(&mut self, pattern: &Pattern, source: &Placed) -> Result<TestId> {
        let at = pattern.span.clone();
        if !pattern.is_test() {
            let error = source.error_at("`!` and `&` apply to single tokens", at);
            return Err(error.with_hint("put phrases in a list, or use `unless`"));
        }
        let test = match &pattern.shape {
            Shape::Word(word) => Test::Word(word.clone()),
            Shape::List(name) => Test::List(look_up(name, &self.lists, "list", source, at)?),
            Shape::Class(name) => {
                Test::Class(look_up(name, &self.classes, "word class", source, at)?)
            }
            Shape::Tags(names) => Test::Guide(Belief::Tags(names.clone())),
            Shape::Relations(names) => Test::Guide(Belief::Relations(names.clone())),
            Shape::Regex(regex) => Test::Regex(self.regex(regex, source, at)?),
            Shape::Not(inner) => Test::Not(self.test(inner, source)?),
            Shape::All(parts) => Test::All(self.each_test(parts, source)?),
            Shape::Choice(options) => Test::Any(self.each_test(options, source)?),
            _ => Test::AnyToken,
        };
        Ok(self.intern(test))
    }

    fn each_test(&mut self, parts: &[Pattern], source: &Placed) -> Result<Vec<TestId>> {
        parts.iter().map(|part| self.test(part, source)).collect()
    }

    fn intern(&mut self, test: Test) -> TestId {
        if let Some(&id) = self.ids.get(&test) {
            return id;
        }
        let id = TestId::new(self.tests.len());
        if let Test::List(list) = test {
            self.list_tests.push((list, id));
        }
        self.tests.push(test.clone());
        self.ids.insert(test, id);
        id
    }

    fn regex(&mut self, text: &str, source: &Placed, at: Range<usize>) -> Result<usize> {
        if let Some(index) = self.regexes.index(text) {
            return Ok(index);
        }
        // The tests check the bundled ones, so that no start has to.
        let needs_check = !source.file.bundled;
        match LazyRegex::checked(text, needs_check) {
            Ok(regex) => Ok(self.regexes.define(text, regex)),
            Err(cause) => Err(source.error_at(cause, at).with_hint(REGEX_HINT)),
        }
    }

    /// Whether a test picks out `word`, rather than just letting it pass.
    #[cfg(feature = "cli")]
    pub(crate) fn names(&self, test: TestId, word: &str, dictionary: &Compiled) -> bool {
        match &self.tests[test] {
            Test::Word(named) => *named == folded(word),
            Test::List(list) => self.lists.items[*list].mentions(&folded(word)),
            Test::Class(class) => self.classes.items[*class].holds(word, dictionary),
            Test::Regex(regex) => self.regexes.items[*regex].is_match(word),
            Test::AnyToken | Test::Guide(_) | Test::Not(_) => false,
            Test::Any(options) => options
                .iter()
                .any(|&option| self.names(option, word, dictionary)),
            Test::All(parts) => parts.iter().all(|&part| match self.tests[part] {
                Test::Not(inner) => !self.names(inner, word, dictionary),
                _ => self.names(part, word, dictionary),
            }),
        }
    }
}

fn look_up<T>(
    name: &str,
    among: &Named<T>,
    what: &str,
    source: &Placed,
    at: Range<usize>,
) -> Result<usize> {
    among.index(name).ok_or_else(|| {
        let error = source.error_at(format!("there is no {what} `{name}`"), at);
        error.with_hint(suggest(name, among.names()))
    })
}
