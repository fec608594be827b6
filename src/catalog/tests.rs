//! What holds for every method in the catalog. `METHODS=id,topic` narrows the run.

use super::catalog;
use crate::input::{Field, Kind};
use crate::method::{Level, Method};
use crate::methods::testing::methods_under_test;
use crate::scenario::{Scenario, examples, link};
use crate::worksheet::unit::Measure;
use crate::worksheet::{Block, Rounding, Worksheet};
use serde_json::{Value, json};
use std::collections::BTreeSet;

/// Built-in examples and a few generated problems.
pub fn samples(method: &'static Method) -> Vec<Scenario> {
    let generated =
        (0..12).map(|seed| crate::practice::generate(method, Level::ALL[seed % 3], seed as u64).unwrap().scenario);
    examples(method).into_iter().chain(generated).collect()
}

#[test]
fn ids_and_keys_are_distinct() {
    assert_eq!(catalog().map(|method| method.id).collect::<BTreeSet<_>>().len(), catalog().count());
    for method in methods_under_test() {
        assert_eq!(
            method.fields().map(|field| field.key).collect::<BTreeSet<_>>().len(),
            method.fields().count(),
            "{method:?}"
        );
        let names: BTreeSet<_> = method.mistakes().map(|mistake| mistake.name).collect();
        assert!(names.len() == method.mistakes().count() && names.len() >= 2, "{method:?} needs two distinct mistakes");
    }
}

/// `UPDATE_DOCS=1` rewrites the table.
#[test]
fn the_docs_list_every_method_by_chapter() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/methods.md");
    let mut methods: Vec<_> = catalog().collect();
    let chapter = |source: &str| {
        source
            .split(|letter: char| !letter.is_ascii_digit())
            .find_map(|number| number.parse::<u32>().ok())
            .unwrap_or(99)
    };
    methods.sort_by_key(|method| (method.source.starts_with("Friedland"), chapter(method.source)));
    let rows = methods
        .iter()
        .map(|method| format!("| {} | {} | `{}` | {} |\n", method.source, method.title, method.id, method.summary));
    let table = rows
        .fold("| Chapter | Method | Id | Calculations |\n|---|---|---|---|\n".to_string(), |table, row| table + &row);
    let written = std::fs::read_to_string(path).unwrap();
    let expected = format!("{}{table}", written.split("| Chapter |").next().unwrap());
    if std::env::var("UPDATE_DOCS").is_ok() {
        return std::fs::write(path, expected).unwrap();
    }
    assert!(written == expected, "docs/methods.md is out of date; run this test with UPDATE_DOCS=1");
}

#[test]
fn every_example_solves_cleanly() {
    for method in methods_under_test() {
        let listed: Vec<Value> = serde_json::from_str(method.examples).unwrap();
        assert!(!listed.is_empty(), "{method:?} has no example");
        for json in &listed {
            let example = Scenario::from_json(json).unwrap();
            assert!(example.method() == method && !example.title.is_empty() && !example.source.is_empty(), "{json}");
            for rounding in [Rounding::Full, Rounding::EachStep] {
                let work = Scenario { rounding, ..example.clone() }
                    .solve()
                    .unwrap_or_else(|errors| panic!("{}: {errors:?}", example.title));
                assert_eq!(work.warnings, [], "{}", example.title);
            }
        }
    }
}

fn shown(work: &Worksheet) -> BTreeSet<usize> {
    let blocks = work.steps.iter().flat_map(|step| &step.blocks);
    let exhibits = blocks.filter_map(|block| if let Block::Exhibit(exhibit) = block { Some(exhibit) } else { None });
    exhibits.flat_map(|exhibit| &exhibit.rows).flat_map(|row| &row.cells).filter_map(|cell| cell.figure()).collect()
}

#[test]
fn every_computed_figure_has_its_own_id_and_a_place() {
    for scenario in methods_under_test().into_iter().flat_map(samples) {
        let (work, mut ids) = (scenario.solve().unwrap(), BTreeSet::new());
        let (shown, name) = (shown(&work), format!("{:?} “{}”", scenario.method(), scenario.title));
        for (at, figure) in work.figures.iter().enumerate() {
            assert!(ids.insert(&figure.id), "{name}: two figures are {}", figure.id);
            assert!(
                figure.is_input() || shown.contains(&at) || work.parts[work.part_of(at)].asked,
                "{name}: no exhibit shows {}",
                figure.id
            );
        }
        for step in &work.steps {
            assert!(
                !step.title.is_empty() && !step.why.is_empty() && !step.blocks.is_empty(),
                "{name}: step “{}”",
                step.title
            );
        }
    }
}

#[test]
fn every_scenario_survives_its_link() {
    for mut scenario in methods_under_test().into_iter().flat_map(samples) {
        scenario.notes = "“Quotes”, <tags> & ünïcode\n".into();
        scenario.parts[0].overrides.insert("some/figure".into(), 0.1 + 0.2);
        let code = link::encode(&scenario.to_json()).unwrap();
        assert_eq!(Scenario::from_json(&link::decode(&code).unwrap()).unwrap(), scenario.with_stored_ids());
    }
}

