//! Chooses the sheet and the table: the user's, or the only one that fits the grid.

use super::choices::{Log, Matter, Refusal, listed};
use super::layout::{self, Found};
use super::names::{self, meaning};
use super::values::{self, Table, Use};
use super::{columns, page, split};
use crate::exchange::book::address;
use crate::exchange::source::{MOST_ROWS, Place, Source, too_large};
use crate::input::grid::Grid;
use crate::worksheet::unit::Measure;

/// A table, and what its file says about reading it.
pub struct Chosen {
    pub found: Found,
    pub delimiter: char,
    pub from_1904: bool,
}

#[derive(Default)]
struct Sheet {
    name: String,
    tables: Vec<Found>,
    unworked: Vec<Place>,
    from_1904: bool,
    too_large: bool,
}

/// With no grid to fit and no table chosen, a sheet is read whole.
pub fn choose(source: &Source, grid: Option<&Grid>, log: &mut Log) -> Result<Chosen, Refusal> {
    let pick = log.choices.get(Matter::Table);
    let parting = grid.is_some() || pick.is_some();
    let (mut sheets, delimiter) = match source {
        Source::Text { text, .. } => {
            let (cells, delimiter) = split::split(text)?;
            (vec![Sheet { tables: layout::tables(&cells, parting), ..Sheet::default() }], delimiter)
        }
        Source::Sheets(pages) => {
            let sheets = pages.iter().map(|page| {
                let (cells, unworked) = page::seen(page);
                let tables = layout::tables(&cells, parting);
                Sheet {
                    name: page.name.clone(),
                    tables,
                    unworked,
                    from_1904: page.from_1904,
                    too_large: page.too_large,
                }
            });
            (sheets.collect(), '\t')
        }
    };
    let fitting = |among: &mut dyn Iterator<Item = usize>| {
        let places = among.flat_map(|sheet| (0..sheets[sheet].tables.len()).map(move |table| (sheet, table)));
        // A cover sheet of notes is no rival to a table.
        let places = places.filter(|&(sheet, table)| sheets[sheet].tables[table].has_values());
        best(&sheets, places.collect(), grid, delimiter)
    };

    let mut rivals: Vec<usize> = Vec::new();
    if sheets.len() > 1 {
        let mut enough = (0..sheets.len()).filter(|&sheet| sheets[sheet].tables.len() > pick.unwrap_or(0));
        rivals = fitting(&mut enough).iter().map(|place| place.0).collect();
        rivals.dedup();
    }
    let assumed = match rivals[..] {
        [] => Some(sheets.iter().position(|sheet| sheet.too_large).unwrap_or(0)),
        [only] => Some(only),
        _ => None,
    };
    let names: Vec<String> = sheets.iter().map(|sheet| sheet.name.clone()).collect();
    let chosen = if sheets.len() > 1 { log.ask(Matter::Sheet, "Sheet", names.clone(), assumed) } else { assumed };
    let at = chosen.ok_or_else(|| {
        let rivals: Vec<String> = rivals.iter().map(|&sheet| names[sheet].clone()).collect();
        Refusal::asking(Matter::Sheet, format!("Several sheets hold tables: {}. Choose one.", listed(&rivals)))
    })?;
    let sheet = sheets.get(at).filter(|sheet| sheet.too_large || !sheet.tables.is_empty());
    let sheet = sheet.ok_or("There is no table here with rows of data.".to_string())?;
    if sheet.too_large {
        return Err(too_large().into());
    }
    if grid.is_some() && sheets.len() > 1 && log.choices.get(Matter::Sheet).is_none() {
        log.note(format!("Read the sheet “{}”.", sheet.name));
    }

    let labels: Vec<String> = sheet.tables.iter().map(describe).collect();
    let numbered = labels.iter().zip(1..).take(20).map(|(label, number)| format!("{number}: {label}"));
    let numbered = numbered.collect::<Vec<_>>().join("; ");
    let table = match labels.len() {
        count if pick.is_some_and(|pick| pick >= count) => {
            return Err(Refusal::asking(
                Matter::Table,
                format!("There is no such table. The tables here are {numbered}."),
            ));
        }
        1 => 0,
        count => {
            let fitting = fitting(&mut std::iter::once(at));
            let assumed = fitting.first().filter(|_| fitting.len() == 1).map(|place| place.1);
            let several =
                || Refusal::asking(Matter::Table, format!("There are {count} tables here. Pick one: {numbered}."));
            let table = log.ask(Matter::Table, "Table", labels.clone(), assumed).ok_or_else(several)?;
            log.notes.extend(
                pick.is_none().then(|| format!("Of {count} tables, took the one that fits: {}.", labels[table])),
            );
            table
        }
    };
    let sheet = &mut sheets[at];
    let mut found = sheet.tables.swap_remove(table);
    let (first, last) = found.corners;
    let inside = |at: &&Place| (first.0..=last.0).contains(&at.0) && (first.1..=last.1).contains(&at.1);
    if let Some(&(row, column)) = sheet.unworked.iter().find(inside) {
        return Err(format!(
            "The formula in {} has no stored result and cannot be worked out here. Open the workbook in a spreadsheet and save it again.",
            address(row, column)
        )
        .into());
    }
    if found.rows.len() > MOST_ROWS - 100 {
        return Err(too_large().into());
    }
    log.notes.append(&mut found.notes);
    found.titles.insert(0, sheet.name.clone());
    Ok(Chosen { found, delimiter, from_1904: sheet.from_1904 })
}

