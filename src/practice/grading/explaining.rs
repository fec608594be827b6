//! What to tell the student about a slip: what it is, and what to do instead.

use super::locating::Repair;
use super::matching::Marking;
use super::script::{Item, Role, is_same};
use super::search::{Departure, Kind};
use crate::practice::routes::Form;
use crate::practice::scratch::Place;
use crate::practice::selections::observations;
use crate::worksheet::print::{flatten, in_sentence};
use crate::worksheet::unit::{FACTOR, Measure};

const STARTS: &str = "The slip starts here";

#[derive(Clone, Debug, PartialEq)]
pub struct CellSlip {
    pub place: Place,
    /// The place as its owner knows it.
    pub cell: String,
    pub title: String,
    pub explanation: String,
    /// The id of the figure where the work leaves ours.
    pub figure: String,
    /// The name of a listed mistake, which can be drilled.
    pub mistake: Option<&'static str>,
}

pub fn explain(marking: &Marking, departure: &Departure) -> CellSlip {
    let Departure { before, figure, value, .. } = departure;
    let (work, mut figure, mut value, mut cell) = (&before.work, *figure, *value, departure.cell);
    // A constant that would be right with a given's value is that given, misread.
    if let Some(repair) = departure.repair.as_ref().filter(|repair| marking.script.cells[repair.cell].shape.is_empty())
        && let Some(given) =
            work.figures.iter().position(|one| one.given() && (one.value / repair.value - 1.0).abs() < 1e-7)
    {
        (figure, value, cell) = (given, marking.script.cells[repair.cell].value, repair.cell);
    }
    let (label, right) = (in_sentence(&work.label(figure)), work.say(figure));
    let (title, cause) = match &departure.kind {
        Kind::Listed(diagnosis) => (diagnosis.name.to_string(), diagnosis.explanation.clone()),
        Kind::Omitted => {
            let kind = in_sentence(&work.heading(figure).label);
            (format!("Left out: the {kind}"), format!("This is what the working gives without the {kind}."))
        }
        _ if work.figures[figure].given() && marking.is_result(work, figure) => {
            (format!("This is not the {label}"), String::new())
        }
        _ if work.figures[figure].given() => {
            ("A given is misread".into(), format!("This works from {}.", work.unit(figure).quote(value)))
        }
        _ => {
            let (title, cause) = unlisted(marking, departure, &label);
            let mended = |how: String| format!("With {how} here, your {label} would be right.");
            match departure.repair.clone() {
                // In a workbook of several sheets, a formula as it is held here has other row numbers.
                Some(Repair { cell: at, formula: Some(formula), .. }) if !marking.script.sheet.has_sheets() => {
                    (if std::mem::replace(&mut cell, at) == at { title } else { STARTS.into() }, mended(formula))
                }
                Some(Repair { cell: at, value, .. }) if at != cell => {
                    cell = at;
                    (STARTS.into(), mended(FACTOR.places(if value.abs() < 100.0 { 4 } else { 2 }).show(value)))
                }
                _ => (title, cause),
            }
        }
    };
    let working = [work.in_words(figure), work.in_numbers(figure)].map(|pieces| flatten(&pieces));
    let working: String = working
        .iter()
        .filter(|side| !side.is_empty() && side.len() < 200 && !right.ends_with(side.as_str()))
        .map(|side| format!("{side} = "))
        .collect();
    let instead = match work.figures[figure].given() {
        true => format!("The {label} is {right}."),
        false => format!("{} = {working}{right}.", work.label(figure)),
    };
    CellSlip {
        place: marking.script.cells[cell].place,
        cell: marking.script.name(cell),
        title,
        explanation: format!("{cause} {instead}").trim().into(),
        figure: work.figures[figure].id.clone(),
        mistake: if let Kind::Listed(diagnosis) = &departure.kind { Some(diagnosis.name) } else { None },
    }
}

