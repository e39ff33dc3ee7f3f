//! The JSON Schema of rule files, for editors.

use super::file::{FORMAT, MAX_RULE_COST};
use serde_json::{Value, json};

fn text(description: &str) -> Value {
    json!({ "type": "string", "description": description })
}

fn one_or_many(description: &str, item: Value) -> Value {
    json!({ "description": description, "anyOf": [item, { "type": "array", "items": item }] })
}

fn texts(description: &str) -> Value {
    one_or_many(description, json!({ "type": "string" }))
}

fn table(description: &str, required: &[&str], properties: Value) -> Value {
    json!({
        "type": "object",
        "description": description,
        "required": required,
        "properties": properties,
        "additionalProperties": false,
    })
}

fn section(description: &str, values: Value) -> Value {
    json!({ "type": "object", "description": description, "additionalProperties": values })
}

fn rule() -> Value {
    let span = text("The name of a span in the pattern");
    let links = text("An expression in Link Grammar's syntax, such as CO+");
    let (entry, like) = (
        text("An entry of the tiny dictionary"),
        texts("Words of the core dictionary to link like"),
    );
    let example = json!({ "text": text("The sentence"), "links": texts("Links that it must get: left LABEL right") });
    let example = json!({ "anyOf": [{ "type": "string" }, table("An example with links", &["text"], example)] });
    let split = json!({
        "span": span, "links": links, "entry": entry, "like": like,
        "parse": text("The span inside it that the core must parse"),
        "as": texts("Kinds of fragment, such as clause or noun-phrase"),
        "to": texts("Where the links go: subject, verb, noun, head, previous, next or wall"),
    });
    let read = json!({
        "span": span, "links": links, "entry": entry, "like": like,
        "respell": texts("A regular expression and its replacement"),
        "case": { "enum": ["lower", "title", "upper"] },
    });
    let properties = json!({
        "name": text("Names the rule in results"),
        "about": text("What the rule says of the language"),
        "tags": texts("For --skip-tag, such as construction or repair"),
        "match": texts("Patterns, such as ^ opener:(well ,?)"),
        "unless": texts("Patterns that veto a match"),
        "cost": { "type": "number", "minimum": 0, "maximum": MAX_RULE_COST, "default": 1 },
        "guess": { "type": "boolean", "description": "Stand only in a linkage that is cheap as a whole" },
        "when": { "enum": ["core-fails", "always"], "default": "core-fails" },
        "parses": one_or_many("Sentences that fail in the core and parse through this rule", example),
        "rejects": texts("Sentences that must still fail"),
        "split": table("Take a span out, and link it back in", &["span"], split),
        "read": table("Give a span one more reading", &["span"], read),
        "insert": table("Add a phantom word", &["at"], json!({ "at": span, "links": links, "entry": entry, "like": like })),
        "move": table("Parse a span at another place", &["span", "to"], json!({ "span": span, "to": span })),
        "cut": table("Break a token apart", &["span", "at"], json!({ "span": span, "at": text("A regular expression") })),
    });
    let mut rule = table("A pattern and one action", &["name", "match"], properties);
    rule["oneOf"] = super::file::ACTIONS
        .iter()
        .map(|action| json!({ "required": [action] }))
        .collect();
    rule
}

pub(crate) fn schema() -> Value {
    let class = json!({
        "subscripts": texts("The entry has one of these subscripts"),
        "like": texts("The entry links as one of these words does"),
        "has": texts("The entry has each of these connectors"),
        "lacks": texts("The entry has none of these connectors"),
        "listed": { "type": "boolean" },
    });
    let properties = json!({
        "format": { "const": FORMAT },
        "language": text("The rules apply only to dictionaries of this language"),
        "disable": texts("Bundled rules to leave out"),
        "lists": section("Words and phrases, named in patterns as @list", texts("Items")),
        "classes": section("Word classes, named in patterns as <class>", one_or_many("Tests", table("A test", &[], class))),
        "fragments": section("Kinds of fragment for `as`", text("What stands in for the walls")),
        "anchors": section("Places for `to`", texts("Connectors, in order of preference")),
        "rule": one_or_many("The rules", json!({ "$ref": "#/definitions/rule" })),
    });
    let mut schema = table(
        "Rules that bridge the gaps in a Link Grammar dictionary",
        &[],
        properties,
    );
    schema["$schema"] = json!("http://json-schema.org/draft-07/schema#");
    schema["title"] = json!("linkbridge rule file");
    schema["definitions"] = json!({ "rule": rule() });
    schema
}
