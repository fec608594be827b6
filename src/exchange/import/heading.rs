//! Joins the rows above a table's data into one header for each column.

use super::cell::{is_value, is_words, written};
use super::headers::mentions;
use super::lines::{at, development, filled, is_numbering, is_single, is_units, lead, sentence};
use serde_json::Value;

/// Whether a row that stands over a header is more of it, and not a title. `left` is the table's first column.
pub fn is_upper(row: &[Value], left: usize) -> bool {
    let text = sentence(row);
    let title = text.contains(':')
        || text.starts_with(['#', '*'])
        || mentions(&text, &["exhibit", "sheet", "page", "question", "exported", "report"])
            && !mentions(&text, &["date", "year"])
        || filled(row).any(|(_, cell)| written(cell).split(' ').count() > 5);
    !title && !row.iter().any(is_value) && (!is_single(row) || lead(row).is_some_and(|(column, _)| column > left))
}

/// The headers, and any text among the rows that speaks for the whole table.
pub fn join(stack: &[&[Value]], body: &[&[Value]]) -> (Vec<String>, Vec<String>) {
    let first = body.first().copied().unwrap_or_default();
    let is_ages = |row: &[Value]| row.iter().filter_map(development).count() > 1 && !is_units(row);
    let alone = stack.len() == 1;
    let mut stack: Vec<Vec<Value>> =
        stack.iter().filter(|row| alone || !is_numbering(row, first)).map(|row| row.to_vec()).collect();
    let (width, mut titles) = (body.iter().map(|row| row.len()).max().unwrap_or(0), Vec::new());

    // Over ages, other rows say what the triangle is. Only the corner is joined.
    if let Some(ages) = stack.iter().rposition(|row| is_ages(row)) {
        let from = stack[ages].iter().position(|cell| development(cell).is_some()).unwrap_or(0);
        for (_, row) in stack.iter_mut().enumerate().filter(|(row, _)| *row != ages) {
            titles.push(sentence(&row.split_off(from.min(row.len()))));
        }
    }
    if let [row] = &mut stack[..]
        && let Some(((own, corner), (left, _))) = lead(row).zip(lead(first))
    {
        // R writes no heading over the names of rows.
        let counted = || body.iter().zip(1..).all(|(row, count)| written(at(row, left)) == count.to_string());
        if own == left && row.len() + 1 == width && (development(corner).is_some() && is_ages(row) || counted()) {
            row.insert(left, Value::Null);
        }
    }
    // Saved as text, a merged heading stands only over the first of the columns whose own headings repeat.
    if let Some((lower, uppers)) = stack.split_last_mut() {
        let repeats = |cell: &Value| is_words(cell) && lower.iter().filter(|other| *other == cell).count() > 1;
        for upper in uppers {
            upper.resize(upper.len().max(lower.len()), Value::Null);
            for column in (1..lower.len()).filter(|&column| repeats(&lower[column]) && repeats(&lower[column - 1])) {
                if upper[column].is_null() {
                    upper[column] = upper[column - 1].clone();
                }
            }
        }
    }
    let header = |column: usize| {
        let text = sentence(&stack.iter().map(|row| at(row, column).clone()).collect::<Vec<_>>());
        // A number comes out in its shortest form, so that a header of 12.0 is 12.
        text.parse::<f64>().ok().filter(|number| number.is_finite()).map_or(text, |number| number.to_string())
    };
    titles.retain(|title| !title.is_empty());
    ((0..stack.iter().map(Vec::len).fold(width, usize::max)).map(header).collect(), titles)
}
