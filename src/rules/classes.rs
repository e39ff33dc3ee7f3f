//! Word classes, such as `<noun>`, defined by what the dictionary says of a word.

use super::file::ClassTest;
use super::source::Placed;
use linkbridge_core::dictionary::compiled::Compiled;
use linkbridge_core::dictionary::connector::Direction;
use linkbridge_core::dictionary::expression::{ExpressionId, Node};
use linkbridge_core::dictionary::knowledge::pattern_matches;
use linkbridge_core::dictionary::lexicon::Entry;
use linkbridge_core::error::Result;
use linkbridge_core::tokenizer::entries_of;
use std::sync::OnceLock;

/// Connectors or links of one direction whose names start alike, as `S+` covers `Ss*b+`.
#[derive(Clone)]
pub(crate) struct ConnectorPattern {
    name: String,
    pub direction: Direction,
}

impl ConnectorPattern {
    pub(crate) fn parse(written: &Placed) -> Result<Self> {
        match (
            written.value.strip_suffix('-'),
            written.value.strip_suffix('+'),
        ) {
            (Some(name), _) => Ok(Self {
                name: name.into(),
                direction: Direction::Left,
            }),
            (_, Some(name)) => Ok(Self {
                name: name.into(),
                direction: Direction::Right,
            }),
            _ => Err(written
                .error(format!("`{}` is not a connector", written.value))
                .with_hint("a connector ends in + or -, as in `S+`")),
        }
    }

    pub(crate) fn covers(&self, name: &str, direction: Direction) -> bool {
        self.direction == direction && pattern_matches(&self.name, name)
    }
}

struct ConnectorTest {
    pattern: ConnectorPattern,
    wanted: bool,
    /// For each expression of the dictionary, whether it holds such a connector.
    held: OnceLock<Vec<bool>>,
}

struct EntryTest {
    subscripts: Vec<String>,
    like: Option<Vec<ExpressionId>>,
    connectors: Vec<ConnectorTest>,
    listed: Option<bool>,
}

pub(crate) struct WordClass(Vec<EntryTest>);

/// The entries that a rule means by `word`: the one with that subscript, or all of them.
pub(crate) fn entries_named<'d>(word: &str, dictionary: &'d Compiled) -> Vec<Entry<'d>> {
    let all: Vec<_> = dictionary.lexicon.lookup(word).collect();
    if all.is_empty() {
        Vec::from_iter(dictionary.lexicon.exact(word))
    } else {
        all
    }
}

impl WordClass {
    pub(crate) fn new(tests: &[ClassTest], dictionary: &Compiled) -> Result<Self> {
        let bound = tests.iter().map(|test| {
            let wishes = test
                .has
                .iter()
                .map(|name| (name, true))
                .chain(test.lacks.iter().map(|name| (name, false)));
            let connectors = wishes.map(|(name, wanted)| {
                Ok(ConnectorTest {
                    pattern: ConnectorPattern::parse(name)?,
                    wanted,
                    held: OnceLock::new(),
                })
            });
            let like = test
                .like
                .iter()
                .flat_map(|word| entries_named(&word.value, dictionary))
                .map(|entry| entry.expression);
            Ok(EntryTest {
                subscripts: test.subscripts.clone(),
                like: (!test.like.is_empty()).then(|| like.collect()),
                connectors: connectors.collect::<Result<_>>()?,
                listed: test.listed,
            })
        });
        bound.collect::<Result<_>>().map(Self)
    }

    /// A capitalised word is also taken in lower case. An unknown word is of no class but one with `listed = false`.
    pub(crate) fn holds(&self, word: &str, dictionary: &Compiled) -> bool {
        let lowered = word.to_lowercase();
        let lowered =
            (lowered != word && dictionary.lexicon.is_listed(&lowered)).then_some(lowered);
        let listed = lowered.is_some() || dictionary.lexicon.is_listed(word);
        [Some(word), lowered.as_deref()]
            .into_iter()
            .flatten()
            .any(|spelling| {
                let (mut entries, mark) = entries_of(spelling, dictionary);
                let admits = |test: &&EntryTest| {
                    test.listed.map_or(mark != "[?]", |wanted| {
                        wanted == listed && (mark.is_empty() || !wanted)
                    })
                };
                entries.any(|entry| {
                    self.0
                        .iter()
                        .filter(admits)
                        .any(|test| test.passes(entry, dictionary))
                })
            })
    }
}

impl EntryTest {
    fn passes(&self, entry: Entry, dictionary: &Compiled) -> bool {
        let expressions = &dictionary.expressions;
        let holds = |test: &ConnectorTest| {
            let held = test.held.get_or_init(|| {
                expressions.holding(|id| {
                    matches!(expressions.node(id), Node::Connector { id, direction, .. }
                        if test.pattern.covers(&expressions.connectors[id].name, direction))
                })
            });
            held[entry.expression as usize] == test.wanted
        };
        (self.subscripts.is_empty()
            || self
                .subscripts
                .iter()
                .any(|wanted| wanted == entry.subscript.trim_start_matches('.')))
            && self
                .like
                .as_ref()
                .is_none_or(|like| like.contains(&entry.expression))
            && self.connectors.iter().all(holds)
    }
}
