//! Reads a table's numbers and dates by the conventions that its own cells show.

use super::cell::{self, date_in, date_parts, is_dash, is_label, is_missing, is_simple, is_value, number_in, tidy};
use super::choices::{Log, Matter, Refusal, options};
use super::layout::Found;
use super::periods::Development;
use crate::exchange::source::Cells;
use crate::input::{date, number};
use crate::worksheet::calendar::iso_date;
use serde_json::Value;

/// A table with its cells read: numbers as numbers and dates as `2013-10-01`.
pub struct Table {
    pub found: Found,
    /// Cell for cell with the rows as written.
    pub rows: Cells,
    pub day_first: bool,
    pub from_1904: bool,
}

impl Table {
    /// Keeps the rows that are marked.
    pub fn keep(&mut self, kept: &[bool]) {
        for rows in [&mut self.rows, &mut self.found.rows] {
            let mut kept = kept.iter();
            rows.retain(|_| kept.next() == Some(&true));
        }
    }

    pub fn column(&self, column: usize) -> impl Iterator<Item = &Value> {
        self.rows.iter().map(move |row| &row[column]).filter(|cell| !cell.is_null())
    }

    /// A column's header, or its number if it has none.
    pub fn name(&self, column: usize) -> String {
        Some(self.found.headers[column].clone())
            .filter(|header| !header.is_empty())
            .unwrap_or(format!("Column {}", column + 1))
    }
}

/// What a column is wanted for, which decides what its cells prove.
#[derive(Clone, Copy, PartialEq)]
pub enum Use {
    /// It can settle a doubt, but raises none.
    Nothing,
    /// Codes such as `1.10` are no numbers.
    Labels,
    /// Never in the thousands, so `1.792` has a decimal point.
    Ratios,
    Values,
}

