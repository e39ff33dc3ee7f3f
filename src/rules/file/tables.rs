//! The tables of a rule file, key by key. Both the reader and the JSON Schema come from these types.
//!
//! Their doc comments are the descriptions that an editor shows. What a type cannot say, such as
//! "at least one action", stands in a `schemars` attribute here and is checked in `read.rs`.
//! `tests/outside/test_formats.py` holds the two together.

use super::values::{Located, OneOrMany, Text};
use serde::de::value::MapAccessDeserializer;
use serde::de::{self, MapAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize};
use std::collections::BTreeMap;
use std::fmt;
#[cfg(feature = "cli")]
use {
    schemars::JsonSchema,
    serde_json::{Value, json},
};

/// The newest format of rule files and their tiny dictionaries.
pub(crate) const FORMAT: u32 = 1;
pub(super) const DEFAULT_RULE_COST: f64 = 1.0;
pub(super) const MAX_RULE_COST: f64 = 20.0;

pub(super) const ACTIONS: &[&str] = &[
    "split", "read", "insert", "move", "cut", "prefer", "forbid", "error",
];

/// Rules that bridge the gaps in a Link Grammar dictionary
#[derive(Default, Deserialize)]
#[cfg_attr(
    feature = "cli",
    derive(JsonSchema),
    schemars(title = "linkbridge rule file")
)]
#[serde(deny_unknown_fields)]
pub(crate) struct FileTable {
    /// The version of this format
    // The reader looks at this key on its own, before any other.
    #[serde(rename = "format")]
    #[cfg_attr(feature = "cli", schemars(extend("const" = FORMAT)))]
    _format: Option<f64>,
    /// The rules apply only to dictionaries of this language
    pub(super) language: Option<String>,
    /// Bundled rules to leave out
    #[serde(default)]
    pub(super) disable: OneOrMany<Text>,
    /// Words and phrases, named in patterns as @list
    #[serde(default)]
    pub(super) lists: BTreeMap<Text, OneOrMany<String>>,
    /// Word classes, named in patterns as `<class>`
    #[serde(default)]
    pub(super) classes: BTreeMap<Text, OneOrMany<ClassTable>>,
    /// Kinds of fragment for `as`, each with the expression that stands in for the walls
    #[serde(default)]
    pub(super) fragments: BTreeMap<Text, Text>,
    /// Places for `to`, each with its connectors in order of preference
    #[serde(default)]
    pub(super) anchors: BTreeMap<Text, OneOrMany<Located<ConnectorName>>>,
    /// Plain words for links, each with the connectors that the head of such a link has
    #[serde(default)]
    pub(super) roles: BTreeMap<Text, OneOrMany<Located<ConnectorName>>>,
    /// The rules
    #[serde(default)]
    pub(super) rule: OneOrMany<Located<RuleTable>>,
}

/// A test on a word's entries
#[derive(Deserialize)]
#[cfg_attr(feature = "cli", derive(JsonSchema), schemars(inline))]
#[serde(deny_unknown_fields)]
pub(super) struct ClassTable {
    /// The entry has one of these subscripts
    #[serde(default)]
    pub subscripts: OneOrMany<String>,
    /// The word is one of these, in any letter case
    #[serde(default)]
    pub words: OneOrMany<String>,
    /// The entry links as one of these words does
    #[serde(default)]
    pub like: OneOrMany<String>,
    /// The entry has each of these connectors
    #[serde(default)]
    pub has: OneOrMany<Located<ConnectorName>>,
    /// The entry has none of these connectors
    #[serde(default)]
    pub lacks: OneOrMany<Located<ConnectorName>>,
    /// Whether the dictionary lists the word
    pub listed: Option<bool>,
}

