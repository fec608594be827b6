//! Shorthands for testing methods against published figures.

use crate::catalog::catalog;
use crate::input::number;
use crate::method::Method;
use crate::scenario::{Scenario, examples, method_named};
use crate::worksheet::unit::{NUMBER, round};
use crate::worksheet::{Block, Rounding, Worksheet};
use serde_json::Value;

/// The catalog, or those methods whose id or topic is listed in the `METHODS` variable.
pub fn methods_under_test() -> Vec<&'static Method> {
    let listed = std::env::var("METHODS").unwrap_or_default();
    let wanted =
        |method: &&Method| listed.is_empty() || listed.split(',').any(|id| id == method.id || id == method.topic().id);
    let methods: Vec<_> = catalog().filter(wanted).collect();
    assert!(!methods.is_empty(), "METHODS names no method or topic");
    methods
}

pub struct Case(pub Scenario);

/// The built-in example whose title begins so, at full precision.
#[track_caller]
pub fn example(method: &str, title: &str) -> Case {
    let found = examples(method_named(method).unwrap()).into_iter().find(|example| example.title.starts_with(title));
    let mut found = Scenario { rounding: Rounding::Full, ..found.expect("an example with that title") };
    found.parts[0].id.clear();
    Case(found)
}

#[track_caller]
pub fn case(method: &str, inputs: Value) -> Case {
    Case(Scenario::new(method_named(method).unwrap(), inputs.as_object().unwrap().clone()))
}

impl Case {
    /// The same case with these inputs changed.
    pub fn with(mut self, inputs: Value) -> Self {
        self.0.parts[0].inputs.extend(inputs.as_object().unwrap().clone());
        self
    }

    /// The same case asking for these figures, so that it needs only the givens that lead to them.
    pub fn asking(mut self, asks: &[&str]) -> Self {
        self.0.parts[0].asks = asks.iter().map(|ask| ask.to_string()).collect();
        self
    }

    pub fn each_step(self) -> Self {
        Self(Scenario { rounding: Rounding::EachStep, ..self.0 })
    }

    #[track_caller]
    pub fn work(&self) -> Worksheet {
        self.0.solve().unwrap()
    }

    #[track_caller]
    pub fn value(&self, id: &str) -> f64 {
        let work = self.work();
        let ids: Vec<_> = work.figures.iter().filter(|figure| !figure.given()).map(|figure| &figure.id).collect();
        work.value(id).unwrap_or_else(|| panic!("no value for {id} among {ids:?}"))
    }

    /// The figure rounds to the printed one, at the printed places: `"1.0431"`, `"+4.4%"`, `"14,095"`.
    #[track_caller]
    pub fn prints(self, id: &str, printed: &str) -> Self {
        let places =
            printed.split_once('.').map_or(0, |(_, rest)| rest.bytes().filter(u8::is_ascii_digit).count() as i32);
        let decimals = places + if printed.ends_with('%') { 2 } else { 0 };
        let (value, expected) = (self.value(id), number::parse(printed, NUMBER).unwrap());
        assert_eq!(round(value, decimals), round(expected, decimals), "{id} is {value}, not {printed}");
        self
    }

    #[track_caller]
    pub fn near(self, id: &str, expected: f64, tolerance: f64) -> Self {
        let value = self.value(id);
        assert!((value - expected).abs() <= tolerance, "{id} is {value}, not within {tolerance} of {expected}");
        self
    }

    /// Equal to nine significant digits.
    #[track_caller]
    pub fn equals(self, id: &str, expected: f64) -> Self {
        self.near(id, expected, expected.abs() * 1e-9 + 1e-12)
    }

    #[track_caller]
    pub fn refuses(&self, field: &str, words: &str) {
        let errors = self.0.solve().expect_err("an error");
        assert!(errors.iter().any(|error| error.field == field && error.message.contains(words)), "{errors:?}");
    }

    /// A warning beside the answer holds these words.
    #[track_caller]
    pub fn warns(self, words: &str) -> Self {
        let warnings = self.work().warnings;
        assert!(warnings.iter().any(|warning| warning.message.contains(words)), "“{words}” is not in {warnings:?}");
        self
    }

    /// A warning, or a note in a step, holds these words.
    #[track_caller]
    pub fn remarks(self, words: &str) -> Self {
        let work = self.work();
        let blocks = work.steps.iter().flat_map(|step| &step.blocks);
        let notes = blocks.filter_map(|block| if let Block::Note(note) = block { Some(note) } else { None });
        let remarks: Vec<_> = notes.chain(work.warnings.iter().map(|warning| &warning.message)).collect();
        assert!(remarks.iter().any(|remark| remark.contains(words)), "{remarks:?}");
        self
    }
}
