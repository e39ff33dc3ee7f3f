//! A rule file as it is written, before any name in it is looked up.

use super::source::{Placed, SourceFile};
use super::table::{Context, Table, Value};
use linkbridge_core::error::Error;
use std::cell::RefCell;
use std::sync::Arc;
use toml::de::DeTable;

/// The newest format of rule files and their tiny dictionaries.
pub(crate) const FORMAT: u32 = 1;
pub(super) const MAX_RULE_COST: f64 = 20.0;

const FILE_KEYS: [&str; 8] = [
    "format",
    "language",
    "disable",
    "lists",
    "classes",
    "fragments",
    "anchors",
    "rule",
];
pub(super) const ACTIONS: [&str; 5] = ["split", "read", "insert", "move", "cut"];
const RULE_KEYS: [&str; 10] = [
    "name", "about", "tags", "match", "unless", "cost", "guess", "when", "parses", "rejects",
];

#[derive(Clone, Default)]
pub(crate) struct RuleFile {
    pub language: Option<String>,
    pub disable: Vec<Placed>,
    pub lists: Vec<(Placed, Vec<String>)>,
    /// A word is of a class if one of its entries passes one of the tests.
    pub classes: Vec<(Placed, Vec<ClassTest>)>,
    pub fragments: Vec<(Placed, Placed)>,
    pub anchors: Vec<(Placed, Vec<Placed>)>,
    pub rules: Vec<WrittenRule>,
}

#[derive(Clone)]
pub(crate) struct ClassTest {
    pub subscripts: Vec<String>,
    pub like: Vec<Placed>,
    pub has: Vec<Placed>,
    pub lacks: Vec<Placed>,
    pub listed: Option<bool>,
}

#[derive(Clone)]
pub(crate) struct WrittenRule {
    pub name: Placed,
    pub about: String,
    pub tags: Vec<String>,
    pub patterns: Vec<Placed>,
    pub unless: Vec<Placed>,
    pub cost: f64,
    /// Whether it stands only in a linkage that is cheap as a whole.
    pub guess: bool,
    pub always: bool,
    pub action: WrittenAction,
    pub parses: Vec<Example>,
    pub rejects: Vec<Placed>,
}

#[derive(Clone)]
pub(crate) struct Example {
    pub text: Placed,
    /// Links that the linkage must have, each as `left LABEL right`.
    pub links: Vec<Placed>,
}

#[derive(Clone)]
pub(crate) enum WrittenAction {
    Split {
        span: Placed,
        parse: Option<Placed>,
        kinds: Vec<Placed>,
        links: Usage,
        to: Vec<Placed>,
    },
    Read {
        span: Placed,
        usage: Usage,
    },
    Insert {
        at: Placed,
        usage: Usage,
    },
    Move {
        span: Placed,
        to: Placed,
    },
    Cut {
        span: Placed,
        at: Placed,
    },
}

/// How a span, or a phantom word, may link.
#[derive(Clone)]
pub(crate) enum Usage {
    Links(Placed),
    Entry(Placed),
    Like(Vec<Placed>),
    /// As the dictionary lists the span once it is spelt otherwise.
    Respelt {
        replace: Option<(Placed, String)>,
        case: Option<Case>,
    },
}

#[derive(Clone, Copy)]
pub(crate) enum Case {
    Lower,
    Title,
    Upper,
}

impl RuleFile {
    /// Reads what can be read, and adds each mistake to `errors`.
    pub(crate) fn read(file: &Arc<SourceFile>, errors: &mut Vec<Error>) -> Self {
        let document = match DeTable::parse(&file.text) {
            Ok(document) => document,
            Err(error) => {
                let hint = "this is TOML: strings stand in quotes, and a pattern with \\ or \" in 'single quotes'";
                errors.push(
                    file.error(error.message(), error.span().unwrap_or(0..0))
                        .with_hint(hint),
                );
                return Self::default();
            }
        };
        let found = RefCell::new(Vec::new());
        let read = Self::from_table(Table {
            context: Context {
                file,
                errors: &found,
            },
            table: document.get_ref(),
            span: 0..0,
        });
        errors.extend(found.into_inner());
        read.unwrap_or_default()
    }

