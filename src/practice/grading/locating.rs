//! Slips that no later cell explains, in an answer's own cell or on a route of the student's own, and the repairs
//! that prove where a slip is.

use super::matching::{Marking, Match, TELLING};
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
#[derive(Clone)]
pub struct Repair {
    pub cell: usize,
    pub value: f64,
    /// The cell's formula with one sign or reference changed, if that is all it takes.
    pub formula: Option<String>,
    /// Whether the cell was nearly right, and not merely where a figure of ours belongs.
    is_small: bool,
}

/// Takes each answer that nothing explains as a slip in the cell that seems to hold it.
pub fn settle_answers(marking: &Marking, selections: &Selections, account: &mut Account) {
    for id in marking.problem.wanted() {
        let before = account.reading.worked.clone();
        let Some(figure) = before.work.find(id).filter(|&at| marking.matches(&account.reading, at).is_empty()) else {
            continue;
        };
        let Some(cell) = likeliest_answer(marking, account, figure) else { continue };
        let value = marking.at_our_scale(&account.reading, figure, marking.script.cells[cell].value);
        let Some(after) = before.with_values(&[(figure, value)]) else { continue };
        let is_selected = selections.support(marking.problem, &before.work, figure, value);
        let kind = if is_selected { Kind::Selection } else { Kind::Unlisted };
        account.reading = marking.read(Rc::new(after));
        account.departures.push(Departure { kind, before, figure, value, cell, is_followed: false, repair: None });
    }
}

pub fn likeliest_answer(marking: &Marking, account: &Account, figure: usize) -> Option<usize> {
    let (script, reading) = (&marking.script, &account.reading);
    let work = &reading.worked.work;
    if let Some(pointed) = marking.pointed.iter().find(|pointed| pointed.0 == work.figures[figure].id) {
        return Some(pointed.1);
    }
    // A cell that holds an earlier figure is work that stopped short, unless it is the end and one step from the answer.
    let (asked, sources) = (marking.asked(work), work.sources(figure));
    let holds = |counts: &dyn Fn(usize) -> bool| marking.evidence(work, &reading.values, counts);
    let others = holds(&|at| at != figure && reading.needed[at]);
    let steps_short = holds(&|at| sources.contains(&at) && !asked.contains(&at));
    let mut feeds_sound_work = vec![false; script.cells.len()];
    for (at, cell) in script.cells.iter().enumerate().rev() {
        if feeds_sound_work[at] || others[at] >= TELLING {
            cell.reads.iter().for_each(|&read| feeds_sound_work[read] = true);
        }
    }
    let last = script.cells.iter().rposition(|cell| !cell.shape.is_empty());
    let likeness = |item: &Item| {
        let cell = &script.cells[item.cell];
        let (shared, affinity) = (overlap(cell.basis, reading.bases[figure]), marking.affinity(reading, figure, item));
        // Selections that are typed in hide the givens behind them.
        let is_related = shared >= 0.3 || reading.bases[figure] == 0 || shared > 0.0 && last == Some(item.cell);
        let is_work = match script.has_formulas {
            true => item.role == Role::Result && !cell.shape.is_empty() && is_related,
            false => item.role == Role::Typed && affinity > -0.5,
        };
        let is_short = steps_short[item.cell] >= TELLING && last == Some(item.cell);
        let is_free = (others[item.cell] < TELLING || is_short)
            && !feeds_sound_work[item.cell]
            && account.departures.iter().all(|one| one.cell != item.cell);
        let lateness = 0.1 * item.cell as f64 / script.cells.len() as f64;
        (is_work && is_free).then_some((affinity + 2.0 * shared + 3.0 * f64::from(!cell.is_used) + lateness, item.cell))
    };
    let whole = script.items.iter().filter(|item| item.is_whole);
    whole.filter_map(likeness).max_by(|a, b| a.0.total_cmp(&b.0)).map(|best| best.1)
}

