//! A method declares each input once. That declaration drives the form, reading, validation and the printed problem.

use super::{Inputs, limits};
use crate::worksheet::unit::{CHANGE, COUNT, MONEY, MONTHS, NUMBER, PERCENT, Unit, YEAR};
use serde_json::Value;

/// One option of a choice: its stored value, its label, and the sentence that states it in a problem (or `""`).
#[derive(Clone, Copy, Debug)]
pub struct Choice(pub &'static str, pub &'static str, pub &'static str);

#[derive(Clone, Copy)]
pub enum Kind {
    Number,
    Date,
    Text,
    /// The first option is the default.
    Choice(&'static [Choice]),
    /// Rows of single values, edited as a grid.
    Table(&'static [&'static Field]),
    /// A list of small forms, which may hold tables: rating variables, each with its levels.
    Groups(&'static [&'static Field]),
    /// In a table, one column of this kind for each name that the function gives, stored as an object.
    Keyed(fn(Raw) -> Vec<String>, &'static Field),
    /// `{"ages": [..], "rows": [{"origin", "values": [..]}]}`.
    Triangle,
}

#[derive(Clone, Copy)]
pub struct Field {
    pub key: &'static str,
    pub label: &'static str,
    pub help: &'static str,
    /// How a problem states it, with `{}` for the value; by default "Label: value". For a table, its caption.
    pub says: &'static str,
    pub kind: Kind,
    pub unit: Unit,
    pub default: Option<f64>,
    pub required: bool,
    /// Folded away until asked for, or until it holds something.
    pub rare: bool,
    /// A column whose values name the rows.
    pub names_row: bool,
    /// Whether two rows may not share a name.
    pub unique: bool,
    pub whole: bool,
    /// A year that may instead be a half-year or a quarter, which then reads as text.
    pub takes_part_years: bool,
    /// The legal range, each end with whether it is itself allowed.
    pub least: Option<(f64, bool)>,
    pub most: Option<(f64, bool)>,
    /// Values outside this range get a warning.
    pub usual: Option<(f64, f64)>,
    /// The step of a slider over the legal range.
    pub slider: Option<f64>,
    /// A number that says how many rows to simulate.
    pub counts_rows: bool,
    /// The fewest and most rows.
    pub rows: (usize, usize),
    pub when: Option<fn(Raw) -> bool>,
    pub infer: Option<fn(Raw) -> &'static str>,
    /// The options among which a practice problem may leave the student to choose.
    pub defensible: &'static [&'static str],
}

impl Field {
    const fn new(key: &'static str, label: &'static str, kind: Kind) -> Self {
        Self {
            key,
            label,
            help: "",
            says: "",
            kind,
            unit: NUMBER,
            default: None,
            required: true,
            rare: false,
            names_row: false,
            unique: false,
            whole: false,
            takes_part_years: false,
            least: None,
            most: None,
            usual: None,
            slider: None,
            counts_rows: false,
            rows: (1, limits::ROWS),
            when: None,
            infer: None,
            defensible: &[],
        }
    }

    /// Any number. Like every field, it is required until given a default or made optional.
    pub const fn number(key: &'static str, label: &'static str, unit: Unit) -> Self {
        Self { unit, ..Self::new(key, label, Kind::Number) }
    }

    /// Dollars, not negative.
    pub const fn money(key: &'static str, label: &'static str) -> Self {
        Self::number(key, label, MONEY).at_least(0.0)
    }

    /// A count or an exposure, not negative; it need not be whole.
    pub const fn count(key: &'static str, label: &'static str) -> Self {
        Self::number(key, label, COUNT).at_least(0.0)
    }

    /// A percentage from 0% to 100%.
    pub const fn share(key: &'static str, label: &'static str) -> Self {
        Self::number(key, label, PERCENT).at_least(0.0).at_most(1.0)
    }

    /// A signed change, above −100%.
    pub const fn change(key: &'static str, label: &'static str) -> Self {
        Self::number(key, label, CHANGE).above(-1.0).usual(-0.75, 1.0)
    }

    /// An annual trend, zero if absent.
    pub const fn trend(key: &'static str, label: &'static str) -> Self {
        Self::change(key, label).usual(-0.3, 0.3).default(0.0)
    }

    /// A length of time, above zero.
    pub const fn months(key: &'static str, label: &'static str) -> Self {
        Self::number(key, label, MONTHS).above(0.0).at_most(1200.0)
    }

    pub const fn year(key: &'static str, label: &'static str) -> Self {
        let (first, last) = (*limits::YEARS.start(), *limits::YEARS.end());
        Self::number(key, label, YEAR).whole().at_least(first as f64).at_most(last as f64)
    }

