//! A table with a row for each accident year, read alone or beside triangles.

use super::triangles::{as_periods, years_back};
use crate::input::date;
use crate::method::prelude::*;

/// Each method declares this key with the columns that it needs.
pub static YEARS_TABLE: Field = Field::table("years", "The table by year", &[]);
pub static ACCIDENT_YEAR: Field = Field::year("year", "Accident year").identifies();
pub static ACCIDENT_PERIOD: Field =
    ACCIDENT_YEAR.or_part_year().help("Or a half-year or quarter, such as 2024 H1 or 2024 Q3.");
/// A row of a triangle, which need not be a year.
pub static ORIGIN: Field = Field::text("year", "Accident year").identifies();
pub static LATEST_AGE: Field =
    Field::months("latest_age", "Age of the latest year").default(12.0).says("The latest year's age is {}.");
pub static LEVEL_YEAR: Field = Field::year("level_year", "Trend to the level of")
    .optional()
    .rare()
    .help("The year at whose level the selections stand, or are given. Leave it empty for the latest.")
    .says("Make the selections at the cost level of {}.");

#[derive(Clone)]
pub struct Years<'s> {
    sheet: &'s Sheet,
    given: Givens<'s>,
    table: &'static Field,
    pub keys: Vec<String>,
    /// For each key, its row if it has one.
    pub rows: Vec<Option<Givens<'s>>>,
}

impl<'s> Years<'s> {
    /// The table's own rows, oldest first.
    pub fn listed(sheet: &'s Sheet, given: Givens<'s>, table: &'static Field) -> Self {
        let mut keys = given.rows(table).keys();
        if as_periods(&keys).is_some() {
            keys.sort_by_key(|key| date::period(key).map(|period| (4.0 * period.0) as i32));
        }
        Self::among(sheet, given, table, &keys)
    }

    /// The rows for these keys. Any others are passed over.
    pub fn among(sheet: &'s Sheet, given: Givens<'s>, table: &'static Field, keys: &[String]) -> Self {
        let listed = given.rows(table);
        let rows = keys.iter().map(|key| listed.iter().find(|row| row.key() == key).copied()).collect();
        Self { sheet, given, table, keys: keys.into(), rows }
    }

    /// The rows for a triangle's origins. A row that names none of them is refused.
    pub fn beside(given: Givens<'s>, table: &'static Field, like: &Triangle<'s>) -> Outcome<Self> {
        match given.rows(table).keys().iter().find(|key| !like.origins.contains(key)) {
            Some(stray) => {
                given.refuse(table, &format!("{} has a row for {stray}, which the triangles lack.", table.label))
            }
            None => Ok(Self::among(like.sheet, given, table, &like.origins)),
        }
    }

    pub fn column(&self, field: &Field) -> Column<'s> {
        self.sheet.each(self.rows.len(), |at| self.rows[at].map_or(self.sheet.blank(), |row| row.figure(field)))
    }

    /// Refuses a year's empty cell. `why` ends the sentence: "to work from paid claims".
    pub fn lacks<T>(&self, at: usize, field: &Field, why: &str) -> Outcome<T> {
        match (self.keys.get(at), self.rows.get(at)) {
            (Some(key), Some(Some(row))) => {
                row.refuse(field, &format!("{} for {key} {} needed {why}.", field.label, field.verb()))
            }
            (Some(key), _) => {
                self.given.refuse(self.table, &format!("{} for {key} {} needed {why}.", field.label, field.verb()))
            }
            _ => self.given.refuse(self.table, &format!("{} {} needed {why}.", field.label, field.verb())),
        }
    }

    /// A column that every year must have.
    pub fn complete(&self, field: &Field, why: &str) -> Outcome<Column<'s>> {
        let column = self.column(field);
        match column.iter().position(Figure::is_blank) {
            None if !self.keys.is_empty() => Ok(column),
            gap => self.lacks(gap.unwrap_or(0), field, why),
        }
    }

    /// An optional column that feeds a total, which a gap would silently understate.
    pub fn all_or_none(&self, field: &Field) -> Outcome<Column<'s>> {
        let column = self.column(field);
        if column.is_blank() { Ok(column) } else { self.complete(field, "as other years have it") }
    }

    /// From a column by other origins, the figures of these years.
    pub fn pick(&self, origins: &[String], column: Column<'s>) -> Column<'s> {
        self.sheet.each(self.keys.len(), |at| {
            origins
                .iter()
                .position(|origin| *origin == self.keys[at])
                .map_or(self.sheet.blank(), |origin| column.at(origin))
        })
    }

    /// A triangle that marks each year's age, to hold amounts by [`diagonal`]. The last year with a figure in `amounts` is at
    /// [`LATEST_AGE`], and any later one has not begun.
    pub fn frame(&self, amounts: Column<'s>) -> Triangle<'s> {
        let begun = amounts.last_row().map_or(self.keys.len(), |last| last + 1);
        let latest = self.given.number(&LATEST_AGE).unwrap_or(12.0);
        let ages: Vec<f64> =
            years_back(&self.keys[..begun], &[]).iter().rev().map(|back| latest + 12.0 * back).collect();
        let row = |at: usize| self.sheet.constant(0.0).repeat(begun).only(|age| age + at + 1 == begun);
        Triangle {
            sheet: self.sheet,
            unit: MONEY,
            ages,
            origins: self.keys.clone(),
            rows: (0..self.keys.len()).map(row).collect(),
        }
    }
}

/// The years of trend from each origin to [`LEVEL_YEAR`], or to the last origin.
pub fn years_to_level<'s>(sheet: &'s Sheet, given: Givens<'s>, origins: &[String], ages: &[f64]) -> Column<'s> {
    match level_years(origins) {
        Some(years) if given.has(&LEVEL_YEAR) => given.figure(&LEVEL_YEAR) - sheet.constants(&years),
        Some(years) => sheet.constants(&years.iter().map(|year| years[years.len() - 1] - year).collect::<Vec<_>>()),
        None => sheet.constants(&years_back(origins, ages)),
    }
}

/// The cost level of each origin, on a scale where a whole year's is its number.
pub fn level_years(origins: &[String]) -> Option<Vec<f64>> {
    Some(as_periods(origins)?.iter().map(|(start, length)| start + (length - 1.0) / 2.0).collect())
}

/// Factors that trend over so many years; blank without a trend.
pub fn trend_factors<'s>(trend: Figure<'s>, years: Column<'s>) -> Column<'s> {
    (1.0 + trend).pow(years).only(|_| trend.is_nonzero())
}
