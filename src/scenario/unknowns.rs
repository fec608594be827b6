//! Stored unknowns: inputs that are whatever makes some figures equal stated values.

use super::json::Errors;
use super::model::{Scenario, Unknown};
use super::roots::{Roots, Search, joint_roots};
use super::run::{Extras, adopt};
use super::settle::{Settled, settle};
use crate::input::number::{self, to_json};
use crate::input::{Field, FieldError, Kind, is_empty, locate, read_scalar, reference};
use crate::worksheet::print::{flatten, in_sentence};
use crate::worksheet::unit::{Measure, NUMBER};
use crate::worksheet::{FigureRef, Rounding, Sheet, Warning, Worksheet};
use serde_json::Value;

const LETTERS: [&str; 3] = ["x", "y", "z"];
const STARTS: usize = 24;

/// An unknown with its ids as the worksheet knows them.
pub struct Equation {
    pub input: String,
    field: Field,
    pub so_that: String,
    is: Value,
    /// What is typed in its box, which is taken as a first guess.
    guess: Option<f64>,
}

#[derive(Default)]
pub struct Found {
    pub equations: Vec<Equation>,
    /// The scenario with the values that were found, or else with those inputs empty.
    pub scenario: Option<Scenario>,
    /// For each unknown that was not found, why.
    pub awaited: Errors,
    /// Of unknowns that name no input.
    pub faults: Errors,
    pub warning: Option<Warning>,
}

impl Scenario {
    /// The same problem with its unknowns typed in as this solution found them.
    pub fn with_unknowns_found(&self, work: &Worksheet) -> Self {
        let mut known = self.clone();
        for (input, _) in self.unknown_ids() {
            work.value(&input).and_then(|value| known.set(&input, to_json(value)));
        }
        known.parts.iter_mut().for_each(|part| part.unknowns.clear());
        known
    }

    /// Each unknown's input, and the figure that it is to bring to a value.
    pub fn unknown_ids(&self) -> Vec<(String, String)> {
        self.all_unknowns()
            .map(|(part, unknown)| (self.full_id(part, &unknown.input), self.full_id(part, &unknown.so_that)))
            .collect()
    }

    fn all_unknowns(&self) -> impl Iterator<Item = (usize, &Unknown)> {
        self.parts.iter().enumerate().flat_map(|(at, part)| part.unknowns.iter().map(move |unknown| (at, unknown)))
    }

    /// An id as written in a part, where its own prefix may be left out.
    fn full_id(&self, part: usize, id: &str) -> String {
        if self.locate(id).is_some() { id.into() } else { self.parts[part].qualify(id) }
    }
}

impl Equation {
    fn read(scenario: &Scenario, part: usize, unknown: &Unknown) -> Option<Self> {
        let input = scenario.full_id(part, &unknown.input);
        let (holder, local) = scenario.locate(&input).map(|(at, local)| (&scenario.parts[at], local))?;
        let (path, field) = locate(holder.method.form, local).filter(|found| matches!(found.1.kind, Kind::Number))?;
        let guess = path.get(&holder.inputs).and_then(|typed| read_scalar(&field, typed).ok()?.number());
        let is =
            reference::target(&unknown.is).map_or(unknown.is.clone(), |id| reference::to(&scenario.full_id(part, id)));
        Some(Self { so_that: scenario.full_id(part, &unknown.so_that), is, field, guess, input })
    }

    /// The figures that the equation holds.
    pub fn sides(&self) -> impl Iterator<Item = &str> {
        std::iter::once(self.so_that.as_str()).chain(reference::target(&self.is))
    }

    /// The figure's value, and the value that it should have.
    fn values(&self, work: &Worksheet) -> Option<(f64, f64)> {
        let unit = work.find(&self.so_that).map_or(NUMBER, |figure| work.unit(figure));
        let goal = match (&self.is, reference::target(&self.is)) {
            (_, Some(other)) => work.value(other),
            (Value::String(text), _) => number::parse(text, unit).ok(),
            (stated, _) => stated.as_f64(),
        };
        work.value(&self.so_that).zip(goal)
    }

    /// About how large its value is likely to be: for an amount, like the other amounts of the problem.
    fn size(&self, amounts: &[f64]) -> f64 {
        let usual = match self.field.unit.measure {
            Measure::Percent => 0.5,
            Measure::Change => 0.05,
            Measure::Factor | Measure::Years => 1.2,
            Measure::Months => 12.0,
            _ => amounts.get(amounts.len() / 2).copied().unwrap_or(1.0),
        };
        self.guess.map(f64::abs).filter(|guess| *guess > 0.0).unwrap_or(usual)
    }

