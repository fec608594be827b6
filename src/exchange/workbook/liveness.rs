//! Which givens a workbook's formulas really follow.
//!
//! A method may also use an input to decide structure, as the policy term shapes a parallelogram's areas. Such an input
//! is found by trial: change it, and see whether the recorded formulas still give what the method gives.

use crate::input::number::to_json;
use crate::scenario::Scenario;
use crate::worksheet::calendar::iso_date;
use crate::worksheet::unit::{Measure, round};
use crate::worksheet::{Rounding, Worksheet};

/// How many solves a trial may take in all; a long table is judged by a sample of its rows.
const MOST_FIGURES_SOLVED: usize = 1_500_000;

/// By figure: whether it is a given that formulas use, and that can be changed without changing their shape.
pub fn live_givens(scenario: &Scenario, work: &Worksheet) -> Vec<bool> {
    let mut used = vec![false; work.figures.len()];
    (0..work.figures.len()).flat_map(|figure| work.sources(figure)).for_each(|source| used[source] = true);
    if scenario.is_heavy() {
        return vec![false; used.len()];
    }
    let scenario = Scenario { rounding: Rounding::Full, ..scenario.clone() };
    let Ok(exact) = scenario.solve() else { return vec![false; used.len()] };
    let kinds = work.headings.len().max(1);
    let sample = (MOST_FIGURES_SOLVED / (work.figures.len() * kinds * TRIALS.len())).clamp(1, 12);
    let mut live = vec![false; used.len()];
    for heading in 0..work.headings.len() {
        let givens: Vec<usize> = (0..used.len())
            .filter(|&at| used[at] && work.figures[at].given() && work.figures[at].heading == heading)
            .collect();
        let tried = givens.iter().rev().step_by(givens.len().div_ceil(sample).max(1));
        let trials = tried.flat_map(|&given| TRIALS.map(|trial| (&work.figures[given].id, trial)));
        let mut outcomes = trials.filter_map(|(id, trial)| formulas_follow(&scenario, &exact, id, trial)).peekable();
        // A year names its row, and an input that the method would not let move has not been shown to be live.
        if work.headings[heading].unit.measure != Measure::Year
            && outcomes.peek().is_some()
            && outcomes.all(|followed| followed)
        {
            givens.iter().for_each(|&given| live[given] = true);
        }
    }
    live
}

/// Each is a multiple, and a shift in months for a date.
pub(super) const TRIALS: [(f64, f64); 3] = [(1.03, 1.0), (1.6, 7.0), (0.55, -5.0)];

/// The scenario with one given moved, and that given's new value.
pub(super) fn moved(
    scenario: &Scenario,
    work: &Worksheet,
    id: &str,
    (multiple, months): (f64, f64),
) -> Option<(Scenario, f64)> {
    let given = work.find(id)?;
    let (value, mut changed) = (work.figures[given].value, scenario.clone());
    let (stored, value) = match work.unit(given).measure {
        Measure::Date => {
            let count = work.day_count(given);
            count.date(value + months / 12.0).map(|date| (iso_date(date).into(), count.time(date)))?
        }
        measure => {
            let value = match measure {
                _ if value == 0.0 => multiple / 100.0,
                Measure::Months | Measure::Number if value.fract() == 0.0 => (value * multiple).ceil(),
                _ => round(value * multiple, 8),
            };
            (to_json(value), value)
        }
    };
    changed.set(id, stored)?;
    Some((changed, value))
}

/// `None` where the method refuses the trial value.
fn formulas_follow(scenario: &Scenario, work: &Worksheet, id: &str, trial: (f64, f64)) -> Option<bool> {
    let (given, (changed, value)) = (work.find(id)?, moved(scenario, work, id, trial)?);
    let (solved, recomputed) =
        (changed.solve().ok()?, work.recompute(&mut |figure, old| if figure == given { value } else { old }));
    let agrees = |(at, figure): (usize, &f64)| match solved.value(&work.figures[at].id) {
        Some(value) => (value - figure).abs() <= 1e-9 * value.abs().max(1.0),
        // A line may come or go, as a load does at zero, or be renamed with its row; an answer may not.
        None => figure.is_nan() || !work.answers.contains(&at),
    };
    Some(recomputed.iter().enumerate().all(agrees))
}
