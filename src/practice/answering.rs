//! A student's work on a problem: what was typed, the hints taken, and the score.

use super::scratch::{Cells, Scratch};
use super::{Answers, Graded, Marks, Problem, Verdict, grade, mark};
use crate::input::{date, formula, number};
use crate::scenario::Errors;
use crate::worksheet::Worksheet;
use crate::worksheet::print::flatten;
use crate::worksheet::unit::{Measure, NUMBER};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// The idea, the formula, then the value.
pub const HINTS: u8 = 3;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Work {
    /// By figure id, as typed.
    pub typed: BTreeMap<String, String>,
    /// How many hints were taken, by figure id.
    pub hints: BTreeMap<String, u8>,
    pub final_only: bool,
    /// What was typed when the work was last marked.
    pub marked: Option<BTreeMap<String, String>>,
    /// The scratch sheet's cells as typed, by address.
    pub scratch: Cells,
    pub seconds: u32,
    /// One for each explain part, in order.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub replies: Vec<super::exam::Reply>,
    /// Whether the student chose the guided lines or the bare sheet.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub guided: Option<bool>,
    /// By figure id, the address of the cell that the student says holds that answer.
    #[serde(skip_serializing_if = "Cells::is_empty")]
    pub pointed: Cells,
}

/// Reads an answer box. A ratio may be a percent or a decimal, and arithmetic needs no `=`.
pub fn read_answer(text: &str, work: &Worksheet, figure: usize) -> Result<f64, String> {
    let (unit, right) = (work.unit(figure), work.figures[figure].value);
    if unit.measure == Measure::Date {
        return date::parse(text)
            .map(|date| work.day_count(figure).time(date))
            .or_else(|why| number::parse(text, NUMBER).map_err(|_| why));
    }
    let plain = if unit.is_percent() { NUMBER } else { unit };
    let value =
        number::parse(text, plain).or_else(|why| formula::evaluate(&text.replace('−', "-")).map_err(|_| why))?;
    Ok(if unit.is_percent() && !text.contains('%') { percent_or_decimal(value, right) } else { value })
}

/// A bare 0.8 may mean 0.8% or 80%. The student gets the reading of the likelier size.
pub fn percent_or_decimal(value: f64, right: f64) -> f64 {
    let size_gap = |reading: f64| (reading.abs().max(1e-4) / right.abs().max(1e-3)).ln().abs();
    let is_factor = (value - 1.0 - right).abs() < 0.002;
    if size_gap(value) <= size_gap(value / 100.0) || is_factor && (value / 100.0 - right).abs() > 0.001 {
        value
    } else {
        value / 100.0
    }
}

/// The points that so many hints cost on a line: a quarter each, and all of them for the value.
pub fn hint_cost(hints: u8, points: f64) -> f64 {
    if hints >= HINTS { points } else { points.min(0.25 * f64::from(hints)) }
}

/// One hint, counted from 1.
pub fn hint(work: &Worksheet, figure: usize, level: u8) -> String {
    match level {
        1 if work.figures[figure].given() => {
            "Work forward as far as you can without it, then back from the stated answer.".into()
        }
        2 if work.figures[figure].given() => {
            let formula = |used: usize| format!("{} = {}", work.heading(used).label, flatten(&work.in_words(used)));
            work.uses(figure).first().copied().map(formula).unwrap_or_default()
        }
        1 => work.steps.get(work.figures[figure].step).map(|step| step.why.clone()).unwrap_or_default(),
        2 => format!("{} = {}", work.heading(figure).label, flatten(&work.in_words(figure))),
        _ => format!("The value is {}.", work.say(figure)),
    }
}

impl Work {
    /// The problem as this student has chosen to answer it.
    pub fn posed(&self, problem: &Problem) -> Problem {
        if self.final_only { problem.final_only() } else { problem.clone() }
    }

    /// The boxes that can be read.
    pub fn answers(&self, typed: &BTreeMap<String, String>, posed: &Problem, work: &Worksheet) -> Answers {
        let read = |id: &String| Some((id.clone(), self.read(typed.get(id)?, work, work.find(id)?).ok()?));
        posed.steps.iter().filter_map(|step| read(&step.figure)).collect()
    }

    /// Reads a box, which may refer to the scratch sheet's cells.
    pub fn read(&self, text: &str, work: &Worksheet, figure: usize) -> Result<f64, String> {
        read_answer(text, work, figure).or_else(|why| {
            let formula =
                text.trim().strip_prefix('=').filter(|formula| formula.contains(char::is_alphabetic)).ok_or(why)?;
            let value = Scratch::new(&self.scratch).evaluate(formula)?;
            Ok(if work.unit(figure).is_percent() {
                percent_or_decimal(value, work.figures[figure].value)
            } else {
                value
            })
        })
    }

