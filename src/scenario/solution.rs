//! A scenario's solution: as much as its givens allow, shrunk to what it asks.

use super::asks::Aim;
use super::json::Errors;
use super::kinds::usual_headline;
use super::model::Scenario;
use super::run::Extras;
use super::settle::{Settled, settle};
use super::unknowns::{self, Found};
use crate::input::{Inputs, Usage};
use crate::worksheet::{Need, Needs, Worksheet};
use serde::{Deserialize, Serialize};
use std::borrow::Cow;

#[derive(Serialize, Deserialize)]
pub struct Solution {
    /// All that can be shown.
    pub work: Worksheet,
    /// What is wrong, and the missing inputs that the answers wait on. Empty once the problem is solved.
    pub errors: Errors,
    /// The paths of the givens that are typed but reach no answer.
    pub unused: Vec<String>,
    /// The top-level inputs that cannot affect what is asked.
    pub idle: Vec<String>,
    /// By part, its inputs with the values of its references and unknowns; `None` where it has neither.
    #[serde(skip)]
    pub inputs: Vec<Option<Inputs>>,
    /// The answers that have no figure yet, by part.
    unreached: Vec<(usize, String, Needs)>,
}

/// A solution before it is told which inputs it used.
struct Worked {
    settled: Settled,
    found: Found,
    aims: Vec<Aim>,
    /// The figures that the solution is there to show.
    targets: Vec<usize>,
}

impl Scenario {
    /// The worksheet, if every answer has its value.
    pub fn solve(&self) -> Result<Worksheet, Errors> {
        let worked = self.worked();
        match worked.errors() {
            errors if errors.is_empty() => Ok(worked.settled.work),
            errors => Err(errors),
        }
    }

    /// Works all that can be worked, whatever is missing or wrong.
    pub fn attempt(&self) -> Solution {
        let worked = self.worked();
        let (errors, known) = (worked.errors(), worked.found.scenario.as_ref().unwrap_or(self));
        let resolved = known.resolved(&worked.settled.work);
        let (unused, idle) =
            if self.is_slow() { Default::default() } else { worked.usage(self, &resolved, errors.is_empty()) };
        let changed = |inputs: Cow<Inputs>| {
            (matches!(inputs, Cow::Owned(_)) || worked.found.scenario.is_some()).then(|| inputs.into_owned())
        };
        let inputs = resolved.into_iter().map(changed).collect();
        let unreached = worked
            .aims
            .into_iter()
            .enumerate()
            .flat_map(|(at, aim)| aim.unreached.into_iter().map(move |(id, needs)| (at, id, needs)));
        Solution { work: worked.settled.work, errors, unused, idle, inputs, unreached: unreached.collect() }
    }

    fn worked(&self) -> Worked {
        let found = unknowns::find(self);
        let known = found.scenario.as_ref().unwrap_or(self);
        let solved = if found.awaited.is_empty() { &found.equations[..] } else { &[] };
        let mut settled = settle(
            known,
            Extras {
                awaited: &found.awaited,
                after_part: &|sheet, part| _ = unknowns::write_step(known, solved, sheet, part),
            },
        );
        let mut aims: Vec<Aim> = (0..self.parts.len()).map(|part| settled.aim(known, part)).collect();
        let work = &mut settled.work;
        work.warnings.extend(found.warning.clone());
        let mut targets: Vec<usize> = aims.iter().flat_map(|aim| aim.targets.iter().copied()).collect();
        for equation in &found.equations {
            let (part, figure) = (self.locate(&equation.input).map_or(0, |found| found.0), work.find(&equation.input));
            if let Some(figure) = figure.filter(|figure| !work.parts[part].answers.contains(figure)) {
                work.parts[part].answers.insert(0, figure);
            }
            if !found.awaited.is_empty() {
                aims[part].needs |= settled.needs[part];
            }
            targets.extend(figure.into_iter().chain(equation.sides().filter_map(|id| work.find(id))));
        }
        work.gather_answers();
        let narrow: Vec<bool> = aims.iter().map(|aim| aim.is_narrow).collect();
        targets.extend(
            (0..work.figures.len()).filter(|&figure| !narrow[work.part_of(figure)] && !work.figures[figure].is_input()),
        );
        if narrow.contains(&true) {
            work.shrink(&narrow, &targets);
        }
        let asked = aims.iter().fold(0, |needs, aim| needs | aim.needs);
        let wanted = |(aim, needs): (&Aim, &Needs)| aim.needs | needs & if aim.is_narrow { asked } else { Needs::MAX };
        work.close_waiting_steps(&aims.iter().zip(&settled.needs).map(wanted).collect::<Vec<_>>());
        Worked { settled, found, aims, targets }
    }
}

