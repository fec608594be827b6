//! A problem: a scenario, what is asked of it, and the lines that earn points.

use super::{QuestionPart, statement};
use crate::input::{Field, Raw, fields_applying, reference};
use crate::method::{Draft, Level, Method};
use crate::scenario::{Errors, Part, Scenario, refusal};
use crate::worksheet::expression::Term;
use crate::worksheet::print::in_sentence;
use crate::worksheet::{Overrides, Worksheet};
use serde::{Deserialize, Serialize};

/// A student's values, by figure id.
pub type Answers = Overrides;

/// A larger scenario is marked on its last lines only.
pub(super) const MOST_STEPS: usize = 30;
const MOST_VARIANTS: usize = 256;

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
    /// The id of the outline's task that a case is set on.
    pub task: Option<String>,
    /// The givens in an author's words. Without them the statement is printed from the scenario.
    pub given: Vec<statement::Part>,
    pub parts: Vec<QuestionPart>,
}

impl Problem {
    /// With nothing asked yet.
    pub(super) fn bare(scenario: Scenario) -> Self {
        let (level, facts, question, asks, open, unknown, steps, task, given, parts) = Default::default();
        Self { scenario, level, facts, question, asks, open, unknown, steps, task, given, parts }
    }

    /// "Practice this". The titles and notes are dropped, as they may give the answer away.
    pub fn from_scenario(scenario: &Scenario) -> Result<Self, Errors> {
        let mut stored = Scenario::of(scenario.parts.clone()).with_stored_ids();
        stored.parts.iter_mut().for_each(|part| part.title.clear());
        let work = stored.solve()?;
        let is_result =
            |figure: &&usize| !work.figures[**figure].is_input() && work.figures[**figure].value.is_finite();
        let mut asks: Vec<String> = Vec::new();
        for (part, extent) in stored.parts.iter().zip(&work.parts) {
            let count = if part.is_own_lines() || extent.asked { MOST_STEPS } else { 1 };
            asks.extend(
                extent.answers.iter().filter(is_result).take(count).map(|&answer| work.figures[answer].id.clone()),
            );
        }
        asks.drain(..asks.len().saturating_sub(MOST_STEPS));
        // With one unknown the problem runs backwards from the stated figure. Several are given as they were found.
        let unknowns = stored.unknown_ids();
        asks.splice(
            ..0,
            unknowns.iter().map(|unknown| unknown.1.clone()).filter(|id| !asks.contains(id)).collect::<Vec<_>>(),
        );
        let scenario = stored.with_unknowns_found(&work);
        let open = selections(&scenario);
        let problem = Self { asks, open, ..Self::bare(scenario) }.completed()?;
        match &unknowns[..] {
            [(input, stated)] => Ok(problem.backwards(input, stated).unwrap_or(problem)),
            _ => Ok(problem),
        }
    }

    pub(super) fn from_draft(method: &'static Method, draft: Draft) -> Result<Self, Errors> {
        let Draft { level, inputs, facts, asks, question, open, .. } = draft;
        let scenario = Scenario::new(method, inputs).with_stored_ids();
        let [asks, open] = [asks, open].map(|ids| ids.iter().map(|id| scenario.parts[0].qualify(id)).collect());
        Self { level: Some(level), facts, question, asks, open, ..Self::bare(scenario) }.completed()
    }

