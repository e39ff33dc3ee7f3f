//! The JSON Schema of rule files, for editors.

use super::file::tables::FileTable;
use schemars::Schema;
use schemars::generate::SchemaSettings;
use schemars::transform::RecursiveTransform;
use serde_json::{Value, json};

pub(crate) fn schema() -> Value {
    // Draft 7 is the one that editors of TOML understand.
    let settings = SchemaSettings::draft07().with_transform(RecursiveTransform(forbid_null));
    let generator = settings.into_generator();
    generator.into_root_schema_for::<FileTable>().to_value()
}

/// `schemars` lets every optional key be null, in one of three ways. TOML has no null.
fn forbid_null(schema: &mut Schema) {
    if let Some(Value::Array(types)) = schema.get_mut("type") {
        types.retain(|name| name != "null");
        if let [only] = types.as_slice() {
            let only = only.clone();
            schema.insert("type".into(), only);
        }
    }
    if let Some(Value::Array(choices)) = schema.get_mut("enum") {
        choices.retain(|choice| !choice.is_null());
    }
    if let Some(Value::Array(options)) = schema.get("anyOf")
        && let [Value::Object(keywords), other] = options.as_slice()
        && *other == json!({ "type": "null" })
    {
        let keywords = keywords.clone();
        schema.remove("anyOf");
        schema.ensure_object().extend(keywords);
    }
}