fn unlisted(marking: &Marking, departure: &Departure, label: &str) -> (String, String) {
    let Departure { before, figure, value, .. } = departure;
    let (work, right) = (&before.work, before.work.figures[*figure].value);
    let is_it = |other: f64| (other - value).abs() <= 1e-6 * value.abs();
    let mut forms = Form::all(work.unit(*figure)).iter().filter(|form| is_it(form.write(right)));
    let another = (0..work.figures.len()).find(|&at| is_it(work.figures[at].value) && *value != 0.0 && *value != 1.0);
    let averaged = observations(work, *figure, &|node| work.graph.node(node).value);
    let is_selection = averaged.len() > 1 && work.heading(*figure).label.starts_with("Selected");
    let ends = |pick: fn(f64, f64) -> f64| averaged.iter().map(|one| one.value).reduce(pick).unwrap_or(right);
    match (another, forms.find_map(|form| form.as_slip())) {
        (Some(other), _) if !is_selection => {
            (format!("This is the {}", in_sentence(&work.label(other))), format!("What is needed here is the {label}."))
        }
        (_, Some((name, advice))) => (name.into(), advice.into()),
        _ if is_selection && (ends(f64::min)..=ends(f64::max)).contains(value) => {
            ("The statement says what to select".into(), String::new())
        }
        _ if is_selection && marking.script.cells[departure.cell].shape.is_empty() => {
            let [low, high] = [f64::min, f64::max].map(|pick| work.unit(*figure).say(ends(pick)));
            ("The data do not support this selection".into(), format!("They run from {low} to {high}."))
        }
        _ => (format!("This is not the {label}"), behavior(marking, departure).unwrap_or_default()),
    }
}

/// How the cell responds to a given otherwise than our figure does.
fn behavior(marking: &Marking, departure: &Departure) -> Option<String> {
    let (script, work) = (&marking.script, &departure.before.work);
    let (cell, figure) = (departure.cell, departure.figure);
    let (bases, earlier) = (marking.givens.bases(work), script.ancestors(cell));
    // A figure that was worked out in the head and typed in brings its givens with it.
    let is_typed_in = |at: &usize| {
        let value = work.figures[*at].value;
        let near = script.around(value, 1e-3);
        near.iter().any(|item| earlier[item.cell] && item.role == Role::Typed)
    };
    let used = (0..figure).filter(is_typed_in).fold(script.cells[cell].basis, |used, at| used | bases[at]);
    let is_own = |item: &Item| earlier[item.cell] && item.role == Role::Typed && item.value.abs() > 100.0;
    let has_own_constants = script.items.iter().any(is_own);
    let response = |given: usize| {
        let (value, name) = (work.figures[given].value, in_sentence(&work.label(given)));
        let nudged = value * 1.01;
        let ours =
            work.recompute(&mut |at, own| if at == given { nudged } else { own })[figure] - work.figures[figure].value;
        let matters = ours.abs() > 1e-9 * work.figures[figure].value.abs();
        if bases[given] & used == 0 {
            return (matters && !has_own_constants).then(|| (0, format!("Yours does not move with the {name}.")));
        }
        // A nudge tells nothing if the number stands for two givens, or is also typed into a formula.
        let mut holders = script.around(value, 1e-9).iter().filter(|item| earlier[item.cell]);
        let holder = holders.next().filter(|item| item.is_whole && holders.next().is_none())?;
        (work.figures.iter().filter(|other| other.given() && is_same(other.value, value)).count() == 1).then_some(())?;
        let theirs = script.value_with(cell, holder.cell, nudged) - script.cells[cell].value;
        let scale = if work.unit(figure).measure == Measure::Change {
            1.0
        } else {
            work.figures[figure].value / departure.value
        };
        match theirs * scale.abs() / ours {
            _ if !matters => {
                (theirs != 0.0).then(|| (2, format!("Yours moves with the {name}, which plays no part here.")))
            }
            ..0.0 => Some((1, format!("Yours moves the wrong way with the {name}."))),
            1.6.. => Some((3, format!("Yours moves too much with the {name}, as if it were counted twice."))),
            ..0.6 => Some((4, format!("Yours moves too little with the {name}."))),
            _ => None,
        }
    };
    let givens = (0..figure).filter(|&at| work.figures[at].given() && bases[at] != 0).take(80);
    let said = (!script.cells[cell].shape.is_empty()).then(|| givens.filter_map(response).min_by_key(|said| said.0));
    said.flatten().map(|said| said.1)
}
