//! Naming the mistake behind a wrong line, and keeping quiet where chance could have given the match.

use crate::practice::routes::Form;
use crate::practice::tolerance::last_place;
use crate::practice::worked::{Fit, Lapse, Worked};
use crate::scenario::Scenario;
use crate::worksheet::unit::{Measure, Unit};
use std::rc::Rc;

/// A mistake is named only if a wrong value drawn at random would fit one less often than this.
const MOST_CHANCE: f64 = 0.015;
/// Wrong values are taken to fall at least this far either side of the right one: 7 points of a rate change.
const SPREAD: f64 = 0.07;

#[derive(Clone, Debug, PartialEq)]
pub struct Diagnosis {
    pub name: &'static str,
    pub explanation: String,
    /// The scenario as the student seems to have worked it.
    pub scenario: Option<Scenario>,
}

/// A mistake that would give a line's value.
pub(super) struct Suspect {
    /// `None` for a slip that any method invites, such as a reciprocal.
    pub lapse: Option<Lapse>,
    pub variant: usize,
    pub fit: Fit,
    /// Whether it fits too well for chance.
    pub is_telling: bool,
    pub diagnosis: Diagnosis,
    /// Whether it changes none of the lines already answered.
    unseen: bool,
}

/// A wrong line, with the solutions that follow from the work before it and the right ones, by variant.
pub(super) struct Line<'a> {
    pub id: &'a str,
    pub answer: f64,
    pub carried: &'a [Rc<Worked>],
    pub right: &'a [Rc<Worked>],
}

impl Line<'_> {
    /// The likeliest mistake not `made` already. `earlier` are the ids of the lines before.
    pub fn suspect(&self, made: &[Lapse], earlier: &[&String]) -> Option<Suspect> {
        let first = self.carried.first()?;
        let (unit, right) = (first.work.unit(first.work.find(self.id)?), first.work.value(self.id)?);
        let mut rivals: Vec<f64> = Form::all(unit).iter().skip(1).map(|form| form.write(right)).collect();
        let listed = self.listed(made, earlier, &mut rivals);
        // A plain slip that gives this very number is likelier than a mistake that only comes close.
        let mut best = match listed {
            Some(listed) if listed.fit.exact => listed,
            listed => self.plain(unit).or(listed)?,
        };
        best.is_telling = chance(self.answer, best.fit, right, unit, &rivals) <= MOST_CHANCE;
        Some(best)
    }

    fn listed(&self, made: &[Lapse], earlier: &[&String], rivals: &mut Vec<f64>) -> Option<Suspect> {
        let mut best: Option<Suspect> = None;
        for (variant, worked) in self.carried.iter().enumerate() {
            // Variants that agree on this line agree on its mistakes.
            let is_new =
                |value: &f64| self.carried[..variant].iter().all(|one| one.work.value(self.id) != Some(*value));
            let Some(unmistaken) = worked.work.value(self.id).filter(is_new) else { continue };
            for lapse in worked.lapses().filter(|lapse| !made.contains(lapse)) {
                let Some((mistaken, explanation)) = worked.with_lapse(lapse) else { continue };
                let differs = |value: &f64| (value - unmistaken).abs() > 1e-9 * unmistaken.abs() + 1e-12;
                let Some(value) = mistaken.work.value(self.id).filter(differs) else { continue };
                rivals.push(value);
                let Some(fit) = mistaken.fit(self.id, self.answer).filter(|fit| fit.close()) else { continue };
                // Of two mistakes that give this value, the likelier is one that would have left the earlier lines alone.
                let right = &self.right[variant];
                let alone = right.with_lapse(lapse).map(|(alone, _)| alone);
                let spares = |alone: &Worked| earlier.iter().all(|id| alone.work.value(id) == right.work.value(id));
                let unseen = alone.as_ref().is_some_and(spares);
                let beats = |best: &Suspect| match unseen == best.unseen || fit.exact != best.fit.exact {
                    true => fit.beats(best.fit),
                    false => unseen,
                };
                if best.as_ref().is_none_or(beats) {
                    let scenario = alone.map(|alone| alone.reworked.unwrap_or(alone.scenario));
                    let diagnosis = Diagnosis { name: lapse.mistake.name, explanation, scenario };
                    best = Some(Suspect { lapse: Some(lapse), variant, fit, is_telling: false, diagnosis, unseen });
                }
            }
            if best.as_ref().is_some_and(|best| best.fit.distance <= 1e-9 * best.fit.value.abs()) {
                break;
            }
        }
        best
    }

    fn plain(&self, unit: Unit) -> Option<Suspect> {
        let written = |(variant, worked): (usize, &Rc<Worked>), form: Form| {
            let (right, tolerance) = (worked.work.value(self.id)?, worked.tolerance(self.id));
            // Undoing a power of ten magnifies the student's own rounding too.
            let is_close = (form.read(self.answer) - right).abs() <= tolerance.max(right.abs() * 1e-3);
            let (name, explanation) = form.as_slip().filter(|_| is_close && right.abs() > tolerance)?;
            let value = form.write(right);
            let fit = Fit { value, distance: (value - self.answer).abs(), tolerance, exact: false, admitted: true };
            let diagnosis = Diagnosis { name, explanation: explanation.into(), scenario: None };
            Some(Suspect { lapse: None, variant, fit, is_telling: false, diagnosis, unseen: true })
        };
        let all =
            self.carried.iter().enumerate().flat_map(|each| Form::all(unit).iter().map(move |form| (each, *form)));
        all.filter_map(|(each, form)| written(each, form)).min_by(|a, b| a.fit.distance.total_cmp(&b.fit.distance))
    }
}

/// How often a wrong value as far out as this one would come as near to one of the mistakes' values.
fn chance(answer: f64, fit: Fit, right: f64, unit: Unit, rivals: &[f64]) -> f64 {
    if fit.distance <= 1e-9 * fit.value.abs() + 1e-12 {
        return 0.0;
    }
    let size = if unit.measure == Measure::Change { 1.0 } else { right.abs() };
    let reach = (SPREAD * size).max((fit.value - right).abs() / 2.0);
    let near = rivals.iter().filter(|rival| (*rival - answer).abs() <= reach).count().max(1);
    near as f64 * fit.distance.max(last_place(answer, unit)) / reach
}
