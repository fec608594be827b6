//! Slips that no later cell explains, in an answer's own cell or on a route of the student's own, and the repairs
//! that prove where a slip is.

use super::matching::{Marking, TELLING};
use super::script::{Item, Role, is_same, overlap};
use super::search::{Account, Departure, Kind};
use crate::practice::repeats::root;
use crate::practice::routes::is_rearranged;
use crate::practice::scratch::one_edit_from;
use crate::practice::selections::Selections;
use crate::practice::tolerance::last_place;
use crate::practice::worked::Worked;
use std::rc::Rc;

/// A change to one cell that puts a departure right.
pub struct Repair {
    pub cell: usize,
    pub value: f64,
    /// The cell's formula with one sign or reference changed, if that is all it takes.
    pub formula: Option<String>,
}

/// Takes each answer that nothing explains as a slip in the cell that seems to hold it.
pub fn settle_answers(marking: &Marking, selections: &Selections, account: &mut Account) {
    for id in marking.problem.wanted() {
        let before = account.reading.worked.clone();
        let Some(figure) = before.work.find(id).filter(|&at| marking.matches(&account.reading, at).is_empty()) else {
            continue;
        };
        let Some(cell) = likeliest_answer(marking, account, figure) else { continue };
        let value = marking.script.cells[cell].value;
        let Some(after) = before.with_values(&[(figure, value)]) else { continue };
        let is_selected = selections.support(marking.problem, &before.work, figure, value);
        let kind = if is_selected { Kind::Selection } else { Kind::Unlisted };
        account.reading = marking.read(Rc::new(after));
        account.departures.push(Departure { kind, before, figure, value, cell, is_followed: false });
    }
}

fn likeliest_answer(marking: &Marking, account: &Account, figure: usize) -> Option<usize> {
    let (script, reading) = (&marking.script, &account.reading);
    let work = &reading.worked.work;
    if let Some(pointed) = marking.pointed.iter().find(|pointed| pointed.0 == work.figures[figure].id) {
        return Some(pointed.1);
    }
    // A cell that holds some other figure is work that stopped short, and no answer.
    let others = marking.evidence(work, &reading.values, &|at| at != figure && reading.needed[at]);
    let likeness = |item: &Item| {
        let cell = &script.cells[item.cell];
        let (shared, affinity) = (overlap(cell.basis, reading.bases[figure]), marking.affinity(reading, figure, item));
        let is_related = shared >= 0.3 || reading.bases[figure] == 0;
        let is_work = match script.has_formulas {
            true => item.role == Role::Result && !cell.shape.is_empty() && is_related,
            false => item.role == Role::Typed && affinity > -0.5,
        };
        let is_free = others[item.cell] < TELLING && account.departures.iter().all(|one| one.cell != item.cell);
        let lateness = 0.1 * item.cell as f64 / script.cells.len() as f64;
        (is_work && is_free).then_some((affinity + 2.0 * shared + 3.0 * f64::from(!cell.is_used) + lateness, item.cell))
    };
    let whole = script.items.iter().filter(|item| item.is_whole);
    whole.filter_map(likeness).max_by(|a, b| a.0.total_cmp(&b.0)).map(|best| best.1)
}

/// Where putting one slip right would put all the answers right, the other departures only follow from it.
pub fn blame_one_cell(marking: &Marking, account: &mut Account, right: &Worked) {
    let reading = &account.reading;
    let answer = |figure: usize| {
        let found = *marking.matches(reading, figure).first()?;
        Some((&reading.worked.work.figures[figure].id, found))
    };
    let answers: Vec<_> = marking.asked(&reading.worked.work).into_iter().filter_map(answer).collect();
    let mends_all = |departure: &Departure| {
        let own = departure.before.work.figures[departure.figure].value;
        let (cell, value) = repair(marking, departure).map_or((departure.cell, own), |found| (found.cell, found.value));
        let mended = |target: usize| marking.script.value_with(target, cell, value);
        answers.iter().all(|(id, found)| right.is_near(id, found.form.read(mended(found.item.cell))))
    };
    let slips: Vec<usize> = (0..account.departures.len()).filter(|&at| account.departures[at].is_slip()).collect();
    let cause = slips.iter().find(|&&at| slips.len() > 1 && !answers.is_empty() && mends_all(&account.departures[at]));
    for &other in slips.iter().filter(|other| cause.is_some_and(|cause| cause != *other)) {
        account.departures[other].kind = Kind::Consequence;
    }
}

