//! The years, quarters or months of an experience table.

use super::fields::{MONTH, QUARTER};
use super::geometry::Period;
use crate::ingredients::experience::{YEAR_COLUMN, YEAR_END, year_starts};
use crate::method::prelude::*;

pub fn in_order<'s>(given: Givens<'s>, table: &Field) -> Rows<'s> {
    given.rows(table).sorted_by(&QUARTER).sorted_by(&MONTH).sorted_by(&YEAR_COLUMN)
}

pub fn periods(given: Givens<'_>, experience: &Rows<'_>) -> Vec<Period> {
    let early = 1.0 - given.number(&YEAR_END).unwrap_or(12.0) / 12.0;
    let period = |row: &Givens| {
        let year = row.number(&YEAR_COLUMN).unwrap_or_default();
        match (row.number(&QUARTER), row.number(&MONTH)) {
            (Some(quarter), _) => Period::quarter(year, quarter),
            (_, Some(month)) => Period::month(year, month),
            _ => Period { start: year - early, ..Period::year(year) },
        }
    };
    experience.iter().map(period).collect()
}

/// The date halfway through each period.
pub fn middles<'s>(given: Givens<'s>, experience: &Rows<'s>) -> Column<'s> {
    let starts = year_starts(given, experience);
    let within = |part: &Field, per_year: f64| starts + (experience.column(part) - 0.5) / per_year;
    within(&QUARTER, 4.0).or(within(&MONTH, 12.0)).or(starts + 0.5)
}
