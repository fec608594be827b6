//! Reading, reshaping and deriving triangles.

use crate::input::date;
use crate::method::prelude::*;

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

/// Names and shows the running totals of a triangle of increments. One that was left empty stays so.
pub fn accumulate<'s>(given: Givens<'s>, field: &Field, words: &str, triangle: Triangle<'s>) -> Outcome<Triangle<'s>> {
    if !given.has(field) {
        return Ok(triangle);
    }
    let has_gap = |row: &Column| row.slice(0..row.last_row().unwrap_or(0)).iter().any(Figure::is_blank);
    let message = format!("{} has an empty increment. Enter 0 where there was none.", field.label);
    given.require(!triangle.rows.iter().any(has_gap), field, &message)?;
    let running = |at: usize| {
        let row = triangle.rows[at];
        triangle.sheet.each(row.last_row().map_or(0, |last| last + 1), |age| row.slice(0..age + 1).sum())
    };
    Ok(derive(&triangle, &format!("cumulative_{}", field.key), &format!("Cumulative {words}"), triangle.unit, &running))
}

pub fn is_blank(triangle: &Triangle) -> bool {
    triangle.rows.iter().all(|row| row.is_blank())
}

/// How many of a triangle's ages some row has reached.
pub fn ages_reached(triangle: &Triangle) -> usize {
    triangle.rows.iter().filter_map(|row| row.last_row()).max().map_or(0, |last| last + 1)
}

/// The latest diagonal of `like`, holding these amounts by origin.
pub fn diagonal<'s>(like: &Triangle<'s>, amounts: Column<'s>) -> Triangle<'s> {
    let row = |(at, row): (usize, &Column)| {
        let end = row.last_row();
        amounts.at(at).repeat(like.ages.len()).only(|age| Some(age) == end)
    };
    like.with_rows(like.rows.iter().enumerate().map(row).collect())
}

/// The same amounts under these ages, which include the triangle's own.
pub fn with_ages<'s>(triangle: &Triangle<'s>, ages: &[f64]) -> Triangle<'s> {
    let sheet = triangle.sheet;
    let places: Vec<_> = ages.iter().map(|age| triangle.ages.iter().position(|own| own == age)).collect();
    let row = |row: &Column<'s>| sheet.each(ages.len(), |age| places[age].map_or(sheet.blank(), |at| row.at(at)));
    Triangle { ages: ages.into(), ..triangle.with_rows(triangle.rows.iter().map(row).collect()) }
}

/// Names and shows the total along each diagonal of a triangle of activity, by calendar year where origins are years.
pub fn by_calendar<'s>(activity: &Triangle<'s>, name: &str, label: &str) -> (Vec<String>, Column<'s>) {
    let (sheet, years) = (activity.sheet, as_years(&activity.origins));
    let mut periods = std::collections::BTreeMap::<i64, Vec<Figure>>::new();
    for (at, row) in activity.rows.iter().enumerate() {
        for (age, amount) in row.iter().take(activity.ages.len()).enumerate().filter(|(_, amount)| !amount.is_blank()) {
            let period = years
                .as_ref()
                .map_or((at + age + 1) as f64, |years| years[at] + (activity.ages[age] / 12.0).ceil().max(1.0) - 1.0);
            periods.entry(period as i64).or_default().push(amount);
        }
    }
    if periods.is_empty() {
        return (Vec::new(), sheet.list(&[]));
    }
    let keys: Vec<String> = periods.keys().map(i64::to_string).collect();
    let totals: Vec<Figure> = periods.values().map(|amounts| sheet.list(amounts).sum()).collect();
    let table = sheet.table(if years.is_some() { "Calendar year" } else { "Diagonal" }, &keys);
    (keys, table.column(name, label, activity.unit, sheet.list(&totals)))
}

/// Origins as year numbers, if they all are.
pub fn as_years(origins: &[String]) -> Option<Vec<f64>> {
    origins.iter().map(|origin| origin.parse().ok().filter(|year| (1900.0..=2200.0).contains(year))).collect()
}

/// Each origin's start and length, if they are all years, half-years or quarters.
pub fn as_periods(origins: &[String]) -> Option<Vec<(f64, f64)>> {
    origins.iter().map(|origin| date::period(origin)).collect()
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

/// So many of a column's last figures, or all of them.
pub fn latest_of(column: Column<'_>, count: Option<f64>) -> Column<'_> {
    let count = count.map_or(usize::MAX, |count| count as usize);
    let first = (0..column.len()).rev().filter(|&at| !column.at(at).is_blank()).take(count).last().unwrap_or(0);
    column.only(|at| at >= first)
}

/// How many years each origin lies before the last. Origins that name no dates are as far apart as the ages, or
/// without those, as their names hint: "H1", "24Q3".
pub fn years_back(origins: &[String], ages: &[f64]) -> Vec<f64> {
    let named = |letter: char| origins.iter().all(|origin| origin.to_uppercase().contains(letter));
    let period = match ages {
        [first, second, ..] => (second - first) / 12.0,
        _ if named('Q') => 0.25,
        _ if named('H') => 0.5,
        _ => 1.0,
    };
    let starts = as_periods(origins).map(|periods| periods.iter().map(|period| period.0).collect());
    let times: Vec<f64> = starts.unwrap_or_else(|| (0..origins.len()).map(|at| at as f64 * period).collect());
    times.iter().map(|time| times[times.len() - 1] - time).collect()
}

/// A triangle's first few columns, year by year.
pub fn plot_columns(title: &str, triangle: &Triangle) -> Plot {
    let plot = Plot::by_category(title, "Accident year", &triangle.origins, triangle.unit);
    let ages = triangle.age_keys().into_iter().enumerate().take(4);
    ages.fold(plot, |plot, (at, age)| plot.each(&format!("{age} months"), Mark::Line, &triangle.column(at).values()))
}
