//! The tests that patterns put to tokens: words, lists, classes and shapes.

use super::classes::WordClass;
use super::pattern::{Pattern, Shape, folded};
use super::source::Placed;
use linkbridge_core::dictionary::compiled::Compiled;
use linkbridge_core::dictionary::pattern::LazyRegex;
use linkbridge_core::error::{Result, suggest};
use rustc_hash::FxHashMap;

pub(crate) type TestId = usize;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Test {
    Word(String),
    List(usize),
    Class(usize),
    Regex(usize),
    AnyToken,
    Not(TestId),
    All(Vec<TestId>),
    Any(Vec<TestId>),
}

/// Phrases by their first word, each with its other words.
#[derive(Default)]
pub(crate) struct List(pub FxHashMap<String, Vec<Vec<String>>>);

impl List {
    pub(crate) fn add(&mut self, item: &str) {
        let mut words = item
            .split(linkbridge_core::text::is_space)
            .filter(|word| !word.is_empty())
            .map(folded);
        if let Some(first) = words.next() {
            self.0.entry(first).or_default().push(words.collect());
        }
    }
}

/// Things with names, which patterns and actions refer to.
pub(crate) struct Named<T> {
    pub items: Vec<T>,
    indices: FxHashMap<String, usize>,
}

impl<T> Default for Named<T> {
    fn default() -> Self {
        Self {
            items: Vec::new(),
            indices: FxHashMap::default(),
        }
    }
}

impl<T> Named<T> {
    pub(crate) fn index(&self, name: &str) -> Option<usize> {
        self.indices.get(name).copied()
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        self.indices.keys().map(String::as_str)
    }

    /// From now on the name means this item. What referred to an earlier one still does.
    pub(crate) fn define(&mut self, name: &str, item: T) -> usize {
        self.items.push(item);
        self.indices.insert(name.into(), self.items.len() - 1);
        self.items.len() - 1
    }
}

#[derive(Default)]
pub(crate) struct Vocabulary {
    pub tests: Vec<Test>,
    ids: FxHashMap<Test, TestId>,
    pub lists: Named<List>,
    pub classes: Named<WordClass>,
    pub regexes: Named<LazyRegex>,
}

impl Vocabulary {
    /// Whether `pattern` is a single test, rather than a sequence of them.
    pub(crate) fn is_test(pattern: &Pattern) -> bool {
        match pattern.shape {
            Shape::Start
            | Shape::End
            | Shape::Sequence(_)
            | Shape::Repeat { .. }
            | Shape::Named(..) => false,
            Shape::Choice(ref options) => options.iter().all(Self::is_test),
            _ => true,
        }
    }

    pub(crate) fn test(&mut self, pattern: &Pattern, source: &Placed) -> Result<TestId> {
        let error = |cause: String| source.error_at(cause, pattern.span.clone());
        let mut inner = || {
            pattern
                .parts()
                .iter()
                .map(|part| self.test(part, source))
                .collect::<Result<Vec<_>>>()
        };
        let test = match &pattern.shape {
            _ if !Self::is_test(pattern) => {
                return Err(error("`!` and `&` apply to single tokens".into())
                    .with_hint("put phrases in a list, or use `unless`"));
            }
            Shape::Word(word) => Test::Word(word.clone()),
            Shape::List(name) => Test::List(self.lists.index(name).ok_or_else(|| {
                error(format!("there is no list `{name}`"))
                    .with_hint(suggest(name, self.lists.names()))
            })?),
            Shape::Class(name) => Test::Class(self.classes.index(name).ok_or_else(|| {
                error(format!("there is no word class `{name}`"))
                    .with_hint(suggest(name, self.classes.names()))
            })?),
            Shape::Regex(regex) => Test::Regex(match self.regexes.index(regex) {
                Some(known) => known,
                None => self.regexes.define(
                    regex,
                    LazyRegex::checked(regex, !source.file.bundled).map_err(|cause| {
                        error(cause).with_hint("put \\ before a character that is meant literally")
                    })?,
                ),
            }),
            Shape::Not(_) => Test::Not(inner()?[0]),
            Shape::All(_) => Test::All(inner()?),
            Shape::Choice(_) => Test::Any(inner()?),
            _ => Test::AnyToken,
        };
        Ok(*self.ids.entry(test).or_insert_with_key(|test| {
            self.tests.push(test.clone());
            self.tests.len() - 1
        }))
    }

    /// Whether a test picks out `word`, rather than just letting it pass.
    pub(crate) fn names(&self, test: TestId, word: &str, dictionary: &Compiled) -> bool {
        match &self.tests[test] {
            Test::Word(named) => *named == folded(word),
            Test::List(list) => {
                let (phrases, word) = (&self.lists.items[*list].0, folded(word));
                phrases.contains_key(&word)
                    || phrases.values().flatten().any(|rest| rest.contains(&word))
            }
            Test::Class(class) => self.classes.items[*class].holds(word, dictionary),
            Test::Regex(regex) => self.regexes.items[*regex].is_match(word),
            Test::AnyToken | Test::Not(_) => false,
            Test::Any(options) => options
                .iter()
                .any(|&option| self.names(option, word, dictionary)),
            Test::All(parts) => parts.iter().all(|&part| match self.tests[part] {
                Test::Not(inner) => !self.names(inner, word, dictionary),
                _ => self.names(part, word, dictionary),
            }),
        }
    }

    /// Words of which every match of `pattern` holds one, if a short enough list of them is known.
    pub(crate) fn required_words<'a>(&'a self, pattern: &'a Pattern) -> Option<Vec<&'a str>> {
        const MAX_WORDS: usize = 300;
        let mut inner = pattern.parts().iter().map(|part| self.required_words(part));
        match &pattern.shape {
            Shape::Word(word) => Some(vec![word]),
            Shape::List(name) => {
                let list = &self.lists.items[self.lists.index(name)?].0;
                (list.len() <= MAX_WORDS).then(|| list.keys().map(String::as_str).collect())
            }
            Shape::Choice(_) => inner
                .collect::<Option<Vec<_>>>()
                .map(|options| options.concat()),
            Shape::Sequence(_) | Shape::All(_) => inner
                .flatten()
                .max_by_key(|words| words.iter().map(|word| word.len()).min()),
            Shape::Named(..)
            | Shape::Repeat {
                optional: false, ..
            } => inner.next()?,
            _ => None,
        }
    }
}
