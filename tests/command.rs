//! The `onlevel` command, as a program outside the crate sees it.

#![cfg(test)]

use serde_json::{Value, json};
use std::io::Write;
use std::process::{Command, Stdio};

/// The exit code and the JSON printed.
fn onlevel(arguments: &[&str], input: &str) -> (i32, Value) {
    let mut child = Command::new(env!("CARGO_BIN_EXE_onlevel"))
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    (output.status.code().unwrap(), serde_json::from_slice(&output.stdout).unwrap())
}

fn scratch_file(name: &str) -> String {
    format!("{}/{name}", env!("CARGO_TARGET_TMPDIR"))
}

#[test]
fn solve_prints_answers_figures_and_warnings() {
    let (code, solved) = onlevel(&["solve", "tests/formats/scenario-1.json"], "");
    assert_eq!(
        (code, &solved["answers"]["on_level_factor/2011"], &solved["warnings"]),
        (0, &json!(1.0395), &json!([]))
    );
    let factor =
        solved["figures"].as_array().unwrap().iter().find(|figure| figure["id"] == "on_level_factor/2011").unwrap();
    let formula = "current rate level ÷ average rate level";
    assert_eq!(
        *factor,
        json!({"id": "on_level_factor/2011", "label": "On-level factor, 2011", "value": 1.0395, "given": false, "formula": formula})
    );
}

#[test]
fn bad_input_exits_1_and_names_the_field() {
    let scenario = json!({"format": 1, "method": "parallelogram", "inputs": {"policy_term_months": 0, "experience": [{"year": 2020}]}});
    let errors = json!({"errors": [{"field": "policy_term_months", "message": "Policy term must be more than zero."}]});
    assert_eq!(onlevel(&["solve", "-"], &scenario.to_string()), (1, errors));
    for arguments in [&["solve", "no-such-file"][..], &["problem", "nothing"], &["problem", "glm", "--seed", "x"], &[]]
    {
        let (code, printed) = onlevel(arguments, "");
        assert!(code == 1 && printed["errors"][0]["message"].is_string(), "{arguments:?}");
    }
}

#[test]
fn every_method_has_examples_and_mistakes() {
    let (methods, examples) = (onlevel(&["methods"], "").1, onlevel(&["examples"], "").1);
    for method in methods.as_array().unwrap() {
        assert!(method["mistakes"][1].is_string() && method["topic"].is_string(), "{method}");
        assert!(examples.as_array().unwrap().iter().any(|example| example["method"] == method["id"]), "{method}");
    }
}

#[test]
fn a_printed_problem_can_be_marked() {
    let problem = onlevel(&["problem", "parallelogram", "--seed", "7"], "").1;
    assert_eq!(problem, onlevel(&["problem", "parallelogram", "--seed", "7"], "").1);
    let solved = onlevel(&["solve", "-"], &problem["scenario"].to_string()).1;
    let first = solved["figures"]
        .as_array()
        .unwrap()
        .iter()
        .find(|figure| figure["id"] == problem["steps"][0]["figure"])
        .unwrap();
    std::fs::write(scratch_file("problem.json"), problem.to_string()).unwrap();
    let answers = json!({first["id"].as_str().unwrap(): first["value"]});
    let marks = onlevel(&["mark", &scratch_file("problem.json"), "-"], &answers.to_string()).1;
    assert_eq!(
        [&marks["points"], &marks["steps"][0]["verdict"], &marks["steps"][1]["verdict"]],
        [&problem["steps"][0]["points"], &json!("right"), &json!("blank")]
    );
}

#[test]
fn table_reads_a_file_or_names_what_is_ambiguous() {
    let table = json!({"columns": ["accident_year", "earned_premium"], "rows": [{"accident_year": 2020, "earned_premium": 1234.5}]});
    assert_eq!(onlevel(&["table", "-"], "EP;AY\n1.234,50;2020\n"), (0, table));
    let dates = "Date,Change\n03/04/2021,5%\n";
    assert_eq!(onlevel(&["table", "-"], dates).1["errors"][0]["field"], "dates");
    assert_eq!(
        onlevel(&["table", "-", "--dates", "day-first"], dates).1["rows"],
        json!([{"date": "2021-04-03", "change": 0.05}])
    );
}

#[test]
fn export_writes_a_workbook() {
    assert_eq!(onlevel(&["export", "tests/formats/scenario-1.json", &scratch_file("out.xlsx")], "").0, 0);
    assert!(
        onlevel(&["table", &scratch_file("out.xlsx"), "--sheet", "Givens"], "").1.to_string().contains("2011-01-01")
    );
}

#[test]
fn help_and_the_version_are_plain_text_but_a_pipe_keeps_its_json() {
    let text = |arguments: &[&str]| {
        let output = Command::new(env!("CARGO_BIN_EXE_onlevel")).args(arguments).output().unwrap();
        assert!(output.status.success(), "{arguments:?}");
        String::from_utf8(output.stdout).unwrap()
    };
    assert_eq!(text(&["--version"]), format!("onlevel {}\n", env!("CARGO_PKG_VERSION")));
    assert!(text(&["help"]).contains("\nCommands:\n  solve "));
    assert!(text(&["help", "table"]).contains("--where <COLUMN=VALUE>"));
    assert!(onlevel(&["--help"], "").1["usage"].as_str().unwrap().starts_with("Usage: onlevel solve FILE"));
    for arguments in [&["help", "nothing"][..], &["solve"], &["methods", "more"], &["table", "-", "--dates", "x"]] {
        let (code, printed) = onlevel(arguments, "");
        assert_eq!((code, &printed["errors"][0]["field"]), (1, &json!("command")), "{arguments:?}");
    }
}
