//! A scenario as JSON: format 1 for one plain part, and format 2 for all else.

use super::format_1;
use super::json::{Errors, FORMAT, FORMAT_IN_PARTS, check_format, entries, refusal, text_entry};
use super::model::{MOST_NOTES, MOST_PARTS, MOST_TITLE, MOST_UNKNOWNS, Part, Scenario, Unknown};
use super::own_lines::LINES;
use crate::catalog::catalog;
use crate::input::{FieldError, limits, unknown_key};
use crate::method::Method;
use crate::worksheet::{Overrides, Rounding};
use serde_json::{Map, Value, json};

const MOST_ASKS: usize = 200;
type Object = Map<String, Value>;

pub fn method_named(id: &str) -> Result<&'static Method, Errors> {
    let unknown = || refusal("method", &unknown_key("method", id, &mut catalog().map(|method| method.id)));
    catalog().find(|method| method.id == id).ok_or_else(unknown)
}

/// A method's built-in examples; the first is what its page opens on.
pub fn examples(method: &Method) -> Vec<Scenario> {
    listed(method.examples)
}

/// The built-in examples that chain several methods.
pub fn examples_in_parts() -> Vec<Scenario> {
    listed(include_str!("examples.json"))
}

fn listed(json: &str) -> Vec<Scenario> {
    let listed: Vec<Value> = serde_json::from_str(json).unwrap_or_default();
    listed.iter().filter_map(|example| Scenario::from_json(example).ok()).collect()
}

impl Scenario {
    /// Checks the document's shape. Its inputs are checked on solving, so that unfinished work still opens.
    pub fn from_json(json: &Value) -> Result<Self, Errors> {
        check_format(json, "scenario", FORMAT_IN_PARTS)?;
        let in_parts = json["format"].as_f64() == Some(FORMAT_IN_PARTS as f64);
        let (required, optional): (&[&str], _) =
            if in_parts { (&["format", "parts"], "statement") } else { (&["format", "method", "inputs"], "overrides") };
        let object =
            entries(json, "scenario", "", &[required, &["title", "notes", "source", "rounding", optional]].concat())?;
        if let Some(key) = required.iter().find(|key| !object.contains_key(**key)) {
            return Err(refusal(key, &format!("A scenario needs “{key}”.")));
        }
        let rounding = match text_entry(object, "rounding", MOST_TITLE)?.as_str() {
            "" | "full" => Rounding::Full,
            "each-step" => Rounding::EachStep,
            _ => return Err(refusal("rounding", "“rounding” must be “full” or “each-step”.")),
        };
        Ok(Self {
            parts: if in_parts { read_parts(&json["parts"])? } else { vec![read_work(object)?] },
            title: text_entry(object, "title", MOST_TITLE)?,
            notes: text_entry(object, "notes", MOST_NOTES)?,
            statement: text_entry(object, "statement", MOST_NOTES)?,
            source: text_entry(object, "source", MOST_TITLE)?,
            rounding,
        })
    }

    /// Whether it uses only what the first release knew.
    pub fn fits_format_1(&self) -> bool {
        self.statement.is_empty() && matches!(&self.parts[..], [only] if format_1::holds(only))
    }

    /// The document in the oldest format that holds it, without the entries that hold their defaults.
    pub fn to_json(&self) -> Value {
        self.written(!self.fits_format_1())
    }

    /// The document in the format that keeps its figures' ids as they are, for another document that names them.
    pub fn to_json_keeping_ids(&self) -> Value {
        self.written(self.parts.iter().any(|part| !part.id.is_empty()))
    }

    /// With the part id that it will have once it has been written and read again.
    pub fn with_stored_ids(mut self) -> Self {
        if !self.fits_format_1() {
            self.name_lone_part();
        }
        self
    }

    pub(super) fn name_lone_part(&mut self) {
        self.parts.iter_mut().filter(|part| part.id.is_empty()).for_each(|part| part.id = FIRST_ID.into());
    }

    fn written(&self, in_parts: bool) -> Value {
        let rounding = if self.rounding == Rounding::EachStep { "each-step" } else { "" };
        let mut object = match &self.parts[..] {
            [only] if !in_parts => write_work(only),
            parts => Object::from_iter([("parts".into(), parts.iter().map(write_part).collect())]),
        };
        object.insert("format".into(), if in_parts { FORMAT_IN_PARTS } else { FORMAT }.into());
        let texts = [
            ("title", &*self.title),
            ("notes", &self.notes),
            ("statement", &self.statement),
            ("source", &self.source),
            ("rounding", rounding),
        ];
        object.extend(
            texts.into_iter().filter(|(_, text)| !text.is_empty()).map(|(key, text)| (key.into(), text.into())),
        );
        object.into()
    }
}

const FIRST_ID: &str = "a";

