//! Made-up values for missing inputs, with which a method can be run to find what does not depend on them.
//!
//! The first two trials are plausible, so that the method gets far. The last two are very low and very high, to fall
//! on both sides of any threshold. No stand-in is ever shown.

use super::number::to_json;
use super::path::{Part, Path};
use super::{Field, Inputs, Kind, Raw, Section, fields_applying, is_empty, locate};
use crate::worksheet::unit::{Measure, round};
use chrono::Datelike;
use serde_json::{Value, json};

pub const TRIALS: usize = 4;

pub struct StandIns {
    form: &'static [Section],
    trial: usize,
    /// The years that the other inputs speak of, so that a made-up table can be joined to theirs.
    years: Vec<i32>,
    /// With no such years, one that is a little before any date typed.
    recent: i32,
    /// The first triangle that was typed, whose shape a made-up one takes.
    triangle: Option<Value>,
    /// How many numbers have been made, so that no two are alike.
    made: usize,
}

impl StandIns {
    pub fn new(form: &'static [Section], inputs: &Inputs, trial: usize) -> Self {
        let (raw, mut years, mut triangle) = (Raw(inputs), Vec::new(), None);
        for field in fields_applying(form, raw).filter(|field| raw.has(field)) {
            let rows =
                inputs[field.key]["rows"].as_array().filter(|rows| rows.iter().any(|row| !is_empty(&row["values"])));
            triangle = triangle.or(rows.map(|_| inputs[field.key].clone()));
            let year = field.children().iter().find(|column| column.names_row && !matches!(column.kind, Kind::Date));
            let origins = rows.into_iter().flatten().filter_map(|row| super::field::text_of(&row["origin"]));
            let names = origins.chain(year.into_iter().flat_map(|year| raw.texts(field, year)));
            if years.is_empty() {
                years = names.filter_map(|name| name.parse().ok()).filter(|year| (1950..2150).contains(year)).collect();
            }
        }
        years.sort_unstable();
        let dates = fields_applying(form, raw).filter(|field| matches!(field.kind, Kind::Date));
        let typed = dates.filter_map(|field| super::date::parse(&raw.text(field)).ok()).map(|date| date.year()).min();
        Self { form, trial, recent: typed.map_or(2020, |year| (year - 4).clamp(1930, 2150)), years, triangle, made: 0 }
    }

    /// Fills in the input at a path.
    pub fn fill(&mut self, inputs: &mut Inputs, path: &str) {
        let Some((path, field)) = locate(self.form, path) else { return };
        let value = match (field.kind, &path.0[..]) {
            (Kind::Triangle, _) => self.made_triangle(),
            (Kind::Table(_) | Kind::Groups(_), _) => self.rows(&field, path.get(inputs), Raw(inputs)),
            // An age must fall between its neighbors.
            (_, [holder @ .., Part::Key(key), Part::Index(at)]) if key == "ages" => {
                let before =
                    at.checked_sub(1).and_then(|at| Path(holder.to_vec()).key(key).index(at).get(inputs)?.as_f64());
                to_json(before.unwrap_or(0.0) + [12.0, 6.0, 0.5, 3.0][self.trial])
            }
            // One trial makes a cell like the rest of its column, so that the method takes its likely course.
            (Kind::Number, [table @ .., Part::Index(_), Part::Key(_)])
                if self.trial == 1 && !field.names_row && !field.whole =>
            {
                let rows = Path(table.to_vec()).get(inputs).and_then(Value::as_array).into_iter().flatten();
                let others: Vec<f64> = rows.filter_map(|row| Raw(row.as_object()?).number(&field)).collect();
                match others.iter().any(|other| *other != others[0]) && field.unit.measure != Measure::Months {
                    true => to_json(others.iter().sum::<f64>() / others.len() as f64),
                    false => self.single(&field, None),
                }
            }
            _ => self.single(&field, None),
        };
        path.set(inputs, value);
    }

    fn is_plausible(&self) -> bool {
        self.trial < 2
    }

    fn latest_year(&self) -> i32 {
        self.years.last().copied().unwrap_or(self.recent + 5 * self.trial as i32)
    }

    /// The years of a made-up table or triangle.
    fn made_years(&self) -> Vec<i32> {
        let last = self.latest_year() + [0, 0, -15, 8][self.trial];
        match (self.trial, &self.years[..]) {
            // The two plausible trials differ too, so that they cannot agree on a year or an age by chance.
            (1, [_, rest @ ..]) if rest.len() > 1 => rest.to_vec(),
            (0 | 1, [_, ..]) => self.years.clone(),
            (2, [_, rest @ .., _]) if !rest.is_empty() => rest.to_vec(),
            (2, [_, last]) => vec![*last],
            _ => (last - 2 - self.trial as i32 % 2..=last).collect(),
        }
    }

