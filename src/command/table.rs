//! The `table` call: the page's import, with its questions as options.

use super::call::Call;
use crate::exchange::files;
use crate::exchange::import::{self, Choices, Matter, Refusal};
use crate::exchange::source::Source;
use crate::input::grid::Grid;
use crate::input::{Field, Inputs, Kind, Raw, unknown_key};
use crate::scenario::{self, Errors, Scenario, refusal};
use serde_json::{Value, json};

/// Each option that answers a question, with its values in the question's order.
const ANSWERS: [(&str, Matter, &[&str]); 6] = [
    ("decimal", Matter::Decimal, &["point", "comma"]),
    ("dates", Matter::DateOrder, &["month-first", "day-first"]),
    ("thousands", Matter::Scale, &["scale", "keep"]),
    ("percents", Matter::Percents, &["fraction", "percent", "factor"]),
    ("amounts", Matter::Amounts, &["cumulative", "incremental"]),
    ("ages", Matter::Ages, &["months", "quarters", "half-years", "years"]),
];

pub fn table(call: &Call) -> Result<Value, Errors> {
    let code_page = call.get("code-page").unwrap_or("windows-1252");
    let source = files::read(&call.bytes("FILE")?, code_page).map_err(|why| refusal("file", &why))?;
    let mut choices = choices(call, &source)?;
    let legacy = matches!(source, Source::Text { legacy: true, .. })
        .then(|| format!("The file is not Unicode, so it is read as {code_page}. Use --code-page NAME for another."));
    if let Some(into) = call.get("into") {
        let grid = Grid::declared(input_named(into)?);
        map_columns(call, &source, &grid, &mut choices)?;
        let mut import = import::import(&source, &grid, &choices);
        let spare = import.result.as_ref().map(|rows| in_another_shape(into, &grid, rows)).unwrap_or_default();
        if !spare.is_empty() {
            spare.into_iter().for_each(|column| choices.set(Matter::Column(column), 0));
            map_columns(call, &source, &grid, &mut choices)?;
            import = import::import(&source, &grid, &choices);
        }
        let notes: Vec<String> = legacy.into_iter().chain(import.notes).collect();
        return Ok(json!({"value": import.result.map_err(advised)?, "notes": notes}));
    }
    let import = import::as_it_stands(&source, &choices);
    let (mut names, rows) = import.result.map_err(advised)?;
    // What was assumed goes beside the table, so that files that differ only in form print alike.
    legacy.iter().chain(&import.notes).for_each(|note| eprintln!("{note}"));
    let rows: Value = rows.into_iter().map(|row| names.iter().cloned().zip(row).collect::<Value>()).collect();
    names.sort_by_key(|name| (name.parse::<u32>().ok(), name.clone()));
    Ok(json!({"columns": names, "rows": rows}))
}

fn choices(call: &Call, source: &Source) -> Result<Choices, Errors> {
    let mut choices = Choices::default();
    for (name, matter, values) in ANSWERS {
        if let Some(option) = values.iter().position(|value| call.get(name) == Some(value)) {
            choices.set(matter, option);
        }
    }
    if let (Source::Sheets(pages), Some(name)) = (source, call.get("sheet")) {
        let missing =
            || refusal("sheet", &unknown_key("sheet", name, &mut pages.iter().map(|page| page.name.as_str())));
        choices.set(Matter::Sheet, pages.iter().position(|page| page.name == name).ok_or_else(missing)?);
    }
    if let Some(pick) = call.get("pick") {
        let table = pick.parse::<usize>().ok().and_then(|pick| pick.checked_sub(1));
        choices.set(Matter::Table, table.ok_or_else(|| refusal("pick", "Tables are counted from 1."))?);
    }
    for pair in call.all("where") {
        let (column, value) = pair.split_once('=').ok_or_else(|| refusal("where", "Write --where COLUMN=VALUE."))?;
        choices.only.push((column.into(), value.into()));
    }
    Ok(choices)
}