/// Looks for the repair of each slip. Where one would put all the answers right, the other slips only follow from it.
pub fn find_repairs(marking: &Marking, account: &mut Account, right: &Worked) {
    let Account { reading, departures, .. } = account;
    let answer =
        |figure: usize| Some((&reading.worked.work.figures[figure].id, *marking.matches(reading, figure).first()?));
    let answers: Vec<_> = marking.asked(&reading.worked.work).into_iter().filter_map(answer).collect();
    let mut cause = None;
    for (at, departure) in departures.iter_mut().enumerate().filter(|(_, departure)| departure.is_slip()) {
        let own = departure.before.work.figures[departure.figure].value;
        // A figure inside a formula has no cell of its own to aim at, but an answer has.
        let held = marking.script.cells[departure.cell].value;
        let scale = if is_same(held * 1e3, departure.value) { 1e-3 } else { 1.0 };
        let own = own * scale;
        let aim = match is_same(held, departure.value * scale) {
            true => Some((departure.cell, own)),
            false => answers.iter().rev().find_map(|(id, found)| {
                let rests_on_it = marking.script.ancestors(found.item.cell)[departure.cell];
                Some((found.item.cell, found.form.write(right.work.value(id).filter(|_| rests_on_it)?)))
            }),
        };
        let is_unlisted =
            matches!(departure.kind, Kind::Unlisted) && !departure.before.work.figures[departure.figure].given();
        departure.repair = aim.filter(|_| is_unlisted).and_then(|aim| repair(marking, departure, aim));
        let (cell, value) = departure.repair.as_ref().map_or((departure.cell, own), |found| (found.cell, found.value));
        let mended = |target: usize| marking.script.value_with(target, cell, value);
        let is_right = |(id, found): &(&String, Match)| right.is_near(id, found.form.read(mended(found.item.cell)));
        cause = cause.or((!answers.is_empty() && answers.iter().all(is_right)).then_some(at));
    }
    let others = departures
        .iter_mut()
        .enumerate()
        .filter(|(at, other)| other.is_slip() && cause.is_some_and(|cause| cause != *at));
    others.for_each(|(_, other)| other.kind = Kind::Consequence);
}

/// The earliest cell, up to a departure's own, that can be mended to bring a later one to a value. The mended value must
/// be one that our working has, or one small change from what the cell holds, or else any cell could be made to serve.
fn repair(marking: &Marking, departure: &Departure, (target, wanted): (usize, f64)) -> Option<Repair> {
    const MOST_TRIED: usize = 40;
    let (script, Departure { before, cell, .. }) = (&marking.script, departure);
    let is_near = |a: f64, b: f64| (a - b).abs() <= 1e-7 * b.abs();
    let is_ours = |value: f64| {
        before
            .work
            .graph
            .nodes
            .iter()
            .any(|node| is_near(node.value, value) || script.is_in_thousands && is_near(node.value, value * 1e3))
    };
    let mended = |at: usize| {
        let (held, place) = (script.cells[at].value, script.cells[at].place);
        let value = if at == target { wanted } else { root(held, &|x| script.value_with(target, at, x) - wanted)? };
        let gives_it = |formula: &String| script.sheet.evaluate(&formula[1..]).is_ok_and(|other| is_near(other, value));
        let formula = one_edit_from(script.sheet, place).into_iter().find(gives_it);
        // What a formula had reached before it went a step too far.
        let is_passed = script.around(value, 1e-7).iter().any(|item| {
            item.cell == at && item.role == Role::Inner || script.cells[at].reads.contains(&item.cell) && item.is_whole
        });
        let is_given = before.work.figures.iter().any(|figure| figure.given() && is_near(figure.value, value));
        let is_small = formula.is_some() || is_passed || is_given || is_one_step(before, held, value);
        (!is_same(value, held) && (is_small || at != *cell && is_ours(value))).then_some(Repair {
            cell: at,
            value,
            formula,
            is_small,
        })
    };
    // Whatever leads to a right cell is right too.
    let mut is_suspect = vec![false; cell + 1];
    is_suspect[*cell] = true;
    for at in (0..=*cell).rev() {
        if is_suspect[at] {
            script.cells[at].reads.iter().for_each(|&read| is_suspect[read] |= !is_ours(script.cells[read].value));
        }
    }
    let suspects = (0..*cell).filter(|&at| is_suspect[at]).take(MOST_TRIED);
    suspects.chain([*cell]).find_map(mended)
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
        || departure.repair.as_ref().is_some_and(|repair| repair.is_small)
}