    fn made_triangle(&mut self) -> Value {
        let mut years = self.made_years();
        // A triangle can spare no year that a table names, so it differs by gaining one.
        if self.trial == 1 {
            let last = years[years.len() - 1];
            years = (self.years.first().unwrap_or(&years[0]) - 1..=last).take(200).collect();
        }
        let rows: Vec<_> = years
            .iter()
            .enumerate()
            .map(|(row, year)| json!({"origin": year.to_string(), "values": vec![1; years.len() - row]}))
            .collect();
        let ages: Vec<_> = (1..=years.len()).map(|at| 12 * at).collect();
        let mut triangle =
            self.triangle.clone().filter(|_| self.is_plausible()).unwrap_or(json!({"ages": ages, "rows": rows}));
        let size = self.number(&Field::money("", ""), None);
        let rows = triangle.get_mut("rows").and_then(Value::as_array_mut).into_iter().flatten();
        for (row, values) in rows.filter_map(|row| row.get_mut("values")?.as_array_mut()).enumerate() {
            for (age, value) in values.iter_mut().enumerate().filter(|(_, value)| !is_empty(value)) {
                let grown = 2.0 - 0.5_f64.powf(age as f64 * (1.0 + 0.1 * (row + self.trial) as f64));
                *value = to_json(size * (1.0 + 0.07 * row as f64) * grown);
            }
        }
        triangle
    }

    /// A table's rows, after any that are typed.
    fn rows(&mut self, table: &Field, typed: Option<&Value>, raw: Raw) -> Value {
        let mut rows: Vec<Value> = typed.and_then(Value::as_array).cloned().unwrap_or_default();
        rows.retain(|row| !is_empty(row));
        let wanted = self.made_years().len().clamp(table.rows.0, table.rows.1.max(table.rows.0));
        let is_plausible = self.is_plausible();
        let is_filled = |column: &&&Field| {
            let is_helpful = is_plausible && column.is_numeric() && !column.rare && column.default.is_none();
            column.applies(raw) && (column.required || column.names_row || is_helpful)
        };
        for row in rows.len()..wanted {
            let mut cell = |column: &&Field| match column.kind {
                Kind::Table(_) | Kind::Groups(_) => (column.key, self.rows(column, None, raw)),
                Kind::Keyed(names, cell) => {
                    (column.key, names(raw).into_iter().map(|name| (name, self.single(cell, Some(row)))).collect())
                }
                _ => (column.key, self.single(column, Some(row))),
            };
            rows.push(table.children().iter().filter(is_filled).map(&mut cell).collect());
        }
        rows.into()
    }

    /// `row` is its place in a made-up table, down which values rise.
    fn single(&mut self, field: &Field, row: Option<usize>) -> Value {
        let years = self.made_years();
        let year = match row {
            Some(row) => years.get(row).copied().unwrap_or(years[0] + row as i32),
            None => self.latest_year() + [1, 2, -14, 15][self.trial],
        };
        match field.kind {
            Kind::Date => format!("{year}-{:02}-01", [1, 7, 4, 10][self.trial]).into(),
            Kind::Text if field.label.to_lowercase().contains("year") => year.to_string().into(),
            Kind::Text => format!("{}{}", ["P", "Q", "R", "S"][self.trial], row.map_or(0, |row| row + 1)).into(),
            Kind::Number if field.unit.measure == Measure::Year => year.into(),
            Kind::Number => to_json(self.number(field, row)),
            _ => Value::Null,
        }
    }

    /// A legal value for a number.
    pub fn number(&mut self, field: &Field, row: Option<usize>) -> f64 {
        self.made += 1;
        let sizes = match field.unit.measure {
            Measure::Months if row.is_some() => [12.0, 12.0, 3.0, 24.0],
            Measure::Months => [12.0, 6.0, 1.0, 120.0],
            Measure::Percent => [0.06, 0.13, 0.002, 0.9],
            Measure::Change => [0.04, 0.09, -0.4, 0.8],
            Measure::Factor => [1.15, 1.4, 0.3, 9.0],
            Measure::Years => [2.0, 3.0, 0.1, 30.0],
            _ if field.whole => [2.0, 3.0, 1.0, 40.0],
            _ => [900.0, 70_000.0, 0.3, 4e9],
        };
        let is_exact = field.whole || field.unit.measure == Measure::Months;
        let jitter = if is_exact { 1.0 } else { 1.0 + 0.013 * ((self.made * (self.trial + 2)) % 7) as f64 };
        let growth = if is_exact || field.names_row { 1.0 } else { 0.08 };
        let value = sizes[self.trial] * jitter * (1.0 + growth * row.unwrap_or(0) as f64);
        let (least, most) = (field.least.map_or(f64::MIN, |least| least.0), field.most.map_or(f64::MAX, |most| most.0));
        let share = [0.4, 0.6, 0.03, 0.97][self.trial];
        let legal = match (field.least, field.most) {
            _ if least < value && value < most => value,
            (Some(_), Some(_)) => least + (most - least) * share,
            (Some(_), None) => least + (least.abs() + 1.0) * share,
            _ => most - (most.abs() + 1.0) * (1.0 - share),
        };
        round(legal, if field.whole { 0 } else { 8 })
    }
}
