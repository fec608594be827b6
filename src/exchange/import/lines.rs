//! What part a row plays on a sheet: a heading, a remark, a loose given or data.

use super::cell::{self, is_entry, is_value, is_words, written};
use super::headers::mentions;
use super::periods::{Development, Period};
use super::units;
use serde_json::Value;

/// The cells that hold something, with their columns.
pub fn filled(row: &[Value]) -> impl Iterator<Item = (usize, &Value)> {
    row.iter().enumerate().filter(|(_, cell)| !cell.is_null())
}

pub fn lead(row: &[Value]) -> Option<(usize, &Value)> {
    filled(row).next()
}

pub fn at(row: &[Value], column: usize) -> &Value {
    row.get(column).unwrap_or(&Value::Null)
}

/// Whether it says just one thing, perhaps in a merged cell, as a title does.
pub fn is_single(row: &[Value]) -> bool {
    lead(row)
        .is_none_or(|(first, text)| filled(row).all(|(column, cell)| column == first || cell == text && is_words(cell)))
}

/// A row's cells as one line, with a merged cell said once.
pub fn sentence(row: &[Value]) -> String {
    let mut texts: Vec<String> = filled(row).map(|(_, cell)| written(cell)).collect();
    texts.dedup();
    texts.join(" ")
}

/// Blank, or a line drawn with dashes.
pub fn is_empty(row: &[Value]) -> bool {
    filled(row).all(|(_, cell)| cell.as_str().is_some_and(|text| text.bytes().all(|byte| b"-=_: ".contains(&byte))))
}

/// A footnote or a comment. `#102` is a claim's number, and a full row is data however it starts.
pub fn is_remark(row: &[Value], width: usize) -> bool {
    let Some(first) = lead(row).and_then(|(_, cell)| cell.as_str()) else { return false };
    let starts = |word: &&str| first.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word));
    let marked = first.starts_with(['*', '#', '†']) && first.contains(' ') && first.contains(char::is_alphabetic)
        || ["note", "source"].iter().any(starts) && (first.contains(':') || is_single(row));
    marked && (filled(row).count() < width || !row.iter().any(is_value))
}

/// `(1) (2) (3)=(1)×(2)`, which a spreadsheet may have turned into −1 and −2; or, above larger things, `1 2 3`.
pub fn is_numbering(row: &[Value], next: &[Value]) -> bool {
    let number = |(_, cell): (usize, &Value)| {
        let text = written(cell);
        match text.strip_prefix(['(', '[']) {
            Some(rest) => Some((rest.split([')', ']']).next()?.parse::<u8>().ok()?, true)),
            None => Some((text.trim_start_matches('-').parse().ok()?, text.starts_with('-'))),
        }
    };
    let Some(numbers) = filled(row).map(number).collect::<Option<Vec<_>>>() else { return false };
    let heads_larger = || {
        let below = lead(row).map(|(column, _)| written(at(next, column))).unwrap_or_default();
        numbers.len() > 2 && filled(next).count() <= numbers.len() && !below.is_empty() && below.parse::<u8>().is_err()
    };
    numbers.len() > 1
        && numbers[0].0 <= 2
        && numbers.windows(2).all(|pair| pair[0].0.checked_add(1) == Some(pair[1].0))
        && (numbers.iter().all(|number| number.1) || numbers[0].0 == 1 && heads_larger())
}

/// A row of units, which may be labeled as one.
pub fn is_units(row: &[Value]) -> bool {
    let unit = |cell: &Value| cell.as_str().is_some_and(units::is_unit);
    row.iter().any(unit) && filled(row).all(|(_, cell)| unit(cell) || is_words(cell))
}

pub fn is_period(cell: &Value) -> bool {
    Period::read(&written(cell), false).is_some()
}

pub fn development(cell: &Value) -> Option<Development> {
    Development::read(&written(cell), false)
}

/// How surely a row is the ages or valuations across the top of a triangle.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Ages {
    No,
    /// They only rise, beside a corner that is unlike the labels under it.
    Possibly,
    /// They go by equal steps.
    Likely,
    /// And the corner names the origins.
    Surely,
}

pub fn ages(row: &[Value], next: &[Value]) -> Ages {
    let (Some((first, corner)), Some((below, label))) = (lead(row), lead(next)) else { return Ages::No };
    let worded = is_words(corner) && development(corner).is_none();
    let cornerless = first > below || first == below && next.len() == row.len() + 1 && !worded;
    if !worded && !cornerless || filled(row).any(|(_, cell)| is_value(cell) && development(cell).is_none()) {
        return Ages::No;
    }
    let ranks: Vec<f64> = row.iter().filter_map(development).map(Development::rank).collect();
    let steps: Vec<f64> = ranks.windows(2).map(|pair| pair[1] - pair[0]).collect();
    let Some(&step) = steps.first() else { return Ages::No };
    let even = steps.iter().all(|each| *each == step) && [1.0, 3.0, 6.0, 12.0].contains(&step.abs());
    let text = sentence(&row[..row.iter().position(|cell| development(cell).is_some()).unwrap_or(0)]);
    let named = worded
        && mentions(&text, &["year", "origin", "period", "quarter", "month", "age"])
        && !mentions(&text, &["all", "total", "average", "prior"])
        && !text.contains(|letter: char| letter.is_ascii_digit());
    let apart = first > below || named || worded && (is_value(label) || is_period(label));
    match (even, named) {
        (true, true) => Ages::Surely,
        // A header that lacks its corner is one cell short, as R prints it.
        (true, false)
            if apart || cornerless && is_period(label) != is_period(corner) || cornerless && ranks.len() > 2 =>
        {
            Ages::Likely
        }
        _ if apart && steps.iter().all(|each| *each > 0.0 || named && each * step > 0.0) => Ages::Possibly,
        _ => Ages::No,
    }
}

/// Whether a row has words where the row of data has values, as a heading does.
pub fn heads(row: &[Value], data: &[Value]) -> bool {
    filled(row).any(|(column, cell)| is_words(cell) && is_entry(at(data, column)))
}

/// A date, a fraction or a whole number, as 0, 1 or 2.
pub fn sort_of(cell: &Value) -> u8 {
    let text = written(cell);
    match cell::date_in(&text, false).or(cell::date_in(&text, true)) {
        Some(_) => 0,
        None if cell::is_percent(cell) || text.parse::<f64>().is_ok_and(|number| number.fract() != 0.0) => 1,
        None => 2,
    }
}

/// A value with a label, such as `Tail factor | 1.02`, that is unlike the last row of the table above it.
pub fn is_given(row: &[Value], above: &[Value]) -> bool {
    let (count, labels) = (filled(row).count(), row.iter().filter(|cell| is_words(cell) && !is_period(cell)).count());
    let unlike = |(column, cell): (usize, &Value)| is_value(cell) && sort_of(cell) != sort_of(at(above, column));
    let displaced = lead(row).zip(lead(above)).is_some_and(|(own, other)| own.0 < other.0);
    let stray = count == 1 && filled(above).count() > 1 && !row.iter().any(is_period);
    stray
        || labels > 0
            && count - labels <= labels
            && (heads(row, above)
                || heads(above, row)
                || displaced
                || count == 2 && (filled(above).count() > 2 || filled(row).any(unlike)))
}
