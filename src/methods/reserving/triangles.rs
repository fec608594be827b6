//! Reading, reshaping and deriving triangles.

use super::fields::{AMOUNTS, Source};
use crate::method::prelude::*;
use crate::methods::losses::chain_ladder::LATEST;

/// Gives a row of a new triangle from its place.
type RowOf<'a, 's> = &'a dyn Fn(usize) -> Column<'s>;

/// Names and shows a triangle with the origins and ages of another.
pub fn derive<'s>(like: &Triangle<'s>, name: &str, label: &str, unit: Unit, row: RowOf<'_, 's>) -> Triangle<'s> {
    fill(like.sheet.grid("Year", &like.age_keys()), like, name, label, unit, row)
}

/// The same as a heat map, for reading down the columns.
pub fn heat_map<'s>(like: &Triangle<'s>, name: &str, label: &str, unit: Unit, row: RowOf<'_, 's>) -> Triangle<'s> {
    fill(like.sheet.grid("Year", &like.age_keys()).heat_map(), like, name, label, unit, row)
}

/// The same in a grid that is already begun.
pub fn fill<'s>(
    grid: Grid<'s>,
    like: &Triangle<'s>,
    name: &str,
    label: &str,
    unit: Unit,
    row: RowOf<'_, 's>,
) -> Triangle<'s> {
    grid.titled(label);
    let rows = like.origins.iter().enumerate().map(|(at, origin)| grid.row(name, origin, label, unit, row(at)));
    Triangle { unit, ..like.with_rows(rows.collect()) }
}

/// Makes each figure of a triangle a line that a practice problem marks.
pub fn mark_all(triangle: &Triangle) {
    for row in &triangle.rows {
        row.marked();
    }
}

/// A triangle that is read beside another. One that was left empty comes back with blank rows.
pub fn alongside<'s>(given: Givens<'s>, field: &Field, other: &Triangle<'s>) -> Outcome<Triangle<'s>> {
    let triangle = given.triangle(field);
    if triangle.rows.is_empty() {
        return Ok(other.with_rows(vec![other.sheet.blank().repeat(other.ages.len()); other.rows.len()]));
    }
    let same = triangle.origins == other.origins && triangle.ages == other.ages;
    given.require(
        same,
        field,
        &format!("{} must have the same years and ages as the other triangles.", field.label),
    )?;
    let stops_apart = |at: &usize| triangle.rows[*at].last_row() != other.rows[*at].last_row();
    match (0..other.rows.len()).find(stops_apart) {
        Some(at) => given.refuse(
            field,
            &format!("{} for {} must end at the same age as in the other triangles.", field.label, other.origins[at]),
        ),
        None => Ok(triangle),
    }
}

/// Refuses an optional input that this approach cannot do without.
pub fn need(given: Givens, field: &Field) -> Outcome {
    given.require(given.has(field), field, &format!("{} must be given for this approach.", field.label))
}

/// For each origin, its row of a table if it has one. A row that names no origin is refused.
pub fn by_origin<'s>(given: Givens<'s>, table: &Field, origins: &[String]) -> Outcome<Vec<Option<Givens<'s>>>> {
    let rows = given.rows(table);
    if let Some(stray) = rows.keys().iter().find(|key| !origins.contains(key)) {
        return given.refuse(table, &format!("{} has a row for {stray}, which the triangles lack.", table.label));
    }
    Ok(origins.iter().map(|origin| rows.iter().find(|row| row.key() == origin).copied()).collect())
}

/// One column of such a table, blank for an origin without a row.
pub fn column_for<'s>(given: Givens<'s>, table: &Field, column: &Field, like: &Triangle<'s>) -> Outcome<Column<'s>> {
    let rows = by_origin(given, table, &like.origins)?;
    Ok(like.sheet.each(rows.len(), |at| rows[at].map_or(like.sheet.blank(), |row| row.figure(column))))
}

/// Refuses a table whose years are not just those of the triangles.
pub fn same_years(given: Givens, table: &Field, years: &Rows, like: &Triangle) -> Outcome {
    let message = format!("{} must have one row for each year of the triangles, and no other.", table.label);
    given.require(years.keys() == like.origins, table, &message)
}

