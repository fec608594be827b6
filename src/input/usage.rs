//! Which inputs a solution has used: by a formula, or by reading them to decide its structure.

use super::read::{Datum, Entry, Record};
use super::{Field, Inputs, Kind, Raw, Section, fields_of, is_empty};
use crate::worksheet::is_within;
use crate::worksheet::unit::Measure;
use std::cell::Cell;

pub struct Usage<'a> {
    /// The sheet's last moment at which a read can still have mattered.
    pub horizon: usize,
    /// Whether the figure of the input at a path affects an answer.
    pub affects: &'a dyn Fn(&str) -> bool,
}

impl Usage<'_> {
    fn in_time(&self, moment: &Cell<Option<usize>>) -> bool {
        moment.get().is_some_and(|moment| moment <= self.horizon)
    }

    fn uses(&self, entry: &Entry, path: &str) -> bool {
        self.in_time(&entry.read)
            || match &entry.datum {
                Datum::Rows(rows) => rows.iter().any(|row| {
                    row.entries.iter().any(|(field, entry)| self.uses(entry, &[&row.prefix, field.key].concat()))
                }),
                Datum::Keyed(cells) => cells.iter().any(|(name, entry)| self.uses(entry, &format!("{path}.{name}"))),
                Datum::Triangle(_, rows) => rows.iter().any(|(_, row, values)| {
                    (0..values.len()).any(|column| (self.affects)(&format!("{path}.rows[{row}].values[{column}]")))
                }),
                _ => (self.affects)(path),
            }
    }

    /// The paths of the numbers, dates and tables that were typed and reach no answer. Within a table, those of a
    /// whole row or column: a method may well pass over single cells, as it does a triangle's older diagonals.
    pub fn unused(&self, form: &'static [Section], record: &Record, inputs: &Inputs) -> Vec<String> {
        let mut unused = Vec::new();
        for field in fields_of(form).filter(|field| !matches!(field.kind, Kind::Choice(_) | Kind::Text)) {
            let is_typed = match inputs.get(field.key) {
                Some(value) if matches!(field.kind, Kind::Triangle) => !is_empty(&value["rows"]),
                _ => Raw(inputs).has(field),
            };
            match record.entry(field).map(|(_, entry)| entry) {
                _ if !is_typed => {}
                Some(entry @ Entry { datum: Datum::Rows(rows), .. })
                    if self.in_time(&entry.sought) || self.uses(entry, field.key) =>
                {
                    let cells = self.unused_cells(field, rows, inputs);
                    unused.extend(cells);
                }
                Some(entry) if self.uses(entry, field.key) => {}
                _ => unused.push(field.key.into()),
            }
        }
        unused
    }

    fn unused_cells(&self, table: &Field, rows: &[Record], inputs: &Inputs) -> Vec<String> {
        // Each typed number: its row, its column, its path and whether it is used.
        let mut cells = Vec::new();
        for (at, row) in rows.iter().enumerate() {
            let index =
                row.prefix.rsplit('[').next().and_then(|index| index.trim_end_matches("].").parse::<usize>().ok());
            let typed = index.and_then(|index| inputs.get(table.key)?.get(index)?.as_object());
            let is_amount =
                |field: &Field| field.is_numeric() && !field.names_row && typed.is_some_and(|row| Raw(row).has(field));
            for (field, entry) in row.entries.iter().filter(|(field, _)| is_amount(field)) {
                let path = [&row.prefix, field.key].concat();
                cells.push((at, field.key, self.uses(entry, &path), path));
            }
        }
        let (mut used_rows, mut used_columns) = (vec![false; rows.len()], Vec::new());
        for &(row, column, ..) in cells.iter().filter(|cell| cell.2) {
            used_rows[row] = true;
            if !used_columns.contains(&column) {
                used_columns.push(column);
            }
        }
        cells
            .into_iter()
            .filter(|cell| !used_rows[cell.0] || !used_columns.contains(&cell.1))
            .map(|cell| cell.3)
            .collect()
    }

    /// The keys of the fields that could not affect an answer, whatever they held.
    pub fn idle(&self, record: &Record) -> Vec<&'static str> {
        let is_idle = |(field, entry): &&(&Field, Entry)| {
            // A choice that the method never reads decides which fields apply.
            let shapes_form = matches!(field.kind, Kind::Choice(_)) && entry.read.get().is_none();
            !shapes_form && !self.in_time(&entry.sought) && !self.uses(entry, field.key)
        };
        record.entries.iter().filter(is_idle).map(|(field, _)| field.key).collect()
    }
}

/// When a method first dealt with an input other than through formulas, as the sheet's moments.
#[derive(Clone, Copy, Default)]
pub struct Contact {
    /// From here on, it may have decided the structure.
    pub first: Option<usize>,
    /// From here on, it may have decided which rows go together. No few stand-ins could cover all such ways.
    pub placing: Option<usize>,
}

impl Record {
    /// `field` is the declaration of the input at this path.
    pub fn contact(&self, path: &str, field: &Field) -> Contact {
        let Some((_, top)) = self.entries.iter().find(|(top, _)| is_within(path, top.key)) else {
            return Contact::default();
        };
        let of_whole = [top.read.get(), top.sought.get()].into_iter().flatten().min();
        let is_amount = matches!(field.kind, Kind::Number)
            && !field.names_row
            && field.unit.measure != Measure::Year
            && field.key != "ages";
        let of_cell = if is_amount { self.read_at(path) } else { of_whole };
        match path.contains('[') {
            true => Contact { first: of_cell, placing: of_cell },
            false => Contact { first: of_cell, placing: None },
        }
    }

    fn read_at(&self, path: &str) -> Option<usize> {
        let own = path.strip_prefix(&self.prefix)?;
        let (_, entry) = self.entries.iter().find(|(field, _)| is_within(own, field.key))?;
        match &entry.datum {
            Datum::Rows(rows) => rows.iter().find_map(|row| row.read_at(path)),
            _ => entry.read.get(),
        }
    }
}
