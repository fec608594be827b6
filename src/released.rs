//! What the first release computed and set, frozen in `tests/released/`. The data is never regenerated.
//!
//! Each line of a method's file is an example with its figures, full and rounded, or a generated problem with its figures.

use crate::methods::testing::methods_under_test;
use crate::practice::{Problem, Verdict, mark};
use crate::scenario::Scenario;
use crate::worksheet::Rounding;
use serde_json::Value;

/// Results that were wrong, as the method and the name of the figure.
const CORRECTED: &[(&str, &str)] = &[];

/// The method and the line, for each line that holds a document of this kind.
fn frozen(kind: &str) -> Vec<(&'static str, Value)> {
    let mut lines = Vec::new();
    for method in methods_under_test() {
        let path = format!("{}/tests/released/{}.jsonl", env!("CARGO_MANIFEST_DIR"), method.id);
        let text = std::fs::read_to_string(path).unwrap_or_default();
        let read = text.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
        lines.extend(read.filter(|line| line[kind].is_string()).map(|line| (method.id, line)));
    }
    assert!(!lines.is_empty());
    lines
}

fn document(text: &Value) -> Value {
    serde_json::from_str(text.as_str().unwrap()).unwrap()
}

/// How a scenario's solution departs from the frozen figures and answers.
fn departures(method: &str, scenario: &Scenario, figures: &Value, answers: &Value) -> Vec<String> {
    let name = format!("{method} “{}” {:?}", scenario.title, scenario.rounding);
    let work = match scenario.solve() {
        Ok(work) => work,
        Err(errors) => return vec![format!("{name} is refused: {errors:?}")],
    };
    let mut found = Vec::new();
    for (id, was) in figures.as_object().unwrap() {
        let (was, now) = (was.as_f64(), work.value(id));
        let same = was.zip(now).map_or(was == now, |(was, now)| (now - was).abs() <= 1e-9 * was.abs() + 1e-12);
        if !(same && work.find(id).is_some() || CORRECTED.contains(&(method, id.split('/').next().unwrap()))) {
            found.push(format!("{name}: {id} was {was:?} and is {now:?}"));
        }
    }
    for id in answers.as_array().unwrap() {
        if !work.answers.iter().any(|&answer| work.figures[answer].id == *id) {
            found.push(format!("{name}: {id} is no longer an answer"));
        }
    }
    found.truncate(5);
    found
}

#[test]
fn no_released_method_is_gone() {
    let files = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/released")).unwrap();
    let ids: Vec<_> = files.map(|file| file.unwrap().path().file_stem().unwrap().to_owned()).collect();
    assert_eq!(ids.len(), 78);
    assert!(ids.iter().all(|id| crate::scenario::method_named(id.to_str().unwrap()).is_ok()));
}

#[test]
fn examples_keep_their_figures_full_and_rounded() {
    let mut found = Vec::new();
    for (method, line) in frozen("scenario") {
        let scenario = Scenario::from_json(&document(&line["scenario"])).unwrap();
        assert_eq!(line["scenario"], scenario.to_json().to_string(), "{method}: not written as it was");
        for (rounding, figures) in [(Rounding::Full, "full"), (Rounding::EachStep, "each-step")] {
            let mut scenario = scenario.clone();
            scenario.rounding = rounding;
            found.extend(departures(method, &scenario, &line[figures], &line["answers"]));
        }
    }
    assert!(found.is_empty(), "{}", found.join("\n"));
}

#[test]
fn problems_are_written_solved_and_marked_as_they_were() {
    let mut found = Vec::new();
    for (method, line) in frozen("problem") {
        let problem = Problem::from_json(&document(&line["problem"])).unwrap_or_else(|why| panic!("{method}: {why:?}"));
        // Stored work is found by a hash of this text.
        assert_eq!(line["problem"], problem.to_json().to_string(), "{method}: not written as it was");
        found.extend(departures(method, &problem.scenario, &line["full"], &line["answers"]));
        let key = problem.steps.iter().map(|step| (step.figure.clone(), line["full"][&step.figure].as_f64().unwrap()));
        let marks = mark(&problem, &key.collect()).unwrap();
        if marks.steps.iter().any(|step| step.verdict != Verdict::Right) {
            found.push(format!("{method}: the released key earns {} of {}", marks.points, problem.points()));
        }
    }
    assert!(found.is_empty(), "{}", found.join("\n"));
}