/// A pattern and its actions, which apply together or not at all
#[derive(Deserialize)]
#[cfg_attr(feature = "cli", derive(JsonSchema), schemars(rename = "rule"))]
#[cfg_attr(feature = "cli", schemars(extend("anyOf" = some_action())))]
#[serde(deny_unknown_fields)]
pub(super) struct RuleTable {
    /// Names the rule in results
    #[cfg_attr(feature = "cli", schemars(extend("pattern" = r"\S")))]
    pub name: Text,
    /// What the rule says of the language
    pub about: Option<String>,
    /// For --skip-tag, such as construction or repair
    #[serde(default)]
    pub tags: OneOrMany<String>,
    /// Patterns, such as ^ opener:(well ,?)
    #[serde(rename = "match")]
    #[cfg_attr(feature = "cli", schemars(extend("minItems" = 1)))]
    pub patterns: OneOrMany<Located<PatternText>>,
    /// Patterns that veto a match
    #[serde(default)]
    pub unless: OneOrMany<Located<PatternText>>,
    /// What a use of the rule adds to the cost of a linkage
    #[cfg_attr(feature = "cli", schemars(range(min = 0, max = MAX_RULE_COST)))]
    #[cfg_attr(feature = "cli", schemars(extend("default" = DEFAULT_RULE_COST)))]
    pub cost: Option<Located<f64>>,
    /// How far the rule is favoured over what the guide believes, for a construction that treebanks lack
    #[cfg_attr(feature = "cli", schemars(range(min = 0, max = MAX_RULE_COST)))]
    pub bonus: Option<Located<f64>>,
    /// The rule is loose enough to link word salad, so it stands only where the sentence as a whole is plausible
    #[serde(default)]
    pub guess: bool,
    /// A sentence with fewer words than this is not completed by the rule, though the rule may still compete in it
    #[cfg_attr(feature = "cli", schemars(range(min = 0), extend("multipleOf" = 1)))]
    pub min_words: Option<Located<f64>>,
    /// Where the core is complete: the rule is not tried, competes with its linkage, or always overrules it
    #[serde(default)]
    #[cfg_attr(feature = "cli", schemars(extend("default" = "core-fails")))]
    pub when: When,
    /// Sentences that parse through this rule, or get the links that it prefers
    #[serde(default)]
    pub parses: OneOrMany<Located<ExampleForm>>,
    /// Sentences that must still fail
    #[serde(default)]
    pub rejects: OneOrMany<Text>,
    /// Texts that have this rule's error, each with what its fix makes of it
    #[serde(default)]
    pub corrects: OneOrMany<CorrectionTable>,
    /// Texts in which this rule finds no error
    #[serde(default)]
    pub accepts: OneOrMany<Text>,
    /// Report an error: at each match, or beside other actions at each use of the rule
    pub error: Option<ErrorTable>,
    /// Take a span out, and link it back in
    #[serde(default)]
    pub split: OneOrMany<Located<SplitTable>>,
    /// Give a span one more reading
    #[serde(default)]
    pub read: OneOrMany<Located<ReadTable>>,
    /// Add a phantom word
    #[serde(default)]
    pub insert: OneOrMany<Located<InsertTable>>,
    /// Parse a span at another place
    #[serde(default)]
    pub r#move: OneOrMany<MoveTable>,
    /// Break a token apart
    #[serde(default)]
    pub cut: OneOrMany<Located<CutTable>>,
    /// If any complete linkage has such a link, one that has it wins
    #[serde(default)]
    pub prefer: OneOrMany<LinkTable>,
    /// No linkage has such a link, even if the sentence then fails
    #[serde(default)]
    pub forbid: OneOrMany<LinkTable>,
}

