//! From an account of a sheet to points: a line is earned by work that shows it or rests on it, less the slips.

use super::locating::is_single_slip;
use super::matching::{Marking, Match, TELLING, leading_to};
use super::script::{Item, Role, is_same};
use super::search::{Account, Departure, Kind};
use crate::practice::ProblemStep;
use crate::practice::marking::{Allowance, DEDUCTION, StepMark, Verdict};
use crate::practice::repeats::Miss;
use crate::practice::selections::observations;
use crate::practice::worked::Worked;
use crate::worksheet::unit::{Measure, round};

/// More stray numbers than this around a figure, and one that lands on it proves nothing.
const MOST_STRAYS: usize = 6;

/// The departures that cost points: of those that are one slip filled across, the first.
pub fn slips<'a>(marking: &Marking, account: &'a Account) -> Vec<&'a Departure> {
    let miss = |one: &Departure| Miss::new(one.before.clone(), one.figure, one.value);
    let repeats = |first: &Departure, later: &Departure| {
        let [first_cell, later_cell] = [first, later].map(|one| &marking.script.cells[one.cell]);
        let is_filled = !first_cell.shape.is_empty() && first_cell.shape == later_cell.shape;
        let are_neighbors = first_cell.place.0 == later_cell.place.0 || first_cell.place.1 == later_cell.place.1;
        match (&first.kind, &later.kind) {
            _ if first.cell == later.cell && first_cell.shape.is_empty() => true,
            (Kind::Omitted, Kind::Omitted) => miss(first).is_beside(&miss(later)),
            (Kind::Unlisted, Kind::Unlisted) => {
                is_filled && are_neighbors && miss(first).is_beside(&miss(later))
                    || miss(first).is_repeated_by(&miss(later))
            }
            _ => false,
        }
    };
    let mut slips: Vec<&Departure> = Vec::new();
    for departure in account.departures.iter().filter(|one| one.is_slip()) {
        if !slips.iter().any(|first| repeats(first, departure)) {
            slips.push(departure);
        }
    }
    slips.sort_by_key(|slip| slip.cell);
    slips
}

/// The right solution with the student's selections in it.
pub fn as_selected(account: &Account) -> Worked {
    let selections = account.departures.iter().filter(|one| matches!(one.kind, Kind::Selection));
    let mut scenario = account.right.scenario.clone();
    selections.for_each(|one| _ = scenario.set_override(&one.before.work.figures[one.figure].id, Some(one.value)));
    Worked::new(scenario).unwrap_or_else(|| Worked::of(account.right.scenario.clone(), account.right.work.clone()))
}

struct Scorer<'a> {
    marking: &'a Marking<'a>,
    account: &'a Account,
}

impl Scorer<'_> {
    fn is_crowded(&self, found: &Match) -> bool {
        let (script, value) = (&self.marking.script, found.item.value);
        let is_stray = |item: &&Item| {
            let is_idle = item.is_whole && item.role != Role::Given && !script.cells[item.cell].is_used;
            is_idle && self.account.reading.evidence[item.cell] < 2.0 * TELLING
        };
        script.around(value, 0.1).iter().filter(is_stray).count() > MOST_STRAYS
    }

    /// Whether a match is worked out from what the figure rests on, and is no constant in a formula's clothes.
    fn is_work(&self, figure: usize, found: &Match) -> bool {
        let (script, reading) = (&self.marking.script, &self.account.reading);
        let (cell, size) = (&script.cells[found.item.cell], found.item.value.abs());
        let is_its_constant = |item: &Item| match item.role {
            Role::Result | Role::Inner => false,
            _ if item.cell == found.item.cell => true,
            role => role == Role::Typed && cell.reads.contains(&item.cell),
        };
        let is_dressed = [size, -size].iter().any(|value| script.around(*value, 1e-9).iter().any(is_its_constant));
        let uses_a_source = || {
            let work = &reading.worked.work;
            let (upstream, earlier) = (work.upstream(&[figure]), script.ancestors(found.item.cell));
            let is_used = |at: usize| {
                script
                    .around(reading.values[at], 1e-3)
                    .iter()
                    .any(|item| earlier[item.cell] && item.role != Role::Result)
            };
            (0..figure).any(|at| upstream[at] && is_used(at))
        };
        matches!(found.item.role, Role::Result | Role::Inner)
            && !cell.shape.is_empty()
            && !is_dressed
            && (cell.basis & reading.bases[figure] != 0 || reading.bases[figure] == 0 || uses_a_source())
            && (found.evidence >= 2.0 * TELLING || !self.is_crowded(found))
    }

    /// Whether the working that leads to a figure may be taken as done, where later work uses the figure.
    fn vouches(&self, figure: usize, matches: &[Match]) -> bool {
        let work = &self.account.reading.worked.work;
        let (value, unit) = (work.figures[figure].value, work.unit(figure));
        let departure = self
            .account
            .departures
            .iter()
            .find(|one| one.before.work.figures[one.figure].id == work.figures[figure].id);
        let shows_its_data = || {
            let is_shown = |value: f64| {
                let near = self.marking.script.around(value, 1e-3);
                near.iter().any(|item| matches!(item.role, Role::Result | Role::Inner))
            };
            observations(work, figure, &|node| work.graph.node(node).value).iter().any(|one| is_shown(one.value))
        };
        // A period, or a short figure such as an area of 0.125, is fairly worked in the head.
        let is_mental = matches!(unit.measure, Measure::Years | Measure::Months | Measure::Date)
            || value.abs() < 100.0 && is_same(round(value, 4), value);
        let is_formula = |one: &Departure| !self.marking.script.cells[one.cell].shape.is_empty();
        match departure {
            Some(one) if matches!(one.kind, Kind::Selection) => is_formula(one) || shows_its_data(),
            Some(one) => is_single_slip(self.marking, one) || is_mental,
            None => is_mental || !matches.iter().any(|one| one.item.role == Role::Typed && self.is_used(one)),
        }
    }

    fn is_used(&self, found: &Match) -> bool {
        !found.item.is_whole || self.marking.script.cells[found.item.cell].is_used
    }
}