/// The earliest cell that can be mended to put a departure right. The mended value must be one that our working has,
/// or one small change from what the cell holds, or else any cell could be made to serve.
pub fn repair(marking: &Marking, departure: &Departure) -> Option<Repair> {
    const MOST_TRIED: usize = 40;
    let (script, Departure { before, figure, cell, .. }) = (&marking.script, departure);
    let right = before.work.figures[*figure].value;
    let is_near = |a: f64, b: f64| (a - b).abs() <= 1e-7 * b.abs();
    let is_ours = |value: f64| before.work.graph.nodes.iter().any(|node| is_near(node.value, value));
    let mended = |at: usize| {
        let (held, place) = (script.cells[at].value, script.cells[at].place);
        let value = if at == *cell { right } else { root(held, &|x| script.value_with(*cell, at, x) - right)? };
        let gives_it = |formula: &String| script.sheet.evaluate(&formula[1..]).is_ok_and(|other| is_near(other, value));
        let formula = one_edit_from(script.sheet.typed(place)).into_iter().find(gives_it);
        // What a formula had reached before it went a step too far.
        let reach = 1e-7 * value.abs();
        let is_passed = script.between(value - reach, value + reach).iter().any(|item| {
            item.cell == at && item.role == Role::Inner || script.cells[at].reads.contains(&item.cell) && item.is_whole
        });
        let is_known = at != *cell && (is_ours(value) || is_one_step(before, held, value));
        (!is_same(value, held) && (formula.is_some() || is_passed || is_known)).then_some(Repair { cell: at, value, formula })
    };
    let earlier = script.ancestors(*cell);
    let suspects = (0..*cell).filter(|&at| earlier[at] && !is_ours(script.cells[at].value)).take(MOST_TRIED);
    let is_its_value = matches!(departure.kind, Kind::Unlisted) && is_same(script.cells[*cell].value, departure.value);
    suspects.chain([*cell]).filter(|_| is_its_value).find_map(mended)
}

/// Whether a value is another with one of our figures more or fewer in it.
fn is_one_step(worked: &Worked, held: f64, value: f64) -> bool {
    let forms = || worked.work.figures.iter().flat_map(|figure| [figure.value, 1.0 + figure.value]);
    let is_term = |term: f64| forms().any(|form| (form - term).abs() <= 1e-8 * term.abs());
    [value / held, held / value, value - held, held - value].into_iter().any(is_term)
}

/// Whether a wrong value is plainly the right one with a single thing amiss, so that the work behind it stands.
pub fn is_single_slip(marking: &Marking, departure: &Departure) -> bool {
    let Departure { before, figure, value, .. } = departure;
    let (work, cell) = (&before.work, &marking.script.cells[departure.cell]);
    let has_all_givens = || {
        let needed = marking.givens.bases(work)[*figure];
        needed != 0 && needed & !cell.basis == 0 && (0.67..1.5).contains(&(value / work.figures[*figure].value))
    };
    let is_precise = last_place(*value, work.unit(*figure)) <= 2e-5 * value.abs();
    let is_nearly_it = || is_precise && is_rearranged(work, *figure, *value, 0.0) || has_all_givens();
    !matches!(departure.kind, Kind::Unlisted)
        || work.figures[*figure].given()
        || !cell.shape.is_empty() && is_nearly_it()
        || repair(marking, departure).is_some()
}