    fn from_table(top: Table) -> Option<Self> {
        if let Some(format) = top.get("format").filter(|format| {
            format
                .number()
                .is_some_and(|number| number != f64::from(FORMAT))
        }) {
            let cause = format!("this release reads format {FORMAT} of rule files, and no other");
            return top
                .context
                .report(format.error(cause).with_hint("upgrade linkbridge"));
        }
        let top = top.allowing(&FILE_KEYS, "a rule file");
        let section = |name| {
            top.get(name)
                .and_then(Value::table)
                .into_iter()
                .flat_map(|table| table.entries())
        };
        let values =
            |strings: Vec<Placed>| strings.into_iter().map(|string| string.value).collect();
        let tables = |value: Value<'_>| {
            value
                .items()
                .into_iter()
                .filter_map(|item| class_test(item.table()?))
                .collect()
        };
        Some(Self {
            language: top.string("language").map(|language| language.value),
            disable: top.strings("disable"),
            lists: section("lists")
                .map(|(name, items)| (name, values(items.strings())))
                .collect(),
            classes: section("classes")
                .map(|(name, tests)| (name, tables(tests)))
                .collect(),
            fragments: section("fragments")
                .filter_map(|(name, links)| Some((name, links.string()?)))
                .collect(),
            anchors: section("anchors")
                .map(|(name, connectors)| (name, connectors.strings()))
                .collect(),
            rules: top
                .get("rule")
                .into_iter()
                .flat_map(Value::items)
                .filter_map(|item| rule(item.table()?))
                .collect(),
        })
    }
}

fn class_test(table: Table) -> Option<ClassTest> {
    let table = table.allowing(&["subscripts", "like", "has", "lacks", "listed"], "a class");
    Some(ClassTest {
        subscripts: table
            .strings("subscripts")
            .into_iter()
            .map(|subscript| subscript.value)
            .collect(),
        like: table.strings("like"),
        has: table.strings("has"),
        lacks: table.strings("lacks"),
        listed: table.get("listed").and_then(Value::boolean),
    })
}

fn rule(table: Table) -> Option<WrittenRule> {
    let table = table.allowing(&[&RULE_KEYS[..], &ACTIONS].concat(), "a rule");
    let (name, patterns) = (table.required("name", "my-rule"), table.strings("match"));
    if let Some(name) = name.as_ref().filter(|name| name.value.trim().is_empty()) {
        table.context.report::<()>(
            name.error("the name is empty")
                .with_hint("results name the rules that they used"),
        );
    }
    if patterns.is_empty()
        && table
            .get("match")
            .is_none_or(|patterns| patterns.items().is_empty())
    {
        table.refuse::<()>(
            "`match` is missing".into(),
            "add `match = \"^ opener:(well ,?)\"`",
        );
    }
    let cost = table.get("cost").and_then(|value| {
        let cost = value.number()?;
        let in_range = (0.0..=MAX_RULE_COST).contains(&cost).then_some(cost);
        in_range.or_else(|| {
            table.context.report(value.error(format!(
                "a rule costs from 0 to {MAX_RULE_COST}, not {cost}"
            )))
        })
    });
    let always = table.choice("when", &[("core-fails", false), ("always", true)]);
    let parses = table
        .get("parses")
        .into_iter()
        .flat_map(Value::items)
        .filter_map(example)
        .collect();
    let (about, tags) = (table.string("about"), table.strings("tags"));
    let (unless, rejects, action) = (
        table.strings("unless"),
        table.strings("rejects"),
        action(&table),
    );
    Some(WrittenRule {
        name: name?,
        about: about.map(|about| about.value).unwrap_or_default(),
        tags: tags.into_iter().map(|tag| tag.value).collect(),
        patterns,
        unless,
        cost: cost.unwrap_or(1.0),
        guess: table.get("guess").and_then(Value::boolean).unwrap_or(false),
        always: always.unwrap_or(false),
        action: action?,
        parses,
        rejects,
    })
}