/// What a writer is told
#[derive(Deserialize)]
#[cfg_attr(feature = "cli", derive(JsonSchema), schemars(inline))]
#[serde(deny_unknown_fields)]
pub(super) struct ErrorTable {
    /// The name of the span that is wrong
    pub span: Text,
    /// What is wrong. {written} stands for the span, and {fix} for its first replacement
    pub message: String,
    /// The sort of error
    #[cfg_attr(feature = "cli", schemars(extend("enum" = ["grammar", "spelling", "capitalization", "punctuation", "style"])))]
    pub kind: Option<Text>,
    /// What should stand there, the best first. By default it is the word that the rule reads or inserts
    #[serde(default)]
    pub fix: OneOrMany<String>,
    /// A match is an error only if the best linkage has this link
    pub if_linked: Option<ConditionTable>,
}

/// A link between a word of one span and a word of another
#[derive(Deserialize)]
#[cfg_attr(feature = "cli", derive(JsonSchema), schemars(inline))]
#[serde(deny_unknown_fields)]
pub(super) struct ConditionTable {
    /// The name of a span in the pattern. With a role, it holds the head
    pub from: Text,
    /// The name of another span
    pub to: Text,
    /// A role such as subject or object; a link type such as MV; or _ for any link
    #[serde(rename = "as")]
    pub kind: Option<Text>,
}

/// A text with an error
#[derive(Deserialize)]
#[cfg_attr(feature = "cli", derive(JsonSchema), schemars(inline))]
#[serde(deny_unknown_fields)]
pub(super) struct CorrectionTable {
    /// The text as it is written
    pub text: Text,
    /// The text after this rule's fix
    pub to: String,
    /// Why the example fails for now. It is then reported if it passes
    pub known_failure: Option<Text>,
}

#[derive(Clone, Copy, Default, Deserialize, PartialEq, Serialize)]
#[cfg_attr(feature = "cli", derive(JsonSchema), schemars(inline))]
#[serde(rename_all = "kebab-case")]
pub(crate) enum When {
    #[default]
    CoreFails,
    Competes,
    Always,
}

/// Take a span out, and link it back in
#[derive(Deserialize)]
#[cfg_attr(feature = "cli", derive(JsonSchema), schemars(inline))]
#[cfg_attr(feature = "cli", schemars(extend("oneOf" = each_required(SplitTable::WAYS))))]
#[cfg_attr(feature = "cli", schemars(extend("if" = { "required": ["as"] })))]
#[cfg_attr(feature = "cli", schemars(extend("then" = kinds_need_parse())))]
#[serde(deny_unknown_fields)]
pub(super) struct SplitTable {
    /// The name of a span in the pattern
    pub span: Text,
    /// The span inside it that the core must parse
    pub parse: Option<Text>,
    /// Kinds of fragment, such as clause or noun-phrase
    #[serde(default, rename = "as")]
    pub kinds: OneOrMany<Text>,
    /// An expression in Link Grammar's syntax, such as CO+
    pub links: Option<Text>,
    /// An entry of the tiny dictionary
    pub entry: Option<Text>,
    /// One word of the core dictionary, which is parsed where the span stood
    #[cfg_attr(feature = "cli", schemars(extend("minItems" = 1, "maxItems" = 1)))]
    pub like: Option<OneOrMany<Located<SingleWord>>>,
    /// Where the links go: subject, verb, noun, head, previous, next, wall or likeliest
    #[serde(default)]
    pub to: OneOrMany<Text>,
}

impl SplitTable {
    /// The keys that say how the words link.
    pub(super) const WAYS: &[&str] = &["links", "entry", "like"];
}

