//! Reads sentences from the fields of JSON values.

use super::sentence::Sentence;
use super::table::{ID_NAMES, TEXT_NAMES};
use linkbridge_core::error::suggest;
use linkbridge_core::text::is_space;
use serde_json::{Map, Value};

type Object = Map<String, Value>;

/// What Python writes for numbers that JSON does not have.
const NOT_NUMBERS: [&str; 3] = ["NaN", "-Infinity", "Infinity"];

/// The sentences of one value, which starts on `line`. It is a string, or an object with the text in `field` or under
/// one of the usual names, or an object that only wraps a list of those.
pub(super) fn sentences(written: &str, line: usize, field: Option<&str>) -> Vec<Sentence> {
    let written = written.trim_matches(is_space);
    let parsed = serde_json::from_str::<Value>(written)
        .or_else(|error| serde_json::from_str(&with_nulls(written)).or(Err(error)));
    match parsed {
        Ok(value) => {
            let Some((object, items)) = value
                .as_object()
                .and_then(|object| Some((object, wrapped_list(object, field)?)))
            else {
                return vec![sentence(&value, line, field)];
            };
            let mut sentences = Vec::new();
            for (item, number) in items.iter().zip(1..) {
                let mut sentence = sentence(item, line, field);
                if sentence.id.is_none() {
                    sentence.id = id_of(object);
                    sentence.part = Some(number);
                }
                sentences.push(sentence);
            }
            sentences
        }
        Err(error) => {
            // Each value is parsed alone, so the JSON parser counts its lines from the start of that.
            let detail = error
                .to_string()
                .replace(&format!("line {} ", error.line()), "");
            let line = line + error.line().saturating_sub(1);
            vec![Sentence::malformed(
                written,
                line,
                format!("this is not JSON: {detail}"),
            )]
        }
    }
}

/// The same text with `null` for each of [`NOT_NUMBERS`] outside a string.
fn with_nulls(written: &str) -> String {
    let mut mended = String::with_capacity(written.len());
    let mut rest = written;
    let mut is_in_string = false;
    let mut is_escaped = false;
    while let Some(character) = rest.chars().next() {
        if !is_in_string
            && let Some(after) = NOT_NUMBERS.iter().find_map(|name| rest.strip_prefix(name))
        {
            mended.push_str("null");
            rest = after;
            continue;
        }
        is_in_string ^= character == '"' && !is_escaped;
        is_escaped = character == '\\' && !is_escaped;
        mended.push(character);
        rest = &rest[character.len_utf8()..];
    }
    mended
}

fn text_of<'a>(object: &'a Object, field: Option<&str>) -> Option<&'a Value> {
    match field {
        Some(field) => object.get(field),
        None => first_of(object, &TEXT_NAMES),
    }
}

/// The list of texts in an object such as `{"sentences": ["…"]}` or `{"data": [{"text": "…"}]}`.
fn wrapped_list<'a>(object: &'a Object, field: Option<&str>) -> Option<&'a [Value]> {
    if let Some(text) = text_of(object, field) {
        return text
            .as_array()
            .map(Vec::as_slice)
            .filter(|items| !items.is_empty());
    }
    let has_text = |item: &Value| {
        item.as_object()
            .is_some_and(|item| text_of(item, field).is_some())
    };
    let mut lists = object
        .values()
        .filter_map(Value::as_array)
        .filter(|items| items.iter().any(has_text));
    // Of two lists, to read one would lose the other in silence.
    lists
        .next()
        .filter(|_| lists.next().is_none())
        .map(Vec::as_slice)
}

fn sentence(value: &Value, line: usize, field: Option<&str>) -> Sentence {
    let object = match value {
        Value::String(text) => return Sentence::on_line(text, line),
        Value::Object(object) => object,
        _ => {
            return Sentence::malformed(
                &value.to_string(),
                line,
                "expected a JSON object or string",
            );
        }
    };
    let mut sentence = if let Some(Value::String(text)) = text_of(object, field) {
        Sentence::on_line(text, line)
    } else {
        let wanted = field.unwrap_or("text");
        let advice = suggest(wanted, object.keys().map(String::as_str));
        let cause =
            format!("there is no string `{wanted}`; name the field with --column ({advice})");
        Sentence::malformed(&value.to_string(), line, cause)
    };
    sentence.id = id_of(object);
    sentence
}

fn id_of(object: &Object) -> Option<String> {
    match first_of(object, &ID_NAMES)? {
        Value::String(id) => Some(id.clone()),
        id => Some(id.to_string()),
    }
}

fn first_of<'a>(object: &'a Object, names: &[&str]) -> Option<&'a Value> {
    names.iter().find_map(|name| object.get(*name))
}
