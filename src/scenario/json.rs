//! Reading JSON documents of any kind, with errors that say what to change.

use crate::input::{FieldError, unknown_key};
use serde_json::{Map, Value};

/// The format of every document but a scenario in parts.
pub const FORMAT: u64 = 1;
pub const FORMAT_IN_PARTS: u64 = 2;
pub const MOST_FILE_BYTES: usize = 32 << 20;

pub type Errors = Vec<FieldError>;

pub fn refusal(field: &str, message: &str) -> Errors {
    vec![FieldError::new(field, message)]
}

/// Reads a JSON file in UTF-8 or UTF-16, with or without a byte-order mark.
pub fn parse_json(bytes: &[u8]) -> Result<Value, Errors> {
    if bytes.len() > MOST_FILE_BYTES {
        return Err(refusal("file", &format!("The file is larger than {} MB.", MOST_FILE_BYTES >> 20)));
    }
    let utf16 = |bytes: &[u8], unit: fn([u8; 2]) -> u16| {
        String::from_utf16(&bytes.chunks_exact(2).map(|pair| unit([pair[0], pair[1]])).collect::<Vec<_>>()).ok()
    };
    let text = match bytes {
        [0xFF, 0xFE, ..] | [1..=255, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0xFE, 0xFF, ..] | [0, 1..=255, ..] => utf16(bytes, u16::from_be_bytes),
        _ => String::from_utf8(bytes.to_vec()).ok(),
    };
    let text = text.ok_or_else(|| refusal("file", "The file is not Unicode text. Save it again as UTF-8."))?;
    serde_json::from_str(text.trim_start_matches('\u{feff}'))
        .map_err(|error| refusal("file", &format!("The file is not valid JSON: {error}.")))
}

/// The entries of a document of format 1, once its keys are known to be ones that this release reads.
pub fn document<'a>(json: &'a Value, what: &str, keys: &[&str]) -> Result<&'a Map<String, Value>, Errors> {
    check_format(json, what, FORMAT)?;
    entries(json, what, "", keys)
}

pub(super) fn check_format(json: &Value, what: &str, newest: u64) -> Result<(), Errors> {
    match json.get("format").map(Value::as_f64) {
        Some(Some(format)) if format > newest as f64 => {
            Err(refusal("format", &format!("This {what} was made by a newer OnLevel. Update the app to open it.")))
        }
        Some(format) if format.is_none_or(|format| format < 1.0 || format.fract() != 0.0) => {
            Err(refusal("format", if newest == 1 { "“format” must be 1." } else { "“format” must be 1 or 2." }))
        }
        _ => Ok(()),
    }
}

/// An object's entries, if it has only these keys. `prefix` goes before a key to name it in an error.
pub(super) fn entries<'a>(
    json: &'a Value,
    what: &str,
    prefix: &str,
    keys: &[&str],
) -> Result<&'a Map<String, Value>, Errors> {
    let field = if prefix.is_empty() { "file" } else { prefix.trim_end_matches('.') };
    let object = json.as_object().ok_or_else(|| refusal(field, &format!("A {what} must be a JSON object.")))?;
    match object.keys().find(|key| !keys.contains(&key.as_str())) {
        Some(key) => Err(refusal(&format!("{prefix}{key}"), &unknown_key("key", key, &mut keys.iter().copied()))),
        None => Ok(object),
    }
}

/// An optional text entry of a document.
pub fn text_entry(object: &Map<String, Value>, key: &str, most: usize) -> Result<String, Errors> {
    match object.get(key) {
        None | Some(Value::Null) => Ok(String::new()),
        Some(Value::String(text)) if text.chars().count() <= most => Ok(text.clone()),
        Some(_) => Err(refusal(key, &format!("“{key}” must be text of at most {most} characters."))),
    }
}