/// Give a span one more reading
#[derive(Deserialize)]
#[cfg_attr(feature = "cli", derive(JsonSchema), schemars(inline))]
#[cfg_attr(feature = "cli", schemars(extend("oneOf" = ways_to_read())))]
#[cfg_attr(feature = "cli", schemars(extend("dependentRequired" = { "class": ["endings"] })))]
#[serde(deny_unknown_fields)]
pub(super) struct ReadTable {
    /// The name of a span in the pattern
    pub span: Text,
    /// Words of the core dictionary to link like
    pub like: Option<OneOrMany<Text>>,
    /// An expression in Link Grammar's syntax, such as CO+
    pub links: Option<Text>,
    /// An entry of the tiny dictionary
    pub entry: Option<Text>,
    /// A regular expression and its replacement
    #[cfg_attr(feature = "cli", schemars(with = "Option<[String; 2]>"))]
    pub respell: Option<Located<OneOrMany<Text>>>,
    /// The letter case in which the span is looked up
    pub case: Option<Case>,
    /// Link like any listed word that is one slip of spelling away
    #[cfg_attr(feature = "cli", schemars(extend("const" = true)))]
    pub misspelt: Option<bool>,
    /// Link like another form of the word: each ending, with what may replace it. ^ marks the start of the word
    pub endings: Option<BTreeMap<String, OneOrMany<String>>>,
    /// With `endings`, the word class that the other form must have
    pub class: Option<Text>,
    /// Which word of the span takes its links: first, last or the name of a span inside it
    #[cfg_attr(feature = "cli", schemars(extend("default" = "last")))]
    pub head: Option<Text>,
}

impl ReadTable {
    /// The keys that say how the words link. `respell` and `case` count as one.
    pub(super) const WAYS: &[&str] = &[
        "like", "links", "entry", "respell", "case", "misspelt", "endings",
    ];
}

#[derive(Clone, Copy, Deserialize, Serialize)]
#[cfg_attr(feature = "cli", derive(JsonSchema), schemars(inline))]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Case {
    Lower,
    Title,
    Upper,
}

/// Add a phantom word
#[derive(Deserialize)]
#[cfg_attr(feature = "cli", derive(JsonSchema), schemars(inline))]
#[cfg_attr(feature = "cli", schemars(extend("oneOf" = each_required(InsertTable::WAYS))))]
#[serde(deny_unknown_fields)]
pub(super) struct InsertTable {
    /// The name of a span in the pattern
    pub at: Text,
    /// Words of the core dictionary to link like
    pub like: Option<OneOrMany<Text>>,
    /// An expression in Link Grammar's syntax, such as CO+
    pub links: Option<Text>,
    /// An entry of the tiny dictionary
    pub entry: Option<Text>,
}

impl InsertTable {
    /// The keys that say how the word links.
    pub(super) const WAYS: &[&str] = &["like", "links", "entry"];
}

/// Parse a span at another place
#[derive(Deserialize)]
#[cfg_attr(feature = "cli", derive(JsonSchema), schemars(inline))]
#[serde(deny_unknown_fields)]
pub(super) struct MoveTable {
    /// The name of a span in the pattern
    pub span: Text,
    /// The name of the span where it is parsed
    pub to: Text,
}

/// A link between a word of one span and a word of another
#[derive(Deserialize)]
#[cfg_attr(feature = "cli", derive(JsonSchema), schemars(inline))]
#[serde(deny_unknown_fields)]
pub(super) struct LinkTable {
    /// The name of a span in the pattern. With a role, it holds the head
    pub from: Text,
    /// The name of another span
    pub to: Text,
    /// A role such as subject, object, particle or modifier; a link type such as MV; or _ for any link
    #[serde(rename = "as")]
    pub kind: Option<Text>,
    /// Makes it a bonus or a penalty of this size, on the scale of the dictionary's costs
    #[cfg_attr(feature = "cli", schemars(range(min = 0)))]
    pub weight: Option<Located<f64>>,
}

/// Break a token apart
#[derive(Deserialize)]
#[cfg_attr(feature = "cli", derive(JsonSchema), schemars(inline))]
#[cfg_attr(feature = "cli", schemars(extend("oneOf" = each_required(CutTable::WAYS))))]
#[serde(deny_unknown_fields)]
pub(super) struct CutTable {
    /// The name of a span in the pattern
    pub span: Text,
    /// A regular expression
    pub at: Option<Text>,
    /// Cut wherever that leaves two listed words
    pub into: Option<Parts>,
}

impl CutTable {
    /// The keys that say where to cut.
    pub(super) const WAYS: &[&str] = &["at", "into"];
}

