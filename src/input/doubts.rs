//! Input that is legal, but more likely meant otherwise.

use super::Field;
use crate::worksheet::unit::{Measure, round};

/// The value of a percent box if its text was a fraction, as `.22` for 22%, where that is the plausible reading.
pub fn meant_as_fraction(field: &Field, number: f64) -> Option<f64> {
    let other = round(number * 100.0, 12);
    let is_usual = |value: f64| field.usual.is_none_or(|(low, high)| (low..=high).contains(&value));
    let is_legal = field.most.is_none_or(|(most, allowed)| other < most || allowed && other == most)
        && field.least.is_none_or(|(least, _)| other > least);
    // Half a percent is a common trend or change, but a rare share or ratio.
    let smallest_likely = if field.unit.measure == Measure::Change { 0.0025 } else { 0.01 };
    // A field that is shown to hundredths of a percent expects small values.
    let too_small = field.unit.places < 2 && number.abs() < smallest_likely;
    (field.unit.is_percent() && number != 0.0 && is_legal && is_usual(other) && (too_small || !is_usual(number)))
        .then_some(other)
}

pub fn are_calendar_years(ages: &[f64]) -> bool {
    !ages.is_empty() && ages.iter().all(|age| (1900.0..=2200.0).contains(age))
}

/// The row and column of each zero that lies after a triangle's valuation date, as a spreadsheet pads one.
/// The rows are in order of time.
pub fn future_zeros(ages: &[f64], rows: &[(&str, Vec<Option<f64>>)]) -> Vec<(usize, usize)> {
    let [first_age, second_age, ..] = *ages else { return Vec::new() };
    let years: Option<Vec<f64>> = rows.iter().map(|row| row.0.parse().ok().filter(|year| *year >= 1900.0)).collect();
    // Ages that step by less than a quarter are counted in the origins' own periods.
    let start = |row: usize| match &years {
        Some(years) if second_age - first_age >= 3.0 => 12.0 * years[row],
        Some(years) => (second_age - first_age) * years[row],
        None => (second_age - first_age) * row as f64,
    };
    let cells = || {
        let typed = rows.iter().enumerate().flat_map(|(row, (_, values))| {
            values.iter().zip(ages).enumerate().map(move |(column, (value, age))| (row, column, *value, *age))
        });
        typed.filter_map(|(row, column, value, age)| Some((row, column, value?, start(row) + age)))
    };
    // The first row and the first column are data to their ends, even where they hold zeros.
    let known = cells().filter(|&(row, column, value, _)| value != 0.0 || row == 0 || column == 0);
    let valued = known.map(|cell| cell.3).fold(f64::MIN, f64::max);
    cells().filter(|cell| cell.3 > valued + 1e-6).map(|cell| (cell.0, cell.1)).collect()
}
