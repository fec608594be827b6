//! Selections are ranges: where the statement leaves one open, any value that the data supports is right.

use super::problem::Problem;
use super::tolerance::is_rounding_of;
use crate::input::{Raw, fields_applying};
use crate::worksheet::Worksheet;
use crate::worksheet::expression::{BLANK, Function, NodeId, Operator, Term};
use crate::worksheet::unit::round;
use std::collections::BTreeSet;

/// The ids of the figures that a problem leaves to the student's judgment.
pub struct Selections(BTreeSet<String>);

/// One of the values that an average is taken over, and its weight there.
#[derive(Clone, Copy)]
pub struct Observation {
    pub value: f64,
    weight: f64,
}

impl Selections {
    pub fn of(problem: &Problem, work: &Worksheet) -> Self {
        let (mut open, mut stated) = (BTreeSet::new(), BTreeSet::new());
        let open_fields: Vec<_> = problem.open_fields().map(|(part, field)| (part, field.key)).collect();
        for (at, part) in problem.scenario.parts.iter().enumerate() {
            let raw = Raw(&part.inputs);
            for field in fields_applying(part.method.form, raw) {
                if open_fields.contains(&(at, field.key)) {
                    open.extend(decided_by(problem, work, (at, field.key), field.defensible));
                } else if raw.has(field) || field.option(raw.choice(field)).is_some_and(|chosen| !chosen.2.is_empty()) {
                    let others = field.options().iter().map(|option| option.0).filter(|other| !raw.is(field, other));
                    stated.extend(decided_by(problem, work, (at, field.key), &Vec::from_iter(others)));
                }
            }
        }
        let is_open = |figure: &usize| {
            let heading = work.figures[*figure].heading;
            // A total under a column of selections is none itself, and nor is an average with stated weights.
            let is_weight = |source: usize| work.figures[source].given() && work.unit(source).is_percent();
            let is_chosen = || !work.figures[*figure].footer && !work.sources(*figure).into_iter().any(is_weight);
            let is_left =
                || work.heading(*figure).label.starts_with("Selected") && !stated.contains(&heading) && is_chosen();
            let count = || observations(work, *figure, &|node| work.graph.node(node).value).len();
            if open.contains(&heading) { count() > 0 } else { is_left() && count() > 1 }
        };
        Self((0..work.figures.len()).filter(is_open).map(|figure| work.figures[figure].id.clone()).collect())
    }

    /// Those of a worksheet that are still to be made.
    pub fn free(&self, work: &Worksheet) -> Vec<usize> {
        self.0.iter().filter_map(|id| work.find(id)).filter(|&figure| !work.figures[figure].overridden()).collect()
    }

    /// Whether a figure may have this value by a selection: its own, or those that lead to it with no line between.
    /// A final answer's range would be wide enough to guess, so it must come from one of the usual rules.
    pub fn support(&self, problem: &Problem, work: &Worksheet, figure: usize, value: f64) -> bool {
        let is_line = |at: usize| problem.steps.iter().any(|step| step.figure == work.figures[at].id);
        let (free, values) = (self.free(work), |node| work.graph.node(node).value);
        if free.contains(&figure) {
            return range(work, figure, &values).contains(&value);
        }
        let (mut direct, mut waiting, mut seen) = (Vec::new(), work.sources(figure), BTreeSet::new());
        while let Some(at) = waiting.pop() {
            match !seen.insert(at) || is_line(at) || work.figures[at].overridden() {
                true => {}
                false if free.contains(&at) => direct.push(at),
                false => waiting.extend(work.sources(at)),
            }
        }
        let with_each = |end: &dyn Fn(usize) -> f64| {
            work.recompute(&mut |at, own| if direct.contains(&at) { end(at) } else { own })[figure]
        };
        let is_between = || {
            let low = with_each(&|at| *range(work, at, &values).start());
            (value - low) * (value - with_each(&|at| *range(work, at, &values).end())) <= 0.0
        };
        !direct.is_empty() && !problem.asks.contains(&work.figures[figure].id) && is_between()
            || self.follows_a_rule(work, figure, value)
    }

    /// Whether the value is what a usual rule gives: the latest few observations, or all but the extremes.
    pub fn follows_a_rule(&self, work: &Worksheet, figure: usize, value: f64) -> bool {
        let upstream = work.upstream(&[figure]);
        let free = self.free(work).into_iter().filter(|&at| upstream[at]);
        let data: Vec<_> = free.map(|at| (at, observations(work, at, &|node| work.graph.node(node).value))).collect();
        let gives = |rule: &dyn Fn(&[Observation]) -> f64| {
            let selected = |at, own| data.iter().find(|data| data.0 == at).map_or(own, |data| rule(&data.1));
            is_rounding_of(value, work.recompute(&mut { selected })[figure], work.unit(figure))
        };
        let by_count = |count: usize| {
            [true, false].iter().any(|&weighted| gives(&|all| mean(&all[all.len().saturating_sub(count)..], weighted)))
        };
        !data.is_empty() && ([1, 2, 3, 4, 5, usize::MAX].into_iter().any(by_count) || gives(&without_extremes))
    }
}