    /// One of many legal places to start from. They are spread by an irrational step, so that none repeats.
    fn start(&self, size: f64, turn: usize, which: usize) -> f64 {
        let spread = (turn as f64 * [0.618_034, 0.754_878, 0.569_840][which % 3] + 0.5).fract();
        match (self.guess, self.field.least, self.field.most) {
            (Some(guess), ..) if turn == 0 => guess,
            (_, Some((least, _)), Some((most, _))) if most - least <= 2.0 => least + (most - least) * spread,
            _ if self.field.unit.is_ratio() => size * 4f64.powf(2.0 * spread - 1.0),
            _ => size * 30f64.powf(2.0 * spread - 1.0),
        }
    }
}

/// The sizes of the numbers above 1 that a value holds, other than years and ages.
fn amounts(value: &Value, found: &mut Vec<f64>) {
    match value {
        Value::Array(items) => items.iter().for_each(|item| amounts(item, found)),
        Value::Object(entries) => {
            entries.iter().filter(|entry| entry.0 != "ages").for_each(|entry| amounts(entry.1, found))
        }
        _ => found.extend(value.as_f64().map(f64::abs).filter(|size| *size > 1.0 && !(1990.0..2050.0).contains(size))),
    }
}

pub fn find(scenario: &Scenario) -> Found {
    let mut found = Found::default();
    for (part, unknown) in scenario.all_unknowns() {
        let fault = |message: String| FieldError::new(&scenario.parts[part].qualify("unknowns"), &message);
        match Equation::read(scenario, part, unknown) {
            Some(equation) if found.equations.iter().any(|known| known.input == equation.input) => {
                found.faults.push(fault(format!("“{}” is an unknown twice.", equation.field.label)))
            }
            Some(equation) => found.equations.push(equation),
            None => found.faults.push(fault(format!(
                "“{}” is not a number that can be typed, so it cannot be an unknown.",
                unknown.input
            ))),
        }
    }
    if found.equations.is_empty() {
        return found;
    }
    let (equations, mut known) = (&found.equations, scenario.clone());
    match (Solver { scenario, equations }).solve() {
        Ok(roots) => {
            equations.iter().zip(&roots[0]).for_each(|(equation, x)| _ = known.set(&equation.input, to_json(*x)));
            found.warning = (roots.len() > 1).then(|| several(equations, &roots));
        }
        Err(error) => {
            equations.iter().for_each(|equation| _ = known.set(&equation.input, Value::Null));
            let for_each = |equation: &Equation| FieldError { field: equation.input.clone(), ..error.clone() };
            found.awaited = equations.iter().map(for_each).collect();
        }
    }
    Found { scenario: Some(known), ..found }
}

fn several(equations: &[Equation], roots: &[Vec<f64>]) -> Warning {
    let say = |(equation, x): (&Equation, &f64)| equation.field.unit.places(equation.field.unit.places + 2).say(*x);
    let said: Vec<String> = roots
        .iter()
        .take(6)
        .map(|root| equations.iter().zip(root).map(say).collect::<Vec<_>>().join(" with "))
        .collect();
    let message = format!(
        "There is more than one solution: {}. The first is used. Type a value near another in the unknown's box to use that one.",
        said.join("; ")
    );
    Warning::new(&equations[0].input, &message)
}

struct Solver<'a> {
    scenario: &'a Scenario,
    equations: &'a [Equation],
}