    /// Marks what was typed, and the sheet for the lines left blank, less the cost of hints.
    pub fn score(&self, problem: &Problem, typed: &BTreeMap<String, String>) -> Result<Graded, Errors> {
        let posed = self.posed(problem);
        let answers = self.answers(typed, &posed, &problem.scenario.solve()?);
        let mut graded = grade(problem, &Scratch::new(&self.scratch), &self.pointed)?;
        let with_sheet = |problem: &Problem, sheet: &Marks| -> Result<Marks, Errors> {
            let lines = || problem.steps.iter().zip(&sheet.steps);
            let found = lines().filter_map(|(step, mark)| Some((step.figure.clone(), mark.found.as_ref()?.1)));
            let mut marks = mark(problem, &found.chain(answers.clone()).collect())?;
            for ((step, in_sheet), own) in lines().zip(&mut marks.steps) {
                if !answers.contains_key(&step.figure) {
                    own.clone_from(in_sheet);
                }
            }
            Ok(marks)
        };
        let by_line = if answers.is_empty() { graded.marks.clone() } else { with_sheet(problem, &graded.marks)? };
        graded.marks = self.less_hints(problem, by_line);
        if self.final_only {
            // With only a final answer on show, the working in the sheet can still earn its lines and explain the miss.
            let mut marks = self.less_hints(&posed, mark(&posed, &answers)?);
            marks.points = marks.points.max(graded.marks.points);
            if let Some(missed) = marks.steps.iter_mut().find(|step| step.verdict == Verdict::Wrong) {
                let named = graded.marks.steps.into_iter().find_map(|step| step.diagnosis);
                missed.diagnosis = named.or(missed.diagnosis.take());
            }
            graded.marks = marks;
        }
        Ok(graded)
    }

    /// Whether there is anything to mark. `givens` is what the sheet holds at first.
    pub fn is_begun(&self, givens: &Cells) -> bool {
        let is_explained = self.replies.iter().any(|reply| !reply.written.trim().is_empty());
        is_explained || !self.typed.is_empty() || !self.scratch.is_empty() && self.scratch != *givens
    }

    fn less_hints(&self, posed: &Problem, mut marks: Marks) -> Marks {
        for (step, marked) in
            posed.steps.iter().zip(&mut marks.steps).filter(|(_, marked)| marked.verdict != Verdict::Blank)
        {
            marked.points =
                (marked.points - hint_cost(self.hints.get(&step.figure).copied().unwrap_or(0), step.points)).max(0.0);
        }
        // Hints on lines that are now hidden are paid for all the same.
        let hidden = self.hints.iter().filter(|(id, _)| posed.steps.iter().all(|step| step.figure != **id));
        let owed: f64 = hidden.map(|(_, hints)| hint_cost(*hints, 0.25)).sum();
        marks.points = (marks.steps.iter().map(|step| step.points).sum::<f64>() - owed).max(0.0) + 0.0;
        marks
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::methods::testing::example;

    #[test]
    fn a_ratio_reads_as_a_percent_or_a_decimal() {
        let work = example("overall-indication", "Semi-annual").work();
        let read =
            |id: &str, text: &str| (read_answer(text, &work, work.find(id).unwrap()).unwrap() * 1e6).round() / 1e6;
        for text in ["4.4", "4.4%", "0.044", "+.044", "=1.044-1", "104.4-100"] {
            assert_eq!(read("indicated_change", text), 0.044, "{text}");
        }
        assert_eq!(read("indicated_change", "1.044"), 1.044);
        assert_eq!(read("on_level_factor/2013", "106.8%"), 1.068);
        assert_eq!(read("loss_trend_to", "10/1/2017"), 2017.75);
    }

    #[test]
    fn a_box_may_refer_to_a_cell_and_the_sheet_earns_partial_credit() {
        let problem = Problem::from_scenario(&example("parallelogram", "Annual").0).unwrap();
        let cells = [("A1", "=1.05*1.1*0.99"), ("A2", "=0.125+0.375*1.05+0.5*1.155"), ("A3", "=A2/A1")];
        let work = Work {
            final_only: true,
            scratch: cells.map(|(at, text)| (at.into(), text.into())).into(),
            ..Work::default()
        };
        let score = |text: &str| {
            work.score(&problem, &[("on_level_factor/2011".into(), text.into())].into()).unwrap().marks.points
        };
        assert_eq!((score("=A1/A2"), score("=A3"), problem.points()), (1.5, 1.0, 1.5));
    }

    #[test]
    fn hints_cost_points() {
        let problem = Problem::from_scenario(&example("overall-indication", "Loss ratio formula").0).unwrap();
        let answers = [("indicated_change".into(), "10%".into())].into();
        let score = |hints: u8| {
            Work { hints: [("indicated_change".into(), hints)].into(), ..Work::default() }
                .score(&problem, &answers)
                .unwrap()
                .marks
                .points
        };
        assert_eq!([0, 1, 2, 3].map(score), [1.0, 0.75, 0.5, 0.0]);
    }
}