#[derive(Clone, Copy, Deserialize)]
#[cfg_attr(feature = "cli", derive(JsonSchema), schemars(inline))]
#[serde(rename_all = "kebab-case")]
pub(super) enum Parts {
    Words,
}

#[cfg_attr(feature = "cli", derive(JsonSchema), schemars(inline, untagged))]
pub(super) enum ExampleForm {
    Sentence(String),
    WithLinks(ExampleTable),
}

/// An example with links
#[derive(Deserialize)]
#[cfg_attr(feature = "cli", derive(JsonSchema), schemars(inline))]
#[serde(deny_unknown_fields)]
pub(super) struct ExampleTable {
    /// The sentence
    pub text: Text,
    /// Links that it must get, each as HEAD role DEPENDENT or LEFT TYPE RIGHT
    #[serde(default)]
    pub links: OneOrMany<Text>,
    /// Why the example fails for now. It is then reported if it passes
    pub known_failure: Option<Text>,
}

// `#[serde(untagged)]` would lose the spans, and the cause of an error inside the table.
impl<'de> Deserialize<'de> for ExampleForm {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(ExampleVisitor)
    }
}

struct ExampleVisitor;

impl<'de> Visitor<'de> for ExampleVisitor {
    type Value = ExampleForm;

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("a sentence, or a table with `text` and `links`")
    }

    fn visit_str<E: de::Error>(self, sentence: &str) -> Result<ExampleForm, E> {
        Ok(ExampleForm::Sentence(sentence.into()))
    }

    fn visit_map<A: MapAccess<'de>>(self, table: A) -> Result<ExampleForm, A::Error> {
        let table = ExampleTable::deserialize(MapAccessDeserializer::new(table))?;
        Ok(ExampleForm::WithLinks(table))
    }
}

// These three are strings to the reader. Their contents are checked when the rules are bound.

#[derive(Deserialize)]
#[cfg_attr(feature = "cli", derive(JsonSchema), schemars(inline, extend("pattern" = r"\S")))]
pub(super) struct PatternText(String);

impl From<PatternText> for String {
    fn from(text: PatternText) -> Self {
        text.0
    }
}

#[derive(Deserialize)]
#[cfg_attr(feature = "cli", derive(JsonSchema), schemars(inline, extend("pattern" = "[+-]$")))]
pub(super) struct ConnectorName(String);

impl From<ConnectorName> for String {
    fn from(text: ConnectorName) -> Self {
        text.0
    }
}

#[derive(Deserialize)]
#[cfg_attr(feature = "cli", derive(JsonSchema), schemars(inline, extend("pattern" = "^[^ ]+$")))]
pub(super) struct SingleWord(String);

impl From<SingleWord> for String {
    fn from(text: SingleWord) -> Self {
        text.0
    }
}

/// For each key, the schema of a table that has it.
#[cfg(feature = "cli")]
fn each_required(keys: &[&str]) -> Vec<Value> {
    keys.iter()
        .map(|key| json!({ "required": [key] }))
        .collect()
}

/// An empty list is no action.
#[cfg(feature = "cli")]
fn some_action() -> Vec<Value> {
    let mut options = Vec::new();
    for &key in ACTIONS {
        options.push(json!({ "required": [key], "properties": { key: { "minItems": 1 } } }));
    }
    options
}

#[cfg(feature = "cli")]
fn ways_to_read() -> Vec<Value> {
    let mut ways = each_required(&["like", "links", "entry", "misspelt", "endings"]);
    ways.push(json!({ "anyOf": each_required(&["respell", "case"]) }));
    ways
}

/// An empty `as` names no kind, and so needs no `parse`.
#[cfg(feature = "cli")]
fn kinds_need_parse() -> Value {
    json!({ "anyOf": [{ "required": ["parse"] }, { "properties": { "as": { "const": [] } } }] })
}
