//! Pointing an input at an earlier figure by clicking it, so that nobody types an id.

use super::edit::Change;
use super::model::Scenario;
use super::references::{in_row, row_name, triangle_place};
use crate::input::grid::stored;
use crate::input::path::{self, Path};
use crate::input::{Field, Inputs, Kind, is_empty, locate, reference};
use crate::worksheet::Worksheet;
use crate::worksheet::unit::Measure;
use serde_json::Value;

/// `Ultimate losses, 2024, from (a)`.
pub fn source_in_words(scenario: &Scenario, work: &Worksheet, target: &str) -> String {
    let Some((part, local)) = scenario.locate(target) else {
        return format!("“{target}”, from a part that is gone");
    };
    let of_column =
        || work.column(target).first().map(|&first| work.heading(first).label.clone() + &work.heading(first).suffix);
    let of_input = || locate(scenario.parts[part].method.form, local).map(|(_, field)| field.label.into());
    let label = work.find(target).map(|figure| work.label(figure)).or_else(of_column).or_else(of_input);
    format!("{}, from ({})", label.unwrap_or_else(|| format!("“{local}”")), scenario.parts[part].id)
}

/// The name of a figure's whole column or triangle.
fn column_name(scenario: &Scenario, work: &Worksheet, figure: usize) -> String {
    scenario.parts[work.part_of(figure)].qualify(&work.heading(figure).name)
}

/// The declaration of the input that is being pointed, if this figure can feed it.
fn receiver(scenario: &Scenario, work: &Worksheet, part: usize, path: &Path, figure: usize) -> Result<Field, String> {
    let field = scenario.parts.get(part).and_then(|part| locate(part.method.form, &path.to_string()));
    let (_, field) = field.ok_or("That input cannot refer to a figure.")?;
    let is_date = work.unit(figure).measure == Measure::Date;
    match field.kind {
        _ if work.part_of(figure) >= part => Err("Choose a figure of an earlier part.".into()),
        Kind::Text | Kind::Choice(_) => Err(format!("{} takes no number.", field.label)),
        Kind::Date if !is_date => Err(format!("{} takes a date.", field.label)),
        Kind::Number if is_date => Err(format!("{} takes a number, not a date.", field.label)),
        _ => Ok(field),
    }
}

/// Points one box at a figure.
pub fn at_box(
    scenario: &Scenario,
    work: &Worksheet,
    part: usize,
    path: &Path,
    figure: usize,
) -> Result<Change, String> {
    match receiver(scenario, work, part, path, figure)?.is_numeric() {
        true => Ok(Change::Input(part, path.clone(), reference::to(&work.figures[figure].id))),
        false => at_grid(scenario, work, part, path, figure),
    }
}

/// Points the column that holds a cell at a figure's column, row by row. An empty table gets a row for each.
pub fn at_column(
    scenario: &Scenario,
    work: &Worksheet,
    part: usize,
    cell: &Path,
    figure: usize,
) -> Result<Change, String> {
    let column = receiver(scenario, work, part, cell, figure)?;
    let [holder @ .., path::Part::Index(_), path::Part::Key(_)] = &cell.0[..] else {
        return at_box(scenario, work, part, cell, figure);
    };
    let holder = Path(holder.to_vec());
    let (table, name) = (receiver(scenario, work, part, &holder, figure)?, column_name(scenario, work, figure));
    let resolved = scenario.resolved(work);
    // A table that is shared whole becomes rows of its own, so that one column can differ.
    let typed =
        holder.get(&scenario.parts[part].inputs).filter(|typed| typed.is_array()).or(holder.get(&resolved[part]));
    let mut rows = typed.and_then(Value::as_array).cloned().unwrap_or_default();
    match fill_column(&mut rows, &table, &column, work, &work.column(&name), &name) {
        0 => Err(format!("“{}” has no row that {} has.", work.heading(figure).label, table.label)),
        _ => Ok(Change::Input(part, holder, rows.into())),
    }
}

/// Points a triangle at a figure's triangle, or a table at the table of givens that holds the figure.
pub fn at_grid(
    scenario: &Scenario,
    work: &Worksheet,
    part: usize,
    path: &Path,
    figure: usize,
) -> Result<Change, String> {
    let (field, named) = (receiver(scenario, work, part, path, figure)?, &work.figures[figure]);
    let target = match field.kind {
        Kind::Triangle if triangle_place(&named.key).is_some() => column_name(scenario, work, figure),
        Kind::Triangle => return Err("Choose a figure of a triangle.".into()),
        _ => {
            let table = named.id.split_once('[').filter(|_| named.is_input()).map(|(table, _)| table);
            let theirs = table
                .and_then(|table| scenario.locate(table))
                .and_then(|(at, key)| locate(scenario.parts[at].method.form, key));
            let shares = |column: &&Field| {
                theirs.as_ref().is_some_and(|(_, theirs)| theirs.children().iter().any(|own| own.key == column.key))
            };
            let fits = field.children().iter().filter(|column| column.required).all(shares)
                && field.children().iter().any(shares);
            table.filter(|_| fits).ok_or("That is not a like table of givens. Point one column at it instead.")?.into()
        }
    };
    Ok(Change::Input(part, path.clone(), reference::to(&target)))
}

/// Refers each row that has a figure in a column to that column's name, and counts them.
pub(super) fn fill_column(
    rows: &mut Vec<Value>,
    table: &Field,
    column: &Field,
    work: &Worksheet,
    figures: &[usize],
    name: &str,
) -> usize {
    if rows.iter().all(is_empty) {
        let naming = table.children().iter().find(|column| column.names_row);
        let row = |figure: &usize| {
            let key = work.figures[*figure].key.as_str();
            // A factor from 12 to 24 months belongs at age 12.
            let name = |naming: &Field| {
                stored(naming, if naming.is_numeric() { key.split('–').next().unwrap_or(key) } else { key })
            };
            Value::Object(naming.map(|naming| (naming.key.to_string(), name(naming))).into_iter().collect::<Inputs>())
        };
        *rows = figures.iter().take(table.rows.1).map(row).collect();
    }
    let mut count = 0;
    for (place, row) in rows.iter_mut().enumerate().filter_map(|(place, row)| Some((place, row.as_object_mut()?))) {
        if in_row(work, figures, row_name(table.children(), row).as_deref(), place).is_some() {
            row.insert(column.key.into(), reference::to(name));
            count += 1;
        }
    }
    count
}