/// A mark for each of the problem's lines. `selected` is the solution with no slip in it.
pub fn score(marking: &Marking, account: &Account, selected: &Worked, slips: &[&Departure]) -> Vec<StepMark> {
    let (scorer, reading, problem) = (Scorer { marking, account }, &account.reading, marking.problem);
    let work = &reading.worked.work;
    let count = work.figures.len();
    let (mut earned, mut found) = (vec![false; count], vec![None; count]);
    // Working backwards reaches the unknown last, by way of every other line.
    let unknown = problem.unknown.as_ref().and_then(|id| work.find(id));
    for figure in
        unknown.into_iter().chain((0..count).rev().filter(|&at| reading.needed[at] && !work.figures[at].given()))
    {
        let matches = marking.matches(reading, figure);
        let worked = matches.iter().find(|one| scorer.is_work(figure, one));
        let is_departure =
            account.departures.iter().any(|one| one.before.work.figures[one.figure].id == work.figures[figure].id);
        // A match by rounding alone, in a cell that nothing rests on, could be any stray number.
        let worked = worked.filter(|one| {
            earned[figure]
                || is_departure
                || one.evidence >= TELLING
                || marking.asked(work).contains(&figure)
                || scorer.is_used(one)
        });
        earned[figure] |= worked.is_some();
        found[figure] =
            worked.or(matches.iter().find(|one| one.item.role != Role::Given && !scorer.is_crowded(one))).copied();
        if earned[figure] && (worked.is_some() && !is_departure || scorer.vouches(figure, &matches)) {
            let sources = if unknown == Some(figure) { (0..count).collect() } else { work.sources(figure) };
            let is_asked = |at: &usize| unknown == Some(figure) && marking.asked(work).contains(at);
            sources.into_iter().filter(|at| !is_asked(at)).for_each(|source| earned[source] = true);
        }
    }
    // A line that the student's own options do without comes with any answer that is worked.
    let asked = marking.asked(work);
    let (leads_on, any_is_worked) = (leading_to(work, &asked), asked.iter().any(|&figure| earned[figure]));
    (0..count).filter(|&at| any_is_worked && !leads_on[at]).for_each(|at| earned[at] = true);
    let for_no_work = (2.0 * problem.points() / asked.len().max(1) as f64).floor().min(4.0 * DEDUCTION) / 4.0;
    let mark = |step: &ProblemStep| {
        // A line that a listed mistake passes by has no figure, and is charged with that mistake.
        let Some(figure) = work.find(&step.figure) else { return StepMark::new(Verdict::FollowThrough, step.points) };
        let is_answer = marking.asked(work).contains(&figure) && found[figure].is_some();
        let is_right = selected.is_near(&step.figure, work.figures[figure].value);
        let verdict = match earned[figure] || is_answer {
            false => Verdict::Blank,
            true if is_right => Verdict::Right,
            true => Verdict::FollowThrough,
        };
        // An answer with no work earns what a grader would give it: a little if it is right.
        let worth = if earned[figure] { step.points } else { step.points.min(for_no_work) };
        let mut mark = StepMark::new(verdict, worth);
        let shown = found[figure].filter(|_| verdict != Verdict::Blank);
        mark.found = shown.map(|one| (marking.script.name(one.item.cell), one.value));
        mark.allowance = (earned[figure] && shown.is_none()).then_some(Allowance::Merged);
        mark
    };
    let mut marks: Vec<StepMark> = problem.steps.iter().map(mark).collect();
    slips.iter().for_each(|slip| charge(marking, slip, &mut marks));
    marks
}

/// Takes a slip's cost from the first line that it spoils and that no other slip has.
fn charge(marking: &Marking, slip: &Departure, marks: &mut [StepMark]) {
    let work = &slip.before.work;
    let rests_on_it = |id: &str| work.find(id).is_some_and(|line| work.upstream(&[line])[slip.figure]);
    let lines = marking.problem.steps.iter().zip(marks.iter_mut());
    let is_unknown = |id: &String| marking.problem.unknown.as_ref() == Some(id);
    let mut spoiled = lines.filter(|(step, mark)| {
        mark.verdict != Verdict::Wrong && (rests_on_it(&step.figure) || is_unknown(&step.figure))
    });
    let Some((_, mark)) = spoiled.find(|(_, mark)| mark.verdict != Verdict::Blank) else { return };
    let keeps_the_rest = slip.is_followed || is_single_slip(marking, slip);
    mark.points = if keeps_the_rest { (mark.points - DEDUCTION).max(0.0) } else { 0.0 };
    (mark.verdict, mark.allowance) = (Verdict::Wrong, None);
    mark.diagnosis = if let Kind::Listed(diagnosis) = &slip.kind { Some(diagnosis.clone()) } else { None };
}
