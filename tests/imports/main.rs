//! Ordinary files, each read as a careful person would read it. `expected.json` has the readings of `files/`.

#![cfg(test)]

mod texts;
mod workbooks;

use serde_json::{Value, json};
use std::io::Write;
use std::process::{Command, Stdio};

/// The value that a file gives an input, or the refusal in lower case.
fn imported(file: &[u8], into: &str, options: &[&str]) -> Result<Value, String> {
    let mut command = Command::new(env!("CARGO_BIN_EXE_onlevel"));
    command.args(["table", "-", "--into", into]).args(options).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child.stdin.take().unwrap().write_all(file).unwrap();
    let printed: Value = serde_json::from_slice(&child.wait_with_output().unwrap().stdout).unwrap();
    printed.get("value").cloned().ok_or_else(|| printed["errors"][0]["message"].as_str().unwrap().to_lowercase())
}

fn triangle(ages: &[u32], rows: &[(&str, &[i32])]) -> Value {
    let rows: Vec<Value> = rows.iter().map(|(origin, values)| json!({"origin": origin, "values": values})).collect();
    json!({"ages": ages, "rows": rows})
}

struct Case {
    file: Vec<u8>,
    stated: Value,
}

impl Case {
    fn all() -> impl Iterator<Item = Self> {
        let cases: Vec<Value> = serde_json::from_str(include_str!("expected.json")).unwrap();
        let file = |stated: &Value| std::fs::read(format!("tests/imports/files/{}", stated["file"].as_str().unwrap()));
        cases.into_iter().map(move |stated| Self { file: file(&stated).unwrap(), stated })
    }

    /// Where a case allows either a value or a refusal, we hold to the value.
    fn check(&self, file: &[u8]) {
        let texts = |key: &str| self.stated[key].as_array().into_iter().flatten().map(|text| text.as_str().unwrap());
        let read = imported(file, self.stated["into"].as_str().unwrap(), &texts("args").collect::<Vec<_>>());
        let right = match (&read, self.stated.get("value")) {
            (Ok(value), Some(expected)) => value == expected,
            (Err(message), None) => texts("or_refuse").any(|word| message.contains(word)),
            _ => false,
        };
        assert!(right, "{}: {read:?}\n{:.300}", self.stated["file"], String::from_utf8_lossy(file));
    }
}

#[test]
fn each_file_has_its_right_reading() {
    Case::all().for_each(|case| case.check(&case.file));
}

/// The text with each cell rewritten, and parted by another separator.
fn respelled(text: &str, separator: &str, cell: fn(&str) -> String) -> String {
    text.lines().map(|line| line.split(',').map(cell).collect::<Vec<_>>().join(separator) + "\r\n").collect()
}

fn date_as(cell: &str, spell: fn(&str, usize, &str) -> String) -> String {
    match cell.split('-').collect::<Vec<_>>()[..] {
        [year, month, day] => spell(year, month.parse().unwrap(), day),
        _ => cell.into(),
    }
}

#[test]
fn each_text_reads_the_same_in_another_encoding_separator_and_date_spelling() {
    const MONTHS: [&str; 12] = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
    let spellings: [fn(&str) -> String; 5] = [
        |cell| format!("\"{cell}\""),
        |cell| date_as(cell, |year, month, day| format!("{day}.{month:02}.{year}")),
        |cell| date_as(cell, |year, month, day| format!("{day}-{}-{}", MONTHS[month - 1], &year[2..])),
        |cell| date_as(cell, |year, month, day| format!("\"{} {day}, {year}\"", MONTHS[month - 1])),
        |cell| date_as(cell, |year, month, day| format!("{year}/{month}/{day} 00:00")),
    ];
    for case in Case::all().filter(|case| !case.file.starts_with(b"PK")) {
        let text = std::str::from_utf8(&case.file).unwrap();
        let marked = format!("\u{feff}{text}");
        case.check(marked.as_bytes());
        case.check(&marked.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
        case.check(&text.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<_>>());
        case.check(&[b"Soci\xe9t\xe9 Mutuelle\n", &case.file[..]].concat());
        if case.stated["file"].as_str().unwrap().ends_with(".csv") {
            for separator in [",", ";", "\t", "|"] {
                spellings.iter().for_each(|&spelling| case.check(respelled(text, separator, spelling).as_bytes()));
            }
        }
    }
}
