//! A method's view of its inputs: read, checked, and handed out as figures.

use super::read::{Datum, Entry, Record};
use super::{Field, FieldError, Kind};
use crate::worksheet::unit::{NUMBER, Unit};
use crate::worksheet::{Column, Figure, Sheet};
use std::cell::Cell;

/// The whole form, or one row or group of it. A field that is empty, or does not apply, reads as blank.
#[derive(Clone, Copy)]
pub struct Givens<'s> {
    sheet: &'s Sheet,
    record: &'s Record,
}

impl<'s> Givens<'s> {
    pub fn new(sheet: &'s Sheet, record: &'s Record) -> Self {
        Self { sheet, record }
    }

    fn stamp(self, first: &Cell<Option<usize>>) {
        if first.get().is_none() {
            first.set(Some(self.sheet.moment()));
        }
    }

    fn datum(self, field: &Field) -> &'s Datum {
        self.record
            .entry(field)
            .inspect(|(_, entry)| self.stamp(&entry.read))
            .map_or(&Datum::Missing, |(_, entry)| &entry.datum)
    }

    /// Like [`Self::datum`], where only its presence or its shape counts.
    fn sought(self, field: &Field) -> &'s Datum {
        self.record
            .entry(field)
            .inspect(|(_, entry)| self.stamp(&entry.sought))
            .map_or(&Datum::Missing, |(_, entry)| &entry.datum)
    }

    /// A row's name: its identifying cells, or its number.
    pub fn key(self) -> &'s str {
        &self.record.key
    }

    /// A number, or a date as a year and its fraction.
    pub fn figure(self, field: &Field) -> Figure<'s> {
        let Some((field, entry)) = self.record.entry(field) else { return self.sheet.blank() };
        self.figure_of(entry, field, &|| (self.path(field), [&self.record.within, self.key()].concat()))
    }

    /// `place` gives the path and the key; it runs only the first time that the figure is asked for.
    fn figure_of(self, entry: &Entry, field: &Field, place: &dyn Fn() -> (String, String)) -> Figure<'s> {
        if let Some(known) = entry.figure.get() {
            return self.sheet.recall(known);
        }
        let Some(value) = self.value_of(&entry.datum) else {
            self.stamp(&entry.sought);
            return self.sheet.blank();
        };
        let (path, key) = place();
        let figure = self.sheet.given(
            self.sheet.given_heading(field.key, field.label, field.unit),
            path,
            &key,
            value,
            entry.datum.date(),
        );
        entry.figure.set(figure.reference());
        figure
    }

    fn value_of(self, datum: &Datum) -> Option<f64> {
        match *datum {
            Datum::Number(number) => Some(number),
            Datum::Date(date) => Some(self.sheet.day_count().time(date)),
            _ => None,
        }
    }

    /// A number or date that only decides structure, or that feeds heavy numerics. It leaves no figure.
    pub fn number(self, field: &Field) -> Option<f64> {
        self.value_of(self.datum(field))
    }

    /// The day as typed. December 31 and January 1 share a number, but not a year.
    pub fn date(self, field: &Field) -> Option<chrono::NaiveDate> {
        self.datum(field).date()
    }

    /// A choice's stored value.
    pub fn choice(self, field: &Field) -> &'static str {
        if let Datum::Choice(value) = self.datum(field) { value } else { "" }
    }

    pub fn is(self, field: &Field, option: &str) -> bool {
        self.choice(field) == option
    }

    /// Any single value as it reads in an exhibit; a choice gives its label.
    pub fn text(self, field: &Field) -> String {
        self.datum(field).as_key(field)
    }

    pub fn has(self, field: &Field) -> bool {
        !matches!(self.sought(field), Datum::Missing)
    }

    /// The rows of a table, or the members of a list of groups.
    pub fn rows(self, field: &Field) -> Rows<'s> {
        let records = if let Datum::Rows(records) = self.sought(field) { &records[..] } else { &[] };
        Rows { sheet: self.sheet, rows: records.iter().map(|record| Givens { record, ..self }).collect() }
    }

    fn keyed_entry(self, field: &Field, name: &str) -> Option<(&'static Field, &'s Entry)> {
        let (declared, entry) = self.record.entry(field)?;
        let (Kind::Keyed(_, cell), Datum::Keyed(cells)) = (declared.kind, &entry.datum) else { return None };
        cells.iter().find(|(key, _)| key == name).map(|(_, entry)| (cell, entry))
    }

    /// The text under one name of a keyed column.
    pub fn keyed_text(self, field: &Field, name: &str) -> String {
        let read = self.keyed_entry(field, name).inspect(|(_, entry)| self.stamp(&entry.read));
        read.map(|(cell, entry)| entry.datum.as_key(cell)).unwrap_or_default()
    }

    /// The number under one name of a keyed column.
    pub fn keyed_figure(self, field: &Field, name: &str) -> Figure<'s> {
        let Some((cell, entry)) = self.keyed_entry(field, name) else { return self.sheet.blank() };
        self.figure_of(entry, cell, &|| {
            (self.keyed_path(field, name), format!("{}{}/{name}", self.record.within, self.key()))
        })
    }

    pub fn triangle(self, field: &Field) -> Triangle<'s> {
        let mut triangle =
            Triangle { sheet: self.sheet, unit: field.unit, ages: Vec::new(), origins: Vec::new(), rows: Vec::new() };
        let (Datum::Triangle(ages, rows), Some((field, _))) = (self.sought(field), self.record.entry(field)) else {
            return triangle;
        };
        triangle.ages.clone_from(ages);
        let (path, age_keys) = (self.path(field), triangle.age_keys());
        for (origin, index, values) in rows {
            let row_path = format!("{path}.rows[{index}].values[");
            triangle.origins.push(origin.clone());
            triangle.rows.push(self.sheet.each(ages.len(), |column| {
                let place =
                    || ([&row_path, &column.to_string(), "]"].concat(), [origin, "/", &age_keys[column]].concat());
                values.get(column).map_or(self.sheet.blank(), |entry| self.figure_of(entry, field, &place))
            }));
        }
        triangle
    }

    pub fn path(self, field: &Field) -> String {
        [&self.record.prefix, field.key].concat()
    }

    pub fn keyed_path(self, field: &Field, name: &str) -> String {
        format!("{}.{name}", self.path(field))
    }

    /// Refuses input that breaks a rule between fields. The message names the field in words.
    /// If the field is empty, the solution waits for it.
    pub fn refuse<T>(self, field: &Field, message: &str) -> Result<T, FieldError> {
        let error = if self.has(field) { FieldError::new } else { FieldError::missing };
        Err(error(&self.path(field), message))
    }

    /// Refuses unless the rule holds.
    pub fn require(self, holds: bool, field: &Field, message: &str) -> Result<(), FieldError> {
        if holds { Ok(()) } else { self.refuse(field, message) }
    }

    /// Flags input that is legal but suspicious.
    pub fn warn(self, field: &Field, message: &str) {
        self.sheet.warn(&self.path(field), message);
    }
}

