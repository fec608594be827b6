//! "Find" lists every kind of figure that a method produces.

use crate::input::stand_in::StandIns;
use crate::input::{Field, Raw, fields_applying};
use crate::method::{Level, Method};
use crate::methods::testing::methods_under_test;
use crate::scenario::{Part, Scenario, examples, kinds};
use std::collections::BTreeMap;

/// Each part of the exam-shaped problems, with the values of its references.
fn problem_parts() -> Vec<Part> {
    let mut paths: Vec<_> = std::fs::read_dir("tests/problems").unwrap().map(|file| file.unwrap().path()).collect();
    paths.sort();
    let parts = |path| {
        let json = serde_json::from_str(&std::fs::read_to_string(path).unwrap()).unwrap();
        let scenario = Scenario::from_json(&json).unwrap();
        let inputs = scenario.attempt().inputs;
        scenario
            .parts
            .into_iter()
            .zip(inputs)
            .map(|(part, inputs)| Part::new(part.method, inputs.unwrap_or(part.inputs)))
    };
    paths.into_iter().flat_map(parts).collect()
}

fn drawn(method: &'static Method, count: usize) -> impl Iterator<Item = Part> {
    let draw = move |seed: usize| crate::practice::generate(method, Level::ALL[seed % 3], seed as u64).ok();
    (0..count)
        .filter_map(draw)
        .map(|problem| problem.scenario)
        .filter(|drawn| !drawn.is_slow())
        .flat_map(|drawn| drawn.parts)
}

/// The name and label of each kind in a part's work, less those named after its own variables.
fn produced(part: &Part) -> Vec<(String, String)> {
    let work = Scenario::of(vec![Part::new(part.method, part.inputs.clone())]).attempt().work;
    let headings = (0..work.figures.len()).filter(|&at| !work.figures[at].is_input()).map(|at| work.heading(at));
    let own = headings.filter(|heading| !heading.name.contains(char::is_uppercase));
    own.map(|heading| (heading.name.clone(), heading.label.clone() + &heading.suffix)).collect()
}

/// The part with one other option chosen, or one more input or column filled.
fn variants(part: &Part) -> Vec<Part> {
    let (form, raw, mut all) = (part.method.form, Raw(&part.inputs), Vec::new());
    let filled = |paths: Vec<String>| {
        let (mut part, mut stand_ins) = (part.clone(), StandIns::new(form, &part.inputs, 0));
        paths.iter().for_each(|path| stand_ins.fill(&mut part.inputs, path));
        part
    };
    for field in fields_applying(form, raw) {
        for option in field.options().iter().filter(|option| !raw.is(field, option.0)) {
            all.push(part.clone());
            all.last_mut().unwrap().inputs.insert(field.key.into(), option.0.into());
        }
        if !raw.has(field) && field.options().is_empty() {
            all.push(filled(vec![field.key.into()]));
        }
        let is_open = |column: &&&Field| column.is_numeric() && column.applies(raw) && !raw.has_column(field, column);
        for column in field.children().iter().filter(is_open).filter(|_| raw.has(field)) {
            let rows = 0..raw.rows(field).count();
            all.push(filled(rows.map(|row| format!("{}[{row}].{}", field.key, column.key)).collect()));
        }
    }
    all.retain(|part| !Scenario::of(vec![part.clone()]).is_slow());
    all
}

#[test]
fn find_lists_every_kind_in_the_problems_and_the_draws() {
    if std::env::var("UPDATE_KINDS").is_ok() {
        return write_kinds();
    }
    let problems = problem_parts();
    for method in methods_under_test() {
        let blank = Scenario::blank(method);
        let listed = kinds::of(&blank, 0, &blank.attempt().work);
        for part in problems.iter().filter(|part| part.method == method).cloned().chain(drawn(method, 6)) {
            for (name, _) in produced(&part) {
                let is_listed = listed.iter().any(|kind| kind.name == name);
                assert!(is_listed, "{method:?} lacks {name}: run this test with UPDATE_KINDS=1");
            }
        }
    }
}

fn write_kinds() {
    let (problems, mut text) = (problem_parts(), String::new());
    for method in crate::catalog::catalog() {
        let quick = examples(method).into_iter().filter(|example| !example.is_slow());
        let mut parts: Vec<Part> = quick.flat_map(|example| example.parts).collect();
        let shown: BTreeMap<_, _> = parts.iter().flat_map(produced).collect();
        parts.extend(problems.iter().filter(|part| part.method == method).cloned());
        let varied: Vec<Part> = parts.iter().flat_map(variants).collect();
        let mut others = BTreeMap::new();
        for part in parts.into_iter().chain(drawn(method, 45)).chain(varied) {
            for (name, label) in produced(&part).into_iter().filter(|kind| !shown.contains_key(&kind.0)) {
                others.entry(name).or_insert(label);
            }
        }
        let listed: String = others.iter().map(|(name, label)| format!("|{name}={label}")).collect();
        if !listed.is_empty() {
            text += &format!("{}{listed}\n", method.id);
        }
    }
    std::fs::write("src/scenario/kinds.txt", text).unwrap();
}
