//! The versioned document that holds a student's inputs, and running a method on it.

pub mod backwards;
mod edit;
pub mod link;
#[cfg(test)]
mod tests;

use crate::catalog::catalog;
use crate::input::{self, FieldError, Givens, Inputs, Raw, fields_applying, unknown_key};
use crate::method::Method;
use crate::methods;
use crate::worksheet::calendar::DayCount;
use crate::worksheet::{Overrides, Rounding, Sheet, Worksheet};
use serde_json::{Map, Value};

pub use edit::Change;

pub const FORMAT: u64 = 1;
pub const MOST_FILE_BYTES: usize = 32 << 20;
pub const MOST_TITLE: usize = 500;
pub const MOST_NOTES: usize = 20_000;

pub type Errors = Vec<FieldError>;

#[derive(Clone, Debug, PartialEq)]
pub struct Scenario {
    pub method: &'static Method,
    pub title: String,
    pub notes: String,
    /// Where a built-in example comes from.
    pub source: String,
    pub inputs: Inputs,
    pub overrides: Overrides,
    pub rounding: Rounding,
}

pub fn refusal(field: &str, message: &str) -> Errors {
    vec![FieldError::new(field, message)]
}

pub fn method_named(id: &str) -> Result<&'static Method, Errors> {
    let unknown = || refusal("method", &unknown_key("method", id, &mut catalog().map(|method| method.id)));
    catalog().find(|method| method.id == id).ok_or_else(unknown)
}

