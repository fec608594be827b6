//! Other sound ways to write a figure: in another form, or with a step taken sooner or later than ours.

use super::tolerance::last_place;
use crate::worksheet::unit::{Measure, Unit};
use crate::worksheet::{Named, Worksheet};

/// A way that a figure may be written. Used as such it is sound; handed in for the figure itself, it is a slip.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Form {
    Itself,
    OnePlus,
    LessOne,
    Reciprocal,
    /// The change that undoes a change.
    Reversed,
    Complement,
    Negated,
    Times(f64),
}

use Form::*;

impl Form {
    /// The figure itself comes first.
    pub fn all(unit: Unit) -> &'static [Self] {
        match unit.measure {
            Measure::Factor => &[Itself, LessOne, Reciprocal, Times(100.0)],
            Measure::Percent => &[Itself, OnePlus, Complement, Reciprocal, Negated, Times(100.0), Times(0.01)],
            Measure::Change => &[Itself, OnePlus, Reversed, Negated, Times(100.0), Times(0.01)],
            Measure::Money | Measure::Number => &[Itself, Negated, Times(1e-3), Times(1e3), Times(0.01), Times(100.0)],
            Measure::Years => &[Itself, Times(12.0)],
            Measure::Months | Measure::Year | Measure::Date => &[Itself],
        }
    }

    pub fn write(self, value: f64) -> f64 {
        match self {
            Itself => value,
            OnePlus => value + 1.0,
            LessOne => value - 1.0,
            Reciprocal => 1.0 / value,
            Reversed => 1.0 / (1.0 + value) - 1.0,
            Complement => 1.0 - value,
            Negated => -value,
            Times(scale) => value * scale,
        }
    }

    /// The figure that was written so.
    pub fn read(self, written: f64) -> f64 {
        match self {
            OnePlus => written - 1.0,
            LessOne => written + 1.0,
            Times(scale) => written / scale,
            _ => self.write(written),
        }
    }

    /// Its name as a slip, and what to do instead.
    pub fn as_slip(self) -> Option<(&'static str, &'static str)> {
        const HUNDRED: &str = "Off by a factor of 100";
        const THOUSAND: &str = "Off by a factor of 1,000";
        Some(match self {
            Itself => return None,
            OnePlus => ("Gave a factor for a change", "This is one plus the figure. Subtract 1 to make it a change."),
            LessOne => ("Gave a change for a factor", "This is the figure less one. Add 1 to make it a factor."),
            Reciprocal => ("Took the reciprocal", "This is one over the right figure. Check which is the numerator."),
            Reversed => ("Took the reciprocal", "The ratio behind this change is upside down."),
            Complement => ("Gave the complement", "This is one less the figure: the share that is left over."),
            Negated => ("Reversed the sign", "The size is right. Check which figure is subtracted from which."),
            Times(12.0) => ("Gave months for years", "This is the period in months. Divide it by 12."),
            Times(100.0) => {
                (HUNDRED, "This is 100 times too large. Check percents against decimals, and units of $100.")
            }
            Times(0.01) => {
                (HUNDRED, "This is 100 times too small. Check percents against decimals, and units of $100.")
            }
            Times(1e3) => (THOUSAND, "This is 1,000 times too large. Check whether amounts are in thousands."),
            Times(_) => (THOUSAND, "This is 1,000 times too small. Check whether amounts are in thousands."),
        })
    }
}

/// How a value can differ from a figure by one other.
const OPERATIONS: [fn(f64, f64) -> f64; 9] = [
    |own, other| own * other,
    |own, other| own / other,
    |own, other| own + other,
    |own, other| own - other,
    |own, other| own * (1.0 + other),
    |own, other| own / (1.0 + other),
    |own, other| own * (1.0 - other),
    |own, other| own / (1.0 - other),
    |_, other| other,
];

/// Each heading and operation that turn a figure into this value, by a figure of its own row or a single one.
pub fn one_step_off(work: &Worksheet, figure: usize, value: f64, window: f64) -> Vec<(usize, usize)> {
    let own = &work.figures[figure];
    let beside = work.figures.iter().filter(|other| other.key == own.key || other.key.is_empty() || other.footer);
    let fitting =
        |(other, operation): &(&Named, usize)| (OPERATIONS[*operation](own.value, other.value) - value).abs() <= window;
    let tried = beside.flat_map(|other| (0..OPERATIONS.len()).map(move |operation| (other, operation)));
    tried.filter(fitting).map(|(other, operation)| (other.heading, operation)).collect()
}

/// Whether a value is a figure with one step more or fewer in it. The more digits it has, the further it can be
/// looked for without chance finding it: among any of the working's terms, and two factors off.
pub fn is_rearranged(work: &Worksheet, figure: usize, value: f64, tolerance: f64) -> bool {
    const MOST_TERMS: usize = 5_000;
    let (own, written_to) = (work.figures[figure].value, last_place(value, work.unit(figure)));
    let is_it = |candidate: f64| (candidate - value).abs() <= written_to.max(1e-7 * value.abs());
    let by_a_term = || {
        let mut terms = work.graph.nodes.iter().take(MOST_TERMS);
        terms.any(|node| OPERATIONS.iter().any(|operation| is_it(operation(own, node.value))))
    };
    let by_two_factors = || {
        let ratios = (0..work.figures.len()).filter(|&at| work.unit(at).is_ratio()).take(100);
        let factors = ratios.map(|at| work.figures[at].value + f64::from(work.unit(at).is_percent()));
        let factors: Vec<f64> = factors.flat_map(|factor| [factor, 1.0 / factor]).collect();
        factors.iter().any(|a| factors.iter().any(|b| is_it(own * a * b)))
    };
    let window = written_to + (tolerance * value / own).abs().min(5e-4 * value.abs());
    !one_step_off(work, figure, value, window).is_empty()
        || written_to <= 2e-5 * value.abs() && by_a_term()
        || written_to <= 2e-7 * value.abs() && by_two_factors()
}