    pub const fn date(key: &'static str, label: &'static str) -> Self {
        Self { unit: crate::worksheet::unit::DATE, ..Self::new(key, label, Kind::Date) }
    }

    pub const fn text(key: &'static str, label: &'static str) -> Self {
        Self::new(key, label, Kind::Text)
    }

    pub const fn choice(key: &'static str, label: &'static str, options: &'static [Choice]) -> Self {
        Self::new(key, label, Kind::Choice(options)).optional()
    }

    pub const fn table(key: &'static str, label: &'static str, columns: &'static [&'static Field]) -> Self {
        Self::new(key, label, Kind::Table(columns))
    }

    /// The first field names each group.
    pub const fn groups(key: &'static str, label: &'static str, fields: &'static [&'static Field]) -> Self {
        Self::new(key, label, Kind::Groups(fields)).rows(1, 50)
    }

    pub const fn keyed(key: &'static str, names: fn(Raw) -> Vec<String>, cell: &'static Field) -> Self {
        Self::new(key, cell.label, Kind::Keyed(names, cell))
    }

    pub const fn triangle(key: &'static str, label: &'static str, unit: Unit) -> Self {
        Self { unit, ..Self::new(key, label, Kind::Triangle) }
    }

    /// The same declaration under another key and label.
    pub const fn renamed(self, key: &'static str, label: &'static str) -> Self {
        Self { key, label, ..self }
    }

    pub const fn help(self, help: &'static str) -> Self {
        Self { help, ..self }
    }

    pub const fn says(self, says: &'static str) -> Self {
        Self { says, ..self }
    }

    pub const fn unit(self, unit: Unit) -> Self {
        Self { unit, ..self }
    }

    pub const fn default(self, default: f64) -> Self {
        Self { default: Some(default), required: false, ..self }
    }

    /// Left empty, it reads as a blank figure, empty text or no rows.
    pub const fn optional(self) -> Self {
        Self { required: false, ..self }
    }

    pub const fn rare(self) -> Self {
        Self { rare: true, ..self }
    }

    /// Names each row, alone or with other such columns. Rows of computed figures need this, to keep their ids apart.
    pub const fn identifies(self) -> Self {
        Self { names_row: true, unique: true, ..self }
    }

    /// Names each row in labels, where two rows may share a name.
    pub const fn names_row(self) -> Self {
        Self { names_row: true, ..self }
    }

    pub const fn whole(self) -> Self {
        Self { whole: true, ..self }
    }

    pub const fn or_part_year(self) -> Self {
        Self { takes_part_years: true, ..self }
    }

    pub const fn at_least(self, least: f64) -> Self {
        Self { least: Some((least, true)), ..self }
    }

    pub const fn above(self, least: f64) -> Self {
        Self { least: Some((least, false)), ..self }
    }

    pub const fn at_most(self, most: f64) -> Self {
        Self { most: Some((most, true)), ..self }
    }

    pub const fn below(self, most: f64) -> Self {
        Self { most: Some((most, false)), ..self }
    }

    pub const fn usual(self, low: f64, high: f64) -> Self {
        Self { usual: Some((low, high)), ..self }
    }

    /// Adds a slider under the box. The field needs both ends of its legal range.
    pub const fn slider(self, step: f64) -> Self {
        Self { slider: Some(step), ..self }
    }

    pub const fn counts_rows(self) -> Self {
        Self { counts_rows: true, ..self }
    }

    pub const fn rows(self, fewest: usize, most: usize) -> Self {
        Self { rows: (fewest, most), ..self }
    }

    /// Where the test fails the field is hidden, kept and ignored. The test sees the top-level inputs.
    pub const fn when(self, applies: fn(Raw) -> bool) -> Self {
        Self { when: Some(applies), ..self }
    }

    /// For a choice that a scenario leaves out, picks the option from the other inputs.
    pub const fn infer(self, infer: fn(Raw) -> &'static str) -> Self {
        Self { infer: Some(infer), ..self }
    }

    /// Makes a choice an actuarial selection: each of these options earns full credit when a problem leaves it open.
    pub const fn defensible(self, defensible: &'static [&'static str]) -> Self {
        Self { defensible, ..self }
    }

    /// "is" or "are", as its label takes.
    pub fn verb(&self) -> &'static str {
        super::is_or_are(self.label)
    }

    pub fn applies(&self, raw: Raw) -> bool {
        self.when.is_none_or(|applies| applies(raw))
    }

    pub fn options(&self) -> &'static [Choice] {
        if let Kind::Choice(options) = self.kind { options } else { &[] }
    }

    /// The columns of a table, or the fields of a group.
    pub fn children(&self) -> &'static [&'static Field] {
        if let Kind::Table(fields) | Kind::Groups(fields) = self.kind { fields } else { &[] }
    }

    /// How one amount of a triangle is read.
    pub fn triangle_cell(&self) -> Self {
        Self { kind: Kind::Number, required: false, ..*self }
    }

    /// Whether it holds a number or a date, and so stands as a figure.
    pub fn is_numeric(&self) -> bool {
        matches!(self.kind, Kind::Number | Kind::Date)
    }

    /// The option that this text names, by value or label, in any case.
    pub fn option(&self, text: &str) -> Option<&'static Choice> {
        let text = text.trim();
        self.options().iter().find(|option| option.0.eq_ignore_ascii_case(text) || option.1.eq_ignore_ascii_case(text))
    }
}

