//! Keeps the rows of one company, line or state in a long file.

use super::cell::code;
use super::choices::{Log, Matter, Question, Refusal, listed};
use super::headers;
use super::values::Table;
use std::collections::BTreeSet;

/// More values than this make no list to choose from.
const MOST_VALUES: usize = 1_000;

fn values(table: &Table, column: usize) -> Option<Vec<String>> {
    let (mut seen, mut values) = (BTreeSet::new(), Vec::new());
    for text in table.found.rows.iter().map(|row| code(&row[column])) {
        values.extend(seen.insert(text.clone()).then_some(text));
        if values.len() > MOST_VALUES {
            return None;
        }
    }
    Some(values)
}

fn offer(table: &Table, column: usize, values: &[String], chosen: Option<usize>, log: &mut Log) {
    let options = std::iter::once("All".into()).chain(values.iter().cloned()).collect();
    log.questions.push(Question { matter: Matter::Rows(column), label: table.name(column), options, chosen });
}

/// Keeps the rows that the user chose. The values on offer for each column are those that the choices before it leave.
pub fn keep_chosen(table: &mut Table, log: &mut Log) -> Result<(), Refusal> {
    for (heading, wanted) in &log.choices.only {
        let names: Vec<String> = (0..table.found.headers.len()).map(|column| table.name(column)).collect();
        let column = (names.iter().position(|name| name.eq_ignore_ascii_case(heading.trim())))
            .or_else(|| names.iter().position(|name| headers::words(name) == headers::words(heading)))
            .ok_or_else(|| format!("There is no column “{heading:.60}”. The columns are {}.", listed(&names)))?;
        let (values, wanted) = (values(table, column).unwrap_or_default(), wanted.trim());
        let exact = table.found.rows.iter().any(|row| code(&row[column]) == wanted);
        let matches = |text: &str| {
            let same_number = || text.parse::<f64>().is_ok_and(|number| wanted.parse() == Ok(number));
            text == wanted || !exact && (text.to_lowercase() == wanted.to_lowercase() || same_number())
        };
        offer(table, column, &values, values.iter().position(|value| matches(value)).map(|at| at + 1), log);
        let kept: Vec<bool> = table.found.rows.iter().map(|row| matches(&code(&row[column]))).collect();
        if !kept.contains(&true) {
            let message =
                format!("No row has “{wanted:.60}” under {}, whose values are {}.", names[column], listed(&values));
            return Err(Refusal::asking(Matter::Rows(column), message));
        }
        table.keep(&kept);
        log.note(format!("Kept the {} rows where {} is {wanted}.", table.rows.len(), names[column]));
    }
    Ok(())
}

/// Offers the unused columns that part the table. If rows repeat in the `keys`, gives the question that would settle it.
pub fn offer_others(table: &Table, used: &[usize], keys: &[usize], log: &mut Log) -> Option<Refusal> {
    let distinct = |extra: Option<usize>| {
        let key =
            |row: &Vec<_>| keys.iter().chain(&extra).map(|&column| code(&row[column])).collect::<Vec<_>>().join("\t");
        table.found.rows.iter().map(key).collect::<BTreeSet<_>>().len()
    };
    let count = if keys.is_empty() { table.rows.len() } else { distinct(None) };
    let repeats = count < table.rows.len();
    let mut parting = Vec::new();
    for column in (0..table.found.headers.len()).filter(|column| !used.contains(column)) {
        let Some(values) = values(table, column).filter(|values| values.len() > 1) else { continue };
        let worded = table.column(column).all(|cell| cell.is_string());
        let coded = headers::mentions(
            &table.name(column),
            &["code", "grcode", "id", "company", "group", "line", "lob", "state", "segment"],
        );
        let groups = values.len() * 2 <= table.rows.len();
        if repeats && (groups || worded || coded) && distinct(Some(column)) > count
            || !repeats && groups && worded && values.len() <= 12
        {
            parting.push((!(worded || coded), column, values));
        }
    }
    // Numbers that merely repeat, such as a company's premium, are a last resort.
    let named = parting.iter().any(|(numeric, ..)| !numeric);
    parting.retain(|(numeric, ..)| !(named && *numeric));
    parting.truncate(6);
    for (at, (_, column, values)) in parting.iter().enumerate() {
        offer(table, *column, values, (!repeats || at > 0).then_some(0), log);
    }
    let (_, column, values) = parting.first().filter(|_| repeats)?;
    let names = |columns: &mut dyn Iterator<Item = usize>, joint| {
        columns.map(|column| table.name(column)).collect::<Vec<_>>().join(joint)
    };
    let message = format!(
        "Several rows have the same {}, and differ in {}. Keep one value of {}: {}.",
        names(&mut keys.iter().copied(), " and "),
        names(&mut parting.iter().map(|part| part.1), ", "),
        table.name(*column),
        listed(values)
    );
    Some(Refusal::asking(Matter::Rows(*column), message))
}

/// A label that was merged down its rows, or given once as in a pivot table, stands only beside the first of them.
pub fn fill_down(table: &mut Table, column: usize, log: &mut Log) {
    for row in 1..table.rows.len() {
        if table.found.rows[row][column].is_null() && !table.found.rows[row - 1][column].is_null() {
            table.found.rows[row][column] = table.found.rows[row - 1][column].clone();
            table.rows[row][column] = table.rows[row - 1][column].clone();
            log.note(format!("An empty cell under {} is read as the one above it.", table.name(column)));
        }
    }
}