/// What a table's cells say about a convention: a cell that proves each way, and one that would read differently.
#[derive(Default)]
struct Evidence<'a> {
    proofs: [Option<&'a str>; 2],
    doubtful: Option<(usize, &'a str)>,
}

impl<'a> Evidence<'a> {
    fn weigh<T: PartialEq>(&mut self, row: usize, text: &'a str, readings: [Option<T>; 2]) {
        match readings {
            [Some(_), None] => _ = self.proofs[0].get_or_insert(text),
            [None, Some(_)] => _ = self.proofs[1].get_or_insert(text),
            [Some(first), Some(second)] if first != second => _ = self.doubtful.get_or_insert((row + 1, text)),
            _ => {}
        }
    }

    fn proved(&self) -> Option<bool> {
        (self.proofs[0].is_some() != self.proofs[1].is_some()).then_some(self.proofs[1].is_some())
    }

    /// Whether the second way holds. `usual` applies where no cell proves either.
    fn settle(&self, usual: Option<bool>, ways: [&str; 2]) -> Result<bool, String> {
        match (self.proofs, self.doubtful, self.proved().or(usual)) {
            ([Some(first), Some(second)], ..) => Err(format!(
                "The table mixes two forms: “{first}” has {} and “{second}” has {}. Choose one.",
                ways[0], ways[1]
            )),
            (_, Some((row, text)), None) => Err(format!(
                "“{text}” in data row {row} is ambiguous: it could have {} or {}. Choose one.",
                ways[0], ways[1]
            )),
            (.., way) => Ok(way.unwrap_or(false)),
        }
    }

    fn is_empty(&self) -> bool {
        self.proofs == [None, None] && self.doubtful.is_none()
    }
}

/// The decimal mark and the order of dates, each as whether it is the second way, or why it must be asked.
/// `None` where no cell that is used has either.
pub fn conventions(found: &Found, delimiter: char, uses: &[Use]) -> [Option<Result<bool, String>>; 2] {
    let ([mut decimals, mut orders], mut points_in_doubt) =
        ([(); 2].map(|()| [(); 2].map(|()| Evidence::default())), None);
    for header in found.headers.iter().filter(|header| date_parts(header).is_some()) {
        // Valuations across the top say nothing of a data row.
        orders[0].weigh(0, header, [false, true].map(|day_first| date_in(header, day_first).map(|_| ())));
    }
    for (row, cells) in found.rows.iter().enumerate() {
        for (text, wanted) in cells.iter().zip(uses).filter_map(|(cell, wanted)| Some((cell.as_str()?, *wanted))) {
            if wanted == Use::Labels || is_label(text) || date::stored(text).is_some() {
                continue;
            }
            let aside = usize::from(wanted == Use::Nothing);
            if date_parts(text).is_some() {
                orders[aside].weigh(row, text, [false, true].map(|day_first| date_in(text, day_first)));
            } else if decimals[aside].proofs[0].is_some() && is_simple(text) {
                // The point is already proved, and this cell could prove nothing else.
            } else if let Some(tidied) = text.contains(['.', ',']).then(|| tidy(text)).flatten() {
                let mut readings = [false, true].map(|comma| number_in(&tidied, comma));
                if let [Some(point), Some(comma)] = readings {
                    match wanted {
                        Use::Ratios => readings[usize::from(comma.abs() > point.abs())] = None,
                        // Dollars are written with commas between thousands.
                        _ if text.contains('$') && text.contains(',') => readings[1] = None,
                        _ => {}
                    }
                }
                decimals[aside].weigh(row, text, readings);
                points_in_doubt = points_in_doubt.or((aside == 0 && text.contains('.')).then_some((row + 1, text)));
            }
        }
    }
    // Where commas part the cells they are not decimal marks; and 1,234 is a thousand unless the file looks European.
    let usual = (delimiter == ',' || delimiter != ';' && points_in_doubt.is_none()).then_some(false);
    decimals[0].doubtful = decimals[0].doubtful.map(|first| points_in_doubt.unwrap_or(first));
    let dotted = orders[0].doubtful.is_some_and(|(_, text)| text.contains('.')).then_some(true);
    let settled = |[used, aside]: &[Evidence; 2], usual: Option<bool>, ways| {
        (!used.is_empty()).then(|| used.settle(aside.proved().or(usual), ways))
    };
    [
        settled(&decimals, usual, ["a decimal point", "a decimal comma"]),
        settled(&orders, dotted, ["the month first", "the day first"]),
    ]
}

/// Reads a table by its own conventions or the user's.
pub fn read(found: Found, delimiter: char, from_1904: bool, uses: &[Use], log: &mut Log) -> Result<Table, Refusal> {
    let [decimal, order] = conventions(&found, delimiter, uses);
    let mut settle = |shown: Option<Result<bool, String>>, matter, label, ways: [&str; 2], note: &str| {
        let Some(shown) = shown else { return Ok(log.choices.get(matter) == Some(1)) };
        let chosen = log.ask(matter, label, options(&ways), shown.as_ref().ok().map(|second| usize::from(*second)));
        log.notes.extend((chosen == Some(1)).then(|| note.into()));
        chosen.map(|way| way == 1).ok_or_else(|| Refusal::asking(matter, shown.err().unwrap_or_default()))
    };
    let decimal_comma =
        settle(decimal, Matter::Decimal, "Numbers", ["1,234.5", "1.234,5"], "Commas are read as decimal marks.");
    let day_first =
        settle(order, Matter::DateOrder, "Dates", ["Month first", "Day first"], "Dates are read day first.");
    let table = read_as(found, decimal_comma?, day_first?, from_1904);
    let cells =
        || table.found.rows.iter().zip(&table.rows).flat_map(|(written, read)| written.iter().zip(read).zip(uses));
    let is_zeroed = |((written, read), wanted): ((&Value, &Value), &Use)| {
        matches!(wanted, Use::Values | Use::Ratios) && read.is_number() && written.as_str().is_some_and(is_dash)
    };
    log.notes.extend(cells().any(is_zeroed).then(|| "A dash is read as zero.".into()));
    Ok(table)
}

pub fn read_as(found: Found, decimal_comma: bool, day_first: bool, from_1904: bool) -> Table {
    let last_age = found.headers.iter().rposition(|header| Development::read(header, day_first).is_some());
    let last_age = last_age.filter(|_| found.is_wide_triangle());
    let read = |cell: &Value, is_past: bool| {
        let Some(text) = cell.as_str().map(str::trim) else {
            return cell::number(cell).map_or(Value::Null, number::to_json);
        };
        if let Some(number) = (!decimal_comma && is_simple(text)).then(|| number::plain(text)).flatten() {
            return number::to_json(number);
        }
        if let Some(date) = date::stored(text) {
            return iso_date(date).into();
        }
        if is_label(text) && !is_missing(text) {
            return text.into();
        }
        match tidy(text).and_then(|tidied| number_in(&tidied, decimal_comma)).filter(|_| date_parts(text).is_none()) {
            Some(number) => number::to_json(number),
            None if is_dash(text) && is_past => 0.into(),
            None if is_dash(text) || is_missing(text) => Value::Null,
            None => date_in(text, day_first).map_or_else(|| text.to_string(), iso_date).into(),
        }
    };
    let row = |cells: &Vec<Value>| {
        // In a triangle, dashes at the end of a row stand for the future.
        let known = last_age.map_or(usize::MAX, |last| cells[..=last].iter().rposition(is_value).unwrap_or(0));
        cells.iter().enumerate().map(|(column, cell)| read(cell, column <= known)).collect()
    };
    Table { rows: found.rows.iter().map(row).collect(), found, day_first, from_1904 }
}
