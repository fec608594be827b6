//! The `onlevel` command: a thin shell over the engine that prints JSON.

mod solve;

use crate::catalog::catalog;
use crate::exchange::files;
use crate::exchange::import::{Conventions, Doubt, Source};
use crate::input::{FieldError, unknown_key};
use crate::method::{Level, Method};
use crate::practice::{self, Problem};
use crate::scenario::{self, Errors, Scenario, refusal};
use serde_json::{Value, json};
use solve::{export, solve, time};
use std::io::{Read, Write};
use std::process::ExitCode;

const USAGE: &str = "Usage: onlevel solve FILE | time FILE | methods | examples | problem METHOD --seed N [--level warm-up|exam|hard] \
    | problem --from FILE | mark PROBLEM ANSWERS | export FILE OUT.xlsx|OUT.html | table FILE [--sheet NAME] \
    [--decimal point|comma] [--dates month-first|day-first] [--code-page NAME]. Any FILE may be - for standard input.";

/// Runs the command with these arguments, printing its result or `{"errors": [..]}` to standard output.
pub fn run(arguments: &[String]) -> ExitCode {
    let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    let (printed, code) = match dispatch(&arguments) {
        Ok(result) => (result, ExitCode::SUCCESS),
        Err(errors) => {
            (json!({"errors": errors.iter().map(FieldError::to_json).collect::<Value>()}), ExitCode::FAILURE)
        }
    };
    // A reader that closes the pipe early has had all that it wants.
    let _ = writeln!(std::io::BufWriter::new(std::io::stdout().lock()), "{printed:#}");
    code
}

fn dispatch(arguments: &[&str]) -> Result<Value, Errors> {
    match arguments {
        ["solve", file] => solve(&Scenario::from_json(&read_json(file)?)?),
        ["time", file] => time(&Scenario::from_json(&read_json(file)?)?),
        ["methods"] => Ok(catalog().map(describe).collect()),
        ["examples"] => Ok(catalog().flat_map(scenario::examples).map(|example| example.to_json()).collect()),
        ["problem", "--from", file] => {
            Problem::from_scenario(&Scenario::from_json(&read_json(file)?)?)?.to_printed_json()
        }
        ["problem", method, options @ ..] => problem(method, options),
        ["mark", problem, answers] => mark(&Problem::from_json(&read_json(problem)?)?, &read_json(answers)?),
        ["export", file, out] => export(&Scenario::from_json(&read_json(file)?)?, out),
        ["table", file, options @ ..] => table(&read_bytes(file)?, options),
        ["help" | "--help" | "-h"] => Ok(json!({"usage": USAGE})),
        _ => Err(refusal("command", USAGE)),
    }
}

fn read_bytes(file: &str) -> Result<Vec<u8>, Errors> {
    let (mut bytes, most) = (Vec::new(), scenario::MOST_FILE_BYTES as u64 + 1);
    let read = match file {
        "-" => std::io::stdin().take(most).read_to_end(&mut bytes),
        _ => std::fs::File::open(file).and_then(|opened| opened.take(most).read_to_end(&mut bytes)),
    };
    read.map(|_| bytes).map_err(|error| refusal("file", &format!("{file} cannot be read: {error}.")))
}

fn read_json(file: &str) -> Result<Value, Errors> {
    scenario::parse_json(&read_bytes(file)?)
}

fn describe(method: &Method) -> Value {
    let mistakes: Vec<&str> = method.mistakes().map(|mistake| mistake.name).collect();
    json!({"id": method.id, "title": method.title, "topic": method.topic().id, "source": method.source, "mistakes": mistakes})
}

fn table(bytes: &[u8], options: &[&str]) -> Result<Value, Errors> {
    let (mut conventions, mut code_page, mut sheet) = (Conventions::default(), "windows-1252", None);
    for option in options.chunks(2) {
        match option {
            ["--decimal", mark @ ("point" | "comma")] => conventions.decimal_comma = Some(*mark == "comma"),
            ["--dates", order @ ("month-first" | "day-first")] => conventions.day_first = Some(*order == "day-first"),
            ["--code-page", name] => code_page = name,
            ["--sheet", name] => sheet = Some(*name),
            _ => return Err(refusal("command", USAGE)),
        }
    }
    let source = files::read(bytes, code_page).map_err(|why| refusal("file", &why))?;
    if let (Source::Sheets(sheets), Some(name)) = (&source, sheet) {
        let missing =
            || refusal("sheet", &unknown_key("sheet", name, &mut sheets.iter().map(|sheet| sheet.0.as_str())));
        conventions.sheet = Some(sheets.iter().position(|sheet| sheet.0 == name).ok_or_else(missing)?);
    }
    let table = source.table(conventions).map_err(|refused| match refused.doubt {
        Some(Doubt::Sheet) => refusal("sheet", &format!("{} Use --sheet NAME.", refused.message)),
        Some(Doubt::Decimal) => {
            refusal("decimal", &format!("{} Use --decimal point or --decimal comma.", refused.message))
        }
        Some(Doubt::DateOrder) => {
            refusal("dates", &format!("{} Use --dates month-first or --dates day-first.", refused.message))
        }
        None => refusal("file", &refused.message),
    })?;
    // What was assumed goes beside the table, so that files that differ only in form print alike.
    let legacy = matches!(source, Source::Text { legacy: true, .. })
        .then(|| format!("The file is not Unicode, so it is read as {code_page}. Use --code-page NAME for another."));
    legacy.iter().chain(&table.notes).for_each(|note| eprintln!("{note}"));
    let mut names = table.names();
    let rows: Value = table.rows.into_iter().map(|row| names.iter().cloned().zip(row).collect::<Value>()).collect();
    names.sort_by_key(|name| (name.parse::<u32>().ok(), name.clone()));
    Ok(json!({"columns": names, "rows": rows}))
}

fn problem(method: &str, options: &[&str]) -> Result<Value, Errors> {
    let (mut seed, mut level) = (0, Level::Exam);
    for option in options.chunks(2) {
        match option {
            ["--seed", text] => {
                seed = text.parse().map_err(|_| refusal("seed", "The seed must be a whole number, zero or more."))?
            }
            ["--level", text] => {
                level = Level::named(text).ok_or_else(|| refusal("level", "The levels are warm-up, exam and hard."))?
            }
            _ => return Err(refusal("command", USAGE)),
        }
    }
    practice::generate(scenario::method_named(method)?, level, seed)?.to_printed_json()
}

fn mark(problem: &Problem, answers: &Value) -> Result<Value, Errors> {
    let marks = practice::mark(problem, &problem.read_answers(answers)?)?;
    let steps = problem.steps.iter().zip(&marks.steps).map(|(step, marked)| {
        let (name, explanation) = marked.diagnosis.as_ref().map(|found| (found.name, &found.explanation)).unzip();
        json!({"figure": step.figure, "verdict": marked.verdict, "mistake": name, "explanation": explanation})
    });
    Ok(json!({"points": marks.points, "out_of": problem.points(), "steps": steps.collect::<Value>()}))
}