    /// The problem turned round: one figure's value is stated, and an input that it rests on is asked for.
    pub(super) fn backwards(&self, input: &str, stated: &str) -> Option<Self> {
        let work = self.scenario.solve().ok()?;
        let (given, answer, target) = (work.find(input)?, work.find(stated)?, work.value(stated)?);
        let moves = work.recompute(&mut |figure, old| if figure == given { old * 1.01 + 1e-4 } else { old });
        let moved = |id: &str| {
            work.find(id).is_some_and(|at| (moves[at] - work.figures[at].value).abs() > 1e-12 * moves[at].abs())
        };
        let (later, mut steps): (Vec<_>, Vec<_>) = self.steps.iter().cloned().partition(|step| moved(&step.figure));
        let (later, replaced): (Vec<_>, Vec<_>) =
            later.into_iter().partition(|step| step.figure != stated && self.asks.contains(&step.figure));
        let points = replaced.iter().map(|step| step.points).sum::<f64>().max(0.5);
        steps.push(ProblemStep { figure: input.into(), label: work.full_label(given), points });
        steps.extend(later);
        let unit = work.unit(answer);
        let shown = unit.places(unit.places + if target.abs() < 1_000.0 { 2 } else { 0 }).say(target);
        let others: Vec<usize> = self.asks.iter().filter(|id| *id != stated).filter_map(|id| work.find(id)).collect();
        let asked = if others.is_empty() { self.question.clone() } else { question_for(&work, &[answer], true) };
        let facts = self
            .facts
            .iter()
            .cloned()
            .chain([format!("An actuary was asked: “{asked}” The answer was {shown}.")])
            .collect();
        let mut question = format!(
            "One input is missing above: the {}. Calculate the value that the actuary used.",
            in_sentence(&work.label(given))
        );
        question.extend(
            (!others.is_empty())
                .then(|| question_for(&work, &others, true).replacen("Calculate", " Then calculate", 1)),
        );
        let asks = std::iter::once(answer).chain(others).map(|figure| work.figures[figure].id.clone()).collect();
        Some(Self { unknown: Some(input.into()), open: Vec::new(), steps, facts, question, asks, ..self.clone() })
    }

    /// Fills in what is asked, the steps and the question where they are empty, and checks them where they are not.
    pub(super) fn completed(mut self) -> Result<Self, Errors> {
        if self.steps.is_empty() {
            // An override of the very answer would leave nothing to work.
            let work = self.scenario.solve()?;
            if self.asks.is_empty() {
                self.asks.extend(work.answers.first().map(|&headline| work.figures[headline].id.clone()));
            }
            for id in self.scenario.overrides().keys().filter(|id| self.asks.contains(id) || work.find(id).is_none()) {
                self.scenario.set_override(id, None);
            }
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
            // A question's letters need not be those of its scenario's parts.
            let (figure, part) =
                (find(&step.figure)?, self.parts.iter().find(|part| part.steps.contains(&step.figure)));
            step.label =
                part.map_or_else(|| work.full_label(figure), |part| format!("({}) {}", part.id, work.label(figure)));
        }
        if self.question.is_empty() {
            self.question = question_for(&work, &asked, self.parts.is_empty());
        }
        self.check_parts()?;
        Ok(self)
    }

    /// The ids of what the student is to find. Backwards, the unknown takes the place of the stated answer.
    pub fn wanted(&self) -> impl Iterator<Item = &String> {
        self.unknown.iter().chain(self.asks.iter().skip(usize::from(self.unknown.is_some())))
    }

    /// The place of each answer among the lines, with those of the lines that count toward it and no earlier answer.
    pub fn lines_by_answer(&self, work: &Worksheet) -> Vec<(usize, Vec<usize>)> {
        let is_wanted = |line: &usize| self.wanted().any(|id| *id == self.steps[*line].figure);
        let mut answers: Vec<(usize, Vec<usize>)> =
            (0..self.steps.len()).filter(is_wanted).map(|line| (line, Vec::new())).collect();
        let upstream = |line: usize| work.upstream(&Vec::from_iter(work.find(&self.steps[line].figure)));
        let upstream: Vec<Vec<bool>> = answers.iter().map(|answer| upstream(answer.0)).collect();
        for (line, step) in self.steps.iter().enumerate() {
            let first = upstream.iter().position(|upstream| work.find(&step.figure).is_some_and(|at| upstream[at]));
            answers.get_mut(first.unwrap_or(0)).into_iter().for_each(|answer| answer.1.push(line));
        }
        answers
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
        let mut parts = self.parts.clone();
        for part in &mut parts {
            part.steps.retain(|id| steps.iter().any(|step| step.figure == *id));
            share(part.points, steps.iter_mut().filter(|step| part.steps.contains(&step.figure)).collect());
        }
        if parts.is_empty() {
            share(self.points(), steps.iter_mut().collect());
        }
        Self { steps, parts, ..self.clone() }
    }

