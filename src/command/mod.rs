//! The `onlevel` command: a thin shell over the engine that prints JSON.

#[cfg(not(target_arch = "wasm32"))]
mod arguments;
mod call;
mod mark;
mod questions;
mod solve;
mod table;

use crate::catalog::{TOPICS, catalog};
use crate::input::{FieldError, unknown_key};
use crate::method::{Level, Method};
use crate::practice::exam::Paper;
use crate::practice::{self, Problem, cases};
use crate::scenario::{self, Errors, refusal};
use call::{Call, USAGE};
use serde_json::{Value, json};
use solve::{export, solve, time};
use std::io::Write;
use std::process::ExitCode;

/// Runs the command with these arguments, printing its result or `{"errors": [..]}` to standard output.
pub fn run(arguments: &[String]) -> ExitCode {
    #[cfg(not(target_arch = "wasm32"))]
    let call = arguments::read(arguments);
    // A browser has no files to name, so there only a bare call can be made.
    #[cfg(target_arch = "wasm32")]
    let call = Ok(Call { name: arguments.join(" "), ..Call::default() });

    let printed = call.and_then(|call| dispatch(&call));
    let (text, succeeded) = printed.unwrap_or_else(|errors| {
        (format!("{:#}", json!({"errors": errors.iter().map(FieldError::to_json).collect::<Value>()})), false)
    });
    // A reader that closes the pipe early has had all that it wants.
    let _ = writeln!(std::io::BufWriter::new(std::io::stdout().lock()), "{text}");
    if succeeded { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

/// What to print, and whether the call did all that was asked.
fn dispatch(call: &Call) -> Result<(String, bool), Errors> {
    let result = match call.name.as_str() {
        "show" => return Ok((call.get("text").unwrap_or("").trim_end().into(), true)),
        "usage" => json!({"usage": USAGE}),
        "solve" => {
            let solved = solve(&call.scenario("FILE")?)?;
            return Ok((format!("{solved:#}"), solved.get("errors").is_none()));
        }
        "time" => time(&call.scenario("FILE")?)?,
        "methods" => catalog().map(describe).collect(),
        "examples" => catalog()
            .flat_map(scenario::examples)
            .chain(scenario::examples_in_parts())
            .map(|example| example.to_json())
            .collect(),
        "problem" => problem(call)?.to_printed_json()?,
        "case" => case(call)?.to_printed_json()?,
        "paper" => Paper::full(call.seed()?).to_printed_json()?,
        "questions" => questions::questions(),
        "mark" => mark::mark(call)?,
        "export" => export(&call.scenario("FILE")?, call.get("OUT").unwrap_or(""))?,
        "table" => table::table(call)?,
        _ => return Err(refusal("command", USAGE)),
    };
    Ok((format!("{result:#}"), true))
}

fn describe(method: &Method) -> Value {
    let mistakes: Vec<&str> = method.mistakes().map(|mistake| mistake.name).collect();
    json!({"id": method.id, "title": method.title, "topic": method.topic().id, "source": method.source, "mistakes": mistakes})
}

fn case(call: &Call) -> Result<Problem, Errors> {
    let topic = |id: &str| {
        let unknown = || refusal("topic", &unknown_key("topic", id, &mut TOPICS.iter().map(|topic| topic.id)));
        TOPICS.iter().find(|topic| topic.id == id).ok_or_else(unknown)
    };
    cases::draw(call.seed()?, call.get("topic").map(topic).transpose()?)
}

fn problem(call: &Call) -> Result<Problem, Errors> {
    let Some(method) = call.get("METHOD") else { return Problem::from_scenario(&call.scenario("from")?) };
    let (seed, level) = (call.seed()?, Level::named(call.get("level").unwrap_or("exam")));
    let level = level.ok_or_else(|| refusal("level", "The levels are warm-up, exam and hard."))?;
    practice::generate(scenario::method_named(method)?, level, seed)
}