impl Worked {
    fn errors(&self) -> Errors {
        let wanted = self.aims.iter().fold(0, |needs, aim| needs | aim.needs);
        let errors = self
            .settled
            .errors
            .iter()
            .enumerate()
            .filter(|(at, error)| !error.is_missing() || wanted & Need::bit(*at) != 0);
        self.found.faults.iter().chain(errors.map(|(_, error)| error)).cloned().collect()
    }

    /// The unused givens, and the idle inputs.
    fn usage(&self, scenario: &Scenario, resolved: &[Cow<Inputs>], is_solved: bool) -> (Vec<String>, Vec<String>) {
        let (work, mut targets) = (&self.settled.work, self.targets.clone());
        // A later part may read what it refers to without making a figure of it.
        targets.extend(self.settled.courses.iter().flat_map(|course| &course.referents).chain(&work.answers));
        let last = |part: usize| {
            targets
                .iter()
                .copied()
                .filter(|&target| work.part_of(target) == part && !work.figures[target].is_input())
                .max()
        };
        let horizon = |(part, aim): (usize, &Aim)| last(part).filter(|_| aim.is_narrow).unwrap_or(work.end_of(part));
        let horizons: Vec<usize> = self.aims.iter().enumerate().map(horizon).collect();
        let (affects, mut unused, mut idle) = (work.affecting(&targets, &horizons), Vec::new(), Vec::new());
        for (at, (part, course)) in scenario.parts.iter().zip(&self.settled.courses).enumerate() {
            let is_narrow = self.aims[at].is_narrow;
            let Some(record) = course.record.as_ref().filter(|_| course.finished || is_narrow) else { continue };
            let usage = Usage {
                horizon: horizons[at],
                affects: &|path| work.find(&part.qualify(path)).is_some_and(|figure| affects[figure]),
            };
            if is_solved {
                unused.extend(
                    usage.unused(part.method.form, record, &resolved[at]).iter().map(|path| part.qualify(path)),
                );
            }
            if is_narrow {
                idle.extend(usage.idle(record).iter().map(|key| part.qualify(key)));
            }
        }
        // An input that an error names must stay in sight.
        let errors = self.errors();
        idle.retain(|key| !errors.iter().any(|error| crate::worksheet::is_within(&error.field, key)));
        (unused, idle)
    }
}

impl Solution {
    /// Each figure that waits, with the paths of the inputs that it needs.
    pub fn waiting(&self, scenario: &Scenario) -> Vec<(String, Vec<&str>)> {
        let named = |(part, id, needs): &(usize, String, Needs)| {
            let part = &scenario.parts[*part];
            (if id.is_empty() { part.qualify(&usual_headline(part)) } else { id.clone() }, *needs)
        };
        let figures = self.work.figures.iter().enumerate();
        let figures =
            figures.filter(|(at, figure)| figure.waits() && (!figure.is_input() || self.work.answers.contains(at)));
        let mut seen = std::collections::BTreeSet::new();
        let all = self.unreached.iter().map(named).chain(figures.map(|(_, figure)| (figure.id.clone(), figure.needs)));
        let paths = |needs: Needs| self.work.needs_in(needs).map(|need| need.field.as_str()).collect();
        all.filter(|(id, _)| seen.insert(id.clone())).map(|(id, needs)| (id, paths(needs))).collect()
    }
}
