//! Which of a table's columns goes where in a grid. It is proposed from the headers, and is the user's to change.

use super::cell::date_from_number;
use super::choices::{Log, Matter};
use super::headers;
use super::lines::is_period;
use super::names::{self, has, meaning};
use super::periods::Development;
use super::values::Table;
use crate::input::grid::Grid;
use crate::input::{Field, Kind, date, limits};
use crate::worksheet::unit::Measure;
use serde_json::Value;

/// The roles of a triangle's columns. With no column of ages the triangle is wide.
const TRIANGLE_ROLES: [&str; 3] = ["Year", "Age or valuation", "Amount"];
const ORIGINS: [&str; 10] = [
    "accident year",
    "origin",
    "policy year",
    "report year",
    "accident",
    "year",
    "cohort",
    "period",
    "quarter",
    "month",
];
const DEVELOPMENTS: [&str; 10] = [
    "age",
    "development",
    "calendar year",
    "valuation",
    "lag",
    "months",
    "maturity",
    "calendar",
    "as of",
    "payment year",
];

/// For each column of the grid, or each role in a triangle, the table's column.
pub type Sources = Vec<Option<usize>>;

/// A place to fill, by its names from the best down.
struct Target<'a> {
    names: Vec<&'a str>,
    field: Option<&'a Field>,
}

/// The sources that the headers alone give.
pub fn by_name(table: &Table, grid: &Grid) -> Sources {
    if !grid.is_triangle() {
        let targets = grid
            .columns
            .iter()
            .map(|column| Target { names: vec![&column.header, column.field.key], field: Some(&column.field) });
        return best_matches(table, &targets.collect::<Vec<_>>());
    }
    let (field, cell) = (grid.field, Field { kind: Kind::Number, ..*grid.field });
    let roles = [
        Target { names: ORIGINS.to_vec(), field: None },
        Target { names: DEVELOPMENTS.to_vec(), field: None },
        Target {
            names: vec![field.label, field.key, "reported", "paid", "losses", "claims", "amount", "value", "values"],
            field: Some(&cell),
        },
    ];
    let mut sources = best_matches(table, &roles[..if is_wide(table) { 1 } else { 3 }]);
    sources.resize(3, None);
    sources
}

pub fn is_wide(table: &Table) -> bool {
    table.found.is_wide_triangle() || !table.found.is_headed() && !is_long(table)
}

/// Three bare columns whose first repeats are origins, ages and amounts.
fn is_long(table: &Table) -> bool {
    table.found.headers.len() == 3 && table.rows.iter().skip(1).any(|row| row[0] == table.rows[0][0])
}

/// Proposes the sources, lists each as a question, and gives them as the user has them.
pub fn settle(table: &Table, grid: &Grid, log: &mut Log) -> Sources {
    let (mut sources, width) = (by_name(table, grid), table.found.headers.len());
    let labels: Vec<&str> = if grid.is_triangle() {
        TRIANGLE_ROLES.to_vec()
    } else {
        grid.columns.iter().map(|column| column.header.as_str()).collect()
    };
    if !grid.is_triangle() && sources.iter().all(Option::is_none) {
        sources = (0..labels.len()).map(|at| (at < width).then_some(at)).collect();
        log.note("No heading was recognized, so the columns are taken in order.".into());
    }
    for target in 0..if grid.is_triangle() && is_wide(table) { 1 } else { labels.len() } {
        let free = |column: &usize| sources[target].is_none() && !sources.contains(&Some(*column));
        let Some(column) = (0..width).filter(free).find(|&column| can_stand_in(table, column, grid, target)) else {
            continue;
        };
        sources[target] = Some(column);
        if !table.found.headers[column].is_empty() && log.choices.get(Matter::Column(target)).is_none() {
            log.note(format!("No heading matches {}, so “{}” is taken for it.", labels[target], table.name(column)));
        }
    }
    // A column that the user has put in one place is not proposed for another.
    let placed: Vec<_> =
        (0..labels.len()).map(|target| log.choices.get(Matter::Column(target))?.checked_sub(1)).collect();
    for (source, own) in sources.iter_mut().zip(&placed) {
        *source = source.filter(|column| *own == Some(*column) || !placed.contains(&Some(*column)));
    }
    let ask = |(target, source): (usize, Option<usize>)| {
        let none = if grid.is_triangle() && target > 0 { "Across the top" } else { "Leave empty" };
        let options = std::iter::once(none.into()).chain((0..width).map(|column| table.name(column))).collect();
        log.ask(Matter::Column(target), labels[target], options, Some(source.map_or(0, |column| column + 1)))?
            .checked_sub(1)
    };
    sources.into_iter().enumerate().map(ask).collect()
}

