//! Matching a sheet's numbers to a solution's figures, by value alone.

use super::script::{Basis, Givens, Item, Role, Script, is_same, overlap};
use crate::practice::problem::Problem;
use crate::practice::routes::Form;
use crate::practice::tolerance::{is_rounding_of, last_place};
use crate::practice::worked::Worked;
use crate::worksheet::Worksheet;
use crate::worksheet::unit::{FACTOR, Measure, Unit, round};
use std::rc::Rc;

/// The evidence at which a match is more than chance: about four digits that agree.
pub const TELLING: f64 = 1.5;

/// What stays the same while solutions are tried against a sheet.
pub struct Marking<'a> {
    pub problem: &'a Problem,
    pub script: Script<'a>,
    pub givens: Givens,
    /// By the id of an asked figure, the cell that the student says holds it.
    pub pointed: Vec<(&'a str, usize)>,
}

#[derive(Clone, Copy)]
pub struct Match {
    pub item: Item,
    /// The number as our figure would have it.
    pub value: f64,
    pub form: Form,
    pub evidence: f64,
}

/// A solution held against the sheet.
pub struct Reading {
    pub worked: Rc<Worked>,
    /// By figure: whether an answer rests on it, its givens, and its value after the student's rounding.
    pub needed: Vec<bool>,
    pub bases: Vec<Basis>,
    pub values: Vec<f64>,
    /// By figure, a rounded value that the student went on from.
    rounded: Vec<Option<f64>>,
    /// By cell, the evidence that it holds one of the figures.
    pub evidence: Vec<f64>,
}

/// For each figure, whether any of these rests on it, even by way of one that has been given the student's value.
pub fn leading_to(work: &Worksheet, targets: &[usize]) -> Vec<bool> {
    let mut leads = vec![false; work.figures.len()];
    targets.iter().for_each(|&target| leads[target] = true);
    for figure in (0..leads.len()).rev() {
        if leads[figure] {
            work.sources(figure).into_iter().for_each(|source| leads[source] = true);
        }
    }
    leads
}

/// The digits beyond the second that agree, from a hint at 0.3 to certainty at 5.
fn evidence(item: &Item, value: f64, size: f64) -> f64 {
    let (off, short) = ((item.value - value).abs() / size, last_place(item.value, FACTOR) / size);
    let digits = (-off.max(short * 0.3).max(1e-7).log10() - 2.0).max(0.3);
    match item.role {
        _ if value == 0.0 || value == 1.0 => 0.3,
        Role::Result if off < 1e-9 => digits.max(TELLING),
        Role::Inner => digits * 0.25,
        _ => digits,
    }
}

/// Whether a number is a value rounded. Where a sheet shows the value too, three digits are enough, as for a mod of 1.04.
fn is_written_for(written: f64, value: f64, unit: Unit) -> bool {
    let third_digit = 2 - value.abs().max(1e-9).log10().floor() as i32;
    !is_same(written, value) && (is_rounding_of(written, value, unit) || is_same(written, round(value, third_digit)))
}

/// What a difference in a figure is measured against. A change near zero is no more precise than any other.
fn size(value: f64, unit: Unit) -> f64 {
    value.abs().max(if unit.measure == Measure::Change { 0.3 } else { 1e-12 })
}