/// The rows of a table, without the empty ones.
#[derive(Clone)]
pub struct Rows<'s> {
    sheet: &'s Sheet,
    rows: Vec<Givens<'s>>,
}

impl<'s> std::ops::Deref for Rows<'s> {
    type Target = [Givens<'s>];

    fn deref(&self) -> &Self::Target {
        &self.rows
    }
}

impl<'s> Rows<'s> {
    /// In rising order of a number or date.
    pub fn sorted_by(mut self, field: &Field) -> Self {
        self.rows.sort_by(|a, b| a.number(field).unwrap_or(f64::MAX).total_cmp(&b.number(field).unwrap_or(f64::MAX)));
        self
    }

    /// At most so many of the last rows.
    pub fn latest(mut self, count: usize) -> Self {
        self.rows.drain(..self.rows.len().saturating_sub(count));
        self
    }

    pub fn keys(&self) -> Vec<String> {
        self.iter().map(|row| row.key().into()).collect()
    }

    pub fn column(&self, field: &Field) -> Column<'s> {
        self.sheet.each(self.len(), |row| self[row].figure(field))
    }

    /// A column as plain numbers, NaN where empty. It leaves no figures.
    pub fn numbers(&self, field: &Field) -> Vec<f64> {
        self.iter().map(|row| row.number(field).unwrap_or(f64::NAN)).collect()
    }

    pub fn texts(&self, field: &Field) -> Vec<String> {
        self.iter().map(|row| row.text(field)).collect()
    }

    /// An optional column that this calculation cannot do without. `why` ends the sentence: "for a catastrophe load".
    pub fn complete(&self, field: &Field, why: &str) -> Result<Column<'s>, FieldError> {
        match self.iter().find(|row| !row.has(field)) {
            Some(row) => {
                row.refuse(field, &format!("{} for {} {} needed {why}.", field.label, row.key(), field.verb()))
            }
            None => Ok(self.column(field)),
        }
    }
}

/// Amounts by origin and age, given or computed. Every row is as long as `ages`, with blanks where there is no amount.
#[derive(Clone)]
pub struct Triangle<'s> {
    pub sheet: &'s Sheet,
    pub unit: Unit,
    pub ages: Vec<f64>,
    pub origins: Vec<String>,
    pub rows: Vec<Column<'s>>,
}

impl<'s> Triangle<'s> {
    pub fn age_keys(&self) -> Vec<String> {
        self.ages.iter().map(|&age| NUMBER.quote(age)).collect()
    }

    /// The amounts at one age, by origin.
    pub fn column(&self, age: usize) -> Column<'s> {
        self.sheet.each(self.rows.len(), |origin| self.rows[origin].at(age))
    }

    /// Each origin's latest amount.
    pub fn latest(&self) -> Column<'s> {
        self.sheet.each(self.rows.len(), |origin| self.rows[origin].last())
    }

    /// From a row of values by age, the one at each origin's latest age.
    pub fn at_latest(&self, by_age: Column<'s>) -> Column<'s> {
        self.sheet.each(self.rows.len(), |origin| {
            self.rows[origin].last_row().map_or(self.sheet.blank(), |age| by_age.at(age))
        })
    }

    /// The same origins and ages with other rows.
    pub fn with_rows(&self, rows: Vec<Column<'s>>) -> Self {
        Self { rows, ..self.clone() }
    }
}
