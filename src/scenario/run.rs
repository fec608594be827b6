//! One pass over a scenario: each part's method in turn, on one sheet.

use super::json::Errors;
use super::model::Scenario;
use super::references::{Links, resolve};
use crate::input::stand_in::StandIns;
use crate::input::{self, FieldError, Givens, Inputs, Raw, Record, locate, read_scalar};
use crate::worksheet::calendar::DayCount;
use crate::worksheet::{Sheet, Warning, Worksheet, is_within};
use std::borrow::Cow;

/// Filling one input can bring another into the form.
const MOST_FILLINGS: usize = 4;

/// How one part fared. The fields of its errors are paths on the whole worksheet.
#[derive(Default)]
pub struct Course {
    /// What is wrong with its inputs, whatever the stand-ins.
    pub faults: Errors,
    /// The missing inputs, which had stand-ins.
    pub awaited: Errors,
    /// Why it stopped short, which may be a stand-in's doing.
    pub refusal: Errors,
    /// The parts that it refers to.
    pub sources: Vec<usize>,
    /// The figures that it refers to.
    pub referents: Vec<usize>,
    /// Its inputs as they were read.
    pub record: Option<Record>,
    pub finished: bool,
}

pub struct Run {
    pub work: Worksheet,
    pub courses: Vec<Course>,
}

/// What a run is told beyond the scenario.
#[derive(Clone, Copy)]
pub struct Extras<'a> {
    /// Inputs to be taken as missing, though they have a default.
    pub awaited: &'a [FieldError],
    /// Writes on the sheet once a part has run to its end.
    pub after_part: &'a dyn Fn(&Sheet, usize),
}

impl Extras<'_> {
    pub const NONE: Extras<'static> = Extras { awaited: &[], after_part: &|_, _| {} };
}

pub fn run(scenario: &Scenario, trial: usize, extras: Extras) -> Run {
    let sheet = Sheet::new(scenario.overrides(), scenario.rounding);
    let (mut earlier, mut courses) = (Vec::new(), Vec::new());
    for (at, part) in scenario.parts.iter().enumerate() {
        let (mut inputs, links) = resolve(scenario, &sheet.written(), &earlier);
        let actual = part.method.fields().any(|field| field.key == "day_count" && Raw(&inputs).is(field, "actual"));
        sheet.begin(&part.id, &part.name(), if actual { DayCount::Actual } else { DayCount::Twelfths });
        let referents = link(scenario, &sheet, &earlier, &links);
        let own = |error: &FieldError| {
            scenario
                .locate(&error.field)
                .filter(|found| found.0 == at)
                .map(|found| FieldError { field: found.1.into(), ..error.clone() })
        };
        let Links { pairs, sources, faults, lost } = links;
        let awaited = extras.awaited.iter().filter_map(own).collect();
        let mut course = Course { faults, awaited, refusal: lost, sources, referents, ..Course::default() };
        let is_linked = |path: &str| pairs.iter().any(|pair| pair.0 == path);
        // Trials are too costly for a long table, so there nothing is worked until all is given.
        let trial = || (!scenario.is_slow()).then_some(trial);
        if let Some((record, warnings)) = course.read(part.method.form, &mut inputs, &is_linked, &trial) {
            // What was referred to was not typed, so it cannot have been mistyped.
            warnings
                .into_iter()
                .filter(|warning| warning.fix.is_none() || !is_linked(&warning.field))
                .for_each(|warning| sheet.add_warning(warning));
            course.refusal.extend((part.method.solve)(&sheet, Givens::new(&sheet, &record)).err());
            (course.finished, course.record) = (course.refusal.is_empty(), Some(record));
        }
        for error in course.faults.iter_mut().chain(&mut course.awaited).chain(&mut course.refusal) {
            error.field = part.qualify(&error.field);
        }
        if course.finished {
            (extras.after_part)(&sheet, at);
        }
        // A place to say what is needed. It is left out again if nothing is.
        sheet.step("Next step", "");
        earlier.push(inputs);
        courses.push(course);
    }
    Run { work: sheet.finish(), courses }
}

/// Tells the sheet which figure each reference stands for, making one for a given that its own part only read.
fn link(scenario: &Scenario, sheet: &Sheet, earlier: &[Cow<Inputs>], links: &Links) -> Vec<usize> {
    let found: Vec<Option<usize>> = {
        let work = sheet.written();
        links.pairs.iter().map(|(_, source)| work.find(source)).collect()
    };
    let (mut adopted, mut referents) = (std::collections::BTreeMap::new(), Vec::new());
    for ((path, source), figure) in links.pairs.iter().zip(found) {
        let adopt = || {
            let part = scenario.locate(source)?.0;
            adopt(scenario, sheet, source, earlier.get(part)?)
        };
        if let Some(figure) = figure.or_else(|| *adopted.entry(source).or_insert_with(adopt)) {
            sheet.link(path, figure);
            referents.push(figure);
        }
    }
    referents
}

/// Gives a figure to the input with this id, from the inputs of its part.
pub fn adopt(scenario: &Scenario, sheet: &Sheet, id: &str, inputs: &Inputs) -> Option<usize> {
    let (part, local) = scenario.locate(id)?;
    let (path, field) = locate(scenario.parts[part].method.form, local)?;
    let typed = path.get(inputs).and_then(|value| read_scalar(&field, value).ok());
    let date = typed.as_ref().and_then(|datum| datum.date());
    let number = typed.and_then(|datum| datum.number()).or(field.default);
    let value = date.map(|date| sheet.day_count().time(date)).or(number)?;
    Some(sheet.adopt(part, id, field.label, field.unit, value, date))
}

impl Course {
    /// Reads the inputs, with stand-ins for those that are missing. `None` if the method cannot be run.
    fn read(
        &mut self,
        form: &'static [input::Section],
        inputs: &mut Cow<Inputs>,
        is_linked: &dyn Fn(&str) -> bool,
        trial: &dyn Fn() -> Option<usize>,
    ) -> Option<(Record, Vec<Warning>)> {
        let mut read = input::read(form, inputs);
        for error in read.as_ref().err().into_iter().flatten().cloned() {
            let mut known = self.faults.iter().chain(&self.refusal).chain(&self.awaited);
            match error {
                _ if known.any(|known| is_within(&error.field, &known.field)) => {}
                _ if error.is_missing() => self.awaited.push(error),
                _ if is_linked(&error.field) => self.refusal.push(error),
                _ => self.faults.push(error),
            }
        }
        if !self.faults.is_empty() || !self.refusal.is_empty() {
            return None;
        }
        if !self.awaited.is_empty() {
            let (mut stand_ins, mut missing) = (StandIns::new(form, inputs, trial()?), self.awaited.clone());
            for _ in 0..MOST_FILLINGS {
                missing.iter().for_each(|error| stand_ins.fill(inputs.to_mut(), &error.field));
                read = input::read(form, inputs);
                missing =
                    read.as_ref().err().into_iter().flatten().filter(|error| error.is_missing()).cloned().collect();
                if missing.is_empty() {
                    break;
                }
            }
        }
        read.ok()
    }
}