/// A table or triangle, as `METHOD.INPUT`, or `METHOD.GROUPS.INPUT` for one inside a list of groups.
fn input_named(name: &str) -> Result<&'static Field, Errors> {
    let (method, key) = name.split_once('.').ok_or_else(|| refusal("into", "Name an input as METHOD.INPUT."))?;
    let mut grids: Vec<(String, &'static Field)> = Vec::new();
    for field in scenario::method_named(method)?.fields() {
        let inner = field.children().iter().map(|inner| (format!("{}.{}", field.key, inner.key), *inner));
        grids.extend(inner.chain([(field.key.into(), field)]));
    }
    grids.retain(|(_, field)| matches!(field.kind, Kind::Table(_) | Kind::Triangle));
    let unknown =
        || refusal("into", &unknown_key("table or triangle", key, &mut grids.iter().map(|grid| grid.0.as_str())));
    grids.iter().find(|grid| grid.0 == key).map(|grid| grid.1).ok_or_else(unknown)
}

/// The filled columns that only give again, in another shape, what the others do: a loss ratio beside the losses.
/// Those of format 1 are always kept, so that a file reads as it does in every copy of the app.
fn in_another_shape(into: &str, grid: &Grid, rows: &Value) -> Vec<usize> {
    let Some(method) = into.split('.').next().and_then(|id| scenario::method_named(id).ok()) else { return Vec::new() };
    let holding = |rows: Value| Inputs::from_iter([(grid.field.key.into(), rows)]);
    let (all, is_filled) =
        (holding(rows.clone()), |key: &str| rows.as_array().into_iter().flatten().any(|row| !row[key].is_null()));
    let is_spare = |column: &Field| {
        let alone = holding(json!([{column.key: 1}]));
        let is_new = || Scenario::new(method, alone.clone()).to_json()["format"] != 1;
        is_filled(column.key) && !column.applies(Raw(&all)) && column.applies(Raw(&alone)) && is_new()
    };
    (0..grid.columns.len()).filter(|&at| is_spare(&grid.columns[at].field)).collect()
}

/// Applies each `--column KEY=HEADING`. An empty heading leaves the key unfilled.
fn map_columns(call: &Call, source: &Source, grid: &Grid, choices: &mut Choices) -> Result<(), Errors> {
    let keys: Vec<&str> = if grid.is_triangle() {
        vec!["origin", "age", "amount"]
    } else {
        grid.columns.iter().map(|column| column.field.key).collect()
    };
    for pair in call.all("column") {
        let (key, heading) = pair.split_once('=').ok_or_else(|| refusal("column", "Write --column KEY=HEADING."))?;
        let unknown = || refusal("column", &unknown_key("key", key, &mut keys.iter().copied()));
        let matter = Matter::Column(keys.iter().position(|known| *known == key).ok_or_else(unknown)?);
        // With no table yet chosen there is no such question, and the import says why.
        let questions = import::import(source, grid, choices).questions;
        let Some(question) = questions.iter().find(|question| question.matter == matter) else { break };
        let option =
            question.options.iter().position(|option| heading.is_empty() || option.eq_ignore_ascii_case(heading));
        let unknown = || {
            refusal(
                "column",
                &unknown_key("heading", heading, &mut question.options.iter().skip(1).map(String::as_str)),
            )
        };
        choices.answer(question, option.ok_or_else(unknown)?);
    }
    Ok(())
}

/// A refusal, with the option that would settle it.
fn advised(Refusal { message, matter }: Refusal) -> Errors {
    let (field, advice) = match (matter, ANSWERS.iter().find(|answer| Some(answer.1) == matter)) {
        (_, Some((name, _, values))) => {
            (*name, values.iter().map(|value| format!("--{name} {value}")).collect::<Vec<_>>().join(" or "))
        }
        (Some(Matter::Sheet), _) => ("sheet", "--sheet NAME".into()),
        (Some(Matter::Table), _) => ("pick", "--pick N".into()),
        (Some(Matter::Rows(_)), _) => ("where", "--where COLUMN=VALUE".into()),
        _ => return refusal("file", &message),
    };
    refusal(field, &format!("{message} Use {advice}."))
}
