//! A student's own workbook or pasted cells, as a sheet that can be worked out and marked.

use super::import::block;
use super::source::{MOST_COLUMNS, Page, Source, too_large};
use crate::input::formula::Reference;
use crate::practice::scratch::{Place, Scratch, rewritten};
use serde_json::Value;
use std::collections::BTreeMap;

/// Far more than any question takes, and few enough to mark at once.
pub const MOST_FILLED_CELLS: usize = 20_000;

type Entries = BTreeMap<Place, (String, Option<f64>)>;

/// With a `sheet`, only the one of that name; what it takes from the others is then as stored.
pub fn workings(source: &Source, sheet: Option<&str>) -> Result<Scratch, String> {
    let (entries, sheets) = match source {
        Source::Text { text, .. } => (pasted(text)?, Vec::new()),
        Source::Sheets(pages) => {
            stacked(&pages.iter().filter(|page| sheet.is_none_or(|name| page.name == name)).collect::<Vec<_>>())?
        }
    };
    if entries.len() > MOST_FILLED_CELLS {
        return Err(too_many());
    }
    // A range may run on past the last filled row.
    let rows = entries.last_key_value().map_or(0, |(last, _)| last.0) + 1_000;
    let none =
        || "No cell holds a number. Give a workbook, or cells as a spreadsheet copies them, parted by tabs.".into();
    Some(Scratch::of_sheets(entries, (rows, MOST_COLUMNS), sheets))
        .filter(|sheet| sheet.numbers().next().is_some())
        .ok_or_else(none)
}

fn too_many() -> String {
    "More than 20,000 cells are filled, the limit for marking. Keep only this question's work.".into()
}

fn pasted(text: &str) -> Result<Entries, String> {
    let rows = block(text, MOST_FILLED_CELLS)?.into_iter().enumerate();
    let cells = rows.flat_map(|(row, cells)| cells.into_iter().enumerate().map(move |(at, text)| ((row, at), text)));
    Ok(cells.filter(|(_, text)| !text.trim().is_empty()).map(|(at, text)| (at, (text, None))).collect())
}

/// The sheets one under another, with their formulas' references moved to match.
fn stacked(pages: &[&Page]) -> Result<(Entries, Vec<(String, usize)>), String> {
    if pages.iter().any(|page| page.too_large) {
        return Err(too_large());
    }
    let filled = pages.iter().flat_map(|page| page.cells.iter().flatten()).filter(|cell| !cell.is_null());
    if filled.count() + pages.iter().map(|page| page.formulas.len()).sum::<usize>() > 2 * MOST_FILLED_CELLS {
        return Err(too_many());
    }
    let (mut tops, mut entries) = (vec![0], Entries::new());
    pages.iter().for_each(|page| tops.push(tops[tops.len() - 1] + page.cells.len() + 1));
    for (own, page) in pages.iter().enumerate() {
        let lowered = |(row, column): Place| (tops[own] + row, column);
        for (row, cells) in page.cells.iter().enumerate() {
            let typed = cells.iter().enumerate().filter_map(|(column, cell)| Some((column, as_typed(cell)?)));
            entries.extend(typed.map(|(column, text)| (lowered((row, column)), (text, None))));
        }
        entries.extend(page.shown.iter().map(|(at, shown)| (lowered(*at), (shown.clone(), None))));
        let moved = |sheet: Option<&str>, corners: &mut [Reference]| {
            let named = |name: &str| pages.iter().position(|page| page.name.eq_ignore_ascii_case(name));
            let at = sheet.map_or(Some(own), named)?;
            // Past a sheet's end all is empty, as the row between two sheets is.
            corners.iter_mut().for_each(|corner| corner.row = tops[at] + corner.row.min(pages[at].cells.len()));
            Some(())
        };
        for (at, formula) in &page.formulas {
            let formula = rewritten(&formula.replace("_xlfn.", "").replace("_xlws.", ""), &moved);
            entries.insert(lowered(*at), (format!("={formula}"), page.get(*at).as_f64()));
        }
    }
    Ok((entries, pages.iter().map(|page| page.name.clone()).zip(tops).collect()))
}

fn as_typed(cell: &Value) -> Option<String> {
    match cell {
        Value::String(text) if text.trim_start().starts_with('=') => Some(format!("'{text}")),
        Value::String(text) => Some(text.clone()).filter(|text| !text.trim().is_empty()),
        _ => cell.as_f64().map(|number| number.to_string()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exchange::book::{Book, BookCell, BookSheet, Content};
    use crate::exchange::files;

    fn sheet(name: &str, column: Vec<Content>) -> BookSheet {
        let rows = column.into_iter().map(|content| vec![BookCell(content, Default::default(), String::new())]);
        BookSheet { name: name.into(), widths: Vec::new(), rows: rows.collect() }
    }

    #[test]
    fn formulas_are_worked_afresh_across_sheets_and_an_unknown_function_keeps_its_stored_value() {
        let formula = |text: &str, stored| Content::Formula(text.into(), Some(stored));
        let data = sheet("My data", vec![Content::Number(100.0), Content::Number(50.0), Content::Text("=A1".into())]);
        let work = vec![formula("SUM('My data'!A:A)", 1.0), formula("NPV(0.5,A1)", 100.0), formula("A2+A1", 1.0)];
        let source = files::read(&files::write(&Book { sheets: vec![data, sheet("Q3", work)] }).unwrap(), "").unwrap();
        let whole = workings(&source, None).unwrap();
        let numbers: Vec<_> = whole.numbers().map(|(at, number)| format!("{} {number}", whole.name(at))).collect();
        assert_eq!(numbers, ["'My data'!A1 100", "'My data'!A2 50", "Q3!A1 150", "Q3!A2 100", "Q3!A3 250"]);
        assert_eq!(whole.notes(), ["Q3!A2: “NPV” is not a function known here. Its stored value was used."]);
        assert_eq!(workings(&source, Some("Q3")).unwrap().numbers().last(), Some(((2, 0), 101.0)));
    }

    #[test]
    fn too_much_and_nothing_are_refused() {
        let text = |text: String| workings(&Source::Text { text, legacy: false }, None).err();
        assert_eq!(text("1\t2\t3\n".repeat(7_000)), Some(too_many()));
        assert!(text(" \n".into()).is_some() && text("a;5;=B1".into()).is_some() && text("5\t=A1*2".into()).is_none());
    }
}