/// The scenario with every amount of money divided, as a problem stated in thousands gives them.
fn in_larger_units(scenario: &Scenario, work: &Worksheet, divisor: f64) -> Scenario {
    fn divide(field: &Field, value: &mut Value, divisor: f64) {
        match (field.kind, value) {
            (_, Value::Array(items)) => items.iter_mut().for_each(|item| divide(field, item, divisor)),
            (Kind::Keyed(_, cell), Value::Object(cells)) => {
                cells.values_mut().for_each(|value| divide(cell, value, divisor))
            }
            (_, Value::Object(entries)) => {
                for (key, value) in entries.iter_mut().filter(|entry| !["ages", "origin"].contains(&entry.0.as_str())) {
                    divide(field.children().iter().find(|child| child.key == key).unwrap_or(&field), value, divisor);
                }
            }
            (_, value) if field.unit.measure == Measure::Money && value.is_number() => {
                *value = json!(value.as_f64().unwrap() / divisor)
            }
            _ => {}
        }
    }
    let mut scaled = scenario.clone();
    for field in scenario.method().fields() {
        if let Some(default) = field.default {
            scaled.parts[0].inputs.entry(field.key).or_insert(default.into());
        }
        scaled.parts[0].inputs.get_mut(field.key).into_iter().for_each(|value| divide(field, value, divisor));
    }
    let is_money = |id: &str| work.unit(work.find(&scenario.parts[0].qualify(id)).unwrap()).measure == Measure::Money;
    scaled.parts[0].overrides.iter_mut().filter(|own| is_money(own.0)).for_each(|own| *own.1 /= divisor);
    scaled
}

/// How far Round each step moves the headline: as a share of it, or for a percentage, in points.
fn rounding_error(scenario: &Scenario) -> Option<f64> {
    let [full, rounded] =
        [Rounding::Full, Rounding::EachStep].map(|rounding| Scenario { rounding, ..scenario.clone() }.solve().ok());
    let full = full?;
    let (headline, unit) = (&full.figures[full.answers[0]], full.unit(full.answers[0]));
    let moved =
        rounded.and_then(|rounded| rounded.value(&headline.id)).map_or(f64::MAX, |value| value - headline.value);
    Some(moved.abs() / headline.value.abs().max(if unit.is_percent() { 1.0 } else { 1e-9 }))
}

#[test]
fn rounding_each_step_is_as_near_in_thousands_and_millions_as_in_dollars() {
    let mut far = Vec::new();
    for example in methods_under_test().into_iter().flat_map(examples).filter(|example| !example.is_slow()) {
        let (work, in_dollars) = (example.solve().unwrap(), rounding_error(&example).unwrap());
        for divisor in [1e3, 1e6] {
            let error = rounding_error(&in_larger_units(&example, &work, divisor)).unwrap_or(0.0);
            // Three significant digits are good to half a percent.
            if error > 2.0 * in_dollars + 0.005 {
                far.push(format!(
                    "{} “{}” ÷ {divisor}: {error:.4}, from {in_dollars:.4}",
                    example.method().id,
                    example.title
                ));
            }
        }
    }
    assert!(far.is_empty(), "\n{}", far.join("\n"));
}

/// Replaces, removes or repeats one part of a JSON value, however deep.
fn damage(value: &mut Value, rng: &mut fastrand::Rng) {
    let odd = json!([
        null,
        0,
        -1,
        1,
        0.5,
        1e15,
        -1e15,
        1e-300,
        2020,
        12,
        "",
        "x",
        "total",
        "2020-02-29",
        "1900-01-01",
        "12/31/2200",
        "=1/0",
        [],
        {},
        true
    ]);
    match value {
        Value::Array(items) if !items.is_empty() && rng.u8(..10) > 0 => {
            let at = rng.usize(..items.len());
            match rng.u8(..10) {
                0 => drop(items.remove(at)),
                1 => items.push(items[at].clone()),
                2 => items.truncate(1),
                3 => items.reverse(),
                _ => damage(&mut items[at], rng),
            }
        }
        Value::Object(entries) if !entries.is_empty() && rng.u8(..20) > 0 => {
            let at = rng.usize(..entries.len());
            damage(entries.values_mut().nth(at).unwrap(), rng);
        }
        Value::Number(_) if rng.bool() => *value = odd[rng.usize(..10)].clone(),
        _ => *value = rng.choice(odd.as_array().unwrap()).unwrap().clone(),
    }
}

#[test]
fn no_input_makes_a_method_panic() {
    for method in methods_under_test() {
        let (samples, mut rng) = (samples(method), fastrand::Rng::with_seed(1));
        for _ in 0..600 {
            let mut scenario = rng.choice(&samples).unwrap().clone();
            let mut inputs = Value::Object(scenario.parts[0].inputs.clone());
            (0..rng.u8(1..3)).for_each(|_| damage(&mut inputs, &mut rng));
            scenario.parts[0].inputs = inputs.as_object().cloned().unwrap_or_default();
            if let Some(field) = rng.choice(method.fields().collect::<Vec<_>>())
                && let Some(option) = rng.choice(field.options())
            {
                scenario.parts[0].inputs.insert(field.key.into(), option.0.into());
            }
            let outcome = std::panic::catch_unwind(|| crate::fuzzing::use_fully(&scenario));
            assert!(outcome.is_ok(), "panicked on {}", scenario.to_json());
        }
    }
}

#[test]
fn no_text_makes_a_parser_panic() {
    let mut rng = fastrand::Rng::with_seed(2);
    let pieces = [
        "1", "0", "99999", ".", ",", "-", "+", "(", ")", "%", "$", "=", "e", "^", "/", "*", " ", "é", "−", "max",
        "oct", "M", "İ", "1.",
    ];
    for _ in 0..50_000 {
        let text: String = (0..rng.u8(..9)).map(|_| rng.choice(pieces).unwrap()).collect();
        if let Ok(number) = crate::input::number::parse(&text, crate::worksheet::unit::PERCENT) {
            assert!(number.is_finite(), "{text}");
        }
        let _ = crate::input::date::parse(&text);
        assert!(link::decode(&text).is_err(), "{text}");
    }
}
