//! Marks a student's lines as a grader would: any sound route or selection is right, and a slip is charged once.

mod lines;
mod naming;
#[cfg(test)]
mod tests;

pub use naming::Diagnosis;

use super::problem::{Answers, Problem};
use super::selections::Selections;
use super::worked::Worked;
use crate::scenario::{Errors, Scenario};
use lines::{Marker, Paper};
use std::cell::LazyCell;
use std::collections::BTreeSet;
use std::rc::Rc;

/// The most that one slip costs.
pub const DEDUCTION: f64 = 0.5;

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Verdict {
    Right,
    FollowThrough,
    Wrong,
    Blank,
}

/// Why a line that differs from ours loses nothing.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Allowance {
    Selection,
    Route,
    /// It is the same slip as an earlier line's.
    Repeat,
    /// It is not written down, but later work rests on it.
    Merged,
}

#[derive(Clone, Debug, PartialEq)]
pub struct StepMark {
    pub verdict: Verdict,
    pub points: f64,
    pub diagnosis: Option<Diagnosis>,
    pub allowance: Option<Allowance>,
    /// The sheet's cell that holds the line, and the line's value there.
    pub found: Option<(String, f64)>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Marks {
    pub points: f64,
    pub steps: Vec<StepMark>,
    /// The right solution under the selections that the student seems to have made.
    pub solution: Scenario,
}

impl StepMark {
    pub(super) fn new(verdict: Verdict, worth: f64) -> Self {
        let points = if matches!(verdict, Verdict::Right | Verdict::FollowThrough) { worth } else { 0.0 };
        Self { verdict, points, diagnosis: None, allowance: None, found: None }
    }
}

impl Marks {
    pub(super) fn new(steps: Vec<StepMark>, solution: Scenario) -> Self {
        Self { points: steps.iter().fold(0.0, |points, step| points + step.points), steps, solution }
    }

    /// The names of the mistakes that were recognized.
    pub fn mistakes(&self) -> impl Iterator<Item = &'static str> {
        self.steps.iter().filter_map(|step| Some(step.diagnosis.as_ref()?.name))
    }
}

pub fn mark(problem: &Problem, answers: &Answers) -> Result<Marks, Errors> {
    let work = problem.scenario.solve()?;
    let variants: Vec<_> = problem.variants().into_iter().filter_map(Worked::new).map(Rc::new).collect();
    let selections = LazyCell::new(|| Selections::of(problem, &work));
    let paper = Paper { problem, answers, variants: &variants, selections: &|| &selections };
    let (strict, _) = Marker::new(&paper, BTreeSet::new()).mark();

    // A line unlike ours may be on another route. That shows only when a later line does not follow it, but meets ours.
    let lines =
        || problem.steps.iter().zip(&strict.steps).filter_map(|(step, mark)| Some((work.find(&step.figure)?, mark)));
    let wrong: Vec<usize> = lines().filter(|line| line.1.verdict == Verdict::Wrong).map(|line| line.0).collect();
    let leaves_a_wrong_line = |figure: usize| {
        let upstream = work.upstream(&[figure]);
        wrong.iter().any(|&earlier| earlier != figure && upstream[earlier])
    };
    let mut own_lines = lines().filter(|line| matches!(line.1.verdict, Verdict::Right | Verdict::Wrong));
    if wrong.is_empty() || !own_lines.any(|line| leaves_a_wrong_line(line.0)) {
        return Ok(strict);
    }
    let steps = problem.steps.iter().map(|step| step.figure.clone());
    let mut may_differ: BTreeSet<String> = steps.filter(|id| !problem.asks.contains(id)).collect();
    for _ in 0..3 {
        let (lenient, unconfirmed) = Marker::new(&paper, may_differ.clone()).mark();
        if unconfirmed.is_empty() {
            return Ok(if lenient.points > strict.points { lenient } else { strict });
        }
        may_differ.retain(|id| !unconfirmed.contains(id));
    }
    Ok(strict)
}
