//! Reads stored inputs against their declarations, collecting every error.

use super::field::text_of;
use super::locate::{AGE, ORIGIN};
use super::{
    ErrorKind, Field, FieldError, Inputs, Kind, Raw, Section, date, doubts, fields_applying, fields_of, is_empty,
    is_or_are, limits, number,
};
use crate::worksheet::calendar::show_date;
use crate::worksheet::unit::Measure;
use crate::worksheet::{FigureRef, Fix, Warning};
use chrono::NaiveDate;
use serde_json::Value;
use std::cell::Cell;
use std::collections::BTreeSet;

/// One input after reading.
pub enum Datum {
    Missing,
    Number(f64),
    Date(NaiveDate),
    Text(String),
    Choice(&'static str),
    Rows(Vec<Record>),
    Keyed(Vec<(String, Entry)>),
    /// The ages, and each origin with its place in the stored rows and its values.
    Triangle(Vec<f64>, Vec<(String, usize, Vec<Entry>)>),
}

/// A datum, and the figure that stands for it once a method has asked.
pub struct Entry {
    pub datum: Datum,
    pub(super) figure: Cell<Option<FigureRef>>,
    /// The sheet's moment when the method first took its value other than as a figure.
    pub(super) read: Cell<Option<usize>>,
    /// The moment when the method first asked whether it is there.
    pub(super) sought: Cell<Option<usize>>,
}

impl From<Datum> for Entry {
    fn from(datum: Datum) -> Self {
        Self { datum, figure: Cell::new(None), read: Cell::new(None), sought: Cell::new(None) }
    }
}

/// The fields of a form, of a row or of a group. Those that do not apply are absent.
#[derive(Default)]
pub struct Record {
    /// What goes before a key to make its path.
    pub(super) prefix: String,
    /// A row's name: its identifying cells, or its number.
    pub(super) key: String,
    /// The names of the groups that hold it, each followed by a slash.
    pub(super) within: String,
    pub(super) entries: Vec<(&'static Field, Entry)>,
}

impl Record {
    pub(super) fn entry(&self, field: &Field) -> Option<&(&'static Field, Entry)> {
        self.entries.iter().find(|(declared, _)| declared.key == field.key)
    }
}

pub fn read(form: &'static [Section], inputs: &Inputs) -> Result<(Record, Vec<Warning>), Vec<FieldError>> {
    let mut reader = Reader { raw: Raw(inputs), errors: Vec::new(), warnings: Vec::new() };
    let fields: Vec<_> = fields_of(form).collect();
    let plan = reader.plan(&fields_applying(form, Raw(inputs)).collect::<Vec<_>>());
    let record = reader.record(&fields, &plan, inputs, String::new(), "");
    if reader.errors.is_empty() { Ok((record, reader.warnings)) } else { Err(reader.errors) }
}

/// The message for a key that is not known, with the nearest that is.
pub fn unknown_key(what: &str, key: &str, known: &mut dyn Iterator<Item = &str>) -> String {
    let key: String = key.chars().take(60).collect();
    match known.min_by_key(|known| strsim::levenshtein(&key, known)) {
        Some(nearest) => format!("“{key}” is not a known {what}. Did you mean “{nearest}”?"),
        None => format!("“{key}” is not a known {what}."),
    }
}

/// Reads one number, date, text or choice that is not empty. The error is a sentence without the field's name.
pub fn read_scalar(field: &Field, value: &Value) -> Result<Datum, String> {
    let text = || match text_of(value) {
        Some(text) if text.chars().count() > limits::TEXT => {
            Err(format!("That is longer than {} characters.", limits::TEXT))
        }
        Some(text) => Ok(text),
        None => Err("A single number or text belongs here.".to_string()),
    };
    match field.kind {
        Kind::Date => date::parse(&text()?).map(Datum::Date),
        Kind::Text => text().map(Datum::Text),
        Kind::Choice(options) => {
            let text = text()?;
            let values: Vec<&str> = options.iter().map(|option| option.0).collect();
            let unknown = || format!("“{text}” is not one of: {}.", values.join(", "));
            field.option(&text).map(|option| Datum::Choice(option.0)).ok_or_else(unknown)
        }
        _ if field.takes_part_years && value.as_str().and_then(date::period).is_some_and(|period| period.1 < 1.0) => {
            text().map(Datum::Text)
        }
        _ => {
            let number = value.as_f64().map_or_else(|| number::parse(&text()?, field.unit), Ok)?;
            in_range(field, number).map(Datum::Number)
        }
    }
}

fn in_range(field: &Field, number: f64) -> Result<f64, String> {
    let quote = |bound: f64| if bound == 0.0 { "zero".into() } else { field.unit.quote(bound).replace('+', "") };
    match (field.least, field.most) {
        _ if number.abs() > limits::MAGNITUDE => Err("That number is too large.".into()),
        (Some((0.0, true)), _) if number < 0.0 => Err("It cannot be negative.".into()),
        (Some((least, true)), _) if number < least => Err(format!("It must be at least {}.", quote(least))),
        (Some((least, false)), _) if number <= least => Err(format!("It must be more than {}.", quote(least))),
        (_, Some((most, true))) if number > most => Err(format!("It must be at most {}.", quote(most))),
        (_, Some((most, false))) if number >= most => Err(format!("It must be less than {}.", quote(most))),
        _ if field.whole && number.fract() != 0.0 => Err("It must be a whole number.".into()),
        _ => Ok(number),
    }
}

impl Datum {
    pub fn number(&self) -> Option<f64> {
        if let Self::Number(number) = *self { Some(number) } else { None }
    }

