//! An input that refers to a given or a result of an earlier part: `{"from": "a:ultimate/2024"}`.

use serde_json::{Value, json};

pub fn to(target: &str) -> Value {
    json!({"from": target})
}

/// What a value refers to, if it is a reference.
pub fn target(value: &Value) -> Option<&str> {
    value.as_object().filter(|entries| entries.len() == 1)?.get("from")?.as_str()
}

/// Whether a value may hold a reference, however deep.
pub fn may_be_in(value: &Value) -> bool {
    match value {
        Value::Array(items) => items.iter().any(may_be_in),
        Value::Object(entries) => target(value).is_some() || entries.values().any(may_be_in),
        _ => false,
    }
}
