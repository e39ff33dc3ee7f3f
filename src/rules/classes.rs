//! Word classes, such as `<noun>`, defined by what the dictionary says of a word.

use super::connector_pattern::ConnectorPattern;
use super::file::ClassTest;
use super::lazy_answers::LazyAnswers;
use super::pattern::folded;
use super::source::Placed;
use linkbridge_core::dictionary::compiled::Compiled;
use linkbridge_core::dictionary::expression::{ExpressionId, Expressions, Node};
use linkbridge_core::dictionary::lexicon::Entry;
use linkbridge_core::error::Result;
use linkbridge_core::tokenizer::entries_of;
use serde::{Deserialize, Serialize};
use std::sync::OnceLock;

/// What the tokenizer marks a word with that is neither listed nor of a known shape.
const UNKNOWN_MARK: &str = "[?]";

/// A word is of the class if one of its entries passes one of the tests.
#[derive(Serialize, Deserialize)]
pub(crate) struct WordClass {
    tests: Vec<EntryTest>,
}

/// An entry passes if it meets every condition that is given.
#[derive(Serialize, Deserialize)]
struct EntryTest {
    subscripts: Vec<String>,
    /// Folded.
    words: Vec<String>,
    like: Option<Vec<ExpressionId>>,
    connectors: Vec<ConnectorTest>,
    listed: Option<bool>,
}

#[derive(Serialize, Deserialize)]
struct ConnectorTest {
    pattern: ConnectorPattern,
    /// True for `has`, and false for `lacks`.
    wanted: bool,
    /// For each expression of the dictionary, whether it holds such a connector, once that has been asked.
    #[serde(skip)]
    held: OnceLock<LazyAnswers>,
}

/// The entries that a rule means by `word`: the one with that subscript, or all of them.
pub(crate) fn entries_named<'d>(word: &str, dictionary: &'d Compiled) -> Vec<Entry<'d>> {
    let mut entries: Vec<_> = dictionary.lexicon.lookup(word).collect();
    if entries.is_empty()
        && let Some(entry) = dictionary.lexicon.exact(word)
    {
        entries.push(entry);
    }
    entries
}

impl WordClass {
    pub(super) fn new(written: &[ClassTest], dictionary: &Compiled) -> Result<Self> {
        let mut tests = Vec::new();
        for test in written {
            tests.push(EntryTest::new(test, dictionary)?);
        }
        Ok(Self { tests })
    }

    /// A capitalised word is also taken in lower case.
    /// An unknown word is of no class but one with `listed = false`.
    pub(crate) fn holds(&self, word: &str, dictionary: &Compiled) -> bool {
        let has_capital = !word.is_ascii() || word.bytes().any(|byte| byte.is_ascii_uppercase());
        if !has_capital {
            return self.holds_spelling(word, dictionary.lexicon.is_listed(word), dictionary);
        }
        let lowered = word.to_lowercase();
        let is_listed_lowered = lowered != word && dictionary.lexicon.is_listed(&lowered);
        let is_listed = is_listed_lowered || dictionary.lexicon.is_listed(word);
        if self.holds_spelling(word, is_listed, dictionary) {
            return true;
        }
        is_listed_lowered && self.holds_spelling(&lowered, is_listed, dictionary)
    }

    /// Whether one entry of a listed word is of the class.
    pub(crate) fn holds_entry(&self, entry: Entry, dictionary: &Compiled) -> bool {
        let mut tests = self.tests.iter();
        tests.any(|test| test.admits(true, "") && test.passes(entry, dictionary))
    }

    /// `is_listed` is about the word, in this spelling or the other.
    fn holds_spelling(&self, spelling: &str, is_listed: bool, dictionary: &Compiled) -> bool {
        let (entries, mark) = entries_of(spelling, dictionary);
        for entry in entries {
            for test in &self.tests {
                if test.admits(is_listed, &mark) && test.passes(entry, dictionary) {
                    return true;
                }
            }
        }
        false
    }
}

impl EntryTest {
    fn new(written: &ClassTest, dictionary: &Compiled) -> Result<Self> {
        let mut connectors = Vec::new();
        for name in &written.has {
            connectors.push(ConnectorTest::new(name, true)?);
        }
        for name in &written.lacks {
            connectors.push(ConnectorTest::new(name, false)?);
        }
        Ok(Self {
            subscripts: written.subscripts.clone(),
            words: written.words.iter().map(|word| folded(word)).collect(),
            like: expressions_like(&written.like, dictionary),
            connectors,
            listed: written.listed,
        })
    }

    /// Whether entries with this mark count at all. A spelling's own entries have no mark.
    fn admits(&self, is_listed: bool, mark: &str) -> bool {
        match self.listed {
            None => mark != UNKNOWN_MARK,
            Some(true) => is_listed && mark.is_empty(),
            Some(false) => !is_listed,
        }
    }

    fn passes(&self, entry: Entry, dictionary: &Compiled) -> bool {
        let subscript = entry.subscript.trim_start_matches('.');
        if !self.subscripts.is_empty() && !self.subscripts.iter().any(|own| own == subscript) {
            return false;
        }
        if !self.words.is_empty() && !self.words.contains(&folded(entry.base)) {
            return false;
        }
        if let Some(like) = &self.like
            && !like.contains(&entry.expression)
        {
            return false;
        }
        let expressions = &dictionary.expressions;
        self.connectors
            .iter()
            .all(|test| test.passes(entry.expression, expressions))
    }
}

/// No words set no condition, whereas words that are not listed set one that nothing meets.
fn expressions_like(words: &[String], dictionary: &Compiled) -> Option<Vec<ExpressionId>> {
    if words.is_empty() {
        return None;
    }
    let mut expressions = Vec::new();
    for word in words {
        for entry in entries_named(word, dictionary) {
            expressions.push(entry.expression);
        }
    }
    Some(expressions)
}

impl ConnectorTest {
    fn new(name: &Placed, wanted: bool) -> Result<Self> {
        Ok(Self {
            pattern: ConnectorPattern::parse(name)?,
            wanted,
            held: OnceLock::new(),
        })
    }

    fn passes(&self, expression: ExpressionId, expressions: &Expressions) -> bool {
        let held = self
            .held
            .get_or_init(|| LazyAnswers::new(expressions.count()));
        self.is_held_by(expression, expressions, held) == self.wanted
    }

    fn is_held_by(
        &self,
        expression: ExpressionId,
        expressions: &Expressions,
        held: &LazyAnswers,
    ) -> bool {
        held.get_or_judge(expression as usize, || {
            let mut parts = expressions.parts(expression).iter();
            self.covers(expression, expressions)
                || parts.any(|&part| self.is_held_by(part, expressions, held))
        })
    }

    /// Whether the expression is itself such a connector.
    fn covers(&self, expression: ExpressionId, expressions: &Expressions) -> bool {
        let Node::Connector { id, direction, .. } = expressions.node(expression) else {
            return false;
        };
        self.pattern
            .covers(&expressions.connectors[id].name, direction)
    }
}