fn mean(all: &[Observation], weighted: bool) -> f64 {
    let weight = |one: &Observation| if weighted { one.weight } else { 1.0 };
    all.iter().map(|one| one.value * weight(one)).sum::<f64>() / all.iter().map(weight).sum::<f64>()
}

fn without_extremes(all: &[Observation]) -> f64 {
    let mut sorted = all.to_vec();
    sorted.sort_by(|a, b| a.value.total_cmp(&b.value));
    mean(if all.len() > 2 { &sorted[1..all.len() - 1] } else { all }, false)
}

/// The headings of the first figures that any of these options of a part's choice changes.
fn decided_by(problem: &Problem, work: &Worksheet, (part, key): (usize, &str), options: &[&str]) -> Vec<usize> {
    let mut headings = Vec::new();
    for option in options {
        let mut varied = problem.scenario.clone();
        varied.parts[part].inputs.insert(key.into(), (*option).into());
        let Ok(other) = varied.solve() else { continue };
        let differs = |at: usize| {
            let own = &work.figures[at];
            other.value(&own.id).is_some_and(|value| (value - own.value).abs() > 1e-12 * value.abs())
        };
        let first = (0..work.figures.len()).filter(|&at| differs(at) && !work.sources(at).into_iter().any(differs));
        let first: Vec<usize> = first.collect();
        // An average and the selection that repeats it are one choice.
        let repeats =
            first.iter().flat_map(|&at| work.uses(at).into_iter().filter(move |&by| work.sources(by) == [at]));
        let repeats = repeats.filter(|&by| work.heading(by).label.starts_with("Selected"));
        headings.extend(first.iter().copied().chain(repeats).map(|at| work.figures[at].heading));
    }
    headings
}

/// From the least observation to the greatest, and out to the round figures nearest them.
pub fn range(work: &Worksheet, figure: usize, value_of: &dyn Fn(NodeId) -> f64) -> std::ops::RangeInclusive<f64> {
    let rounded = |value: f64| {
        let first_digit = -value.abs().max(1e-9).log10().floor() as i32;
        round(value, if work.unit(figure).is_ratio() { first_digit.max(2) } else { first_digit + 2 })
    };
    let ends = observations(work, figure, value_of).into_iter().flat_map(|one| [one.value, rounded(one.value)]);
    let (low, high) = ends.fold((f64::MAX, f64::MIN), |(low, high), end| (low.min(end), high.max(end)));
    low - 1e-9 * low.abs()..=high + 1e-9 * high.abs()
}

/// What a figure averages, oldest first, read off its formula. Nothing if it is no average, nor a lone ratio.
pub fn observations(work: &Worksheet, figure: usize, value_of: &dyn Fn(NodeId) -> f64) -> Vec<Observation> {
    let formula = |node: NodeId| {
        let through = |node: &NodeId| match work.graph.node(*node).term {
            Term::Named(figure) => work.figures[figure].formula(),
            Term::Call(Function::Round(_), list) => Some(work.graph.at(list, 0)),
            _ => None,
        };
        work.graph.node(std::iter::successors(Some(node), through).last().unwrap_or(node)).term
    };
    let each = |list| work.graph.list(list).iter().map(|&node| value_of(node)).collect::<Vec<f64>>();
    let terms = |node: NodeId| match formula(node) {
        Term::Call(Function::Sum, list) => each(list),
        Term::Call(Function::SumProduct, list) => {
            let both = each(list);
            both.iter().zip(&both[both.len() / 2..]).map(|(a, b)| a * b).collect()
        }
        _ => vec![value_of(node)],
    };
    let node = work.figures[figure].formula().unwrap_or(BLANK);
    let weighted: Vec<(f64, f64)> = match formula(node) {
        Term::Call(Function::Average | Function::GeometricMean, list) => {
            each(list).into_iter().map(|value| (value, 1.0)).collect()
        }
        Term::Binary(Operator::Divide, top, bottom) if terms(top).len() == terms(bottom).len() => {
            terms(top).into_iter().zip(terms(bottom)).map(|(top, weight)| (top / weight, weight)).collect()
        }
        _ => Vec::new(),
    };
    weighted.into_iter().filter(|one| one.0.is_finite()).map(|(value, weight)| Observation { value, weight }).collect()
}
