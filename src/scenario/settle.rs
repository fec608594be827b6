//! Works a scenario as far as its givens go: once if they are all there, and else in trials with stand-ins.

use super::json::Errors;
use super::model::Scenario;
use super::run::{Course, Extras, Run, run};
use crate::input::stand_in::TRIALS;
use crate::input::{FieldError, Kind, locate};
use crate::worksheet::{Doubt, Need, Needs, Trial, Worksheet};

pub struct Settled {
    pub work: Worksheet,
    pub courses: Vec<Course>,
    /// All that is missing or wrong, in the order of the worksheet's needs.
    pub errors: Errors,
    /// By part, the errors that hold it back: its own, and those of the parts that it refers to.
    pub needs: Vec<Needs>,
}

pub fn settle(scenario: &Scenario, extras: Extras) -> Settled {
    let mut runs = vec![run(scenario, 0, extras)];
    if runs[0].courses.iter().any(|course| !course.awaited.is_empty()) && !scenario.is_slow() {
        runs.extend((1..TRIALS).map(|trial| run(scenario, trial, extras)));
    }
    let reach = |run: &Run| (run.courses.iter().filter(|course| course.finished).count(), run.work.steps.len());
    let furthest = (0..runs.len()).rev().max_by_key(|&at| reach(&runs[at])).unwrap_or(0);
    let Run { mut work, courses } = runs.swap_remove(furthest);

    let (mut errors, mut needs, mut doubts) = (Errors::new(), Vec::new(), Vec::new());
    for (at, course) in courses.iter().enumerate() {
        let mut add = |found: &[FieldError]| {
            errors.extend_from_slice(found);
            (errors.len() - found.len()..errors.len()).fold(0, |set, at| set | Need::bit(at))
        };
        let of_sources = |sets: &[Needs]| course.sources.iter().fold(0, |set, &source| set | sets[source]);
        let (faults, awaited) = (add(&course.faults), add(&course.awaited));
        // What an earlier part did not reach is no fault of this one.
        let is_blocked = course.sources.iter().any(|&source| !courses[source].finished);
        let is_certain = awaited | of_sources(&doubts) == 0;
        let is_real = !is_blocked && (is_certain || refuses_anyway(scenario, at, course, &runs));
        let refusal = if is_real { add(&course.refusal) } else { 0 };
        needs.push(faults | awaited | refusal | of_sources(&needs));
        doubts.push(awaited | of_sources(&doubts));
    }
    work.needs =
        errors.iter().map(|error| Need { field: error.field.clone(), message: error.message.clone() }).collect();
    if doubts.iter().any(|&doubts| doubts != 0) {
        let trial =
            |run: Run| Trial { finished: run.courses.iter().map(|course| course.finished).collect(), work: run.work };
        let doubt = |(at, course): (usize, &Course)| {
            let contact = |awaited: &FieldError| {
                let (_, path) = scenario.locate(&awaited.field)?;
                Some(course.record.as_ref()?.contact(path, &locate(scenario.parts[at].method.form, path)?.1))
            };
            let contacts = || course.awaited.iter().filter_map(contact);
            let inherited = course.sources.iter().any(|&source| doubts[source] != 0).then_some(0);
            let first = inherited.or(contacts().filter_map(|contact| contact.first).min()).unwrap_or(usize::MAX);
            let seen = |(place, error): (usize, &FieldError)| {
                course
                    .awaited
                    .iter()
                    .find(|awaited| awaited.field == error.field)
                    .and_then(contact)?
                    .first
                    .map(|first| (Need::bit(place), first))
            };
            let of_sources = course.sources.iter().map(|&source| (doubts[source], 0));
            Doubt {
                seen: errors.iter().enumerate().filter_map(seen).chain(of_sources).collect(),
                needs: doubts[at],
                first,
                total: contacts().filter_map(|contact| contact.placing).min().unwrap_or(usize::MAX),
            }
        };
        work.withhold(
            &runs.into_iter().map(trial).collect::<Vec<_>>(),
            courses.iter().enumerate().map(doubt).collect(),
        );
    }
    // An override may be of a figure that is yet to come.
    let is_early = |field: &str| {
        field.strip_prefix("overrides.").and_then(|id| scenario.locate(id)).is_some_and(|found| needs[found.0] != 0)
    };
    work.warnings.retain(|warning| !is_early(&warning.field));
    Settled { work, courses, errors, needs }
}

/// Whether a part was refused in the same words under every stand-in, for a reason that is none of theirs.
/// Made-up names and rows match nothing, so with those any refusal may be their doing.
fn refuses_anyway(scenario: &Scenario, part: usize, course: &Course, others: &[Run]) -> bool {
    let local = |error: &'_ FieldError| scenario.locate(&error.field).map_or(String::new(), |found| found.1.into());
    let top = |error: &FieldError| local(error).split(['[', '.']).next().map(String::from);
    let is_plain_number = |error: &FieldError| {
        let found = locate(scenario.parts[part].method.form, &local(error));
        found.is_some_and(|(path, field)| path.0.len() == 1 && matches!(field.kind, Kind::Number | Kind::Date))
    };
    course.refusal.iter().all(|refusal| {
        course
            .awaited
            .iter()
            .all(|awaited| top(awaited) != top(refusal) && (refusal.is_missing() || is_plain_number(awaited)))
    }) && others.iter().all(|other| other.courses[part].refusal == course.refusal)
}