/// A method's built-in examples; the first is what its page opens on.
pub fn examples(method: &Method) -> Vec<Scenario> {
    let listed: Vec<Value> = serde_json::from_str(method.examples).unwrap_or_default();
    listed.iter().filter_map(|example| Scenario::from_json(example).ok()).collect()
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

/// The entries of a versioned document, once its format and keys are known to be ones that this release reads.
pub fn document<'a>(json: &'a Value, what: &str, keys: &[&str]) -> Result<&'a Map<String, Value>, Errors> {
    let object = json.as_object().ok_or_else(|| refusal("file", &format!("A {what} must be a JSON object.")))?;
    match object.get("format").map(Value::as_f64) {
        Some(Some(format)) if format > FORMAT as f64 => {
            return Err(refusal(
                "format",
                &format!("This {what} was made by a newer OnLevel. Update the app to open it."),
            ));
        }
        Some(format) if format != Some(FORMAT as f64) => return Err(refusal("format", "“format” must be 1.")),
        _ => {}
    }
    match object.keys().find(|key| !keys.contains(&key.as_str())) {
        Some(key) => Err(refusal(key, &unknown_key("key", key, &mut keys.iter().copied()))),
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

impl Scenario {
    pub fn new(method: &'static Method, inputs: Inputs) -> Self {
        let (title, notes, source) = Default::default();
        Self { method, title, notes, source, inputs, overrides: Overrides::new(), rounding: Rounding::Full }
    }

    /// Checks the document's shape. Its inputs are checked on solving, so that unfinished work still opens.
    pub fn from_json(json: &Value) -> Result<Self, Errors> {
        Self::read(json, &method_named)
    }

    /// Like [`Self::from_json`], with another way to find the method.
    pub fn read(json: &Value, method_named: &dyn Fn(&str) -> Result<&'static Method, Errors>) -> Result<Self, Errors> {
        const KEYS: [&str; 8] = ["format", "method", "title", "notes", "source", "inputs", "overrides", "rounding"];
        let object = document(json, "scenario", &KEYS)?;
        if let Some(key) = ["format", "method", "inputs"].into_iter().find(|key| !object.contains_key(*key)) {
            return Err(refusal(key, &format!("A scenario needs “{key}”.")));
        }
        let inputs = json["inputs"].as_object().ok_or_else(|| refusal("inputs", "“inputs” must be an object."))?;
        let overrides = match &json["overrides"] {
            Value::Null => Overrides::new(),
            Value::Object(entries) => {
                let number = |(id, value): (&String, &Value)| match value.as_f64() {
                    Some(number) if number.abs() <= input::limits::MAGNITUDE => Ok((id.clone(), number)),
                    _ => Err(refusal(&format!("overrides.{id}"), &format!("The override of “{id}” must be a number."))),
                };
                entries.iter().map(number).collect::<Result<_, _>>()?
            }
            _ => return Err(refusal("overrides", "“overrides” must map figure ids to numbers.")),
        };
        let rounding = match text_entry(object, "rounding", MOST_TITLE)?.as_str() {
            "" | "full" => Rounding::Full,
            "each-step" => Rounding::EachStep,
            _ => return Err(refusal("rounding", "“rounding” must be “full” or “each-step”.")),
        };
        Ok(Self {
            method: method_named(&text_entry(object, "method", MOST_TITLE)?)?,
            title: text_entry(object, "title", MOST_TITLE)?,
            notes: text_entry(object, "notes", MOST_NOTES)?,
            source: text_entry(object, "source", MOST_TITLE)?,
            inputs: inputs.clone(),
            overrides,
            rounding,
        })
    }

    /// The document, without the entries that hold their defaults.
    pub fn to_json(&self) -> Value {
        let rounding = if self.rounding == Rounding::EachStep { "each-step" } else { "" };
        let texts = [
            ("method", self.method.id),
            ("title", &self.title),
            ("notes", &self.notes),
            ("source", &self.source),
            ("rounding", rounding),
        ];
        let mut object: Map<String, Value> = texts
            .into_iter()
            .filter(|(_, text)| !text.is_empty())
            .map(|(key, text)| (key.into(), text.into()))
            .collect();
        object.insert("format".into(), FORMAT.into());
        object.insert("inputs".into(), self.inputs.clone().into());
        if !self.overrides.is_empty() {
            object.insert("overrides".into(), self.overrides.iter().map(|(id, value)| (id.clone(), *value)).collect());
        }
        object.into()
    }

    /// The length of its longest table.
    pub fn rows(&self) -> usize {
        self.inputs.values().filter_map(Value::as_array).map(Vec::len).max().unwrap_or(0)
    }

    /// How many rows of data it has the method make up.
    pub fn simulated_rows(&self) -> usize {
        let raw = Raw(&self.inputs);
        fields_applying(self.method.form, raw)
            .filter(|field| field.counts_rows)
            .find_map(|field| raw.number(field))
            .unwrap_or(0.0) as usize
    }

    /// Whether one solve may be felt, and so should not run on the page's thread.
    pub fn is_heavy(&self) -> bool {
        self.rows() > input::limits::ROWS || self.simulated_rows() > 10 * input::limits::ROWS
    }

    /// Whether solving it hundreds of times over would be felt.
    pub fn is_slow(&self) -> bool {
        let triangle_rows = self.inputs.values().filter_map(|value| value.get("rows")?.as_array()).map(Vec::len).max();
        self.rows().max(self.simulated_rows()) > 500 || triangle_rows > Some(40)
    }

    /// Runs the method. A worksheet comes back only if its headline answer has a value.
    pub fn solve(&self) -> Result<Worksheet, Errors> {
        let (record, warnings) = input::read(self.method.form, &self.inputs)?;
        let field = &methods::fields::DAY_COUNT;
        let actual = self.method.fields().any(|own| own.key == field.key) && Raw(&self.inputs).is(field, "actual");
        let sheet = Sheet::new(
            self.overrides.clone(),
            self.rounding,
            if actual { DayCount::Actual } else { DayCount::Twelfths },
        );
        warnings.iter().for_each(|warning| sheet.warn(&warning.field, &warning.message));
        (self.method.solve)(&sheet, Givens::new(&sheet, &record)).map_err(|error| vec![error])?;
        let work = sheet.finish();
        match work.answers.first() {
            Some(&headline) if work.figures[headline].value.is_finite() => Ok(work),
            Some(&headline) => {
                let why = work.why_undefined(headline);
                Err(refusal(if why.field.is_empty() { "inputs" } else { &why.field }, &why.message))
            }
            None => Err(refusal("inputs", "These inputs are not enough to work out an answer.")),
        }
    }
}