/// Whether a column that no name claimed can fill a place that must be filled.
fn can_stand_in(table: &Table, column: usize, grid: &Grid, target: usize) -> bool {
    let all = |test: &dyn Fn(&Value) -> bool| table.column(column).next().is_some() && table.column(column).all(test);
    let dated = |column: usize| table.column(column).take(3).any(is_period);
    // R and pandas number the rows in a first column with no heading.
    let counts_rows = table.found.is_headed()
        && table.found.headers[column].is_empty()
        && all(&|cell| cell.as_f64().is_some_and(|number| number < 1900.0))
        && (0..table.found.headers.len())
            .any(|other| other != column && (!grid.is_triangle() || dated(other) && is_label(table, other)));
    let Some(field) = grid.columns.get(target).map(|column| &column.field).filter(|_| !grid.is_triangle()) else {
        return !counts_rows
            && (target == 0
                || !all(&|cell| cell.is_string() && Development::read(cell.as_str().unwrap_or(""), false).is_none()));
    };
    let labels = match field.kind {
        Kind::Text => column == 0 || all(&|cell| cell.as_str().is_some_and(|text| date::stored(text).is_none())),
        Kind::Date => all(&Value::is_string) && suits(table, column, field),
        _ => (column == 0 || field.unit.measure == Measure::Year) && suits(table, column, field),
    };
    field.names_row && field.required && labels && !counts_rows
}

fn is_label(table: &Table, column: usize) -> bool {
    Development::read(&table.found.headers[column], false).is_none()
        || column < 2 && table.found.headers[column].starts_with('V')
}

/// Whether most of a column's cells are of the kind that a field takes.
fn suits(table: &Table, column: usize, field: &Field) -> bool {
    let suits = |cell: &&Value| match (field.kind, field.unit.measure, cell.as_f64()) {
        (Kind::Date, _, Some(number)) => date_from_number(number, false).is_some(),
        (Kind::Date, _, None) => is_period(cell),
        (Kind::Number, Measure::Year, Some(year)) => limits::YEARS.contains(&(year as i32)),
        (Kind::Number, Measure::Year, None) => is_period(cell),
        (Kind::Number, _, Some(number)) => !field.unit.is_ratio() || number.abs() < 1000.0,
        (Kind::Number, _, None) => {
            cell.as_str().is_some_and(|text| text.contains(char::is_numeric) && date::stored(text).is_none())
        }
        _ => true,
    };
    2 * table.column(column).filter(suits).count() >= table.column(column).count()
}

impl Target<'_> {
    fn likeness(&self, table: &Table, column: usize) -> f64 {
        let written = &table.found.headers[column];
        let money = self.field.is_some_and(|field| field.unit.measure == Measure::Money);
        let header = meaning(written, money);
        let names: Vec<Vec<String>> = self.names.iter().map(|name| meaning(name, money)).collect();
        // An earlier name is the better one.
        let ranked = names.iter().zip(0..).map(|(name, rank)| names::likeness(&header, name) - 0.01 * f64::from(rank));
        let likeness = ranked.fold(0.0, f64::max);
        let Some(field) = self.field.filter(|_| !names.iter().take(2).any(|name| *name == header)) else {
            return likeness - second_best(written, &header);
        };
        let own = names[..2].concat();
        let is_amount = money || matches!(field.kind, Kind::Number) && field.unit.measure == Measure::Number;
        let counted: Vec<String> = own.iter().cloned().chain((!money).then(|| "count".into())).collect();
        // "Paid" is claims, and not the percent paid or the factor for paid claims.
        let names_amount = header.iter().all(|word| {
            ["paid", "reported", "ultimate", "losses", "claims", "premium", "earned"].contains(&word.as_str())
        });
        let wrong = names::are_rivals(&header, &names[0])
            || is_amount && names::is_qualified(&header, &counted)
            || field.unit.is_ratio() && (names_amount || has(&header, "count") && !has(&own, "count"))
            || matches!(field.kind, Kind::Text) && has(&header, "date") && !has(&own, "date")
            || !suits(table, column, field);
        // A general name for a triangle's amounts gives way to any likeness with its own.
        let general = names.len() > 2 && names[..2].iter().all(|name| names::likeness(&header, name) == 0.0);
        if wrong { 0.0 } else { likeness * if general { 0.45 } else { 1.0 } - second_best(written, &header) }
    }
}

/// Between columns that match alike, reported comes before paid, and cumulative before incremental.
fn second_best(written: &str, header: &[String]) -> f64 {
    let flags = [has(header, "paid"), !has(header, "reported"), headers::mentions(written, &["incremental"])];
    0.001 * flags.iter().filter(|flag| **flag).count() as f64
}

/// For each target, the header most like one of its names; the best matches are taken first.
fn best_matches(table: &Table, targets: &[Target]) -> Sources {
    let mut pairs: Vec<(f64, usize, usize)> = Vec::new();
    for (at, target) in targets.iter().enumerate() {
        for column in (0..table.found.headers.len()).filter(|&column| target.field.is_some() || is_label(table, column))
        {
            let likeness = target.likeness(table, column);
            pairs.extend((likeness > 0.15).then_some((likeness, at, column)));
        }
    }
    pairs.sort_by(|a, b| b.0.total_cmp(&a.0));
    let mut sources = vec![None; targets.len()];
    for (_, target, column) in pairs {
        if sources[target].is_none() && !sources.contains(&Some(column)) {
            sources[target] = Some(column);
        }
    }
    sources
}
