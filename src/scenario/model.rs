//! A scenario: a problem as a list of parts, each a method with its inputs.

use super::own_lines::OWN_LINES;
use crate::input::path::Path;
use crate::input::{Inputs, Kind, Raw, fields_applying, limits, locate};
use crate::method::Method;
use crate::worksheet::{Overrides, Rounding, qualify};
use serde_json::{Value, json};

pub const MOST_TITLE: usize = 500;
pub const MOST_NOTES: usize = 20_000;
pub const MOST_PARTS: usize = 26;
/// In all the parts together.
pub const MOST_UNKNOWNS: usize = 3;

#[derive(Clone, Debug, PartialEq)]
pub struct Scenario {
    pub title: String,
    pub notes: String,
    /// The problem in its own words.
    pub statement: String,
    /// Where a built-in example comes from.
    pub source: String,
    pub rounding: Rounding,
    /// Never empty.
    pub parts: Vec<Part>,
}

/// The ids and paths that it holds are its own, without the prefix that the worksheet gives them.
#[derive(Clone, Debug, PartialEq)]
pub struct Part {
    /// Empty for the lone part of a format 1 document, whose ids stay bare.
    pub id: String,
    pub title: String,
    pub method: &'static Method,
    pub inputs: Inputs,
    pub overrides: Overrides,
    /// Figures, each by its id or by the bare name of its column.
    pub asks: Vec<String>,
    pub unknowns: Vec<Unknown>,
}

/// An input that is whatever makes a figure equal a stated value. Either may be another part's, by its full id.
#[derive(Clone, Debug, PartialEq)]
pub struct Unknown {
    pub input: String,
    pub so_that: String,
    /// A number, text as typed, or a reference to another figure.
    pub is: Value,
}

impl Part {
    pub fn new(method: &'static Method, inputs: Inputs) -> Self {
        let (id, title, overrides, asks, unknowns) = Default::default();
        Self { id, title, method, inputs, overrides, asks, unknowns }
    }

    /// An empty form, with yearly ages ready over each triangle that it needs.
    pub fn blank(method: &'static Method) -> Self {
        // Ages over a triangle of another shape would make that shape look chosen.
        let nothing = Inputs::new();
        let triangles = fields_applying(method.form, Raw(&nothing))
            .filter(|field| matches!(field.kind, Kind::Triangle) && field.required);
        Self::new(
            method,
            triangles.map(|field| (field.key.into(), json!({"ages": [12, 24, 36], "rows": []}))).collect(),
        )
    }

    pub fn own_lines() -> Self {
        Self::blank(&OWN_LINES)
    }

    pub fn is_own_lines(&self) -> bool {
        *self.method == OWN_LINES
    }

    pub fn qualify(&self, local: &str) -> String {
        qualify(&self.id, local)
    }

    /// `(a) Chain ladder`.
    pub fn name(&self) -> String {
        let title = if self.title.is_empty() { self.method.title } else { &self.title };
        if self.id.is_empty() { title.into() } else { format!("({}) {title}", self.id) }
    }
}

impl Scenario {
    pub fn new(method: &'static Method, inputs: Inputs) -> Self {
        Self::of(vec![Part::new(method, inputs)])
    }

    pub fn blank(method: &'static Method) -> Self {
        Self::of(vec![Part::blank(method)])
    }

    pub fn of(parts: Vec<Part>) -> Self {
        let (title, notes, statement, source) = Default::default();
        Self { title, notes, statement, source, rounding: Rounding::Full, parts }
    }

    /// The method that it is filed under: its first part's, passing over own lines.
    pub fn method(&self) -> &'static Method {
        self.parts.iter().find(|part| !part.is_own_lines()).map_or(&OWN_LINES, |part| part.method)
    }

    /// Its methods' titles: `Chain ladder, Bornhuetter-Ferguson`.
    pub fn methods_in_words(&self) -> String {
        let mut titles: Vec<&str> =
            self.parts.iter().filter(|part| !part.is_own_lines()).map(|part| part.method.title).collect();
        titles.dedup();
        if titles.is_empty() { OWN_LINES.title.into() } else { titles.join(", ") }
    }

    /// Its title, or else its methods'.
    pub fn heading(&self) -> String {
        if self.title.is_empty() { self.methods_in_words() } else { self.title.clone() }
    }

    /// The part that an id or a path of the worksheet belongs to, and what it is called there.
    pub fn locate<'a>(&self, id: &'a str) -> Option<(usize, &'a str)> {
        let local =
            |part: &Part| if part.id.is_empty() { Some(id) } else { id.strip_prefix(&part.id)?.strip_prefix(':') };
        self.parts.iter().enumerate().find_map(|(at, part)| Some((at, local(part)?)))
    }

    /// Where an input is stored, whether or not it is typed yet.
    pub fn path_of(&self, id: &str) -> Option<(usize, Path)> {
        let (at, local) = self.locate(id)?;
        let part = &self.parts[at];
        // A key that the method does not know can be found only in the inputs themselves.
        Some((at, locate(part.method.form, local).map(|found| found.0).or_else(|| Path::find(local, &part.inputs))?))
    }

    /// Stores a value at an input's id.
    pub fn set(&mut self, id: &str, value: Value) -> Option<()> {
        let (part, path) = self.path_of(id)?;
        path.set(&mut self.parts[part].inputs, value);
        Some(())
    }

    /// Those of all parts, by their ids on the worksheet.
    pub fn overrides(&self) -> Overrides {
        self.parts.iter().flat_map(|part| part.overrides.iter().map(|(id, value)| (part.qualify(id), *value))).collect()
    }

    /// Sets or removes an override, and gives the one that was there.
    pub fn set_override(&mut self, id: &str, value: Option<f64>) -> Option<f64> {
        let (part, local) = self.locate(id)?;
        let overrides = &mut self.parts[part].overrides;
        match value {
            Some(value) => overrides.insert(local.into(), value),
            None => overrides.remove(local),
        }
    }

    fn values(&self) -> impl Iterator<Item = &Value> {
        self.parts.iter().flat_map(|part| part.inputs.values())
    }

    /// The length of its longest table.
    pub fn rows(&self) -> usize {
        self.values().filter_map(Value::as_array).map(Vec::len).max().unwrap_or(0)
    }

    /// How many rows of data it has its methods make up.
    pub fn simulated_rows(&self) -> usize {
        let simulated = |part: &Part| {
            let raw = Raw(&part.inputs);
            fields_applying(part.method.form, raw).filter(|field| field.counts_rows).find_map(|field| raw.number(field))
        };
        self.parts.iter().filter_map(simulated).sum::<f64>() as usize
    }

    /// Whether one solve may be felt, and so should not run on the page's thread.
    pub fn is_heavy(&self) -> bool {
        self.rows() > limits::ROWS || self.simulated_rows() > 10 * limits::ROWS
    }

    /// Whether solving it hundreds of times over would be felt.
    pub fn is_slow(&self) -> bool {
        let triangle_rows = self.values().filter_map(|value| value.get("rows")?.as_array()).map(Vec::len).max();
        self.rows().max(self.simulated_rows()) > 500 || triangle_rows > Some(40)
    }
}