/// `Paid claims (A9:E13)`, or by its headers if it has no title.
fn describe(found: &Found) -> String {
    let headers: Vec<&str> =
        found.headers.iter().map(String::as_str).filter(|header| !header.is_empty()).take(4).collect();
    let title = found.titles.last().filter(|title| found.is_wide_triangle() || title.len() < 30);
    let name = title
        .map(|title| format!("{title:.60}"))
        .into_iter()
        .chain((!headers.is_empty()).then(|| format!("{:.60}", headers.join(", "))));
    let (first, last) = found.corners;
    format!("{} ({}:{})", name.collect::<Vec<_>>().join(" – "), address(first.0, first.1), address(last.0, last.1))
        .trim()
        .into()
}

/// The first rows read as well as can be, which is enough to match columns.
pub fn sample(found: &Found, delimiter: char) -> Table {
    let rows = found.rows.iter().take(60).cloned().collect();
    let sample = Found { rows, headers: found.headers.clone(), titles: found.titles.clone(), ..Found::default() };
    let [comma, day_first] = values::conventions(&sample, delimiter, &vec![Use::Values; sample.headers.len()]);
    values::read_as(sample, comma == Some(Ok(true)), day_first == Some(Ok(true)), false)
}

/// Of these tables, those that no other fits better; all of them if none fits.
fn best(sheets: &[Sheet], places: Vec<(usize, usize)>, grid: Option<&Grid>, delimiter: char) -> Vec<(usize, usize)> {
    let Some(grid) = grid.filter(|_| (2..200).contains(&places.len())) else { return places };
    let fits: Vec<Vec<bool>> = places
        .iter()
        .map(|&(sheet, table)| fit(&sample(&sheets[sheet].tables[table], delimiter), &sheets[sheet].name, grid))
        .collect();
    let beats =
        |one: &Vec<bool>, other: &Vec<bool>| one != other && one.iter().zip(other).all(|(one, other)| one >= other);
    places
        .into_iter()
        .zip(&fits)
        .filter(|(_, fit)| !fits.iter().any(|other| beats(other, fit)))
        .map(|(place, _)| place)
        .collect()
}

/// The ways in which a table fits a grid. One fits better than another only if it has all of the other's, and more.
fn fit(table: &Table, sheet: &str, grid: &Grid) -> Vec<bool> {
    let sources = columns::by_name(table, grid);
    if !grid.is_triangle() {
        let has_needed = grid
            .columns
            .iter()
            .zip(&sources)
            .all(|(column, source)| source.is_some() || !column.field.required || column.field.when.is_some());
        let is_list = !table.found.is_wide_triangle();
        let counts = |source: &Option<usize>| source.is_some() && (is_list || sources.iter().flatten().count() > 1);
        // A table that lacks a needed column gives way to one that has them all, unless it has more of the others.
        return sources.iter().map(counts).chain([has_needed && is_list]).collect();
    }
    let (field, wide) = (grid.field, columns::is_wide(table));
    let money = field.unit.measure == Measure::Money;
    let input = meaning(&format!("{} {}", field.label, field.key), money);
    let said = match sources[2] {
        Some(amount) => vec![table.name(amount)],
        None => table
            .found
            .titles
            .iter()
            .rev()
            .take(2)
            .cloned()
            .chain([table.found.headers[0].clone(), sheet.into()])
            .collect(),
    };
    // The nearest words that say what it is.
    let said =
        said.iter().map(|text| meaning(text, money)).find(|words| names::marks(words, words) > 0).unwrap_or_default();
    let amounts = || table.rows.iter().flat_map(|row| row.iter().skip(1)).filter_map(|cell| cell.as_f64());
    let ratios = wide && amounts().all(|amount| amount.abs() < 30.0) && amounts().any(|amount| amount.fract() != 0.0);
    let is_triangle = wide && table.found.is_headed() || sources.iter().all(Option::is_some);
    let is_of_kind = is_triangle && ratios == field.unit.is_ratio();
    let is_no_other = is_of_kind && !names::are_rivals(&said, &input) && !(money && names::is_qualified(&said, &input));
    let marks = (0..4).map(|more_than| is_no_other && names::marks(&said, &input) > more_than);
    [is_triangle, is_of_kind, is_no_other].into_iter().chain(marks).collect()
}