    pub fn date(&self) -> Option<NaiveDate> {
        if let Self::Date(date) = *self { Some(date) } else { None }
    }

    /// How a single value reads as a row's name.
    pub fn as_key(&self, field: &Field) -> String {
        match self {
            Self::Number(number) if field.unit.measure == Measure::Factor => field.unit.quote(*number),
            Self::Number(number) => field.unit.places(0).fitting(*number).show(*number),
            Self::Date(date) => show_date(Some(*date)),
            Self::Text(text) => text.clone(),
            Self::Choice(value) => field.option(value).map_or("", |option| option.1).into(),
            Self::Keyed(cells) => {
                let cell = if let Kind::Keyed(_, cell) = field.kind { cell } else { field };
                cells.iter().map(|(_, entry)| entry.datum.as_key(cell)).collect::<Vec<_>>().join(" · ")
            }
            _ => String::new(),
        }
    }
}

/// The fields that apply, each with its names if it is keyed. Worked out once for a table, not once a row.
type Plan = Vec<(&'static Field, Vec<String>)>;

struct Reader<'a> {
    raw: Raw<'a>,
    errors: Vec<FieldError>,
    warnings: Vec<Warning>,
}

/// A table of nothing but mistakes needs no message for every cell.
const MOST_MESSAGES: usize = 200;

impl Reader<'_> {
    fn report(&mut self, kind: ErrorKind, path: &str, message: &str) -> Datum {
        if self.errors.len() < MOST_MESSAGES {
            self.errors.push(FieldError { kind, ..FieldError::new(path, message) });
        }
        Datum::Missing
    }

    fn fail(&mut self, path: &str, message: &str) -> Datum {
        self.report(ErrorKind::Invalid, path, message)
    }

    fn lack(&mut self, path: &str, message: &str) -> Datum {
        self.report(ErrorKind::Missing, path, message)
    }

