//! A problem: a scenario, what is asked of it, and the lines that earn points.

use crate::input::{Field, Raw, fields_applying, unknown_key};
use crate::method::{Draft, Level, Method};
use crate::scenario::{Errors, FORMAT, Scenario, document, refusal, text_entry};
use crate::worksheet::expression::Term;
use crate::worksheet::print::in_sentence;
use crate::worksheet::{Overrides, Rounding, Worksheet};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

/// A student's values, by figure id.
pub type Answers = Overrides;

/// A larger scenario is marked on its last lines only.
const MOST_STEPS: usize = 30;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ProblemStep {
    pub figure: String,
    #[serde(default)]
    pub label: String,
    pub points: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Problem {
    pub scenario: Scenario,
    /// `None` for a problem made from a scenario.
    pub level: Option<Level>,
    pub facts: Vec<String>,
    pub question: String,
    /// The ids of the final answers.
    pub asks: Vec<String>,
    /// The keys of the selections left to the student.
    pub open: Vec<String>,
    /// In a problem that runs backwards, the key of the input that is asked for in place of the answer.
    pub unknown: Option<String>,
    /// In working order.
    pub steps: Vec<ProblemStep>,
}

impl Problem {
    /// "Practice this". The title and notes are dropped, as they may give the answer away.
    pub fn from_scenario(scenario: &Scenario) -> Result<Self, Errors> {
        let scenario = Scenario {
            overrides: scenario.overrides.clone(),
            ..Scenario::new(scenario.method, scenario.inputs.clone())
        };
        let open = selections(&scenario);
        Self {
            scenario,
            level: None,
            facts: Vec::new(),
            question: String::new(),
            asks: Vec::new(),
            open,
            unknown: None,
            steps: Vec::new(),
        }
        .completed()
    }

    pub(super) fn from_draft(method: &'static Method, draft: Draft) -> Result<Self, Errors> {
        let Draft { level, inputs, facts, asks, question, open, .. } = draft;
        Self {
            scenario: Scenario::new(method, inputs),
            level: Some(level),
            facts,
            question,
            asks,
            open,
            unknown: None,
            steps: Vec::new(),
        }
        .completed()
    }

    /// Fills in what is asked, the steps and the question where they are empty, and checks them where they are not.
    fn completed(mut self) -> Result<Self, Errors> {
        if self.steps.is_empty() {
            // An override of the very answer would leave nothing to work.
            let work = self.scenario.solve()?;
            if self.asks.is_empty() {
                self.asks.extend(work.answers.first().map(|&headline| work.figures[headline].id.clone()));
            }
            self.scenario.overrides.retain(|id, _| !self.asks.contains(id) && work.find(id).is_some());
        }
        let work = self.scenario.solve()?;
        let find = |id: &String| {
            let missing =
                || refusal("steps", &format!("This problem marks “{id}”, which its scenario does not compute."));
            work.find(id)
                .filter(|&figure| {
                    work.value(id).is_some() && work.figures[figure].given() == (self.unknown.as_ref() == Some(id))
                })
                .ok_or_else(missing)
        };
        if self.asks.is_empty() {
            self.asks.extend(self.steps.last().map(|step| step.figure.clone()));
        }
        let asked: Vec<usize> = self.asks.iter().map(find).collect::<Result<_, _>>()?;
        if self.steps.is_empty() {
            self.steps = steps_toward(&work, &asked);
        }
        for step in &mut self.steps {
            step.label = work.label(find(&step.figure)?);
        }
        if self.question.is_empty() {
            self.question = question_for(&work, &asked);
        }
        Ok(self)
    }

    pub fn points(&self) -> f64 {
        self.steps.iter().map(|step| step.points).sum()
    }

    /// The same problem with all of its points on the final answers.
    pub fn final_only(&self) -> Self {
        let mut steps: Vec<ProblemStep> = self
            .steps
            .iter()
            .filter(|step| self.unknown.as_ref().map_or(self.asks.contains(&step.figure), |key| *key == step.figure))
            .cloned()
            .collect();
        let (quarters, count) = ((self.points() * 4.0).round() as usize, steps.len());
        for (at, step) in steps.iter_mut().enumerate() {
            step.points = ((quarters + at) / count) as f64 / 4.0;
        }
        Self { steps, ..self.clone() }
    }

    pub fn open_fields(&self) -> impl Iterator<Item = &'static Field> {
        self.scenario.method.fields().filter(|field| self.open.iter().any(|key| key == field.key))
    }

    /// The scenario under every combination of defensible selections; its own comes first.
    pub fn variants(&self) -> Vec<Scenario> {
        let mut variants = vec![self.scenario.clone()];
        for field in self.open_fields() {
            let (own, earlier) = (Raw(&self.scenario.inputs).choice(field), variants.len());
            for option in field.defensible.iter().filter(|option| **option != own) {
                for at in 0..earlier {
                    let mut variant = variants[at].clone();
                    variant.inputs.insert(field.key.into(), (*option).into());
                    variants.push(variant);
                }
            }
        }
        variants
    }

    pub fn to_json(&self) -> Value {
        let steps: Value =
            self.steps.iter().map(|step| json!({"figure": step.figure, "points": step.points})).collect();
        json!({
            "format": FORMAT, "scenario": self.scenario.to_json(), "level": self.level, "facts": self.facts,
            "question": self.question, "asks": self.asks, "open": self.open, "unknown": self.unknown, "steps": steps,
        })
    }

    pub fn from_json(json: &Value) -> Result<Self, Errors> {
        const KEYS: [&str; 10] =
            ["format", "statement", "scenario", "level", "facts", "question", "asks", "open", "unknown", "steps"];
        fn entry<T: for<'a> Deserialize<'a>>(json: &Value, key: &str) -> Result<Option<T>, Errors> {
            Option::deserialize(&json[key]).map_err(|error| refusal(key, &format!("“{key}” cannot be read: {error}.")))
        }
        let object = document(json, "problem", &KEYS)?;
        let scenario = Scenario { rounding: Rounding::Full, ..Scenario::from_json(&json["scenario"])? };
        let steps: Vec<ProblemStep> = entry(json, "steps")?.unwrap_or_default();
        if steps.len() > 4 * MOST_STEPS || steps.iter().any(|step| !(0.0..=100.0).contains(&step.points)) {
            return Err(refusal("steps", "A problem has at most 120 steps, each of 0 to 100 points."));
        }
        Self {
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

/// The selections that a scenario makes among defensible options.
fn selections(scenario: &Scenario) -> Vec<String> {
    let raw = Raw(&scenario.inputs);
    let open = |field: &&Field| field.defensible.contains(&raw.choice(field));
    fields_applying(scenario.method.form, raw).filter(open).map(|field| field.key.into()).collect()
}

fn steps_toward(work: &Worksheet, asked: &[usize]) -> Vec<ProblemStep> {
    let upstream = work.upstream(asked);
    let mut lines: Vec<usize> = Vec::new();
    for (at, figure) in work.figures.iter().enumerate() {
        let worth_marking =
            || figure.marked && !figure.overridden() && figure.value.is_finite() && is_worked(work, at, &lines);
        if asked.contains(&at) || upstream[at] && worth_marking() {
            lines.push(at);
        }
    }
    let mut surplus = lines.len().saturating_sub(MOST_STEPS);
    lines.retain(|line| asked.contains(line) || surplus.checked_sub(1).map(|left| surplus = left).is_none());
    // About a point for four lines, as graders give, and more a line in a short problem.
    let points = |line: &usize| match (lines.len(), asked.contains(line) && asked.len() == 1) {
        (1, _) => 1.0,
        (2..=5, _) | (_, true) => 0.5,
        _ => 0.25,
    };
    lines
        .iter()
        .map(|line| ProblemStep { figure: work.figures[*line].id.clone(), label: String::new(), points: points(line) })
        .collect()
}

/// Whether a figure takes any work, or merely repeats a given, a constant or an earlier line.
fn is_worked(work: &Worksheet, figure: usize, earlier: &[usize]) -> bool {
    match work.figures[figure].formula().map(|formula| work.graph.node(formula).term) {
        Some(Term::Named(source)) => {
            !earlier.contains(&source) && !work.figures[source].overridden() && is_worked(work, source, earlier)
        }
        Some(Term::Constant) => work.fitted(figure).is_some(),
        term => term.is_some(),
    }
}

fn question_for(work: &Worksheet, asked: &[usize]) -> String {
    let phrase = |&figure: &usize| {
        let kind = in_sentence(&work.heading(figure).label) + &work.heading(figure).suffix;
        match work.figures[figure].key.as_str() {
            "" => format!("the {kind}"),
            "total" => format!("the total {kind}"),
            key => format!("the {kind} for {}", key.replace('/', ", ")),
        }
    };
    let mut phrases: Vec<String> = asked.iter().map(phrase).collect();
    let last = phrases.pop().unwrap_or_default();
    if phrases.is_empty() {
        format!("Calculate {last}.")
    } else {
        format!("Calculate {} and {last}.", phrases.join(", "))
    }
}