fn example(value: Value) -> Option<Example> {
    if !value.is_table() {
        return Some(Example {
            text: value.string()?,
            links: Vec::new(),
        });
    }
    let table = value.table()?.allowing(&["text", "links"], "an example");
    Some(Example {
        text: table.required("text", "Well it works.")?,
        links: table.strings("links"),
    })
}

fn action(rule: &Table) -> Option<WrittenAction> {
    let given: Vec<_> = ACTIONS
        .into_iter()
        .filter_map(|name| Some((name, rule.get(name)?)))
        .collect();
    let [(name, value)] = given[..] else {
        let cause = format!("a rule has one action, but this has {}", given.len());
        return rule.refuse(cause, "give it one of split, read, insert, move and cut");
    };
    let table = |keys: &[&str]| Some(value.table()?.allowing(keys, &format!("`{name}`")));
    Some(match name {
        "split" => {
            let table = table(&["span", "parse", "as", "links", "entry", "like", "to"])?;
            let (parse, kinds) = (table.string("parse"), table.strings("as"));
            if let (None, Some(kind)) = (&parse, kinds.first()) {
                return table.context.report(
                    kind.error("`as` says how to parse, but `parse` is missing")
                        .with_hint("add `parse = \"…\"`, naming a span"),
                );
            }
            let (span, links) = (
                table.required("span", "opener"),
                usage(&table, &["links", "entry", "like"]),
            );
            WrittenAction::Split {
                span: span?,
                parse,
                kinds,
                links: links?,
                to: table.strings("to"),
            }
        }
        "read" => {
            let table = table(&["span", "like", "links", "entry", "respell", "case"])?;
            let (span, usage) = (
                table.required("span", "word"),
                usage(&table, &["like", "links", "entry", "respell", "case"]),
            );
            WrittenAction::Read {
                span: span?,
                usage: usage?,
            }
        }
        "insert" => {
            let table = table(&["at", "like", "links", "entry"])?;
            let (at, usage) = (
                table.required("at", "gap"),
                usage(&table, &["like", "links", "entry"]),
            );
            WrittenAction::Insert {
                at: at?,
                usage: usage?,
            }
        }
        "move" => {
            let table = table(&["span", "to"])?;
            let (span, to) = (table.required("span", "topic"), table.required("to", "gap"));
            WrittenAction::Move {
                span: span?,
                to: to?,
            }
        }
        _ => {
            let table = table(&["span", "at"])?;
            let (span, at) = (table.required("span", "word"), table.required("at", "/"));
            WrittenAction::Cut {
                span: span?,
                at: at?,
            }
        }
    })
}

fn usage<'a>(table: &Table<'a>, keys: &[&'a str]) -> Option<Usage> {
    let given: Vec<&str> = keys
        .iter()
        .copied()
        .filter(|key| table.get(key).is_some())
        .collect();
    match given[..] {
        ["links"] => table.string("links").map(Usage::Links),
        ["entry"] => table.string("entry").map(Usage::Entry),
        ["like"] => Some(Usage::Like(table.strings("like"))),
        ["respell"] | ["case"] | ["respell", "case"] => {
            let replace = match (table.get("respell"), &table.strings("respell")[..]) {
                (None, _) => None,
                (_, [regex, replacement]) => Some((regex.clone(), replacement.value.clone())),
                (Some(value), _) => {
                    let error = value
                        .error("`respell` holds a regular expression and its replacement".into());
                    return table
                        .context
                        .report(error.with_hint("write it like `respell = [\"in$\", \"ing\"]`"));
                }
            };
            Some(Usage::Respelt {
                replace,
                case: table.choice(
                    "case",
                    &[
                        ("lower", Case::Lower),
                        ("title", Case::Title),
                        ("upper", Case::Upper),
                    ],
                ),
            })
        }
        _ => table.refuse(
            "this action must say, in one way, how the words link".into(),
            &format!("give it one of: {}", keys.join(", ")),
        ),
    }
}
