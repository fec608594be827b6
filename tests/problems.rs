//! Exam-shaped problems, typed in as stated. Their answers in `problem-answers.json` are model-written and
//! model-checked, and were worked without OnLevel.

#![cfg(test)]

use serde_json::Value;
use std::process::Command;

#[test]
fn each_problem_gives_its_expected_answers() {
    let expected: Value = serde_json::from_str(include_str!("problem-answers.json")).unwrap();
    let paths: Vec<_> = std::fs::read_dir("tests/problems").unwrap().map(|file| file.unwrap().path()).collect();
    assert!(!paths.is_empty());
    let mut faults = Vec::new();
    for path in paths {
        let output = Command::new(env!("CARGO_BIN_EXE_onlevel")).arg("solve").arg(&path).output().unwrap();
        let solved: Value = serde_json::from_slice(&output.stdout).unwrap();
        let id = path.file_stem().unwrap().to_str().unwrap();
        let Some(answers) = solved["answers"].as_object().filter(|_| output.status.success()) else {
            faults.push(format!("{id}: {} {}", solved["errors"], solved["waiting"]));
            continue;
        };
        for (name, value) in expected[id].as_object().unwrap() {
            let value = value.as_f64().unwrap();
            let close = |answer: f64| (answer - value).abs() <= 1e-5 * value.abs() + 1e-9;
            if !answers.values().filter_map(Value::as_f64).any(close) {
                faults.push(format!("{id}: {name} = {value} is not among {answers:?}"));
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