/// The step that adds up incremental triangles, where that is how they were given.
pub fn accumulate<'s>(given: Givens<'s>, triangles: &mut [(&Source, &mut Triangle<'s>)]) -> Outcome {
    let Some((_, first)) = triangles.first().filter(|_| given.is(&AMOUNTS, "incremental")) else { return Ok(()) };
    let sheet = first.sheet;
    sheet.step("Accumulate the triangles", "A cumulative amount is the sum of a year's increments up to that age.");
    for (source, triangle) in triangles.iter_mut().filter(|(source, _)| given.has(&source.triangle)) {
        let has_gap = |row: &Column| row.slice(0..row.last_row().unwrap_or(0)).iter().any(Figure::is_blank);
        let message = format!("{} has an empty increment. Enter 0 where there was none.", source.triangle.label);
        given.require(!triangle.rows.iter().any(has_gap), &source.triangle, &message)?;
        let running = |at: usize| {
            let row = triangle.rows[at];
            sheet.each(row.last_row().map_or(0, |last| last + 1), |age| row.slice(0..age + 1).sum())
        };
        let (name, label) = (format!("cumulative_{}", source.id), format!("Cumulative {}", source.name));
        let cumulative = derive(triangle, &name, &label, triangle.unit, &running);
        **triangle = cumulative;
    }
    Ok(())
}

/// A cumulative row's change at each age.
pub fn increments(row: Column<'_>) -> Column<'_> {
    (row - row.lag(1)).or(row.only(|age| age == 0))
}

/// A ratio that is blank where there is nothing to divide by, such as an average over no claims.
pub fn per<'s>(amounts: Column<'s>, base: Column<'s>) -> Column<'s> {
    amounts / base.only(|at| base.at(at).is_nonzero())
}

/// Amounts times factors that may be blank.
pub fn scaled<'s>(amounts: Column<'s>, factors: Column<'s>) -> Column<'s> {
    (amounts * factors).or(amounts)
}

/// The product of two factors, either of which may be blank.
pub fn combined<'s>(first: Column<'s>, second: Column<'s>) -> Column<'s> {
    scaled(first, second).or(second)
}

/// The average of two projections, or the one that there is.
pub fn mean_of<'s>(first: Column<'s>, second: Column<'s>) -> Column<'s> {
    ((first + second) / 2.0).or(first).or(second)
}

/// A row by age, from each column of a triangle.
pub fn by_age<'s>(triangle: &Triangle<'s>, reduce: &dyn Fn(Column<'s>) -> Figure<'s>) -> Column<'s> {
    triangle.sheet.each(triangle.ages.len(), |age| reduce(triangle.column(age)))
}

/// The figures of a column that enter an average: the latest few, or all.
pub fn recent<'s>(given: Givens<'s>, column: Column<'s>) -> Column<'s> {
    let count = given.number(&LATEST).map_or(usize::MAX, |count| count as usize);
    let first = (0..column.len()).rev().filter(|&at| !column.at(at).is_blank()).take(count).last().unwrap_or(0);
    column.only(|at| at >= first)
}

/// How many years each origin lies before the last. Origins that are not years are as far apart as the ages.
pub fn years_back(origins: &[String], ages: &[f64]) -> Vec<f64> {
    let period = if let [first, second, ..] = ages { (second - first) / 12.0 } else { 1.0 };
    let year = |origin: &String| origin.parse::<f64>().ok().filter(|year| (1900.0..=2200.0).contains(year));
    let years: Option<Vec<f64>> = origins.iter().map(year).collect();
    let times = years.unwrap_or_else(|| (0..origins.len()).map(|at| at as f64 * period).collect());
    times.iter().map(|time| times[times.len() - 1] - time).collect()
}

/// Factors that trend each origin to the last; blank without a trend.
pub fn trend_factors<'s>(sheet: &'s Sheet, trend: Figure<'s>, years_back: &[f64]) -> Column<'s> {
    (1.0 + trend).pow(sheet.constants(years_back)).only(|_| trend.is_nonzero())
}

/// A triangle's first few columns, year by year.
pub fn plot_columns(title: &str, triangle: &Triangle) -> Plot {
    let plot = Plot::by_category(title, "Accident year", &triangle.origins, triangle.unit);
    let ages = triangle.age_keys().into_iter().enumerate().take(4);
    ages.fold(plot, |plot, (at, age)| plot.each(&format!("{age} months"), Mark::Line, &triangle.column(at).values()))
}