fn read_parts(json: &Value) -> Result<Vec<Part>, Errors> {
    let listed = json.as_array().filter(|parts| (1..=MOST_PARTS).contains(&parts.len()));
    let listed =
        listed.ok_or_else(|| refusal("parts", &format!("“parts” must be a list of 1 to {MOST_PARTS} parts.")))?;
    let mut parts: Vec<Part> = Vec::new();
    for (at, json) in listed.iter().enumerate() {
        let prefix = format!("parts[{at}].");
        let own: &[&str] = if json.get(LINES.key).is_some() { &[LINES.key] } else { &["method", "inputs"] };
        let object =
            entries(json, "part", &prefix, &[own, &["id", "title", "overrides", "asks", "unknowns"]].concat())?;
        let within = |error: FieldError| FieldError { field: prefix.clone() + &error.field, ..error };
        parts.push(read_part(object, &parts).map_err(|errors| errors.into_iter().map(within).collect::<Errors>())?);
    }
    Ok(parts)
}

fn read_part(object: &Object, earlier: &[Part]) -> Result<Part, Errors> {
    let id = text_entry(object, "id", 20)?;
    if id.is_empty() || !id.chars().all(|letter| letter.is_ascii_alphanumeric() || letter == '-' || letter == '_') {
        return Err(refusal("id", "A part needs an “id” of letters and digits, such as “a”."));
    }
    if earlier.iter().any(|part| part.id == id) {
        return Err(refusal("id", &format!("Two parts have the id “{id}”.")));
    }
    let list = |key: &str, most: usize| match object.get(key) {
        None | Some(Value::Null) => Some(&[][..]),
        Some(value) => value.as_array().map(Vec::as_slice).filter(|items| items.len() <= most),
    };
    let ask = |ask: &Value| ask.as_str().filter(|ask| ask.len() <= MOST_TITLE).map(String::from);
    let asks = list("asks", MOST_ASKS).and_then(|asks| asks.iter().map(ask).collect());
    let asks =
        asks.ok_or_else(|| refusal("asks", &format!("“asks” must be a list of at most {MOST_ASKS} figure ids.")))?;
    let room = MOST_UNKNOWNS - earlier.iter().map(|part| part.unknowns.len()).sum::<usize>();
    let too_many = || {
        refusal("unknowns", &format!("“unknowns” must be a list, with at most {MOST_UNKNOWNS} in the whole scenario."))
    };
    let unknowns = list("unknowns", room).ok_or_else(too_many)?.iter().map(read_unknown).collect::<Result<_, _>>()?;
    Ok(Part { id, title: text_entry(object, "title", MOST_TITLE)?, asks, unknowns, ..read_work(object)? })
}

fn read_unknown(json: &Value) -> Result<Unknown, Errors> {
    let object = entries(json, "member of “unknowns”", "unknowns.", &["input", "so_that", "is"])?;
    let [input, so_that] = ["input", "so_that"].map(|key| text_entry(object, key, MOST_TITLE));
    Ok(Unknown { input: input?, so_that: so_that?, is: json["is"].clone() })
}

/// The method, inputs and overrides, which a part and a format 1 document hold alike.
fn read_work(object: &Object) -> Result<Part, Errors> {
    let overrides = match object.get("overrides") {
        None | Some(Value::Null) => Overrides::new(),
        Some(Value::Object(entries)) => {
            let number = |(id, value): (&String, &Value)| match value.as_f64() {
                Some(number) if number.abs() <= limits::MAGNITUDE => Ok((id.clone(), number)),
                _ => Err(refusal(&format!("overrides.{id}"), &format!("The override of “{id}” must be a number."))),
            };
            entries.iter().map(number).collect::<Result<_, _>>()?
        }
        _ => return Err(refusal("overrides", "“overrides” must map figure ids to numbers.")),
    };
    if let Some(lines) = object.get(LINES.key) {
        return Ok(Part {
            overrides,
            inputs: Object::from_iter([(LINES.key.into(), lines.clone())]),
            ..Part::own_lines()
        });
    }
    let inputs = match object.get("inputs") {
        None => Object::new(),
        Some(inputs) => inputs.as_object().ok_or_else(|| refusal("inputs", "“inputs” must be an object."))?.clone(),
    };
    Ok(Part { overrides, ..Part::new(method_named(&text_entry(object, "method", MOST_TITLE)?)?, inputs) })
}

fn write_work(part: &Part) -> Object {
    let mut object = match part.is_own_lines() {
        true => Object::from_iter([(LINES.key.into(), part.inputs.get(LINES.key).cloned().unwrap_or(json!([])))]),
        false => {
            Object::from_iter([("method".into(), part.method.id.into()), ("inputs".into(), part.inputs.clone().into())])
        }
    };
    if !part.overrides.is_empty() {
        object.insert("overrides".into(), part.overrides.iter().map(|(id, value)| (id.clone(), *value)).collect());
    }
    object
}

fn write_part(part: &Part) -> Value {
    let unknown = |unknown: &Unknown| json!({"input": unknown.input, "so_that": unknown.so_that, "is": unknown.is});
    let mut object = write_work(part);
    object.insert("id".into(), if part.id.is_empty() { FIRST_ID } else { &part.id }.into());
    object.extend((!part.title.is_empty()).then(|| ("title".into(), json!(part.title))));
    object.extend((!part.asks.is_empty()).then(|| ("asks".into(), json!(part.asks))));
    object
        .extend((!part.unknowns.is_empty()).then(|| ("unknowns".into(), part.unknowns.iter().map(unknown).collect())));
    object.into()
}
