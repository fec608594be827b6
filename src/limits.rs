//! Holds the limits in `docs/formats.md` against the constants and the field declarations. `UPDATE_DOCS=1` rewrites them.

use crate::catalog::catalog;
use crate::exchange::{files, source, workings};
use crate::input::{Field, limits};
use crate::practice::scratch;
use crate::records::{MOST_KEPT_ROWS, drafts};
use crate::scenario::{self, link};
use crate::worksheet::unit::COUNT;
use std::collections::{BTreeMap, BTreeSet};

fn count(number: usize) -> String {
    COUNT.show(number as f64)
}

fn general() -> String {
    let rows = [
        ("A link, unpacked", format!("{} MB; larger work travels as a file", link::MOST_BYTES >> 20)),
        (
            "A draft or a saved scenario",
            format!("{} rows in a table, and what the browser allows, about 5 MB in all", count(MOST_KEPT_ROWS)),
        ),
        (
            "Drafts that are slight edits of examples",
            format!("{}; no other draft is ever dropped", drafts::MOST_SLIGHT),
        ),
        (
            "A file",
            format!(
                "{} MB; a workbook {} MB unpacked",
                scenario::MOST_FILE_BYTES >> 20,
                files::MOST_UNPACKED_BYTES >> 20
            ),
        ),
        (
            "The sheet that is imported",
            format!(
                "{} rows, {} columns, {} cells",
                count(source::MOST_ROWS),
                source::MOST_COLUMNS,
                count(source::MOST_CELLS)
            ),
        ),
        ("Parts; unknowns", format!("{}; {}", scenario::MOST_PARTS, scenario::MOST_UNKNOWNS)),
        ("A grid", format!("{} rows, but for those below", count(limits::ROWS))),
        ("A triangle", format!("{0} by {0}", limits::TRIANGLE)),
        ("Text in a box; notes", format!("{} characters; {}", limits::TEXT, count(scenario::MOST_NOTES))),
        ("Nesting in a formula", limits::NESTING.to_string()),
        ("A number", format!("{:e}", limits::MAGNITUDE)),
        ("The sheet beside a problem", format!("{} rows by {} columns", scratch::ROWS, scratch::COLUMNS)),
        ("A workbook that is marked", format!("{} filled cells", count(workings::MOST_FILLED_CELLS))),
    ];
    rows.iter()
        .fold("| What | Most |\n|---|---|\n".into(), |table, (what, most)| format!("{table}| {what} | {most} |\n"))
}

fn by_grid() -> String {
    let mut keys: BTreeMap<usize, BTreeSet<String>> = BTreeMap::new();
    let mut fields: Vec<&Field> = catalog().flat_map(|method| method.fields()).collect();
    while let Some(field) = fields.pop() {
        if field.rows.1 != limits::ROWS {
            keys.entry(field.rows.1).or_default().insert(field.label.into());
        }
        fields.extend(field.children());
    }
    let row = |(most, labels): (usize, BTreeSet<String>)| {
        format!("| {} | {} |\n", count(most), Vec::from_iter(labels).join("; "))
    };
    keys.into_iter().map(row).fold("| Most rows | Grids |\n|---|---|\n".into(), |table, row| table + &row)
}

#[test]
fn the_docs_state_the_real_limits() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/formats.md");
    let written = std::fs::read_to_string(path).unwrap();
    let (before, rest) = written.split_once("## Limits\n").unwrap();
    let expected = format!("{before}## Limits\n\n{}\n{}{}", general(), by_grid(), &rest[rest.find("\n## ").unwrap()..]);
    if std::env::var("UPDATE_DOCS").is_ok() {
        return std::fs::write(path, expected).unwrap();
    }
    assert!(written == expected, "the limits in docs/formats.md are out of date; run this test with UPDATE_DOCS=1");
}