impl Solver<'_> {
    fn worked_at(&self, point: &[f64]) -> Settled {
        let mut scenario = Scenario { rounding: Rounding::Full, ..self.scenario.clone() };
        self.equations.iter().zip(point).for_each(|(equation, x)| _ = scenario.set(&equation.input, (*x).into()));
        settle(&scenario, Extras::NONE)
    }

    fn values_at(&self, point: &[f64]) -> Option<Vec<(f64, f64)>> {
        let worked = Some(self.worked_at(point)).filter(|worked| worked.errors.iter().all(FieldError::is_missing))?;
        self.equations.iter().map(|equation| equation.values(&worked.work)).collect()
    }

    /// The solutions, the one nearest the guesses first. The error has no field.
    fn solve(&self) -> Result<Vec<Vec<f64>>, FieldError> {
        let labels: Vec<String> = self.equations.iter().map(|equation| format!("“{}”", equation.field.label)).collect();
        let names = labels.join(" and ");
        if self
            .equations
            .iter()
            .any(|equation| is_empty(&equation.is) || equation.so_that.is_empty() || equation.so_that.ends_with(':'))
        {
            return Err(FieldError::missing("", &format!("To find {names}, a figure and its value are needed.")));
        }
        if self.scenario.is_slow() {
            return Err(FieldError::new("", &format!("This problem has too much data to solve for {names}.")));
        }
        let mut typed = Vec::new();
        self.scenario
            .parts
            .iter()
            .flat_map(|part| part.inputs.values())
            .chain(self.equations.iter().map(|equation| &equation.is))
            .for_each(|value| amounts(value, &mut typed));
        typed.sort_by(f64::total_cmp);
        let sizes: Vec<f64> = self.equations.iter().map(|equation| equation.size(&typed)).collect();
        let start = |turn: usize| {
            self.equations.iter().enumerate().map(|(at, equation)| equation.start(sizes[at], turn, at)).collect()
        };
        let starts: Vec<Vec<f64>> = (0..STARTS).map(start).collect();
        let Some((first, values)) = starts.iter().find_map(|start| Some((start, self.values_at(start)?))) else {
            return Err(self.why_not(&starts[0], &names));
        };
        let mut roots = match self.roots(first, &values, &starts, &sizes) {
            Roots::At(roots) if !roots.is_empty() => roots,
            Roots::At(_) => {
                return Err(FieldError::new(
                    "",
                    &format!("There is no solution: no allowed value of {names} was found that gives what is stated."),
                ));
            }
            Roots::Many => {
                return Err(FieldError::new(
                    "",
                    &format!("There is no single solution: a whole range of {names} gives what is stated."),
                ));
            }
        };
        let distance =
            |root: &Vec<f64>| (0..root.len()).map(|at| ((root[at] - starts[0][at]) / sizes[at]).abs()).sum::<f64>();
        roots.sort_by(|a, b| distance(a).total_cmp(&distance(b)));
        Ok(roots)
    }

    /// `values` are those at `first`, a legal point.
    fn roots(&self, first: &[f64], values: &[(f64, f64)], starts: &[Vec<f64>], sizes: &[f64]) -> Roots<Vec<f64>> {
        if let ([start], [size], [(_, goal)]) = (first, sizes, values) {
            let gap = |x: f64| self.values_at(&[x]).map(|values| values[0].0 - values[0].1);
            return match (Search { start: *start, size: *size, decades: 5, density: 2 }).roots(&gap, *goal) {
                Roots::At(roots) => Roots::At(roots.into_iter().map(|root| vec![root]).collect()),
                Roots::Many => Roots::Many,
            };
        }
        let scale = |(value, goal): &(f64, f64)| if *goal == 0.0 { value.abs().max(1e-2) } else { goal.abs() };
        let gaps = |point: &[f64]| {
            Some(self.values_at(point)?.iter().zip(values).map(|(at, first)| (at.0 - at.1) / scale(first)).collect())
        };
        joint_roots(&gaps, starts, sizes)
    }

    /// Why the equations have no value anywhere.
    fn why_not(&self, point: &[f64], names: &str) -> FieldError {
        let worked = self.worked_at(point);
        let absent = self.equations.iter().flat_map(Equation::sides).find(|id| worked.work.find(id).is_none());
        match absent {
            _ if !worked.errors.is_empty() => {
                FieldError::missing("", &format!("{names} will be found once the other givens are in."))
            }
            Some(id) => FieldError::new("", &format!("{names} cannot be found, as this problem has no figure “{id}”.")),
            None => FieldError::new("", &format!("{names} cannot be found. Check that the stated value is a number.")),
        }
    }
}

/// Shows the equations that were solved, as the last step of the last part that they speak of.
pub fn write_step(scenario: &Scenario, equations: &[Equation], sheet: &Sheet, part: usize) -> Option<()> {
    let ids = || equations.iter().flat_map(|equation| equation.sides().chain([equation.input.as_str()]));
    ids().filter_map(|id| scenario.locate(id)).map(|found| found.0).max().filter(|last| *last == part)?;
    let mut letters = Vec::new();
    for (Equation { input, .. }, letter) in equations.iter().zip(LETTERS) {
        let found = sheet.written().find(input);
        letters.push((
            found.or_else(|| adopt(scenario, sheet, input, &scenario.parts[scenario.locate(input)?.0].inputs))?,
            letter,
        ));
    }
    let notes = in_words(&sheet.written(), equations, &letters)?;
    let title = if letters.len() == 1 { "Solve for the unknown" } else { "Solve for the unknowns" };
    sheet.step(
        title,
        "Write the stated figure in terms of what is not known, and solve. The steps before this one use the result.",
    );
    notes.iter().for_each(|note| sheet.note(note));
    letters.iter().for_each(|letter| _ = sheet.show(sheet.recall(FigureRef(letter.0))));
    Some(())
}

fn in_words(work: &Worksheet, equations: &[Equation], letters: &[(usize, &str)]) -> Option<Vec<String>> {
    let meanings: Vec<String> =
        letters.iter().map(|(figure, letter)| format!("{letter} for “{}”", work.full_label(*figure))).collect();
    let mut notes = vec![format!("Write {}.", meanings.join(" and "))];
    for equation in equations {
        let figure = work.find(&equation.so_that)?;
        let side = |figure: usize| work.in_terms_of(figure, letters);
        let goal = match reference::target(&equation.is).and_then(|other| work.find(other)) {
            Some(other) => {
                side(other).unwrap_or_else(|| format!("{}, {}", in_sentence(&work.full_label(other)), work.say(other)))
            }
            None => work.unit(figure).quote(equation.values(work)?.1),
        };
        let formula = side(figure).unwrap_or_else(|| flatten(&work.in_words(figure)));
        notes.push(format!("{}: {formula} = {goal}", work.full_label(figure)));
    }
    Some(notes)
}