/// A titled part of a form.
pub struct Section {
    pub title: &'static str,
    pub fields: &'static [&'static Field],
    when: Option<fn(Raw) -> bool>,
}

impl Section {
    pub const fn new(title: &'static str, fields: &'static [&'static Field]) -> Self {
        Self { title, fields, when: None }
    }

    /// Where the test fails, none of the section's fields applies.
    pub const fn when(self, applies: fn(Raw) -> bool) -> Self {
        Self { when: Some(applies), ..self }
    }

    /// The fields that apply to these inputs.
    pub fn applying<'a>(&self, raw: Raw<'a>) -> impl Iterator<Item = &'static Field> + use<'a> {
        let fields = if self.when.is_none_or(|applies| applies(raw)) { self.fields } else { &[] };
        fields.iter().copied().filter(move |field| field.applies(raw))
    }
}

pub fn fields_of(form: &'static [Section]) -> impl Iterator<Item = &'static Field> {
    form.iter().flat_map(|section| section.fields.iter().copied())
}

pub fn fields_applying<'a>(form: &'static [Section], raw: Raw<'a>) -> impl Iterator<Item = &'static Field> + use<'a> {
    form.iter().flat_map(move |section| section.applying(raw))
}

/// Whether nothing has been typed here, however deep.
pub fn is_empty(value: &Value) -> bool {
    match value {
        Value::Null => true,
        Value::String(text) => text.trim().is_empty(),
        Value::Array(items) => items.iter().all(is_empty),
        Value::Object(entries) => entries.values().all(is_empty),
        Value::Bool(_) | Value::Number(_) => false,
    }
}

/// Inputs before they are read, for deciding which fields apply.
#[derive(Clone, Copy)]
pub struct Raw<'a>(pub &'a Inputs);

impl<'a> Raw<'a> {
    pub fn choice(self, field: &Field) -> &'static str {
        let chosen = self.0.get(field.key).and_then(|value| field.option(&text_of(value)?)).map(|option| option.0);
        chosen
            .or_else(|| field.infer.map(|infer| infer(self)))
            .or(field.options().first().map(|option| option.0))
            .unwrap_or("")
    }

    pub fn is(self, field: &Field, option: &str) -> bool {
        self.choice(field) == option
    }

    pub fn has(self, field: &Field) -> bool {
        self.0.get(field.key).is_some_and(|value| !is_empty(value))
    }

    /// A number as it would be read, or its default.
    pub fn number(self, field: &Field) -> Option<f64> {
        match self.0.get(field.key).filter(|value| !is_empty(value)) {
            Some(Value::String(text)) => super::number::parse(text, field.unit).ok(),
            Some(value) => value.as_f64(),
            None => field.default,
        }
    }

    pub fn rows(self, table: &Field) -> impl Iterator<Item = Raw<'a>> + use<'a> {
        self.0.get(table.key).and_then(Value::as_array).into_iter().flatten().filter_map(Value::as_object).map(Raw)
    }

    pub fn has_column(self, table: &Field, column: &Field) -> bool {
        self.rows(table).any(|row| row.has(column))
    }

    pub fn text(self, field: &Field) -> String {
        self.0.get(field.key).and_then(text_of).unwrap_or_default()
    }

    /// The distinct texts in a column, in order: the names for a keyed column.
    pub fn texts(self, table: &Field, column: &Field) -> Vec<String> {
        let mut texts = Vec::new();
        for text in self.rows(table).map(|row| row.text(column)) {
            if !text.is_empty() && !texts.contains(&text) {
                texts.push(text);
            }
        }
        texts
    }
}

pub(super) fn text_of(value: &Value) -> Option<String> {
    match value {
        Value::String(text) => Some(text.trim().into()),
        Value::Number(number) => number.as_f64().map(|number| number.to_string()),
        _ => None,
    }
}