    /// The choices left to the student, each with its part: those left open, and those that no statement makes.
    pub fn open_fields(&self) -> impl Iterator<Item = (usize, &'static Field)> {
        self.scenario.parts.iter().enumerate().flat_map(move |(at, part)| {
            let raw = Raw(&part.inputs);
            let is_unstated = move |field: &Field| {
                let chosen = field.option(raw.choice(field)).filter(|option| field.defensible.contains(&option.0));
                chosen.is_some_and(|option| option.2.is_empty())
            };
            let is_open = move |field: &&Field| self.open.contains(&part.qualify(field.key)) || is_unstated(field);
            fields_applying(part.method.form, raw).filter(is_open).map(move |field| (at, field))
        })
    }

    /// The scenario under every combination of defensible selections; its own comes first.
    pub fn variants(&self) -> Vec<Scenario> {
        let mut variants = vec![self.scenario.clone()];
        for (part, field) in self.open_fields() {
            // Past a point, each selection is varied only by itself.
            let earlier = if variants.len() * field.defensible.len() > MOST_VARIANTS { 1 } else { variants.len() };
            let own = Raw(&self.scenario.parts[part].inputs).choice(field);
            for option in field.defensible.iter().filter(|option| **option != own) {
                for at in 0..earlier {
                    let mut variant = variants[at].clone();
                    variant.parts[part].inputs.insert(field.key.into(), (*option).into());
                    variants.push(variant);
                }
            }
        }
        variants
    }
}

/// Deals points out in quarters, with any left over going to the last steps.
pub(super) fn share(points: f64, steps: Vec<&mut ProblemStep>) {
    let (quarters, count) = ((points * 4.0).round() as usize, steps.len());
    for (at, step) in steps.into_iter().enumerate() {
        step.points = ((quarters + at) / count) as f64 / 4.0;
    }
}

/// The selections that a scenario makes among defensible options.
pub(super) fn selections(scenario: &Scenario) -> Vec<String> {
    let of_part = |part: &Part| {
        let raw = Raw(&part.inputs);
        let is_own = |field: &&Field| part.inputs.get(field.key).and_then(reference::target).is_none();
        let open = fields_applying(part.method.form, raw).filter(|field| field.defensible.contains(&raw.choice(field)));
        open.filter(is_own).map(|field| part.qualify(field.key)).collect::<Vec<_>>()
    };
    scenario.parts.iter().flat_map(of_part).collect()
}

pub(super) fn steps_toward(work: &Worksheet, asked: &[usize]) -> Vec<ProblemStep> {
    let upstream = work.upstream(asked);
    let mut lines: Vec<usize> = Vec::new();
    for (at, figure) in work.figures.iter().enumerate() {
        let worth_marking = || {
            figure.marked
                && !figure.is_input()
                && !figure.overridden()
                && figure.value.is_finite()
                && is_worked(work, at, &lines)
        };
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

/// Where it is `lettered`, a problem in several parts says which part each answer is in.
pub(super) fn question_for(work: &Worksheet, asked: &[usize], lettered: bool) -> String {
    let phrase = |&figure: &usize| {
        let kind = in_sentence(&work.heading(figure).label) + &work.heading(figure).suffix;
        let part = if lettered && work.parts.len() > 1 {
            format!("({}) ", work.parts[work.part_of(figure)].id)
        } else {
            String::new()
        };
        match work.figures[figure].key.as_str() {
            "" => format!("{part}the {kind}"),
            "total" => format!("{part}the total {kind}"),
            key => format!("{part}the {kind} for {}", key.replace('/', ", ")),
        }
    };
    let mut phrases: Vec<String> = asked.iter().map(phrase).collect();
    // Answers of one kind name it once: "the relativity for South and for West".
    for (said, pair) in phrases.iter_mut().skip(1).zip(asked.windows(2)) {
        let [before, own] = [0, 1].map(|at| &work.figures[pair[at]]);
        if before.heading == own.heading && [before, own].iter().all(|it| !["", "total"].contains(&&*it.key)) {
            *said = format!("for {}", own.key.replace('/', ", "));
        }
    }
    let last = phrases.pop().unwrap_or_default();
    if phrases.is_empty() {
        format!("Calculate {last}.")
    } else {
        format!("Calculate {} and {last}.", phrases.join(", "))
    }
}
