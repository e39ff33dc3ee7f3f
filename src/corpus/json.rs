//! Reads sentences from a field of JSON Lines.

use super::layout::{ID_NAMES, TEXT_NAMES};
use super::lines::Line;
use super::sentence::Sentence;
use linkbridge_core::error::suggest;
use linkbridge_core::text::is_space;
use serde_json::{Map, Value};

type Object = Map<String, Value>;

/// A line is a string, or an object with the text in `field` or under one of the usual names.
pub(super) fn sentence(line: &Line, field: Option<&str>) -> Sentence {
    match serde_json::from_str(line.text.trim_matches(is_space)) {
        Ok(Value::String(text)) => Sentence::on_line(&text, line.number),
        Ok(Value::Object(object)) => sentence_of_object(&object, line, field),
        Ok(_) => Sentence::malformed(&line.text, line.number, "expected a JSON object or string"),
        Err(error) => {
            // Each line is parsed alone, so the line that the JSON parser names is always 1.
            let detail = error.to_string().replace("line 1 ", "");
            Sentence::malformed(
                &line.text,
                line.number,
                format!("this is not JSON: {detail}"),
            )
        }
    }
}

fn sentence_of_object(object: &Object, line: &Line, field: Option<&str>) -> Sentence {
    let text = match field {
        Some(field) => object.get(field),
        None => first_of(object, &TEXT_NAMES),
    };
    let mut sentence = if let Some(Value::String(text)) = text {
        Sentence::on_line(text, line.number)
    } else {
        let wanted = field.unwrap_or("text");
        let advice = suggest(wanted, object.keys().map(String::as_str));
        let cause =
            format!("there is no string `{wanted}`; name the field with --column ({advice})");
        Sentence::malformed(&line.text, line.number, cause)
    };
    sentence.id = match first_of(object, &ID_NAMES) {
        Some(Value::String(id)) => Some(id.clone()),
        Some(id) => Some(id.to_string()),
        None => None,
    };
    sentence
}

fn first_of<'a>(object: &'a Object, names: &[&str]) -> Option<&'a Value> {
    names.iter().find_map(|name| object.get(*name))
}
