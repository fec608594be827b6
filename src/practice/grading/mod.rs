//! Marks a student's own spreadsheet, laid out any way and with any labels or none. `docs/marking.md` has the rules.

mod explaining;
mod guesses;
mod locating;
mod matching;
mod scoring;
mod script;
mod search;
#[cfg(test)]
mod tests;

pub use explaining::CellSlip;

use super::marking::{Marks, Verdict};
use super::problem::Problem;
use super::scratch::{Cells, Place, Scratch, place, with_givens};
use super::selections::Selections;
use super::statement;
use super::worked::Worked;
use crate::scenario::{Errors, refusal};
use matching::{Marking, TELLING};
use script::{Givens, Role, Script};
use search::{Account, Kind};
use std::collections::BTreeMap;
use std::rc::Rc;

#[derive(Clone, Debug, PartialEq)]
pub struct Graded {
    pub marks: Marks,
    /// The cells that were recognized.
    pub cells: BTreeMap<Place, Verdict>,
    /// In working order. One that was filled across stands once.
    pub slips: Vec<CellSlip>,
    /// The student's own selections: each one's label and value.
    pub selections: Vec<String>,
}

/// `pointed` gives, by the id of an asked figure, the address that the student says holds it.
pub fn grade(problem: &Problem, sheet: &Scratch, pointed: &Cells) -> Result<Graded, Errors> {
    let work = problem.scenario.solve()?;
    let stated = Scratch::new(&with_givens(&statement::of(problem)?));
    let givens = Givens::of(&work, problem.unknown.as_deref(), &stated);
    let script = Script::new(sheet, &givens);
    let cell_at = |address: &str| script.cells.iter().position(|cell| Some(cell.place) == place(address));
    let pointed = pointed.iter().filter_map(|(id, address)| Some((id.as_str(), cell_at(address)?))).collect();
    let (marking, selections) = (Marking { problem, script, givens, pointed }, Selections::of(problem, &work));
    let variants = problem.variants().into_iter().filter_map(Worked::new).map(Rc::new).collect();
    let mut account = search::account_for(&marking, &selections, variants)
        .ok_or_else(|| refusal("", "The problem does not solve."))?;
    locating::settle_answers(&marking, &selections, &mut account);

    let selected = Rc::new(scoring::as_selected(&account));
    locating::find_repairs(&marking, &mut account, &selected);
    let slips = scoring::slips(&marking, &account);
    let steps = scoring::score(&marking, &account, &selected, &slips);
    let slips: Vec<CellSlip> = slips.into_iter().map(|slip| explaining::explain(&marking, slip)).collect();
    let selection = |one: &search::Departure| {
        let work = &one.before.work;
        format!("{}: {}", work.label(one.figure), work.unit(one.figure).say(one.value))
    };
    let selections =
        account.departures.iter().filter(|one| matches!(one.kind, Kind::Selection)).map(selection).collect();
    let cells = ticks(&marking, &account, selected.clone(), &slips);
    Ok(Graded { marks: Marks::new(steps, selected.scenario.clone()), cells, slips, selections })
}

fn ticks(marking: &Marking, account: &Account, selected: Rc<Worked>, slips: &[CellSlip]) -> BTreeMap<Place, Verdict> {
    let (script, followed) = (&marking.script, &account.reading);
    let wrong: Vec<usize> =
        (0..script.cells.len()).filter(|&at| slips.iter().any(|slip| slip.place == script.cells[at].place)).collect();
    let repeated = account.departures.iter().filter(|one| !matches!(one.kind, Kind::Selection)).map(|one| one.cell);
    let spoiled = script.descendants(&wrong.iter().copied().chain(repeated).collect::<Vec<_>>());
    let right = marking.read(selected);
    let mut is_recognized: Vec<bool> =
        followed.evidence.iter().zip(&right.evidence).map(|(a, b)| a.max(*b) >= TELLING).collect();
    // A step inside a formula says nothing for the formula's result.
    let mut is_figure = vec![false; script.cells.len()];
    for reading in [followed, &right] {
        for figure in (0..reading.values.len()).filter(|&at| marking.is_result(&reading.worked.work, at)).take(2_000) {
            let matches = marking.matches(reading, figure).into_iter().filter(|one| one.item.is_whole);
            for (rank, one) in matches.enumerate() {
                let is_line = rank == 0
                    && reading.needed[figure]
                    && (script.cells[one.item.cell].is_used || marking.asked(&reading.worked.work).contains(&figure));
                is_figure[one.item.cell] |= one.item.role != Role::Given;
                is_recognized[one.item.cell] |= is_line;
            }
        }
    }
    let verdict = |at: usize| match is_recognized[at] && is_figure[at] {
        _ if wrong.contains(&at) => Some(Verdict::Wrong),
        false => None,
        true if spoiled[at] && !wrong.is_empty() && (script.has_formulas || right.evidence[at] < TELLING) => {
            Some(Verdict::FollowThrough)
        }
        true => Some(Verdict::Right),
    };
    (0..script.cells.len()).filter_map(|at| Some((script.cells[at].place, verdict(at)?))).collect()
}
