//! A problem as JSON, and a student's answers to it.

use super::problem::{Answers, MOST_STEPS, Problem, ProblemStep, selections};
use super::statement;
use crate::input::{is_empty, unknown_key};
use crate::scenario::{Errors, FORMAT, Scenario, document, refusal, text_entry};
use crate::worksheet::Rounding;
use serde::Deserialize;
use serde_json::{Value, json};

impl Problem {
    pub fn to_json(&self) -> Value {
        let steps: Value =
            self.steps.iter().map(|step| json!({"figure": step.figure, "points": step.points})).collect();
        let mut json = json!({
            "format": FORMAT, "scenario": self.scenario.to_json_keeping_ids(), "level": self.level, "facts": self.facts,
            "question": self.question, "asks": self.asks, "open": self.open, "unknown": self.unknown, "steps": steps,
        });
        // A problem without these is written as the first release wrote it.
        for (key, value) in [("task", json!(self.task)), ("given", json!(self.given)), ("parts", json!(self.parts))] {
            if !is_empty(&value) {
                json[key] = value;
            }
        }
        json
    }

    pub fn from_json(json: &Value) -> Result<Self, Errors> {
        const KEYS: [&str; 13] = [
            "format",
            "statement",
            "scenario",
            "level",
            "facts",
            "question",
            "asks",
            "open",
            "unknown",
            "steps",
            "task",
            "given",
            "parts",
        ];
        fn entry<T: for<'a> Deserialize<'a>>(json: &Value, key: &str) -> Result<Option<T>, Errors> {
            Option::deserialize(&json[key]).map_err(|error| refusal(key, &format!("“{key}” cannot be read: {error}.")))
        }
        let object = document(json, "problem", &KEYS)?;
        let mut scenario = Scenario { rounding: Rounding::Full, ..Scenario::from_json(&json["scenario"])? };
        // Marking works a problem many times over, with other values, so its unknowns are found once and for all.
        if !scenario.unknown_ids().is_empty() {
            scenario = scenario.with_unknowns_found(&scenario.solve()?);
        }
        let steps: Vec<ProblemStep> = entry(json, "steps")?.unwrap_or_default();
        if steps.len() > 4 * MOST_STEPS || steps.iter().any(|step| !(0.0..=100.0).contains(&step.points)) {
            return Err(refusal("steps", "A problem has at most 120 steps, each of 0 to 100 points."));
        }
        let given: Vec<statement::Part> = entry(json, "given")?.unwrap_or_default();
        if given.iter().any(statement::Part::is_ragged) {
            return Err(refusal("given", "Each row of a table must have as many cells as it has headers."));
        }
        Self {
            task: entry(json, "task")?,
            given,
            parts: entry(json, "parts")?.unwrap_or_default(),
            level: entry(json, "level")?,
            facts: entry(json, "facts")?.unwrap_or_default(),
            question: text_entry(object, "question", 2_000)?,
            asks: entry(json, "asks")?.unwrap_or_default(),
            open: entry(json, "open")?.unwrap_or_else(|| selections(&scenario)),
            unknown: entry(json, "unknown")?,
            steps,
            scenario,
        }
        .completed()
    }

    /// Reads `{figure id: number}`, where null is a blank.
    pub fn read_answers(&self, json: &Value) -> Result<Answers, Errors> {
        let entries = json.as_object().ok_or_else(|| refusal("answers", "Answers must map figure ids to numbers."))?;
        let work = self.scenario.solve()?;
        let read = |(id, value): (&String, &Value)| match value.as_f64() {
            _ if work.find(id).is_none() => {
                Err(refusal(id, &unknown_key("step", id, &mut self.steps.iter().map(|step| step.figure.as_str()))))
            }
            Some(number) => Ok((id.clone(), number)),
            None => Err(refusal(id, &format!("The answer for “{id}” must be a number."))),
        };
        entries.iter().filter(|(_, value)| !value.is_null()).map(read).collect()
    }
}
