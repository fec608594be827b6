//! How far honest rounding can move a figure.
//!
//! The worksheet is recomputed as careful students would work it: every ratio to three places, or four, only the
//! marked lines rounded, or some lines and not others. The spread of those runs is the tolerance.

use crate::worksheet::Worksheet;
use crate::worksheet::unit::{Measure, Unit, round};

/// Runs that follow one rule throughout; the rest round lines at random.
const RULED_RUNS: usize = 6;
const RUNS: usize = 22;
/// Room for the mixes of rounding that no run tried.
const MARGIN: f64 = 1.25;
const WIDEST_BAND: f64 = 0.03;

/// The fewest decimals to which a figure may honestly be written.
pub fn coarsest_decimals(unit: Unit, value: f64) -> i32 {
    let first_digit = if value == 0.0 { 0 } else { -value.abs().log10().floor() as i32 };
    let places = match unit.measure {
        _ if unit.is_ratio() => unit.decimals().min(3).max(unit.decimals() - 2),
        Measure::Years | Measure::Date => 2,
        _ => unit.decimals().min(3),
    };
    places.max(first_digit.min(unit.decimals() + 2))
}

/// Whether `answer` is `value` itself, or `value` rounded no further than is honest.
pub fn is_rounding_of(answer: f64, value: f64, unit: Unit) -> bool {
    let same = |other: f64| (answer - other).abs() <= 1e-9 * other.abs() + 1e-12;
    let mut coarsest = coarsest_decimals(unit, value);
    if matches!(unit.measure, Measure::Money | Measure::Number) && value.abs() >= 100.0 {
        // Whole dollars, or four significant digits.
        coarsest = (3 - value.abs().log10().floor() as i32).min(0);
    }
    same(value) || unit.measure != Measure::Date && (coarsest..9).any(|decimals| same(round(value, decimals)))
}

/// Half a unit in the last place that a value seems to have been written to.
pub fn last_place(value: f64, unit: Unit) -> f64 {
    let fourth_digit = 3 - value.abs().max(1e-9).log10().floor() as i32;
    let coarsest = coarsest_decimals(unit, value).min(if unit.is_ratio() { i32::MAX } else { fourth_digit });
    let decimals = (coarsest..12).find(|&decimals| (round(value, decimals) - value).abs() <= 1e-12 * value.abs());
    0.5 * 10f64.powi(-decimals.unwrap_or(12))
}

pub struct Tolerance {
    runs: Vec<Vec<f64>>,
}

impl Tolerance {
    pub fn of(work: &Worksheet) -> Self {
        let mut rng = fastrand::Rng::with_seed(0);
        let run = |run: usize| {
            work.recompute(&mut |figure, value| {
                let (unit, marked) = (work.unit(figure), work.figures[figure].marked);
                let coarse = coarsest_decimals(unit, value);
                let fine = if unit.is_ratio() { coarse.max(4) } else { coarse.max(unit.decimals()) };
                let decimals = match (run, rng.u8(..4)) {
                    _ if unit.measure == Measure::Date || work.figures[figure].given() => return value,
                    (0, _) => unit.decimals(),
                    (1, _) => coarse,
                    (2, _) => fine,
                    (3, _) if marked => coarse,
                    (4, _) if marked => fine,
                    (5, _) if marked => {
                        if unit.is_ratio() {
                            coarse.max(3)
                        } else {
                            fine
                        }
                    }
                    (RULED_RUNS.., 0 | 1) => coarse,
                    (RULED_RUNS.., 2) => fine,
                    _ => return value,
                };
                // Nobody careful carries 0.0014 forward as 0.001.
                Some(round(value, decimals))
                    .filter(|rounded| run == 0 || (rounded - value).abs() <= 0.05 * value.abs())
                    .unwrap_or(value)
            })
        };
        Self { runs: (0..RUNS).map(run).collect() }
    }

    pub fn at(&self, work: &Worksheet, figure: usize) -> f64 {
        let (exact, unit) = (work.figures[figure].value, work.unit(figure));
        let spread = self.runs.iter().map(|run| (run[figure] - exact).abs()).fold(0.0, f64::max);
        // A few days either way cannot be a different half month.
        let own = if unit.measure == Measure::Date { 0.01 } else { 0.5 * 10f64.powi(-coarsest_decimals(unit, exact)) };
        spread * MARGIN + own * (1.0 + 1e-9)
    }

    /// Where rounding can move an amount by more than a few percent, the band between would let a guess through.
    /// Then only the near neighborhood of the value, or of some rounding of the working, is right.
    pub fn admits(&self, work: &Worksheet, figure: usize, answer: f64) -> bool {
        let (exact, tolerance) = (work.figures[figure].value, self.at(work, figure));
        let is_within = |value: f64, share: f64| {
            (answer - value).abs() <= share * exact.abs() + last_place(answer, work.unit(figure))
        };
        let is_near = || is_within(exact, WIDEST_BAND) || self.runs.iter().any(|run| is_within(run[figure], 0.003));
        (answer - exact).abs() <= tolerance && (work.unit(figure).measure != Measure::Money || is_near())
    }

    /// Whether the answer is just what one of the ruled ways of rounding gives.
    pub fn explains(&self, work: &Worksheet, figure: usize, answer: f64) -> bool {
        self.runs[..RULED_RUNS].iter().any(|run| is_rounding_of(answer, run[figure], work.unit(figure)))
    }
}
