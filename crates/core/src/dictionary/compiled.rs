//! Everything in a dictionary's folder, in the form that the tokenizer and the parser read.

use super::affix::Affixes;
use super::classes::RegexClasses;
use super::connector::{Connector, ConnectorId, Direction};
use super::dialect::Dialects;
use super::entries::Entries;
use super::expression::{ExpressionId, Expressions, Node};
use super::knowledge::Knowledge;
use super::lexicon::Lexicon;
use super::source::Source;
use crate::cost::{self, Cost};
use crate::error::{Error, ErrorKind, Result};
use serde::{Deserialize, Serialize};

const DEFAULT_CUT_OFF: Cost = 27_000;
/// From this dictionary version on, the cut-off applies to a disjunct's whole cost.
const WHOLE_COST_SINCE: [u32; 3] = [5, 12, 1];

/// What the tokenizer asks about an expression.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub struct Marks {
    pub entity: bool,
    pub common_entity: bool,
    /// May hang from whatever word precedes it.
    pub stray_quote: bool,
}

#[derive(Serialize, Deserialize)]
pub struct Compiled {
    pub version: Option<String>,
    pub locale: Option<String>,
    pub warnings: Vec<String>,
    pub lexicon: Lexicon,
    pub expressions: Expressions,
    /// For each expression.
    pub marks: Vec<Marks>,
    pub classes: RegexClasses,
    pub affixes: Affixes,
    pub dialects: Dialects,
    pub constraints: Knowledge,
    pub constituents: Knowledge,
    pub cut_off: Cost,
    /// Whether the cut-off limits a disjunct's whole cost, rather than its costliest part.
    pub cuts_whole_cost: bool,
    pub lowers_capitals: bool,
    /// The connector by which a stray quote hangs, with `+`.
    pub stray_connector: Option<ConnectorId>,
    /// Connectors with the longest link that they allow. Later ones override earlier ones.
    pub length_limits: Vec<(Connector, u16)>,
    /// Whether the other connectors keep to the short length.
    pub has_short_connectors: bool,
}

impl Compiled {
    pub fn read(source: &mut Source) -> Result<Self> {
        Self::compile(source).map_err(|error| error.or_kind(ErrorKind::Dictionary))
    }

    fn compile(source: &mut Source) -> Result<Self> {
        let main = source
            .optional("4.0.dict")?
            .ok_or_else(|| Error::new("there is no 4.0.dict in the folder"))?;
        let mut entries = Entries::default();
        entries.read(&main, source)?;
        let lexicon = entries.lexicon();
        let length_limits = length_limits(&entries);
        let Entries {
            expressions,
            mut defines,
            warnings,
            ..
        } = entries;
        let expressions = expressions.finish();

        let version = defines.remove("dictionary-version-number");
        let numbers: Vec<u32> = version
            .iter()
            .flat_map(|text| text.split('.'))
            .map_while(|part| part.parse().ok())
            .collect();
        let cuts_whole_cost =
            numbers[..] >= WHOLE_COST_SINCE[..] || defines.contains_key("empty-connector");
        let stray_name = defines.get("empty-connector").map_or("ZZZ", String::as_str);
        let stray_connector = expressions
            .connectors
            .iter()
            .position(|connector| connector.name == stray_name)
            .map(ConnectorId::new);

        let affixes = source
            .optional("4.0.affix")?
            .map(|file| Affixes::read(&file, source, &lexicon));
        let mut knowledge = |name: &str| {
            Ok::<_, Error>(
                source
                    .optional(name)?
                    .as_ref()
                    .map(Knowledge::read)
                    .transpose()?
                    .unwrap_or_default(),
            )
        };
        Ok(Self {
            constraints: knowledge("4.0.knowledge")?,
            constituents: knowledge("4.0.constituent-knowledge")?,
            affixes: affixes.transpose()?.unwrap_or_default(),
            classes: source
                .optional("4.0.regex")?
                .as_ref()
                .map(RegexClasses::read)
                .transpose()?
                .unwrap_or_default(),
            dialects: source
                .optional("4.0.dialect")?
                .as_ref()
                .map(Dialects::read)
                .transpose()?
                .unwrap_or_default(),
            marks: marks(&expressions, &lexicon, stray_connector),
            cut_off: defines
                .get("max-disjunct-cost")
                .and_then(|text| cost::parse(text))
                .unwrap_or(DEFAULT_CUT_OFF),
            lowers_capitals: defines
                .get("disable-downcasing")
                .is_none_or(|value| value != "true"),
            locale: defines.remove("dictionary-locale"),
            has_short_connectors: lexicon.is_listed("UNLIMITED-CONNECTORS"),
            version,
            warnings,
            lexicon,
            expressions,
            cuts_whole_cost,
            stray_connector,
            length_limits,
        })
    }

    /// The name of the regex class of `word`, if that class has entries.
    pub fn class_of(&self, word: &str) -> Option<&str> {
        self.classes
            .of(word)
            .filter(|class| self.lexicon.is_listed(class))
    }

    pub fn is_known(&self, word: &str) -> bool {
        self.lexicon.is_listed(word) || self.class_of(word).is_some()
    }

    pub fn marks_of(&self, expression: ExpressionId) -> Marks {
        self.marks
            .get(expression as usize)
            .copied()
            .unwrap_or_default()
    }
}

fn length_limits(entries: &Entries) -> Vec<(Connector, u16)> {
    let expressions = entries.expressions.expressions();
    let mut limits = Vec::new();
    for (word, expression) in &entries.words {
        let limit = match word.strip_prefix("LENGTH-LIMIT-") {
            Some(number) => number.parse().ok(),
            None => (word == "UNLIMITED-CONNECTORS").then_some(u16::MAX),
        };
        if let Some(limit) = limit {
            let named = expressions.connectors_in(*expression).into_iter();
            limits.extend(named.map(|(id, _)| (expressions.connectors[id].clone(), limit)));
        }
    }
    limits
}

fn marks(expressions: &Expressions, lexicon: &Lexicon, stray: Option<ConnectorId>) -> Vec<Marks> {
    let holding = |marker: &str| {
        let marker = lexicon.exact(marker).map(|entry| entry.expression);
        expressions.holding(|id| Some(id) == marker)
    };
    let (entity, common_entity) = (
        holding("<marker-entity>"),
        holding("<marker-common-entity>"),
    );
    // How many operators lie above the nearest stray-quote connector.
    let mut levels: Vec<u8> = Vec::with_capacity(expressions.len());
    for id in 0..expressions.len() as ExpressionId {
        let below = expressions
            .parts(id)
            .iter()
            .map(|&part| levels[part as usize])
            .min()
            .unwrap_or(u8::MAX);
        levels.push(match expressions.node(id) {
            Node::Connector {
                id,
                direction: Direction::Left,
                ..
            } if Some(id) == stray => 0,
            Node::Operation { .. } => below.saturating_add(1),
            _ => below,
        });
    }
    let mark = |id: usize| Marks {
        entity: entity[id],
        common_entity: common_entity[id],
        stray_quote: levels[id] <= 2,
    };
    (0..expressions.len()).map(mark).collect()
}
