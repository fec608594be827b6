//! Tables as people really save them.
//!
//! A file's cells (`split`, `page`) are parted into tables (`layout`) and one is chosen (`select`). Its columns are
//! matched to the grid (`columns`), its numbers and dates are read by the conventions that it shows (`values`), and the
//! grid is filled (`list`, `triangle`). Each decision on the way is a [`Question`]: what the file settles is assumed
//! and can be changed, and what it leaves in doubt is asked, never guessed.

mod ages;
mod cell;
mod choices;
mod columns;
mod headers;
mod heading;
mod layout;
mod lines;
mod list;
mod names;
mod page;
mod paste;
mod periods;
mod scan;
mod select;
mod split;
mod subsets;
#[cfg(test)]
mod tests;
mod totals;
mod triangle;
mod units;
mod values;

pub use choices::{Choices, Matter, Question, Refusal};
pub use paste::{Paste, paste};
pub use split::block;

use super::source::Source;
use crate::input::Kind;
use crate::input::grid::Grid;
use choices::Log;
use serde_json::Value;
use values::Use;

#[derive(Clone, Debug, PartialEq)]
pub struct Import<T = Value> {
    /// All that was decided, up to the first that must be asked.
    pub questions: Vec<Question>,
    /// What was assumed or left out.
    pub notes: Vec<String>,
    pub result: Result<T, Refusal>,
}

/// The value that a file gives a grid, as it would stand in a scenario's inputs.
pub fn import(source: &Source, grid: &Grid, choices: &Choices) -> Import {
    let mut log = Log::new(choices);
    let result = fill(source, grid, &mut log);
    Import { questions: log.questions, notes: log.notes, result }
}

fn fill(source: &Source, grid: &Grid, log: &mut Log) -> Result<Value, Refusal> {
    let select::Chosen { found, delimiter, from_1904 } = select::choose(source, Some(grid), log)?;
    let sources = columns::settle(&select::sample(&found, delimiter), grid, log);
    let amounts = |ratios: bool| if ratios { Use::Ratios } else { Use::Values };
    let mut uses = vec![Use::Nothing; found.headers.len()];
    let across = grid.is_triangle() && matches!(sources[..], [_, None, _]);
    if across {
        uses.fill(amounts(grid.field.unit.is_ratio()));
    }
    for (at, source) in sources.iter().enumerate().filter_map(|(at, source)| Some((at, (*source)?))) {
        uses[source] = match grid.columns.get(at).map(|column| column.field).filter(|_| !grid.is_triangle()) {
            Some(field) if matches!(field.kind, Kind::Text | Kind::Choice(_)) => Use::Labels,
            Some(field) => amounts(field.unit.is_ratio()),
            None => amounts(at == 2 && grid.field.unit.is_ratio()),
        };
    }
    let is_unused = |(header, wanted): &(&String, &Use)| match across {
        true => periods::Development::read(header, false).is_none(),
        false => **wanted == Use::Nothing,
    };
    let unused = found
        .headers
        .iter()
        .zip(&uses)
        .enumerate()
        .filter(|(at, column)| is_unused(column) && !sources.contains(&Some(*at)));
    let unused: Vec<String> =
        unused.map(|(_, (header, _))| header.clone()).filter(|header| !header.is_empty()).collect();
    log.notes.extend((!unused.is_empty()).then(|| format!("Columns not used: {}.", choices::listed(&unused))));
    let mut table = values::read(found, delimiter, from_1904, &uses, log)?;
    totals::leave_out(&mut table, log);
    match grid.is_triangle() {
        true => triangle::fill(&mut table, grid.field, &sources, log),
        false => list::fill(&mut table, grid, &sources, log),
    }
}

/// A table with no grid in view: each column's name in a standard spelling, such as `accident_year`, and the rows.
pub fn as_it_stands(source: &Source, choices: &Choices) -> Import<(Vec<String>, super::source::Cells)> {
    let read = |log: &mut Log| {
        let select::Chosen { found, delimiter, from_1904 } = select::choose(source, None, log)?;
        let uses = vec![Use::Values; found.headers.len()];
        let mut table = values::read(found, delimiter, from_1904, &uses, log)?;
        totals::leave_out(&mut table, log);
        subsets::keep_chosen(&mut table, log)?;
        let mut names: Vec<String> = Vec::new();
        for (at, header) in table.found.headers.iter().enumerate() {
            let name = headers::words(header).join("_");
            let dated = headers::mentions(header, &["date", "effective", "expiration"])
                && !name.contains("to_date")
                && !headers::mentions(header, &["premium", "losses", "exposure", "amount", "paid", "limit"])
                || name.ends_with("_date") && !name.ends_with("to_date");
            for cell in table.rows.iter_mut().map(|row| &mut row[at]).filter(|_| dated) {
                if let Some(date) = cell.as_f64().and_then(|serial| cell::date_from_number(serial, from_1904)) {
                    *cell = crate::worksheet::calendar::iso_date(date).into();
                }
            }
            names.push(if name.is_empty() || names.contains(&name) { format!("column_{}", at + 1) } else { name });
        }
        Ok((names, table.rows))
    };
    let mut log = Log::new(choices);
    let result = read(&mut log);
    Import { questions: log.questions, notes: log.notes, result }
}