    fn plan(&self, fields: &[&'static Field]) -> Plan {
        let names = |field: &Field| if let Kind::Keyed(names, _) = field.kind { names(self.raw) } else { Vec::new() };
        fields.iter().filter(|field| field.applies(self.raw)).map(|&field| (field, names(field))).collect()
    }

    fn check_keys(&mut self, object: &Inputs, prefix: &str, known: &[&str]) {
        for key in object.keys().filter(|key| !known.contains(&key.as_str())).take(MOST_MESSAGES) {
            let message = unknown_key("input", key, &mut known.iter().copied());
            self.report(ErrorKind::UnknownKey, &format!("{prefix}{key}"), &message);
        }
    }

    /// `place` follows a label in messages: " in row 2".
    fn record(
        &mut self,
        fields: &[&'static Field],
        plan: &Plan,
        object: &Inputs,
        prefix: String,
        place: &str,
    ) -> Record {
        self.check_keys(object, &prefix, &fields.iter().map(|field| field.key).collect::<Vec<_>>());
        let mut entries = Vec::with_capacity(plan.len());
        for (field, names) in plan {
            let value = object.get(field.key).unwrap_or(&Value::Null);
            let path = || [&prefix, field.key].concat();
            let datum = match field.kind {
                Kind::Keyed(_, cell) => self.keyed(cell, names, value, &path(), place),
                Kind::Table(_) | Kind::Groups(_) if !is_empty(value) => self.rows(field, value, &path()),
                Kind::Triangle if !is_empty(value) => self.triangle(field, value, &path()),
                Kind::Choice(_) if is_empty(value) => Datum::Choice(Raw(object).choice(field)),
                _ => self.scalar(field, value, &path, &|| [field.label, place].concat()),
            };
            entries.push((*field, datum.into()));
        }
        Record { prefix, entries, ..Record::default() }
    }

    fn scalar(&mut self, field: &Field, value: &Value, path: &dyn Fn() -> String, label: &dyn Fn() -> String) -> Datum {
        if is_empty(value) {
            return match field.default {
                None if field.required => self.lack(&path(), &format!("{} {} needed.", label(), is_or_are(&label()))),
                default => default.map_or(Datum::Missing, Datum::Number),
            };
        }
        let datum = read_scalar(field, value).unwrap_or_else(|why| match why.strip_prefix("It ") {
            Some(rule) => self.fail(&path(), &format!("{} {rule}", label())),
            None => self.fail(&path(), &format!("{}: {why}", label())),
        });
        let Some(number) = datum.number().filter(|_| self.warnings.len() < MOST_MESSAGES) else { return datum };
        // A percent sign or a formula leaves no doubt of what was meant.
        let is_plain = value.as_str().is_none_or(|text| !text.contains(['%', '=']));
        let quote = |number: f64| field.unit.quote(number);
        if let Some(meant) = doubts::meant_as_fraction(field, number).filter(|_| is_plain) {
            let message = format!(
                "{} {} read as {}. Did you mean {}?",
                label(),
                is_or_are(&label()),
                quote(number),
                quote(meant)
            );
            let fix = Some(Fix { label: format!("Use {}", quote(meant)), value: meant });
            self.warnings.push(Warning { field: path(), message, fix });
        } else if field.usual.is_some_and(|(low, high)| !(low..=high).contains(&number)) {
            let message = format!(
                "{} {} {}, which is unusual. Check that it is meant.",
                label(),
                is_or_are(&label()),
                quote(number)
            );
            self.warnings.push(Warning::new(&path(), &message));
        }
        datum
    }

    /// Cells under names no longer in use are kept and ignored, so that renaming a variable loses nothing.
    fn keyed(&mut self, cell: &Field, names: &[String], value: &Value, path: &str, place: &str) -> Datum {
        let read = |name: &String| {
            let value = value.get(name).unwrap_or(&Value::Null);
            (name.clone(), self.scalar(cell, value, &|| format!("{path}.{name}"), &|| format!("{name}{place}")).into())
        };
        Datum::Keyed(names.iter().map(read).collect())
    }

    fn rows(&mut self, table: &'static Field, value: &Value, path: &str) -> Datum {
        let (label, (fewest, most)) = (table.label, table.rows);
        let Some(items) = value.as_array() else { return self.fail(path, &format!("{label} must be a list of rows.")) };
        if items.len() > most {
            return self.fail(path, &format!("There are {} rows in {label}; the limit is {most}.", items.len()));
        }
        let plan = self.plan(table.children());
        let (mut records, mut keys) = (Vec::new(), BTreeSet::new());
        let unused = |row: &Inputs| {
            let known = |key: &String| table.children().iter().any(|field| field.key == key);
            row.iter()
                .all(|(key, value)| is_empty(value) || known(key) && plan.iter().all(|(field, _)| field.key != key))
        };
        for (index, item) in items.iter().enumerate().filter(|(_, item)| !is_empty(item)) {
            let Some(row) = item.as_object() else {
                self.fail(&format!("{path}[{index}]"), &format!("Row {} of {label} must have named cells.", index + 1));
                continue;
            };
            if unused(row) {
                continue;
            }
            let place = format!(" in row {}", index + 1);
            let mut record = self.record(table.children(), &plan, row, format!("{path}[{index}]."), &place);
            let naming: Vec<_> = record.entries.iter().filter(|(field, _)| field.names_row).collect();
            let names: Vec<_> =
                naming.iter().map(|(field, entry)| entry.datum.as_key(field)).filter(|name| !name.is_empty()).collect();
            record.key = if names.is_empty() { (records.len() + 1).to_string() } else { names.join(" · ") };
            if let Some((field, _)) = naming.first()
                && field.unique
                && !keys.insert(record.key.clone())
            {
                let message = format!("{} {} appears twice in {label}.", field.label, record.key);
                self.fail(&format!("{}{}", record.prefix, field.key), &message);
            }
            for (_, entry) in &mut record.entries {
                if let Datum::Rows(inner) = &mut entry.datum {
                    inner.iter_mut().for_each(|row| row.within = format!("{}/{}", record.key, row.within));
                }
            }
            records.push(record);
        }
        if records.len() < fewest && (table.required || !records.is_empty()) {
            self.lack(path, &format!("{label} must have at least {fewest} row{}.", if fewest == 1 { "" } else { "s" }));
        }
        Datum::Rows(records)
    }

    fn triangle(&mut self, field: &Field, value: &Value, path: &str) -> Datum {
        fn list<'a>(value: &'a Value, key: &str) -> &'a [Value] {
            value.get(key).and_then(Value::as_array).map_or(&[], Vec::as_slice)
        }
        let (label, stored) = (field.label, list(value, "rows"));
        let Some(object) = value.as_object().filter(|_| !stored.iter().all(is_empty)) else {
            // Ages alone are what an untouched grid holds.
            let kind = if value.is_object() { ErrorKind::Missing } else { ErrorKind::Invalid };
            return match field.required || kind == ErrorKind::Invalid {
                true => self.report(kind, path, &format!("{label} must have ages and at least one row.")),
                false => Datum::Missing,
            };
        };
        self.check_keys(object, &format!("{path}."), &["ages", "rows"]);
        let used = |values: &[Value]| values.iter().rposition(|value| !is_empty(value)).map_or(0, |last| last + 1);
        let width = stored.iter().map(|row| used(list(row, "values"))).fold(used(list(value, "ages")), usize::max);
        if width.max(stored.len()) > limits::TRIANGLE {
            return self.fail(
                path,
                &format!("{label} {1} too large; the limit is {0} rows by {0} ages.", limits::TRIANGLE, field.verb()),
            );
        }
        let mut ages: Vec<f64> = Vec::new();
        for column in 0..width {
            let (age, at) =
                (list(value, "ages").get(column).unwrap_or(&Value::Null), || format!("{path}.ages[{column}]"));
            if let Datum::Number(age) =
                self.scalar(&AGE, age, &at, &|| format!("The age over column {} of {label}", column + 1))
            {
                if ages.last().is_some_and(|&earlier| earlier >= age) {
                    self.fail(&at(), &format!("The ages of {label} must rise from left to right."));
                }
                ages.push(age);
            }
        }
        let cell = field.triangle_cell();
        let mut rows: Vec<(String, usize, Vec<Entry>)> = Vec::new();
        for (index, row) in stored.iter().enumerate().filter(|(_, row)| !is_empty(row)) {
            let prefix = format!("{path}.rows[{index}].");
            if let Some(object) = row.as_object() {
                self.check_keys(object, &prefix, &["origin", "values"]);
            }
            if row.get("values").is_some_and(|values| !values.is_array() && !values.is_null()) {
                self.fail(
                    &format!("{prefix}values"),
                    &format!("Row {} of {label} must hold a list of values.", index + 1),
                );
            }
            let (origin, at) = (row.get("origin").unwrap_or(&Value::Null), || format!("{prefix}origin"));
            let origin = self
                .scalar(&ORIGIN, origin, &at, &|| format!("The year in row {} of {label}", index + 1))
                .as_key(&ORIGIN);
            if !origin.is_empty() && rows.iter().any(|earlier| earlier.0 == origin) {
                self.fail(&at(), &format!("Year {origin} appears twice in {label}."));
            }
            let values = list(row, "values").iter().take(width).enumerate().map(|(column, value)| {
                let label = || format!("{label}, row {}, column {}", index + 1, column + 1);
                self.scalar(&cell, value, &|| format!("{prefix}values[{column}]"), &label).into()
            });
            let values: Vec<Entry> = values.collect();
            rows.push((origin, index, values));
        }
        if self.errors.is_empty()
            && rows.iter().flat_map(|row| &row.2).all(|entry| matches!(entry.datum, Datum::Missing))
        {
            return self.lack(path, &format!("{label} must have at least one amount."));
        }
        // "Latest" must mean latest in time, in whatever order the years were typed.
        if rows.iter().all(|row| row.0.parse::<u32>().is_ok()) {
            rows.sort_by_key(|row| row.0.parse::<u32>().ok());
        }
        self.doubt_triangle(label, path, &ages, &mut rows);
        Datum::Triangle(ages, rows)
    }

    fn doubt_triangle(&mut self, label: &str, path: &str, ages: &[f64], rows: &mut [(String, usize, Vec<Entry>)]) {
        if doubts::are_calendar_years(ages) {
            let message = format!(
                "The ages of {label} look like calendar years. Each column should be an age in months, such as 12 or 24, with every row starting at the left."
            );
            return self.warnings.push(Warning::new(&format!("{path}.ages[0]"), &message));
        }
        let numbers = |values: &[Entry]| values.iter().map(|entry| entry.datum.number()).collect();
        let amounts: Vec<_> = rows.iter().map(|row| (row.0.as_str(), numbers(&row.2))).collect();
        let future = doubts::future_zeros(ages, &amounts);
        future.iter().for_each(|&(row, column)| rows[row].2[column] = Datum::Missing.into());
        if !future.is_empty() {
            let message =
                format!("The zeros under the latest diagonal of {label} lie in the future, so they are left out.");
            self.warnings.push(Warning::new(path, &message));
        }
    }
}
