//! Whether a scenario can still be written in format 1, which every offline copy of the app opens.

use super::model::Part;
use crate::input::{Field, Inputs, Kind, reference};
use serde_json::Value;

/// A line for each method that format 1 knows: its id, then its keys, a column's after its table's and a dot, each
/// choice with its options. Old copies refuse anything else, so this list is never changed.
const KEYS: &str = include_str!("format_1.txt");

pub fn holds(part: &Part) -> bool {
    let listed = KEYS.lines().find_map(|line| line.strip_prefix(part.method.id)?.strip_prefix(' '));
    let is_plain = part.title.is_empty() && part.asks.is_empty() && part.unknowns.is_empty();
    listed.is_some_and(|listed| is_plain && knows(listed, "", &part.method.fields().collect::<Vec<_>>(), &part.inputs))
}

/// A key or an option that no release knows is unfinished work, and is kept in the format that it came in.
fn knows(listed: &str, prefix: &str, fields: &[&Field], inputs: &Inputs) -> bool {
    let mut typed = fields.iter().filter_map(|field| Some((field, inputs.get(field.key)?)));
    typed.all(|(field, value)| {
        let key = [prefix, field.key].concat();
        let Some(entry) = listed.split(' ').find(|entry| entry.split('=').next() == Some(&key)) else { return false };
        let is_old = |field: &Field, value: &Value| {
            let text = value
                .as_str()
                .map_or_else(|| value.as_f64().map(|number| number.to_string()), |text| Some(text.into()));
            let option = text.and_then(|text| field.option(&text));
            reference::target(value).is_none()
                && option.is_none_or(|option| entry.split('=').skip(1).any(|old| old == option.0))
        };
        match (field.kind, value) {
            (Kind::Table(columns) | Kind::Groups(columns), Value::Array(rows)) => {
                // One row stands for all that have its keys and hold only plain numbers, as a long table's do.
                let mut last: Option<&Inputs> = None;
                let is_plain = |column: &&Field, row: &Inputs| {
                    column.options().is_empty()
                        && row.get(column.key).is_none_or(|cell| !cell.is_object() && !cell.is_array())
                };
                rows.iter().filter_map(Value::as_object).all(|row| {
                    let repeats = last.replace(row).is_some_and(|last| last.keys().eq(row.keys()));
                    repeats && columns.iter().all(|column| is_plain(column, row))
                        || knows(listed, &format!("{key}."), columns, row)
                })
            }
            (Kind::Keyed(_, cell), Value::Object(cells)) => cells.values().all(|value| is_old(cell, value)),
            (Kind::Triangle, _) => !reference::may_be_in(value),
            _ => is_old(field, value),
        }
    })
}