impl Marking<'_> {
    /// Each number in the work that is within a window of a figure, in any form.
    fn near(&self, value: f64, unit: Unit, window: f64, found: &mut dyn FnMut(Match)) {
        for &form in Form::all(unit) {
            let is_usual = match form {
                Form::Times(1e-3) => self.script.is_in_thousands,
                Form::Times(scale) => scale == 12.0 || scale == 100.0 && unit.is_percent(),
                _ => true,
            };
            let (written, ends) = (form.write(value), [value - window, value + window].map(|end| form.write(end)));
            if !is_usual || !written.is_finite() || (ends[0] - written) * (ends[1] - written) > 0.0 {
                continue;
            }
            let size = size(value, unit) * (ends[1] - ends[0]).abs() / (2.0 * window);
            for item in self.script.between(ends[0].min(ends[1]), ends[0].max(ends[1])) {
                let evidence = evidence(item, written, size) * if form == Form::Itself { 1.0 } else { 0.9 };
                found(Match { item: *item, value: form.read(item.value), form, evidence });
            }
        }
    }

    /// By cell, the best evidence that it holds a figure with one of these values.
    pub fn evidence(&self, work: &Worksheet, values: &[f64], counts: &dyn Fn(usize) -> bool) -> Vec<f64> {
        let mut best = vec![0.0f64; self.script.cells.len()];
        for at in (0..values.len()).filter(|&at| values[at].is_finite() && self.is_result(work, at) && counts(at)) {
            let (value, unit) = (values[at], work.unit(at));
            self.near(value, unit, 2e-3 * size(value, unit), &mut |found| {
                let is_result = matches!(found.item.role, Role::Result | Role::Inner) || found.item.is_whole;
                if is_result && found.item.role != Role::Given {
                    best[found.item.cell] = best[found.item.cell].max(found.evidence);
                }
            });
        }
        best
    }

    pub fn is_result(&self, work: &Worksheet, figure: usize) -> bool {
        !work.figures[figure].is_input() || self.problem.unknown.as_ref() == Some(&work.figures[figure].id)
    }

    /// The figures that the student is to find.
    pub fn asked(&self, work: &Worksheet) -> Vec<usize> {
        self.problem.wanted().filter_map(|id| work.find(id)).collect()
    }

    pub fn read(&self, worked: Rc<Worked>) -> Reading {
        let work = &worked.work;
        let lines: Vec<usize> = self.problem.steps.iter().filter_map(|step| work.find(&step.figure)).collect();
        let needed = leading_to(work, &lines);
        let mut rounded = vec![None; needed.len()];
        let values = work.recompute(&mut |at, value| {
            let unit = work.unit(at);
            let is_rounding = |item: &&Item| {
                let cell = &self.script.cells[item.cell];
                let is_rounded = match item.role {
                    Role::Result | Role::Inner => cell.shape.contains("ROUND"),
                    role => role == Role::Retyped,
                };
                is_rounded && (cell.is_used || !item.is_whole) && is_written_for(item.value, value, unit)
            };
            let near = self.script.around(value, 0.01).iter();
            rounded[at] = near.filter(|_| !work.figures[at].given()).find(is_rounding).map(|item| item.value);
            rounded[at].unwrap_or(value)
        });
        let mut reading = Reading {
            bases: self.givens.bases(work),
            evidence: Vec::new(),
            worked: worked.clone(),
            needed,
            values,
            rounded,
        };
        reading.evidence = self.evidence_under(&reading, &[]);
        reading
    }

    /// The evidence by cell once some figures take other values. That they then match where they came from is none.
    pub fn evidence_under(&self, reading: &Reading, changes: &[(usize, f64)]) -> Vec<f64> {
        let work = &reading.worked.work;
        let values = work.recompute(&mut |at, value| match changes.iter().find(|change| change.0 == at) {
            Some(change) => change.1,
            None => {
                reading.rounded[at].filter(|rounded| is_written_for(*rounded, value, work.unit(at))).unwrap_or(value)
            }
        });
        let is_taken =
            |at: usize| values[at] != reading.values[at] && changes.iter().any(|change| is_same(values[at], change.1));
        self.evidence(work, &values, &|at| !is_taken(at))
    }

    /// The numbers that are a figure within honest rounding, the likeliest first.
    pub fn matches(&self, reading: &Reading, figure: usize) -> Vec<Match> {
        let (worked, mut found) = (&reading.worked, Vec::new());
        let (own, unit) = (&worked.work.figures[figure], worked.work.unit(figure));
        // An input found backwards carries the rounding of the stated answer.
        let window = worked.tolerance_at(figure).max(if own.given() { 5e-3 * own.value.abs() } else { 1e-12 });
        let pointed = self.pointed.iter().find(|pointed| pointed.0 == own.id).map(|pointed| pointed.1);
        let is_asked = self.problem.wanted().any(|id| *id == own.id);
        let is_its_answer = |one: &Match| {
            let is_plain = matches!(one.form, Form::Itself | Form::Times(_))
                || one.form == Form::OnePlus && unit.measure == Measure::Change;
            let is_given = one.item.role == Role::Given && pointed.is_none();
            one.item.is_whole && is_plain && !is_given && pointed.is_none_or(|cell| cell == one.item.cell)
        };
        let carried = reading.values[figure];
        self.near(own.value, unit, window.max(5e-4 * own.value.abs()) + (carried - own.value).abs(), &mut |one| {
            let is_it = own.given() || is_rounding_of(one.value, carried, unit) || worked.is_near(&own.id, one.value);
            if is_it && (!is_asked || is_its_answer(&one)) {
                found.push(one);
            }
        });
        let likelihood = |one: &Match| {
            let cell = &self.script.cells[one.item.cell];
            let is_worked = one.item.role == Role::Result && !cell.shape.is_empty();
            one.evidence + 3.0 * overlap(cell.basis, reading.bases[figure]) + f64::from(is_worked)
        };
        found.sort_by(|a, b| likelihood(b).total_cmp(&likelihood(a)));
        found
    }

    /// A number at our scale, where the student works in thousands and it is an amount.
    pub fn at_our_scale(&self, reading: &Reading, figure: usize, value: f64) -> f64 {
        let is_amount = matches!(reading.worked.work.unit(figure).measure, Measure::Money | Measure::Number);
        let is_small = 30.0 * value.abs() < reading.values[figure].abs();
        if self.script.is_in_thousands && is_amount && is_small { value * 1e3 } else { value }
    }

    /// How like a figure a number is, by the givens that both rest on and by size.
    pub fn affinity(&self, reading: &Reading, figure: usize, item: &Item) -> f64 {
        let apart = (self.at_our_scale(reading, figure, item.value).abs().max(1e-9)
            / reading.values[figure].abs().max(1e-9))
        .ln()
        .abs();
        let basis =
            if matches!(item.role, Role::Result | Role::Inner) { self.script.cells[item.cell].basis } else { 0 };
        3.0 * overlap(basis, reading.bases[figure]) - apart.min(2.5)
    }
}
